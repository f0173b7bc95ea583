//! The dispatcher of root finding.

use polystair_core::Result;
use polystair_core::internal::memory::extend;
use polystair_core::internal::{RandomWords, Share};
use polystair_field::internal::Word;

use super::equal_degree::Splitter;
use super::tangent_graeffe::find_isolated_roots;
use super::{FiniteField, exact_quotient};
use crate::cutoffs::{Cutoffs, GRAEFFE_POINTS};
use crate::points::from_roots;

/// The share of a round of Graeffe's method in the progress of all that is left.
const ROUND_SHARE: f64 = 0.7;

/// How the roots of a square-free polynomial are found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum RootsRecipe {
    /// With q − 1 = `points`·2^`steps`. Without steps this tries every element.
    TangentGraeffe {
        steps: u64,
        points: usize,
    },
    CantorZassenhaus,
}

impl RootsRecipe {
    fn choose<W: Word>(field: &FiniteField<'_, W>, degree: usize) -> Self {
        let wanted = degree.saturating_mul(*GRAEFFE_POINTS.start()).max(Cutoffs::of(field.ring).least_graeffe_points);
        let steps = (&field.units / wanted).bits().saturating_sub(1).min(field.units.trailing_zeros().unwrap_or(0));
        let is_long = degree > Cutoffs::of(field.ring).least_graeffe_degree.min(steps as usize);
        match usize::try_from(&field.units >> steps) {
            Ok(points) if is_long && points / degree < *GRAEFFE_POINTS.end() => Self::TangentGraeffe { steps, points },
            _ => Self::CantorZassenhaus,
        }
    }
}

/// Whether [`simple_roots`] starts with Graeffe's method at this degree.
pub(super) fn prefers_graeffe<W: Word>(field: &FiniteField<'_, W>, degree: usize) -> bool {
    RootsRecipe::choose(field, degree) != RootsRecipe::CantorZassenhaus
}

/// The roots of a monic square-free polynomial, in no particular order.
pub(super) fn simple_roots<W: Word>(field: &FiniteField<'_, W>, f: &[W], mut share: Share<'_>) -> Result<Vec<W>> {
    let (k, mut stream) = (field.ring, RandomWords::new(0));
    let (mut roots, mut rest) = (Vec::new(), k.copy(f)?);
    while rest.len() > 2 {
        let (degree, known) = (rest.len() - 1, roots.len());
        let RootsRecipe::TangentGraeffe { steps, points } = RootsRecipe::choose(field, degree) else {
            let constants = Splitter::new(field, 1, degree).linear_factors(&rest, share)?;
            return extend(&mut roots, constants.iter().map(|&constant| k.neg(constant))).map(|()| roots);
        };
        let shift = if steps == 0 { W::ZERO } else { field.random(&mut stream) };
        if find_isolated_roots(field, &rest, (steps, points), shift, &mut roots, share.part(ROUND_SHARE))? {
            return Ok(roots);
        }
        (rest, share) = (exact_quotient(k, &rest, &from_roots(k, &roots[known..])?)?, share.part(1.0 - ROUND_SHARE));
    }
    extend(&mut roots, (rest.len() == 2).then(|| k.neg(rest[0]))).map(|()| roots)
}

#[cfg(test)]
mod tests {
    use polystair_field::Zmod;
    use polystair_field::internal::{Internals, with_engine};

    use super::{FiniteField, RootsRecipe};

    #[test]
    fn graeffe_steps_need_a_small_odd_part() {
        let recipe = |prime: u64, degree: usize| {
            with_engine!(Zmod, Zmod::new(prime).unwrap().engine(), |engine| {
                RootsRecipe::choose(&FiniteField::new(engine.ring(), "").unwrap(), degree)
            })
        };
        assert_eq!(recipe(998_244_353, 1 << 14), RootsRecipe::TangentGraeffe { steps: 14, points: 119 << 9 });
        assert_eq!(recipe(1009, 600), RootsRecipe::TangentGraeffe { steps: 0, points: 1008 });
        assert_eq!(recipe(998_244_353, 3), RootsRecipe::CantorZassenhaus);
        assert_eq!(recipe(0xffff_ffff_0000_0001, 1 << 14), RootsRecipe::CantorZassenhaus);
    }
}
