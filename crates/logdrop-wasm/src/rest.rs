//! Brings in the part of the module that xtask cut off. Each thread has an instance of its own.

use crate::crash;
use js_sys::WebAssembly::RuntimeError;
use std::cell::Cell;
use wasm_bindgen::prelude::*;

/// The cause by which the page knows this crash.
const MISSING: &str = "rest-missing";

thread_local! {
    static IS_LOADED: Cell<bool> = const { Cell::new(false) };
}

#[wasm_bindgen(raw_module = "../../engine/rest.ts")]
extern "C" {
    #[wasm_bindgen(catch, js_name = instantiateRest)]
    fn instantiate_rest(first: JsValue) -> Result<(), JsValue>;
}

/// Every stub calls this first.
#[wasm_bindgen]
pub fn load_rest() {
    if IS_LOADED.get() {
        return;
    }
    if instantiate_rest(wasm_bindgen::exports()).is_err() {
        // The caller cannot be told and may hold locks, so the engine must start again.
        crash::report(MISSING);
        wasm_bindgen::throw_val(RuntimeError::new(MISSING).into());
    }
    IS_LOADED.set(true);
}
