use crate::model::{self, Row};
use crate::{load, select, select_with};
use fastrand::Rng;
use logdrop_core::{Column, Filter, Selection, Settings, Zone, filter};

type Predicate = fn(&Row) -> bool;

fn url(row: &Row) -> &str {
    row.url.as_deref().unwrap_or_default()
}

/// 1 July 1995, 00:00.
const JULY: i64 = 804_556_800;

pub const TERMS: &[(&str, Predicate)] = &[
    ("status:404", |row| row.status == 404),
    ("status:4xx", |row| row.status / 100 == 4),
    ("status:304,5xx", |row| row.status == 304 || row.status >= 500),
    ("status:>=404", |row| row.status >= 404),
    ("status:<404", |row| row.status < 404),
    ("method:GET,HEAD", |row| matches!(row.method, Some("GET" | "HEAD"))),
    ("method:-", |row| row.method.is_none()),
    ("bytes:>100000", |row| row.bytes > Some(100_000)),
    ("bytes:<=1kb", |row| row.bytes.is_some_and(|bytes| bytes <= 1000)),
    ("bytes:0,-", |row| row.bytes.unwrap_or(0) == 0),
    ("bytes:1000..5368709120", |row| row.bytes.is_some_and(|b| (1000..=5 << 30).contains(&b))),
    ("day:1995-06-30..1995-07-01", |row| ["1995-06-30", "1995-07-01"].contains(&&*row.day())),
    ("day:>1995-06-30", |row| row.clock() >= JULY),
    ("day:1995-07", |row| row.clock() >= JULY),
    ("month:6", |row| row.clock() < JULY),
    ("month:1995-07", |row| row.clock() >= JULY),
    ("year:1995", |_| true),
    ("hour:5..13", |row| (5..=13).contains(&row.hour())),
    ("weekday:sat", |row| row.day() == "1995-07-01"),
    ("week:1995-06-28", |row| row.clock() < JULY + 2 * 86_400),
    ("time:>=1995-07-01T00:00:00Z", |row| row.seconds >= JULY),
    ("time:<1995-07-01T00:00-04:00", |row| row.seconds < JULY + 4 * 3600),
    ("time:1995-07-01T02..1995-07-01T09:59", |row| {
        (2..10).contains(&((row.clock() - JULY) / 3600))
    }),
    ("url:/images/*", |row| url(row).starts_with("/images/")),
    ("url:/*/*.gif", |row| url(row).ends_with(".gif")),
    (r"url:~\.gif$", |row| url(row).ends_with(".gif")),
    (r"url:~^/item/\d{1,2}$", |row| url(row).starts_with("/item/") && url(row).len() < 9),
    ("url:\"/a b.pdf\"", |row| url(row) == "/a b.pdf"),
    ("url:\"*a b*\",/", |row| ["/a b.pdf", "/"].contains(&url(row))),
    ("path:/search", |row| row.path() == Some("/search")),
    ("query:q=1", |row| url(row).ends_with("?q=1")),
    ("host:192.0.2.0/24", |row| row.host.starts_with("192.0.2.")),
    ("host:2001:db8::/32", |row| row.host.starts_with("2001:db8:")),
    ("host:2001:db9::1", |row| row.host == "2001:db9::1"),
    ("line:100..350", |row| (100..=350).contains(&row.line)),
    ("file:a.log", |_| true),
    ("referrer:-", |row| row.referrer.is_none()),
    ("aPOllo", |row| {
        let texts = [row.host, url(row), row.referrer.unwrap_or_default()];
        texts.iter().any(|text| text.to_lowercase().contains("apollo"))
    }),
    ("É", |row| url(row).contains('é')),
    ("\"1.0 (x\"", |row| row.agent == Some("demo/1.0 (x)")),
    ("http://example.com", |row| row.referrer.is_some()),
];

/// A filter of up to three terms, and the rows that it should match.
pub fn random_filter(rng: &mut Rng, rows: &[Row]) -> (String, Vec<Row>) {
    let (mut text, mut rows) = (String::new(), rows.to_vec());
    for _ in 0..rng.u8(0..=3) {
        let ((term, predicate), negated) = (rng.choice(TERMS).unwrap(), rng.bool());
        text += &format!(" {}{term}", if negated { "-" } else { "" });
        rows.retain(|row| predicate(row) != negated);
    }
    (text, rows)
}

pub fn lines(selection: &Selection) -> Vec<u64> {
    let values = selection.ordered(&[]).values(0..usize::MAX, &[Column::Line]);
    values.iter().map(|row| row[0].as_u64().unwrap()).collect()
}

#[test]
fn filters_match_the_rows_that_a_naive_test_does() {
    for seed in 0..2 {
        let (text, rows) = model::log(seed, 600);
        let log = load(&[("logs/a.log", text.as_bytes())]);
        let mut rng = Rng::with_seed(seed);
        let single = TERMS.iter().map(|(term, predicate)| {
            (term.to_string(), rows.iter().filter(|row| predicate(row)).cloned().collect())
        });
        let single: Vec<(String, Vec<Row>)> = single.collect();
        assert!(single.iter().all(|(_, rows)| !rows.is_empty()), "every term is put to the test");
        for (filter, rows) in
            single.into_iter().chain((0..80).map(|_| random_filter(&mut rng, &rows)))
        {
            let expected: Vec<u64> = rows.iter().map(|row| row.line).collect();
            assert_eq!(lines(&select(&log, &filter)), expected, "{filter}");
        }
    }
}

