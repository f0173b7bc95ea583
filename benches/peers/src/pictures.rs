//! The pictures in `docs/pictures`. The plots show the tables of `docs/performance.md`.

use anyhow::{Context, Result};
use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};
use polystair::LowerSet;

use crate::page::{in_docs, read_table};

type Canvas<'a> = DrawingArea<SVGBackend<'a>, Shift>;

/// Okabe and Ito's colours, which colour-blind readers can tell apart.
const COLOURS: [RGBColor; 4] =
    [RGBColor(0, 114, 178), RGBColor(230, 159, 0), RGBColor(0, 158, 115), RGBColor(204, 121, 167)];
const GREY: RGBColor = RGBColor(222, 222, 222);
const MODULI: [&str; 4] = ["p30", "p61", "goldilocks", "bls"];

pub fn draw_all() -> Result<()> {
    draw("staircase.svg", (720, 290), staircase)?;
    draw("point-sets.svg", (720, 400), point_sets)?;
    draw("speed.svg", (720, 1000), speed)
}

fn draw(file: &str, size: (u32, u32), picture: fn(&Canvas<'_>) -> Result<()>) -> Result<()> {
    let path = in_docs("pictures").join(file);
    let canvas = SVGBackend::new(&path, size).into_drawing_area();
    canvas.fill(&WHITE)?;
    picture(&canvas)?;
    Ok(canvas.present()?)
}

fn font(size: u32) -> TextStyle<'static> {
    ("sans-serif", size).into_font().color(&BLACK)
}

/// A shape of total degree in its box, and how the box outgrows it with more variables.
fn staircase(canvas: &Canvas<'_>) -> Result<()> {
    const CELL: i32 = 20;
    let degree = 10;
    let shape = LowerSet::total_degree(2, degree)?;
    for exponent in LowerSet::partial_degrees(&[degree; 2])?.exponents() {
        let (x, y) = (40 + CELL * exponent[0] as i32, 20 + CELL * (degree - exponent[1]) as i32);
        let colour = if shape.contains(&exponent) { COLOURS[0] } else { GREY };
        canvas.draw(&Rectangle::new([(x, y), (x + CELL - 2, y + CELL - 2)], colour.filled()))?;
    }
    let centred = font(17).pos(Pos::new(HPos::Center, VPos::Center));
    canvas.draw_text("exponent of x", &centred, (150, 258))?;
    canvas.draw_text("exponent of y", &centred.transform(FontTransform::Rotate270), (20, 130))?;

    canvas.draw_text(&format!("Terms of total degree at most {degree}"), &font(20), (320, 22))?;
    let mut rows = vec![["variables", "staircase", "box"].map(str::to_owned)];
    for vars in [2, 3, 4, 6, 10] {
        let (terms, volume) = (LowerSet::total_degree(vars, degree)?.len(), u64::from(degree + 1).pow(vars as u32));
        rows.push([vars.to_string(), terms.to_string(), volume.to_string()]);
    }
    for (y, row) in (70..).step_by(30).zip(rows) {
        for (cell, (x, colour)) in row.iter().zip([(390, &BLACK), (510, &COLOURS[0]), (670, &BLACK)]) {
            canvas.draw_text(cell, &font(18).color(colour).pos(Pos::new(HPos::Right, VPos::Top)), (x, y))?;
        }
    }
    Ok(())
}

/// For each operation, size and modulus, the ratio to the fastest peer. AVX2 is what most machines have.
fn speed(canvas: &Canvas<'_>) -> Result<()> {
    let mut lines: Vec<(String, [f64; MODULI.len()])> = Vec::new();
    for row in &read_table("peers on avx2")?[1..] {
        let [operation, modulus, size, .., ratio] = &row[..] else { continue };
        if ["plan", "grid", "spiroid"].iter().any(|word| operation.contains(word)) {
            continue;
        }
        let label = format!("{operation} {size}");
        if lines.iter().all(|line| line.0 != label) {
            lines.push((label.clone(), [f64::INFINITY; MODULI.len()]));
        }
        let line = lines.iter_mut().find(|line| line.0 == label).context("a line")?;
        let least = &mut line.1[MODULI.iter().position(|known| known == modulus).context("a modulus of the plot")?];
        *least = least.min(ratio.parse()?);
    }
    lines.reverse();

    let mut chart = ChartBuilder::on(canvas)
        .margin(12)
        .x_label_area_size(45)
        .y_label_area_size(200)
        .build_cartesian_2d((0.2..1000.0).log_scale(), -1..lines.len() as i32)?;
    chart
        .configure_mesh()
        .light_line_style(TRANSPARENT)
        .bold_line_style(GREY)
        .label_style(font(16))
        .x_desc("times faster than the fastest peer, on one thread with AVX2")
        .x_label_formatter(&|ratio| format!("{ratio}×"))
        .y_labels(lines.len() + 2)
        .y_label_formatter(&|&index| lines.get(index as usize).map_or(String::new(), |line| line.0.clone()))
        .draw()?;
    chart.draw_series(LineSeries::new([(1.0, -1), (1.0, lines.len() as i32)], BLACK))?;
    for (index, (modulus, colour)) in MODULI.into_iter().zip(COLOURS).enumerate() {
        let points = (0..).zip(&lines).map(|(y, line)| (line.1[index], y)).filter(|point| point.0.is_finite());
        let series = chart.draw_series(points.map(|point| Circle::new(point, 5, colour.filled())))?;
        series.label(modulus).legend(move |(x, y)| Circle::new((x + 10, y), 5, colour.filled()));
    }
    let mut legend = chart.configure_series_labels();
    Ok(legend.position(SeriesLabelPosition::LowerRight).label_font(font(16)).background_style(WHITE).draw()?)
}

/// The time of each method of a `PointSet` against the number of points.
fn point_sets(canvas: &Canvas<'_>) -> Result<()> {
    let table = read_table("point sets")?;
    let (header, rows) = table.split_first().context("a header")?;
    for (panel, vars) in canvas.split_evenly((1, 2)).iter().zip(["2", "3"]) {
        let mut chart = ChartBuilder::on(panel)
            .caption(format!("{vars} variables"), font(20))
            .margin(12)
            .x_label_area_size(45)
            .y_label_area_size(65)
            .build_cartesian_2d(7..19, (0.005..20_000.0).log_scale())?;
        chart
            .configure_mesh()
            .light_line_style(TRANSPARENT)
            .bold_line_style(GREY)
            .label_style(font(16))
            .x_desc("d")
            .x_labels(7)
            .x_label_formatter(&|log| format!("2^{log}"))
            .y_desc("ms for each polynomial")
            .y_label_formatter(&|time| format!("{time}"))
            .draw()?;
        for (column, colour) in (2..header.len()).zip(COLOURS) {
            let point = |row: &Vec<String>| Some((row[1].strip_prefix("2^")?.parse().ok()?, row[column].parse().ok()?));
            let points: Vec<(i32, f64)> = rows.iter().filter(|row| row[0] == vars).filter_map(point).collect();
            let series = chart.draw_series(LineSeries::new(points, colour.filled().stroke_width(2)).point_size(3))?;
            series
                .label(header[column].trim_matches('`'))
                .legend(move |(x, y)| Circle::new((x + 10, y), 4, colour.filled()));
        }
        let mut legend = chart.configure_series_labels();
        legend.position(SeriesLabelPosition::LowerRight).label_font(font(16)).background_style(WHITE).draw()?;
    }
    Ok(())
}
