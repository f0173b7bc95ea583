//! The one place where an operation goes to a finite ring, to the integers or to the rationals.
//!
//! The value types are written once, for any [`Domain`]. What differs between domains is a function of this module,
//! which calls its namesake in [`finite`] or in [`exact`]. The choice is made by the compiler, one function at a time,
//! so a program holds only the operations that it calls, and only for its own domains.

mod exact;
mod finite;

use std::fmt;
use std::ops::ControlFlow;

use polystair_algebra::{Operand, Polynomial};
use polystair_core::Result;
use polystair_core::internal::stream::{Reader, Writer};
use polystair_field::internal::{DomainCases, RingName};
use polystair_field::{Domain, Ring};
use polystair_integer::{Integers, Rationals};
use polystair_lattice::LowerSet;

use self::exact::InCharacteristicZero;
use self::finite::InFiniteRing;
use crate::text::TermWriter;
use crate::{MultiPoly, Poly, PolyRing};

/// A caller's callback for reports.
pub(crate) type Progress<'a> = &'a (dyn Fn(f64) -> ControlFlow<()> + Sync);

/// The coefficients of a polynomial in one variable or of a series.
type Vector<K> = Vec<<K as Domain>::Coefficient>;
type Arguments<'a, K> = [Operand<'a, <K as Domain>::Coefficient>];
type OnShape<K> = Polynomial<<K as Domain>::Coefficient>;

/// A constant, and factors with their multiplicities.
pub(crate) type Decomposition<K, F> = (<K as Domain>::Coefficient, Vec<(F, usize)>);

/// A black box: for each point its value, unless it declines.
type Values<'a, K> = dyn FnMut(&[Vector<K>]) -> Vec<Option<<K as Domain>::Coefficient>> + 'a;

/// A function pointer under another name of its type. The compiler removes the test.
#[inline(always)]
fn renamed<Known: 'static, Generic: Copy + 'static>(function: Known) -> Generic {
    *(&function as &dyn std::any::Any).downcast_ref().expect("a domain selects its own case")
}

