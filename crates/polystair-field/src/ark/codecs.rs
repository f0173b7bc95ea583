//! The conversions between arkworks elements and words.

use std::sync::Arc;

use super::ark_ff::{Field, PrimeField};
use super::native::Native;
use crate::codec::Codec;
use crate::word::{Integer, Word};

pub(super) fn coordinate<F: Field>(element: &F, index: usize) -> F::BasePrimeField {
    element.to_base_prime_field_elements().nth(index).expect("a coordinate below the degree")
}

pub(super) fn from_coordinates<F: Field>(coordinate: impl Fn(usize) -> F::BasePrimeField) -> F {
    match F::extension_degree() {
        1 => F::from_base_prime_field(coordinate(0)),
        degree => F::from_base_prime_field_elems((0..degree as usize).map(coordinate)).expect("as many as the degree"),
    }
}

/// Between arkworks elements and their coordinates as integers, whatever their representation.
pub(super) struct IntegerCoordinates;

impl<F: Field, W: Integer> Codec<F, W> for IntegerCoordinates {
    fn coordinates(&self) -> usize {
        F::extension_degree() as usize
    }

    fn encode(&self, elements: &[F], index: usize, words: &mut [W]) {
        for (word, element) in words.iter_mut().zip(elements) {
            *word = W::from_limbs(coordinate(element, index).into_bigint().as_ref());
        }
    }

    fn decode(&self, words: &[W], stride: usize, elements: &mut [F]) {
        for (column, element) in elements.iter_mut().enumerate() {
            *element = from_coordinates(|index| {
                let mut integer = <F::BasePrimeField as PrimeField>::BigInt::default();
                for (place, limb) in integer.as_mut().iter_mut().enumerate() {
                    *limb = words[index * stride + column].limb(place);
                }
                F::BasePrimeField::from_bigint(integer).expect("words are reduced")
            });
        }
    }
}

/// Between arkworks elements and their coordinates as elements of the same field.
pub(super) struct NativeCoordinates;

impl<F: Field> Codec<F, Native<F>> for NativeCoordinates {
    fn coordinates(&self) -> usize {
        F::extension_degree() as usize
    }

    fn encode(&self, elements: &[F], index: usize, words: &mut [Native<F>]) {
        for (word, element) in words.iter_mut().zip(elements) {
            word.0 = F::from_base_prime_field(coordinate(element, index));
        }
    }

    fn decode(&self, words: &[Native<F>], stride: usize, elements: &mut [F]) {
        for (column, element) in elements.iter_mut().enumerate() {
            *element = from_coordinates(|index| coordinate(&words[index * stride + column].0, 0));
        }
    }
}

/// Between arkworks elements and the same as words.
pub(super) struct Whole;

impl<F: Field> Codec<F, Native<F>> for Whole {
    fn encode(&self, elements: &[F], _coordinate: usize, words: &mut [Native<F>]) {
        Native::elements_mut(words).copy_from_slice(elements);
    }

    fn decode(&self, words: &[Native<F>], _stride: usize, elements: &mut [F]) {
        elements.copy_from_slice(Native::elements(&words[..elements.len()]));
    }
}

/// A codec for arkworks elements, as one for the same as words.
pub(super) struct OfNative<F, W>(pub(super) Arc<dyn Codec<F, W>>);

impl<F, W: Word> Codec<Native<F>, W> for OfNative<F, W> {
    fn coordinates(&self) -> usize {
        self.0.coordinates()
    }

    fn encode(&self, elements: &[Native<F>], index: usize, words: &mut [W]) {
        self.0.encode(Native::elements(elements), index, words);
    }

    fn decode(&self, words: &[W], stride: usize, elements: &mut [Native<F>]) {
        self.0.decode(words, stride, Native::elements_mut(elements));
    }
}
