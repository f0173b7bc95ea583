//! Short calls leave rayon's global pool for the caller to build. No other test may share the process.

use polystair::{Grid, LowerSet, MultiPoly, Nodes, PointSet, PolyRing, Product, Result, SeriesRing, Zmod, univariate};

#[test]
fn short_calls_do_not_start_the_global_pool() -> Result<()> {
    for modulus in [1_000_000_007, 998_244_353] {
        let (k, shape) = (Zmod::new(modulus)?, LowerSet::total_degree(2, 5)?);
        let long: Vec<u64> = (1..=500).collect();
        let (short, dense) = (&long[..40], &long[..shape.len()]);
        univariate::mul(&k, &long, &long[1..])?;
        univariate::div_rem(&k, &long, short)?;
        univariate::compose_mod(&k, short, short, &long[1..42])?;
        univariate::interpolate(&k, short, short)?;
        Grid::new(&k, &shape, Nodes::Auto)?.evaluate(dense)?;
        Product::new(&k, &shape, &shape)?.mul(dense, dense)?;
        SeriesRing::new(&k, &shape)?.inverse(dense)?;
        PointSet::new(&k, &shape, &[[1, 2], [3, 4]])?.evaluate(dense)?;
        MultiPoly::parse(&PolyRing::new(&k, &["x", "y"])?, "(1 + x + y)^9")?;
    }
    assert!(rayon::ThreadPoolBuilder::new().num_threads(3).build_global().is_ok());
    Ok(())
}
