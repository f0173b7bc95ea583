//! Writing polynomials, in a form that the parser reads back.

use std::fmt::{self, Formatter, Write};
use std::sync::Arc;

use num_bigint::BigUint;
use polystair_field::internal::big_integer;
use polystair_lattice::LowerSet;

use crate::monomial::count_up_to_degree;

/// Writes a value within the formatter's width. It holds no more of the text than the padding depends on.
pub(crate) fn write_padded(formatter: &mut Formatter<'_>, value: &dyn fmt::Display) -> fmt::Result {
    let is_alternate = formatter.alternate();
    let write = |to: &mut dyn Write| if is_alternate { write!(to, "{value:#}") } else { write!(to, "{value}") };
    let room = formatter.precision().or(formatter.width()).unwrap_or(0);
    let mut start = TextStart { text: String::new(), room };
    match write(&mut start) {
        Err(_) if formatter.precision().is_none() => write(formatter),
        _ => formatter.pad(&start.text),
    }
}

/// Takes the first characters of a text, and fails at the next.
struct TextStart {
    text: String,
    room: usize,
}

impl Write for TextStart {
    fn write_str(&mut self, piece: &str) -> fmt::Result {
        for character in piece.chars() {
            self.room = self.room.checked_sub(1).ok_or(fmt::Error)?;
            self.text.push(character);
        }
        Ok(())
    }
}

/// Writes a sum, one term at a time.
pub(crate) struct TermWriter<'a, 'f> {
    formatter: &'a mut Formatter<'f>,
    names: &'a [Arc<str>],
    modulus: BigUint,
    /// The largest residue that is written without a minus.
    largest_positive: BigUint,
    limbs_per_coordinate: usize,
    is_first: bool,
}

impl<'a, 'f> TermWriter<'a, 'f> {
    pub(crate) fn new(formatter: &'a mut Formatter<'f>, names: &'a [Arc<str>], characteristic: &[u64]) -> Self {
        let modulus = big_integer(characteristic);
        let largest_positive = if formatter.alternate() { modulus.clone() } else { &modulus >> 1 };
        Self { formatter, names, modulus, largest_positive, limbs_per_coordinate: characteristic.len(), is_first: true }
    }

    /// Writes a non-zero term, whose coefficient has these limbs in its coordinates.
    pub(crate) fn write(&mut self, monomial: &[(usize, u32)], limbs: &[u64]) -> fmt::Result {
        let (first, others) = limbs.split_at(self.limbs_per_coordinate);
        if others.iter().all(|&limb| limb == 0) {
            let (is_negative, size) = self.residue(first);
            return self.write_number(monomial, is_negative, Some(&size as _).filter(|_| size != BigUint::from(1_u8)));
        }
        self.write_sign(false)?;
        self.write_coordinates(limbs)?;
        self.write_factor(monomial)
    }

    /// Writes a term whose coefficient has this sign and this absolute value, which is `None` for 1.
    pub(crate) fn write_number(
        &mut self,
        monomial: &[(usize, u32)],
        is_negative: bool,
        size: Option<&dyn fmt::Display>,
    ) -> fmt::Result {
        self.write_sign(is_negative)?;
        let Some(size) = size else { return write_monomial(self.formatter, self.names, monomial) };
        write!(self.formatter, "{size}")?;
        self.write_factor(monomial)
    }

    /// Writes what follows a coefficient.
    fn write_factor(&mut self, monomial: &[(usize, u32)]) -> fmt::Result {
        if monomial.is_empty() {
            return Ok(());
        }
        self.formatter.write_str("*")?;
        write_monomial(self.formatter, self.names, monomial)
    }

    /// Writes `0` for a sum without terms.
    pub(crate) fn finish(self) -> fmt::Result {
        if self.is_first { self.formatter.write_str("0") } else { Ok(()) }
    }

    fn write_sign(&mut self, is_negative: bool) -> fmt::Result {
        self.formatter.write_str(match (std::mem::take(&mut self.is_first), is_negative) {
            (true, true) => "-",
            (true, false) => "",
            (false, true) => " - ",
            (false, false) => " + ",
        })
    }

    fn write_coordinates(&mut self, limbs: &[u64]) -> fmt::Result {
        for (index, coordinate) in limbs.chunks(self.limbs_per_coordinate).enumerate() {
            let (is_negative, size) = self.residue(coordinate);
            let (before, sign) = (if index == 0 { "[" } else { ", " }, if is_negative { "-" } else { "" });
            write!(self.formatter, "{before}{sign}{size}")?;
        }
        self.formatter.write_str("]")
    }

    /// Whether a coordinate is written with a minus, and the number after it.
    fn residue(&self, limbs: &[u64]) -> (bool, BigUint) {
        let value = big_integer(limbs);
        if value > self.largest_positive { (true, &self.modulus - value) } else { (false, value) }
    }
}

/// Writes ` + O(…)` for the terms outside a shape, if there are any.
pub(crate) fn write_remainder(formatter: &mut Formatter<'_>, names: &[Arc<str>], shape: &LowerSet) -> fmt::Result {
    if let (2.., Some(degree @ 1..)) = (names.len(), shape.degree())
        && count_up_to_degree(names.len(), degree) == shape.len() as u64
    {
        formatter.write_str(" + O(")?;
        write_names(formatter, names)?;
        return write!(formatter, ")^{}", degree + 1);
    }
    let mut generators = shape.sparse_ideal_generators();
    let Some(first) = generators.next() else { return Ok(()) };
    formatter.write_str(" + O(")?;
    write_monomial(formatter, names, &first)?;
    for generator in generators {
        formatter.write_str(", ")?;
        write_monomial(formatter, names, &generator)?;
    }
    formatter.write_str(")")
}

/// Writes names with commas between them.
pub(crate) fn write_names(formatter: &mut Formatter<'_>, names: &[Arc<str>]) -> fmt::Result {
    names
        .iter()
        .enumerate()
        .try_for_each(|(index, name)| write!(formatter, "{}{name}", if index == 0 { "" } else { ", " }))
}

fn write_monomial(formatter: &mut Formatter<'_>, names: &[Arc<str>], monomial: &[(usize, u32)]) -> fmt::Result {
    if monomial.is_empty() {
        return formatter.write_str("1");
    }
    for (index, &(variable, power)) in monomial.iter().enumerate() {
        write!(formatter, "{}{}", if index == 0 { "" } else { "*" }, names[variable])?;
        if power > 1 {
            write!(formatter, "^{power}")?;
        }
    }
    Ok(())
}
