//! The saved HTML report, and the CSV of each subject.

use crate::support::{Row, START, load, select, select_with};
use logdrop_core::{ReportOptions, Settings};
use logdrop_insight::{Insights, ListQuery, Subject, Words, html};

const HOSTILE: &str = "<script>alert(1)</script><img/src=x>&amp;'";

fn rows() -> Vec<Row> {
    let person = |n: i64| Row::new(START + n * 60, format!("192.0.2.{}", 100 + n % 40), "/", 200);
    let probe = |n: i64| Row {
        micros: Some(1500),
        ..Row::new(START + n, "198.51.100.77", format!("/{HOSTILE}{n}?from=198.51.100.77"), 404)
    };
    (0..400).map(person).chain((0..200).map(probe)).collect()
}

#[test]
fn hostile_text_stays_text() {
    let filter = format!("-agent:\"{HOSTILE}\"");
    let rows = select(&load(&rows()), &filter);
    let mut report = rows.report(&ReportOptions::default());
    report.files[0].name = format!("{HOSTILE}\u{202e}\x1b");
    let words = Words { language: format!("\"{HOSTILE}"), ..Words::default() };
    for page in [html::of_rows(&rows, &filter, 10, &words), html::of_report(&report, &words)] {
        assert!(page.contains("&#60;script&#62;alert(1)"));
        for forbidden in ["<script", "<img", "&amp;", "\u{202e}", "\x1b", "http:", "https:", "NaN"]
        {
            assert!(!page.contains(forbidden), "{forbidden}");
        }
    }
}

#[test]
fn masking_reaches_every_part() {
    let log = load(&rows());
    let saved = |mask: bool| {
        let filter = "-url:*203.0.113.9*";
        let rows = select_with(&log, filter, Settings { mask, ..Settings::default() });
        html::of_rows(&rows, filter, 0, &Words::default())
    };
    let (plain, masked) = (saved(false), saved(true));
    for address in ["198.51.100.77", "192.0.2.100", "203.0.113.9"] {
        assert!(plain.contains(address) && !masked.contains(address), "{address}");
    }
    assert!(masked.contains("198.51.100.0") && masked.contains("Addresses are masked."));
}

#[test]
fn the_report_holds_the_figures_and_leaves_out_what_the_log_lacks() {
    let page = html::of_rows(&select(&load(&rows()), ""), "", 3, &Words::default());
    for part in
        ["<dd>600</dd>", "<dd>1.2 MB</dd>", "<dd>1.5 ms</dd>", "Entry pages", "198.51.100.77: 100%"]
    {
        assert!(page.contains(part), "{part}");
    }
    assert!(!page.contains("Referrers") && !page.contains("192.0.2.139</td>"));
}

#[test]
fn a_report_of_no_rows_is_still_whole() {
    let page =
        html::of_rows(&select(&load(&rows()), "status:418"), "status:418", 10, &Words::default());
    assert!(page.contains("<dd>0</dd>") && page.ends_with("</html>\n") && !page.contains("NaN"));
}

#[test]
fn a_spreadsheet_gets_no_formula() {
    let rows = select(&load(&[Row::new(START, "192.0.2.1", "=1+1", 200)]), "");
    for subject in [Subject::EntryPages, Subject::Profile] {
        let csv = Insights::default().csv(&rows, &subject, &ListQuery::default()).unwrap();
        assert_eq!(csv.matches("=1+1").count(), csv.matches("\"'=1+1\"").count());
        assert!(csv.contains("=1+1"));
    }
}

#[test]
fn grouping_by_a_measure_is_refused() {
    let subject = Subject::TimeServed { column: "bytes".into() };
    let answer =
        Insights::default().json(&select(&load(&rows()), ""), &subject, &ListQuery::default());
    assert_eq!(answer.unwrap_err().code, "insight-not-a-key");
}
