//! From characters to tokens. Every way of typing an operator or a space ends here.

use super::characters::{
    continues_name, is_blank, is_line_break, is_minus, is_space, narrow, starts_name, superscript_digit,
};
use super::drawing::RaisedExponent;
use super::latex::{self, Command};
use super::names::Names;
use super::{Fault, Parsed, offset_in, quoted, transcript};

const NO_BASE: &str = "this exponent on a line of its own has no base";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Integer,
    /// Superscript digits, perhaps after a superscript minus, or digits on the line above.
    Superscript,
    /// A name or several. In LaTeX it may begin with a command, and end in a subscript in braces.
    Word,
    /// Magma's `$.1`, for a variable without a name.
    Numbered,
    /// Python's `'…'`.
    Quoted,
    /// One of `+ - * / ^ ( ) [ ] { } , = ;`, however it was typed.
    Sign(char),
    /// LaTeX's `\frac`.
    Fraction,
    /// TeX's `\over`.
    Over,
    /// LaTeX's `\pmod` or `\bmod`.
    Modulo,
    End,
}

#[derive(Clone, Copy)]
pub(super) struct Token<'a> {
    pub(super) kind: Kind,
    pub(super) text: &'a str,
    pub(super) at: usize,
    /// Whether a line ends between the last token and this one.
    pub(super) starts_line: bool,
    /// Whether anything lies between them.
    pub(super) follows_space: bool,
}

impl Token<'_> {
    /// The fault of finding this token where `expected` is due.
    pub(super) fn unexpected(&self, expected: &str) -> Fault {
        let found = if self.kind == Kind::End { "the end of the text".into() } else { quoted(self.text) };
        Fault::new(self.at, format!("expected {expected}, found {found}"))
    }
}

#[derive(Clone)]
pub(super) struct Lexer<'a, 'r> {
    /// The text up to the end of the polynomial.
    text: &'a str,
    position: usize,
    /// The raised exponents whose base is still to come.
    raised: &'r [RaisedExponent<'a>],
    is_latex: bool,
    is_command: bool,
}

impl<'a, 'r> Lexer<'a, 'r> {
    /// A lexer on the polynomial in a text, without the prompts, labels and delimiters around it.
    pub(super) fn new(text: &'a str, raised: &'r [RaisedExponent<'a>], names: &Names) -> Self {
        let mut lexer = Self { text, position: 0, raised, is_latex: latex::has_command(text), is_command: false };
        let may_have_prompt = transcript::may_have_prompt(text);
        lexer.skip_space();
        if may_have_prompt {
            lexer.skip_prompts(names);
        }
        let formula = latex::strip_delimiters(lexer.rest());
        lexer.is_latex |= formula.is_some();
        let body = formula.unwrap_or_else(|| transcript::strip_ending(lexer.rest()));
        lexer.position = offset_in(text, body);
        lexer.text = &text[..lexer.position + body.len()];
        if may_have_prompt && formula.is_some() {
            lexer.skip_prompts(names);
        }
        lexer
    }

    fn skip_prompts(&mut self, names: &Names) {
        loop {
            self.skip_space();
            let command = transcript::strip_input_prompt(self.rest());
            self.is_command |= command.is_some();
            let Some(rest) = command.or_else(|| transcript::strip_output_prompt(self.rest(), names)) else { return };
            self.skip_to(rest);
        }
    }

    /// Whether the text was typed at a prompt, so that its next line may be the answer.
    pub(super) fn is_command(&self) -> bool {
        self.is_command
    }

    /// Whether braces are invisible.
    pub(super) fn is_latex(&self) -> bool {
        self.is_latex
    }

    /// Goes back to a byte offset within the last token.
    pub(super) fn rewind(&mut self, position: usize) {
        self.position = position;
    }

    pub(super) fn next_token(&mut self) -> Parsed<Token<'a>> {
        let end_of_last = self.position;
        if let [RaisedExponent { digits, at, base_end }, later @ ..] = self.raised
            && *base_end <= end_of_last
        {
            self.raised = later;
            if *base_end < end_of_last {
                return Err(Fault::new(*at, NO_BASE));
            }
            return Ok(Token {
                kind: Kind::Superscript,
                text: digits,
                at: *at,
                starts_line: false,
                follows_space: false,
            });
        }
        let starts_line = self.skip_space();
        let at = self.position;
        let follows_space = at > end_of_last;
        let Some(first) = self.rest().chars().next() else {
            if let Some(unused) = self.raised.first() {
                return Err(Fault::new(unused.at, NO_BASE));
            }
            return Ok(Token { kind: Kind::End, text: "", at: end_of_last, starts_line, follows_space });
        };
        let kind = match latex::split_command(self.rest()) {
            Some((name, rest)) => self.command(name, rest)?,
            None => self.token_from(first)?,
        };
        Ok(Token { kind, text: &self.text[at..self.position], at, starts_line, follows_space })
    }

