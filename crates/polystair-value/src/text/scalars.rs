//! The parts of a text without variables: coefficients, and what it says of its ring.

use polystair_field::Ring;
use polystair_field::internal::{Elements, Scalar as _, big_integer, with_engine};

use super::characters::digits;
use super::syntax::{Base, Scalar, Term, Tree};
use super::{Fault, Parsed};
use crate::PolyRing;

pub(super) struct Scalars<'r, K: Ring> {
    pub(super) ring: &'r PolyRing<K>,
}

impl<K: Ring> Scalars<'_, K> {
    /// `factor` times the sign and the scalars of a term.
    pub(super) fn coefficient(&self, term: &Term<'_>, factor: K::Elem) -> Parsed<K::Elem> {
        let k = self.ring.base().elements();
        let signed = if term.negative { k.sub(k.zero(), factor) } else { factor };
        term.scalars.iter().try_fold(signed, |product, scalar| Ok(k.mul(product, self.scalar(scalar)?)))
    }

    fn constant(&self, sum: &[Term<'_>]) -> Parsed<K::Elem> {
        let k = self.ring.base().elements();
        sum.iter().try_fold(k.zero(), |total, term| Ok(k.add(total, self.coefficient(term, k.integer(1))?)))
    }

    fn scalar(&self, &Scalar { at, ref base, power, inverted }: &Scalar<'_>) -> Parsed<K::Elem> {
        let k = self.ring.base().elements();
        let base = match base {
            Base::Integer(text) => {
                let mut value = k.zero();
                for_each_word(text, &mut |word, radix| value = k.add(k.mul(value, k.integer(radix)), k.integer(word)));
                value
            }
            Base::Constant(index) => self.ring.constants()[*index],
            Base::Sum(sum) => self.constant(sum)?,
            Base::Coordinates(entries) => self.coordinates(entries, at)?,
            Base::Powers(entries) => self.powers_of_generator(entries, at)?,
        };
        let value = if power == 1 { base } else { k.pow(base, &[power]) };
        let inverse = || k.inverse(value).ok_or_else(|| Fault::new(at, "this divisor is not a unit of the ring"));
        if inverted { inverse() } else { Ok(value) }
    }

    fn coordinates(&self, entries: &[Vec<Term<'_>>], at: usize) -> Parsed<K::Elem> {
        let k = self.ring.base().elements();
        if entries.len() != k.degree() {
            let cause = format!("found {} coordinates, but a coefficient has {}", entries.len(), k.degree());
            return Err(Fault::new(at, cause));
        }
        let add =
            |total, (index, entry): (usize, &Vec<_>)| Ok(k.add(total, k.mul(k.basis(index), self.constant(entry)?)));
        entries.iter().enumerate().try_fold(k.zero(), add)
    }

    fn powers_of_generator(&self, entries: &[Term<'_>], at: usize) -> Parsed<K::Elem> {
        let k = self.ring.base().elements();
        let is_simple =
            k.degree() > 1 && (2..k.degree()).all(|index| k.basis(index) == k.pow(k.basis(1), &[index as u64]));
        if !is_simple || entries.len() > k.degree() {
            return Err(Fault::new(at, "NTL's list of lists needs an extension field of its degree, and no tower"));
        }
        let add = |total, (index, entry)| Ok(k.add(total, self.coefficient(entry, k.basis(index))?));
        entries.iter().enumerate().try_fold(k.zero(), add)
    }

    /// Refuses a text whose coefficients have no image in the ring.
    pub(super) fn check_stated_rings(&self, tree: &Tree<'_>) -> Parsed<()> {
        for modulus in &tree.moduli {
            if self.scalar(modulus)? != self.ring.base().zero() {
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
        let characteristic = big_integer(k.elements().characteristic()).to_string();
        digits(order).skip_while(|&digit| digit == 0).eq(digits(&characteristic))
            && with_engine!(K, k.engine(), |engine| engine.ring().is_field())
    }
}

/// Cuts a decimal integer into words, most significant first, and visits each with 10 to the power of its length.
fn for_each_word(integer: &str, visit: &mut dyn FnMut(u64, u64)) {
    const FULL: u64 = 10_u64.pow(19);
    let (mut word, mut radix) = (0, 1);
    for digit in digits(integer) {
        if radix == FULL {
            visit(word, radix);
            (word, radix) = (0, 1);
        }
        (word, radix) = (10 * word + u64::from(digit), 10 * radix);
    }
    visit(word, radix);
}
