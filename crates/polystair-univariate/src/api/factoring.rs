//! Roots, factors, and the polynomials of a residue. All of them need a field.

use polystair_core::Result;
use polystair_field::Ring;

use super::watched::WithProgress;

/// A polynomial as a constant times powers of monic polynomials, which are pairwise coprime and not constant.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Factorization<E> {
    pub(super) unit: E,
    pub(super) factors: Vec<(Vec<E>, usize)>,
}

impl<E: Copy> Factorization<E> {
    /// The leading coefficient of the polynomial.
    pub fn unit(&self) -> E {
        self.unit
    }

    /// The monic factors, each with its multiplicity. A constant has none.
    pub fn factors(&self) -> &[(Vec<E>, usize)] {
        &self.factors
    }

    /// The same, owned.
    pub fn into_factors(self) -> Vec<(Vec<E>, usize)> {
        self.factors
    }
}

/// The roots of f in the field, each with its multiplicity, in rising order.
///
/// Elements are ordered as the integers from 0 to p − 1. Those of an extension are ordered by their coordinates, the
/// last one first, as arkworks orders them.
///
/// In a field of q elements it costs O(log q + log² n) products of length n, if q − 1 has small factors, and at most
/// O(log q · log n) on average. It uses the tangent Graeffe method of Grenet, van der Hoeven and Lecerf where q − 1 is a
/// small number times a power of two, and that of Cantor and Zassenhaus elsewhere.
///
/// # Errors
///
/// `ZeroPolynomial`; `CompositeModulus`; `TooLarge` past 2^30 coefficients.
///
/// ```
/// let k = polystair_field::Zmod::new(7)?;
/// // 2x²·(x − 3)·(x² + 1)
/// assert_eq!(polystair_univariate::roots(&k, &[0, 0, 1, 2, 1, 2])?, [(0, 2), (3, 1)]);
/// # Ok::<(), polystair_core::Error>(())
/// ```
pub fn roots<K: Ring>(k: &K, f: &[K::Elem]) -> Result<Vec<(K::Elem, usize)>> {
    WithProgress::unwatched(k).roots(f)
}

/// The irreducible factors of f, with their multiplicities.
///
/// They come by rising degree. Those of one degree are ordered by their coefficients from the top down, which compare
/// as in [`roots`].
///
/// By the method of Kaltofen and Shoup it costs O(log q + n) products of length n and O(n^2.5) multiply-adds. It holds
/// O(n^1.5) words: up to 4·√n residues with their transforms, and a table of 3·√n more. Each of these stops at 1 GiB.
///
/// # Errors
///
/// `ZeroPolynomial`; `CompositeModulus`; `TooLarge` past 2^30 coefficients.
///
/// ```
/// let k = polystair_field::Zmod::new(7)?;
/// // 2x²·(x + 4)·(x² + 1)
/// let found = polystair_univariate::factor(&k, &[0, 0, 1, 2, 1, 2])?;
/// assert_eq!(found.unit(), 2);
/// assert_eq!(found.factors(), [(vec![0, 1], 2), (vec![4, 1], 1), (vec![1, 0, 1], 1)]);
/// # Ok::<(), polystair_core::Error>(())
/// ```
pub fn factor<K: Ring>(k: &K, f: &[K::Elem]) -> Result<Factorization<K::Elem>> {
    WithProgress::unwatched(k).factor(f)
}

/// For each multiplicity that an irreducible factor of f has, in rising order, the product of those factors.
///
/// Costs O(log n) products by Yun's algorithm, in any characteristic.
///
/// # Errors
///
/// Those of [`factor`].
///
/// ```
/// let k = polystair_field::Zmod::new(2)?;
/// // x⁵ + x = x·(x + 1)⁴
/// let found = polystair_univariate::square_free_factors(&k, &[0, 1, 0, 0, 0, 1])?;
/// assert_eq!(found.factors(), [(vec![0, 1], 1), (vec![1, 1], 4)]);
/// # Ok::<(), polystair_core::Error>(())
/// ```
pub fn square_free_factors<K: Ring>(k: &K, f: &[K::Elem]) -> Result<Factorization<K::Elem>> {
    WithProgress::unwatched(k).square_free_factors(f)
}

/// For each degree that an irreducible factor of a square-free f has, in rising order: the monic product of those
/// factors, and that degree. This is most of the cost of [`factor`].
///
/// # Errors
///
/// `NotSquareFree`, and those of [`factor`].
///
/// ```
/// let k = polystair_field::Zmod::new(2)?;
/// // x⁴ + x = (x² + x)·(x² + x + 1)
/// let parts = polystair_univariate::distinct_degree_factors(&k, &[0, 1, 0, 0, 1])?;
/// assert_eq!(parts, [(vec![0, 1, 1], 1), (vec![1, 1, 1], 2)]);
/// # Ok::<(), polystair_core::Error>(())
/// ```
pub fn distinct_degree_factors<K: Ring>(k: &K, f: &[K::Elem]) -> Result<Vec<(Vec<K::Elem>, usize)>> {
    WithProgress::unwatched(k).distinct_degree_factors(f)
}

