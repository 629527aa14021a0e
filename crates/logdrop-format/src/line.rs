//! Finds the parser for one line.
//!
//! Every line is judged on its own, so a file may mix formats, and what a line means never depends
//! on where a block began. The strict formats are tried on the line and on what is left as each
//! prefix comes off. Common comes last, since it is tolerant enough to misread the others.

use crate::columns::{self, Header};
use crate::kind::Kind;
use crate::prefix::{self, colour};
use crate::{Reason, Request, clf, json, other, servers};
use bumpalo::Bump;

pub(crate) type Outcome<'a> = Result<(Kind, Request<'a>), Reason>;

/// What a line is.
#[allow(clippy::large_enum_variant, reason = "a box would allocate for each line")]
pub(crate) enum Line<'a> {
    Blank,
    /// A comment or a header, without its prefixes.
    Header(&'a str),
    Entry(Outcome<'a>),
}

pub(crate) fn read<'a>(line: &'a str, header: &Header, arena: &'a Bump) -> Line<'a> {
    let (innermost, first) = read_layers(line, header, arena);
    let is_whole =
        |line: &Line| matches!(line, Line::Entry(Ok((_, request))) if request.method.is_some());
    if is_whole(&first) || !colour::is_coloured(innermost) {
        return first;
    }
    let (_, plain) = read_layers(colour::removed(innermost, arena), header, arena);
    if is_whole(&plain) || matches!(first, Line::Entry(Err(_))) { plain } else { first }
}

/// The last layer that was looked at, and what the line is.
fn read_layers<'a>(line: &'a str, header: &Header, arena: &'a Bump) -> (&'a str, Line<'a>) {
    let (mut innermost, mut reason) = (line, Reason::Unrecognized);
    for text in prefix::layers(line, arena) {
        innermost = text;
        if text.is_empty() && reason == Reason::Unrecognized {
            return (text, Line::Blank);
        }
        if columns::is_header(text) {
            return (text, Line::Header(text));
        }
        if text.starts_with("message repeated ") {
            return (text, Line::Entry(Err(Reason::Repeated)));
        }
        let strict = match text.as_bytes().first() {
            // Docker's wrapper and syslog's priority would pass for a part of the first field.
            Some(b'{' | b'<') => json::parse(text, arena),
            _ => json::parse(text, arena)
                .or_else(|| header.parse(text, arena))
                .or_else(|| servers::parse(text, arena)),
        };
        match strict {
            Some(Ok(entry)) => return (text, Line::Entry(Ok(entry))),
            Some(Err(why)) => reason = reason.max(why),
            None => {}
        }
    }
    let outcome = if json::is_object(innermost) {
        Err(Reason::BadJson)
    } else {
        clf::parse(innermost, arena)
    };
    (innermost, Line::Entry(outcome.map_err(|why| blame(innermost, why.max(reason), header))))
}

fn blame(text: &str, reason: Reason, header: &Header) -> Reason {
    match reason {
        _ if other::is_error_line(text) => Reason::ErrorLine,
        Reason::Unrecognized => header.blame(text).unwrap_or(reason),
        _ => reason,
    }
}
