//! One product, of factors that are not used again. Each block of a transform is finished while it is in the cache.

use polystair_core::Result;
use polystair_field::internal::{Buffer, Cyclic, CyclicSize, Word, WordRing, with_primes};

use super::recipe::lift_for;
use super::wrap::{Wrap, fold};
use super::{ConvolutionRecipe, Demand, Method, lifted, schoolbook};
use crate::words::assign;

/// Consecutive coefficients of a product, and the parts of the factors that reach them. None of these is empty.
pub(crate) struct Task<'a, W> {
    pub(crate) long: &'a [W],
    pub(crate) short: &'a [W],
    /// The number of the first coefficient.
    pub(crate) start: usize,
    pub(crate) out: &'a mut [W],
}

impl<'a, W: Word> Task<'a, W> {
    /// Writes the zeros among the coefficients of a·b from number `start` on. The task is the rest, if there is any.
    pub(crate) fn new(a: &'a [W], b: &'a [W], start: usize, out: &'a mut [W]) -> Option<Self> {
        let len = if a.is_empty() || b.is_empty() { 0 } else { (a.len() + b.len() - 1).saturating_sub(start) };
        let (out, past_product) = out.split_at_mut(len.min(out.len()));
        past_product.fill(W::ZERO);
        if out.is_empty() {
            return None;
        }
        let end = start + out.len();
        let (a, b) = (&a[..a.len().min(end)], &b[..b.len().min(end)]);
        let (skip_a, skip_b) = ((start + 1).saturating_sub(b.len()), (start + 1).saturating_sub(a.len()));
        let (a, b, start) = (&a[skip_a..], &b[skip_b..], start - skip_a - skip_b);
        let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
        Some(Self { long, short, start, out })
    }

    pub(crate) fn demand(&self) -> Demand {
        Demand::part(self.long.len(), self.short.len(), self.start..self.start + self.out.len())
    }

    /// Writes the coefficients. Factors that are the same slice are transformed once.
    pub(crate) fn run(self, k: &WordRing<W>, recipe: &ConvolutionRecipe) -> Result<()> {
        match (recipe.method, &recipe.wrap) {
            (Method::Rows | Method::Columns, _) => schoolbook::mul_into(k, self.long, self.short, self.start, self.out),
            (Method::Binary(binary), _) => {
                let (k, factors) = (k.binary().expect("the recipe is for a binary field"), [self.long, self.short]);
                binary.multiply(k, &self.demand(), factors.map(W::bits), W::bits_mut(self.out))
            }
            (Method::Own(size), None) => self.by_own_transform(k, size),
            (Method::Lifted(size), None) => self.by_lift(k, size),
            (_, Some(wrap)) => self.wrapping(k, recipe, wrap),
        }
    }

    pub(crate) fn is_square(&self) -> bool {
        std::ptr::eq(self.long, self.short)
    }

    fn by_own_transform(self, k: &WordRing<W>, size: CyclicSize) -> Result<()> {
        let (cyclic, mut words) = (Cyclic::new(k, size)?, k.scratch(size.len)?);
        assign(&mut words, self.long);
        if self.is_square() {
            cyclic.square(&mut words, self.long.len())?;
        } else {
            cyclic.multiply(&mut words, cyclic.right_factor(self.short)?, [self.long.len(), self.short.len()])?;
        }
        assign(self.out, &words[self.start..]);
        Ok(())
    }

    fn by_lift(self, k: &WordRing<W>, size: CyclicSize) -> Result<()> {
        let lift = lift_for(k, &self.demand(), size).expect("the recipe has found one");
        with_primes!(&lift, |primes| lifted::multiply(primes, size, [self.long, self.short], self.start, self.out))
    }

    fn wrapping(self, k: &WordRing<W>, recipe: &ConvolutionRecipe, wrap: &Wrap) -> Result<()> {
        let folded = |factor: &[W]| (factor.len() > wrap.len()).then(|| fold(k, factor, wrap.len())).transpose();
        let (long, short) = (folded(self.long)?, folded(self.short)?);
        let (long, short) = (long.as_deref().unwrap_or(self.long), short.as_deref().unwrap_or(self.short));
        let mut unwrapped = recipe.clone();
        unwrapped.wrap = None;
        let cyclic = k.written(wrap.len(), |out| Task { long, short, start: 0, out }.run(k, &unwrapped))?;
        let read = |start: usize, out: &mut [W]| {
            assign(out, &cyclic[start..]);
            Ok(())
        };
        wrap.unwrap(k, &ends(k, wrap, self.long, self.short)?, read, self.start, self.out)
    }
}

/// The coefficients of a·b that a wrap needs: those below the wanted ones, and then those above.
pub(super) fn ends<W: Word>(k: &WordRing<W>, wrap: &Wrap, a: &[W], b: &[W]) -> Result<Buffer<W>> {
    k.written(wrap.below + wrap.above.len(), |ends| {
        let (below, above) = ends.split_at_mut(wrap.below);
        let mut tasks = [Task::new(a, b, 0, below), Task::new(a, b, wrap.above.start, above)].into_iter().flatten();
        tasks.try_for_each(|task| {
            let recipe = ConvolutionRecipe::unwrapped(k, &task.demand());
            task.run(k, &recipe)
        })
    })
}
