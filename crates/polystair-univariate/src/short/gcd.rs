//! Euclid's algorithm in a field, without inversions: each remainder is only known up to a unit.

use polystair_field::internal::Scalar;

/// The monic greatest common divisor, in the memory of one of the two. Neither has zeros on top, and a is no shorter
/// than b.
pub(crate) fn gcd<'a, V: Copy + Eq, S: Scalar<Value = V>>(s: &S, mut a: &'a mut [V], mut b: &'a mut [V]) -> &'a [V] {
    while b.len() > 1 {
        while a.len() >= b.len() {
            let len = if a.len() > b.len() { cancel_two_terms(s, a, b) } else { cancel_one_term(s, a, b) };
            let len = a[..len].iter().rposition(|&value| value != s.zero()).map_or(0, |top| top + 1);
            a = &mut a[..len];
        }
        (a, b) = (b, a);
    }
    if let [constant] = b {
        *constant = s.one();
        return b;
    }
    if let Some(inverse) = a.last().and_then(|&leading| s.inverse(leading)) {
        a.iter_mut().for_each(|value| *value = s.mul(*value, inverse));
    }
    a
}

/// Turns a into b_top²·a − (q₁·x + q₀)·x^shift·b, which has two terms fewer. Returns their number.
fn cancel_two_terms<V: Copy, S: Scalar<Value = V>>(s: &S, a: &mut [V], b: &[V]) -> usize {
    let (len, degree) = (a.len() - 2, b.len() - 1);
    let (minus_b_top, shift) = (s.neg(b[degree]), len - degree);
    let minus_q0 = s.convolve(s.zero(), &a[len..], &[b[degree - 1], minus_b_top]);
    let factors = [minus_q0, s.mul(a[len + 1], minus_b_top), s.mul(b[degree], b[degree])];
    a[..shift].iter_mut().for_each(|value| *value = s.mul(*value, factors[2]));
    let mut below = s.zero();
    for (value, &own) in a[shift..len].iter_mut().zip(b) {
        (*value, below) = (s.convolve(s.zero(), &[*value, below, own], &factors), own);
    }
    len
}

/// Turns a, which is as long as b, into b_top·a − a_top·b. Returns its number of terms, which is one fewer.
fn cancel_one_term<V: Copy, S: Scalar<Value = V>>(s: &S, a: &mut [V], b: &[V]) -> usize {
    let len = a.len() - 1;
    let factors = [s.neg(a[len]), b[len]];
    a[..len].iter_mut().zip(b).for_each(|(value, &other)| *value = s.convolve(s.zero(), &[*value, other], &factors));
    len
}
