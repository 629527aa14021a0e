//! Synthetic requests whose values are known without parsing, and their log text.

use fastrand::Rng;
use logdrop_format::calendar::civil_from_days;

#[derive(Clone, Debug)]
pub struct Row {
    pub line: u64,
    pub seconds: i64,
    pub offset_minutes: i64,
    pub host: &'static str,
    pub method: Option<&'static str>,
    pub url: Option<String>,
    pub status: i64,
    pub bytes: Option<i64>,
    pub referrer: Option<&'static str>,
    pub agent: Option<&'static str>,
}

pub const HOSTS: [&str; 8] = [
    "192.0.2.1",
    "192.0.2.200",
    "192.0.3.1",
    "2001:db8::1",
    "2001:db9::1",
    "apollo.example.com",
    "a_b.example.org",
    "Apollo.example.net",
];
const URLS: [&str; 11] = [
    "/",
    "/images/a.gif",
    "/images/deep/b.gif",
    "/images/",
    "/history/APOLLO.html",
    "/a b.pdf",
    "/star*,comma",
    "/back\\x20slash",
    "/say\"hi",
    "/é.html",
    "/search?q=1",
];

impl Row {
    pub fn clock(&self) -> i64 {
        self.seconds + self.offset_minutes * 60
    }

    pub fn day(&self) -> String {
        let (year, month, day) = civil_from_days(self.clock().div_euclid(86_400));
        format!("{year:04}-{month:02}-{day:02}")
    }

    pub fn hour(&self) -> i64 {
        self.clock().rem_euclid(86_400) / 3600
    }

    pub fn path(&self) -> Option<&str> {
        self.url.as_deref()?.split('?').next()
    }

    pub fn size(&self) -> u64 {
        self.bytes.unwrap_or(0) as u64
    }

    pub fn text(&self) -> String {
        let (year, month, day) = civil_from_days(self.clock().div_euclid(86_400));
        let month = &"JanFebMarAprMayJunJulAugSepOctNovDec"[month as usize * 3 - 3..][..3];
        let (minute, second) = (self.clock() / 60 % 60, self.clock() % 60);
        let sign = if self.offset_minutes < 0 { '-' } else { '+' };
        let offset = self.offset_minutes.abs() / 60 * 100 + self.offset_minutes.abs() % 60;
        let hour = self.hour();
        let time =
            format!("{day:02}/{month}/{year}:{hour:02}:{minute:02}:{second:02} {sign}{offset:04}");
        let request = match (self.method, &self.url) {
            (Some(method), Some(url)) => format!("{method} {url} HTTP/1.1"),
            _ => "-".to_owned(),
        };
        let bytes = self.bytes.map_or("-".to_owned(), |bytes| bytes.to_string());
        let common = format!("{} - - [{time}] \"{request}\" {} {bytes}", self.host, self.status);
        match (self.referrer, self.agent) {
            (None, None) => common,
            (referrer, agent) => {
                format!("{common} \"{}\" \"{}\"", referrer.unwrap_or("-"), agent.unwrap_or("-"))
            }
        }
    }
}

/// About four days from 29 June 1995 on, a little out of order, with blank and bad lines between.
pub fn log(seed: u64, lines: u64) -> (String, Vec<Row>) {
    let mut rng = Rng::with_seed(seed);
    let (mut text, mut rows) = (String::new(), Vec::new());
    for line in 1..=lines {
        match rng.u8(..40) {
            0 => {}
            1 => text += "not a request",
            _ => {
                let has_request = rng.u8(..20) > 0;
                let url = match rng.u8(..3) {
                    0 => format!("/item/{}", rng.u16(..400)),
                    _ => rng.choice(URLS).unwrap().to_owned(),
                };
                let row = Row {
                    line,
                    seconds: 804_384_000 + (line * 345_600 / lines) as i64 + rng.i64(..=900).max(0),
                    offset_minutes: if seed.is_multiple_of(2) {
                        -240
                    } else {
                        [0, -240, 345][rng.usize(..3)]
                    },
                    host: rng.choice(HOSTS).unwrap(),
                    method: rng.choice(["GET", "GET", "HEAD", "POST"]).filter(|_| has_request),
                    url: has_request.then_some(url),
                    status: rng.choice([200, 200, 304, 403, 404, 404, 500, 503]).unwrap(),
                    bytes: rng
                        .choice([None, Some(0), Some(1000), Some(5 << 30)])
                        .unwrap()
                        .map(|base| base + rng.i64(0..2) * rng.i64(0..200_000)),
                    referrer: rng.choice([None, None, Some("http://example.com/Apollo")]).unwrap(),
                    agent: rng.choice([None, Some("demo/1.0 (x)"), Some("other/2")]).unwrap(),
                };
                text += &row.text();
                rows.push(row);
            }
        }
        text += if rng.u8(..9) == 0 { "\r\n" } else { "\n" };
    }
    (text, rows)
}
