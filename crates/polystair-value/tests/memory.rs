//! What the values allocate, and that each operation survives a refusal. No other test may share the process.

use std::fmt::{self, Debug, Write};
use std::hash::{DefaultHasher, Hash};

use polystair_testkit::memory::{FailingAllocator, LARGE_BYTES, exclusive, fail_each_large_allocation};
use polystair_value::{Integers, LowerSet, MultiPoly, Poly, PolyRing, Result, Series, Zmod};

#[global_allocator]
static ALLOCATOR: FailingAllocator = FailingAllocator::new();

/// So many coefficients are a large allocation.
const LEN: usize = LARGE_BYTES / 8 + 1;

type Operations<'a, A, R> = &'a [(&'a str, &'a dyn Fn(&A) -> Result<R>)];

fn survive<A, R: Debug + PartialEq>(prepare: impl Fn() -> A, operations: Operations<'_, A, R>) {
    for (name, operation) in operations {
        fail_each_large_allocation(&ALLOCATOR, name, &prepare, operation);
    }
}

fn field() -> Zmod {
    Zmod::new(998_244_353).unwrap()
}

fn plane() -> PolyRing<Zmod> {
    PolyRing::new(&field(), &["x", "y"]).unwrap()
}

/// Counts the bytes of a text.
struct Length(usize);

impl Write for Length {
    fn write_str(&mut self, piece: &str) -> fmt::Result {
        self.0 += piece.len();
        Ok(())
    }
}

#[test]
fn polynomials_in_one_variable() {
    let _turn = exclusive();
    let points = Vec::from_iter(0..LEN as u64);
    let prepare = || {
        let k = field();
        (Poly::random(&k, 2 * LEN, 1).unwrap(), Poly::random(&k, LEN, 2).unwrap())
    };
    survive(
        prepare,
        &[
            ("from_terms", &|(f, _)| Poly::from_terms(f.base(), f.terms())),
            ("random", &|(f, _)| Poly::random(f.base(), LEN, 0)),
            ("checked_add", &|(f, g)| f.checked_add(g)),
            ("checked_sub", &|(f, g)| g.checked_sub(f)),
            ("checked_mul", &|(f, g)| f.checked_mul(g)),
            ("checked_div", &|(f, g)| f.checked_div(g)),
            ("checked_rem", &|(f, g)| f.checked_rem(g).and_then(|_| f.checked_rem(g))),
            ("pow(1)", &|(f, _)| f.pow(1)),
            ("pow(3)", &|(_, g)| g.pow(3)),
            ("pow_mod", &|(f, g)| f.pow_mod(2, g)),
            ("derivative", &|(f, _)| f.derivative()),
            ("from_roots", &|(f, _)| Poly::from_roots(f.base(), &points)),
            ("interpolate", &|(_, g)| Poly::interpolate(g.base(), &points, &g.coefficients()[..LEN])),
            ("evaluate_many", &|(_, g)| Poly::new(g.base(), g.evaluate_many(&points)?)),
            ("gcd", &|(f, g)| f.checked_mul(g)?.gcd(g)),
            ("integral", &|(f, _)| f.integral()),
            ("a spaced pow", &|(f, _)| Poly::parse(f.base(), "x^3 + x")?.pow(LEN as u64)),
            ("a spaced compose", &|(f, _)| f.compose(&Poly::parse(f.base(), "2x^3 + 1")?)),
            ("from_integers", &|(f, _)| Poly::from_integers(f.base(), 0..LEN as i64)),
            ("div_scalar", &|(f, _)| f.add_scalar(1)?.div_scalar(2)),
            ("checked_product", &|(f, g)| Poly::checked_product(f.base(), [f, g])),
            ("reduce_exponents", &|(f, _)| f.reduce_exponents(LEN as u64)),
            ("bytes", &|(f, _)| Poly::from_bytes(f.base(), &f.to_bytes()?)),
            ("compose", &|(f, g)| Poly::parse(f.base(), "x^2 + 1")?.compose(g)),
        ],
    );
}

