//! Composition of series, and modulo a polynomial.

use polystair_field::internal::Scalar;

/// Writes the start of f(x·g) by Horner's rule, where g is one shorter than the output, which is not empty.
///
/// The partial result that i more steps follow is needed to i fewer terms, so there are n³/6 products.
pub(crate) fn compose_series<V: Copy, S: Scalar<Value = V>>(s: &S, f: &[V], g: &[V], out: &mut [V]) {
    out.fill(s.zero());
    for (later_steps, &coefficient) in f.iter().enumerate().take(out.len()).rev() {
        // From the top down, so that each coefficient is replaced after its last use.
        for index in (1..out.len() - later_steps).rev() {
            out[index] = s.convolve(s.zero(), &out[..index], &g[..index]);
        }
        out[0] = coefficient;
    }
}

/// The number of coefficients of P that one giant step takes.
fn block_len(terms: usize) -> usize {
    // A second matrix costs about as much as four products by one.
    if terms > 8 { terms.isqrt() } else { 1 }
}

/// The entries of scratch that [`compose_mod`] needs.
pub(crate) fn scratch_len(terms: usize, degree: usize) -> usize {
    (degree + 1) * (degree + block_len(terms)) + degree
}

/// Writes P(Q) rem R, by Brent and Kung's baby steps and giant steps. R is x^n − `wrapped`, for n ≥ 1, and `out` holds Q
/// in n coefficients.
///
/// A product by a fixed residue is a matrix. The baby steps stand beside that of the giant step, so one sum both
/// multiplies a partial result and adds the next block.
pub(crate) fn compose_mod<V: Copy, S: Scalar<Value = V>>(
    s: &S,
    p: &[V],
    wrapped: &[V],
    out: &mut [V],
    scratch: &mut [V],
) {
    let (degree, block) = (out.len(), block_len(p.len()));
    let width = degree + block;
    let (matrix, rest) = scratch.split_at_mut(degree * width);
    // The matrix is read backwards: column `width` − 1 − i goes with entry i of this vector.
    let (vector, spare) = rest.split_at_mut(width);
    let write_column = |matrix: &mut [V], entry: usize, column: &[V]| {
        matrix.chunks_exact_mut(width).zip(column).for_each(|(row, &value)| row[width - 1 - entry] = value);
    };
    let write_products_by = |matrix: &mut [V], factor: &[V], column: &mut [V]| {
        column.copy_from_slice(factor);
        write_column(matrix, 0, column);
        for entry in 1..degree {
            let (top, mut below) = (column[degree - 1], s.zero());
            column
                .iter_mut()
                .zip(wrapped)
                .for_each(|(value, &term)| (*value, below) = (s.mul_add(top, term, below), *value));
            write_column(matrix, entry, column);
        }
    };
    let multiply = |matrix: &[V], vector: &[V], out: &mut [V]| {
        for (to, row) in out.iter_mut().zip(matrix.chunks_exact(width)) {
            *to = s.convolve(s.zero(), vector, &row[width - vector.len()..]);
        }
    };

    write_products_by(matrix, out, spare);
    spare.fill(s.zero());
    spare[0] = s.one();
    write_column(matrix, degree, spare);
    for power in 1..block {
        write_column(matrix, degree + power, out);
        spare.copy_from_slice(out);
        multiply(matrix, spare, out);
    }
    if block > 1 {
        write_products_by(matrix, out, spare);
    }
    out.fill(s.zero());
    for coefficients in p.chunks(block).rev() {
        vector[..degree].copy_from_slice(out);
        vector[degree..][..coefficients.len()].copy_from_slice(coefficients);
        multiply(matrix, &vector[..degree + coefficients.len()], out);
    }
}
