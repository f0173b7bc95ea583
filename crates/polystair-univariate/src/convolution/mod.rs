//! The step that every fast algorithm is made of: sums of products of prepared operands.
//!
//! A plan picks schoolbook, the ring's own transform, or transforms modulo several primes. It works on a batch of
//! equally long products at once, so that the many short ones in a tree still fill the vector lanes.

mod cost;
mod cyclic;
mod lifted;
pub(crate) mod schoolbook;

use std::ops::Range;

pub use cost::product_cost;
use cost::{Choice, Size};
use cyclic::Cyclic;
use lifted::Lifted;
use polystair_core::Result;
use polystair_field::internal::{Backend, Buffer, Word, parallel};

/// The products that a [`Convolution`] is for.
#[derive(Clone, Debug)]
pub struct Demand {
    /// The most coefficients in a left factor.
    pub left: usize,
    /// The most coefficients in a right factor.
    pub right: usize,
    /// The coefficients that are wanted. A cyclic product may wrap around into those below.
    pub window: Range<usize>,
    /// The most products in a sum.
    pub summands: usize,
    /// The number of independent items in each operand.
    pub batch: usize,
}

impl Demand {
    /// One window of one product.
    pub fn window(left: usize, right: usize, window: Range<usize>) -> Self {
        Self { left, right, window, summands: 1, batch: 1 }
    }

    /// One whole product.
    pub fn full(left: usize, right: usize) -> Self {
        Self::window(left, right, 0..(left + right).saturating_sub(1))
    }

    /// The most products of two coefficients in a coefficient of a sum.
    fn terms(&self) -> usize {
        self.left.min(self.right).max(1).saturating_mul(self.summands)
    }
}

/// A plan for a [`Demand`].
#[derive(Clone, Debug)]
pub struct Convolution<W> {
    backend: Backend<W>,
    demand: Demand,
    route: Route<W>,
}

#[derive(Clone, Debug)]
enum Route<W> {
    /// Schoolbook on one item after the other, with the lanes along it.
    Rows,
    /// Schoolbook with an item in each lane.
    Columns,
    Own(Cyclic<W>),
    Lifted(Lifted<W>),
}

/// A factor, or a sum of products, in the form that its plan computes in.
#[derive(Debug)]
pub struct Spectrum<W> {
    /// Empty on the lifted route.
    words: Buffer<W>,
    /// Empty on the others.
    residues: Vec<Buffer<u32>>,
}

impl<W: Word> Spectrum<W> {
    fn of_words(words: Buffer<W>) -> Self {
        Self { words, residues: Vec::new() }
    }

    fn of_residues(residues: Vec<Buffer<u32>>) -> Self {
        Self { words: Buffer::default(), residues }
    }

    /// A copy, if there is memory for it.
    pub fn try_clone(&self) -> Result<Self> {
        let residues = self.residues.iter().map(Buffer::try_clone).collect::<Result<_>>()?;
        Ok(Self { words: self.words.try_clone()?, residues })
    }
}

impl<W: Word> Convolution<W> {
    /// The cheapest plan.
    pub fn new(backend: &Backend<W>, demand: Demand) -> Result<Self> {
        let choice = cost::choose(backend, &demand).0;
        Self::from_choice(backend, demand, choice)
    }

    /// A plan for single products modulo x^`len` − 1, where `len` is a power of two. No factor may be longer.
    pub fn cyclic(backend: &Backend<W>, len: usize, summands: usize) -> Result<Self> {
        let demand = Demand { summands, ..Demand::window(len, len, 0..len) };
        let choice = cost::choose_transform(backend, &demand, Size { len, points: len }).0;
        Self::from_choice(backend, demand, choice)
    }

    fn from_choice(backend: &Backend<W>, demand: Demand, choice: Choice) -> Result<Self> {
        let route = match choice {
            Choice::Rows => Route::Rows,
            Choice::Columns => Route::Columns,
            Choice::Own(size) => Route::Own(Cyclic::new(backend, size)?),
            Choice::Lifted(size) => Route::Lifted(Lifted::new(backend.lift(demand.terms()), size)?),
        };
        Ok(Self { backend: backend.clone(), demand, route })
    }

