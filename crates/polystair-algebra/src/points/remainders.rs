//! Euclid's algorithm at all points of a block, side by side.
//!
//! Each point has a *divisor*, whose leading coefficient is not zero, and a *dividend*, whose formal degree falls by one
//! in each step. Both are stored from their leading coefficient down, so a step is the same operation on rows at every
//! point, whatever its degrees: subtract a multiple of the divisor, and drop the first row. Points differ only in when
//! the two change places. The few that do so out of turn, the *strays*, are exchanged word by word.

use polystair_core::Result;
use polystair_core::internal::memory::collect;
use polystair_field::internal::{Buffer, Mont, Word};
use polystair_univariate::internal::{gcd, resultant, trimmed};

use super::PointField;
use crate::cutoffs::Cutoffs;

const DIVISOR: usize = 0;
const DIVIDEND: usize = 1;

/// Rows from a leading one on, and zeros after each point's last coefficient.
struct Rows<W> {
    words: Buffer<W>,
    start: usize,
}

impl<W: Word> Rows<W> {
    fn first(&mut self, words: usize) -> &mut [W] {
        if self.start + words > self.words.len() {
            let kept = self.words.len() - self.start;
            self.words.copy_within(self.start.., 0);
            self.words[kept..].fill(W::ZERO);
            self.start = 0;
        }
        &mut self.words[self.start..][..words]
    }
}

/// How far Euclid's algorithm is at a point.
#[derive(Clone, Copy)]
struct Stage {
    /// The number of coefficients of the divisor and of the dividend.
    lens: [usize; 2],
    /// Whether the exchanges have changed the sign of the resultant.
    is_negated: bool,
}

impl Stage {
    fn exchange(&mut self) {
        self.lens.reverse();
        self.is_negated ^= self.lens.iter().all(|len| len.is_multiple_of(2));
    }
}

struct Sequences<'a, W> {
    field: &'a PointField<W>,
    /// The words in a row.
    width: usize,
    rows: [Rows<W>; 2],
    /// That of all points but the strays.
    common: Stage,
    strays: Vec<(usize, Stage)>,
    /// The negated inverses of the divisors' leading coefficients, once they are needed.
    inverses: Option<Buffer<Mont<W>>>,
}

impl<'a, W: Word> Sequences<'a, W> {
    /// Where both leading coefficients vanish, the point is a stray that has ended with a divisor of positive degree.
    /// The second result tells whether there is such a point.
    fn new(field: &'a PointField<W>, operands: [&[W]; 2], width: usize) -> Result<(Self, bool)> {
        let room = operands[0].len().max(operands[1].len());
        let rows = |side: usize| field.k.padded(operands[side], room).map(|words| Rows { words, start: 0 });
        let common = Stage { lens: operands.map(|rows| rows.len() / width), is_negated: false };
        let mut sequences =
            Self { field, width, rows: [rows(0)?, rows(1)?], common, strays: Vec::new(), inverses: None };
        sequences.exchange(DIVISOR, |_| true);
        let degenerate = field.zero_places(sequences.rows[DIVISOR].first(width));
        for &point in &degenerate {
            sequences.strays.retain(|stray| stray.0 != point);
            sequences.strays.push((point, Stage { lens: [room / width, 0], is_negated: false }));
            sequences.rows[DIVISOR].first(width)[point * field.degree] = W::ONE;
            for row in sequences.rows[DIVIDEND].first(room).chunks_mut(width) {
                row[point * field.degree..][..field.degree].fill(W::ZERO);
            }
        }
        Ok((sequences, !degenerate.is_empty()))
    }

    fn stages(&self) -> impl Iterator<Item = Stage> {
        [self.common].into_iter().chain(self.strays.iter().map(|stray| stray.1))
    }

