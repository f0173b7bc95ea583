//! The costs of `polystair-univariate`.

use polystair::Result;

use crate::meter::Meter;

pub(crate) fn measure(_meter: &Meter) -> Result<()> {
    Ok(())
}
