use crate::filters::{lines, random_filter};
use crate::{load, load_with, model, pump, select};
use fastrand::Rng;
use flate2::{Compression, write::GzEncoder};
use logdrop_core::report::{PanelQuery, Streaming};
use logdrop_core::{
    Column, Explorer, Filter, Import, LoadOptions, Loader, Log, Panel, Report, ReportOptions,
    Settings, View,
};
use logdrop_format::Format;
use logdrop_input::{BLOCK_SIZE, Input, MAX_LINE, Pump, Worker};
use logdrop_message::Message;
use std::io::Write;

fn gzip(text: &str) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(text.as_bytes()).unwrap();
    encoder.finish().unwrap()
}

fn whole() -> ReportOptions {
    ReportOptions { top: 0, panels: Panel::ALL.to_vec(), ..ReportOptions::default() }
}

fn report(log: &Log) -> Report {
    select(log, "").report(&whole())
}

fn problem(report: &Report, file: usize) -> Option<&str> {
    report.files[file].problem.as_ref().map(|problem| problem.code)
}

#[test]
fn the_report_is_the_same_for_any_block_size_and_thread_count() {
    let mut rng = Rng::with_seed(5);
    let ((first, rows), (second, _)) = (model::log(0, 400), model::log(1, 300));
    let packed = gzip(&second);
    let files = [("a.log", first.as_bytes()), ("empty", b""), ("b.gz", &packed)];
    let reference = load_with(LoadOptions::default(), &files, BLOCK_SIZE);
    for block_size in [1, 7, 64, 301, 4096, 50_000] {
        let (threads, filter) = (rng.usize(1..=5), random_filter(&mut rng, &rows).0);
        let expected = select(&reference, &filter).report(&whole());
        let log = Log::default();
        pump(Loader::new(&log, LoadOptions::default()), &files, block_size, threads);
        assert_eq!(select(&log, &filter).report(&whole()), expected, "{block_size} {filter}");
        assert_eq!(lines(&select(&log, "")), lines(&select(&reference, "")));

        let streaming =
            Streaming::new(Settings::default(), &Filter::parse(&filter).unwrap(), whole());
        pump(streaming.loader(LoadOptions::default()), &files, block_size, threads);
        assert_eq!(streaming.report(), expected, "streaming {block_size} {filter}");
        assert_eq!(streaming.log().table().rows(), 0);
    }
}

#[test]
fn every_line_is_a_request_rejected_or_skipped() {
    let (text, rows) = model::log(2, 6000);
    let report = report(&load(&[("a.log", text.as_bytes())]));
    let bad = (1..).zip(text.lines()).filter(|(_, line)| *line == "not a request");
    let bad: Vec<u64> = bad.map(|(number, _)| number).collect();
    let total = &report.total;
    assert_eq!((total.requests, total.rejected), (rows.len() as u64, bad.len() as u64));
    assert_eq!(total.requests + total.rejected + total.skipped, 6000);
    assert_eq!(report.rejected_lines.iter().map(|line| line.line).collect::<Vec<_>>(), bad[..100]);
    assert_eq!(report.rejected_reasons[0].lines, total.rejected);
}

#[test]
fn bad_files_are_named_and_the_others_go_on() {
    let (text, rows) = model::log(0, 3000);
    let packed = gzip(&text);
    let mut flipped = packed.clone();
    *flipped.iter_mut().nth_back(5).unwrap() ^= 1;
    let report = report(&load(&[
        ("empty", b""),
        ("prose", b"Once upon a time\n"),
        ("comments", b"\n# nothing yet\n"),
        ("cut", &packed[..packed.len() / 2]),
        ("flipped", &flipped),
        ("good", model::log(1, 10).0.as_bytes()),
    ]));
    let problems = [0, 1, 2, 5].map(|file| problem(&report, file));
    assert_eq!(problems, [Some("empty-file"), Some("no-log-lines"), Some("only-comments"), None]);
    let complete: Vec<bool> = report.files.iter().map(|file| file.complete).collect();
    assert_eq!(complete, [true, true, true, false, false, true]);

    let cut = &report.files[3].totals;
    let before_cut = &rows[..cut.requests as usize];
    assert!(cut.requests > 1000 && cut.lines == cut.requests + cut.rejected + cut.skipped);
    assert_eq!(cut.bytes, before_cut.iter().map(model::Row::size).sum::<u64>());
    assert_eq!(report.files[4].totals.requests, rows.len() as u64);
}

#[test]
fn a_line_over_the_limit_is_rejected_and_reading_goes_on() {
    let line = |length: usize| {
        let head = "h.example - - [01/Jul/1995:00:00:01 -0400] \"GET /";
        let tail = " HTTP/1.0\" 200 1";
        format!("{head}{}{tail}\n", "a".repeat(length - head.len() - tail.len()))
    };
    let text = [MAX_LINE, MAX_LINE + 1, 3 * MAX_LINE, 100].map(line).concat();
    let log = load_with(LoadOptions::default(), &[("a", text.as_bytes())], BLOCK_SIZE);
    assert_eq!(lines(&select(&log, "")), [1, 4]);
    let report = select(&log, "").report(&ReportOptions::default());
    let reason = &report.rejected_reasons[0];
    assert_eq!((reason.reason.code, reason.lines), ("line-too-long", 2));
    assert!(report.rejected_lines[0].text.len() < 2000);
}

