//! `logdrop export` as a user calls it. Other programs read its files in tests/peers.

use std::fs;
use std::path::Path;
use std::process::{Command, Output};
use tempfile::TempDir;

/// Synthetic. The first two requests are on other days in UTC than as logged.
const LOG: &str = r#"192.0.2.1 - ana [01/Jul/1995:23:30:00 -0400] "GET /a,b HTTP/1.0" 200 5000000000 "http://example.com/" "=1+1"
b.example - - [03/Jul/1995:01:00:00 +0530] "POST /../../up HTTP/1.0" 404 - "-" "curl/8"
192.0.2.1 - - [03/Jul/1995:12:00:00 +0000] "-" 400 7 "-" "-"
c.example - - [03/Jul/1995:12:00:01 +0000] "GET /café HTTP/1.1" 404 7 "-" "curl/8"
"#;

/// A folder with the log in it, as `a.log`, in which the program runs.
struct Place(TempDir);

impl Place {
    fn new() -> Self {
        let place = Self(TempDir::new().unwrap());
        place.write("a.log", LOG);
        place
    }

    fn command(&self, call: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_logdrop"));
        command.args(call.split(' ')).current_dir(&self.0);
        command
    }

    fn prints(&self, call: &str) -> String {
        let Output { status, stdout, stderr } = self.command(call).output().unwrap();
        assert!(status.success(), "{call}: {}", String::from_utf8_lossy(&stderr));
        String::from_utf8(stdout).unwrap()
    }

    /// Also checks that no file came, went or changed.
    fn refuses(&self, call: &str, status: i32, reason: &str) {
        let before = self.snapshot();
        let output = self.command(call).output().unwrap();
        let said = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.code() == Some(status) && said.contains(reason), "{call}: {said}");
        assert_eq!(self.snapshot(), before, "{call}");
    }

    fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        let path = self.0.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }

    fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.0.path().join(name)).unwrap()
    }

    fn files(&self, folder: &str) -> Vec<String> {
        let root = self.0.path().join(folder);
        let entries = walkdir::WalkDir::new(&root).sort_by_file_name().into_iter();
        let files = entries.map(Result::unwrap).filter(|entry| entry.file_type().is_file());
        let name =
            |path: &Path| path.strip_prefix(&root).unwrap().to_str().unwrap().replace('\\', "/");
        files.map(|entry| name(entry.path())).collect()
    }

    fn snapshot(&self) -> Vec<(Vec<u8>, String)> {
        self.files("").into_iter().map(|name| (self.read(&name), name)).collect()
    }
}

#[test]
fn text_formats_follow_the_filter_the_columns_and_the_order() {
    let place = Place::new();
    assert_eq!(
        place.prints(
            "export a.log --to csv -o - --columns url,bytes,agent --sort-by bytes:desc,url"
        ),
        "url,bytes,agent\n\"/a,b\",5000000000,=1+1\n,7,\n/café,7,curl/8\n/../../up,,curl/8\n"
    );
    assert_eq!(
        place.prints("export a.log --to csv -o - --columns agent --filter status:200 --spreadsheet --no-header"),
        "\u{feff}'=1+1\n"
    );
    assert_eq!(
        place.prints("export a.log --to jsonl -o - --columns time,day,bytes --filter method:POST"),
        "{\"time\":\"1995-07-02T19:30:00.000Z\",\"day\":\"1995-07-03\",\"bytes\":null}\n"
    );
    assert_eq!(
        place.prints("export a.log --to csv -o - --columns url --filter status:500"),
        "url\n"
    );
}

#[test]
fn partitions_are_named_as_hive_names_them() {
    let place = Place::new();
    place.prints("export a.log --to csv -o out --columns bytes --partition-by url,status");
    assert_eq!(
        place.files(""),
        [
            "a.log",
            "out/_SUCCESS",
            "out/url=%2F..%2F..%2Fup/status=404/part-00000.csv",
            "out/url=%2Fa,b/status=200/part-00000.csv",
            "out/url=%2Fcafé/status=404/part-00000.csv",
            "out/url=__HIVE_DEFAULT_PARTITION__/status=400/part-00000.csv",
        ]
    );
    assert_eq!(place.read("out/url=%2Fcafé/status=404/part-00000.csv"), b"bytes\n7\n");
}

