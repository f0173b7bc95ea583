//! The lengths of the coefficients in a text over Z or Q. They are bounded before any arithmetic.
//!
//! The *norm* of a polynomial is the sum of the absolute values of its coefficients. That of a product is at most the
//! product of the norms, so the tree of a text gives a bound on it, and likewise a common denominator. Norms are kept as
//! binary logarithms, with −∞ for zero.

use std::f64::consts::LOG2_10;

use polystair_lattice::LowerSet;

use super::Parsed;
use super::characters::{digits, small_integer};
use super::sizing::SizedText;
use super::syntax::{Base, Bracket, Limit, Scalar, Term};
use crate::cutoffs::{COEFFICIENT_BITS_PER_BYTE, TEXT_PRODUCTS_FACTOR, TEXT_TERMS_PER_COEFFICIENT_BIT};

/// Refuses a text whose expansion may have too long a coefficient, or too many bits in all.
pub(super) fn check_bits(
    sized: &SizedText<'_>,
    constant_bits: &dyn Fn(usize) -> u64,
    text_len: usize,
    limit: Limit,
) -> Parsed<()> {
    let longest =
        (limit.terms / TEXT_TERMS_PER_COEFFICIENT_BIT).max(text_len.saturating_mul(COEFFICIENT_BITS_PER_BYTE));
    let total = 64.0 * TEXT_PRODUCTS_FACTOR as f64 * limit.terms.max(text_len) as f64;
    let known = sized.precision.as_ref().map(|precision| &precision.known);
    let truncation =
        known.map(|known| Truncation { degree: known.degree().unwrap_or(0).into(), terms: terms_in(known) });
    let mut meter = Meter { constant_bits, limit, truncation, longest: longest as f64, total, spent: 0.0 };
    sized.tree.moduli.iter().try_for_each(|modulus| meter.scalar(modulus).map(drop))?;
    meter.sum(&sized.tree.sum, Height::ONE, terms_in(&sized.shape)).map(drop)
}

fn terms_in(shape: &LowerSet) -> f64 {
    shape.len().max(1) as f64
}

fn log_sum(a: f64, b: f64) -> f64 {
    let (low, high) = (a.min(b), a.max(b));
    if low == f64::NEG_INFINITY { high } else { high + (1.0 + (low - high).exp2()).log2() }
}

/// A multiple of a common denominator: `word` times a number of so many more bits. Keeping a word exact lets many
/// terms share a small denominator.
#[derive(Clone, Copy)]
struct Denominator {
    word: u64,
    more_bits: f64,
}

impl Denominator {
    const ONE: Self = Self { word: 1, more_bits: 0.0 };

    fn of_bits(more_bits: f64) -> Self {
        Self { word: 1, more_bits }
    }

    fn bits(self) -> f64 {
        (self.word as f64).log2() + self.more_bits
    }

    fn times(self, other: Self) -> Self {
        match self.word.checked_mul(other.word) {
            Some(word) => Self { word, more_bits: self.more_bits + other.more_bits },
            None => Self { word: other.word, more_bits: self.bits() + other.more_bits },
        }
    }

    fn lcm(self, other: Self) -> Self {
        let (mut gcd, mut rest) = (self.word, other.word);
        while rest != 0 {
            (gcd, rest) = (rest, gcd % rest);
        }
        Self { word: self.word / gcd, ..self }.times(other)
    }
}

/// Bounds on a number or a polynomial.
#[derive(Clone, Copy)]
struct Height {
    norm: f64,
    denominator: Denominator,
}

impl Height {
    const ZERO: Self = Self { norm: f64::NEG_INFINITY, denominator: Denominator::ONE };
    const ONE: Self = Self::integer(0.0);

    const fn integer(norm: f64) -> Self {
        Self { norm, denominator: Denominator::ONE }
    }

    /// Those of a numerator or of a denominator, whichever is longer.
    fn bits(self) -> f64 {
        self.norm.max(0.0) + self.denominator.bits()
    }

