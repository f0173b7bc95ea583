use polystair_field::Ring;
use polystair_testkit::fields::{Bls, ring};
use polystair_testkit::{Reference, Rng};

use crate::Algebra;
use crate::testing::Sparse;

/// The tests of the algorithms take only rings whose elements fit a machine word, which are quick to build.
#[test]
fn each_operation_works_on_a_field_of_several_limbs() {
    let (k, rng) = (&ring::<Bls>(Default::default()), &mut Rng::with_seed(1));
    let (algebra, minus_one) = (Algebra::new(k), k.integer(-1));
    let normalized = |f: &Sparse<_>| f.scaled(k.reciprocal(f.first_printed()).unwrap());
    let [a, b, c] = [6, 5, 4].map(|degree| normalized(&Sparse::uniform(k, rng, 3, degree)));
    let [own_a, own_b, own_c, ac, bc] = [&a, &b, &c, &a.times(&c), &b.times(&c)].map(Sparse::dense);

    assert_eq!(algebra.div_exact(ac.operand(), own_c.operand()), Ok(a.least()));
    assert_eq!(algebra.is_divisible(ac.operand(), own_b.operand()), Ok(false));
    assert_eq!(algebra.gcd_with_cofactors(ac.operand(), bc.operand()), Ok([&c, &a, &b].map(Sparse::least)));
    let factors = vec![(b.least(), 1), (c.least(), 2)];
    let repeated = b.times(&c.power(2)).scaled(minus_one).dense();
    assert_eq!(algebra.square_free(repeated.operand()), Ok((minus_one, factors)));

    // Division by x − r, the resultant with it, and the image r for x all give the same.
    let [x, y, z, root] = ["x", "y", "z", "yz + 3y - z + 2"].map(|text| Sparse::parse(k, 3, text));
    let (linear, images) = (x.plus(&root.scaled(minus_one)).dense(), [root, y, z]);
    let (at_root, dense) = (a.at(&images, 3).least(), images.each_ref().map(Sparse::dense));
    assert_eq!(algebra.div_rem(own_a.operand(), linear.operand(), 0).unwrap().1, at_root);
    assert_eq!(algebra.resultant(linear.operand(), own_a.operand(), 0).unwrap(), at_root);
    assert_eq!(algebra.substitute(own_a.operand(), &dense.each_ref().map(|image| image.operand())), Ok(at_root));
    let at_five = a.at(&["x", "5", "z"].map(|text| Sparse::parse(k, 3, text)), 3);
    assert_eq!(algebra.specialize(own_a.operand(), &[(1, k.integer(5))]), Ok(at_five.least()));

    let rows = [[own_a.operand(), own_b.operand()], [own_c.operand(), own_a.operand()]];
    assert_eq!(algebra.determinant(3, &rows), Ok(a.power(2).plus(&b.times(&c).scaled(minus_one)).least()));
    let [p, q] = [&b, &c].map(|f| f.descending(0).pop().unwrap());
    let cubic = x.power(3).plus(&p.times(&x)).plus(&q);
    let expected = p.power(3).scaled(k.integer(-4)).plus(&q.power(2).scaled(k.integer(-27)));
    assert_eq!(algebra.discriminant(cubic.dense().operand(), 0), Ok(expected.least()));

    let value = |point: &Vec<_>| Some(k.times(b.value(point), k.reciprocal(c.value(point))?));
    let fraction = algebra.reconstruct_fraction(3, 100, |points| points.iter().map(value).collect());
    assert_eq!(fraction, Ok((b.least(), c.least())));
}
