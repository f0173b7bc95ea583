use polystair_core::Error;
use polystair_field::Zmod;
use polystair_testkit::{Reference, Rng, inputs};

use super::exact::{QuotientRecipe, quotient_degrees, shortest_variable};
use super::kronecker::Strides;
use super::remainder::{RemainderRecipe, leading_inverse};
use crate::Algebra;
use crate::testing::{P30, Sparse, Words, for_rings, is_field};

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

/// A divisor that is no constant and whose last term is a unit, a quotient, and their product.
fn exact<K: Reference>(k: &K, rng: &mut Rng) -> [Sparse<K>; 3] {
    let vars = rng.usize(2..5);
    let divisor = match rng.u8(..5) {
        0 => Sparse::parse(k, vars, ["x - y", "xy", "xxy + y - x", "xxx + yyy"][rng.usize(..4)]),
        _ => {
            let lower = Sparse::awkward(k, rng, vars, 4, 15);
            let last = (1..=vars)
                .map(|own| if own == vars { lower.degree_in(vars - 1).unwrap_or(0) + 1 } else { rng.u32(..2) });
            lower.plus(&lower.like([(last.collect(), k.one())]))
        }
    };
    let quotient = Sparse::awkward(k, rng, vars, 6, 40);
    [quotient.times(&divisor), divisor, quotient]
}

/// The same plus one of its terms or 1, which is no multiple of a divisor with several terms.
fn spoilt<K: Reference>(a: &Sparse<K>, rng: &mut Rng) -> Sparse<K> {
    let exponent = a.terms.keys().nth(rng.usize(..=a.terms.len())).cloned().unwrap_or(vec![0; a.vars]);
    a.plus(&a.like([(exponent, a.k.one())]))
}

fn check_exact_division<K: Reference>(k: &K) {
    let (algebra, rng) = (Algebra::new(k), &mut Rng::with_seed(3));
    for _ in 0..12 {
        let [a, b, quotient] = exact(k, rng);
        assert_eq!(algebra.div_exact(a.dense().operand(), b.dense().operand()), Ok(quotient.least()), "{a:?} by {b:?}");
        let other = spoilt(&a, rng);
        match algebra.div_exact(other.dense().operand(), b.dense().operand()) {
            Ok(found) => assert_eq!(Sparse::on(k, &found).times(&b).terms, other.terms),
            Err(error) => assert_eq!(error, Error::NotDivisible),
        }
        if is_field(k) && b.terms.len() > 1 {
            assert_eq!(algebra.is_divisible(other.dense().operand(), b.dense().operand()), Ok(false));
        }
    }
}

#[test]
fn exact_division_finds_the_quotient_or_that_there_is_none() {
    for_rings!(check_exact_division);
}

#[test]
fn each_exact_division_does() {
    let rng = &mut Rng::with_seed(4);
    for words in Words::all().filter(|words| is_field(&words.k)) {
        for round in 0..40 {
            let [a, b, quotient] = exact(&words.k, rng);
            let is_spoilt = round % 2 == 1 && b.terms.len() > 1;
            let [a, b] = [if is_spoilt { spoilt(&a, rng) } else { a }, b].map(|f| words.import(&f));
            let Some(degrees) = quotient_degrees(&a, &b).unwrap().filter(|_| !a.is_zero()) else { continue };
            let (shape, strides) =
                (degrees.shape().unwrap(), Strides::new(a.shape.sides(), a.vars() - 1).unwrap().unwrap());
            let values = (words.k.modulus() > 3).then(|| QuotientRecipe::Values(shape.clone()));
            let others =
                [QuotientRecipe::Kronecker(strides, shape), QuotientRecipe::Long { variable: shortest_variable(&b) }];
            for recipe in others.into_iter().chain(values) {
                let found = recipe.run(words.algebra(), &a, &b).unwrap().map(|f| words.export(&f));
                assert_eq!(found, (!is_spoilt).then(|| quotient.least()), "{recipe:?}");
            }
        }
    }
}

#[test]
fn each_exact_division_has_inputs_on_which_it_wins() {
    let recipe = |modulus, vars, degree| {
        let words = Words::new(modulus);
        QuotientRecipe::choose(words.algebra().k, &words.uniform(1, vars, 2 * degree), &words.uniform(2, vars, degree))
            .unwrap()
    };
    assert!(matches!(recipe(P30, 2, 3), QuotientRecipe::Kronecker(..)));
    assert!(matches!(recipe(P30, 5, 5), QuotientRecipe::Values(_)));
    assert!(matches!(recipe(3, 9, 2), QuotientRecipe::Long { .. }));
}

#[test]
fn zero_divisors_raise_degrees_or_are_refused() {
    let k = Zmod::new(4).unwrap();
    let (algebra, dense) = (Algebra::new(&k), |text| Sparse::parse(&k, 2, text).dense());
    let divide = |a, b| algebra.div_exact(dense(a).operand(), dense(b).operand());
    assert_eq!(divide("xx", "x + 2yyy"), Ok(Sparse::parse(&k, 2, "x + 2yyy").least()));
    assert_eq!(divide("x", "0"), Err(Error::DivisionByZero));
    assert!(["2x + 1", "2"].into_iter().all(|text| matches!(divide("x", text), Err(Error::CompositeModulus { .. }))));
    let is_divisible = |a, b| algebra.is_divisible(dense(a).operand(), dense(b).operand());
    assert_eq!([is_divisible("0", "0"), is_divisible("x", "0")], [Ok(true), Ok(false)]);
}
