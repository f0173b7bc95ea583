//! Elimination by values: a determinant or a resultant at each point of the result's grid.
//!
//! The work at a point divides, so it needs a field, and that needs enough nodes. Other rings compute over the integers,
//! modulo several primes, or in an extension.

use polystair_core::internal::memory::{collect, try_collect};
use polystair_core::{Error, Result};
use polystair_field::internal::{Bound, Buffer, Lift, Primes, Residues, Word, WordRing, with_primes};
use polystair_lattice::LowerSet;

use super::{Eliminant, Elimination};
use crate::arithmetic::WordAlgebra;
use crate::cache::PlanCache;
use crate::costs::{EXTENSION_PRODUCT, INVERSE_PRODUCTS, VALUES_CALL};
use crate::points::{Formula, FormulaCost, PointField, degree_for, determinants, resultants};
use crate::poly::WordPoly;
use crate::substitution::specialize;

/// No lift recovers longer integers.
const MOST_LIFTED_BITS: usize = 14_000;

/// Where the points lie.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum PointRecipe {
    /// In the field of the coefficients for the degree 1, and else in an extension of it.
    Field { degree: usize },
    /// In the primes of the lift for integers of so many bits.
    Lift { bits: f64 },
}

impl Eliminant {
    fn cost<W: Word>(self, k: &WordRing<W>) -> FormulaCost {
        let (products, inverses, rows) = match self {
            Self::Determinant { size } => ((size as f64).powi(3) / 3.0, size, 4),
            Self::Resultant { degrees: [m, n] } => (m as f64 * n as f64, m.min(n), 2 * m.max(n) + 6),
            Self::Discriminant { degree } => ((degree as f64).powi(2), degree + 1, 3 * degree + 6),
        };
        FormulaCost { time: (products + INVERSE_PRODUCTS * inverses as f64) * k.cost(), rows }
    }

    /// Writes the result at each point of a block.
    fn at_points<W: Word>(self, field: &PointField<W>, inputs: &mut [W], results: &mut [W]) -> Result<()> {
        match self {
            Self::Determinant { size } => determinants(field, size, inputs, results),
            Self::Resultant { degrees } => {
                resultants(field, inputs.split_at((degrees[0] + 1) * results.len()).into(), results)
            }
            Self::Discriminant { degree } => discriminants(field, degree, inputs, results),
        }
    }
}

/// (−1)^(m(m − 1)/2)·Res(f, f′)/lc(f), for the formal degree m.
///
/// Where the leading coefficient vanishes, the discriminant is that of the rest g times lc(g)². The resultant of g′ and g
/// for the same formal degrees is (−1)^(m − 1)·lc(g) times as much, with the same sign in front.
fn discriminants<W: Word>(field: &PointField<W>, degree: usize, f: &mut [W], results: &mut [W]) -> Result<()> {
    let (k, width, words) = (&field.k, results.len(), field.degree);
    let (mut derivative, mut divisors) = (k.copy(&f[..degree * width])?, k.copy(&f[..width])?);
    derivative.chunks_mut(width).rev().zip(1..).for_each(|(row, power)| k.scale(row, k.integer(power)));
    for point in field.zero_places(&divisors) {
        for word in point * words..(point + 1) * words {
            divisors[word] = if degree.is_multiple_of(2) { k.neg(f[width + word]) } else { f[width + word] };
            (word..degree * width)
                .step_by(width)
                .for_each(|place| std::mem::swap(&mut f[width + place], &mut derivative[place]));
        }
    }
    // With two leading zeros the resultant is zero too.
    field.zero_places(&divisors).into_iter().for_each(|point| divisors[point * words] = W::ONE);
    resultants(field, [f, &derivative], results)?;
    k.scale(results, if degree % 4 >= 2 { k.neg(W::ONE) } else { W::ONE });
    field.mul(results, &k.converted(field.inverses(&divisors)?)?)
}

