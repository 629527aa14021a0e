use crate::{OPTIONS, PLAIN, Setup, json};
use logdrop_pipeline::{Lesson, Options};

const LOG: &str = r#"a.example - - [01/Jul/1995:00:00:01 -0400] "GET /x HTTP/1.0" 200 100
b.example - - [01/Jul/1995:23:00:02 -0400] "GET /gone HTTP/1.0" 404 -
a.example - - [02/Jul/1995:00:00:03 -0400] "GET /a b HTTP/1.0" 404 -5
b.example - - [02/Jul/1995:00:00:04 -0400] "GET /gone HTTP/1.0" 404 20 "-" "curl"
a.example - - [02/Jul/1995:00:00:05 -0400] "GET /gone HTTP/1.0" 404 3
cut.exa"#;

const PAYROLL: &[u8] = b"NOME;CARGO;PAGO\r\n----;-----;----\r\nA;M\xC9DICO;1,5\r\nA;M\xC9DICO;1,5\r\nB;M\xC9DICO ;2,5\r\nC;GARI;3\r\n";

#[test]
fn each_lesson_gives_its_naive_answer_and_the_lines_where_that_differs() {
    let log = LOG.as_bytes();
    let cases: [(_, _, _, &[_]); 7] = [
        ("unique-hosts", log, "3", &[("no-request", 6)]),
        ("count-404", log, "3", &[("missed", 4)]),
        ("top-404-urls", log, r#"[["/gone",2],["/a",1]]"#, &[("missed", 4), ("misread", 3)]),
        ("404-per-day", log, r#"[["02/Jul/1995",2],["01/Jul/1995",1]]"#, &[("missed", 4)]),
        ("total-bytes", log, "103", &[("missed", 4)]),
        (
            "people-per-job",
            PAYROLL,
            r#"[["CARGO",1],["GARI",1],["MÉDICO",1],["MÉDICO ",1]]"#,
            &[("header", 1), ("other-cell", 5)],
        ),
        ("word-count", b"b a\na  a", r#"[["a",3],["",1],["b",1]]"#, &[("empty-word", 2)]),
    ];
    for (name, file, answer, differing) in cases {
        let lesson = Lesson::named(name).unwrap();
        let setup = Setup {
            threads: 2,
            block_size: 16,
            options: Options { audit: Some(lesson), ..OPTIONS },
            ..PLAIN
        };
        let report = setup.run(lesson.pipeline, &[file]).unwrap().report;
        assert_eq!(json(&report), answer, "{name}");
        assert_eq!(report.legacy_text, file == PAYROLL);
        let groups = report.differences.unwrap();
        let found: Vec<_> = groups
            .iter()
            .map(|group| (&group.why.code["differs-".len()..], group.examples[0].line))
            .collect();
        assert_eq!(found, differing, "{name}");
        assert!(groups.iter().all(|group| group.lines == 1), "{name}");
    }
}
