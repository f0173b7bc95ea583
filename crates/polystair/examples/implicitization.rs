//! The equation of a parametric surface, by resultants.
//!
//! Enneper's minimal surface is the image of a polynomial map in s and t. Eliminating t and then s leaves a multiple of
//! its equation. The factors that do not belong depend on the order, so a GCD removes them.

use polystair::{MultiPoly, PolyRing, Result, Zmod};

fn main() -> Result<()> {
    let k = Zmod::new(998_244_353)?;
    let (all, space) = (PolyRing::new(&k, &["x", "y", "z", "s", "t"])?, PolyRing::new(&k, &["x", "y", "z"])?);
    let parse = |text| MultiPoly::parse(&all, text);
    let map = [parse("s - s^3/3 + s*t^2")?, parse("t - t^3/3 + s^2*t")?, parse("s^2 - t^2")?];
    let [x, y, z, ..] = all.variables::<5>()?;
    let [f, g, h] = [x - &map[0], y - &map[1], z - &map[2]];

    let eliminate = |first, second| f.resultant(&h, first)?.resultant(&g.resultant(&h, first)?, second);
    let multiple = eliminate("t", "s")?.gcd(&eliminate("s", "t")?)?.to_ring(&space)?;

    // The surface is the square-free factor that vanishes on the map.
    for (factor, _) in multiple.square_free()?.1 {
        if factor.substitute(&map)?.is_zero() {
            println!("{} terms of degree up to {:?}", factor.terms().count(), factor.degree());
            assert_eq!(factor.degree(), Some(9));
            return Ok(());
        }
    }
    panic!("no factor vanishes on the surface")
}
