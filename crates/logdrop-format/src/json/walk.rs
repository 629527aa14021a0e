//! Walks the values of one JSON object without building it.
//!
//! A library would refuse the `\x22` that nginx and Apache write into JSON unless told otherwise,
//! and would unescape the many values that nobody asks for.

use crate::names::Name;
use bumpalo::Bump;
use bumpalo::collections::String;

const DEEPEST: u32 = 32;

/// A string, a number or a word, still escaped. `null` is empty.
#[derive(Clone, Copy)]
pub(crate) struct Value<'a> {
    raw: &'a str,
    is_escaped: bool,
}

impl<'a> Value<'a> {
    #[inline]
    pub fn text(self, arena: &'a Bump) -> &'a str {
        if self.is_escaped { unescaped(self.raw, arena) } else { self.raw }
    }
}

/// Calls `visit` with each value and its name; of an array, with the first. `None` unless `line`
/// is one whole object, which may be an entry of an array.
pub(crate) fn walk<'a>(line: &'a str, visit: impl FnMut(&[u8], Value<'a>)) -> Option<()> {
    let text = line.strip_prefix('[').unwrap_or(line);
    let mut walker = Walker { text, at: 0, visit };
    walker.expect(b'{')?;
    walker.object(Some(&Name::EMPTY), 0)?;
    matches!(text[walker.at..].trim_ascii(), "" | "," | "]").then_some(())
}

/// Objects that log shippers put around a record. They add nothing to the names inside.
fn is_envelope(name: &Name) -> bool {
    matches!(
        name.as_bytes(),
        b"fields" | b"nginx" | b"access" | b"source" | b"jsonpayload" | b"message" | b"log"
    )
}

struct Walker<'a, F> {
    text: &'a str,
    at: usize,
    visit: F,
}

impl<'a, F: FnMut(&[u8], Value<'a>)> Walker<'a, F> {
    /// The next byte that is not white space.
    #[inline]
    fn peek(&mut self) -> Option<u8> {
        loop {
            match *self.text.as_bytes().get(self.at)? {
                b' ' | b'\t' | b'\n' | b'\r' => self.at += 1,
                byte => return Some(byte),
            }
        }
    }

    #[inline]
    fn expect(&mut self, byte: u8) -> Option<()> {
        (self.peek()? == byte).then(|| self.at += 1)
    }

    /// Behind the opening brace. Values with no `parent` are checked and not visited.
    fn object(&mut self, parent: Option<&Name>, depth: u32) -> Option<()> {
        while self.expect(b'}').is_none() {
            self.expect(b'"')?;
            let key = self.string()?.raw;
            self.expect(b':')?;
            self.value(parent.and_then(|parent| parent.join(key)).as_ref(), depth)?;
            if self.peek()? != b'}' {
                self.expect(b',')?;
            }
        }
        Some(())
    }

    fn array(&mut self, mut name: Option<&Name>, depth: u32) -> Option<()> {
        while self.expect(b']').is_none() {
            self.value(name.take(), depth)?;
            if self.peek()? != b']' {
                self.expect(b',')?;
            }
        }
        Some(())
    }

    #[inline]
    fn value(&mut self, name: Option<&Name>, depth: u32) -> Option<()> {
        let first = self.peek()?;
        let value = match first {
            b'{' | b'[' if depth == DEEPEST => return None,
            b'{' => {
                self.at += 1;
                let parent = name.map(|name| if is_envelope(name) { &Name::EMPTY } else { name });
                return self.object(parent, depth + 1);
            }
            b'[' => {
                self.at += 1;
                return self.array(name, depth + 1);
            }
            b'"' => {
                self.at += 1;
                self.string()?
            }
            _ => self.bare()?,
        };
        if let Some(name) = name {
            (self.visit)(name.as_bytes(), value);
        }
        Some(())
    }

    /// Behind the opening quote.
    #[inline]
    fn string(&mut self) -> Option<Value<'a>> {
        let (start, bytes) = (self.at, self.text.as_bytes());
        let mut is_escaped = false;
        loop {
            self.at += memchr::memchr2(b'"', b'\\', bytes.get(self.at..)?)?;
            if bytes[self.at] == b'"' {
                self.at += 1;
                return Some(Value { raw: &self.text[start..self.at - 1], is_escaped });
            }
            is_escaped = true;
            self.at += 2;
        }
    }

    /// nginx writes a dash or nothing where a number without quotes has no value.
    fn bare(&mut self) -> Option<Value<'a>> {
        let rest = &self.text[self.at..];
        let length =
            rest.bytes().position(|byte| matches!(byte, b',' | b'}' | b']' | b'"' | b'{'))?;
        self.at += length;
        let raw = rest[..length].trim_ascii_end();
        Some(Value { raw: if raw == "null" { "" } else { raw }, is_escaped: false })
    }
}

/// An escape that JSON does not know stays as logged.
pub(crate) fn unescaped<'a>(raw: &'a str, arena: &'a Bump) -> &'a str {
    let mut plain = String::with_capacity_in(raw.len(), arena);
    let mut rest = raw;
    while let Some((before, after)) = rest.split_once('\\') {
        plain.push_str(before);
        let (letter, length) = match after.as_bytes().first() {
            Some(&byte @ (b'"' | b'\\' | b'/')) => (char::from(byte), 1),
            Some(b'n') => ('\n', 1),
            Some(b'r') => ('\r', 1),
            Some(b't') => ('\t', 1),
            Some(b'b') => ('\u{8}', 1),
            Some(b'f') => ('\u{c}', 1),
            _ => code_point(after).unwrap_or(('\\', 0)),
        };
        plain.push(letter);
        rest = &after[length..];
    }
    plain.push_str(rest);
    plain.into_bump_str()
}

/// The character of `u00e9` or of a surrogate pair, and the bytes that it took.
fn code_point(text: &str) -> Option<(char, usize)> {
    let unit = |text: &str| u16::from_str_radix(text.strip_prefix('u')?.get(..4)?, 16).ok();
    let first = unit(text)?;
    let second = text[5..].strip_prefix('\\').and_then(unit);
    let letter = char::decode_utf16([Some(first), second].into_iter().flatten()).next()?;
    let letter = letter.unwrap_or(char::REPLACEMENT_CHARACTER);
    Some((letter, if letter.len_utf16() == 2 { 11 } else { 5 }))
}
