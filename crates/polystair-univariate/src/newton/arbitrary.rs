//! Arbitrary nodes, by one product tree.
//!
//! A prefix of the nodes is padded to the next subtree. That changes nothing: the first m Newton coefficients depend
//! on the first m values alone, and those after them vanish for a polynomial of m coefficients.

use std::sync::OnceLock;

use polystair_core::Result;
use polystair_field::internal::{Buffer, Word, WordRing};

use super::Form;
use crate::lazy::get_or_build;
use crate::tree::ProductTree;

#[derive(Debug)]
pub(super) struct Arbitrary<W> {
    tree: ProductTree<W>,
    /// By the height of the subtree.
    reciprocals: Vec<OnceLock<Buffer<W>>>,
    /// By the height of the subtree: 1/M′ at its nodes.
    barycentric_factors: Vec<OnceLock<Buffer<W>>>,
}

impl<W: Word> Arbitrary<W> {
    pub(super) fn new(k: &WordRing<W>, nodes: &[W]) -> Result<Self> {
        let cells = || (0..=nodes.len().next_power_of_two().ilog2()).map(|_| OnceLock::new()).collect();
        Ok(Self { tree: ProductTree::new(k, nodes)?, reciprocals: cells(), barycentric_factors: cells() })
    }

    pub(super) fn convert(&self, from: Form, to: Form, data: &mut [W]) -> Result<()> {
        let (tree, k, len) = (&self.tree, self.tree.ring(), data.len());
        let height = len.next_power_of_two().ilog2() as usize;
        let padded_len = tree.points().min(1 << height);
        let reciprocal = || get_or_build(&self.reciprocals[height], || tree.reciprocal(padded_len));
        let descend = |monomial: &[W], to: Form| {
            let mut words = k.written(padded_len, |out| tree.expand(monomial, reciprocal()?, out))?;
            if to == Form::Values { tree.descend_to_values(&mut words) } else { tree.descend_to_newton(&mut words) }?;
            Ok(words)
        };
        if from == Form::Values {
            let factors = get_or_build(&self.barycentric_factors[height], || {
                Ok(k.inverses(&tree.derivative_values(reciprocal()?)?)?.expect("differences of nodes are units"))
            })?;
            let mut padded = k.padded(data, padded_len)?;
            k.mul_assign(&mut padded, factors);
            tree.ascend_fractions(&mut padded)?;
            if to == Form::Monomial && len == padded_len {
                data.copy_from_slice(&padded);
                return Ok(());
            }
            data.copy_from_slice(&descend(&padded, Form::Newton)?[..len]);
            return if to == Form::Monomial { tree.ascend_newton(data) } else { Ok(()) };
        }
        if from == Form::Newton {
            tree.ascend_newton(data)?;
        }
        if to != Form::Monomial {
            let converted = descend(data, to)?;
            data.copy_from_slice(&converted[..len]);
        }
        Ok(())
    }
}
