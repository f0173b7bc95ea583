//! The results of one computation modulo more and more primes.

use std::cmp::Reverse;
use std::sync::Arc;

use polystair_algebra::Polynomial;
use polystair_core::Result;
use polystair_core::internal::RandomWords;
use polystair_core::internal::memory::{collect, copy, push};
use polystair_field::internal::{PrimeSize, parallel};
use polystair_lattice::LowerSet;
use polystair_lattice::internal::{DegreeOrder, try_for_each_graded};

use super::reductions::scale;
use super::{Inputs, Prime, PrimeList, PrimeRing, PrimeWork, guessed_fractions, modulus_bits};
use crate::context::{Context, PrimePlans, is_shared};
use crate::costs::{OPERATION_PRIME, RESIDUE_WORK};
use crate::cutoffs::{BATCH_PRIMES, MODULUS_GROWTH, STABLE_BITS, UNSIZED_RESULT_BITS};
use crate::limits::check_size;
use crate::number::limbs::log_size;
use crate::number::{Integer, Rational};
use crate::shapes::{degree, embed};

/// One polynomial of a result, modulo one prime.
struct Image {
    shape: LowerSet,
    residues: Vec<u64>,
    /// The sum of the residues with fixed random signs, once it has been asked for.
    probe: Option<u64>,
}

/// The images of some polynomials, called the parts of the result, modulo each lucky prime so far.
pub(crate) struct Images<'a> {
    context: Context<'a>,
    inputs: Inputs<'a>,
    plans: Option<Arc<PrimePlans>>,
    unused: PrimeList<'a>,
    /// The bits of the modulus at which the work counts as done.
    expected_bits: f64,
    primes: Vec<Prime>,
    /// For each prime, the image of each part.
    images: Vec<Vec<Image>>,
}

impl<'a> Images<'a> {
    /// No images yet. Plans are kept for these shapes, and the result is expected to have about this size.
    pub(crate) fn new(context: Context<'a>, inputs: Inputs<'a>, shapes: &[&LowerSet], size: f64) -> Result<Self> {
        let terms = shapes.iter().map(|shape| shape.len()).sum();
        let plans = context.plans.map(|_| context.plan(shapes, || Ok((PrimePlans::default(), terms)))).transpose()?;
        let expected_bits = modulus_bits(size);
        let is_short = expected_bits < f64::from(PrimeSize::Bits30.bits() - 1);
        let unused = context.primes.list(if is_short { PrimeSize::Bits30 } else { context.primes.sizes()[0] });
        Ok(Self { context, inputs, plans, unused, expected_bits, primes: Vec::new(), images: Vec::new() })
    }

    /// The same, for a caller that takes [the next prime](Self::next_prime) and [finds its images](Self::push) itself.
    pub(crate) fn without_inputs(context: Context<'a>, size: PrimeSize) -> Result<Self> {
        let images = Self::new(Context { plans: None, ..context }, Inputs::default(), &[], 0.0)?;
        Ok(Self { unused: context.primes.list(size), ..images })
    }

    /// The polynomial that `work` computes, whose coefficients are integers of at most this size. Its shape is the
    /// union of those of its images.
    pub(crate) fn within_bound(
        context: Context<'a>,
        inputs: Inputs<'a>,
        (shapes, size): (&[&LowerSet], f64),
        work: &PrimeWork<'_>,
    ) -> Result<Polynomial<Integer>> {
        check_size(size, 0.0)?;
        let mut images = Self::new(context, inputs, shapes, size)?;
        images.extend_to(modulus_bits(size), work)?;
        images.join(0)
    }

    /// Continues another computation, of which `factor(prime)` times this part is the result of this one.
    pub(crate) fn adopt(&mut self, other: &Self, part: usize, factor: impl Fn(&Prime) -> Result<u64>) -> Result<()> {
        self.unused = other.unused.clone();
        for (prime, images) in other.primes.iter().zip(&other.images) {
            let mut residues = copy(&images[part].residues)?;
            scale(&prime.field, &mut residues, factor(prime)?);
            self.push(prime.clone(), vec![(images[part].shape.clone(), residues)])?;
        }
        Ok(())
    }

