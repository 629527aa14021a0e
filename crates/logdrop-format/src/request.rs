//! One parsed line.

/// A request, borrowed from its line or from the parser's scratch space. `None` is a null.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Request<'a> {
    /// Milliseconds since 1970 in UTC, within the years 1 to 9999.
    pub time: i64,
    /// The line's own offset from UTC, in minutes, within a day either way.
    pub offset_minutes: i16,
    pub host: Option<&'a str>,
    pub ident: Option<&'a str>,
    pub user: Option<&'a str>,
    pub method: Option<&'a str>,
    pub url: Option<&'a str>,
    pub protocol: Option<&'a str>,
    pub status: Option<u16>,
    /// At most `i64::MAX`.
    pub bytes: Option<u64>,
    pub referrer: Option<&'a str>,
    pub agent: Option<&'a str>,
    pub vhost: Option<&'a str>,
    pub forwarded_for: Option<&'a str>,
    /// Microseconds, at most `i64::MAX`.
    pub duration_us: Option<u64>,
    pub cache: Option<&'a str>,
    pub mime: Option<&'a str>,
    pub tls: Option<&'a str>,
}
