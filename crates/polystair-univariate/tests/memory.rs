//! What calls allocate, and what they do when the allocator refuses.

use polystair_testkit::fields::{BabyBearSquared, Bls};
use polystair_testkit::memory::{FailingAllocator, LARGE_BYTES, exclusive, fail_each_large_allocation};
use polystair_testkit::{Reference, Rng, inputs};
use polystair_univariate::{self as univariate, Ark, Composition, Form, Modulus, NewtonBasis, Ntt, ProductTree};
use polystair_univariate::{Result, Ring, Zmod};

#[global_allocator]
static ALLOCATOR: FailingAllocator = FailingAllocator::new();

const P30: u64 = 998_244_353;
const P61: u64 = (1 << 61) - 1;

/// The number of requests of at least so many bytes.
fn requests<R>(least_bytes: usize, work: impl FnOnce() -> Result<R>) -> usize {
    let (result, count) = ALLOCATOR.count(least_bytes, None, work);
    result.map(|_| count).unwrap()
}

/// The least of many tries, since the test harness allocates on its own threads while it starts other tests.
fn fewest_requests<R>(work: impl Fn() -> Result<R>) -> usize {
    let mut fewest = usize::MAX;
    for _ in 0..200 {
        fewest = fewest.min(requests(1, &work));
        if fewest <= 1 {
            break;
        }
        std::thread::sleep(std::time::Duration::from_millis(1));
    }
    fewest
}

#[test]
fn a_short_product_allocates_only_its_result() {
    fn check<K: Reference>(k: K) {
        for len in [1, 8, 33, 64, 129, 200] {
            let [a, b] = [1, 2].map(|seed| inputs::uniform(&k, &mut Rng::with_seed(seed), len));
            assert_eq!(fewest_requests(|| univariate::mul(&k, &a, &b)), 1, "{len} in {k:?}");
            assert_eq!(fewest_requests(|| univariate::square(&k, &a)), 1, "{len} in {k:?}");
            assert_eq!(fewest_requests(|| univariate::mul_truncated(&k, &a, &b, len)), 1, "{len} in {k:?}");
        }
    }
    let _turn = exclusive();
    [P30, 1_000_000_007, P61, 0xffff_ffff_0000_0001].into_iter().for_each(|modulus| check(Zmod::new(modulus).unwrap()));
    check(Ark::<Bls>::new().unwrap());
}

#[test]
fn a_long_call_finds_its_scratch_in_the_ring() {
    let _turn = exclusive();
    let (k, rng) = (Zmod::new(P61).unwrap(), &mut Rng::with_seed(1));
    let (a, b) = (inputs::uniform(&k, rng, 1 << 16), inputs::uniform(&k, rng, 1 << 15));
    // With threads, a later call may have more on loan at once than the first.
    let warm = |work: &dyn Fn() -> Result<()>| (0..5).map(|_| requests(2 * LARGE_BYTES, work)).min().unwrap();
    assert_eq!(warm(&|| univariate::mul(&k, &a, &b).map(drop)), 1);
    assert_eq!(warm(&|| univariate::div_rem(&k, &a, &b).map(drop)), 2);

    let before = ALLOCATOR.bytes_in_use();
    drop(k);
    assert!(before - ALLOCATOR.bytes_in_use() > size_of_val(&*a));
}

type Call<K> = fn(&K, &[<K as Ring>::Elem], &[<K as Ring>::Elem]) -> Result<Vec<<K as Ring>::Elem>>;

/// Fails each large allocation of each call, on `len` distinct elements that start with 0 and 1, and on as many others.
fn fail_each<K: Reference>(ring: impl Fn() -> K, len: usize, calls: &[(&str, Call<K>)]) {
    let (k, _turn) = (ring(), exclusive());
    let nodes: Vec<_> = (0..len as u64).map(|index| k.natural(index * index)).collect();
    let others = inputs::uniform(&k, &mut Rng::with_seed(1), len);
    for (name, call) in calls {
        fail_each_large_allocation(&ALLOCATOR, &format!("{name} in {k:?}"), &ring, |k| call(k, &nodes, &others));
    }
}

