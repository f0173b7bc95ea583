//! An extension field and its residues: each coordinate goes the way of the prime field.

use std::sync::Arc;

use polystair_core::Result;

use super::Crt;
use crate::backend::Backend;
use crate::codec::Codec;
use crate::cutoffs::CRT_BATCH;
use crate::memory::{Planes, PlanesMut};
use crate::word::Word;

/// The prime field of an extension on words `X`. Its own words are `B`.
pub(super) struct Base<X, B> {
    field: Backend<B>,
    codec: Arc<dyn Codec<X, B>>,
    groups: Vec<Vec<(usize, usize)>>,
    /// For each group, the non-zero coordinates of the product of its basis elements.
    products: Vec<Vec<(usize, B)>>,
}

impl<X: Word, B: Word> Base<X, B> {
    pub(super) fn new(extension: &Backend<X>, field: Backend<B>, codec: Arc<dyn Codec<X, B>>) -> Self {
        let basis = extension.basis();
        let (mut products, mut groups): (Vec<X>, Vec<Vec<(usize, usize)>>) = Default::default();
        for (i, j) in (0..basis.len()).flat_map(|i| (0..basis.len()).map(move |j| (i, j))) {
            let product = extension.mul(basis[i], basis[j]);
            match products.iter().position(|&known| known == product) {
                Some(group) => groups[group].push((i, j)),
                None => {
                    products.push(product);
                    groups.push(vec![(i, j)]);
                }
            }
        }
        let coordinates = |product: X| {
            let all = (0..basis.len()).map(|index| (index, codec.coordinate(product, index)));
            all.filter(|&(_, word)| word != B::ZERO).collect()
        };
        Self { products: products.into_iter().map(coordinates).collect(), field, codec, groups }
    }

    pub(super) fn field(&self) -> &Backend<B> {
        &self.field
    }
}

pub(super) struct ExtensionCrt<X, B, P> {
    pub(super) base: Arc<Base<X, B>>,
    pub(super) base_crt: Box<dyn Crt<B, P>>,
}

impl<X: Word, B: Word, P: Word> Crt<X, P> for ExtensionCrt<X, B, P> {
    fn groups(&self) -> Vec<Vec<(usize, usize)>> {
        self.base.groups.clone()
    }

    fn split(&self, words: &[X], mut planes: PlanesMut<'_, P>) -> Result<()> {
        let (Base { field, codec, .. }, degree) = (&*self.base, self.base.codec.coordinates());
        let mut scratch = field.scratch(words.len().min(CRT_BATCH))?;
        for (start, elements) in (0..).step_by(CRT_BATCH).zip(words.chunks(CRT_BATCH)) {
            let (coordinates, mut planes) =
                (&mut scratch[..elements.len()], planes.columns(start..start + elements.len()));
            for index in 0..degree {
                codec.encode(elements, index, coordinates);
                self.base_crt.split(coordinates, planes.every(index, degree))?;
            }
        }
        Ok(())
    }

    fn join(&self, planes: Planes<'_, P>, factors: &[P], is_signed: bool, words: &mut [X]) -> Result<()> {
        let Base { field, codec, products, .. } = &*self.base;
        for (start, elements) in (0..).step_by(CRT_BATCH).zip(words.chunks_mut(CRT_BATCH)) {
            let (len, planes) = (elements.len(), planes.columns(start..start + elements.len()));
            let (mut sums, mut coordinates) = (field.scratch(len)?, field.zeros(len * codec.coordinates())?);
            for (group, product) in products.iter().enumerate() {
                self.base_crt.join(planes.every(group, products.len()), factors, is_signed, &mut sums)?;
                for &(index, factor) in product {
                    field.add_scaled(&mut coordinates[index * len..][..len], &sums, factor);
                }
            }
            codec.decode(&coordinates, len, elements);
        }
        Ok(())
    }
}
