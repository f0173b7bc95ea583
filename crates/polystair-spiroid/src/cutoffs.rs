//! Where one way of working takes over from another, and how much memory a way may take.

use polystair_field::internal::Profile;

/// The most points in a leaf of a tree. A reduction costs four times as much with each variable, and so may a leaf.
pub(crate) fn leaf_points(vars: usize, profile: Profile) -> usize {
    profile.pick(16, 1) << (2 * vars.saturating_sub(2))
}

/// A tree that is built once and used often has leaves this many times as large as one in a composition.
pub(crate) const PLAN_LEAF_FACTOR: usize = 4;

/// Up to this many leaves, evaluating directly is as fast as a tree.
pub(crate) const DIRECT_LEAVES: usize = 16;

/// Up to this degree a composition takes two variables, and above it three.
pub(crate) fn two_variable_degree(profile: Profile) -> usize {
    profile.pick(256, 11)
}

/// A division finds up to this many digits one by one, and more by halves.
pub(crate) fn digit_loop_len(profile: Profile) -> usize {
    profile.pick(4, 2)
}

/// A division of fewer digits takes no transform along them, and so its digits leave no room for the error of one.
pub(crate) fn transformed_division_digits(profile: Profile) -> usize {
    profile.pick(32, 0)
}

/// Whether to take transforms of length `len` along the digits, given the costs with them and without.
pub(crate) fn prefers_transforms(len: usize, with: f64, without: f64, profile: Profile) -> bool {
    profile.pick(len >= 32 && with < without, len >= 4)
}

/// How many of the `packets` of a plane go through transforms of length `len` along the digits side by side. They fill
/// the first cache, unless their scratch would then rival the operands in size.
pub(crate) fn transforms_side_by_side(len: usize, packets: usize, profile: Profile) -> usize {
    (256 / len).min(packets / profile.pick(16, 2)).max(1)
}

/// A schoolbook product of polynomials takes this many packets of each term at a time.
pub(crate) const SCHOOLBOOK_PACKETS: usize = 32;

/// The children of a node go to two threads from this many points times digits squared on.
pub(crate) const PARALLEL_DIGIT_PRODUCTS: usize = 1 << 15;

/// The coefficients of a composition are recovered on several threads from this many points in a spiroid on.
pub(crate) const PARALLEL_RECOVERY_POINTS: usize = 32;

/// The largest block by which a tree shows the allocator how much scratch it will take and free again.
pub(crate) const ANNOUNCED_BYTES: usize = 16 << 20;

/// Trees that are not kept are built as many at a time as fit in about this many bytes.
pub(crate) const WORKING_BYTES: usize = 512 << 20;

/// Up to this many pieces of a long P go through each tree while it exists. With more, the trees are kept.
pub(crate) const PIECES_AT_ONCE: usize = 4;
