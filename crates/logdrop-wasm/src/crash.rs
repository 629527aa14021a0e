//! Tells the page when any thread dies. The others may be waiting for it, and cannot.

use std::sync::OnceLock;
use wasm_bindgen::prelude::*;

static CHANNEL: OnceLock<String> = OnceLock::new();

#[wasm_bindgen]
extern "C" {
    type BroadcastChannel;
    #[wasm_bindgen(constructor)]
    fn new(name: &str) -> BroadcastChannel;
    #[wasm_bindgen(method, js_name = postMessage)]
    fn post_message(this: &BroadcastChannel, message: &str);
    #[wasm_bindgen(method)]
    fn close(this: &BroadcastChannel);
}

#[wasm_bindgen]
pub fn report_crashes_to(channel: String) {
    CHANNEL.get_or_init(|| channel);
    // Only the place is told: a panic's text may quote the log.
    std::panic::set_hook(Box::new(|panic| {
        report(&format!(
            "panic at {}",
            panic.location().map_or(String::new(), |at| at.to_string())
        ));
    }));
}

pub fn report(cause: &str) {
    if let Some(name) = CHANNEL.get() {
        let channel = BroadcastChannel::new(name);
        channel.post_message(cause);
        channel.close();
    }
}
