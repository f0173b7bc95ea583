//! What users store. These values never change; the tests of `polystair-multipoint` pin more of the nodes.

use polystair_multipoint::{Grid, Nodes};
use polystair_testkit::fields::{BabyBearSquared, Bls, Bls381, Bls381Squared};
use polystair_value::{Ark, LowerSet, MultiPoly, Poly, PolyRing, Ring, Series, Zmod};

use crate::{P30, ring};

#[test]
fn the_first_variable_is_the_fastest() {
    let exponents = |shape: LowerSet| shape.exponents().collect::<Vec<_>>();
    assert_eq!(exponents(LowerSet::total_degree(2, 2).unwrap()), [[0, 0], [1, 0], [2, 0], [0, 1], [1, 1], [0, 2]]);
    let cross = [[0, 0, 0], [1, 0, 0], [2, 0, 0], [0, 1, 0], [0, 2, 0], [0, 0, 1], [0, 0, 2]];
    assert_eq!(exponents(LowerSet::hyperbolic_cross(3, 3).unwrap()), cross);
    assert_eq!(Poly::parse(&Zmod::new(7).unwrap(), "3x^2 + 1").unwrap().coefficients(), [1, 0, 3]);
}

#[test]
fn values_on_automatic_nodes() {
    // The values of x + 1000·y show the nodes: counting ones for y, and for x those of each other rule.
    let values = |modulus: u64| {
        let shape = LowerSet::from_maximal(2, &[[16, 0], [1, 1]]).unwrap();
        let f = MultiPoly::parse(&ring(modulus, &["x", "y"]), "x + 1000y").unwrap().reshape(&shape).unwrap();
        let values = Grid::new(f.ring().base(), &shape, Nodes::Auto).unwrap().evaluate(f.coefficients()).unwrap();
        [&values[..4], &values[17..]].concat()
    };
    assert_eq!(values(P30), [1, P30 - 1, 911_660_635, 86_583_718, 1001, 999]);
    assert_eq!(values(1_000_000_007), [1, 2, 4, 8, 1001, 1002]);
    assert_eq!(values(1009 * 1013), [0, 1, 2, 3, 1000, 1001]);
}

#[test]
fn text() {
    let xy = ring(101, &["x", "y"]);
    let f = MultiPoly::from_terms(&xy, [([0, 0], 100), ([1, 1], 1), ([3, 0], 51), ([0, 1], 2)]).unwrap();
    let on = |shape: LowerSet| f.to_series(&shape).unwrap();
    for (text, printed) in [("-50*x^3 + x*y + 2*y - 1", format!("{f}")), ("51*x^3 + x*y + 2*y + 100", format!("{f:#}"))]
    {
        assert_eq!((text, MultiPoly::parse(&xy, text).as_ref()), (&*printed, Ok(&f)));
    }
    for (text, series) in [
        ("-1 + 2*y + x*y + O(x, y)^3", on(LowerSet::total_degree(2, 2).unwrap())),
        ("-1 + 2*y + O(x^3, x*y, y^2)", on(LowerSet::from_maximal(2, &[[2, 0], [0, 1]]).unwrap())),
    ] {
        assert_eq!((text, Series::parse(&xy, text).as_ref()), (&*series.to_string(), Ok(&series)));
    }

    let extension = PolyRing::new(&Ark::<Bls381Squared>::new().unwrap(), &["t"]).unwrap();
    let element = |a: i64, b: i64| Bls381Squared::new(Bls381::from(a), Bls381::from(b));
    let g = MultiPoly::from_terms(&extension, [([1], element(1, -2)), ([0], element(-3, 0))]).unwrap();
    assert_eq!(g.to_string(), "[1, -2]*t - 3");
    assert_eq!(MultiPoly::parse(&extension, "[1, -2]*t - 3"), Ok(g));
}

/// Two random polynomials, and the roots of the squares of some integers.
fn seeded<K: Ring>(k: &K) -> [String; 3] {
    let ring = PolyRing::new(k, &["x"]).unwrap();
    let root = |integer| {
        let root = Series::parse(&ring, &format!("{integer}^2 + O(x)")).unwrap().sqrt();
        root.map_or("none".into(), |root| root.polynomial().to_string())
    };
    let random = |degree, seed| Poly::random(k, degree, seed).unwrap().to_string();
    [random(1, 7), random(0, u64::MAX), [2, 3, 5, 7, 11, 13].map(root).join(" ")]
}

#[test]
fn random_values_and_signs_of_roots() {
    for (modulus, expected) in [
        (P30, ["287709192*x - 249974537", "-284267574", "2 -3 -5 7 -11 13"]),
        (65537, ["8078*x + 31486", "-14906", "-2 -3 5 -7 11 -13"]),
        ((1 << 61) - 1, ["-415970782876792485*x + 637157912108736731", "445964031274104222", "2 -3 5 -7 -11 13"]),
        (
            0xffff_ffff_0000_0001,
            ["-2140191177769370939*x - 6236559849490759680", "257564289880663781", "2 3 -5 7 11 -13"],
        ),
        (1 << 40, ["15714286993*x + 323282177056", "-286268125015", "none none none none none none"]),
    ] {
        assert_eq!(seeded(&Zmod::new(modulus).unwrap()), expected);
    }
    let series = Series::random(&ring(101, &["x", "y"]), &LowerSet::total_degree(2, 2).unwrap(), 1).unwrap();
    assert_eq!(series.to_string(), "-20 + 32*x - 19*y - 21*x^2 - 22*x*y + 30*y^2 + O(x, y)^3");
}

#[test]
fn random_values_and_signs_of_roots_in_arkworks_fields() {
    let expected = [
        "-3475822598125087445479980265009454795482143855139242598478153749712696077723*x \
         - 8633135991653058888764739838831970754381939845940067786635149639247592422324",
        "24777790123880586375603156006323435433725470119256455509262855237934959223882",
        "2 -3 5 7 -11 -13",
    ];
    assert_eq!(seeded(&Ark::<Bls>::new().unwrap()), expected);

    let ring = PolyRing::new(&Ark::<BabyBearSquared>::new().unwrap(), &["x"]).unwrap();
    let expected =
        ["[202560531, -828259421]*x + [457839775, -619049377]", "[550194100, -217556260]", "2 -3 -5 7 -11 13"];
    assert_eq!(seeded(ring.base()), expected);
    for root in ["[1, 2]", "[-3, 1]", "[0, 5]", "[7, 4]"] {
        let square = Series::parse(&ring, &format!("{root}^2 + O(x)")).unwrap();
        assert_eq!(square.sqrt().unwrap().polynomial().to_string(), root);
    }
}
