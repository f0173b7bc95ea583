//! Power series. An argument may have any length, and that of the output is the precision.

mod exp_log;
mod inverse;
mod power;
mod quotient;
mod recurrence;
mod sqrt;
mod tonelli;

pub use exp_log::{exp_series, log_series};
pub use inverse::inverse_series;
pub(crate) use inverse::reciprocal;
pub use power::pow_series;
pub use quotient::div_series;
pub(crate) use quotient::divide_in_place;
pub use sqrt::sqrt_series;
pub use tonelli::square_root;
