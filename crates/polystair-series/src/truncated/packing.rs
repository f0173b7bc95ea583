//! Series in many variables as series in one, where each variable becomes a power of z.

use std::ops::Range;

use polystair_core::Result;
use polystair_core::internal::check_limit;
use polystair_core::internal::memory::reserve_more;
use polystair_core::limits::MAX_TERMS;
use polystair_field::internal::{Buffer, Word, WordRing};
use polystair_lattice::LowerSet;
use polystair_lattice::internal::{for_each_row, row_count};
use polystair_univariate::internal::{Demand, mul_into, product_cost};

use super::estimate::bytes;
use super::{Estimate, Grading, Part, degrees};

/// The power of z for each variable.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Strides {
    strides: Vec<usize>,
    /// No term has this power of z, or a higher one.
    pub(super) len: usize,
    /// Whether they sort the terms by total degree. Otherwise they keep them in order.
    pub(super) are_graded: bool,
}

impl Strides {
    /// Leaves `room(side)` powers to each variable of a shape that is not empty.
    pub(super) fn new(shape: &LowerSet, room: impl Fn(usize) -> usize) -> Result<Self> {
        let next =
            |volume: &mut usize, &side: &usize| Some(std::mem::replace(volume, volume.saturating_mul(room(side))));
        let strides: Vec<usize> = shape.sides().iter().scan(1, next).collect();
        let last = shape.exponent(shape.len() - 1).unwrap_or_default();
        let places = last.iter().zip(&strides).map(|(&power, stride)| stride.saturating_mul(power as usize));
        let len = places.fold(1, usize::saturating_add);
        check_limit("terms in the box around the shape", len, MAX_TERMS)?;
        Ok(Self { strides, len, are_graded: false })
    }

    /// The total degree takes the place of the first variable, as the highest digit. A product whose degree is too high
    /// lands past the end, so no digit needs more room than that degree.
    pub(super) fn graded(shape: &LowerSet) -> Result<Self> {
        let (degrees, mut volume) = (shape.degree().unwrap_or(0) as usize + 1, 1usize);
        let mut strides = vec![0; shape.vars()];
        for (stride, &side) in strides.iter_mut().zip(shape.sides()).skip(1) {
            (*stride, volume) = (volume, volume.saturating_mul(degrees.min(2 * side - 1)));
        }
        let len = volume.saturating_mul(degrees);
        check_limit("terms in the box around the shape", len, MAX_TERMS)?;
        strides.iter_mut().for_each(|stride| *stride += volume);
        Ok(Self { strides, len, are_graded: true })
    }

    /// One truncated product in z, of two series on the shape.
    pub(super) fn estimate<W: Word>(&self, k: &WordRing<W>, shape: &LowerSet) -> Estimate {
        // The order of the terms, their places, and at worst a stretch for each.
        let sorting = if self.are_graded { bytes::<[u32; 8]>(shape.len() as f64) } else { 0.0 };
        Estimate {
            cost: product_cost(k, &Demand::part(self.len, self.len, 0..self.len)),
            // A vector that grows may have room for twice its length.
            plan_bytes: bytes::<Stretch>(2.0 * row_count(shape) as f64) + sorting,
            product_bytes: bytes::<W>(3.0 * self.len as f64) + univariate_bytes(k, self.len),
        }
    }
}

/// About the most that a product of two univariate series of `len` terms allocates.
pub(super) fn univariate_bytes<W: Word>(k: &WordRing<W>, len: usize) -> f64 {
    // Two transforms and a table of roots, up to four times as long. A lift has twice the bits and a few more.
    let words = if len.ilog2() + 2 <= k.two_adicity() { 10.0 } else { 22.0 };
    bytes::<W>(words * len as f64)
}

/// Terms that stay consecutive.
#[derive(Clone, Copy, Debug)]
struct Stretch {
    position: u32,
    place: u32,
    len: u32,
}

/// The power of z for a term is its *place*. Places grow with positions.
#[derive(Debug)]
pub(super) struct Packing {
    stretches: Vec<Stretch>,
}

impl Packing {
    /// For strides that are not graded. Positions are the indices of the shape.
    pub(super) fn new(shape: &LowerSet, strides: &Strides) -> Result<Self> {
        let (mut packing, mut room) = (Self { stretches: Vec::new() }, Ok(()));
        for_each_row(shape, |position, len, exponent| {
            let place = exponent.iter().map(|&(variable, power)| strides.strides[variable] as u32 * power).sum();
            if room.is_ok() {
                room = packing.push(Stretch { position: position as u32, place, len: len as u32 });
            }
        });
        room.map(|()| packing)
    }

