//! Rings and plans are shared between threads, and used inside the caller's own rayon tasks.

use polystair::univariate::{self, Modulus, ProductTree};
use polystair::{Grid, LowerSet, MultiPoly, Nodes, PointSet, PolyRing, Product, SeriesRing, Zmod, spiroid};
use polystair_field::internal::Config;
use polystair_testkit::{Rng, inputs};
use rayon::ThreadPoolBuilder;
use rayon::prelude::*;

use crate::P30;

/// The results of many calls, which race for the lazy tables of one fresh ring and of its plans.
fn results(modulus: u64, threads: usize) -> Vec<Vec<u64>> {
    // With these cut-offs the library splits even small jobs.
    let k = &Zmod::with_config(modulus, Config::shrunk()).unwrap();
    let (shape, rng) = (&LowerSet::total_degree(3, 9).unwrap(), &mut Rng::with_seed(1));
    let [a, b] = &[(); 2].map(|()| [vec![1], inputs::uniform(k, rng, shape.len() - 2), vec![1]].concat());
    let (nodes, ring) = (&inputs::nodes(k, rng, a.len()), &PolyRing::new(k, &["x", "y", "z"]).unwrap());

    ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(|| {
        let (grid, product) = (Grid::new(k, shape, Nodes::Auto).unwrap(), Product::new(k, shape, shape).unwrap());
        let (series, tree) = (SeriesRing::new(k, shape).unwrap(), ProductTree::new(k, nodes).unwrap());
        let points = PointSet::new(k, shape, &nodes.windows(3).collect::<Vec<_>>()).unwrap();
        let (modulus, f) = (Modulus::new(k, b).unwrap(), MultiPoly::new(ring, shape, &a[..]).unwrap());
        let call = |task: usize| match task % 10 {
            0 => grid.interpolate(a),
            1 => product.mul(a, b),
            2 => series.inverse(a),
            3 => tree.interpolate(a),
            4 => points.evaluate(a),
            5 => modulus.pow(a, &[5]),
            6 => f.checked_mul(&f).map(MultiPoly::into_coefficients),
            7 => univariate::mul(k, &a.repeat(task), b),
            8 => univariate::compose_mod(k, a, nodes, b),
            _ => spiroid::compose_mod(k, &a[..4], &b[..4], &b[b.len() - 5..]),
        };
        (0..40).into_par_iter().with_max_len(1).map(|task| call(task).unwrap()).collect()
    })
}

#[test]
fn results_do_not_depend_on_the_threads() {
    for modulus in [P30, (1 << 61) - 1] {
        let alone = results(modulus, 1);
        assert!([2, 3, 8].into_iter().all(|threads| results(modulus, threads) == alone));
    }
}
