//! The ring in which points are taken: that of the coefficients, or an extension of a field that is too small.
//!
//! An element of an extension k[t]/(m) is its coordinates, one word after the other. So sums, and multiples by elements
//! of k, are the kernels of k on longer slices. Only products need the code here.

use std::sync::{Arc, OnceLock};

use polystair_core::Result;
use polystair_core::internal::RandomWords;
use polystair_core::internal::memory::collect;
use polystair_field::internal::{Buffer, Mont, Multiple, Word, WordRing, big_integer};
use polystair_univariate::internal::{Reducer, gcd};

use super::logarithms::Logarithms;
use crate::arithmetic::WordAlgebra;
use crate::cutoffs::REPEATED_FACTOR_WORDS;
use crate::poly::{has_non_zero, has_zero};
use crate::shapes;

#[derive(Clone, Debug)]
pub(crate) struct PointField<W> {
    pub(crate) k: WordRing<W>,
    /// The words in an element.
    pub(crate) degree: usize,
    extension: Option<Arc<Extension<W>>>,
}

#[derive(Debug)]
struct Extension<W> {
    /// Row i holds coordinate i of 1, t, …, t^(2·degree − 2).
    reduction: Buffer<Mont<W>>,
    /// 0, 1, …, 2·degree − 2.
    powers: Vec<u32>,
    /// The number of elements less two, which is the exponent that inverts.
    inverting: Vec<u64>,
    /// They are found with the other two, and then take their place.
    logarithms: OnceLock<Logarithms<W>>,
}

/// log₂ of the number of elements of a ring.
pub(crate) fn log_size<W: Word>(k: &WordRing<W>) -> f64 {
    let limbs = k.characteristic();
    ((limbs[limbs.len() - 1] as f64).log2() + 64.0 * (limbs.len() - 1) as f64) * k.basis().len() as f64
}

/// The least degree of an extension of a field that has so many elements.
pub(crate) fn degree_for<W: Word>(k: &WordRing<W>, elements: f64) -> usize {
    ((elements.log2() / log_size(k)).ceil() as usize).max(1)
}

/// A nearly uniform element.
pub(crate) fn random_word<W: Word>(k: &WordRing<W>, random: &mut RandomWords) -> W {
    if let Some(k) = k.binary().filter(|k| k.degree() > 1) {
        return W::from_bits(k.low_bits(random.word()));
    }
    let radix = k.mul(k.integer(1 << 32), k.integer(1 << 32));
    k.basis().iter().fold(W::ZERO, |sum, &element| {
        let limbs = (0..=k.characteristic().len()).map(|_| k.integer(random.word()));
        k.add(sum, k.mul(element, limbs.fold(W::ZERO, |high, limb| k.add(k.mul(high, radix), limb))))
    })
}

impl<W: Word> Extension<W> {
    /// Modulo a random irreducible polynomial, found by Ben-Or's test.
    fn new(k: &WordRing<W>, degree: usize) -> Result<Self> {
        let size = big_integer(k.characteristic()).pow(k.basis().len() as u32);
        let mut random = RandomWords::new(degree as u64);
        let reducer = 'search: loop {
            let modulus = collect((0..degree).map(|_| random_word(k, &mut random)).chain([W::ONE]))?;
            let (reducer, mut frobenius) = (Reducer::new(k, &modulus)?, k.copy(&[W::ZERO, W::ONE])?);
            for _ in 0..degree / 2 {
                frobenius = reducer.pow(&frobenius, &size.to_u64_digits())?;
                let mut difference = k.padded(&frobenius, degree)?;
                difference[1] = k.sub(difference[1], W::ONE);
                if gcd(k, &modulus, &difference)?.len() > 1 {
                    continue 'search;
                }
            }
            break reducer;
        };
        let (count, mut power) = (2 * degree - 1, k.copy(&[W::ONE])?);
        let mut reduction = Buffer::zeros(degree * count)?;
        for column in 0..count {
            power.iter().enumerate().for_each(|(row, &word)| reduction[row * count + column] = k.mont(word));
            power = reducer.mul(&power, &[W::ZERO, W::ONE])?;
        }
        let inverting = (size.pow(degree as u32) - 2_u32).to_u64_digits();
        Ok(Self { reduction, powers: collect(0..count as u32)?, inverting, logarithms: OnceLock::new() })
    }
}

impl<W: Word> PointField<W> {
    pub(crate) fn of_ring(k: &WordRing<W>) -> Self {
        Self { k: k.clone(), degree: 1, extension: None }
    }