#[test]
fn polynomials_in_many_variables() {
    let _turn = exclusive();
    let (simplex, square) = (LowerSet::total_degree(2, 128).unwrap(), LowerSet::partial_degrees(&[90, 90]).unwrap());
    let prepare = || {
        let ring = plane();
        (MultiPoly::random(&ring, &simplex, 1).unwrap(), MultiPoly::random(&ring, &square, 2).unwrap())
    };
    survive(
        prepare,
        &[
            ("from_terms", &|(f, _)| MultiPoly::from_terms(f.ring(), f.terms())),
            ("random", &|(f, _)| MultiPoly::random(f.ring(), &square, 0)),
            ("reshape", &|(f, _)| f.reshape(&square)),
            ("trim", &|(f, g)| f.checked_add(g)?.checked_sub(g)?.trim()),
            ("checked_mul", &|(f, g)| f.checked_mul(g)),
            ("a sparse checked_mul", &|(f, _)| MultiPoly::parse(f.ring(), "x^90*y^90 + 1")?.checked_mul(f)),
            ("pow(1)", &|(f, _)| f.pow(1)),
            ("pow(2)", &|(_, g)| g.pow(2)),
            ("derivative", &|(f, _)| f.derivative("y")),
            ("integral", &|(f, _)| f.integral("y")),
            ("reduce_exponents", &|(f, _)| f.reduce_exponents(120)),
            ("bytes", &|(f, g)| MultiPoly::from_bytes(f.ring(), &f.reshape(g.shape())?.to_bytes()?)),
            ("a homogeneous product", &|(f, _)| {
                let form = MultiPoly::parse(f.ring(), "x + y")?.pow(200)?;
                form.checked_mul(&form)
            }),
            ("checked_sum", &|(f, _)| {
                let terms = (129..140).map(|power| MultiPoly::from_terms(f.ring(), [([power, 0], 1)]));
                MultiPoly::checked_sum(f.ring(), [f].into_iter().chain(&terms.collect::<Result<Vec<_>>>()?))
            }),
        ],
    );
    let points = Vec::from_iter((0..LEN as u64).map(|index| [index, 2]));
    let small = || MultiPoly::parse(&plane(), "(x + y + 1)^3").unwrap();
    survive(small, &[("evaluate_many", &|f| f.evaluate_many(&points))]);
}

#[test]
fn rings_with_many_variables() {
    let _turn = exclusive();
    let ring = |k: &Zmod| PolyRing::numbered(k, "x", 4096);
    survive(
        field,
        &[
            ("numbered", &ring),
            ("with_constant", &|k| ring(k)?.with_constant("a", 1)),
            ("with_text_limit", &|k| ring(k)?.with_text_limit(1)),
        ],
    );
}

#[test]
fn series() {
    let _turn = exclusive();
    let (simplex, square) = (LowerSet::total_degree(2, 128).unwrap(), LowerSet::partial_degrees(&[90, 90]).unwrap());
    let prepare = || {
        let ring = plane();
        let f = Series::random(&ring, &simplex, 1).unwrap();
        let constant = f.coefficients()[0];
        let squares =
            ["x^2*(1 + y)", "(x + y + x^2)^2"].map(|text| Series::parse(&ring, &format!("{text} + O(x, y)^130")));
        (f - constant + 1, Series::random(&ring, &square, 2).unwrap(), squares.map(Result::unwrap))
    };
    survive(
        prepare,
        &[
            ("from_terms", &|(f, ..)| Series::from_terms(f.ring(), &square, f.terms())),
            ("mul_polynomial", &|(f, ..)| f.mul_polynomial(&MultiPoly::parse(f.ring(), "1 - x - y")?)),
            ("div_polynomial", &|(f, ..)| f.div_polynomial(&MultiPoly::parse(f.ring(), "1 - x - y")?)),
            ("integral", &|(f, ..)| f.integral("x")),
            ("truncate", &|(_, g, _)| g.truncate(&square)),
            ("checked_add", &|(f, ..)| f.checked_add(f)),
            ("checked_mul", &|(f, ..)| f.checked_mul(f)),
            ("checked_div", &|(_, g, _)| g.checked_div(g)),
            ("inverse", &|(f, ..)| f.inverse()),
            ("pow", &|(f, ..)| f.pow(3)),
            ("log and exp", &|(f, ..)| f.log()?.exp()),
            ("sqrt", &|(f, ..)| f.sqrt()),
            ("sqrt of a multiple of x^2", &|(.., squares)| squares[0].sqrt()),
            ("sqrt term by term", &|(.., squares)| squares[1].sqrt()),
            ("derivative", &|(f, ..)| f.derivative("x")),
        ],
    );
}

#[test]
fn texts() {
    let _turn = exclusive();
    let polynomials = [
        "x + ".repeat(3000) + "1",
        "x".repeat(LARGE_BYTES),
        "x_{".to_owned() + &"1".repeat(LARGE_BYTES) + "}^0",
        "2*".repeat(3000) + "x",
        "(x + 1)^0".repeat(2000),
        "3000 998244353 ".to_owned() + &" 1".repeat(3000),
        "[".to_owned() + &" -1".repeat(3000) + "]",
        " 2   ".repeat(3000) + "\n" + &"x  + ".repeat(3000) + "1",
        "x^3*(x + 1)^9000*(x + 2)".to_owned(),
    ];
    for text in &polynomials {
        // A name that is unknown is the usual result of its text.
        let parse = |k: &Zmod| match Poly::parse(k, text) {
            Err(polystair_value::Error::Parse { .. }) if text.contains('_') => Ok(Poly::zero(k)),
            other => other,
        };
        survive(field, &[(&text[..24], &parse)]);
    }
    let ring = || PolyRing::numbered(&field(), "x", 30).unwrap();
    let printed = Series::random(&ring(), &LowerSet::trimmed(30, 1, 2).unwrap(), 0).unwrap().to_string();
    survive(ring, &[("a long remainder", &|ring| Series::parse(ring, &printed))]);
    survive(plane, &[("a quotient", &|ring| Series::parse(ring, "x*(1 + y)^500/(1 - x - y) + O(x, y)^130"))]);
}

