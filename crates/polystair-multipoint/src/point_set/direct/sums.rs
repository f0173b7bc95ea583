//! The sums of a program on one tile of points, which are nearly all the work.
//!
//! A term costs a product of all pairs of limbs. For long words it is cheaper to take the sums over the integers,
//! modulo several primes, since the residues of the table serve every sum and those of the coefficients every tile.

use polystair_core::Result;
use polystair_field::internal::{
    Backend, Bound, Lift, Mont, Multiple, Primes, ProductOf, Raw, Residues, Uncorrected, Word, WordRing, with_primes,
};

use super::program::Program;
use crate::costs::LIFT_SETUP;
use crate::cutoffs::Cutoffs;

/// Where the sums are taken, with what a [`Direct`](super::Direct) must know about that.
#[derive(Debug)]
pub(super) struct Summation<W> {
    /// `None` in the ring itself.
    lift: Option<Lift<W>>,
    /// The number of points in a tile.
    pub(super) width: usize,
    /// The estimated time for one polynomial at one point.
    pub(super) cost: f64,
}

impl<W: Word> Summation<W> {
    /// The cheapest for so many points.
    pub(super) fn new(k: &WordRing<W>, program: &Program, points: usize) -> Self {
        let own = Self { lift: None, width: k.tile_width(), cost: program.terms as f64 * k.term_cost() };
        let to_beat = own.cost * Cutoffs::of(k).point_set.unlifted_penalty;
        if !may_lift::<W>() || k.basis().len() > 1 || to_beat * (points as f64) < LIFT_SETUP {
            return own;
        }
        let Some(lift) = Lift::new(k, Bound::sum_of_products(k, program.longest_sum()), 1) else { return own };
        let (width, cost) = with_primes!(&lift, |primes| {
            let (field, terms) = (&primes.fields()[0], program.terms as f64);
            let split = program.table_rows() as f64 + terms / points as f64;
            (field.tile_width(), primes.cost(split, terms * field.term_cost(), program.sums.len() as f64))
        });
        let cost = cost * points.next_multiple_of(width) as f64 / points as f64;
        if cost < to_beat && width <= points { Self { lift: Some(lift), width, cost } } else { own }
    }

    /// The sums of some polynomials, which lie one after the other.
    pub(super) fn of<'a>(
        &'a self,
        k: &'a WordRing<W>,
        program: &'a Program,
        polynomials: &'a [W],
    ) -> Result<Sums<'a, W>> {
        let lift = self.lift.as_ref().filter(|_| may_lift::<W>());
        // Over the integers no product divides by R, so the coefficients have to.
        let split = |lift: &Lift<W>| {
            let over_radix = k.converted::<W, Raw<W>>(k.copy(polynomials)?)?;
            with_primes!(lift, |primes| primes.split(&[&*over_radix], polynomials.len()))
        };
        Ok(Sums { k, program, polynomials, lifted: lift.zip(lift.map(split).transpose()?) })
    }
}

/// Words of 32 bits are as short as any residues.
const fn may_lift<W>() -> bool {
    size_of::<W>() > 4
}

/// The sums of a program for some polynomials.
pub(super) struct Sums<'a, W> {
    k: &'a WordRing<W>,
    program: &'a Program,
    polynomials: &'a [W],
    /// If there is a lift, the residues of the polynomials.
    lifted: Option<(&'a Lift<W>, Residues)>,
}

/// The monomials at one tile of points, a row for each.
pub(super) struct Table<'a, W> {
    words: &'a [Mont<W>],
    /// Empty unless there is a lift.
    residues: Residues,
}

impl<W: Word> Sums<'_, W> {
    pub(super) fn table<'t>(&self, words: &'t [Mont<W>]) -> Result<Table<'t, W>> {
        let residues = match &self.lifted {
            Some((lift, _)) => with_primes!(lift, |primes| primes.split(&[words], words.len()))?,
            None => Residues::default(),
        };
        Ok(Table { words, residues })
    }

    /// Writes the sums from number `first` on. Each is a row for every polynomial.
    pub(super) fn write(&self, table: &Table<'_, W>, first: usize, out: &mut [W]) -> Result<()> {
        match &self.lifted {
            Some((lift, polynomials)) if const { may_lift::<W>() } => {
                with_primes!(lift, |primes| self.write_lifted(primes, [&table.residues, polynomials], first, out))
            }
            _ => {
                self.write_in(self.k, table.words, self.polynomials, first, out);
                Ok(())
            }
        }
    }

    fn write_lifted<P: Word>(
        &self,
        primes: &Primes<W, P>,
        factors: [&Residues; 2],
        first: usize,
        out: &mut [W],
    ) -> Result<()> {
        let mut sums = primes.scratch::<Uncorrected>(1, out.len())?;
        for (prime, field) in primes.fields().iter().enumerate() {
            let [table, polynomials] = factors.map(|residues| primes.plane(residues, prime, 0));
            self.write_in(field, table, polynomials, first, primes.plane_mut(&mut sums, prime, 0));
        }
        primes.join(&sums, (0, 0), |_| P::ONE, &mut [out])
    }

    fn write_in<V: Word, M: Multiple<V>>(
        &self,
        k: &Backend<V>,
        table: &[M],
        polynomials: &[V],
        first: usize,
        out: &mut [impl ProductOf<V, M, V>],
    ) {
        let (program, count) = (self.program, polynomials.len() / self.program.terms);
        for (to, sum) in out.chunks_mut(count * k.tile_width()).zip(&program.sums[first..]) {
            k.combine_listed(to, table, program.rows(sum), &polynomials[sum.start as usize..], program.terms);
        }
    }
}

#[cfg(test)]
mod tests {
    use polystair_field::internal::{AnyEngine, Config, Internals, instruction_sets};
    use polystair_field::{Ark, Isa};
    use polystair_lattice::LowerSet;
    use polystair_testkit::fields::Bls;

    use super::*;

    #[test]
    fn long_words_are_lifted_at_many_points() {
        let program = Program::new(&LowerSet::total_degree(2, 100).unwrap(), 160).unwrap();
        for isa in instruction_sets().filter(|&isa| isa != Isa::Portable) {
            let ring = Ark::<Bls>::with_config(Config { isa, ..Config::default() }).unwrap();
            let AnyEngine::Bits256(engine) = ring.engine() else { unreachable!("the prime has 255 bits") };
            let is_own = |points| Summation::new(engine.ring(), &program, points).lift.is_none();
            assert!(is_own(8) && !is_own(1024));
        }
    }
}
