//! The dispatcher of full products: it estimates each algorithm, and builds no plan.

use polystair_core::Result;
use polystair_field::internal::{Word, WordRing};
use polystair_lattice::LowerSet;

use super::scattered;
use super::{ProductMethod, Shapes, evaluation, kronecker, ranks, schoolbook};
use crate::costs::Costs;
use crate::cutoffs;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum ProductRecipe {
    /// On a grid in the ring itself, or on one modulo each prime of this one of the [`evaluation::lifts`].
    Evaluation {
        lift: Option<usize>,
    },
    Kronecker,
    /// Schoolbook on a table of where each product of two terms goes.
    Ranks,
    /// Schoolbook into unreduced sums, in the box around the product.
    Scattered,
    /// Schoolbook by multiples of the rows of the longer factor.
    ShiftedRows,
}

impl ProductRecipe {
    /// The cheapest algorithm that `method` allows.
    pub(super) fn choose<W: Word>(k: &WordRing<W>, shapes: &Shapes, method: ProductMethod) -> Self {
        let priced = |recipe: Self| (recipe, recipe.cost(k, shapes, &Costs::LISTED));
        let cheaper = |first: (Self, f64), second: (Self, f64)| if second.1 < first.1 { second } else { first };
        let schoolbook = || cheaper(cheaper(priced(Self::ShiftedRows), priced(Self::Ranks)), priced(Self::Scattered));
        let evaluation = || {
            let lifted = (0..evaluation::lifts(k, shapes).count()).map(|index| Self::Evaluation { lift: Some(index) });
            lifted.map(priced).fold(priced(Self::Evaluation { lift: None }), cheaper)
        };
        match method {
            ProductMethod::EvaluationInterpolation => evaluation().0,
            ProductMethod::Kronecker => Self::Kronecker,
            ProductMethod::Schoolbook => schoolbook().0,
            ProductMethod::Auto if shapes.sum.is_empty() => Self::ShiftedRows,
            ProductMethod::Auto => {
                // Pricing the others would take longer than the cheapest products do.
                let best = priced(Self::Scattered);
                if best.1 <= cutoffs::KRONECKER_LEAST_COST {
                    return best.0;
                }
                let margin = if kronecker::is_bulky::<W>(shapes) { cutoffs::KRONECKER_MEMORY_MARGIN } else { 1.0 };
                let best = cheaper(schoolbook(), (Self::Kronecker, margin * priced(Self::Kronecker).1));
                // A plan may serve a single product, and that of a small grid takes longer than the product.
                let planning = cutoffs::SMALL_GRID_TERM_COST * shapes.sum.len().min(cutoffs::SMALL_GRID_TERMS) as f64;
                if best.1 <= cutoffs::EVALUATION_LEAST_COST + planning {
                    return best.0;
                }
                let (recipe, cost) = evaluation();
                cheaper(best, (recipe, cost + planning)).0
            }
        }
    }

    /// The estimated time, which is infinite where the algorithm cannot run.
    fn cost<W: Word>(self, k: &WordRing<W>, shapes: &Shapes, costs: &Costs) -> f64 {
        match self {
            Self::Evaluation { lift: None } => evaluation::direct_cost(k, shapes, costs),
            Self::Evaluation { lift: Some(index) } => evaluation::lifts(k, shapes)
                .nth(index)
                .map_or(f64::INFINITY, |lift| evaluation::lifted_cost(&lift, shapes, costs)),
            Self::Kronecker => kronecker::cost(k, shapes, costs),
            Self::Ranks => ranks::cost(k, shapes, costs),
            Self::Scattered => scattered::cost::<W>(shapes, costs),
            Self::ShiftedRows => schoolbook::cost(k, shapes, costs),
        }
    }
}

/// What `costs` make of the time of one [`Product::mul`](crate::Product::mul), for shapes that are not empty.
pub fn product_cost<W: Word>(
    k: &WordRing<W>,
    [left, right]: [&LowerSet; 2],
    method: ProductMethod,
    costs: &Costs,
) -> Result<f64> {
    let shapes = Shapes::new(left, right)?;
    Ok(ProductRecipe::choose(k, &shapes, method).cost(k, &shapes, costs))
}

#[cfg(test)]
mod tests {
    use polystair_field::internal::{AnyEngine, Internals, Lift};
    use polystair_field::{Ark, Isa, Zmod};
    use polystair_testkit::fields::Bls;

    use super::*;
    use crate::test_rings::{P30, ring};

    fn recipe(modulus: u64, vars: usize, degrees: [u32; 2], method: ProductMethod) -> ProductRecipe {
        let [left, right] = degrees.map(|degree| LowerSet::total_degree(vars, degree).unwrap());
        ProductRecipe::choose(&ring(modulus), &Shapes::new(&left, &right).unwrap(), method)
    }

    #[test]
    fn each_algorithm_has_shapes_on_which_it_wins() {
        let auto = |modulus, vars, degrees| recipe(modulus, vars, degrees, ProductMethod::Auto);
        assert_eq!(auto(P30, 5, [12, 12]), ProductRecipe::Evaluation { lift: None });
        assert_eq!(auto(3, 5, [12, 12]), ProductRecipe::Evaluation { lift: Some(0) });
        assert_eq!(auto(P30, 1, [1000, 1000]), ProductRecipe::Kronecker);
        assert_eq!(auto(P30, 12, [1, 1]), ProductRecipe::Ranks);
        assert_eq!(auto(P30, 3, [4, 4]), ProductRecipe::Scattered);
        assert_eq!(auto(P30, 2, [1, 1000]), ProductRecipe::ShiftedRows);
    }

    #[test]
    fn a_large_box_of_long_words_gives_way_to_evaluation() {
        let (ring, shape) = (Zmod::new((1 << 61) - 1).unwrap(), LowerSet::total_degree(2, 500).unwrap());
        let AnyEngine::Bits64(engine) = ring.engine() else { panic!("the prime has 61 bits") };
        let recipe = ProductRecipe::choose(engine.ring(), &Shapes::new(&shape, &shape).unwrap(), ProductMethod::Auto);
        assert!(matches!(recipe, ProductRecipe::Evaluation { .. }));
    }

    /// The product that `docs/architecture.md` follows.
    #[test]
    fn many_variables_take_the_widest_primes() {
        let (ring, shape) = (Ark::<Bls>::new().unwrap(), LowerSet::total_degree(10, 5).unwrap());
        let AnyEngine::Bits256(engine) = ring.engine() else { panic!("the prime has 255 bits") };
        let (k, shapes) = (engine.ring(), Shapes::new(&shape, &shape).unwrap());
        let recipe = ProductRecipe::choose(k, &shapes, ProductMethod::Auto);
        assert_eq!(recipe, ProductRecipe::Evaluation { lift: Some(0) });
        match evaluation::lifts(k, &shapes).next().unwrap() {
            Lift::Bits50(primes) => assert_eq!((Isa::detect(), primes.count()), (Isa::Avx512, 11)),
            Lift::Bits30(primes) => assert_eq!((Isa::detect() == Isa::Avx512, primes.count()), (false, 18)),
        }
    }

    #[test]
    fn a_forced_method_is_kept_where_it_loses() {
        assert_eq!(recipe(P30, 5, [12, 12], ProductMethod::Kronecker), ProductRecipe::Kronecker);
        assert_eq!(recipe(P30, 5, [12, 12], ProductMethod::Schoolbook), ProductRecipe::ShiftedRows);
        assert_eq!(
            recipe(P30, 2, [1, 1], ProductMethod::EvaluationInterpolation),
            ProductRecipe::Evaluation { lift: None }
        );
    }
}
