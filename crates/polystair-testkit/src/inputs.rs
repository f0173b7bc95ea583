//! Seeded inputs. Uniform samples find few bugs, so most of these have structure.

use fastrand::Rng;
use polystair_lattice::LowerSet;

use crate::Reference;

/// Uniform elements.
pub fn uniform<K: Reference>(k: &K, rng: &mut Rng, len: usize) -> Vec<K::Elem> {
    (0..len).map(|_| k.random(rng)).collect()
}

/// Uniform, all −1, sparse, a single monomial, zero, or with a run of zeros at one end.
pub fn awkward<K: Reference>(k: &K, rng: &mut Rng, len: usize) -> Vec<K::Elem> {
    let (kind, cut, minus_one) = (rng.usize(..12), rng.usize(..=len), k.negated(k.one()));
    let entry = |index: usize| match kind {
        0 | 1 => minus_one,
        2 if rng.u8(..8) > 0 => k.zero(),
        3 if index != cut => k.zero(),
        4 if index < cut => k.zero(),
        5 if index >= cut => k.zero(),
        6 => [k.zero(), k.one(), minus_one][rng.usize(..3)],
        _ => k.random(rng),
    };
    (0..len).map(entry).collect()
}

/// An [`awkward`] polynomial of this degree whose leading coefficient is a unit.
pub fn divisor<K: Reference>(k: &K, rng: &mut Rng, degree: usize) -> Vec<K::Elem> {
    let leading = Some(k.random(rng)).filter(|&unit| k.reciprocal(unit).is_some()).unwrap_or(k.one());
    [awkward(k, rng, degree), vec![leading]].concat()
}

/// A length up to `max`, often tiny or next to a power of two.
pub fn length(rng: &mut Rng, max: usize) -> usize {
    match rng.u8(..4) {
        0 => rng.usize(..5),
        1 => (1 << rng.u32(..=max.max(1).ilog2())) + rng.usize(..3) - 1,
        _ => rng.usize(..=max),
    }
    .min(max)
}

/// Up to `len` random elements whose differences are units: fewer only if the ring is small.
pub fn nodes<K: Reference>(k: &K, rng: &mut Rng, len: usize) -> Vec<K::Elem> {
    let mut nodes = Vec::new();
    for attempt in 0..len + 60 {
        let node = if attempt == len / 2 { k.zero() } else { k.random(rng) };
        let product = nodes.iter().fold(k.one(), |product, &other| k.times(product, k.minus(node, other)));
        if nodes.len() < len && k.reciprocal(product).is_some() {
            nodes.push(node);
        }
    }
    nodes
}

/// A non-empty lower set of any family, with at most `max_terms ≥ 1` terms and exponents below `max_side ≥ 1`.
pub fn shape(rng: &mut Rng, vars: usize, max_side: u32, max_terms: usize) -> LowerSet {
    let mut bound = max_side;
    loop {
        let exponent = |rng: &mut Rng| -> Vec<u32> {
            (0..vars).map(|_| if rng.usize(..vars) < 3 { rng.u32(..bound) } else { 0 }).collect()
        };
        let shape = match rng.u8(..7) {
            0 | 1 => LowerSet::total_degree(vars, rng.u32(..bound)),
            2 => LowerSet::partial_degrees(&exponent(rng)),
            3 => LowerSet::trimmed(vars, rng.u32(..bound), rng.u32(..2 * bound)),
            4 => LowerSet::weighted_degree(&(0..vars).map(|_| rng.u32(1..5)).collect::<Vec<_>>(), rng.u32(..bound)),
            5 => LowerSet::hyperbolic_cross(vars, rng.u32(1..=bound)),
            _ => LowerSet::from_maximal(vars, &(0..rng.usize(1..8)).map(|_| exponent(rng)).collect::<Vec<_>>()),
        };
        match shape {
            Ok(shape) if shape.len() <= max_terms => return shape,
            _ => bound = (bound * 3 / 4).max(1),
        }
    }
}

/// Uniform elements, the same in every run.
pub fn random<K: Reference>(k: &K, seed: u64, len: usize) -> Vec<K::Elem> {
    uniform(k, &mut Rng::with_seed(seed), len)
}
