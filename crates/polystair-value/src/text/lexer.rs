//! From characters to tokens. Every way of typing an operator or a space ends here.

use super::{Fault, Parsed, quoted};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Integer,
    /// Superscript digits, perhaps after a superscript minus.
    Superscript,
    Word,
    /// Magma's `$.1`, for a variable without a name.
    Numbered,
    /// Python's `'…'`.
    Quoted,
    /// One of `+ - * / ^ ( ) [ ] { } , = ; %`, however it was typed.
    Sign(char),
    End,
}

#[derive(Clone, Copy)]
pub(super) struct Token<'a> {
    pub(super) kind: Kind,
    pub(super) text: &'a str,
    pub(super) at: usize,
    /// Whether a line ends between the last token and this one.
    pub(super) starts_line: bool,
}

impl Token<'_> {
    /// The fault of finding this token where `expected` is due.
    pub(super) fn unexpected(&self, expected: &str) -> Fault {
        let found = if self.kind == Kind::End { "the end of the text".into() } else { quoted(self.text) };
        Fault::new(self.at, format!("expected {expected}, found {found}"))
    }
}

#[derive(Clone)]
pub(super) struct Lexer<'a> {
    text: &'a str,
    position: usize,
}

impl<'a> Lexer<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self { text, position: 0 }
    }

    pub(super) fn next_token(&mut self) -> Parsed<Token<'a>> {
        let end_of_last = self.position;
        let starts_line = self.skip_space();
        let at = self.position;
        let Some(first) = self.rest().chars().next() else {
            return Ok(Token { kind: Kind::End, text: "", at: end_of_last, starts_line });
        };
        self.position += first.len_utf8();
        let kind = match narrow(first) {
            '0'..='9' => self.integer(at)?,
            '*' if self.eat("*") => Kind::Sign('^'),
            '$' if self.eat(".") => {
                self.eat_while(|character| character.is_ascii_digit());
                Kind::Numbered
            }
            '\'' => {
                self.eat_while(|character| character != '\'');
                self.eat("'").then_some(Kind::Quoted).ok_or_else(|| Fault::new(at, "this quote is never closed"))?
            }
            '−' | '–' | '‐' | '‑' | '‒' | '﹣' => Kind::Sign('-'),
            '×' | '·' | '⋅' | '∙' | '∗' | '\u{2062}' => Kind::Sign('*'),
            '÷' | '⁄' | '∕' => Kind::Sign('/'),
            'ˆ' => Kind::Sign('^'),
            sign if "+-*/^()[]{},=;%".contains(sign) => Kind::Sign(sign),
            first if first == '⁻' || superscript_digit(first).is_some() => {
                self.eat_while(|character| superscript_digit(character).is_some());
                Kind::Superscript
            }
            first if starts_name(first) => {
                self.eat_while(continues_name);
                Kind::Word
            }
            '.' => return Err(Fault::new(at, "a point has no meaning here: write a fraction, or `*` for a product")),
            _ => return Err(Fault::new(at, format!("unexpected character {first:?} (U+{:04X})", first as u32))),
        };
        Ok(Token { kind, text: &self.text[at..self.position], at, starts_line })
    }

    /// The rest of an integer, which may run over continued lines.
    fn integer(&mut self, at: usize) -> Parsed<Kind> {
        loop {
            self.eat_while(|character| narrow(character).is_ascii_digit());
            if !self.eat_continuation() {
                break;
            }
        }
        match self.rest().as_bytes() {
            [b'e' | b'E', b'0'..=b'9', ..] | [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] => {
                Err(Fault::new(at, "this looks like a floating-point number: write `*` before a name, or `*10^`"))
            }
            _ => Ok(Kind::Integer),
        }
    }

    /// Returns whether a line has ended that was not continued.
    fn skip_space(&mut self) -> bool {
        let mut line_ended = false;
        loop {
            line_ended |= self.eat_while(is_space).contains(is_line_break);
            if !self.eat_continuation() && !self.eat_colour() {
                return line_ended;
            }
        }
    }

    /// A terminal's colour code, which PARI/GP writes even to a file.
    fn eat_colour(&mut self) -> bool {
        let is_parameter = |character: char| character.is_ascii_digit() || character == ';';
        let after = self.rest().strip_prefix("\u{1b}[").map(|code| code.trim_start_matches(is_parameter));
        let Some(after) = after.and_then(|rest| rest.strip_prefix('m')) else { return false };
        self.position = self.text.len() - after.len();
        true
    }

    /// A backslash that ends a line, as Magma breaks long integers, and the indentation after it.
    fn eat_continuation(&mut self) -> bool {
        let is_blank = |character| is_space(character) && !is_line_break(character);
        let Some(after) = self.rest().strip_prefix('\\').map(|rest| rest.trim_start_matches(is_blank)) else {
            return false;
        };
        let continued = after.starts_with(is_line_break);
        if continued {
            self.position = self.text.len() - after.trim_start_matches(is_space).len();
        }
        continued
    }

    fn rest(&self) -> &'a str {
        &self.text[self.position..]
    }

    fn eat(&mut self, prefix: &str) -> bool {
        let found = self.rest().starts_with(prefix);
        self.position += if found { prefix.len() } else { 0 };
        found
    }

    fn eat_while(&mut self, accept: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let len = rest.find(|character| !accept(character)).unwrap_or(rest.len());
        self.position += len;
        &rest[..len]
    }
}

/// The decimal digits in a token, most significant first.
pub(super) fn digits(token: &str) -> impl Iterator<Item = u32> {
    token.chars().filter_map(|character| narrow(character).to_digit(10).or_else(|| superscript_digit(character)))
}

/// The number in a token, if it has digits and fits a word.
pub(super) fn small_integer(token: &str) -> Option<u64> {
    digits(token).next()?;
    digits(token).try_fold(0_u64, |number, digit| number.checked_mul(10)?.checked_add(digit.into()))
}

/// The ASCII twin of a full-width character, and any other as it is.
pub(super) fn narrow(character: char) -> char {
    match character {
        '！'..='～' => char::from((character as u32 - '！' as u32) as u8 + b'!'),
        _ => character,
    }
}

fn superscript_digit(character: char) -> Option<u32> {
    ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'].iter().position(|&digit| digit == character).map(|n| n as u32)
}

pub(super) fn starts_name(character: char) -> bool {
    // Unicode counts the circumflex that some keyboards type for `^` as a letter.
    character == '_' || character.is_alphabetic() && character != 'ˆ'
}

pub(super) fn continues_name(character: char) -> bool {
    starts_name(character) || matches!(narrow(character), '0'..='9' | '₀'..='₉')
}

/// White space, the invisible marks that come with pasted text, and the mark that ends a DOS file.
pub(super) fn is_space(character: char) -> bool {
    character.is_whitespace()
        || matches!(character, '\u{1a}' | '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}')
}

pub(super) fn is_line_break(character: char) -> bool {
    matches!(character, '\n' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}')
}
