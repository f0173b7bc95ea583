//! The costs of `polystair-spiroid`.

use polystair::Result;

use crate::meter::Meter;

pub(crate) fn measure(_meter: &Meter) -> Result<()> {
    Ok(())
}