#[cfg(feature = "ark-poly")]
#[test]
fn interchange() {
    use ark_poly::{DenseMultilinearExtension, multivariate, univariate};
    use polystair_testkit::fields::BabyBear;
    use polystair_value::ark::{self, MultivariateExt, UnivariateExt};

    let _turn = exclusive();
    let k = ark::ring::<BabyBear>().unwrap();
    let line = Poly::random(&k, LEN, 0).unwrap();
    let (dense, sparse) = (univariate::DensePolynomial::from(&line), univariate::SparsePolynomial::from(&line));
    let ring = PolyRing::numbered(&k, "x", 13).unwrap();
    let cube = MultiPoly::random(&ring, &LowerSet::partial_degrees(&[1; 13]).unwrap(), 0).unwrap();
    let [terms, one] = [&cube, &MultiPoly::one(&ring)].map(multivariate::SparsePolynomial::from);
    // The ring of this module lasts, so its tables are built before anything is counted.
    let (_, values) = (sparse.fast_mul(&sparse), DenseMultilinearExtension::try_from(&cube).unwrap());
    survive(|| (), &[("from a dense polynomial", &|()| Poly::try_from(&dense))]);
    survive(|| (), &[("a sparse fast_mul", &|()| sparse.fast_mul(&sparse))]);
    survive(|| (), &[("a multivariate fast_mul", &|()| terms.fast_mul(&one))]);
    survive(|| (), &[("from a multilinear extension", &|()| MultiPoly::try_from(&values))]);
    survive(|| (), &[("to a multilinear extension", &|()| DenseMultilinearExtension::try_from(&cube))]);
}

/// The coefficients are short, since a long integer allocates as the standard library does.
#[test]
fn values_over_z_and_q() {
    let _turn = exclusive();
    let prepare = || {
        let (ring, shape) = (plane().with_base(&Integers).unwrap(), LowerSet::total_degree(2, 75).unwrap());
        let f = MultiPoly::from_integers(&ring, &shape, (0..shape.len() as i64).map(|index| 6 * index - 600)).unwrap();
        (f.to_rationals().unwrap() / 4, f.to_string(), f)
    };
    survive(
        prepare,
        &[
            ("checked_add", &|(_, _, f)| f.checked_add(&f.derivative("y")?)),
            ("parse", &|(_, text, f)| MultiPoly::parse(f.ring(), text)),
            ("bytes", &|(g, ..)| MultiPoly::from_bytes(g.ring(), &g.to_bytes()?)?.primitive_part()?.to_integers()),
            ("to_ring", &|(_, _, f)| f.to_ring(&PolyRing::new(&Integers, &["y", "x"])?)),
            ("clear_denominators", &|(g, ..)| Ok(g.integral("x")?.derivative("x")?.clear_denominators()?.0)),
            ("chinese_remainder", &|(g, ..)| {
                let (joined, modulus) = MultiPoly::chinese_remainder(&[g.reduce(&field())?])?;
                Ok(joined.reconstruct_rationals(&modulus)?.clear_denominators()?.0)
            }),
        ],
    );
}

#[test]
fn reading_a_value_takes_little_memory() {
    let _turn = exclusive();
    for degrees in [&[1; 17][..], &[400, 400], &[150_000]] {
        let ring = PolyRing::numbered(&field(), "x", degrees.len()).unwrap();
        let shape = LowerSet::partial_degrees(degrees).unwrap();
        let series = Series::random(&ring, &shape, 0).unwrap();
        let (f, bytes) = (series.polynomial(), 8 * shape.len());
        let padded = f.reshape(&shape.sum(&LowerSet::total_degree(degrees.len(), 1).unwrap()).unwrap()).unwrap();
        let line = Poly::new(ring.base(), f.coefficients()).unwrap();
        let ((), peak) = ALLOCATOR.peak(|| {
            assert!(f.degree() == shape.degree() && *f == padded);
            f.hash(&mut DefaultHasher::new());
            let mut length = Length(0);
            write!(length, "{series:20}{line:?}").unwrap();
            assert!(length.0 > 2 * bytes);
        });
        assert!(peak < bytes / 4, "{peak} bytes to read {bytes}");
        let (_, peak) = ALLOCATOR.peak(|| (f.trim().map(drop), f.pow(1).map(drop)));
        assert!(peak < bytes + bytes / 8, "{peak} bytes to copy {bytes}");
    }
}

#[test]
fn printing_does_without_a_large_allocation() {
    let _turn = exclusive();
    let prepare = || MultiPoly::random(&plane(), &LowerSet::partial_degrees(&[250, 250]).unwrap(), 0).unwrap();
    let length = |f: &MultiPoly<Zmod>| {
        let mut length = Length(0);
        Ok(write!(length, "{f}").map(|()| length.0))
    };
    survive(prepare, &[("Display", &length)]);
}