    /// Exchanges the polynomials at each point whose stage `is_due`, if the leading coefficient on this side is zero
    /// for the divisor, or not zero for the dividend.
    fn exchange(&mut self, side: usize, is_due: impl Fn([usize; 2]) -> bool) {
        if !self.stages().any(|stage| is_due(stage.lens)) {
            return;
        }
        let (width, degree) = (self.width, self.field.degree);
        let zeros = self.field.zero_places(self.rows[side].first(width));
        let mut is_common_due = is_due(self.common.lens);
        if is_common_due {
            self.strays.sort_unstable_by_key(|stray| stray.0);
            let is_stray = |point: &usize| self.strays.binary_search_by_key(point, |stray| stray.0).is_ok();
            let new = Vec::from_iter(zeros.iter().filter(|point| !is_stray(point)).map(|&point| (point, self.common)));
            let are_all_zero = new.len() + self.strays.len() == width / degree;
            if !are_all_zero {
                self.strays.extend(new);
            }
            is_common_due = are_all_zero == (side == DIVISOR);
        }
        let words = self.stages().flat_map(|stage| stage.lens).max().unwrap_or(0) * width;
        for (point, stage) in &mut self.strays {
            let is_own_due = is_due(stage.lens) && zeros.binary_search(point).is_ok() == (side == DIVISOR);
            if is_own_due {
                stage.exchange();
                self.inverses = None;
            }
            if is_own_due != is_common_due {
                let [divisor, dividend] = self.rows.each_mut().map(|rows| rows.first(words));
                for start in (*point * degree..words).step_by(width) {
                    (start..start + degree).for_each(|word| std::mem::swap(&mut divisor[word], &mut dividend[word]));
                }
            }
        }
        if is_common_due {
            self.rows.reverse();
            self.common.exchange();
            self.inverses = None;
        }
    }

    fn inverses(&mut self) -> Result<&[Mont<W>]> {
        let (k, inverses) = (&self.field.k, &mut self.inverses);
        if inverses.is_none() {
            let own = self.field.inverses(self.rows[DIVISOR].first(self.width))?;
            k.assign_converted(&mut inverses.insert(k.scratch(own.len())?)[..], &own, k.neg(W::ONE));
        }
        Ok(inverses.as_deref().expect("they have just been found"))
    }

    /// Lowers the formal degree of each dividend by one. That divides the resultant by the leading coefficient of the
    /// divisor which the step leaves.
    fn step(&mut self) -> Result<()> {
        let (field, width) = (self.field, self.width);
        self.exchange(DIVIDEND, |[divisor, dividend]| (1..divisor).contains(&dividend));
        // A dividend that is still the shorter has the leading coefficient zero.
        let dividing = self.stages().filter(|stage| stage.lens[DIVIDEND] >= stage.lens[DIVISOR]);
        let words = dividing.map(|stage| stage.lens[DIVISOR]).max().unwrap_or(1) * width;
        let mut quotients = field.k.copy(self.rows[DIVIDEND].first(width))?;
        if words > width {
            field.mul(&mut quotients, self.inverses()?)?;
            let [divisor, dividend] = self.rows.each_mut().map(|rows| &mut rows.first(words)[width..]);
            field.add_product(dividend, divisor, &field.factors(&quotients, divisor.len())?)?;
        }
        self.rows[DIVIDEND].start += width;
        for stage in [&mut self.common].into_iter().chain(self.strays.iter_mut().map(|stray| &mut stray.1)) {
            stage.lens[DIVIDEND] = stage.lens[DIVIDEND].saturating_sub(1);
        }
        Ok(())
    }

    /// The stage of each point.
    fn each_stage(&self) -> Vec<Stage> {
        let mut stages = vec![self.common; self.width / self.field.degree];
        self.strays.iter().for_each(|&(point, stage)| stages[point] = stage);
        stages
    }
}

/// Whether the points are better taken one at a time, by the half-GCD.
fn are_taken_alone<W: Word>(field: &PointField<W>, operands: [&[W]; 2], width: usize) -> bool {
    let shorter = operands[0].len().min(operands[1].len()) / width;
    field.degree == 1 && (width == 1 || shorter > Cutoffs::of(&field.k).longest_shared_sequence)
}

