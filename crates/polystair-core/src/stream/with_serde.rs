//! A stream as one string of bytes in serde's data model.

use std::fmt;

use serde::de::{self, Deserializer, SeqAccess, Visitor};
use serde::ser::{self, Serializer};

use crate::memory;

/// Hands a stream, or the error in writing it, to a serializer.
pub fn serialize<S: Serializer>(serializer: S, stream: crate::Result<Vec<u8>>) -> Result<S::Ok, S::Error> {
    serializer.serialize_bytes(&stream.map_err(ser::Error::custom)?)
}

/// What `read` makes of the next string of bytes.
pub fn deserialize<'de, D: Deserializer<'de>, T>(
    deserializer: D,
    read: fn(&[u8]) -> crate::Result<T>,
) -> Result<T, D::Error> {
    // Some formats lend only short strings, and any can give an owned one.
    deserializer.deserialize_byte_buf(StreamVisitor(read))
}

struct StreamVisitor<T>(fn(&[u8]) -> crate::Result<T>);

impl<'de, T> Visitor<'de> for StreamVisitor<T> {
    type Value = T;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("bytes that polystair has saved")
    }

    fn visit_bytes<E: de::Error>(self, bytes: &[u8]) -> Result<T, E> {
        self.0(bytes).map_err(E::custom)
    }

    /// A format without strings of bytes, such as JSON, has a list of numbers.
    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<T, A::Error> {
        let mut bytes = Vec::new();
        while let Some(byte) = list.next_element()? {
            memory::push(&mut bytes, byte).map_err(de::Error::custom)?;
        }
        self.visit_bytes(&bytes)
    }
}
