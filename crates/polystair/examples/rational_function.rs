//! A rational function, recovered from a linear system that is solved at points alone.
//!
//! The unknown is the resistance across a Wheatstone bridge, as a function of its five conductances. No shape and no
//! degree is given, and a point where the system is singular is declined.

use polystair::{MultiPoly, PolyRing, Result, Ring, Zmod};

/// The voltage at the first of three nodes, when a unit current enters there and leaves at a fourth, which is grounded.
fn resistance(k: &Zmod, conductances: &[u64]) -> Option<u64> {
    let mut rows = [[0; 5]; 4];
    for ((from, to), &conductance) in [(0, 1), (0, 2), (1, 2), (1, 3), (2, 3)].into_iter().zip(conductances) {
        for (node, other) in [(from, to), (to, from)] {
            rows[node][node] = k.add(rows[node][node], conductance);
            rows[node][other] = k.sub(rows[node][other], conductance);
        }
    }
    rows[0][4] = 1;
    for node in [2, 1] {
        let (pivot, inverse) = (rows[node], k.inverse(rows[node][node]).ok()?);
        for row in &mut rows[..node] {
            let factor = k.mul(row[node], inverse);
            row.iter_mut().zip(pivot).for_each(|(entry, other)| *entry = k.sub(*entry, k.mul(factor, other)));
        }
    }
    Some(k.mul(rows[0][4], k.inverse(rows[0][0]).ok()?))
}

fn main() -> Result<()> {
    let k = Zmod::new((1 << 61) - 1)?;
    let (ring, mut calls) = (PolyRing::new(&k, &["a", "b", "c", "d", "e"])?, 0);
    let (numerator, denominator) = MultiPoly::reconstruct_fraction(&ring, 1000, |point| {
        calls += 1;
        resistance(&k, point)
    })?;
    println!("({numerator}) / ({denominator}), from {calls} systems");

    // By Kirchhoff's theorem, the terms are the spanning trees with the two ends joined, and those of the bridge itself.
    assert_eq!(numerator, MultiPoly::parse(&ring, "(a + d)(b + e) + c(a + b + d + e)")?);
    assert_eq!(denominator, MultiPoly::parse(&ring, "a*b*(d + e) + d*e*(a + b) + c(a + b)(d + e)")?);
    Ok(())
}
