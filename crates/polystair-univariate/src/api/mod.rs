//! The public functions and plans: they check sizes, and convert between the user's elements and words.

/// Takes the named slices to words, evaluates `$body` with `$k` as the ring on words, and takes the result back.
///
/// The body gives its result, or writes the `$len` words of `$out` if the call ends with `=> out[len]`. Names after a
/// semicolon are single elements. The first slice may be marked if the result is `linear` in it.
macro_rules! on_words {
    ($ring:ty, |$k:ident, linear $first:ident $(, $slice:ident)* $(; $($element:ident),*)?| $($rest:tt)*) => {
        polystair_field::internal::with_engine!($ring, $k.engine(), |engine| {
            $($(let $element = engine.coordinate($element, 0);)*)?
            let ($k, linear) = (engine.ring(), engine.linear());
            on_words!(@words linear, [linear $first $(, engine $slice)*] $($rest)*)
        })
    };
    ($ring:ty, |$k:ident $(, $slice:ident)* $(; $($element:ident),*)?| $($rest:tt)*) => {
        polystair_field::internal::with_engine!($ring, $k.engine(), |engine| {
            $($(let $element = engine.coordinate($element, 0);)*)?
            let $k = engine.ring();
            on_words!(@words engine, [$(engine $slice),*] $($rest)*)
        })
    };
    (@words $result:ident, [$engine:ident $slice:ident $(, $engines:ident $slices:ident)*] $($rest:tt)*) => {{
        $crate::api::check_terms($slice.len())?;
        $engine.with_words($slice, |$slice| on_words!(@words $result, [$($engines $slices),*] $($rest)*))
    }};
    (@words $result:ident, [] $body:expr => $out:ident[$len:expr]) => {
        $result.produce($len, |$out| $body)
    };
    (@words $result:ident, [] $body:expr) => {
        $result.decode(&$body)
    };
}

mod bits;
pub(crate) mod calculus;
pub(crate) mod composition;
pub(crate) mod division;
pub(crate) mod euclid;
pub(crate) mod factoring;
pub(crate) mod modulus;
pub(crate) mod newton;
pub(crate) mod ntt;
pub(crate) mod points;
pub(crate) mod products;
pub(crate) mod series;
mod short;
pub(crate) mod tree;
pub(crate) mod watched;

use polystair_core::Result;
use polystair_core::internal::check_limit;
use polystair_core::limits::MAX_TERMS;
use polystair_field::Ring;
use polystair_field::internal::{Buffer, Element, Engine, Word};

#[inline]
fn check_terms(len: usize) -> Result<()> {
    check_limit("terms", len, MAX_TERMS)
}

fn encode<E: Element, W: Word>(engine: &Engine<E, W>, elements: &[E]) -> Result<Buffer<W>> {
    check_terms(elements.len())?;
    engine.encode(elements)
}

/// A polynomial without the zeros on top, as far as they are reduced.
fn significant<'a, K: Ring>(k: &K, f: &'a [K::Elem]) -> &'a [K::Elem] {
    let zero = k.zero();
    &f[..f.iter().rposition(|&coefficient| coefficient != zero).map_or(0, |top| top + 1)]
}

/// A result without its zeros on top.
fn normalized<K: Ring>(k: &K, f: Result<Vec<K::Elem>>) -> Result<Vec<K::Elem>> {
    let mut f = f?;
    f.truncate(significant(k, &f).len());
    Ok(f)
}
