//! Detection and every built-in parser and prefix. Nothing panics, every value is in its range,
//! and a file gives the same in one block as in a block a line.
#![no_main]

use logdrop_format::{Format, describe_other};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // NULs are dealt with before a parser sees the text.
    let text = String::from_utf8_lossy(bytes).replace('\0', "\u{1}");
    describe_other(&text);
    let mut format = Format::detect(&text);
    let mut whole = format.parser();
    for line in text.split(['\n', '\r']) {
        let mut alone = format.parser();
        format.advance(line.as_bytes());
        let parsed = whole.parse(line);
        logdrop_fuzz::check(&parsed);
        assert_eq!(parsed, alone.parse(line));
    }
});
