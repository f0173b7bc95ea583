use polystair_core::Error;
use polystair_field::Zmod;
use polystair_testkit::{Reference, Rng};

use super::assignment::best_assignment;
use super::*;
use crate::Algebra;
use crate::points::{PointField, gcds, resultants};
use crate::testing::{P30, Sparse, Words, for_rings, is_field};

type Matrix<K> = Vec<Vec<Sparse<K>>>;

/// By expansion along the first row.
fn laplace<K: Reference>(k: &K, vars: usize, rows: &[Vec<Sparse<K>>]) -> Sparse<K> {
    let [first, others @ ..] = rows else { return Sparse::constant(k, vars, k.one()) };
    first.iter().enumerate().filter(|entry| !entry.1.is_zero()).fold(
        Sparse::new(k, vars, []),
        |sum, (column, entry)| {
            let minor = Vec::from_iter(others.iter().map(|row| [&row[..column], &row[column + 1..]].concat()));
            sum.plus(&entry.scaled(k.integer(1 - column as i64 % 2 * 2)).times(&laplace(k, vars, &minor)))
        },
    )
}

fn sylvester<K: Reference>(a: &[Sparse<K>], b: &[Sparse<K>]) -> Matrix<K> {
    let zeros = |count: usize| vec![a[0].like([]); count];
    let rows = |f: &[Sparse<K>], count: usize| {
        Vec::from_iter((0..count).map(|shift| [&zeros(shift), f, &zeros(count - 1 - shift)].concat()))
    };
    [rows(a, b.len() - 1), rows(b, a.len() - 1)].concat()
}

fn slow_resultant<K: Reference>(a: &Sparse<K>, b: &Sparse<K>, variable: usize) -> Sparse<K> {
    match a.is_zero() || b.is_zero() {
        true => a.like([]),
        false => laplace(&a.k, a.vars, &sylvester(&a.descending(variable), &b.descending(variable))),
    }
}

fn slow_discriminant<K: Reference>(f: &Sparse<K>, variable: usize) -> Sparse<K> {
    let (k, coefficients) = (&f.k, f.descending(variable));
    let degree = coefficients.len().saturating_sub(1);
    if degree < 2 {
        return Sparse::constant(k, f.vars, k.integer(degree as i64));
    }
    let derivative =
        Vec::from_iter((0..degree).map(|place| coefficients[place].scaled(k.integer((degree - place) as i64))));
    let mut rows = sylvester(&coefficients, &derivative);
    [rows[0][0], rows[degree - 1][0]] = [1, degree as i64].map(|value| Sparse::constant(k, f.vars, k.integer(value)));
    laplace(k, f.vars, &rows).scaled(k.integer(if degree % 4 >= 2 { -1 } else { 1 }))
}

/// Dense, awkward, homogeneous, or zero at the first nodes, by `kind`.
fn entry<K: Reference>(k: &K, rng: &mut Rng, vars: usize, kind: usize) -> Sparse<K> {
    let dense = Sparse::uniform(k, rng, vars, 1);
    match kind {
        0 => dense,
        1 => Sparse::awkward(k, rng, vars, 3, 5),
        2 => dense.like(dense.terms.clone().into_iter().skip(1)),
        _ => Sparse::parse(k, vars, ["0", "1", "x", "x - 1", "y", "xy - y", "x - y", "y + 1"][rng.usize(..8)]),
    }
}

fn matrix<K: Reference>(k: &K, rng: &mut Rng, vars: usize, size: usize) -> Matrix<K> {
    let kind = rng.usize(..4);
    let mut rows = Vec::from_iter((0..size).map(|_| Vec::from_iter((0..size).map(|_| entry(k, rng, vars, kind)))));
    if size > 1 && rng.u8(..8) == 0 {
        rows[0] = rows[size - 1].clone();
    }
    rows
}

