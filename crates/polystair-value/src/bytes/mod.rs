//! Values as bytes. `docs/formats.md` specifies them, and they must never change.

mod runs;
#[cfg(feature = "serde")]
mod with_serde;

use std::sync::Arc;

use polystair_core::internal::memory;
use polystair_core::internal::stream::{Content, Reader, Writer, from_bytes, to_bytes};
use polystair_core::limits::{MAX_NAME_LEN, MAX_TERMS, MAX_VARS};
use polystair_core::{Error, Result};
use polystair_field::Domain;
use polystair_field::internal::RingName;
use polystair_lattice::internal::{read_set, write_set};

use self::runs::{read_coefficients, write_coefficients};
use crate::dispatch::stored_name;
use crate::text::check_name;
use crate::{MultiPoly, Poly, PolyRing, Series};

impl<K: Domain> Poly<K> {
    /// The polynomial and the name of its variable, as [`MultiPoly::to_bytes`] writes them.
    pub fn to_bytes(&self) -> Result<Vec<u8>> {
        to_bytes(Content::Poly, |writer| {
            stored_name(self.base()).write(writer)?;
            writer.string(self.variable().as_bytes())?;
            writer.number(self.coefficients().len())?;
            write_coefficients(writer, self.base(), self.coefficients())
        })
    }

    /// Reads what [`to_bytes`](Self::to_bytes) writes, in the variable that it names. It fails as
    /// [`MultiPoly::from_bytes`] does.
    pub fn from_bytes(k: &K, bytes: &[u8]) -> Result<Self> {
        from_bytes(bytes, Content::Poly, |reader| {
            RingName::read(reader)?.check_is(stored_name(k))?;
            read_poly(reader, k)
        })
    }
}

impl<K: Domain> MultiPoly<K> {
    /// The polynomial as bytes, with its ring, its shape and a checksum. They are the same on every machine, and every
    /// later release reads them.
    ///
    /// A coefficient takes the bytes of the modulus, or its own over Z and Q, and a run of zeros a few bytes. A shape past
    /// [`MAX_UNPAID_ENTRIES`](polystair_core::limits::MAX_UNPAID_ENTRIES) takes at least a bit for each further term.
    /// The time is linear, and the only error is `OutOfMemory`.
    ///
    /// ```
    /// # use polystair_value::{MultiPoly, PolyRing, Zmod};
    /// let ring = PolyRing::new(&Zmod::new(101)?, &["x", "y"])?;
    /// let f = MultiPoly::parse(&ring, "x^50*y^50 - 1")?;
    /// let bytes = f.to_bytes()?;
    /// assert_eq!(MultiPoly::from_bytes(&ring, &bytes)?, f);
    ///
    /// let error = MultiPoly::from_bytes(&PolyRing::new(&Zmod::new(7)?, &["x", "y"])?, &bytes).unwrap_err();
    /// assert_eq!(error.to_string(), "the saved data is modulo 101, but the ring is modulo 7");
    /// # Ok::<(), polystair_value::Error>(())
    /// ```
    pub fn to_bytes(&self) -> Result<Vec<u8>> {
        to_bytes(Content::MultiPoly, |writer| write_on_shape(writer, self))
    }

    /// Reads what [`to_bytes`](Self::to_bytes) writes, on the shape that it was written with.
    ///
    /// It allocates by the number of bytes that are there, and not by a size that they claim.
    ///
    /// # Errors
    ///
    /// `WrongContent`, `LaterVersion`, `CutShort` and `Damaged` for the bytes themselves. `WrongRing` unless they have
    /// the ring's coefficients and its variables, in order.
    pub fn from_bytes(ring: &PolyRing<K>, bytes: &[u8]) -> Result<Self> {
        from_bytes(bytes, Content::MultiPoly, |reader| read_in_ring(reader, ring))
    }
}

