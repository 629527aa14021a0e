use crate::{program, run, run_in};
use flate2::{Compression, write::GzEncoder};
use logdrop_sample::{Sample, Shape};
use serde_json::json;
use std::io::{Read, Write};
use std::process::Stdio;

fn line(host: &str, time: &str, url: &str, status: u16) -> String {
    format!("{host} - - [{time}] \"GET {url} HTTP/1.0\" {status} 256\n")
}

fn small_log() -> String {
    line("192.0.2.1", "01/Jul/1995:23:00:01 -0400", "/b", 200)
        + &line("192.0.2.1", "02/Jul/1995:00:00:01 -0400", "/a", 404)
        + "cut.exa"
}

fn synthetic(lines: u64) -> Vec<u8> {
    let mut text = Vec::new();
    Sample::new(Shape::Nasa, lines, 1).read_to_end(&mut text).unwrap();
    text
}

#[test]
fn json_has_the_documented_shape() {
    let ran = run(&["report", "-", "--json"], small_log().as_bytes());
    assert_eq!(ran.status, 0);
    assert!(ran.errors.contains("1 of 3 lines was rejected"), "{}", ran.errors);
    let report = ran.json();
    let totals = json!({
        "lines": 3, "requests": 2, "rejected": 1, "skipped": 0, "hosts": 1, "not_found": 1,
        "bytes": 512, "first": "1995-07-01T23:00:01", "last": "1995-07-02T00:00:01",
    });
    assert_eq!((&report["schema"], &report["total"]), (&json!(1), &totals));
    assert_eq!(report["files"][0]["format"], "common");
    assert_eq!(report["files"][0]["complete"], true);
    assert_eq!(
        report["panels"]["hosts"],
        json!([{"key": "192.0.2.1", "requests": 2, "bytes": 512}])
    );
    assert_eq!(report["panels"]["urls"][0]["key"], "/a", "ties go by key");
    assert_eq!(report["panels"]["not_found_days"][0]["key"], "1995-07-02");
    assert_eq!(report["panels"].as_object().unwrap().len(), 7);
    assert_eq!(report["rejected_lines"][0]["line"], 3);
    assert_eq!(report["rejected_lines"][0]["text"], "cut.exa");
}

#[test]
fn a_filter_counts_matching_rows_and_leaves_the_lines() {
    let args =
        ["report", "-", "--json", "--filter", "-status:200", "--visitors", "--panels", "all"];
    let report = run(&args, small_log().as_bytes()).json();
    assert_eq!((&report["total"]["lines"], &report["total"]["requests"]), (&json!(3), &json!(1)));
    let hour = json!([{"key": "00", "requests": 1, "bytes": 256, "visitors": 1}]);
    assert_eq!(report["panels"]["hours"], hour);
}

#[test]
fn a_zone_is_right_across_daylight_saving() {
    // São Paulo's clocks went from 00:00 to 01:00 on 4 November 2018.
    let log = line("a.example", "04/Nov/2018:02:59:59 +0000", "/", 200)
        + &line("a.example", "04/Nov/2018:03:00:00 +0000", "/", 200);
    let report =
        run(&["report", "-", "--json", "--tz", "America/Sao_Paulo"], log.as_bytes()).json();
    assert_eq!(report["total"]["first"], "2018-11-03T23:59:59");
    assert_eq!(report["total"]["last"], "2018-11-04T01:00:00");
    let utc = run(&["report", "-", "--json", "--tz", "UTC"], small_log().as_bytes()).json();
    assert_eq!(utc["panels"]["days"], json!([{"key": "1995-07-02", "requests": 2, "bytes": 512}]));
}

