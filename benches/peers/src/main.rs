//! Times polystair beside other libraries in one process, and checks that their results agree.

mod binary;
mod clock;
mod contenders;
mod integers;
mod page;
mod pictures;
mod problem;
mod sweep;
mod table;

use anyhow::{Result, bail};
use contenders::{PEERS, VARIANTS};

const USAGE: &str = "\
cargo run --release                  measures the table of docs/performance.md, rewrites it and draws the pictures
cargo run --release -- sweep [LOG]   prints each case that a peer wins, up to the length 2^LOG or 2^20
cargo run --release -- binary [CASE] prints the rows of characteristic two, or a case such as `product 8,64 2^10`
cargo run --release -- draw          draws the pictures from that page as it is
cargo run --release -- integers      measures the table over Z and Q, and rewrites it
cargo run --release -- integers [--against 'two threads'] OPERATION BITS SIZE...
                                     measures other such cases, such as `dense-gcd z200 3,10`
cargo run --release -- [--against NAME] OPERATIONS MODULI SIZE...
                                     measures other cases, such as `product,division p30,bls 2^10 5000`

NAME is the start of a peer's name, `forced`, `two threads` or `none`.
A modulus is a number, or one of p30, babybear, p50, p60, p61, p64, goldilocks, bls and bn254.
A size is a length, or variables and total degree, such as `4,30`.";

fn main() -> Result<()> {
    clock::prepare_process()?;
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let print = &mut |row: table::Row| println!("{}", row.text);
    match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        [] => {
            println!("{}", table::HEADER);
            let mut lines = vec![table::HEADER.to_owned()];
            let keep = &mut |row: table::Row| {
                lines.push(row.text.clone());
                print(row);
            };
            table::CASES.iter().try_for_each(|case| table::measure(case, PEERS, keep))?;
            page::replace_table(&format!("peers on {}", polystair::Isa::detect()), &lines.join("\n"))?;
            pictures::draw_all()
        }
        ["sweep"] => sweep::run(u32::MAX),
        ["sweep", log] => sweep::run(log.parse()?),
        ["integers", ref case @ ..] => integers::run(case),
        ["binary", ref case @ ..] => binary::run(case),
        ["draw"] => pictures::draw_all(),
        ["--against", name, ref case @ ..] => {
            let chosen: Vec<_> =
                PEERS.iter().chain(VARIANTS).filter(|peer| peer.0.starts_with(name)).copied().collect();
            table::measure(&case.join(" "), &chosen, print)
        }
        ref case @ [_, _, _, ..] => table::measure(&case.join(" "), PEERS, print),
        _ => bail!("usage:\n{USAGE}\nThe operations are {}.", problem::OPERATIONS.map(|known| known.0).join(", ")),
    }
}
