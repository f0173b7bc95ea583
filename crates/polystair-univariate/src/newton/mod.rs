//! Conversions among monomial coefficients, Newton coefficients and values, in quasi-linear time.
//!
//! Three kinds of nodes are those of van der Hoeven and Schost, "Multi-point evaluation in higher dimensions". In
//! characteristic two, subspaces take the place of Fourier nodes.

mod arbitrary;
mod fourier;
mod geometric;
mod subspace;
mod validate;

use arbitrary::Arbitrary;
pub use fourier::{convert_fourier, fourier_nodes};
use geometric::Geometric;
use polystair_core::Result;
use polystair_field::internal::{Transform, Word, WordRing};
pub use subspace::{Subspace, is_subspace};
pub use validate::{Clash, find_clash};

/// A way to write down a polynomial, given nodes x_0, x_1, …
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Form {
    /// The coefficients of 1, x, x², …
    Monomial,
    /// The coefficients of 1, x − x_0, (x − x_0)(x − x_1), …
    Newton,
    /// The values at the nodes.
    Values,
}

/// The structure of a list of nodes, which decides how fast conversions are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum NodeKind {
    /// The powers of a root of unity of order 2^k, with bit-reversed exponents: O(n log n).
    Fourier,
    /// A geometric progression: one or two products.
    Geometric,
    /// Any others: O(log n) products.
    Arbitrary,
    /// In a binary field, a + Σ β_j over the bits j of the index, such as 0, 1, 2, …: O(n log n) products, and
    /// O(n log² n) sums to or from monomials.
    Subspace,
}

/// The tables for one list of nodes. They serve every prefix of it.
#[derive(Debug)]
pub struct Converter<W>(Tables<W>);

#[derive(Debug)]
enum Tables<W> {
    Fourier(Transform<W>),
    Geometric(Box<Geometric<W>>),
    Arbitrary(Arbitrary<W>),
    Subspace(Subspace),
}

impl<W: Word> Converter<W> {
    /// For nodes whose differences are units.
    pub fn new(k: &WordRing<W>, nodes: &[W]) -> Result<Self> {
        Ok(Self(if let Some(transform) = fourier::recognize(k, nodes)? {
            Tables::Fourier(transform)
        } else if let Some(binary) = k.binary().filter(|_| nodes.len() > 2 && is_subspace(k, nodes)) {
            Tables::Subspace(Subspace::of_nodes(binary, W::bits(nodes))?)
        } else if let Some(geometric) = Geometric::recognize(k, nodes)? {
            Tables::Geometric(Box::new(geometric))
        } else {
            Tables::Arbitrary(Arbitrary::new(k, nodes)?)
        }))
    }

    /// For any nodes. Unless their differences are units, it cannot convert from values.
    pub fn arbitrary(k: &WordRing<W>, nodes: &[W]) -> Result<Self> {
        Arbitrary::new(k, nodes).map(Tables::Arbitrary).map(Self)
    }

    /// The transform, if the nodes are Fourier nodes.
    pub fn transform(&self) -> Option<&Transform<W>> {
        if let Tables::Fourier(transform) = &self.0 { Some(transform) } else { None }
    }

    /// The tables, if the nodes are a subspace.
    pub fn subspace(&self) -> Option<&Subspace> {
        if let Tables::Subspace(subspace) = &self.0 { Some(subspace) } else { None }
    }

    /// What the nodes were found to be.
    pub fn kind(&self) -> NodeKind {
        match self.0 {
            Tables::Fourier(_) => NodeKind::Fourier,
            Tables::Geometric(_) => NodeKind::Geometric,
            Tables::Subspace(_) => NodeKind::Subspace,
            Tables::Arbitrary(_) => NodeKind::Arbitrary,
        }
    }

    /// Converts in place, on the first `data.len()` nodes.
    pub fn convert(&self, from: Form, to: Form, data: &mut [W]) -> Result<()> {
        if from == to || data.len() <= 1 {
            return Ok(());
        }
        match &self.0 {
            Tables::Fourier(transform) => {
                let (len, mut padded) = (data.len(), transform.ring().padded(data, data.len().next_power_of_two())?);
                convert_fourier(transform, from, to, &mut padded, 1, len, len);
                data.copy_from_slice(&padded[..len]);
                Ok(())
            }
            Tables::Subspace(subspace) => subspace.convert_one(from, to, W::bits_mut(data)),
            Tables::Geometric(geometric) => geometric.convert(from, to, data),
            Tables::Arbitrary(arbitrary) => arbitrary.convert(from, to, data),
        }
    }
}
