//! Direct evaluation on long numbers, by Paterson and Stockmeyer's baby steps and giant steps.
//!
//! The baby steps are the first eight monomials. Eight coefficients times these take no transform beyond those of the
//! factors, which serve many times. Estrin's scheme joins such sums, by the monomials at indices 8, 16, 32, ….

use polystair_core::Result;
use polystair_field::Isa;
use polystair_field::internal::vectorize;

use crate::digits::{DigitFft, LANES, LongProducts, Numbers, Packet};
use crate::shape::SpiroidShape;

/// The number of baby steps, and that of the giant steps.
fn steps(shape: &SpiroidShape) -> (usize, usize) {
    let babies = shape.size().min(LANES);
    (babies, (shape.size() / babies).ilog2() as usize)
}

/// The products of an evaluation at one point.
pub(super) fn products(shape: &SpiroidShape) -> LongProducts {
    let (babies, giants) = steps(shape);
    LongProducts { count: shape.size(), transforms: 2 * (babies + giants + (1 << giants)), summed: babies + giants }
}

/// How a monomial is found.
#[derive(Clone, Copy, Debug)]
enum Monomial {
    One,
    Coordinate(usize),
    /// Of two earlier ones in the list.
    Product(usize, usize),
}

/// The baby steps, and then the giant steps.
fn monomials(shape: &SpiroidShape) -> Vec<Monomial> {
    let (babies, giants) = steps(shape);
    let indices: Vec<usize> = (0..babies).chain((0..giants).map(|giant| babies << giant)).collect();
    let position = |index: usize| indices.partition_point(|&earlier| earlier < index);
    let monomial = |&index: &usize| match (0..shape.vars()).rfind(|&variable| shape.weight(variable) == index) {
        _ if index == 0 => Monomial::One,
        Some(variable) => Monomial::Coordinate(variable),
        None if index.is_power_of_two() => Monomial::Product(position(index / 2), position(index / 2)),
        None => Monomial::Product(1 << index.ilog2(), index - (1 << index.ilog2())),
    };
    indices.iter().map(monomial).collect()
}

/// The values, without a bound on their error, by transforms of length `len`.
pub(super) fn evaluate(shape: &SpiroidShape, points: &[Numbers], polynomial: &Numbers, len: usize) -> Result<Numbers> {
    let (radix, digits, (babies, giants)) = (polynomial.radix(), polynomial.digits(), steps(shape));
    let (fft, monomials) = (DigitFft::new(len, radix.isa)?, monomials(shape));
    let spectra = |count: usize| (0..count).map(|_| Packet::zeros(len)).collect::<Result<Vec<_>>>();
    let mut coefficients = Packet::zeros(len << giants)?;
    for (index, spectrum) in coefficients.chunks_exact_mut(len).enumerate() {
        fft.spectrum(polynomial.bundle(index), spectrum);
    }
    // `halves[level]` is a sum that waits for the one that is to be multiplied by giant step `level`.
    let (mut steps, mut halves, mut sum) = (spectra(monomials.len())?, spectra(giants + 1)?, Packet::zeros(len)?);
    let mut values = Numbers::zeros(radix, shape.size(), digits)?;
    for (bundle, value) in values.bundles_mut().enumerate() {
        for (position, &monomial) in monomials.iter().enumerate() {
            match monomial {
                Monomial::One => steps[position].fill(Packet::splat([1.0, 0.0])),
                Monomial::Coordinate(variable) => {
                    let coordinate = points[variable].bundle(bundle);
                    fft.spectrum(&coordinate[..coordinate.len().min(digits)], &mut steps[position]);
                }
                Monomial::Product(a, b) => {
                    fft.multiply(&mut sum, &steps[a], &steps[b]);
                    fft.recover(radix, &mut sum, value);
                    fft.spectrum(value, &mut steps[position]);
                }
            }
        }
        for (index, coefficients) in coefficients.chunks_exact(len).enumerate() {
            combine(radix.isa, &mut sum, &steps[..babies], coefficients);
            let finished = index.trailing_ones() as usize;
            for (lower_half, giant) in halves[..finished].iter_mut().zip(&steps[babies..]) {
                // Carrying makes the digits small enough for another product.
                fft.recover(radix, &mut sum, value);
                fft.spectrum(value, &mut sum);
                fft.add_product(lower_half, &sum, giant);
                std::mem::swap(&mut sum, lower_half);
            }
            std::mem::swap(&mut sum, &mut halves[finished]);
        }
        fft.recover(radix, &mut halves[giants], value);
    }
    Ok(values)
}

/// Writes the sum of the spectra of the `babies`, each times that in its lane of the `coefficients`.
fn combine(isa: Isa, sum: &mut [Packet], babies: &[Vec<Packet>], coefficients: &[Packet]) {
    vectorize(
        isa,
        #[inline(always)]
        || {
            for (entry, (sum, coefficients)) in sum.iter_mut().zip(coefficients).enumerate() {
                let factors =
                    |(baby, lane): (&Vec<Packet>, usize)| (baby[entry], Packet::splat(coefficients.get(lane)));
                *sum = Packet::dot(isa, babies.iter().zip(0..LANES).map(factors));
            }
        },
    );
}
