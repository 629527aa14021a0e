//! Parses one block of lines.

use crate::table::{Builder, Dictionaries, Segment};
use logdrop_format::{Format, Parsed, Reason, Request, fast};
use logdrop_input::{MAX_LINE, text};

/// How many rejected lines a report shows.
pub(crate) const REJECTED_SHOWN: usize = 100;
/// How many bytes of each.
const REJECTED_LENGTH: usize = 1000;
/// Regular lines that are read before they are stored: few enough to stay in the nearest cache.
const RUN_LINES: usize = 128;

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
    let mut lines = [fast::Line::default(); RUN_LINES];
    let keeps_all = keeping.requests.is_none() && !keeping.drop_query;
    let mut wanted = keeping.requests.map(|flags| flags.iter());
    let mut keep = |builder: &mut Builder, mut request: Request, line: u64| {
        if wanted.as_mut().is_none_or(|flags| flags.next() == Some(&true)) {
            if keeping.drop_query {
                drop_queries(&mut request);
            }
            builder.push(dictionaries, &request, line as u32);
        }
    };
    while !text.is_empty() {
        if let Some(reader) = &mut fast {
            let (count, length) = read_run(reader, text, &mut lines);
            let run = &lines[..count];
            if keeps_all && count > 0 {
                builder.push_run(dictionaries, text, run, block.lines as u32);
            } else {
                let numbered = run.iter().zip(block.lines..);
                numbered.for_each(|(line, number)| keep(builder, line.request(text), number));
            }
            block.lines += count as u64;
            text = &text[length..];
            if count == RUN_LINES || text.is_empty() {
                continue;
            }
        }
        let line;
        (line, text) = text::split_line(text);
        let is_too_long = line.len() > MAX_LINE;
        match if is_too_long { Parsed::Rejected(Reason::TooLong) } else { parser.parse(line) } {
            Parsed::Request(request) => keep(builder, request, block.lines),
            Parsed::Skipped => block.skipped += 1,
            Parsed::Rejected(reason) => block.reject(block.lines, line, reason),
        }
        block.lines += 1;
    }
    (block.segments, block.fingerprint) = builder.finish();
    block
}

/// In a function of its own, the loop keeps more in registers.
#[inline(never)]
fn read_run(reader: &mut fast::Reader, text: &str, lines: &mut [fast::Line]) -> (usize, usize) {
    reader.read_lines(&text[..text.floor_char_boundary(MAX_LINE)], lines)
}

#[inline(always)]
fn drop_queries(request: &mut Request) {
    fn without_query(url: &str) -> &str {
        url.split_once('?').map_or(url, |(path, _)| path)
    }
    request.url = request.url.map(without_query);
    request.referrer = request.referrer.map(without_query);
}
