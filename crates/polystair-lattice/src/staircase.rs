//! The picture of a set.

use std::fmt;

use crate::LowerSet;

/// The most marks in a line, so that it fits 100 characters.
const MOST_COLUMNS: usize = 40;
const MOST_ROWS: usize = 24;

/// Draws a set in one or two variables as a staircase inside its box, with the first variable to the right.
///
/// A side too long for a terminal is sampled at even steps, and a last line says so. Any other set is described in
/// one line.
///
/// ```
/// # use polystair_lattice::LowerSet;
/// let picture = "\
/// 2 | # . . . .
/// 1 | # # # . .
/// 0 | # # # # #
///   +----------
///     0       4";
/// assert_eq!(LowerSet::weighted_degree(&[1, 2], 4)?.to_string(), picture);
/// assert_eq!(LowerSet::total_degree(3, 2)?.to_string(), "10 terms in 3 variables, of total degree at most 2");
/// # Ok::<(), polystair_core::Error>(())
/// ```
impl fmt::Display for LowerSet {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.degree(), self.sides()) {
            (Some(_), &[width]) => self.draw(formatter, width, 1),
            (Some(_), &[width, height]) => self.draw(formatter, width, height),
            (degree, _) => {
                write!(formatter, "{} in {}", counted(self.len(), "term"), counted(self.vars(), "variable"))?;
                degree.map_or(Ok(()), |degree| write!(formatter, ", of total degree at most {degree}"))
            }
        }
    }
}

impl LowerSet {
    fn draw(&self, formatter: &mut fmt::Formatter<'_>, width: usize, height: usize) -> fmt::Result {
        let (x_step, y_step) = (width.div_ceil(MOST_COLUMNS), height.div_ceil(MOST_ROWS));
        let (columns, margin) = (width.div_ceil(x_step), (height - 1).to_string().len());
        for y in (0..height).step_by(y_step).rev() {
            write!(formatter, "{y:margin$} |")?;
            for x in (0..width).step_by(x_step) {
                formatter.write_str(if self.contains(&[x as u32, y as u32][..self.vars()]) { " #" } else { " ." })?;
            }
            writeln!(formatter)?;
        }
        write!(formatter, "{0:margin$} +{1}\n{0:margin$}   0", "", "--".repeat(columns))?;
        if columns > 1 {
            write!(formatter, "{:1$}", (columns - 1) * x_step, 2 * (columns - 1))?;
        }
        if x_step > 1 || y_step > 1 {
            write!(formatter, "\n{} terms, in steps of {x_step} across and {y_step} up", self.len())?;
        }
        Ok(())
    }
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
