//! Fills and empties the log.

use crate::answer::{Answer, checked, from_json, to_json};
use crate::feed::Feed;
use crate::memory::{self, Memory};
use crate::run::Run;
use crate::state::{parse_view, with_state};
use logdrop_core::{Filter, LoadOptions, Loader};
use logdrop_format::Format;
use logdrop_input::unpack::Members;
use logdrop_input::{Input, text};
use logdrop_message::Mistake;
use logdrop_sample::{Sample, Shape};
use serde::{Deserialize, Serialize};
use std::io::Read;
use wasm_bindgen::prelude::*;

const PREVIEW_BYTES: u64 = 256 << 10;

#[derive(Deserialize)]
struct CustomFormat {
    log_format: String,
    date_format: Option<String>,
    time_format: Option<String>,
}

impl CustomFormat {
    fn format(self) -> Result<Format, Mistake> {
        Format::custom(&self.log_format, self.date_format.as_deref(), self.time_format.as_deref())
    }
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct Options {
    format: Option<CustomFormat>,
    drop_query: bool,
    append: bool,
}

/// Only the rows that `view` selects are kept. The run ends with how many threads did work.
#[wasm_bindgen]
pub fn start_load(feed: &Feed, options: &str, view: &str) -> Answer<Run> {
    let (Options { format, drop_query, append }, view) = (from_json(options)?, parse_view(view)?);
    let format = format.map(CustomFormat::format).transpose()?;
    let filter = Filter::parse_for_load(&view.filter)?;
    let loader = with_state(|state| {
        state.report = None;
        let filter = (!filter.is_empty()).then(|| (filter, state.explorer.settings(&view)));
        let stop_check = Some(memory::over_budget as fn() -> _);
        let options = LoadOptions { format, filter, drop_query, append, stop_check };
        Loader::new(state.explorer.log(), options)
    });
    Ok(Run::start(loader, feed, 0, |_, scratches| {
        to_json(&scratches.iter().filter(|scratch| scratch.blocks > 0).count())
    }))
}

#[wasm_bindgen]
pub fn load_progress() -> Answer {
    #[derive(Serialize)]
    struct Progress {
        lines: u64,
        memory: Memory,
    }
    let lines = with_state(|state| state.explorer.log().lines());
    to_json(&Progress { lines, memory: memory::memory() })
}

#[wasm_bindgen]
pub fn clear() {
    crate::insight::forget();
    with_state(|state| {
        state.explorer.clear();
        state.report = None;
    });
}

#[wasm_bindgen]
pub fn add_geo(mmdb: Vec<u8>) -> Answer<()> {
    Ok(with_state(|state| state.explorer.add_geo(mmdb))?)
}

#[wasm_bindgen]
pub fn sample(lines: u32) -> Answer<Vec<u8>> {
    let mut text = Vec::new();
    let read = Sample::new(Shape::Nasa, lines.into(), 1).read_to_end(&mut text);
    read.map_err(logdrop_message::Message::from)?;
    Ok(text)
}

/// `start` is the first bytes of a file, so its unpacking may well end in an error.
#[wasm_bindgen]
pub fn preview(name: &str, start: Vec<u8>, format: &str) -> Answer {
    let format: Option<CustomFormat> = from_json(format)?;
    let mut head = Vec::new();
    let mut members = Members::new(Input::from_bytes(name, start));
    while let Some(member) = members.next().filter(|_| head.is_empty()) {
        let _ = member.text.take(PREVIEW_BYTES).read_to_end(&mut head);
    }
    let format = format.map(CustomFormat::format).transpose();
    checked(
        format.map(|format| logdrop_core::preview(text::decode(&head, &mut String::new()), format)),
    )
}
