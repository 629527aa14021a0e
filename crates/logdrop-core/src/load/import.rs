//! Takes back rows that were exported.

use super::Log;
use super::block::ParsedBlock;
use super::loader::why_no_requests;
use crate::query::clock::MILLIS_RANGE;
use crate::table::Builder;
use logdrop_batch::{Array, Batch, Cell};
use logdrop_format::{Reason, Request};
use logdrop_input::Place;
use logdrop_message::Message;

/// One file of a log, given as batches whose columns have logdrop's names. Missing ones are null.
pub struct Import {
    log: Log,
    file: usize,
    builder: Builder,
}

impl Import {
    pub fn new(log: &Log, name: &str, format: &'static str) -> Self {
        let file = log.add_file((log.next_load(), Place { input: 0, member: 0 }), name, format);
        Self { log: log.clone(), file, builder: Builder::default() }
    }

    /// A row counts as a line, and is rejected if it has no `time`.
    pub fn push(&mut self, batch: &Batch) {
        let [time, offset, status, bytes, duration] =
            ["time", "offset_minutes", "status", "bytes", "duration_ms"].map(|n| batch.column(n));
        let [host, ident, user, method, url, protocol, referrer] =
            ["host", "ident", "user", "method", "url", "protocol", "referrer"]
                .map(|name| batch.column(name));
        let [agent, vhost, forwarded_for, cache, mime, tls] =
            ["agent", "vhost", "forwarded_for", "cache", "mime", "tls"].map(|n| batch.column(n));
        let mut block = ParsedBlock { lines: batch.rows() as u64, ..ParsedBlock::default() };
        for row in 0..batch.rows() {
            let Some(time) = integer(time, row).filter(|time| MILLIS_RANGE.contains(time)) else {
                block.reject(row as u64, text(url, row).unwrap_or_default(), Reason::NoTime);
                continue;
            };
            let offset = integer(offset, row).filter(|minutes| minutes.unsigned_abs() < 1440);
            let request = Request {
                time,
                offset_minutes: offset.unwrap_or(0) as i16,
                host: text(host, row),
                ident: text(ident, row),
                user: text(user, row),
                method: text(method, row),
                url: text(url, row),
                protocol: text(protocol, row),
                status: integer(status, row).and_then(|status| status.try_into().ok()),
                bytes: integer(bytes, row).and_then(|bytes| bytes.try_into().ok()),
                referrer: text(referrer, row),
                agent: text(agent, row),
                vhost: text(vhost, row),
                forwarded_for: text(forwarded_for, row),
                duration_us: micros(duration, row).and_then(|micros| micros.try_into().ok()),
                cache: text(cache, row),
                mime: text(mime, row),
                tls: text(tls, row),
            };
            self.builder.push(&self.log.dictionaries, &request, row as u32);
        }
        (block.segments, block.fingerprint) = self.builder.finish();
        self.log.commit(self.file, block, true);
    }

    pub fn warn(&self, warning: Message) {
        self.log.update_file(self.file, |file| file.warnings.push(warning));
    }

    /// `problem` is why the file was not read to its end.
    pub fn finish(self, problem: Option<Message>) {
        self.log.update_file(self.file, |file| {
            let complete = problem.is_none();
            let problem = problem.or_else(|| why_no_requests(file, ""));
            file.close(complete, problem);
        });
    }
}

fn text(array: Option<&Array>, row: usize) -> Option<&str> {
    match array?.get(row) {
        Cell::Text(text) => Some(text),
        _ => None,
    }
}

fn integer(array: Option<&Array>, row: usize) -> Option<i64> {
    match array?.get(row) {
        Cell::Integer(value) | Cell::Timestamp(value) => Some(value),
        _ => None,
    }
}

fn micros(millis: Option<&Array>, row: usize) -> Option<i64> {
    match millis?.get(row) {
        Cell::Float(millis) if millis.is_finite() => Some((millis * 1000.0).round() as i64),
        Cell::Integer(millis) => millis.checked_mul(1000),
        _ => None,
    }
}