/// A polynomial of at most this degree in the last variable, whose coefficients are entries.
fn operand<K: Reference>(k: &K, rng: &mut Rng, vars: usize, degree: u32, kind: usize) -> Sparse<K> {
    let terms = (0..=degree).flat_map(|power| {
        entry(k, rng, vars - 1, kind)
            .terms
            .into_iter()
            .map(move |(exponent, value)| ([exponent, vec![power]].concat(), value))
    });
    Sparse::new(k, vars, terms)
}

fn with_rows<K: Reference, R>(rows: &Matrix<K>, call: impl FnOnce(&[Vec<crate::Operand<'_, K::Elem>>]) -> R) -> R {
    let dense = Vec::from_iter(rows.iter().map(|row| Vec::from_iter(row.iter().map(Sparse::dense))));
    call(&Vec::from_iter(dense.iter().map(|row| Vec::from_iter(row.iter().map(|entry| entry.operand())))))
}

/// Checks the dispatcher's choice, minors, and values in each place where the ring can take points.
fn check_recipes<K: Reference>(k: &K, eliminant: Eliminant, inputs: &[Sparse<K>], expected: &Sparse<K>) {
    polystair_field::internal::with_engine!(K, k.engine(), |engine| {
        let algebra = WordAlgebra { k: engine.ring(), plans: &Default::default(), progress: Default::default() };
        let import = |(shape, elements): crate::Polynomial<K::Elem>| WordPoly {
            shape,
            words: engine.encode(&elements).unwrap(),
        };
        let inputs = Vec::from_iter(inputs.iter().map(Sparse::least).map(import));
        let elimination = Elimination { eliminant, inputs: &Vec::from_iter(&inputs), vars: expected.vars };
        let mut recipes = vec![EliminationRecipe::Minors];
        match elimination.bounds().unwrap() {
            Some(Bounds { shape, dropped }) => {
                let (shape, k) = (shape.unwrap(), algebra.k);
                let chosen = elimination.choose_points(k, &shape).unwrap().0;
                let size = k.small_characteristic().filter(|&size| k.is_field() && size < 300 && inputs.len() % 2 == 1);
                let extension = size.map(|size| PointRecipe::Field { degree: if size < 5 { 6 } else { 2 } });
                let values = |points| EliminationRecipe::Values { dropped, shape: shape.clone(), points };
                recipes.extend([chosen].into_iter().chain(extension).map(values));
            }
            None => recipes.push(EliminationRecipe::Zero),
        }
        for recipe in recipes {
            let found = elimination.run(algebra, &recipe).unwrap();
            assert_eq!(
                (found.shape, engine.decode(&found.words).unwrap()),
                expected.least(),
                "{recipe:?} of {inputs:?} over {k:?}"
            );
        }
    })
}

fn check_determinants<K: Reference>(k: &K) {
    let (algebra, rng) = (Algebra::new(k), &mut Rng::with_seed(1));
    for size in [0, 1, 2, 2, 3, 3, 3, 3, 4, 4, 5] {
        let vars = rng.usize(..4);
        let rows = matrix(k, rng, vars, size);
        let expected = laplace(k, vars, &rows);
        assert_eq!(with_rows(&rows, |rows| algebra.determinant(vars, rows)), Ok(expected.least()));
        if size > 1 {
            check_recipes(k, Eliminant::Determinant { size }, &rows.concat(), &expected);
        }
    }
    let rows = [["x", "1"], ["xx", "3"]].map(|row| row.map(|text| Sparse::parse(k, 2, text)).to_vec()).to_vec();
    let expected = Sparse::parse(k, 2, "yy - xy - 3y + 3x - xx").least();
    assert_eq!(with_rows(&rows, |rows| algebra.characteristic_polynomial(2, rows, 1)), Ok(expected));
}

#[test]
fn determinants_agree_with_expansion() {
    for_rings!(check_determinants);
}

fn check_resultants<K: Reference>(k: &K) {
    let (algebra, rng) = (Algebra::new(k), &mut Rng::with_seed(2));
    for round in 0..12 {
        let (vars, degrees) = (rng.usize(1..4), [rng.u32(..5), rng.u32(..3)]);
        let [a, b] = degrees.map(|degree| operand(k, rng, vars, degree, round % 4));
        let (variable, [a, b]) = (if round == 1 { 0 } else { vars - 1 }, if rng.bool() { [a, b] } else { [b, a] });
        let (expected, lists) = (slow_resultant(&a, &b, variable), [&a, &b].map(|f| f.descending(variable)));
        assert_eq!(algebra.resultant(a.dense().operand(), b.dense().operand(), variable), Ok(expected.least()));
        if let [m @ (2..), n @ (2..)] = lists.each_ref().map(Vec::len) {
            check_recipes(k, Eliminant::Resultant { degrees: [m - 1, n - 1] }, &lists.concat(), &expected);
        }
        let expected = slow_discriminant(&a, variable);
        assert_eq!(algebra.discriminant(a.dense().operand(), variable), Ok(expected.least()));
        if let len @ 3.. = lists[0].len() {
            check_recipes(k, Eliminant::Discriminant { degree: len - 1 }, &lists[0], &expected);
        }
    }
}

#[test]
fn resultants_and_discriminants_agree_with_expansion() {
    for_rings!(check_resultants);
}

/// Modulo 3 and 5, most points are strays.
#[test]
fn euclid_side_by_side_agrees_with_euclid_at_each_point() {
    let rng = &mut Rng::with_seed(3);
    for (words, _) in [3, 5, 257].into_iter().flat_map(|modulus| (0..30).map(move |round| (Words::new(modulus), round)))
    {
        let (field, width) = (PointField::of_ring(words.algebra().k), rng.usize(2..40));
        let rows = [(); 2]
            .map(|()| Vec::from_iter((0..rng.usize(2..12) * width).map(|_| rng.u32(..words.k.modulus() as u32))));
        let mut together = vec![0; width];
        resultants(&field, [&rows[0], &rows[1]], &mut together).unwrap();
        let mut divisors = Vec::new();
        for (point, &result) in together.iter().enumerate() {
            let ([a, b], mut alone) =
                (rows.each_ref().map(|rows| Vec::from_iter(rows.chunks(width).map(|row| row[point]))), [0]);
            resultants(&field, [&a, &b], &mut alone).unwrap();
            assert_eq!([result], alone);
            divisors.push(gcds(&field, [&a, &b], 1).unwrap().map(|divisor| divisor.len() * width));
        }
        let common = divisors[0].filter(|_| divisors.iter().all(|len| *len == divisors[0]));
        assert_eq!(gcds(&field, [&rows[0], &rows[1]], width).unwrap().map(|rows| rows.len()), common);
    }
}

/// Past what expansion reaches: the value at a point is the determinant or the resultant of the values there.
fn check_at_a_point<K: Reference>(k: &K) {
    let (algebra, rng) = (Algebra::new(k), &mut Rng::with_seed(4));
    let point = [k.random(rng), k.random(rng)];
    let at_point = |f: &Sparse<K>| Sparse::constant(k, 0, f.value(&point));
    // Entries of high degree take their values from the grid.
    for (size, degree) in [(6, 2), (2, if is_field(k) { 12 } else { 4 })] {
        let rows =
            Vec::from_iter((0..size).map(|_| Vec::from_iter((0..size).map(|_| Sparse::uniform(k, rng, 2, degree)))));
        let found = Sparse::on(k, &with_rows(&rows, |rows| algebra.determinant(2, rows)).unwrap());
        let values = Vec::from_iter(rows.iter().map(|row| Vec::from_iter(row.iter().map(at_point))));
        assert_eq!(at_point(&found).terms, laplace(k, 0, &values).terms);
    }
    // The resultant with a product of factors y − r is the product of the values at the r.
    let (f, roots) = (Sparse::uniform(k, rng, 2, 7), [(); 6].map(|()| operand(k, rng, 2, 0, 0)));
    let factor = |root: &Sparse<K>| Sparse::parse(k, 2, "y").plus(&root.scaled(k.integer(-1)));
    let product = roots.iter().fold(Sparse::parse(k, 2, "1"), |product, root| product.times(&factor(root)));
    let found = Sparse::on(k, &algebra.resultant(product.dense().operand(), f.dense().operand(), 1).unwrap());
    let values = roots.iter().map(|root| f.value(&[point[0], root.value(&point)]));
    assert_eq!(found.value(&point), values.fold(k.one(), |product, value| k.times(product, value)));
}

#[test]
fn large_results_agree_at_a_point() {
    for_rings!(check_at_a_point);
}

#[test]
fn the_best_assignment_is_found() {
    fn slow(size: usize, entries: &[Option<i64>], taken: u32) -> Option<i64> {
        let row = taken.count_ones() as usize;
        let sums = (0..size).filter(|column| taken >> column & 1 == 0);
        let sums = sums.map(|column| Some(entries[row * size + column]? + slow(size, entries, taken | 1 << column)?));
        if row == size { Some(0) } else { sums.max()? }
    }
    let rng = &mut Rng::with_seed(5);
    for size in (1..7).cycle().take(300) {
        let entries = Vec::from_iter((0..size * size).map(|_| (rng.u8(..3) > 0).then(|| rng.i64(-4..9))));
        assert_eq!(best_assignment(size, &entries), Ok(slow(size, &entries, 0)));
    }
}

#[test]
fn structure_decides_the_recipe_and_the_shape() {
    let recipe = |words: &Words, vars, size, entry: &dyn Fn(usize, usize) -> WordPoly<u32>| {
        let inputs = Vec::from_iter((0..size * size).map(|index| entry(index / size, index % size)));
        Elimination { eliminant: Eliminant::Determinant { size }, inputs: &Vec::from_iter(&inputs), vars }
            .choose(words.algebra())
    };
    let (words, small) = (Words::new(P30), Words::new(7));
    let power = |row: usize, column: usize| words.parse(6, &format!("1{}", "xyztuv"[row..=row].repeat(column)));
    assert_eq!(recipe(&words, 6, 6, &power), Ok(EliminationRecipe::Minors));

    // One row of high degree counts once.
    let uneven = |row: usize, column: usize| words.uniform((8 * row + column) as u64, 2, if row == 3 { 9 } else { 1 });
    let (shape, points) = (LowerSet::total_degree(2, 16).unwrap(), PointRecipe::Field { degree: 1 });
    assert_eq!(recipe(&words, 2, 8, &uneven), Ok(EliminationRecipe::Values { dropped: None, shape, points }));
    let linear = |row: usize, column: usize| words.parse(2, &format!("{}x + {}y", row + 1, column + 1));
    assert!(matches!(recipe(&words, 2, 12, &linear), Ok(EliminationRecipe::Values { dropped: Some((_, 12)), .. })));
    let lifted = recipe(&small, 2, 12, &|row, column| small.uniform((12 * row + column) as u64, 2, 2));
    assert!(matches!(lifted, Ok(EliminationRecipe::Values { points: PointRecipe::Lift { .. }, .. })));
    let huge = recipe(&words, 6, 60, &|row, column| words.uniform((row + column) as u64, 6, 2));
    assert!(matches!(huge, Err(Error::TooLarge { .. })));
}

#[test]
fn bad_input_is_named() {
    let k = Zmod::new(P30).unwrap();
    let (algebra, f) = (Algebra::new(&k), Sparse::parse(&k, 2, "x").dense());
    let f = f.operand();
    assert_eq!(
        algebra.determinant(2, &[vec![f, f], vec![f]]),
        Err(Error::NotSquareMatrix { row: 1, rows: 2, found: 1 })
    );
    assert_eq!(algebra.determinant(3, &[[f]]), Err(Error::VariableMismatch { left: 3, right: 2 }));
    assert_eq!(algebra.characteristic_polynomial(2, &[[f]], 2), Err(Error::NoSuchVariable { variable: 2, vars: 2 }));
    assert_eq!(algebra.resultant(f, f, 2), Err(Error::NoSuchVariable { variable: 2, vars: 2 }));
}
