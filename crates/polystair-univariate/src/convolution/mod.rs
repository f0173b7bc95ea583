//! The step that every fast algorithm is made of: sums of products of prepared operands.
//!
//! A plan picks schoolbook, the ring's own transform, or transforms modulo several primes. It works on a batch of
//! equally long products at once, so that the many short ones in a tree still fill the vector lanes.

mod column;
mod cost;
mod cyclic;
mod half;
mod lifted;
pub(crate) mod schoolbook;
mod wrap;

use std::ops::Range;

pub use column::Column;
pub(crate) use cost::prefers_schoolbook;
use cost::{Choice, Method, Size};
pub use cost::{CyclicCost, cyclic_cost, product_cost};
use cyclic::Cyclic;
use lifted::{Lifted, Planes};
use polystair_core::Result;
use polystair_field::internal::{Buffer, Word, WordRing};
use wrap::Wrap;
pub(crate) use wrap::fold;

use crate::words::{add, copy, scale, zip_with};

/// The products that a [`Convolution`] is for.
#[derive(Clone, Debug)]
pub struct Demand {
    /// The most coefficients in a left factor.
    pub left: usize,
    /// The most coefficients in a right factor.
    pub right: usize,
    /// The coefficients that are wanted. A cyclic product may wrap around into those below.
    pub wanted: Range<usize>,
    /// The most products in a sum.
    pub summands: usize,
    /// The number of independent items in each operand.
    pub batch: usize,
}

impl Demand {
    /// One window of one product.
    pub fn part(left: usize, right: usize, wanted: Range<usize>) -> Self {
        Self { left, right, wanted, summands: 1, batch: 1 }
    }

    /// One whole product.
    pub fn full(left: usize, right: usize) -> Self {
        Self::part(left, right, 0..(left + right).saturating_sub(1))
    }

    /// The number of pairs (i, j) within the factors whose sum is in the window: the terms of schoolbook.
    pub fn pairs(&self) -> f64 {
        let triangle = |side: usize| side as f64 * (side as f64 + 1.0) / 2.0;
        let below = |end: usize| {
            let [left, right, both] =
                [self.left, self.right, self.left + self.right].map(|cut| end.saturating_sub(cut));
            triangle(end) - triangle(left) - triangle(right) + triangle(both)
        };
        below(self.wanted.end) - below(self.wanted.start)
    }

    /// The most products of two coefficients in a coefficient of a sum.
    fn terms(&self) -> usize {
        self.left.min(self.right).max(1).saturating_mul(self.summands)
    }
}

/// A plan for a [`Demand`].
#[derive(Clone, Debug)]
pub struct Convolution<W> {
    ring: WordRing<W>,
    demand: Demand,
    route: Route<W>,
    wrap: Option<Wrap>,
}

#[derive(Clone, Debug)]
enum Route<W> {
    /// Schoolbook on one item after the other, with the lanes along it.
    Rows,
    /// Schoolbook with an item in each lane.
    Columns,
    Own(Cyclic<W>),
    /// Through primes of 30 bits, or of 50.
    Narrow(Lifted<W, u32>),
    Wide(Lifted<W, u64>),
}

/// A factor, or a sum of products, in the form that its plan computes in.
#[derive(Debug)]
pub struct Spectrum<W> {
    /// A route uses one of these three.
    words: Buffer<W>,
    narrow: Planes<u32>,
    wide: Planes<u64>,
    /// If the plan wraps around, the coefficients of a factor, or the ends of a product.
    plain: Buffer<W>,
}

impl<W: Word> Spectrum<W> {
    fn empty() -> Self {
        Self { words: Buffer::default(), narrow: Vec::new(), wide: Vec::new(), plain: Buffer::default() }
    }

    /// The memory that it takes.
    pub(crate) fn bytes(&self) -> usize {
        let narrow = self.narrow.iter().map(|plane| size_of_val(&**plane));
        let wide = self.wide.iter().map(|plane| size_of_val(&**plane));
        size_of_val(&*self.words) + size_of_val(&*self.plain) + narrow.chain(wide).sum::<usize>()
    }

    /// A copy, if there is memory for it.
    pub fn try_clone(&self) -> Result<Self> {
        let narrow = self.narrow.iter().map(Buffer::try_clone).collect::<Result<_>>()?;
        let wide = self.wide.iter().map(Buffer::try_clone).collect::<Result<_>>()?;
        Ok(Self { words: self.words.try_clone()?, narrow, wide, plain: self.plain.try_clone()? })
    }
}

impl<W: Word> Convolution<W> {
    /// The cheapest plan.
    pub fn new(ring: &WordRing<W>, demand: Demand) -> Result<Self> {
        let choice = cost::choose(ring, &demand);
        Self::from_choice(ring, demand, choice)
    }

