//! Fibres: the terms that differ in one variable only.

use rustc_hash::FxHashMap;

use crate::LowerSet;
use crate::diagram::TERMINAL;

/// For each variable, the pairs (length, number of fibres of that length) by ascending length, without length 1.
///
/// The time depends on the size of the diagram, not on the number of terms.
pub fn fibre_counts(set: &LowerSet) -> Vec<Vec<(usize, usize)>> {
    let diagram = set.diagram();
    let mut fibres = FxHashMap::<(usize, usize), usize>::default();
    let mut occurrences = vec![0; diagram.block_count()];
    occurrences[diagram.last() as usize] = 1;
    for block in (TERMINAL + 1..=diagram.last()).rev() {
        let (variable, copies) = (diagram.level(block) - 1, occurrences[block as usize]);
        let mut longer = 0;
        for edge in diagram.edges(block).iter().rev() {
            occurrences[edge.slice as usize] += copies * (edge.end - edge.start) as usize;
            // A fibre ends with this run for each term of its slice that the next slice lacks.
            let terms = diagram.terms(edge.slice);
            if edge.end > 1 {
                *fibres.entry((variable, edge.end as usize)).or_default() += copies * (terms - longer);
            }
            longer = terms;
        }
    }
    let mut counts = vec![Vec::new(); set.vars()];
    for ((variable, length), count) in fibres {
        counts[variable].push((length, count));
    }
    counts.iter_mut().for_each(|lengths| lengths.sort_unstable());
    counts
}
