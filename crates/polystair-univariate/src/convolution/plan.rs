//! Sums of products of prepared factors.
//!
//! A plan works on a batch of equally long products at once, so that the many short ones in a tree still fill the
//! vector lanes.

use polystair_core::Result;
use polystair_field::internal::{Backend, Binary, Buffer, Cyclic, Lift, Word, WordRing, plan_primes, with_primes};

use super::binary::BinaryRecipe;
use super::lifted::{self, Cyclics};
use super::recipe::lift_for;
use super::single::ends;
use super::wrap::{Wrap, fold};
use super::{ConvolutionRecipe, Demand, Method, ProductSum, Spectrum, schoolbook};
use crate::words::{add, assign};

/// A plan for a [`Demand`].
#[derive(Clone, Debug)]
pub struct Convolution<W> {
    ring: WordRing<W>,
    demand: Demand,
    pub(super) tables: Tables<W>,
    pub(super) wrap: Option<Wrap>,
}

/// What each [`Method`] keeps.
#[derive(Clone, Debug)]
pub(super) enum Tables<W> {
    Rows,
    Columns,
    Own(Cyclic<W>),
    Lifted(Lift<W, Cyclics>),
    Binary(BinaryRecipe),
}

impl<W: Word> Convolution<W> {
    /// The cheapest plan.
    pub fn new(ring: &WordRing<W>, demand: Demand) -> Result<Self> {
        Self::build(ring, &ConvolutionRecipe::choose(ring, &demand), demand)
    }

    /// A plan for single products modulo x^`len` − 1, where `len` is a power of two. No factor may be longer.
    pub fn cyclic(ring: &WordRing<W>, len: usize, summands: usize) -> Result<Self> {
        Self::cyclic_for(ring, Demand { summands, ..Demand::part(len, len, 0..len) })
    }

    /// A plan for products modulo x^n − 1, where all n coefficients are wanted and n is a power of two. A binary field
    /// computes the whole product, so the demand has to bound the factors.
    pub(crate) fn cyclic_for(ring: &WordRing<W>, demand: Demand) -> Result<Self> {
        Self::build(ring, &ConvolutionRecipe::cyclic(ring, &demand), demand)
    }

    /// The plan by a recipe for this demand.
    pub(crate) fn build(ring: &WordRing<W>, recipe: &ConvolutionRecipe, demand: Demand) -> Result<Self> {
        let tables = match recipe.method {
            Method::Rows => Tables::Rows,
            Method::Columns => Tables::Columns,
            Method::Binary(recipe) => Tables::Binary(recipe),
            Method::Own(size) => Tables::Own(Cyclic::new(ring, size)?),
            Method::Lifted(size) => {
                let lift = lift_for(ring, &demand, size).expect("the recipe has found one");
                Tables::Lifted(plan_primes!(&lift, |field| Cyclic::new(field, size))?)
            }
        };
        Ok(Self { ring: ring.clone(), demand, tables, wrap: recipe.wrap.clone() })
    }

    /// The ring.
    pub fn ring(&self) -> &WordRing<W> {
        &self.ring
    }

