//! Products and powers of polynomials that fill little of their shapes, but in a regular way.
//!
//! Three changes of the exponents commute with products. A monomial that divides a factor is taken out. A variable
//! whose powers are all multiples of a stride is replaced by that power of it. And if every factor is homogeneous, one
//! variable is set to 1, since the degree of a term tells its power. What is left is the *core* of a factor.

use polystair_core::Result;
use polystair_core::internal::memory;
use polystair_core::limits::MAX_TERMS;
use polystair_field::Domain;
use polystair_field::internal::CoefficientArithmetic;
use polystair_lattice::LowerSet;
use polystair_lattice::internal::{from_sparse_maximal, index_of_sparse, multiple_within};
use polystair_univariate::internal::exponent_gcd;

use super::{MultiPoly, TermVisitor};
use crate::coefficients;
use crate::cutoffs::{LEAST_COMPRESSION, PAIRS_PER_COMPRESSED_TERM};
use crate::monomial::{self, Monomial, index_of_product, power_of};

/// How the exponents of some non-zero factors are made smaller.
#[derive(Debug, PartialEq, Eq)]
pub(super) struct Compression {
    /// For each variable; 0 if it does not occur beyond the common monomials.
    strides: Vec<u32>,
    /// The variable that is set to 1.
    dropped: Option<usize>,
    /// One for each factor.
    cofactors: Vec<Cofactor>,
}

/// What the core of a polynomial has lost.
#[derive(Debug, PartialEq, Eq)]
struct Cofactor {
    /// The greatest monomial that divides the polynomial.
    common: Monomial,
    /// The total degree of the quotient, if that is homogeneous.
    degree: Option<u32>,
}

impl Cofactor {
    fn of<K: Domain>(f: &MultiPoly<K>) -> Result<Self> {
        let mut found: Option<Self> = None;
        f.try_for_each_term(&mut |term, _| {
            let degree = Some(monomial::degree(term));
            let so_far = found.get_or_insert_with(|| Self { common: term.to_vec(), degree });
            so_far.degree = degree.filter(|_| so_far.degree == degree);
            so_far.common.retain_mut(|(variable, power)| {
                *power = power_of(term, *variable).min(*power);
                *power > 0
            });
            Ok(())
        })?;
        let Self { common, degree } = found.expect("the factor is not zero");
        Ok(Self { degree: degree.map(|degree| degree - monomial::degree(&common)), common })
    }

    /// The entries of a term of the polynomial, divided by the common monomial. Some may be zero.
    fn quotient(&self, term: &[(usize, u32)]) -> impl Iterator<Item = (usize, u32)> {
        term.iter().map(|&(variable, power)| (variable, power - power_of(&self.common, variable)))
    }
}

impl Compression {
    pub(super) fn of<K: Domain>(factors: &[&MultiPoly<K>]) -> Result<Self> {
        let cofactors = memory::try_collect(factors.iter().map(|factor| Cofactor::of(factor)))?;
        let vars = factors[0].ring.vars();
        let (mut strides, mut highest) = (vec![0; vars], vec![0; vars]);
        for (factor, cofactor) in factors.iter().zip(&cofactors) {
            factor.try_for_each_term(&mut |term, _| {
                for (variable, power) in cofactor.quotient(term) {
                    if strides[variable] != 1 {
                        strides[variable] = exponent_gcd(power as usize, strides[variable] as usize) as u32;
                    }
                    highest[variable] = power.max(highest[variable]);
                }
                Ok(())
            })?;
        }
        let longest =
            (0..vars).rev().filter(|&variable| strides[variable] > 0).max_by_key(|&v| highest[v] / strides[v]);
        let dropped = longest.filter(|_| cofactors.iter().all(|cofactor| cofactor.degree.is_some()));
        Ok(Self { strides, dropped, cofactors })
    }

    /// Visits the terms of the core of the factor at a place.
    fn try_for_each_core_term<K: Domain>(
        &self,
        place: usize,
        f: &MultiPoly<K>,
        visit: &mut TermVisitor<'_, K::Coefficient>,
    ) -> Result<()> {
        let mut exponent = Monomial::new();
        f.try_for_each_term(&mut |term, value| {
            let kept =
                self.cofactors[place].quotient(term).filter(|entry| entry.1 > 0 && Some(entry.0) != self.dropped);
            exponent.clear();
            exponent.extend(kept.map(|(variable, power)| (variable, power / self.strides[variable])));
            visit(&exponent, value)
        })
    }

