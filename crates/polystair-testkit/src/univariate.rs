//! Schoolbook arithmetic in one variable.

use crate::Reference;

/// The polynomial reduced, and without zeros on top.
pub fn trimmed<K: Reference>(k: &K, f: &[K::Elem]) -> Vec<K::Elem> {
    let mut f: Vec<K::Elem> = f.iter().map(|&coefficient| k.add(coefficient, k.zero())).collect();
    while f.last() == Some(&k.zero()) {
        f.pop();
    }
    f
}

/// a·b, trimmed.
pub fn mul<K: Reference>(k: &K, a: &[K::Elem], b: &[K::Elem]) -> Vec<K::Elem> {
    let mut product = vec![k.zero(); a.len() + b.len()];
    for (shift, &a) in a.iter().enumerate() {
        product[shift..].iter_mut().zip(b).for_each(|(sum, &b)| *sum = k.add(*sum, k.mul(a, b)));
    }
    trimmed(k, &product)
}

/// f(x), by Horner's rule.
pub fn value<K: Reference>(k: &K, f: &[K::Elem], x: K::Elem) -> K::Elem {
    f.iter().rev().fold(k.zero(), |sum, &coefficient| k.add(k.mul(sum, x), coefficient))
}

/// The value at x of the polynomial with these Newton coefficients.
pub fn newton_value<K: Reference>(k: &K, f: &[K::Elem], nodes: &[K::Elem], x: K::Elem) -> K::Elem {
    f.iter()
        .zip(nodes)
        .rev()
        .fold(k.zero(), |sum, (&coefficient, &node)| k.add(k.mul(sum, k.sub(x, node)), coefficient))
}
