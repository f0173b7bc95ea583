//! Output in two dimensions, as Macaulay2, Maple, Maxima and SymPy draw it:
//!
//! ```text
//!     2
//! - 3x  + 1
//! ```
//!
//! Taken line by line, that is a sound text for another polynomial. So exponents on a line of their own are found
//! before the lexer runs. They are read where their columns leave no doubt, and every other drawing is refused.

use std::iter::Peekable;

use super::characters::{
    continues_name, is_invisible, is_line_break, is_minus, is_natural, is_space, may_have_lines, starts_name,
};
use super::{Fault, Parsed, offset_in, push};

const TAB_STOP: usize = 8;

const UNCLEAR_EXPONENTS: &str = "this looks like exponents on a line of their own, but it is unclear what they raise: \
    keep the spaces of both lines as they were printed, or write `^`";
const FRACTION_BAR: &str =
    "this looks like a fraction bar or a rule in two-dimensional output: print the polynomial on one line";
const SUBSCRIPTS: &str = "this looks like subscripts on a line of their own: print the polynomial on one line";

/// An exponent on the line above its base.
#[derive(Clone, Copy)]
pub(super) struct RaisedExponent<'a> {
    pub(super) digits: &'a str,
    /// Where the digits begin in the text.
    pub(super) at: usize,
    /// Where the base ends.
    pub(super) base_end: usize,
}

/// The raised exponents of a text, in order.
pub(super) fn raised_exponents(text: &str) -> Parsed<Vec<RaisedExponent<'_>>> {
    if !may_have_lines(text) {
        return Ok(Vec::new());
    }
    let mut lines = text.split(is_line_break).filter(|line| !line.chars().all(is_space)).peekable();
    let (mut drawing, mut above) = (Drawing { text, has_flat_powers: None, exponents: Vec::new() }, None);
    while let Some(line) = lines.next() {
        if let Some(&below) = lines.peek() {
            if above.is_some_and(|above| drawing.is_fraction_bar(above, line, below)) {
                return Err(drawing.fault(line, FRACTION_BAR));
            } else if may_be_exponents(above, line, below) {
                drawing.take_exponents(line, below, above.is_none())?;
            }
        }
        // Digits that are not exponents of the line below may belong to the line above.
        if drawing.exponents.last().is_none_or(|last| last.at < offset_in(text, line))
            && above.is_some_and(|above| are_subscripts(above, line))
        {
            return Err(drawing.fault(line, SUBSCRIPTS));
        }
        above = Some(line);
    }
    Ok(drawing.exponents)
}

struct Drawing<'a> {
    text: &'a str,
    /// Whether the text writes a power within a line, as no drawing does. It is looked up at most once.
    has_flat_powers: Option<bool>,
    exponents: Vec<RaisedExponent<'a>>,
}

impl<'a> Drawing<'a> {
    /// Takes the words of `line` as exponents of what is `below`, unless they are ordinary terms.
    fn take_exponents(&mut self, line: &'a str, below: &'a str, is_first: bool) -> Parsed<()> {
        let are_numbers = words(line).all(|word| is_natural(word.text));
        // No system begins a polynomial with a plus.
        let begins_with_plus = is_first && first_character(below) == Some('+');
        if bases(line, below).any(|(_, base)| base.is_none()) {
            let is_suspect = are_numbers && !begins_with_plus && may_have_been_aligned(line, below);
            return if is_suspect && !self.has_flat_powers() {
                Err(self.fault(line, UNCLEAR_EXPONENTS))
            } else {
                Ok(())
            };
        } else if !are_numbers || begins_with_plus || self.has_flat_powers() {
            return Err(self.fault(line, UNCLEAR_EXPONENTS));
        }
        for (digits, base) in bases(line, below).filter_map(|(word, base)| Some((word.text, base?))) {
            let (at, base_end) = (offset_in(self.text, digits), offset_in(self.text, base) + base.len());
            push(&mut self.exponents, RaisedExponent { digits, at, base_end })?;
        }
        Ok(())
    }

    /// Whether `line` has a rule that no signs could make, or dashes between a numerator and a denominator.
    fn is_fraction_bar(&self, above: &str, line: &str, below: &str) -> bool {
        if line.contains("---") || line.contains('─') {
            return true;
        }
        // A lone minus may also be one of many tokens that each have a line.
        let is_in_column = || {
            let (start, end) = (offset_in(self.text, above), offset_in(self.text, below) + below.len());
            line.trim_matches(is_space).chars().nth(1).is_none()
                && (awaits_operand(&self.text[..start]) || begins_with_operator(&self.text[end..]))
        };
        let is_unfinished = awaits_operand(line) && !line.trim_end_matches(is_space).ends_with(is_minus);
        are_within_dashes(words(below), line)
            && are_within_dashes(words(above).last().into_iter(), line)
            && !(is_unfinished || !below.contains(continues_name) || is_in_column())
    }

    fn has_flat_powers(&mut self) -> bool {
        *self.has_flat_powers.get_or_insert_with(|| self.text.contains(['^', '²', '³']) || self.text.contains("**"))
    }

    fn fault(&self, line: &str, cause: &str) -> Fault {
        Fault::new(offset_in(self.text, line.trim_start_matches(is_space)), cause)
    }
}

fn first_character(text: &str) -> Option<char> {
    text.chars().find(|&character| !is_space(character))
}

