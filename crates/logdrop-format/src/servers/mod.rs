//! Formats whose fields stand in a fixed order. Each parser gives up within a few words
//! of a line that is not its own.

mod aws_balancer;
mod aws_s3;
mod envoy;
mod haproxy;
mod proxy_manager;
mod squid;

use crate::line::Outcome;
use crate::{Reason, field, time};
use bumpalo::Bump;

/// `None` if the line is in another format.
type ParseLine = for<'a> fn(&'a str, &'a Bump) -> Option<Outcome<'a>>;

const PARSERS: [ParseLine; 6] = [
    aws_balancer::parse,
    aws_s3::parse,
    envoy::parse,
    haproxy::parse,
    proxy_manager::parse,
    squid::parse,
];

pub(crate) fn parse<'a>(line: &'a str, arena: &'a Bump) -> Option<Outcome<'a>> {
    PARSERS.iter().find_map(|parse| parse(line, arena))
}

fn stamp(text: &str) -> Result<time::Stamp, Reason> {
    time::written(text).ok_or(Reason::BadTime)
}

/// A status, or the `-` or `-1` that stands where there was no response.
fn status(word: Option<&str>) -> Result<Option<u16>, Reason> {
    match word.ok_or(Reason::CutOff)? {
        "-" | "-1" => Ok(None),
        word => field::status(word).map(Some).ok_or(Reason::BadStatus),
    }
}
