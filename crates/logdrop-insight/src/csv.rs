//! CSV for a spreadsheet, in the form of the core's panels.

use logdrop_core::report::spreadsheet_cell;
use serde::Serialize;
use serde_json::Value;

/// The named fields of each row. The byte-order mark tells Excel that it is UTF-8.
pub(crate) fn of_fields(names: &[&str], rows: &[impl Serialize]) -> String {
    let cells = |row| {
        let mut row = serde_json::to_value(row).unwrap_or_default();
        names.iter().map(|name| row.get_mut(name).map(Value::take).unwrap_or_default()).collect()
    };
    of_cells(names, &mut rows.iter().map(cells))
}

pub(crate) fn of_cells(names: &[&str], rows: &mut dyn Iterator<Item = Vec<Value>>) -> String {
    let cell = |value: Value| match value {
        Value::Null => String::new(),
        Value::String(text) => spreadsheet_cell(&text).into_owned(),
        number => number.to_string(),
    };
    let lines = rows.map(|row| row.into_iter().map(cell).collect::<Vec<_>>().join(",") + "\r\n");
    format!("\u{FEFF}{}\r\n", names.join(",")) + &lines.collect::<String>()
}
