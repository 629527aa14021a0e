//! A file's format, and the parser made from it.

use crate::{Reason, Request, clf};
use bumpalo::Bump;

/// How to read the lines of one file.
#[derive(Clone, Debug)]
pub struct Format {
    name: &'static str,
}

impl Format {
    /// Tells the format from the first whole lines of a file.
    pub fn detect(head: &str) -> Self {
        let arena = Bump::new();
        let first = head.lines().find_map(|line| Some((line, clf::parse(line, &arena).ok()?)));
        let name = match first {
            Some((line, _)) if line.matches('"').count() >= 6 => "combined",
            Some(_) => "common",
            None => "unknown",
        };
        Self { name }
    }

    /// A format that the user typed.
    pub fn custom(
        log_format: &str,
        _date_format: Option<&str>,
        _time_format: Option<&str>,
    ) -> Result<Self, logdrop_message::Mistake> {
        match log_format {
            "COMMON" | "COMBINED" => Ok(Self { name: "custom" }),
            _ => Err(Reason::Unrecognized.message().at(0..log_format.len())),
        }
    }

    pub fn name(&self) -> &'static str {
        self.name
    }

    /// Carries what `block` says about later lines, such as `#Fields`, into this format.
    pub fn advance(&mut self, _block: &[u8]) {}

    pub fn parser(&self) -> Parser {
        Parser { arena: Bump::new() }
    }

    /// Whether a plain Common or Combined line would be read as exactly that.
    pub fn is_clf(&self) -> bool {
        true
    }
}

/// What a line turned out to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(clippy::large_enum_variant, reason = "a box would allocate for each line")]
pub enum Parsed<'a> {
    Request(Request<'a>),
    /// A blank line, a comment or a header.
    Skipped,
    Rejected(Reason),
}

/// Parses the lines of one block, in order.
pub struct Parser {
    arena: Bump,
}

impl Parser {
    pub fn parse<'a>(&'a mut self, line: &'a str) -> Parsed<'a> {
        self.arena.reset();
        let line = line.trim_ascii();
        if line.is_empty() || line.starts_with('#') {
            return Parsed::Skipped;
        }
        clf::parse(line, &self.arena).map_or_else(Parsed::Rejected, Parsed::Request)
    }
}
