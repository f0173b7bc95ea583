//! The plan for number-theoretic transforms.

use std::fmt::Debug;
use std::sync::Arc;

use polystair_core::internal::check_len;
use polystair_core::{Error, Result};
use polystair_field::Ring;
use polystair_field::internal::{Buffer, Engine, Word, with_engine};

use super::{Element, check_terms};
use crate::domain::{Domain, Order};

/// The number-theoretic transform and its inverse, on a subgroup of order 2^k or a coset of it, whole or truncated.
///
/// Over an arkworks field, [`new`](Self::new) and [`coset`](Self::coset) have the points of ark-poly's
/// `Radix2EvaluationDomain`, in the same order.
///
/// ```
/// use polystair_field::Zmod;
/// use polystair_univariate::Ntt;
///
/// let ntt = Ntt::new(&Zmod::new(17)?, 4)?;
/// assert_eq!(ntt.points()?, [1, 13, 16, 4]);
/// assert_eq!(ntt.forward(&[1, 1])?, [2, 14, 0, 5]);
/// assert_eq!(ntt.inverse(&[2, 14, 0, 5])?, [1, 1, 0, 0]);
/// assert_eq!(ntt.coset(2)?.forward(&[1, 1])?, [3, 10, 16, 9]);
/// # Ok::<(), polystair_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Ntt<K: Ring> {
    ring: K,
    size: usize,
    root: K::Elem,
    offset: K::Elem,
    order: Order,
    plan: Arc<dyn Transforms<K::Elem>>,
}

trait Transforms<E>: Debug + Send + Sync {
    fn points(&self, order: Order) -> Result<Vec<E>>;
    fn forward(&self, f: &[E], order: Order) -> Result<Vec<E>>;
    fn inverse(&self, values: &[E], order: Order) -> Result<Vec<E>>;
}

/// A domain in an engine that may hold an element as several coordinates, each of which is transformed by itself.
#[derive(Debug)]
struct OnCoordinates<E, W> {
    engine: Engine<E, W>,
    domain: Domain<W>,
}

impl<E: Element, W: Word> OnCoordinates<E, W> {
    /// The elements whose coordinates `plane` gives.
    fn gather(&self, plane: impl Fn(usize) -> Result<Buffer<W>>) -> Result<Vec<E>> {
        let first = plane(0)?;
        if self.engine.coordinates() == 1 {
            return self.engine.linear().decode(&first);
        }
        let mut planes = Buffer::padded(&first, first.len() * self.engine.coordinates())?;
        for (index, words) in planes.chunks_mut(first.len()).enumerate().skip(1) {
            words.copy_from_slice(&plane(index)?);
        }
        self.engine.linear().decode(&planes)
    }

    fn encode(&self, elements: &[E], coordinate: usize) -> Result<Buffer<W>> {
        self.engine.linear().encode_padded(elements, coordinate, elements.len().max(self.domain.room()))
    }
}

impl<E: Element, W: Word> Transforms<E> for OnCoordinates<E, W> {
    fn points(&self, order: Order) -> Result<Vec<E>> {
        let points = self.domain.points(order)?;
        self.engine.decode(&Buffer::padded(&points, points.len() * self.engine.coordinates())?)
    }

    fn forward(&self, f: &[E], order: Order) -> Result<Vec<E>> {
        self.gather(|coordinate| self.domain.forward(self.encode(f, coordinate)?, f.len(), order))
    }

    fn inverse(&self, values: &[E], order: Order) -> Result<Vec<E>> {
        self.gather(|coordinate| self.domain.inverse(self.encode(values, coordinate)?, order))
    }
}

impl<K: Ring> Ntt<K> {
    /// The transform on the subgroup of order `size`, a power of two, in natural order. Costs O(n).
    ///
    /// The root is the one that an arkworks field names. Modulo a prime p it is g^((p − 1)/`size`), for the least
    /// non-square g.
    ///
    /// # Errors
    ///
    /// `LengthMismatch` if `size` is no power of two; `NoRootOfUnity` if the ring is no field or `size` does not divide
    /// p − 1, for its characteristic p; `TooLarge` past 2^30.
    pub fn new(k: &K, size: usize) -> Result<Self> {
        check_terms(size)?;
        check_len("points of a subgroup", size.next_power_of_two(), size)?;
        Self::truncated(k, size)
    }

