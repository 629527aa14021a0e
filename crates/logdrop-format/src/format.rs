//! A file's format, and the parser made from it.

use crate::columns::Header;
use crate::custom::{self, Custom, Typed};
use crate::kind::Kind;
use crate::line::{self, Line, Outcome};
use crate::{Reason, Request};
use bumpalo::Bump;
use logdrop_message::Mistake;
use std::sync::Arc;

/// Detection stops at this many requests, or at this many lines.
const ENOUGH_REQUESTS: usize = 50;
const ENOUGH_LINES: usize = 2000;

/// How to read the lines of one file.
#[derive(Clone, Debug)]
pub struct Format {
    /// What the file is called. `None` if its first lines held no request.
    kind: Option<Kind>,
    rule: Rule,
    /// `None` if header lines are mere comments in this file, and cost nothing.
    header: Option<Header>,
}

#[derive(Clone, Debug)]
enum Rule {
    AnyKnown,
    /// The user named a format, so lines in others are rejected.
    Only(Kind),
    Custom(Arc<Custom>),
}

impl Format {
    /// Tells the format from the first whole lines of a file. Lines in other known formats are
    /// still read; the file takes the name of the commonest.
    pub fn detect(head: &str) -> Self {
        let mut parser =
            Self { kind: None, rule: Rule::AnyKnown, header: Some(Header::default()) }.parser();
        let lines = head.split(['\n', '\r']).filter(|line| !line.is_empty()).take(ENOUGH_LINES);
        let kinds: Vec<Kind> = lines
            .filter_map(|line| Some(parser.read(line)?.ok()?.0))
            .take(ENOUGH_REQUESTS)
            .collect();
        // Common lines among Combined ones do not make a file Common.
        let count = |kind: Kind| kinds.iter().filter(|&&found| found == kind).count();
        let weight = |&kind: &Kind| match kind {
            Kind::Combined if count(kind) > 0 => count(kind) + count(Kind::Common),
            _ => count(kind),
        };
        let kind = Kind::all().max_by_key(weight).filter(|_| !kinds.is_empty());
        let has_header = kind.is_none_or(|kind| kind.family() == Kind::W3c)
            || parser.format.header.is_some_and(|header| !header.is_empty());
        Self { kind, rule: Rule::AnyKnown, header: has_header.then(Header::default) }
    }

    /// A format that the user typed: Apache's `LogFormat`, nginx's `log_format`, GoAccess's
    /// `log-format` with its date and time formats, or the name of a known format.
    pub fn custom(
        log_format: &str,
        date_format: Option<&str>,
        time_format: Option<&str>,
    ) -> Result<Self, Mistake> {
        let (kind, rule) = match custom::compile(log_format, date_format, time_format)? {
            Typed::Known(kind) => (kind, Rule::Only(kind)),
            Typed::Custom(custom) => (Kind::Custom, Rule::Custom(Arc::new(custom))),
        };
        Ok(Self {
            kind: Some(kind),
            rule,
            header: (kind.family() == Kind::W3c).then(Header::default),
        })
    }

    pub fn name(&self) -> &'static str {
        self.kind.map_or("unknown", Kind::name)
    }

    /// Carries what `block` says about later lines, such as `#Fields`, into this format.
    pub fn advance(&mut self, block: &[u8]) {
        if let Some(header) = &mut self.header {
            header.advance(block);
        }
    }

    pub fn parser(&self) -> Parser {
        Parser { format: self.clone(), arena: Bump::new() }
    }

    /// Whether a plain Common or Combined line would be read as exactly that, and is to be expected.
    pub fn is_clf(&self) -> bool {
        self.header.is_none() && self.kind.is_some_and(|kind| kind.family() == Kind::Common)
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
    format: Format,
    /// Holds the text that had to be unescaped or joined, for one line.
    arena: Bump,
}

impl Parser {
    pub fn parse<'a>(&'a mut self, line: &'a str) -> Parsed<'a> {
        match self.read(line) {
            None => Parsed::Skipped,
            Some(Ok((_, request))) => Parsed::Request(request),
            Some(Err(reason)) => Parsed::Rejected(reason),
        }
    }

    /// `None` for a line that is skipped.
    fn read<'a>(&'a mut self, text: &'a str) -> Option<Outcome<'a>> {
        self.arena.reset();
        let Format { rule, header, .. } = &mut self.format;
        let line = match rule {
            Rule::Custom(custom) => custom.read(text, &self.arena),
            _ => line::read(text, header.as_ref().unwrap_or(&Header::default()), &self.arena),
        };
        match (line, rule) {
            (Line::Blank, _) => None,
            (Line::Header(text), _) => {
                header.as_mut()?.read(text);
                None
            }
            (Line::Entry(Ok((kind, _))), Rule::Only(named)) if !named.covers(kind) => {
                Some(Err(Reason::FormatMismatch))
            }
            (Line::Entry(outcome), _) => Some(outcome),
        }
    }
}
