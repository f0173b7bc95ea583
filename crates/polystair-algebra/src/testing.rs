//! What the tests share: rings, and polynomials as lists of terms with schoolbook arithmetic.

use std::collections::BTreeMap;

use polystair_core::internal::Share;
use polystair_field::internal::{AnyEngine, Config, Engine, Internals, with_engine};
use polystair_field::{Gf2k, Zmod};
use polystair_lattice::LowerSet;
use polystair_testkit::{Reference, Rng, configs, inputs};

use crate::arithmetic::WordAlgebra;
use crate::cache::PlanCache;
use crate::poly::WordPoly;
use crate::{Operand, Polynomial};

/// A prime with roots of unity of order 2^23.
pub(crate) const P30: u64 = 998_244_353;

/// Tiny and composite moduli, and primes of each kind of word.
const MODULI: [u64; 10] = [2, 3, 12, 257, 1009 * 1013, P30, 63 << 44 | 1, (1 << 61) - 1, u64::MAX - 58, u64::MAX - 1];

/// Each modulus with the measured cut-offs, and with shrunk ones on an instruction set that changes with the modulus.
pub(crate) fn word_rings() -> impl Iterator<Item = Zmod> {
    let configs = configs();
    let own = move |index: usize| [configs[index % (configs.len() - 1)], configs[configs.len() - 1]];
    (0..MODULI.len()).flat_map(move |index| own(index).map(|config| Zmod::with_config(MODULI[index], config).unwrap()))
}

/// Binary fields with too few nodes, with just enough, and with plenty.
pub(crate) fn binary_fields() -> impl Iterator<Item = Gf2k> {
    let fields = [
        (0x7, Config::default()),
        (0x13, Config::shrunk()),
        (0x11b, Config::default()),
        (1 << 64 | 0x1b, Config::shrunk()),
    ];
    fields.into_iter().map(|(modulus, config)| Gf2k::with_config(modulus, config).unwrap())
}

/// Calls a generic function on the [`word_rings`], on a field in Montgomery's form, on a tiny extension and on the
/// [`binary_fields`].
macro_rules! for_rings {
    ($check:expr) => {{
        use polystair_testkit::fields::{F9, Goldilocks, ring};
        $crate::testing::word_rings().for_each(|ring| $check(&ring));
        $check(&ring::<Goldilocks>(Default::default()));
        $check(&ring::<F9>(Default::default()));
        $crate::testing::binary_fields().for_each(|ring| $check(&ring));
    }};
}
pub(crate) use for_rings;

/// A polynomial as its non-zero terms.
#[derive(Clone, Debug)]
pub(crate) struct Sparse<K: Reference> {
    pub(crate) k: K,
    pub(crate) vars: usize,
    pub(crate) terms: BTreeMap<Vec<u32>, K::Elem>,
}

/// A polynomial on a shape.
pub(crate) struct Dense<E>(Polynomial<E>);

impl<E> Dense<E> {
    pub(crate) fn operand(&self) -> Operand<'_, E> {
        (&self.0.0, &self.0.1)
    }
}

impl<K: Reference> Sparse<K> {
    pub(crate) fn new(k: &K, vars: usize, terms: impl IntoIterator<Item = (Vec<u32>, K::Elem)>) -> Self {
        let mut sum = BTreeMap::new();
        for (exponent, value) in terms {
            let entry = sum.entry(exponent).or_insert(k.zero());
            *entry = k.plus(*entry, value);
        }
        sum.retain(|_, value| *value != k.zero());
        Self { k: k.clone(), vars, terms: sum }
    }

    pub(crate) fn on(k: &K, (shape, coefficients): &Polynomial<K::Elem>) -> Self {
        Self::new(k, shape.vars(), shape.exponents().zip(coefficients.iter().copied()))
    }

    pub(crate) fn constant(k: &K, vars: usize, value: K::Elem) -> Self {
        Self::new(k, vars, [(vec![0; vars], value)])
    }

    /// A sum such as `3xxy - z + 1`, in the first of the variables x, y, z, t, u and v.
    pub(crate) fn parse(k: &K, vars: usize, text: &str) -> Self {
        let text = text.replace(' ', "").replace('-', "+-");
        let term = |term: &str| {
            let (number, letters) = term.split_at(term.find(char::is_alphabetic).unwrap_or(term.len()));
            let value = number.parse().unwrap_or(if number == "-" { -1 } else { 1 });
            ("xyztuv".chars().take(vars).map(|name| letters.matches(name).count() as u32).collect(), k.integer(value))
        };
        Self::new(k, vars, text.split('+').filter(|term| !term.is_empty()).map(term))
    }

    /// Uniform coefficients up to a total degree.
    pub(crate) fn uniform(k: &K, rng: &mut Rng, vars: usize, degree: u32) -> Self {
        let shape = LowerSet::total_degree(vars, degree).unwrap();
        Self::on(k, &(shape.clone(), inputs::uniform(k, rng, shape.len())))
    }

    /// Awkward coefficients on a shape of any family.
    pub(crate) fn awkward(k: &K, rng: &mut Rng, vars: usize, max_side: u32, max_terms: usize) -> Self {
        let shape = inputs::shape(rng, vars, max_side, max_terms);
        Self::on(k, &(shape.clone(), inputs::awkward(k, rng, shape.len())))
    }

    pub(crate) fn like(&self, terms: impl IntoIterator<Item = (Vec<u32>, K::Elem)>) -> Self {
        Self::new(&self.k, self.vars, terms)
    }

