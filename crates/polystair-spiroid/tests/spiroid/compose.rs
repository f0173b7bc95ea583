use std::ops::ControlFlow;
use std::sync::Mutex;

use polystair_core::Error;
use polystair_core::internal::Share;
use polystair_field::internal::{AnyEngine, Config, Internals, Profile};
use polystair_field::{Ark, Ring, Zmod};
use polystair_spiroid::internal::{Composer, CompositionAttempt, CompositionRecipe};
use polystair_spiroid::{Composition, CompositionOptions, SpiroidMethod, compose_mod, compose_mod_with_progress};
use polystair_testkit::fields::{Bls, F9, P521};
use polystair_testkit::{Reference, Rng, inputs, univariate, word_rings};
use polystair_univariate::internal::{Reducer, trimmed};

const P30: u64 = 998_244_353;

fn shrunk(modulus: u64) -> Zmod {
    Zmod::with_config(modulus, Config::shrunk()).unwrap()
}

/// Awkward P and Q, shorter or longer than an R of this degree.
fn check<K: Reference>(k: &K, rng: &mut Rng, degree: usize) {
    let r = inputs::divisor(k, rng, degree);
    let [p, q] = [6, 2].map(|factor| {
        let len = if rng.bool() { degree } else { inputs::length(rng, factor * degree + 2) };
        inputs::awkward(k, rng, len)
    });
    assert_eq!(compose_mod(k, &p, &q, &r).ok(), univariate::compose_mod(k, &p, &q, &r), "{k:?} {p:?} {q:?} {r:?}");
}

#[test]
fn every_modulus_matches_horner() {
    let rng = &mut Rng::with_seed(1);
    for (index, k) in word_rings().enumerate() {
        check(&k, rng, index % 11);
    }
}

#[test]
fn long_moduli_match_horner() {
    let rng = &mut Rng::with_seed(2);
    polystair_testkit::big_rings::<4>().for_each(|k| check(&k, rng, 5));
}

#[test]
fn prime_fields_match_horner() {
    let rng = &mut Rng::with_seed(2);
    [0, 1, 9, 17].into_iter().for_each(|degree| check(&Ark::<Bls>::new().unwrap(), rng, degree));
    check(&Ark::<P521>::new().unwrap(), rng, 5);
}

#[test]
fn a_plan_serves_many_p_on_trees_of_several_levels() {
    let rng = &mut Rng::with_seed(3);
    let cases: [(Zmod, usize, &[usize], usize); 3] =
        [(shrunk(u64::MAX), 11, &[4, 4], 4), (shrunk(6), 40, &[4, 4, 4], 4), (Zmod::new(P30).unwrap(), 64, &[8, 8], 2)];
    for (k, degree, degrees, depth) in cases {
        let (q, r) = (inputs::uniform(&k, rng, degree), inputs::divisor(&k, rng, degree));
        let plan = Composition::new(&k, &q, &r).unwrap();
        assert_eq!((plan.degrees(), plan.depth()), (degrees, depth));
        for len in [0, 1, degree, degree + 2] {
            let p = inputs::uniform(&k, rng, len);
            assert_eq!(plan.compose(&p).ok(), univariate::compose_mod(&k, &p, &q, &r));
        }
    }
}

#[test]
fn every_number_of_variables_and_every_method_matches_horner() {
    use SpiroidMethod::{Auto, Direct, InterpolatedTree, Tree};
    let (k, rng) = (Zmod::new(12).unwrap(), &mut Rng::with_seed(6));
    for (degree, most) in [(0, 1), (1, 1), (2, 1), (3, 2), (8, 3), (9, 4)] {
        let (p, q, r) = (inputs::uniform(&k, rng, 11), inputs::uniform(&k, rng, 9), inputs::divisor(&k, rng, degree));
        for (vars, method) in (1..=most).flat_map(|vars| [Auto, Tree, InterpolatedTree, Direct].map(|m| (vars, m))) {
            let plan =
                Composition::with_options(&k, &q, &r, CompositionOptions::new().vars(vars).method(method)).unwrap();
            let expected = if method == Auto || method == Direct || degree < 2 { (Direct, 0) } else { (method, most) };
            assert_eq!((plan.degrees().len(), (plan.method(), plan.depth())), (vars, expected));
            assert_eq!(plan.compose(&p).ok(), univariate::compose_mod(&k, &p, &q, &r), "{degree} {vars} {method:?}");
        }
    }
}

#[test]
fn numbers_of_variables_that_do_not_fit_are_refused() {
    let k = Zmod::new(P30).unwrap();
    let error =
        |degree: usize, options| Composition::with_options(&k, &[1], &vec![1; degree + 1], options).unwrap_err();
    let vars = |vars| CompositionOptions::new().vars(vars);
    for (degree, asked, limit) in [(16, 0, 4), (16, 5, 4), (17, 6, 5), (1, 2, 1), (0, 2, 1), (1024, usize::MAX, 8)] {
        assert_eq!(error(degree, vars(asked)), Error::SpiroidVariables { vars: asked, degree, limit });
    }
    assert!(matches!(error(1024, vars(1)), Error::TooLarge { what: "bits of precision", .. }));
    assert!(matches!(error(256, vars(8).method(SpiroidMethod::Tree)), Error::TooLarge { .. }));
}

