//! Text from other systems and from papers: it is read as its author meant, or refused by name.

use polystair_testkit::Rng;
use polystair_testkit::fields::{Bls, F9};
use polystair_value::{Ark, LowerSet, MultiPoly, Poly, PolyRing, Series, Zmod};

use crate::refusals::check as is_refused;
use crate::ring;

/// Checks that each text is read as what `Display` writes beside it.
#[track_caller]
fn read(ring: &PolyRing<Zmod>, cases: &[(&str, &str)]) {
    for (text, printed) in cases {
        assert_eq!(MultiPoly::parse(ring, text).map(|f| f.to_string()).as_deref(), Ok(*printed), "{text:?}");
    }
}

#[track_caller]
fn refuse(ring: &PolyRing<Zmod>, cases: &[(&str, (usize, usize), &str)]) {
    cases.iter().for_each(|&(text, place, words)| is_refused(MultiPoly::parse(ring, text), text, place, words));
}

#[test]
fn lists_of_ntl() {
    let line = ring(101, &["x"]);
    let lists = [
        ("[1 -2]", "-2*x + 1"),
        ("[-1 0 −2 103]\n", "2*x^3 - 2*x^2 - 1"),
        ("f = [ 1\n-2 ] mod 101;", "-2*x + 1"),
        ("[]", "0"),
        ("[-5]", "-5"),
        ("[1 - 2]", "-1"),
        ("[1-2]x", "-x"),
        ("[[5]]", "5"),
    ];
    read(&line, &lists);
    let unclear = [
        ("[1 -2]*x", (1, 1), "NTL"),
        ("x + [1 +2]", (1, 5), "NTL"),
        ("[1/2 -3]", (1, 1), "NTL"),
        ("[[1 -2]]", (1, 2), "NTL"),
        ("[[1] [2]]", (1, 2), "NTL"),
        ("[[[1 -2] 3]]", (1, 3), "NTL"),
    ];
    refuse(&line, &unclear);
    refuse(&ring(101, &["x", "y"]), &[("[1 -2]", (1, 1), "one variable"), ("2 101  1 -2", (1, 1), "one variable")]);
    refuse(&ring(101, &["x", "y"]), &[("2  -1 -2", (1, 1), "FLINT")]);

    let k = Ark::<F9>::new().unwrap();
    assert_eq!(Poly::parse(&k, "[[1 2] [] [0 1] [1]]").unwrap().to_string(), "x^3 + [0, 1]*x^2 + [1, -1]");
    is_refused(Poly::parse(&k, "[[1 2 1]]"), "a long entry", (1, 2), "of its degree");
}

#[test]
fn exponents_on_their_own_line() {
    let ring = ring(101, &["x", "y"]);
    let drawings = [
        ("    2\n- 3x  + 1", "-3*x^2 + 1"),
        ("\u{feff}    2\r\n\r\n- 3x\r\n", "-3*x^2"),
        ("      2       12\no3 = x y - x*y   + 1\n\no3 : R\n", "-x*y^12 + x^2*y + 1"),
        ("          2  3\n      -3 x  y  + 1", "-3*x^2*y^3 + 1"),
        ("\t  2\n(%o1)\t x  - 1", "x^2 - 1"),
        ("       2\n(x + 1)  - y", "x^2 + 2*x - y + 1"),
        ("     2    \n- 3⋅x  + 1", "-3*x^2 + 1"),
        ("      3\nf := x  + y\n\n        2\n     - x", "x^3 - x^2 + y"),
        // These have a term or a token on each line.
        ("1\n- x\n+ y", "-x + y + 1"),
        ("2\n- 3x + y", "-3*x + y + 2"),
        ("  2\n+ x y", "x*y + 2"),
        ("x*\n  3\n+y", "3*x + y"),
        ("x\n-\ny\n+\n2", "x - y + 2"),
        ("x  +\n 2", "x + 2"),
    ];
    read(&ring, &drawings);
    let unclear = [
        ("2\n- 3x  + 1", (1, 1), "line of their own"),
        ("2\n- x y + 1", (1, 1), "line of their own"),
        ("         2\n- 3x + 1", (1, 10), "line of their own"),
        ("2    3\nx  + y", (1, 1), "line of their own"),
        ("   -1\n- x   + 1", (1, 4), "line of their own"),
        ("   y\n- x  + 1", (1, 4), "line of their own"),
        ("   2\n+ x", (1, 4), "line of their own"),
        ("x  + y\n 0    1", (2, 2), "subscripts"),
        ("1\n-\n2", (2, 1), "fraction bar"),
        (" 2\nx\n--\n12", (3, 1), "fraction bar"),
        ("   2     y\n- x  + 1 -\n         2", (2, 1), "fraction bar"),
        ("x + 1\n-----\n  2", (2, 1), "fraction bar"),
        ("x\n─ + 1\n2", (2, 1), "fraction bar"),
    ];
    refuse(&ring, &unclear);
}

