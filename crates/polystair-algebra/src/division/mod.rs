//! Exact division, and division with remainder in one variable.

mod exact;
mod fibres;
mod kronecker;
mod long;
mod remainder;
#[cfg(test)]
mod tests;
mod values;

pub(crate) use exact::divide;
pub(crate) use remainder::div_rem;