    fn plus(self, other: Self) -> Self {
        Self { norm: log_sum(self.norm, other.norm), denominator: self.denominator.lcm(other.denominator) }
    }

    fn times(self, other: Self) -> Self {
        Self { norm: self.norm + other.norm, denominator: self.denominator.times(other.denominator) }
    }

    fn power(self, exponent: u64) -> Self {
        match (exponent, exponent as f64) {
            (0, _) => Self::ONE,
            (1, _) => self,
            (_, times) => {
                Self { norm: times * self.norm, denominator: Denominator::of_bits(times * self.denominator.bits()) }
            }
        }
    }

    /// That of the inverse of a number, whose numerator and denominator change places.
    fn inverse(self) -> Self {
        let below = self.denominator.bits();
        Self { norm: below, denominator: Denominator::of_bits((self.norm + below).max(0.0)) }
    }
}

/// What a series keeps.
#[derive(Clone, Copy)]
struct Truncation {
    degree: f64,
    terms: f64,
}

/// Bounds on a polynomial. The constant term stands apart, since it decides how the terms of a series grow.
#[derive(Clone, Copy)]
struct Bounds {
    constant: Height,
    /// The norm of the other terms.
    rest: f64,
    /// That of all terms.
    denominator: Denominator,
    /// The number of non-zero terms.
    terms: f64,
}

impl Bounds {
    fn number(constant: Height) -> Self {
        Self { constant, rest: f64::NEG_INFINITY, denominator: constant.denominator, terms: 1.0 }
    }

    fn whole(self) -> Height {
        Height { norm: log_sum(self.constant.norm, self.rest), denominator: self.denominator }
    }

    /// After a product by a variable.
    fn shifted(self) -> Self {
        Self { constant: Height::ZERO, rest: self.whole().norm, ..self }
    }

    fn plus(self, other: Self) -> Self {
        Self {
            constant: self.constant.plus(other.constant),
            rest: log_sum(self.rest, other.rest),
            denominator: self.denominator.lcm(other.denominator),
            terms: self.terms + other.terms,
        }
    }

    fn times(self, other: Self) -> Self {
        Self {
            constant: self.constant.times(other.constant),
            rest: log_sum(self.constant.norm + other.rest, self.rest + other.whole().norm),
            denominator: self.denominator.times(other.denominator),
            terms: self.terms * other.terms,
        }
    }

    /// A series keeps only the first few summands of (c + r)^e = Σ C(e, j)·c^(e − j)·r^j.
    fn power(self, exponent: u64, truncation: Option<Truncation>) -> Self {
        if exponent == 1 {
            return self;
        }
        let (Height { norm, denominator }, times) = (self.whole().power(exponent), exponent as f64);
        let (mut rest, mut below) = (norm, denominator.bits());
        if let Some(Truncation { degree, .. }) = truncation {
            rest = rest.min(times * self.constant.norm.max(0.0) + degree * ((times + 1.0).log2() + self.rest.max(0.0)));
            below = below.min(times * self.constant.denominator.bits() + degree * self.denominator.bits());
        }
        let terms = self.terms.powf(times).min((times + 1.0).powf(self.terms - 1.0));
        Self { constant: self.constant.power(exponent), rest, denominator: Denominator::of_bits(below), terms }
    }

    /// 1/(c − r) = Σ r^j/c^(j + 1).
    fn inverse(self, Truncation { degree, terms }: Truncation) -> Self {
        let constant = self.constant.inverse();
        let rest = constant.norm + degree * (self.rest + constant.norm).max(0.0) + (degree + 1.0).log2();
        let below = (degree + 1.0) * constant.denominator.bits() + degree * self.denominator.bits();
        Self { constant, rest, denominator: Denominator::of_bits(below), terms }
    }
}

/// Follows the steps of [`expand`](super::expand), and charges each for its result.
struct Meter<'a> {
    constant_bits: &'a dyn Fn(usize) -> u64,
    limit: Limit,
    truncation: Option<Truncation>,
    /// The most bits in one coefficient, and in all.
    longest: f64,
    total: f64,
    spent: f64,
}

