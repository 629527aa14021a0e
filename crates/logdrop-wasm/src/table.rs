//! The CSV and TSV files that are open as tables.

use crate::answer::{Answer, from_json, to_json};
use crate::feed::Feed;
use crate::memory;
use crate::run::Run;
use logdrop_message::message;
use logdrop_sheet::{Description, Group, Loader, Query, Selection, Sheet, synthetic_payroll};
use serde::Serialize;
use std::cell::RefCell;
use wasm_bindgen::prelude::*;

const PAYROLL_ROWS: u64 = 2000;

struct Table {
    sheet: Sheet,
    /// The last ones asked for: the preview sorts its rows, and the other cards do not.
    selections: [Option<(Query, Selection)>; 2],
}

thread_local! {
    /// A table's id is its index, and is never used again.
    static TABLES: RefCell<Vec<Option<Table>>> = RefCell::default();
}

fn with_table<T>(id: usize, then: impl FnOnce(&mut Table) -> Answer<T>) -> Answer<T> {
    let closed = || message!("table-closed", "This table is no longer open. Open its file again.");
    TABLES.with_borrow_mut(|tables| {
        then(tables.get_mut(id).and_then(Option::as_mut).ok_or_else(closed)?)
    })
}

fn with_selection(id: usize, query: &str, then: &dyn Fn(&Sheet, &Selection) -> Answer) -> Answer {
    let query: Query = from_json(query)?;
    with_table(id, |Table { sheet, selections }| {
        let slot = &mut selections[usize::from(query.sort.is_some())];
        let selection = match slot.take() {
            Some((kept, selection)) if kept == query => selection,
            _ => sheet.select(&query)?,
        };
        then(sheet, &slot.insert((query, selection)).1)
    })
}

/// `start` is the file's first bytes. The run ends with the id and description of each table.
#[wasm_bindgen]
pub fn start_table(feed: &Feed, start: &[u8], choices: &str) -> Answer<Run> {
    let memory::Memory { used, budget } = memory::memory();
    let loader = Loader::new(from_json(choices)?, start, budget.saturating_sub(used));
    Ok(Run::start(loader, feed, 0, |loader, _| {
        TABLES.with_borrow_mut(|tables| {
            let first = tables.len();
            let opened = loader.take_sheets().into_iter();
            tables.extend(opened.map(|sheet| Some(Table { sheet, selections: [None, None] })));
            described(tables, first)
        })
    }))
}

#[wasm_bindgen]
pub fn open_tables() -> Answer {
    TABLES.with_borrow(|tables| described(tables, 0))
}

fn described(tables: &[Option<Table>], first: usize) -> Answer {
    let open =
        (first..tables.len()).filter_map(|id| Some((id, &tables[id].as_ref()?.sheet.description)));
    to_json(&open.collect::<Vec<(usize, &Description)>>())
}

#[wasm_bindgen]
pub fn close_table(id: usize) {
    TABLES.with_borrow_mut(|tables| drop(tables.get_mut(id).map(Option::take)));
}

#[wasm_bindgen]
pub fn table_rows(id: usize, query: &str, offset: usize, limit: usize) -> Answer {
    #[derive(Serialize)]
    struct Rows<'a> {
        total: usize,
        duplicates: usize,
        rows: Vec<Vec<&'a str>>,
    }
    with_selection(id, query, &|sheet, Selection { rows, duplicates }| {
        let page = rows.iter().skip(offset).take(limit).map(|&row| sheet.row(row).collect());
        to_json(&Rows { total: rows.len(), duplicates: *duplicates, rows: page.collect() })
    })
}

#[wasm_bindgen]
pub fn table_profile(id: usize, query: &str) -> Answer {
    with_selection(id, query, &|sheet, selection| to_json(&sheet.profile(selection)))
}

#[wasm_bindgen]
pub fn table_groups(id: usize, query: &str, grouping: &str, offset: usize, limit: usize) -> Answer {
    #[derive(Serialize)]
    struct Groups<'a> {
        total: usize,
        groups: Vec<&'a Group<'a>>,
    }
    with_selection(id, query, &|sheet, selection| {
        let all = sheet.group(selection, from_json(grouping)?)?;
        to_json(&Groups { total: all.len(), groups: all.iter().skip(offset).take(limit).collect() })
    })
}

/// One piece of the download, which has the header if it is the first, and is empty after the last.
#[wasm_bindgen]
pub fn table_csv(id: usize, query: &str, offset: usize, limit: usize) -> Answer {
    with_selection(id, query, &|sheet, selection| {
        let mut writer = sheet.csv(true);
        if offset > 0 {
            writer.text.clear();
        }
        for &row in selection.rows.iter().skip(offset).take(limit) {
            writer.row(&mut sheet.row(row));
        }
        Ok(writer.text)
    })
}

#[wasm_bindgen]
pub fn table_groups_csv(
    id: usize,
    query: &str,
    grouping: &str,
    count: &str,
    sum: &str,
    mean: &str,
) -> Answer {
    let grouping = from_json(grouping)?;
    with_selection(id, query, &|sheet, selection| {
        Ok(sheet.groups_csv(grouping, &sheet.group(selection, grouping)?, [count, sum, mean], true))
    })
}

#[wasm_bindgen]
pub fn table_batch(id: usize, start: usize, count: usize) -> Answer<Vec<u8>> {
    with_table(id, |table| Ok(table.sheet.batch(start..start.saturating_add(count)).encode()))
}

#[wasm_bindgen]
pub fn payroll() -> Vec<u8> {
    synthetic_payroll(PAYROLL_ROWS)
}
