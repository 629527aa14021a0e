//! The engine's bindings for the page. Arguments and answers are JSON text.
//!
//! Exported functions are only ever called by one worker, the coordinator. The pool's threads run
//! the jobs that it starts.

mod answer;
mod bench;
mod crash;
mod export;
mod feed;
mod insight;
mod live;
mod load;
mod memory;
mod pipeline;
mod pool;
mod query;
#[cfg(feature = "threads")]
mod rest;
mod run;
mod state;
mod table;
#[cfg(feature = "threads")]
mod threads;
