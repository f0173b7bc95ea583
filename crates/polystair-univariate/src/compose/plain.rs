//! f(g) as a polynomial.

use polystair_core::Result;
use polystair_field::internal::{Buffer, Word, WordRing};

use crate::cutoffs::TABULATED_POWERS;
use crate::product::mul;
use crate::shift::taylor_shift;
use crate::words::{add, multiply, trimmed};

#[derive(Debug, PartialEq, Eq)]
enum CompositionRecipe<W> {
    /// For g = `slope`·x + `shift`: a Taylor shift, and then a power of the slope for each coefficient.
    Affine { slope: W, shift: W },
    /// f(g) = low(g) + g^m·high(g), where m is a power of two (Hart and Novocin).
    Halving,
}

impl<W: Word> CompositionRecipe<W> {
    fn choose(g: &[W]) -> Self {
        let coefficient = |power: usize| g.get(power).copied().unwrap_or(W::ZERO);
        if g.len() <= 2 { Self::Affine { slope: coefficient(1), shift: coefficient(0) } } else { Self::Halving }
    }
}

/// f(g), maybe with zeros on top, for f and g without.
pub(crate) fn compose<W: Word>(k: &WordRing<W>, f: &[W], g: &[W]) -> Result<Buffer<W>> {
    if f.len() <= 1 {
        return k.copy(f);
    }
    match CompositionRecipe::choose(g) {
        CompositionRecipe::Affine { slope, shift } if slope == W::ZERO => {
            k.copy(&[f.iter().rfold(W::ZERO, |value, &coefficient| k.add(k.mul(value, shift), coefficient))])
        }
        CompositionRecipe::Affine { slope, shift } => {
            let mut composed = taylor_shift(k, f, shift)?;
            if slope != W::ONE {
                multiply(k, &mut composed, &k.progression(W::ONE, slope, f.len())?);
            }
            Ok(composed)
        }
        CompositionRecipe::Halving => Powers::new(k, g, f.len())?.compose(f),
    }
}

/// The powers of g that halving needs.
struct Powers<'a, W> {
    k: &'a WordRing<W>,
    /// g^0, g^1, …, up to [`TABULATED_POWERS`].
    first: Vec<Buffer<W>>,
    /// The repeated squares of the last of those.
    squares: Vec<Buffer<W>>,
}

impl<'a, W: Word> Powers<'a, W> {
    /// For an f with so many coefficients.
    fn new(k: &'a WordRing<W>, g: &[W], len: usize) -> Result<Self> {
        let (mut first, mut squares) = (vec![k.copy(&[W::ONE])?, k.copy(g)?], Vec::new());
        for power in 2..len.min(TABULATED_POWERS + 1) {
            first.push(mul(k, &first[power / 2], &first[power - power / 2])?);
        }
        while TABULATED_POWERS << (squares.len() + 1) < len {
            let root = squares.last().unwrap_or(&first[TABULATED_POWERS]);
            squares.push(mul(k, root, root)?);
        }
        Ok(Self { k, first, squares })
    }

    fn compose(&self, f: &[W]) -> Result<Buffer<W>> {
        // A half that is zero costs nothing, so few terms take few products.
        let (k, f) = (self.k, trimmed(f));
        if let Some(powers) = self.first.get(..f.len()) {
            let mut sum = k.zeros(powers.iter().map(|power| power.len()).max().unwrap_or(0))?;
            for (&coefficient, power) in f.iter().zip(powers).filter(|term| *term.0 != W::ZERO) {
                k.add_scaled(&mut sum[..power.len()], power, coefficient);
            }
            return Ok(sum);
        }
        let squarings = ((f.len() - 1) / TABULATED_POWERS).ilog2() as usize;
        let power = squarings.checked_sub(1).map_or(&self.first[TABULATED_POWERS], |last| &self.squares[last]);
        let (low, high) = f.split_at(TABULATED_POWERS << squarings);
        let (low, high) = (self.compose(low)?, mul(k, &self.compose(high)?, power)?);
        // With zero divisors, the low part may be the longer.
        let (mut sum, other) = if high.len() >= low.len() { (high, low) } else { (low, high) };
        add(k, &mut sum, &other);
        Ok(sum)
    }
}

#[cfg(test)]
mod tests {
    use super::CompositionRecipe::{self, Affine, Halving};

    #[test]
    fn lines_take_a_shift() {
        assert_eq!(CompositionRecipe::choose(&[3_u32, 5]), Affine { slope: 5, shift: 3 });
        assert_eq!(CompositionRecipe::choose(&[3_u32, 5, 1]), Halving);
    }
}
