//! Schoolbook polynomials, and inputs that are built against our own primes.

use std::collections::BTreeMap;

use polystair_field::internal::{Config, IntegerPrimes, PrimeSize};
use polystair_integer::internal::number_algebra_with_config;
use polystair_integer::{Integer, LowerSet, Number, NumberAlgebra, Operand, Polynomial, Rational};
use polystair_testkit::{Rng, configs};

/// The terms that are not zero.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Model(pub(crate) BTreeMap<Vec<u32>, Rational>);

impl Model {
    pub(crate) fn of<N: Number>((shape, f): Operand<'_, N>) -> Self {
        assert_eq!(shape.len(), f.len());
        Self::from_terms(shape.exponents().zip(f.iter().map(|c| c.clone().into())))
    }

    pub(crate) fn from_terms(terms: impl IntoIterator<Item = (Vec<u32>, Rational)>) -> Self {
        let mut sums = BTreeMap::<_, Rational>::new();
        terms.into_iter().for_each(|(exponent, c)| *sums.entry(exponent).or_default() += c);
        sums.retain(|_, c| !c.is_zero());
        Self(sums)
    }

    pub(crate) fn constant(vars: usize, value: impl Into<Rational>) -> Self {
        Self::from_terms([(vec![0; vars], value.into())])
    }

    pub(crate) fn add(&self, other: &Self) -> Self {
        Self::from_terms(self.0.clone().into_iter().chain(other.0.clone()))
    }

    pub(crate) fn scaled(&self, factor: impl Into<Rational>) -> Self {
        let factor = factor.into();
        Self::from_terms(self.0.iter().map(|(exponent, c)| (exponent.clone(), c * &factor)))
    }

    /// The terms of the product that are kept.
    fn mul_where(&self, other: &Self, is_kept: impl Fn(&[u32]) -> bool) -> Self {
        let pairs = self.0.iter().flat_map(|a| other.0.iter().map(move |b| (a, b)));
        let terms = pairs.map(|(a, b)| (Vec::from_iter(a.0.iter().zip(b.0).map(|(i, j)| i + j)), a.1, b.1));
        Self::from_terms(terms.filter(|term| is_kept(&term.0)).map(|(exponent, a, b)| (exponent, a * b)))
    }

    pub(crate) fn mul(&self, other: &Self) -> Self {
        self.mul_where(other, |_| true)
    }

    pub(crate) fn mul_within(&self, other: &Self, shape: &LowerSet) -> Self {
        self.mul_where(other, |exponent| shape.contains(exponent))
    }

    /// Each term times its degree.
    pub(crate) fn euler(&self) -> Self {
        Self::from_terms(self.0.iter().map(|(e, c)| (e.clone(), c * i64::from(e.iter().sum::<u32>()))))
    }

    pub(crate) fn at(&self, images: &[Self], vars: usize, times: impl Fn(&Self, &Self) -> Self) -> Self {
        self.0.iter().fold(Self::default(), |sum, (exponent, c)| {
            let factors = exponent.iter().zip(images).flat_map(|(&power, image)| (0..power).map(move |_| image));
            sum.add(&factors.fold(Self::constant(vars, c.clone()), |term, image| times(&term, image)))
        })
    }

    pub(crate) fn value(&self, point: &[Rational]) -> Rational {
        let power = |(&power, x): (&u32, &Rational)| x.pow(power.into()).unwrap();
        self.0.iter().map(|(exponent, c)| c * exponent.iter().zip(point).map(power).product::<Rational>()).sum()
    }

    /// The coefficients in a variable, from the leading one on.
    pub(crate) fn coefficients_in(&self, variable: usize) -> Vec<Self> {
        let of_power = |power| {
            Self::from_terms(self.0.iter().filter(|term| term.0[variable] == power).map(|(exponent, c)| {
                let mut exponent = exponent.clone();
                exponent[variable] = 0;
                (exponent, c.clone())
            }))
        };
        (0..=self.0.keys().map(|exponent| exponent[variable]).max().unwrap()).rev().map(of_power).collect()
    }

    pub(crate) fn first_printed(&self) -> &Rational {
        self.0.iter().max_by_key(|term| (term.0.iter().sum::<u32>(), term.0)).unwrap().1
    }

    /// On the least shape.
    pub(crate) fn polynomial<N: Sample>(&self, vars: usize) -> Polynomial<N> {
        let shape = LowerSet::from_maximal(vars, &self.0.keys().cloned().collect::<Vec<_>>()).unwrap();
        let f = self.on(&shape);
        (shape, f)
    }

