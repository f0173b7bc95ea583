//! The costs of `polystair-multipoint`.

use polystair::Result;

use crate::meter::Meter;

pub(crate) fn measure(_meter: &Meter) -> Result<()> {
    Ok(())
}