#[test]
fn more_than_a_thousand_partitions_need_a_higher_limit() {
    let place = Place::new();
    place.write("long.log", LOG.repeat(251));
    let call = "export long.log --to jsonl -o out --partition-by line";
    place.refuses(call, 1, "would make 1004 folders, and the limit is 1000");
    place.prints(&format!("{call} --max-partitions 1004"));
    assert_eq!(place.files("out").len(), 1005);
}

#[test]
fn modes_on_a_file() {
    let place = Place::new();
    let call = |rest| format!("export a.log --to csv -o out.csv --columns status {rest}");
    place.prints(&call("--filter status:200"));
    place.refuses(&call("--filter status:400"), 1, "already exists");
    place.refuses(&call("--mode ignore"), 0, "nothing was written");
    place.prints(&call("--filter status:400 --mode append"));
    assert_eq!(place.read("out.csv"), b"status\n200\n400\n");
    place.refuses("export a.log --to csv -o out.csv --mode append", 1, "do not fit");
    place.prints(&call("--filter status:404 --mode overwrite"));
    assert_eq!(place.read("out.csv"), b"status\n404\n404\n");
    assert_eq!(place.files(""), ["a.log", "out.csv"]);
}

#[test]
fn modes_on_a_folder() {
    let place = Place::new();
    let call = |rest| format!("export a.log --to csv -o out --partition-by status {rest}");
    place.prints(&call("--filter status:4xx"));
    place.refuses(&call("--mode error"), 1, "already exists");
    place.prints(&call("--mode append"));
    assert_eq!((place.files("out/status=404").len(), place.files("out").len()), (2, 6));
    place.refuses(
        "export a.log --to csv -o out --partition-by day --mode append",
        1,
        "other partitions",
    );
    place.refuses(
        "export a.log --to jsonl -o out --partition-by status --mode append",
        1,
        "another format",
    );
    place.prints(&call("--filter status:200 --mode overwrite"));
    assert_eq!(place.files(""), ["a.log", "out/_SUCCESS", "out/status=200/part-00000.csv"]);
}

#[test]
fn overwrite_spares_inputs_and_other_folders() {
    let place = Place::new();
    place.write("notes/_SUCCESS", "");
    place.write("notes/day=1/thesis.txt", "mine");
    place.write("unmarked/part-00000.csv", "mine");
    place.write("old/_SUCCESS", "");
    place.write("old/part-00000", LOG);
    let refuses = |call: &str, reason| {
        place.refuses(&format!("export {call} --to csv --mode overwrite"), 1, reason)
    };
    refuses("a.log -o notes/../a.log", "an input");
    refuses("a.log -o .", "an input");
    refuses("old/part-00000 -o old --partition-by day", "an input");
    refuses("old -o old/part-00000", "an input");
    refuses("a.log -o notes --partition-by day", "thesis.txt");
    refuses("a.log -o unmarked", "no _SUCCESS");
    refuses("a.log missing.log -o unmarked/part-00000.csv", "left as it was");
    #[cfg(unix)]
    {
        std::os::unix::fs::symlink("a.log", place.0.path().join("link")).unwrap();
        refuses("a.log -o link", "an input");
    }
}

#[test]
fn what_was_read_is_exported_when_an_input_fails() {
    let place = Place::new();
    let output = place.command("export a.log missing.log --to jsonl -o out").output().unwrap();
    assert_eq!(output.status.code(), Some(1));
    assert_eq!(place.read("out").iter().filter(|&&byte| byte == b'\n').count(), 4);
    place.refuses("export missing.log --to jsonl -o nothing", 1, "missing.log");
}

