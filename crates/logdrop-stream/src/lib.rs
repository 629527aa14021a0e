//! Counting in tumbling windows. It knows no clock: the caller says when a window ends.
//!
//! A [`Joiner`] makes whole lines of bytes that arrive in pieces, and a [`Counter`] counts them
//! with the same parsers and columns as a report. [`replay`] cuts windows from a loaded log.

mod counter;
mod joiner;
pub mod replay;
mod tally;

pub use counter::{Counter, Counting, Window};
pub use joiner::Joiner;
pub use tally::Ranked;
