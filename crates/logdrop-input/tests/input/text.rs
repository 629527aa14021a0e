use crate::pack;
use crate::support::{log, pump, unpack_one, whole};

const TEXT: &str = "192.0.2.1 GET /informação/😀 200\r\n192.0.2.2 GET /€ 404\r\n";

fn utf16(text: &str, to_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(to_bytes).collect()
}

fn lines(bytes: &[u8]) -> Vec<String> {
    pump(&[bytes], 1 << 16, 1).remove(0).lines
}

#[test]
fn every_unicode_encoding_gives_the_same_text_with_or_without_a_mark() {
    let utf32 = |text: &str, to_bytes: fn(u32) -> [u8; 4]| -> Vec<u8> {
        text.chars().map(u32::from).flat_map(to_bytes).collect()
    };
    let long = TEXT.repeat(40);
    for text in [long.clone(), format!("\u{FEFF}{long}")] {
        for bytes in [
            text.clone().into_bytes(),
            utf16(&text, u16::to_le_bytes),
            utf16(&text, u16::to_be_bytes),
            utf32(&text, u32::to_le_bytes),
            utf32(&text, u32::to_be_bytes),
        ] {
            assert_eq!(unpack_one(&bytes), whole("in", long.as_bytes()));
            assert_eq!(unpack_one(&pack::gzip(&bytes)), whole("in", long.as_bytes()));
        }
    }
}

#[test]
fn joined_utf16_files_lose_every_mark() {
    let joined = utf16(&format!("\u{FEFF}{TEXT}\u{FEFF}{TEXT}"), u16::to_le_bytes);
    assert_eq!(unpack_one(&joined).text, TEXT.repeat(2).as_bytes());
}

#[test]
fn broken_utf16_is_marked_and_reading_goes_on() {
    assert_eq!(unpack_one(b"\xFF\xFE\x00\xD8a\0\x00\xDCb\0c").text, "�a�b�".as_bytes());
    assert_eq!(unpack_one(b"\xFF\xFEa\0\x00\xD8").text, "a�".as_bytes());
}

#[test]
fn bytes_that_are_not_utf8_are_windows_1252() {
    assert_eq!(lines(b"a\xE7\xE3o \x80 \xC3\xA9\n"), ["ação € é"]);
}

#[test]
fn any_line_end_ends_a_line() {
    assert_eq!(lines(b"a\nb\r\nc\rd\n\ne"), ["a", "b", "c", "d", "", "e"]);
}

#[test]
fn holes_left_by_rotation_are_passed_over() {
    let hole = vec![0; 700_000];
    assert_eq!(lines(&[&hole[..], &log(3)].concat()), lines(&log(3)));
    assert_eq!(lines(&[b"a\nhalf", &hole[..], b"b\0c\n", &hole].concat()), ["a", "half", "b\0c"]);
}
