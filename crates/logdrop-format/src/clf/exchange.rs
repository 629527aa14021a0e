//! The request, the status and the size.

use crate::address::{clean_host, is_address, is_name};
use crate::request_line::{self, starts_request};
use crate::scan::{BLANKS, Scan, is_blank, is_escaped};
use crate::{Reason, Request, field};

pub(super) fn read<'a>(scan: &mut Scan<'a>, request: &mut Request<'a>) -> Result<(), Reason> {
    match word_before_request(scan) {
        Some(status) if status.len() == 3 && field::is_digits(status) => {
            request.status = field::status(status);
            request.set_request_line(scan.closed_quoted().ok_or(Reason::CutOff)?);
            request.bytes = scan.word().and_then(field::size);
            return Ok(());
        }
        Some(client) if request.host.is_none() && is_address(client) => {
            request.host = clean_host(client)
        }
        Some(site) if site == "-" || is_name(site) || is_address(site) => {
            request.vhost = clean_host(site).or(request.vhost);
        }
        Some(_) => return Err(Reason::Unrecognized),
        None => {}
    }
    let line = match bare_request(scan) {
        Some(line) => line,
        None => read_request(scan)?,
    };
    request.set_request_line(line);
    read_status_and_size(scan, request);
    Ok(())
}

/// Some formats put the site, the client or the status between the time and the request.
fn word_before_request<'a>(scan: &mut Scan<'a>) -> Option<&'a str> {
    let mut ahead = *scan;
    let word = ahead.word()?.trim_matches('"');
    ahead.rest.strip_prefix('"').is_some_and(starts_request).then(|| *scan = ahead)?;
    Some(word)
}

/// With no quotes around it, as in the sample configuration of early nginx.
fn bare_request<'a>(scan: &mut Scan<'a>) -> Option<&'a str> {
    let protocol = starts_request(scan.rest).then(|| scan.rest.find(" HTTP/"))?? + 1;
    let end = protocol + scan.rest[protocol..].find(BLANKS)?;
    behind_status(&scan.rest[end..])?;
    let line = scan.take(end);
    scan.skip_blanks();
    Some(line)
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
