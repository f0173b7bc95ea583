//! What the parts of the algorithms cost, in the unit of the kernels' `cost` unless stated. None changes a result.
//!
//! `cargo run --release -p polystair-benches --bin calibrate univariate` measures them.

// Convolutions

/// The calls for one schoolbook product.
pub const ROW_CALLS: f64 = 600.0;
/// The calls and the scratch for the transforms in one field.
pub const TRANSFORM_CALLS: f64 = 1500.0;
/// The same for each item of a batch.
pub const ITEM_CALLS: f64 = 500.0;
/// No transform costs less for each coefficient of a factor.
pub const LEAST_TRANSFORM_WORD: f64 = 10.0;
/// Moving one word into or out of a column.
pub const TRANSPOSITION: f64 = 4.0;
/// A term with both factors in vectors, in terms with a common factor.
pub const COLUMN_TERM: f64 = 1.3;
/// The butterflies that a word of a cyclic product costs beside its transforms and its terms, where the transforms
/// end in remainders of at most one register.
pub const SHORT_REMAINDER_WORD: f64 = 3.0;
/// The same where they are longer.
pub const LONG_REMAINDER_WORD: f64 = 12.0;
/// The butterflies for each word of the whole length, which the upper levels of a truncated transform touch.
pub const TRUNCATION_WORD: f64 = 3.0;

// Binary fields

/// The calls and the scratch for a batch of products over a binary field.
pub const BINARY_CALLS: f64 = 1200.0;
/// The same for each item.
pub const BINARY_ITEM_CALLS: f64 = 1000.0;
/// The call of the kernel for a packed product.
pub const PACKED_CALL: f64 = 250.0;
/// What a step of Karatsuba's method costs beside its three products, at the lengths where it starts to pay.
pub const KARATSUBA_CALLS: f64 = 1300.0;
/// The calls and the scratch for three additive transforms.
pub const ADDITIVE_CALLS: f64 = 1500.0;
/// The tables of one level of a subspace, beside their entries.
pub const SUBSPACE_LEVEL_CALLS: f64 = 5000.0;
/// Moving one word into or out of a table of all values.
pub const SUBSPACE_WORD: f64 = 3.0;

// Other algorithms

/// The call of a kernel for one term of a sparse factor or divisor.
pub const SPARSE_CALL: f64 = 150.0;
/// The butterflies for each word that such a term multiplies.
pub const SPARSE_WORD: f64 = 1.3;
/// What the fast divisions cost before they do any arithmetic.
pub const FAST_DIVISION_CALLS: f64 = 40_000.0;
/// A logarithm and an exponential, in truncated products.
pub const PRODUCTS_IN_EXP_LOG: u32 = 9;
/// An evaluation by a product tree, in products of as many coefficients.
pub const PRODUCTS_IN_TREE: f64 = 12.0;
/// A division by its root, in the same unit. That is most of the work for a far longer polynomial.
pub const PRODUCTS_IN_DIVISION: f64 = 3.0;
/// What a reduction by a prepared modulus costs beside one product.
pub const REDUCTION_CALLS: f64 = 3400.0;
/// A modular product by a factor that is prepared, in plain modular products.
pub const PREPARED_PRODUCT: f64 = 0.65;
/// A modular composition of degree n with its plan, in √n modular products, beside its product of matrices.
pub const PRODUCTS_IN_COMPOSITION: f64 = 1.0;
/// A GCD of degree n, in log₂ n modular products.
pub const PRODUCTS_IN_GCD_LEVEL: f64 = 1.6;

// What work is worth in butterflies for each coefficient, when it is decided whether threads share it

/// One product, for each coefficient of the result.
pub(crate) const PRODUCT_WORD: usize = 16;
/// A modular product, or a level of a product tree.
pub(crate) const LEVEL_WORD: usize = 32;
/// The product of many factors.
pub(crate) const MANY_PRODUCTS_WORD: usize = 64;
/// A product tree, with an evaluation.
pub(crate) const TREE_WORD: usize = 256;
