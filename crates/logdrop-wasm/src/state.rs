//! What the engine holds between calls.

use crate::answer::{Answer, from_json};
use crate::{memory, pool};
use logdrop_core::{Explorer, Report, Selection, View, Zone};
use logdrop_message::message;
use serde::Deserialize;
use std::cell::RefCell;
use std::sync::{Mutex, MutexGuard, PoisonError};

/// Above this, kept views are dropped before a query, to leave it room within 4 GB.
const CROWDED: usize = 2_400_000_000;

#[derive(Default)]
pub struct State {
    pub explorer: Explorer,
    /// A report with no rows, such as a merged summary. It stands in for the log until a load.
    pub report: Option<Report>,
}

thread_local! {
    static STATE: RefCell<State> = RefCell::default();
}

pub fn with_state<T>(then: impl FnOnce(&mut State) -> T) -> T {
    STATE.with_borrow_mut(|state| {
        state.explorer.threads = pool::free_threads();
        if memory::memory().used > CROWDED {
            state.explorer.forget_views();
        }
        then(state)
    })
}

/// The rows of a view, given as `viewJson` in www/engine/view.ts writes it.
pub fn select(view: &str) -> Answer<Selection> {
    let view = parse_view(view)?;
    Ok(with_state(|state| state.explorer.select(&view))?)
}

pub fn parse_view(json: &str) -> Answer<View> {
    #[derive(Deserialize)]
    struct Given {
        filter: String,
        zone: String,
        /// The zone's history, if the browser knows the zone.
        offsets: Option<Vec<(i64, i32)>>,
        forwarded: bool,
        mask: bool,
    }
    let Given { filter, zone, offsets, forwarded, mask } = from_json(json)?;
    let zone = match offsets {
        Some(offsets) => Zone::Offsets(offsets.into()),
        None if zone.is_empty() => Zone::AsLogged,
        None => Err(message!(
            "zone-unknown",
            "There is no time zone \"{0}\". Pick one in the settings.",
            zone
        ))?,
    };
    Ok(View { filter, zone, forwarded, mask })
}

pub fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
