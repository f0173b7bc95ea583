//! Every operation in one variable, at every length and modulus, in search of the cases that a peer wins.

use anyhow::Result;

use crate::contenders::PEERS;
use crate::table::{self, Row};

const MODULI: &str = "p30,babybear,p50,p60,p61,p64,goldilocks,bls";

/// Operations, and the logarithm of the longest length at which all libraries take seconds at most.
const OPERATIONS: [(&str, u32); 4] = [
    ("product,division,series-inverse,series-exponential", 20),
    ("geometric-evaluation,geometric-interpolation", 20),
    ("gcd,evaluation,interpolation,series-composition", 16),
    ("modular-composition", 12),
];

/// Operations in many variables, with shapes from the smallest on.
const SHAPES: &str = "dense-product,dense-product-with-plan,series-product p30,p50,p61 2,3 3,5 4,8 8,2 2,30 2,200 5,8";

/// Prints the rows in which a peer is faster, for the lengths 4, 6, 8, 12, … up to 2^`most_log`.
pub fn run(most_log: u32) -> Result<()> {
    let (mut rows, mut losses) = (0, 0);
    let mut count = |row: Row| {
        rows += 1;
        if row.is_loss {
            losses += 1;
            println!("{}", row.text);
        }
    };
    println!("{}", table::HEADER);
    for (operations, log) in OPERATIONS {
        let lengths = (1..log.min(most_log)).flat_map(|log| [3 << (log - 1), 2 << log]).skip(1);
        let lengths: Vec<String> = lengths.map(|len: usize| len.to_string()).collect();
        table::measure(&format!("{operations} {MODULI} {}", lengths.join(" ")), PEERS, &mut count)?;
    }
    table::measure(SHAPES, PEERS, &mut count)?;
    println!("A peer is faster in {losses} of {rows} rows.");
    Ok(())
}
