//! Saving and loading a plan. `docs/formats.md` specifies the stream, and it must never change.

use std::io;
use std::sync::Arc;

use polystair_core::internal::stream::{Content, Reader, Writer};
use polystair_core::limits::MAX_TERMS;
use polystair_core::{Error, Result};
use polystair_field::Ring;
use polystair_field::internal::{
    Buffer, Elements, Engine, RingName, Word, new_plan, read_elements, with_plan, write_elements,
};
use polystair_lattice::LowerSet;
use polystair_lattice::internal::{read_set, write_set};

use super::points::Points;
use super::reshaping::Reshaping;
use super::{AnyEvaluator, PointSet, PointSetMethod, PointSetOptions};

/// The stored number of a method is its place here. A later one stands for `Auto`.
const METHODS: [PointSetMethod; 4] =
    [PointSetMethod::Auto, PointSetMethod::Direct, PointSetMethod::QuasiReduction, PointSetMethod::Reshaping];

/// The kinds of tables that may follow the points. A release that changes the tables gives them a new number.
const NO_TABLES: usize = 0;
const RESHAPING_TABLES: usize = 1;

/// The entries to pay for in a plan by this method, beside one for each term and each point. A tree of quasi-reductions
/// is not saved, and building it takes kilobytes for each of those.
fn unsaved_entries(method: PointSetMethod, shape: &LowerSet, points: usize) -> usize {
    if method == PointSetMethod::QuasiReduction { (shape.len() + points).saturating_mul(256) } else { 0 }
}

impl<K: Ring> PointSet<K> {
    /// Writes the plan: its ring, its shape, its points, and the tables of [`PointSetMethod::Reshaping`]. Any processor
    /// and any later release can [`load`](Self::load) it.
    ///
    /// The tables go out as polynomials, one at a time, so they take less room than in memory and no copy is made. The
    /// destination needs no buffer, and is flushed. The time is that of a few evaluations.
    ///
    /// # Errors
    ///
    /// `Io` if the destination fails. What it has received by then is refused by `load`.
    ///
    /// ```
    /// # use polystair_multipoint::{LowerSet, PointSet, Zmod};
    /// let k = Zmod::new(101)?;
    /// let plan = PointSet::new(&k, &LowerSet::total_degree(2, 1)?, &[[2, 3], [4, 5]])?;
    /// let mut file = Vec::new();
    /// plan.save(&mut file)?;
    /// assert_eq!(PointSet::load(&k, &file[..])?.evaluate(&[0, 1, 1])?, [5, 9]);
    /// # Ok::<(), polystair_core::Error>(())
    /// ```
    pub fn save(&self, mut destination: impl io::Write) -> Result<()> {
        Writer::save(&mut destination, Content::PointSet, |writer| self.write(writer))
    }

    /// Reads the next plan that [`save`](Self::save) has written, and no byte after it.
    ///
    /// Tables of reshaping are transformed for this processor, in the time of a few evaluations. A plan by another
    /// method is built again, as is one whose tables this release does not know. It then gets the default cap on its
    /// memory, and [`PointSetMethod::Auto`] if its own method would pass that.
    ///
    /// Checksums find damage, but not forgery: whoever can write the file decides what the plan computes.
    ///
    /// # Errors
    ///
    /// `WrongContent`, `LaterVersion`, `CutShort` and `Damaged` for the bytes themselves, `WrongRing` if they belong to
    /// another ring, and `Io` if the source fails.
    pub fn load(k: &K, mut source: impl io::Read) -> Result<Self> {
        Self::load_from(k, &mut source)
    }

    fn write(&self, writer: &mut Writer<'_>) -> Result<()> {
        let k = &self.base;
        RingName::of(k).write(writer)?;
        write_set(writer, &self.shape)?;
        writer.number(self.len)?;
        write_elements(writer, k, &self.columns, k.elements().degree())?;
        writer.pay_for(self.shape.len() + self.len)?;
        writer.number(METHODS.iter().position(|&method| method == self.method()).unwrap_or(0))?;
        writer.pay_for(unsaved_entries(self.method(), &self.shape, self.len))?;
        with_plan!(K, &self.plan, |engine, evaluator| match evaluator.as_reshaping().filter(|plan| plan.has_tables()) {
            None => writer.number(NO_TABLES),
            Some(plan) => {
                writer.number(RESHAPING_TABLES)?;
                plan.write(writer, &RingWords { k, engine })
            }
        })
    }

