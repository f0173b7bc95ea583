//! From the user's elements to the positions of each piece, and back.

use polystair_core::internal::memory::{collect, try_collect};
use polystair_core::{Error, Result};
use polystair_field::internal::{Buffer, Element, Engine, Word, WordRing, family};
use polystair_lattice::LowerSet;

use super::algebra::{Algebra, WholeShape};
use super::substitution::substitute;
use crate::truncated::{SeriesMethod, SeriesRecipe};

/// What is computed from the first argument, or from the first and the last.
#[derive(Clone, Copy)]
pub(super) enum Function {
    Product,
    Quotient,
    Inverse,
    Exp,
    Log,
    Sqrt,
    Power(u64),
}

impl Function {
    fn on<W: Word>(self, algebra: &Algebra<W>, f: &[W], last: &[W]) -> Result<Buffer<W>> {
        match self {
            Self::Product => algebra.mul(f, last),
            Self::Quotient => algebra.quotient(f, last),
            Self::Inverse => algebra.inverse(f),
            Self::Exp => algebra.exp(f),
            Self::Log => algebra.log(f),
            Self::Sqrt => algebra.sqrt(f),
            Self::Power(exponent) => algebra.pow(f, exponent),
        }
    }
}

/// The operations that multiply, on one type of words. Lengths have been checked.
#[derive(Debug)]
pub(super) struct WordSeriesRing<W> {
    pub(super) method: SeriesMethod,
    len: usize,
    pieces: Vec<Algebra<W>>,
}

family!(pub(super) WordSeriesRings: WordSeriesRing);

impl<W: Word> WordSeriesRing<W> {
    pub(super) fn new(k: &WordRing<W>, shape: &LowerSet, method: SeriesMethod) -> Result<Self> {
        let whole = WholeShape::new(shape);
        let recipe = SeriesRecipe::choose(k, shape, method)?;
        let on_empty_shape = if method == SeriesMethod::Auto { SeriesMethod::Schoolbook } else { method };
        let method = recipe.method().unwrap_or(on_empty_shape);
        let pieces = collect(recipe.build(k, shape)?.into_iter().map(|piece| Algebra::new(k, whole.clone(), piece)))?;
        Ok(Self { method, len: shape.len(), pieces })
    }

    fn on_each_piece<E: Element>(
        &self,
        engine: &Engine<E, W>,
        arguments: &[&[E]],
        work: impl Fn(&Algebra<W>, &[&[W]]) -> Result<Buffer<W>>,
    ) -> Result<Vec<E>> {
        let mut words = try_collect(arguments.iter().map(|argument| engine.encode(argument)))?;
        let mut result = Buffer::default();
        for (index, algebra) in self.pieces.iter().enumerate() {
            let own = try_collect(words.iter().map(|words| algebra.import(words)))?;
            // No more copies are alive during a product than have to be.
            if index + 1 == self.pieces.len() {
                words.clear();
            }
            let series = work(algebra, &collect(own.iter().map(|words| &**words))?)?;
            drop(own);
            algebra.export(&series, engine.ring().regrow(&mut result, self.len)?);
        }
        engine.decode(&result)
    }

    pub(super) fn apply<E: Element>(
        &self,
        engine: &Engine<E, W>,
        function: Function,
        arguments: &[&[E]],
    ) -> Result<Vec<E>> {
        match (&self.pieces[..], arguments) {
            // One piece in the caller's order needs no copies and no lists.
            ([algebra], [f, rest @ ..]) if algebra.piece.order.is_none() => {
                engine.decode(&engine.with_words(f, |f| match rest {
                    [last] => engine.with_words(last, |last| function.on(algebra, f, last)),
                    _ => function.on(algebra, f, f),
                })?)
            }
            _ => self.on_each_piece(engine, arguments, |algebra, words| {
                function.on(algebra, words[0], words[words.len() - 1])
            }),
        }
    }

    pub(super) fn substitute<E: Element>(
        &self,
        engine: &Engine<E, W>,
        shape: &LowerSet,
        f: &[E],
        series: &[&[E]],
    ) -> Result<Vec<E>> {
        let f = engine.encode(f)?;
        self.on_each_piece(engine, series, |algebra, series| {
            if series.iter().any(|series| series[0] != W::ZERO) {
                return Err(Error::WrongConstantTerm { operation: "a series to substitute", expected: 0 });
            }
            if shape.is_empty() { algebra.constant(W::ZERO) } else { substitute(algebra, shape, &f, series) }
        })
    }
}
