//! The requests of one block of text.

use super::Packed;

/// A field stored as ids of a dictionary, with 0 for null.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TextField {
    Host,
    Ident,
    User,
    Method,
    Url,
    Protocol,
    Referrer,
    Agent,
    Vhost,
    ForwardedFor,
    Cache,
    Mime,
    Tls,
}

impl TextField {
    pub(crate) const COUNT: usize = Self::Tls as usize + 1;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum NumberField {
    /// Since 1970 in UTC. Most logs have whole seconds, which fit in two bytes a row.
    Seconds,
    Millis,
    OffsetMinutes,
    /// -1 is null, here and in the next two.
    Status,
    Bytes,
    DurationMicros,
    /// A row's line in its block less its row in the segment, which seldom changes.
    LineGap,
}

impl NumberField {
    pub const COUNT: usize = Self::LineGap as usize + 1;
}

pub(crate) struct Segment {
    pub rows: usize,
    pub texts: [Packed; TextField::COUNT],
    pub numbers: [Packed; NumberField::COUNT],
}

impl Segment {
    /// So that a row is a `u16`.
    pub const MAX_ROWS: usize = 1 << 16;

    pub fn text(&self, field: TextField) -> &Packed {
        &self.texts[field as usize]
    }

    pub fn number(&self, field: NumberField) -> &Packed {
        &self.numbers[field as usize]
    }
}
