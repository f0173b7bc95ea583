//! The sums of a program on one tile of points, which are nearly all the work.
//!
//! A term costs a product of all pairs of limbs. For long words it is cheaper to take the sums over the integers,
//! modulo several primes, since the residues of the table serve every sum and those of the coefficients every tile.

use std::sync::Arc;

use polystair_core::Result;
use polystair_field::internal::{Buffer, Crt, Word, WordRing};

use super::program::Program;
use crate::costs::{CONVERSION_BUTTERFLIES, CONVERSION_TERMS, LIFT_SETUP};
use crate::cutoffs::Cutoffs;

/// Where the sums are taken.
#[derive(Debug)]
enum SumRing<W> {
    Own,
    /// Through primes of 30 bits, or of 50.
    Primes30(Arc<dyn Crt<W, u32>>),
    Primes50(Arc<dyn Crt<W, u64>>),
}

/// A [`SumRing`], with what a [`Direct`](super::Direct) must know about it.
#[derive(Debug)]
pub(super) struct Summation<W> {
    ring: SumRing<W>,
    /// The number of points in a tile.
    pub(super) width: usize,
    /// The estimated time for one polynomial at one point.
    pub(super) cost: f64,
}

/// Polynomials, each after the other, in the form that a [`SumRing`] reads.
pub(super) trait Coefficients<W>: Sync {
    /// Working memory for a thread.
    fn summer(&self) -> Box<dyn Summer<W> + '_>;
    /// What all sums are to be multiplied by, if anything.
    fn correction(&self) -> Option<W>;
}

pub(super) trait Summer<W> {
    /// Turns to the tile with this table, which is in Montgomery form.
    fn start(&mut self, table: &[W]) -> Result<()>;
    /// Writes the sums from number `first` on. Each is a row for every polynomial.
    fn sums(&mut self, table: &[W], first: usize, sums: &mut [W]) -> Result<()>;
}

impl<W: Word> Summation<W> {
    /// The cheapest for so many points.
    pub(super) fn new(k: &WordRing<W>, program: &Program, points: usize) -> Self {
        let own = Self { ring: SumRing::Own, width: k.tile_width(), cost: program.terms as f64 * k.term_cost() };
        let to_beat = own.cost * Cutoffs::of(k).point_set.unlifted_penalty;
        if const { size_of::<W>() == 4 } || k.basis().len() > 1 || to_beat * (points as f64) < LIFT_SETUP {
            return own;
        }
        let lifted = match k.wide_lift(program.longest_sum()) {
            Some(crt) => Self::lifted(SumRing::Primes50(crt.clone()), crt.primes(), program, points),
            None => {
                let crt = k.lift(program.longest_sum());
                Self::lifted(SumRing::Primes30(crt.clone()), crt.primes(), program, points)
            }
        };
        if lifted.cost < to_beat && lifted.width <= points { lifted } else { own }
    }

    fn lifted<P: Word>(ring: SumRing<W>, primes: &[WordRing<P>], program: &Program, points: usize) -> Self {
        let (count, field, terms) = (primes.len() as f64, &primes[0], program.terms as f64);
        let conversion = count * (CONVERSION_BUTTERFLIES * field.cost() + CONVERSION_TERMS * count * field.term_cost());
        let conversions = (program.table_rows() + program.sums.len()) as f64 + terms / points as f64;
        let (width, cost) = (field.tile_width(), terms * count * field.term_cost() + conversions * conversion);
        Self { ring, width, cost: cost * points.next_multiple_of(width) as f64 / points as f64 }
    }

    pub(super) fn coefficients<'a>(
        &'a self,
        k: &'a WordRing<W>,
        program: &'a Program,
        polynomials: &'a [W],
    ) -> Result<Box<dyn Coefficients<W> + 'a>> {
        Ok(match &self.ring {
            SumRing::Primes30(crt) if const { size_of::<W>() > 4 } => {
                Box::new(LiftedCoefficients::new(k, crt, program, polynomials)?)
            }
            SumRing::Primes50(crt) if const { size_of::<W>() > 4 } => {
                Box::new(LiftedCoefficients::new(k, crt, program, polynomials)?)
            }
            _ => Box::new(Words { k, program, polynomials }),
        })
    }
}

/// Coefficients as they are.
#[derive(Clone, Copy)]
struct Words<'a, W> {
    k: &'a WordRing<W>,
    program: &'a Program,
    polynomials: &'a [W],
}

