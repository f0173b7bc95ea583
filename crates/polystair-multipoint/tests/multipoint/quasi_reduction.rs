use std::collections::BTreeMap;

use polystair_core::Error;
use polystair_field::Zmod;
use polystair_lattice::LowerSet;
use polystair_multipoint::{PointSet, PointSetMethod, QuasiReduction, quasi_reduce};
use polystair_testkit::{Reference, Rng, inputs, multivariate as schoolbook};

use crate::point_set::{FAMILIES, points, shrunk};

/// The non-zero coefficients, by their exponents.
type Terms = BTreeMap<Vec<u32>, u64>;

fn terms((shape, coefficients): (&LowerSet, &[u64])) -> Terms {
    shape.exponents().zip(coefficients.iter().copied()).filter(|&(_, coefficient)| coefficient != 0).collect()
}

/// From terms (coefficient, power of x, power of y).
fn bivariate(terms: &[(u64, u32, u32)]) -> Terms {
    terms.iter().map(|&(coefficient, x, y)| (vec![x, y], coefficient)).collect()
}

#[test]
fn a_reduction_by_four_points() {
    let (k, shape) = (Zmod::new(13).unwrap(), LowerSet::from_maximal(2, &[[6, 0], [2, 2], [0, 5]]).unwrap());
    let p = bivariate(&[(1, 6, 0), (3, 2, 2), (2, 0, 5), (1, 0, 0)]);
    let p: Vec<u64> = shape.exponents().map(|exponent| p.get(&exponent).copied().unwrap_or(0)).collect();
    let points = [[1, 2], [2, 5], [3, 4], [5, 7]];
    let reduction = quasi_reduce(&k, &shape, &p, &points).unwrap();
    let summands = reduction.summands().iter();
    let found: Vec<_> =
        summands.map(|s| (s.log_weights(), s.leading_exponent(), terms(s.divisor()), terms(s.quotient()))).collect();
    let expected: [(&[i32], &[u32], _, _); 3] = [
        (
            &[-1, 1],
            &[4, 0],
            bivariate(&[(1, 4, 0), (2, 3, 0), (2, 2, 0), (4, 1, 0), (4, 0, 0)]),
            bivariate(&[(1, 2, 0), (11, 1, 0), (2, 0, 0)]),
        ),
        (
            &[0, 0],
            &[1, 1],
            bivariate(&[(1, 1, 1), (4, 2, 0), (7, 0, 1), (11, 1, 0), (8, 0, 0)]),
            bivariate(&[(3, 1, 1), (12, 1, 0), (5, 0, 1), (6, 0, 0)]),
        ),
        (
            &[1, -1],
            &[0, 4],
            bivariate(&[(1, 0, 4), (8, 0, 3), (11, 0, 2), (6, 0, 1), (7, 0, 0)]),
            bivariate(&[(2, 0, 1), (10, 0, 0)]),
        ),
    ];
    assert_eq!(found, expected);
    assert_eq!(terms(reduction.remainder()), bivariate(&[(1, 3, 1), (2, 0, 3), (12, 0, 2), (7, 1, 0), (5, 0, 0)]));
    let plan = PointSet::with_method(&k, &shape, &points, PointSetMethod::QuasiReduction).unwrap();
    assert_eq!(plan.evaluate(&p).unwrap(), [0, 11, 12, 5]);
}

/// Σ Q_w·B_w + R.
fn recombined(k: &Zmod, reduction: &QuasiReduction<u64>) -> Terms {
    let mut sum = terms(reduction.remainder());
    for summand in reduction.summands() {
        let divisor = terms(summand.divisor());
        for (left, a) in terms(summand.quotient()) {
            for (right, &b) in &divisor {
                let entry = sum.entry(left.iter().zip(right).map(|(i, j)| i + j).collect()).or_insert(0);
                *entry = k.plus(*entry, k.times(a, b));
            }
        }
    }
    sum.retain(|_, coefficient| *coefficient != 0);
    sum
}

fn weighted_degree(logs: &[i32], exponent: &[u32], shift: u32) -> f64 {
    logs.iter().zip(exponent).map(|(&log, &power)| 2f64.powi(log) * f64::from(power + shift)).sum()
}

/// The first weight at which the shifted degree is least, by trying all.
fn owner(exponent: &[u32]) -> Vec<i32> {
    let mut weights = vec![vec![]];
    for _ in 1..exponent.len() {
        weights = weights.iter().flat_map(|logs| (-6..=6).map(move |log| [&logs[..], &[log]].concat())).collect();
    }
    weights.iter_mut().for_each(|logs| logs.push(-logs.iter().sum::<i32>()));
    let degree = |logs: &[i32]| weighted_degree(logs, exponent, 1);
    weights.into_iter().min_by(|a, b| degree(a).total_cmp(&degree(b))).unwrap()
}

