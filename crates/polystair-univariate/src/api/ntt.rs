//! The plan for number-theoretic transforms.

use polystair_core::internal::check_len;
use polystair_core::internal::memory::{collect, filled};
use polystair_core::{Error, Result};
use polystair_field::Ring;
use polystair_field::internal::{
    Buffer, Elements, Engine, Plan, Scalar, Word, check_same_ring, family, new_plan, with_engine, with_plan,
};

use super::{Element, check_terms};
use crate::domain::{self, Domain, Order};
use crate::series::square_root;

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
    /// Its engine may hold an element as several coordinates, each of which is transformed by itself.
    plan: Plan<K, Domains>,
}

family!(Domains: Domain);

/// Which way a transform goes.
#[derive(Clone, Copy)]
enum Direction {
    Forward,
    Inverse,
}

impl<K: Ring> Ntt<K> {
    /// The transform on the subgroup of order `size`, a power of two, in natural order. Costs O(n).
    ///
    /// The root is the one that an arkworks field names. Modulo a prime p it is g^((p − 1)/`size`), for the least
    /// non-square g. Past the roots of its prime field, an extension takes the square root of the root of half the order
    /// whose first non-zero coordinate is below p/2. Transforms then run on arkworks' own arithmetic.
    ///
    /// # Errors
    ///
    /// `LengthMismatch` if `size` is no power of two; `NoRootOfUnity` if the ring is no field or `size` does not divide
    /// its number of units; `TooLarge` past 2^30. Modulo a composite number, use [`with_root`](Self::with_root).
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
        Self::with_root(k, size, standard_root(k, order.ilog2())?.ok_or(Error::NoRootOfUnity { order })?)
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
        Self::build(k, size, root, k.one(), Order::Natural)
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
        let plan = new_plan!(K, if is_in_prime_ring { k.prime_engine() } else { k.engine() }, |engine| {
            Domain::new(engine.ring(), size, engine.coordinate(root, 0), engine.coordinate(offset, 0))?
        });
        let [root, offset] = [root, offset].map(|element| k.elements().reduce(element));
        Ok(Self { ring: k.clone(), size, root, offset, order, plan })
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
        with_plan!(K, &self.plan, |engine, domain| {
            engine.decode(&engine.ring().padded(&domain.points(self.order)?, self.size * engine.coordinates())?)
        })
    }

    /// The values of f at the points. Unlike ark-poly, this does not cut off an f that is longer. Costs O(n log n).
    ///
    /// # Errors
    ///
    /// `TooLarge` past 2^30 coefficients.
    pub fn forward(&self, f: &[K::Elem]) -> Result<Vec<K::Elem>> {
        check_terms(f.len())?;
        with_plan!(K, &self.plan, |engine, domain| {
            engine.linear().decode(&transform(engine, domain, Direction::Forward, f, self.order)?)
        })
    }

    /// The polynomial of least degree with these values, as exactly [`size`](Self::size) coefficients. Costs
    /// O(n log n).
    ///
    /// # Errors
    ///
    /// `LengthMismatch`.
    pub fn inverse(&self, values: &[K::Elem]) -> Result<Vec<K::Elem>> {
        check_len("values", self.size, values.len())?;
        with_plan!(K, &self.plan, |engine, domain| {
            engine.linear().decode(&transform(engine, domain, Direction::Inverse, values, self.order)?)
        })
    }

    /// As [`forward`](Self::forward), where the values replace exactly [`size`](Self::size) coefficients. It works in the
    /// ring's scratch, so that repeated calls allocate nothing.
    ///
    /// # Errors
    ///
    /// `LengthMismatch`. After any error the data is as it was.
    ///
    /// ```
    /// let ntt = polystair_univariate::Ntt::new(&polystair_field::Zmod::new(17)?, 4)?;
    /// let mut data = [1, 1, 0, 0];
    /// ntt.forward_in_place(&mut data)?;
    /// assert_eq!(data, [2, 14, 0, 5]);
    /// ntt.inverse_in_place(&mut data)?;
    /// assert_eq!(data, [1, 1, 0, 0]);
    /// # Ok::<(), polystair_core::Error>(())
    /// ```
    pub fn forward_in_place(&self, data: &mut [K::Elem]) -> Result<()> {
        check_len("coefficients", self.size, data.len())?;
        self.in_place(Direction::Forward, data)
    }

    /// As [`inverse`](Self::inverse), where the coefficients replace the values. It works in the ring's scratch, so that
    /// repeated calls allocate nothing.
    ///
    /// # Errors
    ///
    /// `LengthMismatch`. After any error the data is as it was.
    pub fn inverse_in_place(&self, data: &mut [K::Elem]) -> Result<()> {
        check_len("values", self.size, data.len())?;
        self.in_place(Direction::Inverse, data)
    }

    /// The values at the points of `to`, from those at the points of `self`: the low-degree extension of proof systems.
    ///
    /// Both are matrices with a row for each point, in the order of its plan, and with a polynomial in each of the
    /// `columns`. They are stored row after row. Costs O(m log m) for each column, where `to` has m points.
    ///
    /// # Errors
    ///
    /// `ModulusMismatch` for plans of different rings; `TargetTooSmall` if `to` has fewer points; `LengthMismatch` unless
    /// there is one whole row for each point; `TooLarge` past 2^30 entries in the result.
    ///
    /// ```
    /// use polystair_univariate::{Ntt, Zmod};
    ///
    /// let k = Zmod::new(17)?;
    /// let (from, to) = (Ntt::new(&k, 2)?, Ntt::new(&k, 4)?.coset(3)?);
    /// assert_eq!((from.points()?, to.points()?), (vec![1, 16], vec![3, 5, 14, 12]));
    /// // The columns are 7 and x.
    /// assert_eq!(from.extend(&to, &[7, 1, 7, 16], 2)?, [7, 3, 7, 5, 7, 14, 7, 12]);
    /// # Ok::<(), polystair_core::Error>(())
    /// ```
    pub fn extend(&self, to: &Self, values: &[K::Elem], columns: usize) -> Result<Vec<K::Elem>> {
        check_same_ring(&self.ring, &to.ring)?;
        if to.size < self.size {
            return Err(Error::TargetTooSmall { from: self.size, to: to.size });
        }
        check_terms(to.size.saturating_mul(columns))?;
        check_len("values for a whole row at each point", self.size * columns, values.len())?;
        with_plan!(K, &self.plan, |engine, from| match to.plan.member_on(engine) {
            Some(target) if domain::fills_lanes(engine, columns) => {
                domain::extend(engine.linear(), (from, self.order), (target, to.order), values, columns)
            }
            _ => self.extend_each_column(to, values, columns),
        })
    }

    fn extend_each_column(&self, to: &Self, values: &[K::Elem], columns: usize) -> Result<Vec<K::Elem>> {
        if columns == 1 {
            return to.forward(&self.inverse(values)?);
        }
        let mut extended = filled(to.size * columns, self.ring.zero())?;
        for column in 0..columns {
            let own = self.extend_each_column(to, &collect(values[column..].iter().step_by(columns).copied())?, 1)?;
            extended[column..].iter_mut().step_by(columns).zip(own).for_each(|(entry, value)| *entry = value);
        }
        Ok(extended)
    }

    /// The value at any point of the polynomial that [`inverse`](Self::inverse) would give. Costs O(n).
    ///
    /// # Errors
    ///
    /// `LengthMismatch`.
    ///
    /// ```
    /// let ntt = polystair_univariate::Ntt::new(&polystair_field::Zmod::new(17)?, 4)?;
    /// assert_eq!(ntt.value_at(&ntt.forward(&[1, 0, 1])?, 3)?, 10);
    /// # Ok::<(), polystair_core::Error>(())
    /// ```
    pub fn value_at(&self, values: &[K::Elem], point: K::Elem) -> Result<K::Elem> {
        check_len("values", self.size, values.len())?;
        let point = self.ring.mul(point, self.ring.inverse(self.offset)?);
        with_engine!(K, self.ring.engine(), |engine| {
            let [root, point] = [self.root, point].map(|element| engine.coordinate(element, 0));
            let words = engine.linear().encode_within(values, 0, self.size.next_power_of_two())?;
            let value = domain::value_at(engine.ring(), root, (words, self.size, self.order), point)?;
            Ok(engine.linear().element(value))
        })
    }

    fn in_place(&self, direction: Direction, data: &mut [K::Elem]) -> Result<()> {
        with_plan!(K, &self.plan, |engine, domain| {
            let planes = transform(engine, domain, direction, data, self.order)?;
            engine.linear().decode_into(&planes, data);
            Ok(())
        })
    }
}

