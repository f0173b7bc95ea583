//! FLINT's `fmpz_poly` and `fmpz_mpoly`. Conversions are never timed, and results overwrite those of the last call.

use std::mem::zeroed;

use flint3_sys::*;
use polystair::{Integer, Integers, MultiPoly, Rational, Rationals, Series};

use super::{Operands, Outcome, outcome};
use crate::clock::time;

struct Fmpz(fmpz);

impl Fmpz {
    fn new(integer: &Integer) -> Self {
        let (mut own, limbs) = (Self(0), [integer.to_limbs(), vec![0]].concat());
        // SAFETY: zero is an initialized `fmpz`, and the vector has that many limbs.
        unsafe {
            fmpz_set_ui_array(&mut own.0, limbs.as_ptr(), limbs.len() as slong);
            fmpz_mul_si(&raw mut own.0, &raw const own.0, integer.signum().into());
        }
        own
    }

    /// The integer that `write` sets.
    fn read(write: impl FnOnce(*mut fmpz)) -> Integer {
        let mut own = Self(0);
        write(&raw mut own.0);
        // SAFETY: the integer is initialized, and the vector has room for its limbs.
        unsafe {
            let (is_negative, mut limbs) = (fmpz_sgn(&own.0) < 0, vec![0; fmpz_size(&own.0) as usize + 1]);
            fmpz_abs(&raw mut own.0, &raw const own.0);
            fmpz_get_ui_array(limbs.as_mut_ptr(), limbs.len() as slong, &own.0);
            Integer::from_limbs(is_negative, &limbs)
        }
    }
}

impl Drop for Fmpz {
    fn drop(&mut self) {
        // SAFETY: the integer is initialized, and is not used again.
        unsafe { fmpz_clear(&mut self.0) };
    }
}

/// A polynomial in one variable.
struct Line(fmpz_poly_struct);

impl Line {
    fn new(terms: impl IntoIterator<Item = (usize, Integer)>) -> Self {
        // SAFETY: the polynomial is initialized before it is used.
        unsafe {
            let mut own = Self(zeroed());
            fmpz_poly_init(&mut own.0);
            terms
                .into_iter()
                .for_each(|(power, c)| fmpz_poly_set_coeff_fmpz(&mut own.0, power as slong, &Fmpz::new(&c).0));
            own
        }
    }

    fn terms(&self) -> impl Iterator<Item = (usize, Integer)> {
        // SAFETY: both arguments are initialized.
        (0..self.0.length)
            .map(|power| (power as usize, Fmpz::read(|c| unsafe { fmpz_poly_get_coeff_fmpz(c, &self.0, power) })))
    }
}

impl Drop for Line {
    fn drop(&mut self) {
        // SAFETY: the polynomial is initialized, and is not used again.
        unsafe { fmpz_poly_clear(&mut self.0) };
    }
}

/// A polynomial in many variables, and its context, which is never freed.
struct Sparse(fmpz_mpoly_struct, &'static fmpz_mpoly_ctx_struct);

fn context(vars: usize, order: ordering_t) -> &'static fmpz_mpoly_ctx_struct {
    // SAFETY: the context is initialized before it is used.
    unsafe {
        let context = Box::leak(Box::new(zeroed()));
        fmpz_mpoly_ctx_init(context, vars as slong, order);
        context
    }
}

impl Sparse {
    fn new(context: &'static fmpz_mpoly_ctx_struct, terms: impl IntoIterator<Item = (Vec<u32>, Integer)>) -> Self {
        // SAFETY: the polynomial is initialized before it is used, and each exponent has an entry for each variable.
        unsafe {
            let mut own = Self(zeroed(), context);
            fmpz_mpoly_init(&mut own.0, context);
            for (exponent, c) in terms.into_iter().filter(|term| !term.1.is_zero()) {
                let exponent: Vec<ulong> = exponent.into_iter().map(Into::into).collect();
                fmpz_mpoly_push_term_fmpz_ui(&mut own.0, &Fmpz::new(&c).0, exponent.as_ptr(), context);
            }
            fmpz_mpoly_sort_terms(&mut own.0, context);
            own
        }
    }

