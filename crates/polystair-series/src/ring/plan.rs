//! From the user's elements to the positions of each piece, and back.

use polystair_core::{Error, Result};
use polystair_field::internal::{Buffer, Engine, Word};
use polystair_lattice::LowerSet;

use super::algebra::Algebra;
use super::substitution::substitute;
use crate::truncated::{self, SeriesMethod};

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

/// The operations that multiply, for any type of words. Lengths have been checked.
pub(super) trait Plan<E>: Send + Sync {
    fn method(&self) -> SeriesMethod;
    fn apply(&self, function: Function, arguments: &[&[E]]) -> Result<Vec<E>>;
    fn substitute(&self, shape: &LowerSet, f: &[E], series: &[&[E]]) -> Result<Vec<E>>;
}

pub(super) struct OnWords<E, W> {
    engine: Engine<E, W>,
    method: SeriesMethod,
    len: usize,
    pieces: Vec<Algebra<W>>,
}

impl<E: Copy + Default + Send + Sync, W: Word> OnWords<E, W> {
    pub(super) fn new(engine: &Engine<E, W>, shape: &LowerSet, method: SeriesMethod) -> Result<Self> {
        let (method, pieces) = truncated::plan(engine.ring(), shape, method)?;
        let pieces = pieces.into_iter().map(|piece| Algebra::new(engine.ring(), shape, piece)).collect();
        Ok(Self { engine: engine.clone(), method, len: shape.len(), pieces })
    }

    fn on_each_piece(
        &self,
        arguments: &[&[E]],
        work: impl Fn(&Algebra<W>, &[&[W]]) -> Result<Buffer<W>>,
    ) -> Result<Vec<E>> {
        let run = |algebra: &Algebra<W>, words: Vec<Buffer<W>>| {
            work(algebra, &words.iter().map(|words| &**words).collect::<Vec<_>>())
        };
        let mut words = arguments.iter().map(|argument| self.engine.encode(argument)).collect::<Result<Vec<_>>>()?;
        if let [algebra] = &self.pieces[..]
            && algebra.piece.order.is_none()
        {
            return self.engine.decode(&run(algebra, words)?);
        }
        let mut result = Buffer::default();
        for (index, algebra) in self.pieces.iter().enumerate() {
            let own = words.iter().map(|words| algebra.import(words)).collect::<Result<_>>()?;
            // No more copies are alive during a product than have to be.
            if index + 1 == self.pieces.len() {
                words.clear();
            }
            let series = run(algebra, own)?;
            algebra.export(&series, result.scratch(self.len)?);
        }
        self.engine.decode(&result)
    }
}

impl<E: Copy + Default + Send + Sync, W: Word> Plan<E> for OnWords<E, W> {
    fn method(&self) -> SeriesMethod {
        self.method
    }

    fn apply(&self, function: Function, arguments: &[&[E]]) -> Result<Vec<E>> {
        self.on_each_piece(arguments, |algebra, words| {
            let (f, last) = (words[0], words[words.len() - 1]);
            match function {
                Function::Product => algebra.mul(f, last),
                Function::Quotient => algebra.quotient(f, last),
                Function::Inverse => algebra.inverse(f),
                Function::Exp => algebra.exp(f),
                Function::Log => algebra.log(f),
                Function::Sqrt => algebra.sqrt(f),
                Function::Power(exponent) => algebra.pow(f, exponent),
            }
        })
    }

    fn substitute(&self, shape: &LowerSet, f: &[E], series: &[&[E]]) -> Result<Vec<E>> {
        let f = self.engine.encode(f)?;
        self.on_each_piece(series, |algebra, series| {
            if series.iter().any(|series| series[0] != W::ZERO) {
                return Err(Error::WrongConstantTerm { operation: "a series to substitute", expected: 0 });
            }
            if shape.is_empty() { algebra.constant(W::ZERO) } else { substitute(algebra, shape, &f, series) }
        })
    }
}
