//! Roots, factors and recurrences, as [`contenders::factoring`](crate::contenders::factoring) describes them.

use std::mem::zeroed;
use std::slice::from_raw_parts;

use flint3_sys::*;

use super::Integer;
use crate::clock::time;
use crate::contenders::Outcome;
use crate::problem::{Operation, Problem};

/// A polynomial as limbs, and its multiplicity.
type Factor = (Vec<u64>, usize);

pub fn run(problem: &Problem) -> Option<Outcome> {
    let (width, [a, b, _]) = (problem.width(), &problem.operands);
    let (seconds, lists) = match (problem.operation, problem.modulus.word()) {
        (Operation::Recurrence, Some(word)) => return Some(Outcome::new(recurrence(&[&a[..], b].concat(), word))),
        (Operation::Roots | Operation::Factoring, Some(word)) => on_words(problem, word),
        (Operation::Roots | Operation::Factoring, None) => on_limbs(problem),
        _ => return None,
    };
    // The order that polystair documents.
    let in_order = |mut factors: Vec<Factor>| {
        factors.sort_by(|(f, _), (g, _)| f.len().cmp(&g.len()).then_with(|| f.iter().rev().cmp(g.iter().rev())));
        let kept = if problem.operation == Operation::Roots { width } else { usize::MAX };
        factors.into_iter().flat_map(move |(factor, times)| factor[..kept.min(factor.len())].repeat(times))
    };
    Some(Outcome::new((seconds, lists.into_iter().flat_map(in_order).collect())))
}

/// The factors of each input. For a root α it gives x + α.
fn on_words(problem: &Problem, word: u64) -> (f64, Vec<Vec<Factor>>) {
    let (is_roots, len) = (problem.operation == Operation::Roots, problem.len as slong);
    // SAFETY: each object is initialized before its use and cleared after it. An operand has `len` reduced words, a
    // polynomial `length` coefficients, and a factorization `num` entries.
    unsafe {
        let prepare = |words: &Vec<u64>| {
            let (mut f, mut factors) = (zeroed(), zeroed());
            nmod_poly_init(&mut f, word);
            nmod_poly_factor_init(&mut factors);
            nmod_poly_set_coeff_ui(&mut f, len, 1);
            match is_roots {
                true => nmod_poly_product_roots_nmod_vec(&mut f, words.as_ptr(), len),
                false => f.coeffs.copy_from(words.as_ptr(), words.len()),
            }
            (f, factors)
        };
        let mut cases: Vec<_> = problem.operands.iter().take(if is_roots { 1 } else { 3 }).map(prepare).collect();
        // Multiplicities cost FLINT time, so it is asked for them only where roots repeat.
        let repeats = has_repeats(problem).into();
        let (seconds, ()) = time(|| {
            for (f, factors) in &mut cases {
                factors.num = 0;
                if is_roots { nmod_poly_roots(factors, f, repeats) } else { _ = nmod_poly_factor(factors, f) }
            }
        });
        let read = |(mut f, mut factors): (nmod_poly_struct, nmod_poly_factor_struct)| {
            let factor = |index: usize| {
                let factor = &*factors.p.add(index);
                let mut words = from_raw_parts(factor.coeffs, factor.length as usize).to_vec();
                words[0] = if is_roots { (word - words[0]) % word } else { words[0] };
                (words, *factors.exp.add(index) as usize)
            };
            let list = (0..factors.num as usize).map(factor).collect();
            nmod_poly_factor_clear(&mut factors);
            nmod_poly_clear(&mut f);
            list
        };
        (seconds, cases.into_iter().map(read).collect())
    }
}

fn has_repeats(problem: &Problem) -> bool {
    problem.operands[0].chunks(problem.width()).collect::<std::collections::HashSet<_>>().len() < problem.len
}

/// As [`on_words`], in `fmpz_mod`.
fn on_limbs(problem: &Problem) -> (f64, Vec<Vec<Factor>>) {
    let (is_roots, len, width) = (problem.operation == Operation::Roots, problem.len as slong, problem.width());
    // SAFETY: as for words. An `Integer` lives until the call that reads a copy of its handle has returned.
    unsafe {
        let mut context = zeroed();
        let k = &raw mut context;
        fmpz_mod_ctx_init(k, &Integer::new(&problem.modulus.limbs()).0);
        let prepare = |limbs: &Vec<u64>| {
            let integers: Vec<Integer> = limbs.chunks(width).map(Integer::new).collect();
            let handles: Vec<fmpz> = integers.iter().map(|integer| integer.0).collect();
            let (mut f, mut factors) = (zeroed(), zeroed());
            fmpz_mod_poly_init(&mut f, k);
            fmpz_mod_poly_factor_init(&mut factors, k);
            fmpz_mod_poly_set_coeff_fmpz(&mut f, len, &1, k);
            match is_roots {
                true => fmpz_mod_poly_product_roots_fmpz_vec(&mut f, handles.as_ptr(), len, k),
                false => (0..).zip(&handles).for_each(|(at, value)| fmpz_mod_poly_set_coeff_fmpz(&mut f, at, value, k)),
            }
            (f, factors)
        };
        let mut cases: Vec<_> = problem.operands.iter().take(if is_roots { 1 } else { 3 }).map(prepare).collect();
        let (seconds, ()) = time(|| {
            for (f, factors) in &mut cases {
                factors.num = 0;
                if is_roots { fmpz_mod_poly_roots(factors, f, 0, k) } else { fmpz_mod_poly_factor(factors, f, k) }
            }
        });
        let read = |(mut f, mut factors): (fmpz_mod_poly_struct, fmpz_mod_poly_factor_struct)| {
            let factor = |index: usize| {
                let factor = &*factors.poly.add(index);
                if is_roots {
                    fmpz_mod_neg(factor.coeffs, factor.coeffs, k);
                }
                let mut limbs = vec![0; factor.length as usize * width];
                for (at, limbs) in limbs.chunks_mut(width).enumerate() {
                    fmpz_get_ui_array(limbs.as_mut_ptr(), width as slong, factor.coeffs.add(at));
                }
                (limbs, *factors.exp.add(index) as usize)
            };
            let list = (0..factors.num as usize).map(factor).collect();
            fmpz_mod_poly_factor_clear(&mut factors, k);
            fmpz_mod_poly_clear(&mut f, k);
            list
        };
        let lists = cases.into_iter().map(read).collect();
        fmpz_mod_ctx_clear(k);
        (seconds, lists)
    }
}

fn recurrence(terms: &[u64], word: u64) -> (f64, Vec<u64>) {
    // SAFETY: both objects are initialized before their use and cleared after it, and the terms are reduced.
    unsafe {
        let (mut state, mut monic) = (zeroed(), zeroed());
        nmod_berlekamp_massey_init(&mut state, word);
        nmod_poly_init(&mut monic, word);
        let (seconds, _) = time(|| {
            nmod_berlekamp_massey_start_over(&mut state);
            nmod_berlekamp_massey_add_points(&mut state, terms.as_ptr(), terms.len() as slong);
            nmod_berlekamp_massey_reduce(&mut state)
        });
        nmod_poly_make_monic(&mut monic, state.V1.as_ptr());
        let words = from_raw_parts(monic.coeffs, monic.length as usize).to_vec();
        nmod_poly_clear(&mut monic);
        nmod_berlekamp_massey_clear(&mut state);
        (seconds, words)
    }
}
