//! Whatever the fast path for Common and Combined accepts, the plain parser reads alike.
#![no_main]

use logdrop_format::{Format, Parsed, fast};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // The fast path reads ahead, so it declines the last bytes of a block.
    let text = format!("{}\n{}", String::from_utf8_lossy(bytes), "\n".repeat(32));
    let mut parser = Format::detect("").parser();
    let mut reader = fast::Reader::default();
    let mut rest = text.as_str();
    while let Some(line) = rest.split_inclusive('\n').next() {
        if let Some((request, length)) = reader.read(rest) {
            assert_eq!(length, line.len());
            assert_eq!(Parsed::Request(request), parser.parse(line.trim_end_matches(['\r', '\n'])));
        }
        rest = &rest[line.len()..];
    }
});
