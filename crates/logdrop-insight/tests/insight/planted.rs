//! Findings find what was planted in a calm log, and nothing in the calm log itself.

use crate::support::{DAY, HOUR, Row, START, load, read, select};
use fastrand::Rng;
use logdrop_core::{LoadOptions, Log};
use logdrop_input::Input;
use logdrop_insight::findings::{Finding, Kind, events, unusual_hosts};
use logdrop_sample::{Sample, Shape};

const NOON: i64 = START + 2 * DAY + 12 * HOUR;
const INTRUDER: &str = "203.0.113.66";

/// Visits at random, as many an hour as `busyness` says, in bursts of a page with its pictures.
fn site(seed: u64, hours: i64, busyness: impl Fn(i64) -> f64) -> Vec<Row> {
    let mut random = Rng::with_seed(seed);
    let mut rows = Vec::new();
    for minute in 0..hours * 60 {
        for _ in 0..20 {
            if random.f64() >= busyness(minute / 60) / 60.0 / 20.0 {
                continue;
            }
            let popular = |random: &mut Rng, most: f64| most.powf(random.f64()) as u32;
            let host = format!("pc{}.example.net", popular(&mut random, 3000.0));
            let mut second = START + minute * 60 + random.i64(0..60);
            for _ in 0..popular(&mut random, 6.0) {
                let page = popular(&mut random, 60.0);
                let status =
                    [(404, 0.03), (500, 0.004)].iter().find(|(_, chance)| random.f64() < *chance);
                rows.push(Row::new(
                    second,
                    &host,
                    format!("/{page}.html"),
                    status.map_or(200, |s| s.0),
                ));
                let pictures = (0..page % 4).map(|n| format!("/{page}-{n}.png"));
                rows.extend(pictures.map(|url| Row::new(second + 1, &host, url, 200)));
                second += random.i64(5..120);
            }
        }
    }
    rows
}

/// Five days, eight times as busy in the afternoon as at night.
fn calm(seed: u64) -> Vec<Row> {
    site(seed, 5 * 24, |hour| 80.0 - 6.0 * (hour % 24 - 14).abs().min(12) as f64)
}

fn log_of(mut rows: Vec<Row>) -> Log {
    rows.sort_by_key(|row| row.second);
    load(&rows)
}

fn only_finding(log: &Log, kind: Kind) -> Finding {
    let found = events(&select(log, ""));
    assert_eq!(found.iter().map(|finding| finding.kind).collect::<Vec<_>>(), [kind], "{found:#?}");
    found[0].clone()
}

fn alarms(log: &Log) -> Vec<(String, Vec<&'static str>)> {
    let unusual = unusual_hosts(&select(log, "")).unusual.into_iter();
    unusual.map(|host| (host.key, host.reasons.iter().map(|r| r.template.code).collect())).collect()
}

#[test]
fn a_calm_log_raises_no_alarm() {
    let office =
        |hour: i64| if (9..17).contains(&(hour % 24)) && hour / 24 % 7 < 5 { 25.0 } else { 0.0 };
    for seed in 0..2 {
        for (name, rows) in [
            ("day and night", calm(seed)),
            ("a few visits a day", site(seed, 30 * 24, |_| 0.4)),
            ("two busy hours", site(seed, 2, |_| 700.0)),
            ("closed at night and at weekends", site(seed, 21 * 24, office)),
        ] {
            let log = log_of(rows);
            assert_eq!(events(&select(&log, "")), [], "{name}, seed {seed}");
            assert_eq!(alarms(&log), [], "{name}, seed {seed}");
        }
    }
}

#[test]
fn an_outage_is_found_to_the_request() {
    let busy_hours = (site(1, 3, |_| 700.0), START + HOUR, 600);
    for (mut rows, start, length) in [(calm(1), NOON, HOUR), (calm(2), NOON, DAY), busy_hours] {
        rows.retain(|row| !(start..start + length).contains(&row.second));
        let before = rows.iter().map(|row| row.second).filter(|&second| second < start).max();
        let after = rows.iter().map(|row| row.second).filter(|&second| second > start).min();
        let log = log_of(rows);
        let gap = only_finding(&log, Kind::Gap);
        assert_eq!((Some(gap.start), Some(gap.end)), (before, after));
        assert!(select(&log, &gap.term).len() > 2);
    }
}

#[test]
fn a_stray_date_is_one_gap() {
    let mut rows = site(1, 3, |_| 700.0);
    rows.push(Row::new(0, "pc1.example.net", "/", 200));
    assert_eq!(only_finding(&log_of(rows), Kind::Gap).start, 0);
}

