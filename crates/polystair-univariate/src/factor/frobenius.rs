//! Powers of Frobenius' map a ↦ a^q on residues. It is linear, and substitutes x^q for x.

use polystair_core::Result;
use polystair_field::internal::{Buffer, Word};

use super::FiniteField;
use super::quotient_ring::{QuotientRing, ResidueMatrix, matrix_cost};
use crate::compose::{Composer, CompositionMethod};
use crate::costs::PRODUCTS_IN_COMPOSITION;
use crate::cutoffs::{Cutoffs, MOST_TUNED_COMPOSITIONS};
use crate::words::add;

/// How a ↦ a^(q^e) is computed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum FrobeniusRecipe {
    /// As a(x^q), for the smallest fields.
    Spreading,
    /// By squaring and multiplying, for small fields.
    Powering,
    /// By the matrix of all powers of x^(q^e), for short moduli.
    Matrix,
    /// By a modular composition.
    Composition,
}

impl FrobeniusRecipe {
    /// The cheapest for so many uses, and its cost.
    fn choose<W: Word>(
        field: &FiniteField<'_, W>,
        ring: &QuotientRing<'_, W>,
        power: usize,
        uses: usize,
    ) -> (Self, f64) {
        let (degree, matrix, count) = (ring.degree() as f64, matrix_cost(field.ring, ring.degree()), uses as f64);
        let rounds = count * power as f64;
        let powering = rounds * field.powering_products() * ring.product_cost();
        let spreading =
            field.small_order().map_or(f64::MAX, |order| rounds * (order - 1) as f64 * ring.reduction_cost());
        let other = if ring.is_short() {
            (Self::Matrix, (degree + count) * matrix)
        } else {
            // The table of powers costs as much as the giant steps of the uses that it is tuned for.
            let tuned = uses.clamp(1, MOST_TUNED_COMPOSITIONS) as f64;
            let products = PRODUCTS_IN_COMPOSITION * (degree * tuned).sqrt() * (1.0 + count / tuned) / 2.0;
            (Self::Composition, products * ring.product_cost() + count * matrix)
        };
        let recipes = [(Self::Powering, powering), (Self::Spreading, spreading), other];
        recipes.into_iter().min_by(|a, b| a.1.total_cmp(&b.1)).expect("there are three")
    }
}

/// A power of the map, which is known by its image of x.
#[derive(Clone, Copy)]
pub(super) struct FrobeniusPower<'a, W> {
    pub(super) field: &'a FiniteField<'a, W>,
    pub(super) ring: &'a QuotientRing<'a, W>,
    /// e.
    pub(super) power: usize,
    /// The residue of x^(q^e).
    pub(super) image: &'a [W],
}

/// Such a power, made ready to be applied.
pub(super) struct FrobeniusPlan<'a, W> {
    map: FrobeniusPower<'a, W>,
    prepared: PreparedMap<W>,
}

enum PreparedMap<W> {
    Spreading,
    Powering,
    Matrix(ResidueMatrix<W>),
    Composer(Composer<W>),
}

/// The estimated time of a plan for a ↦ a^(q^`power`), and of so many uses of it.
pub(super) fn cost<W: Word>(field: &FiniteField<'_, W>, ring: &QuotientRing<'_, W>, power: usize, uses: usize) -> f64 {
    FrobeniusRecipe::choose(field, ring, power, uses).1
}

