//! Formats that the user types: Apache's, nginx's or GoAccess's, or the name of a known one.

mod apache;
mod config;
mod goaccess;
mod matcher;
mod nginx;
mod reader;
mod template;

use crate::json::{self, walk};
use crate::kind::Kind;
use crate::time::pattern::name_a_day;
use bumpalo::Bump;
use goaccess::TimeFormats;
use logdrop_message::{Message, Mistake, message};
pub(crate) use reader::Custom;
use reader::{Escaping, Shape};
use std::ops::Range;

/// A message and the part of the format that it is about.
type Located = (Message, Range<usize>);

#[derive(Clone, Copy, PartialEq, Eq)]
enum Dialect {
    Apache,
    Nginx,
    GoAccess,
}

pub(crate) enum Typed {
    Known(Kind),
    Custom(Custom),
}

pub(crate) fn compile(
    typed: &str,
    date_format: Option<&str>,
    time_format: Option<&str>,
) -> Result<Typed, Mistake> {
    let config = config::read(typed)?;
    let given = |format: &&str| !format.trim_ascii().is_empty();
    let formats = TimeFormats {
        date: date_format.filter(given).or(config.date_format.as_deref()),
        time: time_format.filter(given).or(config.time_format.as_deref()),
    };
    let format = config.format.text.trim_ascii();
    let indent = config.format.text.len() - config.format.text.trim_ascii_start().len();
    let whole = config.format.span(indent..indent + format.len());
    if let Some(kind) = Kind::from_name(format) {
        return match preset_with_own_date(format, formats) {
            Some(preset) => compile(&preset, formats.date, formats.time)
                .map_err(|mistake| mistake.message.at(whole)),
            None => Ok(Typed::Known(kind)),
        };
    }
    if !format.contains(['%', '$', '~']) {
        let names: Vec<_> = Kind::all().map(Kind::name).collect();
        let message = message!(
            "format-unknown",
            "This is neither a format nor the name of one. Paste Apache's LogFormat, nginx's log_format or a GoAccess format, or give one of these names: {0}.",
            names.join(", ")
        );
        return Err(message.at(whole));
    }
    let is_json = json::is_object(format);
    let shape = match config.dialect.unwrap_or_else(|| guess_dialect(format)) {
        Dialect::Apache => apache::compile(format).map(Shape::Line),
        Dialect::Nginx => nginx::compile(format).map(Shape::Line),
        Dialect::GoAccess if is_json => compile_object(format, formats),
        Dialect::GoAccess => goaccess::compile(format, formats).map(Shape::Line),
    };
    let shape = shape.map_err(|(message, range)| {
        message.at(config.format.span(indent + range.start..indent + range.end))
    })?;
    if !name_a_day(&shape.time_parts()) {
        let message = message!(
            "format-no-date",
            "The format names no whole date, and every request needs one. Add %t (Apache), $time_local (nginx), or %d with a date format that has a year (GoAccess)."
        );
        return Err(message.at(whole));
    }
    let escaping =
        if is_json || config.escapes_json { Escaping::Json } else { Escaping::Backslash };
    Ok(Typed::Custom(Custom { shape, escaping }))
}

/// GoAccess lets `--date-format` change how its presets for Common and Combined read a date.
fn preset_with_own_date(name: &str, formats: TimeFormats) -> Option<String> {
    let is_usual = formats.date.is_none_or(|date| date == "%d/%b/%Y")
        && formats.time.is_none_or(|time| time == "%T" || time == "%H:%M:%S");
    let headers = match Kind::from_name(name)? {
        _ if is_usual => return None,
        Kind::Common => "",
        Kind::Combined => r#" "%R" "%u""#,
        _ => return None,
    };
    let site = if name.starts_with(['v', 'V']) { "%v:%^ " } else { "" };
    Some(format!(r#"{site}%h %^ %e [%d:%t%^] "%r" %s %b{headers}"#))
}

/// Apache and GoAccess share many letters, but GoAccess needs a date that Apache has no letter for.
fn guess_dialect(format: &str) -> Dialect {
    let has = |signs: &[&str]| signs.iter().any(|sign| format.contains(sign));
    if format.matches('$').count() > format.matches('%').count() {
        Dialect::Nginx
    } else if !has(&["%{", "%>"]) && has(&["%d", "%x", "%^ ", "%^[", "%~", "~h{"]) {
        Dialect::GoAccess
    } else {
        Dialect::Apache
    }
}

/// In GoAccess's JSON formats each value is a small format, and the order of keys is free.
fn compile_object(format: &str, formats: TimeFormats) -> Result<Shape, Located> {
    let arena = Bump::new();
    let mut values = Vec::new();
    walk::walk(format, |name, value| values.push((name.to_vec(), value.text(&arena)))).ok_or_else(
        || {
            let message = message!(
                "format-bad-json",
                "The format begins as JSON but is no whole object. Check its quotes and braces."
            );
            (message, 0..format.len())
        },
    )?;
    let compile = |(name, value): (Vec<u8>, &str)| {
        let start = format.find(value).unwrap_or(0);
        let template = goaccess::compile(value, formats);
        Ok((
            name,
            template
                .map_err(|(message, range)| (message, start + range.start..start + range.end))?,
        ))
    };
    values.into_iter().map(compile).collect::<Result<_, _>>().map(Shape::Object)
}

fn unclosed_brace() -> Message {
    message!("format-unclosed-brace", "This brace is never closed. Add the missing one.")
}
