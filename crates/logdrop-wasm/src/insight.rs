//! Visits, time served, the profile, comparisons, findings and the saved report.

use crate::answer::{Answer, from_json, to_json};
use crate::state::{parse_view, select, with_state};
use logdrop_core::{Lens, Selection};
use logdrop_insight::{Insights, html};
use std::cell::RefCell;
use std::sync::{Arc, Weak};
use wasm_bindgen::prelude::*;

/// The answers about the last view. Other settings or another log have another lens.
struct Kept {
    lens: Weak<Lens>,
    view: String,
    rows: u64,
    insights: Insights,
}

thread_local! {
    static KEPT: RefCell<Option<Box<Kept>>> = const { RefCell::new(None) };
}

pub fn forget() {
    // Dropping even a `None` would call into the module's rest, and so fetch it.
    if let Some(kept) = KEPT.take() {
        drop(kept);
    }
}

fn with_insights<T>(view: &str, then: impl FnOnce(&mut Insights, &Selection) -> T) -> Answer<T> {
    let selection = select(view)?;
    let (lens, rows) = (Arc::downgrade(selection.lens()), selection.table().rows());
    KEPT.with_borrow_mut(|kept| {
        kept.take_if(|kept| !(kept.lens.ptr_eq(&lens) && kept.view == view && kept.rows == rows));
        let new = || Kept { lens, view: view.to_owned(), rows, insights: Insights::default() };
        let kept = kept.get_or_insert_with(|| Box::new(new()));
        Ok(then(&mut kept.insights, &selection))
    })
}

#[wasm_bindgen]
pub fn insight(view: &str, subject: &str, query: &str) -> Answer {
    let (subject, query) = (from_json(subject)?, from_json(query)?);
    to_json(&with_insights(view, |insights, rows| insights.json(rows, &subject, &query))??)
}

#[wasm_bindgen]
pub fn insight_csv(view: &str, subject: &str, query: &str) -> Answer<Vec<u8>> {
    let (subject, query) = (from_json(subject)?, from_json(query)?);
    Ok(with_insights(view, |insights, rows| insights.csv(rows, &subject, &query))??.into_bytes())
}

#[wasm_bindgen]
pub fn report_html(view: &str, top: usize, words: &str) -> Answer {
    let words = from_json(words)?;
    if let Some(mut report) = with_state(|state| state.report.clone()) {
        report.cut(top);
        return Ok(html::of_report(&report, &words));
    }
    Ok(html::of_rows(&select(view)?, &parse_view(view)?.filter, top, &words))
}
