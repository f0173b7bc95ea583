//! The degrees of a spiroid, and division by the regular one.

use polystair_core::internal::check_limit;
use polystair_core::internal::memory::reserve;
use polystair_core::limits::{MAX_SPIROID_POINTS, MAX_SPIROID_VARS};
use polystair_core::{Error, Result};

/// Degrees d_i that are powers of two. The *box* holds the monomials z^e with all e_i < d_i, at index Σ e_i·w_i for
/// the weights w_i = d_0 ⋯ d_(i−1). Point k of the regular spiroid has the coordinates ω^(k·w_i).
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct SpiroidShape {
    degrees: Vec<usize>,
}

impl SpiroidShape {
    pub(crate) fn new(degrees: &[usize]) -> Result<Self> {
        check_limit("variables of a spiroid", degrees.len(), MAX_SPIROID_VARS)?;
        if let Some(variable) = degrees.iter().position(|degree| !degree.is_power_of_two()) {
            return Err(Error::DegreeNotPowerOfTwo { variable, degree: degrees[variable] });
        }
        let size = degrees.iter().fold(1usize, |size, &degree| size.saturating_mul(degree));
        check_limit("points of a spiroid", size, MAX_SPIROID_POINTS)?;
        Ok(Self { degrees: degrees.to_vec() })
    }

    pub(crate) fn degrees(&self) -> &[usize] {
        &self.degrees
    }

    pub(crate) fn vars(&self) -> usize {
        self.degrees.len()
    }

    /// The number of points, and of monomials in the box.
    pub(crate) fn size(&self) -> usize {
        self.weight(self.vars())
    }

    pub(crate) fn weight(&self, variable: usize) -> usize {
        self.degrees[..variable].iter().product()
    }

    pub(crate) fn degree_sum(&self) -> usize {
        self.degrees.iter().sum()
    }

    /// The exponent of the monomial at an index.
    pub(crate) fn exponent(&self, mut index: usize) -> impl Iterator<Item = usize> {
        self.degrees.iter().map(move |&degree| {
            let exponent = index % degree;
            index /= degree;
            exponent
        })
    }

    /// Twice the degrees.
    pub(crate) fn doubled_degrees(&self) -> Vec<usize> {
        self.degrees.iter().map(|degree| 2 * degree).collect()
    }

    /// The index of each monomial in a box with larger degrees.
    pub(crate) fn places_within(&self, degrees: &[usize]) -> Result<Vec<usize>> {
        let place = |index| {
            let step =
                |(place, weight), (exponent, degree): (usize, &usize)| (place + exponent * weight, weight * degree);
            self.exponent(index).zip(degrees).fold((0, 1), step).0
        };
        let mut places = reserve(self.size())?;
        places.extend((0..self.size()).map(place));
        Ok(places)
    }

    /// The shape of the even points, and of the odd ones once they are turned back by one step. Trailing variables
    /// of degree 1 occur in no monomial and are dropped; then the last degree is halved.
    pub(crate) fn halved(&self) -> Self {
        let last = self.degrees.iter().rposition(|&degree| degree > 1).expect("more than one point");
        let mut degrees = self.degrees[..=last].to_vec();
        degrees[last] /= 2;
        Self { degrees }
    }

    /// The non-empty sets ε of variables, as bit masks. Each has a generator
    /// F_ε = ∏ z_i^d_i − ∏ z_(i+1) of the ideal of the regular spiroid, with i in ε and z_n = 1.
    pub(crate) fn subsets(&self) -> std::ops::Range<usize> {
        1..1 << self.vars()
    }

    /// The variables in a set.
    pub(crate) fn members(&self, subset: usize) -> impl Iterator<Item = usize> + use<> {
        (0..self.vars()).filter(move |variable| subset >> variable & 1 == 1)
    }

    /// The variables of the second monomial of F_ε.
    pub(crate) fn successors(&self, subset: usize) -> impl Iterator<Item = usize> + use<> {
        self.members(subset << 1)
    }
}

/// The monomials with all e_i < 2·d_i, first variable fastest. Multiplying two from the box adds their places.
#[derive(Debug)]
pub(crate) struct DoubledBox {
    /// The places of the monomials of the box.
    pub(crate) places: Vec<usize>,
    /// For each set ε, the empty one included, the place of the first monomial of F_ε.
    pub(crate) corners: Vec<usize>,
    /// The same for the second monomial.
    pub(crate) tails: Vec<usize>,
}

impl DoubledBox {
    pub(crate) fn new(shape: &SpiroidShape) -> Result<Self> {
        let weights: Vec<usize> = (0..shape.vars()).map(|variable| shape.weight(variable) << variable).collect();
        let places = shape.places_within(&shape.doubled_degrees())?;
        let corner = |subset| shape.members(subset).map(|variable| shape.degrees[variable] * weights[variable]).sum();
        let tail = |subset| shape.successors(subset).map(|variable| weights[variable]).sum();
        let subsets = 0..shape.subsets().end;
        Ok(Self { places, corners: subsets.clone().map(corner).collect(), tails: subsets.map(tail).collect() })
    }

    pub(crate) fn len(&self) -> usize {
        self.places.len() * self.corners.len()
    }

    /// Algorithm 1 of the paper, in place: `add(from, to)` is to add one coefficient of W to another. Afterwards
    /// W = A_0 + Σ A_ε·F_ε, where A_ε is the copy of the box at corner ε.
    pub(crate) fn split(&self, mut add: impl FnMut(usize, usize)) {
        // A term lands in a block whose first variable is a later one, so that block has not been moved yet.
        for first in 0..self.corners.len().ilog2() {
            for subset in (1 << first..self.corners.len()).step_by(2 << first) {
                let (corner, tail) = (self.corners[subset], self.tails[subset]);
                self.places.iter().for_each(|place| add(corner + place, tail + place));
            }
        }
    }
}