/// For a shape in which all variables occur.
fn check(k: &Zmod, shape: &LowerSet, p: &[u64], points: &[Vec<u64>]) {
    let (vars, reduction) = (shape.vars(), quasi_reduce(k, shape, p, points).unwrap());
    assert!(!reduction.summands().is_empty());
    assert!(recombined(k, &reduction) == terms((shape, p)), "{k:?} {shape:?}");
    let volume = (1..=vars).product::<usize>() * (points.len() + 1);
    for summand in reduction.summands() {
        let ((shape, divisor), logs, lead) = (summand.divisor(), summand.log_weights(), summand.leading_exponent());
        assert!(points.iter().all(|point| schoolbook::value(k, shape, divisor, point) == 0));
        assert_eq!((logs.iter().sum::<i32>(), divisor[shape.index_of(lead).unwrap()]), (0, 1));
        let degree = weighted_degree(logs, lead, 0);
        assert!(degree.powi(vars as i32) <= volume as f64);
        assert!(terms((shape, divisor)).keys().all(|exponent| weighted_degree(logs, exponent, 0) <= degree));
    }
    for exponent in terms(reduction.remainder()).keys() {
        assert!(exponent.iter().map(|&power| power as usize + 1).product::<usize>() <= volume << (vars - 1));
        let owner = owner(exponent);
        if let Some(summand) = reduction.summands().iter().find(|summand| summand.log_weights() == owner) {
            assert!(summand.leading_exponent().iter().zip(exponent).any(|(lead, power)| lead > power));
        }
    }
}

#[test]
fn quotients_and_a_small_remainder_add_up() {
    let rng = &mut Rng::with_seed(1);
    let shapes = [
        (LowerSet::partial_degrees(&[40]), 9),
        (LowerSet::partial_degrees(&[15, 15]), 20),
        (LowerSet::partial_degrees(&[60, 3]), 13),
        (LowerSet::hyperbolic_cross(2, 70), 11),
        (LowerSet::total_degree(3, 9), 6),
    ];
    for (shape, len) in shapes.map(|(shape, len)| (shape.unwrap(), len)) {
        for k in [shrunk(2), shrunk(998_244_353), Zmod::new((1 << 61) - 1).unwrap()] {
            for family in 0..FAMILIES {
                let (p, points) = (inputs::uniform(&k, rng, shape.len()), points(&k, rng, family, shape.vars(), len));
                check(&k, &shape, &p, &points);
            }
        }
    }
}

#[test]
fn without_points_nothing_remains() {
    let (k, shape) = (Zmod::new(13).unwrap(), LowerSet::total_degree(2, 3).unwrap());
    let (p, none): (Vec<u64>, [[u64; 2]; 0]) = ((1..=10).collect(), []);
    let reduction = quasi_reduce(&k, &shape, &p, &none).unwrap();
    assert!(reduction.remainder().0.is_empty());
    assert_eq!(recombined(&k, &reduction), terms((&shape, &p)));
}

#[test]
fn deep_trees_agree_with_direct_evaluation() {
    let rng = &mut Rng::with_seed(2);
    // These trees have 6, 4, 3 and 2 levels.
    let cases = [
        (shrunk(257), 2, 100),
        (shrunk(257), 3, 30),
        (Zmod::new(998_244_353).unwrap(), 2, 400),
        (Zmod::new((1 << 61) - 1).unwrap(), 2, 200),
    ];
    for (k, vars, len) in cases {
        let shape = LowerSet::total_degree(vars, if vars == 2 { 60 } else { 12 }).unwrap();
        let (f, points) = (inputs::uniform(&k, rng, shape.len()), points(&k, rng, 0, vars, len));
        let values = |method| PointSet::with_method(&k, &shape, &points, method).unwrap().evaluate(&f).unwrap();
        assert_eq!(values(PointSetMethod::QuasiReduction), values(PointSetMethod::Direct));
    }
}

#[test]
fn thousands_of_variables_take_little_memory() {
    let (k, rng, shape) = (shrunk(257), &mut Rng::with_seed(3), LowerSet::total_degree(4096, 1).unwrap());
    let (f, points) = (inputs::uniform(&k, rng, shape.len()), points(&k, rng, 0, 4096, 50));
    let reduction = quasi_reduce(&k, &shape, &f, &points).unwrap();
    let (small, r) = reduction.remainder();
    assert!(
        points.iter().take(2).all(|at| schoolbook::value(&k, small, r, at) == schoolbook::value(&k, &shape, &f, at))
    );
}

#[test]
fn errors_name_the_cause() {
    let (k, shape) = (Zmod::new(13).unwrap(), LowerSet::total_degree(2, 1).unwrap());
    let composite = quasi_reduce(&Zmod::new(12).unwrap(), &shape, &[1, 2, 3], &[[1, 2]]);
    assert_eq!(composite.unwrap_err().to_string(), "quasi-reduction needs a field, but the modulus is composite");
    let short = Error::LengthMismatch { what: "coefficients", expected: 3, found: 2 };
    assert_eq!(quasi_reduce(&k, &shape, &[1, 2], &[[1, 2]]), Err(short));
    assert_eq!(quasi_reduce(&k, &shape, &[1, 2, 3], &[[1]]), Err(Error::PointLength { index: 0, vars: 2, found: 1 }));
}
