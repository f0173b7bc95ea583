//! For each giant step H, the product of its differences from all baby steps.
//!
//! The product for a group of baby steps is a polynomial in H whose coefficients serve every giant step. Its value is one
//! sum of products of prepared factors, which needs one reduction.

use polystair_core::Result;
use polystair_core::internal::memory::{collect, push, try_collect};
use polystair_field::internal::{Buffer, Word, WordRing};

use super::difference;
use super::quotient_ring::QuotientRing;
use crate::compose::{Factor, ModularProducts, try_map};
use crate::cutoffs::Cutoffs;
use crate::words::add;

pub(super) struct IntervalProducts<'a, W> {
    base: &'a WordRing<W>,
    ring: &'a QuotientRing<'a, W>,
    first: &'a [W],
    /// `None` if there is no other baby step.
    others: Option<(ModularProducts<W>, OtherSteps<W>)>,
}

enum OtherSteps<W> {
    /// Negated.
    Single(Vec<Factor<W>>),
    /// None is larger than the first.
    Grouped(Vec<Group<W>>),
}

/// The product of all y − h over some baby steps h, without its leading 1.
struct Group<W> {
    constant: Buffer<W>,
    /// The coefficients of y, y², …
    middle: Vec<Factor<W>>,
}

/// How many of `count` baby steps form a group, for so many giant steps.
///
/// In transforms, a group of g costs 16 for each giant step, whose powers cost 8·g. Its coefficients cost 3.5·g².
fn group_len(count: usize, giants: usize) -> usize {
    let giants = giants as f64;
    ((16.0 * giants / (3.5 + 8.0 * giants / count as f64)).sqrt() as usize).clamp(1, count)
}

impl<'a, W: Word> IntervalProducts<'a, W> {
    /// It is fastest on so many giant steps.
    pub(super) fn new(
        k: &'a WordRing<W>,
        ring: &'a QuotientRing<'a, W>,
        babies: &'a [Buffer<W>],
        giants: usize,
    ) -> Result<Self> {
        let (first, others) = (&*babies[0], &babies[1..]);
        if others.is_empty() {
            return Ok(Self { base: k, ring, first, others: None });
        }
        let len = Some(group_len(others.len(), giants)).filter(|&len| len >= Cutoffs::of(k).least_group_len);
        let products = ModularProducts::new(k, ring.modulus(), W::ONE, len.unwrap_or(2))?;
        let split = k.worth_threads_at(others.len() as f64 * ring.product_cost());
        let steps = match len {
            None => OtherSteps::Single(try_map(split, others, |baby| prepare(&products, &difference(k, &[], baby)?))?),
            Some(len) => OtherSteps::Grouped(try_map(split, &collect(others.chunks(len))?, |babies| {
                ring.check_cancelled().and_then(|()| Group::new(k, &products, babies))
            })?),
        };
        Ok(Self { base: k, ring, first, others: Some((products, steps)) })
    }

    pub(super) fn product(&self, giant: &[W]) -> Result<Buffer<W>> {
        let (k, first) = (self.base, difference(self.base, giant, self.first)?);
        let Some((products, steps)) = &self.others else { return Ok(first) };
        let prepared = prepare(products, giant)?;
        let groups = match steps {
            OtherSteps::Grouped(groups) => groups,
            OtherSteps::Single(babies) => {
                return babies.iter().try_fold(first, |product, baby| {
                    self.ring.check_cancelled()?;
                    products.mul_by_sum(products.operand(&product)?, [&prepared, baby])
                });
            }
        };
        let (mut powers, mut operands) = (vec![k.copy(giant)?], Vec::new());
        for index in 0..groups[0].middle.len() {
            push(&mut operands, products.operand(&powers[index])?)?;
            push(&mut powers, products.mul(&operands[index], &prepared)?)?;
        }
        groups.iter().try_fold(first, |product, Group { constant, middle }| {
            let mut value = constant.try_clone()?;
            add(k, &mut value, &powers[middle.len()]);
            if let Some((linear, higher)) = middle.split_first() {
                let mut sum = products.product(operands[0].try_clone()?, linear)?;
                operands[1..].iter().zip(higher).try_for_each(|(a, b)| products.add_product(&mut sum, a, b))?;
                add(k, &mut value, &products.finish(sum)?);
            }
            self.ring.mul(&product, &value)
        })
    }
}

impl<W: Word> Group<W> {
    fn new(k: &WordRing<W>, products: &ModularProducts<W>, babies: &[Buffer<W>]) -> Result<Self> {
        let mut coefficients = vec![difference(k, &[], &babies[0])?];
        for baby in &babies[1..] {
            let negated = difference(k, &[], baby)?;
            let factor = prepare(products, &negated)?;
            let times_factor = |a: &Buffer<W>| products.finish(products.product(products.operand(a)?, &factor)?);
            let mut next = try_collect(coefficients.iter().map(times_factor))?;
            push(&mut next, negated)?;
            next[1..].iter_mut().zip(&coefficients).for_each(|(to, lower)| add(k, to, lower));
            coefficients = next;
        }
        let middle = try_collect(coefficients[1..].iter().map(|coefficient| prepare(products, coefficient)))?;
        Ok(Self { constant: coefficients.swap_remove(0), middle })
    }
}

fn prepare<W: Word>(products: &ModularProducts<W>, residue: &[W]) -> Result<Factor<W>> {
    products.factor(products.operand(residue)?)
}
