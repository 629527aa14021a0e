//! The filter language. A mistake points inside the text, a filter's terms joined again pick the
//! same rows, and a filter can be completed at any place.
#![no_main]

use logdrop_core::{Filter, Lens, LoadOptions, Loader, Log, Settings};
use logdrop_input::{BLOCK_SIZE, Input, Pump};
use std::sync::LazyLock;

static LOG: LazyLock<Log> = LazyLock::new(|| {
    let text = r#"192.0.2.1 - ana [05/Mar/2024:10:00:00 +0545] "GET /a?b=1 HTTP/1.1" 200 12 "http://example.com/" "curl/8" 0.015
2001:db8::1 - - [04/Jul/1995:23:59:59 -0400] "POST /café x.gif" 404 -
- - - [01/Jan/2000:00:00:00 +0000] "-" - 5368709121"#;
    let log = Log::default();
    let inputs = vec![Input::from_bytes("a.log", text)];
    Pump::new(Loader::new(&log, LoadOptions::default()), inputs, BLOCK_SIZE).work();
    log
});

libfuzzer_sys::fuzz_target!(|text: &str| {
    let lens = Lens::new(&LOG, Settings::default());
    let select = |filter: &Filter| LOG.table().select(&lens, filter, 0);
    let all = select(&Filter::default());
    for cursor in [text.len() / 2, text.len()] {
        let completions = all.complete(text, cursor);
        assert!(text.get(completions.start..completions.end).is_some());
    }
    match Filter::parse(text) {
        Ok(filter) => {
            let terms: Vec<_> = filter.terms().iter().map(|term| term.text).collect();
            let joined =
                Filter::parse(&terms.join(" ")).expect("the terms of a filter are a filter");
            assert_eq!(select(&joined).len(), select(&filter).len());
        }
        Err(mistake) => assert!(text.get(mistake.start..mistake.end).is_some()),
    }
});
