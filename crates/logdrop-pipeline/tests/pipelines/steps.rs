use crate::{json, report};
use logdrop_pipeline::{Plan, pyspark};

#[test]
fn each_step_gives_what_python_gives() {
    let cases = [
        ("drop 2 | drop 3", "a\r\nb\rc\n\nd", r#"["a","","d"]"#),
        ("field -2", "a  b c \nd", r#"["b"]"#),
        ("field 1 on ' '", "a  b\nc d", r#"["","d"]"#),
        (r#"field 1 on "\t""#, "a b\tc", r#"["c"]"#),
        (r#"field 1 on """""#, "a\"b", r#"["b"]"#),
        (r"extract '\[(.*?):'", "x [01/Jul:00:1]\ny", r#"["01/Jul"]"#),
        (r"extract '\d+'", "ab12c3", r#"["12"]"#),
        ("extract '(a)|b'", "b", r#"[""]"#),
        ("extract 'a{,2}[&&[]{x}'", "aaa&{x}", r#"["aa&{x}"]"#),
        (r"extract '\<\w+\s'", "<1ºç²\x1f", r#"["<1ºç²\u001f"]"#),
        (r"extract '(?i)[]é-]+\Z'", "a-É]", r#"["-É]"]"#),
        ("words", " a\u{a0}b\n\nc", r#"["a","b","c"]"#),
        ("filter field 1 > 9", "a 10\nb 9\nc x", r#"["a 10"]"#),
        ("filter >= b", "a\nb\nB", r#"["b"]"#),
        ("filter not contains '|'", "a|b\nc", r#"["c"]"#),
        ("filter matches ^a.$ | filter ends-with b", "ab\nac\nabb", r#"["ab"]"#),
        ("number | filter != 2 | sum", "1\n2\n-\n 3_0 ", "31"),
        ("number or 7 min 0", "x\n-5\n3", "[7,0,3]"),
        ("number | sum", "9223372036854775807\n9223372036854775807\n2", "18446744073709551616"),
        ("number decimal , | filter > 0.05 | sum", "0,1\n0,2\n1.000\n0,05", "1000.3"),
        ("distinct", "b\na\nb\n", r#"["a","b"]"#),
        ("number | count-by-key | sort key desc", "9\n10\n09", "[[10,1],[9,2]]"),
        (
            "count-by-key | sort value desc | take 3",
            "é\nz\nZ\nb\nb",
            r#"[["b",2],["Z",1],["z",1]]"#,
        ),
        ("count-by-key | filter > 1 | filter key != a", "a\na\nb\nb\nc", r#"[["b",2]]"#),
        ("key-by field 0 | field 1 | number | sum-by-key", "a 1\nb 2\na 3", r#"[["a",4],["b",2]]"#),
        ("key-by field 0 | words | distinct | count-by-key", "a x\na y x", r#"[["a",3]]"#),
        ("sort desc | take 2", "b\nc\na", r#"["c","b"]"#),
        ("count", "", "0"),
        ("number | sum", "", "0"),
        ("count-by-key | sort", "", "[]"),
    ];
    for (pipeline, text, expected) in cases {
        assert_eq!(json(&report(pipeline, text)), expected, "{pipeline}");
        assert!(
            pyspark::program(&Plan::new(pipeline).unwrap(), &["a".into()], false)
                .contains("print(")
        );
    }
}

#[test]
fn a_failing_row_is_counted_and_shown_and_the_run_goes_on() {
    let report = report("field 1 | number | sum", "a 1\nb\nc x\nd 2\n");
    assert_eq!((json(&report).as_str(), report.failed), ("3", 2));
    let counts: Vec<_> =
        report.steps.iter().map(|step| (step.rows_in, step.rows_out, step.failed)).collect();
    assert_eq!(counts, [(4, 3, 1), (3, 2, 1), (2, 1, 0)]);
    let failure = &report.steps[1].failures[0];
    assert_eq!(failure.origin, Some(("file0".into(), 3, "c x".into())));
    assert_eq!(failure.reason.as_ref().unwrap().code, "row-not-integer");
}

#[test]
fn what_is_beyond_the_engine_is_a_failure_and_never_a_wrong_value() {
    let huge = report("number or 0 | sum", &format!("1\n{}\n", "9".repeat(40)));
    assert_eq!((json(&huge).as_str(), huge.failed), ("1", 1));
    let long = report("count", &format!("a\n{}\nb\n", "x".repeat(3 << 20)));
    assert_eq!((json(&long).as_str(), long.source.failed, long.files[0].lines), ("2", 1, 3));
}

#[test]
fn typed_text_stays_text_in_the_program() {
    let plan = Plan::new("filter = '\"); exit(''\\\n\u{202e}' | extract 'a\"''\\\\'").unwrap();
    let program = pyspark::program(&plan, &["a\".log\n#".into()], false);
    assert!(program.contains(r#"row == "\"); exit('\\\u000a\u202e")"#), "{program}");
    assert!(program.contains(r#"re.search("a\"'\\\\", row)"#), "{program}");
    assert!(program.contains(r#"sc.textFile('a".log\u000a#')"#), "{program}");
}
