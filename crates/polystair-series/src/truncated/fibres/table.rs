//! Where the terms of each fibre lie, and which fibres divide it. None of this depends on the ring.

use std::ops::Range;

use polystair_core::Result;
use polystair_core::internal::memory::{reserve, reserve_more};
use polystair_field::internal::Buffer;
use polystair_lattice::LowerSet;

use super::survey::{FibreSurvey, for_each_fibre, index_with_power};

#[derive(Debug)]
pub(super) struct Fibre {
    /// The powers of its variable in the terms that it owns.
    owned: Range<u32>,
    /// The total degree of its base.
    degree: u32,
    /// Where its terms start among the table's positions.
    pub(super) start: usize,
    /// One for each non-zero entry of its base.
    links: Range<usize>,
}

/// An entry of the base of a fibre.
#[derive(Debug)]
pub(super) struct Link {
    power: u32,
    /// The number of the fibre whose base has one power less here.
    below: u32,
}

impl Fibre {
    /// The powers that it owns and whose terms have one of these total degrees.
    pub(super) fn powers(&self, degrees: &Range<usize>) -> Range<usize> {
        let clip = |degree: usize| (degree as u32).saturating_sub(self.degree).clamp(self.owned.start, self.owned.end);
        clip(degrees.start) as usize..clip(degrees.end) as usize
    }
}

#[derive(Debug)]
pub(super) struct FibreTable {
    pub(super) fibres: Vec<Fibre>,
    links: Vec<Link>,
    /// Fibre by fibre, the position of each term, owned or not.
    pub(super) positions: Vec<u32>,
}

impl FibreTable {
    /// `ranks` has the position of each term of the shape.
    pub(super) fn new(shape: &LowerSet, survey: &FibreSurvey, ranks: &[u32]) -> Result<Self> {
        let (mut fibres, mut links) = (reserve(survey.fibres)?, reserve(survey.links)?);
        let (mut positions, mut owners) = (reserve(survey.slots)?, Buffer::<u32>::zeros(shape.len())?);
        let exponent = &mut Vec::new();
        for_each_fibre(shape, |found| {
            let mut index_with = |place: usize, power: u32| {
                index_with_power(shape, found.first, place, power, exponent).expect("the shape has the term")
            };
            let (start, first_link) = (positions.len(), links.len());
            for power in 0..found.owned.end {
                let index = index_with(found.along, power);
                positions.push(ranks[index]);
                if power >= found.owned.start {
                    owners[index] = fibres.len() as u32;
                }
            }
            // Lowering another exponent leaves this variable the largest, so the owner runs along it too.
            links
                .extend(found.base().map(|(place, power)| Link { power, below: owners[index_with(place, power - 1)] }));
            let degree = found.base().map(|(_, power)| power).sum();
            fibres.push(Fibre { owned: found.owned, degree, start, links: first_link..links.len() });
        });
        Ok(Self { fibres, links, positions })
    }

    /// Lists the starts of the fibres whose bases divide that of fibre number `id`. From both ends, they pair off into
    /// its factors.
    pub(super) fn list_divisors(&self, id: usize, list: &mut Vec<usize>) -> Result<()> {
        let links = &self.links[self.fibres[id].links.clone()];
        list.clear();
        reserve_more(list, links.iter().map(|link| link.power as usize + 1).product())?;
        list.push(id);
        // The last entry is lowered first. So those before it are still there, and keep their places among the links.
        for (place, link) in links.iter().enumerate().rev() {
            for above in 0..list.len() * link.power as usize {
                list.push(self.links[self.fibres[list[above]].links.start + place].below as usize);
            }
        }
        list.iter_mut().for_each(|entry| *entry = self.fibres[*entry].start);
        Ok(())
    }
}
