//! A name for a type that is generic over words, so that one holder can keep it for whichever word a ring has.

use crate::word::Word;

/// A type for each word. `family!` declares one.
pub trait Family: 'static {
    /// The type for words `W`.
    type Member<W: Word>: Send + Sync + 'static;
}

/// Nothing, for every word.
impl Family for () {
    type Member<W: Word> = ();
}

/// `family!(Reducers: Reducer)` declares `Reducers` as the [`Family`] of the types `Reducer<W>`.
#[doc(hidden)]
#[macro_export]
macro_rules! family {
    ($visibility:vis $name:ident: $member:ident) => {
        #[derive(Debug)]
        $visibility enum $name {}

        impl $crate::internal::Family for $name {
            type Member<W: $crate::internal::Word> = $member<W>;
        }
    };
}
