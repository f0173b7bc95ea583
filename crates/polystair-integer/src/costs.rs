//! What the steps cost. The unit is one butterfly modulo a 30-bit prime on AVX-512.
//!
//! None changes a result. `cargo run --release -p polystair-benches --bin calibrate integer` measures them, but for
//! the terms of a conversion, the levels of chunks and the cache, which are fitted to the times of products by each method.

// Term by term

/// Adding a product of two integers of one limb to a sum of machine words.
pub const MACHINE_PAIR: f64 = 10.0;
/// Adding a product of two such integers to another integer.
pub const INTEGER_PAIR: f64 = 250.0;
/// What longer factors add to that, since their product is allocated.
pub const ALLOCATED_PAIR: f64 = 500.0;
/// Each pair of limbs in a product by schoolbook.
pub const LIMB_PAIR: f64 = 8.0;
/// How many times more a pair of fractions costs than one of integers.
pub const FRACTION_FACTOR: f64 = 6.0;
/// Finding where the product of two rows of terms goes.
pub const ROW_PAIR: f64 = 200.0;
/// Finding a term of the remainder in a long division.
pub const REMAINDER_TERM: f64 = 400.0;

// Modulo primes

/// Choosing the primes of a product, and setting up its conversions.
pub const PRODUCT_CALL: f64 = 20_000.0;
/// A call of any size, for each prime of a product.
pub const PRODUCT_PRIME: f64 = 8000.0;
/// The same for any other operation.
pub const OPERATION_PRIME: f64 = 40_000.0;
/// Moving a limb between an integer and the rows of a conversion.
pub const CONVERTED_LIMB: f64 = 12.0;
/// What each digit costs for each prime of a conversion, in terms of a sum modulo that prime.
pub const DIGIT_TERMS: f64 = 1.4;
/// What a residue costs beside its digits, likewise.
pub const RESIDUE_TERMS: f64 = 4.0;
/// The butterflies that each level of a transform along the chunks of the coefficients adds to a word.
pub const CHUNK_LEVEL_BUTTERFLIES: f64 = 1.0;
/// How much longer a grid takes on words of 64 bits that leave the cache, beside one on words of 32 bits.
pub const UNCACHED_PLANE_FACTOR: f64 = 1.25;
/// A term of a large product, for each limb of its coefficients.
pub const PRODUCT_LIMB: f64 = 250.0;
/// A term of the dividend of an exact division, for each limb.
pub const DIVISION_LIMB: f64 = 400.0;
/// A term of a series function, for each limb of the result.
pub const SERIES_LIMB: f64 = 1000.0;
/// Each pair of limbs of an integer that is recovered from its residues.
pub const JOINED_LIMB_PAIR: f64 = 1.5;

// What work is worth, when it is decided whether threads share it

/// A term of an operand or a result modulo one prime.
pub(crate) const RESIDUE_WORK: f64 = 100.0;
/// Bringing a fraction to lowest terms.
pub(crate) const REDUCED_FRACTION: f64 = 2000.0;
/// Threads share work from this cost on.
pub(crate) const SHARED_WORK: f64 = 400_000.0;

/// A product of integers with so many limbs, which is subquadratic past the schoolbook range.
pub(crate) fn integer_product(a: f64, b: f64) -> f64 {
    let (short, long) = (a.min(b), a.max(b));
    INTEGER_PAIR
        + if a + b > 2.0 { ALLOCATED_PAIR } else { 0.0 }
        + LIMB_PAIR * long * short.min(6.0 * short.sqrt()).min(400.0)
}