    fn terms(&self) -> impl Iterator<Item = (Vec<u32>, Integer)> {
        // SAFETY: the term exists, and the exponent has an entry for each variable.
        (0..self.0.length).map(|index| unsafe {
            let mut exponent = vec![0; fmpz_mpoly_ctx_nvars(self.1) as usize];
            fmpz_mpoly_get_term_exp_ui(exponent.as_mut_ptr(), &self.0, index, self.1);
            let c = Fmpz::read(|c| fmpz_mpoly_get_term_coeff_fmpz(c, &self.0, index, self.1));
            (exponent.into_iter().map(|power| power as u32).collect(), c)
        })
    }
}

impl Drop for Sparse {
    fn drop(&mut self) {
        // SAFETY: the polynomial is initialized, and is not used again.
        unsafe { fmpz_mpoly_clear(&mut self.0, self.1) };
    }
}

/// One round of each way that FLINT has.
pub(super) fn run(operands: &Operands) -> Vec<Outcome> {
    // SAFETY: all arguments are initialized, and polynomials share their context.
    unsafe {
        match operands {
            Operands::Product(factors) => {
                let ([a, b], mut product) = (
                    factors.each_ref().map(|f| Line::new(f.coefficients().iter().cloned().enumerate())),
                    Line::new([]),
                );
                let (seconds, ()) = time(|| fmpz_poly_mul(&mut product.0, &a.0, &b.0));
                vec![outcome(seconds, product.terms().map(|(power, c)| (vec![power as u32], c)))]
            }
            Operands::DenseProduct(pair) => in_both_orders(pair, |to, a, b| fmpz_mpoly_mul(to, &a.0, &b.0, a.1)),
            Operands::Division(pair) => {
                in_both_orders(pair, |to, a, b| assert_ne!(fmpz_mpoly_divides(to, &a.0, &b.0, a.1), 0))
            }
            Operands::Gcd(pair) => in_both_orders(pair, |to, a, b| assert_ne!(fmpz_mpoly_gcd(to, &a.0, &b.0, a.1), 0))
                .into_iter()
                .map(with_our_sign)
                .collect(),
            Operands::Resultant(pair) => {
                in_both_orders(pair, |to, a, b| assert_ne!(fmpz_mpoly_resultant(to, &a.0, &b.0, 0, a.1), 0))
            }
            Operands::Exponential(f) => vec![exponential::<Line>(f), exponential::<Sparse>(f)],
        }
    }
}

/// The sign of a GCD depends on the order of its terms.
fn with_our_sign((seconds, terms): Outcome) -> Outcome {
    let first = terms.iter().max_by_key(|term| (term.0.iter().sum::<u32>(), &term.0));
    let sign = i64::from(first.map_or(1, |term| term.1.signum()));
    (seconds, terms.into_iter().map(|(exponent, c)| (exponent, c * sign)).collect())
}

fn in_both_orders(
    pair: &[MultiPoly<Integers>; 2],
    work: impl Fn(&mut fmpz_mpoly_struct, &Sparse, &Sparse),
) -> Vec<Outcome> {
    let run = |order| {
        let context = context(pair[0].ring().vars(), order);
        let [a, b] =
            pair.each_ref().map(|f| Sparse::new(context, f.shape().exponents().zip(f.coefficients().to_vec())));
        let mut result = Sparse::new(context, []);
        let (seconds, ()) = time(|| work(&mut result.0, &a, &b));
        outcome(seconds, result.terms())
    };
    [ordering_t_ORD_LEX, ordering_t_ORD_DEGLEX].map(run).into()
}

/// The terms of one degree of a series, without the powers of the last variable.
trait Part: Sized {
    /// A maker of parts with exponents of this length, whose entries are below `side`.
    fn maker(vars: usize, side: usize) -> impl Fn(Vec<(Vec<u32>, Integer)>) -> Self;
    fn listed(&self, vars: usize, side: usize) -> Vec<(Vec<u32>, Integer)>;
    /// `self = factor·self + a·b`.
    fn scale_and_add_product(&mut self, factor: u64, a: &Self, b: &Self, scratch: &mut Self);
}

