//! What stands behind the size: the referrer and the agent, and whatever a site has added.
//!
//! An added field is read only if its name or its shape says what it is. A bare whole number
//! could be a size, a port or a duration in any unit, so it is passed over.

use crate::address::{clean_host, has_server_port, is_address_list, is_name};
use crate::field::{self, is_digits, text};
use crate::kind::Kind;
use crate::number::{Unit, micros};
use crate::request::Request;
use crate::scan::Scan;
use bumpalo::Bump;

/// Further fields are not looked at, which bounds the work on a line of junk.
const MOST_FIELDS: usize = 32;

pub(super) fn read<'a>(mut scan: Scan<'a>, request: &mut Request<'a>, arena: &'a Bump) -> Kind {
    let Some((before, referrer, agent)) = read_headers(&mut scan) else {
        read_added(scan, request);
        return Kind::Common;
    };
    request.referrer = field::unescaped(referrer, arena);
    request.agent = field::unescaped(agent, arena);
    if let Some((kind, duration)) = ingress_nginx(scan).or_else(|| traefik(scan)) {
        request.duration_us = Some(duration);
        return kind;
    }
    // Shared hosts put the site behind the size.
    let site = Some(before.trim_ascii_end()).filter(|site| site.contains('.') && is_name(site));
    request.vhost = site
        .filter(|site| micros(site, Unit::Seconds).is_none())
        .and_then(clean_host)
        .or(request.vhost);
    read_added(Scan::new(before), request);
    read_added(scan, request);
    Kind::Combined
}

/// The bare fields that come first, the referrer and the agent.
fn read_headers<'a>(scan: &mut Scan<'a>) -> Option<(&'a str, &'a str, &'a str)> {
    let mut ahead = *scan;
    let before = ahead.take_while(|byte| byte != b'"');
    let first = ahead.quoted()?;
    let is_referrer = |field: &str| text(field).is_none() || field.contains("://");
    let bare = before.trim_ascii_end();
    let (before, referrer, agent) = match ahead.quoted() {
        _ if before.ends_with('=') => return None,
        Some(second) if before.is_empty() || is_referrer(first) => (before, first, second),
        None if is_address_list(first) => return None,
        None if is_product(first) && is_referrer(bare) && !bare.contains(' ') => ("", bare, first),
        None if before.is_empty() || is_referrer(first) => (before, first, ""),
        _ => return None,
    };
    *scan = ahead;
    Some((before, referrer, agent))
}

/// Whether this begins as an agent does: `curl/8`.
fn is_product(field: &str) -> bool {
    field.split_once('/').is_some_and(|(name, version)| {
        !name.is_empty()
            && !name.contains([':', '.'])
            && version.starts_with(|first: char| first.is_ascii_digit())
    })
}

/// `$request_length $request_time [$proxy_upstream_name]`
fn ingress_nginx(mut scan: Scan) -> Option<(Kind, u64)> {
    scan.word().filter(|length| is_digits(length))?;
    let duration = request_time(scan.word()?)?;
    scan.bracketed().map(|_| (Kind::IngressNginx, duration))
}

/// `count "router" "server" 12ms`
fn traefik(mut scan: Scan) -> Option<(Kind, u64)> {
    scan.word().filter(|&count| is_digits(count) || count == "-")?;
    scan.skip_fields(2)?;
    let duration = scan.word().filter(|duration| duration.ends_with("ms"))?;
    Some((Kind::Traefik, micros(duration, Unit::Millis)?))
}

/// Seconds with three decimals, as nginx writes them. `$msec`, a time, has ten digits before them.
fn request_time(field: &str) -> Option<u64> {
    let (whole, fraction) = field.split_once('.')?;
    micros(field, Unit::Seconds)
        .filter(|_| whole.len() < 7 && fraction.len() == 3 && is_digits(fraction))
}

fn read_added<'a>(mut scan: Scan<'a>, request: &mut Request<'a>) {
    for position in 0..MOST_FIELDS {
        let mut ahead = scan;
        let name = ahead.take_while(|byte| byte.is_ascii_alphabetic() || b"_-".contains(&byte));
        let is_named = !name.is_empty() && ahead.eat("=");
        if is_named {
            scan = ahead;
        }
        let is_quoted = scan.peek() == Some(b'"');
        let Some(value) = (if is_quoted { scan.quoted() } else { scan.group() }) else { return };
        if is_named {
            read_named(name, value.trim_end_matches(','), request);
        } else if is_forwarded(value, position == 0, is_quoted) {
            request.forwarded_for.get_or_insert(value);
        } else {
            read_by_shape(value, request);
        }
    }
}

/// The address of an upstream server has a port, and seldom comes first.
fn is_forwarded(value: &str, is_first: bool, is_quoted: bool) -> bool {
    let has_no_port = || {
        let first = value.split(',').next().unwrap_or(value);
        clean_host(first) == Some(first)
    };
    is_address_list(value)
        && match (is_first, is_quoted) {
            (true, true) => value.contains(',') || !has_server_port(value),
            (true, false) => has_no_port(),
            (false, _) => has_no_port() && (is_quoted || value.contains(',')),
        }
}

fn read_named<'a>(name: &str, value: &'a str, request: &mut Request<'a>) {
    match name {
        "rt" | "request_time" => request.duration_us = micros(value, Unit::Seconds),
        "host" | "vhost" => request.vhost = clean_host(value),
        "sn" | "server_name" => request.vhost = request.vhost.or(clean_host(value)),
        "xff" | "forwarded_for" | "x_forwarded_for" => request.forwarded_for = text(value),
        "cs" | "cache" | "upstream_cache_status" => request.cache = text(value),
        _ => {}
    }
}

fn read_by_shape<'a>(value: &'a str, request: &mut Request<'a>) {
    match value {
        "HIT" | "MISS" | "BYPASS" | "EXPIRED" | "STALE" | "UPDATING" | "REVALIDATED" => {
            request.cache = Some(value);
        }
        // Squid's `TCP_MISS:HIER_DIRECT`.
        _ if value.starts_with("TCP_") => request.cache = value.split(':').next(),
        // Often with the cipher behind a slash.
        _ if value.starts_with("TLSv1") => request.tls = value.split(['/', ' ']).next(),
        _ => request.duration_us = request.duration_us.or_else(|| request_time(value)),
    }
}