    fn binary_field(&self) -> Binary<'_> {
        self.ring.binary().expect("the recipe is for a binary field")
    }

    /// What the plan is for.
    pub fn demand(&self) -> &Demand {
        &self.demand
    }

    /// Whether the plan uses no transform, so that preparing a factor saves nothing.
    pub fn is_schoolbook(&self) -> bool {
        matches!(self.tables, Tables::Rows | Tables::Columns)
    }

    /// Prepares the only item of a factor, left or right.
    pub fn prepare(&self, factor: &[W]) -> Result<Spectrum<W>> {
        self.prepare_batch(&[factor])
    }

    /// Prepares the items of a factor, which have equal lengths.
    pub fn prepare_batch(&self, items: &[&[W]]) -> Result<Spectrum<W>> {
        assert_eq!(items.len(), self.demand.batch);
        let Some(wrap) = &self.wrap else { return self.transform(items) };
        let spectrum = match items[0].len() > wrap.len() {
            true => self.transform(&[&fold(&self.ring, items[0], wrap.len())?])?,
            false => self.transform(items)?,
        };
        Ok(Spectrum { coefficients: self.ring.copy(items[0])?, ..spectrum })
    }

    fn transform(&self, items: &[&[W]]) -> Result<Spectrum<W>> {
        let k = &self.ring;
        match &self.tables {
            Tables::Rows => spread(k, items, items[0].len()).map(Spectrum::of_words),
            Tables::Binary(recipe) => recipe.prepare(self.binary_field(), &self.demand, items).map(Spectrum::of_binary),
            Tables::Columns => schoolbook::to_columns(k, items).map(Spectrum::of_words),
            Tables::Own(cyclic) => {
                let mut words = spread(k, items, cyclic.len())?;
                cyclic.forward(&mut words, items[0].len());
                Ok(Spectrum::of_words(words))
            }
            Tables::Lifted(lift) => {
                with_primes!(lift, |primes| lifted::forward(primes, items)).map(Spectrum::of_residues)
            }
        }
    }

    /// The product of two factors, in the memory of the first where the method allows.
    pub fn product(&self, left: Spectrum<W>, right: &Spectrum<W>) -> Result<ProductSum<W>> {
        let (k, demand) = (&self.ring, &self.demand);
        let mut sum = match &self.tables {
            Tables::Rows => ProductSum::of_words(schoolbook::by_rows(k, &left.words, &right.words, demand)?),
            Tables::Binary(recipe) => {
                ProductSum::of_binary(recipe.product(self.binary_field(), demand, left.binary, &right.binary)?)
            }
            Tables::Columns => ProductSum::of_words(schoolbook::by_columns(k, &left.words, &right.words, demand)?),
            Tables::Own(cyclic) => {
                ProductSum::of_words(left.words.map_in_place(|left| cyclic.product(left, &right.words))?)
            }
            Tables::Lifted(lift) => ProductSum::of_residues(with_primes!(lift, |primes| lifted::product(
                primes,
                left.residues,
                &right.residues
            ))?),
        };
        if let Some(wrap) = &self.wrap {
            sum.ends = ends(k, wrap, &left.coefficients, &right.coefficients)?;
        }
        Ok(sum)
    }

    /// Adds the product of two factors to a sum.
    pub fn add_product(&self, sum: &mut ProductSum<W>, left: &Spectrum<W>, right: &Spectrum<W>) -> Result<()> {
        let (k, demand) = (&self.ring, &self.demand);
        if let Some(wrap) = &self.wrap {
            add(k, &mut sum.ends, &ends(k, wrap, &left.coefficients, &right.coefficients)?);
        }
        let product = match &self.tables {
            Tables::Rows => schoolbook::by_rows(k, &left.words, &right.words, demand)?,
            Tables::Columns => schoolbook::by_columns(k, &left.words, &right.words, demand)?,
            Tables::Binary(recipe) => {
                return recipe.add_product(self.binary_field(), demand, &mut sum.binary, [&left.binary, &right.binary]);
            }
            Tables::Own(cyclic) => return cyclic.add_product(&mut sum.words, &left.words, &right.words),
            Tables::Lifted(lift) => {
                let (sum, left, right) = (&mut sum.residues, &left.residues, &right.residues);
                return with_primes!(lift, |primes| lifted::add_product(primes, sum, left, right));
            }
        };
        k.add_assign(&mut sum.words, &product);
        Ok(())
    }

    /// Writes wanted coefficients of the only item of a sum, from number `start` on.
    pub fn finish(&self, sum: ProductSum<W>, start: usize, out: &mut [W]) -> Result<()> {
        self.finish_batch(sum, start, &mut [out])
    }

    /// As [`finish`](Self::finish), for each item.
    pub fn finish_batch(&self, mut sum: ProductSum<W>, start: usize, items: &mut [&mut [W]]) -> Result<()> {
        let (k, wanted) = (&self.ring, &self.demand.wanted);
        assert!(items.len() == self.demand.batch && wanted.start <= start && start + items[0].len() <= wanted.end);
        match &self.tables {
            Tables::Rows => {
                for (item, words) in items.iter_mut().zip(sum.words.chunks(wanted.len().max(1))) {
                    k.assign_converted(item, &words[start - wanted.start..][..item.len()], W::ONE);
                }
                Ok(())
            }
            Tables::Columns => {
                schoolbook::from_columns(k, k.convert(&mut sum.words), start - wanted.start, items);
                Ok(())
            }
            Tables::Binary(recipe) => recipe.finish(self.binary_field(), &self.demand, sum.binary, start, items),
            Tables::Own(cyclic) => {
                cyclic.inverse(&mut sum.words);
                self.unwrap(&sum.ends, start, items, &|start, items| {
                    let words = sum.words.chunks(cyclic.len());
                    items.iter_mut().zip(words).for_each(|(item, words)| cyclic.read(&words[start..], item));
                    Ok(())
                })
            }
            Tables::Lifted(lift) => with_primes!(lift, |primes| {
                lifted::inverse(primes, &mut sum.residues)?;
                self.unwrap(&sum.ends, start, items, &|start, items| lifted::read(primes, &sum.residues, start, items))
            }),
        }
    }

    /// Writes coefficients from number `start` on, given a way to read those of the cyclic products.
    fn unwrap(&self, ends: &[W], start: usize, items: &mut [&mut [W]], read: &Reader<'_, W>) -> Result<()> {
        let Some(wrap) = &self.wrap else { return read(start, items) };
        wrap.unwrap(&self.ring, ends, |start, out| read(start, &mut [out]), start, items[0])
    }
}

type Reader<'a, W> = dyn Fn(usize, &mut [&mut [W]]) -> Result<()> + 'a;

/// The items `stride` apart, with scratch between them.
fn spread<W: Word>(k: &Backend<W>, items: &[&[W]], stride: usize) -> Result<Buffer<W>> {
    let mut words = k.scratch(items.len() * stride)?;
    words.chunks_mut(stride.max(1)).zip(items).for_each(|(to, item)| assign(to, item));
    Ok(words)
}
