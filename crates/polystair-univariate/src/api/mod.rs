//! The public functions and plans: they check sizes, and convert between the user's elements and words.

/// Encodes the named slices, evaluates `$body` with `$k` as the backend, and decodes the words that it gives.
/// Further names after a semicolon are single elements. The first slice may be marked if the result is `linear` in it.
macro_rules! on_words {
    ($ring:ty, |$k:ident, linear $first:ident $(, $slice:ident)* $(; $($element:ident),*)?| $body:expr) => {
        polystair_field::internal::with_engine!($ring, $k.engine(), |engine| {
            let $first = $crate::api::encode(engine.linear(), $first)?;
            $(let $slice = $crate::api::encode(engine, $slice)?;)*
            $($(let $element = engine.coordinate($element, 0);)*)?
            let $k = engine.ring();
            engine.linear().decode(&$body)
        })
    };
    ($ring:ty, |$k:ident $(, $slice:ident)* $(; $($element:ident),*)?| $body:expr) => {
        polystair_field::internal::with_engine!($ring, $k.engine(), |engine| {
            $(let $slice = $crate::api::encode(engine, $slice)?;)*
            $($(let $element = engine.coordinate($element, 0);)*)?
            let $k = engine.ring();
            engine.decode(&$body)
        })
    };
}

pub(crate) mod calculus;
pub(crate) mod composition;
pub(crate) mod division;
pub(crate) mod modulus;
pub(crate) mod ntt;
pub(crate) mod points;
pub(crate) mod products;
pub(crate) mod series;
pub(crate) mod tree;

use polystair_core::Result;
use polystair_core::internal::check_limit;
use polystair_core::limits::MAX_TERMS;
use polystair_field::internal::{Buffer, Engine, Word};

/// What an element of any ring is.
trait Element: Copy + std::fmt::Debug + Default + Send + Sync + 'static {}
impl<E: Copy + std::fmt::Debug + Default + Send + Sync + 'static> Element for E {}

fn check_terms(len: usize) -> Result<()> {
    check_limit("terms", len, MAX_TERMS)
}

fn encode<E: Element, W: Word>(engine: &Engine<E, W>, elements: &[E]) -> Result<Buffer<W>> {
    check_terms(elements.len())?;
    engine.encode(elements)
}
