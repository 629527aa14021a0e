use crate::{groups, open, open_with, rows, warnings};
use logdrop_input::text::windows_1252;
use logdrop_sheet::{Choices, ColumnKind, Encoding, synthetic_payroll};

#[test]
fn the_model_payroll_is_read_with_no_doubt() {
    let sheet = open(synthetic_payroll(500));
    let about = &sheet.description;
    assert_eq!((about.rows, about.rule_lines, about.decimal), (500, 1, ','));
    assert_eq!((about.dialect.separator, about.encoding), (';', Encoding::Windows1252));
    assert_eq!(
        (about.columns[2].name.as_str(), about.columns[3].kind),
        ("ÓRGÃO", ColumnKind::Decimal)
    );
    assert_eq!(warnings(&sheet), [""; 0]);
    let jobs = groups(&sheet, 1, 3);
    assert!(
        jobs.len() <= 12 && jobs.iter().all(|(job, ..)| job != "CARGO" && !job.starts_with('-'))
    );
}

#[test]
fn a_payroll_saved_in_other_ways_gives_the_same_counts_and_sums() {
    let original = synthetic_payroll(1200);
    let expected = groups(&open(&original), 1, 3);
    let text: String = original.iter().map(|&byte| windows_1252(byte)).collect();
    let lines: Vec<_> = text.lines().collect();
    let quoted = |line: &&str| format!("\"{}\"\n", line.replace(';', "\",\""));
    let wide = |order: fn(u16) -> [u8; 2]| {
        format!("\u{feff}{text}").encode_utf16().flat_map(order).collect::<Vec<_>>()
    };
    let variants: [(&str, Vec<u8>); 14] = [
        ("UTF-8 with a mark", format!("\u{feff}{text}").into()),
        ("UTF-16LE", wide(u16::to_le_bytes)),
        ("UTF-16BE", wide(u16::to_be_bytes)),
        ("tabs and CR", lines.join("\r").replace(';', "\t").into()),
        ("bars", text.replace(';', " | ").into()),
        ("quoted commas", lines.iter().map(quoted).collect::<String>().into()),
        ("decimal points", text.replace('.', "").replace(',', ".").replace(';', ",").into()),
        ("title", format!("Folha de pagamento, 2024\nEmitida em;01/02/2024\n\n{text}").into()),
        ("padded title", format!("sep=;\nFolha;;;;;\n;;;;;\n{text};;;;;\n").into()),
        ("no header", lines[2..].join("\n").into()),
        ("no dashes", format!("{}\n{}", lines[0], lines[2..].join("\n\n")).into()),
        ("short dashes", text.replace(lines[1], ";;;-;-;-").into()),
        ("closing separator", lines.join(";\n").into()),
        ("saved twice over", text.repeat(2).into()),
    ];
    for (name, bytes) in variants {
        let sheet = open_with(&bytes, Choices::default(), 3, 4000);
        assert_eq!(groups(&sheet, 1, 3), expected, "{name}");
        assert_eq!(sheet.description.columns.len(), 6, "{name}");
        assert_eq!(
            sheet.description.encoding == Encoding::Utf16,
            name.starts_with("UTF-16"),
            "{name}"
        );
    }
}

#[test]
fn quotes_hold_separators_and_line_ends_across_blocks() {
    let row = "\"a;\r\n\"\"b\"\"\" ; 1\r\n\"c \\\"d\\\";\";2\r\n";
    let text = format!("name;n\r\n{}last;x;y\r\n", row.repeat(3000));
    for block_size in [7, 1000, 1 << 20] {
        let sheet = open_with(text.as_bytes(), Choices::default(), 2, block_size);
        let rows = rows(&sheet);
        assert!(rows[..6000].chunks(2).all(|pair| pair == [["a;\n\"b\"", "1"], ["c \"d\";", "2"]]));
        assert_eq!(rows[6000..], [["last", "x;y"]]);
        assert_eq!(sheet.description.warnings[0].args, ["2", "1", "9002"]);
    }
}

#[test]
fn a_stray_quote_swallows_no_rows() {
    let sheet = open("name;n\n\"Zé;1\n\"B\";2\n5\" nail;3\n\"open;4\nlast;5\n");
    let names: Vec<_> = rows(&sheet).iter().map(|row| row[0]).collect();
    assert_eq!(names, ["\"Zé", "B", "5\" nail", "\"open", "last"]);
    assert_eq!(warnings(&sheet), ["stray-quotes"]);
}

#[test]
fn an_ambiguous_or_irregular_file_says_why() {
    let cases: [(&[u8], &[&str]); 9] = [
        (b"a;n\nx;1.234\ny;2\n", &["decimal-doubt"]),
        (b"a;n\nx;1.234\ny;2,5\n", &[]),
        (b"x;1,5\ny;2,5\n", &["separator-doubt", "no-header"]),
        (b"name,job\nx,cook\ny,maid\n", &["header-doubt"]),
        (b"value\n1,5\n2,25\n", &["one-column"]),
        (b"a,n\nx,1\ny,2\nz,two\n", &["not-numbers"]),
        (b"a,n\nx,1\ny,2\n(2 rows)\n", &["short-rows"]),
        (b"a,n\nx,1\ny,2\nTOTAL,3\n", &["total-row"]),
        (b"a;n\nEDUCA\x80\xC7O;1\nM\x90DICO;2\nSA\xE9DE;3\nJo\xC6o;4\n", &["encoding-doubt"]),
    ];
    for (bytes, expected) in cases {
        assert_eq!(warnings(&open(bytes)), expected, "{}", String::from_utf8_lossy(bytes));
    }
}

#[test]
fn each_choice_overrules_what_was_detected() {
    let choices = Choices {
        separator: Some(':'),
        quotes: Some(false),
        encoding: Some(Encoding::Cp850),
        title_lines: Some(1),
        header: Some(false),
        skip_rules: Some(false),
        footer_rows: Some(1),
        decimal: Some(','),
    };
    let sheet = open_with(b"a:b\n\"M\x90\":1.234\n--:--\nend:9\n", choices, 1, 5);
    assert_eq!(rows(&sheet), [["\"MÉ\"", "1.234"], ["--", "--"]]);
    assert_eq!(groups(&sheet, 0, 1)[0].2, Some(1234.0));
    assert_eq!(warnings(&sheet), [""; 0]);
}

#[test]
fn any_text_gives_a_table_or_a_problem() {
    assert_eq!(open("\n\n").description.problem.unwrap().code, "table-empty");
    assert_eq!(
        open([1, 2, 3, b'a'].repeat(50)).description.problem.unwrap().code,
        "table-not-text"
    );
    let pieces =
        [";", ",", "\"", "\\", "\n", "\r", " ", "\t", "a", "1", "é", "--", "\u{a0}", "sep=", "."];
    let mut state = 3_usize;
    for _ in 0..1000 {
        let mut below = |limit| {
            state = state.wrapping_mul(1_103_515_245).wrapping_add(12_345);
            (state >> 16) % limit
        };
        let text: String = (0..below(25)).map(|_| pieces[below(pieces.len())]).collect();
        let sheet = open_with(text.as_bytes(), Choices::default(), 1, 64);
        let profile = sheet.profile(&sheet.select(&Default::default()).unwrap());
        assert_eq!(profile.is_empty(), sheet.description.problem.is_some(), "{text:?}");
    }
}
