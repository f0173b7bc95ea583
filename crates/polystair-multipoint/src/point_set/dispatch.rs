//! The choice of a method, and then the construction of its evaluator.

use polystair_core::{Error, Result};
use polystair_field::internal::{Word, WordRing};

use super::Evaluator;
use super::direct::{Direct, DirectRecipe};
use super::options::PointSetMethod;
use super::quasi::QuasiTree;
use super::request::Request;
use super::reshaping::ReshapingRecipe;

/// A method, with all that is settled about it before any arithmetic on the points.
#[derive(Debug)]
pub(super) enum PointSetRecipe<W> {
    Direct(DirectRecipe<W>),
    QuasiReduction,
    /// Points may prove too special only while the tables are built. Unless the method is forced, there is a way out.
    Reshaping {
        recipe: Box<ReshapingRecipe>,
        fallback: Option<DirectRecipe<W>>,
    },
}

/// The forced method, or else the one of least estimated cost.
pub(super) fn choose<W: Word>(request: &Request<'_, W>) -> Result<PointSetRecipe<W>> {
    let direct = || DirectRecipe::new(request.k, request.shape, request.points.len());
    match request.options.method {
        PointSetMethod::Auto => {
            let direct = direct()?;
            Ok(match unless_short_of_memory(ReshapingRecipe::if_faster(request, &direct))? {
                Some(recipe) => PointSetRecipe::Reshaping { recipe: Box::new(recipe), fallback: Some(direct) },
                None => PointSetRecipe::Direct(direct),
            })
        }
        PointSetMethod::Direct => {
            let direct = direct()?;
            request.monitor.check(direct.bytes())?;
            Ok(PointSetRecipe::Direct(direct))
        }
        PointSetMethod::QuasiReduction => {
            check_field(request.k, "quasi-reduction")?;
            Ok(PointSetRecipe::QuasiReduction)
        }
        PointSetMethod::Reshaping => {
            check_field(request.k, "reshaping")?;
            let recipe = Box::new(ReshapingRecipe::forced(request, &direct()?)?);
            Ok(PointSetRecipe::Reshaping { recipe, fallback: None })
        }
    }
}

impl<W: Word> PointSetRecipe<W> {
    pub(super) fn build(self, request: &Request<'_, W>) -> Result<Box<dyn Evaluator<W>>> {
        let Request { k, shape, points, monitor, .. } = *request;
        match self {
            Self::Direct(recipe) => Ok(Box::new(Direct::from_recipe(k, recipe, points)?)),
            Self::QuasiReduction => Ok(Box::new(QuasiTree::new(k, shape, points, monitor)?)),
            Self::Reshaping { recipe, fallback: None } => Ok(Box::new(recipe.build(request)?)),
            Self::Reshaping { recipe, fallback: Some(direct) } => {
                match unless_short_of_memory(recipe.build_if_faster(request))? {
                    Some(reshaping) => Ok(Box::new(reshaping)),
                    None => Self::Direct(direct).build(request),
                }
            }
        }
    }
}

/// Tables are optional where the method is not forced, so a lack of memory for them is no error.
fn unless_short_of_memory<T>(result: Result<Option<T>>) -> Result<Option<T>> {
    match result {
        Err(Error::MemoryLimit { .. } | Error::OutOfMemory { .. }) => Ok(None),
        other => other,
    }
}

pub(super) fn check_field<W: Word>(k: &WordRing<W>, operation: &'static str) -> Result<()> {
    if k.is_field() { Ok(()) } else { Err(Error::CompositeModulus { operation }) }
}

#[cfg(test)]
mod tests {
    use polystair_field::internal::Config;

    use super::*;
    use crate::point_set::PointSetOptions;
    use crate::point_set::fixture::{Fixture, PRIME, random_columns};

    fn choice(fixture: &Fixture, options: PointSetOptions<'_>) -> Result<PointSetRecipe<u32>> {
        fixture.with_request(options, choose)
    }

    fn square(modulus: u64, side: u32, points: usize) -> Fixture {
        Fixture::new(modulus, Config::default(), &[side, side], &random_columns(2, points))
    }

    #[test]
    fn auto_reshapes_many_large_polynomials_and_keeps_a_way_out() {
        let recipe = choice(&square(PRIME, 200, 2000), PointSetOptions::new()).unwrap();
        assert!(matches!(recipe, PointSetRecipe::Reshaping { fallback: Some(_), .. }));
    }

    #[test]
    fn auto_is_direct_where_tables_do_not_pay_or_do_not_fit() {
        let many = PointSetOptions::new();
        let cases = [
            ("few terms", square(PRIME, 10, 2000), many),
            ("few points", square(PRIME, 200, 3), many),
            ("one polynomial", square(PRIME, 200, 2000), many.polynomials(1)),
            ("no memory", square(PRIME, 200, 2000), many.memory_limit(0)),
            ("no field", square(1009 * 1013, 200, 2000), many),
        ];
        for (name, fixture, options) in cases {
            assert!(matches!(choice(&fixture, options), Ok(PointSetRecipe::Direct(_))), "{name}");
        }
    }

    #[test]
    fn a_forced_method_is_taken_where_it_does_not_pay() {
        let forced = |method| choice(&square(PRIME, 10, 50), PointSetOptions::new().method(method)).unwrap();
        assert!(matches!(forced(PointSetMethod::Reshaping), PointSetRecipe::Reshaping { fallback: None, .. }));
        assert!(matches!(forced(PointSetMethod::QuasiReduction), PointSetRecipe::QuasiReduction));
        let large = choice(&square(PRIME, 200, 2000), PointSetOptions::new().method(PointSetMethod::Direct));
        assert!(matches!(large, Ok(PointSetRecipe::Direct(_))));
    }
}
