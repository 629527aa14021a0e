//! A regular line, as places in the text that it was read from.

use crate::Request;

/// Where a field lies. It is null if empty, and never holds a control character.
#[derive(Clone, Copy, Debug, Default)]
pub struct Place {
    pub start: usize,
    pub len: usize,
}

impl Place {
    #[inline(always)]
    pub(super) fn between(start: usize, end: usize) -> Self {
        Self { start, len: end - start }
    }

    /// A field of one to eight bytes as a number, which no other field shares and which is not 0.
    #[inline(always)]
    pub fn word(self, text: &str) -> Option<u64> {
        let word = u64::from_le_bytes(*text.as_bytes().get(self.start..)?.first_chunk()?);
        (1..=8).contains(&self.len).then(|| word << (64 - 8 * self.len))
    }

    #[inline(always)]
    pub fn text(self, text: &str) -> Option<&str> {
        text.get(self.start..self.start + self.len).filter(|field| !field.is_empty())
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Line {
    pub host: Place,
    pub user: Place,
    pub method: Place,
    pub url: Place,
    pub protocol: Place,
    pub referrer: Place,
    pub agent: Place,
    /// Since 1970 in UTC.
    pub seconds: i64,
    /// -1 is null.
    pub bytes: i64,
    pub offset_minutes: i16,
    pub status: u16,
}

impl Line {
    pub fn request<'a>(&self, text: &'a str) -> Request<'a> {
        Request {
            time: self.seconds * 1000,
            offset_minutes: self.offset_minutes,
            host: self.host.text(text),
            user: self.user.text(text),
            method: self.method.text(text),
            url: self.url.text(text),
            protocol: self.protocol.text(text),
            status: Some(self.status),
            bytes: self.bytes.try_into().ok(),
            referrer: self.referrer.text(text),
            agent: self.agent.text(text),
            ..Request::default()
        }
    }
}
