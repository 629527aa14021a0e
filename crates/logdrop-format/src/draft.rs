//! A request in the making, for formats that name their fields or put them in any order.

use crate::address::{clean_host, host_before_port};
use crate::field::{self, text};
use crate::number::{Unit, micros};
use crate::request_line::is_protocol;
use crate::time::{self, Stamp};
use crate::{Reason, Request};
use bumpalo::Bump;

/// What a field holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Slot {
    /// A whole time, or the clock time that goes with `Date`.
    Time,
    Date,
    Client,
    /// A client that always has its port behind it.
    ClientAndPort,
    Ident,
    User,
    RequestLine,
    Method,
    /// With or without its query.
    Url,
    Query,
    Protocol,
    Status,
    Bytes,
    Referrer,
    Agent,
    Vhost,
    Forwarded,
    Duration,
    Cache,
    Mime,
    Tls,
}

const SLOTS: usize = Slot::Tls as usize + 1;

/// What a field holds, and how it ranks among other fields that hold the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Source {
    pub slot: Slot,
    rank: u8,
    unit: Unit,
}

impl Slot {
    /// The field that holds exactly what the column means.
    pub const fn best(self) -> Source {
        Source { slot: self, rank: 3, unit: Unit::Unknown }
    }

    pub const fn second(self) -> Source {
        Source { rank: 2, ..self.best() }
    }

    pub const fn last_resort(self) -> Source {
        Source { rank: 1, ..self.best() }
    }
}

impl Source {
    /// The finer the unit, the better the field.
    pub const fn duration(unit: Unit) -> Self {
        let rank = match unit {
            Unit::Unknown => 1,
            Unit::Seconds | Unit::ByDecimalPoint => 2,
            Unit::Millis => 3,
            Unit::Micros | Unit::Nanos => 4,
        };
        Self { slot: Slot::Duration, rank, unit }
    }
}

#[derive(Default)]
pub(crate) struct Draft<'a> {
    /// Empty for null.
    values: [&'a str; SLOTS],
    /// Of the field that gave each value.
    ranks: [u8; SLOTS],
    /// A bit for each slot that the line has a field for, even a null one.
    offered: u32,
    pub unit: Unit,
}

impl<'a> Draft<'a> {
    /// Keeps the value of the best field that is not null, and among equals the first.
    pub fn offer(&mut self, source: Source, value: &'a str) {
        let index = source.slot as usize;
        self.offered |= 1 << index;
        if source.rank > self.ranks[index] && text(value).is_some() {
            (self.values[index], self.ranks[index]) = (value, source.rank);
            if source.slot == Slot::Duration {
                self.unit = source.unit;
            }
        }
    }

    pub fn get(&self, slot: Slot) -> &'a str {
        self.values[slot as usize]
    }

    /// pandas and spreadsheets write `200.0` in a column that has a null.
    fn whole_number(&self, slot: Slot) -> &'a str {
        self.get(slot).strip_suffix(".0").unwrap_or(self.get(slot))
    }

    pub fn set(&mut self, slot: Slot, value: &'a str) {
        self.values[slot as usize] = value;
    }

    pub fn has(&self, slot: Slot) -> bool {
        self.offered & (1 << slot as usize) != 0
    }

    /// Whether the fields are those of an HTTP request. Many other records have a `path`, a
    /// `status` or a `method`, but seldom with these values or two at once.
    pub fn is_request(&self) -> bool {
        let target = [Slot::Url, Slot::RequestLine].map(|slot| self.get(slot));
        let signs = [
            self.has(Slot::Method) || self.has(Slot::RequestLine),
            self.has(Slot::Url) && (target[0].is_empty() || target[0].contains(['/', '*', ':'])),
            field::status(self.whole_number(Slot::Status)).is_some(),
            self.has(Slot::Client) && target.iter().any(|target| target.contains('/')),
            target[1].contains(" HTTP/"),
        ];
        signs.into_iter().filter(|&sign| sign).count() >= 2
    }

    pub fn stamp(&self) -> Result<Stamp, Reason> {
        self.stamp_on(self.get(Slot::Date))
    }

    pub fn stamp_on(&self, date: &str) -> Result<Stamp, Reason> {
        match (date, self.get(Slot::Time)) {
            ("", "") => Err(Reason::NoTime),
            (date, time) => time::any(time)
                .or_else(|| time::in_two_parts(date, time))
                .or_else(|| time::any(date))
                .ok_or(Reason::BadTime),
        }
    }

    pub fn finish(&self, stamp: Stamp, arena: &'a Bump) -> Result<Request<'a>, Reason> {
        let get = |slot| text(self.get(slot));
        let mut request = Request {
            host: clean_host(self.get(Slot::Client))
                .or_else(|| host_before_port(self.get(Slot::ClientAndPort)))
                .or_else(|| {
                    clean_host(self.get(Slot::Forwarded)).filter(|_| !self.has(Slot::Client))
                }),
            ident: get(Slot::Ident),
            user: get(Slot::User).filter(|&user| user != "\"\""),
            status: match self.whole_number(Slot::Status) {
                "" | "-1" => None,
                // Fewer digits are a status that was cut off, or a field that is something else.
                status if status.len() < 3 && status != "0" => return Err(Reason::BadStatus),
                status => Some(field::status(status).ok_or(Reason::BadStatus)?),
            },
            bytes: field::size(self.whole_number(Slot::Bytes)),
            referrer: get(Slot::Referrer),
            agent: get(Slot::Agent),
            vhost: clean_host(self.get(Slot::Vhost)),
            forwarded_for: get(Slot::Forwarded),
            duration_us: micros(self.get(Slot::Duration), self.unit),
            cache: get(Slot::Cache),
            mime: field::mime(self.get(Slot::Mime)),
            tls: field::tls(self.get(Slot::Tls)),
            ..stamp.request()
        };
        self.finish_request_line(&mut request, arena);
        Ok(request)
    }

    fn finish_request_line(&self, request: &mut Request<'a>, arena: &'a Bump) {
        let line = self.get(Slot::RequestLine);
        request.set_request_line(line);
        if request.method.is_some() {
            return;
        }
        // Logstash and GoAccess also say "request" for the URL alone.
        let is_url = line.starts_with('/') || line.starts_with("http");
        let path = text(self.get(Slot::Url)).unwrap_or(if is_url { line } else { "" });
        let query = self.get(Slot::Query);
        let url = if path.is_empty() || query.is_empty() || path.contains('?') {
            path
        } else {
            field::joined(&[path, "?", query.strip_prefix('?').unwrap_or(query)], arena)
        };
        let protocol = match self.get(Slot::Protocol) {
            name if is_protocol(name) => name,
            version @ ("0.9" | "1.0" | "1.1" | "2" | "2.0" | "3" | "3.0") => {
                field::joined(&["HTTP/", version], arena)
            }
            _ => "",
        };
        request.set_request_parts(self.get(Slot::Method), url, protocol);
    }
}
