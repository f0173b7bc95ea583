//! A function g of a series f, one term at a time.
//!
//! Euler's operator θ multiplies each term by its degree. It gives θg = g·θf for an exponential, and f·θg = e·g·θf for
//! the power e (J. C. P. Miller). So a term of g is a sum over the terms of f, and earlier terms of g.

use polystair_algebra::Operand;
use polystair_core::Result;
use polystair_core::internal::memory::{push, reserve};
use polystair_lattice::LowerSet;
use polystair_lattice::internal::{for_each_row, rest_of_row};

use super::Function;
use crate::limits::check_size;
use crate::number::{Number, ProductSum};
use crate::term_rows::{Monomial, TermRow, TermRows, divide_monomials};

impl Function {
    /// The factor of a term of f of degree k in the sum for a term of g of degree n.
    fn factor(self, n: usize, k: usize) -> i128 {
        let (n, k) = (n as i128, k as i128);
        match self {
            Self::Quotient => -1,
            Self::Exp => k,
            Self::Sqrt => 3 * k - 2 * n,
            Self::Power(exponent) => (i128::from(exponent) + 1) * k - n,
        }
    }

    /// What that sum is divided by, beside the constant term of f.
    fn divisor(self, n: usize) -> i128 {
        match self {
            Self::Quotient => 1,
            Self::Exp | Self::Power(_) => n as i128,
            Self::Sqrt => 2 * n as i128,
        }
    }
}

fn degree_of(monomial: &Monomial) -> usize {
    monomial.iter().map(|entry| entry.1 as usize).sum()
}

struct Solver<'a, N> {
    shape: &'a LowerSet,
    function: Function,
    f: &'a [N],
    /// The terms of f but the constant one.
    terms: &'a TermRows,
    /// The constant term of f, or 1 for an exponential.
    pivot: N,
    start: &'a [N],
    g: Vec<N>,
    limbs: usize,
    /// Each row of f that divides the current one of g, its degree, and where their quotient starts.
    sources: Vec<(TermRow<'a>, usize, usize)>,
    quotient: Vec<(usize, u32)>,
}

impl<N: Number> Solver<'_, N> {
    fn add_row(&mut self, len: usize, monomial: &Monomial) -> Result<()> {
        self.sources.clear();
        for row in self.terms.rows() {
            if divide_monomials(monomial, row.monomial, &mut self.quotient) {
                let start = rest_of_row(self.shape, &self.quotient).expect("the set is lower").start;
                push(&mut self.sources, (row, degree_of(row.monomial), start))?;
            }
        }
        for power in 0..len {
            let next = self.term(power, degree_of(monomial) + power);
            self.limbs += next.limb_count();
            check_size(32.0 * next.limb_count() as f64, 64.0 * self.limbs as f64)?;
            self.g.push(next);
        }
        Ok(())
    }

    /// The next term, which has this power of variable 0 and this degree.
    fn term(&self, power: usize, degree: usize) -> N {
        if degree == 0 && self.function != Function::Quotient {
            return self.start[0].clone();
        }
        let mut sum = ProductSum::new(self.start.get(self.g.len()).unwrap_or(&N::default()));
        for (row, row_degree, start) in &self.sources {
            for own in row.powers.iter().map(|&own| own as usize).take_while(|&own| own <= power) {
                let earlier = &self.g[start + power - own];
                if !earlier.vanishes() {
                    sum.add(self.function.factor(degree, row_degree + own), &self.f[row.start + own], earlier);
                }
            }
        }
        sum.over(self.function.divisor(degree), &self.pivot)
    }
}

/// The function of f on a shape, if its coefficients are numbers of this kind. `start` is the dividend of a quotient,
/// which may end early, and else the constant term of the result.
pub(crate) fn solve<N: Number>(shape: &LowerSet, function: Function, f: Operand<'_, N>, start: &[N]) -> Result<Vec<N>> {
    let terms = &TermRows::new(f.0, |index| index > 0 && !f.1[index].vanishes())?;
    let pivot = if function == Function::Exp { N::from(1) } else { f.1[0].clone() };
    let (g, sources, quotient) = (reserve(shape.len())?, Vec::new(), Vec::new());
    let mut solver = Solver { shape, function, f: f.1, terms, pivot, start, g, limbs: 0, sources, quotient };
    let mut outcome = Ok(());
    for_each_row(shape, |_, len, monomial| {
        if outcome.is_ok() {
            outcome = solver.add_row(len, monomial);
        }
    });
    outcome.map(|()| solver.g)
}
