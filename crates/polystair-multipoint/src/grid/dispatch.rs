//! Builds what a [`GridRecipe`] asks for, and sends each conversion there.

use std::sync::OnceLock;

use polystair_core::Result;
use polystair_core::internal::memory::try_collect;
use polystair_field::internal::{Buffer, Word, WordRing};
use polystair_lattice::LowerSet;
use polystair_univariate::Form;
use polystair_univariate::internal::get_or_build;

use super::domains::DomainBox;
use super::recipe::GridRecipe;
use super::{GridMethod, Schedules, WordGrid};

/// The conversions of a public grid. They take a plane of words for each coordinate, one after the other.
pub(super) enum Conversions<W> {
    Passes(WordGrid<W>),
    Transforms {
        domains: Box<DomainBox<W>>,
        shape: LowerSet,
        /// For the Newton form. Its tables cost many transforms, so they wait until it is asked for.
        passes: OnceLock<WordGrid<W>>,
    },
}

impl<W: Word> Conversions<W> {
    pub(super) fn new(k: &WordRing<W>, shape: &LowerSet, nodes: &[&[W]], method: GridMethod) -> Result<Self> {
        Ok(match GridRecipe::choose(k, shape, nodes, method)? {
            GridRecipe::Passes => Self::Passes(WordGrid::new(k, shape, nodes, method, &mut Schedules::default())?),
            GridRecipe::Transforms(domains) => {
                let domains = Box::new(DomainBox::new(k, &domains)?);
                Self::Transforms { domains, shape: shape.clone(), passes: OnceLock::new() }
            }
        })
    }

    pub(super) fn method(&self) -> GridMethod {
        match self {
            Self::Passes(grid) => grid.method(),
            Self::Transforms { .. } => GridMethod::Auto,
        }
    }

    pub(super) fn convert(&self, from: Form, to: Form, planes: Buffer<W>) -> Result<Buffer<W>> {
        match (self, from, to) {
            _ if from == to => Ok(planes),
            (Self::Transforms { domains, .. }, Form::Monomial, Form::Values) => domains.evaluate(planes),
            (Self::Transforms { domains, .. }, Form::Values, Form::Monomial) => domains.interpolate(planes),
            _ => self.by_passes(planes, &|grid, plane| grid.convert(from, to, plane)),
        }
    }

    pub(super) fn convert_variable(
        &self,
        variable: usize,
        from: Form,
        to: Form,
        planes: Buffer<W>,
    ) -> Result<Buffer<W>> {
        self.by_passes(planes, &|grid, plane| grid.convert_variable(variable, from, to, plane))
    }

    fn by_passes(&self, mut planes: Buffer<W>, convert: &OnPlane<'_, W>) -> Result<Buffer<W>> {
        let grid = match self {
            Self::Passes(grid) => grid,
            Self::Transforms { domains, shape, passes } => get_or_build(passes, || passes_on(domains, shape))?,
        };
        planes.chunks_mut(grid.shape().len().max(1)).try_for_each(|plane| convert(grid, plane))?;
        Ok(planes)
    }
}

type OnPlane<'a, W> = dyn Fn(&WordGrid<W>, &mut [W]) -> Result<()> + 'a;

fn passes_on<W: Word>(domains: &DomainBox<W>, shape: &LowerSet) -> Result<WordGrid<W>> {
    let lists = domains.nodes()?;
    let mut lists = lists.iter();
    // The one node of a variable that does not occur enters no conversion.
    let unused = [W::ZERO];
    let nodes = shape.sides().iter().map(|&side| match side {
        1 => Ok(&unused[..]),
        _ => Ok(&**lists.next().expect("a domain for each variable that occurs")),
    });
    WordGrid::new(domains.ring(), shape, &try_collect(nodes)?, GridMethod::Auto, &mut Schedules::default())
}
