//! Polynomials as text.
//!
//! Reading takes three passes: [`parser`] builds a tree, [`layout`] finds every shape and refuses what is too large,
//! and [`expand`] does the arithmetic. Only the last depends on the ring.

mod expand;
mod flint;
mod layout;
mod lexer;
mod names;
mod parser;
mod print;
mod syntax;

pub(crate) use expand::read;
pub(crate) use layout::Target;
pub(crate) use names::{Names, check_name};
use polystair_core::Error;
use polystair_core::internal::reserve_more;
pub(crate) use print::{TermWriter, write_names, write_padded, write_remainder};

/// Why a text was not read.
enum Fault {
    /// What is wrong at a byte offset.
    Text { at: usize, cause: Box<str> },
    /// The text may be sound.
    Memory(Box<Error>),
}

type Parsed<T> = Result<T, Fault>;

impl Fault {
    fn new(at: usize, cause: impl ToString) -> Self {
        Self::Text { at, cause: cause.to_string().into() }
    }

    /// For an error of the work on the text at `at`.
    fn caused_by(at: usize, error: Error) -> Self {
        if matches!(error, Error::OutOfMemory { .. }) { Self::Memory(error.into()) } else { Self::new(at, error) }
    }

    /// The error, with the line and column that an editor shows.
    fn locate(self, text: &str) -> Error {
        let (at, cause) = match self {
            Self::Text { at, cause } => (at, cause),
            Self::Memory(error) => return *error,
        };
        let before = text[..at].trim_start_matches('\u{feff}');
        let line = 1 + before.matches(lexer::is_line_break).count() - before.matches("\r\n").count();
        let column = 1 + before.chars().rev().take_while(|&character| !lexer::is_line_break(character)).count();
        Error::Parse { line, column, cause }
    }
}

/// Appends to a list that may grow as long as the text.
fn push<T>(list: &mut Vec<T>, item: T) -> Parsed<()> {
    // Most lists have one item, where a vector would start with room for four.
    list.reserve_exact(usize::from(list.is_empty()));
    reserve_more(list, 1).map_err(|error| Fault::Memory(error.into()))?;
    list.push(item);
    Ok(())
}

/// A piece of the text in quotes, cut short if it would swamp a message.
fn quoted(text: &str) -> String {
    match text.char_indices().nth(32) {
        Some((end, _)) => format!("`{}…`", &text[..end]),
        None => format!("`{text}`"),
    }
}