    /// The cheapest plan, unless that is schoolbook.
    pub(crate) fn unless_schoolbook(ring: &WordRing<W>, demand: Demand) -> Result<Option<Self>> {
        let choice = cost::choose(ring, &demand);
        let has_transforms = matches!(choice.method, Method::Own(_) | Method::Lifted(_));
        has_transforms.then(|| Self::from_choice(ring, demand, choice)).transpose()
    }

    /// A plan for single products modulo x^`len` − 1, where `len` is a power of two. No factor may be longer.
    pub fn cyclic(ring: &WordRing<W>, len: usize, summands: usize) -> Result<Self> {
        Self::cyclic_for(ring, Demand { summands, ..Demand::part(len, len, 0..len) })
    }

    /// A plan for products modulo x^n − 1, where the window is that of all n coefficients, a power of two.
    pub(crate) fn cyclic_for(ring: &WordRing<W>, demand: Demand) -> Result<Self> {
        let choice = cost::choose_transform(ring, &demand, Size::whole(demand.wanted.end, &demand));
        Self::from_choice(ring, demand, choice)
    }

    fn from_choice(ring: &WordRing<W>, demand: Demand, choice: Choice) -> Result<Self> {
        let route = match choice.method {
            Method::Rows => Route::Rows,
            Method::Columns => Route::Columns,
            Method::Own(size) => Route::Own(Cyclic::new(ring, size)?),
            Method::Lifted(size) => match ring.wide_lift(demand.terms()) {
                Some(crt) => Route::Wide(Lifted::new(crt.clone(), size)?),
                None => Route::Narrow(Lifted::new(ring.lift(demand.terms()), size)?),
            },
        };
        Ok(Self { ring: ring.clone(), demand, route, wrap: choice.wrap })
    }

    /// What the plan is for.
    pub fn demand(&self) -> &Demand {
        &self.demand
    }

    /// Whether the plan uses no transform, so that preparing a factor saves nothing.
    pub fn is_schoolbook(&self) -> bool {
        matches!(self.route, Route::Rows | Route::Columns)
    }

    /// Writes the window of one product. Factors that are the same slice are transformed once.
    pub(crate) fn multiply(&self, left: &[W], right: &[W], out: &mut [W]) -> Result<()> {
        let start = self.demand.wanted.start;
        match (&self.route, &self.wrap) {
            (Route::Narrow(lifted), None) if lifted.is_over_prime_ring() => {
                return lifted.multiply(left, right, start, out);
            }
            (Route::Wide(lifted), None) => return lifted.multiply(left, right, start, out),
            (Route::Own(cyclic), None) if !std::ptr::eq(left, right) => {
                let mut words = Buffer::padded(left, cyclic.len())?;
                cyclic.multiply(&mut words, &mut Buffer::padded(right, cyclic.len())?, [left.len(), right.len()])?;
                return self.read(&Spectrum { words, ..Spectrum::empty() }, start, &mut [out]);
            }
            _ => {}
        }
        let first = self.prepare(left)?;
        let second = if std::ptr::eq(left, right) { first.try_clone()? } else { self.prepare(right)? };
        let product = self.product(first, &second)?;
        drop(second);
        self.finish(product, start, out)
    }

    /// The whole product, if the plan can compute it in the memory of the factors. `factor(side, room)` gives that of
    /// side 0 or 1, padded to `room` words.
    pub(crate) fn multiply_in_place(
        &self,
        factor: impl Fn(usize, usize) -> Result<Buffer<W>>,
    ) -> Result<Option<Buffer<W>>> {
        let (Route::Own(cyclic), None) = (&self.route, &self.wrap) else { return Ok(None) };
        let (mut left, mut right) = (factor(0, cyclic.len())?, factor(1, cyclic.len())?);
        scale(&self.ring, &mut right[..self.demand.right], cyclic.last_factor());
        cyclic.multiply(&mut left, &mut right, [self.demand.left, self.demand.right])?;
        left.truncate(self.demand.wanted.end);
        Ok(Some(left))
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
        Ok(Spectrum { plain: copy(items[0])?, ..spectrum })
    }

    fn transform(&self, items: &[&[W]]) -> Result<Spectrum<W>> {
        let mut spectrum = Spectrum::empty();
        match &self.route {
            Route::Rows => spectrum.words = spread(items, items[0].len())?,
            Route::Columns => spectrum.words = schoolbook::to_columns(&self.ring, items)?,
            Route::Own(cyclic) => {
                spectrum.words = spread(items, cyclic.len())?;
                cyclic.forward(&mut spectrum.words, items[0].len());
            }
            Route::Narrow(lifted) => spectrum.narrow = lifted.forward(items)?,
            Route::Wide(lifted) => spectrum.wide = lifted.forward(items)?,
        }
        Ok(spectrum)
    }

