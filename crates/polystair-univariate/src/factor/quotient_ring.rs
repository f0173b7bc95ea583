//! Long chains of products modulo a monic polynomial.

use polystair_core::Result;
use polystair_core::internal::Share;
use polystair_field::internal::{Buffer, Mont, Word, WordRing};

use crate::convolution::{Demand, product_cost};
use crate::costs::{REDUCTION_CALLS, ROW_CALLS};
use crate::cutoffs::Cutoffs;
use crate::division::Reducer;
use crate::product::mul_into;
use crate::words::{assign, binary_power, scale, trimmed};

/// A linear map to residues, as the images of 1, x, x², …
pub(super) struct ResidueMatrix<W> {
    rows: Buffer<Mont<W>>,
    stride: usize,
    degree: usize,
}

impl<W: Word> ResidueMatrix<W> {
    /// `next(row, following)` makes each of `count` rows from the one before it.
    pub(super) fn new(k: &WordRing<W>, first: &[W], count: usize, next: impl Fn(&[W], &mut [W])) -> Result<Self> {
        let (degree, stride) = (first.len(), first.len().next_multiple_of(k.lanes()));
        let mut rows = k.padded(first, count * stride)?;
        for start in (1..count).map(|row| row * stride) {
            let (done, rest) = rows.split_at_mut(start);
            next(&done[start - stride..][..degree], &mut rest[..degree]);
        }
        Ok(Self { rows: k.converted(rows)?, stride, degree })
    }

    /// Writes the image of a polynomial with no more coefficients than there are rows.
    pub(super) fn write(&self, k: &WordRing<W>, f: &[W], out: &mut [W]) {
        k.combine(out, &self.rows, self.stride, f);
    }

    /// That image.
    pub(super) fn apply(&self, k: &WordRing<W>, f: &[W]) -> Result<Buffer<W>> {
        let mut image = k.scratch(self.stride)?;
        self.write(k, f, &mut image);
        image.truncate(self.degree);
        Ok(image)
    }
}

enum Reduction<W> {
    /// The product by x^n, in quadratic time.
    Matrix(ResidueMatrix<W>),
    Barrett(Box<Reducer<W>>),
}

/// Arithmetic modulo a monic polynomial of degree n ≥ 1. A residue has exactly n coefficients.
pub(super) struct QuotientRing<'a, W> {
    ring: &'a WordRing<W>,
    modulus: Buffer<W>,
    reduction: Reduction<W>,
    product_cost: f64,
    reduction_cost: f64,
    /// Nothing of the work, reported at each long product so that the caller can cancel.
    pulse: Share<'a>,
}

impl<'a, W: Word> QuotientRing<'a, W> {
    pub(super) fn new(k: &'a WordRing<W>, modulus: &[W], share: Share<'a>) -> Result<Self> {
        let degree = modulus.len() - 1;
        let product = product_cost(k, &Demand::full(degree, degree));
        let (by_matrix, by_barrett) = (matrix_cost(k, degree), product + REDUCTION_CALLS);
        let (reduction, cost) = if degree <= Cutoffs::of(k).most_matrix_degree && by_matrix <= by_barrett {
            let mut power = k.copy(&modulus[..degree])?;
            scale(k, &mut power, k.neg(W::ONE));
            (Reduction::Matrix(multiplier(k, modulus, &power)?), by_matrix)
        } else {
            (Reduction::Barrett(Box::new(Reducer::new(k, modulus)?)), by_barrett)
        };
        let (modulus, pulse) = (k.copy(modulus)?, share.part(0.0));
        Ok(Self { ring: k, modulus, reduction, product_cost: product + cost, reduction_cost: cost, pulse })
    }

    pub(super) fn modulus(&self) -> &[W] {
        &self.modulus
    }

    pub(super) fn degree(&self) -> usize {
        self.modulus.len() - 1
    }

    /// Whether the degree is so low that products take quadratic time.
    pub(super) fn is_short(&self) -> bool {
        matches!(self.reduction, Reduction::Matrix(_))
    }

