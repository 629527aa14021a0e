//! The analyses and `--html`, through the program, on synthetic logs small enough to count by eye.

use crate::{Ran, run_in};
use serde_json::{Value, json};
use std::fs;
use tempfile::TempDir;

const A: &str = "\
192.0.2.1 - - [01/Jul/1995:23:50:00 -0400] \"GET /a HTTP/1.0\" 200 100 1000
192.0.2.1 - - [02/Jul/1995:00:10:00 -0400] \"GET /b\x1b[2J HTTP/1.0\" 200 20 3000
";
const B: &str = "192.0.2.1 - - [02/Jul/1995:09:00:00 -0400] \"GET /c HTTP/1.0\" 404 - 8000\n";

fn folder() -> TempDir {
    let folder = TempDir::new().unwrap();
    fs::write(folder.path().join("a.log"), A).unwrap();
    fs::write(folder.path().join("b.log"), B).unwrap();
    folder
}

fn run(folder: &TempDir, args: &str) -> Ran {
    let format = ["--log-format", "%h %l %u %t \"%r\" %>s %b %D"];
    run_in(folder.path(), &args.split(' ').chain(format).collect::<Vec<_>>(), b"")
}

fn answer(args: &str) -> Value {
    run(&folder(), &format!("{args} --json")).json()
}

#[test]
fn a_visit_crosses_midnight() {
    let found = answer("visits a.log b.log");
    assert_eq!((&found["visits"], &found["seconds"]["max"]), (&json!(2), &json!(1200.0)));
    assert_eq!(
        found["entry_pages"][0],
        json!({"key": "/a", "term": "path:/a", "visits": 1, "visitors": 1, "requests": 2, "bytes": 120})
    );
}

#[test]
fn time_served_and_the_profile_agree() {
    let (served, profile) = (answer("time-served a.log b.log"), answer("profile a.log b.log"));
    assert_eq!(served["ms"], json!({"mean": 4.0, "p50": 3.0, "p95": 8.0, "p99": 8.0, "max": 8.0}));
    assert_eq!(served["keys"][0]["key"], "/c");
    let mut columns = profile["columns"].as_array().unwrap().iter();
    assert_eq!(columns.find(|found| found["column"] == "duration_ms").unwrap()["mean"], 4.0);
}

#[test]
fn two_files_or_two_filters_are_compared() {
    let files = answer("compare a.log b.log");
    assert_eq!(
        files["totals"][0],
        json!({"figure": "requests", "a": 2, "b": 1, "change": -1, "growth": -0.5})
    );
    assert_eq!(
        (&files["risers"][0]["key"], &files["fallers"][0]["key"]),
        (&json!("/c"), &json!("/a"))
    );
    let days =
        answer("compare a.log b.log -a day:1995-07-01 -b day:1995-07-02 --by host --metric bytes");
    assert_eq!(days["fallers"][0]["change"], -80);
}

#[test]
fn the_terminal_gets_no_control_from_the_log() {
    for command in ["visits", "time-served", "profile", "compare", "findings"] {
        let ran = run(&folder(), &format!("{command} a.log b.log"));
        assert!(ran.status == 0 && !ran.output.is_empty(), "{}", ran.errors);
        assert!(!ran.output.contains('\x1b'), "{command}");
    }
}

#[test]
fn wrong_calls_end_with_2() {
    for args in [
        "compare a.log",
        "compare a.log -a status:x -b status:200",
        "compare a.log b.log --by bytes",
        "time-served a.log --by nothing",
        "report a.log --html a.html --json",
    ] {
        assert_eq!(run(&folder(), args).status, 2, "{args}");
    }
}

#[test]
fn html_is_written_but_never_over_a_log() {
    let folder = folder();
    let read = |name: &str| fs::read_to_string(folder.path().join(name)).unwrap();
    assert_eq!(run(&folder, "report a.log --html out.html").status, 0);
    assert!(read("out.html").contains("192.0.2.1"));
    assert_eq!(run(&folder, "report a.log --html out.html --mask").status, 0);
    assert!(!read("out.html").contains("192.0.2.1"));
    assert_eq!(run(&folder, "report a.log --html - --mask").output, read("out.html"));

    assert_eq!(run(&folder, "report --html a.log b.log").status, 2);
    assert_eq!(read("a.log"), A);
    assert_eq!(run(&folder, "report a.log --html missing/out.html").status, 1);
}

#[test]
fn merged_summaries_are_saved_as_html() {
    let folder = folder();
    for name in ["a", "b"] {
        assert_eq!(run(&folder, &format!("summarize {name}.log -o {name}.summary")).status, 0);
    }
    let ran = run_in(folder.path(), &["merge", "a.summary", "b.summary", "--html", "-"], b"");
    assert_eq!(ran.status, 0);
    assert!(ran.output.contains("<td>192.0.2.1</td><td>3</td><td>120 B</td>"));
}
