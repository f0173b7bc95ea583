//! One ring for each field.

use std::any::Any;
use std::sync::{PoisonError, RwLock};

use polystair_core::Result;

use super::Ark;
use super::ark_ff::Field;

/// The ring that this module uses for `F`. It is built once, and keeps its tables until the process ends: they grow
/// with the longest transform so far.
///
/// # Errors
///
/// Those of [`Ark::new`], which every call in this module may return.
pub fn ring<F: Field>() -> Result<Ark<F>> {
    static RINGS: RwLock<Vec<Box<dyn Any + Send + Sync>>> = RwLock::new(Vec::new());
    let find = |rings: &[Box<dyn Any + Send + Sync>]| rings.iter().find_map(|ring| ring.downcast_ref()).cloned();
    if let Some(ring) = find(&RINGS.read().unwrap_or_else(PoisonError::into_inner)) {
        return Ok(ring);
    }
    let ring = Ark::new()?;
    let mut rings = RINGS.write().unwrap_or_else(PoisonError::into_inner);
    Ok(find(&rings).unwrap_or_else(|| {
        rings.push(Box::new(ring.clone()));
        ring
    }))
}
