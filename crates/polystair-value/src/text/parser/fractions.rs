//! LaTeX's fractions and its invisible braces.

use super::{Atom, Parser};
use crate::text::lexer::Kind;
use crate::text::syntax::{Base, Term};
use crate::text::{Fault, Parsed, push};

impl<'a> Parser<'a, '_> {
    /// `\frac{a}{b}`.
    pub(super) fn fraction(&mut self) -> Parsed<Atom<'a>> {
        let at = self.advance()?.at;
        let numerator = self.argument()?;
        let divisor_at = self.token.at;
        let divisor = self.argument()?;
        self.quotient(numerator, at, divisor, divisor_at)
    }

    /// The rest of `{a \over b}`, up to its closing brace.
    pub(super) fn over(&mut self, numerator: Vec<Term<'a>>, at: usize) -> Parsed<Atom<'a>> {
        self.advance()?;
        let (divisor_at, divisor) = (self.token.at, self.sum()?);
        self.quotient(Atom::Sum(numerator), at, Atom::Sum(divisor), divisor_at)
    }

    fn quotient(&self, numerator: Atom<'a>, at: usize, divisor: Atom<'a>, divisor_at: usize) -> Parsed<Atom<'a>> {
        let (mut term, mut sum) = (Term { at, ..Term::default() }, Vec::new());
        self.multiply(&mut term, numerator, at, 1, false)?;
        self.multiply(&mut term, divisor, divisor_at, 1, true)?;
        push(&mut sum, term)?;
        Ok(Atom::Sum(sum))
    }

    /// A sum in braces, or a single character, as in `\frac12`.
    fn argument(&mut self) -> Parsed<Atom<'a>> {
        if self.token.kind == Kind::Sign('{') {
            let opening = self.open()?;
            let sum = self.sum()?;
            self.close(opening)?;
            return Ok(Atom::Sum(sum));
        }
        let first = &self.token.text[..self.token.text.chars().next().map_or(0, char::len_utf8)];
        let atom = match (self.token.kind, self.names.get(first)) {
            (Kind::Integer, _) => Atom::Scalar(Base::Integer(first)),
            (Kind::Word, Some(symbol)) => symbol.into(),
            _ => return Err(self.token.unexpected("an argument in braces")),
        };
        self.lexer.rewind(self.token.at + first.len());
        self.advance()?;
        Ok(atom)
    }

    /// Refuses braces that were just closed, if LaTeX prints another polynomial than the one that they group.
    pub(super) fn check_invisible_braces(&self, sum: &[Term<'a>], begins_term: bool, at: usize) -> Parsed<()> {
        let ends_term = matches!(self.token.kind, Kind::Sign('+' | '-' | ')' | ']' | '}') | Kind::Over | Kind::End);
        let is_raised = matches!(self.token.kind, Kind::Sign('^') | Kind::Superscript);
        let prints_alike = match sum {
            [term] => {
                let factors = term.monomial.len() + term.scalars.len() + term.brackets.len();
                !is_raised || factors == 1 && !term.negative
            }
            _ => begins_term && ends_term,
        };
        if prints_alike { Ok(()) } else { Err(Fault::new(at, "LaTeX does not print these braces: write brackets")) }
    }
}
