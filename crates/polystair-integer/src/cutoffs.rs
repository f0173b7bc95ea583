//! The sizes at which one way of working takes over from another, and the memory that is kept. None changes a result.

use polystair_field::internal::Profile;

/// The cut-offs that tests shrink, so that small inputs reach every algorithm and every recursion.
#[derive(Debug)]
pub(crate) struct Cutoffs {
    /// The most primes that one conversion takes in quadratic time. More form a tree of such groups.
    pub(crate) group_primes: usize,
    /// The same for fewer than [`MANY_INTEGERS`], which do not pay for large tables.
    pub(crate) group_primes_of_few: usize,
    /// A longer integer goes down a tree of remainders before it is split.
    pub(crate) split_limbs: usize,
    /// The residues that a thread converts at a time, at least.
    pub(crate) job_residues: usize,
    /// The estimated cost of working term by term is multiplied by this.
    pub(crate) termwise_penalty: f64,
}

impl Cutoffs {
    const MEASURED: Self = Self {
        group_primes: 512,
        group_primes_of_few: 32,
        split_limbs: 512,
        job_residues: 8192,
        termwise_penalty: 1.0,
    };
    const SHRUNK: Self =
        Self { group_primes: 7, group_primes_of_few: 2, split_limbs: 3, job_residues: 40, termwise_penalty: 1e6 };

    pub(crate) fn of(profile: Profile) -> &'static Self {
        profile.pick(&Self::MEASURED, &Self::SHRUNK)
    }
}

// Conversions

/// So many integers fill the registers of a conversion.
pub(crate) const MANY_INTEGERS: usize = 16;
/// The fractions that a thread brings to lowest terms at a time.
pub(crate) const JOB_FRACTIONS: usize = 64;
/// Operands are reduced modulo this many primes for each thread at a time, or two for each limb if that is more.
pub(crate) const BATCH_PRIMES: usize = 8;
/// Past this many bits, the first prime runs alone, and shows how many terms the result has.
pub(crate) const UNSIZED_RESULT_BITS: f64 = 1024.0;

// Results of unknown size

/// A result is stable once the modulus has so many bits to spare.
pub(crate) const STABLE_BITS: f64 = 10.0;
/// Until then the modulus grows by this part of its bits at a time.
pub(crate) const MODULUS_GROWTH: f64 = 0.125;
/// The bits that a guessed fraction has to spare.
pub(crate) const GUESSED_FRACTION_BITS: usize = 24;
/// Euclid's algorithm takes single steps on integers of up to this many bits.
pub(crate) const EUCLID_BITS: usize = 128;
/// The degrees of a series are bounded in at most so many blocks.
pub(crate) const DEGREE_BLOCKS: usize = 512;
/// The steps of a search for the best radius in Cauchy's bound.
pub(crate) const RADIUS_STEPS: usize = 40;
/// A series that may pass the limits is first computed to its degree over this.
pub(crate) const SAMPLE_RATIO: u32 = 64;
/// Such a sample has at least so many degrees.
pub(crate) const LEAST_SAMPLED_DEGREES: u32 = 16;
/// It is taken if this many times the likely size would pass the limits.
pub(crate) const SAMPLE_MARGIN: f64 = 4.0;

// Products

/// The numbers of limbs in a chunk that are priced.
pub(crate) const CHUNK_LIMBS: [usize; 3] = [1, 2, 3];
/// The primes of a product fall short of their number of bits by about this much on average.
pub(crate) const PRIME_SHORTFALL_BITS: f64 = 0.3;
/// A plane of up to this size stays in the second cache.
pub(crate) const CACHED_PLANE_BYTES: usize = 1 << 20;
/// Coefficients are never cut for a product that takes at most so many primes whole.
pub(crate) const UNCHUNKED_PRIMES: usize = 16;
/// A coefficient may be multiplied apart if it has this many times the limbs of the average one.
pub(crate) const OUTLIER_RATIO: usize = 4;
/// A common denominator may have this many times the limbs that the terms of one sum of products have.
pub(crate) const COMMON_DENOMINATOR_RATIO: usize = 4;

// Division and evaluation

/// Before a longer quotient of fractions is expanded as a series, it is tried as an exact one.
pub(crate) const SHORT_QUOTIENT: usize = 16;
/// Up to this many coefficients go by Horner's rule, and more are halved.
pub(crate) const HORNER_TERMS: usize = 16;

// Black boxes

/// A box may decline every point modulo so many primes in a row.
pub(crate) const DECLINED_PRIMES: usize = 4;
/// A candidate is compared with the box at so many points modulo a new prime.
pub(crate) const CHECKED_POINTS: usize = 4;
/// The box gets so many batches of points to give those values.
pub(crate) const CHECK_ROUNDS: usize = 256;

// Memory

/// The tables that join the first primes of a list are kept, for up to so many.
pub(crate) const KEPT_CRT_PRIMES: usize = 128;
/// Plans are kept for so many primes of each list.
pub(crate) const KEPT_PRIME_PLANS: usize = 128;
/// The terms of such plans count this many times in the limit of a cache.
pub(crate) const PRIME_PLAN_COPIES: usize = 4;
