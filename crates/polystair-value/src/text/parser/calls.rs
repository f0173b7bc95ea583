//! What other systems print around a polynomial: `Poly(…)`, `Mod(…)`, `mod`, `%1 =` and `O(…)`.

use super::{Atom, Parser};
use crate::text::lexer::{Kind, Token};
use crate::text::syntax::{Base, Monomial, Remainder, Scalar, Term, is_constant};
use crate::text::{Fault, Parsed, push};

impl<'a> Parser<'a, '_> {
    /// A sum, after PARI's `%1 =` or inside SymPy's `Poly(sum, x, y, modulus=7)`.
    pub(super) fn output(&mut self) -> Parsed<Vec<Term<'a>>> {
        if self.eat('%')? {
            self.take(Kind::Integer, "the number of a result")?;
            self.expect('=')?;
        }
        if !self.is_call("Poly") {
            return self.sum();
        }
        let opening = self.open_call()?;
        let sum = self.sum()?;
        while self.eat(',')? {
            let word = self.take(Kind::Word, "a variable, `modulus` or `domain`")?;
            if self.eat('=')? {
                self.option(word)?;
            }
        }
        self.close(opening)?;
        Ok(sum)
    }

    fn option(&mut self, name: Token<'a>) -> Parsed<()> {
        match name.text {
            "modulus" => self.modulus(),
            "domain" => {
                let Token { text, at, .. } = self.take(Kind::Quoted, "a domain in quotes")?;
                if let Some((modulus, _)) = text.strip_prefix("'GF(").and_then(|rest| rest.split_once(')')) {
                    push(&mut self.tree.moduli, Scalar::new(at, Base::Integer(modulus)))?;
                }
                Ok(())
            }
            _ => Err(name.unexpected("`modulus` or `domain`")),
        }
    }

    /// An integer, or SymPy's `3 mod 7`.
    pub(super) fn integer(&mut self) -> Parsed<Atom<'a>> {
        let integer = self.advance()?;
        if self.is_keyword("mod") {
            self.advance()?;
            self.modulus()?;
        }
        Ok(Atom::Scalar(Base::Integer(integer.text)))
    }

    fn modulus(&mut self) -> Parsed<()> {
        let Token { text, at, .. } = self.take(Kind::Integer, "a modulus")?;
        push(&mut self.tree.moduli, Scalar::new(at, Base::Integer(text)))
    }

    /// PARI's `Mod(3, 7)` and `Mod(a + 1, a^2 + 1)`.
    pub(super) fn residue(&mut self) -> Parsed<Atom<'a>> {
        let opening = self.open_call()?;
        let residue = self.sum()?;
        self.expect(',')?;
        let (at, modulus) = (self.token.at, self.sum()?);
        if !is_constant(&modulus) {
            return Err(Fault::new(at, "a modulus cannot hold variables"));
        }
        push(&mut self.tree.moduli, Scalar::new(at, Base::Sum(modulus)))?;
        self.close(opening)?;
        Ok(Atom::Sum(residue))
    }

    /// `O(x^3, x*y, y^2)`, or Sage's `O(x, y)^3`.
    pub(super) fn remainder(&mut self) -> Parsed<()> {
        let at = self.token.at;
        if self.depth > 0 {
            return Err(self.fault("`O(…)` cannot stand inside brackets"));
        }
        let opening = self.open_call()?;
        let mut generators = vec![self.generator()?];
        while self.eat(',')? {
            let (at, generator) = (self.token.at, self.generator()?);
            // SymPy lists the variables after the bound, as in `O(x**2*y, x, y)`.
            if matches!(generator[..], [(variable, 1)] if generators[0].iter().any(|entry| entry.0 == variable)) {
                return Err(Fault::new(
                    at,
                    "this variable divides the first monomial: list only the monomials to drop",
                ));
            }
            push(&mut generators, generator)?;
        }
        self.close(opening)?;
        match self.exponent()? {
            (power, false) => push(&mut self.tree.remainders, Remainder { at, generators, power }),
            (_, true) => Err(Fault::new(at, "`O(…)` cannot have a negative exponent")),
        }
    }

    fn generator(&mut self) -> Parsed<Monomial> {
        let term = self.term(false)?;
        let is_one = |scalar: &Scalar<'_>| matches!(scalar.base, Base::Integer("1"));
        if !term.brackets.is_empty() || !term.scalars.iter().all(is_one) {
            return Err(Fault::new(term.at, "`O(…)` can hold only monomials"));
        }
        Ok(term.monomial)
    }

    /// Whether the next token is `word`, and the user has not given that name a meaning.
    fn is_keyword(&self, word: &str) -> bool {
        self.token.text == word && self.names.get(word).is_none()
    }

    pub(super) fn is_call(&self, function: &str) -> bool {
        self.is_keyword(function) && self.lexer.clone().next_token().is_ok_and(|next| next.kind == Kind::Sign('('))
    }

    fn open_call(&mut self) -> Parsed<Token<'a>> {
        self.advance()?;
        self.open()
    }
}
