//! The first line of an HTTP request: `GET /a HTTP/1.1`.

use crate::Request;
use crate::field::text;
use crate::scan::Scan;

const METHODS: [&str; 9] =
    ["GET", "POST", "HEAD", "PUT", "DELETE", "OPTIONS", "PATCH", "CONNECT", "TRACE"];

/// The method, URL and protocol, as logged. All are null for what is not HTTP.
#[inline]
pub(crate) fn split(line: &str) -> (Option<&str>, Option<&str>, Option<&str>) {
    let Some((method, rest)) = line.trim_ascii().split_once(' ') else { return (None, None, None) };
    let (url, protocol) = split_protocol(rest);
    let url = url.trim_ascii();
    // Without a protocol, any two words would pass for a request.
    let is_http = is_method(method)
        && (protocol.is_some()
            || url.starts_with('/')
            || METHODS.contains(&method)
            || url.starts_with("http://"));
    if is_http { (Some(method), text(url), protocol) } else { (None, None, None) }
}

fn split_protocol(rest: &str) -> (&str, Option<&str>) {
    let (url, last) = rest.rsplit_once(' ').unwrap_or(("", rest));
    if is_protocol(last) {
        return (url, Some(last));
    }
    // Some old clients ran a header on behind the protocol.
    match url.rfind(" HTTP/") {
        Some(space) => (&url[..space], url[space + 1..].split(' ').next()),
        None => (rest, None),
    }
}

/// A letter, then letters, digits, `-` and `_`.
pub(crate) fn is_method(word: &str) -> bool {
    word.as_bytes().first().is_some_and(u8::is_ascii_alphabetic)
        && word.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'-' || byte == b'_')
}

/// `HTTP/` and anything, or another name in capitals with a version, such as `RTSP/1.0`.
pub(crate) fn is_protocol(word: &str) -> bool {
    word.split_once('/').is_some_and(|(name, version)| {
        name.eq_ignore_ascii_case("HTTP")
            || (name.len() >= 3
                && name.bytes().all(|byte| byte.is_ascii_uppercase())
                && version.starts_with(|first: char| first.is_ascii_digit())
                && version.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.'))
    })
}

impl<'a> Request<'a> {
    #[inline]
    pub(crate) fn set_request_line(&mut self, line: &'a str) {
        (self.method, self.url, self.protocol) = split(line);
    }

    /// For formats that log the parts apart. A method that is none voids the other two.
    pub(crate) fn set_request_parts(&mut self, method: &'a str, url: &'a str, protocol: &'a str) {
        if text(method).is_none_or(is_method) {
            (self.method, self.url) = (text(method), text(url.trim_ascii()));
            self.protocol = text(protocol).filter(|_| self.method.or(self.url).is_some());
        }
    }
}

/// The authority of an absolute URL, and what follows it.
pub(crate) fn split_authority(url: &str) -> Option<(&str, &str)> {
    let (scheme, rest) = url.split_once("://")?;
    let end = rest.find(['/', '?', '*']).unwrap_or(rest.len());
    scheme.bytes().all(|byte| byte.is_ascii_alphabetic()).then(|| rest.split_at(end))
}

/// Whether a method and a URL come first.
pub(crate) fn starts_request(text: &str) -> bool {
    let mut scan = Scan::new(text);
    !scan.take_while(|byte| byte.is_ascii_uppercase()).is_empty()
        && scan.eat(" ")
        && (scan.eat("/") || scan.eat("* ") || scan.eat("http"))
}
