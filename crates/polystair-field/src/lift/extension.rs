//! An extension field and its residues: each coordinate goes through the prime field's lift.

use std::sync::Arc;

use ark_ff::Field;

use super::Crt;
use crate::backend::Backend;
use crate::ring::Engine;
use crate::scalar::Native;
use crate::word::Word;

pub(super) struct ExtensionCrt<F, B> {
    base: Engine<F, B>,
    base_crt: Arc<dyn Crt<B>>,
    groups: Vec<Vec<(usize, usize)>>,
    /// For each group, the non-zero coordinates of the product of its basis elements.
    products: Vec<Vec<(usize, B)>>,
}

impl<F: Field, B: Word> ExtensionCrt<F, B> {
    pub(super) fn new(basis: &[Native<F>], base: Engine<F, B>, terms: usize) -> Self {
        let (mut products, mut groups): (Vec<F>, Vec<Vec<(usize, usize)>>) = Default::default();
        for (i, j) in (0..basis.len()).flat_map(|i| (0..basis.len()).map(move |j| (i, j))) {
            let product = basis[i].0 * basis[j].0;
            match products.iter().position(|&known| known == product) {
                Some(group) => groups[group].push((i, j)),
                None => {
                    products.push(product);
                    groups.push(vec![(i, j)]);
                }
            }
        }
        let coordinates = |product: F| {
            let all = (0..basis.len()).map(|index| (index, base.coordinate(product, index)));
            all.filter(|&(_, word)| word != B::ZERO).collect()
        };
        // A group pairs each coordinate with one other at most.
        let base_crt = base.ring().lift(terms.saturating_mul(basis.len()));
        Self { products: products.into_iter().map(coordinates).collect(), base, base_crt, groups }
    }
}

impl<F: Field, B: Word> Crt<Native<F>> for ExtensionCrt<F, B> {
    fn primes(&self) -> &[Backend<u32>] {
        self.base_crt.primes()
    }

    fn degree(&self) -> usize {
        self.base.coordinates()
    }

    fn groups(&self) -> &[Vec<(usize, usize)>] {
        &self.groups
    }

    fn split_batch(&self, words: &[Native<F>], planes: &mut [&mut [u32]], start: usize, scratch: &mut [u32]) {
        let elements: Vec<F> = words.iter().map(|word| word.0).collect();
        let mut coordinates = vec![B::ZERO; words.len()];
        for index in 0..self.degree() {
            self.base.codec().encode(&elements, index, &mut coordinates);
            let mut planes: Vec<_> =
                planes[index..].iter_mut().step_by(self.degree()).map(|plane| &mut **plane).collect();
            self.base_crt.split_batch(&coordinates, &mut planes, start, scratch);
        }
    }

    fn join_batch(
        &self,
        planes: &[&[u32]],
        start: usize,
        factors: &[u32],
        words: &mut [Native<F>],
        scratch: &mut [u32],
    ) {
        let len = words.len();
        let (mut sums, mut coordinates) = (vec![B::ZERO; len], vec![B::ZERO; len * self.degree()]);
        for (group, product) in self.products.iter().enumerate() {
            let planes: Vec<_> = planes[group..].iter().step_by(self.groups.len()).copied().collect();
            self.base_crt.join_batch(&planes, start, factors, &mut sums, scratch);
            for &(index, factor) in product {
                self.base.ring().add_scaled(&mut coordinates[index * len..][..len], &sums, factor);
            }
        }
        let mut elements = vec![F::ZERO; len];
        self.base.codec().decode(&coordinates, len, &mut elements);
        words.iter_mut().zip(elements).for_each(|(word, element)| word.0 = element);
    }
}
