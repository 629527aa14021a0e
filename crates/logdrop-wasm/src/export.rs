//! Rows out of the engine as batches, for exports and SQL, and exported rows back in.

use crate::answer::{Answer, from_json, to_json};
use crate::memory;
use crate::state::{select, with_state};
use logdrop_batch::{Array, Batch};
use logdrop_core::{Column, Import, Ordered, SortKey};
use logdrop_message::{Message, message};
use serde::Deserialize;
use serde_json::json;
use wasm_bindgen::prelude::*;

fn columns_named(names: &str) -> Answer<Vec<Column>> {
    let names: Vec<String> = from_json(names)?;
    Ok(names.iter().map(|name| Column::from_name(name)).collect::<Result<_, _>>()?)
}

#[wasm_bindgen]
pub fn column_offers() -> Answer {
    let table = with_state(|state| state.explorer.log().table());
    let offer = |&column: &Column| json!({"name": column.name(), "logged": column.is_logged(), "filled": table.has(column)});
    to_json(&Column::ALL.iter().map(offer).collect::<Vec<_>>())
}

/// A batch of these columns without rows.
#[wasm_bindgen]
pub fn batch_layout(columns: &str) -> Answer<Vec<u8>> {
    let empty = |column: Column| Array::new(column.name(), column.kind());
    Ok(Batch { columns: columns_named(columns)?.into_iter().map(empty).collect() }.encode())
}

/// The rows of a view as they stood when it was made.
#[wasm_bindgen]
pub struct RowsOut(Ordered);

#[wasm_bindgen]
impl RowsOut {
    #[wasm_bindgen(constructor)]
    pub fn new(view: &str, sort: &str) -> Answer<RowsOut> {
        #[derive(Deserialize)]
        struct Given {
            column: String,
            descending: bool,
        }
        let key = |Given { column, descending }| {
            Column::from_name(&column).map(|column| SortKey { column, descending })
        };
        let keys: Result<Vec<_>, _> = from_json::<Vec<Given>>(sort)?.into_iter().map(key).collect();
        Ok(Self(select(view)?.ordered(&keys?)))
    }

    pub fn count(&self) -> usize {
        self.0.len()
    }

    pub fn batch(&self, start: usize, length: usize, columns: &str) -> Answer<Vec<u8>> {
        Ok(self.0.batch(start..start.saturating_add(length), &columns_named(columns)?).encode())
    }
}

/// One file that is being added to the log.
#[wasm_bindgen]
pub struct RowsIn(Import);

/// A message of the export module.
#[derive(Deserialize)]
struct Foreign {
    code: String,
    text: String,
    args: Vec<String>,
}

impl From<Foreign> for Message {
    fn from(Foreign { code, text, args }: Foreign) -> Self {
        // A few bytes for each file that has something to say.
        Self { code: code.leak(), text, args }
    }
}

#[wasm_bindgen]
impl RowsIn {
    #[wasm_bindgen(constructor)]
    pub fn new(name: &str) -> Self {
        with_state(|state| {
            state.report = None;
            Self(Import::new(state.explorer.log(), name, "parquet"))
        })
    }

    /// Gives the number of rows.
    pub fn push(&mut self, batch: &[u8]) -> Result<usize, JsError> {
        let batch = Batch::decode(batch).ok_or_else(|| JsError::new("not a batch"))?;
        self.0.push(&batch);
        Ok(batch.rows())
    }

    pub fn finish(self, ending: &str) -> Answer<()> {
        #[derive(Deserialize)]
        struct Ending {
            problem: Option<Foreign>,
            warnings: Vec<Foreign>,
            stopped: bool,
        }
        let Ending { problem, warnings, stopped } = from_json(ending)?;
        warnings.into_iter().for_each(|warning| self.0.warn(warning.into()));
        let cancelled =
            || message!("cancelled", "Reading was cancelled. Open the file again for the rest.");
        let why_stopped = || memory::over_budget().unwrap_or_else(cancelled);
        self.0.finish(problem.map(Message::from).or_else(|| stopped.then(why_stopped)));
        Ok(())
    }
}
