//! Fibres: the terms that differ in one variable only.

use std::iter::FusedIterator;

use polystair_core::Result;
use polystair_core::internal::memory::{filled, push};

use crate::LowerSet;
use crate::diagram::{Diagram, Id, TERMINAL};
use crate::exponent::Sparse;
use crate::memo::Memo;

const IN_SET: &str = "the terms of a fibre lie in the set";

impl LowerSet {
    /// The fibres along `variable`: the classes of the terms that agree in all other variables.
    ///
    /// Fibre `k` lies over term `k` of the [`projection`](Self::projection). It yields the indices of its terms, by
    /// ascending power of `variable` from 0. The call costs one projection; after that, each index costs a logarithmic
    /// search for each non-zero entry of its term.
    ///
    /// # Errors
    ///
    /// [`NoSuchVariable`](polystair_core::Error::NoSuchVariable) if `variable` is out of range.
    ///
    /// ```
    /// # use polystair_lattice::LowerSet;
    /// // Along y: (1, y, y²), (x, xy) and (x²).
    /// let shape = LowerSet::total_degree(2, 2)?;
    /// let fibres: Vec<Vec<usize>> = shape.fibres(1)?.map(Vec::from_iter).collect();
    /// assert_eq!(fibres, [vec![0, 3, 5], vec![1, 4], vec![2]]);
    /// # Ok::<(), polystair_core::Error>(())
    /// ```
    pub fn fibres(
        &self,
        variable: usize,
    ) -> Result<impl ExactSizeIterator<Item = impl ExactSizeIterator<Item = usize> + Clone> + FusedIterator + Clone>
    {
        let bases = self.projection(variable)?;
        Ok((0..bases.len()).map(move |base| {
            let entries = bases.diagram().unrank(bases.diagram().last(), base);
            fibre(self.diagram(), variable, entries.collect())
        }))
    }
}

/// The indices of the fibre over a term of the projection, given by its non-zero entries, last variable first.
fn fibre(diagram: &Diagram, variable: usize, mut entries: Sparse) -> impl ExactSizeIterator<Item = usize> + Clone {
    let (mut block, mut start) = (diagram.last(), 0);
    for (later, power) in entries.drain(..entries.partition_point(|&(other, _)| other >= variable)) {
        // The projection numbers the later variables one lower.
        let (slice, offset) = diagram.locate(diagram.restrict(block, later + 2), power).expect(IN_SET);
        (block, start) = (slice, start + offset);
    }
    let block = diagram.restrict(block, variable + 1);
    let rank_in = move |slice: Id| diagram.rank(slice, entries.iter().copied());
    let len = if diagram.level(block) == variable + 1 {
        let edges = diagram.edges(block);
        edges[edges.partition_point(|edge| rank_in(edge.slice).is_some()) - 1].end
    } else {
        1
    };
    (0..len).map(move |power| {
        let (slice, offset) = if power == 0 { (block, 0) } else { diagram.locate(block, power).expect(IN_SET) };
        start + offset + rank_in(slice).expect(IN_SET)
    })
}

/// For each variable, the pairs (length, number of fibres of that length) by ascending length, without length 1.
///
/// The time depends on the size of the diagram, not on the number of terms.
pub fn fibre_counts(set: &LowerSet) -> Result<Vec<Vec<(usize, usize)>>> {
    let diagram = set.diagram();
    let mut counts = filled(set.vars(), Vec::new())?;
    let mut places = Memo::default();
    let mut occurrences = filled(diagram.block_count(), 0)?;
    occurrences[diagram.last() as usize] = 1;
    for block in (TERMINAL + 1..=diagram.last()).rev() {
        let (variable, copies) = (diagram.level(block) - 1, occurrences[block as usize]);
        let (counts, mut longer) = (&mut counts[variable], 0);
        for edge in diagram.edges(block).iter().rev() {
            occurrences[edge.slice as usize] += copies * (edge.end - edge.start) as usize;
            // A fibre ends with this run for each term of its slice that the next slice lacks.
            let terms = diagram.terms(edge.slice);
            if edge.end > 1 {
                let place = match places.get((variable, edge.end)) {
                    Some(place) => place,
                    None => {
                        push(counts, (edge.end as usize, 0))?;
                        places.insert((variable, edge.end), counts.len() - 1)?
                    }
                };
                counts[place].1 += copies * (terms - longer);
            }
            longer = terms;
        }
    }
    counts.iter_mut().for_each(|lengths| lengths.sort_unstable());
    Ok(counts)
}
