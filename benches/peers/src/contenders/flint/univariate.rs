//! Polynomials in one variable, through the functions that take arrays.

use std::mem::MaybeUninit;

use flint3_sys::*;

use super::{Integer, word_modulus};
use crate::clock::time;
use crate::contenders::Outcome;
use crate::problem::{Operation, Problem};

unsafe extern "C" {
    /// Missing from the bindings.
    fn gr_ctx_init_mpn_mod(context: *mut gr_ctx_struct, modulus: *const fmpz) -> c_int;
    /// Only named, so that linking fails where FLINT was built without `fft_small`.
    fn sd_fft_ctx_init_prime(context: *mut c_void, prime: ulong);
}

pub fn run(problem: &Problem) -> Option<Outcome> {
    std::hint::black_box(sd_fft_ctx_init_prime as unsafe extern "C" fn(_, _));
    if problem.operation.is_multivariate() {
        return None;
    }
    // Room for a product, or for a quotient of n + 1 coefficients and a remainder of n − 1.
    let mut result = vec![0; 2 * problem.len * problem.width()];
    let seconds = match problem.modulus.word() {
        Some(word) => on_words(problem, word, &mut result),
        None => on_limbs(problem, &mut result),
    }?;
    Some(Outcome::new((seconds, result)))
}

fn on_words(problem: &Problem, word: u64, result: &mut [u64]) -> Option<f64> {
    let ([a, b, c], n) = (problem.operands.each_ref().map(|limbs| limbs.as_ptr()), problem.len as slong);
    let (out, root) = (result.as_mut_ptr(), problem.operands[1][0]);
    let prepared = word_modulus(word);
    let modulus = || nmod_t { ..prepared };
    // SAFETY: `Problem::new` gives each operand the length that the call names, and `result` has 2n words. Divisors
    // have a unit on top and points are distinct. The polynomial is initialized before its use and cleared after it.
    let (seconds, ()) = unsafe {
        match problem.operation {
            Operation::Product => time(|| _nmod_poly_mul(out, a, n, b, n, modulus())),
            Operation::Division => time(|| _nmod_poly_divrem(out, out.add(problem.len + 1), a, 2 * n, b, n, modulus())),
            Operation::Gcd => {
                let (seconds, len) = time(|| _nmod_poly_gcd(out, a, n, b, n, modulus()));
                _nmod_poly_make_monic(out, out, len, modulus());
                out.add(len as usize).write_bytes(0, 2 * problem.len - len as usize);
                (seconds, ())
            }
            Operation::SeriesInverse => time(|| _nmod_poly_inv_series(out, a, n, n, modulus())),
            Operation::SeriesExponential => time(|| _nmod_poly_exp_series(out, b, n, n, modulus())),
            Operation::Evaluation => time(|| _nmod_poly_evaluate_nmod_vec_fast(out, a, n, b, n, modulus())),
            Operation::Interpolation => time(|| _nmod_poly_interpolate_nmod_vec_fast(out, b, a, n, modulus())),
            Operation::GeometricEvaluation => {
                time(|| _nmod_poly_evaluate_geometric_nmod_vec_fast(out, a, n, root, n, modulus()))
            }
            Operation::GeometricInterpolation => {
                let mut f = MaybeUninit::uninit();
                nmod_poly_init(f.as_mut_ptr(), word);
                let f = f.assume_init_mut();
                let timed = time(|| nmod_poly_interpolate_geometric_nmod_vec_fast(f, root, a, n));
                out.copy_from(f.coeffs, f.length as usize);
                nmod_poly_clear(f);
                timed
            }
            Operation::ModularComposition | Operation::SpiroidComposition => {
                time(|| _nmod_poly_compose_mod(out, a, n, b, c, n + 1, modulus()))
            }
            Operation::SeriesComposition => time(|| _nmod_poly_compose_series(out, a, n, b, n, n, modulus())),
            _ => return None,
        }
    };
    Some(seconds)
}

fn on_limbs(problem: &Problem, result: &mut [u64]) -> Option<f64> {
    let ([a, b, c], n) = (problem.operands.each_ref().map(|limbs| limbs.as_ptr().cast()), problem.len as slong);
    let quotient_bytes = (problem.len + 1) * problem.width() * size_of::<u64>();
    let (out, mut context) = (result.as_mut_ptr().cast::<c_void>(), MaybeUninit::uninit());
    let k = context.as_mut_ptr();
    // SAFETY: as for words, since an element of `mpn_mod` is an array of as many limbs as the modulus has. The context
    // is initialized before its use and cleared after it.
    let timed = unsafe {
        assert_eq!(gr_ctx_init_mpn_mod(k, &Integer::new(&problem.modulus.limbs()).0), 0);
        assert_eq!(gr_ctx_set_is_field(k, truth_t_T_TRUE), 0);
        let timed = match problem.operation {
            Operation::Product => Some(time(|| _gr_poly_mul(out, a, n, b, n, k))),
            Operation::Division => Some(time(|| _gr_poly_divrem(out, out.add(quotient_bytes), a, 2 * n, b, n, k))),
            Operation::SeriesInverse => Some(time(|| _gr_poly_inv_series(out, a, n, n, k))),
            Operation::SeriesExponential => Some(time(|| _gr_poly_exp_series(out, b, n, n, k))),
            Operation::Evaluation => Some(time(|| _gr_poly_evaluate_vec_fast(out, a, n, b, n, k))),
            Operation::Interpolation => Some(time(|| _gr_poly_interpolate_fast(out, b, a, n, k))),
            Operation::ModularComposition => Some(time(|| _gr_poly_compose_mod(out, a, n, b, c, n + 1, k))),
            Operation::SeriesComposition => Some(time(|| _gr_poly_compose_series(out, a, n, b, n, n, k))),
            _ => None,
        };
        gr_ctx_clear(k);
        timed
    };
    timed.filter(|&(_, status)| status == 0).map(|(seconds, _)| seconds)
}
