//! The sizes at which one way of working takes over from another. None changes a result.

use std::ops::RangeInclusive;

use polystair_field::internal::{Backend, Word};

/// The cut-offs that tests shrink, so that small inputs reach every algorithm and every recursion.
#[derive(Debug)]
pub(crate) struct Cutoffs {
    /// What the estimated cost of a quadratic method is multiplied by, before it is compared with that of a fast one.
    pub(crate) quadratic_penalty: f64,
    /// A packed product whose shorter factor has more words always takes a transform.
    pub(crate) most_untransformed_words: usize,
    /// Modulo 2, a GCD without cofactors is found on packed words, in quadratic time, from this many terms down.
    pub(crate) packed_gcd_terms: usize,
    /// Newton's iteration for the inverse of a series starts from at most this many terms, found by a recurrence.
    pub(crate) recurrence_terms: usize,
    /// The same for an exponential.
    pub(crate) exp_recurrence_terms: usize,
    /// Barrett's division finds at least this many half registers of the quotient at a time.
    pub(crate) barrett_rows: usize,
    /// The half-GCD gives way to Euclid's algorithm for quotients of this total degree, on words of one limb and on longer
    /// ones. Each is one less than a power of two.
    euclid_degrees: [usize; 2],
    /// A GCD without cofactors is found in quadratic time from this many terms down: on words of one limb whose
    /// butterflies are cheap, on the others, and on longer words.
    classical_gcd_terms: [usize; 3],
    /// The half-GCD uses no transform for a factor or a result of this length.
    pub(crate) untransformed_entry: usize,
    /// Factoring takes residues through square matrices up to this degree at most.
    pub(crate) most_matrix_degree: usize,
    /// Up to this degree, roots are not found by more Graeffe steps than the degree.
    pub(crate) least_graeffe_degree: usize,
    /// Graeffe's method evaluates at this many points if it can, since another round would cost more.
    pub(crate) least_graeffe_points: usize,
    /// Up to this degree, each element of a tiny field is tried as a root.
    pub(crate) most_trial_degree: usize,
    /// Modulo 2, up to this degree, each polynomial of half the degree is tried as a factor.
    pub(crate) most_divided_degree: usize,
    /// Factoring takes its baby steps one at a time, and not in groups of fewer than this.
    pub(crate) least_group_len: usize,
    /// A test of irreducibility looks for factors up to this degree, before it tries a proof.
    pub(crate) sieved_degree: usize,
    /// With no more coefficients or points than this, evaluation is always direct.
    pub(crate) always_direct: usize,
    /// With more coefficients and points than this, it never is.
    pub(crate) never_direct: usize,
    /// Up to so many points are interpolated in quadratic time. The break-even falls with the cube root of the cost of
    /// a butterfly, since calls weigh less where products are slow.
    pub(crate) lagrange_points: usize,
    /// A product tree keeps the transforms of its nodes, up to this many bytes.
    pub(crate) tree_spectra_bytes: usize,
    /// Up to this precision, series are composed by baby steps and giant steps that shrink.
    pub(crate) shrinking_len: usize,
    /// Otherwise, modulo x^n, a polynomial with this many terms or more is composed by Kinoshita and Li's method.
    pub(crate) series_composition_terms: usize,
    /// An extension works on blocks of rows of up to this size, which stay in the second cache.
    pub(crate) extension_block_bytes: usize,
    /// The size of a panel of Brent and Kung's matrix, which stays in the first cache.
    pub(crate) panel_bytes: usize,
}

impl Cutoffs {
    const MEASURED: Self = Self {
        quadratic_penalty: 1.0,
        most_untransformed_words: usize::MAX,
        packed_gcd_terms: 1 << 21,
        recurrence_terms: 128,
        exp_recurrence_terms: 1024,
        barrett_rows: 8,
        euclid_degrees: [127, 31],
        classical_gcd_terms: [600, 1100, 200],
        untransformed_entry: 8,
        most_matrix_degree: 256,
        least_graeffe_degree: 12,
        least_graeffe_points: 512,
        most_trial_degree: 80,
        most_divided_degree: 20,
        least_group_len: 5,
        sieved_degree: 16,
        always_direct: 96,
        never_direct: 1536,
        lagrange_points: 290,
        tree_spectra_bytes: 64 << 20,
        shrinking_len: 256,
        series_composition_terms: 200,
        extension_block_bytes: 256 << 10,
        panel_bytes: 16 << 10,
    };