    pub(crate) fn on<N: Sample>(&self, shape: &LowerSet) -> Vec<N> {
        assert!(self.0.keys().all(|exponent| shape.contains(exponent)));
        shape.exponents().map(|exponent| self.0.get(&exponent).cloned().map_or(N::default(), N::exactly)).collect()
    }
}

/// By expansion along the first row.
pub(crate) fn determinant(vars: usize, rows: &[Vec<Model>]) -> Model {
    let Some((first, rest)) = rows.split_first() else { return Model::constant(vars, 1) };
    first.iter().enumerate().filter(|entry| !entry.1.0.is_empty()).fold(Model::default(), |sum, (column, entry)| {
        let minor: Vec<_> = rest.iter().map(|row| [&row[..column], &row[column + 1..]].concat()).collect();
        sum.add(&entry.mul(&determinant(vars, &minor)).scaled(1 - 2 * (column as i64 % 2)))
    })
}

pub(crate) fn own<N>(f: &Polynomial<N>) -> Operand<'_, N> {
    (&f.0, &f.1)
}

pub(crate) fn algebras<N: Number>() -> Vec<NumberAlgebra<'static, N>> {
    configs().into_iter().map(number_algebra_with_config).collect()
}

/// The first primes of one of our lists.
pub(crate) fn primes(size: PrimeSize, count: usize) -> Vec<u64> {
    let (lists, mut primes) = (IntegerPrimes::new(Config::default()), Vec::new());
    (0..count).for_each(|index| primes.push(lists.prime(size, index, primes.last().copied()).modulus()));
    primes
}

/// The product of some primes of both lists.
pub(crate) fn of_our_primes(indices: &[usize]) -> Integer {
    let lists = [PrimeSize::Bits30, PrimeSize::Bits50].map(|size| primes(size, 8));
    lists.iter().flat_map(|list| indices.iter().map(|&index| Integer::from(list[index]))).product()
}

/// An integer of either sign with at most so many bits, which often has long runs of equal bits.
pub(crate) fn integer(rng: &mut Rng, bits: usize) -> Integer {
    let mut limbs: Vec<u64> =
        (0..bits.div_ceil(64)).map(|_| [0, u64::MAX].get(rng.usize(..8)).copied().unwrap_or(rng.u64(..))).collect();
    limbs.last_mut().into_iter().for_each(|top| *top = (*top >> (bits.wrapping_neg() % 64)).max(1));
    Integer::from_limbs(rng.bool(), &limbs)
}

pub(crate) trait Sample: Number {
    const IS_FRACTION: bool;

    /// A number that is not zero.
    fn sample(rng: &mut Rng, bits: usize) -> Self;
    fn exactly(fraction: Rational) -> Self;
}

impl Sample for Integer {
    const IS_FRACTION: bool = false;

    fn sample(rng: &mut Rng, bits: usize) -> Self {
        integer(rng, bits)
    }

    fn exactly(fraction: Rational) -> Self {
        fraction.try_into().unwrap()
    }
}

impl Sample for Rational {
    const IS_FRACTION: bool = true;

    fn sample(rng: &mut Rng, bits: usize) -> Self {
        // The first primes of our lists are among the denominators.
        let below = [1, 1, 1, 2, 3, 4, 5, 6, 35, 998_244_353, 1_125_844_072_267_777][rng.usize(..11)];
        Self::from(integer(rng, bits)) / below
    }

    fn exactly(fraction: Rational) -> Self {
        fraction
    }
}

pub(crate) fn simplex(vars: usize, degree: u32) -> LowerSet {
    LowerSet::total_degree(vars, degree).unwrap()
}

pub(crate) fn dense<N: Sample>(rng: &mut Rng, shape: &LowerSet, bits: usize) -> Polynomial<N> {
    (shape.clone(), (0..shape.len()).map(|_| N::sample(rng, bits)).collect())
}

/// A polynomial that has about half of the terms of a shape.
pub(crate) fn patchy<N: Sample>(rng: &mut Rng, shape: &LowerSet, bits: usize) -> Polynomial<N> {
    (shape.clone(), (0..shape.len()).map(|_| if rng.bool() { N::sample(rng, bits) } else { N::default() }).collect())
}

#[test]
fn the_sampled_denominators_are_our_first_primes() {
    assert_eq!(
        [PrimeSize::Bits30, PrimeSize::Bits50].map(|size| primes(size, 1)[0]),
        [998_244_353, 1_125_844_072_267_777]
    );
}
