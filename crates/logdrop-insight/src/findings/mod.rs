//! What stands out in a log, in plain sentences. docs/findings.md gives each rule.

mod behaviour;
mod failing;
mod gaps;
mod hosts;
mod kmeans;
mod minutes;
mod spikes;

pub use behaviour::Behaviour;
pub use hosts::{Host, Hosts, unusual_hosts};

use crate::sentence::{Sentence, Words};
use logdrop_core::Selection;
use logdrop_core::query::clock::second_text;
use minutes::{Measure, Minutes};
use serde::Serialize;
use std::cmp::Reverse;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Kind {
    Gap,
    ErrorSpike,
    FailingUrl,
    TrafficSpike,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Finding {
    pub kind: Kind,
    /// Seconds since 1970 on the view's clock.
    pub start: i64,
    pub end: i64,
    /// The requests that it is about. For a gap, an estimate of those that did not come, or 0.
    pub requests: u64,
    pub sentence: Sentence,
    /// The filter terms that pick its rows. For a gap, those on each side of it.
    pub term: String,
}

impl Finding {
    /// Flat and in words, for a script or a spreadsheet.
    pub fn record(&self, words: &Words) -> serde_json::Value {
        serde_json::json!({
            "kind": self.kind,
            "start": second_text(self.start),
            "end": second_text(self.end),
            "requests": self.requests,
            "finding": words.sentence(&self.sentence),
            "filter": self.term,
        })
    }
}

/// Gaps, spikes and failing URLs, by kind and then by size.
pub fn events(selection: &Selection) -> Vec<Finding> {
    let mut minutes = Minutes::of(selection);
    let gaps = gaps::find(&mut minutes);
    let mut findings = spikes::find(&minutes, Measure::ServerErrors);
    findings.extend(failing::find(selection, &findings));
    findings.extend(spikes::find(&minutes, Measure::ClientErrors));
    findings.extend(spikes::find(&minutes, Measure::Requests));
    findings.extend(gaps);
    let rank = |finding: &Finding| (finding.kind, Reverse(finding.requests), finding.start);
    findings.sort_by(|a, b| rank(a).cmp(&rank(b)).then_with(|| a.term.cmp(&b.term)));
    findings
}

/// From one second since 1970 to another, both whole.
fn period_term(first: i64, last: i64) -> String {
    format!("time:{}Z..{}Z", second_text(first), second_text(last))
}