    const SHRUNK: Self = Self {
        quadratic_penalty: 1000.0,
        most_untransformed_words: 5,
        packed_gcd_terms: 200,
        recurrence_terms: 5,
        exp_recurrence_terms: 6,
        barrett_rows: 2,
        euclid_degrees: [3; 2],
        classical_gcd_terms: [6; 3],
        untransformed_entry: 1,
        most_matrix_degree: 6,
        least_graeffe_degree: 2,
        least_graeffe_points: 1,
        most_trial_degree: 5,
        most_divided_degree: 5,
        least_group_len: 2,
        sieved_degree: 2,
        always_direct: 0,
        never_direct: 9,
        lagrange_points: 8,
        tree_spectra_bytes: 8 << 10,
        shrinking_len: 14,
        series_composition_terms: 3,
        extension_block_bytes: 1 << 10,
        panel_bytes: 512,
    };

    /// Those that go with a ring's profile.
    pub(crate) fn of<W: Word>(k: &Backend<W>) -> &'static Self {
        k.profile().pick(&Self::MEASURED, &Self::SHRUNK)
    }

    /// The entry of `euclid_degrees` for a ring.
    pub(crate) fn euclid_degree<W: Word>(k: &Backend<W>) -> usize {
        Self::of(k).euclid_degrees[usize::from(size_of::<W>() > 8)]
    }

    /// The entry of `classical_gcd_terms` for a ring.
    pub(crate) fn classical_gcd_terms<W: Word>(k: &Backend<W>) -> usize {
        Self::of(k).classical_gcd_terms[if size_of::<W>() > 8 { 2 } else { usize::from(k.cost() > DEAR_BUTTERFLY) }]
    }
}

/// A long factor is cut into pieces of about this many times the length of the short one.
pub(crate) const PIECE_RATIO: usize = 4;
/// With a factor this many times as long as the other, the zeros at the ends of a schoolbook product do not count.
pub(crate) const UNBALANCED_RATIO: usize = 8;
/// The coefficients of a schoolbook product that a thread takes at a time.
pub(crate) const SCHOOLBOOK_JOB: usize = 4096;
/// A transform shares itself between threads once this part of it is worth sharing. Until then, the primes are shared.
pub(crate) const SELF_SHARING_PARTS: usize = 32;
/// This many bytes of a row of transforms stay in the cache while all columns pass.
pub(crate) const ROW_PIECE_BYTES: usize = 64 << 10;
/// A batch of siblings in a product tree spans at least this many bytes, and stays in the second cache with its
/// transforms.
pub(crate) const TREE_BATCH_BYTES: usize = 16 << 10;
/// The most powers of each point in a direct evaluation, so that their table stays in the cache.
pub(crate) const MOST_POWERS: usize = 64;
/// Brent and Kung's matrix of powers takes at most this much, or has one row.
pub(crate) const MAX_TABLE_BYTES: usize = 1 << 30;
/// In a Graeffe step, shorter rows are not worth a call each, and are multiplied by their signs many at a time.
pub(crate) const SHORT_ROW: usize = 64;
/// So many blocks of an extension are read at once, a power of two, so that the rows that are read fill pages.
pub(crate) const BLOCKS_LOADED_TOGETHER: usize = 16;
/// The middle pass of an extension is cut into this many jobs, a power of two.
pub(crate) const EXTENSION_SHARES: usize = 16;
/// A plan for compositions is tuned for this many of them.
pub(crate) const EXPECTED_COMPOSITIONS: usize = 8;
/// Butterflies that cost more than this make quadratic GCDs, which have none, pay for longer.
const DEAR_BUTTERFLY: f64 = 10.0;
/// Euclid's algorithm leaves a quotient of a higher degree to a division, where it can.
pub(crate) const LONG_QUOTIENT: usize = 8;

/// A series of a polynomial at a·x^k + b comes from its whole shift while the polynomial is at most this much longer.
pub(crate) const SHIFTED_LENGTH_RATIO: usize = 8;

