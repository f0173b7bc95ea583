//! tfhe-ntt. It works in place on words of the modulus's own size, so it allocates and converts nothing.

use super::Outcome;
use crate::clock::time;
use crate::problem::{Operation, Problem, Size};

macro_rules! on_words {
    ($problem:ident, $modulus:ident, $plan:ty, $word:ty) => {{
        let is_product = $problem.operation == Operation::Product;
        let size = if is_product { 2 * $problem.len } else { $problem.len }.next_power_of_two();
        let plan = <$plan>::try_new(size, $modulus as $word)?;
        let [a, b] = [0, 1].map(|side| $problem.operands[side].iter().map(|&x| x as $word).collect::<Vec<_>>());
        let mut storage: Vec<$word> = vec![0; 2 * size + 16];
        let aligned = storage.as_ptr().align_offset(64);
        let (left, right) = storage[aligned..][..2 * size].split_at_mut(size);
        if !is_product {
            left[..a.len()].copy_from_slice(&a);
            // Its transform is negacyclic and leaves the values in bit-reversed order.
            return Some(Outcome { seconds: time(|| plan.fwd(left)).0, result: None });
        }
        let (seconds, ()) = time(|| {
            for (values, factor) in [(&mut *left, &a), (&mut *right, &b)] {
                let (low, high) = values.split_at_mut(factor.len());
                low.copy_from_slice(factor);
                high.fill(0);
                plan.fwd(values);
            }
            plan.mul_assign_normalize(left, right);
            plan.inv(left);
        });
        Some(Outcome::new((seconds, left.iter().map(|&word| u64::from(word)).collect())))
    }};
}

/// No peer works on a grid. The yardstick is the time of a transform of length 2^20, for as many elements.
pub fn yardstick(problem: &Problem) -> Option<Outcome> {
    if !matches!(problem.operation, Operation::GridEvaluation | Operation::GridInterpolation) {
        return None;
    }
    let transform = Problem::new(Operation::Transform, problem.modulus, Size::Length(1 << 20)).ok()?;
    Some(Outcome { seconds: run(&transform)?.seconds * problem.len as f64 / transform.len as f64, result: None })
}

pub fn run(problem: &Problem) -> Option<Outcome> {
    let applies = matches!(problem.operation, Operation::Transform | Operation::Product);
    let modulus = problem.modulus.word().filter(|_| applies)?;
    if modulus < 1 << 32 {
        on_words!(problem, modulus, tfhe_ntt::prime32::Plan, u32)
    } else {
        on_words!(problem, modulus, tfhe_ntt::prime64::Plan, u64)
    }
}
