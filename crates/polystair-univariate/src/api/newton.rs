//! The public plan for conversions in one variable.

use std::sync::Arc;

use polystair_core::internal::check_limit;
use polystair_core::limits::MAX_TERMS;
use polystair_core::{Error, Result};
use polystair_field::Ring;
use polystair_field::internal::{Engine, Plan, Word, family, with_engine, with_plan};

use crate::newton::{Clash, Converter, Form, NodeKind, find_clash, fourier_nodes};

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
    /// Two nodes that rule out the form of values.
    clash: Option<Clash>,
    plan: Plan<K, Converters>,
}

family!(Converters: Converter);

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
                None => Self::on_words(k, engine, &words, None),
            }
        })
    }

    /// A plan for any nodes, equal or not: the Newton basis needs no more. With a node repeated throughout, Newton
    /// coefficients are those of Taylor. Costs as much as [`new`](Self::new).
    ///
    /// If `new` would refuse the nodes, the plan converts between monomial and Newton coefficients only.
    ///
    /// # Errors
    ///
    /// `TooLarge` past 2^30 nodes.
    ///
    /// ```
    /// use polystair_field::Zmod;
    /// use polystair_univariate::{Form, NewtonBasis};
    ///
    /// let basis = NewtonBasis::with_repeats(&Zmod::new(101)?, &[1, 1, 1])?;
    /// // x² = 1 + 2(x − 1) + (x − 1)²
    /// assert_eq!(basis.convert(Form::Monomial, Form::Newton, &[0, 0, 1])?, [1, 2, 1]);
    /// assert!(basis.convert(Form::Values, Form::Newton, &[1, 1, 1]).is_err());
    /// # Ok::<(), polystair_core::Error>(())
    /// ```
    pub fn with_repeats(k: &K, nodes: &[K::Elem]) -> Result<Self> {
        check_limit("nodes", nodes.len(), MAX_TERMS)?;
        with_engine!(K, k.engine(), |engine| {
            let words = engine.encode(nodes)?;
            Self::on_words(k, engine, &words, find_clash(engine.ring(), &words)?)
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
        with_engine!(K, k.engine(), |engine| Self::on_words(k, engine, &fourier_nodes(engine.ring(), len)?, None))
    }

    fn on_words<W: Word>(k: &K, engine: &Engine<K::Elem, W>, nodes: &[W], clash: Option<Clash>) -> Result<Self> {
        let converter = if clash.is_some() { Converter::arbitrary } else { Converter::new }(engine.ring(), nodes)?;
        let (nodes, kind) = (Arc::new(engine.decode(nodes)?), converter.kind());
        Ok(Self { nodes, kind, clash, plan: Plan::new(k.engine(), engine, converter) })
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
    /// `TooFewNodes` if `data` is longer than the list of nodes. `RepeatedNode` or `NodeDifferenceNotUnit` for
    /// [`Form::Values`], on nodes that only [`with_repeats`](Self::with_repeats) takes.
    pub fn convert(&self, from: Form, to: Form, data: &[K::Elem]) -> Result<Vec<K::Elem>> {
        if data.len() > self.nodes.len() {
            return Err(Error::TooFewNodes { variable: 0, needed: data.len(), found: self.nodes.len() });
        }
        if let Some(clash) = self.clash.filter(|_| from == Form::Values || to == Form::Values) {
            return Err(clash.into_error(0));
        }
        with_plan!(K, &self.plan, |engine, converter| {
            let mut words = engine.linear().encode(data)?;
            converter.convert(from, to, &mut words)?;
            engine.linear().decode(&words)
        })
    }
}
