//! The arithmetic of a text.

use polystair_core::Result;
use polystair_field::Ring;
use polystair_field::internal::Elements;
use polystair_lattice::LowerSet;
use polystair_lattice::internal::{for_each_shifted_stretch, index_of_sparse};

use super::layout::{Outline, Target, outline};
use super::lexer::digits;
use super::syntax::{Base, Bracket, Scalar, Term};
use super::{Fault, Parsed};
use crate::{MultiPoly, PolyRing, coefficients};

/// The polynomial in a text. A series comes on the shape that its remainder leaves.
pub(crate) fn read<K: Ring>(ring: &PolyRing<K>, text: &str, target: Target) -> Result<MultiPoly<K>> {
    let Outline { tree, shape, precision } =
        outline(text, ring.symbols(), target).map_err(|fault| fault.locate(text))?;
    let expansion = Expansion { ring };
    let checked = tree.moduli.iter().try_for_each(|modulus| expansion.check_modulus(modulus));
    let polynomial = checked.and_then(|()| expansion.sum(&tree.sum, &shape, 0)).map_err(|fault| fault.locate(text))?;
    match precision {
        Some(precision) => polynomial.reshape(&precision),
        None => Ok(polynomial),
    }
}

struct Expansion<'r, K: Ring> {
    ring: &'r PolyRing<K>,
}

impl<K: Ring> Expansion<'_, K> {
    fn sum(&self, sum: &[Term<'_>], shape: &LowerSet, at: usize) -> Parsed<MultiPoly<K>> {
        let k = self.ring.base();
        let mut total = coefficients::zeros(k, shape.len()).map_err(|error| Fault::caused_by(at, error))?;
        self.add_multiple(sum, k.elements().integer(1), shape, &mut total)?;
        Ok(MultiPoly::from_reduced(self.ring, shape.clone(), total))
    }

    /// `total += factor·sum`.
    fn add_multiple(&self, sum: &[Term<'_>], factor: K::Elem, shape: &LowerSet, total: &mut [K::Elem]) -> Parsed<()> {
        let k = self.ring.base().elements();
        for term in sum {
            let factor = self.coefficient(term, factor)?;
            match &term.brackets[..] {
                [] => {
                    let index = index_of_sparse(shape, &term.monomial).expect("the shape holds every monomial");
                    total[index] = k.add(total[index], factor);
                }
                [Bracket { sum, shape: None, .. }] => self.add_multiple(sum, factor, shape, total)?,
                brackets => {
                    let product = self.product(brackets)?;
                    let mut entries = product.coefficients().iter();
                    for_each_shifted_stretch(product.shape(), &term.monomial, shape, |start, len| {
                        for (to, &entry) in total[start..start + len].iter_mut().zip(&mut entries) {
                            *to = k.add(*to, k.mul(factor, entry));
                        }
                    });
                }
            }
        }
        Ok(())
    }

    fn product(&self, brackets: &[Bracket<'_>]) -> Parsed<MultiPoly<K>> {
        let product = match brackets {
            [Bracket { at, sum, power, shape }] => {
                let base = self.sum(sum, shape.as_ref().expect("the layout gives each factor a shape"), *at)?;
                if *power == 1 { Ok(base) } else { base.pow(*power) }
            }
            _ => {
                let (low, high) = brackets.split_at(brackets.len() / 2);
                self.product(low)?.checked_mul(&self.product(high)?)
            }
        };
        product.map_err(|error| Fault::caused_by(brackets[0].at, error))
    }

    /// `factor` times the sign and the scalars of a term.
    fn coefficient(&self, term: &Term<'_>, factor: K::Elem) -> Parsed<K::Elem> {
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
            Base::Coordinates(entries) if entries.len() != k.degree() => {
                let cause = format!("found {} coordinates, but a coefficient has {}", entries.len(), k.degree());
                return Err(Fault::new(at, cause));
            }
            Base::Coordinates(entries) => (0..).zip(entries).try_fold(k.zero(), |total, (index, entry)| {
                Ok(k.add(total, k.mul(k.basis(index), self.constant(entry)?)))
            })?,
        };
        let value = if power == 1 { base } else { k.pow(base, power) };
        let inverse = || k.inverse(value).ok_or_else(|| Fault::new(at, "this divisor is not a unit of the ring"));
        if inverted { inverse() } else { Ok(value) }
    }

    fn check_modulus(&self, modulus: &Scalar<'_>) -> Parsed<()> {
        if self.scalar(modulus)? == self.ring.base().elements().zero() {
            return Ok(());
        }
        Err(Fault::new(modulus.at, "this modulus is not zero in the ring, so the text belongs to another ring"))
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
