//! Products truncated at a total degree. FLINT has none, so these are the two best ways to build one from its parts.

use flint3_sys::{_nmod_poly_mullow, nmod_t, ordering_t, ordering_t_ORD_DEGLEX, ordering_t_ORD_LEX, slong};

use super::mpoly::Context;
use super::{LARGEST_BOX, word_modulus};
use crate::clock::time;
use crate::contenders::Outcome;
use crate::problem::{Operation, Problem};

fn degree(exponent: &[u32]) -> usize {
    exponent.iter().sum::<u32>() as usize
}

/// One short product, in which the total degree replaces the last variable and is the most significant digit.
pub fn kronecker(problem: &Problem) -> Option<Outcome> {
    let word = problem.modulus.word().filter(|_| problem.operation == Operation::SeriesProduct)?;
    let (shape, base) = (&problem.shape, problem.shape.sides()[0]);
    let len = base.checked_pow(shape.vars() as u32).filter(|&len| len <= LARGEST_BOX)?;
    let place = |exponent: Vec<u32>| {
        let digits = exponent[..shape.vars() - 1].iter();
        digits.fold(degree(&exponent), |place, &digit| place * base + digit as usize)
    };
    let places: Vec<usize> = shape.exponents().map(place).collect();
    let [mut a, mut b, mut product] = [(); 3].map(|()| vec![0; len]);
    for (index, &place) in places.iter().enumerate() {
        (a[place], b[place]) = (problem.operands[0][index], problem.operands[1][index]);
    }
    let (len, modulus) = (len as slong, word_modulus(word));
    // SAFETY: all three arrays have `len` words.
    let multiply = || unsafe {
        _nmod_poly_mullow(product.as_mut_ptr(), a.as_ptr(), len, b.as_ptr(), len, len, nmod_t { ..modulus })
    };
    let (seconds, ()) = time(multiply);
    Some(Outcome::new((seconds, places.into_iter().map(|place| product[place]).collect())))
}

pub fn homogeneous_lex(problem: &Problem) -> Option<Outcome> {
    homogeneous(problem, ordering_t_ORD_LEX)
}

pub fn homogeneous_deglex(problem: &Problem) -> Option<Outcome> {
    homogeneous(problem, ordering_t_ORD_DEGLEX)
}

/// The sums of products of homogeneous parts, which leave out the last variable.
fn homogeneous(problem: &Problem, order: ordering_t) -> Option<Outcome> {
    if problem.operation != Operation::SeriesProduct {
        return None;
    }
    let (shape, width) = (&problem.shape, problem.width());
    let (parts, last) = (shape.sides()[0], shape.vars() - 1);
    let k = Context::new(last, &problem.modulus.limbs(), order);
    let [a, b] = [0, 1].map(|side| {
        let mut terms = vec![Vec::new(); parts];
        for (exponent, limbs) in shape.exponents().zip(problem.operands[side].chunks(width)) {
            terms[degree(&exponent)].push((exponent[..last].to_vec(), limbs));
        }
        terms.into_iter().map(|terms| k.polynomial(terms)).collect::<Vec<_>>()
    });
    let (mut product, mut term, mut spare) = ((0..parts).map(|_| k.zero()).collect::<Vec<_>>(), k.zero(), k.zero());
    let (seconds, ()) = time(|| {
        for (total, sum) in product.iter_mut().enumerate() {
            sum.set_product(&a[0], &b[total], false);
            for left in 1..=total {
                term.set_product(&a[left], &b[total - left], false);
                spare.set_sum(sum, &term);
                std::mem::swap(sum, &mut spare);
            }
        }
    });

    let mut result = vec![0; shape.len() * width];
    for (total, part) in product.iter().enumerate() {
        k.for_each_term(part, width, |exponent, limbs| {
            let whole = [exponent, &[(total - degree(exponent)) as u32]].concat();
            result[shape.index_of(&whole).expect("a term of the shape") * width..][..width].copy_from_slice(limbs);
        });
    }
    Some(Outcome::new((seconds, result)))
}
