use logdrop_pipeline::Plan;

#[test]
fn a_mistake_is_pointed_at() {
    let cases = [
        ("words | «cuont»", "unknown-step"),
        ("words «|»", "no-step"),
        ("words | «|» count", "no-step"),
        ("words «count»", "extra"),
        ("field «x»", "expected-number"),
        ("field«» | count", "expected-number"),
        ("take «0»", "expected-positive"),
        ("field 0 on «''»", "empty-separator"),
        ("field 0 on «\"é | count»", "open-quote"),
        ("field 0 on «“» ”", "curly-quote"),
        ("filter field 0 «is» a", "expected-test"),
        ("filter =«»", "expected-text"),
        ("filter field -1 > «1.5»", "operand"),
        ("number decimal «x»", "expected-mark"),
        ("count | «distinct»", "after-action"),
        ("words | «drop 2»", "late-drop"),
        ("cache | «cache»", "second-cache"),
        ("«sum»", "needs-number"),
        ("number | «sum-by-key»", "needs-key"),
        ("count-by-key | «field 0»", "needs-text"),
        ("extract 'é«(»a'", "pattern-bracket"),
        ("extract 'a«)»'", "pattern-bracket"),
        ("extract '«[»a'", "pattern-bracket"),
        ("extract 'a+«+»'", "pattern-repeat"),
        ("filter extract a matches '«*».gif'", "pattern-repeat"),
        ("extract '[«\\d-z»]'", "pattern-range"),
        ("extract 'a«(?=»b)'", "pattern-unsupported"),
        ("extract '«\\p»{L}'", "pattern-unsupported"),
        ("extract '«a{3,2}»'", "pattern"),
    ];
    for (marked, code) in cases {
        let (start, end) = (marked.find('«').unwrap(), marked.find('»').unwrap() - '«'.len_utf8());
        let mistake = Plan::new(&marked.replace(['«', '»'], "")).expect_err(marked);
        assert_eq!(mistake.message.code, format!("pipeline-{code}"), "{marked}");
        assert_eq!((mistake.start, mistake.end), (start, end), "{marked}");
    }
}

#[test]
fn no_text_makes_the_parser_panic() {
    let pieces = [
        "extract '",
        "filter ",
        "field ",
        "on ",
        "matches ",
        "number ",
        "'",
        "\"",
        "|",
        " ",
        "é",
        "\\",
        "x",
        "[",
        "]",
        "(",
        ")",
        "?",
        "P<",
        "{",
        "}",
        ",",
        "-",
        "1",
        "=",
        "^",
        "u",
    ];
    let mut state = 7_usize;
    for _ in 0..20_000 {
        let mut below = |limit| {
            state = state.wrapping_mul(1_103_515_245).wrapping_add(12_345);
            (state >> 16) % limit
        };
        let middle: String = (0..below(9)).map(|_| pieces[below(pieces.len())]).collect();
        for text in [format!("extract '{middle}'"), middle] {
            if let Err(mistake) = Plan::new(&text) {
                assert!(text.get(mistake.start..mistake.end).is_some(), "{text}");
            }
        }
    }
}
