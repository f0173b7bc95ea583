//! Times calls on operands with few terms, each beside the plain way that a user could write in its place.
//!
//! `cargo run --release -p polystair-benches --bin cliffs [WORD]` prints the rows whose names hold the word. Both ways
//! must give the same result where they compute the same thing.

mod ark;
mod many_variables;
mod one_variable;
mod saving;

use polystair::Result;
use polystair_benches::seconds;

/// Prints rows of a table in Markdown.
struct Table {
    filter: String,
}

impl Table {
    fn shows(&self, name: &str) -> bool {
        name.contains(&self.filter)
    }

    /// A call beside other work, which only serves as a measure.
    fn beside<A, B>(
        &self,
        name: &str,
        call: impl FnMut() -> Result<A>,
        other: impl FnMut() -> Result<B>,
    ) -> Result<()> {
        if self.shows(name) {
            let (call, other) = (seconds(call)?, seconds(other)?);
            println!("| {name} | {:.3} | {:.3} | {:.3} |", call * 1e6, other * 1e6, call / other);
        }
        Ok(())
    }

    /// A call beside another way to its result.
    fn row<T: PartialEq>(
        &self,
        name: &str,
        mut call: impl FnMut() -> Result<T>,
        mut plain: impl FnMut() -> Result<T>,
    ) -> Result<()> {
        assert!(!self.shows(name) || call()? == plain()?, "the two ways differ in {name}");
        self.beside(name, call, plain)
    }
}

fn main() -> Result<()> {
    let table = &Table { filter: std::env::args().nth(1).unwrap_or_default() };
    println!("| call, and the other way | µs | other way, µs | ratio |\n| --- | --: | --: | --: |");
    one_variable::binomials(table)?;
    one_variable::powers_and_compositions(table)?;
    ark::sparse_products(table)?;
    ark::multilinear(table)?;
    many_variables::sums(table)?;
    many_variables::products(table)?;
    many_variables::series(table)?;
    saving::values(table)?;
    saving::point_sets(table)
}