#[test]
fn bad_files_are_named_and_the_rest_is_reported() {
    let folder = tempfile::tempdir().unwrap();
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(&synthetic(3000)).unwrap();
    let packed = encoder.finish().unwrap();
    let files: [(&str, &[u8]); 4] = [
        ("cut.gz", &packed[..packed.len() / 2]),
        ("empty.log", b""),
        ("photo.png", b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\x01\0\0\0\x01\x08\x02\0\0\0"),
        ("prose.txt", b"Once upon a time\n"),
    ];
    files.iter().for_each(|(name, bytes)| std::fs::write(folder.path().join(name), bytes).unwrap());
    let args =
        ["report", "--json", "cut.gz", "empty.log", "photo.png", "prose.txt", "gone.log", "-"];
    let ran = run_in(folder.path(), &args, small_log().as_bytes());
    assert_eq!(ran.status, 1);
    for (name, cause) in [
        ("cut.gz", "cut off"),
        ("empty.log", "empty"),
        ("photo.png", "picture"),
        ("prose.txt", "no log lines"),
        ("gone.log", "could not be read"),
    ] {
        let says = |line: &str| line.contains(&format!("{name}: ")) && line.contains(cause);
        assert!(ran.errors.lines().any(says), "{name}: {}", ran.errors);
    }
    let report = ran.json();
    assert_eq!(report["files"][0]["complete"], false);
    assert!(report["files"][0]["requests"].as_u64().unwrap() > 1000);
    assert_eq!(report["files"][5]["requests"], 2);
}

#[test]
fn a_folder_is_read_by_name_without_its_litter() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::create_dir_all(folder.path().join("logs/old")).unwrap();
    for name in ["logs/b.log", "logs/old/a.log", "logs/.DS_Store"] {
        std::fs::write(folder.path().join(name), small_log()).unwrap();
    }
    let ran = run_in(folder.path(), &["report", "logs", "--json"], b"");
    let report = ran.json();
    let names: Vec<_> = report["files"].as_array().unwrap().iter().map(|f| &f["name"]).collect();
    assert_eq!((ran.status, json!(names)), (0, json!(["logs/b.log", "logs/old/a.log"])));
    assert_eq!(report["files"][1]["panels"]["hosts"][0]["requests"], 2);
    assert!(ran.errors.contains("same content as logs/b.log"), "{}", ran.errors);
}

#[test]
fn a_wrong_call_ends_with_2_and_says_what_is_wrong() {
    for (args, said) in [
        (&["--filter", "status:404 bytes:many"][..], "\n                   ^^^^"),
        (&["--tz", "Mars/Olympus"], "America/Sao_Paulo"),
        (&["--threads", "0"], "--threads"),
        (&["--panels", "colours"], "The panels are"),
        (&["--filter", "country:BR"], "--geo"),
        (&["-"], "only once"),
    ] {
        let ran = run(&[&["report", "-"], args].concat(), small_log().as_bytes());
        assert_eq!((ran.status, &*ran.output), (2, ""), "{args:?}");
        assert!(ran.errors.contains(said), "{}", ran.errors);
    }
}

#[test]
fn terminal_escapes_in_a_log_stay_text() {
    let url = "/\u{1b}]0;owned\u{7}\u{9b}2J\u{202e}x";
    let log = line("a.example", "01/Jul/1995:00:00:01 -0400", url, 404) + "bad \u{1b}]0;x\u{7}\n";
    for args in [&["report", "-"][..], &["report", "-", "--json"]] {
        let ran = run(args, log.as_bytes());
        assert!(ran.output.contains("owned"));
        let controls = ['\u{1b}', '\u{7}', '\u{9b}', '\u{202e}'];
        assert!(!(ran.output + &ran.errors).contains(controls), "{args:?}");
    }
    assert_eq!(
        run(&["report", "-", "--json"], log.as_bytes()).json()["panels"]["urls"][0]["key"],
        url
    );
}

#[test]
fn colour_is_used_only_when_wanted() {
    let has_colour = |variables: &[(&str, &str)]| {
        let mut command = program();
        command.args(["report", "-"]).env_clear().envs(variables.iter().copied());
        command.output().unwrap().stdout.contains(&0x1b)
    };
    assert!(has_colour(&[("CLICOLOR_FORCE", "1")]));
    assert!(!has_colour(&[("CLICOLOR_FORCE", "1"), ("NO_COLOR", "1")]));
    assert!(!has_colour(&[]));
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    let mut command = program();
    command.args(["report", "-", "--top", "0"]).stdin(Stdio::piped());
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    drop(child.stdout.take());
    let log = line("a.example", "01/Jul/1995:00:00:01 -0400", "/", 200);
    child.stdin.take().unwrap().write_all(log.as_bytes()).unwrap();
    let ended = child.wait_with_output().unwrap();
    assert_eq!((ended.status.code(), &ended.stderr[..]), (Some(0), &b""[..]));
}

#[test]
fn every_command_has_examples_and_completions() {
    let help = run(&["--help"], b"").output;
    let listed = help.split("Commands:\n").nth(1).unwrap().lines().take_while(|l| !l.is_empty());
    let commands: Vec<&str> = listed.filter_map(|line| line.split_whitespace().next()).collect();
    let script = run(&["completions", "bash"], b"").output;
    assert!(commands.contains(&"report"));
    for command in commands.into_iter().filter(|&command| command != "help") {
        assert!(run(&[command, "--help"], b"").output.contains("Example"), "{command}");
        assert!(script.contains(&format!("logdrop,{command})")), "{command}");
    }
}
