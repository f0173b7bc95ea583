//! From the user's elements to the positions of each piece, and back.

use polystair_core::{Error, Result};
use polystair_field::internal::{Buffer, Engine, Word};
use polystair_lattice::LowerSet;

use super::algebra::{Algebra, WholeShape};
use super::substitution::substitute;
use crate::memory::{collect, try_collect};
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
        let (k, whole) = (engine.ring(), WholeShape::new(shape));
        let recipe = SeriesRecipe::choose(k, shape, method)?;
        let on_empty_shape = if method == SeriesMethod::Auto { SeriesMethod::Schoolbook } else { method };
        let method = recipe.method().unwrap_or(on_empty_shape);
        let pieces = collect(recipe.build(k, shape)?.into_iter().map(|piece| Algebra::new(k, whole.clone(), piece)))?;
        Ok(Self { engine: engine.clone(), method, len: shape.len(), pieces })
    }

    fn on_each_piece(
        &self,
        arguments: &[&[E]],
        work: impl Fn(&Algebra<W>, &[&[W]]) -> Result<Buffer<W>>,
    ) -> Result<Vec<E>> {
        let run =
            |algebra: &Algebra<W>, words: Vec<Buffer<W>>| work(algebra, &collect(words.iter().map(|words| &**words))?);
        let mut words = try_collect(arguments.iter().map(|argument| self.engine.encode(argument)))?;
        if let [algebra] = &self.pieces[..]
            && algebra.piece.order.is_none()
        {
            return self.engine.decode(&run(algebra, words)?);
        }
        let mut result = Buffer::default();
        for (index, algebra) in self.pieces.iter().enumerate() {
            let own = try_collect(words.iter().map(|words| algebra.import(words)))?;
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