    /// For graded strides. Also gives the index of the term at each position.
    pub(super) fn graded(shape: &LowerSet, strides: &Strides) -> Result<(Self, Buffer<u32>)> {
        let (_, order) = Grading::sort(&degrees(shape, |_| 1)?)?;
        let places = degrees(shape, |variable| strides.strides[variable] as u32)?;
        let mut packing = Self { stretches: Vec::new() };
        for (position, &index) in (0..).zip(&*order) {
            packing.push(Stretch { position, place: places[index as usize], len: 1 })?;
        }
        Ok((packing, order))
    }

    fn push(&mut self, stretch: Stretch) -> Result<()> {
        if let Some(last) = self.stretches.last_mut().filter(|last| last.place + last.len == stretch.place) {
            last.len += stretch.len;
            return Ok(());
        }
        reserve_more(&mut self.stretches, 1).map(|()| self.stretches.push(stretch))
    }

    /// The stretches from the one that holds a position on.
    fn stretches_from(&self, position: usize) -> &[Stretch] {
        &self.stretches[self.stretches.partition_point(|stretch| stretch.position as usize <= position) - 1..]
    }

    fn place(&self, position: usize) -> usize {
        let stretch = self.stretches_from(position)[0];
        stretch.place as usize + position - stretch.position as usize
    }

    /// The places that some positions, one at least, reach over.
    pub(super) fn places(&self, positions: Range<usize>) -> Range<usize> {
        self.place(positions.start)..self.place(positions.end - 1) + 1
    }

    /// The stretches among some positions, as offsets from the first position and from its place.
    fn offsets(&self, positions: Range<usize>) -> impl Iterator<Item = (Range<usize>, Range<usize>)> {
        let (Range { start, end }, origin) = (positions.clone(), self.place(positions.start));
        self.stretches_from(start).iter().take_while(move |stretch| (stretch.position as usize) < end).map(
            move |stretch| {
                let position = stretch.position as usize;
                let (from, to) = (position.max(start), end.min(position + stretch.len as usize));
                let place = stretch.place as usize + from - position - origin;
                (from - start..to - start, place..place + to - from)
            },
        )
    }

    /// See [`Multiplier::half`](super::Multiplier::half).
    pub(super) fn half(&self, end: usize) -> usize {
        let place = self.places(0..end).end.div_ceil(2) as u32;
        let stretch = self.stretches[self.stretches.partition_point(|stretch| stretch.place + stretch.len <= place)];
        (stretch.position + place.saturating_sub(stretch.place)) as usize
    }

    /// Runs `product` on the images of two factors and of the wanted positions, and takes its result back.
    pub(super) fn through<W: Word>(
        &self,
        k: &WordRing<W>,
        [a, b]: [Part<'_, W>; 2],
        wanted: Range<usize>,
        product: impl FnOnce(Part<'_, W>, Part<'_, W>, Range<usize>) -> Result<Buffer<W>>,
    ) -> Result<Buffer<W>> {
        if self.stretches.len() == 1 {
            return product(a, b, wanted);
        }
        let pack = |part: Part<'_, W>| {
            let places = self.places(part.positions());
            let mut packed = k.zeros(places.len())?;
            self.offsets(part.positions()).for_each(|(from, to)| packed[to].copy_from_slice(&part.words[from]));
            Ok((places.start, packed))
        };
        let (left, right) = (pack(a)?, if a.is(b) { None } else { Some(pack(b)?) });
        let [a, b] = [&left, right.as_ref().unwrap_or(&left)].map(|(start, words)| Part::at(*start, words));
        let (packed, mut result) = (product(a, b, self.places(wanted.clone()))?, k.zeros(wanted.len())?);
        self.offsets(wanted).for_each(|(to, from)| result[to].copy_from_slice(&packed[from]));
        Ok(result)
    }
}

/// The wanted terms of a product in one variable.
pub(super) fn mul_parts<W: Word>(
    k: &WordRing<W>,
    a: Part<'_, W>,
    b: Part<'_, W>,
    wanted: Range<usize>,
) -> Result<Buffer<W>> {
    let (lowest, mut product) = (a.start + b.start, k.zeros(wanted.len())?);
    if let Some(live) = product.get_mut(lowest.saturating_sub(wanted.start)..) {
        mul_into(k, a.words, b.words, wanted.start.saturating_sub(lowest), live)?;
    }
    Ok(product)
}
