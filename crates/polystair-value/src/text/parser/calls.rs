//! What other systems print around a polynomial: `Poly(…)`, `Mod(…)`, `mod` and `O(…)`.

use super::{Atom, Parser};
use crate::monomial::Monomial;
use crate::text::characters::is_natural;
use crate::text::lexer::{Kind, Token};
use crate::text::syntax::{Base, Remainder, Scalar, StatedField, Term, is_constant};
use crate::text::{Fault, Parsed, push};

impl<'a> Parser<'a, '_> {
    /// The whole polynomial, and the modulus after it if there is one.
    pub(super) fn output(&mut self) -> Parsed<Vec<Term<'a>>> {
        let sum = match self.list()? {
            Some(sum) => sum,
            None if self.is_call("Poly") => self.poly()?,
            None => self.sum()?,
        };
        if self.is_modulo() {
            let opening = (self.token.kind == Kind::Sign('(')).then(|| self.open()).transpose()?;
            self.advance()?;
            self.modulus()?;
            opening.map(|opening| self.close(opening)).transpose()?;
        }
        Ok(sum)
    }

    /// SymPy's `Poly(sum, x, y, modulus=7)` and galois's `Poly(sum, GF(7))`.
    fn poly(&mut self) -> Parsed<Vec<Term<'a>>> {
        let opening = self.open_call()?;
        let sum = self.sum()?;
        while self.eat(',')? {
            if self.is_call("GF") {
                self.field()?;
                continue;
            }
            let word = self.take(Kind::Word, "a variable, `GF`, `modulus` or `domain`")?;
            match (word.text, self.eat('=')?) {
                (_, false) => (),
                ("modulus", true) => self.modulus()?,
                ("domain", true) => self.domain()?,
                _ => return Err(word.unexpected("`modulus` or `domain`")),
            }
        }
        self.close(opening)?;
        Ok(sum)
    }

    fn field(&mut self) -> Parsed<()> {
        let opening = self.open_call()?;
        let Token { text: order, at, .. } = self.take(Kind::Integer, "the order of a field")?;
        if self.exponent()? != (1, false) {
            let cause = "integers stand for other elements in an extension field: write coordinates, as in `[1, 2]*x`";
            return Err(Fault::new(at, cause));
        }
        push(&mut self.tree.fields, StatedField { at, order })?;
        self.close(opening)
    }

    fn domain(&mut self) -> Parsed<()> {
        if self.is_call("GF") {
            return self.field();
        } else if matches!(self.token.text, "ZZ" | "QQ") {
            return self.advance().map(drop);
        }
        let Token { text, at, .. } = self.take(Kind::Quoted, "a domain in quotes")?;
        let order = ["'GF(", "'FF("].iter().find_map(|field| text.strip_prefix(field)?.split_once(')'));
        match order {
            Some((modulus, _)) if is_natural(modulus) => {
                push(&mut self.tree.moduli, Scalar::new(at, Base::Integer(modulus)))
            }
            Some(_) => Err(Fault::new(at, "the order of this field is not an integer")),
            None => Ok(()),
        }
    }

    /// An integer, or SymPy's `3 mod 7`, which may stand anywhere in a sum.
    pub(super) fn integer(&mut self) -> Parsed<Atom<'a>> {
        let integer = self.advance()?;
        if self.is_keyword("mod") && self.has_plain_modulus() {
            self.advance()?;
            let Token { text, at, .. } = self.advance()?;
            push(&mut self.tree.moduli, Scalar::new(at, Base::Integer(text)))?;
        }
        Ok(Atom::Scalar(Base::Integer(integer.text)))
    }

    /// Whether one integer follows `mod`, and not the start of `2^61 - 1` or `3*5`.
    fn has_plain_modulus(&self) -> bool {
        let mut lexer = self.lexer.clone();
        match [(); 3].map(|()| lexer.next_token().map_or(Kind::End, |token| token.kind)) {
            [_, Kind::Sign('^') | Kind::Superscript, _] | [_, Kind::Sign('*'), Kind::Integer] => false,
            [first, ..] => first == Kind::Integer,
        }
    }

    /// Whether `mod`, `(mod` or LaTeX's command for them comes next.
    pub(super) fn is_modulo(&self) -> bool {
        let is_mod = |token: Token<'_>| match token.text {
            "mod" | "modulo" => !self.names.may_spell(token.text),
            _ => token.kind == Kind::Modulo,
        };
        is_mod(self.token) || self.token.kind == Kind::Sign('(') && self.second_token().is_some_and(is_mod)
    }

    fn modulus(&mut self) -> Parsed<()> {
        let (at, modulus) = (self.token.at, self.sum()?);
        if !is_constant(&modulus) {
            return Err(Fault::new(at, "a modulus cannot hold variables"));
        }
        push(&mut self.tree.moduli, Scalar::new(at, Base::Sum(modulus)))
    }

    /// PARI's `Mod(3, 7)` and `Mod(a + 1, a^2 + 1)`.
    pub(super) fn residue(&mut self) -> Parsed<Atom<'a>> {
        let opening = self.open_call()?;
        let residue = self.sum()?;
        self.expect(',')?;
        self.modulus()?;
        self.close(opening)?;
        Ok(Atom::Sum(residue))
    }

    /// `O(x^3, x*y, y^2)`, Sage's `O(x, y)^3` or Mathematica's `O[x]^3`.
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

    /// Whether the next tokens are this function and its opening bracket.
    pub(super) fn is_call(&self, function: &str) -> bool {
        let is_calligraphic = function == "O" && matches!(self.token.text, "\\mathcal{O}" | "\\mathrm{O}");
        (self.is_keyword(function) || is_calligraphic)
            && self.second_token().is_some_and(|next| matches!(next.kind, Kind::Sign('(' | '[')))
    }

    fn open_call(&mut self) -> Parsed<Token<'a>> {
        self.advance()?;
        self.open()
    }
}
