//! The minimal polynomial of √2 + √3, as the composed sum of x² − 2 and x² − 3, and then that of √2 + √3 + √5.
//!
//! The coefficients are integers. They are small against the modulus, so their residues show them.

use polystair::{Result, Zmod, series};

const MODULUS: u64 = (1 << 61) - 1;

/// x² − n, constant term first.
fn square_root_of(n: u64) -> [u64; 3] {
    [MODULUS - n, 0, 1]
}

fn integers(f: &[u64]) -> Vec<i64> {
    f.iter().map(|&residue| residue as i64 - if residue > MODULUS / 2 { MODULUS as i64 } else { 0 }).collect()
}

fn main() -> Result<()> {
    let k = Zmod::new(MODULUS)?;
    let two = series::composed_sum(&k, &square_root_of(2), &square_root_of(3))?;
    println!("√2 + √3 is a root of {:?}", integers(&two));
    assert_eq!(integers(&two), [1, 0, -10, 0, 1]);

    let three = integers(&series::composed_sum(&k, &two, &square_root_of(5))?);
    println!("√2 + √3 + √5 is a root of {three:?}");
    let root = 2_f64.sqrt() + 3_f64.sqrt() + 5_f64.sqrt();
    assert!(three.len() == 9 && three.iter().rfold(0.0, |value, &term| value * root + term as f64).abs() < 1e-6);

    // Small characteristic and repeated roots need no care: modulo 2 the first result is (x + 1)⁴.
    assert_eq!(series::composed_sum(&Zmod::new(2)?, &[0, 0, 1], &[1, 0, 1])?, [1, 0, 0, 0, 1]);
    Ok(())
}
