//! Collects requests into segments. One thread reuses it for all its blocks.

use super::short::Short;
use super::sparse::Sparse;
use super::text_column::{Fields, TextColumn};
use super::{Dictionaries, Packed, Segment, TextField, sum_of_sizes};
use logdrop_format::Request;
use logdrop_format::fast::Line;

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
    hosts: Short<4>,
    urls: Short<8>,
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
    pub fn push(&mut self, dictionaries: &Dictionaries, request: &Request, line: u32) {
        use TextField::*;
        let row = self.seconds.len();
        let mut set = |field: TextField, text: Option<&str>| {
            if let Some(text) = text {
                self.texts[field as usize].push(dictionaries.of(field), row, text);
            }
        };
        set(Host, request.host);
        set(Ident, request.ident);
        set(User, request.user);
        set(Method, request.method);
        set(Url, request.url);
        set(Protocol, request.protocol);
        set(Referrer, request.referrer);
        set(Agent, request.agent);
        set(Vhost, request.vhost);
        set(ForwardedFor, request.forwarded_for);
        set(Cache, request.cache);
        set(Mime, request.mime);
        set(Tls, request.tls);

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
        if row + 1 == Segment::MAX_ROWS {
            self.seal();
        }
    }

    /// Like [`Self::push`] for each of `lines`, which were read from `text` and follow each other,
    /// but a column at a time. `line` is the number of the first.
    #[inline(never)]
    pub fn push_run(&mut self, dictionaries: &Dictionaries, text: &str, lines: &[Line], line: u32) {
        if self.seconds.len() + lines.len() >= Segment::MAX_ROWS {
            self.seal();
        }
        let row = self.seconds.len();
        macro_rules! push {
            ($field:ident, $place:ident, $how:ident $(, $short:expr)?) => {{
                let (dictionary, place) = (dictionaries.of(TextField::$field), |line: &Line| line.$place);
                let fields = Fields { dictionary, row, text, lines, place };
                self.texts[TextField::$field as usize].$how($($short,)? fields);
            }};
        }
        push!(Host, host, push_short, &mut self.hosts);
        push!(Url, url, push_short, &mut self.urls);
        push!(Method, method, push_repeating);
        push!(Protocol, protocol, push_repeating);
        push!(User, user, push_any);
        push!(Referrer, referrer, push_any);
        push!(Agent, agent, push_any);
        self.seconds.extend(lines.iter().map(|line| line.seconds));
        self.offsets.extend(lines.iter().map(|line| i32::from(line.offset_minutes)));
        self.statuses.extend(lines.iter().map(|line| i32::from(line.status)));
        self.sizes.extend(lines.iter().map(|line| line.bytes));
        if line as usize != row {
            self.line_gaps.add_rows(row, lines.len()).fill(line as i32 - row as i32);
        }
    }

    #[inline(never)]
    fn seal(&mut self) {
        let rows = self.seconds.len();
        if rows == 0 {
            return;
        }
        self.add_to_fingerprint(rows);
        let bytes = sum_of_sizes(self.sizes.iter().map(|&size| size.max(0) as u64));
        let texts = self.texts.each_mut().map(|column| column.ids.take(rows));
        let numbers = [
            Packed::take(&mut self.seconds),
            self.millis.take(rows),
            Packed::take(&mut self.offsets),
            Packed::take(&mut self.statuses),
            Packed::take(&mut self.sizes),
            self.durations.take(rows),
            self.line_gaps.take(rows),
        ];
        self.segments.push(Segment { rows, bytes, texts, numbers });
    }

    fn add_to_fingerprint(&mut self, rows: usize) {
        let [hosts, urls] =
            [TextField::Host, TextField::Url].map(|field| self.texts[field as usize].ids.written());
        let (seconds, sizes, statuses) =
            (&self.seconds[..rows], &self.sizes[..rows], &self.statuses[..rows]);
        let mut sum = self.fingerprint;
        for row in 0..rows {
            let id = |ids: &[u32]| u64::from(ids.get(row).copied().unwrap_or(0));
            let time = seconds[row] * 1000
                + i64::from(self.millis.written().get(row).copied().unwrap_or(0));
            let outcome = (sizes[row] as u64) << 16 ^ statuses[row] as u64;
            sum =
                sum.wrapping_add(mix(mix(mix(time as u64) ^ id(hosts) << 32 ^ id(urls)) ^ outcome));
        }
        self.fingerprint = sum;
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
