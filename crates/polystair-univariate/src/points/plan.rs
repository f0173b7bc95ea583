//! A product tree, with what evaluation and interpolation each need beside it.

use std::sync::OnceLock;

use polystair_core::Result;
use polystair_field::internal::{Buffer, Word, WordRing};

use super::{direct, everywhere};
use crate::calculus::derivative;
use crate::division::div_rem;
use crate::lazy::get_or_build;
use crate::newton::find_clash;
use crate::tree::ProductTree;
use crate::words::{assign, multiply, trimmed};

#[derive(Debug)]
pub(crate) struct Points<W> {
    points: Buffer<W>,
    tree: ProductTree<W>,
    reciprocal: OnceLock<Buffer<W>>,
    /// 1/M′ at the points, where M is the root of the tree.
    barycentric_factors: OnceLock<Buffer<W>>,
}

impl<W: Word> Points<W> {
    pub(crate) fn new(k: &WordRing<W>, points: &[W]) -> Result<Self> {
        let (tree, points) = (ProductTree::new(k, points)?, k.copy(points)?);
        Ok(Self { points, tree, reciprocal: OnceLock::new(), barycentric_factors: OnceLock::new() })
    }

    pub(crate) fn points(&self) -> &[W] {
        &self.points
    }

    pub(crate) fn vanishing_polynomial(&self) -> Result<Buffer<W>> {
        self.tree.root(self.points.len())
    }

    pub(crate) fn evaluate(&self, f: &[W], values: &mut [W]) -> Result<()> {
        let (k, f, len) = (self.tree.ring(), trimmed(f), self.points.len());
        if let Some(k) = everywhere::if_faster(k, f.len(), len) {
            return everywhere::evaluate(k, W::bits(f), W::bits(&self.points), W::bits_mut(values));
        }
        if direct::is_faster(k, f.len(), len) {
            return direct::evaluate(k, f, &self.points, values);
        }
        if f.len() > len {
            return self.evaluate(&div_rem(k, f, &self.vanishing_polynomial()?)?.1, values);
        }
        self.tree.expand(f, get_or_build(&self.reciprocal, || self.tree.reciprocal(len))?, values)?;
        self.tree.descend_to_values(values)
    }

    /// By Lagrange's formula, in as many coefficients as there are points and values.
    pub(crate) fn interpolate(&self, values: &[W], out: &mut [W]) -> Result<()> {
        let k = self.tree.ring();
        let factors = get_or_build(&self.barycentric_factors, || {
            let slope = derivative(k, &self.vanishing_polynomial()?)?;
            match k.inverses(&k.written(values.len(), |slopes| self.evaluate(&slope, slopes))?)? {
                Some(factors) => Ok(factors),
                None => Err(find_clash(k, &self.points)?.expect("some difference is no unit").into_point_error()),
            }
        })?;
        assign(out, values);
        multiply(k, out, factors);
        self.tree.ascend_fractions(out)
    }
}
