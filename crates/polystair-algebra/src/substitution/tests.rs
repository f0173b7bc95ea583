use polystair_core::Error;
use polystair_field::Zmod;
use polystair_testkit::{Reference, Rng, inputs};

use super::*;
use crate::Algebra;
use crate::testing::{P30, Sparse, Words, for_rings};

/// A constant, a term, a term plus a constant, a form of degree 1 or anything, by `kind`.
fn image<K: Reference>(k: &K, rng: &mut Rng, vars: usize, kind: usize) -> Sparse<K> {
    let term = Sparse::new(k, vars, [((0..vars).map(|_| rng.u32(..3)).collect(), inputs::awkward(k, rng, 1)[0])]);
    let linear = LowerSet::total_degree(vars, 1).unwrap();
    match kind {
        0 => Sparse::uniform(k, rng, vars, 0),
        1 => term,
        2 => term.plus(&Sparse::uniform(k, rng, vars, 0)),
        3 => Sparse::on(k, &(linear, inputs::awkward(k, rng, vars + 1))),
        _ => Sparse::awkward(k, rng, vars, 3, 6),
    }
}

/// A polynomial, its images, and their number of variables.
fn problem<K: Reference>(k: &K, rng: &mut Rng) -> (Sparse<K>, Vec<Sparse<K>>, usize) {
    let (old, new, kind) = (rng.usize(1..5), rng.usize(..4), rng.usize(1..7));
    let image = |_| {
        let kind = if kind > 4 { rng.usize(..5) } else { kind };
        image(k, rng, new, kind)
    };
    let images = (0..old).map(image).collect();
    (Sparse::awkward(k, rng, old, 6, 20), images, new)
}

fn check_substitution<K: Reference>(k: &K) {
    let (algebra, rng) = (Algebra::new(k), &mut Rng::with_seed(1));
    for _ in 0..12 {
        let (f, images, vars) = problem(k, rng);
        let dense = Vec::from_iter(images.iter().map(Sparse::dense));
        let result = algebra.substitute(f.dense().operand(), &Vec::from_iter(dense.iter().map(|f| f.operand())));
        let expected = f.at(&images, vars);
        assert_eq!(result, Ok(expected.least()), "{f:?} at {images:?}");

        let shape = if rng.bool() { inputs::shape(rng, vars, 6, 40) } else { LowerSet::total_degree(vars, 3).unwrap() };
        let series = Vec::from_iter(images.iter().map(|image| image.coefficients_on(&shape)));
        let result =
            algebra.substitute_truncated(f.dense().operand(), &shape, &Vec::from_iter(series.iter().map(|s| &s[..])));
        assert_eq!(result, Ok(expected.coefficients_on(&shape)), "{f:?} at {images:?}");
    }
}

#[test]
fn substitution_agrees_with_expansion() {
    for_rings!(check_substitution);
}

#[test]
fn each_algorithm_agrees_with_expansion() {
    let rng = &mut Rng::with_seed(2);
    for words in Words::all() {
        for _ in 0..40 {
            let (f, images, vars) = problem(&words.k, rng);
            let (own, own_images) = (words.import(&f), Vec::from_iter(images.iter().map(|image| words.import(image))));
            let substitution = Substitution { f: &own, images: &Vec::from_iter(&own_images), vars };
            if own.is_constant() || substitution.used_images().any(WordPoly::is_constant) {
                continue;
            }
            let (algebra, expected) = (words.algebra(), f.at(&images, vars).least());
            let shape = substitution.shape(algebra).unwrap();
            let affine =
                substitution.shears(algebra.k, &shape).unwrap().map(|found| SubstitutionRecipe::Affine(found.0));
            let has_nodes = substitution.cost_by_values(algebra.k, &shape).unwrap().is_finite();
            let values = has_nodes.then_some(SubstitutionRecipe::Values(shape));
            for recipe in [SubstitutionRecipe::Products].into_iter().chain(affine).chain(values) {
                let result = substitution.run(algebra, &recipe).unwrap();
                assert_eq!(words.export(&result), expected, "{recipe:?}: {f:?} at {images:?}");
            }
        }
    }
}

#[test]
fn shears_may_leave_the_shape_of_the_result() {
    let words = Words::new(P30);
    let [f, first, second] = [(2, "xxxxx + y"), (3, "x + y"), (3, "y + z")].map(|(vars, text)| words.parse(vars, text));
    let (substitution, algebra) = (Substitution { f: &f, images: &[&first, &second], vars: 3 }, words.algebra());
    let shears = substitution.shears(algebra.k, &substitution.shape(algebra).unwrap()).unwrap().unwrap().0;
    let [by_shears, by_products] = [substitution.by_shears(algebra, &shears), substitution.by_products(algebra)];
    assert_eq!(words.export(&by_shears.unwrap()), words.export(&by_products.unwrap()));
}

