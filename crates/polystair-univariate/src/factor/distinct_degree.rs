//! Distinct-degree factorization by the baby steps and giant steps of Kaltofen and Shoup.
//!
//! With h_i = x^(q^i), an irreducible polynomial divides h_j − h_i exactly if its degree divides j − i. So the baby
//! steps h_0, …, h_(l−1) and one giant step h_j find the factors whose degrees lie in the interval from j − l + 1 to j.

use polystair_core::Result;
use polystair_core::internal::Share;
use polystair_core::internal::memory::{push, try_collect};
use polystair_field::internal::{Buffer, Word, WordRing};

use super::frobenius::{self, FrobeniusPower};
use super::interval::IntervalProducts;
use super::quotient_ring::QuotientRing;
use super::{FiniteField, Part, difference, exact_quotient};
use crate::compose::try_map;
use crate::convolution::cyclic_cost;
use crate::costs::{PREPARED_PRODUCT, PRODUCTS_IN_GCD_LEVEL};
use crate::cutoffs::MAX_TABLE_BYTES;
use crate::gcd::gcd;
use crate::packed;

/// The shares of x^q, of the baby steps and of the giant steps in the progress.
const SHARES: [f64; 3] = [0.05, 0.2, 0.75];

/// For each degree that a factor of a monic square-free f has, in rising order, the product of those factors. The second
/// result is x^q modulo f, unless f is linear or q is 2.
pub(crate) fn distinct_degree<W: Word>(
    field: &FiniteField<'_, W>,
    f: &[W],
    share: Share<'_>,
) -> Result<(Vec<Part<W>>, Buffer<W>)> {
    let k = field.ring;
    if let Some(k) = packed::modulo_two(k) {
        let parts = super::modulo_two::distinct_degree(k, &packed::pack(k, W::bits(f))?, share)?;
        let parts = try_collect(parts.into_iter().map(|(part, degree)| Ok((packed::unpack(k, &part)?, degree))))?;
        return Ok((parts, Buffer::default()));
    }
    let mut search = Search { ring: k, rest: k.copy(f)?, searched: 0, parts: Vec::new() };
    let mut first_power = Buffer::default();
    if !search.is_over() {
        let ring = QuotientRing::new(k, f, share)?;
        first_power = ring.pow(&ring.x()?, &field.order)?;
        search.take(gcd(k, f, &difference(k, &first_power, &ring.x()?)?)?, 1)?;
        search.searched = 1;
        share.part(SHARES[0]).done()?;
        if !search.is_over() {
            let ring = if search.rest.len() < f.len() { QuotientRing::new(k, &search.rest, share)? } else { ring };
            let mut steps = FrobeniusSteps::new(field, ring, &first_power, share.part(SHARES[1]))?;
            let per_degree = share.part(SHARES[2] / search.last_degree() as f64);
            while steps.search(&mut search, per_degree)? {
                steps = steps.modulo(&search.rest, share)?;
            }
        }
    }
    let Search { rest, mut parts, .. } = search;
    if let degree @ 1.. = rest.len() - 1 {
        push(&mut parts, (rest, degree))?;
    }
    Ok((parts, first_power))
}

/// What has been found, and what is left.
struct Search<'a, W> {
    ring: &'a WordRing<W>,
    rest: Buffer<W>,
    /// No factor of the rest has this degree or less.
    searched: usize,
    parts: Vec<Part<W>>,
}

