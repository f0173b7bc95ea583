//! An algebraic-geometry code: a message is a function on the Hermitian curve y^q + y = x^(q+1) over the field of q²
//! elements, and its codeword is the list of its values at the q³ points of the curve.
//!
//! The points form no grid, so encoding is evaluation at arbitrary points, and one plan serves all messages. The dual
//! of such a code is another one on the same curve (Stichtenoth), which gives the parity checks.

use ark_ff::{AdditiveGroup, Field, Fp2, Fp2Config, Fp64, MontBackend, MontConfig, MontFp};
use polystair::{Ark, LowerSet, PointSet, PointSetMethod, Result};

const Q: u32 = 7;
const GENUS: u32 = Q * (Q - 1) / 2;
/// The greatest order of the pole that a message has at infinity.
const POLE_ORDER: u32 = 300;

#[derive(MontConfig)]
#[modulus = "7"]
#[generator = "3"]
struct BaseConfig;
type Base = Fp64<MontBackend<BaseConfig, 1>>;

struct SymbolConfig;
impl Fp2Config for SymbolConfig {
    type Fp = Base;
    const NONRESIDUE: Base = MontFp!("-1");
    const FROBENIUS_COEFF_FP2_C1: &[Base] = &[MontFp!("1"), MontFp!("-1")];
}
type Symbol = Fp2<SymbolConfig>;

/// The monomials whose pole has at most this order. That of x is q, that of y is q + 1, and the curve removes y^q.
fn functions(pole_order: u32) -> Result<LowerSet> {
    let weighted = LowerSet::weighted_degree(&[Q, Q + 1], pole_order)?;
    weighted.intersection(&LowerSet::partial_degrees(&[pole_order / Q, Q - 1])?)
}

/// The product of a word with the values of each monomial of the dual code.
fn syndrome(points: &[[Symbol; 2]], dual: &LowerSet, word: &[Symbol]) -> Vec<Symbol> {
    let mut sums = vec![Symbol::ZERO; dual.len()];
    let exponents: Vec<Vec<u32>> = dual.exponents().collect();
    for (&[x, y], &symbol) in points.iter().zip(word) {
        // The monomials come row by row, each row starting at a power of y.
        let mut term = symbol;
        for (sum, exponent) in sums.iter_mut().zip(&exponents) {
            term = if exponent[0] == 0 { symbol * y.pow([exponent[1].into()]) } else { term * x };
            *sum += term;
        }
    }
    sums
}

fn main() -> Result<()> {
    let symbols: Vec<Symbol> = (0..Q * Q).map(|index| Symbol::new((index % Q).into(), (index / Q).into())).collect();
    let plane = symbols.iter().flat_map(|&x| symbols.iter().map(move |&y| [x, y]));
    let points: Vec<[Symbol; 2]> = plane.filter(|[x, y]| y.pow([Q.into()]) + y == x.pow([(Q + 1).into()])).collect();
    let (messages, dual) = (functions(POLE_ORDER)?, functions(Q.pow(3) + 2 * GENUS - 2 - POLE_ORDER)?);
    assert_eq!((points.len(), messages.len() + dual.len()), (Q.pow(3) as usize, points.len()));

    let k = Ark::<Symbol>::new()?;
    let encoder = PointSet::with_method(&k, &messages, &points, PointSetMethod::QuasiReduction)?;
    let mut rng = fastrand::Rng::with_seed(1);
    let message: Vec<Symbol> = (0..messages.len()).map(|_| symbols[rng.usize(..symbols.len())]).collect();
    let mut word = encoder.evaluate(&message)?;
    println!("{} symbols of F_{} become a codeword of {}", message.len(), symbols.len(), word.len());
    println!("two codewords differ in at least {} places", Q.pow(3) - POLE_ORDER);

    // The default method gives the same word, and is the faster one at this size.
    assert_eq!(PointSet::new(&k, &messages, &points)?.evaluate(&message)?, word);

    let failures = |word: &[Symbol]| syndrome(&points, &dual, word).iter().filter(|&&sum| sum != Symbol::ZERO).count();
    assert_eq!(failures(&word), 0);
    println!("all {} parity checks hold", dual.len());
    word[100] += Symbol::ONE;
    let failed = failures(&word);
    println!("after one wrong symbol, {failed} of them fail");
    assert!(failed > 0);
    Ok(())
}
