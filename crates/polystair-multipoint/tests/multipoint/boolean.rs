use fastrand::Rng;
use polystair_multipoint::{BooleanGrid, Error, Grid, LowerSet, Nodes, Zmod};
use polystair_testkit::multivariate::value;

/// The sets below a few random ones, which have about `size` variables each.
fn family(rng: &mut Rng, vars: usize, size: usize) -> LowerSet {
    let count = rng.usize(1..10);
    let mut set = || Vec::from_iter((0..vars).map(|_| u32::from(rng.usize(..vars) < size)));
    LowerSet::from_maximal(vars, &Vec::from_iter((0..count).map(|_| set()))).unwrap()
}

fn small_shapes(rng: &mut Rng) -> Vec<LowerSet> {
    let mut shapes = Vec::from_iter([0, 1, 3, 7, 9, 12, 65, 130].map(|vars| family(rng, vars, 4)));
    shapes.extend([(0, 0), (5, 0), (7, 7), (8, 4), (70, 1)].map(|(n, max)| LowerSet::trimmed(n, 1, max).unwrap()));
    shapes
}

fn random_bits(rng: &mut Rng, grid: &BooleanGrid) -> Vec<u64> {
    grid.pack((0..grid.shape().len()).map(|_| rng.bool())).unwrap()
}

fn residues(grid: &BooleanGrid, bits: &[u64]) -> Vec<u64> {
    grid.unpack(bits).unwrap().map(u64::from).collect()
}

fn terms(grid: &BooleanGrid, bits: &[u64]) -> Vec<Vec<usize>> {
    grid.ones(bits).unwrap().map(|index| grid.term(index).unwrap()).collect()
}

#[test]
fn values_are_those_of_each_point() {
    let (rng, k) = (&mut Rng::with_seed(1), Zmod::new(2).unwrap());
    for shape in small_shapes(rng) {
        let grid = BooleanGrid::new(&shape).unwrap();
        let mut bits = random_bits(rng, &grid);
        let f = residues(&grid, &bits);
        let at = |point: Vec<u32>| value(&k, &shape, &f, &Vec::from_iter(point.into_iter().map(u64::from)));
        grid.convert(&mut bits).unwrap();
        assert_eq!(residues(&grid, &bits), Vec::from_iter(shape.exponents().map(at)), "{shape:?}");
    }
}

#[test]
fn both_directions_agree_with_a_grid_modulo_two() {
    let (rng, k) = (&mut Rng::with_seed(2), Zmod::new(2).unwrap());
    let mut shapes = Vec::from_iter([(15, 9), (24, 8), (40, 8), (100, 7)].map(|(vars, size)| family(rng, vars, size)));
    shapes.extend([(15, 15), (19, 6), (70, 2)].map(|(vars, max)| LowerSet::trimmed(vars, 1, max).unwrap()));
    for shape in shapes {
        let (grid, twin) = (BooleanGrid::new(&shape).unwrap(), Grid::new(&k, &shape, Nodes::Auto).unwrap());
        let original = random_bits(rng, &grid);
        let (f, mut bits) = (residues(&grid, &original), original.clone());
        grid.convert(&mut bits).unwrap();
        assert!(residues(&grid, &bits) == twin.evaluate(&f).unwrap(), "{shape:?}");
        assert!(residues(&grid, &bits) == twin.interpolate(&f).unwrap(), "{shape:?}");
        let mut sliced = f.clone();
        grid.convert_sliced(&mut sliced, 1).unwrap();
        assert!(sliced == residues(&grid, &bits), "{shape:?}");
        grid.convert(&mut bits).unwrap();
        assert!(bits == original, "{shape:?}");
    }
}

#[test]
fn a_product_has_the_unions_of_terms_that_lie_in_the_shape() {
    let rng = &mut Rng::with_seed(3);
    for shape in small_shapes(rng) {
        let grid = BooleanGrid::new(&shape).unwrap();
        let (a, b) = (random_bits(rng, &grid), random_bits(rng, &grid));
        let (left, right) = (terms(&grid, &a), terms(&grid, &b));
        let unions = left.iter().flat_map(|left| right.iter().map(move |right| [&left[..], right].concat()));
        assert_eq!(grid.mul(&a, &b), grid.pack_terms(unions.filter(|term| grid.index_of(term).is_some())));
    }
}

