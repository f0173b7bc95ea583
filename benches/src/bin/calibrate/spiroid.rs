//! The costs of `polystair-spiroid`.

use polystair::Result;
use polystair_spiroid::internal::{
    BUTTERFLY, COLUMN, DIGIT_PRODUCT, LongProductRecipe, TERM_PRODUCT, TRANSFORM_ENTRY, long_products, term_products,
};

use crate::meter::{Meter, Sample, fit, report};

/// The numbers that one timing multiplies, in bundles of eight.
const BUNDLES: usize = 8;

pub(crate) fn measure(meter: &Meter) -> Result<()> {
    let cost = |digits, recipe| Ok(meter.cost(long_products(8 * BUNDLES, digits, recipe)?)? / BUNDLES as f64);
    let by_schoolbook = |digits: usize| {
        let counts = [digits * (digits + 3) / 2, digits + 1].map(|count| count as f64);
        Ok(Sample { counts, cost: cost(digits, LongProductRecipe::Schoolbook)? })
    };
    let samples: Vec<_> = [4, 8, 16, 32, 64, 128].into_iter().map(by_schoolbook).collect::<Result<_>>()?;
    let [digit_product, column] = fit(&samples);
    report("DIGIT_PRODUCT", DIGIT_PRODUCT, digit_product);
    report("COLUMN", COLUMN, column);

    // A merge of 128 points in three variables, on blocks of the size at which transforms start to pay.
    let (len, rows, terms) = (1024, 7, 16);
    let products = (len / 8 * rows * rows * terms * terms) as f64;
    report("TERM_PRODUCT", TERM_PRODUCT, meter.cost(term_products(len, rows, terms)?)? / products);

    // A product takes three transforms, and one product of digits for each entry.
    let by_transforms = |len: usize| {
        let counts = [3 * len / 2 * len.ilog2() as usize, 3 * len].map(|count| count as f64);
        let cost: Result<f64> = cost(len / 2, LongProductRecipe::Transforms { len });
        Ok(Sample { counts, cost: cost? - len as f64 * digit_product })
    };
    let samples: Vec<_> = [32, 64, 128, 256, 512, 1024].into_iter().map(by_transforms).collect::<Result<_>>()?;
    let [butterfly, entry] = fit(&samples);
    report("BUTTERFLY", BUTTERFLY, butterfly);
    report("TRANSFORM_ENTRY", TRANSFORM_ENTRY, entry);
    Ok(())
}
