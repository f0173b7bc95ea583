//! Arithmetic on arkworks elements. It is their own, except where the stored limbs allow better: a sum of products is
//! reduced once, and an inverse takes a quarter of the time.

use std::marker::PhantomData;

use super::ark_ff::{Field, PrimeField};

use super::codecs::{coordinate, from_coordinates};
use super::montgomery_form::{is_in_montgomery_form, stored, with_stored};
use crate::ring::{ElementBytes, Elements, coordinate_len, limb, write_limb};
use crate::scalar::{Montgomery, Scalar};
use crate::word::Integer;

#[derive(Clone, Copy, Debug)]
pub(super) struct ArkElements<F> {
    /// Each is set if `F` is a prime field that stores x·2^(64·N) in N limbs, for its N.
    one_limb: Option<Montgomery<1>>,
    four_limbs: Option<Montgomery<4>>,
    six_limbs: Option<Montgomery<6>>,
    field: PhantomData<F>,
}

/// Evaluates to `Some($body)`, with `$ring` the arithmetic on the stored limbs, or to `None` if there is none.
macro_rules! on_stored_limbs {
    ($elements:ident, |$ring:ident| $body:expr) => {
        on_stored_limbs!($elements, $ring, $body; one_limb 1 four_limbs 4 six_limbs 6)
    };
    ($elements:ident, $ring:ident, $body:expr; $($field:ident $limbs:literal)*) => {
        $(if const { has_limbs::<F>($limbs) } { $elements.$field.as_ref().map(|$ring| $body) } else)* { None }
    };
}

const fn has_limbs<F: Field>(limbs: usize) -> bool {
    size_of::<F>() == 8 * limbs && size_of::<F::BasePrimeField>() == 8 * limbs
}

fn recognize<F: Field, const N: usize>() -> Option<Montgomery<N>> {
    if const { !has_limbs::<F>(N) } {
        return None;
    }
    let ring = Montgomery::new(Integer::from_limbs(F::characteristic()));
    is_in_montgomery_form::<F::BasePrimeField, N>(&ring).then_some(ring)
}

#[inline(always)]
fn word_of<F: Field, W: Integer>(element: &F) -> W {
    stored(coordinate(element, 0))
}

#[inline(always)]
fn element_of<F: Field>(word: impl Integer) -> F {
    F::from_base_prime_field(with_stored(word))
}

impl<F: Field> ArkElements<F> {
    pub(super) fn new() -> Self {
        let (one_limb, four_limbs, six_limbs) = (recognize::<F, 1>(), recognize::<F, 4>(), recognize::<F, 6>());
        Self { one_limb, four_limbs, six_limbs, field: PhantomData }
    }
}

impl<F: Field> Scalar for ArkElements<F> {
    type Value = F;

    fn zero(&self) -> F {
        F::ZERO
    }

    fn one(&self) -> F {
        F::ONE
    }

    fn reduce(&self, a: F) -> F {
        a
    }

    fn is_reduced(&self, _: F) -> bool {
        true
    }

    fn integer(&self, x: u64) -> F {
        x.into()
    }

    fn add(&self, a: F, b: F) -> F {
        a + b
    }

    fn sub(&self, a: F, b: F) -> F {
        a - b
    }

    fn neg(&self, a: F) -> F {
        -a
    }

    fn mul(&self, a: F, b: F) -> F {
        a * b
    }

    fn convolve(&self, start: F, a: &[F], b: &[F]) -> F {
        let at_once = || on_stored_limbs!(self, |ring| start + element_of::<F>(ring.convolve_raw(a, b, word_of)));
        let one_by_one = || a.iter().zip(b.iter().rev()).fold(start, |sum, (&a, &b)| self.mul_add(a, b, sum));
        (a.len() > 1).then(at_once).flatten().unwrap_or_else(one_by_one)
    }

    fn pow(&self, base: F, exponent: &[u64]) -> F {
        base.pow(exponent)
    }

    fn inverse(&self, a: F) -> Option<F> {
        on_stored_limbs!(self, |ring| ring.inverse_mont(word_of(&a)).map(element_of)).unwrap_or_else(|| a.inverse())
    }
}

impl<F: Field> Elements for ArkElements<F> {
    fn characteristic(&self) -> &[u64] {
        F::characteristic()
    }

    fn degree(&self) -> usize {
        F::extension_degree() as usize
    }

    fn basis(&self, index: usize) -> F {
        if index == 0 { F::ONE } else { from_coordinates(|other| u64::from(index == other).into()) }
    }

    fn limbs(&self, a: F) -> Vec<u64> {
        let mut limbs = Vec::new();
        for (count, coordinate) in (1..).zip(a.to_base_prime_field_elements()) {
            limbs.extend_from_slice(coordinate.into_bigint().as_ref());
            limbs.resize(count * F::characteristic().len(), 0);
        }
        limbs
    }
}

impl<F: Field> ElementBytes for ArkElements<F> {
    fn write_bytes(&self, elements: &[F], coordinates: usize, bytes: &mut [u8]) {
        let residues = elements.iter().flat_map(|element| element.to_base_prime_field_elements().take(coordinates));
        for (residue, bytes) in residues.zip(bytes.chunks_exact_mut(coordinate_len(self))) {
            let integer = residue.into_bigint();
            integer.as_ref().iter().zip(bytes.chunks_mut(8)).for_each(|(&limb, bytes)| write_limb(limb, bytes));
        }
    }

    fn read_bytes(&self, bytes: &[u8], coordinates: usize, elements: &mut [F]) -> bool {
        let (len, degree) = (coordinate_len(self), self.degree());
        let residue = |bytes: &[u8]| {
            let mut integer = <F::BasePrimeField as PrimeField>::BigInt::default();
            integer.as_mut().iter_mut().zip(bytes.chunks(8)).for_each(|(to, bytes)| *to = limb(bytes));
            Some(integer)
                .filter(|&integer| integer < F::BasePrimeField::MODULUS)
                .and_then(F::BasePrimeField::from_bigint)
        };
        let mut residues = vec![F::BasePrimeField::default(); degree];
        elements.iter_mut().zip(bytes.chunks_exact(coordinates * len)).all(|(element, bytes)| {
            let mut pairs = residues.iter_mut().zip(bytes.chunks_exact(len));
            let is_reduced = pairs.all(|(to, bytes)| residue(bytes).map(|residue| *to = residue).is_some());
            *element = from_coordinates(|index| residues[index]);
            is_reduced
        })
    }
}
