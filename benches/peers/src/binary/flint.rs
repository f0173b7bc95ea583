//! FLINT in characteristic two. Conversions are never timed.

use std::mem::zeroed;

use flint3_sys::*;
use polystair::Gf2k;

use crate::clock::time;
use crate::problem::Operation;

/// `fq_zech` has a table of all elements, which FLINT builds up to about this degree.
const MOST_ZECH_DEGREE: u32 = 20;

/// For factors of equal lengths.
pub fn product_modulo_two(a: &[u64], b: &[u64]) -> (f64, Vec<u64>) {
    let (len, mut product) = (a.len().min(b.len()) as slong, vec![0; a.len() + b.len() - 1]);
    // SAFETY: the modulus is initialized before its use, the factors have `len` words, and the product has room.
    let (seconds, ()) = unsafe {
        let mut modulus: nmod_t = zeroed();
        nmod_init(&mut modulus, 2);
        time(|| _nmod_poly_mul(product.as_mut_ptr(), a.as_ptr(), len, b.as_ptr(), len, nmod_t { ..modulus }))
    };
    (seconds, product)
}

/// A polynomial modulo 2, which is also an element of `fq_nmod`.
struct Bits(nmod_poly_struct);

impl Bits {
    fn new(bits: u128) -> Self {
        // SAFETY: the polynomial is initialized before its use.
        unsafe {
            let mut f = zeroed();
            nmod_poly_init(&mut f, 2);
            (0..=64).for_each(|bit| nmod_poly_set_coeff_ui(&mut f, bit, (bits >> bit & 1) as ulong));
            Self(f)
        }
    }

    fn word(&self) -> u64 {
        // SAFETY: the polynomial has that many coefficients.
        (0..self.0.length as usize).map(|bit| unsafe { *self.0.coeffs.add(bit) } << bit).sum()
    }
}

impl Drop for Bits {
    fn drop(&mut self) {
        // SAFETY: the polynomial is initialized, and is not used again.
        unsafe { nmod_poly_clear(&mut self.0) };
    }
}

/// Defines a function that times one of FLINT's two types of fields, whose functions differ in their names alone.
macro_rules! field_type {
    ($name:ident, $element:ty, $context:ty: $context_init:ident $context_clear:ident $vec_init:ident $vec_clear:ident $set:ident $get:ident
        $mul:ident $evaluate:ident) => {
        fn $name(k: &Gf2k, operation: Operation, operands: [&[u64]; 2]) -> (f64, Vec<u64>) {
            // Missing from the bindings.
            unsafe extern "C" {
                fn $vec_init(len: slong, k: *const $context) -> *mut $element;
                fn $vec_clear(vector: *mut $element, len: slong, k: *const $context);
                fn $mul(
                    to: *mut $element,
                    a: *const $element,
                    m: slong,
                    b: *const $element,
                    n: slong,
                    k: *const $context,
                );
                fn $evaluate(
                    to: *mut $element,
                    f: *const $element,
                    m: slong,
                    x: *const $element,
                    n: slong,
                    k: *const $context,
                );
            }
            let len = operands[0].len().min(operands[1].len());
            let (n, outputs) = (len as slong, if operation == Operation::Product { 2 * len - 1 } else { len });
            // SAFETY: each object is initialized before its use and cleared after it. The modulus is primitive. The vectors
            // have `len` elements, and `outputs` for the result.
            unsafe {
                let mut room: $context = zeroed();
                let context = &raw mut room;
                $context_init(context, &Bits::new(k.modulus()).0, c"t".as_ptr());
                let ([a, b], out) = (operands.map(|_| $vec_init(n, context)), $vec_init(outputs as slong, context));
                for (vector, words) in [a, b].into_iter().zip(operands) {
                    (0..len).for_each(|index| $set(vector.add(index), &Bits::new(words[index].into()).0, context));
                }
                let (seconds, ()) = match operation {
                    Operation::Product => time(|| $mul(out, a, n, b, n, context)),
                    _ => time(|| $evaluate(out, a, n, b, n, context)),
                };
                let read = |index: usize| {
                    let mut element = Bits::new(0);
                    $get(&mut element.0, out.add(index), context);
                    element.word()
                };
                let result = (0..outputs).map(read).collect();
                for (vector, len) in [(a, n), (b, n), (out, outputs as slong)] {
                    $vec_clear(vector, len, context);
                }
                $context_clear(context);
                (seconds, result)
            }
        }
    };
}

field_type!(by_logarithms, fq_zech_struct, fq_zech_ctx_struct:
    fq_zech_ctx_init_modulus fq_zech_ctx_clear _fq_zech_vec_init _fq_zech_vec_clear
    fq_zech_set_nmod_poly fq_zech_get_nmod_poly _fq_zech_poly_mul _fq_zech_poly_evaluate_fq_zech_vec_fast);
field_type!(by_polynomials, nmod_poly_struct, fq_nmod_ctx_struct:
    fq_nmod_ctx_init_modulus fq_nmod_ctx_clear _fq_nmod_vec_init _fq_nmod_vec_clear
    fq_nmod_set_nmod_poly fq_nmod_get_nmod_poly _fq_nmod_poly_mul _fq_nmod_poly_evaluate_fq_nmod_vec_fast);

/// The time and the result of each type that can hold the field, which has its default modulus.
pub fn over_extension(k: &Gf2k, operation: Operation, operands: [&[u64]; 2]) -> Vec<(&'static str, (f64, Vec<u64>))> {
    let zech = (k.degree() <= MOST_ZECH_DEGREE).then(|| ("FLINT, fq_zech", by_logarithms(k, operation, operands)));
    zech.into_iter().chain([("FLINT, fq_nmod", by_polynomials(k, operation, operands))]).collect()
}