    /// Passes the token that begins with the next character.
    fn token_from(&mut self, first: char) -> Parsed<Kind> {
        let at = self.position;
        self.position += first.len_utf8();
        Ok(match narrow(first) {
            '0'..='9' => self.integer(at)?,
            '*' if self.eat("*") => Kind::Sign('^'),
            sign @ ('+' | '-' | '*' | '/' | '^' | '(' | ')' | '[' | ']' | '{' | '}' | ',' | '=' | ';') => {
                Kind::Sign(sign)
            }
            '$' if self.eat(".") => {
                self.eat_while(|character| character.is_ascii_digit());
                Kind::Numbered
            }
            '\'' => {
                self.eat_while(|character| character != '\'');
                self.eat("'").then_some(Kind::Quoted).ok_or_else(|| Fault::new(at, "this quote is never closed"))?
            }
            '×' | '·' | '⋅' | '∙' | '∗' | '\u{2062}' => Kind::Sign('*'),
            '÷' | '⁄' | '∕' => Kind::Sign('/'),
            'ˆ' => Kind::Sign('^'),
            first if is_minus(first) => Kind::Sign('-'),
            first if first == '⁻' || superscript_digit(first).is_some() => {
                self.eat_while(|character| superscript_digit(character).is_some());
                Kind::Superscript
            }
            first if starts_name(first) => {
                self.eat_while(continues_name);
                if self.text[..self.position].ends_with('_') {
                    self.eat_braced_name();
                }
                Kind::Word
            }
            '.' => return Err(Fault::new(at, "a point has no meaning here: write a fraction, or `*` for a product")),
            _ => return Err(Fault::new(at, format!("unexpected character {first:?} (U+{:04X})", first as u32))),
        })
    }

    /// Passes a command of LaTeX, with what belongs to it.
    fn command(&mut self, name: &str, rest: &'a str) -> Parsed<Kind> {
        let at = self.position;
        self.skip_to(rest);
        match latex::meaning(name) {
            Some(Command::Sign(sign)) => return Ok(Kind::Sign(sign)),
            Some(Command::Fraction) => return Ok(Kind::Fraction),
            Some(Command::Over) => return Ok(Kind::Over),
            Some(Command::Modulo) => return Ok(Kind::Modulo),
            Some(Command::Letter) => (),
            Some(Command::Font) if self.eat_braced_mod() => return Ok(Kind::Modulo),
            Some(Command::Font) if self.eat_braced_name() => (),
            _ => {
                return Err(Fault::new(
                    at,
                    format!("LaTeX's {} has no meaning here", quoted(&self.text[at..self.position])),
                ));
            }
        }
        if self.eat("_") && !self.eat_braced_name() {
            self.eat_while(|character| character.is_ascii_digit());
        }
        Ok(Kind::Word)
    }

    /// The argument of `\text{ mod }`.
    fn eat_braced_mod(&mut self) -> bool {
        let after = ["{", "mod", "}"].iter().try_fold(self.rest(), |rest, piece| rest.trim_start().strip_prefix(piece));
        after.map(|rest| self.skip_to(rest)).is_some()
    }

    /// Letters and digits in braces.
    fn eat_braced_name(&mut self) -> bool {
        let after = self.rest().strip_prefix('{').map(|name| name.trim_start_matches(continues_name));
        after.and_then(|rest| rest.strip_prefix('}')).map(|rest| self.skip_to(rest)).is_some()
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
            // Most tokens are followed at once by the next, or by one blank.
            match self.text.as_bytes()[self.position..] {
                [b'('..=b'Z' | b'^'..=b'z', ..] if self.raised.is_empty() => return line_ended,
                [b' ', ..] => {
                    self.position += 1;
                    continue;
                }
                _ => line_ended |= self.eat_while(is_space).contains(is_line_break),
            }
            if !(self.eat_continuation() || self.eat_colour() || self.eat_latex_space() || self.eat_raised_digits()) {
                return line_ended;
            }
        }
    }

    /// Digits that will be a token once their base has been read.
    fn eat_raised_digits(&mut self) -> bool {
        let place = self.raised.binary_search_by_key(&self.position, |exponent| exponent.at);
        place.map(|place| self.position += self.raised[place].digits.len()).is_ok()
    }

    fn eat_latex_space(&mut self) -> bool {
        let rest = match latex::split_command(self.rest()) {
            _ if !self.is_latex => None,
            Some((name, rest)) => (latex::meaning(name) == Some(Command::Nothing)).then_some(rest),
            None => self.rest().strip_prefix(['~', '&']),
        };
        rest.map(|rest| self.skip_to(rest)).is_some()
    }

    /// A terminal's colour code, which PARI/GP writes even to a file.
    fn eat_colour(&mut self) -> bool {
        let is_parameter = |character: char| character.is_ascii_digit() || character == ';';
        let after = self.rest().strip_prefix("\u{1b}[").map(|code| code.trim_start_matches(is_parameter));
        after.and_then(|rest| rest.strip_prefix('m')).map(|rest| self.skip_to(rest)).is_some()
    }

    /// A backslash that ends a line, as Magma breaks long integers, and the indentation after it.
    fn eat_continuation(&mut self) -> bool {
        let after = self.rest().strip_prefix('\\').map(|rest| rest.trim_start_matches(is_blank));
        let next_line = after.filter(|after| after.starts_with(is_line_break));
        next_line.map(|line| self.skip_to(line.trim_start_matches(is_space))).is_some()
    }

    /// The text that no token has taken yet.
    pub(super) fn rest(&self) -> &'a str {
        &self.text[self.position..]
    }

    fn skip_to(&mut self, rest: &str) {
        self.position = self.text.len() - rest.len();
    }

    fn eat(&mut self, prefix: &str) -> bool {
        self.rest().strip_prefix(prefix).map(|rest| self.skip_to(rest)).is_some()
    }

    fn eat_while(&mut self, accept: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let len = rest.find(|character| !accept(character)).unwrap_or(rest.len());
        self.position += len;
        &rest[..len]
    }
}
