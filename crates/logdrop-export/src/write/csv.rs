//! CSV by RFC 4180, with line feeds. Null is an empty cell, and empty text is `""`.

use crate::Options;
use crate::text::push_cell;
use logdrop_batch::{Batch, Cell};

/// Without it, Excel reads UTF-8 in the system's code page.
pub const BYTE_ORDER_MARK: &str = "\u{feff}";

/// What stands before the first row.
pub fn head(layout: &Batch, options: &Options) -> Vec<u8> {
    if options.continues {
        return Vec::new();
    }
    let mut out = Vec::from(if options.spreadsheet { BYTE_ORDER_MARK } else { "" });
    if options.header {
        let names = layout.columns.iter().map(|array| Cell::Text(&array.name));
        push_row(&mut out, names, options.spreadsheet);
    }
    out
}

pub fn push_rows(out: &mut Vec<u8>, batch: &Batch, spreadsheet: bool) {
    for row in 0..batch.rows() {
        push_row(out, batch.columns.iter().map(|array| array.get(row)), spreadsheet);
    }
}

pub fn push_row<'a>(out: &mut Vec<u8>, cells: impl Iterator<Item = Cell<'a>>, spreadsheet: bool) {
    let start = out.len();
    for (index, cell) in cells.enumerate() {
        if index > 0 {
            out.push(b',');
        }
        match cell {
            Cell::Text(text) => push_text(out, text, spreadsheet),
            _ => push_cell(out, cell),
        }
    }
    if out.len() == start {
        // Readers skip a blank line, which would lose the row.
        out.extend_from_slice(b"\"\"");
    }
    out.push(b'\n');
}

/// One cell. For a spreadsheet, an apostrophe goes before text that could run as a formula.
pub fn push_text(out: &mut Vec<u8>, text: &str, spreadsheet: bool) {
    if spreadsheet && text.contains(['=', '+', '-', '@']) {
        return push_quoted(out, &defused(text));
    }
    push_quoted(out, text)
}

/// Where the decimal mark is a comma, as in Brazil, a spreadsheet splits lines at semicolons and
/// overlooks our quotes. So a cell may begin after any of its separators.
fn defused(text: &str) -> String {
    let mut safe = String::with_capacity(text.len() + 1);
    for cell in text.split_inclusive([';', '\t', '\r', '\n']) {
        if cell.trim_start_matches([' ', '"']).starts_with(['=', '+', '-', '@']) {
            safe.push('\'');
        }
        safe.push_str(cell);
    }
    safe
}

fn push_quoted(out: &mut Vec<u8>, text: &str) {
    // No early exit, so that the compiler can test many bytes at once.
    let is_special = |byte| (byte == b',') | (byte == b'"') | (byte == b'\n') | (byte == b'\r');
    if !text.bytes().fold(text.is_empty(), |found, byte| found | is_special(byte)) {
        return out.extend_from_slice(text.as_bytes());
    }
    out.push(b'"');
    for part in text.split_inclusive('"') {
        out.extend_from_slice(part.as_bytes());
        out.extend(part.ends_with('"').then_some(b'"'));
    }
    out.push(b'"');
}

#[cfg(test)]
mod tests {
    use super::*;

    fn line(cells: &[Cell], spreadsheet: bool) -> String {
        let mut out = Vec::new();
        push_row(&mut out, cells.iter().copied(), spreadsheet);
        String::from_utf8(out).unwrap()
    }

    #[test]
    fn quotes_only_where_needed() {
        let cells = [Cell::Text("a b"), Cell::Null, Cell::Text(""), Cell::Text("\"x\",\n")];
        assert_eq!(line(&cells, false), "a b,,\"\",\"\"\"x\"\",\n\"\n");
        assert_eq!(line(&[Cell::Null], false), "\"\"\n");
    }

    #[test]
    fn formulas_stay_text_for_a_spreadsheet_and_exact_otherwise() {
        let texts = ["=1+1", "+1", "-1", "@A1", " =1", "\t=1", "a;=1", "/a-b?c=d"].map(Cell::Text);
        assert_eq!(line(&texts, true), "'=1+1,'+1,'-1,'@A1,' =1,\t'=1,a;'=1,/a-b?c=d\n");
        assert_eq!(line(&texts, false), "=1+1,+1,-1,@A1, =1,\t=1,a;=1,/a-b?c=d\n");
        assert_eq!(line(&[Cell::Integer(-240)], true), "-240\n");
    }
}
