//! The parts of a text without variables: coefficients, and what it says of its ring.

use polystair_field::Domain;
use polystair_field::internal::{CoefficientArithmetic, big_integer};

use super::characters::digits;
use super::syntax::{Base, Scalar, Term, Tree};
use super::{Fault, Parsed};
use crate::{PolyRing, dispatch};

pub(super) struct Scalars<'r, K: Domain> {
    pub(super) ring: &'r PolyRing<K>,
}

impl<K: Domain> Scalars<'_, K> {
    /// `factor` times the sign and the scalars of a term.
    pub(super) fn coefficient(&self, term: &Term<'_>, factor: &K::Coefficient) -> Parsed<K::Coefficient> {
        let (k, mut product) = (self.ring.base().coefficient_arithmetic(), factor.clone());
        if term.negative {
            k.negate(&mut product);
        }
        term.scalars.iter().try_fold(product, |product, scalar| Ok(k.mul(&product, &self.scalar(scalar)?)))
    }

    /// The sum of some terms without variables, each times its factor.
    fn combination<'t>(
        &self,
        terms: &mut dyn Iterator<Item = (&'t Term<'t>, &K::Coefficient)>,
    ) -> Parsed<K::Coefficient> {
        let k = self.ring.base().coefficient_arithmetic();
        let mut total = k.zero();
        for (term, factor) in terms {
            k.add_assign(&mut total, &self.coefficient(term, factor)?);
        }
        Ok(total)
    }

    fn scalar(&self, &Scalar { at, ref base, power, inverted }: &Scalar<'_>) -> Parsed<K::Coefficient> {
        let (k, fault) = (self.ring.base().coefficient_arithmetic(), |error| Fault::caused_by(at, error));
        let base = match base {
            Base::Integer(text) => dispatch::read_integer(self.ring.base(), text).map_err(fault)?,
            Base::Constant(index) => self.ring.constants()[*index].clone(),
            Base::Sum(sum) => self.combination(&mut sum.iter().zip(std::iter::repeat(&k.integer(1))))?,
            Base::Coordinates(entries) => self.coordinates(entries, at)?,
            Base::Powers(entries) => self.powers_of_generator(entries, at)?,
        };
        let value = if power == 1 { base } else { k.pow(&base, power).map_err(fault)? };
        if !inverted {
            return Ok(value);
        }
        k.inverse(&value).ok_or_else(|| match (K::IS_FINITE, k.is_zero(&value)) {
            (true, _) => Fault::new(at, "this divisor is not a unit of the ring"),
            (false, true) => Fault::new(at, "this denominator is zero"),
            (false, false) => Fault::new(at, "a fraction is not an integer: read the text over `Rationals`"),
        })
    }

    fn coordinates(&self, entries: &[Vec<Term<'_>>], at: usize) -> Parsed<K::Coefficient> {
        let basis = dispatch::basis(self.ring.base());
        if entries.len() != basis.len() {
            let cause = format!("found {} coordinates, but a coefficient has {}", entries.len(), basis.len());
            return Err(Fault::new(at, cause));
        }
        self.combination(
            &mut entries.iter().zip(&basis).flat_map(|(sum, unit)| sum.iter().map(move |term| (term, unit))),
        )
    }

    fn powers_of_generator(&self, entries: &[Term<'_>], at: usize) -> Parsed<K::Coefficient> {
        let (k, basis) = (self.ring.base().coefficient_arithmetic(), dispatch::basis(self.ring.base()));
        let is_simple = basis.len() > 1 && basis[1..].windows(2).all(|pair| k.mul(&pair[0], &basis[1]) == pair[1]);
        if !is_simple || entries.len() > basis.len() {
            return Err(Fault::new(at, "NTL's list of lists needs an extension field of its degree, and no tower"));
        }
        self.combination(&mut entries.iter().zip(&basis))
    }

    /// Refuses a text whose coefficients have no image in the ring.
    pub(super) fn check_stated_rings(&self, tree: &Tree<'_>) -> Parsed<()> {
        for modulus in &tree.moduli {
            if self.scalar(modulus)? != self.ring.base().coefficient(0) {
                let cause = "this modulus is not zero in the ring, so the text belongs to another ring";
                return Err(Fault::new(modulus.at, cause));
            }
        }
        match tree.fields.iter().find(|field| !self.has_prime_field(field.order)) {
            Some(field) => {
                Err(Fault::new(field.at, "this is not the ring's prime field, so the text belongs to another ring"))
            }
            None => Ok(()),
        }
    }

    /// GF(4) is neither the integers modulo 4 nor above those modulo 2, so the order must be the prime itself.
    fn has_prime_field(&self, order: &str) -> bool {
        let k = self.ring.base();
        let characteristic = big_integer(&dispatch::characteristic(k)).to_string();
        digits(order).skip_while(|&digit| digit == 0).eq(digits(&characteristic)) && dispatch::is_finite_field(k)
    }
}
