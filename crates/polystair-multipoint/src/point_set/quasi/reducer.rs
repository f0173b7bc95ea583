//! Relaxed quasi-reduction: the products of all quotients with their divisors, interleaved.
//!
//! The selected monomials take turns down the heterogeneous order. In its turn a monomial collects its *shares*, what
//! the products subtract from it. What is left is a coefficient of a quotient. The monomials of the remainder collect
//! theirs at the end.
//!
//! A monomial's owner is the first weight at which its shifted degree is least. So by then every other stream has taken
//! in all the monomials that its own order puts before this one, and its share is complete.

use polystair_core::Result;
use polystair_core::internal::memory::{collect, extend, reserve, try_collect};
use polystair_field::internal::{Buffer, Word, WordRing};

use super::kronecker::Kronecker;
use super::stream::{Stream, substitution};
use super::support::Support;
use crate::point_set::monitor::Monitor;

#[derive(Debug)]
pub(super) struct Reducer<W> {
    ring: WordRing<W>,
    streams: Vec<Stream<W>>,
    /// The number of monomials in the support.
    monomials: usize,
    turns: Vec<Turn>,
    /// The shares of each turn in the streams of other divisors, one turn after the other.
    shares: Vec<Place>,
}

/// A position in a stream.
#[derive(Clone, Copy, Debug)]
struct Place {
    stream: u32,
    position: u32,
}

#[derive(Debug)]
struct Turn {
    monomial: u32,
    /// The number of its shares in other streams.
    shares: u32,
    /// Its place in the stream of the divisor that reduces it.
    owner: Place,
}

impl<W: Word> Reducer<W> {
    pub(super) fn new(k: &WordRing<W>, support: &Support<W>, monitor: &Monitor<'_>) -> Result<Self> {
        let Support { monomials, divisors, .. } = support;
        let maps = collect(divisors.iter().map(|divisor| substitution(k, monomials, divisor)))?;
        let unselected = support.unselected()?;
        let streams = try_collect(divisors.iter().zip(&maps).map(|(divisor, map)| {
            monitor.progress.advance(0.0)?;
            match map {
                Some(map) => Stream::dense(k, monomials, &unselected, &divisor.polynomial, map, monitor),
                None => Stream::sparse(monomials, divisor, monitor),
            }
        }))?;

        monitor.claim((monomials.len() - unselected.len()).saturating_mul(size_of::<Turn>()))?;
        let mut turns = turns(support, &maps)?;
        let dense = collect((0..).zip(&maps).filter_map(|(stream, map)| Some((stream, map.as_ref()?))))?;
        let shares_of = |&Turn { monomial, owner, .. }: &Turn| {
            let exponent = monomials.exponent(monomial);
            dense
                .iter()
                .filter(move |&&(stream, _)| stream != owner.stream)
                .filter_map(move |&(stream, map)| Some(Place { stream, position: map.position(exponent)? }))
        };
        turns.iter_mut().for_each(|turn| turn.shares = shares_of(turn).count() as u32);
        let count = turns.iter().fold(0usize, |count, turn| count.saturating_add(turn.shares as usize));
        monitor.claim(count.saturating_mul(size_of::<Place>()))?;
        let mut shares = reserve(count)?;
        shares.extend(turns.iter().flat_map(shares_of));
        Ok(Self { ring: k.clone(), streams, monomials: monomials.len(), turns, shares })
    }

    /// A coefficient for each monomial of the support: that of a quotient if it is selected, else of the remainder.
    pub(super) fn reduce(&self, polynomial: &[W]) -> Result<Buffer<W>> {
        let (k, mut work) = (&self.ring, self.ring.padded(polynomial, self.monomials)?);
        let mut streams = try_collect(self.streams.iter().map(|stream| stream.start(k)))?;
        let mut shares = self.shares.iter();
        for turn in &self.turns {
            let mut coefficient = work[turn.monomial as usize];
            for place in shares.by_ref().take(turn.shares as usize) {
                coefficient = k.add(coefficient, streams[place.stream as usize].share(place.position)?);
            }
            let (owner, position) = (&mut streams[turn.owner.stream as usize], turn.owner.position);
            coefficient = k.add(coefficient, owner.share(position)?);
            work[turn.monomial as usize] = coefficient;
            owner.reduce(k, position, coefficient, &mut work);
        }
        streams.into_iter().try_for_each(|mut stream| stream.finish(k, &mut work))?;
        Ok(work)
    }
}

/// The selected monomials by descending shifted degree, weight, and order of that weight.
fn turns<W: Word>(support: &Support<W>, maps: &[Option<Kronecker>]) -> Result<Vec<Turn>> {
    struct Selected {
        degree: u128,
        monomial: u32,
        place: Place,
    }
    let (exponent, mut selected) = (|monomial: u32| support.monomials.exponent(monomial), Vec::new());
    for ((stream, divisor), map) in (0..).zip(&support.divisors).zip(maps) {
        let entry = |(row, &monomial): (u32, &u32)| {
            let in_product = |map: &Kronecker| map.position(exponent(monomial)).expect("the product has it");
            let place = Place { stream, position: map.as_ref().map_or(row, in_product) };
            Selected { degree: divisor.weight.shifted_degree(exponent(monomial)), monomial, place }
        };
        extend(&mut selected, (0..).zip(&divisor.selected).map(entry))?;
    }
    selected.sort_unstable_by(|a, b| {
        let weight = &support.divisors[a.place.stream as usize].weight;
        let by_degree = (b.degree, b.place.stream).cmp(&(a.degree, a.place.stream));
        by_degree.then_with(|| weight.compare_ties(exponent(b.monomial), exponent(a.monomial)))
    });
    collect(selected.iter().map(|entry| Turn { monomial: entry.monomial, shares: 0, owner: entry.place }))
}
