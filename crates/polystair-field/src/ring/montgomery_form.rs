//! Conversions for the prime fields that arkworks keeps in Montgomery form, on the vector kernels.
//!
//! Arkworks' traits offer only a conversion that multiplies one element at a time. They cannot name the type behind
//! them either, so it is recognized by its name and size, and its form is checked on samples.
#![allow(unsafe_code)]

use std::any::type_name;

use ark_ff::{Field, PrimeField};

use super::codecs::{coordinate, from_coordinates};
use super::engine::Codec;
use crate::backend::Backend;
use crate::word::Integer;

/// The start of the name of every `Fp<MontBackend<_, N>, N>`.
const TYPE_NAME: &str = "ark_ff::fields::models::fp::Fp<ark_ff::fields::models::fp::montgomery_backend::MontBackend<";

/// Proof that the prime field of `F` is an `Fp`: a struct of nothing but public limbs, any value of which is valid.
/// They hold the element times a radix.
#[derive(Clone)]
pub(super) struct MontgomeryForm<F, W> {
    backend: Backend<W>,
    radix: W,
    inverse_radix: W,
    field: std::marker::PhantomData<F>,
}

impl<F: Field, W: Integer> MontgomeryForm<F, W> {
    const LIMBS: usize = size_of::<F::BasePrimeField>() / 8;

    /// `None` for any other representation.
    pub(super) fn recognize(backend: &Backend<W>) -> Option<Self> {
        let limbs = F::BasePrimeField::MODULUS.as_ref().len();
        if !type_name::<F::BasePrimeField>().starts_with(TYPE_NAME) || size_of::<F::BasePrimeField>() != 8 * limbs {
            return None;
        }
        let form = Self { backend: backend.clone(), radix: W::ONE, inverse_radix: W::ONE, field: Default::default() };
        let radix = form.stored(F::BasePrimeField::ONE);
        let integer = |element: F::BasePrimeField| W::from_limbs(element.into_bigint().as_ref());
        let samples = std::iter::successors(Some(-F::BasePrimeField::from(3u64)), |x| Some(x.square() + x.pow([7])));
        let is_scaled = samples.take(8).all(|x| form.stored(x) == backend.mul(integer(x), radix));
        is_scaled.then(|| Self { radix, inverse_radix: integer(form.with_stored(W::ONE)), ..form })
    }

    #[inline(always)]
    fn stored(&self, element: F::BasePrimeField) -> W {
        // SAFETY: `self` proves that the element consists of this many limbs.
        W::from_limbs(unsafe { std::slice::from_raw_parts((&raw const element).cast(), Self::LIMBS) })
    }

    #[inline(always)]
    fn with_stored(&self, word: W) -> F::BasePrimeField {
        let mut element = F::BasePrimeField::ONE;
        // SAFETY: `self` proves that the element consists of this many limbs, and that safe code may set them.
        let limbs: &mut [u64] = unsafe { std::slice::from_raw_parts_mut((&raw mut element).cast(), Self::LIMBS) };
        limbs.iter_mut().enumerate().for_each(|(index, limb)| *limb = word.limb(index));
        element
    }

    fn read(&self, elements: &[F], index: usize, words: &mut [W]) {
        words.iter_mut().zip(elements).for_each(|(word, element)| *word = self.stored(coordinate(element, index)));
    }

    fn write(&self, words: &[W], stride: usize, elements: &mut [F]) {
        for (column, element) in elements.iter_mut().enumerate() {
            *element = from_coordinates(|index| self.with_stored(words[index * stride + column]));
        }
    }
}

/// Words that are the elements times the radix.
pub(super) struct AsStored<F, W>(pub(super) MontgomeryForm<F, W>);

impl<F: Field, W: Integer> Codec<F, W> for AsStored<F, W> {
    fn coordinates(&self) -> usize {
        self.0.coordinates()
    }

    fn encode(&self, elements: &[F], index: usize, words: &mut [W]) {
        self.0.read(elements, index, words);
    }

    fn decode(&self, words: &[W], stride: usize, elements: &mut [F]) {
        self.0.write(words, stride, elements);
    }
}

impl<F: Field, W: Integer> Codec<F, W> for MontgomeryForm<F, W> {
    fn coordinates(&self) -> usize {
        F::extension_degree() as usize
    }

    fn encode(&self, elements: &[F], index: usize, words: &mut [W]) {
        self.read(elements, index, words);
        self.backend.scale(words, self.inverse_radix);
    }

    fn decode(&self, words: &[W], stride: usize, elements: &mut [F]) {
        let len = elements.len();
        let mut scaled = vec![W::ZERO; len * self.coordinates()];
        for index in 0..self.coordinates() {
            self.backend.assign_scaled(&mut scaled[index * len..][..len], &words[index * stride..][..len], self.radix);
        }
        self.write(&scaled, len, elements);
    }
}
