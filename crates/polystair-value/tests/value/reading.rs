//! Texts that must be read, against terms written out.

use polystair_testkit::fields::{Bls, F3, F9};
use polystair_value::{Ark, LowerSet, MultiPoly, Poly, PolyRing, Series, Zmod};

use crate::{P30, ring};

/// Checks texts in x and y against terms (exponent, numerator) over a common denominator.
fn check(modulus: u64, terms: &[([u32; 2], i64)], denominator: u64, texts: &[&str]) {
    let ring = ring(modulus, &["x", "y"]);
    let reduced = terms.iter().map(|&(exponent, value)| (exponent, value.rem_euclid(modulus as i64) as u64));
    let expected = MultiPoly::from_terms(&ring, reduced).unwrap();
    for text in texts {
        assert_eq!(MultiPoly::parse(&ring, text).map(|f| f * denominator).as_ref(), Ok(&expected), "{text:?}");
    }
}

#[test]
fn output_of_sympy_and_pari() {
    let square = [([2, 0], 9), ([1, 1], -36), ([1, 0], 6), ([0, 2], 36), ([0, 1], -12), ([0, 0], 1)];
    let texts = [
        "x**2 - 4*x*y + 2*x/3 + 4*y**2 - 4*y/3 + 1/9",
        "Poly(x**2 - 4*x*y + 2/3*x + 4*y**2 - 4/3*y + 1/9, x, y, domain='QQ')",
        "x^2 + (-4*y + 2/3)*x + (4*y^2 - 4/3*y + 1/9)",
        "%1 = x^2 + (-4*y + 2/3)*x + (4*y^2 - 4/3*y + 1/9)",
        "\u{1b}[0m%1 = \u{1b}[0;35mx^2 + (-4*y + 2/3)*x + (4*y^2 - 4/3*y + 1/9)\u{1b}[0m\n",
        "(x - 2*y + 1/3)**2",
    ];
    check(P30, &square, 9, &texts);
    let texts = [
        "Poly(x**3 + 2*x**2 - x - 1, x, modulus=7)",
        "Poly(x**3 + 2*x**2 - x - 1, x, domain='GF(7)')",
        "x**3 + 2 mod 7*x**2 + 6 mod 7*x + 6 mod 7",
        "Mod(1, 7)*x^3 + Mod(2, 7)*x^2 + Mod(6, 7)*x + Mod(6, 7)",
    ];
    check(7, &[([3, 0], 1), ([2, 0], 9), ([1, 0], 27), ([0, 0], 27)], 1, &texts);
}

#[test]
fn output_of_flint() {
    let k = Zmod::new(7).unwrap();
    for text in ["3*x^3+2*x+1", "(-4)*x^3 + (-5)*x + 1", "4 7  1 2 0 3", "4  1 -5 0 10\n", "4  1 1/4 0 -1/2"] {
        assert_eq!(Poly::parse(&k, text).unwrap().coefficients(), [1, 2, 0, 3], "{text:?}");
    }
    for text in ["0", "0 7", "0 - 0", "3  -3"] {
        assert!(Poly::parse(&k, text).unwrap().is_zero(), "{text:?}");
    }
    let ring = PolyRing::numbered(&k, "x", 2).unwrap();
    let [a, b] = ring.variables().unwrap();
    assert_eq!(MultiPoly::parse(&ring, "x0^2 + 5*x0*x1 + 4*x0 + x1^2 + 3*x1 + 4"), (a - b + 2).pow(2));
}

#[test]
fn what_people_type_and_paste() {
    let texts = [
        "-3x^2y + 12",
        "12 - 3 x**2 y",
        "+12 + -3*y*x*x;",
        "−3·x²×y + 12",
        "12 – 3x²y¹",
        "3(2 - x)(2 + x)y - 12(y - 1)",
        "-(xx)(3y) - -2^2*3",
        "-[3 x^{2} y] + 24*2^-1",
        "-6x^(2)y/2 + 012x^0",
        "-3*$.1^2*$.2 + 1\\\n    2",
        "\u{feff}\r\n\t-3\u{a0}x^2\u{202f}y\r\n\r\n  +\r\n12\u{200b}\r\n\u{1a}",
        "－３ｘ＾２ｙ＋１２",
        "-3xˆ2y + (x + y)^0*12",
    ];
    check(P30, &[([2, 1], -3), ([0, 0], 12)], 1, &texts);
    check(P30, &[([2, 0], -1), ([0, 0], 1)], 1, &["1 - x^2", "1-x²", "-x^2 + 1", "1 - (-x)^2", "1 + (-x^2)"]);
    check(P30, &[([1, 12], 1)], 1, &["xy¹²", "x(y^3)^4", "y^1\\\n2x"]);
    check(P30, &[([3, 1], 1), ([2, 2], 2), ([1, 3], 1)], 1, &["xy(x + y)^2", "x(y(x + y)(y + x))", "((x+y)^2x)y"]);
}