impl<W: Word> Search<'_, W> {
    /// A rest with no factor up to this degree is irreducible.
    fn last_degree(&self) -> usize {
        (self.rest.len() - 1) / 2
    }

    fn is_over(&self) -> bool {
        self.searched >= self.last_degree()
    }

    /// Moves the product of the factors of one degree from the rest to the parts.
    fn take(&mut self, part: Buffer<W>, degree: usize) -> Result<()> {
        if part.len() > 1 {
            self.rest = exact_quotient(self.ring, &self.rest, &part)?;
            push(&mut self.parts, (part, degree))?;
        }
        Ok(())
    }

    /// Takes a divisor of the rest whose factors all lie in the interval of a giant step, which ends at `last`.
    fn take_interval(&mut self, mut found: Buffer<W>, giant: &[W], last: usize, babies: &[Buffer<W>]) -> Result<()> {
        let k = self.ring;
        for degree in self.searched + 1..last {
            let single = found.len() - 1;
            if single < 2 * degree {
                return self.take(found, single);
            }
            let part = gcd(k, &found, &difference(k, giant, &babies[last - degree])?)?;
            found = exact_quotient(k, &found, &part)?;
            self.take(part, degree)?;
        }
        self.take(found, last)
    }
}

/// The steps, modulo a multiple of the rest.
struct FrobeniusSteps<'a, W> {
    field: &'a FiniteField<'a, W>,
    ring: QuotientRing<'a, W>,
    /// h_0 to h_(l−1).
    babies: Vec<Buffer<W>>,
    /// h_l.
    leap: Buffer<W>,
    /// The latest giant step h_j, and j.
    giant: (Buffer<W>, usize),
}

impl<'a, W: Word> FrobeniusSteps<'a, W> {
    fn new(
        field: &'a FiniteField<'a, W>,
        ring: QuotientRing<'a, W>,
        first_power: &[W],
        share: Share<'_>,
    ) -> Result<Self> {
        let (count, image) = (baby_count(field, &ring), ring.reduce(first_power)?);
        let plan = FrobeniusPower { field, ring: &ring, power: 1, image: &image }.plan(count - 1)?;
        let (mut babies, mut leap) = (vec![ring.x()?], image.try_clone()?);
        // If x returns, every factor is in the first interval.
        while babies.len() < count && *leap != *babies[0] {
            let next = plan.apply(&leap)?;
            push(&mut babies, std::mem::replace(&mut leap, next))?;
            share.part(1.0 / count as f64).done()?;
        }
        Ok(Self { field, giant: (leap.try_clone()?, babies.len()), ring, babies, leap })
    }

    /// The same steps, modulo a divisor.
    fn modulo(self, divisor: &[W], share: Share<'a>) -> Result<Self> {
        let ring = QuotientRing::new(self.field.ring, divisor, share)?;
        let babies = try_collect(self.babies.into_iter().map(|baby| ring.reduce(&baby)))?;
        let (leap, giant) = (ring.reduce(&self.leap)?, (ring.reduce(&self.giant.0)?, self.giant.1));
        Ok(Self { field: self.field, ring, babies, leap, giant })
    }

    /// Goes on until the search is over, or until a shorter modulus pays. It returns whether that is so.
    fn search(&mut self, search: &mut Search<'_, W>, per_degree: Share<'_>) -> Result<bool> {
        let (k, ring, width) = (self.field.ring, &self.ring, self.babies.len());
        let left = |search: &Search<'_, W>| search.last_degree().div_ceil(width) - search.searched / width;
        // The search of a random polynomial ends after about two thirds of them.
        let (intervals, mut plan) = (IntervalProducts::new(k, ring, &self.babies, 2 * left(search) / 3)?, None);
        loop {
            // Most polynomials have factors in the first interval, and some have no others.
            let count = if search.searched < width { 1 } else { batch_len(self.field, ring, width, left(search)) };
            let mut giants = Vec::new();
            for last in (1..=count).map(|index| (search.searched / width + index) * width) {
                if self.giant.1 < last {
                    let leap = FrobeniusPower { field: self.field, ring, power: width, image: &self.leap };
                    let plan = if let Some(plan) = &plan { plan } else { plan.insert(leap.plan(left(search))?) };
                    self.giant = (plan.apply(&self.giant.0)?, last);
                }
                push(&mut giants, self.giant.0.try_clone()?)?;
            }
            let split = k.worth_threads_at((width - 1) as f64 * ring.product_cost());
            let products = try_map(split, &giants, |giant| intervals.product(giant))?;
            let all =
                products[1..].iter().try_fold(products[0].try_clone()?, |all, product| ring.mul(&all, product))?;

            let mut found = gcd(k, &search.rest, &all)?;
            for (giant, product) in giants.iter().zip(&products) {
                let (last, degree) = ((search.searched / width + 1) * width, found.len() - 1);
                // A divisor of less than twice the least degree is irreducible, so its degree tells its interval.
                let is_irreducible = degree < 2 * (search.searched + 1);
                if degree > 0 && (degree <= last || !is_irreducible) {
                    let is_all = is_irreducible || last == self.giant.1;
                    let within = if is_all { found.try_clone()? } else { gcd(k, &found, product)? };
                    found = exact_quotient(k, &found, &within)?;
                    search.take_interval(within, giant, last, &self.babies)?;
                }
                search.searched = last;
            }
            per_degree.part((count * width) as f64).done()?;
            if search.is_over() || pays_to_shrink(self.field, ring, width, left(search), search.rest.len() - 1) {
                return Ok(!search.is_over());
            }
        }
    }
}

