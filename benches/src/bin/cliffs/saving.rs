//! Values as bytes, and saved point sets.

use ark_poly::univariate::DensePolynomial;
use ark_serialize::{CanonicalDeserialize, CanonicalSerialize};
use polystair::{LowerSet, PointSet, Poly, Result, ark};
use polystair_benches::word_ring;
use polystair_testkit::Reference;
use polystair_testkit::fields::Bls;
use polystair_testkit::inputs::random;

use crate::Table;

pub(crate) fn values(table: &Table) -> Result<()> {
    let k = ark::ring::<Bls>()?;
    let f = Poly::random(&k, (1 << 16) - 1, 1)?;
    let dense = DensePolynomial::from(&f);
    let serialize = || {
        let mut bytes = Vec::new();
        dense.serialize_compressed(&mut bytes).expect("a vector takes any bytes");
        Ok(bytes)
    };
    let (ours, theirs) = (f.to_bytes()?, serialize()?);
    table.beside(
        &format!("bls: `to_bytes`, {} bytes; ark-serialize, {}", ours.len(), theirs.len()),
        || f.to_bytes(),
        serialize,
    )?;
    let deserialize = || Ok(DensePolynomial::<Bls>::deserialize_compressed(&theirs[..]).expect("its own bytes"));
    table.row(
        "bls: `from_bytes`; ark-serialize",
        || Poly::from_bytes(&k, &ours).map(DensePolynomial::from),
        deserialize,
    )
}

fn point_set<K: Reference>(table: &Table, ring: &str, k: &K, degrees: &[u32]) -> Result<()> {
    let name = format!("{ring}: `load` of 2^16 points in {} variables; building the plan", degrees.len());
    if !table.shows(&name) {
        return Ok(());
    }
    let (shape, coordinates) = (LowerSet::partial_degrees(degrees)?, random(k, 1, degrees.len() << 16));
    let (points, mut file) = (Vec::from_iter(coordinates.chunks(degrees.len())), Vec::new());
    let build = || PointSet::new(k, &shape, &points);
    let bytes = build().and_then(|plan| plan.save(&mut file).map(|()| plan.bytes()))?;
    let name = format!("{name} (file {} MB, plan {} MB)", file.len() / 1_000_000, bytes / 1_000_000);
    table.beside(&name, || PointSet::load(k, &file[..]), build)
}

pub(crate) fn point_sets(table: &Table) -> Result<()> {
    point_set(table, "p30", &word_ring("p30"), &[255, 255])?;
    point_set(table, "p30", &word_ring("p30"), &[63, 31, 31])?;
    point_set(table, "p61", &word_ring("p61"), &[255, 255])
}