/// The two polynomials at one point, with the constant term first.
fn at_point<W: Word>(operands: [&[W]; 2], width: usize, point: usize) -> Result<[Vec<W>; 2]> {
    let column = |side: usize| collect(operands[side].chunks(width).rev().map(|row| row[point]));
    Ok([column(0)?, column(1)?])
}

/// Writes the resultant for the formal degrees, which are positive, at each point. The rows start with the leading one.
pub(crate) fn resultants<W: Word>(field: &PointField<W>, operands: [&[W]; 2], results: &mut [W]) -> Result<()> {
    let (k, width) = (&field.k, results.len());
    if are_taken_alone(field, operands, width) {
        for (point, result) in results.iter_mut().enumerate() {
            let [a, b] = at_point(operands, width, point)?;
            let power = |f: &[W], other: &[W], sign: W| {
                k.pow(k.mul(sign, f[f.len() - 1]), &[(other.len() - trimmed(other).len()) as u64])
            };
            let sign = if b.len().is_multiple_of(2) { k.neg(W::ONE) } else { W::ONE };
            *result = k.mul(resultant(k, &a, &b)?, k.mul(power(&a, &b, W::ONE), power(&b, &a, sign)));
        }
        return Ok(());
    }
    let mut sequences = Sequences::new(field, operands, width)?.0;
    field.fill(results, W::ONE);
    for _ in 2..(operands[0].len() + operands[1].len()) / width {
        sequences.step()?;
        field.mul(results, &field.factors(sequences.rows[DIVISOR].first(width), 0)?)?;
    }
    if sequences.common.is_negated {
        k.scale(results, k.neg(W::ONE));
    }
    let stages = sequences.each_stage().into_iter().zip(results.chunks_mut(field.degree));
    for (stage, result) in stages {
        if stage.lens[DIVISOR] > 1 {
            result.fill(W::ZERO);
        } else if stage.is_negated != sequences.common.is_negated {
            result.iter_mut().for_each(|word| *word = k.neg(*word));
        }
    }
    Ok(())
}

/// The rows of the monic GCDs, from the leading one down as those of the operands. `None` if their degrees differ, or if
/// both leading coefficients vanish at a point.
pub(crate) fn gcds<W: Word>(field: &PointField<W>, operands: [&[W]; 2], width: usize) -> Result<Option<Buffer<W>>> {
    let k = &field.k;
    if are_taken_alone(field, operands, width) {
        let mut rows = Buffer::default();
        for point in 0..width {
            let [a, b] = at_point(operands, width, point)?;
            let divisor = gcd(k, &a, &b)?;
            if point == 0 {
                rows = k.scratch(divisor.len() * width)?;
            }
            if rows.len() != divisor.len() * width || operands.iter().all(|rows| rows[point] == W::ZERO) {
                return Ok(None);
            }
            rows.chunks_mut(width).rev().zip(&*divisor).for_each(|(row, &word)| row[point] = word);
        }
        return Ok(Some(rows));
    }
    let (mut sequences, is_degenerate) = Sequences::new(field, operands, width)?;
    if is_degenerate {
        return Ok(None);
    }
    loop {
        let words = sequences.stages().map(|stage| stage.lens[DIVIDEND]).max().unwrap_or(0) * width;
        if sequences.rows[DIVIDEND].first(words).iter().all(|&word| word == W::ZERO) {
            break;
        }
        sequences.step()?;
    }
    let len = sequences.common.lens[DIVISOR];
    if sequences.stages().any(|stage| stage.lens[DIVISOR] != len) {
        return Ok(None);
    }
    let mut rows = k.copy(sequences.rows[DIVISOR].first(len * width))?;
    field.mul(&mut rows, sequences.inverses()?)?;
    k.scale(&mut rows, k.neg(W::ONE));
    Ok(Some(rows))
}
