//! NTL's lists of coefficients, constant term first: `[1 -2 0 3]`, and `[[1 2] [] [3]]` over an extension field.

use super::Parser;
use crate::text::characters::{is_minus, is_space};
use crate::text::lexer::Kind;
use crate::text::syntax::{Base, Scalar, Term, is_constant};
use crate::text::{Fault, Parsed, push};

impl<'a> Parser<'a, '_> {
    /// The polynomial of a list, if the rest of the text is one. Otherwise the parser stays where it is.
    pub(super) fn list(&mut self) -> Parsed<Option<Vec<Term<'a>>>> {
        if self.token.kind != Kind::Sign('[') {
            return Ok(None);
        }
        let (lexer, opening) = (self.lexer.clone(), self.token);
        let is_whole = |parser: &Self| matches!(parser.token.kind, Kind::End | Kind::Sign(';')) || parser.is_modulo();
        // One integer in brackets is the same constant either way, in any number of variables.
        let is_plain = |entries: &[Term<'_>]| match entries {
            [only] => !matches!(&only.scalars[0].base, Base::Powers(inner) if inner.len() != 1),
            _ => false,
        };
        let Some(mut entries) = self.entries(true)?.filter(|entries| is_whole(self) && !is_plain(entries)) else {
            (self.lexer, self.token) = (lexer, opening);
            return Ok(None);
        };
        if self.names.variables().len() != 1 {
            return Err(Fault::new(opening.at, "NTL's list of coefficients needs a ring in one variable"));
        }
        for (power, Term { at, monomial, .. }) in (0..).zip(&mut entries) {
            self.limit.multiply(monomial, &[(0, 1)], power, *at)?;
        }
        Ok(Some(entries))
    }

    /// The entries from `[` to `]`, if spaces part them and each is an integer or, where allowed, a list of those.
    fn entries(&mut self, may_nest: bool) -> Parsed<Option<Vec<Term<'a>>>> {
        self.advance()?;
        let mut entries = Vec::new();
        while !self.eat(']')? {
            let (at, is_apart) = (self.token.at, self.token.follows_space || entries.is_empty());
            let negative = self.eat('-')?;
            let base = match self.token.kind {
                _ if !is_apart || negative && self.token.follows_space => None,
                Kind::Integer => Some(Base::Integer(self.advance()?.text)),
                Kind::Sign('[') if may_nest && !negative => self.entries(false)?.map(Base::Powers),
                _ => None,
            };
            let Some(base) = base else { return Ok(None) };
            let mut entry = Term { at, negative, ..Term::default() };
            push(&mut entry.scalars, Scalar::new(at, base))?;
            push(&mut entries, entry)?;
        }
        Ok(Some(entries))
    }

    /// Refuses a sum in square brackets that is spaced like a list of signed numbers, as in `[1 -2]*x`.
    pub(super) fn check_is_no_list(&self, sum: &[Term<'a>], at: usize) -> Parsed<()> {
        let has_own_sign = |term: &Term<'_>| {
            let unsigned = self.text[..term.at].strip_suffix(|sign| sign == '+' || is_minus(sign));
            unsigned.is_some_and(|before| before.ends_with(is_space))
        };
        if is_constant(sum) && sum.iter().skip(1).any(has_own_sign) {
            let cause = "this may be a sum or NTL's list: write a sum in round brackets, and a list of integers alone";
            return Err(Fault::new(at, cause));
        }
        Ok(())
    }
}
