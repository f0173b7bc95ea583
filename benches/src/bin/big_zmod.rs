//! Times `BigZmod` beside `Ark` on the same primes, and on moduli that `Ark` cannot take. Prints tables in Markdown.
//!
//! `RAYON_NUM_THREADS=1 cargo run --release -p polystair-benches --bin big_zmod`

use std::hint::black_box;

use polystair::univariate::{Ntt, div_rem, mul};
use polystair::{Ark, BigZmod, Isa, Result};
use polystair_benches::seconds;
use polystair_field::internal::{Elements, big_integer};
use polystair_testkit::fields::{Bls, Bls381};
use polystair_testkit::{Reference, inputs};

#[derive(Clone, Copy, Debug)]
enum Work {
    Elements,
    Product(usize),
    Division(usize),
    Transform(usize),
}

/// The time in µs, or NaN where the ring cannot do the work.
fn time<K: Reference>(k: &K, work: Work) -> f64 {
    let random = |seed, len| inputs::random(k, seed, len);
    let time = match work {
        Work::Elements => {
            let pair = random(1, 2);
            seconds(|| Ok(k.mul(black_box(pair[0]), black_box(pair[1]))))
        }
        Work::Product(len) => {
            let (a, b) = (random(1, len), random(2, len));
            seconds(|| mul(k, &a, &b))
        }
        Work::Division(len) => {
            let (a, b) = (random(1, 2 * len), [random(2, len), vec![k.one()]].concat());
            seconds(|| div_rem(k, &a, &b))
        }
        Work::Transform(len) => {
            let a = random(1, len);
            Ntt::new(k, len).and_then(|ntt| seconds(|| ntt.forward(&a)))
        }
    };
    time.map_or(f64::NAN, |time| time * 1e6)
}

/// Both times and their ratio. The rings take turns, so that a busy machine slows both.
fn compare<A: Reference, const N: usize>(ark: &A, work: Work) -> Result<String>
where
    [u64; N]: Default,
{
    let big = BigZmod::<N>::try_from(&big_integer(ark.elements().characteristic()))?;
    let turns = (0..3).map(|_| [time(ark, work), time(&big, work)]);
    let [ark, big] = turns.fold([f64::NAN; 2], |least, times| [least[0].min(times[0]), least[1].min(times[1])]);
    Ok(format!("{ark:.3} | {big:.3} | {:.2}", big / ark))
}

fn main() -> Result<()> {
    println!("On {}, in µs:\n", Isa::detect());
    println!("| work | `Ark`, 255 bits | `BigZmod<4>` | ratio | `Ark`, 381 bits | `BigZmod<6>` | ratio |");
    println!("| --- | --: | --: | --: | --: | --: | --: |");
    let (short, long) = (Ark::<Bls>::new()?, Ark::<Bls381>::new()?);
    let products = [2, 4, 8, 16, 32, 256, 1 << 12, 1 << 16].map(Work::Product);
    let others = [Work::Division(8), Work::Division(1 << 12), Work::Transform(1 << 16)];
    for work in [Work::Elements].into_iter().chain(products).chain(others) {
        println!("| {work:?} | {} | {} |", compare::<_, 4>(&short, work)?, compare::<_, 6>(&long, work)?);
    }
    println!("\n| modulus | products of length 2^8 | 2^12 | 2^16 |\n| --- | --: | --: | --: |");
    for modulus in ["2^64", "2^256 - 1", "2^256 - 2"] {
        let k: BigZmod<4> = modulus.parse()?;
        let [short, middle, long] = [8, 12, 16].map(|bits| time(&k, Work::Product(1 << bits)));
        println!("| {modulus} | {short:.0} | {middle:.0} | {long:.0} |");
    }
    Ok(())
}
