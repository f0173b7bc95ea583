//! The one error type.

/// The result of every polystair call that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a call was refused. Indices and variables count from zero.
///
/// A call that returns an error leaves the caller's data as it was.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The modulus is 0 or 1.
    #[error("modulus {modulus} is too small: it must be at least 2")]
    InvalidModulus {
        /// The modulus given.
        modulus: u64,
    },

    /// A binary field was asked for whose degree is not from 1 to 64.
    #[error("a binary field has a degree from 1 to 64, but {degree} was given")]
    InvalidFieldDegree {
        /// The degree given, or that of the modulus given. The zero polynomial counts as a constant.
        degree: u32,
    },

    /// The modulus of a binary field is a product of polynomials of lower degree.
    #[error("the modulus {modulus} is reducible: it has a factor of degree {factor_degree}")]
    ReducibleModulus {
        /// The modulus given, in hexadecimal.
        modulus: Box<str>,
        /// The least degree of a factor.
        factor_degree: u32,
    },

    /// The arkworks type does not compute as a field does.
    #[error("the arithmetic of {field} is broken: {reason}")]
    BrokenField {
        /// The name of the type.
        field: &'static str,
        /// The check that failed.
        reason: &'static str,
    },

    /// A slice has the wrong number of entries.
    #[error("wrong number of {what}: expected {expected}, found {found}")]
    LengthMismatch {
        /// What the slice holds.
        what: &'static str,
        /// The length due.
        expected: usize,
        /// The length given.
        found: usize,
    },

    /// Two shapes or polynomials that must have the same number of variables do not.
    #[error("the left operand has {left} variables and the right operand has {right}")]
    VariableMismatch {
        /// The number of variables of the first operand.
        left: usize,
        /// The number of variables of the second operand.
        right: usize,
    },

    /// Two operands have different moduli.
    #[error("the left operand is modulo {left} and the right operand is modulo {right}")]
    ModulusMismatch {
        /// The modulus of the first operand.
        left: u64,
        /// The modulus of the second operand.
        right: u64,
    },

    /// Two operands have different rings of coefficients, whose moduli do not both fit a word.
    #[error("the left operand is {left} and the right operand is {right}")]
    RingMismatch {
        /// The ring of the first operand, as in "modulo 7".
        left: Box<str>,
        /// The ring of the second operand.
        right: Box<str>,
    },

    /// Two operands call a variable by different names.
    #[error("variable {variable} is `{left}` in the left operand and `{right}` in the right operand")]
    NameMismatch {
        /// The first such variable.
        variable: usize,
        /// Its name in the first operand.
        left: Box<str>,
        /// Its name in the second operand.
        right: Box<str>,
    },

    /// A name cannot be given to a variable or a constant, or belongs to none.
    #[error("the name `{name}` {reason}")]
    InvalidName {
        /// The name given.
        name: Box<str>,
        /// What is wrong with it.
        reason: &'static str,
    },

    /// A text is wrong, ambiguous or too large.
    #[error("line {line}, column {column}: {cause}")]
    Parse {
        /// The line, counted from 1.
        line: usize,
        /// The character in that line, counted from 1.
        column: usize,
        /// What is wrong there.
        cause: Box<str>,
    },

    /// Bytes hold something else than what they are read as.
    #[error("the bytes hold {found}, not {expected}")]
    WrongContent {
        /// What was to be read, such as "a series".
        expected: &'static str,
        /// What is there.
        found: &'static str,
    },

    /// Bytes were written by a later release, in a format that this one does not know.
    #[error("the bytes have version {found} of the format, but this release reads up to version {latest}")]
    LaterVersion {
        /// The version of the bytes.
        found: u32,
        /// The latest version that this release reads.
        latest: u32,
    },

    /// Bytes end too early.
    #[error("the bytes are cut short: they end after {len}")]
    CutShort {
        /// The number of bytes that are there.
        len: u64,
    },

    /// Bytes fail their checksum, or break a rule of their format.
    #[error("the bytes are damaged before offset {offset}: {cause}")]
    Damaged {
        /// The number of bytes that had been read. The damage lies within the last 32 KiB of them.
        offset: u64,
        /// What is wrong.
        cause: &'static str,
    },

    /// Bytes or a plan belong to another ring than the one that was given.
    #[error("{what} is {found}, but the ring is {expected}")]
    WrongRing {
        /// What belongs to another ring, such as "the saved data".
        what: &'static str,
        /// The ring given, as in "modulo 7" or "in the variables x, y".
        expected: Box<str>,
        /// The other ring.
        found: Box<str>,
    },

    /// The caller's reader or writer failed.
    #[error("input or output failed: {message}")]
    Io {
        /// The kind of its error.
        kind: std::io::ErrorKind,
        /// The text of its error.
        message: Box<str>,
    },

    /// A polynomial has a non-zero term that the shape of a plan lacks.
    #[error("the term with exponent {exponent:?} lies outside the shape of the plan")]
    TermOutsideShape {
        /// The first such term.
        exponent: Box<[u32]>,
    },

    /// A table of values on {0, 1}^n does not have 2^n entries.
    #[error("the table has {len} values, which is not a power of two")]
    TableLength {
        /// The number of values given.
        len: usize,
    },

    /// Exponents were to be reduced by x^0 = x or by x^1 = x.
    #[error("x^{power} = x lowers no exponent: the power must be at least 2")]
    InvalidReduction {
        /// The power given.
        power: u64,
    },

    /// A polynomial has a square where it must be linear in each variable.
    #[error("the polynomial is not multilinear: it has degree {degree} in variable {variable}")]
    NotMultilinear {
        /// The first such variable.
        variable: usize,
        /// The degree in that variable.
        degree: usize,
    },

    /// An exponent in a list has the wrong number of entries.
    #[error("exponent {index} has {found} entries, but there are {vars} variables")]
    ExponentLength {
        /// The place of the exponent in its list.
        index: usize,
        /// The number of variables.
        vars: usize,
        /// The number of entries given.
        found: usize,
    },

    /// A point has the wrong number of coordinates.
    #[error("point {index} has {found} coordinates, but there are {vars} variables")]
    PointLength {
        /// The place of the point in its list.
        index: usize,
        /// The number of variables.
        vars: usize,
        /// The number of coordinates given.
        found: usize,
    },

    /// A polynomial in a batch has the wrong number of coefficients.
    #[error("polynomial {index} has {found} coefficients, but the shape has {terms} terms")]
    PolynomialLength {
        /// The place of the polynomial in its batch.
        index: usize,
        /// The number of terms.
        terms: usize,
        /// The number of coefficients given.
        found: usize,
    },

    /// A variable's index is out of range.
    #[error("there is no variable {variable} among {vars} variables")]
    NoSuchVariable {
        /// The index given.
        variable: usize,
        /// The number of variables.
        vars: usize,
    },

    /// A variable was given two values.
    #[error("variable {variable} is given more than one value")]
    RepeatedVariable {
        /// The first such variable.
        variable: usize,
    },

    /// The divisor of an exact division does not divide.
    #[error("the polynomial is not a multiple of the divisor")]
    NotDivisible,

    /// A fraction has the denominator 0, or a number is divided by 0.
    #[error("the denominator is zero")]
    ZeroDenominator,

    /// A fraction stands where an integer is due, or the quotient of an exact division of integers is one.
    #[error("{what} is not an integer")]
    NotInteger {
        /// The number, such as "the quotient".
        what: &'static str,
    },

    /// An integer does not fit the type that it was to be converted to.
    #[error("the integer is out of the range of {target}")]
    IntegerOutOfRange {
        /// The name of the type.
        target: &'static str,
    },

    /// A fraction has no image in a ring.
    #[error("the denominator of coefficient {index} is not a unit in the ring")]
    DenominatorNotUnit {
        /// The first such coefficient.
        index: usize,
    },

    /// Two moduli of a Chinese remaindering have a common factor.
    #[error("moduli {index} and {first} have a common factor")]
    ModuliNotCoprime {
        /// The later of the two moduli.
        index: usize,
        /// The earlier one.
        first: usize,
    },

    /// The modulus is too small to tell which fraction a residue stands for.
    #[error("residue {index} is the image of no fraction that is small enough for the modulus")]
    NoSmallFraction {
        /// The first such residue.
        index: usize,
    },

    /// A matrix has a row whose length is not the number of rows.
    #[error("the matrix is not square: it has {rows} rows, but row {row} has {found} entries")]
    NotSquareMatrix {
        /// The first such row.
        row: usize,
        /// The number of rows.
        rows: usize,
        /// The length of that row.
        found: usize,
    },

    /// The field has too few elements to tell a black box from other functions.
    #[error("a field of {size} elements is too small for this black box: {reason}")]
    FieldTooSmall {
        /// The number of elements, or `u64::MAX` if there are more.
        size: u64,
        /// What would take more.
        reason: &'static str,
    },

    /// A black box gave no value at many random points in a row.
    #[error("the black box declined {points} points in a row")]
    Declined {
        /// The number of points.
        points: usize,
    },

    /// Each function that was found from the values of a black box disagreed with it at another point.
    #[error("the values of the black box fit no {what}")]
    Inconsistent {
        /// What was sought, such as "polynomial".
        what: &'static str,
    },

    /// Values were to be extended to fewer points than they are known at.
    #[error("the target has {to} points, which is fewer than the {from} of the source")]
    TargetTooSmall {
        /// The number of points with known values.
        from: usize,
        /// The number of points of the target.
        to: usize,
    },

    /// The form of values was asked of one variable alone. On a lower set it exists only for all variables together.
    #[error("variable {variable} alone converts between the monomial and Newton forms only: values need all variables")]
    ValuesOfOneVariable {
        /// The variable.
        variable: usize,
    },

    /// Nothing bounds the exponent of a variable.
    #[error("the shape is infinite: nothing bounds the exponent of variable {variable}")]
    InfiniteShape {
        /// The first such variable.
        variable: usize,
    },

    /// The powers of one variable alone pass [`MAX_TERMS`](crate::limits::MAX_TERMS).
    #[error("exponent {exponent} of variable {variable} overflows: the limit is {limit}")]
    ExponentOverflow {
        /// The first such variable.
        variable: usize,
        /// Its largest exponent.
        exponent: u64,
        /// The largest exponent allowed.
        limit: u64,
    },

    /// A size passes one of the [`limits`](crate::limits).
    #[error("too many {what}: the limit is {limit}")]
    TooLarge {
        /// What was counted.
        what: &'static str,
        /// The largest count allowed.
        limit: usize,
    },

    /// Kinoshita and Li's composition was asked for, but the modulus is not a unit times a power of x.
    #[error("this method composes modulo a power of x only, but the modulus has other terms")]
    ModulusNotMonomial,

    /// A degree of a spiroid, or the length of a complex transform, is not a power of two.
    #[error("degree {degree} of variable {variable} is not a power of two")]
    DegreeNotPowerOfTwo {
        /// The first such variable.
        variable: usize,
        /// The degree given.
        degree: usize,
    },

    /// A point is not close enough to its place on the regular spiroid.
    #[error("coordinate {variable} of point {point} is further than 2^{log2_radius} from the regular spiroid")]
    FarFromSpiroid {
        /// The place of the point in its list.
        point: usize,
        /// The coordinate.
        variable: usize,
        /// log₂ of the largest distance allowed.
        log2_radius: i32,
    },

    /// A floating-point number is infinite or NaN.
    #[error("{what} is not finite")]
    NotFinite {
        /// The number, such as "the real part".
        what: &'static str,
    },

    /// The degree passes [the limit](crate::limits::MAX_SPIROID_COMPOSITION_BITS) of a composition through spiroids.
    #[error(
        "degree {degree} is too large for spiroids: the limit in this ring is {limit}; use univariate::compose_mod"
    )]
    SpiroidTooLarge {
        /// The degree of the modulus polynomial.
        degree: usize,
        /// The largest degree allowed.
        limit: usize,
    },

    /// A composition through spiroids was asked to take no variable, or more than its degree has room for.
    #[error("a composition of degree {degree} through spiroids takes from 1 to {limit} variables, not {vars}")]
    SpiroidVariables {
        /// The number of variables asked for.
        vars: usize,
        /// The degree of the modulus polynomial.
        degree: usize,
        /// The most variables at this degree.
        limit: usize,
    },

    /// Spiroids compose over Z/m only.
    #[error("spiroids do not compose over an extension field, here of degree {degree}; use univariate::compose_mod")]
    SpiroidOverExtension {
        /// The degree of the field over its prime field.
        degree: usize,
    },

    /// A numerical method could not bound its error, and gave up rather than risk a wrong result.
    #[error("the error of the numerical method could not be bounded at the working precision")]
    Uncertified,

    /// The allocator refused memory for a result or a plan.
    #[error("out of memory: could not allocate {bytes} bytes")]
    OutOfMemory {
        /// The size of the request.
        bytes: usize,
    },

    /// A plan by the method that was asked for would pass the caller's cap on its memory.
    #[error("the plan needs at least {needed} bytes, but its memory is capped at {limit}")]
    MemoryLimit {
        /// The size of the plan, as far as it is known.
        needed: usize,
        /// The cap.
        limit: usize,
    },

    /// The caller's progress callback asked to stop.
    #[error("cancelled by the progress callback")]
    Cancelled,

    /// A variable was given fewer nodes than it has exponents.
    #[error("variable {variable} needs {needed} nodes, but has {found}")]
    TooFewNodes {
        /// The variable.
        variable: usize,
        /// One more than its largest exponent.
        needed: usize,
        /// The number of nodes given.
        found: usize,
    },

    /// The ring does not have enough elements whose differences are units.
    #[error("variable {variable} needs {needed} nodes, but the ring is too small: it offers {available}")]
    RingTooSmall {
        /// The variable.
        variable: usize,
        /// One more than its largest exponent.
        needed: usize,
        /// The size of the field, or the least prime factor of a composite modulus.
        available: usize,
    },

    /// The ring lacks a root of unity that was asked for.
    #[error("the ring has no root of unity of order {order}")]
    NoRootOfUnity {
        /// The order needed.
        order: usize,
    },

    /// An element that was given as a root of unity does not have the order due.
    #[error("the root is not a principal root of unity of order {order}")]
    NotRootOfUnity {
        /// The order needed.
        order: usize,
    },

    /// The divisor or modulus is the zero polynomial.
    #[error("division by the zero polynomial")]
    DivisionByZero,

    /// The numerator of a fraction modulo a polynomial was allowed a degree that leaves no room for a denominator.
    #[error("the degree bound {bound} is not below the degree {degree} of the modulus")]
    DegreeBoundTooLarge {
        /// The bound given.
        bound: usize,
        /// The degree of the modulus polynomial.
        degree: usize,
    },

    /// No fraction of these degrees, whose denominator is not zero at 0, agrees with the series far enough.
    #[error("the series has no Padé approximant of degrees {numerator} and {denominator}")]
    NoPadeApproximant {
        /// The bound on the degree of the numerator.
        numerator: usize,
        /// The bound on the degree of the denominator.
        denominator: usize,
    },

    /// Every element is a root of the zero polynomial, and every polynomial is a factor.
    #[error("{operation} is not defined for the zero polynomial")]
    ZeroPolynomial {
        /// What was asked for, such as "factoring".
        operation: &'static str,
    },

    /// A polynomial has a repeated factor where it must have none.
    #[error("the polynomial is not square-free")]
    NotSquareFree,

    /// A polynomial does not have the kind of factors that the caller has stated.
    #[error("the polynomial is not a product of distinct irreducible polynomials of degree {degree}")]
    NotEqualDegree {
        /// The degree given.
        degree: usize,
    },

    /// An irreducible polynomial of degree 0 was asked for.
    #[error("no irreducible polynomial has degree 0")]
    IrreducibleConstant,

    /// An element that has to be inverted is zero, or shares a factor with the modulus.
    #[error("{what} is not a unit")]
    NotUnit {
        /// The element, such as "the constant term".
        what: &'static str,
    },

    /// One of a list of elements to invert is zero, or shares a factor with the modulus.
    #[error("element {index} is not a unit")]
    ElementNotUnit {
        /// The first such element.
        index: usize,
    },

    /// The operation divides by an integer that is zero in the ring, or shares a factor with the modulus.
    #[error("the characteristic does not allow {operation}: it divides by {divisor}, which is not a unit")]
    CharacteristicTooSmall {
        /// What was asked for, such as "this logarithm".
        operation: &'static str,
        /// The least such integer.
        divisor: usize,
    },

    /// A logarithm needs the constant term 1, and an exponential 0.
    #[error("{operation} needs the constant term {expected}")]
    WrongConstantTerm {
        /// What was asked for, such as "a logarithm".
        operation: &'static str,
        /// The constant term due.
        expected: u64,
    },

    /// There is no square root.
    #[error("{what} is not a square")]
    NotSquare {
        /// The element or series, such as "the constant term".
        what: &'static str,
    },

    /// The operation would have to factor the modulus.
    #[error("{operation} needs a field, but the modulus is composite")]
    CompositeModulus {
        /// What was asked for.
        operation: &'static str,
    },

    /// Two interpolation points are equal.
    #[error("point {index} repeats point {first}")]
    RepeatedPoint {
        /// The later of the two points.
        index: usize,
        /// The earlier one.
        first: usize,
    },

    /// Two interpolation points agree modulo a factor of the modulus.
    #[error("the difference of points {index} and {first} is not a unit")]
    PointDifferenceNotUnit {
        /// The later of the two points.
        index: usize,
        /// The earlier one.
        first: usize,
    },

    /// Two nodes of a variable are equal.
    #[error("node {index} of variable {variable} repeats node {first}")]
    RepeatedNode {
        /// The variable.
        variable: usize,
        /// The later of the two nodes.
        index: usize,
        /// The earlier one.
        first: usize,
    },

    /// Two nodes of a variable agree modulo a factor of the modulus.
    #[error("the difference of nodes {index} and {first} of variable {variable} is not a unit")]
    NodeDifferenceNotUnit {
        /// The variable.
        variable: usize,
        /// The later of the two nodes.
        index: usize,
        /// The earlier one.
        first: usize,
    },
}
