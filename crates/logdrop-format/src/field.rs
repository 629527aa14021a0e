//! The rules that give a column its value, whatever the format.

use bumpalo::Bump;
use bumpalo::collections::String;

/// Empty text and a dash are null.
#[inline]
pub(crate) fn text(field: &str) -> Option<&str> {
    (!matches!(field.as_bytes(), b"" | b"-")).then_some(field)
}

/// Text with `\"` and `\\` unescaped. Every other escape stays as logged.
pub(crate) fn unescaped<'a>(field: &'a str, arena: &'a Bump) -> Option<&'a str> {
    if memchr::memchr(b'\\', field.as_bytes()).is_none() {
        return text(field);
    }
    let mut plain = String::with_capacity_in(field.len(), arena);
    let mut rest = field;
    while let Some((before, after)) = rest.split_once('\\') {
        plain.push_str(before);
        let (kept, tail) =
            if after.starts_with(['"', '\\']) { after.split_at(1) } else { ("\\", after) };
        plain.push_str(kept);
        rest = tail;
    }
    plain.push_str(rest);
    Some(plain.into_bump_str())
}

pub(crate) fn is_digits(field: &str) -> bool {
    !field.is_empty() && field.bytes().all(|byte| byte.is_ascii_digit())
}

/// A size that is negative, not a number or past 63 bits is null.
#[inline]
pub(crate) fn size(field: &str) -> Option<u64> {
    field.parse::<i64>().ok().and_then(|size| u64::try_from(size).ok())
}

/// One to three digits.
#[inline]
pub(crate) fn status(field: &str) -> Option<u16> {
    (field.len() <= 3 && is_digits(field)).then(|| field.parse().ok())?
}