#[test]
fn names_split_in_the_one_way_there_is() {
    let ring = ring(101, &["x1", "x12", "α", "x1α"]);
    let read = |text| MultiPoly::parse(&ring, text).unwrap().to_string();
    assert_eq!(read("αx12x1^2"), "x1^2*x12*α");
    assert_eq!(read("x₁₂² + x1α"), "x12^2 + x1α");
}

#[test]
fn integers_far_past_the_modulus() {
    let (k, text) = (Ark::<Bls>::new().unwrap(), format!("1{}x", "0".repeat(1000)));
    assert_eq!(Poly::parse(&k, &text).unwrap().coefficient(1), (0..1000).map(|_| Bls::from(10)).product());
    let k = Zmod::new(u64::MAX).unwrap();
    assert_eq!(Poly::parse(&k, &(u128::MAX - 5).to_string()).unwrap().coefficients(), [u64::MAX - 5]);
}

#[test]
fn extension_fields_by_coordinates_or_generator() {
    let a = F9::new(F3::from(0), F3::from(1));
    let ring = PolyRing::new(&Ark::new().unwrap(), &["x"]).unwrap().with_constant("a", a).unwrap();
    for text in ["x^2 + (2*a + 2)*x + 2*a", "x^2 + [2, -1]x + [0, 2]", "(x + Mod(a + 1, a^2 + 1))^2"] {
        let f = MultiPoly::parse(&ring, text).unwrap();
        assert_eq!(f.coefficients(), [a + a, a + a + F9::from(2), F9::from(1)]);
        assert_eq!(f.to_string(), "x^2 + [-1, -1]*x + [0, -1]");
    }
}

#[test]
fn series_take_their_shape_from_the_remainder() {
    let line = ring(P30, &["x"]);
    let exponential = Series::parse(&line, "x + O(x^4)").unwrap().exp();
    for text in ["1 + x + x**2/2 + x**3/6 + O(x**4)", "1 + x + 1/2*x^2 + 1/6*x^3 + x^9 + O(x^4)"] {
        assert_eq!(Series::parse(&line, text), exponential);
    }
    let shape = |text| Series::parse(&ring(P30, &["x", "y"]), text).map(|series| series.shape().clone());
    assert_eq!(shape("1 + O(x, y)^5"), LowerSet::total_degree(2, 4));
    assert_eq!(shape("O(x^3) + O(x*y, y^3)"), LowerSet::hyperbolic_cross(2, 3));
    assert_eq!(shape("O(1)").unwrap().len(), 0);
}

/// Quadratic time would make these run for hours.
#[test]
fn long_texts() {
    const COUNT: usize = 200_000;
    let k = Zmod::new(P30).unwrap();
    let read = |text: String| Poly::parse(&k, &text).unwrap();
    let joined = |term: fn(usize) -> String, operator| Vec::from_iter((0..COUNT).map(term)).join(operator);
    assert_eq!(read(joined(|_| "x".into(), "+")).coefficients(), [0, COUNT as u64]);
    for operator in ["*", " ", ""] {
        assert!(read(joined(|_| "x".into(), operator)).terms().eq([(COUNT, 1)]));
    }
    let counting = Vec::from_iter(0..COUNT as u64);
    assert_eq!(read(joined(|n| format!("{n}*x^{n}"), " + ")).coefficients(), counting);
    assert_eq!(read(joined(|n| format!("{n}(x^{n} + 0)"), " + ")).coefficients(), counting);
    let factors = String::from_iter((0..2000).map(|root| format!("(x - {root})")));
    assert_eq!(read(factors), Poly::from_roots(&k, &counting[..2000]).unwrap());
}
