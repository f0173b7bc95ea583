//! The black box on one line, where nothing is known of its degrees.

use std::collections::HashMap;

use polystair_core::Result;
use polystair_core::internal::memory::{insert, push, reserve};
use polystair_field::internal::{Buffer, Word, WordRing};
use polystair_univariate::internal::{from_roots, gcd, interpolate, rational_reconstruction, trimmed};

use super::{Goal, Source, field_size, field_too_small};
use crate::cutoffs::{BATCH_COORDINATES, LINE_GROWTH_PARTS};

/// Distinct random values of one coordinate.
pub(super) struct Nodes<W> {
    pub(super) list: Vec<W>,
    seen: HashMap<W, ()>,
}

impl<W: Word> Nodes<W> {
    fn new(first: W) -> Self {
        Self { list: vec![first], seen: HashMap::from([(first, ())]) }
    }

    /// One that has not been drawn before. It is not listed.
    pub(super) fn draw(&mut self, source: &mut Source<'_, W>) -> Result<W> {
        if self.seen.len() as f64 >= field_size(source.k) * 0.75 {
            return Err(field_too_small(
                source.k,
                "its degree, or the points that it declines, come near the size of the field",
            ));
        }
        let node = std::iter::repeat_with(|| source.random_word()).find(|node| !self.seen.contains_key(node));
        let node = node.expect("the words do not end");
        insert(&mut self.seen, node, ()).map(|()| node)
    }
}

/// A fraction in the parameter of a line.
pub(super) struct LineFraction<W> {
    /// They start with the parameter of the line's own point, where the denominator is 1, and with more that were not
    /// declined than either part has coefficients.
    pub(super) nodes: Nodes<W>,
    pub(super) parts: [Buffer<W>; 2],
}

/// The fraction on the line that takes the parameter t to `point` + (t − `start`)·`direction`. The black box has `value`
/// at the point. The samples grow until they fit a fraction with `spare` of them left over.
pub(super) fn probe_line<W: Word>(
    source: &mut Source<'_, W>,
    goal: Goal,
    (point, value): (&[W], W),
    (start, direction): (W, &[(usize, W)]),
    spare: usize,
) -> Result<LineFraction<W>> {
    let (k, mut nodes, mut values) = (source.k, Nodes::new(start), vec![value]);
    loop {
        let (len, step) = (values.len(), (values.len() / LINE_GROWTH_PARTS).max(1));
        if let Some(parts) = fit(k, &nodes.list, &values, goal.is_fraction, [spare, step])? {
            return Ok(LineFraction { nodes, parts });
        }
        let unknowns = len.saturating_sub(spare + if goal.is_fraction { step } else { 0 });
        if unknowns >= goal.max_terms.saturating_mul(1 + usize::from(goal.is_fraction)) {
            return Err(goal.too_many_terms());
        }
        while values.len() < len + step {
            let count = (len + step - values.len()).min(BATCH_COORDINATES / point.len());
            let (mut parameters, mut points) = (reserve(count)?, reserve(count * point.len())?);
            for index in 0..count {
                parameters.push(nodes.draw(source)?);
                points.extend_from_slice(point);
                for &(variable, slope) in direction {
                    points[index * point.len() + variable] =
                        k.add(point[variable], k.mul(k.sub(parameters[index], start), slope));
                }
            }
            for (parameter, value) in parameters.into_iter().zip(source.values(&points, count)?) {
                value
                    .map_or(Ok(()), |value| push(&mut nodes.list, parameter).and_then(|()| push(&mut values, value)))?;
            }
        }
    }
}

/// A fraction with these values that leaves `spare` of them over. It is found if it leaves `step` more.
fn fit<W: Word>(
    k: &WordRing<W>,
    nodes: &[W],
    values: &[W],
    is_fraction: bool,
    [spare, step]: [usize; 2],
) -> Result<Option<[Buffer<W>; 2]>> {
    let len = nodes.len();
    let polynomial = k.written(len, |out| interpolate(k, nodes, values, out))?;
    if trimmed(&polynomial).len() + spare <= len {
        return Ok(Some([k.copy(trimmed(&polynomial))?, k.copy(&[W::ONE])?]));
    } else if !is_fraction {
        return Ok(None);
    }
    let modulus = from_roots(k, nodes)?;
    for most in (0..len).step_by(step) {
        let mut parts = rational_reconstruction(k, &polynomial, &modulus, most)?;
        if parts[0].len() + parts[1].len() - 1 + spare <= len && gcd(k, &parts[0], &parts[1])?.len() == 1 {
            let at_start = parts[1].iter().rev().fold(W::ZERO, |sum, &word| k.add(k.mul(sum, nodes[0]), word));
            let inverse = k.inverse(at_start).expect("a common root with the modulus would be one with the numerator");
            parts.iter_mut().for_each(|part| k.scale(part, inverse));
            return Ok(Some(parts));
        }
    }
    Ok(None)
}
