//! A ring of small characteristic m as (Z/m)\[t\]/(h). Unlike a tower of extensions, that form lifts p-adically.

use polystair_core::Result;
use polystair_core::internal::RandomWords;
use polystair_core::internal::memory::{filled, reserve};
use polystair_field::Zmod;
use polystair_field::internal::{Elements, Internals, Scalar};

use super::extension::stride;

pub(super) struct PowerBasis<E, R> {
    ring: R,
    integers: Zmod,
    /// 1, t, …, t^(d − 1).
    powers: Vec<E>,
    /// The coordinates in them of each element of the ring's own basis.
    change: Vec<Vec<u64>>,
    /// Those of t^d.
    top: Vec<u64>,
}

fn own_coordinates<E>(ring: impl Elements<Value = E>, element: E) -> Vec<u64> {
    ring.limbs(element).into_iter().step_by(ring.characteristic().len()).collect()
}

fn add_multiple(integers: &Zmod, to: &mut [u64], from: &[u64], factor: u64) {
    let k = integers.elements();
    to.iter_mut().zip(from).for_each(|(to, &from)| *to = k.add(*to, k.mul(from, factor)));
}

/// The inverse of a square matrix, by Gauss and Jordan.
fn invert(integers: &Zmod, mut rows: Vec<Vec<u64>>) -> Option<Vec<Vec<u64>>> {
    let (k, size) = (integers.elements(), rows.len());
    (0..size).for_each(|index| rows[index].extend((0..size).map(|column| u64::from(column == index))));
    for column in 0..size {
        let (found, inverse) = (column..size).find_map(|index| Some((index, k.inverse(rows[index][column])?)))?;
        let pivot: Vec<u64> = rows.remove(found).into_iter().map(|entry| k.mul(entry, inverse)).collect();
        for row in &mut rows {
            let factor = k.sub(0, row[column]);
            add_multiple(integers, row, &pivot, factor);
        }
        rows.insert(column, pivot);
    }
    Some(rows.into_iter().map(|row| row[size..].to_vec()).collect())
}

impl<E: Copy, R: Elements<Value = E>> PowerBasis<E, R> {
    /// For a characteristic that fits a word. At least half of the elements can serve as t.
    pub(super) fn new(ring: R) -> Result<Self> {
        let (integers, degree) = (Zmod::new(ring.characteristic()[0])?, ring.degree());
        let mut rng = RandomWords::new(0);
        loop {
            let terms = (0..degree).map(|index| ring.mul(ring.basis(index), ring.integer(rng.word())));
            let t = terms.fold(ring.zero(), |sum, term| ring.add(sum, term));
            let powers: Vec<E> = (0..degree).map(|power| ring.pow(t, &[power as u64])).collect();
            let rows = powers.iter().map(|&power| own_coordinates(ring, power)).collect();
            if let Some(change) = invert(&integers, rows) {
                let basis = Self { ring, integers, powers, change, top: Vec::new() };
                let top = basis.coordinates(&[ring.pow(t, &[degree as u64])])?[..degree].to_vec();
                return Ok(Self { top, ..basis });
            }
        }
    }

    pub(super) fn top(&self) -> &[u64] {
        &self.top
    }

    /// A series as an [`Extension`](super::extension::Extension) holds it.
    pub(super) fn coordinates(&self, series: &[E]) -> Result<Vec<u64>> {
        let stride = stride(self.powers.len());
        let mut words = filled(series.len().saturating_mul(stride), 0)?;
        for (term, &element) in words.chunks_exact_mut(stride).zip(series) {
            for (row, factor) in self.change.iter().zip(own_coordinates(self.ring, element)) {
                add_multiple(&self.integers, term, row, factor);
            }
        }
        Ok(words)
    }

    /// Undoes [`coordinates`](Self::coordinates).
    pub(super) fn elements(&self, words: &[u64]) -> Result<Vec<E>> {
        let (ring, terms) = (self.ring, words.chunks_exact(stride(self.powers.len())));
        let mut series = reserve(terms.len())?;
        series.extend(terms.map(|term| {
            let multiples = term.iter().zip(&self.powers).map(|(&word, &power)| ring.mul(ring.integer(word), power));
            multiples.fold(ring.zero(), |sum, multiple| ring.add(sum, multiple))
        }));
        Ok(series)
    }
}