impl<K: Domain> Series<K> {
    /// The known terms and their shape, as [`MultiPoly::to_bytes`] writes them.
    pub fn to_bytes(&self) -> Result<Vec<u8>> {
        to_bytes(Content::Series, |writer| write_on_shape(writer, self.polynomial()))
    }

    /// Reads what [`to_bytes`](Self::to_bytes) writes. It fails as [`MultiPoly::from_bytes`] does.
    pub fn from_bytes(ring: &PolyRing<K>, bytes: &[u8]) -> Result<Self> {
        from_bytes(bytes, Content::Series, |reader| read_in_ring(reader, ring)).map(Self::from_known_terms)
    }
}

/// What follows the name of the ring.
fn read_poly<K: Domain>(reader: &mut Reader<'_>, k: &K) -> Result<Poly<K>> {
    let variable = read_name(reader)?;
    let len = reader.number_in(0..=MAX_TERMS, "the polynomial has too many coefficients")?;
    let coefficients = read_coefficients(reader, k, len)?;
    reader.require(coefficients.last() != Some(&k.coefficient(0)), "the leading coefficient is zero")?;
    Ok(Poly::from_reduced(k, variable, coefficients))
}

fn read_name(reader: &mut Reader<'_>) -> Result<Arc<str>> {
    let name = reader.string()?;
    let name = str::from_utf8(&name).ok().filter(|name| name.len() <= 4 * MAX_NAME_LEN && check_name(name).is_ok());
    name.map(Arc::from).ok_or_else(|| reader.damaged("a variable has no valid name"))
}

fn read_names(reader: &mut Reader<'_>) -> Result<Vec<Arc<str>>> {
    let mut names = Vec::new();
    for _ in 0..reader.number_in(0..=MAX_VARS, "there are too many variables")? {
        memory::push(&mut names, read_name(reader)?)?;
    }
    Ok(names)
}

fn write_on_shape<K: Domain>(writer: &mut Writer<'_>, f: &MultiPoly<K>) -> Result<()> {
    let (ring, dense) = (f.ring(), f.dense()?);
    stored_name(ring.base()).write(writer)?;
    writer.number(ring.vars())?;
    ring.names().try_for_each(|name| writer.string(name.as_bytes()))?;
    write_set(writer, &dense.shape)?;
    write_coefficients(writer, ring.base(), &dense.coefficients)
}

fn read_in_ring<K: Domain>(reader: &mut Reader<'_>, ring: &PolyRing<K>) -> Result<MultiPoly<K>> {
    RingName::read(reader)?.check_is(stored_name(ring.base()))?;
    let (saved, own) = (read_names(reader)?, ring.symbols().variables());
    if saved != own {
        let first = saved.iter().zip(own).take_while(|(saved, own)| saved == own).count();
        let [expected, found] = [own, &saved].map(|names| describe_names(names, first));
        return Err(Error::WrongRing { what: "the saved data", expected, found });
    }
    read_on_shape(reader, ring)
}

/// What follows the names of the variables.
fn read_on_shape<K: Domain>(reader: &mut Reader<'_>, ring: &PolyRing<K>) -> Result<MultiPoly<K>> {
    let shape = read_set(reader)?;
    reader.require(shape.vars() == ring.vars(), "the shape has another number of variables than the ring")?;
    let coefficients = read_coefficients(reader, ring.base(), shape.len())?;
    Ok(MultiPoly::from_reduced(ring, shape, coefficients))
}

/// The variables of a ring for a message. Of many, it names the `first` in which two rings differ.
fn describe_names(names: &[Arc<str>], first: usize) -> Box<str> {
    match (names.len(), names.get(first)) {
        (0, _) => "in no variable".into(),
        (..=8, _) => format!("in {}", names.join(", ")).into(),
        (vars, Some(name)) => format!("in {vars} variables, of which number {first} is {name}").into(),
        (vars, None) => format!("in {vars} variables").into(),
    }
}