/// The cheapest number l of baby steps. It is at most 4·√n, which bounds the memory.
fn baby_count<W: Word>(field: &FiniteField<'_, W>, ring: &QuotientRing<'_, W>) -> usize {
    if ring.is_short() {
        return 1;
    }
    // The search of a random polynomial ends at about a third of its degree.
    let (degree, degrees) = (ring.degree(), ring.degree().div_ceil(3));
    let cost = |count: usize| {
        let (leaps, preparing) = (degrees.div_ceil(count), count as f64 * PREPARED_PRODUCT * ring.product_cost());
        frobenius::cost(field, ring, 1, count) + preparing + frobenius::cost(field, ring, count, leaps)
    };
    let step_bytes = 4 * cyclic_cost(field.ring, degree.next_power_of_two(), 3).bytes;
    let most = (MAX_TABLE_BYTES / step_bytes).min(degree / 2).max(1);
    let candidates = [2, 3, 4, 6, 8, 12, 16].map(|quarters| (quarters * degree.isqrt() / 4).clamp(1, most));
    candidates.into_iter().min_by(|&a, &b| cost(a).total_cmp(&cost(b))).expect("there are candidates")
}

/// The estimated time of one of `left` giant steps, with the product for its interval.
fn interval_cost<W: Word>(field: &FiniteField<'_, W>, ring: &QuotientRing<'_, W>, width: usize, left: usize) -> f64 {
    let leap = frobenius::cost(field, ring, width, left + 1) - frobenius::cost(field, ring, width, left);
    leap + (1.0 + (width - 1) as f64 * PREPARED_PRODUCT) * ring.product_cost()
}

/// How many of the intervals that are left share a GCD. More save GCDs, and may go on past the end of the search.
fn batch_len<W: Word>(field: &FiniteField<'_, W>, ring: &QuotientRing<'_, W>, width: usize, left: usize) -> usize {
    let gcd = PRODUCTS_IN_GCD_LEVEL * f64::from(ring.degree().ilog2()) * ring.product_cost();
    ((left as f64 * gcd / interval_cost(field, ring, width, left)).sqrt() as usize).clamp(1, left)
}

/// Whether the intervals that are left save more modulo a divisor of this degree than new tables cost.
fn pays_to_shrink<W: Word>(
    field: &FiniteField<'_, W>,
    ring: &QuotientRing<'_, W>,
    width: usize,
    left: usize,
    degree: usize,
) -> bool {
    // The time of a transform changes mostly at powers of two.
    let padded = |degree: usize| if ring.is_short() { degree } else { degree + 3 * degree.next_power_of_two() } as f64;
    let (ratio, steps) =
        (padded(degree) / padded(ring.degree()), left as f64 * interval_cost(field, ring, width, left));
    let tables = frobenius::cost(field, ring, width, left) + (2 * width + left) as f64 * ring.product_cost();
    steps > ratio * (tables + left as f64 * (width - 1) as f64 * PREPARED_PRODUCT * ring.product_cost())
}