    /// On the least shape.
    pub(crate) fn least(&self) -> Polynomial<K::Elem> {
        let shape = LowerSet::from_maximal(self.vars, &Vec::from_iter(self.terms.keys())).unwrap();
        let coefficients = self.coefficients_on(&shape);
        (shape, coefficients)
    }

    pub(crate) fn coefficients_on(&self, shape: &LowerSet) -> Vec<K::Elem> {
        shape.exponents().map(|exponent| self.terms.get(&exponent).copied().unwrap_or(self.k.zero())).collect()
    }

    /// On a shape that may have stored zeros past the least one.
    pub(crate) fn dense(&self) -> Dense<K::Elem> {
        let shape = self.least().0.union(&LowerSet::total_degree(self.vars, 1).unwrap()).unwrap();
        Dense((shape.clone(), self.coefficients_on(&shape)))
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    pub(crate) fn degree_in(&self, variable: usize) -> Option<u32> {
        self.terms.keys().map(|exponent| exponent[variable]).max()
    }

    pub(crate) fn plus(&self, other: &Self) -> Self {
        self.like(self.terms.clone().into_iter().chain(other.terms.clone()))
    }

    pub(crate) fn times(&self, other: &Self) -> Self {
        let sum = |a: &[u32], b: &[u32]| a.iter().zip(b).map(|(a, b)| a + b).collect();
        let row = |(a, &x): (&Vec<u32>, &K::Elem)| {
            Vec::from_iter(other.terms.iter().map(|(b, &y)| (sum(a, b), self.k.times(x, y))))
        };
        self.like(self.terms.iter().flat_map(row))
    }

    pub(crate) fn power(&self, exponent: u32) -> Self {
        (0..exponent).fold(Self::constant(&self.k, self.vars, self.k.one()), |power, _| power.times(self))
    }

    pub(crate) fn scaled(&self, factor: K::Elem) -> Self {
        self.times(&Self::constant(&self.k, self.vars, factor))
    }

    /// The coefficient of the term that is printed first.
    pub(crate) fn first_printed(&self) -> K::Elem {
        self.terms.iter().max_by_key(|term| (term.0.iter().sum::<u32>(), term.0)).map_or(self.k.zero(), |term| *term.1)
    }

    /// The coefficients in a variable, from the leading one on.
    pub(crate) fn descending(&self, variable: usize) -> Vec<Self> {
        let coefficient = |power| {
            let own = self.terms.clone().into_iter().filter(|term| term.0[variable] == power);
            self.like(own.map(|(mut exponent, value)| {
                exponent[variable] = 0;
                (exponent, value)
            }))
        };
        self.degree_in(variable).map_or(Vec::new(), |degree| (0..=degree).rev().map(coefficient).collect())
    }

    pub(crate) fn value(&self, point: &[K::Elem]) -> K::Elem {
        let k = &self.k;
        let term = |(exponent, &value): (&Vec<u32>, _)| {
            point.iter().zip(exponent).fold(value, |term, (&x, &power)| k.times(term, k.pow(x, power.into())))
        };
        self.terms.iter().map(term).fold(k.zero(), |sum, term| k.plus(sum, term))
    }

    /// At images in `vars` variables.
    pub(crate) fn at(&self, images: &[Self], vars: usize) -> Self {
        self.terms.iter().fold(Self::new(&self.k, vars, []), |sum, (exponent, &value)| {
            let powers = images.iter().zip(exponent).map(|(image, &power)| image.power(power));
            sum.plus(&powers.fold(Self::constant(&self.k, vars, value), |term, power| term.times(&power)))
        })
    }
}

pub(crate) fn is_field<K: Reference>(k: &K) -> bool {
    with_engine!(K, k.engine(), |engine| engine.ring().is_field())
}

/// A ring on 32-bit words, for tests that force an algorithm.
pub(crate) struct Words {
    pub(crate) k: Zmod,
    engine: Engine<u64, u32>,
    plans: PlanCache,
}

impl Words {
    pub(crate) fn new(modulus: u64) -> Self {
        Self::of(Zmod::new(modulus).unwrap()).expect("an odd modulus below 2^31")
    }

    fn of(k: Zmod) -> Option<Self> {
        let AnyEngine::Bits32(engine) = k.engine().clone() else { return None };
        Some(Self { k, engine, plans: PlanCache::default() })
    }

    /// Those of the [`word_rings`].
    pub(crate) fn all() -> impl Iterator<Item = Self> {
        word_rings().filter_map(Self::of)
    }

    pub(crate) fn algebra(&self) -> WordAlgebra<'_, u32> {
        WordAlgebra { k: self.engine.ring(), plans: &self.plans, progress: Share::default() }
    }

    pub(crate) fn import(&self, f: &Sparse<Zmod>) -> WordPoly<u32> {
        let (shape, coefficients) = f.least();
        WordPoly { shape, words: self.engine.encode(&coefficients).unwrap() }
    }

    pub(crate) fn export(&self, f: &WordPoly<u32>) -> Polynomial<u64> {
        (f.shape.clone(), self.engine.decode(&f.words).unwrap())
    }

    pub(crate) fn parse(&self, vars: usize, text: &str) -> WordPoly<u32> {
        self.import(&Sparse::parse(&self.k, vars, text))
    }

    /// Dense up to a total degree.
    pub(crate) fn uniform(&self, seed: u64, vars: usize, degree: u32) -> WordPoly<u32> {
        self.import(&Sparse::uniform(&self.k, &mut Rng::with_seed(seed), vars, degree))
    }
}
