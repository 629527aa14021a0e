//! Lines text up in columns.

use super::{DIM, safe};
use unicode_width::UnicodeWidthStr;

/// A longer cell is shown whole, but does not widen its column.
const WIDEST: usize = 72;

#[derive(Clone, Copy, PartialEq)]
pub enum Align {
    Left,
    Right,
}

/// Styled, indented lines under a header. Cells may be hostile.
pub fn table(header: &[(&str, Align)], rows: &[Vec<String>]) -> String {
    let titles: Vec<String> = header.iter().map(|(title, _)| (*title).to_owned()).collect();
    let mut widths = vec![0; header.len()];
    for row in rows.iter().chain([&titles]) {
        for (width, cell) in widths.iter_mut().zip(row) {
            *width = safe(cell).width().min(WIDEST).max(*width);
        }
    }
    let line = |row: &[String]| {
        let mut line = String::new();
        for ((cell, width), (_, align)) in row.iter().zip(&widths).zip(header) {
            let cell = safe(cell);
            let padding = " ".repeat(width.saturating_sub(cell.width()));
            line += &match align {
                Align::Left => format!("  {cell}{padding}"),
                Align::Right => format!("  {padding}{cell}"),
            };
        }
        line.trim_end().to_owned()
    };
    let body: String = rows.iter().map(|row| line(row) + "\n").collect();
    format!("{DIM}{}{DIM:#}\n{body}", line(&titles))
}
