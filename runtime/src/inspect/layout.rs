//! Line breaks. Entries share one line if they fit, a long array of short ones is set in columns, and
//! otherwise each gets a line. The constants are node's, since the output has to be.

use super::colour::{display_width, without_colour};
use super::entries::Entries;
use super::outline::Outline;
use super::{Inspector, Slots};

const MOST_WITHOUT_COLUMNS: usize = 6;
const COLUMNS_PER_LEVEL: usize = 4;
const MOST_COLUMNS: usize = 15;
/// A character's height over its width.
const CHARACTER_ASPECT: f64 = 2.5;
const SEPARATOR: &str = ", ";

impl Inspector<'_> {
    pub(super) fn lay_out(&self, outline: &Outline, entries: Entries, level: i32) -> String {
        let Some(sharing_levels) = self.options.sharing_levels else {
            return self.lay_out_densely(outline, &entries.texts);
        };
        let is_array = matches!(outline.slots, Slots::Elements { .. });
        let most_columns = (sharing_levels.max(0) as usize * COLUMNS_PER_LEVEL).min(MOST_COLUMNS);
        let rows = if is_array { self.in_columns(&entries, most_columns) } else { None };
        let Outline { base, open, .. } = outline;
        let (gap, close) = (if base.is_empty() { "" } else { " " }, outline.close());
        let shares_a_line = rows.is_none()
            && self.latest_level - level < sharing_levels
            && self.fits_on_a_line(
                &entries.texts,
                [base, open],
                self.indentation + entries.texts.len() + 10,
            );
        if shares_a_line {
            return format!("{base}{gap}{open} {} {close}", entries.texts.join(SEPARATOR));
        }
        let new_line = self.indent_lines("\n");
        let lines = rows.unwrap_or(entries.texts).join(&format!(",{new_line}  "));
        format!("{base}{gap}{open}{new_line}  {lines}{new_line}{close}")
    }

    /// For `compact: true`: a bracket shares its line with the entry next to it.
    fn lay_out_densely(&self, outline: &Outline, entries: &[String]) -> String {
        let Outline { base, open, .. } = outline;
        let (heading, close) = (format!("{open} {base}"), outline.close());
        if self.fits_on_a_line(entries, [], 0) && !base.contains('\n') {
            return format!("{} {} {close}", heading.trim_end(), entries.join(SEPARATOR));
        }
        let new_line = self.indent_lines("\n") + "  ";
        let gap = if heading.trim_end().len() == 1 { " " } else { &new_line };
        format!("{}{gap}{} {close}", heading.trim_end(), entries.join(&format!(",{new_line}")))
    }

    fn fits_on_a_line<const N: usize>(
        &self,
        entries: &[String],
        heading: [&String; N],
        margins: usize,
    ) -> bool {
        let texts = || entries.iter().chain(heading);
        let length: usize =
            texts().flat_map(|text| without_colour(text)).map(char::len_utf16).sum();
        length + entries.len() + margins <= self.options.line_width
            && !texts().any(|text| text.contains('\n'))
    }

    fn in_columns(
        &self,
        Entries { texts, are_numbers }: &Entries,
        most_columns: usize,
    ) -> Option<Vec<String>> {
        if texts.len() <= MOST_WITHOUT_COLUMNS {
            return None;
        }
        // The `... more items` entry gets a line of its own.
        let (cells, rest) =
            texts.split_at(texts.len() - usize::from(texts.len() > self.options.max_entries));
        let widths: Vec<_> = cells.iter().map(|cell| display_width(cell)).collect();
        let columns = Some(self.column_count(&widths, texts.len())?.min(most_columns))
            .filter(|&it| it > 1)?;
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
        Some(square.min(room / widest))
    }
}
