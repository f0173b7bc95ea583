//! The dispatcher of powers.

use polystair_field::internal::{Word, WordRing};

use crate::costs::Costs;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum PowerRecipe<W> {
    /// Every term of the power lies outside the shape.
    Zero,
    Squaring,
    /// The exponential of a multiple of the logarithm, after the constant term is made 1.
    ExpLog {
        constant_inverse: W,
    },
}

impl<W: Word> PowerRecipe<W> {
    /// For a series with this constant term, on a shape of this total degree whose method `solves` recurrences or not.
    pub(super) fn choose(k: &WordRing<W>, constant: W, exponent: u64, degree: usize, solves: bool) -> Self {
        if constant == W::ZERO && exponent > degree as u64 {
            return Self::Zero;
        }
        let products = exponent.checked_ilog2().map_or(0, |top| top + exponent.count_ones() - 1);
        let exp_log = if solves { Costs::LISTED.exp_log_by_recurrence } else { Costs::LISTED.exp_log_by_newton };
        if f64::from(products) <= exp_log || k.least_non_unit_below(degree + 1).is_some() {
            return Self::Squaring;
        }
        k.inverse(constant).map_or(Self::Squaring, |constant_inverse| Self::ExpLog { constant_inverse })
    }
}

#[cfg(test)]
mod tests {
    use super::PowerRecipe::{self, ExpLog, Squaring, Zero};
    use crate::test_rings::ring;

    #[test]
    fn logarithms_serve_large_powers_where_they_exist() {
        let recipe = |constant, exponent, degree| PowerRecipe::choose(&ring(101), constant, exponent, degree, false);
        assert_eq!(recipe(2, 1000, 100), ExpLog { constant_inverse: 51 });
        assert_eq!([recipe(2, 3, 100), recipe(2, 1000, 101), recipe(0, 100, 100)], [Squaring; 3]);
        assert_eq!(recipe(0, 101, 100), Zero);
    }
}