#[test]
fn the_largest_lifts_match_horner() {
    for k in [shrunk(2), shrunk(P30), Zmod::new(u64::MAX - 1).unwrap()] {
        let (half, r) = (vec![k.modulus() / 2; 32], [vec![0; 32], vec![1]].concat());
        assert_eq!(compose_mod(&k, &half, &half, &r).ok(), univariate::compose_mod(&k, &half, &half, &r));
    }
}

#[test]
fn poor_parameters_are_detected_and_raised() {
    let (k, rng) = (Zmod::new(P30).unwrap(), &mut Rng::with_seed(4));
    let AnyEngine::Bits32(engine) = k.engine() else { unreachable!("a modulus below 2^31") };
    let (p, q, r) = (inputs::uniform(&k, rng, 16), inputs::uniform(&k, rng, 16), inputs::divisor(&k, rng, 16));
    let expected = univariate::compose_mod(&k, &p, &q, &r).unwrap();
    let [p, q, r] = [p, q, r].map(|f| engine.encode(&f).unwrap());
    let reducer = Reducer::new(engine.ring(), &r).unwrap();
    for vars in [2, 3] {
        let sound = CompositionRecipe::new(16, CompositionOptions::new().vars(vars), Profile::Shrunk).unwrap();
        let imprecise = [0, -12, -24, -99].map(|extra_precision| sound.clone().with_margins(0, extra_precision));
        let distant = [0, -8, -16, -99].map(|extra_closeness| sound.clone().with_margins(extra_closeness, 0));
        for choices in [imprecise, distant] {
            let outcomes = choices.each_ref().map(|parameters| {
                let result =
                    CompositionAttempt::new(&reducer, &q, parameters, None)?.compose(&reducer, &p, Share::default())?;
                engine.decode(trimmed(&result))
            });
            assert!(outcomes.iter().all(|found| *found == Ok(expected.clone()) || *found == Err(Error::Uncertified)));
            assert!(outcomes[0].is_ok() && outcomes[3].is_err());
            let composer = Composer::new(engine.ring(), &q, &r, choices[3].clone(), Some(Share::default())).unwrap();
            assert_eq!(engine.decode(trimmed(&composer.compose(&p, Share::default()).unwrap())).unwrap(), expected);
        }
    }
}

#[test]
fn progress_rises_in_small_steps_and_cancels() {
    let (k, rng) = (shrunk(P30), &mut Rng::with_seed(5));
    let (q, r) = (inputs::uniform(&k, rng, 8), inputs::divisor(&k, rng, 8));
    for (len, stop) in [(8, 2.0), (80, 2.0), (8, 0.3), (80, 0.9), (0, 0.0)] {
        let (p, seen) = (inputs::uniform(&k, rng, len), Mutex::new(Vec::new()));
        let watch = |done: f64| {
            seen.lock().unwrap().push(done);
            if done < stop { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        };
        let result = compose_mod_with_progress(&k, &p, &q, &r, &watch);
        let seen = seen.into_inner().unwrap();
        assert!(seen[0] == 0.0 && seen.windows(2).all(|pair| (0.0..0.2).contains(&(pair[1] - pair[0]))), "{seen:?}");
        if stop > 1.0 {
            assert_eq!((result.ok(), seen.last()), (univariate::compose_mod(&k, &p, &q, &r), Some(&1.0)));
        } else {
            assert_eq!((result, seen.iter().filter(|&&done| done >= stop).count()), (Err(Error::Cancelled), 1));
        }
    }
    assert_eq!(Composition::with_progress(&k, &q, &r, &|_| ControlFlow::Break(())).unwrap_err(), Error::Cancelled);
}

#[test]
fn bad_input_is_named() {
    let k = Zmod::new(12).unwrap();
    assert_eq!(compose_mod(&k, &[1], &[1], &[0, 12]), Err(Error::DivisionByZero));
    assert_eq!(compose_mod(&k, &[1], &[1], &[1, 2]), Err(Error::NotUnit { what: "the leading coefficient" }));
    let error = compose_mod(&k, &[1], &[1], &[1; 1026]).unwrap_err();
    assert_eq!(error, Error::SpiroidTooLarge { degree: 1025, limit: 1024 });
    assert!(error.to_string().contains("univariate::compose_mod"));
    let error = Composition::new(&Ark::<Bls>::new().unwrap(), &[], &[Bls::from(1); 130]).unwrap_err();
    assert_eq!(error, Error::SpiroidTooLarge { degree: 129, limit: 128 });
    let k = Ark::<F9>::new().unwrap();
    assert_eq!(compose_mod(&k, &[], &[], &[k.one()]), Err(Error::SpiroidOverExtension { degree: 2 }));
}
