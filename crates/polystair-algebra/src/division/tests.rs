use polystair_core::Error;
use polystair_field::Zmod;
use polystair_testkit::{Reference, Rng, inputs};

use super::remainder::{RemainderRecipe, leading_inverse};
use crate::Algebra;
use crate::testing::{P30, Sparse, Words, for_rings};

/// A variable, and a dividend, a divisor, their quotient and their remainder in it.
fn with_remainder<K: Reference>(k: &K, rng: &mut Rng) -> (usize, [Sparse<K>; 4]) {
    let (vars, degree, is_univariate) = (rng.usize(1..4), rng.u32(..4), rng.bool());
    let variable = rng.usize(..vars);
    let [quotient, lower, remainder] = [60, 12, 30].map(|terms| Sparse::awkward(k, rng, vars, 9, terms));
    let below = |f: Sparse<K>, alone: bool| {
        let is_kept = |exponent: &[u32]| {
            exponent[variable] < degree && (!alone || exponent.iter().sum::<u32>() == exponent[variable])
        };
        f.like(f.terms.clone().into_iter().filter(|term| is_kept(&term.0)))
    };
    let leading = (0..vars).map(|own| if own == variable { degree } else { 0 }).collect();
    let divisor = below(lower, is_univariate).plus(&quotient.like([(leading, inputs::divisor(k, rng, 0)[0])]));
    let remainder = below(remainder, false);
    (variable, [quotient.times(&divisor).plus(&remainder), divisor, quotient, remainder])
}

fn check_div_rem<K: Reference>(k: &K) {
    let (algebra, rng) = (Algebra::new(k), &mut Rng::with_seed(1));
    for _ in 0..16 {
        let (variable, [a, b, quotient, remainder]) = with_remainder(k, rng);
        let result = algebra.div_rem(a.dense().operand(), b.dense().operand(), variable);
        assert_eq!(result, Ok((quotient.least(), remainder.least())), "{a:?} by {b:?}");
    }
}

#[test]
fn div_rem_finds_the_quotient_and_the_remainder() {
    for_rings!(check_div_rem);
}

#[test]
fn each_division_with_remainder_finds_them() {
    let rng = &mut Rng::with_seed(2);
    for words in Words::all() {
        for _ in 0..20 {
            let (variable, [a, b, quotient, remainder]) = with_remainder(&words.k, rng);
            if b.degree_in(variable) == Some(0) || quotient.is_zero() {
                continue;
            }
            let (algebra, [a, b]) = (words.algebra(), [a, b].map(|f| words.import(&f)));
            let [high, low] = [&a, &b].map(|f| f.coefficients_in(algebra.k, variable).unwrap());
            let (strides, bounds) = RemainderRecipe::kronecker(&a, [&high, &low], variable).unwrap().unwrap();
            let inverse = leading_inverse(algebra.k, &b, variable).unwrap().unwrap();
            for recipe in [RemainderRecipe::Long, RemainderRecipe::Kronecker(strides, bounds)] {
                let result = recipe.run(algebra, [&a, &b], variable, inverse).unwrap();
                assert_eq!(result.map(|f| words.export(&f)), [quotient.least(), remainder.least()], "{recipe:?}");
            }
        }
    }
}

#[test]
fn each_division_with_remainder_has_inputs_on_which_it_wins() {
    let words = Words::new(P30);
    let recipe = |a, b| RemainderRecipe::choose(words.algebra().k, &a, &b, 0).unwrap();
    assert_eq!(recipe(words.uniform(1, 3, 9), words.parse(3, "x - 5")), RemainderRecipe::Fibres);
    assert!(matches!(recipe(words.uniform(1, 2, 60), words.uniform(2, 2, 30)), RemainderRecipe::Kronecker(..)));
    assert_eq!(recipe(words.uniform(1, 6, 8), words.uniform(2, 6, 2)), RemainderRecipe::Long);
}

#[test]
fn a_divisor_needs_a_leading_unit() {
    let k = Zmod::new(12).unwrap();
    let divide = |text| {
        Algebra::new(&k).div_rem(
            Sparse::parse(&k, 2, "xx").dense().operand(),
            Sparse::parse(&k, 2, text).dense().operand(),
            0,
        )
    };
    assert_eq!(divide("0"), Err(Error::DivisionByZero));
    assert!(["2x + 1", "xy + x", "y"].into_iter().all(|text| matches!(divide(text), Err(Error::NotUnit { .. }))));
}
