//! Times `BooleanGrid` beside `Grid` modulo 3 on the same shapes, and prints a table in Markdown.
//!
//! `RAYON_NUM_THREADS=1 cargo run --release -p polystair-benches --bin boolean`

use polystair::{BooleanGrid, Grid, Isa, LowerSet, Nodes, Result, Zmod};
use polystair_benches::seconds;
use polystair_core::internal::RandomWords;

/// The variables and the degree of each shape.
const SHAPES: [(usize, u32); 7] = [(23, 23), (33, 7), (24, 12), (64, 4), (200, 3), (2000, 2), (16, 4)];

fn main() -> Result<()> {
    println!("On {}, in µs:\n", Isa::detect());
    println!("| variables | degree | terms | `Grid` | packed | times faster | plan | sliced |");
    println!("| --: | --: | --: | --: | --: | --: | --: | --: |");
    let random = &mut RandomWords::new(0);
    for (vars, degree) in SHAPES {
        let shape = LowerSet::trimmed(vars, 1, degree)?;
        let (grid, boolean) = (Grid::new(&Zmod::new(3)?, &shape, Nodes::Auto)?, BooleanGrid::new(&shape)?);
        let mut words = Vec::from_iter((0..shape.len()).map(|_| random.word()));
        let packed = seconds(|| boolean.convert(&mut words[..boolean.words()]))?;
        let sliced = seconds(|| boolean.convert_sliced(&mut words, 1))?;
        let plan = seconds(|| BooleanGrid::new(&shape))?;
        words.iter_mut().for_each(|word| *word %= 3);
        let unpacked = seconds(|| grid.evaluate_in_place(&mut words))?;
        let [unpacked, packed, plan, sliced] = [unpacked, packed, plan, sliced].map(|time| time * 1e6);
        let (terms, ratio) = (shape.len(), unpacked / packed);
        println!(
            "| {vars} | {degree} | {terms} | {unpacked:.1} | {packed:.1} | {ratio:.1} | {plan:.0} | {sliced:.1} |"
        );
    }
    Ok(())
}