/// Declares a trait, and for each of its functions a free one that calls the implementation for `K`.
macro_rules! dispatched {
    ($(#[$doc:meta])* trait $table:ident, integers: $integers:tt {
        $($(#[$about:meta])* fn $name:ident($($argument:ident: $type:ty),* $(,)?) -> $result:ty;)*
    }) => {
        $(#[$doc])*
        trait $table<K: Domain> {
            $($(#[$about])* fn $name($($argument: $type),*) -> $result;)*
        }

        $($(#[$about])*
        #[inline(always)]
        pub(crate) fn $name<K: Domain>($($argument: $type),*) -> $result {
            struct Cases;

            impl DomainCases for Cases {
                type Case<K: Domain> = fn($($type),*) -> $result;

                fn finite<K: Ring>() -> Self::Case<K> {
                    <InFiniteRing as $table<K>>::$name
                }

                fn integers<K: Domain>() -> Self::Case<K> {
                    dispatched!(@case $integers Integers, $table::$name)
                }

                fn rationals<K: Domain>() -> Self::Case<K> {
                    dispatched!(@case true Rationals, $table::$name)
                }
            }

            K::select_case::<Cases>()($($argument),*)
        })*
    };
    (@case true $domain:ty, $table:ident::$name:ident) => {
        renamed::<Self::Case<$domain>, _>(<InCharacteristicZero as $table<$domain>>::$name)
    };
    (@case false $domain:ty, $table:ident::$name:ident) => {
        unreachable!("the callers are `Fractional`")
    };
}

dispatched! {
    /// Single coefficients: their arithmetic, their text and their bytes.
    trait CoefficientOperations, integers: true {
        fn check_same_ring(left: &K, right: &K) -> Result<()>;
        /// Refuses a multiple of a vector whose coefficients would be too long.
        fn check_multiple(k: &K, vector: &[K::Coefficient], factor: &K::Coefficient) -> Result<()>;
        /// Divides by an element that has no inverse. On failure the vector is left half done.
        fn divide_by_non_unit(k: &K, vector: &mut [K::Coefficient], divisor: &K::Coefficient) -> Result<()>;

        /// In limbs, least significant first.
        fn characteristic(k: &K) -> Vec<u64>;
        /// The elements whose coordinates are 1, 0, 0, … and 0, 1, 0, … and so on.
        fn basis(k: &K) -> Vector<K>;
        /// Whether it is a finite field.
        fn is_finite_field(k: &K) -> bool;
        /// The bits of the numerator or of the denominator, whichever is longer. A residue counts for none.
        fn coefficient_bits(k: &K, value: &K::Coefficient) -> u64;
        /// The image of a token of decimal digits.
        fn read_integer(k: &K, token: &str) -> Result<K::Coefficient>;
        fn write_term(
            k: &K,
            writer: &mut TermWriter<'_, '_>,
            monomial: &[(usize, u32)],
            value: &K::Coefficient,
        ) -> fmt::Result;

        fn stored_name(k: &K) -> RingName;
        /// A ring of this type for a stored name. It is the named one if any of this type is.
        #[allow(dead_code, reason = "only serde has to find a ring")]
        fn for_stored_name(name: &RingName) -> Result<K>;
        /// The fewest zeros that get a run of their own in saved bytes.
        fn least_skipped_zeros(k: &K) -> usize;
        fn write_elements(k: &K, writer: &mut Writer<'_>, elements: &[K::Coefficient]) -> Result<()>;
        /// Appends `count` elements. The vector grows as they arrive.
        fn read_elements(k: &K, reader: &mut Reader<'_>, count: usize, elements: &mut Vector<K>) -> Result<()>;
    }
}

dispatched! {
    /// The methods of [`Poly`], for operands of one ring. A result may have zeros on top.
    trait UnivariateOperations, integers: true {
        fn poly_mul(a: &Poly<K>, b: &Poly<K>) -> Result<Vector<K>>;
        /// For an exponent from 2, and a degree within the limit.
        fn poly_pow(base: &Poly<K>, exponent: u64) -> Result<Vector<K>>;
        fn poly_div_rem(a: &Poly<K>, divisor: &Poly<K>) -> Result<(Vector<K>, Vector<K>)>;
        fn poly_rem(a: &Poly<K>, divisor: &Poly<K>) -> Result<Vector<K>>;
        fn poly_pow_mod(base: &Poly<K>, exponent: u64, modulus: &Poly<K>) -> Result<Vector<K>>;
        fn poly_compose(outer: &Poly<K>, inner: &Poly<K>) -> Result<Vector<K>>;
        fn poly_derivative(f: &Poly<K>) -> Result<Vector<K>>;
        fn poly_gcd(a: &Poly<K>, b: &Poly<K>) -> Result<Vector<K>>;
        fn poly_square_free(f: &Poly<K>) -> Result<Decomposition<K, Vector<K>>>;
        fn poly_resultant(a: &Poly<K>, b: &Poly<K>) -> Result<K::Coefficient>;
        fn poly_discriminant(f: &Poly<K>) -> Result<K::Coefficient>;
        fn poly_evaluate(f: &Poly<K>, point: &K::Coefficient) -> Result<K::Coefficient>;
        fn poly_evaluate_many(f: &Poly<K>, points: &[K::Coefficient]) -> Result<Vector<K>>;
        fn poly_from_roots(k: &K, roots: &[K::Coefficient]) -> Result<Vector<K>>;
        fn poly_interpolate(k: &K, points: &[K::Coefficient], values: &[K::Coefficient]) -> Result<Vector<K>>;
    }
}

dispatched! {
    /// The methods of [`MultiPoly`], for operands of one ring. Most are those of [`Algebra`](polystair_algebra::Algebra).
    trait MultivariateOperations, integers: true {
        /// The product on the sum of the shapes, by a plan that the ring keeps.
        fn planned_product(a: &MultiPoly<K>, b: &MultiPoly<K>) -> Result<OnShape<K>>;
        /// The same, if the plan is there and nothing is quicker.
        fn product_by_kept_plan(a: &MultiPoly<K>, b: &MultiPoly<K>) -> Result<Option<OnShape<K>>>;
        /// For an exponent from 2, on that multiple of the shape.
        fn dense_power(base: &MultiPoly<K>, exponent: u64) -> Result<MultiPoly<K>>;

        fn div_exact(ring: &PolyRing<K>, operands: [Operand<'_, K::Coefficient>; 2], progress: Progress<'_>)
            -> Result<OnShape<K>>;
        fn is_divisible(a: &MultiPoly<K>, divisor: &MultiPoly<K>) -> Result<bool>;
        fn div_rem(a: &MultiPoly<K>, divisor: &MultiPoly<K>, variable: usize) -> Result<(OnShape<K>, OnShape<K>)>;
        fn gcd(a: &MultiPoly<K>, b: &MultiPoly<K>) -> Result<OnShape<K>>;
        fn gcd_with_cofactors(a: &MultiPoly<K>, b: &MultiPoly<K>, progress: Progress<'_>) -> Result<[OnShape<K>; 3]>;
        fn square_free(f: &MultiPoly<K>, progress: Progress<'_>) -> Result<Decomposition<K, OnShape<K>>>;
        fn resultant(a: &MultiPoly<K>, b: &MultiPoly<K>, variable: usize, progress: Progress<'_>) -> Result<OnShape<K>>;
        fn discriminant(f: &MultiPoly<K>, variable: usize, progress: Progress<'_>) -> Result<OnShape<K>>;
        fn determinant(ring: &PolyRing<K>, rows: &[&Arguments<'_, K>], progress: Progress<'_>) -> Result<OnShape<K>>;
        fn characteristic_polynomial(
            ring: &PolyRing<K>,
            rows: &[&Arguments<'_, K>],
            variable: usize,
            progress: Progress<'_>,
        ) -> Result<OnShape<K>>;

        /// The images lie in `ring`.
        fn substitute(f: &MultiPoly<K>, ring: &PolyRing<K>, images: &Arguments<'_, K>, progress: Progress<'_>)
            -> Result<OnShape<K>>;
        fn specialize(f: &MultiPoly<K>, values: &[(usize, K::Coefficient)]) -> Result<OnShape<K>>;
        /// Each variable that occurs gets a place of its own in `ring`.
        fn move_variables(f: &MultiPoly<K>, ring: &PolyRing<K>, places: &[usize]) -> Result<OnShape<K>>;
        fn evaluate(f: &MultiPoly<K>, point: &[K::Coefficient]) -> Result<K::Coefficient>;
        fn evaluate_many(f: &MultiPoly<K>, points: &[&[K::Coefficient]]) -> Result<Vector<K>>;
        fn interpolate(k: &K, shape: &LowerSet, nodes: &[&[K::Coefficient]], values: &[K::Coefficient]) -> Result<Vector<K>>;
    }
}

dispatched! {
    /// The methods of [`Series`](crate::Series), on the known terms of series that have one ring and one shape.
    trait SeriesOperations, integers: true {
        fn series_mul(a: &MultiPoly<K>, b: &MultiPoly<K>) -> Result<Vector<K>>;
        fn series_div(a: &MultiPoly<K>, divisor: &MultiPoly<K>) -> Result<Vector<K>>;
        fn series_inverse(f: &MultiPoly<K>) -> Result<Vector<K>>;
        fn series_pow(base: &MultiPoly<K>, exponent: u64) -> Result<Vector<K>>;
        /// The images lie in `ring`, on `shape`.
        fn substitute_truncated(f: &MultiPoly<K>, ring: &PolyRing<K>, shape: &LowerSet, images: &[&[K::Coefficient]])
            -> Result<Vector<K>>;
        fn substitute_series(f: &MultiPoly<K>, ring: &PolyRing<K>, shape: &LowerSet, images: &[&[K::Coefficient]])
            -> Result<OnShape<K>>;
    }
}

dispatched! {
    /// The methods that need a [`Fractional`](polystair_field::Fractional) domain.
    trait FractionalOperations, integers: false {
        /// Fails with `ElementNotUnit`.
        fn inverses(k: &K, elements: &[K::Coefficient]) -> Result<Vector<K>>;
        /// The root that a series with this constant term starts with.
        fn element_sqrt(k: &K, element: &K::Coefficient) -> Result<K::Coefficient>;
        fn series_exp(f: &MultiPoly<K>) -> Result<Vector<K>>;
        fn series_log(f: &MultiPoly<K>) -> Result<Vector<K>>;
        /// For a constant term that is not zero.
        fn series_sqrt(f: &MultiPoly<K>) -> Result<Vector<K>>;

        fn poly_integral(f: &Poly<K>) -> Result<Vector<K>>;
        fn poly_xgcd_until(a: &Poly<K>, b: &Poly<K>, max: usize) -> Result<[Vector<K>; 3]>;
        fn poly_fraction(f: &Poly<K>, modulus: &Poly<K>, max: usize) -> Result<(Vector<K>, Vector<K>)>;
        fn poly_pade(f: &Poly<K>, numerator: usize, denominator: usize) -> Result<(Vector<K>, Vector<K>)>;
        fn minimal_recurrence(k: &K, terms: &[K::Coefficient]) -> Result<Vector<K>>;

        fn reconstruct(ring: &PolyRing<K>, max_terms: usize, values: &mut Values<'_, K>) -> Result<OnShape<K>>;
        fn reconstruct_fraction(ring: &PolyRing<K>, max_terms: usize, values: &mut Values<'_, K>)
            -> Result<(OnShape<K>, OnShape<K>)>;
    }
}
