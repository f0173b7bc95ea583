//! Every operation, at every length and modulus, in search of the cases that a peer wins.

use std::collections::BTreeMap;

use anyhow::Result;

use crate::clock::set_round;
use crate::contenders::PEERS;
use crate::table::{self, Row};

const MODULI: [&str; 8] = ["p30", "babybear", "p50", "p60", "p61", "p64", "goldilocks", "bls"];

/// Operations, and the logarithm of the longest length at which all libraries take seconds at most.
const OPERATIONS: [(&str, u32); 4] = [
    ("product,division,series-inverse,series-exponential", 20),
    ("geometric-evaluation,geometric-interpolation", 20),
    ("gcd,evaluation,interpolation,series-composition", 16),
    ("modular-composition", 12),
];

/// Operations in many variables, their moduli, and shapes from the smallest on.
const PRODUCTS: [&str; 3] = ["dense-product", "dense-product-with-plan", "series-product"];
const PRODUCT_MODULI: [&str; 3] = ["p30", "p50", "p61"];
const SHAPES: [&str; 9] = ["2,3", "3,5", "4,8", "8,2", "2,10", "2,30", "2,200", "3,20", "5,8"];

/// The microseconds in a round: for a first look, and for a second one at what seems to lose.
const ROUNDS: [u64; 2] = [200, 3000];

/// Prints the rows in which a peer is faster, for the lengths 4, 6, 8, 12, … up to 2^`most_log`.
pub fn run(most_log: u32) -> Result<()> {
    let mut cases = Vec::new();
    for (operations, log) in OPERATIONS {
        let lengths = (1..log.min(most_log)).flat_map(|log| [3usize << (log - 1), 2 << log]).skip(1);
        for (operation, modulus) in operations.split(',').flat_map(|name| MODULI.map(|modulus| (name, modulus))) {
            cases.extend(lengths.clone().map(|len| format!("{operation} {modulus} {len}")));
        }
    }
    for (operation, modulus) in PRODUCTS.iter().flat_map(|name| PRODUCT_MODULI.map(|modulus| (name, modulus))) {
        cases.extend(SHAPES.map(|shape| format!("{operation} {modulus} {shape}")));
    }

    // For each peer, the rows that it wins and all its rows.
    let mut counts: BTreeMap<&str, [usize; 2]> = BTreeMap::new();
    println!("{}", table::HEADER);
    for case in cases {
        for row in settled_rows(&case)? {
            let Some(peer) = row.peer else { continue };
            let [wins, rows] = counts.entry(peer).or_default();
            (*wins, *rows) = (*wins + usize::from(row.is_loss), *rows + 1);
            if row.is_loss {
                println!("{}", row.text);
            }
        }
    }
    counts.iter().for_each(|(peer, [wins, rows])| println!("{peer} is faster in {wins} of {rows} rows."));
    Ok(())
}

fn settled_rows(case: &str) -> Result<Vec<Row>> {
    let mut rows = Vec::new();
    for micros in ROUNDS {
        set_round(micros);
        rows.clear();
        table::measure(case, PEERS, &mut |row| rows.push(row))?;
        if rows.iter().all(|row| !row.is_loss) {
            break;
        }
    }
    Ok(rows)
}
