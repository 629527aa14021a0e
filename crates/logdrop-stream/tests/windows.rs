use logdrop_core::{Column, Filter, Lens, LoadOptions, Loader, Log, Settings};
use logdrop_input::{BLOCK_SIZE, Input, Pump};
use logdrop_stream::replay::{self, ReplayQuery, ReplayWindow};
use logdrop_stream::{Counter, Counting, Ranked};

const LINES: [&str; 5] = [
    "a.example - - [01/Jul/1995:00:00:01 -0400] \"GET /a?x=1 HTTP/1.0\" 200 10\n",
    "b.example - ana [01/Jul/1995:00:00:04 -0400] \"POST /b\" 404 -\n",
    "a.example - - [01/Jul/1995:00:00:04 -0400] \"GET /a HTTP/1.0\" 200 10\n",
    "c.example - - [01/Jul/1995:00:00:05 -0400] \"-\" 400 0\n",
    "a.example - - [01/Jul/1995:00:00:21 -0400] \"GET /c HTTP/1.0\" 200 7\n",
];

fn counter(columns: &[Column]) -> Counter {
    let (filter, settings) = Default::default();
    Counter::new(
        "in",
        Counting::Columns { columns: columns.into(), format: None, filter, settings },
    )
}

fn ranked(rows: &[(&str, u64)]) -> Ranked {
    rows.iter().map(|&(key, count)| (key.to_owned(), count)).collect()
}

#[test]
fn stored_derived_and_numeric_columns_are_counted() {
    let mut counter = counter(&[Column::Method, Column::Path, Column::Bytes]);
    counter.add(b"a banner\n");
    counter.add(LINES.concat().as_bytes());
    let window = counter.take_window(0);
    assert_eq!((window.lines, window.requests, window.rejected), (6, 5, 1));
    let expected = [
        ("method", ranked(&[("GET", 3), ("POST", 1)])),
        ("path", ranked(&[("/a", 2), ("/b", 1), ("/c", 1)])),
        ("bytes", ranked(&[("10", 2), ("0", 1), ("7", 1)])),
    ];
    assert_eq!(window.counts, expected);
    assert!(counter.take_window(0).counts.iter().all(|(_, rows)| rows.is_empty()));
}

#[test]
fn every_column_counts_the_same_however_the_lines_arrive() {
    let (mut at_once, mut one_by_one) = (counter(Column::ALL), counter(Column::ALL));
    at_once.add(LINES.concat().as_bytes());
    LINES.iter().for_each(|line| one_by_one.add(line.as_bytes()));
    assert_eq!(at_once.take_window(0), one_by_one.take_window(0));
}

#[test]
fn a_header_holds_for_later_windows() {
    let mut counter = counter(&[Column::Url]);
    counter.prime(b"#Fields: date time c-ip cs-method cs-uri-stem sc-status\n");
    counter.add(b"2024-01-02 03:04:05 192.0.2.1 GET /a 200\n");
    assert_eq!(counter.take_window(0).counts[0].1, ranked(&[("/a", 1)]));
    counter.add(b"#Fields: date time cs-uri-stem c-ip cs-method sc-status\n");
    counter.add(b"2024-01-02 03:04:05 /b 192.0.2.1 GET 200\n");
    assert_eq!(counter.take_window(0).counts[0].1, ranked(&[("/b", 1)]));
}

#[test]
fn words_are_ranked_with_ties_in_byte_order() {
    let mut counter = Counter::new("in", Counting::Words);
    counter.add(b"\xEF\xBB\xBFto be  or\tnot to be\r\n\nS\xE3o\n");
    let window = counter.take_window(3);
    assert_eq!(window.lines, 3);
    assert_eq!(window.counts, [("words", ranked(&[("be", 2), ("to", 2), ("São", 1)]))]);
}

fn replayed(text: &str, index: u64, skip_empty: bool) -> Option<ReplayWindow> {
    let log = Log::default();
    let loader = Loader::new(&log, LoadOptions::default());
    Pump::new(loader, vec![Input::from_bytes("in", text)], BLOCK_SIZE).work();
    let rows = log.table().select(&Lens::new(&log, Settings::default()), &Filter::default(), 1);
    replay::window(
        &rows.ordered(&replay::ORDER),
        ReplayQuery { index, seconds: 5, skip_empty, top: 0 },
    )
}

#[test]
fn replay_cuts_by_time_whatever_the_order_of_lines() {
    let text: String = LINES.into_iter().rev().collect();
    let first = replayed(&text, 0, false).unwrap();
    assert_eq!((first.windows, first.played, first.total), (5, 3, 5));
    // 1995-07-01T00:00:00 as logged.
    assert_eq!(first.start, 804_556_800);
    assert_eq!(first.methods, ranked(&[("GET", 2), ("POST", 1)]));
    let quiet = replayed(&text, 2, false).unwrap();
    assert_eq!((quiet.index, quiet.urls.len()), (2, 0));
    assert_eq!(replayed(&text, 2, true).unwrap().urls, ranked(&[("/c", 1)]));
    let last = replayed(&text, 99, false).unwrap();
    assert_eq!((last.index, last.recent), (4, vec![3, 1, 0, 0, 1]));
    assert!(replayed("", 0, false).is_none());
}

#[test]
fn replay_has_the_words_that_streaming_the_same_lines_has() {
    for (index, lines) in [(0, &LINES[..3]), (1, &LINES[3..4])] {
        let mut counter = Counter::new("in", Counting::Words);
        counter.add(lines.concat().as_bytes());
        let words = replayed(&LINES.concat(), index, false).unwrap().words;
        assert_eq!(words, counter.take_window(0).counts[0].1);
    }
}