impl<'a, W: Word> FrobeniusPower<'a, W> {
    /// The cheapest plan for so many uses.
    pub(super) fn plan(self, uses: usize) -> Result<FrobeniusPlan<'a, W>> {
        let (k, ring, degree) = (self.field.ring, self.ring, self.ring.degree());
        let prepared = match FrobeniusRecipe::choose(self.field, ring, self.power, uses).0 {
            FrobeniusRecipe::Spreading => PreparedMap::Spreading,
            FrobeniusRecipe::Powering => PreparedMap::Powering,
            FrobeniusRecipe::Matrix => {
                let (multiplier, one) = (ring.multiplier(self.image)?, k.padded(&[W::ONE], degree)?);
                PreparedMap::Matrix(ResidueMatrix::new(k, &one, degree, |row, next| multiplier.write(k, row, next))?)
            }
            FrobeniusRecipe::Composition => {
                let (method, uses) = (CompositionMethod::BrentKung, uses.min(MOST_TUNED_COMPOSITIONS));
                PreparedMap::Composer(Composer::new(k, self.image, ring.modulus(), method, degree, uses)?)
            }
        };
        Ok(FrobeniusPlan { map: self, prepared })
    }

    /// The image of x under `count ≥ 1` rounds of the map.
    pub(super) fn iterated(self, count: usize) -> Result<Buffer<W>> {
        if self.prefers_doubling(count, 1) {
            return self.by_doubling(count, None).map(|(image, _)| image);
        }
        let plan = self.plan(count - 1)?;
        (1..count).try_fold(self.field.ring.copy(self.image)?, |image, _| plan.apply(&image))
    }

    /// The sum of a residue and its images under 1, 2, …, `count` − 1 rounds of the map.
    pub(super) fn trace(self, residue: &[W], count: usize) -> Result<Buffer<W>> {
        if self.prefers_doubling(count, 2) {
            return self.by_doubling(count, Some(residue)).map(|(_, trace)| trace);
        }
        let plan = self.plan(count - 1)?;
        (1..count).try_fold(self.field.ring.copy(residue)?, |trace, _| plan.apply_and_add(&trace, residue))
    }

    /// Whether log₂ `count` plans with so many uses each beat one plan for all rounds.
    fn prefers_doubling(self, count: usize, uses: usize) -> bool {
        let cost = |power: usize, uses: usize| cost(self.field, self.ring, self.power * power, uses);
        let doublings: f64 = (1..=count.ilog2()).map(|level| cost(count >> level, uses)).sum();
        let one_by_one = cost(1, count - 1) * Cutoffs::of(self.field.ring).quadratic_penalty;
        doublings + cost(1, uses * (count.count_ones() as usize - 1)) < one_by_one
    }

    /// The image of x and the trace of a residue, one bit of `count` at a time (von zur Gathen and Shoup).
    fn by_doubling(self, count: usize, residue: Option<&[W]>) -> Result<(Buffer<W>, Buffer<W>)> {
        let (k, uses) = (self.field.ring, 1 + usize::from(residue.is_some()));
        let single = self.plan(uses * (count.count_ones() as usize - 1))?;
        let (mut image, mut trace) = (k.copy(self.image)?, k.copy(residue.unwrap_or_default())?);
        for level in (0..count.ilog2()).rev() {
            let known =
                FrobeniusPower { power: self.power * (count >> (level + 1)), image: &image, ..self }.plan(uses)?;
            let (is_odd, is_image_used) = (count >> level & 1 == 1, level > 0 || residue.is_none());
            if let Some(residue) = residue {
                trace = known.apply_and_add(&trace, &trace)?;
                trace = if is_odd { single.apply_and_add(&trace, residue)? } else { trace };
            }
            if is_image_used {
                let doubled = known.apply(&image)?;
                image = if is_odd { single.apply(&doubled)? } else { doubled };
            }
        }
        Ok((image, trace))
    }
}

impl<W: Word> FrobeniusPlan<'_, W> {
    /// The image of a residue.
    pub(super) fn apply(&self, residue: &[W]) -> Result<Buffer<W>> {
        let FrobeniusPower { field, ring, power, .. } = self.map;
        let repeated =
            |round: &dyn Fn(&[W]) -> Result<Buffer<W>>| (1..power).try_fold(round(residue)?, |a, _| round(&a));
        match &self.prepared {
            PreparedMap::Spreading => repeated(&|a| {
                let order = field.small_order().expect("the recipe has seen it");
                let mut spread = field.ring.zeros(a.len().saturating_mul(order))?;
                spread.chunks_exact_mut(order).zip(a).for_each(|(to, &word)| to[0] = word);
                ring.reduce(&spread)
            }),
            PreparedMap::Powering => repeated(&|a| ring.pow(a, &field.order)),
            PreparedMap::Matrix(matrix) => matrix.apply(field.ring, residue),
            PreparedMap::Composer(composer) => ring.check_cancelled().and_then(|()| composer.compose(residue)),
        }
    }

    fn apply_and_add(&self, residue: &[W], summand: &[W]) -> Result<Buffer<W>> {
        let mut image = self.apply(residue)?;
        add(self.map.field.ring, &mut image, summand);
        Ok(image)
    }
}

#[cfg(test)]
mod tests {
    use polystair_core::internal::Share;
    use polystair_field::Zmod;
    use polystair_field::internal::{Internals, with_engine};

    use super::*;

    #[test]
    fn the_recipe_follows_the_field_and_the_degree() {
        let recipe = |prime: u64, degree: usize| {
            with_engine!(Zmod, Zmod::new(prime).unwrap().engine(), |engine| {
                let (k, modulus) = (engine.ring(), engine.encode(&vec![1; degree + 1]).unwrap());
                let ring = QuotientRing::new(k, &modulus, Share::default()).unwrap();
                FrobeniusRecipe::choose(&FiniteField::new(k, "").unwrap(), &ring, 1, 10).0
            })
        };
        assert_eq!(recipe(2, 1000), FrobeniusRecipe::Spreading);
        assert_eq!(recipe(17, 1000), FrobeniusRecipe::Powering);
        assert_eq!(recipe(998_244_353, 20), FrobeniusRecipe::Matrix);
        assert_eq!(recipe(998_244_353, 1000), FrobeniusRecipe::Composition);
    }
}
