//! To a finite ring, and back.

use dashu_int::IBig;
use polystair_core::internal::check_len;
use polystair_core::internal::memory::{collect, try_collect};
use polystair_core::{Error, Result};
use polystair_field::Ring;
use polystair_field::internal::Scalar;

use crate::lift::{Primes, exact_fractions};
use crate::limits::check_size;
use crate::number::limbs::{bits, signed_limbs};
use crate::number::{Integer, Number, Rational, gcd};

/// The image of an integer in a ring.
pub(crate) fn image<K: Ring>(k: &K, integer: &IBig) -> K::Elem {
    let (k, (is_negative, limbs)) = (k.elements(), signed_limbs(integer));
    let size = match *limbs {
        [] => k.zero(),
        [limb] => k.integer(limb),
        _ => {
            let radix = k.add(k.integer(u64::MAX), k.one());
            limbs.iter().rev().fold(k.zero(), |high, &limb| k.mul_add(high, radix, k.integer(limb)))
        }
    };
    if is_negative { k.neg(size) } else { size }
}

/// The image of each number in a ring. Costs a product for each limb, and one inverse if there are fractions.
///
/// # Errors
///
/// `DenominatorNotUnit`; `OutOfMemory`.
///
/// ```
/// use polystair_integer::{Rational, Zmod, reduce};
///
/// assert_eq!(reduce(&Zmod::new(7)?, &[Rational::from(-1), Rational::new(1, 2)?])?, [6, 4]);
/// # Ok::<(), polystair_integer::Error>(())
/// ```
pub fn reduce<K: Ring, N: Number>(k: &K, numbers: &[N]) -> Result<Vec<K::Elem>> {
    let mut images = collect(numbers.iter().map(|number| image(k, number.above())))?;
    if numbers.iter().any(|number| !number.below().is_one()) {
        let inverses = match k.inverses(&collect(numbers.iter().map(|number| image(k, number.below())))?) {
            Err(Error::ElementNotUnit { index }) => Err(Error::DenominatorNotUnit { index }),
            inverses => inverses,
        }?;
        images.iter_mut().zip(inverses).for_each(|(image, inverse)| *image = k.mul(*image, inverse));
    }
    Ok(images)
}

/// The integers that have these images modulo coprime moduli, and the product M of the moduli. Each integer is above
/// −M/2 and at most M/2. Images need not be reduced. The time is quasi-linear in the bits of the result.
///
/// # Errors
///
/// `InvalidModulus` for 0 and 1; `ModuliNotCoprime`; `LengthMismatch` unless there is one list of images for each
/// modulus, and all are equally long; `TooLarge` past the limits on bits; `OutOfMemory`.
///
/// ```
/// use polystair_integer::{Integer, chinese_remainder};
///
/// let (integers, modulus) = chinese_remainder(&[7, 10], &[[2, 6], [3, 9]])?;
/// assert_eq!((integers, modulus), (vec![Integer::from(23), Integer::from(-1)], Integer::from(70)));
/// # Ok::<(), polystair_integer::Error>(())
/// ```
pub fn chinese_remainder(moduli: &[u64], images: &[impl AsRef<[u64]>]) -> Result<(Vec<Integer>, Integer)> {
    check_len("lists of images", moduli.len(), images.len())?;
    let len = images.first().map_or(0, |first| first.as_ref().len());
    images.iter().try_for_each(|images| check_len("images", len, images.as_ref().len()))?;
    if let Some(&modulus) = moduli.iter().find(|&&modulus| modulus < 2) {
        return Err(Error::InvalidModulus { modulus });
    }
    let size: f64 = moduli.iter().map(|&modulus| (modulus as f64).log2()).sum();
    check_size(size, size * len as f64)?;
    let reduced = |(&modulus, images): (&u64, &[u64])| {
        collect(images.iter().map(|&image| if image < modulus { image } else { image % modulus }))
    };
    join(moduli, &try_collect(moduli.iter().zip(images.iter().map(AsRef::as_ref)).map(reduced))?)
}

fn join(moduli: &[u64], planes: &[Vec<u64>]) -> Result<(Vec<Integer>, Integer)> {
    let (Some(first), primes) = (planes.first(), Primes::of_process()) else { return Ok((Vec::new(), Integer::ONE)) };
    let tree = primes.tree_of_moduli(moduli, first.len())?.ok_or_else(|| common_factor(moduli))?;
    let mut integers =
        tree.join(&collect(planes.iter().map(Vec::as_slice))?, first.len(), primes.cutoffs().job_residues)?;
    let near_half = integers.iter_mut().filter(|integer| integer.bits() + 1 >= bits(tree.modulus()));
    near_half.for_each(|integer| integer.0 = tree.centred(&integer.0));
    Ok((integers, Integer(tree.modulus().clone())))
}

/// Names the first modulus that has a factor in common with an earlier one.
fn common_factor(moduli: &[u64]) -> Error {
    let (mut product, shares) = (IBig::ONE, |a: &IBig, b: u64| !gcd(a, &b.into()).is_one());
    let is_repeat = |&modulus: &u64| {
        let is_repeat = shares(&product, modulus);
        product *= modulus;
        is_repeat
    };
    let index = moduli.iter().position(is_repeat).expect("two moduli have a common factor");
    let first = moduli.iter().take_while(|&&modulus| !shares(&modulus.into(), moduli[index])).count();
    Error::ModuliNotCoprime { index, first }
}

/// For each residue, the fraction n/d that has it and whose n² and d² are both below half the modulus. There is at most
/// one. A residue that is an integer over the denominator of earlier ones costs a product, and any other a GCD.
///
/// # Errors
///
/// `NoSmallFraction`; `InvalidModulus` below 2; `OutOfMemory`.
///
/// ```
/// use polystair_integer::{Integer, Rational, rational_reconstruction};
///
/// assert_eq!(rational_reconstruction(&[Integer::from(33)], &Integer::from(101))?, [Rational::new(-2, 3)?]);
/// # Ok::<(), polystair_integer::Error>(())
/// ```
pub fn rational_reconstruction(residues: &[Integer], modulus: &Integer) -> Result<Vec<Rational>> {
    if *modulus <= Integer::ONE {
        return Err(Error::InvalidModulus { modulus: modulus.is_one().into() });
    }
    exact_fractions(residues, &modulus.0)
}
