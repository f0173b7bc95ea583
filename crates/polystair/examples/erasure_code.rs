//! A systematic Reed–Solomon erasure code on bytes: 192 shards of data and 64 of parity, of which any 192 restore the rest.
//!
//! Byte j of the shards 0, 1, 2, … lists the values of one polynomial at the elements 0, 1, 2, … of GF(2^8). Those run
//! through a subspace, so a `NewtonBasis` converts them by an additive transform.

use polystair::univariate::{NewtonBasis, NodeKind, ProductTree};
use polystair::{Form, Gf2k, Result};

const SHARDS: usize = 256;
const DATA_SHARDS: usize = 192;
const SHARD_BYTES: usize = 100;

type Shard = [u8; SHARD_BYTES];

/// Byte j of each shard, as an element.
fn stripe<'a>(shards: impl IntoIterator<Item = &'a Shard>, j: usize) -> Vec<u64> {
    shards.into_iter().map(|shard| shard[j].into()).collect()
}

/// All shards, from a polynomial in some form for each stripe.
fn shards_of(
    basis: &NewtonBasis<Gf2k>,
    form: Form,
    polynomial: impl Fn(usize) -> Result<Vec<u64>>,
) -> Result<Vec<Shard>> {
    let mut shards = vec![[0; SHARD_BYTES]; SHARDS];
    for j in 0..SHARD_BYTES {
        let mut coefficients = polynomial(j)?;
        coefficients.resize(SHARDS, 0);
        let values = basis.convert(form, Form::Values, &coefficients)?;
        shards.iter_mut().zip(values).for_each(|(shard, value)| shard[j] = value as u8);
    }
    Ok(shards)
}

fn main() -> Result<()> {
    let k = Gf2k::new(8)?;
    let basis = NewtonBasis::new(&k, &Vec::from_iter(0..SHARDS as u64))?;
    assert_eq!(basis.kind(), NodeKind::Subspace);

    let mut text = (1u64..).flat_map(|n| format!("{n} squared is {}. ", n * n).into_bytes());
    let data = [(); DATA_SHARDS].map(|()| -> Shard { std::array::from_fn(|_| text.next().expect("an endless text")) });
    let shards = shards_of(&basis, Form::Newton, |j| basis.convert(Form::Values, Form::Newton, &stripe(&data, j)))?;
    assert_eq!(shards[..DATA_SHARDS], data);

    // Multiples of an odd number run through all indices, so this loses as many shards as there is parity.
    let kept: Vec<usize> = (0..SHARDS).filter(|index| index * 77 % SHARDS < DATA_SHARDS).collect();
    let tree = ProductTree::new(&k, &Vec::from_iter(kept.iter().map(|&index| index as u64)))?;
    let restored =
        shards_of(&basis, Form::Monomial, |j| tree.interpolate(&stripe(kept.iter().map(|&index| &shards[index]), j)))?;
    assert_eq!(restored, shards);

    let lost = (0..DATA_SHARDS).filter(|index| !kept.contains(index)).count();
    println!("Restored all {SHARDS} shards from {}, after the loss of {lost} shards of data.", kept.len());
    Ok(())
}
