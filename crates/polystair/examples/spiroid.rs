//! Evaluates a polynomial at a perturbed spiroid to 200 bits, and recovers it from the values. Then composes
//! two small polynomials on the tree of van der Hoeven and Lecerf's Algorithm 5.

use polystair::spiroid::{self, Complex, Composition, CompositionOptions, Spiroid, SpiroidMethod};
use polystair::{Result, Zmod};

fn main() -> Result<()> {
    evaluate_and_interpolate()?;
    compose()
}

fn evaluate_and_interpolate() -> Result<()> {
    let (degrees, precision) = ([16, 16], 200);
    let radius = 2f64.powi(spiroid::log2_radius(&degrees)?);
    let mut points = spiroid::regular_points(&degrees, precision)?;
    for (index, coordinate) in points.iter_mut().flatten().enumerate() {
        let (sin, cos) = (index as f64).sin_cos();
        *coordinate = &*coordinate + &Complex::from_f64(radius * cos, radius * sin, precision)?;
    }
    let plan = Spiroid::with_method(&degrees, &points, precision, SpiroidMethod::Tree)?;

    let coefficients: Vec<_> = (1..=256).map(|n| Complex::from_mantissas(n, 0, 8)).collect::<Result<_>>()?;
    let values = plan.evaluate(&coefficients)?;
    println!("first value: {:?}, proved to within 2^{:.1}", values.value()[0].to_f64(), values.log2_error());

    let recovered = plan.interpolate(values.value())?;
    println!("last coefficient: {:?}, to within 2^{:.1}", recovered.value()[255].to_f64(), recovered.log2_error());
    let differences = recovered.value().iter().zip(&coefficients).map(|(found, given)| (found - given).log2_modulus());
    assert!(differences.fold(f64::MIN, f64::max) < -150.0, "the coefficients do not come back");
    Ok(())
}

fn compose() -> Result<()> {
    let (p, q, r) = ([1, 2, 3, 4], [2, 0, 1, 3], [1, 1, 0, 0, 1]);
    let options = CompositionOptions::new().vars(2).method(SpiroidMethod::InterpolatedTree);
    let plan = Composition::with_options(&Zmod::new(5)?, &q, &r, options)?;
    println!("degrees {:?}, {} levels of reduction, {} bits", plan.degrees(), plan.depth(), plan.precision());
    println!("P(Q) rem R modulo 5: {:?}", plan.compose(&p)?);
    Ok(())
}