/// A plain composition takes this many coefficients of the outer polynomial at a time from a table of powers.
pub(crate) const TABULATED_POWERS: usize = 8;
/// Factoring tunes a plan for no more compositions than this, so that its table has O(√n) rows.
pub(crate) const MOST_TUNED_COMPOSITIONS: usize = 16;
/// Graeffe's method evaluates at the first number of points for each root if it can, and never at more than the second.
pub(crate) const GRAEFFE_POINTS: RangeInclusive<usize> = 2..=128;
/// It evaluates at about this many of them at a time, or more.
pub(crate) const LEAST_GRAEFFE_PIECE: usize = 1024;
/// The largest field that counts as tiny.
pub(crate) const MOST_TRIED_ELEMENTS: usize = 31;
/// A character has about this many values for each factor that it is to tell apart.
pub(crate) const CHARACTERS_PER_FACTOR: usize = 4;
/// No larger prime divides its order.
pub(crate) const LARGEST_CHARACTER_PRIME: usize = 31;
/// So many linear forms of a power projection meet each baby step while it is in the cache.
pub(crate) const FORMS_AT_ONCE: usize = 8;

// Modulo 2

/// A packed division finds at least this many words of the quotient at a time.
pub(crate) const LEAST_PACKED_BLOCK: usize = 8;
/// On fewer coefficients, packed words beat the terms of any sparse factor or divisor.
pub(crate) const LEAST_SPARSE_BITS: usize = 4096;
/// They also beat a factor with more terms than this.
pub(crate) const MOST_SPARSE_BITS: usize = 3;
/// The packed words that are made of the user's elements at a time, while those are in the first cache.
pub(crate) const PACKED_AT_ONCE: usize = 32;
/// A shorter dividend is not worth packing.
pub(crate) const LEAST_PACKED_DIVIDEND: usize = 12;
/// The most degrees of factors that share a GCD.
pub(crate) const PACKED_DEGREES_PER_GCD: usize = 64;
/// A test of irreducibility looks for factors up to this part of the degree, before it tries a proof.
pub(crate) const PACKED_SIEVE_RATIO: usize = 16;

// Short calls. A ring's `short_len` says how late its kernels overtake scalar arithmetic, and the rest follows from it.

/// Whether scalar arithmetic is faster for so many coefficients of a product of factors of these lengths.
#[inline]
pub(crate) fn is_short_product(short_len: usize, [left, right]: [usize; 2], outputs: usize) -> bool {
    outputs < 2 * short_len && left.min(right) <= short_len
}

/// The same for a quotient of `count` terms by a divisor of this degree.
#[inline]
pub(crate) fn is_short_division(short_len: usize, count: usize, degree: usize) -> bool {
    count.max(degree) <= SHORT_DIVISION.for_short_len(short_len) || degree <= short_len / 2
}

/// The longest operands of an operation that stay on scalar arithmetic: a multiple of the ring's `short_len`, up to a
/// bound.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ShortLimit {
    quarters: usize,
    most: usize,
}

impl ShortLimit {
    #[inline]
    pub(crate) fn for_short_len(self, short_len: usize) -> usize {
        self.most.min(short_len * self.quarters / 4)
    }
}

pub(crate) const SHORT_DIVISION: ShortLimit = ShortLimit { quarters: 12, most: 64 };
pub(crate) const SHORT_GCD: ShortLimit = ShortLimit { quarters: 10, most: 32 };
pub(crate) const SHORT_QUOTIENT: ShortLimit = ShortLimit { quarters: 16, most: 144 };
pub(crate) const SHORT_EXPONENTIAL: ShortLimit = ShortLimit { quarters: 16, most: 192 };
pub(crate) const SHORT_EVALUATION: ShortLimit = ShortLimit { quarters: 4, most: 14 };
pub(crate) const SHORT_INTERPOLATION: ShortLimit = ShortLimit { quarters: 5, most: 28 };
pub(crate) const SHORT_GEOMETRIC_EVALUATION: ShortLimit = ShortLimit { quarters: 5, most: 96 };
pub(crate) const SHORT_GEOMETRIC_INTERPOLATION: ShortLimit = ShortLimit { quarters: 16, most: 128 };
pub(crate) const SHORT_SERIES_COMPOSITION: ShortLimit = ShortLimit { quarters: 8, most: 28 };
pub(crate) const SHORT_COMPOSITION: ShortLimit = ShortLimit { quarters: 12, most: 56 };
/// A recurrence within longer work is scalar from this length down.
pub(crate) const SHORT_RECURRENCE: ShortLimit = ShortLimit { quarters: 8, most: 160 };
/// Horner's rule beats Bluestein's formula on this many points of a progression.
pub(crate) const HORNER_POINTS: usize = 14;
/// More running products than this wait too long for one another, if they are taken one by one.
pub(crate) const SCALAR_RUNNING_PRODUCTS: usize = 48;
/// A scalar recurrence on single limbs takes its earlier terms into this many sums at once.
pub(crate) const RECURRENCE_BLOCK: usize = 24;
