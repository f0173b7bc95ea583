//! Division with remainder in one variable.

mod fibres;
mod kronecker;
mod long;
mod remainder;
#[cfg(test)]
mod tests;

pub(crate) use remainder::div_rem;
