//! Memory that is aligned, whose allocation can fail, and that a ring lends again and again.

mod bins;
mod block;
mod buffer;
#[cfg(feature = "_testkit")]
mod failing_allocator;
mod planes;
mod workspace;

pub(crate) use block::CACHE_LINE;
pub(crate) use buffer::with_stack;
pub use buffer::{Buffer, build_vec, build_vec_by_jobs};
#[cfg(feature = "_testkit")]
pub use failing_allocator::FailingAllocator;
pub(crate) use planes::Planes;
pub use planes::PlanesMut;
pub(crate) use workspace::{Memory, Workspace};
