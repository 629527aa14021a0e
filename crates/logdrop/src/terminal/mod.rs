//! Writes to the terminal. Text from a log never reaches it with its control characters.

pub mod pipeline;
mod problems;
mod report;
pub mod sheet;
pub mod table;

pub use problems::show_problems;
pub use report::print_report;

use crate::failure::Outcome;
use anstyle::{AnsiColor, Style};
use std::borrow::Cow;
use std::io::{self, Write};

pub const BOLD: Style = Style::new().bold();
pub const DIM: Style = Style::new().dimmed();

/// Controls, and the marks that turn the direction of text or break a line.
fn is_unsafe(character: char) -> bool {
    character.is_control() || matches!(character, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}

fn replaced(text: &str, escape: impl Fn(char) -> Option<String>) -> Cow<'_, str> {
    if !text.contains(is_unsafe) {
        return text.into();
    }
    let mut safe = String::with_capacity(text.len());
    for character in text.chars() {
        match is_unsafe(character).then(|| escape(character)).flatten() {
            Some(escaped) => safe += &escaped,
            None => safe.push(character),
        }
    }
    safe.into()
}

/// One line of text with its control characters written out, as in `\x1b`.
pub fn safe(text: &str) -> Cow<'_, str> {
    replaced(text, |character| match u32::from(character) {
        code @ ..0x100 => Some(format!("\\x{code:02x}")),
        code => Some(format!("\\u{{{code:x}}}")),
    })
}

/// Writes to standard output as it is.
pub fn print(text: &str) -> Outcome {
    let mut output = io::stdout().lock();
    Ok(output.write_all(text.as_bytes()).and_then(|()| output.flush())?)
}

/// Writes to standard output, without its styles where they are not wanted, as under `NO_COLOR`.
pub fn print_styled(text: &str) -> Outcome {
    let mut output = anstream::stdout().lock();
    Ok(output.write_all(text.as_bytes()).and_then(|()| output.flush())?)
}

/// JSON may hold some controls as they are. Escaped, they mean the same and are harmless.
pub fn print_json(json: &str) -> Outcome {
    print(&replaced(json, |c| (c > '~').then(|| format!("\\u{:04x}", u32::from(c)))))
}

pub fn warn(text: &str) {
    tell("warning", AnsiColor::Yellow, text);
}

pub fn error(text: &str) {
    tell("error", AnsiColor::Red, text);
}

fn tell(label: &str, color: AnsiColor, text: &str) {
    let style = color.on_default().bold();
    let lines: Vec<Cow<str>> = text.split('\n').map(safe).collect();
    // With standard error closed there is nobody to tell.
    let _ = writeln!(anstream::stderr(), "{style}{label}:{style:#} {}", lines.join("\n"));
}

/// `1,234,567`
pub fn grouped(number: u64) -> String {
    let digits = number.to_string();
    let groups = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy);
    groups.collect::<Vec<_>>().join(",")
}

/// `246.5 MB`
pub fn size(bytes: u64) -> String {
    let mut amount = bytes as f64;
    for unit in ["kB", "MB", "GB", "TB", "PB", "EB"].into_iter().filter(|_| bytes >= 1000) {
        amount /= 1000.0;
        if amount < 999.95 {
            return format!("{amount:.1} {unit}");
        }
    }
    format!("{bytes} B")
}
