//! A box whose nodes are domains: one transform along each variable, as in Pan's tensored evaluation.
//!
//! A *domain* is the list offset·root^e, for all e below the order of the root, which is a power of two. Evaluation
//! multiplies the coefficients by the powers of the offsets, runs a network of butterflies along each variable, and
//! puts the values, which come out with their exponents bit-reversed, in order. Interpolation undoes the three.

mod reversal;

use polystair_core::Result;
use polystair_field::internal::{Buffer, Mont, Network, Transform, Word, WordRing, parallel};
use reversal::Reversal;

use super::recipe::common_ratio;
use crate::cutoffs::{Cutoffs, DOMAIN_JOB_WORDS, GridCutoffs};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Domain<W> {
    offset: W,
    root: W,
    len: usize,
}

impl<W: Word> Domain<W> {
    /// The domain that the nodes are, if any, and if there are two at least. Their differences are then units.
    pub(super) fn recognize(k: &WordRing<W>, nodes: &[W]) -> Result<Option<Self>> {
        let len = nodes.len();
        // Where 2 is a unit, a root whose power len/2 is −1 has the order len modulo each prime.
        let is_plausible = len > 1 && len.is_power_of_two() && nodes[len / 2] == k.neg(nodes[0]);
        if !is_plausible || k.least_non_unit_below(3).is_some() {
            return Ok(None);
        }
        Ok(common_ratio(k, nodes)?.map(|root| Self { offset: nodes[0], root, len }))
    }

    fn transform(&self, k: &WordRing<W>) -> Result<Transform<W>> {
        let log_order = self.len.ilog2();
        let is_cached = k.root_of_unity(log_order) == Some(self.root);
        if is_cached { Transform::new(k, self.len) } else { Transform::with_root(k, self.root, log_order) }
    }
}

/// How the butterflies along a variable fill the vector lanes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum LaneRecipe {
    /// It is one of the first few variables, which are short. Their sheets are transposed to the columns of a tile.
    AlongColumns,
    /// It follows those, and is long. Too few of its fibres are interleaved to fill a register, but in that tile each is
    /// a stretch of a row.
    AlongRows,
    /// Its fibres are consecutive words, or else neighbouring fibres fill whole registers. Nothing moves.
    InPlace,
}

impl LaneRecipe {
    /// One for each side. They come in the order of the variants.
    pub(super) fn choose(sides: &[usize], lanes: usize, cutoffs: &GridCutoffs) -> Vec<Self> {
        let (mut recipes, mut stride, mut all_short) = (Vec::new(), 1, true);
        for &side in sides {
            let fills_no_register = stride.max(side) < lanes;
            all_short &=
                fills_no_register || (side < cutoffs.long_domain && stride * side <= cutoffs.domain_sheet_terms);
            recipes.push(match stride {
                _ if all_short => Self::AlongColumns,
                _ if stride == 1 || stride >= lanes => Self::InPlace,
                _ => Self::AlongRows,
            });
            stride *= side;
        }
        recipes
    }
}

/// A variable that occurs in the box.
struct DomainAxis<W> {
    domain: Domain<W>,
    /// The distance between neighbours in a fibre.
    stride: usize,
    lanes: LaneRecipe,
    transform: Transform<W>,
}

/// For each exponent, the product of those powers of the offsets.
struct OffsetPowers<W> {
    direct: Buffer<Mont<W>>,
    /// Their inverses, over the number of terms.
    inverse: Buffer<Mont<W>>,
}

pub(super) struct DomainBox<W> {
    ring: WordRing<W>,
    axes: Vec<DomainAxis<W>>,
    /// The number of terms.
    len: usize,
    inverse_len: W,
    /// `None` if all offsets are 1.
    offset_powers: Option<OffsetPowers<W>>,
    reversal: Reversal,
}

impl<W: Word> DomainBox<W> {
    pub(super) fn new(k: &WordRing<W>, domains: &[Domain<W>]) -> Result<Self> {
        let sides: Vec<usize> = domains.iter().map(|domain| domain.len).collect();
        let (mut axes, mut len, mut inverse_len) = (Vec::new(), 1, W::ONE);
        for (&domain, lanes) in domains.iter().zip(LaneRecipe::choose(&sides, k.lanes(), &Cutoffs::of(k).grid)) {
            let transform = domain.transform(k)?;
            inverse_len = k.mul(inverse_len, transform.inverse_of(domain.len));
            axes.push(DomainAxis { domain, stride: len, lanes, transform });
            len *= domain.len;
        }
        let offset_powers = domains.iter().any(|domain| domain.offset != W::ONE).then(|| {
            let invert = |offset| k.inverse(offset).expect("an offset is a unit");
            let inverses: Vec<_> = domains.iter().map(|&old| Domain { offset: invert(old.offset), ..old }).collect();
            let (direct, inverse) = (powers(k, W::ONE, domains)?, powers(k, inverse_len, &inverses)?);
            Ok(OffsetPowers { direct, inverse })
        });
        let (offset_powers, reversal) = (offset_powers.transpose()?, Reversal::new(sides));
        Ok(Self { ring: k.clone(), axes, len, inverse_len, offset_powers, reversal })
    }

    pub(super) fn ring(&self) -> &WordRing<W> {
        &self.ring
    }

