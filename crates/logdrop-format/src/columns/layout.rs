//! The columns of a table, and how a row fills them.

use super::agent;
use super::split::{Separator, cells};
use crate::address::is_address;
use crate::draft::{Draft, Slot, Source};
use crate::field::is_digits;
use crate::kind::Kind;
use crate::line::Outcome;
use crate::time::{self, Stamp};
use crate::{Reason, names};
use bumpalo::Bump;
use std::sync::LazyLock;

/// Bounds the work on one row.
const MOST_COLUMNS: usize = 256;

const IIS: &str = "date time s-ip cs-method cs-uri-stem cs-uri-query s-port cs-username c-ip \
    cs(User-Agent) cs(Referer) sc-status sc-substatus sc-win32-status time-taken";
const IIS_7: &str = "date time s-ip cs-method cs-uri-stem cs-uri-query s-port cs-username c-ip \
    cs(User-Agent) sc-status sc-substatus sc-win32-status time-taken";
const CLOUDFRONT: &str = "date time x-edge-location sc-bytes c-ip cs-method cs(Host) cs-uri-stem \
    sc-status cs(Referer) cs(User-Agent) cs-uri-query cs(Cookie) x-edge-result-type \
    x-edge-request-id x-host-header cs-protocol cs-bytes time-taken x-forwarded-for ssl-protocol \
    ssl-cipher x-edge-response-result-type cs-protocol-version fle-status fle-encrypted-fields \
    c-port time-to-first-byte x-edge-detailed-result-type sc-content-type sc-content-len \
    sc-range-start sc-range-end";
const CLOUD_STORAGE: &str = "time_micros,c_ip,c_ip_type,c_ip_region,cs_method,cs_uri,sc_status,\
    cs_bytes,sc_bytes,time_taken_micros,cs_host,cs_referer,cs_user_agent,s_request_id,\
    cs_operation,cs_bucket,cs_object";

/// What each server writes unless told otherwise, for rows that have lost their header.
static DEFAULTS: LazyLock<[Layout; 4]> = LazyLock::new(|| {
    [
        Layout::w3c(IIS),
        Layout::w3c(IIS_7),
        Layout::w3c(CLOUDFRONT),
        Layout::cloud_storage(CLOUD_STORAGE),
    ]
});

#[derive(Debug)]
pub(super) struct Layout {
    kind: Kind,
    columns: Vec<Option<Source>>,
    /// The ways to split a row, to be tried in order.
    separators: &'static [Separator],
}

impl Layout {
    pub fn w3c(names: &str) -> Self {
        let columns =
            names.split_ascii_whitespace().take(MOST_COLUMNS).map(names::source_of).collect();
        let kind = if names.contains("x-edge-") { Kind::CloudFront } else { Kind::W3c };
        Self {
            kind,
            columns,
            separators: &[Separator::Tab, Separator::BlanksOutsideQuotes, Separator::Blanks],
        }
    }

    pub fn cloud_storage(header: &str) -> Self {
        let columns =
            header.split([',', ';', '\t']).take(MOST_COLUMNS).map(names::source_of).collect();
        let separators = match header {
            _ if header.contains(';') => &[Separator::Csv(b';')],
            _ if header.contains('\t') => &[Separator::Csv(b'\t')],
            _ => &[Separator::Csv(b',')],
        };
        Self { kind: Kind::CloudStorage, columns, separators }
    }

    /// `None` if the line has another number of columns, or nothing like a time in its place.
    pub fn parse<'a>(
        &self,
        line: &'a str,
        date: Option<&str>,
        arena: &'a Bump,
    ) -> Option<Outcome<'a>> {
        let draft = self.fill(line, arena)?;
        let (day, clock) = (draft.get(Slot::Date), draft.get(Slot::Time));
        let stamp = match (day, clock) {
            ("", _) => draft.stamp_on(date.filter(|_| !draft.has(Slot::Date)).unwrap_or_default()),
            (_, "") => draft.stamp(),
            // Strictly so, since a prefix in front of a short row can make up the columns.
            _ => time::in_two_parts(day, clock).ok_or(Reason::BadTime),
        };
        (stamp != Err(Reason::BadTime) || is_numeric(clock))
            .then(|| self.finish(draft, stamp, arena))
    }

    /// Reads a row with no header only if it fits a default in every column that has a shape.
    pub fn parse_by_defaults<'a>(line: &'a str, arena: &'a Bump) -> Option<Outcome<'a>> {
        let start = line.as_bytes().get(..11)?;
        let candidates = match start {
            [.., b'-', _, _, b' ' | b'\t'] => &DEFAULTS[..3],
            _ if start[1..].iter().all(u8::is_ascii_digit) => &DEFAULTS[3..],
            _ => return None,
        };
        candidates.iter().find_map(|layout| {
            let draft = layout.fill(line, arena)?;
            let fits = is_address(draft.get(Slot::Client))
                && draft.get(Slot::Url).starts_with(['/', '*'])
                && draft.get(Slot::Status).len() == 3
                && (layout.kind != Kind::W3c || has_iis_shape(line));
            let stamp = draft.stamp();
            fits.then(|| layout.finish(draft, stamp, arena)).filter(Result::is_ok)
        })
    }

    fn fill<'a>(&self, line: &'a str, arena: &'a Bump) -> Option<Draft<'a>> {
        self.separators.iter().find_map(|&separator| {
            let mut draft = Draft::default();
            let mut cells = cells(line, separator, arena);
            for column in &self.columns {
                let cell = cells.next()?;
                column.inspect(|&source| draft.offer(source, cell.trim_ascii()));
            }
            cells.next().is_none().then_some(draft)
        })
    }

    fn finish<'a>(
        &self,
        mut draft: Draft<'a>,
        stamp: Result<Stamp, Reason>,
        arena: &'a Bump,
    ) -> Outcome<'a> {
        if !draft.is_request() {
            return Err(Reason::NotARequest);
        }
        let agent = draft.get(Slot::Agent);
        match self.kind {
            Kind::CloudFront => decode_cloudfront(&mut draft, arena),
            Kind::W3c => {
                draft.set(Slot::Agent, agent::plus_decoded(agent, arena));
                draft.set(Slot::Forwarded, agent::plus_decoded(draft.get(Slot::Forwarded), arena));
            }
            _ => {}
        }
        Ok((self.kind, draft.finish(stamp?, arena)?))
    }
}

pub(crate) fn decode_cloudfront<'a>(draft: &mut Draft<'a>, arena: &'a Bump) {
    for slot in [Slot::Agent, Slot::Forwarded, Slot::Mime] {
        draft.set(slot, agent::percent_decoded(draft.get(slot), arena));
    }
}

fn is_numeric(time: &str) -> bool {
    time.bytes().all(|byte| byte.is_ascii_digit() || b":.".contains(&byte))
}

/// The server's address and port stand in their places, and three numbers behind the status.
fn has_iis_shape(line: &str) -> bool {
    let words = || line.split_ascii_whitespace();
    words().nth(2).is_some_and(is_address)
        && words().nth(6).is_some_and(is_digits)
        && words().rev().take(4).all(is_digits)
        && !words().nth_back(4).is_some_and(is_digits)
}