    /// Van der Hoeven's truncated transform on any number of points, whose cost does not jump at a power of two.
    ///
    /// The points are the first `size` of the next larger subgroup in bit-reversed order. They are listed by rising
    /// exponent, unless [`with_order`](Self::with_order) says otherwise.
    ///
    /// # Errors
    ///
    /// `LengthMismatch` if `size` is zero; `NoRootOfUnity` if there is no such subgroup; `TooLarge` past 2^30.
    pub fn truncated(k: &K, size: usize) -> Result<Self> {
        check_terms(size)?;
        let order = size.next_power_of_two();
        Self::with_root(k, size, k.domain_root(order.ilog2()).ok_or(Error::NoRootOfUnity { order })?)
    }

    /// As [`truncated`](Self::truncated), with a given root. Its order n is the least power of two from `size` on.
    ///
    /// # Errors
    ///
    /// `NotRootOfUnity` unless root^(n/2) is −1 and 2 is a unit, or n and the root are 1; `LengthMismatch` if `size` is
    /// zero; `TooLarge` past 2^30.
    pub fn with_root(k: &K, size: usize, root: K::Elem) -> Result<Self> {
        check_terms(size)?;
        check_len("points of a transform", size.max(1), size)?;
        let one = with_engine!(K, k.engine(), |engine| engine.element(Word::ONE));
        Self::build(k, size, root, one, Order::Natural)
    }

    /// The same transform at the points offset·root^e. Costs O(n).
    ///
    /// # Errors
    ///
    /// `NotUnit` for the offset.
    pub fn coset(&self, offset: K::Elem) -> Result<Self> {
        Self::build(&self.ring, self.size, self.root, offset, self.order)
    }

    /// The same transform, with the values in this order.
    #[must_use]
    pub fn with_order(self, order: Order) -> Self {
        Self { order, ..self }
    }

    fn build(k: &K, size: usize, root: K::Elem, offset: K::Elem, order: Order) -> Result<Self> {
        let is_in_prime_ring = with_engine!(K, k.prime_engine(), |engine| {
            let is_scalar = |x| (1..engine.coordinates()).all(|index| is_zero(engine.coordinate(x, index)));
            is_scalar(root) && is_scalar(offset)
        });
        with_engine!(K, if is_in_prime_ring { k.prime_engine() } else { k.engine() }, |engine| {
            let domain = Domain::new(engine.ring(), size, engine.coordinate(root, 0), engine.coordinate(offset, 0))?;
            let reduced = engine.decode(&engine.encode(&[root, offset])?)?;
            let plan = Arc::new(OnCoordinates { engine: engine.clone(), domain });
            Ok(Self { ring: k.clone(), size, root: reduced[0], offset: reduced[1], order, plan })
        })
    }

    /// The number of points.
    pub fn size(&self) -> usize {
        self.size
    }

    /// The generator of the subgroup.
    pub fn root(&self) -> K::Elem {
        self.root
    }

    /// The offset of the coset, which is 1 on the subgroup itself.
    pub fn offset(&self) -> K::Elem {
        self.offset
    }

    /// The order of the values.
    pub fn order(&self) -> Order {
        self.order
    }

    /// The points, in the order of the values. Costs O(n).
    pub fn points(&self) -> Result<Vec<K::Elem>> {
        self.plan.points(self.order)
    }

    /// The values of f at the points. Unlike ark-poly, this does not cut off an f that is longer. Costs O(n log n).
    ///
    /// # Errors
    ///
    /// `TooLarge` past 2^30 coefficients.
    pub fn forward(&self, f: &[K::Elem]) -> Result<Vec<K::Elem>> {
        check_terms(f.len())?;
        self.plan.forward(f, self.order)
    }

    /// The polynomial of least degree with these values, as exactly [`size`](Self::size) coefficients. Costs
    /// O(n log n).
    ///
    /// # Errors
    ///
    /// `LengthMismatch`.
    pub fn inverse(&self, values: &[K::Elem]) -> Result<Vec<K::Elem>> {
        check_len("values", self.size, values.len())?;
        self.plan.inverse(values, self.order)
    }
}

fn is_zero<W: Word>(word: W) -> bool {
    word == W::ZERO
}
