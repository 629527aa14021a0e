//! Finds the time, from which the rest of a line is read.

use crate::Reason;
use crate::request_line::starts_request;
use crate::scan::{BLANKS, Scan};
use crate::time::{self, Stamp};

/// What stands before the time, the time, and a cursor behind it.
type Anchor<'a> = (&'a str, Stamp, Scan<'a>);

pub(super) fn find(line: &str) -> Result<Anchor<'_>, Reason> {
    let mut anchor = in_brackets(line).or_else(|reason| before_request(line).ok_or(reason))?;
    // A logger has put its own time in front.
    if anchor.0.is_empty()
        && !anchor.2.rest.starts_with('"')
        && holds_another_request(anchor.2.rest)
    {
        anchor = in_brackets(anchor.2.rest)?;
    }
    if holds_another_request(anchor.2.rest) { Err(Reason::RunTogether) } else { Ok(anchor) }
}

fn in_brackets(line: &str) -> Result<Anchor<'_>, Reason> {
    let mut reason = Reason::Unrecognized;
    let mut passed_a_date = false;
    // A user name or an address may hold brackets too, but not without end.
    for open in memchr::memchr_iter(b'[', line.as_bytes()).take(8) {
        let mut scan = Scan::new(&line[open..]);
        let Some(text) = scan.bracketed() else { break };
        match time::written(text) {
            Some(_) if passed_a_date => return Err(Reason::RunTogether),
            // `[%t]` in Apache's format doubles the brackets.
            Some(stamp) if line[..open].ends_with('[') && scan.eat("] ") => {
                return Ok((&line[..open - 1], stamp, scan));
            }
            Some(stamp) => return Ok((&line[..open], stamp, scan)),
            None if scan.peek() == Some(b'"') && text.contains(':') => reason = Reason::BadTime,
            None => {}
        }
        // A line that was cut off inside its time, with the next line behind it.
        passed_a_date |= text.contains(" - [") && text.starts_with(|c: char| c.is_ascii_digit());
    }
    Err(reason)
}

/// A time of one or two words with no brackets, right before the request.
fn before_request(line: &str) -> Option<Anchor<'_>> {
    let (before, rest) = line.split_at(line.find('"')?);
    let before = before.strip_suffix(BLANKS).filter(|_| starts_request(&rest[1..]))?;
    before.rmatch_indices(BLANKS).take(2).find_map(|(blank, _)| {
        Some((&before[..blank], time::written(&before[blank..])?, Scan::new(rest)))
    })
}

/// Servers escape quotes, so a client cannot write this into a URL or a header.
fn holds_another_request(text: &str) -> bool {
    memchr::memchr_iter(b']', text.as_bytes()).any(|close| {
        let before = &text.as_bytes()[close.saturating_sub(40)..close];
        text[close..].strip_prefix("] \"").is_some_and(starts_request)
            && memchr::memrchr(b'[', before).is_some_and(|open| {
                time::written(&text[close - before.len() + open + 1..close]).is_some()
            })
    })
}
