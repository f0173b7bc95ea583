//! Modular composition through spiroids.

mod composer;
mod integer;
mod lift;
mod options;
mod recipe;

use std::ops::ControlFlow;

pub use composer::{Composer, CompositionAttempt};
use composer::{TREE_SHARE, check_modulus};
use integer::IntegerComposition;
pub use options::CompositionOptions;
use polystair_core::Result;
use polystair_core::internal::{Progress, Share, check_limit};
use polystair_core::limits::MAX_TERMS;
use polystair_field::Ring;
use polystair_field::internal::{Plan, family, with_engine, with_plan};
use polystair_univariate::internal::trimmed;
pub use recipe::CompositionRecipe;

use crate::cutoffs::PIECES_AT_ONCE;
use crate::spiroid::SpiroidMethod;

/// P(Q) rem R, exactly, by van der Hoeven and Lecerf's method: over any `Zmod`, and any arkworks prime field.
///
/// The problem is lifted to the integers and solved in complex fixed point. A result is rounded only once its error is
/// proved to be below ½; failing that, the precision is raised and the work is done again. P and Q may have any degree.
/// [`Composition::with_options`] chooses the number of variables and the kind of tree.
///
/// **This is not the fast way to compose.** The paper's [bound](crate#cost) needs degrees far beyond any machine. At
/// degree 128, `univariate::compose_mod` is 10,000 times faster, so nothing chooses this automatically.
///
/// # Errors
///
/// `DivisionByZero` if R is zero; `NotUnit` for its leading coefficient; `SpiroidOverExtension`; `SpiroidTooLarge` if
/// its degree passes [the limit](polystair_core::limits::MAX_SPIROID_COMPOSITION_BITS), which is 1024 up to 32 bits,
/// 512 up to 64 bits and 128 up to 256 bits.
///
/// ```
/// use polystair_field::Zmod;
///
/// let (p, q, r) = ([1, 2, 3, 4], [2, 0, 1, 3], [1, 1, 0, 0, 1]);
/// assert_eq!(polystair_spiroid::compose_mod(&Zmod::new(5)?, &p, &q, &r)?, [1, 1, 2, 1]);
/// # Ok::<(), polystair_core::Error>(())
/// ```
pub fn compose_mod<K: Ring>(k: &K, p: &[K::Elem], q: &[K::Elem], r: &[K::Elem]) -> Result<Vec<K::Elem>> {
    compose_mod_with_progress(k, p, q, r, &|_| ControlFlow::Continue(()))
}

/// As [`compose_mod`], with a function that receives the estimated fraction done: 0 first, 1 last, and never less than
/// before. Calls may come from any thread, one at a time.
///
/// # Errors
///
/// Those of [`compose_mod`], and `Cancelled` once `progress` returns `Break`. It is then not called again.
pub fn compose_mod_with_progress<K: Ring>(
    k: &K,
    p: &[K::Elem],
    q: &[K::Elem],
    r: &[K::Elem],
    progress: &(dyn Fn(f64) -> ControlFlow<()> + Sync),
) -> Result<Vec<K::Elem>> {
    check_limit("terms", p.len(), MAX_TERMS)?;
    let progress = Progress::start(Some(progress))?;
    // The trees are built once, and each piece of a long P goes through them.
    let tree_share = |degree: usize| {
        let pieces = p.len().div_ceil(degree.max(1));
        (pieces > PIECES_AT_ONCE).then(|| TREE_SHARE / (TREE_SHARE + (1.0 - TREE_SHARE) * pieces as f64))
    };
    let (composition, done) = Composition::build(k, q, r, CompositionOptions::new(), progress.whole(), &tree_share)?;
    let result = composition.compose_within(p, progress.whole().part(1.0 - done))?;
    progress.finish().map(|()| result)
}

/// A plan for [`compose_mod`] with one Q and R and many P. It keeps the trees, which are most of the work.
///
/// ```
/// use polystair_field::Zmod;
/// use polystair_spiroid::Composition;
///
/// // Substituting x + 1 modulo x³, over Z/12.
/// let plan = Composition::new(&Zmod::new(12)?, &[1, 1], &[0, 0, 0, 1])?;
/// assert_eq!(plan.compose(&[0, 0, 1])?, [1, 2, 1]);
/// assert_eq!(plan.compose(&[0, 0, 0, 0, 1])?, [1, 4, 6]);
/// # Ok::<(), polystair_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Composition<K: Ring> {
    plan: Plan<K, Composers>,
}

