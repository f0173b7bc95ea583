//! Exact, fast polynomial arithmetic in one and many variables, over the integers, the rationals, any arkworks field
//! or any modulus of up to 2048 bits.
//!
//! ```
//! use polystair::{MultiPoly, PolyRing, Zmod};
//!
//! let ring = PolyRing::new(&Zmod::new(998_244_353)?, &["x", "y"])?;
//! let (f, g) = (MultiPoly::parse(&ring, "x + y + 1")?, MultiPoly::parse(&ring, "x - y")?);
//! assert_eq!((&f * &g).to_string(), "x^2 - y^2 + x - y");
//! # Ok::<(), polystair::Error>(())
//! ```
//!
//! | to | use |
//! | --- | --- |
//! | choose the coefficients | [`Zmod`], [`BigZmod`], [`Gf2k`], [`Ark`] |
//! | compute over Z and Q | [`Integers`], [`Rationals`]; on slices, [`integer`] |
//! | write code for any coefficients | [`Domain`], [`Fractional`], [`Ring`] |
//! | write formulas, and read and print text | [`Poly`], [`MultiPoly`], [`Series`] |
//! | save and load | [`MultiPoly::to_bytes`], [`PointSet::save`] |
//! | choose the monomials | [`LowerSet`] |
//! | evaluate and interpolate on a grid | [`Grid`], or [`BooleanGrid`] on packed bits |
//! | evaluate at arbitrary points | [`PointSet`] |
//! | multiply slices, in full or truncated | [`Product`], [`SeriesRing`] |
//! | substitute, divide and eliminate on slices in many variables | [`Algebra`] |
//! | find roots, factors and recurrences | [`Poly`], [`univariate`] |
//! | work on slices in one variable | [`univariate`] |
//! | fix variables of a table of values | [`multilinear`] |
//! | keep ark-poly's types | the module `ark` |
//!
//! A vector on a lower set has one entry for each term, with the first variable fastest: 1, x, x², y, xy, y². Work that
//! can be reused lives in a *plan*, which is immutable, `Send` and `Sync`. Results never depend on its method, on the
//! instruction set or on the number of threads. Bad input gets an [`Error`]; only operators panic, and each has a
//! checked twin. Nothing runs in constant time.
//!
//! Two features are on by default: `parallel` shares work over the caller's rayon pool, and `ark-poly` adds `ark`. The
//! feature `prebuilt-limbs` compiles the kernels for primes of over 64 bits once, and not with each crate that uses them.
//! The feature `serde` makes the values and [`LowerSet`] `Serialize` and `Deserialize`, and `ark05` adds the
//! module of that name, for arkworks 0.5.
#![forbid(unsafe_code)]

pub use polystair_algebra::Algebra;
pub use polystair_core::{Error, Result, limits};
pub use polystair_field::{Ark, BigZmod, Domain, Fractional, Gf2k, Isa, Ring, Zmod};
pub use polystair_integer::{Integer, Integers, Number, Rational, Rationals};
pub use polystair_lattice::LowerSet;
pub use polystair_multipoint::{
    BooleanGrid, Grid, GridMethod, Nodes, PointSet, PointSetMethod, PointSetOptions, QuasiReduction, QuasiSummand,
    evaluate_at, quasi_reduce,
};
pub use polystair_series::{Product, ProductMethod, SeriesMethod, SeriesRing};
pub use polystair_univariate::Form;
#[cfg(feature = "ark-poly")]
pub use polystair_value::ark;
#[cfg(feature = "ark05")]
pub use polystair_value::ark05;
pub use polystair_value::{MultiPoly, Poly, PolyRing, Series};

/// Polynomials and series over Z and Q, as slices.
pub mod integer {
    pub use polystair_integer::{
        NumberAlgebra, chinese_remainder, clear_denominators, content, rational_reconstruction, reduce, univariate,
    };
}

/// Multilinear polynomials, as tables of their values on {0, 1}^n.
pub mod multilinear {
    pub use polystair_multipoint::multilinear::{fix_variable, fix_variables};
}

/// What truncated series give in one variable: polynomials whose roots are sums or products of roots.
pub mod series {
    pub use polystair_series::{composed_product, composed_sum};
}

/// Certified evaluation and interpolation at spiroids, and exact modular composition through them.
pub mod spiroid {
    pub use polystair_spiroid::{
        BigInt, Certified, Complex, Composition, CompositionOptions, Ideal, Polynomial, Spiroid, SpiroidMethod,
        compose_mod, compose_mod_with_progress, fft, inverse_fft, log2_radius, regular_points,
    };
}

/// Polynomials in one variable, as slices with the constant term first.
pub mod univariate {
    pub use polystair_univariate::{
        Composition, CompositionMethod, Factorization, Modulus, NewtonBasis, NodeKind, Ntt, Order, ProductTree,
        WithProgress, characteristic_polynomial, compose, compose_mod, compose_series, derivative, discriminant,
        distinct_degree_factors, div_rem, div_series, equal_degree_factors, evaluate, evaluate_geometric, exp_series,
        factor, from_power_sums, from_roots, gcd, integral, interpolate, interpolate_geometric, inverse_series,
        is_irreducible, log_series, minimal_polynomial, minimal_recurrence, mul, mul_middle, mul_truncated, pade,
        pow_series, power_projection, power_sums, product, random_irreducible, rational_reconstruction,
        recurrence_term, resultant, revert_series, roots, sqrt_series, square, square_free_factors, taylor_shift, xgcd,
        xgcd_until,
    };
}

/// The code in the manual runs as tests.
#[cfg(all(doctest, feature = "ark-poly"))]
mod manual {
    #[doc = include_str!("../../../README.md")]
    struct Readme;
    #[doc = include_str!("../../../docs/guide.md")]
    struct Guide;
    #[doc = include_str!("../../../docs/migration.md")]
    struct Migration;
}
