//! The plan for evaluation and interpolation.

use std::sync::Arc;

use polystair_core::Result;
use polystair_core::internal::check_len;
use polystair_field::internal::Profile;

use crate::certified::{Certified, Scaled};
use crate::complex::Complex;
use crate::points::PointTree;
use crate::shape::SpiroidShape;
use crate::tree::TreeRecipe;

/// How a polynomial is evaluated at a spiroid, and how the generators of its ideal are found.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum SpiroidMethod {
    /// Whichever evaluates faster.
    #[default]
    Auto,
    /// Reduction down a tree of ever smaller spiroids: Algorithm 3 of van der Hoeven and Lecerf. The generators of a
    /// node are merged from those of its children, and a leaf has several points.
    Tree,
    /// Evaluation at each point by itself: Δ² products for Δ points, and nothing to build.
    Direct,
    /// The tree as their Algorithm 5 builds it: down to single points, with the generators of every node found by
    /// interpolation. It is much slower to build than `Tree`.
    InterpolatedTree,
}

/// Evaluation and interpolation at points near a [regular spiroid](crate::regular_points), with proved error bounds.
///
/// Polynomials are given by their Δ coefficients, in the order of [`Polynomial`](crate::Polynomial). The points and
/// all inputs are taken as exact. Results have `precision` bits after the point, and their bound is about
/// 2^−`precision` times the largest modulus in the input, or times 1 if that is more.
///
/// ```
/// use polystair_spiroid::{Complex, Spiroid, regular_points};
///
/// let mut points = regular_points(&[4, 4], 128)?;
/// points[5][1] = &points[5][1] + &Complex::from_f64(1e-9, 0.0, 128)?;
/// let spiroid = Spiroid::new(&[4, 4], &points, 128)?;
///
/// let mut z1 = vec![Complex::default(); 16];
/// z1[4] = Complex::from_f64(1.0, 0.0, 0)?;
/// let values = spiroid.evaluate(&z1)?;
/// assert!(values.log2_error() <= -128.0);
/// assert!((&values.value()[5] - &points[5][1]).log2_modulus() <= values.log2_error());
/// # Ok::<(), polystair_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Spiroid {
    tree: Arc<PointTree>,
}

impl Spiroid {
    /// A plan for these points. Building its tree costs about 2^n evaluations in n variables.
    ///
    /// # Errors
    ///
    /// `DegreeNotPowerOfTwo`; `LengthMismatch` or `PointLength` unless there are Δ points with a coordinate for
    /// each degree; `FarFromSpiroid` for a point outside the [radius](crate::log2_radius); `TooLarge` past the
    /// [limits](polystair_core::limits).
    pub fn new(degrees: &[usize], points: &[impl AsRef<[Complex]>], precision: usize) -> Result<Self> {
        Self::with_method(degrees, points, precision, SpiroidMethod::Auto)
    }

    /// As [`new`](Self::new), by a given method. A single point has no tree.
    pub fn with_method(
        degrees: &[usize],
        points: &[impl AsRef<[Complex]>],
        precision: usize,
        method: SpiroidMethod,
    ) -> Result<Self> {
        Self::with_profile(degrees, points, precision, method, Profile::Measured)
    }

    /// Internal: for tests and benchmarks.
    #[doc(hidden)]
    pub fn with_profile(
        degrees: &[usize],
        points: &[impl AsRef<[Complex]>],
        precision: usize,
        method: SpiroidMethod,
        profile: Profile,
    ) -> Result<Self> {
        let shape = SpiroidShape::new(degrees)?;
        let recipe = TreeRecipe::for_evaluation(&shape, method, profile);
        Ok(Self { tree: Arc::new(PointTree::new(&shape, points, precision, recipe, profile)?) })
    }

    /// The degrees.
    pub fn degrees(&self) -> &[usize] {
        self.tree.shape().degrees()
    }

    /// The bits after the point in results.
    pub fn precision(&self) -> usize {
        self.tree.precision
    }

    /// The method in use, which is never `Auto`.
    pub fn method(&self) -> SpiroidMethod {
        self.tree.frame.method()
    }

    /// The number of reductions between the root of the tree and a leaf.
    pub fn depth(&self) -> usize {
        self.tree.frame.depth()
    }

    /// The value at each point. On a tree, with k digits of precision, it costs O(4^n·Δ·k·(log² k + log Δ)·log Δ).
    ///
    /// # Errors
    ///
    /// `LengthMismatch` unless there are Δ coefficients.
    pub fn evaluate(&self, coefficients: &[Complex]) -> Result<Certified<Vec<Complex>>> {
        let tree = &*self.tree;
        check_len("coefficients", tree.shape().size(), coefficients.len())?;
        let Scaled { numbers, exponent } = tree.scale(coefficients)?;
        Scaled { numbers: tree.root.evaluate(tree.frame.root(), &numbers)?, exponent }.certified(tree.precision)
    }

    /// The coefficients of the one polynomial that takes these values. With k digits of precision it costs O(log k)
    /// evaluations, which is five to ten.
    ///
    /// # Errors
    ///
    /// `LengthMismatch` unless there are Δ values.
    pub fn interpolate(&self, values: &[Complex]) -> Result<Certified<Vec<Complex>>> {
        let tree = &*self.tree;
        check_len("values", tree.shape().size(), values.len())?;
        let Scaled { numbers, exponent } = tree.scale(values)?;
        let (polynomial, residual) = tree.root.interpolate(tree.frame.root(), &numbers)?;
        tree.certify_polynomial(polynomial, exponent, residual)
    }
}