    /// What the plan is for.
    pub fn demand(&self) -> &Demand {
        &self.demand
    }

    /// Whether the plan uses no transform, so that preparing a factor saves nothing.
    pub fn is_schoolbook(&self) -> bool {
        matches!(self.route, Route::Rows | Route::Columns)
    }

    /// Prepares the only item of a factor, left or right.
    pub fn prepare(&self, factor: &[W]) -> Result<Spectrum<W>> {
        self.prepare_batch(&[factor])
    }

    /// Prepares the items of a factor, which have equal lengths.
    pub fn prepare_batch(&self, items: &[&[W]]) -> Result<Spectrum<W>> {
        assert_eq!(items.len(), self.demand.batch);
        Ok(match &self.route {
            Route::Rows => Spectrum::of_words(spread(items, items[0].len())?),
            Route::Columns => Spectrum::of_words(schoolbook::to_columns(&self.backend, items)?),
            Route::Own(cyclic) => {
                let mut words = spread(items, cyclic.len())?;
                cyclic.forward(&mut words, items[0].len());
                Spectrum::of_words(words)
            }
            Route::Lifted(lifted) => Spectrum::of_residues(lifted.forward(items)?),
        })
    }

    /// The product of two factors, in the memory of the first where the route allows.
    pub fn product(&self, mut left: Spectrum<W>, right: &Spectrum<W>) -> Result<Spectrum<W>> {
        let (backend, demand) = (&self.backend, &self.demand);
        match &self.route {
            Route::Rows => left.words = schoolbook::by_rows(backend, &left.words, &right.words, demand)?,
            Route::Columns => left.words = schoolbook::by_columns(backend, &left.words, &right.words, demand)?,
            Route::Own(cyclic) => cyclic.mul_assign(&mut left.words, &right.words)?,
            Route::Lifted(lifted) => left.residues = lifted.product(left.residues, &right.residues)?,
        }
        Ok(left)
    }

    /// Adds the product of two factors to a product.
    pub fn add_product(&self, sum: &mut Spectrum<W>, left: &Spectrum<W>, right: &Spectrum<W>) -> Result<()> {
        match &self.route {
            Route::Rows | Route::Columns => {
                self.backend.add_assign(&mut sum.words, &self.product(left.try_clone()?, right)?.words);
                Ok(())
            }
            Route::Own(cyclic) => cyclic.add_product(&mut sum.words, &left.words, &right.words),
            Route::Lifted(lifted) => lifted.add_product(&mut sum.residues, &left.residues, &right.residues),
        }
    }

    /// Writes coefficients of the only item of a sum of products, from number `start` on and within the window.
    pub fn finish(&self, sum: Spectrum<W>, start: usize, out: &mut [W]) -> Result<()> {
        self.finish_batch(sum, start, &mut [out])
    }

    /// As [`finish`](Self::finish), for each item.
    pub fn finish_batch(&self, mut sum: Spectrum<W>, start: usize, items: &mut [&mut [W]]) -> Result<()> {
        let window = &self.demand.window;
        assert!(items.len() == self.demand.batch && window.start <= start && start + items[0].len() <= window.end);
        match &self.route {
            Route::Rows => {
                for (item, words) in items.iter_mut().zip(sum.words.chunks(window.len().max(1))) {
                    item.copy_from_slice(&words[start - window.start..][..item.len()]);
                }
            }
            Route::Columns => schoolbook::from_columns(&self.backend, &mut sum.words, start - window.start, items),
            Route::Own(cyclic) => {
                cyclic.inverse(&mut sum.words);
                let factor = cyclic.last_factor();
                for (item, words) in items.iter_mut().zip(sum.words.chunks(cyclic.len())) {
                    parallel::for_each_piece(item, |offset, piece| {
                        self.backend.assign_scaled(piece, &words[start + offset..][..piece.len()], factor);
                    });
                }
            }
            Route::Lifted(lifted) => lifted.inverse(sum.residues, start, items)?,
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
