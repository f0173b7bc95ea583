//! The sizes of a composition.

use polystair_field::internal::Tuning;

use crate::shape::Shape;

/// What a composition is free to choose. A poor choice is slow or fails its certificate, and never gives a wrong result.
#[derive(Clone, Debug)]
pub struct Parameters {
    /// The number of variables, as far as the degree allows.
    pub vars: usize,
    /// The cut-offs.
    pub tuning: Tuning,
    /// The number of bits by which digits are narrower than they are expected to need.
    pub narrowing: usize,
    /// Added to log₂ M, which sets how close the points are to the regular ones.
    pub extra_closeness: isize,
    /// Added to the bits that are expected to absorb the errors.
    pub extra_precision: isize,
}

impl Parameters {
    /// The first choice for a modulus of this degree.
    pub fn new(degree: usize, tuning: &Tuning) -> Self {
        let vars = if degree < tuning.spiroid_three_variables { 2 } else { 3 };
        Self { vars, tuning: *tuning, narrowing: 0, extra_closeness: 0, extra_precision: 0 }
    }

    /// A choice that is safer in every respect, until the digits cannot be narrower.
    pub(super) fn raised(&self) -> Option<Self> {
        (self.narrowing < 6).then(|| Self {
            narrowing: self.narrowing + 1,
            extra_closeness: self.extra_closeness.max(0) + 8,
            extra_precision: 2 * self.extra_precision.max(0) + 32,
            ..self.clone()
        })
    }

    /// The most balanced degrees with room for `len` coefficients. The last is the largest, since the tree halves it.
    pub(super) fn shape(&self, len: usize) -> Shape {
        let bits = len.next_power_of_two().ilog2() as usize;
        let vars = self.vars.min(bits).max(1);
        let degrees: Vec<usize> = (0..vars).map(|variable| 1 << ((bits + variable) / vars)).collect();
        Shape::new(&degrees).expect("powers of two within the limit of a composition")
    }
}
