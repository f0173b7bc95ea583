//! Counts the proper colourings of a graph by inclusion and exclusion, after Björklund, Husfeldt and Koivisto.
//!
//! A colouring with c colours is a list of c independent sets that cover all n vertices, and whose sizes add up to n. A
//! zeta transform counts the independent sets within each set of vertices, by size. A power counts the lists of them,
//! and a Möbius transform keeps the lists that miss no vertex. On the nodes 0 and 1, a grid does both transforms.

use polystair::{Grid, LowerSet, Nodes, Result, Zmod, univariate};

const VERTICES: usize = 10;

/// Petersen's graph: a pentagon, a pentagram, and five spokes between them.
fn edges() -> Vec<[usize; 2]> {
    (0..5).flat_map(|i| [[i, (i + 1) % 5], [5 + i, 5 + (i + 2) % 5], [i, 5 + i]]).collect()
}

fn main() -> Result<()> {
    // No count here reaches the modulus.
    let k = Zmod::new((1 << 61) - 1)?;
    let (sets, edges) = (LowerSet::partial_degrees(&[1; VERTICES])?, edges());
    let grid = Grid::new(&k, &sets, Nodes::Auto)?;

    // `within[size][set]` is the number of independent subsets of that size.
    let is_independent = |set: &[u32]| edges.iter().all(|&[u, v]| set[u] == 0 || set[v] == 0);
    let zeta = |size: u32| {
        let indicator = sets.exponents().map(|set| u64::from(set.iter().sum::<u32>() == size && is_independent(&set)));
        grid.evaluate(&indicator.collect::<Vec<_>>())
    };
    let within = (0..=VERTICES as u32).map(zeta).collect::<Result<Vec<_>>>()?;

    for colours in 1..=5 {
        // The lists of independent subsets of a set, whose sizes add up to the number of vertices.
        let lists = |set: usize| {
            let by_size: Vec<u64> = within.iter().map(|counts| counts[set]).collect();
            let power = univariate::pow_series(&k, &by_size, colours, VERTICES + 1)?;
            Ok(power.get(VERTICES).copied().unwrap_or(0))
        };
        let covers = grid.interpolate(&(0..sets.len()).map(lists).collect::<Result<Vec<_>>>()?)?;
        // The last set has all vertices.
        let count = covers[sets.len() - 1];
        println!("Petersen's graph has {count} colourings from a palette of {colours}");
        assert_eq!(count, backtrack(&edges, colours, &mut Vec::new()));
    }
    Ok(())
}

/// The number of proper colourings in which the first vertices have the `chosen` colours.
fn backtrack(edges: &[[usize; 2]], colours: u64, chosen: &mut Vec<u64>) -> u64 {
    if edges.iter().any(|&[u, v]| u.max(v) < chosen.len() && chosen[u] == chosen[v]) {
        return 0;
    }
    if chosen.len() == VERTICES {
        return 1;
    }
    let mut count = 0;
    for colour in 0..colours {
        chosen.push(colour);
        count += backtrack(edges, colours, chosen);
        chosen.pop();
    }
    count
}
