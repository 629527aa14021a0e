//! Answers questions about the loaded log. www/engine/types.ts describes each.

use crate::answer::{Answer, checked, from_json, to_json};
use crate::memory::{self, Memory};
use crate::state::{parse_view, select, with_state};
use logdrop_core::report::{PanelPage, PanelQuery, Summary};
use logdrop_core::{Column, Filter, Panel, ReportOptions, SortKey, View, filter};
use serde::{Deserialize, Serialize};
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub fn summary(view: &str) -> Answer {
    #[derive(Serialize)]
    struct WithMemory {
        #[serde(flatten)]
        summary: Summary,
        memory: Memory,
    }
    let view = parse_view(view)?;
    let summary = with_state(|state| match &state.report {
        Some(report) => Ok(report.summary()),
        None => state.explorer.summary(&view),
    })?;
    to_json(&WithMemory { summary, memory: memory::memory() })
}

#[wasm_bindgen]
pub fn visitors(view: &str) -> Answer {
    let selection = select(view)?;
    let is_known = !selection.table().is_loading() && with_state(|state| state.report.is_none());
    to_json(&is_known.then(|| selection.visitor_count()))
}

fn page(view: &str, panel: Panel, query: &PanelQuery) -> Answer<PanelPage> {
    let rowless = with_state(|state| state.report.as_ref().map(|report| report.page(panel, query)));
    rowless.map_or_else(|| Ok(select(view)?.page(panel, query)), Ok)
}

#[wasm_bindgen]
pub fn panel(view: &str, name: &str, query: &str) -> Answer {
    to_json(&page(view, Panel::from_name(name)?, &from_json(query)?)?)
}

#[wasm_bindgen]
pub fn panel_csv(view: &str, name: &str, query: &str) -> Answer<Vec<u8>> {
    let panel = Panel::from_name(name)?;
    let all_rows = PanelQuery { offset: 0, limit: 0, skip_visitors: false, ..from_json(query)? };
    Ok(page(view, panel, &all_rows)?.csv(panel.column.name()).into_bytes())
}

#[wasm_bindgen]
pub fn timeline(view: &str, most_buckets: usize) -> Answer {
    let view = parse_view(view)?;
    to_json(&with_state(|state| match &state.report {
        Some(report) => Ok(report.timeline(most_buckets)),
        None => state.explorer.timeline(&view, most_buckets),
    })?)
}

#[wasm_bindgen]
pub fn heat_map(view: &str) -> Answer {
    to_json(&select(view)?.heat_map())
}

#[wasm_bindgen]
pub fn rows(view: &str, query: &str) -> Answer {
    #[derive(Deserialize)]
    struct Sort {
        column: String,
        descending: bool,
    }
    #[derive(Deserialize)]
    struct Query {
        columns: Vec<String>,
        sort: Option<Sort>,
        offset: usize,
        limit: usize,
    }
    #[derive(Serialize)]
    struct Page {
        total: usize,
        rows: Vec<Vec<serde_json::Value>>,
    }
    let (view, Query { columns, sort, offset, limit }) = (parse_view(view)?, from_json(query)?);
    let columns: Vec<Column> =
        columns.iter().map(|n| Column::from_name(n)).collect::<Result<_, _>>()?;
    let key = |Sort { column, descending }| {
        Column::from_name(&column).map(|column| SortKey { column, descending })
    };
    let key = sort.map(key).transpose()?;
    with_state(|state| {
        let ordered = state.explorer.ordered(&view, key.as_slice())?;
        let rows = ordered.values(offset..offset.saturating_add(limit), &columns);
        to_json(&Page { total: ordered.len(), rows })
    })
}

#[wasm_bindgen]
pub fn report_json(view: &str, top: usize) -> Answer {
    if let Some(mut report) = with_state(|state| state.report.clone()) {
        report.cut(top);
        return Ok(report.json());
    }
    Ok(select(view)?.report(&ReportOptions { top, ..ReportOptions::default() }).json())
}

#[wasm_bindgen]
pub fn terms(filter: &str) -> Answer {
    let filter = Filter::parse(filter);
    checked(filter.as_ref().map(Filter::terms).map_err(Clone::clone))
}

#[wasm_bindgen]
pub fn term(column: &str, key: &str) -> Answer {
    Ok(filter::term(Column::from_name(column)?, key))
}

#[wasm_bindgen]
pub fn complete(view: &str, cursor: usize) -> Answer {
    let view = parse_view(view)?;
    let unfiltered = View { filter: String::new(), ..view.clone() };
    let all = with_state(|state| state.explorer.select(&unfiltered))?;
    to_json(&all.complete(&view.filter, cursor))
}
