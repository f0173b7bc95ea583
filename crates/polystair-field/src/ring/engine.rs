//! A ring on words, together with the conversions between its words and the user's elements.

use std::fmt;
use std::sync::{Arc, OnceLock};

use polystair_core::Result;

use crate::codec::Codec;
use crate::memory::{Buffer, build_vec};
use crate::parallel;
use crate::word::Word;
use crate::word_ring::WordRing;

/// What an element of any ring is.
pub trait Element: Copy + fmt::Debug + Default + Send + Sync + 'static {}
impl<E: Copy + fmt::Debug + Default + Send + Sync + 'static> Element for E {}

/// A ring on words `W` for elements `E`. Cheap to clone.
///
/// A slice of elements becomes a plane of words for each coordinate, one plane after the other.
pub struct Engine<E, W> {
    ring: WordRing<W>,
    codec: Arc<dyn Codec<E, W>>,
    linear: Option<Arc<Self>>,
    integer_inverses: Arc<OnceLock<Vec<E>>>,
}

/// An [`Engine`] of any word type. `N` is the ring's native word.
#[derive(Clone, Debug)]
pub enum AnyEngine<E, N> {
    /// An odd modulus below 2^31.
    Bits32(Engine<E, u32>),
    /// Another modulus below 2^64.
    Bits64(Engine<E, u64>),
    /// Another below 2^256.
    Bits256(Engine<E, [u64; 4]>),
    /// Another below 2^384.
    Bits384(Engine<E, [u64; 6]>),
    /// Any other ring.
    Native(Engine<E, N>),
}

impl<E: Copy + Default + Send + Sync, W: Word> Engine<E, W> {
    pub(crate) fn new(ring: WordRing<W>, codec: impl Codec<E, W> + 'static) -> Self {
        Self { ring, codec: Arc::new(codec), linear: None, integer_inverses: Arc::default() }
    }

    /// With a cheaper codec for [`linear`](Self::linear).
    pub(crate) fn with_linear(self, codec: impl Codec<E, W> + 'static) -> Self {
        Self { linear: Some(Arc::new(Self::new(self.ring.clone(), codec))), ..self }
    }

    /// An engine whose words are the elements times a fixed unit of the prime ring. A map that is linear in an argument
    /// takes that argument and gives its result through it, which saves leaving and entering Montgomery's form.
    pub fn linear(&self) -> &Self {
        self.linear.as_deref().unwrap_or(self)
    }

    /// The ring on words.
    pub fn ring(&self) -> &WordRing<W> {
        &self.ring
    }

    pub(crate) fn codec(&self) -> &Arc<dyn Codec<E, W>> {
        &self.codec
    }

    /// The number of words to an element. It is 1 unless this is the prime engine of an extension.
    pub fn coordinates(&self) -> usize {
        self.codec.coordinates()
    }

    /// One coordinate of one element.
    pub fn coordinate(&self, element: E, index: usize) -> W {
        self.codec.coordinate(element, index)
    }

    /// The element of a word, where an element has one coordinate.
    pub fn element(&self, word: W) -> E {
        let mut element = [E::default()];
        self.codec.decode(&[word], 1, &mut element);
        element[0]
    }

    /// The [`first_integer_inverses`](crate::internal::Backend::first_integer_inverses) as elements. Those have one coordinate.
    pub fn integer_inverses(&self) -> Result<&[E]> {
        if let Some(inverses) = self.integer_inverses.get() {
            return Ok(inverses);
        }
        let inverses = self.decode(self.ring.first_integer_inverses()?)?;
        Ok(self.integer_inverses.get_or_init(|| inverses))
    }

    /// One plane of `elements` at the start of `room ≥ elements.len()` words of scratch.
    pub fn encode_within(&self, elements: &[E], coordinate: usize, room: usize) -> Result<Buffer<W>> {
        let mut words = self.ring.scratch(room)?;
        self.encode_plane(elements, coordinate, &mut words[..elements.len()]);
        Ok(words)
    }

    /// The planes of `elements`.
    pub fn encode(&self, elements: &[E]) -> Result<Buffer<W>> {
        let mut words = self.ring.scratch(elements.len().saturating_mul(self.coordinates()))?;
        for (coordinate, plane) in words.chunks_mut(elements.len().max(1)).enumerate() {
            self.encode_plane(elements, coordinate, plane);
        }
        Ok(words)
    }

    /// Writes the planes of a few elements, on the calling thread.
    pub fn encode_into(&self, elements: &[E], words: &mut [W]) {
        let planes = words.chunks_mut(elements.len().max(1)).enumerate();
        planes.for_each(|(coordinate, plane)| self.codec.encode(elements, coordinate, plane));
    }

    /// Writes a few elements from planes that lie `stride` words apart, on the calling thread.
    pub fn decode_planes(&self, words: &[W], stride: usize, elements: &mut [E]) {
        self.codec.decode(words, stride, elements);
    }

    fn encode_plane(&self, elements: &[E], coordinate: usize, words: &mut [W]) {
        parallel::for_each_piece(words, |start, to| self.codec.encode(&elements[start..][..to.len()], coordinate, to));
    }

    /// Calls `work` on the words of elements of one coordinate. They are copied only if they have to be.
    pub fn with_words<R>(&self, elements: &[E], work: impl FnOnce(&[W]) -> Result<R>) -> Result<R> {
        let as_they_are = self.codec.as_words(elements);
        self.ring.with_scratch(if as_they_are.is_some() { 0 } else { elements.len() }, |words| {
            self.encode_plane(elements, 0, words);
            work(as_they_are.unwrap_or(words))
        })
    }

    /// `len` elements of one coordinate, whose words `write` gives. It writes to the result itself if it can.
    pub fn produce(&self, len: usize, write: impl FnOnce(&mut [W]) -> Result<()>) -> Result<Vec<E>> {
        if self.codec.as_words_mut(&mut []).is_none() {
            return self.ring.with_scratch(len, |words| write(words).and_then(|()| self.decode(words)));
        }
        let mut elements = build_vec(len, E::default(), |_, _| ())?;
        write(self.codec.as_words_mut(&mut elements).expect("words are elements")).map(|()| elements)
    }

    /// As [`produce`](Self::produce), by calls of `write(start, piece)`.
    pub fn produce_by_pieces(&self, len: usize, write: impl Fn(usize, &mut [W]) + Sync + Send) -> Result<Vec<E>> {
        if self.codec.as_words_mut(&mut []).is_none() {
            return self.decode(&self.ring.build(len, write)?);
        }
        build_vec(len, E::default(), |start, piece| {
            write(start, self.codec.as_words_mut(piece).expect("words are elements"))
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
        let (linear, integer_inverses) = (self.linear.clone(), self.integer_inverses.clone());
        Self { ring: self.ring.clone(), codec: self.codec.clone(), linear, integer_inverses }
    }
}

impl<E, W: fmt::Debug> fmt::Debug for Engine<E, W> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.ring.fmt(formatter)
    }
}
