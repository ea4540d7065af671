//! Line breaks. Entries share one line if they fit, a long array of short ones is set in columns, and
//! otherwise each gets a line. The constants are node's, since the output has to be.

use unicode_width::UnicodeWidthChar;

use super::entries::Entries;
use super::outline::Outline;
use super::{Inspector, Slots};

/// How many of the innermost levels may share a line.
const SHARING_LEVELS: i32 = 3;
const MOST_WITHOUT_COLUMNS: usize = 6;
const MOST_COLUMNS: usize = 12;
/// A character's height over its width.
const CHARACTER_ASPECT: f64 = 2.5;
const SEPARATOR: &str = ", ";

impl Inspector<'_> {
    pub(super) fn lay_out(&self, outline: &Outline, entries: Entries, level: i32) -> String {
        let is_array = matches!(outline.slots, Slots::Elements { .. });
        let rows = if is_array { self.in_columns(&entries) } else { None };
        let Outline { base, open, .. } = outline;
        let (gap, close) = (if base.is_empty() { "" } else { " " }, outline.close());
        let shares_a_line = rows.is_none()
            && self.latest_level - level < SHARING_LEVELS
            && self.fits_on_a_line(outline, &entries.texts);
        if shares_a_line {
            return format!("{base}{gap}{open} {} {close}", entries.texts.join(SEPARATOR));
        }
        let new_line = self.indent_lines("\n");
        let lines = rows.unwrap_or(entries.texts).join(&format!(",{new_line}  "));
        format!("{base}{gap}{open}{new_line}  {lines}{new_line}{close}")
    }

    fn fits_on_a_line(&self, outline: &Outline, entries: &[String]) -> bool {
        let texts = || entries.iter().chain([&outline.base, &outline.open]);
        let length: usize = texts().map(|text| text.encode_utf16().count()).sum();
        let margins = self.indentation + entries.len() * SEPARATOR.len() + 10;
        length + margins <= self.options.line_width && !texts().any(|text| text.contains('\n'))
    }

    fn in_columns(&self, Entries { texts, are_numbers }: &Entries) -> Option<Vec<String>> {
        if texts.len() <= MOST_WITHOUT_COLUMNS {
            return None;
        }
        // The `... more items` entry gets a line of its own.
        let (cells, rest) =
            texts.split_at(texts.len() - usize::from(texts.len() > self.options.max_entries));
        let widths: Vec<_> = cells.iter().map(|cell| display_width(cell)).collect();
        let columns = self.column_count(&widths, texts.len())?;
        let widest =
            |column| widths.iter().skip(column).step_by(columns).copied().max().unwrap_or(0);
        let column_widths: Vec<_> = (0..columns).map(widest).collect();
        let row = |(cells, widths): (&[String], &[usize])| {
            let cell = |(column, cell): (usize, &String)| {
                let padding = " ".repeat(column_widths[column] - widths[column]);
                match (*are_numbers, column + 1 == cells.len()) {
                    (true, true) => format!("{padding}{cell}"),
                    (true, false) => format!("{padding}{cell}{SEPARATOR}"),
                    (false, true) => cell.clone(),
                    (false, false) => format!("{cell}{SEPARATOR}{padding}"),
                }
            };
            cells.iter().enumerate().map(cell).collect::<String>()
        };
        Some(
            cells
                .chunks(columns)
                .zip(widths.chunks(columns))
                .map(row)
                .chain(rest.iter().cloned())
                .collect(),
        )
    }

    /// It aims at a square block, and gives `None` if the cells are too wide or too uneven.
    fn column_count(&self, widths: &[usize], entry_count: usize) -> Option<usize> {
        let widest = widths.iter().max()? + SEPARATOR.len();
        let total = widths.iter().sum::<usize>() + widths.len() * SEPARATOR.len();
        let room = self.options.line_width.saturating_sub(self.indentation);
        if widest * 3 >= room || (total <= widest * 5 && widest > 8) {
            return None;
        }
        let unevenness = (widest as f64 - total as f64 / entry_count as f64).sqrt();
        let typical = (widest as f64 - 3.0 - unevenness).max(1.0);
        let square =
            ((CHARACTER_ASPECT * typical * widths.len() as f64).sqrt() / typical).round() as usize;
        Some(square.min(room / widest).min(MOST_COLUMNS)).filter(|&columns| columns > 1)
    }
}

/// How many columns of a terminal the text takes.
pub fn display_width(text: &str) -> usize {
    text.chars().filter_map(UnicodeWidthChar::width).sum()
}
