//! Collects requests into segments. One thread reuses it for all its blocks.

use super::recent::Recent;
use super::{Dictionaries, Packed, Segment, TextField};
use logdrop_format::Request;

/// A column that is only written where it differs from a usual value.
#[derive(Default)]
struct Sparse<T, const USUAL: i8>(Vec<T>);

impl<T: Copy + Ord + Into<i64> + TryFrom<i8> + Default, const USUAL: i8> Sparse<T, USUAL> {
    #[inline(always)]
    fn set(&mut self, row: usize, value: T) {
        if self.0.len() < row {
            self.pad(row);
        }
        self.0.push(value);
    }

    #[inline(never)]
    fn pad(&mut self, rows: usize) {
        self.0.resize(rows, T::try_from(USUAL).unwrap_or_default());
    }

    fn take(&mut self, rows: usize) -> Packed {
        if self.0.is_empty() {
            return Packed::constant(USUAL.into());
        }
        self.pad(rows);
        take(&mut self.0)
    }
}

fn take<T: Copy + Ord + Into<i64>>(values: &mut Vec<T>) -> Packed {
    let packed = Packed::new(values);
    values.clear();
    packed
}

#[derive(Default)]
struct TextColumn {
    ids: Sparse<u32, 0>,
    recent: Recent,
    is_dropped: bool,
}

/// It remembers ids, so it must always be given the same dictionaries.
#[derive(Default)]
pub(crate) struct Builder {
    texts: [TextColumn; TextField::COUNT],
    seconds: Vec<i64>,
    millis: Sparse<i32, 0>,
    offsets: Vec<i32>,
    statuses: Vec<i32>,
    sizes: Vec<i64>,
    durations: Sparse<i64, -1>,
    line_gaps: Sparse<i32, 0>,
    segments: Vec<Segment>,
    fingerprint: u64,
}

impl Builder {
    /// Stores null in every other text field.
    pub fn keep_only(&mut self, fields: &[TextField]) {
        for (index, column) in self.texts.iter_mut().enumerate() {
            column.is_dropped = !fields.iter().any(|&field| field as usize == index);
        }
    }

    /// `line` counts from 0 in the block.
    #[inline(always)]
    pub fn push(&mut self, dictionaries: &Dictionaries, request: &Request, line: u32) {
        use TextField::*;
        let row = self.seconds.len();
        let host = self.set_text(dictionaries, Host, row, request.host);
        let url = self.set_text(dictionaries, Url, row, request.url);
        self.set_text(dictionaries, Method, row, request.method);
        self.set_text(dictionaries, Protocol, row, request.protocol);
        self.set_text(dictionaries, Referrer, row, request.referrer);
        self.set_text(dictionaries, Agent, row, request.agent);
        self.set_rare_text(dictionaries, Ident, row, request.ident);
        self.set_rare_text(dictionaries, User, row, request.user);
        self.set_rare_text(dictionaries, Vhost, row, request.vhost);
        self.set_rare_text(dictionaries, ForwardedFor, row, request.forwarded_for);
        self.set_rare_text(dictionaries, Cache, row, request.cache);
        self.set_rare_text(dictionaries, Mime, row, request.mime);
        self.set_rare_text(dictionaries, Tls, row, request.tls);

        let seconds = request.time.div_euclid(1000);
        let status = request.status.map_or(-1, i32::from);
        let size = request.bytes.map_or(-1, |size| size as i64);
        self.seconds.push(seconds);
        self.offsets.push(request.offset_minutes.into());
        self.statuses.push(status);
        self.sizes.push(size);
        if request.time != seconds * 1000 {
            self.millis.set(row, (request.time - seconds * 1000) as i32);
        }
        if let Some(duration) = request.duration_us {
            self.durations.set(row, duration as i64);
        }
        if line as usize != row {
            self.line_gaps.set(row, line as i32 - row as i32);
        }

        let ids = u64::from(host) << 32 | u64::from(url);
        let outcome = (size as u64) << 16 ^ status as u64;
        let mixed = mix(mix(mix(request.time as u64) ^ ids) ^ outcome);
        self.fingerprint = self.fingerprint.wrapping_add(mixed);
        if row + 1 == Segment::MAX_ROWS {
            self.seal();
        }
    }

    #[inline(always)]
    fn set_text(
        &mut self,
        dictionaries: &Dictionaries,
        field: TextField,
        row: usize,
        text: Option<&str>,
    ) -> u32 {
        let column = &mut self.texts[field as usize];
        let Some(text) = text.filter(|_| !column.is_dropped) else { return 0 };
        let id = column.recent.intern(dictionaries.of(field), text);
        column.ids.set(row, id);
        id
    }

    #[inline(always)]
    fn set_rare_text(
        &mut self,
        all: &Dictionaries,
        field: TextField,
        row: usize,
        text: Option<&str>,
    ) {
        #[inline(never)]
        fn set(this: &mut Builder, all: &Dictionaries, field: TextField, row: usize, text: &str) {
            this.set_text(all, field, row, Some(text));
        }
        if let Some(text) = text {
            set(self, all, field, row, text);
        }
    }

    #[inline(never)]
    fn seal(&mut self) {
        let rows = self.seconds.len();
        if rows == 0 {
            return;
        }
        let texts = self.texts.each_mut().map(|column| column.ids.take(rows));
        let numbers = [
            take(&mut self.seconds),
            self.millis.take(rows),
            take(&mut self.offsets),
            take(&mut self.statuses),
            take(&mut self.sizes),
            self.durations.take(rows),
            self.line_gaps.take(rows),
        ];
        self.segments.push(Segment { rows, texts, numbers });
    }

    /// The segments since the last call, and a sum over their rows that tells equal contents.
    pub fn finish(&mut self) -> (Vec<Segment>, u64) {
        self.seal();
        (std::mem::take(&mut self.segments), std::mem::take(&mut self.fingerprint))
    }
}

#[inline(always)]
fn mix(value: u64) -> u64 {
    let product = value.wrapping_mul(0x9E37_79B9_7F4A_7C15);
    product ^ product >> 32
}
