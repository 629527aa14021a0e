//! Reads a typed date or time as the period that it names.

use crate::query::clock::{DAY, HOUR};
use logdrop_format::calendar::{days_from_civil, days_in_month};
use std::ops::RangeInclusive;

pub(super) struct Period {
    /// Since 1970: in UTC if the text has an offset, and otherwise on the clock that it is read on.
    pub millis: RangeInclusive<i64>,
    pub has_offset: bool,
}

/// ISO 8601, as far as it is given: `1995`, `1995-07`, and so on to `1995-07-01T00:00:01.250Z`.
pub(super) fn parse(text: &str) -> Option<Period> {
    let (text, offset) = split_offset(text)?;
    let mut rest = text;
    let mut parts = Vec::new();
    for (separators, digits) in [("", 4), ("-", 2), ("-", 2), ("Tt ", 2), (":", 2), (":", 2)] {
        if rest.is_empty() {
            break;
        }
        if !separators.is_empty() {
            rest = rest.strip_prefix(|sign| separators.contains(sign))?;
        }
        parts.push(number(rest.get(..digits)?)?);
        rest = &rest[digits..];
    }
    let part = |index: usize, least: i64| parts.get(index).copied().unwrap_or(least);
    let (year, month, day) = (*parts.first()? as i32, part(1, 1) as u32, part(2, 1) as u32);
    let (hour, minute, second) = (part(3, 0), part(4, 0), part(5, 0));
    let exists = (1..=12).contains(&month) && (1..=days_in_month(year, month)).contains(&day);
    if !exists || hour > 23 || minute > 59 || second > 59 {
        return None;
    }
    let days = days_from_civil(year, month, day);
    let mut start = (days * DAY + hour * HOUR + minute * 60 + second) * 1000;
    let mut length = 1000
        * match parts.len() {
            1 => (days_from_civil(year + 1, 1, 1) - days) * DAY,
            2 => i64::from(days_in_month(year, month)) * DAY,
            count => [DAY, HOUR, 60, 1][count - 3],
        };
    if !rest.is_empty() {
        let fraction = rest.strip_prefix('.').filter(|digits| number(digits).is_some())?;
        start += number(&format!("{fraction:0<3}")[..3])?;
        length = 1;
    }
    start -= offset.unwrap_or(0) * 60_000;
    Some(Period { millis: start..=start + length - 1, has_offset: offset.is_some() })
}

/// The offset is in minutes.
fn split_offset(text: &str) -> Option<(&str, Option<i64>)> {
    if let Some(text) = text.strip_suffix(['Z', 'z']) {
        return Some((text, Some(0)));
    }
    let Some(at) = text.rfind(['+', '-']).filter(|&at| at > "1995-07-01".len()) else {
        return Some((text, None));
    };
    let digits = text[at + 1..].replace(':', "");
    let minutes = match number(&digits)? {
        hours if digits.len() == 2 => hours * 60,
        both if digits.len() == 4 => both / 100 * 60 + both % 100,
        _ => return None,
    };
    Some((&text[..at], Some(if text[at..].starts_with('-') { -minutes } else { minutes })))
}

fn number(digits: &str) -> Option<i64> {
    digits.bytes().all(|byte| byte.is_ascii_digit()).then(|| digits.parse().ok())?
}