fn basic_calls<K: Ring>() -> [(&'static str, Call<K>); 5] {
    [
        ("mul", |k, a, b| univariate::mul(k, a, b)),
        ("mul in pieces", |k, a, b| univariate::mul(k, a, &b[..b.len() / 20])),
        ("div_rem", |k, a, b| Ok(univariate::div_rem(k, b, &a[..a.len() / 2])?.1)),
        ("inverses", |k, a, _| k.inverses(&a[1..])),
        ("Ntt", |k, _, b| {
            let (ntt, mut values) = (Ntt::truncated(k, b.len())?.coset(k.integer(3))?, k.inverses(b)?);
            ntt.inverse_in_place(&mut values)?;
            let rows = Ntt::truncated(k, b.len() / 10)?;
            let columns = rows.extend(&rows.coset(k.integer(3))?, &b[..10 * rows.size()], 10)?;
            values[0] = ntt.value_at(b, columns[1])?;
            ntt.points().and_then(|_| ntt.forward(&values))
        }),
    ]
}

#[test]
fn fields_report_failed_allocations() {
    fail_each(|| Zmod::new(P30).unwrap(), 20_000, &basic_calls());
    fail_each(|| Ark::<Bls>::new().unwrap(), 2500, &basic_calls());
    fail_each(|| Ark::<BabyBearSquared>::new().unwrap(), 5000, &basic_calls());
}

#[test]
fn every_operation_reports_failed_allocations() {
    let calls: [(&str, Call<Zmod>); 21] = [
        ("square", |k, a, _| univariate::square(k, a)),
        ("mul_middle", |k, a, b| univariate::mul_middle(k, a, b, 100..a.len())),
        ("product", |k, _, b| univariate::product(k, b.as_chunks::<4>().0)),
        ("xgcd", |k, a, b| Ok(univariate::xgcd(k, a, &b[..300])?.2)),
        ("gcd", |k, a, _| univariate::gcd(k, a, &a[..a.len() / 2])),
        ("integral", |k, a, _| univariate::integral(k, &univariate::derivative(k, a)?)),
        ("taylor_shift", |k, a, _| univariate::taylor_shift(k, a, 5)),
        ("exp_series", |k, a, _| univariate::exp_series(k, a, a.len())),
        ("log_series", |k, a, _| univariate::log_series(k, &a[1..], a.len())),
        ("sqrt_series", |k, a, _| univariate::sqrt_series(k, &a[1..], a.len())),
        ("pow_series", |k, _, b| univariate::pow_series(k, b, 3, b.len())),
        ("revert_series", |k, a, _| univariate::revert_series(k, a, a.len() / 2)),
        ("compose_series", |k, a, b| univariate::compose_series(k, b, a, a.len() / 2)),
        ("Composition", |k, a, b| Composition::new(k, &a[..600], &b[..600])?.compose(&a[..600])),
        ("Modulus", |k, a, b| Modulus::new(k, b)?.pow(a, &[2])),
        ("ProductTree", |k, a, b| ProductTree::new(k, a)?.interpolate(b)),
        ("evaluate", |k, a, b| univariate::evaluate(k, b, &a[..500])),
        ("evaluate_geometric", |k, _, b| univariate::evaluate_geometric(k, b, 2, 3, b.len())),
        ("interpolate_geometric", |k, _, b| univariate::interpolate_geometric(k, 2, 3, b)),
        ("power sums", |k, _, b| univariate::from_power_sums(k, &univariate::power_sums(k, b, b.len())?)),
        ("NewtonBasis", |k, a, b| NewtonBasis::new(k, a)?.convert(Form::Monomial, Form::Newton, b)),
    ];
    fail_each(|| Zmod::new(P61).unwrap(), 8200, &calls);
}

#[test]
fn roots_and_factors_report_failed_allocations() {
    // Each call is repeated for each of its large allocations. So the operands are long, and their factors are short.
    fn repeated(k: &Zmod, lower_terms: &[u64], times: usize) -> Result<Vec<u64>> {
        let f = [lower_terms, &[1]].concat();
        univariate::pow_series(k, &f, times as u64, lower_terms.len() * times + 1)
    }
    let calls: [(&str, Call<Zmod>); 11] = [
        ("resultant", |k, a, b| Ok(vec![univariate::resultant(k, a, &b[..300])?])),
        ("discriminant", |k, a, _| Ok(vec![univariate::discriminant(k, &repeated(k, &[1, 1], a.len() / 2)?)?])),
        ("rational_reconstruction", |k, a, b| Ok(univariate::rational_reconstruction(k, a, b, b.len() - 300)?.1)),
        ("pade", |k, _, b| Ok(univariate::pade(k, b, b.len() - 300, 200)?.1)),
        ("minimal_recurrence", |k, a, _| univariate::minimal_recurrence(k, a)),
        ("recurrence_term", |k, a, b| Ok(vec![univariate::recurrence_term(k, b, a, &[2])?])),
        ("roots", |k, a, _| Ok(vec![univariate::roots(k, &univariate::from_roots(k, &a[..2100])?)?[7].0])),
        ("factor", |k, _, b| Ok(univariate::factor(k, &b[..200])?.into_factors().swap_remove(0).0)),
        ("is_irreducible", |k, _, b| Ok(vec![univariate::is_irreducible(k, &b[..130])?.into()])),
        ("minimal_polynomial", |k, a, b| univariate::minimal_polynomial(k, a, &b[..50])),
        ("characteristic_polynomial", |k, a, b| univariate::characteristic_polynomial(k, a, &b[..50])),
    ];
    fail_each(|| Zmod::new(63 << 44 | 1).unwrap(), 8200, &calls);
}

#[test]
fn characteristic_two_survives_a_refusal() {
    let _turn = exclusive();
    for (degree, len) in [(1, 600_000), (8, 20_000), (40, 9000)] {
        let field = || univariate::Gf2k::new(degree).unwrap();
        let [a, b] = [1, 2].map(|seed| [inputs::random(&field(), seed, len), vec![1]].concat());
        let check = |name: &str, work: &dyn Fn(&univariate::Gf2k) -> Result<Vec<u64>>| {
            fail_each_large_allocation(&ALLOCATOR, name, field, work);
        };
        check("a binary product", &|k| univariate::mul(k, &a, &b));
        check("a binary square", &|k| univariate::square(k, &a));
        if degree == 1 {
            check("a packed division", &|k| Ok(univariate::div_rem(k, &a, &b[len - 3000..])?.0));
            check("a packed GCD", &|k| univariate::gcd(k, &a, &b[len - 3000..]));
        } else if degree == 8 {
            check("the values in a small field", &|k| univariate::evaluate(k, &a, &b));
        } else {
            let nodes = Vec::from_iter(0..=len as u64);
            check("a subspace", &|k| NewtonBasis::new(k, &nodes)?.convert(Form::Values, Form::Monomial, &a));
        }
    }
}