#[test]
fn each_algorithm_has_inputs_on_which_it_wins() {
    let recipe = |modulus, vars, [degree, image_degree]: [u32; 2]| {
        let words = Words::new(modulus);
        let images = Vec::from_iter((0..vars as u64).map(|seed| words.uniform(seed, vars, image_degree)));
        let substitution = Substitution { f: &words.uniform(9, vars, degree), images: &Vec::from_iter(&images), vars };
        substitution.choose(words.algebra()).unwrap()
    };
    assert_eq!(recipe(P30, 1, [100, 1]), SubstitutionRecipe::ShiftedTerms);
    assert!(matches!(recipe(P30, 3, [30, 1]), SubstitutionRecipe::Affine(_)));
    assert!(matches!(recipe(P30, 4, [6, 3]), SubstitutionRecipe::Values(_)));
    assert_eq!(recipe(3, 4, [6, 3]), SubstitutionRecipe::Products);
}

fn check_constants_and_moves<K: Reference>(k: &K) {
    let (algebra, rng) = (Algebra::new(k), &mut Rng::with_seed(3));
    let variable =
        |vars, place| Sparse::new(k, vars, [((0..vars).map(|own| u32::from(own == place)).collect(), k.one())]);
    for round in 0..8 {
        let vars = if round == 0 { 24 } else { rng.usize(1..6) };
        let f = if round == 0 { Sparse::uniform(k, rng, vars, 1) } else { Sparse::awkward(k, rng, vars, 12, 60) };
        let mut values = Vec::from_iter(inputs::awkward(k, rng, vars).into_iter().enumerate());
        rng.shuffle(&mut values);
        values.truncate(rng.usize(vars / 2..=vars));
        let mut images = Vec::from_iter((0..vars).map(|place| variable(vars, place)));
        values.iter().for_each(|&(place, value)| images[place] = Sparse::constant(k, vars, value));
        assert_eq!(algebra.specialize(f.dense().operand(), &values), Ok(f.at(&images, vars).least()));

        let places = Vec::from_iter((0..vars).map(|own| if round % 2 == 0 { 2 * own } else { rng.usize(..vars) }));
        let images = Vec::from_iter(places.iter().map(|&place| variable(2 * vars, place)));
        assert_eq!(algebra.move_variables(f.dense().operand(), &places, 2 * vars), Ok(f.at(&images, 2 * vars).least()));
    }
}

#[test]
fn constants_and_moves_agree_with_expansion() {
    for_rings!(check_constants_and_moves);
}

/// With generic coefficients, a term is known if and only if no random completion of the outer series changes it.
#[test]
fn a_series_is_known_exactly_where_its_unknown_terms_do_not_reach() {
    let (k, rng) = (Zmod::new(P30).unwrap(), &mut Rng::with_seed(4));
    for _ in 0..40 {
        let (old, new) = (rng.usize(1..4), rng.usize(1..3));
        let (source, shape) = (inputs::shape(rng, old, 4, 20), inputs::shape(rng, new, 5, 15));
        let series = Vec::from_iter((0..old).map(|_| {
            Vec::from_iter((0..shape.len()).map(|index| if index > 0 && rng.bool() { k.random(rng) } else { 0 }))
        }));
        let series = Vec::from_iter(series.iter().map(Vec::as_slice));
        let complete = Sparse::uniform(&k, rng, old, shape.degree().unwrap().max(source.degree().unwrap()) + 1);
        let (algebra, f) = (Algebra::new(&k), complete.coefficients_on(&source));
        let (known, result) = algebra.substitute_series((&source, &f), &shape, &series).unwrap();
        let [cut, whole] = [Sparse::on(&k, &(source, f)), complete].map(|f| {
            Sparse::on(
                &k,
                &(shape.clone(), algebra.substitute_truncated(f.dense().operand(), &shape, &series).unwrap()),
            )
        });
        assert_eq!(result, whole.coefficients_on(&known));
        for generator in known.ideal_generators().filter(|generator| shape.contains(generator)) {
            assert_ne!(cut.terms.get(&generator), whole.terms.get(&generator));
        }
    }
}

#[test]
fn bad_input_is_named() {
    let k = Zmod::new(P30).unwrap();
    let (algebra, f, g) =
        (Algebra::new(&k), Sparse::parse(&k, 2, "xy + 1").dense(), Sparse::parse(&k, 3, "x + y + z").dense());
    let (f, g) = (f.operand(), g.operand());
    assert_eq!(algebra.substitute(f, &[g]), Err(Error::LengthMismatch { what: "images", expected: 2, found: 1 }));
    assert_eq!(algebra.substitute(f, &[g, f]), Err(Error::VariableMismatch { left: 3, right: 2 }));
    assert_eq!(algebra.specialize(f, &[(2, 1)]), Err(Error::NoSuchVariable { variable: 2, vars: 2 }));
    assert_eq!(algebra.specialize(f, &[(1, 1), (1, 2)]), Err(Error::RepeatedVariable { variable: 1 }));
    assert_eq!(algebra.move_variables(f, &[0, 2], 2), Err(Error::NoSuchVariable { variable: 2, vars: 2 }));
    assert!(matches!(algebra.substitute_series(f, f.0, &[f.1, f.1]), Err(Error::WrongConstantTerm { .. })));

    let (line, ones) = (LowerSet::total_degree(1, 100_000).unwrap(), vec![1; 100_001]);
    assert!(matches!(algebra.substitute((&line, &ones), &[g]), Err(Error::TooLarge { .. })));
    assert!(matches!(algebra.substitute((&line, &ones), &[(&line, &ones)]), Err(Error::TooLarge { .. })));
}
