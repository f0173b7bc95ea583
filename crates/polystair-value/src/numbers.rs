//! What only values over Z and Q can do: contents, and the ways between them and the finite rings.

use polystair_core::internal::memory::{collect, try_collect};
use polystair_core::{Error, Result};
use polystair_field::{Domain, Ring, Zmod};
use polystair_integer::{self as integer, Integer, Integers, Number, Rational, Rationals};
use polystair_lattice::LowerSet;

use crate::{MultiPoly, Poly, Series, coefficients};

impl<K: Domain> Poly<K> {
    fn stored(&self) -> Result<&[K::Coefficient]> {
        Ok(self.coefficients())
    }

    /// The same variable, with these reduced coefficients of another ring.
    fn over<L: Domain>(&self, k: &L, coefficients: Vec<L::Coefficient>) -> Result<Poly<L>> {
        Ok(Poly::from_reduced(k, self.variable().into(), coefficients))
    }

    /// The polynomials with as many coefficients each, and one that has their variable.
    fn aligned_images(images: &[Self]) -> Result<(Self, Vec<Vec<K::Coefficient>>)> {
        let longest = images.iter().max_by_key(|image| image.coefficients().len()).ok_or(NO_IMAGES)?;
        if let Some(other) =
            images.iter().find(|image| image.degree() > Some(0) && image.variable() != longest.variable())
        {
            return Err(Error::NameMismatch {
                variable: 0,
                left: longest.variable().into(),
                right: other.variable().into(),
            });
        }
        let pad = |image: &Self| coefficients::padded(image.base(), image.coefficients(), longest.coefficients().len());
        Ok((longest.with(Vec::new()), try_collect(images.iter().map(pad))?))
    }
}

impl<K: Domain> MultiPoly<K> {
    /// The coefficients, unless there is no memory for a sum that `+=` has put off.
    fn stored(&self) -> Result<&[K::Coefficient]> {
        Ok(&self.dense()?.coefficients)
    }

    /// The same variables and shape, with these reduced coefficients of another ring.
    fn over<L: Domain>(&self, k: &L, coefficients: Vec<L::Coefficient>) -> Result<MultiPoly<L>> {
        Ok(MultiPoly::from_reduced(&self.ring().with_base(k)?, self.shape().clone(), coefficients))
    }

    /// The coefficients of each polynomial on the union of the shapes, and one that has that shape.
    fn aligned_images(images: &[Self]) -> Result<(Self, Vec<Vec<K::Coefficient>>)> {
        Self::on_one_shape(&collect(images)?, LowerSet::union)
    }

    fn on_one_shape(
        images: &[&Self],
        join: fn(&LowerSet, &LowerSet) -> Result<LowerSet>,
    ) -> Result<(Self, Vec<Vec<K::Coefficient>>)> {
        let first = images.first().ok_or(NO_IMAGES)?;
        let shape = images.iter().try_fold(first.dense()?.shape.clone(), |shape, image| {
            first.ring().symbols().check_same(image.ring().symbols())?;
            join(&shape, &image.dense()?.shape)
        })?;
        let moved = images.iter().map(|image| image.reshape(&shape).map(Self::into_coefficients));
        Ok((first.reshape(&shape)?, try_collect(moved)?))
    }
}

impl<K: Domain> Series<K> {
    fn stored(&self) -> Result<&[K::Coefficient]> {
        self.polynomial().stored()
    }

    fn over<L: Domain>(&self, k: &L, coefficients: Vec<L::Coefficient>) -> Result<Series<L>> {
        self.polynomial().over(k, coefficients).map(Series::from_known_terms)
    }

    /// The coefficients of each series where all are known, and one that has that shape.
    fn aligned_images(images: &[Self]) -> Result<(Self, Vec<Vec<K::Coefficient>>)> {
        let (model, aligned) =
            MultiPoly::on_one_shape(&collect(images.iter().map(Self::polynomial))?, LowerSet::intersection)?;
        Ok((Self::from_known_terms(model), aligned))
    }
}

const NO_IMAGES: Error = Error::LengthMismatch { what: "images", expected: 1, found: 0 };

