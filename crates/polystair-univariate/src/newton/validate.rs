//! The check that interpolation at a list of nodes is possible.

use std::collections::HashMap;

use polystair_core::internal::memory::reserve_entries;
use polystair_core::{Error, Result};
use polystair_field::internal::{Word, WordRing};

use crate::tree::ProductTree;

/// Two nodes whose difference is no unit.
#[derive(Clone, Copy, Debug)]
pub struct Clash {
    /// The earlier one.
    pub first: usize,
    /// The later one.
    pub index: usize,
    /// Whether they are equal.
    pub repeated: bool,
}

impl Clash {
    /// The error, for interpolation points.
    pub fn into_point_error(self) -> Error {
        let Self { first, index, repeated } = self;
        if repeated { Error::RepeatedPoint { index, first } } else { Error::PointDifferenceNotUnit { index, first } }
    }

    /// The error, for the nodes of this variable.
    pub fn into_error(self, variable: usize) -> Error {
        let Self { first, index, repeated } = self;
        match repeated {
            true => Error::RepeatedNode { variable, index, first },
            false => Error::NodeDifferenceNotUnit { variable, index, first },
        }
    }
}

/// The first repeated node; failing that, the first node that differs from another by no unit. Quasi-linear.
pub fn find_clash<W: Word>(k: &WordRing<W>, nodes: &[W]) -> Result<Option<Clash>> {
    let mut places = HashMap::new();
    reserve_entries(&mut places, nodes.len())?;
    for (index, node) in nodes.iter().enumerate() {
        if let Some(first) = places.insert(node, index) {
            return Ok(Some(Clash { first, index, repeated: true }));
        }
    }
    if k.is_field() || nodes.len() < 2 {
        return Ok(None);
    }
    // The derivative of the product of all x − node is, at a node, the product of its differences from the others.
    let tree = ProductTree::new(k, nodes)?;
    let products = tree.derivative_values(&tree.reciprocal(nodes.len())?)?;
    if k.inverses(&products)?.is_some() {
        return Ok(None);
    }
    Ok(products.iter().position(|&product| k.inverse(product).is_none()).and_then(|first| {
        let index = (first + 1..nodes.len()).find(|&index| k.inverse(k.sub(nodes[index], nodes[first])).is_none())?;
        Some(Clash { first, index, repeated: false })
    }))
}