/// Draws what `Display` writes, with `times` between factors.
fn draw(flat: &str, prompt: &str, times: &str) -> [String; 2] {
    let (mut above, mut line) = (String::new(), prompt.to_owned());
    for (index, piece) in flat.replace('*', times).split('^').enumerate() {
        let digits = if index == 0 { 0 } else { piece.bytes().take_while(u8::is_ascii_digit).count() };
        above += &format!("{:1$}{2}", "", line.len() - above.len(), &piece[..digits]);
        line += &format!("{:digits$}{}", "", &piece[digits..]);
    }
    [above, line]
}

#[test]
fn drawings_are_read_and_shifted_ones_are_never_misread() {
    let (ring, rng) = (ring(101, &["x", "y"]), &mut Rng::with_seed(6));
    for _ in 0..500 {
        let terms = Vec::from_iter((0..rng.usize(1..4)).map(|_| ([rng.u32(..13), rng.u32(..3)], rng.u64(90..104))));
        let f = MultiPoly::from_terms(&ring, terms).unwrap() + 5;
        let (prompt, times) = (["", "o3 = ", "(%o1)   "][rng.usize(..3)], [" ", "*"][rng.usize(..2)]);
        let [above, line] = draw(&f.to_string(), prompt, times);
        assert_eq!(MultiPoly::parse(&ring, &format!("{above}\n{line}")).as_ref(), Ok(&f), "\n{above}\n{line}");
        for text in [format!("{}\n{line}", above.trim()), format!("{above}\n {line}"), format!(" {above}\n{line}")] {
            assert!(MultiPoly::parse(&ring, &text).ok().is_none_or(|read| read == f), "\n{text}");
        }
    }
}

#[test]
fn latex() {
    let ring = ring(101, &["x1", "x_2", "y", "alpha", "β", "p", "i"]);
    let formulas = [
        (r"$\frac{1}{2} x_{1}^{2} \cdot \left(y + 1\right)$", "-50*x1^2*y - 50*x1^2"),
        (r"\[ f(x_1, y) = 3\,x_1y^0x_2 \times y^{10}. \]", "3*x1*x_2*y^10"),
        (r"$$\displaystyle \frac12y - \dfrac{y + x_{2}}{2}$$", "50*x_2"),
        (r"\(2{\left(y + 1\right)}^{2}\),", "2*y^2 + 4*y + 2"),
        (r"{{y+1}\over{2}} \cdot 2\left[y\right]", "y^2 + y"),
        (r"\alpha\beta^2 + \mathit{x1} \pmod{101}", "alpha*β^2 + x1"),
        ("\\begin{align*}\nP_{1} &= y \\\\\n &\\quad + 1\n\\end{align*}", "y + 1"),
        (r"y + 102 \; (\text{mod } 101)", "y + 1"),
        (r"Out[2]//TeXForm= \frac{2 y}{\frac{1}{3}}", "6*y"),
    ];
    read(&ring, &formulas);
    let unclear = [
        (r"2\frac{1}{2}", (1, 2), "mixed number"),
        (r"$2{y + 1}$", (1, 3), "does not print"),
        (r"${2y}^2$", (1, 2), "does not print"),
        (r"\pi", (1, 1), "unknown name"),
        (r"y_{i}", (1, 1), "unknown name"),
        (r"\sqrt{y}", (1, 1), "`\\sqrt` has no meaning"),
        (r"\frac{1}{y}", (1, 9), "only a constant"),
        (r"y \ p", (1, 3), "no meaning"),
        (r"$y$ $p$", (1, 3), "unexpected character"),
    ];
    refuse(&ring, &unclear);
}