    /// The estimated time of [`mul`](Self::mul).
    pub(super) fn product_cost(&self) -> f64 {
        self.product_cost
    }

    /// The estimated time to reduce n more coefficients.
    pub(super) fn reduction_cost(&self) -> f64 {
        self.reduction_cost
    }

    /// Fails if the caller has cancelled.
    pub(super) fn check_cancelled(&self) -> Result<()> {
        self.pulse.done()
    }

    /// The residue of any polynomial.
    pub(super) fn reduce(&self, f: &[W]) -> Result<Buffer<W>> {
        let (k, f) = (self.ring, trimmed(f));
        match &self.reduction {
            _ if f.len() <= self.degree() => k.padded(f, self.degree()),
            Reduction::Matrix(power) => self.fold(power, f),
            Reduction::Barrett(reducer) => self.check_cancelled().and_then(|()| reducer.reduce(f)),
        }
    }

    /// The residue of at least n coefficients, by Horner's rule in x^n.
    fn fold(&self, power: &ResidueMatrix<W>, f: &[W]) -> Result<Buffer<W>> {
        let step = |high: &[W], low: &[W]| {
            let mut residue = power.apply(self.ring, high)?;
            self.ring.add_assign(&mut residue, low);
            Ok(residue)
        };
        let (mut blocks, top) = (f.chunks_exact(self.degree()), f.chunks_exact(self.degree()).remainder());
        let first = step(top, blocks.next_back().expect("there are n coefficients"))?;
        blocks.try_rfold(first, |high, low| step(&high, low))
    }

    /// The residue of x.
    pub(super) fn x(&self) -> Result<Buffer<W>> {
        self.reduce(&[W::ZERO, W::ONE])
    }

    /// The product of two residues.
    pub(super) fn mul(&self, a: &[W], b: &[W]) -> Result<Buffer<W>> {
        match &self.reduction {
            Reduction::Matrix(power) => self.ring.with_scratch(2 * self.degree() - 1, |product| {
                mul_into(self.ring, a, b, 0, product)?;
                self.fold(power, product)
            }),
            Reduction::Barrett(reducer) => self.check_cancelled().and_then(|()| reducer.mul(a, b)),
        }
    }

    /// A power of a residue, for an exponent in 64-bit limbs, least significant first.
    pub(super) fn pow(&self, base: &[W], exponent: &[u64]) -> Result<Buffer<W>> {
        let (k, significant) = (self.ring, trimmed(base));
        let times_base = |a: &[W]| match *significant {
            [constant, linear] if linear == W::ONE => {
                let mut product = k.scratch(a.len())?;
                times_x(k, &self.modulus, a, &mut product);
                if constant != W::ZERO {
                    k.add_scaled(&mut product, a, constant);
                }
                Ok(product)
            }
            _ => self.mul(a, base),
        };
        binary_power(k, base, exponent, |a| self.mul(a, a), times_base)?.map_or_else(|| self.reduce(&[W::ONE]), Ok)
    }

    /// The matrix of the product by a residue.
    pub(super) fn multiplier(&self, residue: &[W]) -> Result<ResidueMatrix<W>> {
        multiplier(self.ring, &self.modulus, residue)
    }
}

/// The estimated time of a product by a square [`ResidueMatrix`].
pub(super) fn matrix_cost<W: Word>(k: &WordRing<W>, degree: usize) -> f64 {
    degree as f64 * degree.next_multiple_of(k.lanes()) as f64 * k.term_cost() + ROW_CALLS
}

fn multiplier<W: Word>(k: &WordRing<W>, modulus: &[W], residue: &[W]) -> Result<ResidueMatrix<W>> {
    ResidueMatrix::new(k, residue, residue.len(), |row, following| times_x(k, modulus, row, following))
}

fn times_x<W: Word>(k: &WordRing<W>, modulus: &[W], residue: &[W], out: &mut [W]) {
    let degree = residue.len();
    out[0] = W::ZERO;
    assign(&mut out[1..], residue);
    k.add_scaled(out, &modulus[..degree], k.neg(residue[degree - 1]));
}
