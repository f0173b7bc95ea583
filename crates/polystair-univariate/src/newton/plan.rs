//! The public plan for conversions in one variable.

use std::fmt::Debug;
use std::sync::Arc;

use polystair_core::Result;
use polystair_core::internal::check_limit;
use polystair_core::limits::MAX_TERMS;
use polystair_field::Ring;
use polystair_field::internal::{Engine, Word, with_engine};

use super::{Converter, Form, NodeKind, find_clash, fourier_nodes};

/// Conversions among monomial coefficients, Newton coefficients and values, on fixed nodes.
///
/// ```
/// use polystair_field::Zmod;
/// use polystair_univariate::{Form, NewtonBasis};
///
/// let basis = NewtonBasis::new(&Zmod::new(101)?, &[0, 1, 2])?;
/// // x² = x + x(x − 1)
/// assert_eq!(basis.convert(Form::Monomial, Form::Newton, &[0, 0, 1])?, [0, 1, 1]);
/// assert_eq!(basis.convert(Form::Newton, Form::Values, &[0, 1, 1])?, [0, 1, 4]);
/// # Ok::<(), polystair_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct NewtonBasis<K: Ring> {
    nodes: Arc<Vec<K::Elem>>,
    kind: NodeKind,
    plan: Arc<dyn Convert<K::Elem>>,
}

trait Convert<E>: Debug + Send + Sync {
    fn convert(&self, from: Form, to: Form, data: &[E]) -> Result<Vec<E>>;
}

impl<E: Copy + Debug + Default + Send + Sync, W: Word> Convert<E> for (Engine<E, W>, Converter<W>) {
    fn convert(&self, from: Form, to: Form, data: &[E]) -> Result<Vec<E>> {
        let mut words = self.0.encode(data)?;
        self.1.convert(from, to, &mut words)?;
        self.0.decode(&words)
    }
}

impl<K: Ring> NewtonBasis<K> {
    /// A plan for these nodes. It recognizes the [kinds](NodeKind) that allow faster conversions, and costs about as
    /// much as one of them.
    ///
    /// # Errors
    ///
    /// `RepeatedNode` or `NodeDifferenceNotUnit`, as for variable 0; `TooLarge` past 2^30 nodes.
    pub fn new(k: &K, nodes: &[K::Elem]) -> Result<Self> {
        check_limit("nodes", nodes.len(), MAX_TERMS)?;
        with_engine!(K, k.engine(), |engine| {
            let words = engine.encode(nodes)?;
            match find_clash(engine.ring(), &words)? {
                Some(clash) => Err(clash.into_error(0)),
                None => Self::on_words(engine, &words),
            }
        })
    }

    /// A plan for the first `len` powers ζ^r(0), ζ^r(1), …, where r reverses k bits and 2^k ≥ `len`. The root ζ is
    /// g^((p − 1)/2^k), for the least non-square g modulo the characteristic p.
    ///
    /// # Errors
    ///
    /// `NoRootOfUnity` if the ring is no field or 2^k does not divide p − 1; `TooLarge` past 2^30 nodes.
    pub fn fourier(k: &K, len: usize) -> Result<Self> {
        check_limit("nodes", len, MAX_TERMS)?;
        with_engine!(K, k.engine(), |engine| Self::on_words(engine, &fourier_nodes(engine.ring(), len)?))
    }

    fn on_words<W: Word>(engine: &Engine<K::Elem, W>, nodes: &[W]) -> Result<Self> {
        let converter = Converter::new(engine.ring(), nodes)?;
        Ok(Self {
            nodes: Arc::new(engine.decode(nodes)?),
            kind: converter.kind(),
            plan: Arc::new((engine.clone(), converter)),
        })
    }

    /// The nodes, reduced.
    pub fn nodes(&self) -> &[K::Elem] {
        &self.nodes
    }

    /// What the nodes were found to be.
    pub fn kind(&self) -> NodeKind {
        self.kind
    }

    /// Rewrites a polynomial of `data.len()` coefficients, on that many of the first nodes. The result has the same
    /// length. [`NodeKind`] gives the cost.
    ///
    /// # Errors
    ///
    /// `TooFewNodes` if `data` is longer than the list of nodes.
    pub fn convert(&self, from: Form, to: Form, data: &[K::Elem]) -> Result<Vec<K::Elem>> {
        if data.len() > self.nodes.len() {
            return Err(polystair_core::Error::TooFewNodes {
                variable: 0,
                needed: data.len(),
                found: self.nodes.len(),
            });
        }
        self.plan.convert(from, to, data)
    }
}