impl Meter<'_> {
    /// `factor` times a sum whose shape has `room` for so many terms.
    fn sum(&mut self, sum: &[Term<'_>], factor: Height, room: f64) -> Parsed<Bounds> {
        let mut total = Bounds { terms: 0.0, ..Bounds::number(Height::ZERO) };
        for term in sum {
            let factor = self.coefficient(term, factor)?;
            let part = match &term.brackets[..] {
                [] => Bounds::number(factor),
                [Bracket { sum, shape: None, .. }] => self.sum(sum, factor, room)?,
                brackets => {
                    let product = self.product(brackets, room)?;
                    self.charge(product.times(Bounds::number(factor)), room, term.at)?
                }
            };
            total = total.plus(if term.monomial.is_empty() { part } else { part.shifted() });
        }
        Ok(total)
    }

    fn product(&mut self, brackets: &[Bracket<'_>], room: f64) -> Parsed<Bounds> {
        let product = if let [Bracket { at, sum, power, inverted, shape }] = brackets {
            let mut base = self.sum(sum, Height::ONE, shape.as_ref().map_or(room, terms_in))?;
            if let Some(truncation) = self.truncation.filter(|_| *inverted) {
                base = self.charge(base.inverse(truncation), room, *at)?;
            }
            base.power(*power, self.truncation)
        } else {
            let (low, high) = brackets.split_at(brackets.len() / 2);
            self.product(low, room)?.times(self.product(high, room)?)
        };
        self.charge(product, room, brackets[0].at)
    }

    fn coefficient(&mut self, term: &Term<'_>, factor: Height) -> Parsed<Height> {
        self.charge_number(factor, term.at)?;
        term.scalars.iter().try_fold(factor, |product, scalar| {
            let product = product.times(self.scalar(scalar)?);
            self.charge_number(product, scalar.at)
        })
    }

    fn scalar(&mut self, &Scalar { at, ref base, power, inverted }: &Scalar<'_>) -> Parsed<Height> {
        let base = match base {
            Base::Integer(token) => match small_integer(token).map(|word| word.max(1)) {
                Some(word) if inverted && power == 1 => {
                    return Ok(Height {
                        norm: -(word as f64).log2(),
                        denominator: Denominator { word, more_bits: 0.0 },
                    });
                }
                Some(word) => Height::integer((word as f64).log2()),
                None => Height::integer(digits(token).count() as f64 * LOG2_10),
            },
            Base::Constant(index) => {
                let bits = (self.constant_bits)(*index) as f64;
                Height { norm: bits, denominator: Denominator::of_bits(bits) }
            }
            Base::Sum(sum) => self.sum(sum, Height::ONE, 1.0)?.whole(),
            // These belong to extension fields, and are refused unread.
            Base::Coordinates(_) | Base::Powers(_) => Height::ONE,
        };
        let value = self.charge_number(base.power(power), at)?;
        Ok(if inverted { value.inverse() } else { value })
    }

    fn charge_number(&mut self, number: Height, at: usize) -> Parsed<Height> {
        self.charge(Bounds::number(number), 1.0, at).map(|_| number)
    }

    fn charge(&mut self, bounds: Bounds, room: f64, at: usize) -> Parsed<Bounds> {
        // A series finds even the products that it drops, which the shape of their sum does not hold.
        let terms = bounds.terms.min(self.truncation.map_or(room, |truncation| truncation.terms));
        let bits = bounds.whole().bits();
        self.spent += terms * bits;
        if bits > self.longest {
            Err(self.limit.fault(at, &format!("too large: a coefficient may have more than {} bits", self.longest)))
        } else if self.spent > self.total {
            Err(self
                .limit
                .fault(at, &format!("too large: the coefficients may have more than {} bits in all", self.total)))
        } else {
            Ok(Bounds { terms, ..bounds })
        }
    }
}
