//! Reads lines in a typed format.

use super::matcher;
use super::template::{Piece, Template};
use crate::address::is_address;
use crate::draft::{Draft, Slot};
use crate::json::walk;
use crate::kind::Kind;
use crate::line::Line;
use crate::prefix::{self, colour};
use crate::time::pattern::{Moment, Part};
use crate::{Reason, Request, field, other};
use bumpalo::Bump;

#[derive(Debug)]
pub(crate) struct Custom {
    pub(super) shape: Shape,
    pub(super) escaping: Escaping,
}

#[derive(Debug)]
pub(super) enum Shape {
    Line(Template),
    /// A template for each name in a JSON object.
    Object(Vec<(Vec<u8>, Template)>),
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Escaping {
    Backslash,
    Json,
}

impl Shape {
    pub fn time_parts(&self) -> Vec<Part> {
        match self {
            Self::Line(template) => template.time_parts().collect(),
            Self::Object(values) => {
                values.iter().flat_map(|(_, value)| value.time_parts()).collect()
            }
        }
    }
}

impl Custom {
    /// The format may or may not describe a prefix too, so each layer is tried. The innermost that
    /// fits is believed, unless only an outer one gives an address for a client.
    pub fn read<'a>(&self, line: &'a str, arena: &'a Bump) -> Line<'a> {
        let has_address = |request: &Request| request.host.is_some_and(is_address);
        let (mut innermost, mut outcome) = (line, Err(Reason::FormatMismatch));
        for text in prefix::layers(line, arena) {
            innermost = text;
            match (self.parse(text, arena), outcome) {
                (Ok(inner), Ok(outer)) if has_address(&outer) && !has_address(&inner) => {}
                (Ok(request), _) => outcome = Ok(request),
                (Err(why), Err(reason)) => outcome = Err(why.max(reason)),
                (Err(_), Ok(_)) => {}
            }
        }
        if outcome.is_err() && colour::is_coloured(innermost) {
            outcome = self.parse(colour::removed(innermost, arena), arena);
        }
        match outcome {
            _ if innermost.starts_with('#') => Line::Header(innermost),
            Ok(request) => Line::Entry(Ok((Kind::Custom, request))),
            Err(_) if innermost.is_empty() => Line::Blank,
            Err(_) if other::is_error_line(innermost) => Line::Entry(Err(Reason::ErrorLine)),
            Err(reason) => Line::Entry(Err(reason)),
        }
    }

    fn parse<'a>(&self, text: &'a str, arena: &'a Bump) -> Result<Request<'a>, Reason> {
        let mut draft = Draft::default();
        let mut moment = Some(Moment::default());
        match &self.shape {
            Shape::Line(template) => {
                moment =
                    fill(template, text, Some(self.escaping), &mut draft, Moment::default(), arena)
            }
            Shape::Object(templates) => {
                let mut is_known = false;
                let walked = walk::walk(text, |name, value| {
                    let Some((_, template)) = templates.iter().find(|(known, _)| known == name)
                    else {
                        return;
                    };
                    is_known = true;
                    if let Some(value) = field::text(value.text(arena)) {
                        moment = moment.and_then(|moment| {
                            fill(template, value, None, &mut draft, moment, arena)
                        });
                    }
                });
                moment = walked.and(moment).filter(|_| is_known);
            }
        }
        draft.finish(moment.ok_or(Reason::FormatMismatch)?.stamp()?, arena)
    }
}

fn fill<'a>(
    template: &Template,
    text: &'a str,
    escaping: Option<Escaping>,
    draft: &mut Draft<'a>,
    moment: Moment,
    arena: &'a Bump,
) -> Option<Moment> {
    let (values, moment) = matcher::fit(template, text, moment, arena)?;
    for (piece, &value) in template.pieces.iter().zip(values) {
        let &Piece::Field(Some(source)) = piece else { continue };
        let value = match (escaping, source.slot) {
            (Some(Escaping::Json), _) if value.contains('\\') => walk::unescaped(value, arena),
            (Some(Escaping::Backslash), Slot::Referrer | Slot::Agent) => {
                field::unescaped(value, arena).unwrap_or_default()
            }
            (_, Slot::Forwarded) => value.trim_matches('"'),
            _ => value,
        };
        draft.offer(source, value);
    }
    Some(moment)
}
