//! FLINT's polynomials in several variables, with their memory managed.

use std::mem::MaybeUninit;

use flint3_sys::*;
use polystair::LowerSet;

use super::Integer;

/// A polynomial ring.
pub enum Context {
    Word(nmod_mpoly_ctx_struct),
    Limbs(fmpz_mod_mpoly_ctx_struct),
}

/// Its variant is that of its context.
pub enum Polynomial<'a> {
    Word(nmod_mpoly_struct, &'a nmod_mpoly_ctx_struct),
    Limbs(fmpz_mod_mpoly_struct, &'a fmpz_mod_mpoly_ctx_struct),
}

/// The value that one of FLINT's `init` functions writes.
///
/// # Safety
///
/// `init` initializes it.
unsafe fn initialized<T>(init: impl FnOnce(*mut T)) -> T {
    let mut value = MaybeUninit::zeroed();
    init(value.as_mut_ptr());
    // SAFETY: the caller vouches for it.
    unsafe { value.assume_init() }
}

impl Context {
    pub fn new(vars: usize, modulus: &[u64], order: ordering_t) -> Self {
        let vars = vars as slong;
        // SAFETY: both functions initialize a context, which may then move.
        unsafe {
            match *modulus {
                [word] => Self::Word(initialized(|k| nmod_mpoly_ctx_init(k, vars, order, word))),
                _ => Self::Limbs(initialized(|k| fmpz_mod_mpoly_ctx_init(k, vars, order, &Integer::new(modulus).0))),
            }
        }
    }

    pub fn zero(&self) -> Polynomial<'_> {
        // SAFETY: both functions initialize a polynomial, which may then move.
        unsafe {
            match self {
                Self::Word(k) => Polynomial::Word(initialized(|f| nmod_mpoly_init(f, k)), k),
                Self::Limbs(k) => Polynomial::Limbs(initialized(|f| fmpz_mod_mpoly_init(f, k)), k),
            }
        }
    }

    fn vars(&self) -> usize {
        match self {
            Self::Word(k) => k.minfo[0].nvars as usize,
            Self::Limbs(k) => k.minfo[0].nvars as usize,
        }
    }

    /// For distinct exponents, and the limbs of coefficients that are not zero.
    pub fn polynomial<'t>(&self, terms: impl IntoIterator<Item = (Vec<u32>, &'t [u64])>) -> Polynomial<'_> {
        let mut polynomial = self.zero();
        for (exponent, limbs) in terms {
            let exponent: Vec<ulong> = exponent.into_iter().map(ulong::from).collect();
            assert_eq!(exponent.len(), self.vars());
            // SAFETY: the polynomial belongs to the context, and the exponent has an entry for each variable.
            unsafe {
                match &mut polynomial {
                    Polynomial::Word(f, k) => nmod_mpoly_push_term_ui_ui(f, limbs[0], exponent.as_ptr(), *k),
                    Polynomial::Limbs(f, k) => {
                        fmpz_mod_mpoly_push_term_fmpz_ui(f, &Integer::new(limbs).0, exponent.as_ptr(), *k);
                    }
                }
            }
        }
        // SAFETY: the polynomial belongs to the context.
        unsafe {
            match &mut polynomial {
                Polynomial::Word(f, k) => nmod_mpoly_sort_terms(f, *k),
                Polynomial::Limbs(f, k) => fmpz_mod_mpoly_sort_terms(f, *k),
            }
        }
        polynomial
    }

    /// The polynomial with these coefficients, of equally many limbs, on a shape.
    pub fn on_shape(&self, shape: &LowerSet, limbs: &[u64]) -> Polynomial<'_> {
        self.polynomial(shape.exponents().zip(limbs.chunks(limbs.len() / shape.len())))
    }

    /// Calls `visit(exponent, coefficient)` on each term.
    pub fn for_each_term(&self, polynomial: &Polynomial<'_>, width: usize, mut visit: impl FnMut(&[u32], &[u64])) {
        let (mut exponent, mut limbs, mut integer) = (vec![0; self.vars()], vec![0; width], Integer::default());
        let len = match polynomial {
            Polynomial::Word(f, _) => f.length,
            Polynomial::Limbs(f, _) => f.length,
        };
        for term in 0..len {
            // SAFETY: the term exists, and the exponent has room for each variable.
            unsafe {
                match polynomial {
                    Polynomial::Word(f, k) => {
                        nmod_mpoly_get_term_exp_ui(exponent.as_mut_ptr(), f, term, *k);
                        limbs[0] = nmod_mpoly_get_term_coeff_ui(f, term, *k);
                    }
                    Polynomial::Limbs(f, k) => {
                        fmpz_mod_mpoly_get_term_exp_ui(exponent.as_mut_ptr(), f, term, *k);
                        fmpz_mod_mpoly_get_term_coeff_fmpz(&mut integer.0, f, term, *k);
                        integer.write(&mut limbs);
                    }
                }
            }
            visit(&exponent.iter().map(|&power| power as u32).collect::<Vec<_>>(), &limbs);
        }
    }
}

impl Polynomial<'_> {
    /// Becomes a·b, by FLINT's own choice of method or by its dense one. Says whether that method took it on.
    pub fn set_product(&mut self, a: &Self, b: &Self, is_dense: bool) -> bool {
        // SAFETY: all three are initialized, in contexts of one kind, and callers take them from a single context.
        unsafe {
            match (self, a, b) {
                (Self::Word(f, k), Self::Word(a, _), Self::Word(b, _)) if is_dense => {
                    return nmod_mpoly_mul_dense(f, a, b, *k) != 0;
                }
                (Self::Word(f, k), Self::Word(a, _), Self::Word(b, _)) => nmod_mpoly_mul(f, a, b, *k),
                (Self::Limbs(f, k), Self::Limbs(a, _), Self::Limbs(b, _)) if is_dense => {
                    return fmpz_mod_mpoly_mul_dense(f, a, b, *k) != 0;
                }
                (Self::Limbs(f, k), Self::Limbs(a, _), Self::Limbs(b, _)) => fmpz_mod_mpoly_mul(f, a, b, *k),
                _ => unreachable!("one context"),
            }
        }
        true
    }

    /// Becomes a + b.
    pub fn set_sum(&mut self, a: &Self, b: &Self) {
        // SAFETY: as for a product.
        unsafe {
            match (self, a, b) {
                (Self::Word(f, k), Self::Word(a, _), Self::Word(b, _)) => nmod_mpoly_add(f, a, b, *k),
                (Self::Limbs(f, k), Self::Limbs(a, _), Self::Limbs(b, _)) => fmpz_mod_mpoly_add(f, a, b, *k),
                _ => unreachable!("one context"),
            }
        }
    }
}

impl Drop for Polynomial<'_> {
    fn drop(&mut self) {
        // SAFETY: the polynomial belongs to the context, and is not used again.
        unsafe {
            match self {
                Self::Word(f, k) => nmod_mpoly_clear(f, *k),
                Self::Limbs(f, k) => fmpz_mod_mpoly_clear(f, *k),
            }
        }
    }
}

impl Drop for Context {
    fn drop(&mut self) {
        // SAFETY: its polynomials borrow it, so none is left.
        unsafe {
            match self {
                Self::Word(k) => nmod_mpoly_ctx_clear(k),
                Self::Limbs(k) => fmpz_mod_mpoly_ctx_clear(k),
            }
        }
    }
}
