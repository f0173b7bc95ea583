use polystair_field::internal::with_engine;
use polystair_field::{Zmod, internal::Internals};
use polystair_testkit::{Reference, Rng, inputs, univariate as schoolbook, word_rings};
use polystair_univariate::internal::*;

#[test]
fn the_algorithms_on_words_satisfy_their_identities() {
    let rng = &mut Rng::with_seed(1);
    for k in word_rings().filter(|k| [998_244_353, (1 << 61) - 1].contains(&k.modulus())) {
        for len in [1, 2, 3, 40, 150] {
            let (a, xs) = (inputs::uniform(&k, rng, 2 * len + 9), inputs::nodes(&k, rng, len));
            with_engine!(Zmod, k.engine(), |engine| {
                let (w, back) = (engine.backend(), |words: &[_]| engine.decode(words).unwrap());
                let (f, points) = (engine.encode(&a).unwrap(), engine.encode(&xs).unwrap());
                let m = from_roots(w, &points).unwrap();
                let (q, r) = div_rem(w, &f, &m).unwrap();
                assert_eq!(Some([back(&q), back(&r)]), schoolbook::div_rem(&k, &a, &back(&m)));
                let values = evaluate(w, &f, &points).unwrap();
                assert_eq!(back(&values), xs.iter().map(|&x| schoolbook::value(&k, &a, x)).collect::<Vec<_>>());
                assert_eq!(*interpolate(w, &points, &values).unwrap(), *r);
                assert_eq!(*from_power_sums(w, &power_sums(w, &m, len + 1).unwrap()).unwrap(), *m);
                let square = mul(w, &f, &f).unwrap();
                let cube = div_rem(w, &mul(w, &square, &f).unwrap(), &m).unwrap().1;
                assert_eq!(*Reducer::new(w, &m).unwrap().pow(&f, &[3]).unwrap(), *cube);
                let root = back(&sqrt_series(w, &square, a.len()).unwrap());
                assert!(root == a || root.iter().zip(&a).all(|(&x, &y)| x == k.neg(y)));
                let unit = reversed(&m).unwrap();
                assert_eq!(*exp_series(w, &log_series(w, &unit, len + 1).unwrap(), len + 1).unwrap(), *unit);
            });
        }
    }
}
