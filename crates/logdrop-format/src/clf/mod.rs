//! Common and Combined, as Apache, nginx and many others write them:
//!
//! ```text
//! host ident user [time] "request" status size "referrer" "agent"
//! ```
//!
//! This is the plain and tolerant parser, against which [`fast`] is checked. It finds the time
//! first, because only the time has a shape that nothing else shares, and works outwards.

pub mod fast;
mod head;

use crate::scan::{BLANKS, Scan, is_blank, is_escaped};
use crate::time::{self, Stamp};
use crate::{Reason, Request, field, request_line};
use bumpalo::Bump;

pub(crate) fn parse<'a>(line: &'a str, arena: &'a Bump) -> Result<Request<'a>, Reason> {
    let (head, stamp, mut scan) = find_time(line)?;
    let mut request = stamp.request();
    head::read(head, &mut request);
    request.set_request_line(read_request(&mut scan)?);
    if scan.peek() != Some(b'"') {
        request.status = scan.word().and_then(field::status);
    }
    if scan.peek() != Some(b'"') {
        request.bytes = scan.word().and_then(field::size);
    }
    request.referrer = scan.quoted().and_then(|text| field::unescaped(text, arena));
    request.agent = scan.quoted().and_then(|text| field::unescaped(text, arena));
    Ok(request)
}

/// What stands before the bracketed time, the time, and a cursor behind it.
fn find_time(line: &str) -> Result<(&str, Stamp, Scan<'_>), Reason> {
    let mut reason = Reason::Unrecognized;
    // A user name or an address may hold brackets too, but not without end.
    for open in memchr::memchr_iter(b'[', line.as_bytes()).take(8) {
        let mut scan = Scan::new(&line[open..]);
        let Some(text) = scan.bracketed() else { break };
        match time::written(text) {
            Some(stamp) => return Ok((&line[..open], stamp, scan)),
            None if scan.peek() == Some(b'"') && text.contains(':') => reason = Reason::BadTime,
            None => {}
        }
    }
    Err(reason)
}

/// The request may hold bare quotes, so it ends at the first quote that a status follows.
pub(crate) fn read_request<'a>(scan: &mut Scan<'a>) -> Result<&'a str, Reason> {
    if scan.is_done() {
        return Err(Reason::CutOff);
    }
    scan.expect("\"").ok_or(Reason::Unrecognized)?;
    let text = scan.rest;
    let quotes = || memchr::memchr_iter(b'"', text.as_bytes());
    let before_status = |&index: &usize| starts_with_status(&text[index + 1..]);
    let end = quotes()
        .filter(before_status)
        .find(|&index| !is_escaped(text.as_bytes(), index))
        .or_else(|| quotes().find(before_status))
        .or_else(|| quotes().next().filter(|&index| ends_without_status(text, index)))
        .ok_or(if quotes().next().is_some() { Reason::BadStatus } else { Reason::CutOff })?;
    let request = scan.take(end);
    scan.take(1);
    scan.skip_blanks();
    Ok(request)
}

fn starts_with_status(text: &str) -> bool {
    let mut scan = Scan::new(text);
    scan.skip_blanks();
    let spaced = scan.rest.len() < text.len();
    let status = scan.take_while(|byte| byte.is_ascii_digit() || byte == b'-');
    if !spaced || scan.peek().is_some_and(|byte| !is_blank(byte)) {
        return false;
    }
    scan.skip_blanks();
    let size_follows = matches!(scan.peek(), Some(b'0'..=b'9' | b'-' | b'"'));
    match status {
        "-" | "-1" => size_follows || scan.is_done(),
        // Fewer digits at the end of a line are a status that was cut off.
        _ => field::status(status).is_some() && (status.len() == 3 || size_follows),
    }
}

/// A whole request with nothing but quoted fields behind it.
fn ends_without_status(text: &str, quote: usize) -> bool {
    let after = text[quote + 1..].trim_start_matches(BLANKS);
    request_line::split(&text[..quote]).2.is_some() && (after.is_empty() || after.starts_with('"'))
}
