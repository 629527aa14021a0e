//! Reads the files in `tests/cases`, which its README describes.

use logdrop_format::{Format, Parsed};
use logdrop_message::Mistake;
use std::collections::BTreeMap;
use std::fs;

const USUAL: &str = "time=10:00:00.000 ¦ offset=0 ¦ host=192.0.2.1 ¦ method=GET ¦ url=/a ¦ \
    protocol=HTTP/1.1 ¦ status=200 ¦ bytes=12";
/// 5 March 2024.
const USUAL_DAY: i64 = 1_709_596_800_000;

#[derive(Default)]
pub struct Case {
    pub file: String,
    pub title: &'static str,
    pub name: Option<&'static str>,
    pub typed: String,
    date_format: Option<&'static str>,
    time_format: Option<&'static str>,
    pub mistake: Option<&'static str>,
    pub lines: Vec<String>,
    pub expected: Vec<String>,
}

impl Case {
    pub fn format(&self, lines: &[String]) -> Result<Format, Mistake> {
        if self.typed.is_empty() {
            return Ok(Format::detect(&lines.join("\n")));
        }
        Format::custom(&self.typed, self.date_format, self.time_format)
    }
}

pub fn all() -> Vec<Case> {
    let mut cases: Vec<Case> = Vec::new();
    for entry in fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cases")).unwrap() {
        let (file, path) = entry.map(|entry| (entry.file_name(), entry.path())).unwrap();
        if path.extension().is_none_or(|extension| extension != "txt") {
            continue;
        }
        let text = fs::read_to_string(path).unwrap().replace('⇥', "\t").replace('␛', "\u{1b}");
        for line in text.leak().lines().filter(|line| !line.is_empty()) {
            let (mark, rest) = line.split_once(' ').unwrap_or((line, ""));
            if mark == "==" {
                cases.push(Case {
                    file: file.display().to_string(),
                    title: rest,
                    ..Case::default()
                });
                continue;
            }
            let case = cases.last_mut().unwrap();
            match mark {
                "name" => case.name = Some(rest),
                "format" => case.typed += &format!("{rest}\n"),
                "date-format" => case.date_format = Some(rest),
                "time-format" => case.time_format = Some(rest),
                "!" => case.mistake = Some(rest),
                "<" => case.lines.push(rest.into()),
                ">" => case.expected.push(expected(rest)),
                _ => panic!("{line}"),
            }
        }
    }
    assert!(cases.len() > 50 && cases.iter().all(|case| case.lines.len() == case.expected.len()));
    cases
}

fn expected(text: &str) -> String {
    if text == "skipped" || text.starts_with("line-") {
        return text.into();
    }
    let text = text.replace("request=-", "method=- ¦ url=- ¦ protocol=-");
    let pairs = USUAL.split(" ¦ ").chain(text.split(" ¦ ")).filter_map(|pair| pair.split_once('='));
    let mut columns: BTreeMap<_, _> = pairs.collect();
    columns.retain(|_, value| *value != "-");
    format!("{columns:?}")
}

pub fn describe(parsed: Parsed) -> String {
    let request = match parsed {
        Parsed::Request(request) => request,
        Parsed::Skipped => return "skipped".into(),
        Parsed::Rejected(reason) => return reason.code().into(),
    };
    let millis = request.time - USUAL_DAY;
    let seconds = millis / 1000;
    let time = format!(
        "{:02}:{:02}:{:02}.{:03}",
        seconds / 3600,
        seconds / 60 % 60,
        seconds % 60,
        millis % 1000
    );
    let numbers = [
        ("time", Some(time)),
        ("offset", Some(request.offset_minutes.to_string())),
        ("status", request.status.map(|status| status.to_string())),
        ("bytes", request.bytes.map(|bytes| bytes.to_string())),
        ("us", request.duration_us.map(|micros| micros.to_string())),
    ];
    let texts = [
        ("host", request.host),
        ("ident", request.ident),
        ("user", request.user),
        ("method", request.method),
        ("url", request.url),
        ("protocol", request.protocol),
        ("referrer", request.referrer),
        ("agent", request.agent),
        ("vhost", request.vhost),
        ("forwarded", request.forwarded_for),
        ("cache", request.cache),
        ("mime", request.mime),
        ("tls", request.tls),
    ];
    let columns =
        texts.map(|(name, text)| (name, text.map(String::from))).into_iter().chain(numbers);
    format!(
        "{:?}",
        columns.filter_map(|(name, value)| Some((name, value?))).collect::<BTreeMap<_, _>>()
    )
}
