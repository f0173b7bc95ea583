//! `repeat OPERATION RING TIMES` sets up one operation and repeats it, so that two runs tell what it executes.

use std::hint::black_box;

use polystair::univariate::{self, Ntt};
use polystair::{Ark, Gf2k, Result, Ring, Zmod};

const LEN: usize = 1 << 10;

fn repeat<K: Ring>(k: &K, generator: K::Elem, operation: &str, times: usize) -> Result<()> {
    let powers = std::iter::successors(Some(generator), |&power| Some(k.mul(power, generator)));
    let mut a: Vec<_> = powers.take(2 * LEN).collect();
    let b = a.split_off(LEN);
    match operation {
        "transform" => Ntt::new(k, LEN).and_then(|plan| (0..times).try_for_each(|_| plan.forward_in_place(&mut a))),
        "product" => (0..times).try_for_each(|_| univariate::mul(k, &a, &b).map(|product| drop(black_box(product)))),
        _ => panic!("the operations are transform and product"),
    }
}

fn main() -> std::result::Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [operation, ring, times] = &arguments[..] else { return Err("usage: repeat OPERATION RING TIMES".into()) };
    let times = times.parse()?;
    match ring.strip_prefix("2^") {
        Some(degree) => repeat(&Gf2k::new(degree.parse()?)?, 3, operation, times),
        None if ring == "bls" => repeat(&Ark::<ark_bls12_381::Fr>::new()?, 7.into(), operation, times),
        None => repeat(&Zmod::new(ring.parse()?)?, 7, operation, times),
    }?;
    Ok(())
}