family!(Composers: Composer);

impl<K: Ring> Composition<K> {
    /// Builds the trees, with the errors of [`compose_mod`]. Modulo a 30-bit prime they take about 30 MB at degree 128,
    /// and five times as much with each doubling.
    pub fn new(k: &K, q: &[K::Elem], r: &[K::Elem]) -> Result<Self> {
        Self::with_progress(k, q, r, &|_| ControlFlow::Continue(()))
    }

    /// As [`new`](Self::new), with a callback like that of [`compose_mod_with_progress`].
    pub fn with_progress(
        k: &K,
        q: &[K::Elem],
        r: &[K::Elem],
        progress: &(dyn Fn(f64) -> ControlFlow<()> + Sync),
    ) -> Result<Self> {
        let progress = Progress::start(Some(progress))?;
        let (composition, _) = Self::build(k, q, r, CompositionOptions::new(), progress.whole(), &|_| Some(1.0))?;
        progress.finish().map(|()| composition)
    }

    /// As [`new`](Self::new), with a number of variables or a method of the caller's choice.
    ///
    /// # Errors
    ///
    /// Those of [`compose_mod`]; `SpiroidVariables` for a number of variables that the degree of R does not
    /// [allow](CompositionOptions::vars); `TooLarge` if so few variables pass the
    /// [limit on precision](polystair_core::limits::MAX_PRECISION), or so many
    /// [that on a tree](polystair_core::limits::MAX_SPIROID_WORK).
    pub fn with_options(k: &K, q: &[K::Elem], r: &[K::Elem], options: CompositionOptions) -> Result<Self> {
        Ok(Self::build(k, q, r, options, Share::default(), &|_| Some(1.0))?.0)
    }

    /// The plan, and the part of `share` that it took. For the degree of R, `tree_share` gives that part if the trees
    /// are to be kept.
    fn build(
        k: &K,
        q: &[K::Elem],
        r: &[K::Elem],
        options: CompositionOptions,
        share: Share<'_>,
        tree_share: &dyn Fn(usize) -> Option<f64>,
    ) -> Result<(Self, f64)> {
        check_limit("terms", q.len().max(r.len()), MAX_TERMS)?;
        let any = k.engine();
        with_engine!(K, any, |engine| {
            let (k, r) = (engine.ring(), engine.encode(r)?);
            let degree = check_modulus(k, &r)?;
            let (recipe, part) = (CompositionRecipe::new(degree, options, k.profile())?, tree_share(degree));
            let composer = Composer::new(k, &engine.encode(q)?, &r, recipe, part.map(|part| share.part(part)))?;
            Ok((Self { plan: Plan::new(any, engine, composer) }, part.unwrap_or(0.0)))
        })
    }

    /// P(Q) rem R. Costs about a fifth of [`compose_mod`] for each deg R coefficients of P.
    ///
    /// # Errors
    ///
    /// `TooLarge` past 2^30 coefficients.
    pub fn compose(&self, p: &[K::Elem]) -> Result<Vec<K::Elem>> {
        check_limit("terms", p.len(), MAX_TERMS)?;
        self.compose_within(p, Share::default())
    }

    fn compose_within(&self, p: &[K::Elem], share: Share<'_>) -> Result<Vec<K::Elem>> {
        with_plan!(K, &self.plan, |engine, composer| engine
            .decode(trimmed(&composer.compose(&engine.encode(p)?, share)?)))
    }

    fn integers(&self) -> &IntegerComposition {
        with_plan!(K, &self.plan, |_, composer| composer.integers())
    }

    /// The degrees of the spiroids.
    pub fn degrees(&self) -> &[usize] {
        self.integers().frame().root().shape().degrees()
    }

    /// The method of evaluation at them, which is never `Auto`.
    pub fn method(&self) -> SpiroidMethod {
        self.integers().frame().method()
    }

    /// The number of reductions between the root of a tree and a leaf.
    pub fn depth(&self) -> usize {
        self.integers().frame().depth()
    }

    /// The working precision, in bits.
    pub fn precision(&self) -> usize {
        self.integers().frame().root().roots().precision()
    }
}
