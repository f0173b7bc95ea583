//! A backend together with the conversions between its words and the user's elements.

use std::fmt;
use std::sync::Arc;

use polystair_core::Result;

use crate::backend::Backend;
use crate::buffer::{Buffer, build_vec};
use crate::parallel;
use crate::word::Word;

/// Conversions on the calling thread. An element is one word for each coordinate.
pub(crate) trait Codec<E, W>: Send + Sync {
    fn coordinates(&self) -> usize {
        1
    }

    fn encode(&self, elements: &[E], coordinate: usize, words: &mut [W]);
    /// Coordinate `i` of element `j` is `words[i·stride + j]`.
    fn decode(&self, words: &[W], stride: usize, elements: &mut [E]);
}

/// A backend on words `W` for elements `E`. Cheap to clone.
///
/// A slice of elements becomes a plane of words for each coordinate, one plane after the other.
pub struct Engine<E, W> {
    backend: Backend<W>,
    codec: Arc<dyn Codec<E, W>>,
    linear: Option<Arc<Self>>,
}

/// An [`Engine`] of any word type. `N` is the ring's native word.
#[derive(Clone, Debug)]
pub enum AnyEngine<E, N> {
    /// An odd modulus below 2^31.
    Bits32(Engine<E, u32>),
    /// Another modulus below 2^64.
    Bits64(Engine<E, u64>),
    /// A prime below 2^256.
    Bits256(Engine<E, [u64; 4]>),
    /// A prime below 2^384.
    Bits384(Engine<E, [u64; 6]>),
    /// Any other field.
    Native(Engine<E, N>),
}

impl<E: Copy + Default + Send + Sync, W: Word> Engine<E, W> {
    pub(crate) fn new(backend: Backend<W>, codec: impl Codec<E, W> + 'static) -> Self {
        Self { backend, codec: Arc::new(codec), linear: None }
    }

    /// With a cheaper codec for [`linear`](Self::linear).
    pub(crate) fn with_linear(self, codec: impl Codec<E, W> + 'static) -> Self {
        Self { linear: Some(Arc::new(Self::new(self.backend.clone(), codec))), ..self }
    }

    /// An engine whose words are the elements times a fixed unit of the prime ring. A map that is linear in an argument
    /// takes that argument and gives its result through it, which saves leaving and entering Montgomery's form.
    pub fn linear(&self) -> &Self {
        self.linear.as_deref().unwrap_or(self)
    }

    /// The backend.
    pub fn ring(&self) -> &Backend<W> {
        &self.backend
    }

    pub(crate) fn codec(&self) -> &dyn Codec<E, W> {
        &*self.codec
    }

    /// The number of words to an element. It is 1 unless this is the prime engine of an extension.
    pub fn coordinates(&self) -> usize {
        self.codec.coordinates()
    }

    /// One coordinate of one element.
    pub fn coordinate(&self, element: E, index: usize) -> W {
        let mut word = [W::ZERO];
        self.codec.encode(&[element], index, &mut word);
        word[0]
    }

    /// The element of a word, where an element has one coordinate.
    pub fn element(&self, word: W) -> E {
        let mut element = [E::default()];
        self.codec.decode(&[word], 1, &mut element);
        element[0]
    }

    /// One plane of `elements`, and then zeros up to `len`.
    pub fn encode_padded(&self, elements: &[E], coordinate: usize, len: usize) -> Result<Buffer<W>> {
        Buffer::build(len, |start, words| {
            let elements = elements.get(start..).unwrap_or_default();
            let count = elements.len().min(words.len());
            self.codec.encode(&elements[..count], coordinate, &mut words[..count]);
        })
    }

    /// The planes of `elements`.
    pub fn encode(&self, elements: &[E]) -> Result<Buffer<W>> {
        let len = elements.len();
        Buffer::build(len.saturating_mul(self.coordinates()), |mut start, mut words| {
            while let Some(part) =
                words.split_off_mut(..words.len().min(len - start % len)).filter(|part| !part.is_empty())
            {
                self.codec.encode(&elements[start % len..][..part.len()], start / len, part);
                start += part.len();
            }
        })
    }

    /// The elements of the planes.
    pub fn decode(&self, words: &[W]) -> Result<Vec<E>> {
        let len = words.len() / self.coordinates();
        build_vec(len, E::default(), |start, elements| self.codec.decode(&words[start..], len, elements))
    }

    /// Overwrites `elements` with those of the planes.
    pub fn decode_into(&self, words: &[W], elements: &mut [E]) {
        let len = elements.len();
        parallel::for_each_piece(elements, |start, elements| self.codec.decode(&words[start..], len, elements));
    }
}

impl<E, W: Clone> Clone for Engine<E, W> {
    fn clone(&self) -> Self {
        Self { backend: self.backend.clone(), codec: self.codec.clone(), linear: self.linear.clone() }
    }
}

impl<E, W: fmt::Debug> fmt::Debug for Engine<E, W> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.backend.fmt(formatter)
    }
}
