//! The costs of `polystair-field`, on the instruction set in use.

use polystair::{Ark, Result, Ring, Zmod};
use polystair_field::internal::costs::{JOIN_BUTTERFLIES, SPLIT_BUTTERFLIES, SPLIT_TERMS};
use polystair_field::internal::{Bound, Lift, Network, Primes, Transform, Word, WordRing, with_engine, with_primes};
use polystair_testkit::fields::{Bls, Bls381, Bls381Squared};

use crate::meter::{Meter, Sample, fit, report};

pub(crate) fn measure(meter: &Meter) -> Result<()> {
    let moduli = [
        ("bits30", 998_244_353),
        ("bits31", 2_013_265_921),
        ("bits50", 63 << 44 | 1),
        ("bits64", (1 << 61) - 1),
        ("goldilocks", 0xffff_ffff_0000_0001),
    ];
    let mut lifts = Lifts::default();
    for (name, modulus) in moduli {
        measure_ring(meter, name, &Zmod::new(modulus)?, &mut lifts)?;
    }
    measure_ring(meter, "bits256", &Ark::<Bls>::new()?, &mut lifts)?;
    measure_ring(meter, "bits384", &Ark::<Bls381>::new()?, &mut lifts)?;
    let extension = Ark::<Bls381Squared>::new()?;
    measure_ring(meter, "12² NATIVE_LIMB_PAIR", &extension, &mut Lifts::default())?;

    let ([butterflies, terms], [join, _in_ring]) = (fit(&lifts.splits), fit(&lifts.joins));
    report("SPLIT_BUTTERFLIES", SPLIT_BUTTERFLIES, butterflies);
    report("SPLIT_TERMS", SPLIT_TERMS, terms);
    report("JOIN_BUTTERFLIES", JOIN_BUTTERFLIES, join);
    Ok(())
}

/// The costs of one word, for each ring so far.
#[derive(Default)]
struct Lifts {
    splits: Vec<Sample<2>>,
    joins: Vec<Sample<2>>,
}

fn measure_ring<K: Ring>(meter: &Meter, name: &str, ring: &K, lifts: &mut Lifts) -> Result<()> {
    with_engine!(K, ring.engine(), |engine| {
        let k = engine.ring();
        measure_kernels(meter, name, k)?;
        let lift = Lift::new(k, Bound::sum_of_products(k, 1 << 12), usize::MAX).expect("no ring has so many nodes");
        with_primes!(&lift, |primes| measure_lift(meter, k, primes, lifts))
    })
}

fn measure_kernels<W: Word>(meter: &Meter, name: &str, k: &WordRing<W>) -> Result<()> {
    // A network takes as long on any root, so every ring has one.
    let len = ((8 << 10) / size_of::<W>()).next_power_of_two();
    let (transform, mut words) =
        (Transform::with_root(k, k.integer(3), len.ilog2())?, k.progression(W::ONE, k.integer(5), len)?);
    let network = meter.cost(|| {
        transform.network(Network::Forward, &mut words, 1, 0);
        Ok(())
    })?;
    report(&format!("{name}.butterfly"), k.cost(), network / (len / 2 * len.ilog2() as usize) as f64);

    let (terms, mut sums) = (32, k.zeros::<W>(2 * k.tile_width())?);
    let (rows, count) = (k.progression(W::ONE, k.integer(5), terms * sums.len())?, sums.len());
    let factors = k.mont_copy(&rows[..terms])?;
    let combination = meter.cost(|| {
        k.combine(&mut sums, &rows, count, &factors);
        Ok(())
    })?;
    report(&format!("{name}.term"), k.term_cost(), combination / rows.len() as f64);
    Ok(())
}

fn measure_lift<W: Word, P: Word>(
    meter: &Meter,
    k: &WordRing<W>,
    primes: &Primes<W, P>,
    lifts: &mut Lifts,
) -> Result<()> {
    const LEN: usize = 1024;
    let (mut words, field, count) =
        (k.progression(W::ONE, k.integer(5), LEN)?, &primes.fields()[0], primes.count() as f64);
    let cost = meter.cost(|| primes.split(&[&*words], LEN))? / LEN as f64;
    lifts.splits.push(Sample { counts: [count * field.cost(), count * count * field.term_cost()], cost });
    if primes.degree() == 1 {
        let residues = primes.split(&[&*words], LEN)?;
        let cost = meter.cost(|| primes.join(&residues, (0, 0), |_| P::ONE, &mut [&mut words]))? / LEN as f64;
        lifts.joins.push(Sample { counts: [count * field.cost(), k.cost()], cost });
    }
    Ok(())
}