// The methods that are not generic are `inline`, so that only the programs that call them compile them.
macro_rules! conversions {
    ($($type:ident)*) => {$(
        impl<K: Domain> $type<K> {
            /// The value over `k` with the image of each non-zero coefficient, in the same variables.
            ///
            /// # Errors
            ///
            /// Only `OutOfMemory`.
            pub fn map_coefficients<L: Domain>(
                &self,
                k: &L,
                mut image: impl FnMut(&K::Coefficient) -> L::Coefficient,
            ) -> Result<$type<L>> {
                let zero = self.coefficient_ring().coefficient(0);
                let images = self.stored()?.iter().map(|value| if *value == zero { k.coefficient(0) } else { image(value) });
                let mut images = collect(images)?;
                coefficients::reduce(k, &mut images);
                self.over(k, images)
            }
        }

        /// Over [`Integers`] and [`Rationals`].
        impl<K: Domain<Coefficient: Number>> $type<K> {
            /// The positive number that leaves coprime integers when it is divided out, or 0 for zero. It costs a GCD for
            /// each coefficient.
            pub fn content(&self) -> Result<K::Coefficient> {
                Ok(integer::content(self.stored()?))
            }

            /// The quotient by the [`content`](Self::content), which keeps the signs. That of zero is zero.
            pub fn primitive_part(&self) -> Result<Self> {
                match self.content()? {
                    content if content == self.coefficient_ring().coefficient(0) => self.try_clone(),
                    content => self.div_scalar(content),
                }
            }

            /// The image in a finite ring, in the same variables.
            ///
            /// # Errors
            ///
            /// `DenominatorNotUnit`, with the index in [`coefficients`](Self::coefficients).
            pub fn reduce<R: Ring>(&self, k: &R) -> Result<$type<R>> {
                self.over(k, integer::reduce(k, self.stored()?)?)
            }
        }

        impl $type<Integers> {
            /// The same value over Q. It fails only if memory runs out.
            #[inline]
            pub fn to_rationals(&self) -> Result<$type<Rationals>> {
                self.map_coefficients(&Rationals, |value| value.into())
            }

            /// The value with these images whose coefficients are nearest to zero, and the product of the moduli. This
            /// undoes [`reduce`](Self::reduce) once that product is more than twice each coefficient.
            ///
            /// # Errors
            ///
            /// `ModuliNotCoprime`; `VariableMismatch` or `NameMismatch`; `LengthMismatch` if there is no image.
            #[inline]
            pub fn chinese_remainder(images: &[$type<Zmod>]) -> Result<(Self, Integer)> {
                let moduli = collect(images.iter().map(|image| image.coefficient_ring().modulus()))?;
                let (model, residues) = $type::aligned_images(images)?;
                let (integers, modulus) = integer::chinese_remainder(&moduli, &residues)?;
                Ok((model.over(&Integers, integers)?, modulus))
            }

            /// The value over Q that agrees with this one modulo `modulus`, and has no numerator or denominator past
            /// about √(`modulus`/2). There is at most one.
            ///
            /// # Errors
            ///
            /// `NoSmallFraction`, which more moduli may mend; `InvalidModulus`.
            #[inline]
            pub fn reconstruct_rationals(&self, modulus: &Integer) -> Result<$type<Rationals>> {
                self.over(&Rationals, integer::rational_reconstruction(self.stored()?, modulus)?)
            }
        }

        impl $type<Rationals> {
            /// The same value over Z.
            ///
            /// # Errors
            ///
            /// `NotInteger`.
            #[inline]
            pub fn to_integers(&self) -> Result<$type<Integers>> {
                let whole = |value: &Rational| value.try_into().map_err(|_| Error::NotInteger { what: "a coefficient" });
                self.over(&Integers, try_collect(self.stored()?.iter().map(whole))?)
            }

            /// d times this value, and d, which is the least common multiple of the denominators.
            ///
            /// # Errors
            ///
            /// `TooLarge` past the limit on bits.
            #[inline]
            pub fn clear_denominators(&self) -> Result<($type<Integers>, Integer)> {
                let (numerators, denominator) = integer::clear_denominators(self.stored()?)?;
                Ok((self.over(&Integers, numerators)?, denominator))
            }
        }
    )*};
}

conversions!(Poly MultiPoly Series);