    /// The ring itself for the degree 1, and else an extension of it, which has to be a field.
    pub(crate) fn new(algebra: WordAlgebra<'_, W>, degree: usize) -> Result<Self> {
        let k = algebra.k;
        if degree == 1 {
            return Ok(Self::of_ring(k));
        }
        let build = || {
            let extension = Arc::new(Extension::new(k, degree)?);
            let field = Self { k: k.clone(), degree, extension: Some(extension.clone()) };
            let terms = Logarithms::new(&field)?.map_or(0, |table| extension.logarithms.get_or_init(|| table).words());
            Ok((field, terms))
        };
        algebra.plans.get_or_build(&[&shapes::axis(1, 0, degree)?], build).map(Arc::unwrap_or_clone)
    }

    /// Elements of the ring, as elements of this field.
    pub(crate) fn embed(&self, words: &[W]) -> Result<Buffer<W>> {
        if self.degree == 1 {
            return self.k.copy(words);
        }
        let mut elements = self.k.zeros(words.len() * self.degree)?;
        elements.iter_mut().step_by(self.degree).zip(words).for_each(|(to, &word)| *to = word);
        Ok(elements)
    }

    /// The first coordinate of each element, which undoes [`embed`](Self::embed).
    pub(crate) fn project(&self, mut elements: Buffer<W>) -> Buffer<W> {
        if self.degree > 1 {
            let len = elements.len() / self.degree;
            (0..len).for_each(|index| elements[index] = elements[index * self.degree]);
            elements.truncate(len);
        }
        elements
    }

    /// Sets each element to a word of the ring.
    pub(crate) fn fill<M: Multiple<W>>(&self, elements: &mut [M], word: M) {
        if self.degree == 1 {
            return elements.fill(word);
        }
        elements.fill(M::ZERO);
        elements.iter_mut().step_by(self.degree).for_each(|first| *first = word);
    }

    /// The places of the elements that are zero, in order. There are few elements.
    pub(crate) fn zero_places(&self, elements: &[W]) -> Vec<usize> {
        let suspects = if has_zero(elements) { elements } else { &[] };
        suspects.chunks(self.degree).enumerate().filter(|entry| !has_non_zero(entry.1)).map(|entry| entry.0).collect()
    }

    pub(crate) fn ones(&self, count: usize) -> Result<Buffer<W>> {
        let mut ones = self.k.scratch(count * self.degree)?;
        self.fill(&mut ones, W::ONE);
        Ok(ones)
    }

    pub(crate) fn random(&self, random: &mut RandomWords) -> Result<Buffer<W>> {
        let mut element = self.k.scratch(self.degree)?;
        element.fill_with(|| random_word(&self.k, random));
        Ok(element)
    }

    /// The elements as factors for up to `words` words, over which they repeat.
    pub(crate) fn factors(&self, elements: &[W], words: usize) -> Result<Buffer<Mont<W>>> {
        let copies = words.min(REPEATED_FACTOR_WORDS).div_ceil(elements.len()).max(1);
        let mut factors = self.k.scratch::<Mont<W>>(copies * elements.len())?;
        self.k.assign_converted(&mut factors[..elements.len()], elements, W::ONE);
        repeat_start(&mut factors, elements.len());
        Ok(factors)
    }

    /// `to *= factors`, where the factors repeat as often as needed.
    pub(crate) fn mul<M: Multiple<W>>(&self, to: &mut [M], factors: &[Mont<W>]) -> Result<()> {
        let Some(extension) = &self.extension else {
            to.chunks_mut(factors.len()).for_each(|to| self.k.mul_mont_assign(to, &factors[..to.len()]));
            return Ok(());
        };
        let from = self.k.copy(to)?;
        to.fill(M::ZERO);
        self.add_product_in(extension, to, &from, factors)
    }

    /// Multiplies all elements by one.
    pub(crate) fn scale(&self, elements: &mut [W], factor: &[W]) -> Result<()> {
        match factor {
            [word] => self.k.scale(elements, *word),
            _ => self.mul(elements, &self.factors(factor, 0)?)?,
        }
        Ok(())
    }

    /// `to += from·factors`, where the factors repeat as often as needed.
    pub(crate) fn add_product(&self, to: &mut [W], from: &[W], factors: &[Mont<W>]) -> Result<()> {
        let Some(extension) = &self.extension else {
            for (to, from) in to.chunks_mut(factors.len()).zip(from.chunks(factors.len())) {
                self.k.add_product(to, from, &factors[..to.len()]);
            }
            return Ok(());
        };
        self.add_product_in(extension, to, from, factors)
    }