/// The monic factors of a product of distinct irreducible polynomials of this degree, in the order of [`factor`].
///
/// By the method of Cantor and Zassenhaus, with the traces of von zur Gathen and Shoup, r factors of degree d cost at
/// most O(log r) rounds on average, each of O(log d) modular compositions and O(log q) products. One more round checks
/// that f is such a product.
///
/// # Errors
///
/// `NotEqualDegree` if it is not; `IrreducibleConstant` for degree 0; those of [`factor`].
///
/// ```
/// let k = polystair_field::Zmod::new(3)?;
/// assert_eq!(polystair_univariate::equal_degree_factors(&k, &[1, 0, 0, 0, 1], 2)?, [[2, 1, 1], [2, 2, 1]]);
/// # Ok::<(), polystair_core::Error>(())
/// ```
pub fn equal_degree_factors<K: Ring>(k: &K, f: &[K::Elem], degree: usize) -> Result<Vec<Vec<K::Elem>>> {
    WithProgress::unwatched(k).equal_degree_factors(f, degree)
}

/// Whether f is irreducible, which a constant is not.
///
/// Ben-Or's test finds the factors of low degree that most polynomials have. The others cost O(log n) modular
/// compositions for each prime that divides n, by Rabin's test, and O(log q) products.
///
/// # Errors
///
/// Those of [`factor`].
///
/// ```
/// let k = polystair_field::Zmod::new(2)?;
/// assert!(polystair_univariate::is_irreducible(&k, &[1, 1, 0, 1, 1, 0, 0, 0, 1])?);
/// # Ok::<(), polystair_core::Error>(())
/// ```
pub fn is_irreducible<K: Ring>(k: &K, f: &[K::Elem]) -> Result<bool> {
    WithProgress::unwatched(k).is_irreducible(f)
}

/// A monic irreducible polynomial of this degree, nearly uniform among them. It depends on the field, the degree and the
/// seed alone. Not for secrets: the generator is not cryptographic.
///
/// It tests about n random polynomials, and refuses most of them after O(log q) products and a GCD.
///
/// # Errors
///
/// `IrreducibleConstant` for degree 0; `CompositeModulus`; `TooLarge` past 2^30 coefficients.
///
/// ```
/// let k = polystair_field::Zmod::new(998_244_353)?;
/// let f = polystair_univariate::random_irreducible(&k, 12, 1)?;
/// assert_eq!(polystair_univariate::factor(&k, &f)?.factors(), [(f, 1)]);
/// # Ok::<(), polystair_core::Error>(())
/// ```
pub fn random_irreducible<K: Ring>(k: &K, degree: usize, seed: u64) -> Result<Vec<K::Elem>> {
    WithProgress::unwatched(k).random_irreducible(degree, seed)
}

/// The monic polynomial of least degree that is zero at a, modulo r. That is 1 if r is constant.
///
/// For r of degree n it costs O(√n) products and 2·n² multiply-adds, by Shoup's power projection, and holds 2·n^1.5
/// elements, up to 1 GiB. A result of lower degree than n is proved by a modular composition.
///
/// # Errors
///
/// `DivisionByZero` if r is zero; `CompositeModulus`; `TooLarge` past 2^30 coefficients.
///
/// ```
/// let k = polystair_field::Zmod::new(101)?;
/// // If x⁴ = 2, then x² is a root of y² − 2.
/// assert_eq!(polystair_univariate::minimal_polynomial(&k, &[0, 0, 1], &[99, 0, 0, 0, 1])?, [99, 0, 1]);
/// # Ok::<(), polystair_core::Error>(())
/// ```
pub fn minimal_polynomial<K: Ring>(k: &K, a: &[K::Elem], r: &[K::Elem]) -> Result<Vec<K::Elem>> {
    WithProgress::unwatched(k).minimal_polynomial(a, r)
}

/// The characteristic polynomial of the product by a modulo r: the monic polynomial whose roots are the values of a at
/// all roots of r.
///
/// It costs less than a [`minimal_polynomial`] if the characteristic is above deg r. Otherwise it costs one, and unless
/// that has the degree of r, it also [factors](factor) r.
///
/// # Errors
///
/// Those of [`minimal_polynomial`].
///
/// ```
/// let k = polystair_field::Zmod::new(101)?;
/// // (y² − 2)²
/// assert_eq!(polystair_univariate::characteristic_polynomial(&k, &[0, 0, 1], &[99, 0, 0, 0, 1])?, [4, 0, 97, 0, 1]);
/// # Ok::<(), polystair_core::Error>(())
/// ```
pub fn characteristic_polynomial<K: Ring>(k: &K, a: &[K::Elem], r: &[K::Elem]) -> Result<Vec<K::Elem>> {
    WithProgress::unwatched(k).characteristic_polynomial(a, r)
}