/// By Kronecker's substitution.
impl Part for Line {
    fn maker(_: usize, side: usize) -> impl Fn(Vec<(Vec<u32>, Integer)>) -> Self {
        let pack = move |exponent: Vec<u32>| exponent.iter().rev().fold(0, |high, &power| high * side + power as usize);
        move |terms| Self::new(terms.into_iter().map(|(exponent, c)| (pack(exponent), c)))
    }

    fn listed(&self, vars: usize, side: usize) -> Vec<(Vec<u32>, Integer)> {
        let unpack =
            |power: usize| (0..vars as u32).map(|variable| (power / side.pow(variable) % side) as u32).collect();
        self.terms().filter(|term| !term.1.is_zero()).map(|(power, c)| (unpack(power), c)).collect()
    }

    fn scale_and_add_product(&mut self, factor: u64, a: &Self, b: &Self, scratch: &mut Self) {
        // SAFETY: all arguments are initialized, and FLINT allows a result to be an operand.
        unsafe {
            fmpz_poly_mul(&mut scratch.0, &a.0, &b.0);
            fmpz_poly_scalar_addmul_ui(&mut scratch.0, &self.0, factor);
        }
        std::mem::swap(self, scratch);
    }
}

impl Part for Sparse {
    fn maker(vars: usize, _: usize) -> impl Fn(Vec<(Vec<u32>, Integer)>) -> Self {
        let context = context(vars, ordering_t_ORD_LEX);
        move |terms| Self::new(context, terms)
    }

    fn listed(&self, _: usize, _: usize) -> Vec<(Vec<u32>, Integer)> {
        self.terms().collect()
    }

    fn scale_and_add_product(&mut self, factor: u64, a: &Self, b: &Self, scratch: &mut Self) {
        // SAFETY: all arguments are initialized in one context, and FLINT allows a result to be an operand.
        unsafe {
            fmpz_mpoly_mul(&mut scratch.0, &a.0, &b.0, a.1);
            fmpz_mpoly_scalar_mul_ui(&raw mut self.0, &raw const self.0, factor, a.1);
            fmpz_mpoly_add(&raw mut self.0, &raw const self.0, &scratch.0, a.1);
        }
    }
}

/// By the recurrence n·g_n = Σ k·f_k·g_(n − k) on the integer parts n!·g_n. No fraction is reduced inside the timing.
fn exponential<P: Part>(f: &Series<Rationals>) -> Outcome {
    let (vars, side) = (f.shape().vars() - 1, f.shape().sides()[0]);
    let (make, mut slopes) = (P::maker(vars, side), vec![Vec::new(); side]);
    for (exponent, c) in f.shape().exponents().zip(f.coefficients()) {
        let degree: u32 = exponent.iter().sum();
        slopes[degree as usize].push((exponent[..vars].to_vec(), c.numerator() * i64::from(degree)));
    }
    let (slopes, mut scratch): (Vec<P>, _) = (slopes.into_iter().map(&make).collect(), make(Vec::new()));
    let (seconds, parts) = time(|| {
        let mut parts = vec![make(vec![(vec![0; vars], Integer::ONE)])];
        for n in 1..side {
            let mut sum = make(Vec::new());
            (1..=n)
                .rev()
                .for_each(|k| sum.scale_and_add_product((n - k) as u64, &slopes[k], &parts[n - k], &mut scratch));
            parts.push(sum);
        }
        parts
    });
    let terms = (0..).zip(parts).flat_map(|(degree, part): (u32, P)| {
        let factorial: Rational = (1..=degree).map(Rational::from).product();
        part.listed(vars, side).into_iter().map(move |(mut exponent, c)| {
            exponent.push(degree - exponent.iter().sum::<u32>());
            (exponent, Rational::from(c) / &factorial)
        })
    });
    outcome(seconds, terms)
}
