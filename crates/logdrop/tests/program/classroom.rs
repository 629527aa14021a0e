//! `run`, `lesson`, `table` and `payroll`.

use crate::run;
use serde_json::json;

const STAFF: &[u8] = b"NOME;CARGO;PAGO\r\n----;-----;----\r\nA;M\xC9DICO;1.000,50\r\nA;M\xC9DICO;1.000,50\r\nB;M\xC9DICO ;2,5\r\nC;GARI\x1b;\r\n";

#[test]
fn a_failed_row_is_a_warning_and_the_result_stands_alone_on_standard_output() {
    let ran = run(&["run", "field 1 | count-by-key", "-"], b"a x\nb\nc x\nd \x1b[2J\n");
    assert_eq!((ran.status, ran.output.as_str()), (0, "\\x1b[2J\t1\nx\t2\n"));
    assert!(
        ran.errors.contains("`field 1` failed on them: 1\n  -:2: It has too few fields."),
        "{}",
        ran.errors
    );
}

#[test]
fn wrong_calls_end_with_2_and_unread_files_with_1() {
    let mistake = run(&["run", "words | cuont", "-"], b"");
    assert_eq!(mistake.status, 2);
    assert!(mistake.errors.ends_with("  words | cuont\n          ^^^^^\n"), "{}", mistake.errors);
    assert_eq!(run(&["lesson", "none", "-"], b"").status, 2);
    assert_eq!(run(&["table", "-", "--count-by", "NONE"], STAFF).status, 2);

    let partial = run(&["run", "count", "-", "no-such-file", "--json"], b"a\nb\n");
    assert_eq!((partial.status, &partial.json()["result"]), (1, &json!(2)));
    assert_eq!(run(&["table", "no-such-file"], b"").status, 1);
}

#[test]
fn the_lesson_counts_the_header_as_a_job_and_the_table_does_not() {
    let lesson = run(&["lesson", "people-per-job", "-", "--json"], STAFF).json();
    assert_eq!(
        lesson["result"],
        json!([["CARGO", 1], ["GARI\x1b", 1], ["MÉDICO", 1], ["MÉDICO ", 1]])
    );
    assert_eq!(lesson["differences"][0]["examples"][0]["text"], "NOME;CARGO;PAGO");

    let count = ["table", "-", "--distinct", "--count-by", "cargo"];
    let table = run(&[&count[..], &["--json"]].concat(), STAFF).json();
    assert_eq!(table["result"], json!([["MÉDICO", 2], ["GARI\x1b", 1]]));
    let sums = run(&[&count[..], &["--sum", "3", "--json"]].concat(), STAFF).json();
    assert_eq!(sums["result"], json!([["MÉDICO", 2, 1003.0, 501.5], ["GARI\x1b", 1, null, null]]));
    assert!(run(&count, STAFF).output.contains("GARI\\x1b"));
}

#[test]
fn a_table_is_filtered_sorted_and_written() {
    assert_eq!(run(&["table", "-", "--json"], STAFF).json()["result"], 4);
    let args =
        ["table", "-", "--distinct", "--filter", "PAGO>1", "--sort-by", "PAGO", "--csv", "--exact"];
    assert_eq!(
        run(&args, STAFF).output,
        "NOME;CARGO;PAGO\r\nB;MÉDICO;2,5\r\nA;MÉDICO;1.000,50\r\n"
    );
}
