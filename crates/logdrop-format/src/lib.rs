//! Detects access-log formats and parses their lines.

mod address;
pub mod calendar;
mod clf;
mod field;
mod format;
mod other;
mod reason;
mod request;
mod request_line;
mod scan;
mod time;

pub use clf::fast;
pub use format::{Format, Parsed, Parser};
pub use other::describe_other;
pub use reason::Reason;
pub use request::Request;
