//! The discriminant of the generic quintic, over the integers.

use polystair::{Integer, Integers, MultiPoly, Poly, PolyRing, Result};

fn main() -> Result<()> {
    let ring = PolyRing::new(&Integers, &["a", "b", "c", "d", "e", "f", "x"])?;
    let quintic = MultiPoly::parse(&ring, "a x^5 + b x^4 + c x^3 + d x^2 + e x + f")?;
    let discriminant = quintic.discriminant("x")?;
    println!("{discriminant}");
    assert_eq!((discriminant.terms().count(), discriminant.degree()), (59, Some(8)));

    // Bring and Jerrard's form x^5 + e·x + f.
    let special = [("a", 1), ("b", 0), ("c", 0), ("d", 0)].map(|(name, value)| (name, Integer::from(value)));
    assert_eq!(discriminant.specialize(&special)?, MultiPoly::parse(&ring, "256e^5 + 3125f^4")?);

    // It is a^8 times the squares of the differences of the roots.
    let (leading, roots) = (Integer::from(-7), [-1_000_003, -12, 5, 77, 123_456_789].map(Integer::from));
    let mut point = (Poly::from_roots(&Integers, &roots)? * &leading).into_coefficients();
    point.reverse();
    point.push(Integer::ZERO);
    let differences: Integer =
        (0..5).flat_map(|i| (0..i).map(move |j| (i, j))).map(|(i, j)| &roots[i] - &roots[j]).product();
    assert_eq!(discriminant.evaluate(&point)?, leading.pow(8)? * differences.pow(2)?);
    Ok(())
}