impl<W: Word> Elimination<'_, W> {
    /// The most nodes that a variable needs.
    fn nodes(self, shape: &LowerSet) -> usize {
        let shapes = self.inputs.iter().map(|input| &input.shape).chain([shape]);
        shapes.flat_map(LowerSet::sides).copied().max().unwrap_or(1)
    }

    fn lift(self, k: &WordRing<W>, shape: &LowerSet, bits: f64) -> Option<Lift<W>> {
        Lift::new(k, Bound::signed(bits), self.nodes(shape))
    }

    /// Where to take points, and the estimated time.
    pub(super) fn choose_points(self, k: &WordRing<W>, shape: &LowerSet) -> Result<(PointRecipe, f64)> {
        let (nodes, cost) =
            (self.nodes(shape) as f64, VALUES_CALL + self.eliminant.cost(k).total(k, self.inputs, shape)?);
        if k.is_field() && degree_for(k, nodes) == 1 {
            return Ok((PointRecipe::Field { degree: 1 }, cost));
        }
        let bits = self.integer_bits(k)?;
        if let Some(lift) = self.lift(k, shape, bits).filter(|_| k.basis().len() == 1) {
            let copies = with_primes!(&lift, |primes| primes.count() as f64 * primes.fields()[0].cost() / k.cost());
            return Ok((PointRecipe::Lift { bits }, copies.max(1.0) * cost));
        }
        if !k.is_field() {
            return Err(Error::TooLarge { what: "bits in a coefficient over the integers", limit: MOST_LIFTED_BITS });
        }
        let degree = degree_for(k, 2.0 * nodes + 2.0);
        Ok((PointRecipe::Field { degree }, EXTENSION_PRODUCT * (degree * degree) as f64 * cost))
    }

    pub(super) fn by_values(
        self,
        algebra: WordAlgebra<'_, W>,
        shape: &LowerSet,
        points: PointRecipe,
    ) -> Result<WordPoly<W>> {
        let words = match points {
            PointRecipe::Field { degree } => self.in_field(algebra, shape, degree)?,
            PointRecipe::Lift { bits } => {
                let lift = self.lift(algebra.k, shape, bits).expect("the recipe has a lift");
                with_primes!(&lift, |primes| self.over_integers(algebra, shape, primes))?
            }
        };
        WordPoly::new(algebra.k, shape, words)
    }

    fn in_field(self, algebra: WordAlgebra<'_, W>, shape: &LowerSet, degree: usize) -> Result<Buffer<W>> {
        let field = PointField::new(algebra, degree)?;
        let function = |inputs: &mut [W], results: &mut [W]| self.eliminant.at_points(&field, inputs, results);
        Formula { inputs: self.inputs, shape, cost: self.eliminant.cost(algebra.k), function: &function }
            .interpolate(algebra, &field)
    }

    fn over_integers<P: Word>(
        self,
        algebra: WordAlgebra<'_, W>,
        shape: &LowerSet,
        primes: &Primes<W, P>,
    ) -> Result<Buffer<W>> {
        let mut all = algebra.k.scratch::<W>(self.inputs.iter().map(|input| input.words.len()).sum())?;
        self.inputs.iter().fold(0, |start, input| {
            all[start..][..input.words.len()].copy_from_slice(&input.words);
            start + input.words.len()
        });
        let (inputs, mut results): (_, Residues) =
            (primes.split::<W>(&[&all], all.len())?, primes.scratch(1, shape.len())?);
        let progress = algebra.progress.part(1.0 / primes.count() as f64);
        for prime in 0..primes.count() {
            let (k, mut rest) = (&primes.ring_of(prime), primes.plane(&inputs, prime, 0));
            // A residue may be zero, and its shape then not the least. The work on values does not mind.
            let own = try_collect(self.inputs.iter().map(|input| {
                let words = rest.split_off(..input.words.len()).expect("a residue for each word");
                Ok(WordPoly { shape: input.shape.clone(), words: k.copy(words)? })
            }))?;
            let elimination = Elimination { eliminant: self.eliminant, inputs: &collect(&own)?, vars: self.vars };
            let words = elimination.in_field(WordAlgebra { k, plans: &PlanCache::default(), progress }, shape, 1)?;
            primes.plane_mut(&mut results, prime, 0)[..words.len()].copy_from_slice(&words);
        }
        algebra.k.written(shape.len(), |words| primes.join(&results, (0, 0), |_| P::ONE, &mut [words]))
    }

    /// For a result that is homogeneous of this degree: with a variable set to 1, whose powers are restored afterwards.
    pub(super) fn by_values_without(
        self,
        algebra: WordAlgebra<'_, W>,
        (variable, degree): (usize, u32),
        shape: &LowerSet,
        points: PointRecipe,
    ) -> Result<WordPoly<W>> {
        let k = algebra.k;
        // Terms may add up. Their sum is reduced, so it stays within the bound of a lift.
        let inputs = try_collect(self.inputs.iter().map(|f| specialize(k, &f.shape, &f.words, &[(variable, W::ONE)])))?;
        let result = Elimination { inputs: &collect(&inputs)?, ..self }.by_values(algebra, shape, points)?;
        result.homogenized(k, variable, degree as usize)
    }
}
