//! What the caller of a composition may choose.

use crate::spiroid::SpiroidMethod;

/// The choices for [`Composition::with_options`](crate::Composition::with_options). None changes the result.
///
/// ```
/// use polystair_spiroid::{Composition, CompositionOptions, SpiroidMethod, Zmod};
///
/// // Degree 4 in two variables, on trees that go down to single points.
/// let options = CompositionOptions::new().vars(2).method(SpiroidMethod::InterpolatedTree);
/// let plan = Composition::with_options(&Zmod::new(5)?, &[2, 0, 1, 3], &[1, 1, 0, 0, 1], options)?;
/// assert_eq!((plan.degrees(), plan.depth()), (&[2, 2][..], 2));
/// assert_eq!(plan.compose(&[1, 2, 3, 4])?, [1, 1, 2, 1]);
/// # Ok::<(), polystair_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[must_use]
pub struct CompositionOptions {
    pub(super) vars: Option<usize>,
    pub(super) method: SpiroidMethod,
}

impl CompositionOptions {
    /// The choices of [`Composition::new`](crate::Composition::new).
    pub fn new() -> Self {
        Self::default()
    }

    /// Writes P in this many variables, whose degrees are as equal as powers of two can be.
    ///
    /// Each variable needs a degree of at least 2, so a modulus of degree D allows from 1 to ⌈log₂ D⌉ of them, and no
    /// more than [a spiroid](polystair_core::limits::MAX_SPIROID_VARS). One is always allowed. More variables make the
    /// numbers shorter, but each one multiplies the work of building a tree by up to eight.
    ///
    /// The default is one variable up to degree 2, two up to degree 256, and three above that. The paper takes
    /// ⌈√(log₂ D)⌉ − 1, which is best only as D grows.
    pub fn vars(self, vars: usize) -> Self {
        Self { vars: Some(vars), ..self }
    }

    /// Evaluates at the spiroids by this method.
    ///
    /// `Auto` builds a tree whose leaves have 16 points in one or two variables, and four times as many with each
    /// further variable. So small degrees have no tree, and there `Tree` builds one down to single points.
    pub fn method(self, method: SpiroidMethod) -> Self {
        Self { method, ..self }
    }
}
