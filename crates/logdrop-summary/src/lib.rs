//! A summary is the part of a report that merges exactly: every key of the seven core panels with
//! its sums. Distinct hosts stay exact because the hosts themselves are kept.
//!
//! Merging only adds, unites and sorts, so neither order nor grouping changes a byte of the result.
//! The types here are the stored format. They are apart from the report's, which may change freely.

mod file;
mod report;

pub use file::VERSION;

use logdrop_message::{Message, message};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

const REJECTED_KEPT: usize = 100;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Summary {
    /// The options that decide what was counted, as they would be typed.
    options: String,
    /// Sorted. Their sums are the totals.
    files: Vec<File>,
    /// By the panel's name, then by key: requests and bytes.
    panels: BTreeMap<String, BTreeMap<String, [u64; 2]>>,
    /// Lines, by the code of their reason.
    rejected_reasons: BTreeMap<String, u64>,
    /// The first, by file name and line.
    rejected_lines: Vec<RejectedLine>,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
struct File {
    name: String,
    format: String,
    complete: bool,
    problem: Option<String>,
    lines: u64,
    requests: u64,
    rejected: u64,
    skipped: u64,
    hosts: u64,
    not_found: u64,
    bytes: u64,
    first: Option<String>,
    last: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
struct RejectedLine {
    file: String,
    line: u64,
    text: String,
    reason: String,
}

impl Summary {
    /// Fails, and changes nothing, if the two did not count the same thing.
    pub fn merge(&mut self, other: Self) -> Result<(), Message> {
        if other.options != self.options {
            return Err(message!(
                "summary-options",
                "It was made with the options [{0}], and the summaries before it with [{1}], so their figures do not add up. Summarize all the logs with the same options.",
                other.options,
                self.options
            ));
        }
        for (name, rows) in other.panels {
            let sums = self.panels.entry(name).or_default();
            for (key, [requests, bytes]) in rows {
                let sum = sums.entry(key).or_default();
                *sum = [sum[0].saturating_add(requests), sum[1].saturating_add(bytes)];
            }
        }
        for (code, lines) in other.rejected_reasons {
            let sum = self.rejected_reasons.entry(code).or_default();
            *sum = sum.saturating_add(lines);
        }
        self.files.extend(other.files);
        self.rejected_lines.extend(other.rejected_lines);
        self.put_in_order();
        Ok(())
    }

    /// For a sum that starts from nothing.
    pub fn merge_into(self, sum: &mut Option<Self>) -> Result<(), Message> {
        match sum {
            Some(sum) => sum.merge(self)?,
            None => *sum = Some(self),
        }
        Ok(())
    }

    fn put_in_order(&mut self) {
        self.files.sort();
        self.rejected_lines.sort();
        self.rejected_lines.truncate(REJECTED_KEPT);
    }
}
