//! Common factors and common denominators.

use std::borrow::Cow;

use dashu_int::IBig;
use polystair_algebra::{Operand, Polynomial};
use polystair_core::Result;
use polystair_core::internal::memory::collect;
use polystair_lattice::LowerSet;

use crate::context::build_numbers;
use crate::costs::REDUCED_FRACTION;
use crate::cutoffs::JOB_FRACTIONS;
use crate::limits::check_size;
use crate::number::limbs::{bits, log_size};
use crate::number::{AsFraction, Integer, Number, Rational, gcd, lcm, of_fraction};
use crate::shapes::{cloned, first_printed, least};
use crate::sizes::Sizes;

/// The greatest c ≥ 0 of which each number is an integer multiple, or 0 if all are zero. Costs a GCD for each number.
///
/// ```
/// use polystair_integer::{Rational, content};
///
/// assert_eq!(content(&[Rational::new(-4, 3)?, Rational::new(2, 5)?]), Rational::new(2, 15)?);
/// # Ok::<(), polystair_integer::Error>(())
/// ```
pub fn content<N: Number>(numbers: &[N]) -> N {
    N::of_quotient(common_factor(numbers), &numbers.iter().map(N::below).fold(IBig::ONE, lcm))
}

/// The numerators over the least common denominator, and that denominator.
///
/// # Errors
///
/// `TooLarge` past the limits on bits; `OutOfMemory`.
pub fn clear_denominators(fractions: &[Rational]) -> Result<(Vec<Integer>, Integer)> {
    let denominator = common_denominator(fractions)?;
    Ok((numerators_over(fractions, &denominator)?.into_owned(), Integer(denominator)))
}

/// The GCD of the numerators.
fn common_factor<N: Number>(numbers: &[N]) -> IBig {
    // Starting from the shortest keeps every GCD short.
    let non_zero = numbers.iter().filter(|number| !number.vanishes());
    let shortest = non_zero.clone().take(JOB_FRACTIONS).min_by_key(|number| number.limb_count());
    let mut factor = IBig::ZERO;
    for number in shortest.into_iter().chain(non_zero) {
        factor = gcd(&factor, number.above());
        if factor.is_one() {
            break;
        }
    }
    factor
}

/// The least common denominator, unless it has more than `most_bits`.
pub(crate) fn common_denominator_within<N: Number>(numbers: &[N], most_bits: u64) -> Result<Option<IBig>> {
    let mut common = IBig::ONE;
    // The last denominator of a series is often a multiple of the others.
    for number in numbers.iter().rev().filter(|number| N::HAS_DENOMINATOR && !number.below().is_one()) {
        common = lcm(common, number.below());
        if bits(&common) > most_bits {
            return Ok(None);
        }
        check_size(bits(&common) as f64, 0.0)?;
    }
    Ok(Some(common))
}

pub(crate) fn common_denominator<N: Number>(numbers: &[N]) -> Result<IBig> {
    Ok(common_denominator_within(numbers, u64::MAX)?.expect("no integer is that long"))
}

/// The numbers times a common denominator.
pub(crate) fn numerators_over<'a, N: Number>(numbers: &'a [N], denominator: &IBig) -> Result<Cow<'a, [Integer]>> {
    if let Some(integers) = N::as_integer_slice(numbers) {
        return Ok(Cow::Borrowed(integers));
    }
    check_size(0.0, log_size(denominator) * numbers.iter().filter(|number| !number.vanishes()).count() as f64)?;
    let numerator = |number: &N| match number.below() {
        below if below == denominator || number.vanishes() => Integer(number.above().clone()),
        below => Integer(number.above() * (denominator / below)),
    };
    collect(numbers.iter().map(numerator)).map(Cow::Owned)
}

/// The number `quotient(index, integer)` for each integer.
pub(crate) fn to_quotients<N: Number>(
    mut integers: Vec<Integer>,
    quotient: impl Fn(usize, IBig) -> N + Sync,
) -> Result<Vec<N>> {
    let (len, jobs) = (integers.len(), (0..).step_by(JOB_FRACTIONS).zip(integers.chunks_mut(JOB_FRACTIONS)));
    build_numbers((len, JOB_FRACTIONS), REDUCED_FRACTION * len as f64, jobs, |(start, integers), numbers| {
        for ((index, integer), number) in (start..).zip(integers).zip(numbers) {
            *number = quotient(index, std::mem::take(&mut integer.0));
        }
        Ok(())
    })
}

/// The integers times a factor, which has to be a number of this kind.
pub(crate) fn scaled<N: Number>(integers: Vec<Integer>, factor: &Rational) -> Result<Vec<N>> {
    if factor.is_one() {
        return N::of_integer_vec(integers);
    }
    let (sizes, height) = (Sizes::of(&integers), factor.log_height());
    check_size(sizes.largest() + log_size(factor.above()), sizes.terms as f64 * height)?;
    // A product of fractions leaves the numerator of the factor out of its GCD.
    if N::HAS_DENOMINATOR && bits(factor.above()) > u64::BITS.into() {
        let factor: N = of_fraction(factor.clone());
        return to_quotients(integers, |_, integer| match N::from(Integer(integer)) {
            zero if zero.vanishes() => zero,
            number => number.times(&factor),
        });
    }
    to_quotients(integers, |_, integer| N::of_quotient(integer * factor.above(), factor.below()))
}

/// The integers over a denominator.
pub(crate) fn divided<N: Number>(integers: Vec<Integer>, denominator: &IBig) -> Result<Vec<N>> {
    scaled(integers, &Rational::of_quotient(IBig::ONE, denominator))
}

/// A polynomial as a number times a primitive one on its least shape, whose first printed coefficient is positive.
pub(crate) struct Primitive<'a> {
    /// Zero for zero.
    pub(crate) scale: Rational,
    pub(crate) shape: LowerSet,
    pub(crate) integers: Cow<'a, [Integer]>,
}

impl<'a> Primitive<'a> {
    pub(crate) fn of<N: Number>(f: Operand<'a, N>) -> Result<Self> {
        let (shape, f) = least(f)?;
        if shape.is_empty() {
            return Ok(Self { scale: Rational::ZERO, shape, integers: Cow::Borrowed(&[]) });
        }
        let denominator = common_denominator(&f)?;
        let factor = common_factor(&f) * f[first_printed(&shape)].above().signum();
        let mut integers = match f {
            Cow::Borrowed(f) => numerators_over(f, &denominator)?,
            Cow::Owned(f) => Cow::Owned(cloned(&numerators_over(&f, &denominator)?)?),
        };
        if !factor.is_one() {
            integers = Cow::Owned(collect(integers.iter().map(|integer| Integer(&integer.0 / &factor)))?);
        }
        Ok(Self { scale: Rational::of_quotient(factor, &denominator), shape, integers })
    }

    pub(crate) fn operand(&self) -> Operand<'_, Integer> {
        (&self.shape, &self.integers)
    }

    pub(crate) fn into_polynomial(self) -> Result<Polynomial<Integer>> {
        match self.integers {
            Cow::Borrowed(integers) => Ok((self.shape, cloned(integers)?)),
            Cow::Owned(integers) => Ok((self.shape, integers)),
        }
    }
}
