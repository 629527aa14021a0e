use crate::filters::random_filter;
use crate::model::{self, Row};
use crate::{load, select, select_with};
use fastrand::Rng;
use logdrop_core::report::{PanelQuery, Sort, SortBy};
use logdrop_core::{Column, Panel, ReportOptions, Settings, SortKey};
use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

type Key = fn(&Row) -> Option<String>;

const PANELS: &[(&str, Key)] = &[
    ("hosts", |row| Some(row.host.into())),
    ("urls", |row| row.url.clone()),
    ("methods", |row| row.method.map(Into::into)),
    ("statuses", |row| Some(row.status.to_string())),
    ("not_found_urls", |row| row.url.clone().filter(|_| row.status == 404)),
    ("days", |row| Some(row.day())),
    ("not_found_days", |row| (row.status == 404).then(|| row.day())),
    ("months", |row| Some(row.day()[..7].into())),
    ("hours", |row| Some(format!("{:02}", row.hour()))),
    ("paths", |row| row.path().map(Into::into)),
    ("server_errors", |row| row.url.clone().filter(|_| row.status >= 500)),
    ("not_found_referrers", |row| row.referrer.filter(|_| row.status == 404).map(Into::into)),
    ("agents", |row| row.agent.map(Into::into)),
    ("folders", |row| Some(row.path()?.split_inclusive('/').take(2).collect())),
];

fn visitors<'a>(rows: impl IntoIterator<Item = &'a Row>) -> u64 {
    rows.into_iter().map(|r| (r.host, r.day(), r.agent)).collect::<BTreeSet<_>>().len() as u64
}

/// Key, requests, visitors and bytes, by key.
fn naive(rows: &[Row], key: Key) -> Vec<(String, u64, u64, u64)> {
    let mut groups: BTreeMap<String, Vec<&Row>> = BTreeMap::new();
    for row in rows {
        key(row).into_iter().for_each(|key| groups.entry(key).or_default().push(row));
    }
    let figures = |(key, rows): (String, Vec<&Row>)| {
        let bytes = rows.iter().map(|row| row.size()).sum();
        (key, rows.len() as u64, visitors(rows), bytes)
    };
    groups.into_iter().map(figures).collect()
}

/// Calls `check` with filters on a synthetic log, their selections and the rows they should have.
fn for_filters(count: usize, check: impl Fn(&mut Rng, &str, &logdrop_core::Selection, &[Row])) {
    for seed in 0..2 {
        let (text, rows) = model::log(seed, 1500);
        let log = load(&[("a.log", text.as_bytes())]);
        let mut rng = Rng::with_seed(seed);
        check(&mut rng, "", &select(&log, ""), &rows);
        for _ in 0..count {
            let (filter, rows) = random_filter(&mut rng, &rows);
            check(&mut rng, &filter, &select(&log, &filter), &rows);
        }
    }
}

#[test]
fn panels_agree_with_a_naive_count() {
    for_filters(10, |rng, filter, selection, rows| {
        for &(name, key) in PANELS {
            let by = rng.choice([SortBy::Key, SortBy::Requests, SortBy::Visitors, SortBy::Bytes]);
            let (by, descending) = (by.unwrap(), rng.bool());
            let search = rng.choice(["", "", "IM", "1"]).unwrap();
            let (offset, limit) = (rng.usize(..3), rng.choice([0, 3, 40]).unwrap());
            let mut expected = naive(rows, key);
            expected.retain(|row| row.0.to_lowercase().contains(&search.to_lowercase()));
            let measure = |row: &(String, u64, u64, u64)| [0, row.1, row.2, row.3][by as usize];
            match (by, descending) {
                (SortBy::Key, true) => expected.reverse(),
                (_, true) => expected.sort_by_key(|row| Reverse(measure(row))),
                (_, false) => expected.sort_by_key(measure),
            }
            let (sort, search) = (Some(Sort { by, descending }), search.to_owned());
            let query = PanelQuery { sort, search, offset, limit, ..PanelQuery::default() };
            let page = selection.page(Panel::from_name(name).unwrap(), &query);
            assert_eq!(page.keys, expected.len(), "{name} of {filter}");
            let got =
                page.rows.into_iter().map(|r| (r.key, r.requests, r.visitors.unwrap(), r.bytes));
            let shown =
                expected.into_iter().skip(offset).take(if limit == 0 { 9999 } else { limit });
            assert_eq!(got.collect::<Vec<_>>(), shown.collect::<Vec<_>>(), "{name} of {filter}");
        }
    });
}

