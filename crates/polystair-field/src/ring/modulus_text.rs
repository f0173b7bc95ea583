//! A modulus as people write it: `1000003`, `0xffff_fffb` or `2^255 - 19`.

use num_bigint::{BigInt, BigUint, Sign};
use polystair_core::internal::check_limit;
use polystair_core::{Error, Result};

pub(super) const MODULUS_BITS: &str = "bits in the modulus";

/// The value of a sum of products of powers. A term may have a few more bits than `most_bits`, as in 2^256 − 189.
pub(super) fn parse(text: &str, most_bits: usize) -> Result<BigUint> {
    let mut parser = Parser { text, rest: text, most_bits };
    let mut sum = BigInt::from(parser.product()?);
    loop {
        if parser.eat(&["+"]) {
            sum += BigInt::from(parser.product()?);
        } else if parser.eat(&["-", "−"]) {
            sum -= BigInt::from(parser.product()?);
        } else if !parser.rest.is_empty() {
            return Err(parser.fault("expected `+`, `-`, `*`, `^` or the end of the modulus"));
        } else if let (Sign::Plus | Sign::NoSign, size) = sum.into_parts() {
            return Ok(size);
        } else {
            return Err(Parser { rest: text, ..parser }.fault("the modulus is negative"));
        }
    }
}

struct Parser<'a> {
    text: &'a str,
    rest: &'a str,
    most_bits: usize,
}

impl Parser<'_> {
    /// Skips spaces, and then one of these if it is there.
    fn eat(&mut self, symbols: &[&str]) -> bool {
        self.rest = self.rest.trim_start();
        symbols.iter().find_map(|symbol| self.rest.strip_prefix(symbol)).map(|rest| self.rest = rest).is_some()
    }

    fn product(&mut self) -> Result<BigUint> {
        let mut product = self.power()?;
        while self.eat(&["*"]) {
            product *= self.power()?;
            self.check_bits(product.bits())?;
        }
        Ok(product)
    }

    fn power(&mut self) -> Result<BigUint> {
        let base = self.number()?;
        if !self.eat(&["^", "**"]) {
            return Ok(base);
        }
        // A larger exponent gives the same power of 0 and 1, and is refused as well for any other base.
        let exponent = u32::try_from(self.number()?).unwrap_or(u32::MAX);
        self.check_bits(base.bits().saturating_sub(1) * u64::from(exponent))?;
        Ok(base.pow(exponent))
    }

    fn number(&mut self) -> Result<BigUint> {
        let radix = if self.eat(&["0x", "0X"]) { 16 } else { 10 };
        if !self.rest.starts_with(|first: char| first.is_digit(radix)) {
            return Err(self.fault("expected a digit"));
        }
        let end = self.rest.find(|next: char| next != '_' && !next.is_digit(radix)).unwrap_or(self.rest.len());
        let digits;
        (digits, self.rest) = self.rest.split_at(end);
        digits
            .chars()
            .filter_map(|digit| digit.to_digit(radix))
            .try_fold(BigUint::ZERO, |high, digit| self.check_bits(high.bits()).map(|()| high * radix + digit))
    }

    fn check_bits(&self, bits: u64) -> Result<()> {
        check_limit(MODULUS_BITS, usize::try_from(bits).unwrap_or(usize::MAX).saturating_sub(64), self.most_bits)
    }

    fn fault(&self, cause: &str) -> Error {
        let before = &self.text[..self.text.len() - self.rest.len()];
        let column = 1 + before.chars().rev().take_while(|&character| character != '\n').count();
        Error::Parse { line: 1 + before.matches('\n').count(), column, cause: cause.into() }
    }
}
