//! FLINT's plain format for one variable: the length, the modulus if any, two spaces, and the coefficients.

use super::characters::{is_natural, is_space, small_integer};
use super::syntax::{Base, Scalar, Term, Tree};
use super::{Fault, Parsed, offset_in, push};

/// The tree of a `body` of the text such as `4 7  1 2 0 3` or `3  1/2 0 -1`, or `None` if it has another format.
pub(super) fn parse<'a>(text: &str, body: &'a str) -> Option<Parsed<Tree<'a>>> {
    let offset = |word| offset_in(text, word);
    let integer = |word| is_natural(word).then(|| Scalar::new(offset(word), Base::Integer(word)));

    let trimmed = body.trim_matches(is_space);
    // The zero polynomial has no coefficients, and so no gap.
    let (header, body) = trimmed.split_once("  ").or_else(|| trimmed.starts_with("0 ").then_some((trimmed, "")))?;
    let (length, moduli) = match header.split_once(' ') {
        Some((length, modulus)) => (length, vec![integer(modulus)?]),
        None => (header, Vec::new()),
    };
    let length = small_integer(length).filter(|_| is_natural(length))?;

    let term = |(power, word): (usize, _)| {
        let unsigned = str::strip_prefix(word, '-');
        let mut parts = unsigned.unwrap_or(word).splitn(2, '/');
        let mut scalars = vec![integer(parts.next()?)?];
        if let Some(denominator) = parts.next() {
            scalars.push(Scalar { inverted: true, ..integer(denominator)? });
        }
        let monomial = if power == 0 { Vec::new() } else { vec![(0, u32::try_from(power).ok()?)] };
        Some(Term { at: offset(word), negative: unsigned.is_some(), monomial, scalars, brackets: Vec::new() })
    };
    let mut sum = Vec::new();
    for word in body.split(is_space).filter(|word| !word.is_empty()).enumerate() {
        if let Err(fault) = push(&mut sum, term(word)?) {
            return Some(Err(fault));
        }
    }
    let (at, complete) = (offset(header), sum.len() as u64 == length);
    let is_also_a_difference = moduli.is_empty() && sum.iter().all(|term| term.negative);
    Some(match (complete, is_also_a_difference) {
        (true, false) => Ok(Tree { sum, moduli, ..Tree::default() }),
        (false, true) => return None,
        (true, true) => Err(Fault::new(at, "this may be a difference or FLINT's plain format: use its pretty format")),
        (false, false) => {
            Err(Fault::new(at, format!("FLINT's plain format announces {length} coefficients, but has {}", sum.len())))
        }
    })
}
