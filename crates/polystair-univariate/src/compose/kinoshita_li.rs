//! Composition modulo x^n and its transpose, power projection, in O(M(n)·log n): Kinoshita and Li, "Power series
//! composition in near-linear time". Both read coefficients of a fraction over 1 − y·g(x) = Σ g(x)^i·y^i.

use polystair_core::Result;
use polystair_field::internal::{Buffer, Word, WordRing};

use super::graeffe::{Denominator, GraeffeStep};
use crate::series::div_series;
use crate::words::{head, reversed, top, trimmed};

/// Composition with a fixed g modulo x^n. It keeps about 4·n·log₂ n transformed words.
#[derive(Debug)]
pub(super) struct KinoshitaLi<W> {
    ring: WordRing<W>,
    steps: Vec<GraeffeStep<W>>,
    /// The denominator after all steps: a power of 1 − y·g(0).
    last: Buffer<W>,
}

impl<W: Word> KinoshitaLi<W> {
    /// Modulo x^`len`, for `len ≥ 1`.
    pub(super) fn new(k: &WordRing<W>, g: &[W], len: usize) -> Result<Self> {
        let mut denominator = Denominator::new(k, g, len)?;
        let steps = std::iter::from_fn(|| denominator.step(k).transpose()).collect::<Result<_>>()?;
        Ok(Self { ring: k.clone(), steps, last: denominator.last_row(k)? })
    }

    /// f(g), with n coefficients. If F is f reversed, that is the coefficient of y^deg(f) in F(y) / (1 − y·g(x)).
    pub(super) fn compose(&self, f: &[W]) -> Result<Buffer<W>> {
        let (k, width) = (&self.ring, self.last.len() - 1);
        let quotient = divide(k, &reversed(k, f)?, &self.last, f.len())?;
        let (known, mut slice) = (top(&quotient, width), k.zeros(width)?);
        slice[width - known.len()..].copy_from_slice(known);
        self.steps.iter().try_rfold(slice, |slice, step| step.expand(k, &slice))
    }
}

/// Σ_j `form[j]`·\[x^j\] g^i, for each i below `count`. If W is the form reversed, that is the coefficient of
/// x^(n−1) in W(x) / (1 − y·g(x)).
pub(crate) fn power_projection<W: Word>(k: &WordRing<W>, form: &[W], g: &[W], count: usize) -> Result<Buffer<W>> {
    let mut numerator = reversed(k, trimmed(form))?;
    if numerator.is_empty() {
        return k.zeros(count);
    }
    let mut denominator = Denominator::new(k, g, numerator.len())?;
    while let Some(step) = denominator.step(k)? {
        numerator = step.contract(k, &numerator)?;
    }
    divide(k, &numerator, &denominator.last_row(k)?, count)
}

/// The quotient by a series with constant term 1, which is just 1 in the usual case that g(0) = 0.
fn divide<W: Word>(k: &WordRing<W>, numerator: &[W], denominator: &[W], len: usize) -> Result<Buffer<W>> {
    match trimmed(head(denominator, len)) {
        [] | [_] => k.padded(numerator, len),
        denominator => k.written(len, |out| div_series(k, numerator, denominator, out)),
    }
}
