//! Parses one block of lines.

use crate::table::{Builder, Dictionaries, Segment};
use logdrop_format::{Format, Parsed, Reason, Request, fast};
use logdrop_input::{MAX_LINE, text};

/// How many rejected lines a report shows.
pub(crate) const REJECTED_SHOWN: usize = 100;
/// How many bytes of each.
const REJECTED_LENGTH: usize = 1000;

#[derive(Clone, Debug)]
pub(crate) struct Rejection {
    /// From 0 in a block, and from 1 in a file.
    pub line: u64,
    pub text: String,
    pub reason: Reason,
}

#[derive(Default)]
pub(super) struct ParsedBlock {
    pub segments: Vec<Segment>,
    pub fingerprint: u64,
    pub lines: u64,
    pub skipped: u64,
    pub first_rejected: Vec<Rejection>,
    pub reasons: Vec<(Reason, u64)>,
}

impl ParsedBlock {
    pub fn reject(&mut self, line: u64, text: &str, reason: Reason) {
        count_reason(&mut self.reasons, reason, 1);
        if self.first_rejected.len() < REJECTED_SHOWN {
            self.first_rejected.push(Rejection { line, text: shortened(text), reason });
        }
    }
}

pub(crate) fn count_reason(reasons: &mut Vec<(Reason, u64)>, reason: Reason, lines: u64) {
    match reasons.iter_mut().find(|(known, _)| *known == reason) {
        Some((_, count)) => *count += lines,
        None => reasons.push((reason, lines)),
    }
}

pub(super) fn shortened(line: &str) -> String {
    match line.floor_char_boundary(REJECTED_LENGTH) {
        end if end < line.len() => format!("{}…", &line[..end]),
        _ => line.to_owned(),
    }
}

/// Which of a block's requests are stored, and how.
#[derive(Clone, Copy, Default)]
pub(super) struct Keeping<'a> {
    /// A flag for each request. Without it, all are kept.
    pub requests: Option<&'a [bool]>,
    pub drop_query: bool,
}

pub(super) fn parse(
    mut text: &str,
    format: &Format,
    keeping: Keeping,
    builder: &mut Builder,
    dictionaries: &Dictionaries,
) -> ParsedBlock {
    let mut block = ParsedBlock::default();
    let mut parser = format.parser();
    let mut fast = format.is_clf().then(fast::Reader::default);
    let mut wanted = keeping.requests.map(|flags| flags.iter());
    let mut line_index = 0;
    while !text.is_empty() {
        let regular = fast.as_mut().and_then(|reader| reader.read(text));
        let parsed = match regular.filter(|&(_, length)| length <= MAX_LINE) {
            Some((request, length)) => {
                text = &text[length..];
                Some(request)
            }
            None => {
                let line;
                (line, text) = text::split_line(text);
                let is_too_long = line.len() > MAX_LINE;
                let parsed = if is_too_long {
                    Parsed::Rejected(Reason::TooLong)
                } else {
                    parser.parse(line)
                };
                match parsed {
                    Parsed::Request(request) => Some(request),
                    Parsed::Skipped => {
                        block.skipped += 1;
                        None
                    }
                    Parsed::Rejected(reason) => {
                        block.reject(line_index.into(), line, reason);
                        None
                    }
                }
            }
        };
        if let Some(mut request) = parsed
            && wanted.as_mut().is_none_or(|flags| flags.next() == Some(&true))
        {
            if keeping.drop_query {
                drop_queries(&mut request);
            }
            builder.push(dictionaries, &request, line_index);
        }
        line_index += 1;
    }
    block.lines = line_index.into();
    (block.segments, block.fingerprint) = builder.finish();
    block
}

#[inline(always)]
fn drop_queries(request: &mut Request) {
    fn without_query(url: &str) -> &str {
        url.split_once('?').map_or(url, |(path, _)| path)
    }
    request.url = request.url.map(without_query);
    request.referrer = request.referrer.map(without_query);
}
