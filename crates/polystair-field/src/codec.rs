//! The way between the user's elements and a backend's words.

use crate::word::Word;

/// Conversions on the calling thread, which allocate nothing. An element is one word for each coordinate.
pub(crate) trait Codec<E, W: Word>: Send + Sync {
    fn coordinates(&self) -> usize {
        1
    }

    fn encode(&self, elements: &[E], coordinate: usize, words: &mut [W]);
    /// Coordinate `i` of element `j` is `words[i·stride + j]`.
    fn decode(&self, words: &[W], stride: usize, elements: &mut [E]);

    /// The elements themselves, if they are canonical words as they stand.
    fn as_words<'a>(&self, _elements: &'a [E]) -> Option<&'a [W]> {
        None
    }

    /// The elements as room for words, if words are elements as they stand.
    fn as_words_mut<'a>(&self, _elements: &'a mut [E]) -> Option<&'a mut [W]> {
        None
    }

    /// One coordinate of one element.
    fn coordinate(&self, element: E, index: usize) -> W {
        let mut word = [W::ZERO];
        self.encode(&[element], index, &mut word);
        word[0]
    }
}