    fn load_from(k: &K, source: &mut dyn io::Read) -> Result<Self> {
        // Nothing is built again before the whole stream has been verified.
        match Reader::load(source, Content::PointSet, |reader| Self::read(reader, k))? {
            Loaded::Plan(plan) => Ok(plan),
            Loaded::Problem { shape, len, columns, method } => {
                let build = |options| Self::from_columns(k, &shape, len, columns.clone(), options);
                match build(PointSetOptions::new().method(method)) {
                    Err(Error::MemoryLimit { .. } | Error::CompositeModulus { .. }) => build(PointSetOptions::new()),
                    plan => plan,
                }
            }
        }
    }

    fn read(reader: &mut Reader<'_>, k: &K) -> Result<Loaded<K>> {
        RingName::read(reader)?.check(k)?;
        let (shape, len) = (read_set(reader)?, reader.number_in(0..=MAX_TERMS, "there are too many points")?);
        let mut columns = Vec::new();
        read_elements(reader, k, len.saturating_mul(shape.vars()), k.elements().degree(), &mut columns)?;
        columns.shrink_to_fit();
        reader.pay_for(shape.len() + len)?;
        let (columns, method) = (Arc::new(columns), METHODS.get(reader.number()?).copied().unwrap_or_default());
        reader.pay_for(unsaved_entries(method, &shape, len))?;
        match reader.number()? {
            NO_TABLES => {}
            RESHAPING_TABLES => {
                let plan = new_plan!(K, Self::engine_for(k, &columns), |engine| {
                    let points = Points::encode(engine, len, &columns)?;
                    let plan = Reshaping::read(reader, &RingWords { k, engine }, engine.ring(), &shape, &points)?;
                    Box::new(plan) as AnyEvaluator<_>
                });
                return Ok(Loaded::Plan(Self { base: k.clone(), shape, len, columns, plan }));
            }
            _ => reader.skip_rest()?,
        }
        Ok(Loaded::Problem { shape, len, columns, method })
    }
}

enum Loaded<K: Ring> {
    Plan(PointSet<K>),
    /// What a plan has to be built from.
    Problem {
        shape: LowerSet,
        len: usize,
        columns: Arc<Vec<K::Elem>>,
        method: PointSetMethod,
    },
}

/// Words as the bytes of the elements that they stand for.
pub(super) trait WordBytes<W> {
    fn write(&self, writer: &mut Writer<'_>, words: &[W]) -> Result<()>;
    /// Memory is taken as the bytes arrive.
    fn read(&self, reader: &mut Reader<'_>, len: usize) -> Result<Buffer<W>>;
}

/// The words of an engine are whole elements, or those of the prime field, which have one coordinate.
struct RingWords<'a, K: Ring, W> {
    k: &'a K,
    engine: &'a Engine<K::Elem, W>,
}

impl<K: Ring, W: Word> RingWords<'_, K, W> {
    fn coordinates(&self) -> usize {
        self.k.elements().degree() / self.engine.coordinates()
    }
}

impl<K: Ring, W: Word> WordBytes<W> for RingWords<'_, K, W> {
    fn write(&self, writer: &mut Writer<'_>, words: &[W]) -> Result<()> {
        let planes = self.engine.ring().padded(words, words.len() * self.engine.coordinates())?;
        write_elements(writer, self.k, &self.engine.decode(&planes)?, self.coordinates())
    }

    fn read(&self, reader: &mut Reader<'_>, len: usize) -> Result<Buffer<W>> {
        let mut elements = Vec::new();
        read_elements(reader, self.k, len, self.coordinates(), &mut elements)?;
        self.engine.encode_within(&elements, 0, len)
    }
}