#[test]
fn totals_timeline_and_heat_map_agree_with_a_naive_count() {
    for_filters(12, |rng, filter, selection, rows| {
        let total = selection.report(&ReportOptions::default()).total;
        let hosts = rows.iter().map(|row| row.host).collect::<BTreeSet<_>>().len();
        let not_found = rows.iter().filter(|row| row.status == 404).count();
        let bytes: u64 = rows.iter().map(Row::size).sum();
        assert_eq!(
            (total.lines, total.requests, total.hosts, total.not_found, total.bytes),
            (1500, rows.len() as u64, hosts as u64, not_found as u64, bytes),
            "{filter}"
        );
        assert_eq!(total.first.map(|time| time[..10].to_owned()), rows.iter().map(Row::day).min());
        assert_eq!(selection.visitor_count(), visitors(rows), "{filter}");

        let most = rng.choice([1, 2, 6, 30, 500]).unwrap();
        let timeline = selection.timeline(None, most);
        assert!(timeline.requests.len() <= most);
        assert_eq!(timeline.requests.iter().sum::<u64>(), rows.len() as u64);
        for (at, edges) in timeline.edges.windows(2).enumerate() {
            let inside = || rows.iter().filter(|row| (edges[0]..edges[1]).contains(&row.clock()));
            let errors = inside().filter(|row| row.status >= 500).count() as u64;
            assert_eq!(timeline.bytes[at], inside().map(Row::size).sum::<u64>(), "{filter}");
            assert_eq!(timeline.server_errors[at], errors, "{filter}");
        }

        // 1 July 1995 was a Saturday.
        let (map, hour) = (selection.heat_map(), rng.usize(..24));
        let in_cell = |row: &&Row| row.day() == "1995-07-01" && row.hour() == hour as i64;
        assert_eq!(map.requests[5 * 24 + hour], rows.iter().filter(in_cell).count() as u64);
        assert_eq!(map.visitors[5 * 24 + hour], visitors(rows.iter().filter(in_cell)));
    });
}

#[test]
fn sorted_rows_agree_with_a_stable_sort() {
    for_filters(6, |rng, filter, selection, rows| {
        let descending = rng.bool();
        let mut expected = rows.to_vec();
        match descending {
            true => expected.sort_by_key(|row| (row.method, Reverse(row.bytes))),
            false => expected.sort_by_key(|row| (row.method, row.bytes)),
        }
        let ordered = selection.ordered(&[
            SortKey { column: Column::Method, descending: false },
            SortKey { column: Column::Bytes, descending },
        ]);
        let start = rng.usize(..=rows.len());
        let got = ordered.values(start..start + 200, &[Column::Line, Column::Url, Column::Bytes]);
        let expected = expected[start..].iter().take(200);
        let expected = expected.map(|row| serde_json::json!([row.line, row.url, row.bytes]));
        assert_eq!(serde_json::json!(got), expected.collect::<serde_json::Value>(), "{filter}");
    });
}

#[test]
fn the_term_of_every_panel_row_selects_its_requests() {
    let log = load(&[("my logs/a.log", model::log(1, 200).0.as_bytes())]);
    let mut rows_checked = 0;
    for mask in [false, true] {
        let settings = Settings { mask, ..Settings::default() };
        let all = select_with(&log, "", settings.clone());
        for &panel in Panel::ALL {
            let page = all.page(panel, &PanelQuery { limit: 12, ..PanelQuery::default() });
            for row in page.rows {
                let filter = format!("{} {}", page.fixed_term, row.term);
                assert_eq!(
                    select_with(&log, &filter, settings.clone()).len(),
                    row.requests,
                    "{filter}"
                );
                rows_checked += 1;
            }
        }
    }
    assert!(rows_checked > 200);
}

#[test]
fn settings_take_the_forwarded_client_and_mask_it() {
    let line = |tail: &str| {
        format!(
            "10.0.0.1 - - [05/Mar/2024:10:00:00 +0000] \"GET / HTTP/1.1\" 200 1 \"-\" \"a\" \"{tail}\"\n"
        )
    };
    let text =
        line("198.51.100.6, 203.0.113.6") + &line("198.51.100.6") + &line("-") + "bad 192.0.2.77";
    let log = load(&[("a.log", text.as_bytes())]);
    let report = |forwarded, mask| {
        let settings = Settings { forwarded, mask, ..Settings::default() };
        select_with(&log, "", settings).report(&ReportOptions::default())
    };
    let hosts = |forwarded, mask| {
        let rows = report(forwarded, mask).panels.get("hosts").unwrap().to_vec();
        rows.iter().map(|row| format!("{} {}", row.key, row.requests)).collect::<Vec<_>>()
    };
    assert_eq!(hosts(false, false), ["10.0.0.1 3"]);
    assert_eq!(hosts(true, false), ["198.51.100.6 2", "10.0.0.1 1"]);
    assert_eq!(hosts(true, true), ["198.51.100.0 2", "10.0.0.0 1"]);
    assert!(report(false, false).json().contains("192.0.2.77"));
    assert!(!report(false, true).json().contains("192.0.2.77"));
}

#[test]
fn a_report_without_rows_answers_as_the_rows_do() {
    let selection = select(&load(&[("a.log", model::log(0, 500).0.as_bytes())]), "");
    let report = selection.report(&ReportOptions { top: 0, ..ReportOptions::default() });
    let query = PanelQuery { offset: 1, limit: 5, skip_visitors: true, ..PanelQuery::default() };
    for &panel in Panel::CORE {
        assert_eq!(report.page(panel, &query), selection.page(panel, &query));
    }
    let (without_rows, with_rows) = (report.timeline(6), selection.timeline(None, 6));
    assert_eq!(
        (without_rows.edges, without_rows.not_found),
        (with_rows.edges, with_rows.not_found)
    );
}

#[test]
fn a_formula_in_a_panel_stays_text_in_its_csv() {
    let line =
        "h.example - - [05/Mar/2024:10:00:00 +0000] \"GET / HTTP/1.1\" 200 7 \"-\" \"=1+\\\"a\"";
    let selection = select(&load(&[("a.log", line.as_bytes())]), "");
    let csv = selection.page(Panel::by(Column::Agent), &PanelQuery::default()).csv("agent");
    assert_eq!(csv, "\u{FEFF}agent,requests,visitors,bytes\r\n\"'=1+\"\"a\",1,1,7\r\n");
}
