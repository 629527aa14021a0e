//! Makes rayon's pool of the workers that the page starts. See www/engine/pool.ts.

use crate::state::locked;
use js_sys::WebAssembly::Module;
use rayon_core::{ThreadBuilder, ThreadPoolBuilder};
use std::sync::{Condvar, Mutex, PoisonError};
use wasm_bindgen::prelude::*;

/// Places in the pool that no worker has taken yet.
static VACANT: Mutex<Vec<ThreadBuilder>> = Mutex::new(Vec::new());
static OFFERED: Condvar = Condvar::new();

#[wasm_bindgen]
pub fn compiled_module() -> Module {
    wasm_bindgen::module().unchecked_into()
}

/// Returns when as many workers have called [`join_pool`].
#[wasm_bindgen]
pub fn start_pool(threads: usize) {
    let offer = |place| {
        locked(&VACANT).push(place);
        OFFERED.notify_all();
        Ok(())
    };
    let pool = ThreadPoolBuilder::new().num_threads(threads).spawn_handler(offer);
    pool.build_global().expect("an engine starts one pool");
}

/// Never returns.
#[wasm_bindgen]
pub fn join_pool() {
    let vacant = OFFERED.wait_while(locked(&VACANT), |vacant| vacant.is_empty());
    let place = vacant.unwrap_or_else(PoisonError::into_inner).pop();
    place.expect("the wait ends with a place").run();
}
