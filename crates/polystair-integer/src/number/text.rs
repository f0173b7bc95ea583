//! Numbers in decimal digits.

use std::fmt;
use std::str::FromStr;

use dashu_int::IBig;
use polystair_core::{Error, Result};

use super::{Integer, Rational};
use crate::limits::check_size;

/// The integer in a part of a text that follows so many characters.
fn read_integer(text: &str, before: usize) -> Result<Integer> {
    let digits = text.strip_prefix(['+', '-']).unwrap_or(text);
    let count = digits.bytes().take_while(u8::is_ascii_digit).count();
    if count == 0 || count < digits.len() {
        let cause = match digits[count..].chars().next() {
            Some('/') if count > 0 => "a fraction stands where an integer is due".into(),
            Some(other) => format!("expected a digit, found {other:?}").into(),
            None => "expected a digit, found the end of the text".into(),
        };
        return Err(Error::Parse { line: 1, column: before + text.len() - digits.len() + count + 1, cause });
    }
    check_size(digits.trim_start_matches('0').len().saturating_sub(1) as f64 * std::f64::consts::LOG2_10, 0.0)?;
    Ok(Integer(IBig::from_str_radix(text, 10).expect("a sign and digits")))
}

/// Reads decimal digits, with or without a sign. It fails with `Parse`, or with `TooLarge` past the limit on bits.
impl FromStr for Integer {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        read_integer(text, 0)
    }
}

/// Reads an integer, or two with `/` between them. It fails as [`Integer`] does, or with `ZeroDenominator`.
impl FromStr for Rational {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        match text.split_once('/') {
            Some((above, below)) => Self::new(read_integer(above, 0)?, read_integer(below, above.len() + 1)?),
            None => read_integer(text, 0).map(Self::from),
        }
    }
}

impl fmt::Display for Integer {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, formatter)
    }
}

/// Writes `-3/4`, or `5` for an integer.
impl fmt::Display for Rational {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_integer() {
            return fmt::Display::fmt(self.0.numerator(), formatter);
        }
        let text = format!("{}/{}", self.0.numerator(), self.0.denominator());
        formatter.pad_integral(!self.is_negative(), "", text.trim_start_matches('-'))
    }
}

impl fmt::Debug for Integer {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}

impl fmt::Debug for Rational {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}
