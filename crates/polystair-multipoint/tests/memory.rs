//! Each large allocation of each public operation fails in turn.

use polystair_testkit::memory::FailingAllocator;

#[path = "memory/boolean.rs"]
mod boolean;
#[path = "memory/grid.rs"]
mod grid;
#[path = "memory/multilinear.rs"]
mod multilinear;
#[path = "memory/point_set.rs"]
mod point_set;

#[global_allocator]
static ALLOCATOR: FailingAllocator = FailingAllocator::new();
