//! Algebra in many variables in FLINT, modulo a word. It has no determinant of polynomials, so that is the better of
//! Bareiss's elimination and an expansion by minors, both on its arithmetic.

use flint3_sys::*;

use super::mpoly::{Context, Polynomial};
use crate::clock::time;
use crate::contenders::Outcome;
use crate::contenders::algebra::{Task, listed, operands};
use crate::problem::{Operation, Problem};

/// Minors take minutes past this size.
const LARGEST_EXPANSION: usize = 12;

/// The usual call for each task, and Bareiss's elimination.
pub fn usual(problem: &Problem) -> Option<Outcome> {
    run(problem, false)
}

/// Horner's rule for a substitution, and minors for a determinant.
pub fn alternative(problem: &Problem) -> Option<Outcome> {
    run(problem, true)
}

type Operator = unsafe extern "C" fn(
    *mut nmod_mpoly_struct,
    *const nmod_mpoly_struct,
    *const nmod_mpoly_struct,
    *const nmod_mpoly_ctx_struct,
) -> libc::c_int;

fn raw(f: &Polynomial<'_>) -> *const nmod_mpoly_struct {
    if let Polynomial::Word(f, _) = f { f } else { unreachable!("the modulus is a word") }
}

/// The polynomial that `write` sets, by a call that gives 0 if it fails.
fn written<'a>(
    context: &'a Context,
    write: impl FnOnce(*mut nmod_mpoly_struct, *const nmod_mpoly_ctx_struct) -> libc::c_int,
) -> Polynomial<'a> {
    let mut result = context.zero();
    let Polynomial::Word(f, k) = &mut result else { unreachable!("the modulus is a word") };
    assert_ne!(write(f, *k), 0, "FLINT has failed");
    result
}

fn apply<'a>(context: &'a Context, operator: Operator, a: &Polynomial<'_>, b: &Polynomial<'_>) -> Polynomial<'a> {
    // SAFETY: all three are initialized, and belong to the context.
    written(context, |f, k| unsafe { operator(f, raw(a), raw(b), k) })
}

fn product<'a>(context: &'a Context, a: &Polynomial<'a>, b: &Polynomial<'a>) -> Polynomial<'a> {
    let mut product = context.zero();
    product.set_product(a, b, false);
    product
}

fn difference<'a>(context: &'a Context, a: &Polynomial<'_>, b: &Polynomial<'_>) -> Polynomial<'a> {
    written(context, |f, k| {
        // SAFETY: all three are initialized, and belong to the context.
        unsafe { nmod_mpoly_sub(f, raw(a), raw(b), k) };
        1
    })
}

/// Random entries need no pivoting.
fn bareiss<'a>(
    context: &'a Context,
    size: usize,
    entries: &[Polynomial<'a>],
    last: Option<&Polynomial<'a>>,
) -> Polynomial<'a> {
    let next = |index: usize| {
        let (row, column) = (index / (size - 1) + 1, index % (size - 1) + 1);
        let [kept, removed] =
            [[0, row * size + column], [row * size, column]].map(|[i, j]| product(context, &entries[i], &entries[j]));
        let minor = difference(context, &kept, &removed);
        last.map(|last| apply(context, nmod_mpoly_divides, &minor, last)).unwrap_or(minor)
    };
    let mut smaller: Vec<_> = (0..(size - 1) * (size - 1)).map(next).collect();
    if size == 2 { smaller.remove(0) } else { bareiss(context, size - 1, &smaller, Some(&entries[0])) }
}

/// Each minor of the first rows is found once, from its last row.
fn minors<'a>(context: &'a Context, size: usize, entries: &[Polynomial<'a>], one: Polynomial<'a>) -> Polynomial<'a> {
    let mut minors = vec![one];
    for columns in 1_usize..1 << size {
        let row = &entries[(columns.count_ones() as usize - 1) * size..];
        let terms = (0..size).filter(|column| columns >> column & 1 == 1);
        let terms = terms.map(|column| product(context, &row[column], &minors[columns ^ 1 << column]));
        let minor = terms.reduce(|earlier, term| difference(context, &term, &earlier));
        minors.push(minor.expect("there is a column"));
    }
    minors.pop().expect("the last has all columns")
}

fn run(problem: &Problem, is_alternative: bool) -> Option<Outcome> {
    let Operation::Algebra(task) = problem.operation else { return None };
    let (vars, count) = (problem.shape.vars(), problem.count);
    if is_alternative && task != Task::Substitution && (task != Task::Determinant || count > LARGEST_EXPANSION) {
        return None;
    }
    // On these operands, the first term in this order is the one that polystair prints first.
    let context = &Context::new(vars, &problem.modulus.limbs(), ordering_t_ORD_LEX);
    let f: Vec<_> = operands(problem, task)?.iter().map(|(shape, values)| context.on_shape(shape, values)).collect();
    let (seconds, result) = match task {
        // SAFETY: both polynomials are initialized, and belong to the context.
        Task::Power => {
            time(|| written(context, |to, k| unsafe { nmod_mpoly_pow_ui(to, raw(&f[0]), count as ulong, k) }))
        }
        Task::Substitution => {
            let compose =
                if is_alternative { nmod_mpoly_compose_nmod_mpoly_horner } else { nmod_mpoly_compose_nmod_mpoly };
            let images: Vec<_> = f[1..].iter().map(|image| raw(image).cast_mut()).collect();
            // SAFETY: there is an image in the context for each variable, and FLINT only reads them.
            time(|| written(context, |to, k| unsafe { compose(to, raw(&f[0]), images.as_ptr(), k, k) }))
        }
        Task::Division => {
            let multiple = product(context, &f[0], &f[1]);
            time(|| apply(context, nmod_mpoly_divides, &multiple, &f[1]))
        }
        Task::Gcd => {
            let [left, right] = [&f[0], &f[1]].map(|own| product(context, own, &f[2]));
            time(|| apply(context, nmod_mpoly_gcd, &left, &right))
        }
        // SAFETY: all three are initialized and belong to the context, which has a variable 0.
        Task::Resultant => {
            time(|| written(context, |to, k| unsafe { nmod_mpoly_resultant(to, raw(&f[0]), raw(&f[1]), 0, k) }))
        }
        Task::Determinant if is_alternative => {
            time(|| minors(context, count, &f, context.polynomial([(vec![0; vars], &[1][..])])))
        }
        Task::Determinant => time(|| bareiss(context, count, &f, None)),
    };
    let mut terms = Vec::new();
    context.for_each_term(&result, 1, |exponent, limbs| terms.push((exponent.to_vec(), limbs[0])));
    Some(Outcome::new((seconds, listed(terms))))
}
