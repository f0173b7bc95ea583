//! Composition modulo a polynomial, and of power series.

mod brent_kung;
mod graeffe;
mod kinoshita_li;
mod modular;
mod plain;
mod reversion;
mod shrinking;
mod table;

use brent_kung::BrentKung;
pub(crate) use brent_kung::try_map;
use kinoshita_li::KinoshitaLi;
pub(crate) use kinoshita_li::power_projection;
pub(crate) use modular::Factor;
pub use modular::ModularProducts;
pub(crate) use plain::compose;
use polystair_core::{Error, Result};
use polystair_field::internal::{Buffer, Word, WordRing};
pub(crate) use reversion::revert_series;
use shrinking::ShrinkingSteps;

use crate::cutoffs::Cutoffs;
use crate::division::{check_divisor, div_rem};
use crate::words::{head, trimmed};

/// How a [`Composition`](crate::Composition) computes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum CompositionMethod {
    /// The faster of those that apply.
    #[default]
    Auto,
    /// Brent and Kung's baby steps and giant steps, for any modulus.
    BrentKung,
    /// Kinoshita and Li's Graeffe steps, for a modulus that is a monomial.
    KinoshitaLi,
}

/// The algorithms that a [`CompositionMethod`] stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum ComposerRecipe {
    BrentKung,
    /// The same method, where Q is nilpotent and products are short.
    Shrinking,
    KinoshitaLi,
}

/// What the choice depends on.
#[derive(Clone, Copy)]
struct Problem {
    /// That of R.
    degree: usize,
    is_monomial: bool,
    /// Whether, beyond that, Q has no constant term.
    is_nilpotent: bool,
    /// The coefficients of P that count.
    terms: usize,
}

impl ComposerRecipe {
    fn choose(cutoffs: &Cutoffs, method: CompositionMethod, problem: Problem) -> Result<Self> {
        use CompositionMethod::{Auto, BrentKung, KinoshitaLi};
        match method {
            Auto | BrentKung if problem.is_nilpotent && problem.degree <= cutoffs.shrinking_len => Ok(Self::Shrinking),
            Auto if problem.is_monomial && problem.terms >= cutoffs.series_composition_terms => Ok(Self::KinoshitaLi),
            Auto | BrentKung => Ok(Self::BrentKung),
            KinoshitaLi => problem.is_monomial.then_some(Self::KinoshitaLi).ok_or(Error::ModulusNotMonomial),
        }
    }
}

/// Composition with a fixed Q modulo a fixed R.
#[derive(Debug)]
pub(crate) struct Composer<W> {
    /// No later coefficient of P changes the result.
    significant_terms: usize,
    /// `None` for a constant R.
    algorithm: Option<Algorithm<W>>,
}

#[derive(Debug)]
enum Algorithm<W> {
    BrentKung(Box<BrentKung<W>>),
    Shrinking(ShrinkingSteps<W>),
    KinoshitaLi(KinoshitaLi<W>),
}

impl<W: Word> Composer<W> {
    /// To be used `uses` times, on P of `terms` coefficients.
    pub(crate) fn new(
        k: &WordRing<W>,
        q: &[W],
        r: &[W],
        method: CompositionMethod,
        terms: usize,
        uses: usize,
    ) -> Result<Self> {
        let (r, leading_inverse) = check_divisor(k, r)?;
        let degree = r.len() - 1;
        let is_monomial = r[..degree].iter().all(|&word| word == W::ZERO);
        let is_nilpotent = is_monomial && q.first().is_none_or(|&constant| constant == W::ZERO);
        let significant_terms = if is_nilpotent { degree } else { usize::MAX };
        let terms = terms.min(significant_terms);
        let problem = Problem { degree, is_monomial, is_nilpotent, terms };
        let (recipe, all_terms) =
            (ComposerRecipe::choose(Cutoffs::of(k), method, problem)?, terms.saturating_mul(uses));
        let algorithm = match recipe {
            _ if degree == 0 => None,
            ComposerRecipe::KinoshitaLi => Some(Algorithm::KinoshitaLi(KinoshitaLi::new(k, q, degree)?)),
            ComposerRecipe::Shrinking => Some(Algorithm::Shrinking(ShrinkingSteps::new(k, q, degree, all_terms)?)),
            ComposerRecipe::BrentKung => {
                let q = k.padded(&div_rem(k, if is_monomial { head(q, degree) } else { q }, r)?.1, degree)?;
                Some(Algorithm::BrentKung(Box::new(BrentKung::new(k, q, r, leading_inverse, all_terms)?)))
            }
        };
        Ok(Self { significant_terms, algorithm })
    }

    /// P(Q) rem R, with as many coefficients as the degree of R.
    pub(crate) fn compose(&self, p: &[W]) -> Result<Buffer<W>> {
        let p = trimmed(head(p, self.significant_terms));
        match &self.algorithm {
            None => Ok(Buffer::default()),
            Some(Algorithm::BrentKung(plan)) => plan.compose(p),
            Some(Algorithm::Shrinking(plan)) => plan.compose(p),
            Some(Algorithm::KinoshitaLi(plan)) => plan.compose(p),
        }
    }

    pub(crate) fn method(&self) -> CompositionMethod {
        match self.algorithm {
            Some(Algorithm::BrentKung(_) | Algorithm::Shrinking(_)) => CompositionMethod::BrentKung,
            // A constant is a monomial.
            Some(Algorithm::KinoshitaLi(_)) | None => CompositionMethod::KinoshitaLi,
        }
    }
}

/// P(Q) rem R, with as many coefficients as the degree of R.
pub(crate) fn compose_mod<W: Word>(k: &WordRing<W>, p: &[W], q: &[W], r: &[W]) -> Result<Buffer<W>> {
    Composer::new(k, q, r, CompositionMethod::Auto, trimmed(p).len(), 1)?.compose(p)
}

/// f(g) modulo x^`len`.
pub(crate) fn compose_series<W: Word>(k: &WordRing<W>, f: &[W], g: &[W], len: usize) -> Result<Buffer<W>> {
    let mut monomial = k.zeros(len + 1)?;
    monomial[len] = W::ONE;
    compose_mod(k, f, g, &monomial)
}
