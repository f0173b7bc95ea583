//! Fourier nodes: truncated transforms and half butterflies.

use polystair_core::{Error, Result};
use polystair_field::internal::{Buffer, Transform, Word, WordRing, bit_reversed_powers, parallel};

use super::Form;

/// The first `len` Fourier nodes of the ring's own root of unity.
pub fn fourier_nodes<W: Word>(k: &WordRing<W>, len: usize) -> Result<Buffer<W>> {
    let order = len.next_power_of_two();
    let root = k.root_of_unity(order.ilog2()).ok_or(Error::NoRootOfUnity { order })?;
    bit_reversed_powers(k, root, order.ilog2(), len)
}

/// The transform at these nodes, if they are Fourier nodes of any root of unity.
pub(super) fn recognize<W: Word>(k: &WordRing<W>, nodes: &[W]) -> Result<Option<Transform<W>>> {
    if nodes.len() < 2 || nodes[..2] != [W::ONE, k.neg(W::ONE)] {
        return Ok(None);
    }
    let log_order = nodes.len().next_power_of_two().ilog2();
    let root = nodes[1 << (log_order - 1)];
    if *bit_reversed_powers(k, root, log_order, nodes.len())? != *nodes {
        return Ok(None);
    }
    let is_own = k.root_of_unity(log_order) == Some(root);
    if is_own { Transform::new(k, nodes.len()) } else { Transform::with_root(k, root, log_order) }.map(Some)
}

/// Converts the columns of `rows` rows of `width` words, of which those from `live` on are zero.
///
/// `data` has room for the next power of two of rows, which ends up meaningless.
pub fn convert_fourier<W: Word>(
    transform: &Transform<W>,
    from: Form,
    to: Form,
    data: &mut [W],
    width: usize,
    rows: usize,
    mut live: usize,
) {
    let room = rows.next_power_of_two();
    let data = &mut data[..room * width];
    match from {
        Form::Monomial => {}
        Form::Newton => transform.newton_to_monomial(&mut data[..live * width], width, 0),
        Form::Values => {
            transform.inverse(data, width, rows);
            let (k, factor) = (transform.ring(), transform.inverse_of(room));
            parallel::for_each_piece(&mut data[..rows * width], |_, piece| k.scale(piece, factor));
            live = rows;
        }
    }
    match to {
        Form::Monomial => {}
        Form::Newton => transform.monomial_to_newton(&mut data[..live * width], width, 0),
        Form::Values => transform.forward(data, width, live, rows),
    }
}
