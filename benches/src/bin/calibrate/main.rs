//! Measures the entries of each crate's table of costs, and prints them beside the listed values.
//!
//! Run `cargo run --release -p polystair-benches --bin calibrate` on an idle machine. Names of crates, such as
//! `series`, restrict it to those. `binary` stands for characteristic two, in all crates.
#![forbid(unsafe_code)]

mod algebra;
mod binary;
mod field;
mod integer;
mod lattice;
mod meter;
mod multipoint;
mod series;
mod spiroid;
mod univariate;

use meter::Meter;
use polystair::Result;

type Measure = fn(&Meter) -> Result<()>;

const CRATES: [(&str, Measure); 9] = [
    ("field", field::measure),
    ("lattice", lattice::measure),
    ("univariate", univariate::measure),
    ("binary", binary::measure),
    ("multipoint", multipoint::measure),
    ("series", series::measure),
    ("algebra", algebra::measure),
    ("integer", integer::measure),
    ("spiroid", spiroid::measure),
];

fn main() -> Result<(), Box<dyn std::error::Error + Send + Sync>> {
    let chosen: Vec<String> = std::env::args().skip(1).collect();
    if let Some(unknown) = chosen.iter().find(|name| CRATES.iter().all(|(known, _)| known != name)) {
        return Err(format!("no crate called `{unknown}` has a table of costs").into());
    }
    rayon::ThreadPoolBuilder::new().num_threads(1).build()?.install(|| {
        let meter = Meter::new()?;
        for (name, measure) in CRATES {
            if chosen.is_empty() || chosen.iter().any(|chosen| chosen == name) {
                println!("\n{:<40} {:>12} {:>12}", format!("polystair-{name}"), "listed", "measured");
                measure(&meter)?;
            }
        }
        Ok(())
    })
}