#[cfg(unix)]
#[test]
fn an_interrupted_export_leaves_the_earlier_one() {
    let place = Place::new();
    place.write("long.log", LOG.repeat(50_000));
    place.write("out.gz", "earlier");
    let mut export = place.command("export long.log --to jsonl -o out.gz --mode overwrite");
    let mut export = export.stderr(std::process::Stdio::null()).spawn().unwrap();
    while place.files("").len() == 3 {
        assert_eq!(export.try_wait().unwrap(), None, "it ended without a draft");
    }
    Command::new("sh").arg("-c").arg(format!("kill -INT {}", export.id())).status().unwrap();
    assert_eq!(export.wait().unwrap().code(), Some(1));
    assert_eq!(place.read("out.gz"), b"earlier");
    assert_eq!(fs::read_dir(&place.0).unwrap().count(), 3);
}

#[test]
fn wrong_calls() {
    let place = Place::new();
    for (rest, reason) in [
        ("-o out --columns hots", "Did you mean \"host\""),
        ("-o out --columns url,url", "named twice"),
        ("-o out --sort-by url:down", "url:desc"),
        ("-o out --compression snappy", "none, gzip"),
        ("-o out --columns url --partition-by url", "No column is left"),
        ("-o - --partition-by url", "need a folder"),
    ] {
        place.refuses(&format!("export a.log --to csv {rest}"), 2, reason);
    }
}

#[cfg(feature = "columnar")]
mod columnar {
    use super::*;
    use serde_json::Value;

    fn report(place: &Place, path: &str) -> [Value; 2] {
        let json = place.prints(&format!("report {path} --json --panels all --top 0"));
        let mut report: Value = serde_json::from_str(&json).unwrap();
        report["panels"].as_object_mut().unwrap().remove("files");
        [report["total"].take(), report["panels"].take()]
    }

    #[test]
    fn parquet_reopens_as_the_same_report() {
        let place = Place::new();
        place.prints("export a.log --to parquet -o one.parquet");
        place.prints("export a.log --to parquet -o parts --partition-by day,url,status");
        // Written once from LOG, and never again: every later version has to read it.
        place.write("frozen.parquet", include_bytes!("frozen/schema-1.parquet"));
        let original = report(&place, "a.log");
        assert_eq!(original[1]["days"][0]["key"], "1995-07-01");
        for path in ["one.parquet", "parts", "frozen.parquet"] {
            assert_eq!(report(&place, path), original, "{path}");
        }
        let rows = |path| place.prints(&format!("export {path} --to jsonl -o -"));
        assert_eq!(rows("frozen.parquet a.log"), rows("a.log").repeat(2));
    }

    #[test]
    fn parquet_that_cannot_be_the_same_says_why() {
        let place = Place::new();
        place.prints("export a.log --to parquet -o timeless --columns host");
        place.refuses("report timeless", 1, "no column named time");
        place.prints("export a.log --to parquet -o utc --columns time,host");
        place.refuses("report utc", 0, "days and hours are in UTC");
        place.write("cut", &place.read("utc")[..100]);
        place.refuses("report cut", 1, "cut off or damaged");
        place.refuses("inspect cut", 1, "cut off or damaged");
        place.refuses("inspect a.log", 1, "neither a Parquet nor an ORC");
    }

    #[test]
    fn damage_that_makes_a_library_panic_is_an_error() {
        let place = Place::new();
        place.prints("export a.log --to orc -o a.orc");
        let mut file = place.read("a.orc");
        // The compressed footer stands just before the postscript.
        let end = file.len() - 1 - usize::from(file[file.len() - 1]);
        file[end - 100..end].fill(0xff);
        place.write("a.orc", file);
        place.refuses("inspect a.orc", 1, "a.orc: This file is damaged");
    }

    #[test]
    fn appending_to_one_file_keeps_its_rows() {
        let place = Place::new();
        for format in ["parquet", "orc"] {
            let call = format!("export a.log --to {format} -o {format} --mode append");
            place.prints(&call);
            place.prints(&call);
            place.refuses(&format!("{call} --columns url"), 1, "do not fit");
            let found = place.prints(&format!("inspect {format} --json"));
            assert_eq!(serde_json::from_str::<Value>(&found).unwrap()["rows"], 8);
            assert!(place.prints(&format!("inspect {format}")).contains("5000000000"));
        }
    }
}
