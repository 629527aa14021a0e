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
mod tail;

use crate::address::{clean_host, is_address, is_name};
use crate::kind::Kind;
use crate::line::Outcome;
use crate::scan::{BLANKS, Scan, is_blank, is_escaped};
use crate::time::{self, Stamp};
use crate::{Reason, Request, field, request_line};
use bumpalo::Bump;

pub(crate) fn parse<'a>(line: &'a str, arena: &'a Bump) -> Outcome<'a> {
    let (head, stamp, mut scan) = find_time(line)?;
    if holds_another_request(scan.rest) {
        return Err(Reason::RunTogether);
    }
    let mut request = stamp.request();
    head::read(head, &mut request);
    request.vhost = read_site(&mut scan).or(request.vhost);
    request.set_request_line(read_request(&mut scan)?);
    read_status_and_size(&mut scan, &mut request);
    let kind = if scan.is_done() { Kind::Common } else { tail::read(scan, &mut request, arena) };
    Ok((kind, request))
}

/// What stands before the bracketed time, the time, and a cursor behind it.
fn find_time(line: &str) -> Result<(&str, Stamp, Scan<'_>), Reason> {
    let mut reason = Reason::Unrecognized;
    let mut passed_a_date = false;
    // A user name or an address may hold brackets too, but not without end.
    for open in memchr::memchr_iter(b'[', line.as_bytes()).take(8) {
        let mut scan = Scan::new(&line[open..]);
        let Some(text) = scan.bracketed() else { break };
        match time::written(text) {
            Some(_) if passed_a_date => return Err(Reason::RunTogether),
            Some(stamp) => return Ok((&line[..open], stamp, scan)),
            None if scan.peek() == Some(b'"') && text.contains(':') => reason = Reason::BadTime,
            None => {}
        }
        // A line that was cut off inside its time, with the next line behind it.
        passed_a_date |= text.contains(" - [") && text.starts_with(|c: char| c.is_ascii_digit());
    }
    Err(reason)
}

/// Servers escape quotes, so a client cannot write this into a URL or a header.
fn holds_another_request(text: &str) -> bool {
    memchr::memchr_iter(b']', text.as_bytes()).any(|close| {
        let before = &text.as_bytes()[close.saturating_sub(40)..close];
        text[close..].strip_prefix("] \"").is_some_and(request_line::starts_request)
            && memchr::memrchr(b'[', before).is_some_and(|open| {
                time::written(&text[close - before.len() + open + 1..close]).is_some()
            })
    })
}

/// Some formats put the virtual host between the time and the request.
fn read_site<'a>(scan: &mut Scan<'a>) -> Option<&'a str> {
    let mut ahead = *scan;
    let site = ahead.word()?.trim_matches('"');
    let is_site = ahead.rest.strip_prefix('"').is_some_and(request_line::starts_request)
        && (site == "-" || is_name(site) || is_address(site));
    is_site.then(|| *scan = ahead)?;
    clean_host(site)
}

/// A format that puts the status in quotes does the same with the size.
fn read_status_and_size(scan: &mut Scan, request: &mut Request) {
    let is_quoted = |scan: &Scan| scan.peek() == Some(b'"');
    if is_quoted(scan) && !starts_with_quoted_status(scan.rest) {
        return;
    }
    let status_is_quoted = is_quoted(scan);
    request.status = scan.field().and_then(field::status);
    let mut ahead = *scan;
    let Some(size) = ahead.field() else { return };
    if !is_quoted(scan) || field::is_digits(size) || status_is_quoted && size == "-" {
        (request.bytes, *scan) = (field::size(size), ahead);
    }
}

fn starts_with_quoted_status(text: &str) -> bool {
    matches!(text.as_bytes(), [b'"', b'0'..=b'9', b'0'..=b'9', b'0'..=b'9', b'"', ..])
}

/// The request may hold bare quotes, so it ends at the first quote that a status follows. Unless
/// a protocol stands before that quote, one that a size follows too is believed more.
pub(crate) fn read_request<'a>(scan: &mut Scan<'a>) -> Result<&'a str, Reason> {
    if scan.is_done() {
        return Err(Reason::CutOff);
    }
    scan.expect("\"").ok_or(Reason::Unrecognized)?;
    let text = scan.rest;
    let quotes = || memchr::memchr_iter(b'"', text.as_bytes());
    let unescaped = || quotes().filter(|&index| !is_escaped(text.as_bytes(), index));
    let before_status = |&index: &usize| behind_status(&text[index + 1..]).is_some();
    let before_size =
        |&index: &usize| behind_status(&text[index + 1..]).is_some_and(starts_with_size);
    let end = match unescaped().find(before_status) {
        Some(end) if before_size(&end) || request_line::split(&text[..end]).2.is_some() => {
            Some(end)
        }
        first => unescaped().find(before_size).or(first).or_else(|| quotes().find(before_size)),
    };
    let end = end
        .or_else(|| quotes().next().filter(|&index| ends_without_status(text, index)))
        .ok_or(if quotes().next().is_some() { Reason::BadStatus } else { Reason::CutOff })?;
    let request = scan.take(end);
    scan.take(1);
    scan.skip_blanks();
    Ok(request)
}

/// What follows the blanks and the status with which `text` begins.
fn behind_status(text: &str) -> Option<&str> {
    let mut scan = Scan::new(text.strip_prefix(BLANKS)?);
    scan.skip_blanks();
    if starts_with_quoted_status(scan.rest) {
        return Some(scan.rest[5..].trim_start_matches(BLANKS));
    }
    let status = scan.take_while(|byte| byte.is_ascii_digit() || byte == b'-');
    if scan.peek().is_some_and(|byte| !is_blank(byte)) {
        return None;
    }
    scan.skip_blanks();
    let is_status = match status {
        "-" | "-1" => starts_with_size(scan.rest) || scan.is_done(),
        // Envoy's, for a client that left.
        "0" => !scan.is_done(),
        // Fewer digits at the end of a line are a status that was cut off.
        _ => field::status(status).is_some() && (status.len() == 3 || starts_with_size(scan.rest)),
    };
    is_status.then_some(scan.rest)
}

fn starts_with_size(text: &str) -> bool {
    text.starts_with(|first: char| first.is_ascii_digit() || first == '-' || first == '"')
}

/// A whole request with nothing but quoted fields behind it.
fn ends_without_status(text: &str, quote: usize) -> bool {
    let after = text[quote + 1..].trim_start_matches(BLANKS);
    request_line::split(&text[..quote]).2.is_some() && (after.is_empty() || after.starts_with('"'))
}
