//! Gives back the spaces that a server took out of a header to keep it in one column.

use bumpalo::Bump;
use bumpalo::collections::{String, Vec};

/// IIS writes a space as `+`. The one before a crawler's address, as in `(+http://`, is real.
pub(super) fn plus_decoded<'a>(value: &'a str, arena: &'a Bump) -> &'a str {
    if value.contains(' ') || !value.contains('+') {
        return value;
    }
    let mut plain = String::with_capacity_in(value.len(), arena);
    for (index, part) in value.split('+').enumerate() {
        if index > 0 {
            let is_real = part.starts_with("http") && plain.ends_with([' ', '(']);
            plain.push(if is_real { '+' } else { ' ' });
        }
        plain.push_str(part);
    }
    plain.into_bump_str()
}

/// CloudFront writes a space as `%20`, and in older logs as `%2520`.
pub(super) fn percent_decoded<'a>(value: &'a str, arena: &'a Bump) -> &'a str {
    if !value.contains('%') {
        return value;
    }
    let mut plain = Vec::with_capacity_in(value.len(), arena);
    let mut rest = value.as_bytes();
    while let [first, tail @ ..] = rest {
        let (byte, length) = match (first, tail) {
            (b'%', [b'2', b'5', b'2', b'0', ..]) => (b' ', 5),
            (b'%', &[high, low, ..]) => printable(high, low).map_or((b'%', 1), |byte| (byte, 3)),
            _ => (*first, 1),
        };
        plain.push(byte);
        rest = &rest[length..];
    }
    str::from_utf8(plain.into_bump_slice()).unwrap_or(value)
}

fn printable(high: u8, low: u8) -> Option<u8> {
    let digit = |byte: u8| char::from(byte).to_digit(16);
    Some((digit(high)? * 16 + digit(low)?) as u8).filter(|byte| (b' '..=b'~').contains(byte))
}
