//! What the parts of each method cost. `benches/src/bin/calibrate/series.rs` measures them.
//!
//! The unit is that of the field crate's costs: one butterfly modulo a 30-bit prime. An entry "in butterflies" is
//! multiplied by the cost of one in the ring at hand.

/// Declares each entry beside its value.
macro_rules! table {
    ($($(#[$doc:meta])* $name:ident: $value:literal,)*) => {
        /// A table of costs. Estimates take one as an argument, so that calibration can vary an entry and see how often
        /// it is paid.
        #[derive(Clone, Copy, Debug)]
        pub struct Costs {
            $($(#[$doc])* pub $name: f64,)*
        }

        impl Costs {
            /// The table by which the crate chooses.
            pub const LISTED: Self = Self { $($name: $value,)* };
        }
    };
}

table! {
    // Full products, by Kronecker substitution.

    /// Allocating the images of the factors.
    product_kronecker_call: 2000.0,
    /// Copying a row of a factor or of the product.
    product_kronecker_row: 40.0,
    /// Clearing and copying, for each byte of the product's image.
    product_kronecker_byte: 1.0,
    /// The factor on a univariate product that leaves the cache, where the tiles of a grid would stay in it.
    product_kronecker_uncached: 1.3,

    // Full products, by evaluation and interpolation.

    /// Moving and multiplying, in butterflies for each term of the product.
    evaluation_term: 4.0,
    /// The least that a whole product takes, in butterflies for each term.
    evaluation_least_term: 32.0,

    // Full products, by schoolbook.

    /// Finding where the multiple of a row goes, and calling the kernel on it.
    shifted_row: 350.0,
    /// The ends of such a row, in butterflies for each vector lane.
    shifted_row_lane: 2.0,
    /// Adding a product of two terms in the place that a table of ranks gives.
    ranked_pair: 7.0,
    /// The calls for one line of that table.
    ranked_line: 150.0,
    /// Adding a product of two words of 8 bytes to an unreduced sum in a box.
    scattered_pair: 8.0,
    /// Clearing and reducing such a sum.
    scattered_term: 30.0,

    // Truncated products, by Kronecker substitution.

    /// Allocating the images of the factors and of the product.
    kronecker_call: 1000.0,
    /// Copying a row of each.
    kronecker_row: 150.0,
    /// Clearing or copying a byte of each.
    kronecker_byte: 1.0,

    // Truncated products in boxes.

    /// Two tables of factors and three products by them, in butterflies for each term of the box.
    twist_term: 12.0,
    /// Allocations, and the powers that start those tables, for each variable.
    twist_variable: 1000.0,
    /// Cutting both factors to one piece of a cover and copying the product back, for each term there.
    piece_term: 25.0,
    /// The calls and allocations for one piece, in butterflies.
    piece_call: 800.0,

    // Truncated products, by schoolbook in tiles.

    /// Reading two ranks, for a row of pairs.
    tile_ranks: 6.5,
    /// Gathering a word of each factor and adding one to the product, for words of up to 8 bytes.
    tile_word: 21.0,
    /// The calls for one tile.
    tile_call: 400.0,
    /// The factor on the sums of a tile that leaves the cache.
    tile_uncached: 2.0,
    /// Finding that a tile has no part in a layer. This one is a guess: it is too small a part of any time to be measured.
    tile_skip: 30.0,
    /// Sorting and copying, for each term of the shape.
    schoolbook_term: 25.0,

    // Truncated products, fibre by fibre.

    /// Sorting and copying, for each term of the shape, and the call that sums its pairs.
    fibre_term: 60.0,
    /// Finding a fibre that divides another.
    fibre_divisor: 120.0,
    /// Gathering a word of each factor, for words of up to 8 bytes.
    fibre_word: 9.0,
    /// A pair in a dot product, relative to a term of a sum with a common factor.
    fibre_pair: 2.5,

    // Truncated products, modulo several primes.

    /// The calls and copies for one prime, beside what the lift itself costs.
    lift_call: 1500.0,

    // Truncated products, layer by layer.

    /// Sorting a term by degree and moving it to and from its layer, in three series, for words of up to 8 bytes.
    layer_term: 40.0,
    /// Finding the tables of a layer, in three series.
    layer_call: 500.0,
    /// The moves that small sheets add to half a conversion, for each point and variable.
    layer_sheet_move: 4.5,
    /// The half conversions on the whole grid for a layer of both factors, in the graded method.
    graded_half_conversions: 1.6,
    /// The transforms of full length for a layer on a line, in three series.
    line_transforms: 2.7,
    /// Copying and scaling, in butterflies for each point of such a transform.
    line_point: 3.0,
    /// The calls for such a transform.
    line_call: 450.0,
    /// A word of a transform that is too short to fill the registers.
    line_short_word: 60.0,

    // The products of the series in ε, one at each point of a grid.

    /// A term with both factors in vectors, relative to one with a common factor.
    column_pair: 1.2,
    /// Loading, reducing and storing, in butterflies for each coefficient that schoolbook finds.
    column_coefficient: 4.0,
    /// One level of three transforms, in butterflies for each value.
    column_level: 1.5,
    /// Loading, multiplying and storing, in butterflies for each value.
    column_value: 6.0,
    /// Moving a word of each factor and of the product between a column and a slice.
    column_transposition: 40.0,

    // Whole steps, by which work is shared between threads and functions are chosen.

    /// The least that a pass over the layers takes, in butterflies for each value.
    pass_value: 8.0,
    /// A logarithm and an exponential by recurrences, in products.
    exp_log_by_recurrence: 3.0,
    /// The same by Newton's iteration.
    exp_log_by_newton: 6.0,
}
