//! What is known of one file, apart from its rows.

use super::block::{ParsedBlock, REJECTED_SHOWN, Rejection, count_reason};
use logdrop_format::{Format, Reason};
use logdrop_input::Place;
use logdrop_message::Message;

#[derive(Clone, Debug)]
pub struct FileInfo {
    /// Counts from 0 in the order of opening, which depends on timing.
    pub id: usize,
    pub name: String,
    pub format: &'static str,
    pub lines: u64,
    pub rejected: u64,
    pub skipped: u64,
    /// Whether it was read to its end.
    pub complete: bool,
    /// Why it is incomplete or gave no request.
    pub problem: Option<Message>,
    pub warnings: Vec<Message>,
    pub(crate) is_open: bool,
    /// The load, and the place in that load.
    pub(crate) place: (usize, Place),
    pub(crate) name_id: u32,
    pub(crate) first_rejected: Vec<Rejection>,
    pub(crate) reasons: Vec<(Reason, u64)>,
    /// Equal for files with the same stored requests, and 0 with none.
    pub(crate) fingerprint: u64,
    /// How to read lines that are appended later.
    pub(super) later_format: Option<Format>,
    /// Its lines so far, while they are too few to tell the format.
    pub(super) undetected_head: String,
}

impl FileInfo {
    pub(super) fn new(
        id: usize,
        place: (usize, Place),
        name: &str,
        name_id: u32,
        format: &'static str,
    ) -> Self {
        Self {
            id,
            name: name.to_owned(),
            format,
            lines: 0,
            rejected: 0,
            skipped: 0,
            complete: false,
            problem: None,
            warnings: Vec::new(),
            is_open: true,
            place,
            name_id,
            first_rejected: Vec::new(),
            reasons: Vec::new(),
            fingerprint: 0,
            later_format: None,
            undetected_head: String::new(),
        }
    }

    /// Before any filter.
    pub fn requests(&self) -> u64 {
        self.lines - self.rejected - self.skipped
    }

    pub(super) fn add(&mut self, block: ParsedBlock) {
        let room = REJECTED_SHOWN - self.first_rejected.len();
        for rejection in block.first_rejected.into_iter().take(room) {
            let line = self.lines + 1 + rejection.line;
            self.first_rejected.push(Rejection { line, ..rejection });
        }
        for (reason, lines) in block.reasons {
            count_reason(&mut self.reasons, reason, lines);
            self.rejected += lines;
        }
        self.lines += block.lines;
        self.skipped += block.skipped;
        self.fingerprint = self.fingerprint.wrapping_add(block.fingerprint);
    }

    pub(super) fn close(&mut self, complete: bool, problem: Option<Message>) {
        (self.is_open, self.complete, self.problem) = (false, complete, problem);
    }
}
