//! Reduction by x^q = x in every variable.

use polystair_core::Result;
use polystair_field::Domain;
use polystair_lattice::internal::{for_each_row, root, with_sides_at_most};

use super::MultiPoly;
use crate::coefficients;
use crate::reduction::ExponentCycle;

impl<K: Domain> MultiPoly<K> {
    /// The remainder modulo x^`q` − x in every variable x, on the part of the shape with no exponent from `q` on.
    ///
    /// With q = 2 it is the multilinear polynomial that has the same values on {0, 1}^n. With the size of a field, it
    /// is the least polynomial that has the same values everywhere. Costs an addition for each term.
    ///
    /// # Errors
    ///
    /// `InvalidReduction` unless `q` is at least 2.
    ///
    /// ```
    /// # use polystair_value::{MultiPoly, PolyRing, Zmod};
    /// let ring = PolyRing::new(&Zmod::new(101)?, &["x", "y"])?;
    /// assert_eq!(MultiPoly::parse(&ring, "(x + y)^3")?.reduce_exponents(2)?.to_string(), "6*x*y + x + y");
    /// # Ok::<(), polystair_value::Error>(())
    /// ```
    pub fn reduce_exponents(&self, q: u64) -> Result<Self> {
        let (k, own, cycle) = (self.ring.base(), self.dense()?, ExponentCycle::new(q)?);
        let shape = with_sides_at_most(&own.shape, cycle.len())?;
        let Some(target) = root(&shape) else { return self.try_clone() };
        let mut reduced = coefficients::zeros(k, shape.len())?;
        for_each_row(&own.shape, |start, len, row| {
            let place = target.index(row.iter().map(|&(variable, power)| (variable, cycle.reduce(power))));
            cycle.fold(k, &mut reduced[place..], &own.coefficients[start..start + len]);
        });
        Ok(Self::from_reduced(&self.ring, shape, reduced))
    }
}