    /// log₂ of the modulus, which is the product of the lucky primes.
    pub(crate) fn bits(&self) -> f64 {
        self.primes.iter().map(|prime| prime.bits).sum()
    }

    /// Whether the modulus recovers all integers of this size.
    pub(crate) fn covers(&self, size: f64) -> bool {
        self.bits() >= modulus_bits(size)
    }

    pub(crate) fn next_prime(&mut self) -> Prime {
        self.unused.next_prime()
    }

    pub(crate) fn push(&mut self, prime: Prime, parts: Vec<Polynomial<u64>>) -> Result<()> {
        let images = parts.into_iter().map(|(shape, residues)| Image { shape, residues, probe: None });
        push(&mut self.images, collect(images)?)?;
        push(&mut self.primes, prime)
    }

    /// Forgets all images, and goes on with the next prime.
    pub(crate) fn clear(&mut self) {
        self.primes.clear();
        self.images.clear();
    }

    /// The number of coefficients in the latest result.
    fn terms(&self) -> usize {
        self.images.last().map_or(0, |images| images.iter().map(|image| image.residues.len()).sum())
    }

    /// Whether threads share so many primes.
    fn is_shared(&self, primes: f64) -> bool {
        is_shared(primes * (OPERATION_PRIME + RESIDUE_WORK * (self.inputs.len() + self.terms()) as f64))
    }

    /// Adds images until the modulus has so many bits.
    pub(crate) fn extend_to(&mut self, bits: f64, work: &PrimeWork<'_>) -> Result<()> {
        let (mut known, prime_bits) = (self.bits(), f64::from(self.unused.size.bits()));
        while known < bits {
            check_size(bits - 2.0 * prime_bits, (bits - prime_bits) * self.terms() as f64)?;
            let across_threads = self.is_shared(((bits - known) / prime_bits).ceil());
            let threads = parallel::threads(across_threads);
            let is_first = self.primes.is_empty() && bits > UNSIZED_RESULT_BITS;
            let most = if is_first { 1 } else { (BATCH_PRIMES * threads).max(2 * self.inputs.average_limbs()) };
            let batch = self.unused.covering(bits - known, most)?;
            // The last tenth of the work is left for what follows.
            let share = if known < self.expected_bits { 0.9 / (self.expected_bits / prime_bits).ceil() } else { 0.0 };
            let ring_of = |prime| self.ring_of(prime, share);
            let results = self.inputs.map((self.context.cutoffs(), across_threads), &batch, &ring_of, work)?;
            for (prime, parts) in batch.into_iter().zip(results) {
                if let Some(parts) = parts {
                    known += prime.bits;
                    self.push(prime, parts)?;
                }
            }
        }
        Ok(())
    }

    fn ring_of<'r>(&'r self, prime: &'r Prime, share: f64) -> PrimeRing<'r> {
        let plans = self.plans.as_ref().map(|plans| plans.of(prime)).unwrap_or_default();
        PrimeRing { k: &prime.field, plans, progress: self.context.progress.part(share) }
    }

    /// Adds an image or a few, for a result whose size is not known.
    pub(crate) fn grow(&mut self, work: &PrimeWork<'_>) -> Result<()> {
        self.extend_to(self.bits() * (1.0 + MODULUS_GROWTH) + 1.0, work)
    }

    /// Keeps the primes at which the first part has the least leading monomial, and returns its total degree.
    ///
    /// The degree alone would keep unlucky images that start with different terms, each of which vanishes at some prime.
    pub(crate) fn keep_least_leading_monomial(&mut self) -> Result<usize> {
        let ranks = collect(self.images.iter().map(|images| leading_rank(&images[0].shape)))?;
        let Some(least) = ranks.iter().min() else { return Ok(0) };
        let [mut of_primes, mut of_images] = [ranks.iter(), ranks.iter()];
        self.primes.retain(|_| of_primes.next() == Some(least));
        self.images.retain(|_| of_images.next() == Some(least));
        Ok(least.0)
    }

