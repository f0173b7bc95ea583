//! Each wrapper of an intrinsic against the model, on the instruction sets that the CPU has.

#[cfg(target_arch = "x86_64")]
use super::{Avx2, Avx512, Ifma};
use super::{Fma, Model};

const EDGES: [u64; 8] = [0, 1, u64::MAX, 1 << 63, (1 << 52) - 1, 1 << 32, (1 << 32) - 1, 0x8000_0000_7fff_ffff];

fn operands(rng: &mut fastrand::Rng) -> [[u64; 16]; 4] {
    [(); 4].map(|()| [(); 16].map(|()| if rng.bool() { rng.u64(..) } else { EDGES[rng.usize(..8)] }))
}

/// The name and the lanes of every operation's result.
fn results<S: Fma>(s: S, words: [[u64; 16]; 4]) -> Vec<(&'static str, Vec<u64>)> {
    let halves = words.map(|words| words.map(|word| word as u32));
    let ([a, b, ..], [w, x, y, z]) = (halves.map(|from| s.load32(&from)), words.map(|from| s.load64(&from)));
    let [f, g, h, _] = words.map(|from| s.load64(&from.map(|word| (word as i64 as f64).to_bits())));
    let (splat, part, period) = (s.splat32(halves[2][0]), words[3][0] as usize % S::LANES, 2 << (words[3][1] % 2));
    let (mut stored, sliding) = (halves[3], halves[..2].concat());
    s.store32_partial(a, &mut stored[..part]);
    let mut stored64 = words[3];
    s.store64_partial(w, &mut stored64[..part / 2]);
    let folded = s.mul32_widening(a, b).map(|lanes| s.fold_high(lanes, halves[2][0]));

    macro_rules! lanes {
        ($store:ident, $count:expr; $($result:expr),* $(,)?) => {[$({
            let mut lanes = [0; 16];
            s.$store($result, &mut lanes);
            (stringify!($result), lanes[..$count].iter().map(|&lane| lane as u64).collect())
        }),*]};
    }
    let narrow = lanes![store32, S::LANES;
        splat, s.load32(&stored), s.load32_partial(&halves[0][..part]), s.load32_repeated(&halves[0][..period]),
        s.load32_repeated(&halves[0][..S::LANES.min(8)]), s.add32(a, b), s.sub32(a, b), s.min32(a, b), s.mul32_low(a, b),
        s.zip32(a, b)[0], s.zip32(a, b)[1], s.unzip32(a, b)[0], s.unzip32(a, b)[1],
        s.low_halves(s.mul32_widening(a, b)), s.high_halves(s.mul32_widening(a, b)), s.high_halves(s.mul32_widening_splat(a, splat)),
        s.high_halves(s.mul32_widening_sliding(s.load32(&sliding), s.load32(&sliding[1..]), splat)),
        s.low_halves(folded), s.high_halves(folded),
    ];
    let long = lanes![store64, S::LANES / 2;
        s.splat64(words[0][0]), s.load64_repeated(&words[0][..period.min(S::LANES / 2)]), s.load64_widening(&halves[0]),
        s.load64(&stored64), s.load64_partial(&words[0][..part / 2]),
        s.add64(w, x), s.sub64(w, x), s.and64(w, x), s.or64(w, x), s.shl64(w, 29), s.shr64(w, 52), s.mul64_halves(w, x),
        s.if_negative(w, x, y), s.add64_if_less(w, x, y, z),
        s.zip64(w, x)[0], s.zip64(w, x)[1], s.unzip64(w, x)[0], s.unzip64(w, x)[1],
        s.add_f64(f, g), s.sub_f64(f, g), s.mul_f64(f, g), s.mul_add_f64(f, g, h), s.mul_sub_f64(f, g, s.mul_f64(f, g)),
    ];
    narrow.into_iter().chain(long).collect()
}

#[cfg(target_arch = "x86_64")]
fn ifma_results<S: Ifma>(s: S, words: [[u64; 16]; 4]) -> [[u64; 8]; 3] {
    let [sum, a, b, _] = words.map(|from| s.load64(&from));
    [s.mul52_add_low(sum, a, b), s.mul52_add_high(sum, a, b), s.min64(a, b)].map(|result| {
        let mut lanes = [0; 8];
        s.store64(result, &mut lanes);
        lanes
    })
}

#[test]
fn wrappers_agree_with_the_model() {
    let rng = &mut fastrand::Rng::with_seed(1);
    for words in (0..300).map(|_| operands(rng)) {
        #[cfg(neon)]
        assert_eq!(results(super::Neon, words), results(Model::<4, 2>, words));
        #[cfg(target_arch = "x86_64")]
        if let Some(simd) = Avx2::detect() {
            assert_eq!(results(simd, words), results(Model::<8, 4>, words));
        }
        #[cfg(target_arch = "x86_64")]
        if let Some(simd) = Avx512::detect() {
            assert_eq!(results(simd, words), results(Model::<16, 8>, words));
            assert_eq!(ifma_results(simd, words), ifma_results(Model::<16, 8>, words));
        }
    }
}
