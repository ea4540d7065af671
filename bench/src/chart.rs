//! The results as an SVG chart: a row for each program, and a dot for each engine at its time over node's.

use crate::engines::Engine;
use crate::{NANOJS, NODE, Row};

const WIDTH: f64 = 760.0;
const PLOT_LEFT: f64 = 150.0;
const PLOT_RIGHT: f64 = WIDTH - 70.0;
const PLOT_TOP: f64 = 64.0;
const ROW_HEIGHT: f64 = 19.0;
/// By an engine's place in the line-up. node is the line at 1, and has no dot.
const COLOURS: [&str; 4] = ["#d55e00", "#333333", "#0072b2", "#009e73"];

/// A logarithmic axis from one power of two to another.
struct Axis {
    lowest: i32,
    highest: i32,
}

pub fn draw(rows: &[Row], engines: &[Engine]) -> String {
    let axis = Axis::covering(rows);
    let (mut body, mut y) = (String::new(), PLOT_TOP);
    for group in rows.chunk_by(|a, b| a.program.group == b.program.group) {
        y += ROW_HEIGHT;
        body += &text(8.0, y, r#"font-weight="bold""#, group[0].program.group.name());
        for row in group {
            y += ROW_HEIGHT;
            body += &draw_row(row, &axis, y);
        }
    }
    let height = y + ROW_HEIGHT;
    format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {height}" font-family="sans-serif" font-size="12" fill="#333333">
<title>Whole-process time over node's, for each program</title>
<rect width="100%" height="100%" fill="white"/>
{}{}{body}</svg>
"##,
        legend(engines),
        axis.draw(height - ROW_HEIGHT / 2.0),
    )
}

fn draw_row(row: &Row, axis: &Axis, y: f64) -> String {
    let mut svg =
        text(20.0, y, "", &row.program.name) + &line((PLOT_LEFT, y), (PLOT_RIGHT, y), "#eeeeee");
    // nanojs is drawn last, to lie on top.
    for engine in (0..row.results.len()).rev().filter(|&engine| engine != NODE) {
        if let Some(ratio) = row.ratio(engine, |run| run.seconds) {
            svg += &dot(axis.place(ratio.log2()), y, engine);
        }
    }
    let figure =
        row.ratio(NANOJS, |run| run.seconds).map_or("failed".into(), |ratio| format!("{ratio:.2}"));
    svg + &text(
        WIDTH - 12.0,
        y,
        &format!(r#"text-anchor="end" fill="{}""#, COLOURS[NANOJS]),
        &figure,
    )
}

fn legend(engines: &[Engine]) -> String {
    let mut svg = text(8.0, 18.0, r#"font-weight="bold""#, "Time over node's (less is faster)");
    let dotted = engines.iter().enumerate().filter(|&(index, _)| index != NODE);
    for (place, (index, engine)) in dotted.enumerate() {
        let x = 320.0 + 130.0 * place as f64;
        svg += &(dot(x, 18.0, index) + &text(x + 10.0, 18.0, "", engine.name));
    }
    svg
}

impl Axis {
    fn covering(rows: &[Row]) -> Axis {
        let ratios = rows.iter().flat_map(|row| {
            (0..row.results.len()).filter_map(|engine| row.ratio(engine, |run| run.seconds))
        });
        ratios.map(f64::log2).filter(|power| power.is_finite()).fold(
            Axis { lowest: -1, highest: 1 },
            |axis, power| Axis {
                lowest: axis.lowest.min(power.floor() as i32),
                highest: axis.highest.max(power.ceil() as i32),
            },
        )
    }

    fn place(&self, power: f64) -> f64 {
        let share = (power - f64::from(self.lowest)) / f64::from(self.highest - self.lowest);
        PLOT_LEFT + share * (PLOT_RIGHT - PLOT_LEFT)
    }

    fn draw(&self, bottom: f64) -> String {
        let tick = |power: i32| {
            let (label, colour) = match power {
                0 => ("node".into(), COLOURS[NODE]),
                1.. => (format!("{}×", 1u64 << power), "#dddddd"),
                _ => (format!("1/{}", 1u64 << -power), "#dddddd"),
            };
            let x = self.place(power.into());
            text(x, PLOT_TOP - 12.0, r#"text-anchor="middle""#, &label)
                + &line((x, PLOT_TOP), (x, bottom), colour)
        };
        (self.lowest..=self.highest).map(tick).collect()
    }
}

fn text(x: f64, y: f64, attributes: &str, content: &str) -> String {
    format!("<text x=\"{x:.1}\" y=\"{y}\" dy=\"4\" {attributes}>{content}</text>\n")
}

fn line((x1, y1): (f64, f64), (x2, y2): (f64, f64), colour: &str) -> String {
    format!("<path d=\"M{x1:.1} {y1}L{x2:.1} {y2}\" stroke=\"{colour}\"/>\n")
}

fn dot(x: f64, y: f64, engine: usize) -> String {
    let radius = if engine == NANOJS { 5.5 } else { 3.5 };
    format!("<circle cx=\"{x:.1}\" cy=\"{y}\" r=\"{radius}\" fill=\"{}\"/>\n", COLOURS[engine])
}