    /// Without logarithms, it puts an element in each column of a tile, multiplies the columns as polynomials, and
    /// reduces them by a matrix.
    fn add_product_in<M: Multiple<W>>(
        &self,
        extension: &Extension<W>,
        to: &mut [M],
        from: &[M],
        factors: &[Mont<W>],
    ) -> Result<()> {
        let (k, degree, width) = (&self.k, self.degree, self.k.tile_width());
        if let Some(table) = extension.logarithms.get() {
            return table.add_product(k, to, from, factors);
        }
        let (mut tiles, mut right) = (k.zeros::<M>((4 * degree - 1) * width)?, k.zeros(degree * width)?);
        let (left, rest) = tiles.split_at_mut(degree * width);
        let (reduced, product) = rest.split_at_mut(degree * width);
        let mut factors = factors.chunks_exact(degree).cycle();
        for (to, from) in to.chunks_mut(degree * width).zip(from.chunks(degree * width)) {
            for (column, (element, factor)) in from.chunks_exact(degree).zip(&mut factors).enumerate() {
                for (row, (&word, &factor)) in element.iter().zip(factor).enumerate() {
                    (left[row * width + column], right[row * width + column]) = (word, factor);
                }
            }
            k.convolve_tiles::<M, Mont<W>>(product, left, &right, 0);
            k.combine_listed::<M, Mont<W>>(reduced, product, &extension.powers, &extension.reduction, 2 * degree - 1);
            for (column, element) in product[..to.len()].chunks_exact_mut(degree).enumerate() {
                element.iter_mut().enumerate().for_each(|(row, word)| *word = reduced[row * width + column]);
            }
            k.add_assign(to, &product[..to.len()]);
        }
        Ok(())
    }

    /// The inverse of each element of a field. None may be zero.
    pub(crate) fn inverses(&self, elements: &[W]) -> Result<Buffer<W>> {
        let (k, degree) = (&self.k, self.degree);
        let Some(extension) = &self.extension else { return Ok(k.inverses(elements)?.expect("no element is zero")) };
        if let Some(table) = extension.logarithms.get() {
            return table.inverses(k, elements);
        }
        let count = elements.len() / degree;
        if count > k.tile_width() && count.is_multiple_of(2) {
            // Montgomery's trick: 1/a = b/(ab).
            let (low, high) = elements.split_at(elements.len() / 2);
            let mut swapped = k.padded(high, elements.len())?;
            self.mul(&mut swapped[..high.len()], &k.mont_copy(low)?)?;
            let inverse_products = self.inverses(&swapped[..high.len()])?;
            swapped[..high.len()].copy_from_slice(high);
            swapped[high.len()..].copy_from_slice(low);
            return self.mul(&mut swapped, &k.converted(inverse_products)?).map(|()| swapped);
        }
        let (base, mut power) = (k.mont_copy(elements)?, self.ones(count)?);
        let bits = extension.inverting.iter().rev().flat_map(|limb| (0..64).rev().map(move |bit| limb >> bit & 1 == 1));
        for is_set in bits.skip_while(|&is_set| !is_set) {
            let same = k.mont_copy(&power)?;
            self.mul(&mut power, &same)?;
            if is_set {
                self.mul(&mut power, &base)?;
            }
        }
        Ok(power)
    }

    /// `first`, `first`·`ratio`, and so on.
    pub(crate) fn progression(&self, first: &[W], ratio: &[W], len: usize) -> Result<Buffer<W>> {
        if self.degree == 1 {
            return self.k.progression(first[0], ratio[0], len);
        }
        let (mut terms, mut leap) = (self.k.padded(first, len * self.degree)?, self.k.copy(ratio)?);
        let mut known = self.degree;
        while known < terms.len() {
            let (factors, (done, rest)) = (self.factors(&leap, 0)?, terms.split_at_mut(known));
            let count = known.min(rest.len());
            self.add_product(&mut rest[..count], &done[..count], &factors)?;
            self.mul(&mut leap, &factors)?;
            known *= 2;
        }
        Ok(terms)
    }
}

/// Work that multiplies `count` pairs of elements in an extension of a field, for the command that measures the costs.
pub fn probe_extension_product<W: Word>(
    k: &WordRing<W>,
    degree: usize,
    count: usize,
) -> Result<impl FnMut() -> Result<()> + use<W>> {
    let field = PointField::new(WordAlgebra { k, plans: &Default::default(), progress: Default::default() }, degree)?;
    let (mut sums, elements) = (field.ones(count)?, field.ones(count)?);
    let factors = field.factors(&elements, 0)?;
    Ok(move || field.add_product(&mut sums, &elements, &factors))
}

/// Fills a slice with copies of its first `len` entries.
pub(crate) fn repeat_start<T: Copy>(entries: &mut [T], mut len: usize) {
    if len == 1 {
        return entries.fill(entries[0]);
    }
    while len < entries.len() {
        entries.copy_within(..len.min(entries.len() - len), len);
        len *= 2;
    }
}
