//! Every recipe at every cut, against the sum over subsets.

use polystair_core::internal::RandomWords;
use polystair_testkit::configs;

use super::*;

/// The sets below a few random ones, which have about `size` variables each.
fn irregular(random: &mut RandomWords, vars: usize, size: u64) -> LowerSet {
    let count = 1 + random.word() % 12;
    let mut set = || Vec::from_iter((0..vars).map(|_| u32::from(random.word() % (vars as u64) < size)));
    LowerSet::from_maximal(vars, &Vec::from_iter((0..count).map(|_| set()))).unwrap()
}

/// One variable after the other, with a word for each term.
fn sums_over_subsets(shape: &LowerSet, mut words: Vec<u64>) -> Vec<u64> {
    for variable in 0..shape.vars() {
        for mut fibre in shape.fibres(variable).unwrap() {
            if let (Some(without), Some(with)) = (fibre.next(), fibre.next()) {
                words[with] ^= words[without];
            }
        }
    }
    words
}

fn shapes() -> Vec<LowerSet> {
    let (random, cube) = (&mut RandomWords::new(1), |vars| LowerSet::trimmed(vars, 1, 99).unwrap());
    let mut shapes = Vec::from_iter((0..14).map(cube));
    shapes.extend([(13, 4), (12, 9), (40, 2), (300, 1)].map(|(vars, max)| LowerSet::trimmed(vars, 1, max).unwrap()));
    shapes.extend([(9, 5), (14, 6), (16, 5), (70, 4)].map(|(vars, size)| irregular(random, vars, size)));
    let weighted = LowerSet::weighted_degree(&[3, 1, 4, 1, 5, 9, 2, 6, 5, 3, 5, 8], 20).unwrap();
    shapes.push(weighted.intersection(&cube(12)).unwrap());
    shapes.extend([free_then_trimmed(), LowerSet::partial_degrees(&[0, 1, 0, 0, 1, 0]).unwrap()]);
    shapes
}

/// A cube in six of the first seven variables, times the terms of degree at most 2 in seven more.
fn free_then_trimmed() -> LowerSet {
    let pairs = (7..14).flat_map(|a| (7..a).map(move |b| (a, b)));
    let corners = pairs.map(|(a, b)| Vec::from_iter((0..14).map(|v| u32::from(v < 7 && v != 2 || v == a || v == b))));
    LowerSet::from_maximal(14, &Vec::from_iter(corners)).unwrap()
}

#[test]
fn every_recipe_sums_over_subsets() {
    let random = &mut RandomWords::new(2);
    for shape in shapes() {
        let words = Vec::from_iter((0..shape.len()).map(|_| random.word()));
        let sums = sums_over_subsets(&shape, words.clone());
        let cuts = (1..=shape.vars()).step_by(1 + shape.vars() / 8).map(|cut| BooleanRecipe::Matrix { cut });
        let chosen = BooleanRecipe::choose(&shape, usize::MAX).unwrap();
        let forced = cuts.chain([BooleanRecipe::Spines]).zip(configs().into_iter().cycle());
        for (recipe, config) in forced.chain(configs().into_iter().map(|config| (chosen, config))) {
            let grid = BooleanGrid::with_recipe(&shape, recipe, config).unwrap();
            let lowest_bits = |words: &[u64]| grid.pack(words.iter().map(|word| word % 2 == 1)).unwrap();
            let mut bits = lowest_bits(&words);
            // Stray bits past the end.
            *bits.last_mut().unwrap() |= u64::MAX << 1 << ((shape.len() - 1) % WORD);
            grid.convert(&mut bits).unwrap();
            assert!(bits == lowest_bits(&sums), "{shape:?} by {recipe:?} on {config:?}");
        }
        for (width, config) in [1, 3, 8, 1].into_iter().zip(configs().into_iter().rev().cycle()) {
            let rotations = |words: &[u64]| {
                Vec::from_iter(words.iter().flat_map(|word| (0..width).map(|step| word.rotate_left(step))))
            };
            let (grid, mut sliced) = (BooleanGrid::with_recipe(&shape, chosen, config).unwrap(), rotations(&words));
            grid.convert_sliced(&mut sliced, width as usize).unwrap();
            assert!(sliced == rotations(&sums), "{shape:?} in {width} words on {config:?}");
        }
    }
}

#[test]
fn recipes_follow_the_shape_and_the_memory() {
    let choose = |vars, max, bytes| BooleanRecipe::choose(&LowerSet::trimmed(vars, 1, max).unwrap(), bytes).unwrap();
    assert_eq!(choose(23, 23, 1 << 19), BooleanRecipe::Words { cut: 6 });
    assert_eq!(choose(3, 3, 1 << 19), BooleanRecipe::Spines);
    assert_eq!(BooleanRecipe::choose(&free_then_trimmed(), 1 << 19), Ok(BooleanRecipe::Words { cut: 7 }));
    assert!(matches!(choose(33, 7, 1 << 20), BooleanRecipe::Matrix { cut: 15..=21 }));
    assert!(matches!(choose(33, 7, 1 << 15), BooleanRecipe::Matrix { cut: ..=11 }));
    assert_eq!(choose(33, 7, 100), BooleanRecipe::Spines);
    assert_eq!(choose(200, 3, 1 << 19), BooleanRecipe::Spines);
}
