use logdrop_core::report::Streaming;
use logdrop_core::{Filter, Lens, LoadOptions, Loader, Log, Report, Settings};
use logdrop_input::{BLOCK_SIZE, Input, Pump};
use logdrop_sample::{Sample, Shape};
use logdrop_summary::Summary;
use std::io::Read;

/// Written once, by version 1, from the lines of `AWKWARD`. It must stay readable as it is.
const VERSION_1: &[u8] = include_bytes!("version-1.summary");

const AWKWARD: &str = "\
a.example - - [31/Jul/1995:23:59:59 -0400] \"GET /ação HTTP/1.0\" 200 10
b.example - - [01/Aug/1995:00:00:00 -0400] \"POST /gone HTTP/1.0\" 404 -
# a comment
- - - [01/Aug/1995:00:00:01 +0900] \"-\" 400 5
not a log line
a.example - - [02/Aug/1995:12:00:00 -0400] \"GET /ação HTTP/1.0\" 200 9007199254740993
";

fn summarize(name: &str, text: &str) -> Summary {
    let report = Streaming::new(Settings::default(), &Filter::default(), Summary::report_options());
    let inputs = vec![Input::from_bytes(name, text)];
    Pump::new(report.loader(LoadOptions::default()), inputs, BLOCK_SIZE).work();
    Summary::new(report.report(), String::new())
}

/// By the other way that the engine has: rows in a table.
fn single_run(text: &str) -> Report {
    let log = Log::default();
    let loader = Loader::new(&log, LoadOptions::default());
    Pump::new(loader, vec![Input::from_bytes("all", text)], BLOCK_SIZE).work();
    let rows = log.table().select(&Lens::new(&log, Settings::default()), &Filter::default(), 1);
    rows.report(&Summary::report_options())
}

/// Merges in a random tree, and stores every step.
fn merge_at_random(mut summaries: Vec<Summary>, random: &mut fastrand::Rng) -> Summary {
    loop {
        random.shuffle(&mut summaries);
        let mut merged = summaries.pop().unwrap();
        let Some(other) = summaries.pop() else { return merged };
        merged.merge(other).unwrap();
        summaries.push(Summary::read(&merged.to_bytes()[..]).unwrap());
    }
}

#[test]
fn any_split_order_and_grouping_gives_the_figures_of_a_single_run() {
    for seed in 0..12 {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut text = AWKWARD.repeat(random.usize(1..30));
        let shape = [Shape::Nasa, Shape::Combined][seed as usize % 2];
        Sample::new(shape, 400, seed).read_to_string(&mut text).unwrap();
        let mut parts = vec![String::new(); random.usize(1..7)];
        for line in text.split_inclusive('\n') {
            let part = random.usize(..parts.len());
            parts[part].push_str(line);
        }
        parts.push(String::new());
        let summaries: Vec<_> =
            parts.iter().enumerate().map(|(n, part)| summarize(&n.to_string(), part)).collect();

        let merged = merge_at_random(summaries.clone(), &mut random);
        assert!(merged.to_bytes() == merge_at_random(summaries, &mut random).to_bytes(), "{seed}");
        let (report, expected) = (merged.into_report(), single_run(&text));
        assert_eq!(report.total, expected.total, "seed {seed}");
        assert_eq!(report.panels, expected.panels, "seed {seed}");
        assert_eq!(report.rejected_reasons, expected.rejected_reasons, "seed {seed}");
        assert_eq!((report.files.len(), report.panels.0.len()), (parts.len(), 7));
    }
}

#[test]
fn the_frozen_sample_is_still_read() {
    let report = Summary::read(VERSION_1).unwrap().into_report();
    assert_eq!((report.total.requests, report.total.hosts), (4, 2));
    assert_eq!(report.total.bytes, 9_007_199_254_741_008);
    assert_eq!(report.panels, single_run(AWKWARD).panels);
    assert_eq!(report.rejected_lines[0].text, "not a log line");
}

#[test]
fn no_cut_or_changed_byte_gives_other_figures() {
    let (summary, refusal) =
        (Summary::read(VERSION_1), |bytes: &[u8]| Summary::read(bytes).unwrap_err().code);
    for at in 0..VERSION_1.len() {
        assert_eq!(
            refusal(&VERSION_1[..at]),
            if at < 17 { "summary-not" } else { "summary-damaged" }
        );
        let mut changed = VERSION_1.to_vec();
        changed[at] ^= 4;
        let read = Summary::read(&changed[..]);
        assert!(read.is_err() || read == summary, "at {at}");
    }
    assert_eq!(refusal(&VERSION_1.repeat(2)), "summary-damaged");
}

#[test]
fn a_newer_version_is_refused_by_its_number() {
    let problem = Summary::read(&b"\x89logdrop summary\nversion 2\nanything"[..]).unwrap_err();
    assert_eq!((problem.code, &*problem.args[0]), ("summary-newer", "2"));
}

#[test]
fn summaries_that_counted_different_things_do_not_merge() {
    let mut summary = summarize("a", AWKWARD);
    let filtered = Summary::new(single_run(AWKWARD), "--filter status:404".into());
    assert_eq!(summary.merge(filtered).unwrap_err().code, "summary-options");
    assert_eq!(summary, summarize("a", AWKWARD));
}

#[test]
fn the_same_log_merged_twice_raises_a_warning() {
    let mut summary = summarize("a", AWKWARD);
    summary.merge(summarize("b", AWKWARD)).unwrap();
    let files = summary.into_report().files;
    assert_eq!((files[0].warnings.len(), files[1].warnings[0].code), (0, "summary-twice"));
}
