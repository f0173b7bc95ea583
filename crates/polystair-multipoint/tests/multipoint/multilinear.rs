use polystair_multipoint::multilinear::{fix_variable, fix_variables};
use polystair_multipoint::{Error, Grid, LowerSet, Nodes, Zmod};
use polystair_testkit::{Reference, Rng, for_each_ring, inputs, multivariate as schoolbook, word_rings};

fn check_each_variable<K: Reference>(k: &K, vars: usize) {
    let rng = &mut Rng::with_seed(1);
    let (table, value) = (inputs::awkward(k, rng, 1 << vars), k.random(rng));
    for variable in 0..vars {
        let lows = (0..table.len()).filter(|index| index >> variable & 1 == 0);
        let pairs = lows.map(|index| (table[index], table[index + (1 << variable)]));
        let values = Vec::from_iter(pairs.map(|(a, b)| k.plus(a, k.times(value, k.minus(b, a)))));
        assert!(fix_variable(k, &table, variable, value) == Ok(values), "{k:?} {variable}");
    }
}

#[test]
fn each_variable_agrees_with_schoolbook() {
    fn check<K: Reference>(k: &K) {
        [1, 3, 9].into_iter().for_each(|vars| check_each_variable(k, vars));
    }
    word_rings().for_each(|k| check(&k));
    polystair_testkit::binary_fields().for_each(|k| check(&k));
    for_each_ring!(check; Bls BabyBearSquared);
    check_each_variable(&Zmod::new(998_244_353).unwrap(), 16);
}

#[test]
fn fixing_all_variables_evaluates() {
    let (k, rng, cube) =
        (Zmod::new(1 << 40).unwrap(), &mut Rng::with_seed(2), LowerSet::partial_degrees(&[1; 7]).unwrap());
    let (f, point) = (inputs::uniform(&k, rng, cube.len()), inputs::uniform(&k, rng, 7));
    let table = Grid::new(&k, &cube, Nodes::Auto).unwrap().evaluate(&f).unwrap();
    assert_eq!(fix_variables(&k, &table, &point), Ok(vec![schoolbook::value(&k, &cube, &f, &point)]));
}

#[test]
fn unreduced_and_wrong_tables() {
    let k = Zmod::new(7).unwrap();
    assert_eq!((fix_variables(&k, &[8, 9], &[]), fix_variables(&k, &[8, 9], &[10])), (Ok(vec![1, 2]), Ok(vec![4])));
    assert_eq!(fix_variables(&k, &[], &[]), Err(Error::TableLength { len: 0 }));
    assert_eq!(fix_variable(&k, &[1, 2, 3], 0, 1), Err(Error::TableLength { len: 3 }));
    assert_eq!(fix_variable(&k, &[1, 2], usize::MAX, 1), Err(Error::NoSuchVariable { variable: usize::MAX, vars: 1 }));
    assert_eq!(fix_variables(&k, &[1, 2], &[1, 1]), Err(Error::NoSuchVariable { variable: 1, vars: 1 }));
}
