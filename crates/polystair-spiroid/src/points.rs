//! The user's points: how close they must be to a regular spiroid, and the tree on them.

use polystair_core::internal::memory::reserve;
use polystair_core::internal::{Share, check_len, check_limit};
use polystair_core::limits::MAX_SPIROID_WORK;
use polystair_core::{Error, Result};
use polystair_field::Isa;
use polystair_field::internal::Profile;

use crate::certified::{Certified, Scaled};
use crate::complex::{Complex, check_precision};
use crate::digits::{Numbers, Radix, power_of_two};
use crate::fourier::roots_for;
use crate::shape::SpiroidShape;
use crate::tree::{DigitFormat, Subtree, TreeFrame, TreeRecipe};

/// At any accepted point, the monomials of the box are within about 2 to minus this power of their regular values.
fn closeness(shape: &SpiroidShape) -> u32 {
    18 + shape.vars() as u32 + shape.size().ilog2() / 2
}

fn log2_radius_of(shape: &SpiroidShape) -> i32 {
    -((closeness(shape) + shape.degree_sum().next_power_of_two().ilog2()) as i32)
}

fn check_work(shape: &SpiroidShape, precision: usize) -> Result<()> {
    check_precision(precision)?;
    check_tree_size(shape, precision)
}

/// Refuses a tree that would take too much memory to build.
pub(crate) fn check_tree_size(shape: &SpiroidShape, precision: usize) -> Result<()> {
    let work = (shape.size() << shape.vars()).saturating_mul((precision + 128) << (2 * shape.vars()));
    check_limit("bits in the tree of a spiroid", work, MAX_SPIROID_WORK)
}

/// Points count as a spiroid of these degrees if each coordinate is within 2 to this power of the regular one.
///
/// It is −(18 + n + ⌊log₂(Δ)/2⌋ + ⌈log₂ Σd_i⌉) for Δ points in n variables: −25 for the degrees (4, 4), and −33 for
/// (64, 64). A later release may raise the radius, and will not lower it.
///
/// # Errors
///
/// [`Error::DegreeNotPowerOfTwo`]; [`Error::TooLarge`] past the [limits](polystair_core::limits) on the variables and
/// points of a spiroid.
pub fn log2_radius(degrees: &[usize]) -> Result<i32> {
    Ok(log2_radius_of(&SpiroidShape::new(degrees)?))
}

/// The regular spiroid, each coordinate to within 2^−`precision`. Point k is (ω^k, ω^(k·d_0), ω^(k·d_0·d_1), …), where
/// ω = exp(2πi/Δ) and Δ is the product of the degrees. Costs Δ products.
///
/// # Errors
///
/// Those of [`log2_radius`], and [`Error::TooLarge`] for the precision or
/// [the size of a tree](MAX_SPIROID_WORK) on these points.
pub fn regular_points(degrees: &[usize], precision: usize) -> Result<Vec<Vec<Complex>>> {
    let shape = SpiroidShape::new(degrees)?;
    check_work(&shape, precision)?;
    let size = shape.size();
    let roots = Scaled { numbers: roots_for(size, precision)?, exponent: 0 }.certified(precision)?.into_value();
    let point = |k: usize| (0..shape.vars()).map(|variable| roots[k * shape.weight(variable) % size].clone()).collect();
    let mut points = reserve(size)?;
    points.extend((0..size).map(point));
    Ok(points)
}

/// A tree on points that have been checked.
#[derive(Debug)]
pub(crate) struct PointTree {
    pub(crate) frame: TreeFrame,
    pub(crate) root: Subtree,
    pub(crate) precision: usize,
}

impl PointTree {
    pub(crate) fn new(
        shape: &SpiroidShape,
        points: &[impl AsRef<[Complex]>],
        precision: usize,
        recipe: TreeRecipe,
        profile: Profile,
    ) -> Result<Self> {
        check_work(shape, precision)?;
        check_len("points", shape.size(), points.len())?;
        let frame = TreeFrame::new(shape, Self::format(shape, precision, recipe, profile)?, recipe)?;
        if let Some(index) = points.iter().position(|point| point.as_ref().len() != shape.vars()) {
            return Err(Error::PointLength { index, vars: shape.vars(), found: points[index].as_ref().len() });
        }
        let coordinates = (0..shape.vars()).map(|variable| Self::coordinate(&frame, points, variable));
        let root = Subtree::build(frame.root(), coordinates.collect::<Result<_>>()?, Share::default())?;
        Ok(Self { frame, root, precision })
    }

    fn format(shape: &SpiroidShape, precision: usize, recipe: TreeRecipe, profile: Profile) -> Result<DigitFormat> {
        let (closeness, log_size) = (closeness(shape), shape.size().ilog2() as usize);
        let largest = |working: usize| Radix::largest(working, Isa::detect(), profile);
        // The distance of a point must show in the working precision, however few bits are asked for. And a product
        // loses an ulp for each digit, which long numbers make up for.
        let precision = precision.max(32) + (precision / 256 + 1).ilog2() as usize;
        let Some(size) = recipe.largest_divisor(shape) else {
            let working = precision + 14 + 2 * log_size;
            return Ok(DigitFormat::direct(shape, working, closeness, largest(working)));
        };
        let working = precision + 20 + shape.vars() + 4 * log_size;
        let mut candidates = DigitFormat::candidates(shape, size, working, largest(working));
        let format = candidates.find(|format| format.closeness <= closeness).ok_or(Error::Uncertified)?;
        Ok(DigitFormat { closeness, ..format })
    }

    /// One coordinate of all points, if each is within the radius.
    fn coordinate(frame: &TreeFrame, points: &[impl AsRef<[Complex]>], variable: usize) -> Result<Numbers> {
        let (level, of) = (frame.root(), |point: usize| &points[point].as_ref()[variable]);
        let (format, log2_radius) = (level.format(), log2_radius_of(level.shape()));
        let too_far = |point| Err(Error::FarFromSpiroid { point, variable, log2_radius });
        if let Some(point) = (0..points.len()).position(|point| of(point).exponent() > 3) {
            return too_far(point);
        }
        let coordinate = Numbers::from_complex(format.radix, points.len(), format.digits, 0, of)?;
        let offsets = level.regular(variable)?.minus(&coordinate);
        // A point on the boundary is inside, whatever the rounding.
        let radius = 1.001 * power_of_two(log2_radius.into());
        offsets.moduli().position(|distance| distance > radius).map_or(Ok(coordinate), too_far)
    }

    pub(crate) fn shape(&self) -> &SpiroidShape {
        self.frame.root().shape()
    }

    pub(crate) fn scale(&self, values: &[Complex]) -> Result<Scaled> {
        let format = self.frame.root().format();
        Scaled::new(values, format.radix, format.digits)
    }

    /// A polynomial on the box times 2^`exponent`, whose values at the points are within `error` ulps of the true ones.
    ///
    /// Divided by √Δ, the matrix of the monomials at the regular points is unitary, and the radius keeps the one at
    /// these points within 2^−16 of it. So the coefficients are hardly further off than the values.
    pub(crate) fn certify_polynomial(
        &self,
        mut numbers: Numbers,
        exponent: i64,
        error: f64,
    ) -> Result<Certified<Vec<Complex>>> {
        numbers.error = 1.01 * error;
        Scaled { numbers, exponent }.certified(self.precision)
    }
}