impl<W: Word> Coefficients<W> for Words<'_, W> {
    fn summer(&self) -> Box<dyn Summer<W> + '_> {
        Box::new(*self)
    }

    fn correction(&self) -> Option<W> {
        None
    }
}

impl<W: Word> Summer<W> for Words<'_, W> {
    fn start(&mut self, _table: &[W]) -> Result<()> {
        Ok(())
    }

    fn sums(&mut self, table: &[W], first: usize, sums: &mut [W]) -> Result<()> {
        let (program, count) = (self.program, self.polynomials.len() / self.program.terms);
        for (to, sum) in sums.chunks_mut(count * self.k.tile_width()).zip(&program.sums[first..]) {
            self.k.combine_listed(to, table, program.rows(sum), &self.polynomials[sum.start as usize..], program.terms);
        }
        Ok(())
    }
}

/// Coefficients modulo each prime.
struct LiftedCoefficients<'a, W, P> {
    k: &'a WordRing<W>,
    crt: &'a Arc<dyn Crt<W, P>>,
    program: &'a Program,
    planes: Vec<Buffer<P>>,
    /// For each prime, what undoes the factor of its raw products.
    factors: Vec<P>,
}

impl<'a, W: Word, P: Word> LiftedCoefficients<'a, W, P> {
    fn new(k: &'a WordRing<W>, crt: &'a Arc<dyn Crt<W, P>>, program: &'a Program, polynomials: &[W]) -> Result<Self> {
        let planes = crt.primes().iter().map(|_| Buffer::zeros(polynomials.len()));
        let mut planes = planes.collect::<Result<Vec<_>>>()?;
        crt.split(&[polynomials], &mut planes, 0)?;
        Ok(Self { k, crt, program, planes, factors: crt.primes().iter().map(|field| field.weight(P::ONE)).collect() })
    }
}

impl<W: Word, P: Word> Coefficients<W> for LiftedCoefficients<'_, W, P> {
    fn summer(&self) -> Box<dyn Summer<W> + '_> {
        let planes = || self.planes.iter().map(|_| Buffer::default()).collect();
        Box::new(LiftedSummer { coefficients: self, tables: planes(), sums: planes() })
    }

    /// The table is in Montgomery form, and sums over the integers keep its factor.
    fn correction(&self) -> Option<W> {
        let mut inverse_radix = [W::ONE];
        self.k.mul_raw_assign(&mut inverse_radix, &[W::ONE]);
        Some(inverse_radix[0])
    }
}

struct LiftedSummer<'a, W, P> {
    coefficients: &'a LiftedCoefficients<'a, W, P>,
    tables: Vec<Buffer<P>>,
    sums: Vec<Buffer<P>>,
}

impl<W: Word, P: Word> Summer<W> for LiftedSummer<'_, W, P> {
    fn start(&mut self, table: &[W]) -> Result<()> {
        self.tables.iter_mut().try_for_each(|plane| plane.scratch(table.len()).map(drop))?;
        self.coefficients.crt.split(&[table], &mut self.tables, 0)
    }

    fn sums(&mut self, _table: &[W], first: usize, sums: &mut [W]) -> Result<()> {
        let LiftedCoefficients { crt, program, planes, factors, .. } = self.coefficients;
        for (prime, k) in crt.primes().iter().enumerate() {
            let to = self.sums[prime].scratch(sums.len())?;
            Words { k, program, polynomials: &planes[prime] }.sums(&self.tables[prime], first, to)?;
        }
        crt.join(&self.sums.iter().map(|plane| &**plane).collect::<Vec<_>>(), 0, factors, &mut [sums])
    }
}

#[cfg(test)]
mod tests {
    use polystair_field::internal::{AnyEngine, Config, Internals};
    use polystair_field::{Ark, Isa};
    use polystair_lattice::LowerSet;
    use polystair_testkit::fields::Bls;

    use super::*;

    #[test]
    fn long_words_are_lifted_at_many_points() {
        let program = Program::new(&LowerSet::total_degree(2, 100).unwrap(), 160).unwrap();
        for isa in [Isa::Avx2, Isa::Avx512].into_iter().filter(|&isa| isa <= Isa::detect()) {
            let ring = Ark::<Bls>::with_config(Config { isa, ..Config::default() }).unwrap();
            let AnyEngine::Bits256(engine) = ring.engine() else { unreachable!("the prime has 255 bits") };
            let is_own = |points| matches!(Summation::new(engine.ring(), &program, points).ring, SumRing::Own);
            assert!(is_own(8) && !is_own(1024));
        }
    }
}
