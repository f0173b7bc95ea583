//! Schoolbook arithmetic on lower sets.

use polystair_lattice::LowerSet;

use crate::Reference;

/// The value at `point` of the polynomial with these coefficients in the Newton basis of `nodes`.
pub fn newton_value<K: Reference>(
    k: &K,
    shape: &LowerSet,
    f: &[K::Elem],
    nodes: &[Vec<K::Elem>],
    point: &[K::Elem],
) -> K::Elem {
    let basis = |(nodes, &x): (&Vec<K::Elem>, &K::Elem)| -> Vec<K::Elem> {
        nodes
            .iter()
            .scan(k.one(), |product, &node| Some(std::mem::replace(product, k.times(*product, k.minus(x, node)))))
            .collect()
    };
    let bases: Vec<Vec<K::Elem>> = nodes.iter().zip(point).map(basis).collect();
    shape.sparse_exponents().zip(f).fold(k.zero(), |sum, (exponent, &coefficient)| {
        k.plus(
            sum,
            exponent
                .iter()
                .fold(coefficient, |term, &(variable, power)| k.times(term, bases[variable][power as usize])),
        )
    })
}

/// f(`point`), term by term.
pub fn value<K: Reference>(k: &K, shape: &LowerSet, f: &[K::Elem], point: &[K::Elem]) -> K::Elem {
    let zeros: Vec<Vec<K::Elem>> = shape.sides().iter().map(|&side| vec![k.zero(); side]).collect();
    newton_value(k, shape, f, &zeros, point)
}

/// The terms of a·b that lie in `shape`.
pub fn mul<K: Reference>(
    k: &K,
    (left, a): (&LowerSet, &[K::Elem]),
    (right, b): (&LowerSet, &[K::Elem]),
    shape: &LowerSet,
) -> Vec<K::Elem> {
    let (mut product, right): (_, Vec<Vec<u32>>) = (vec![k.zero(); shape.len()], right.exponents().collect());
    for (first, &a) in left.exponents().zip(a) {
        for (second, &b) in right.iter().zip(b) {
            let sum: Vec<u32> = first.iter().zip(second).map(|(first, second)| first + second).collect();
            if let Some(index) = shape.index_of(&sum) {
                product[index] = k.plus(product[index], k.times(a, b));
            }
        }
    }
    product
}