#[test]
fn a_missing_value_passes_no_range_and_equals_no_text() {
    let text = concat!(
        "192.0.2.1 - - [01/Jul/1995:00:00:01 -0400] \"GET / HTTP/1.0\" 200 1\n",
        "192.0.2.1 - - [01/Jul/1995:00:00:02 -0400] \"-\" - -\n",
    );
    let log = load(&[("a.log", text.as_bytes())]);
    for (filter, expected) in [
        ("status:<404", &[1][..]),
        ("-status:<404", &[2]),
        ("url:/absent", &[]),
        ("-url:/absent", &[1, 2]),
    ] {
        assert_eq!(lines(&select(&log, filter)), expected, "{filter}");
    }
}

#[test]
fn a_mistake_is_pointed_at() {
    for (text, code, wrong) in [
        ("status:404 stauts:200", "column-misspelt", "stauts"),
        ("colour:red", "column-unknown", "colour"),
        ("status:404,abc", "filter-bad-value", "abc"),
        ("é status: 404", "filter-no-value", "status:"),
        ("url:\"/a b", "filter-open-quote", "\"/a b"),
        ("url:\"/a\"b c", "filter-after-quote", "b"),
        ("url:~( x", "filter-bad-regex", "~("),
        ("day:1995-02-30", "filter-bad-value", "1995-02-30"),
        ("bytes:9..1", "filter-backwards", "9..1"),
        ("host:192.0.2.0/33", "filter-bad-subnet", "192.0.2.0/33"),
        ("bot:maybe", "filter-bad-flag", "maybe"),
        ("time:1995-07-01T10Z..1995-07-02", "filter-one-offset", "1995-07-01T10Z..1995-07-02"),
    ] {
        let mistake = Filter::parse(text).err().unwrap_or_else(|| panic!("{text} was accepted"));
        assert_eq!((mistake.message.code, &text[mistake.start..mistake.end]), (code, wrong));
    }
}

#[test]
fn no_typed_text_makes_the_parser_or_completion_panic() {
    let all = select(&load(&[("a.log", model::log(0, 50).0.as_bytes())]), "");
    let mut rng = Rng::with_seed(3);
    let pieces =
        [" ", "\"", "\\", "-", "~", ",", "*", ":", "..", ">", "é", "\u{a0}", "9", "T", "."];
    let mut rejected = 0;
    for _ in 0..1500 {
        let mut text = rng.choice(TERMS).unwrap().0.to_owned();
        for _ in 0..rng.u8(1..4) {
            let at = text.floor_char_boundary(rng.usize(..=text.len()));
            text.insert_str(at, rng.choice(pieces).unwrap());
        }
        match Filter::parse(&text) {
            Ok(filter) => assert!(all.narrowed(&filter).len() <= all.len()),
            Err(mistake) => rejected += usize::from(text.get(mistake.start..mistake.end).is_some()),
        }
        let completions = all.complete(&text, rng.usize(..=text.len()));
        assert!(text.get(completions.start..completions.end).is_some(), "{text}");
    }
    assert!(rejected > 300);
}

#[test]
fn completion_offers_columns_and_common_values() {
    let all = select(&load(&[("a.log", model::log(0, 300).0.as_bytes())]), "");
    let complete = |text: &str| {
        let found = all.complete(text, text.len());
        found.candidates.iter().map(|c| format!("{}{c}", &text[..found.start])).collect::<Vec<_>>()
    };
    assert_eq!(complete("apollo -meth"), ["apollo -method:"]);
    assert_eq!(complete("method:POST,g"), ["method:POST,GET"]);
    assert_eq!(complete("url:\"a b"), ["url:\"/a b.pdf\""]);
    assert!(complete("vho").is_empty(), "the log has no virtual hosts");
}

#[test]
fn the_term_for_a_hostile_key_matches_that_key_alone() {
    let agents = ["-x", "~a", "a*", "ab", "a\"b", "a\\", "a\\*", "a,b", " a", ">1", "a..b", "a"];
    let line = |agent: &&str| {
        let agent = agent.replace('\\', "\\\\").replace('"', "\\\"");
        format!(
            "h.example - - [01/Jul/1995:00:00:01 -0400] \"GET / HTTP/1.0\" 200 1 \"-\" \"{agent}\"\n"
        )
    };
    let log = load(&[("a.log", agents.iter().map(line).collect::<String>().as_bytes())]);
    for (line, agent) in (1..).zip(agents) {
        assert_eq!(lines(&select(&log, &filter::term(Column::Agent, agent))), [line], "{agent}");
    }
}

#[test]
fn a_zone_moves_days_and_hours_across_a_change_of_offset() {
    let (text, rows) = model::log(1, 400);
    let zone = Zone::Offsets([(0, -3 * 3600), (JULY, -2 * 3600)].into());
    let settings = Settings { zone, ..Settings::default() };
    let selection = select_with(&load(&[("a", text.as_bytes())]), "hour:20..23", settings);
    let hour = |row: &Row| (row.seconds / 3600 - if row.seconds < JULY { 3 } else { 2 }) % 24;
    let expected: Vec<u64> =
        rows.iter().filter(|row| hour(row) >= 20).map(|row| row.line).collect();
    assert_eq!(lines(&selection), expected);
}
