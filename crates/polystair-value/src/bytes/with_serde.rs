//! Values in serde's data model, each as the string of its bytes.
//!
//! A deserializer passes no ring, so the ring is made from its stored name. Each thread keeps the last one, so that the
//! values of a list share their tables and plans.

use std::any::Any;
use std::cell::RefCell;

use polystair_core::Result;
use polystair_core::internal::stream::{Content, Reader, deserialize, from_bytes, serialize};
use polystair_field::Domain;
use polystair_field::internal::RingName;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::{read_names, read_on_shape, read_poly};
use crate::{MultiPoly, Poly, PolyRing, Series, dispatch};

thread_local! {
    static LAST_BASE: RefCell<Option<(RingName, Box<dyn Any>)>> = const { RefCell::new(None) };
    static LAST_RING: RefCell<Option<Box<dyn Any>>> = const { RefCell::new(None) };
}

fn read_base<K: Domain>(reader: &mut Reader<'_>) -> Result<K> {
    let name = RingName::read(reader)?;
    let last = LAST_BASE.with_borrow(|last| last.as_ref().filter(|last| last.0 == name)?.1.downcast_ref().cloned());
    if let Some(k) = last {
        return Ok(k);
    }
    let k = dispatch::for_stored_name::<K>(&name)?;
    name.check_is(dispatch::stored_name(&k))?;
    LAST_BASE.set(Some((name, Box::new(k.clone()))));
    LAST_RING.set(None);
    Ok(k)
}

fn read_multi_poly<K: Domain>(reader: &mut Reader<'_>) -> Result<MultiPoly<K>> {
    let (k, names) = (read_base::<K>(reader)?, read_names(reader)?);
    let last = LAST_RING.with_borrow(|last| last.as_ref()?.downcast_ref::<PolyRing<K>>().cloned());
    let ring = last.filter(|last| last.symbols().variables() == names).map_or_else(|| PolyRing::new(&k, &names), Ok)?;
    LAST_RING.set(Some(Box::new(ring.clone())));
    read_on_shape(reader, &ring)
}

macro_rules! as_bytes {
    ($($type:ident => $read:expr;)*) => {$(
        /// As the string of its [`to_bytes`](Self::to_bytes).
        impl<K: Domain> Serialize for $type<K> {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serialize(serializer, self.to_bytes())
            }
        }

        /// In the ring that the bytes name, which `K` must be able to hold. So any modulus is accepted for a
        /// [`Zmod`](crate::Zmod), and any variables.
        impl<'de, K: Domain> Deserialize<'de> for $type<K> {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                deserialize(deserializer, |bytes| from_bytes(bytes, Content::$type, $read))
            }
        }
    )*};
}

as_bytes! {
    Poly => |reader| read_base(reader).and_then(|k| read_poly(reader, &k));
    MultiPoly => read_multi_poly;
    Series => |reader| read_multi_poly(reader).map(Series::from_known_terms);
}
