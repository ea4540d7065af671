//! Cuts a dump or a diff into rows that fit the screen, and paints them.

use crate::cli::dump;
use crate::cli::style::{ADDED, FAINT, Painter, REMOVED};

/// Starts each row but the first of a long line.
const CONTINUED: &str = "  ↪ ";

pub fn of_text(text: &str, width: usize, painter: Painter) -> Vec<String> {
    text.lines()
        .flat_map(|line| wrap(line, width))
        .map(|row| painter.highlight(&row).into())
        .collect()
}

pub fn of_diff(before: &str, after: &str, width: usize, painter: Painter) -> Vec<String> {
    let diff = dump::diff(before, after, Painter { has_colour: false });
    let rows = |line: &str| {
        let style = match line.chars().next() {
            Some('+') => ADDED,
            Some('-') => REMOVED,
            _ => FAINT,
        };
        wrap(line, width).into_iter().map(move |row| painter.paint(style, row))
    };
    diff.lines().flat_map(rows).collect()
}

fn wrap(line: &str, width: usize) -> Vec<String> {
    let (mut rows, mut row, mut used) = (Vec::new(), String::new(), 0);
    for c in line.chars().map(|c| if c.is_control() { ' ' } else { c }) {
        let columns = if c.is_ascii() { 1 } else { console::measure_text_width(&c.to_string()) };
        if used + columns > width {
            rows.push(std::mem::replace(&mut row, CONTINUED.into()));
            used = CONTINUED.chars().count();
        }
        row.push(c);
        used += columns;
    }
    rows.push(row);
    rows
}
