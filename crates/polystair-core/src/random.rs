//! The stream of random words behind every seeded result.

/// Wang Yi's generator wyrand, with the constants of wyhash 4.2. It is fast, and not cryptographic.
///
/// Users store what it decides, such as the values of `random(seed)` and the sign of a square root. So the stream of a
/// seed must never change, and no dependency may own it.
#[derive(Clone, Debug)]
pub struct RandomWords {
    state: u64,
}

impl RandomWords {
    /// The start of the stream of `seed`.
    pub const fn new(seed: u64) -> Self {
        Self { state: seed }
    }

    /// The next word.
    #[inline]
    pub fn word(&mut self) -> u64 {
        self.state = self.state.wrapping_add(0x2d35_8dcc_aa6c_78a5);
        let product = u128::from(self.state) * u128::from(self.state ^ 0x8bb8_4b93_962e_acc9);
        product as u64 ^ (product >> 64) as u64
    }
}

#[cfg(test)]
mod tests {
    use super::RandomWords;

    #[test]
    fn streams_are_pinned() {
        let start = |seed| {
            let mut stream = RandomWords::new(seed);
            [stream.word(), stream.word(), stream.word()]
        };
        assert_eq!(start(0), [0x9a45_cd88_8d59_f0d6, 0x0144_5b6a_1896_63f5, 0x1842_218b_97e7_a496]);
        assert_eq!(start(u64::MAX), [0x10ba_1525_e333_549e, 0x205f_b8bd_5917_10a9, 0x9fda_ea1b_39c1_49ae]);
    }
}
