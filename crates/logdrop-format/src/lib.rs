//! Detects access-log formats and parses their lines.

mod address;
pub mod calendar;
mod clf;
mod columns;
mod custom;
mod draft;
mod field;
mod format;
mod json;
mod kind;
mod line;
mod names;
mod number;
mod other;
mod prefix;
mod reason;
mod request;
mod request_line;
mod scan;
mod servers;
mod time;

pub use clf::fast;
pub use format::{Format, Parsed, Parser};
pub use other::describe_other;
pub use reason::Reason;
pub use request::Request;
