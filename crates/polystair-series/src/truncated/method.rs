//! The public names of the methods.

/// How a [`SeriesRing`](crate::SeriesRing) multiplies, for N terms in n variables with degrees up to D.
///
/// Every method works on every shape within its limit, and over every ring: where the ring has too few nodes or slow
/// ones, it works modulo several primes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum SeriesMethod {
    /// Whichever is expected to be fastest, among those whose plan and product take at most 1 KB for each term.
    ///
    /// That bound holds on one thread, from 1000 terms on, and grows in proportion for coefficients of more than 32
    /// bytes. Parts of the shape whose degrees lie far apart may each take a method of their own.
    #[default]
    Auto,
    /// Schost's deformation of the ideal to that of a grid: about 3·D evaluations on the shape.
    ///
    /// A product keeps up to 2·(D + 1)·N values, and (D + 1)·N is at most 2^30.
    Deformation,
    /// For a bound on the total or a weighted degree, after Lecerf, Schost and van der Hoeven: the homogeneous parts
    /// are evaluated with one variable set to 1. Quasi-linear in N.
    ///
    /// The weights are read off the shape, and any other shape is rounded up to such a bound. On total degree a
    /// product keeps up to 2·n·N values. Those of one factor are at most 2^30.
    Graded,
    /// For bounds on the partial degrees: n univariate products of length N, with no padding.
    ///
    /// Any other shape is covered by one box, or by up to 1024 if it has long arms as a hyperbolic cross does. A box
    /// has at most 2^30 terms.
    Boxes,
    /// Kronecker substitution: one univariate product, 2^(n − 1) times as long as the box around the shape, or of
    /// length (D + 1)^n if that is less. The length is at most 2^30.
    Kronecker,
    /// Every pair of terms whose product lies in the shape, from tables of ranks that 16 pairs share at a time.
    ///
    /// There are at most 2^36 pairs and 2^30 ranks.
    Schoolbook,
    /// Each term is found along the variable of its largest exponent, by univariate products of the fibres below it.
    /// Quasi-linear in N on long thin arms, and never more than one multiplication for each pair of terms.
    ///
    /// It has no limit, and its memory grows with N alone.
    Fibres,
}
