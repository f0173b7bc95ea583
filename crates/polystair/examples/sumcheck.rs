//! The sumcheck protocol of Lund, Fortnow, Karloff and Nisan, for a product of multilinear polynomials.
//!
//! The prover claims the sum of f·g·h over {0, 1}^n. Each round fixes one variable at a random challenge, until the
//! claim is about a single point. A false claim passes with probability at most 3n/p.

use std::error::Error;

use polystair::multilinear::{fix_variable, fix_variables};
use polystair::{Poly, Result, Ring, Zmod};

const VARS: usize = 14;
const FACTORS: usize = 3;

/// The factors as tables of values, with the variables of the past rounds fixed.
struct Prover<'a> {
    k: &'a Zmod,
    tables: Vec<Vec<u64>>,
}

impl Prover<'_> {
    /// The sum over the later variables, as a polynomial in the first.
    fn message(&self) -> Result<Poly<Zmod>> {
        let nodes = Vec::from_iter(0..=FACTORS as u64);
        let sums = nodes.iter().map(|&node| Ok(sum_of_products(self.k, &self.fixed(node)?)));
        Poly::interpolate(self.k, &nodes, &sums.collect::<Result<Vec<_>>>()?)
    }

    fn fixed(&self, value: u64) -> Result<Vec<Vec<u64>>> {
        self.tables.iter().map(|table| fix_variable(self.k, table, 0, value)).collect()
    }
}

fn sum_of_products(k: &Zmod, tables: &[Vec<u64>]) -> u64 {
    let product = |index: usize| tables.iter().fold(k.one(), |product, table| k.mul(product, table[index]));
    (0..tables[0].len()).fold(k.zero(), |sum, index| k.add(sum, product(index)))
}

/// Runs the protocol, and tells whether the verifier accepts. The prover shifts each message to fit its claim, which
/// changes nothing if that is true.
fn is_accepted(k: &Zmod, tables: &[Vec<u64>], mut claim: u64) -> Result<bool, Box<dyn Error>> {
    let (mut prover, mut point) = (Prover { k, tables: tables.to_vec() }, Vec::new());
    let sum = |f: &Poly<Zmod>| k.add(f.evaluate(0), f.evaluate(1));
    for _ in 0..VARS {
        let honest = prover.message()?;
        let sent = (&honest + Poly::constant(k, k.sub(claim, sum(&honest))) / 2).to_bytes()?;

        let message = Poly::from_bytes(k, &sent)?;
        if message.degree() > Some(FACTORS) || sum(&message) != claim {
            return Ok(false);
        }
        let challenge = getrandom::u64()?;
        claim = message.evaluate(challenge);
        point.push(challenge);

        prover.tables = prover.fixed(challenge)?;
    }
    // In a proof system, these values would come from the openings of commitments.
    let values = tables.iter().map(|table| fix_variables(k, table, &point)).collect::<Result<Vec<_>>>()?;
    Ok(sum_of_products(k, &values) == claim)
}

fn main() -> Result<(), Box<dyn Error>> {
    let (k, mut rng) = (Zmod::new((1 << 61) - 1)?, fastrand::Rng::with_seed(1));
    let tables = [(); FACTORS].map(|()| Vec::from_iter((0..1 << VARS).map(|_| rng.u64(..k.modulus()))));
    let sum = sum_of_products(&k, &tables);
    assert!(is_accepted(&k, &tables, sum)?);
    assert!(!is_accepted(&k, &tables, k.add(sum, 1))?);
    println!("the sum over 2^{VARS} points is {sum}: {VARS} rounds prove it, and refuse the next number");
    Ok(())
}
