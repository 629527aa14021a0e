use logdrop_sample::{Sample, Shape};
use std::collections::HashSet;
use std::io::Read;

fn text(shape: Shape, lines: u64, seed: u64) -> String {
    let mut bytes = Vec::new();
    Sample::new(shape, lines, seed).read_to_end(&mut bytes).unwrap();
    String::from_utf8_lossy(&bytes).into_owned()
}

fn distinct(text: &str, field: usize) -> HashSet<&str> {
    text.lines().filter_map(|line| line.split(' ').nth(field)).collect()
}

#[test]
fn has_the_lines_asked_for() {
    for shape in [Shape::Nasa, Shape::Combined, Shape::AllNew] {
        for lines in [0, 1, 2, 999, 5000] {
            assert_eq!(text(shape, lines, 1).lines().count() as u64, lines);
        }
    }
}

#[test]
fn the_seed_decides_the_text() {
    assert_eq!(text(Shape::Nasa, 2000, 7), text(Shape::Nasa, 2000, 7));
    assert_ne!(text(Shape::Nasa, 2000, 7), text(Shape::Nasa, 2000, 8));
}

#[test]
fn covers_a_month_in_order_with_an_outage_and_a_scanner() {
    let log = text(Shape::Nasa, 20_000, 1);
    let times: Vec<_> = log.lines().filter_map(|line| line.split(' ').nth(3)).collect();
    assert!(times.is_sorted());
    assert!(times[0].starts_with("[01/Jul") && times[times.len() - 1].starts_with("[31/Jul"));
    assert!(log.contains("[12/Jul/1995:15") && !log.contains("[13/Jul/1995:15"));
    assert_eq!(log.matches("scanner.example.net - - [19/Jul").count(), 200);
    assert!(!log.ends_with('\n'));
}

#[test]
fn the_nasa_shape_names_no_real_host() {
    let log = text(Shape::Nasa, 20_000, 1);
    let (whole_lines, _) = log.rsplit_once('\n').unwrap();
    for host in distinct(whole_lines, 0) {
        let is_benchmark_range = host.starts_with("198.18.") || host.starts_with("198.19.");
        assert!(host.contains(".example") || is_benchmark_range, "{host}");
    }
}

#[test]
fn the_all_new_shape_hardly_repeats() {
    let log = text(Shape::AllNew, 10_000, 1);
    assert!(distinct(&log, 0).len() > 9_990 && distinct(&log, 6).len() > 9_990);
}
