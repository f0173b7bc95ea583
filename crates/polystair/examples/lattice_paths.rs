//! Counting the paths of a king that moves only north, east or north-east, to every square of a region at once.
//!
//! The number of paths to (i, j) is the coefficient of x^i·y^j in 1 / (1 − x − y − xy). A region that is closed under
//! going back is a lower set, so nothing outside it is computed.

use std::collections::HashMap;

use polystair::{LowerSet, MultiPoly, PolyRing, Result, Zmod};

const MODULUS: u64 = (1 << 61) - 1;

fn main() -> Result<()> {
    let ring = PolyRing::new(&Zmod::new(MODULUS)?, &["x", "y"])?;
    let region = LowerSet::from_maximal(2, &[[30, 3], [20, 6], [10, 10], [4, 12]])?;
    println!("{region}");

    let steps = MultiPoly::parse(&ring, "x + y + xy")?.to_series(&region)?;
    let paths = (1 - steps).inverse()?;
    for corner in region.maximal_exponents()? {
        println!("{corner:?}: {} paths", paths.polynomial().coefficient(&corner)?);
    }

    // These are the Delannoy numbers. Check them all by looking at the last step.
    let mut counts = HashMap::new();
    for square in region.exponents() {
        let count = match square[..] {
            [i, j] if i > 0 && j > 0 => counts[&[i - 1, j]] + counts[&[i, j - 1]] + counts[&[i - 1, j - 1]],
            _ => 1_u64,
        };
        assert_eq!(paths.coefficient(&square), Some(count));
        counts.insert([square[0], square[1]], count);
    }
    Ok(())
}
