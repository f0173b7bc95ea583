//! Sets as bytes: the blocks of the diagram, each after its slices. `docs/formats.md` specifies them.

use polystair_core::Result;
use polystair_core::internal::memory::push;
use polystair_core::internal::stream::{Reader, Writer};
use polystair_core::limits::{MAX_TERMS, MAX_VARS};

use crate::LowerSet;
use crate::builder::Builder;
use crate::diagram::{Diagram, Id, RunEnd, TERMINAL};
use crate::subset::slices_are_nested;

/// Writes a set, in a few bytes for each run of its diagram.
pub fn write_set(writer: &mut Writer<'_>, set: &LowerSet) -> Result<()> {
    let diagram = set.diagram();
    writer.number(set.vars())?;
    writer.number(crate::block::block_count(set))?;
    for block in TERMINAL + 1..=diagram.last() {
        writer.number(diagram.level(block) - 1)?;
        writer.number(diagram.edges(block).len())?;
        for edge in diagram.edges(block) {
            writer.number((edge.end - edge.start) as usize)?;
            writer.number(edge.slice as usize)?;
        }
    }
    Ok(())
}

/// Reads a set, and proves that it is a lower set.
pub fn read_set(reader: &mut Reader<'_>) -> Result<LowerSet> {
    let vars = reader.number_in(0..=MAX_VARS, "the shape has too many variables")?;
    let blocks = reader.number_in(0..=MAX_TERMS, "the shape has too many blocks")?;
    if blocks == 0 {
        return Ok(LowerSet::empty(vars));
    }
    let (mut diagram, mut runs) = (Diagram::new(), Vec::new());
    for _ in 1..blocks {
        let variable = reader.number()?;
        reader.require(variable < vars, "a block of the shape lies in no variable")?;
        read_runs(reader, &diagram, variable, &mut runs)?;
        reader.require(diagram.run_count() + runs.len() <= 2 * MAX_TERMS, "the shape has too many runs")?;
        diagram.push(variable + 1, &runs)?;
    }
    reader.require(slices_are_nested(&diagram)?, "the shape is not a lower set")?;
    // The format leaves the order of the blocks open, and equal sets need the same.
    let mut builder = Builder::new();
    let root = builder.import_all(&diagram)?[diagram.last() as usize];
    builder.finish(vars, root)
}

/// The runs of the next block, which is cut along `variable`.
fn read_runs(reader: &mut Reader<'_>, diagram: &Diagram, variable: usize, runs: &mut Vec<RunEnd>) -> Result<()> {
    let (mut end, mut terms, mut terms_before) = (0, 0_usize, usize::MAX);
    runs.clear();
    for _ in 0..reader.number()? {
        let count = reader.number_in(1..=MAX_TERMS, "a run of the shape is empty or too long")?;
        let slice = reader.number_in(0..=diagram.last() as usize, "a slice of the shape is no earlier block")? as Id;
        reader.require(diagram.level(slice) <= variable, "a slice of the shape is not in earlier variables")?;
        reader.require(diagram.terms(slice) < terms_before, "the slices of the shape do not shrink")?;
        terms_before = diagram.terms(slice);
        terms = terms.saturating_add(count.saturating_mul(terms_before));
        reader.require(terms <= MAX_TERMS, "the shape has too many terms")?;
        end += count as u32;
        push(runs, RunEnd { end, slice })?;
    }
    reader.require(end >= 2, "a block of the shape has fewer than two slices")
}

#[cfg(feature = "serde")]
mod with_serde {
    use polystair_core::internal::stream::{Content, deserialize, from_bytes, serialize, to_bytes};
    use serde::{Deserialize, Deserializer, Serialize, Serializer};

    use super::{LowerSet, read_set, write_set};

    /// As a string of bytes, whose length follows the [size](LowerSet#cost) of the set.
    impl Serialize for LowerSet {
        fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
            serialize(serializer, to_bytes(Content::LowerSet, |writer| write_set(writer, self)))
        }
    }

    impl<'de> Deserialize<'de> for LowerSet {
        fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
            deserialize(deserializer, |bytes| from_bytes(bytes, Content::LowerSet, read_set))
        }
    }
}
