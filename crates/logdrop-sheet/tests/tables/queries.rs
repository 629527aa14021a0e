use crate::open;
use logdrop_batch::{Cell, Kind};
use logdrop_sheet::{GroupOrder, Grouping, Query, Sort};

const STAFF: &str = "id;job;pay;Job\n01;Médico;1.000,10;=1+1\n02;cook;-2,5;\n01; Médico ;1.000,10;=1+1\n03;Médico;;\"a;b\"\n04;;9;\n";

#[test]
fn filters_compare_numbers_as_numbers() {
    let sheet = open(STAFF);
    let select = |text| {
        let conditions = vec![sheet.condition(text)?];
        sheet.select(&Query { conditions, ..Query::default() }).map(|selection| selection.rows)
    };
    let cases: [(_, &[_]); 6] = [
        ("PAY > 10", &[0, 2]),
        ("pay=1000.1", &[0, 2]),
        ("pay!=9", &[0, 1, 2, 3]),
        ("job~MÉD", &[0, 2, 3]),
        ("2=", &[4]),
        ("id=1", &[]),
    ];
    for (text, rows) in cases {
        assert_eq!(select(text).unwrap(), rows, "{text}");
    }
    for (text, code) in
        [("pay>x", "table-needs-number"), ("wage=1", "table-no-column"), ("pay", "table-condition")]
    {
        assert_eq!(select(text).unwrap_err().code, code);
    }
}

#[test]
fn groups_and_profile_count_the_distinct_rows() {
    let sheet = open(STAFF);
    let sort = Some(Sort { column: 2, descending: false });
    let selection = sheet.select(&Query { distinct: true, sort, ..Query::default() }).unwrap();
    assert_eq!((selection.rows.as_slice(), selection.duplicates), (&[1, 4, 0, 3][..], 1));

    let grouping = Grouping { by: 1, of: Some(2), order: GroupOrder::Count };
    let groups = sheet.group(&selection, grouping).unwrap();
    assert_eq!(
        sheet.groups_csv(grouping, &groups, ["count", "sum", "mean"], false),
        "job;count;sum;mean\r\nMédico;2;1000,1;1000,1\r\n;1;9;9\r\ncook;1;-2,5;-2,5\r\n"
    );
    assert_eq!(
        sheet.group(&selection, Grouping { of: Some(0), ..grouping }).unwrap_err().code,
        "table-sum-of-text"
    );

    let profile = sheet.profile(&selection);
    assert_eq!(
        (profile[1].empty, profile[1].distinct, profile[1].commonest),
        (1, 2, Some(("Médico", 2)))
    );
    assert_eq!(
        (profile[2].min, profile[2].max, profile[2].sum),
        (Some(-2.5), Some(1000.1), Some(1006.6))
    );
}

#[test]
fn a_download_holds_no_formula() {
    let sheet = open(STAFF);
    let mut writer = sheet.csv(true);
    [0, 1, 3].into_iter().for_each(|row| writer.row(&mut sheet.row(row)));
    assert_eq!(
        writer.text,
        "\u{feff}id;job;pay;Job_4\r\n01;Médico;1.000,10;'=1+1\r\n02;cook;-2,5;\r\n03;Médico;;\"a;b\"\r\n"
    );
}

#[test]
fn a_batch_has_real_types_and_keeps_codes_as_text() {
    let batch = open(STAFF).batch(1..9);
    let kinds: Vec<_> = batch.columns.iter().map(|array| array.kind()).collect();
    assert_eq!((batch.rows(), kinds), (4, vec![Kind::Text, Kind::Text, Kind::Float64, Kind::Text]));
    assert_eq!([0, 2].map(|row| batch.columns[2].get(row)), [Cell::Float(-2.5), Cell::Null]);
}
