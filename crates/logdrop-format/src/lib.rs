//! Detects access-log formats and parses their lines.

mod request;

pub use request::Request;