#[test]
fn terms_keep_their_bits_in_another_shape() {
    let rng = &mut Rng::with_seed(4);
    for (vars, size) in [(0, 0), (5, 3), (10, 7), (12, 9), (70, 5)] {
        let [from, to] = [(); 2].map(|()| BooleanGrid::new(&family(rng, vars, size)).unwrap());
        let bits = random_bits(rng, &from);
        assert_eq!(from.pack_terms(terms(&from, &bits)).as_ref(), Ok(&bits));
        let shared = terms(&from, &bits).into_iter().filter(|term| to.index_of(term).is_some());
        assert_eq!(from.reshape(&bits, to.shape()), to.pack_terms(shared));
    }
}

#[test]
fn stray_bits_are_ignored() {
    let grid = BooleanGrid::new(&LowerSet::trimmed(2, 1, 1).unwrap()).unwrap();
    let mut bits = [u64::MAX];
    assert_eq!(Vec::from_iter(grid.ones(&bits).unwrap()), [0, 1, 2]);
    assert_eq!(grid.mul(&bits, &bits), Ok(vec![0b111]));
    assert_eq!(grid.reshape(&bits, &LowerSet::partial_degrees(&[1, 1]).unwrap()), Ok(vec![0b111]));
    assert_eq!((grid.convert(&mut bits), bits), (Ok(()), [0b001]));
}

#[test]
fn the_empty_shape_has_no_words() {
    let grid = BooleanGrid::new(&LowerSet::from_maximal(3, &[[0; 3]; 0]).unwrap()).unwrap();
    assert_eq!((grid.words(), grid.convert(&mut []), grid.convert_sliced(&mut [], 5)), (0, Ok(()), Ok(())));
    assert_eq!((grid.mul(&[], &[]), grid.index_of(&[]), grid.term(0)), (Ok(vec![]), None, None));
    assert_eq!(grid.reshape(&[], &LowerSet::trimmed(3, 1, 1).unwrap()), Ok(vec![0]));
}

#[test]
fn bad_input_is_named() {
    let squares = LowerSet::partial_degrees(&[1, 0, 3]).unwrap();
    let not_multilinear = Error::NotMultilinear { variable: 2, degree: 3 };
    assert_eq!(BooleanGrid::new(&squares).unwrap_err(), not_multilinear);

    let grid = BooleanGrid::new(&LowerSet::trimmed(3, 1, 2).unwrap()).unwrap();
    let (mut bits, length) = ([5, 6], |what, expected, found| Error::LengthMismatch { what, expected, found });
    let two_words = length("words of packed bits", 1, 2);
    assert_eq!((grid.convert(&mut bits), bits), (Err(two_words.clone()), [5, 6]));
    let (unpacked, ones) = (grid.unpack(&bits).err(), grid.ones(&bits).err());
    for error in [grid.mul(&[1], &bits).err(), grid.reshape(&bits, grid.shape()).err(), unpacked, ones] {
        assert_eq!(error.as_ref(), Some(&two_words));
    }
    assert_eq!(grid.convert_sliced(&mut bits, 3), Err(length("sliced words", 21, 2)));
    assert_eq!(grid.convert_sliced(&mut bits, 0), Err(length("sliced words", 0, 2)));
    assert_eq!(grid.convert_sliced(&mut bits, usize::MAX), Err(length("sliced words", usize::MAX, 2)));
    assert_eq!(grid.pack([true; 8]), Err(length("bits", 7, 8)));
    assert_eq!(grid.pack_terms([[0, 3]]), Err(Error::NoSuchVariable { variable: 3, vars: 3 }));
    assert_eq!(grid.pack_terms([[2, 0, 1]]), Err(Error::TermOutsideShape { exponent: [1, 1, 1].into() }));
    assert_eq!((grid.index_of(&[2, 0, 2]), grid.index_of(&[usize::MAX]), grid.term(7)), (Some(5), None, None));
    assert_eq!(grid.reshape(&[1], &squares), Err(not_multilinear));
    let other = LowerSet::trimmed(4, 1, 2).unwrap();
    assert_eq!(grid.reshape(&[1], &other), Err(Error::VariableMismatch { left: 3, right: 4 }));
}
