//! `str.split`.

use super::is_space;
use memchr::{memchr, memrchr};

/// `text.split(on)[index]`, without looking at more of the text than that needs.
#[inline]
pub fn field<'a>(text: &'a str, on: Option<&str>, index: i64) -> Option<&'a str> {
    let from_end = index < 0;
    let skip = usize::try_from(if from_end { !index } else { index }).ok()?;
    match on.map(|on| (on, on.as_bytes())) {
        None if from_end => text.rsplit(is_space).filter(|word| !word.is_empty()).nth(skip),
        None => text.split(is_space).filter(|word| !word.is_empty()).nth(skip),
        Some((_, &[byte])) if from_end => {
            let mut end = text.len();
            for _ in 0..skip {
                end = memrchr(byte, &text.as_bytes()[..end])?;
            }
            Some(&text[memrchr(byte, &text.as_bytes()[..end]).map_or(0, |at| at + 1)..end])
        }
        Some((_, &[byte])) => {
            let mut rest = text;
            for _ in 0..skip {
                rest = &rest[memchr(byte, rest.as_bytes())? + 1..];
            }
            Some(&rest[..memchr(byte, rest.as_bytes()).unwrap_or(rest.len())])
        }
        // A longer separator can overlap itself, and Python always cuts from the left.
        Some((on, _)) if from_end => {
            text.split(on).nth(text.matches(on).count().checked_sub(skip)?)
        }
        Some((on, _)) => text.split(on).nth(skip),
    }
}

/// `text.split(on)`.
pub fn words<'a>(text: &'a str, on: Option<&str>) -> impl Iterator<Item = &'a str> {
    let mut rest = Some(text);
    std::iter::from_fn(move || {
        let text = rest?;
        let cut = match on.map(|on| (on, on.as_bytes())) {
            Some((_, &[byte])) => {
                memchr(byte, text.as_bytes()).map(|at| (&text[..at], &text[at + 1..]))
            }
            Some((on, _)) => text.split_once(on),
            None => {
                let text = text.trim_start_matches(is_space);
                if text.is_empty() {
                    return None;
                }
                Some(text.split_once(is_space).unwrap_or((text, "")))
            }
        };
        rest = cut.map(|(_, after)| after);
        Some(cut.map_or(text, |(word, _)| word))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_index_agrees_with_the_list_that_python_gives() {
        let cases: [(&str, Option<&str>, &[&str]); 7] = [
            ("", None, &[]),
            ("", Some(" "), &[""]),
            (" a\u{a0}b\x1fc\u{200b}d\t", None, &["a", "b", "c\u{200b}d"]),
            (" a  é ", Some(" "), &["", "a", "", "é", ""]),
            ("xaaay", Some("aa"), &["x", "ay"]),
            ("1ç2ç", Some("ç"), &["1", "2", ""]),
            ("a\tb", Some(" "), &["a\tb"]),
        ];
        for (text, on, parts) in cases {
            assert_eq!(words(text, on).collect::<Vec<_>>(), parts);
            let count = parts.len() as i64;
            for index in -count..count {
                let expected = parts[index.rem_euclid(count) as usize];
                assert_eq!(field(text, on, index), Some(expected), "{text:?} {index}");
            }
            for index in [count, -count - 1, i64::MAX, i64::MIN] {
                assert_eq!(field(text, on, index), None, "{text:?} {index}");
            }
        }
    }
}
