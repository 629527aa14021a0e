//! The pipeline language. A mistake points inside the text, and a plan runs and becomes a program.
#![no_main]

use logdrop_input::Input;
use logdrop_pipeline::{Head, Plan, pyspark};

const LINES: &str = "a.example - - [01/Jul/1995:00:00:01 -0400] \"GET /é HTTP/1.0\" 404 -\n\n\
    x;1e400;-0;9223372036854775807\n  7 7.5 nan\n";

libfuzzer_sys::fuzz_target!(|text: &str| {
    match Plan::new(text) {
        Ok(plan) => {
            let program = pyspark::program(&plan, &[text.to_owned()], false);
            assert!(!program.contains(|letter: char| letter.is_control() && letter != '\n'));
            _ = Head::read(Input::from_bytes("in", LINES), true).preview(plan);
        }
        Err(mistake) => assert!(text.get(mistake.start..mistake.end).is_some()),
    }
});
