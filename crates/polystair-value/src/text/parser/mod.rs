//! From tokens to a tree, by recursive descent.
//!
//! ```text
//! sum    = [sign] term {sign [sign] term}
//! term   = factor {("*" | "/") [sign] factor | factor}
//! factor = (integer | word | "(" sum ")" | "[" sum {"," sum} "]") [superscript | "^" exponent]
//! ```

mod calls;

use polystair_core::limits::MAX_TEXT_NESTING;

use super::lexer::{Kind, Lexer, Token, small_integer};
use super::names::{Names, Symbol};
use super::syntax::{Base, Bracket, Limit, Scalar, Term, Tree, is_constant};
use super::{Fault, Parsed, push, quoted};

pub(super) fn parse<'a>(text: &'a str, names: &Names) -> Parsed<Tree<'a>> {
    let mut lexer = Lexer::new(text);
    let token = lexer.next_token()?;
    let mut parser = Parser { lexer, token, names, limit: Limit::of(text), depth: 0, tree: Tree::default() };
    parser.tree.sum = parser.output()?;
    parser.eat(';')?;
    match parser.token.kind {
        Kind::End => Ok(parser.tree),
        Kind::Sign(')' | ']' | '}') => Err(parser.fault("this bracket was never opened")),
        _ => Err(parser.token.unexpected("an operator or the end of the text")),
    }
}

struct Parser<'a, 'n> {
    lexer: Lexer<'a>,
    /// The next token.
    token: Token<'a>,
    names: &'n Names,
    limit: Limit,
    /// The number of open brackets.
    depth: usize,
    tree: Tree<'a>,
}

/// A factor without its exponent.
enum Atom<'a> {
    Variable(usize),
    Scalar(Base<'a>),
    Sum(Vec<Term<'a>>),
}

impl From<Symbol> for Atom<'_> {
    fn from(symbol: Symbol) -> Self {
        match symbol {
            Symbol::Variable(index) => Self::Variable(index),
            Symbol::Constant(index) => Self::Scalar(Base::Constant(index)),
        }
    }
}

const AMBIGUOUS_DIVISOR: &str = "it is unclear where the divisor ends: write `*` before this factor, or use brackets";