#[test]
fn the_same_content_twice_raises_a_warning() {
    let (text, other) = (model::log(0, 100).0, model::log(2, 100).0);
    let files = [("a", text.as_bytes()), ("b", other.as_bytes()), ("a.gz", &gzip(&text))];
    let report = report(&load(&files));
    let warnings = report.files.iter().map(|file| file.warnings.iter().map(|w| w.args.concat()));
    assert_eq!(warnings.map(Iterator::collect).collect::<Vec<String>>(), ["", "", "a"]);
}

#[test]
fn partial_results_grow_into_those_of_a_fresh_start() {
    let text = model::log(1, 2000).0;
    let mut explorer = Explorer::default();
    let view = View { filter: "-method:POST".into(), ..View::default() };
    let loader = Loader::new(explorer.log(), LoadOptions::default());
    let pump = Pump::new(loader, vec![Input::from_bytes("a", text.clone())], 20_000);
    let (mut worker, mut seen) = (Worker::default(), Vec::new());
    while pump.step(&mut worker) {
        seen.push(explorer.summary(&view).unwrap().total.requests);
        explorer.timeline(&view, 50).unwrap();
        explorer.select(&view).unwrap().page(Panel::CORE[1], &PanelQuery::default());
    }
    seen.dedup();
    assert!(seen.len() > 5 && seen.is_sorted());
    let fresh = select(&load(&[("a", text.as_bytes())]), &view.filter);
    assert_eq!(explorer.select(&view).unwrap().report(&whole()), fresh.report(&whole()));
    assert_eq!(explorer.timeline(&view, 50).unwrap(), fresh.timeline(None, 50));
}

#[test]
fn a_stopped_load_keeps_an_unbroken_start() {
    let (text, rows) = model::log(0, 2000);
    let stop_check: fn() -> _ = || Some(Message::new("full", "Full.", Vec::new()));
    let options = LoadOptions { stop_check: Some(stop_check), ..LoadOptions::default() };
    let log = load_with(options, &[("a", text.as_bytes())], 5000);
    let (kept, report) = (lines(&select(&log, "")), report(&log));
    assert!((1..rows.len()).contains(&kept.len()));
    assert!(kept.iter().eq(rows[..kept.len()].iter().map(|row| &row.line)));
    assert_eq!((report.files[0].complete, problem(&report, 0)), (false, Some("full")));
}

#[test]
fn a_load_filter_keeps_neither_the_rows_nor_the_texts_of_the_rest() {
    let text = model::log(1, 1000).0;
    let files = [("a", text.as_bytes())];
    let filter = "status:404 -url:/item/* hour:>3";
    let load_filter = Some((Filter::parse_for_load(filter).unwrap(), Settings::default()));
    let options = LoadOptions { filter: load_filter, drop_query: true, ..LoadOptions::default() };
    let kept = select(&load_with(options, &files, 3000), "");
    assert_eq!(lines(&kept), lines(&select(&load(&files), filter)));
    assert!(kept.keys(Column::Url).dictionary().id_limit() <= 12);
    assert!(kept.narrowed(&Filter::parse("url:*?*").unwrap()).is_empty());
    assert!(Filter::parse_for_load("line:1").is_err());
}

#[test]
fn appended_text_continues_its_file() {
    let first = "#Fields: date time c-ip cs-method cs-uri-stem sc-status\n";
    let second = "2024-03-05 10:00:00 192.0.2.1 GET /a 200\nbad\n";
    let log = Log::default();
    for text in ["", first, second, second] {
        let options = LoadOptions { append: true, ..LoadOptions::default() };
        pump(Loader::new(&log, options), &[("a", text.as_bytes())], BLOCK_SIZE, 1);
    }
    assert_eq!(report(&log), report(&load(&[("a", [first, second, second].concat().as_bytes())])));
    assert_eq!(lines(&select(&log, "")), [2, 4]);
}

#[test]
fn a_block_may_hold_more_rows_than_a_segment() {
    let text: String = (0..70_000).map(|n| format!("{} 200\n", 1_000_000_000 + n)).collect();
    let format = Some(Format::custom("%{sec}t %>s", None, None).unwrap());
    let options = LoadOptions { format, ..LoadOptions::default() };
    let log = load_with(options, &[("a", text.as_bytes())], 2 << 20);
    assert_eq!(lines(&select(&log, "time:>=2001-09-09T19:58:55Z"))[..2], [65_536, 65_537]);
    assert_eq!(select(&log, "").len(), 70_000);
}

#[test]
fn exported_batches_come_back_as_the_same_panels() {
    let original = select(&load(&[("a", model::log(1, 500).0.as_bytes())]), "");
    let (ordered, log) = (original.ordered(&[]), Log::default());
    let mut import = Import::new(&log, "a", "parquet");
    for range in [0..100, 100..100, 100..1000] {
        import.push(&ordered.batch(range, Column::ALL));
    }
    import.finish(None);
    assert_eq!(report(&log).panels, original.report(&whole()).panels);
}

#[test]
fn a_preview_shows_values_and_reasons() {
    let head = "\nh.example - - [01/Jul/1995:00:00:01 -0400] \"GET /a HTTP/1.0\" 200 7\nnonsense\n";
    let preview = logdrop_core::preview(head, None);
    assert_eq!(preview.columns, ["time", "host", "method", "url", "protocol", "status", "bytes"]);
    let values = serde_json::to_string(&preview.lines[0].values).unwrap();
    assert_eq!(values, r#"["1995-07-01T00:00:01-04:00","h.example","GET","/a","HTTP/1.0",200,7]"#);
    assert_eq!(preview.lines[1].reason.as_ref().unwrap().code, "line-unrecognized");
}
