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
pub(crate) use print::{Order, write_padded, write_remainder, write_terms};

/// What is wrong at a byte offset of the text.
struct Fault {
    at: usize,
    cause: Box<str>,
}

type Parsed<T> = Result<T, Fault>;

impl Fault {
    fn new(at: usize, cause: impl ToString) -> Self {
        Self { at, cause: cause.to_string().into() }
    }

    /// The error, with the line and column that an editor shows.
    fn locate(self, text: &str) -> Error {
        let before = text[..self.at].trim_start_matches('\u{feff}');
        let line = 1 + before.matches(lexer::is_line_break).count() - before.matches("\r\n").count();
        let column = 1 + before.chars().rev().take_while(|&character| !lexer::is_line_break(character)).count();
        Error::Parse { line, column, cause: self.cause }
    }
}

/// A piece of the text in quotes, cut short if it would swamp a message.
fn quoted(text: &str) -> String {
    match text.char_indices().nth(32) {
        Some((end, _)) => format!("`{}…`", &text[..end]),
        None => format!("`{text}`"),
    }
}
