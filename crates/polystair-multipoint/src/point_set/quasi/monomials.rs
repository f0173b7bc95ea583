//! A set of monomials, numbered as they are added.

use std::hash::BuildHasher;

use polystair_core::Result;
use polystair_core::internal::memory::{collect, filled, insert, reserve_more};
use rustc_hash::{FxBuildHasher, FxHashMap};

/// All exponents are dense and share one array, so that millions of them take two allocations.
#[derive(Debug)]
pub(super) struct Monomials {
    vars: usize,
    powers: Vec<u32>,
    /// By the hash of the exponent. A monomial whose hash is taken gets the next free key.
    numbers: FxHashMap<u64, u32>,
}

enum Lookup {
    Found { number: u32 },
    Missing { free_key: u64 },
}

impl Monomials {
    pub(super) fn new(vars: usize) -> Self {
        Self { vars, powers: Vec::new(), numbers: FxHashMap::default() }
    }

    pub(super) fn len(&self) -> usize {
        self.numbers.len()
    }

    pub(super) fn exponent(&self, number: u32) -> &[u32] {
        &self.powers[number as usize * self.vars..][..self.vars]
    }

    pub(super) fn number(&self, exponent: &[u32]) -> Option<u32> {
        match self.look_up(exponent) {
            Lookup::Found { number } => Some(number),
            Lookup::Missing { .. } => None,
        }
    }

    /// The number of a monomial, which is added if it is new.
    pub(super) fn insert(&mut self, exponent: &[u32]) -> Result<u32> {
        match self.look_up(exponent) {
            Lookup::Found { number } => Ok(number),
            Lookup::Missing { free_key } => {
                let number = self.len() as u32;
                reserve_more(&mut self.powers, self.vars)?;
                insert(&mut self.numbers, free_key, number)?;
                self.powers.extend_from_slice(exponent);
                Ok(number)
            }
        }
    }

    fn look_up(&self, exponent: &[u32]) -> Lookup {
        let mut key = FxBuildHasher.hash_one(exponent);
        while let Some(&number) = self.numbers.get(&key) {
            if self.exponent(number) == exponent {
                return Lookup::Found { number };
            }
            key = key.wrapping_add(1);
        }
        Lookup::Missing { free_key: key }
    }

    /// Visits the monomials of the set that are this one divided by a variable.
    pub(super) fn for_each_predecessor(&self, number: u32, mut visit: impl FnMut(u32)) {
        let mut lower = self.exponent(number).to_vec();
        for variable in (0..self.vars).filter(|&variable| self.exponent(number)[variable] > 0) {
            lower[variable] -= 1;
            self.number(&lower).into_iter().for_each(&mut visit);
            lower[variable] += 1;
        }
    }

    /// Adds the quotients of a monomial by each of its variables.
    pub(super) fn insert_predecessors(&mut self, number: u32) -> Result<()> {
        let mut lower = self.exponent(number).to_vec();
        for variable in 0..self.vars {
            if lower[variable] > 0 {
                lower[variable] -= 1;
                self.insert(&lower)?;
                lower[variable] += 1;
            }
        }
        Ok(())
    }

    /// The members that are not another member divided by a variable. Each member divides one of these.
    pub(super) fn corners(&self, members: &[u32]) -> Result<Vec<u32>> {
        let mut is_covered = filled(self.len(), false)?;
        for &member in members {
            self.for_each_predecessor(member, |lower| is_covered[lower as usize] = true);
        }
        collect(members.iter().copied().filter(|&member| !is_covered[member as usize]))
    }
}