    pub(super) fn core_shape<K: Domain>(&self, place: usize, f: &MultiPoly<K>) -> Result<LowerSet> {
        let mut corners: Vec<Monomial> = Vec::new();
        // Most terms are multiples of the one before, which is then no corner.
        self.try_for_each_core_term(place, f, &mut |term, _| match corners.last_mut() {
            Some(last) if last.iter().all(|&(variable, power)| power <= power_of(term, variable)) => {
                term.clone_into(last);
                Ok(())
            }
            _ => memory::push(&mut corners, term.to_vec()),
        })?;
        from_sparse_maximal(f.ring.vars(), corners)
    }

    fn core<K: Domain>(&self, place: usize, f: &MultiPoly<K>, shape: &LowerSet) -> Result<MultiPoly<K>> {
        let mut core = coefficients::zeros(f.ring.base(), shape.len())?;
        self.try_for_each_core_term(place, f, &mut |term, value| {
            core[index_of_sparse(shape, term).expect("the shape holds the core")].clone_from(value);
            Ok(())
        })?;
        Ok(MultiPoly::from_reduced(&f.ring, shape.clone(), core))
    }

    /// The product of the two factors, whose cores have these shapes, on a shape that holds it.
    pub(super) fn product<K: Domain>(
        &self,
        [f, g]: [&MultiPoly<K>; 2],
        cores: &[LowerSet; 2],
        shape: LowerSet,
    ) -> Result<MultiPoly<K>> {
        let (left, right) = (&self.cofactors[0], &self.cofactors[1]);
        let common = monomial::product(&left.common, &right.common).collect();
        let cofactor = Cofactor { common, degree: left.degree.zip(right.degree).map(|(left, right)| left + right) };
        self.expand(&self.core(0, f, &cores[0])?.product(&self.core(1, g, &cores[1])?)?, &cofactor, shape)
    }

    /// The polynomial with this core and this cofactor, on a shape that holds it.
    fn expand<K: Domain>(&self, core: &MultiPoly<K>, cofactor: &Cofactor, shape: LowerSet) -> Result<MultiPoly<K>> {
        let (mut expanded, mut quotient) = (coefficients::zeros(core.ring.base(), shape.len())?, Monomial::new());
        core.try_for_each_term(&mut |term, value| {
            quotient.clear();
            quotient.extend(term.iter().map(|&(variable, power)| (variable, power * self.strides[variable])));
            if let Some((dropped, degree)) = self.dropped.zip(cofactor.degree)
                && let power @ 1.. = degree - monomial::degree(&quotient)
            {
                quotient.insert(quotient.partition_point(|entry| entry.0 < dropped), (dropped, power));
            }
            expanded[index_of_product(&shape, &quotient, &cofactor.common).expect("the shape holds it")]
                .clone_from(value);
            Ok(())
        })?;
        Ok(MultiPoly::from_reduced(&core.ring, shape, expanded))
    }
}

impl<K: Domain> MultiPoly<K> {
    /// A power on its `shape`, if that of the core is much cheaper. The polynomial is on its least shape.
    pub(super) fn compressed_power(&self, exponent: u64, shape: &LowerSet) -> Result<Option<Self>> {
        let (k, terms) = (self.ring.base(), self.term_count());
        if terms == 1 {
            // The shape of a monomial is the box below it, whose last term it is.
            let value = k.coefficient_arithmetic().pow(&self.coefficients()[self.shape().len() - 1], exponent)?;
            let mut power = coefficients::zeros(k, shape.len())?;
            power[shape.len() - 1] = value;
            return Ok(Some(Self::from_reduced(&self.ring, shape.clone(), power)));
        }
        if terms == self.shape().len() || PAIRS_PER_COMPRESSED_TERM * terms as u64 > shape.len() as u64 {
            return Ok(None);
        }
        let compression = Compression::of(&[self])?;
        let core = compression.core_shape(0, self)?;
        if core.len() == self.shape().len()
            || multiple_within(&core, exponent, MAX_TERMS)?.len() > shape.len() / LEAST_COMPRESSION
        {
            return Ok(None);
        }
        // The shape holds the power of each term, so none of these overflows.
        let (Cofactor { common, degree }, times) = (&compression.cofactors[0], exponent as u32);
        let common = common.iter().map(|&(variable, power)| (variable, power * times)).collect();
        let cofactor = Cofactor { common, degree: degree.map(|degree| degree * times) };
        compression.expand(&compression.core(0, self, &core)?.pow(exponent)?, &cofactor, shape.clone()).map(Some)
    }
}