    /// Those of each variable that occurs.
    pub(super) fn nodes(&self) -> Result<Vec<Buffer<W>>> {
        let domains = self.axes.iter().map(|axis| axis.domain);
        domains.map(|Domain { offset, root, len }| self.ring.progression(offset, root, len)).collect()
    }

    /// From monomial coefficients to values, for any number of polynomials one after the other.
    pub(super) fn evaluate(&self, mut planes: Buffer<W>) -> Result<Buffer<W>> {
        if let Some(powers) = &self.offset_powers {
            self.multiply(&mut planes, &powers.direct);
        }
        self.transform(Network::Forward, &mut planes)?;
        self.reversal.apply(&self.ring, &planes)
    }

    /// The inverse of [`evaluate`](Self::evaluate).
    pub(super) fn interpolate(&self, values: Buffer<W>) -> Result<Buffer<W>> {
        let mut planes = self.reversal.apply(&self.ring, &values)?;
        drop(values);
        self.transform(Network::Inverse, &mut planes)?;
        match &self.offset_powers {
            Some(powers) => self.multiply(&mut planes, &powers.inverse),
            None => parallel::for_each_piece(&mut planes, |_, piece| self.ring.scale(piece, self.inverse_len)),
        }
        Ok(planes)
    }

    fn multiply(&self, planes: &mut [W], factors: &[Mont<W>]) {
        for plane in planes.chunks_mut(self.len) {
            parallel::for_each_piece(plane, |start, piece| {
                self.ring.mul_mont_assign(piece, &factors[start..][..piece.len()]);
            });
        }
    }

    /// The networks along all variables. They commute, so both directions take them in the same order.
    fn transform(&self, network: Network, data: &mut [W]) -> Result<()> {
        let split = self.ring.worth_threads(data.len() / 2 * self.len.ilog2() as usize);
        let (first, later) = self.axes.split_at(self.axes.partition_point(|axis| axis.lanes != LaneRecipe::InPlace));
        self.transform_transposed(network, first, split, data)?;
        for axis in later {
            let jobs = data.chunks_mut(axis.span().max(DOMAIN_JOB_WORDS));
            parallel::for_each(split, jobs, |spans| axis.networks(network, spans, axis.stride));
        }
        Ok(())
    }

    /// The networks along the first variables, in tiles that have a sheet in each column.
    fn transform_transposed(
        &self,
        network: Network,
        axes: &[DomainAxis<W>],
        split: bool,
        data: &mut [W],
    ) -> Result<()> {
        // A row holds whole fibres, or at least whole registers.
        let (rows, least_width) = match axes.last() {
            None => return Ok(()),
            Some(axis) if axis.lanes == LaneRecipe::AlongRows => (axis.stride, axis.domain.len),
            Some(axis) => (axis.span(), self.ring.lanes()),
        };
        let width = (DOMAIN_JOB_WORDS.min(data.len()) / rows).next_multiple_of(least_width);
        parallel::try_for_each_with(split, data.chunks_mut(rows * width), Buffer::default, |scratch, sheets| {
            transposed(sheets, self.ring.regrow(scratch, rows * width)?, width, |tile| {
                for axis in axes {
                    let stride = if axis.lanes == LaneRecipe::AlongRows { 1 } else { axis.stride * width };
                    axis.networks(network, tile, stride);
                }
            });
            Ok(())
        })
    }
}

impl<W: Word> DomainAxis<W> {
    /// The number of consecutive terms that differ only in this variable and earlier ones.
    fn span(&self) -> usize {
        self.stride * self.domain.len
    }

    /// A network on each `domain.len` rows of `width` words.
    fn networks(&self, network: Network, data: &mut [W], width: usize) {
        data.chunks_mut(self.domain.len * width).for_each(|rows| self.transform.network(network, rows, width, 0));
    }
}

/// Lets `work` change the transpose of `data`, in a tile whose rows have `width` words. Each column takes consecutive
/// words of `data`. If those run out, the last columns are zero.
fn transposed<W: Word>(data: &mut [W], tile: &mut [W], width: usize, work: impl FnOnce(&mut [W])) {
    let rows = tile.len() / width;
    for (index, row) in tile.chunks_exact_mut(width).enumerate() {
        row.iter_mut().zip(data.chunks_exact(rows)).for_each(|(word, column)| *word = column[index]);
        row[data.len() / rows..].fill(W::ZERO);
    }
    work(tile);
    for (index, row) in tile.chunks_exact(width).enumerate() {
        row.iter().zip(data.chunks_exact_mut(rows)).for_each(|(&word, column)| column[index] = word);
    }
}

/// For each exponent of the box, `first` times those powers of the offsets.
fn powers<W: Word>(k: &WordRing<W>, first: W, domains: &[Domain<W>]) -> Result<Buffer<Mont<W>>> {
    let mut table = Buffer::padded(&[k.mont(first)], domains.iter().map(|domain| domain.len).product())?;
    // Each bit of an index stands for one offset to a power of two.
    let factors = domains.iter().flat_map(|domain| {
        std::iter::successors(Some(domain.offset), |&power| Some(k.mul(power, power))).take(domain.len.ilog2() as usize)
    });
    for (bit, factor) in factors.enumerate() {
        let (known, rest) = table.split_at_mut(1 << bit);
        parallel::for_each_piece(&mut rest[..known.len()], |start, piece| {
            k.assign_scaled(piece, &known[start..][..piece.len()], factor);
        });
    }
    Ok(table)
}
