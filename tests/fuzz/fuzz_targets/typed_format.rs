//! The three dialects of typed format, and lines read by them. The input is a format, an empty
//! line, and the log.
#![no_main]

use logdrop_format::Format;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = String::from_utf8_lossy(bytes);
    let (typed, log) = text.split_once("\n\n").unwrap_or((&text, ""));
    match Format::custom(typed, None, None) {
        Ok(format) => {
            let mut parser = format.parser();
            log.lines().for_each(|line| logdrop_fuzz::check(&parser.parse(line)));
        }
        Err(mistake) => assert!(typed.get(mistake.start..mistake.end).is_some()),
    }
});
