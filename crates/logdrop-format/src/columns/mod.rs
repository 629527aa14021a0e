//! Formats whose columns are named by a header: W3C extended (IIS, CloudFront, Tomcat) and Google
//! Cloud Storage. The header may change anywhere in a file.

mod agent;
mod layout;
mod split;

use crate::Reason;
use crate::line::{self, Line, Outcome};
use crate::scan::Scan;
use crate::time::Civil;
use bumpalo::Bump;
use layout::Layout;
pub(crate) use layout::decode_cloudfront;
use memchr::memmem;
use std::sync::Arc;

/// A longer line is no header, and so no header is ever rejected for its length.
const LONGEST_HEADER: usize = 16 * 1024;
/// Text that the lines which set the layout hold, and text that those which set the date hold.
const LAYOUT_MARKS: [&str; 3] = ["#Fields:", "#fields:", "time_micros"];
const DATE_MARKS: [&str; 1] = ["#Date:"];

/// What the header lines so far have said.
#[derive(Clone, Debug, Default)]
pub(crate) struct Header {
    layout: Option<Arc<Layout>>,
    /// For logs that have a `time` column and no `date`.
    date: Option<Arc<str>>,
}

pub(crate) fn is_header(line: &str) -> bool {
    line.starts_with('#') || is_storage_header(line)
}

fn is_storage_header(line: &str) -> bool {
    let first = line.strip_prefix('"').unwrap_or(line);
    ["time_", "c_", "cs_", "sc_", "s_"].iter().any(|start| first.starts_with(start))
        && first.split([',', ';', '\t']).any(|name| name.trim_matches(['"', ' ']) == "time_micros")
}

impl Header {
    pub fn is_empty(&self) -> bool {
        self.layout.is_none()
    }

    /// Takes in a line for which [`is_header`] holds.
    pub fn read(&mut self, line: &str) {
        if line.len() > LONGEST_HEADER {
            return;
        }
        if is_storage_header(line) {
            self.layout = Some(Arc::new(Layout::cloud_storage(line)));
        } else if let Some(names) =
            LAYOUT_MARKS[..2].iter().find_map(|mark| line.strip_prefix(mark))
        {
            self.layout = Some(Arc::new(Layout::w3c(names)));
        } else if let Some(text) = line.strip_prefix(DATE_MARKS[0]) {
            self.date = Scan::new(text.trim_ascii()).word().map(Arc::from).or(self.date.take());
        }
    }

    /// Has the effect of reading every header line in `block`, but looks only at the last ones.
    pub fn advance(&mut self, block: &[u8]) {
        if let Some(layout) = last(block, &LAYOUT_MARKS, |header| header.layout) {
            self.layout = Some(layout);
        }
        if let Some(date) = last(block, &DATE_MARKS, |header| header.date) {
            self.date = Some(date);
        }
    }

    /// `None` if the line is no row of a table.
    pub fn parse<'a>(&self, line: &'a str, arena: &'a Bump) -> Option<Outcome<'a>> {
        let date = self.date.as_deref();
        let declared = self.layout.as_ref().and_then(|layout| layout.parse(line, date, arena));
        match declared {
            Some(Ok(_)) => declared,
            _ => Layout::parse_by_defaults(line, arena).or(declared),
        }
    }

    /// Why a line that no parser knew was rejected, if it looks like a row.
    pub fn blame(&self, line: &str) -> Option<Reason> {
        let mut scan = Scan::new(line);
        let starts_with_date = Civil::default().read_date(&mut scan).is_some();
        match self.layout {
            Some(_) => (starts_with_date || line.starts_with('"')).then_some(Reason::FieldCount),
            None => {
                let mut words = scan.rest.split_ascii_whitespace().take(10);
                let has_method = words.any(|word| ["GET", "POST", "HEAD"].contains(&word));
                (starts_with_date && has_method && !line.contains('"'))
                    .then_some(Reason::NoFieldsDirective)
            }
        }
    }
}

/// What the last header line that holds one of the marks sets.
fn last<T>(block: &[u8], marks: &[&str], part: impl Fn(Header) -> Option<T>) -> Option<T> {
    let is_line_end = |byte: &u8| b"\n\r\0".contains(byte);
    let mut arena = Bump::new();
    let (mut found, mut searched_from) = (None, 0);
    for mark in marks {
        // The forward search is the fast one, and headers are few.
        let places: Vec<_> = memmem::find_iter(&block[searched_from..], mark).collect();
        let (offset, mut tried_from) = (searched_from, block.len());
        for at in places.into_iter().rev().map(|place| offset + place) {
            if at >= tried_from {
                continue;
            }
            let start = block[..at].iter().rposition(is_line_end).map_or(0, |end| end + 1);
            let end = block[at..].iter().position(is_line_end).map_or(block.len(), |end| at + end);
            tried_from = start;
            arena.reset();
            let line = String::from_utf8_lossy(&block[start..end]);
            let mut header = Header::default();
            if let Line::Header(text) = line::read(&line, &header, &arena) {
                header.read(text);
            }
            if let Some(value) = part(header) {
                (found, searched_from) = (Some(value), end);
                break;
            }
        }
    }
    found
}