#[test]
fn a_rush_is_found_whether_long_or_short() {
    for (length, requests) in [(2 * HOUR, 8000), (60, 600)] {
        let visitor = |n: i64| {
            Row::new(NOON + n * length / requests, format!("fan{n}.example.org"), "/", 200)
        };
        let log = log_of(calm(3).into_iter().chain((0..requests).map(visitor)).collect());
        let spike = only_finding(&log, Kind::TrafficSpike);
        assert_eq!((spike.start, spike.end), (NOON, NOON + length));
        assert_eq!(select(&log, &spike.term).len(), spike.requests);
    }
}

#[test]
fn a_failing_server_is_one_finding_and_not_one_for_each_url() {
    let mut rows = calm(4);
    let during = rows.iter_mut().filter(|row| (NOON..NOON + HOUR).contains(&row.second));
    let failed = during.map(|row| row.status = 503).count() as u64;
    let log = log_of(rows);
    let spike = only_finding(&log, Kind::ErrorSpike);
    assert!((failed * 9 / 10..=failed).contains(&spike.requests));
    assert_eq!(select(&log, &spike.term).len(), spike.requests);
}

#[test]
fn a_page_that_breaks_is_found_and_so_is_its_repair() {
    for (end, code) in
        [(i64::MAX, "finding-began-to-fail"), (NOON + DAY, "finding-failed-for-a-while")]
    {
        let mut rows = calm(5);
        let is_broken = |row: &&mut Row| row.url == "/9-0.png" && (NOON..end).contains(&row.second);
        let failed = rows.iter_mut().filter(is_broken).map(|row| row.status = 404).count() as u64;
        let log = log_of(rows);
        let finding = only_finding(&log, Kind::FailingUrl);
        assert_eq!((finding.sentence.template.code, finding.requests), (code, failed));
        assert_eq!(select(&log, &finding.term).len(), failed);
    }
}

#[test]
fn each_kind_of_intruder_is_found_for_its_own_reason() {
    type Plant = fn(i64) -> Row;
    let intruders: [(Plant, &[&str]); 5] = [
        (
            |n| Row::new(NOON + n / 10, INTRUDER, format!("/probe{n}.php"), 404),
            &["reason-errors", "reason-rate", "reason-urls"],
        ),
        (|n| Row::new(NOON + n * 300, INTRUDER, "/login", 401), &["reason-errors"]),
        (|n| Row::new(NOON + n / 10, INTRUDER, "/", 200), &["reason-rate"]),
        (|n| Row::new(NOON + n * 60, INTRUDER, format!("/item/{n}"), 200), &["reason-urls"]),
        (
            |n| Row { bytes: Some(50_000_000), ..Row::new(NOON + n * 60, INTRUDER, "/a.iso", 200) },
            &["reason-bytes"],
        ),
    ];
    for (seed, (plant, reasons)) in (0..).zip(intruders) {
        let log = log_of(calm(seed).into_iter().chain((0..400).map(plant)).collect());
        assert_eq!(alarms(&log), [(INTRUDER.to_owned(), reasons.to_vec())]);
    }
}

#[test]
fn a_crowd_of_scanners_does_not_become_usual() {
    let probe = |n: i64| {
        Row::new(START + n * 60, format!("203.0.113.{}", n % 50), format!("/{n}.php"), 404)
    };
    let log = log_of(site(1, 48, |_| 4.0).into_iter().chain((0..2000).map(probe)).collect());
    let found = alarms(&log);
    assert_eq!(found.len(), 50);
    assert!(found.iter().all(|(host, _)| host.starts_with("203.0.113.")));
}

#[test]
fn the_order_of_the_lines_changes_nothing() {
    let mut rows = calm(6);
    rows.retain(|row| !(NOON..NOON + HOUR).contains(&row.second));
    rows.extend((0..400).map(|n| Row::new(START + DAY + n, INTRUDER, format!("/{n}"), 404)));
    let in_order = select(&log_of(rows.clone()), "");
    Rng::with_seed(1).shuffle(&mut rows);
    let shuffled = select(&load(&rows), "");
    assert_eq!(events(&shuffled), events(&in_order));
    assert_eq!(unusual_hosts(&shuffled), unusual_hosts(&in_order));
}

#[test]
fn the_sample_shows_its_outage_and_its_scanner() {
    let sample = Input::from_reader("sample", Sample::new(Shape::Nasa, 100_000, 1));
    let log = read(sample, LoadOptions::default(), 1 << 20);
    let kinds: Vec<Kind> = events(&select(&log, "")).iter().map(|finding| finding.kind).collect();
    assert_eq!(kinds, [Kind::Gap, Kind::ErrorSpike]);
    let hosts: Vec<String> = alarms(&log).into_iter().map(|(host, _)| host).collect();
    assert_eq!(hosts, ["scanner.example.net"]);
}