    /// The product of two factors, in the memory of the first where the route allows.
    pub fn product(&self, mut left: Spectrum<W>, right: &Spectrum<W>) -> Result<Spectrum<W>> {
        let (ring, demand) = (&self.ring, &self.demand);
        match &self.route {
            Route::Rows => left.words = schoolbook::by_rows(ring, &left.words, &right.words, demand)?,
            Route::Columns => left.words = schoolbook::by_columns(ring, &left.words, &right.words, demand)?,
            Route::Own(cyclic) => cyclic.mul_assign(&mut left.words, &right.words)?,
            Route::Narrow(lifted) => left.narrow = lifted.product(left.narrow, &right.narrow)?,
            Route::Wide(lifted) => left.wide = lifted.product(left.wide, &right.wide)?,
        }
        if let Some(wrap) = &self.wrap {
            left.plain = wrap.ends(ring, &left.plain, &right.plain)?;
        }
        Ok(left)
    }

    /// Adds the product of two factors to a product.
    pub fn add_product(&self, sum: &mut Spectrum<W>, left: &Spectrum<W>, right: &Spectrum<W>) -> Result<()> {
        let (ring, demand) = (&self.ring, &self.demand);
        if let Some(wrap) = &self.wrap {
            add(ring, &mut sum.plain, &wrap.ends(ring, &left.plain, &right.plain)?);
        }
        let product = match &self.route {
            Route::Rows => schoolbook::by_rows(ring, &left.words, &right.words, demand)?,
            Route::Columns => schoolbook::by_columns(ring, &left.words, &right.words, demand)?,
            Route::Own(cyclic) => return cyclic.add_product(&mut sum.words, &left.words, &right.words),
            Route::Narrow(lifted) => return lifted.add_product(&mut sum.narrow, &left.narrow, &right.narrow),
            Route::Wide(lifted) => return lifted.add_product(&mut sum.wide, &left.wide, &right.wide),
        };
        add(ring, &mut sum.words, &product);
        Ok(())
    }

    /// Writes coefficients of the only item of a sum of products, from number `start` on and within the window.
    pub fn finish(&self, sum: Spectrum<W>, start: usize, out: &mut [W]) -> Result<()> {
        self.finish_batch(sum, start, &mut [out])
    }

    /// As [`finish`](Self::finish), for each item.
    pub fn finish_batch(&self, mut sum: Spectrum<W>, start: usize, items: &mut [&mut [W]]) -> Result<()> {
        let window = &self.demand.wanted;
        assert!(items.len() == self.demand.batch && window.start <= start && start + items[0].len() <= window.end);
        match &self.route {
            Route::Rows => {}
            Route::Columns => self.ring.make_weights(&mut sum.words),
            Route::Own(cyclic) => cyclic.inverse(&mut sum.words),
            Route::Narrow(lifted) => lifted.inverse(&mut sum.narrow)?,
            Route::Wide(lifted) => lifted.inverse(&mut sum.wide)?,
        }
        let Some(wrap) = &self.wrap else { return self.read(&sum, start, items) };
        wrap.unwrap(&self.ring, &sum.plain, |start, out| self.read(&sum, start, &mut [out]), start, items[0])
    }

    /// Takes coefficients out of a sum that has been transformed back.
    fn read(&self, sum: &Spectrum<W>, start: usize, items: &mut [&mut [W]]) -> Result<()> {
        let (ring, window) = (&self.ring, &self.demand.wanted);
        match &self.route {
            Route::Rows => {
                for (item, words) in items.iter_mut().zip(sum.words.chunks(window.len().max(1))) {
                    item.copy_from_slice(&words[start - window.start..][..item.len()]);
                }
            }
            Route::Columns => schoolbook::from_columns(ring, &sum.words, start - window.start, items),
            Route::Own(cyclic) => {
                let factor = cyclic.last_factor();
                for (item, words) in items.iter_mut().zip(sum.words.chunks(cyclic.len())) {
                    zip_with(item, &words[start..], |to, from| ring.assign_scaled(to, from, factor));
                }
            }
            Route::Narrow(lifted) => lifted.join(&sum.narrow, start, items)?,
            Route::Wide(lifted) => lifted.join(&sum.wide, start, items)?,
        }
        Ok(())
    }
}

/// The items `stride` apart, with zeros between them.
fn spread<W: Word>(items: &[&[W]], stride: usize) -> Result<Buffer<W>> {
    let mut words = Buffer::padded(items[0], items.len() * stride)?;
    for (index, item) in items.iter().enumerate().skip(1) {
        words[index * stride..][..item.len()].copy_from_slice(item);
    }
    Ok(words)
}
