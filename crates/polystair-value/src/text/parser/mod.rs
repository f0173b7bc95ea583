//! From tokens to a tree, by recursive descent.
//!
//! ```text
//! sum    = [sign] term {sign [sign] term}
//! term   = factor {("*" | "/") [sign] factor | factor}
//! factor = (integer | word | "(" sum ")" | "[" sum {"," sum} "]" | fraction) [superscript | "^" exponent]
//! ```

mod calls;
mod fractions;
mod lists;

use polystair_core::limits::MAX_TEXT_NESTING;

use super::characters::small_integer;
use super::drawing::raised_exponents;
use super::lexer::{Kind, Lexer, Token};
use super::names::{Names, Symbol};
use super::syntax::{Base, Bracket, Limit, NO_UNIT_IN_SERIES, Scalar, Target, Term, Tree, is_constant};
use super::{Fault, Parsed, flint, offset_in, push, quoted};

pub(super) fn parse<'a>(text: &'a str, names: &Names, limit: Limit) -> Parsed<Tree<'a>> {
    let raised = raised_exponents(text)?;
    let mut lexer = Lexer::new(text, &raised, names);
    match flint::parse(text, lexer.rest()) {
        Some(tree) if names.variables().len() == 1 => return tree,
        Some(Ok(_)) => {
            return Err(Fault::new(offset_in(text, lexer.rest()), "FLINT's plain format needs a ring in one variable"));
        }
        Some(Err(fault)) => return Err(fault),
        None => (),
    }
    let token = lexer.next_token()?;
    let mut parser = Parser { text, lexer, token, names, limit, depth: 0, tree: Tree::default() };
    parser.tree.sum = parser.output()?;
    parser.eat(';')?;
    match parser.token.kind {
        Kind::End => Ok(parser.tree),
        Kind::Sign(')' | ']' | '}') => Err(parser.fault("this bracket was never opened")),
        _ => Err(parser.token.unexpected("an operator or the end of the text")),
    }
}

struct Parser<'a, 'n> {
    text: &'a str,
    lexer: Lexer<'a, 'n>,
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
            } else if self.token.starts_line && self.depth == 0 && self.lexer.is_command() {
                return Err(self.fault("this line may be the answer to the command above: paste only one of them"));
            }
        }
    }

    /// Takes a sign if there is one, and returns whether it was a minus.
    fn sign(&mut self) -> Parsed<bool> {
        Ok(!self.eat('+')? && self.eat('-')?)
    }

    fn term(&mut self, negative: bool) -> Parsed<Term<'a>> {
        let mut term = Term { at: self.token.at, negative, ..Term::default() };
        let (mut divides, mut follows_integer) = (false, false);
        loop {
            let Token { kind, at, .. } = self.token;
            let atom = self.atom(&mut term, divides)?;
            if follows_integer && kind == Kind::Fraction && matches!(&atom, Atom::Sum(sum) if is_constant(sum)) {
                return Err(Fault::new(at, "this may be a mixed number: write `+` or `\\cdot` before the fraction"));
            }
            let has_no_exponent = self.token.kind == Kind::Fraction;
            let (power, reciprocal) = self.exponent()?;
            self.multiply(&mut term, atom, at, power, divides != reciprocal)?;
            follows_integer = kind == Kind::Integer && has_no_exponent;
            match self.token.kind {
                Kind::Sign(operator @ ('*' | '/')) => {
                    self.advance()?;
                    divides = operator == '/';
                    // Julia's Nemo prints a fraction as `1//2`.
                    if divides && kind == Kind::Integer && !self.token.follows_space {
                        self.eat('/')?;
                    }
                    term.negative ^= self.sign()?;
                }
                // Side by side, `x 2` may have lost its `^`, and `x[2]` may be one name.
                Kind::Integer => return Err(self.token.unexpected("an operator")),
                Kind::Sign('[') if !self.follows_size() => return Err(self.token.unexpected("an operator")),
                _ if self.is_modulo() => return Ok(term),
                Kind::Word | Kind::Numbered | Kind::Fraction | Kind::Sign('(' | '[' | '{') => {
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

    /// Whether the next token comes directly after LaTeX's `\left`.
    fn follows_size(&self) -> bool {
        self.text[..self.token.at].ends_with("\\left")
    }

    /// Of names written together, all but the last go straight into `term`, since an exponent binds the last alone.
    fn atom(&mut self, term: &mut Term<'a>, divides: bool) -> Parsed<Atom<'a>> {
        let Token { kind, text, at, .. } = self.token;
        let atom = match kind {
            Kind::Integer => return self.integer(),
            Kind::Sign('(' | '[' | '{') => return self.bracket(at == term.at && !term.negative),
            Kind::Fraction => return self.fraction(),
            Kind::Word if self.is_call("Mod") => return self.residue(),
            Kind::Word if self.is_call("O") => return Err(self.fault("`O(…)` must be a term of its own")),
            Kind::Word => match self.names.get(text) {
                Some(symbol) => symbol.into(),
                None => {
                    let mut symbols = self.names.resolve(text, at)?;
                    if divides && symbols.len() > 1 {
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

    /// `begins_term` tells that no factor and no minus comes before it.
    fn bracket(&mut self, begins_term: bool) -> Parsed<Atom<'a>> {
        let opening = self.open()?;
        let sum = self.sum()?;
        let atom = match (opening.kind, self.token.kind) {
            (Kind::Sign('['), Kind::Sign(',')) => self.coordinates(sum, opening.at)?,
            (Kind::Sign('{'), Kind::Over) => self.over(sum, opening.at)?,
            (Kind::Sign('{'), _) if self.lexer.is_latex() => {
                self.close(opening)?;
                return self.check_invisible_braces(&sum, begins_term, opening.at).map(|()| Atom::Sum(sum));
            }
            (Kind::Sign('['), _) => self.check_is_no_list(&sum, opening.at).map(|()| Atom::Sum(sum))?,
            _ => Atom::Sum(sum),
        };
        self.close(opening)?;
        Ok(atom)
    }

    /// The rest of `[a, b, c]`, up to its closing bracket.
    fn coordinates(&mut self, first: Vec<Term<'a>>, at: usize) -> Parsed<Atom<'a>> {
        let mut entries = Vec::new();
        push(&mut entries, first)?;
        while self.eat(',')? {
            push(&mut entries, self.sum()?)?;
        }
        if !entries.iter().all(|sum| is_constant(sum)) {
            return Err(Fault::new(at, "the coordinates of a coefficient cannot hold variables"));
        }
        Ok(Atom::Scalar(Base::Coordinates(entries)))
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
            _ if inverted && self.limit.target == Target::Polynomial => {
                return Err(Fault::new(at, "only a constant can be a divisor or have a negative exponent"));
            }
            Atom::Variable(_) if inverted => return Err(Fault::new(at, NO_UNIT_IN_SERIES)),
            Atom::Variable(index) => return self.limit.multiply(&mut term.monomial, &[(index, 1)], power, at),
            Atom::Sum(mut sum) => match &mut sum[..] {
                // A bracket around one term needs no expansion.
                [only] if only.brackets.is_empty() && !inverted => {
                    self.limit.multiply(&mut term.monomial, &std::mem::take(&mut only.monomial), power, at)?;
                    Base::Sum(sum)
                }
                _ => return push(&mut term.brackets, Bracket { at, sum, power, inverted, shape: None }),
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

    /// The token after the next, if it is sound.
    fn second_token(&self) -> Option<Token<'a>> {
        self.lexer.clone().next_token().ok()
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
