//! JSON Lines: an object a row, with every column in it.

use crate::text::push_cell;
use logdrop_batch::{Batch, Cell};

pub fn push_rows(out: &mut Vec<u8>, batch: &Batch) {
    let key = |index, name: &str| {
        format!("{}{}:", if index == 0 { '{' } else { ',' }, serde_json::Value::from(name))
    };
    let keys: Vec<_> = batch.columns.iter().enumerate().map(|(n, c)| key(n, &c.name)).collect();
    for row in 0..batch.rows() {
        for (key, array) in keys.iter().zip(&batch.columns) {
            out.extend_from_slice(key.as_bytes());
            push_value(out, array.get(row));
        }
        out.extend_from_slice(b"}\n");
    }
}

fn push_value(out: &mut Vec<u8>, cell: Cell) {
    match cell {
        Cell::Null => out.extend_from_slice(b"null"),
        Cell::Text(text) => _ = serde_json::to_writer(out, text),
        Cell::Float(number) => _ = serde_json::to_writer(out, &number),
        Cell::Timestamp(_) => {
            out.push(b'"');
            push_cell(out, cell);
            out.push(b'"');
        }
        Cell::Integer(_) | Cell::Boolean(_) => push_cell(out, cell),
    }
}