/// The planes of the transform of some elements, as words of the linear engine.
fn transform<E: Element, W: Word>(
    engine: &Engine<E, W>,
    domain: &Domain<W>,
    direction: Direction,
    elements: &[E],
    order: Order,
) -> Result<Buffer<W>> {
    let plane = |coordinate: usize| {
        let words = engine.linear().encode_within(elements, coordinate, elements.len().max(domain.room()))?;
        match direction {
            Direction::Forward => domain.forward(words, elements.len(), order),
            Direction::Inverse => domain.inverse(words, order),
        }
    };
    let first = plane(0)?;
    if engine.coordinates() == 1 {
        return Ok(first);
    }
    let mut planes = engine.ring().padded(&first, first.len() * engine.coordinates())?;
    for (index, words) in planes.chunks_mut(first.len()).enumerate().skip(1) {
        words.copy_from_slice(&plane(index)?);
    }
    Ok(planes)
}

/// The root of order 2^`log_order` that [`Ntt::new`] documents, if there is one.
fn standard_root<K: Ring>(k: &K, log_order: u32) -> Result<Option<K::Elem>> {
    let (elements, root) = (k.elements(), k.domain_root(log_order));
    if root.is_some() || elements.degree() == 1 || log_order <= 1 {
        return Ok(root);
    }
    let Some(square) = standard_root(k, log_order - 1)? else { return Ok(None) };
    let root = with_engine!(K, k.engine(), |engine| {
        square_root(engine.ring(), engine.coordinate(square, 0))?.map(|word| engine.element(word))
    });
    // The coordinates in their order, each with its most significant limb first.
    let key = |&root: &K::Elem| {
        let mut limbs = elements.limbs(root);
        limbs.chunks_mut(elements.characteristic().len()).for_each(<[u64]>::reverse);
        limbs
    };
    Ok(root.map(|root| std::cmp::min_by_key(root, k.neg(root), key)))
}

fn is_zero<W: Word>(word: W) -> bool {
    word == W::ZERO
}
