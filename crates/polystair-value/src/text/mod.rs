//! Polynomials as text.
//!
//! Reading takes three passes: [`parser`] builds a tree, [`sizing`] finds every shape and refuses what is too large,
//! and [`expand`] does the arithmetic. Only the last depends on the ring of coefficients. Over Z and Q, [`bits`] comes
//! before it, and refuses coefficients that are too long.

mod bits;
mod characters;
mod drawing;
mod expand;
mod flint;
mod latex;
mod lexer;
mod names;
mod parser;
mod precision;
mod print;
mod scalars;
mod sizing;
mod syntax;
mod transcript;

pub(crate) use characters::digits;
pub(crate) use expand::{read_polynomial, read_series};
pub(crate) use names::{Names, check_name};
use polystair_core::Error;
use polystair_core::internal::memory;
pub(crate) use print::{TermWriter, write_names, write_padded, write_remainder};

use self::characters::is_line_break;

/// Why a text was not read.
enum Fault {
    /// What is wrong at a byte offset.
    Text { at: usize, cause: Box<str> },
    /// The text may be sound.
    Memory { bytes: usize },
}

type Parsed<T> = Result<T, Fault>;

impl Fault {
    fn new(at: usize, cause: impl ToString) -> Self {
        Self::Text { at, cause: cause.to_string().into() }
    }

    /// For an error of the work on the text at `at`.
    fn caused_by(at: usize, error: Error) -> Self {
        match error {
            Error::OutOfMemory { bytes } => Self::Memory { bytes },
            error => Self::new(at, error),
        }
    }

    /// The error, with the line and column that an editor shows.
    fn locate(self, text: &str) -> Error {
        let (at, cause) = match self {
            Self::Text { at, cause } => (at, cause),
            Self::Memory { bytes } => return Error::OutOfMemory { bytes },
        };
        let before = text[..at].trim_start_matches('\u{feff}');
        let line = 1 + before.matches(is_line_break).count() - before.matches("\r\n").count();
        let column = 1 + before.chars().rev().take_while(|&character| !is_line_break(character)).count();
        Error::Parse { line, column, cause }
    }
}

/// For work that can fail only for lack of memory.
fn allocated<T>(result: Result<T, Error>) -> Parsed<T> {
    result.map_err(|error| Fault::caused_by(0, error))
}

/// Appends to a list that may grow as long as the text.
fn push<T>(list: &mut Vec<T>, item: T) -> Parsed<()> {
    allocated(memory::push(list, item))
}

/// Where a piece of `text` begins in it.
fn offset_in(text: &str, piece: &str) -> usize {
    piece.as_ptr().addr() - text.as_ptr().addr()
}

/// A piece of the text in quotes, cut short if it would swamp a message.
fn quoted(text: &str) -> String {
    match text.char_indices().nth(32) {
        Some((end, _)) => format!("`{}…`", &text[..end]),
        None => format!("`{text}`"),
    }
}
