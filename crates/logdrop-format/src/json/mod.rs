//! One JSON object a line: Caddy, Traefik, Cloudflare, Envoy, and nginx's under the usual names.
//!
//! All share one table of names. A few keys tell the server, and with it the unit of `duration`.

pub(crate) mod walk;

use crate::address::is_address;
use crate::columns::decode_cloudfront;
use crate::draft::{Draft, Slot};
use crate::kind::Kind;
use crate::line::Outcome;
use crate::number::{Unit, scaled};
use crate::{Reason, names, time};
use bumpalo::Bump;
use walk::Value;

pub(crate) fn is_object(line: &str) -> bool {
    line.starts_with('{') || line.starts_with("[{")
}

#[derive(Default)]
struct Record<'a> {
    draft: Draft<'a>,
    server: Option<Kind>,
    /// To nginx the site, and to Fluentd and our own export the client.
    host: &'a str,
    names_its_site: bool,
    logger: &'a str,
    /// Cloudflare gives no duration, but both ends of it.
    end_time: &'a str,
}

/// `None` if the line is not JSON.
pub(crate) fn parse<'a>(line: &'a str, arena: &'a Bump) -> Option<Outcome<'a>> {
    // Docker's wrapper is only peeled, which saves a walk. Caddy's console lines end in an object.
    let is_docker =
        line.strip_prefix("{\"log\":").is_some_and(|rest| rest.trim_ascii_start().starts_with('"'));
    if is_docker || !(is_object(line) || line.ends_with('}')) {
        return None;
    }
    let mut record = Record::default();
    let object = if is_object(line) { line } else { record.read_console_head(line)? };
    Some(match walk::walk(object, |name, value| record.read(name, value, arena)) {
        Some(()) => record.finish(arena),
        None => Err(Reason::BadJson),
    })
}

impl<'a> Record<'a> {
    /// On a terminal Caddy writes `time level logger message {object}`, with tabs between.
    fn read_console_head(&mut self, line: &'a str) -> Option<&'a str> {
        let mut parts = line.splitn(5, '\t');
        let time = parts.next().filter(|time| time::any(time).is_some())?;
        self.draft.offer(Slot::Time.best(), time);
        self.logger = parts.nth(1)?;
        parts.nth(1).filter(|object| is_object(object))
    }

    #[inline]
    fn read(&mut self, name: &[u8], value: Value<'a>, arena: &'a Bump) {
        match name {
            b"host" => return self.host = value.text(arena),
            b"logger" => self.logger = value.text(arena),
            b"vhost" | b"ident" => self.names_its_site = true,
            b"requestremoteip" | b"requestremoteaddr" => self.server = Some(Kind::Caddy),
            b"downstreamstatus" | b"startutc" | b"startlocal" => {
                self.server = Some(Kind::TraefikJson)
            }
            b"edgestarttimestamp" | b"edgeresponsestatus" => self.server = Some(Kind::Cloudflare),
            b"edgeendtimestamp" => self.end_time = value.text(arena),
            b"responseflags" => self.server = Some(Kind::Envoy),
            b"xedgelocation" | b"xedgeresulttype" => self.server = Some(Kind::CloudFront),
            _ => {}
        }
        if let Some(source) = names::source(name) {
            self.draft.offer(source, value.text(arena));
        }
    }

    fn finish(mut self, arena: &'a Bump) -> Outcome<'a> {
        self.place_host();
        let draft = &mut self.draft;
        // Caddy logs a failed request a second time as an error, and a third when debugging.
        if self.logger.starts_with("http.") && !self.logger.starts_with("http.log.access") {
            let is_error = self.logger.starts_with("http.log.error");
            return Err(if is_error { Reason::ErrorLine } else { Reason::NotARequest });
        }
        // These two let a site choose its fields.
        let is_chosen = matches!(self.server, Some(Kind::Cloudflare | Kind::TraefikJson));
        if !(draft.is_request() || is_chosen && (draft.has(Slot::Status) || draft.has(Slot::Url))) {
            return Err(Reason::NotARequest);
        }
        match self.server {
            Some(Kind::CloudFront) => decode_cloudfront(draft, arena),
            _ if draft.unit != Unit::Unknown => {}
            Some(Kind::TraefikJson) => draft.unit = Unit::Nanos,
            Some(Kind::Envoy) => draft.unit = Unit::Millis,
            // A whole number means that Caddy was told to use another unit, which it does not name.
            Some(Kind::Caddy) if is_fraction(draft.get(Slot::Duration)) => {
                draft.unit = Unit::Seconds
            }
            _ => {}
        }
        let mut request = draft.finish(draft.stamp()?, arena)?;
        if request.duration_us.is_none() {
            request.duration_us =
                nanos_between(draft.get(Slot::Time), self.end_time).map(|nanos| nanos / 1000);
        }
        Ok((self.server.unwrap_or(Kind::Json), request))
    }

    fn place_host(&mut self) {
        let has_client = self.draft.has(Slot::Client) || self.draft.has(Slot::ClientAndPort);
        if !has_client && (self.names_its_site || is_address(self.host)) {
            self.draft.offer(Slot::Client.best(), self.host);
        } else {
            self.draft.offer(Slot::Vhost.second(), self.host);
        }
    }
}

fn is_fraction(number: &str) -> bool {
    number == "0" || number.contains(['.', 'e'])
}

/// Times in whole seconds, Cloudflare's other choice, would say nothing of a duration.
fn nanos_between(start: &str, end: &str) -> Option<u64> {
    let nanos = |time: &str| match time.len() {
        _ if time.contains('.') => {
            u64::try_from(time::written(time)?.millis).ok()?.checked_mul(1_000_000)
        }
        19 => scaled(time, 0),
        _ => None,
    };
    // With no start, the end stands in for it.
    (!std::ptr::eq(start, end)).then(|| nanos(end)?.checked_sub(nanos(start)?))?
}

/// The line that Docker, journald or a log shipper has wrapped in an object.
pub(crate) fn wrapped_line<'a>(line: &'a str, arena: &'a Bump) -> Option<&'a str> {
    let mut inner = None;
    walk::walk(line, |name, value| {
        if matches!(name, b"log" | b"message" | b"textpayload" | b"line") {
            inner.get_or_insert(value);
        }
    })?;
    inner.map(|value| value.text(arena))
}