fn is_sign(character: char) -> bool {
    character == '+' || is_minus(character)
}

fn begins_with_operator(text: &str) -> bool {
    first_character(text).is_some_and(|first| is_sign(first) || "*/^·×⋅,;)]}".contains(first))
}

fn awaits_operand(text: &str) -> bool {
    text.trim_end_matches(is_space).ends_with(|last| is_sign(last) || "*/^·×⋅,([{".contains(last))
}

/// Whether a line has only numbers, fractions and names, and the lines around it would make sense without it.
fn may_be_exponents(above: Option<&str>, line: &str, below: &str) -> bool {
    let may_be_exponent = |word: Run<'_>| {
        let size = word.text.strip_prefix(is_minus).unwrap_or(word.text);
        !size.is_empty() && size.chars().all(|character| continues_name(character) || character == '/')
    };
    let is_operand = begins_with_operator(below)
        && (above.is_some_and(awaits_operand) || !first_character(below).is_some_and(is_sign));
    let is_continued = above.is_some_and(|above| above.trim_end_matches(is_space).ends_with('\\'));
    // No system draws an exponent 0 or 1, and a text with a term on each line often begins so.
    let is_trivial = matches!(line.trim_matches(is_space), "0" | "1");
    !(is_operand || is_continued || is_trivial) && words(line).all(may_be_exponent) && below.contains(starts_name)
}

/// Each word of `line`, with the word of `base_line` that it follows directly and above blanks, as an exponent does.
fn bases<'a>(line: &'a str, base_line: &'a str) -> impl Iterator<Item = (Run<'a>, Option<&'a str>)> {
    let mut candidates = words(base_line).peekable();
    words(line).map(move |word| {
        let base = last_before(&mut candidates, word.start).filter(|base| {
            base.end == word.start && base.text.ends_with(|last| continues_name(last) || is_closing(last))
        });
        // The next factor may touch an exponent, but a sign keeps its blank.
        let margin = |next: &Run<'_>| usize::from(next.text.starts_with(is_sign));
        let has_room = candidates.peek().is_none_or(|next| next.start >= word.end + margin(next));
        (word, base.filter(|_| has_room).map(|base| base.text))
    })
}

fn is_closing(character: char) -> bool {
    matches!(character, ')' | ']')
}

/// Passes the words that begin before `column`, and returns the last.
fn last_before<'a>(words: &mut Peekable<impl Iterator<Item = Run<'a>>>, column: usize) -> Option<Run<'a>> {
    std::iter::from_fn(|| words.next_if(|word| word.start < column)).last()
}

/// Whether a line of numbers that is not aligned may have been, before the text was trimmed or indented: it has
/// several, or stands right of a name below it, or that line has the gap that an exponent leaves.
fn may_have_been_aligned(line: &str, below: &str) -> bool {
    let ends_in_name = |word: &Run<'_>| word.text.contains(starts_name) || word.text.ends_with(is_closing);
    let leaves_gap = |(word, next): (Run<'_>, Run<'_>)| {
        // Macaulay2 leaves no other blank before a `*`.
        let is_product = next.text.starts_with('*') && next.text.len() > 1;
        let is_operator = begins_with_operator(next.text) && !is_product || next.text.starts_with(['=', ':']);
        ends_in_name(&word)
            && word.text.ends_with(|last| continues_name(last) || is_closing(last))
            && (next.start > word.end + 1 || !is_operator)
    };
    let first_name = words(below).find(ends_in_name);
    let is_indented = words(line).next().zip(first_name).is_some_and(|(number, name)| number.start >= name.end);
    words(line).nth(1).is_some() || is_indented || words(below).zip(words(below).skip(1)).any(leaves_gap)
}

fn are_subscripts(above: &str, line: &str) -> bool {
    let follows_letter = |(word, base): (Run<'_>, Option<&str>)| {
        is_natural(word.text) && base.is_some_and(|base| base.ends_with(starts_name))
    };
    !awaits_operand(above) && bases(line, above).all(follows_letter)
}

/// Whether each word has only the columns of dashes that begin a word of `line`.
fn are_within_dashes<'a>(mut neighbours: impl Iterator<Item = Run<'a>>, line: &'a str) -> bool {
    let (mut candidates, mut bar) = (words(line).peekable(), None);
    neighbours.all(|word| {
        bar = last_before(&mut candidates, word.start + 1).or(bar);
        bar.is_some_and(|bar| word.end - bar.start <= bar.text.chars().take_while(|&dash| is_minus(dash)).count())
    })
}

/// Characters between spaces, and the columns that they take.
#[derive(Clone, Copy)]
struct Run<'a> {
    text: &'a str,
    start: usize,
    end: usize,
}

fn words(line: &str) -> impl Iterator<Item = Run<'_>> {
    let (mut rest, mut column) = (line, 0_usize);
    std::iter::from_fn(move || {
        let (spaces, after) = rest.split_at(rest.find(|character| !is_space(character))?);
        let start = spaces.chars().fold(column, |column, space| match space {
            '\t' => (column + 1).next_multiple_of(TAB_STOP),
            _ => column + usize::from(!is_invisible(space)),
        });
        let text;
        (text, rest) = after.split_at(after.find(is_space).unwrap_or(after.len()));
        column = start + text.chars().count();
        Some(Run { text, start, end: column })
    })
}
