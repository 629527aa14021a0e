//! The codes with which Compose, `grep` and development servers colour a line.
//!
//! A code inside a URL or an agent is the client's text, so codes are removed only from a line
//! that begins or ends with one, or that makes no sense with them.

use crate::scan::Scan;
use bumpalo::Bump;
use bumpalo::collections::String;

const START: &str = "\u{1b}[";

pub(super) fn is_framed(line: &str) -> bool {
    let ends_with_code = || {
        let parameters = line.strip_suffix(['m', 'K'])?;
        Some(parameters.trim_end_matches(|c: char| c.is_ascii_digit() || c == ';').ends_with(START))
    };
    line.starts_with(START) || ends_with_code() == Some(true)
}

pub(crate) fn is_coloured(line: &str) -> bool {
    line.contains(START)
}

pub(crate) fn removed<'a>(line: &'a str, arena: &'a Bump) -> &'a str {
    let mut plain = String::with_capacity_in(line.len(), arena);
    let mut parts = line.split(START);
    plain.push_str(parts.next().unwrap_or_default());
    for part in parts {
        let mut code = Scan::new(part);
        code.take_while(|byte| byte.is_ascii_digit() || byte == b';' || byte == b'?');
        let text = code.rest.strip_prefix(|last: char| last.is_ascii_alphabetic());
        plain.push_str(text.unwrap_or(code.rest));
    }
    plain.into_bump_str()
}
