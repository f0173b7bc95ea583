//! Newton–Hensel lifting: the series y(u, v, w) that solves y = u + v·y² + w·y³.
//!
//! Each step y ← y − F(y)/F′(y) doubles the number of total degrees that are right, so it works in a ring of its own.
//! The coefficient of u^a·v^b·w^c counts the ways to cut a polygon into b triangles and c quadrilaterals.

use polystair::{LowerSet, MultiPoly, PolyRing, Result, SeriesRing, Zmod};

const MODULUS: u64 = (1 << 61) - 1;
const DEGREE: u32 = 31;

fn factorial(n: u32) -> u128 {
    (1..=u128::from(n)).product()
}

fn main() -> Result<()> {
    let k = Zmod::new(MODULUS)?;
    let unknowns = PolyRing::new(&k, &["u", "v", "w", "y"])?;
    let equation = MultiPoly::parse(&unknowns, "y - u - v*y^2 - w*y^3")?;
    let slope = MultiPoly::parse(&unknowns, "1 - 2*v*y - 3*w*y^2")?;

    let (mut ring, mut y, mut degree) = (SeriesRing::new(&k, &LowerSet::total_degree(3, 0)?)?, vec![0], 0);
    while degree < DEGREE {
        degree = DEGREE.min(2 * degree + 1);
        let shape = LowerSet::total_degree(3, degree)?;
        y = ring.reshape(&y, &shape)?;
        ring = SeriesRing::new(&k, &shape)?;
        let point = [ring.variable(0)?, ring.variable(1)?, ring.variable(2)?, y];
        let value = |f: &MultiPoly<Zmod>| ring.substitute(f.shape(), f.coefficients(), &point);
        y = ring.sub(&point[3], &ring.div(&value(&equation)?, &value(&slope)?)?)?;
        println!("up to degree {degree:2}: {:4} terms, by {:?}", shape.len(), ring.method());
    }

    // Lagrange's inversion formula gives every coefficient.
    for (exponent, &found) in ring.shape().exponents().zip(&y) {
        let (a, b, c) = (exponent[0], exponent[1], exponent[2]);
        let count = || factorial(a + b + c - 1) / (factorial(a) * factorial(b) * factorial(c));
        assert_eq!(u128::from(found), if a == 1 + b + 2 * c { count() % u128::from(MODULUS) } else { 0 });
    }
    let index = ring.shape().index_of(&[11, 4, 3]).expect("a term of degree 18");
    println!("a 12-gon can be cut into 4 triangles and 3 quadrilaterals in {} ways", y[index]);
    Ok(())
}
