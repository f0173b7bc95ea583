//! Times work in the unit of the tables of costs, and fits their entries to such times.

use polystair::{Result, Zmod};
use polystair_benches::seconds;
use polystair_field::internal::{AnyEngine, Buffer, Internals, Transform, WordRing};

/// A stopwatch on which a butterfly modulo a 30-bit prime takes what the field crate lists for this instruction set.
pub(crate) struct Meter {
    seconds_per_unit: f64,
}

impl Meter {
    pub(crate) fn new() -> Result<Self> {
        const LEN: usize = 2048;
        let k = narrow_ring(998_244_353)?;
        let transform = Transform::new(&k, LEN)?;
        let mut words = Buffer::<u32>::zeros(LEN)?;
        let butterflies = (LEN / 2 * LEN.ilog2() as usize) as f64;
        let seconds = seconds(|| {
            transform.forward(&mut words, 1, LEN, LEN);
            Ok(())
        })?;
        Ok(Self { seconds_per_unit: seconds / butterflies / k.cost() })
    }

    /// The cost of one call of `work`.
    pub(crate) fn cost<R>(&self, work: impl FnMut() -> Result<R>) -> Result<f64> {
        Ok(seconds(work)? / self.seconds_per_unit)
    }
}

/// The backend of an odd modulus below 2^31.
pub(crate) fn narrow_ring(modulus: u64) -> Result<WordRing<u32>> {
    match Zmod::new(modulus)?.engine() {
        AnyEngine::Bits32(engine) => Ok(engine.ring().clone()),
        _ => panic!("{modulus} does not run in 32-bit lanes"),
    }
}

/// A measured cost, and how often the work paid each of `N` entries of a table.
pub(crate) struct Sample<const N: usize> {
    pub(crate) counts: [f64; N],
    pub(crate) cost: f64,
}

/// The non-negative entries that give the least sum of squared relative errors, by coordinate descent.
pub(crate) fn fit<const N: usize>(samples: &[Sample<N>]) -> [f64; N] {
    let mut entries = [0.0; N];
    for index in (0..N).cycle().take(10_000 * N) {
        let (mut slope, mut curvature) = (0.0, f64::MIN_POSITIVE);
        for Sample { counts, cost } in samples {
            let estimate: f64 = counts.iter().zip(entries).map(|(count, entry)| count * entry).sum();
            slope += (1.0 - estimate / cost) * counts[index] / cost;
            curvature += (counts[index] / cost).powi(2);
        }
        entries[index] = (entries[index] + slope / curvature).max(0.0);
    }
    entries
}

/// Prints one entry of a table.
pub(crate) fn report(name: &str, listed: f64, measured: f64) {
    println!("{name:<40} {listed:>12.2} {measured:>12.2}");
}

#[cfg(test)]
mod tests {
    use super::{Sample, fit};

    #[test]
    fn a_fit_recovers_exact_entries() {
        let sample = |n: f64| Sample { counts: [1.0, n, n * n], cost: 300.0 + 0.5 * n * n };
        let [overhead, linear, quadratic] = fit(&[2.0, 10.0, 50.0, 400.0].map(sample));
        assert!((overhead - 300.0).abs() < 0.01 && linear < 0.01 && (quadratic - 0.5).abs() < 0.01);
    }
}
