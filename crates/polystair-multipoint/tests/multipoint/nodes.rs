//! Users store values, so the nodes pinned here may never change.

use polystair_core::Error;
use polystair_field::{Ark, Gf2k, Ring, Zmod};
use polystair_lattice::LowerSet;
use polystair_multipoint::{Grid, Nodes};
use polystair_testkit::fields::{Bls, F3, F9};
use polystair_testkit::{Reference, configs};

fn auto<K: Ring>(k: &K, len: u32) -> Result<Vec<K::Elem>, Error> {
    Ok(Grid::new(k, &LowerSet::partial_degrees(&[0, len - 1])?, Nodes::Auto)?.nodes()[1].clone())
}

#[test]
fn automatic_nodes_are_pinned() {
    for config in configs() {
        let nodes = |modulus: u64, len: u32| auto(&Zmod::with_config(modulus, config).unwrap(), len).unwrap();
        let counting = |len: u64| (0..len).collect::<Vec<u64>>();
        assert_eq!(nodes(998_244_353, 16), counting(16));
        assert_eq!(nodes(257, 257), counting(257));
        assert_eq!(nodes(1009 * 1013, 40), counting(40));
        assert_eq!(nodes(998_244_353, 17)[..5], [1, 998_244_352, 911_660_635, 86_583_718, 372_528_824]);
        assert_eq!(nodes(257, 256)[128], 3);
        // Modulo 2^61 − 1, 2 has order 61.
        assert_eq!(nodes((1 << 61) - 1, 61)[..4], [1, 2, 4, 8]);
        assert_eq!(nodes((1 << 61) - 1, 62)[..4], [1, 3, 9, 27]);
    }
}

#[test]
fn automatic_nodes_of_binary_fields_are_pinned() {
    for (degree, len) in [(1, 2), (2, 4), (8, 17), (8, 256), (16, 1000), (64, 1000)] {
        assert_eq!(auto(&Gf2k::new(degree).unwrap(), len).unwrap(), Vec::from_iter(0..u64::from(len)));
    }
    assert_eq!(
        auto(&Gf2k::new(8).unwrap(), 257),
        Err(Error::RingTooSmall { variable: 1, needed: 257, available: 256 })
    );
}

#[test]
fn automatic_nodes_of_arkworks_fields_are_pinned() {
    let digits: Vec<F9> = (0..9u64).map(|index| F9::new(F3::from(index % 3), F3::from(index / 3))).collect();
    assert_eq!(auto(&Ark::<F9>::new().unwrap(), 9).unwrap(), digits);

    // 5 is the least non-square, and the third node is 5^((p − 1)/4).
    let k = Ark::<Bls>::new().unwrap();
    let nodes = auto(&k, 20).unwrap();
    assert_eq!(nodes[..2], [k.one(), k.negated(k.one())]);
    assert_eq!(nodes[2].to_string(), "3465144826073652318776269530687742778270252468765361963008");
}

#[test]
fn reed_muller_codes_use_the_whole_field() {
    let grid = Grid::new(&Zmod::new(2).unwrap(), &LowerSet::partial_degrees(&[1; 3]).unwrap(), Nodes::Auto).unwrap();
    // x + yz
    assert_eq!(grid.evaluate(&[0, 1, 0, 0, 0, 0, 1, 0]).unwrap(), [0, 1, 0, 1, 0, 1, 1, 0]);
}

#[test]
fn a_ring_that_is_too_small_is_named() {
    let too_small = |needed: usize, available: usize| Error::RingTooSmall { variable: 1, needed, available };
    assert_eq!(auto(&Zmod::new(2).unwrap(), 3).unwrap_err(), too_small(3, 2));
    assert_eq!(auto(&Zmod::new(35).unwrap(), 6).unwrap_err(), too_small(6, 5));
    assert_eq!(auto(&Ark::<F9>::new().unwrap(), 10).unwrap_err(), too_small(10, 9));
}

#[test]
fn bad_custom_nodes_are_named() {
    let (k, shape) = (Zmod::new(35).unwrap(), LowerSet::partial_degrees(&[1, 2]).unwrap());
    let grid = |second: &[u64]| Grid::new(&k, &shape, Nodes::Custom(vec![vec![0, 1], second.to_vec()]));
    assert_eq!(grid(&[1, 2]).unwrap_err(), Error::TooFewNodes { variable: 1, needed: 3, found: 2 });
    assert_eq!(grid(&[1, 2, 36]).unwrap_err().to_string(), "node 2 of variable 1 repeats node 0");
    assert_eq!(grid(&[1, 2, 9]).unwrap_err(), Error::NodeDifferenceNotUnit { variable: 1, index: 2, first: 1 });
    assert_eq!(grid(&[1, 2, 38, 1]).unwrap().nodes()[1], [1, 2, 3]);
    let one_list = Grid::new(&k, &shape, Nodes::Custom(vec![vec![0, 1]]));
    assert_eq!(one_list.unwrap_err(), Error::LengthMismatch { what: "lists of nodes", expected: 2, found: 1 });
}