    /// Moves the images of a part to the union of their shapes. A coefficient may vanish modulo some primes.
    fn align(&mut self, part: usize) -> Result<LowerSet> {
        let mut union = self.images[0][part].shape.clone();
        for image in self.images.iter().map(|images| &images[part]) {
            if image.shape != union {
                union = union.union(&image.shape)?;
            }
        }
        for image in self.images.iter_mut().map(|images| &mut images[part]) {
            if image.shape.len() < union.len() {
                let residues = embed((image.shape.clone(), std::mem::take(&mut image.residues)), &union)?;
                *image = Image { shape: union.clone(), residues, probe: None };
            }
        }
        Ok(union)
    }

    fn join_planes(&self, planes: &[&[u64]]) -> Result<Vec<Integer>> {
        let len = planes[0].len();
        self.context.primes.tree(&self.primes, len)?.join(planes, len, self.context.cutoffs().job_residues)
    }

    /// The integers nearest to zero that have the images of a part.
    pub(crate) fn join(&mut self, part: usize) -> Result<Polynomial<Integer>> {
        let shape = self.align(part)?;
        Ok((shape, self.join_planes(&collect(self.images.iter().map(|images| &images[part].residues[..]))?)?))
    }

    /// Whether the coefficients of a part seem to be integers that the modulus recovers. It joins a single integer.
    pub(crate) fn is_stable(&mut self, part: usize) -> Result<bool> {
        self.align(part)?;
        let probes = collect(self.primes.iter().zip(&mut self.images).map(|(prime, images)| {
            let Image { residues, probe, .. } = &mut images[part];
            *probe.get_or_insert_with(|| signed_sum(residues).rem_euclid(prime.field.modulus().into()) as u64)
        }))?;
        let probe = self.join_planes(&collect(probes.chunks(1))?)?;
        Ok(log_size(&probe[0].0) + STABLE_BITS < self.bits())
    }

    /// The fractions that the coefficients of a part seem to be, if each has one.
    pub(crate) fn fractions(&mut self, part: usize) -> Result<Option<Polynomial<Rational>>> {
        let (len, modulus) = (self.align(part)?.len(), self.context.primes.tree(&self.primes, 1)?.modulus().clone());
        // One coefficient shows most failures, at a small part of the cost.
        if len > 1 {
            let sample =
                self.join_planes(&collect(self.images.iter().map(|all| &all[part].residues[len / 2..][..1]))?)?;
            if guessed_fractions(&sample, &modulus)?.is_none() {
                return Ok(None);
            }
        }
        let (shape, residues) = self.join(part)?;
        Ok(guessed_fractions(&residues, &modulus)?.map(|fractions| (shape, fractions)))
    }
}

/// The total degree and the powers of the first printed term of a shape, which compare as the monomial order does.
fn leading_rank(shape: &LowerSet) -> (usize, Vec<(Reverse<usize>, u32)>) {
    if shape.vars() == 1 {
        return (degree(shape), Vec::new());
    }
    let powers = try_for_each_graded(
        shape,
        DegreeOrder::Descending,
        |_| true,
        |_, monomial| Err(monomial.iter().map(|&(variable, power)| (Reverse(variable), power)).collect()),
    );
    (degree(shape), powers.err().unwrap_or_default())
}

/// The sum with a sign for each index that is the same for all primes.
fn signed_sum(residues: &[u64]) -> i128 {
    let mut random = RandomWords::new(0);
    let sum_of_piece = |piece: &[u64]| {
        let signs = random.word();
        let signed = |(index, &residue): (usize, &u64)| residue as i64 * (1 - 2 * (signs >> index & 1) as i64);
        i128::from(piece.iter().enumerate().map(signed).sum::<i64>())
    };
    residues.chunks(64).map(sum_of_piece).sum()
}