impl<'a> Parser<'a, '_> {
    fn sum(&mut self) -> Parsed<Vec<Term<'a>>> {
        let mut sum = Vec::new();
        loop {
            let first_minus = self.sign()?;
            if first_minus && self.token.starts_line && self.token.kind == Kind::Sign('-') {
                return Err(self.fault("a minus on both sides of a line break may be one sign or two"));
            }
            let negative = first_minus ^ self.sign()?;
            if self.is_call("O") {
                self.remainder()?;
            } else {
                push(&mut sum, self.term(negative)?)?;
            }
            if !matches!(self.token.kind, Kind::Sign('+' | '-')) {
                return Ok(sum);
            }
        }
    }

    /// Takes a sign if there is one, and returns whether it was a minus.
    fn sign(&mut self) -> Parsed<bool> {
        Ok(!self.eat('+')? && self.eat('-')?)
    }

    fn term(&mut self, negative: bool) -> Parsed<Term<'a>> {
        let mut term = Term { at: self.token.at, negative, ..Term::default() };
        let mut divides = false;
        loop {
            let at = self.token.at;
            let atom = self.atom(&mut term, divides)?;
            let (power, reciprocal) = self.exponent()?;
            self.multiply(&mut term, atom, at, power, divides != reciprocal)?;
            match self.token.kind {
                Kind::Sign(operator @ ('*' | '/')) => {
                    self.advance()?;
                    divides = operator == '/';
                    term.negative ^= self.sign()?;
                }
                // Side by side, `x 2` may have lost its `^`, and `x[2]` may be one name.
                Kind::Integer | Kind::Sign('[') => return Err(self.token.unexpected("an operator")),
                Kind::Word | Kind::Numbered | Kind::Sign('(' | '{') => {
                    if self.token.starts_line {
                        return Err(self.token.unexpected("an operator between two lines"));
                    } else if divides {
                        return Err(self.fault(AMBIGUOUS_DIVISOR));
                    }
                }
                _ => return Ok(term),
            }
        }
    }

    /// Of names written together, all but the last go straight into `term`, since an exponent binds the last alone.
    fn atom(&mut self, term: &mut Term<'a>, divides: bool) -> Parsed<Atom<'a>> {
        let Token { kind, text, at, .. } = self.token;
        let atom = match kind {
            Kind::Integer => return self.integer(),
            Kind::Sign('(' | '[' | '{') => return self.bracket(),
            Kind::Word if self.is_call("Mod") => return self.residue(),
            Kind::Word if self.is_call("O") => return Err(self.fault("`O(…)` must be a term of its own")),
            Kind::Word => match self.names.get(text) {
                Some(symbol) => symbol.into(),
                None => {
                    let mut symbols = self.names.split(text, at)?;
                    if divides {
                        return Err(self.fault(AMBIGUOUS_DIVISOR));
                    }
                    let last = symbols.pop().expect("a word is not empty");
                    symbols.into_iter().try_for_each(|symbol| self.multiply(term, symbol.into(), at, 1, false))?;
                    last.into()
                }
            },
            Kind::Numbered => match small_integer(text) {
                Some(number @ 1..) if number <= self.names.variables().len() as u64 => {
                    Atom::Variable(number as usize - 1)
                }
                _ => return Err(self.fault(&format!("unknown name {}: {}", quoted(text), self.names.describe()))),
            },
            _ => return Err(self.token.unexpected("a number, a variable or a bracket")),
        };
        self.advance()?;
        Ok(atom)
    }

    fn bracket(&mut self) -> Parsed<Atom<'a>> {
        let opening = self.open()?;
        let mut entries = vec![self.sum()?];
        while opening.kind == Kind::Sign('[') && self.eat(',')? {
            push(&mut entries, self.sum()?)?;
        }
        self.close(opening)?;
        match <[_; 1]>::try_from(entries) {
            Ok([sum]) => Ok(Atom::Sum(sum)),
            Err(entries) if entries.iter().all(|sum| is_constant(sum)) => Ok(Atom::Scalar(Base::Coordinates(entries))),
            Err(_) => Err(Fault::new(opening.at, "the coordinates of a coefficient cannot hold variables")),
        }
    }

    /// The size of the exponent, which is 1 if none is written, and whether it is negative.
    fn exponent(&mut self) -> Parsed<(u64, bool)> {
        let exponent = if self.token.kind == Kind::Superscript {
            let negative = self.token.text.starts_with('⁻');
            (self.exponent_digits(Kind::Superscript)?, negative)
        } else if self.eat('^')? {
            let opening = matches!(self.token.kind, Kind::Sign('(' | '{')).then(|| self.open()).transpose()?;
            let negative = self.sign()?;
            let power = self.exponent_digits(Kind::Integer)?;
            opening.map(|opening| self.close(opening)).transpose()?;
            (power, negative)
        } else {
            return Ok((1, false));
        };
        match self.token.kind {
            Kind::Sign('^') | Kind::Superscript => Err(self.fault("a power of a power is ambiguous: use brackets")),
            _ => Ok(exponent),
        }
    }

    fn exponent_digits(&mut self, kind: Kind) -> Parsed<u64> {
        if self.token.kind != kind || self.token.text == "⁻" {
            return Err(self.token.unexpected("an integer exponent"));
        }
        let power = small_integer(self.token.text).ok_or_else(|| self.fault("the exponent is too large"))?;
        self.advance()?;
        Ok(power)
    }

    fn multiply(&self, term: &mut Term<'a>, atom: Atom<'a>, at: usize, power: u64, inverted: bool) -> Parsed<()> {
        let base = match atom {
            Atom::Scalar(base) => base,
            Atom::Sum(sum) if is_constant(&sum) => Base::Sum(sum),
            _ if inverted => {
                return Err(Fault::new(at, "only a constant can be a divisor or have a negative exponent"));
            }
            Atom::Variable(index) => return self.limit.multiply(&mut term.monomial, &[(index, 1)], power, at),
            Atom::Sum(mut sum) => match &mut sum[..] {
                // A bracket around one term needs no expansion.
                [only] if only.brackets.is_empty() => {
                    self.limit.multiply(&mut term.monomial, &std::mem::take(&mut only.monomial), power, at)?;
                    Base::Sum(sum)
                }
                _ => return push(&mut term.brackets, Bracket { at, sum, power, shape: None }),
            },
        };
        push(&mut term.scalars, Scalar { at, base, power, inverted })
    }

    fn open(&mut self) -> Parsed<Token<'a>> {
        if self.depth == MAX_TEXT_NESTING {
            return Err(self.fault(&format!("too many open brackets: the limit is {MAX_TEXT_NESTING}")));
        }
        self.depth += 1;
        self.advance()
    }

    fn close(&mut self, opening: Token<'a>) -> Parsed<()> {
        if self.token.kind == Kind::End {
            return Err(Fault::new(opening.at, "this bracket is never closed"));
        }
        self.depth -= 1;
        self.expect(match opening.kind {
            Kind::Sign('[') => ']',
            Kind::Sign('{') => '}',
            _ => ')',
        })
    }

    /// Moves on, and returns the token passed.
    fn advance(&mut self) -> Parsed<Token<'a>> {
        Ok(std::mem::replace(&mut self.token, self.lexer.next_token()?))
    }

    fn eat(&mut self, sign: char) -> Parsed<bool> {
        Ok(self.token.kind == Kind::Sign(sign) && self.advance().map(|_| true)?)
    }

    fn expect(&mut self, sign: char) -> Parsed<()> {
        if self.eat(sign)? { Ok(()) } else { Err(self.token.unexpected(&format!("`{sign}`"))) }
    }

    fn take(&mut self, kind: Kind, expected: &str) -> Parsed<Token<'a>> {
        if self.token.kind == kind { self.advance() } else { Err(self.token.unexpected(expected)) }
    }

    fn fault(&self, cause: &str) -> Fault {
        Fault::new(self.token.at, cause)
    }
}