#[test]
fn prompts_and_labels() {
    let ring = ring(101, &["x", "y", "z1"]);
    let prompts = "Out[1]=|Out[12]//InputForm=|In[1]:=|Out[3]:|In [3]:|o3 =|i3 :|(%o2)|%7 =|?|gp >|_[1]=|sage:|>>>|> f :=|\
        f =|g1:|P(x, y) =|f[x_, y_] :=|poly f =|ans =\n\n";
    for prompt in prompts.split('|') {
        read(&ring, &[(&format!("{prompt} x*y - 1"), "x*y - 1"), (&format!("{prompt}-x:"), "-x")]);
    }
    refuse(&ring, &[("sage: (1 - x)*(1 + x)\n-x^2 + 1", (2, 1), "the answer to the command")]);
    // These are equations.
    refuse(&ring, &[("y = x + 1", (1, 3), "found `=`"), ("xy = 1", (1, 4), "found `=`"), ("x(y) = 1", (1, 6), "`=`")]);
    refuse(&ring, &[("x2 = y", (1, 1), "unknown name"), ("z_1 = y", (1, 5), "`=`"), ("f(2) = 1", (1, 1), "unknown")]);
}

#[test]
fn stated_rings() {
    for text in
        ["x*y + 2 mod 101", "2 + x*y mod 101", "(x*y + 2) (mod 101)", "2 + xy\nmod 10^2 + 1", "Poly(xy + 2, GF(101))"]
    {
        read(&ring(101, &["x", "y"]), &[(text, "x*y + 2")]);
    }
    read(&ring(256, &["x"]), &[("x + 3 mod 2^8", "x + 3"), ("x + 3 mod 16*16", "x + 3")]);
    read(&ring(2, &["x"]), &[("Poly(x^2 + 1, GF(2))", "x^2 + 1"), ("x + 3 mod 2^8", "x + 1")]);
    let foreign = [
        ("x mod 3", (1, 7), "another ring"),
        ("x mod x + 1", (1, 7), "cannot hold variables"),
        ("Poly(x + 2, GF(2^8))", (1, 16), "extension field"),
        ("Poly(x + 2, GF(4))", (1, 16), "another ring"),
        ("Poly(x, x, domain='GF(2**8)')", (1, 19), "not an integer"),
    ];
    refuse(&ring(2, &["x"]), &foreign);
    refuse(&ring(4, &["x"]), &[("Poly(x + 2, GF(4))", (1, 16), "another ring")]);

    // Each limb of the modulus counts.
    refuse(&ring(101, &["x"]), &[("x mod 2^64 + 101", (1, 7), "another ring")]);
    let (k, order) =
        (Ark::<Bls>::new().unwrap(), "52435875175126190479447740508185965837690552500527637822603658699938581184513");
    for form in ["x mod #", "Poly(x, GF(#))"] {
        assert_eq!(Poly::parse(&k, &form.replace('#', order)), Ok(Poly::x(&k)));
        let lowest_limb = form.replace('#', "18446744069414584321");
        assert!(Poly::parse(&k, &lowest_limb).unwrap_err().to_string().contains("another ring"));
    }
}

#[test]
fn remainders_of_other_systems() {
    let line = ring(101, &["x"]);
    let expected = Series::new(&line, &LowerSet::total_degree(1, 2).unwrap(), [1, 0, 51]);
    for text in [
        "Out[1]= 1 + x^2/2 + O[x]^3",
        r"$1 + \frac{x^{2}}{2} + \mathcal{O}\left(x^{3}\right)$",
        "         2      3\n1 -  50 x  + O(x )",
        "1 - 50x^2 + O(x^3) mod 101",
    ] {
        assert_eq!(Series::parse(&line, text), expected, "{text:?}");
    }
}
