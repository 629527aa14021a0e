use crate::model;
use fastrand::Rng;
use logdrop_format::{Format, Parsed, fast};
use logdrop_input::text::split_line;

const PIECES: [&str; 30] = [
    " ", "  ", "\"", "\\", "-", "\t", "\r", "[", "]", ":", "0", "9", "60", "é", "\u{1b}", "#", "/",
    "a", "Z", ",", ".", "@", "%", " \"-\"", " HTTP/2", "\" 200 1", "frank", "::1", "12345678", "+",
];

#[test]
fn the_fast_path_agrees_with_the_plain_parser() {
    let mut rng = Rng::with_seed(7);
    let (mut reader, mut parser) = (fast::Reader::default(), Format::detect("").parser());
    let (mut accepted, mut declined) = (0, 0);
    for row in model::log(1, 1500).1 {
        for changes in [0, 1, 1, 1, 1, 1, 1, 1, 1, 1, 2, 2, 2, 3] {
            let mut text = row.text().replace(" - - ", [" - - ", " - ann "][rng.usize(..2)]);
            for _ in 0..changes {
                let start = text.floor_char_boundary(rng.usize(..=text.len()));
                let end = text.floor_char_boundary(start + rng.usize(..3));
                text.replace_range(start..end, rng.choice(PIECES).unwrap());
            }
            text += "\nthe next line, which gives the scan room";
            let Some((request, length)) = reader.read(&text) else {
                declined += 1;
                continue;
            };
            accepted += 1;
            let (line, rest) = split_line(&text);
            assert_eq!(&text[length..], rest, "{line}");
            assert_eq!(Parsed::Request(request), parser.parse(line), "{line}");
        }
    }
    assert!(accepted > 2000 && declined > 2000, "{accepted} accepted, {declined} declined");
}
