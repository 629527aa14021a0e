//! Regular expressions in Python's syntax, run by the `regex` crate.
//!
//! The two syntaxes overlap but read some things differently: `[a&&b]`, `\<`, `a{,3}`, `a++`, `\s`.
//! So a pattern is rewritten piece by piece, and a piece that cannot mean the same is refused.

use logdrop_message::{Message, Mistake, message};
use regex::{CaptureLocations, Regex};

const SPACE: &str = r"\s\x1c-\x1f";
/// The code points that `\w` matches in Python 3.11. Unlike the crate's, they include `²` and no
/// combining marks. The crate's tables of categories would say the same in ten times the space.
const WORD: &str = include_str!("word.txt");

/// Each thread has its own copy, so that matching takes no lock and allocates nothing.
#[derive(Clone, Debug)]
pub struct Pattern {
    regex: Regex,
    groups: CaptureLocations,
}

impl Pattern {
    /// A mistake's span is within `pattern`.
    pub fn new(pattern: &str) -> Result<Self, Mistake> {
        let rewritten = Rewriter { pattern, at: 0, out: String::new() }.run()?;
        let regex = Regex::new(&rewritten).map_err(|_| {
            let problem = message!(
                "pipeline-pattern",
                "This regular expression is wrong or too large. Check its ranges, counts and group names."
            );
            problem.at(0..pattern.len())
        })?;
        Ok(Self { groups: regex.capture_locations(), regex })
    }

    pub fn has_group(&self) -> bool {
        self.regex.captures_len() > 1
    }

    /// Whether some match leaves a group out, for which Python gives `None`.
    pub fn has_optional_group(&self) -> bool {
        self.regex.static_captures_len() != Some(self.regex.captures_len())
    }

    pub fn is_in(&self, text: &str) -> bool {
        self.regex.is_match(text)
    }

    pub fn extract<'a>(&mut self, text: &'a str) -> Option<&'a str> {
        self.regex.captures_read(&mut self.groups, text)?;
        let span = self.groups.get(usize::from(self.has_group()));
        Some(span.map_or("", |(start, end)| &text[start..end]))
    }
}

struct Rewriter<'a> {
    pattern: &'a str,
    at: usize,
    out: String,
}

/// What an escape or a member of a class stands for.
enum Piece {
    Character(char),
    Class(String),
}

impl Rewriter<'_> {
    fn run(mut self) -> Result<String, Mistake> {
        if self.accept("(?i)") {
            self.out.push_str("(?i)");
        }
        let mut open_groups = Vec::new();
        let mut repeatable = false;
        loop {
            let start = self.at;
            if let Some(repetition) = self.repetition() {
                if !std::mem::take(&mut repeatable) {
                    return Err(self.since(start, nothing_to_repeat()));
                }
                self.out.push_str(&repetition);
                continue;
            }
            let anchors = [(r"\b", r"\b"), (r"\B", r"\B"), (r"\A", "^"), (r"\Z", "$")];
            if let Some((_, anchor)) = anchors.iter().find(|(typed, _)| self.accept(typed)) {
                self.out.push_str(anchor);
                repeatable = false;
                continue;
            }
            let Some(character) = self.next() else { break };
            repeatable = !matches!(character, '(' | '|' | '^' | '$');
            match character {
                '(' => {
                    open_groups.push(start);
                    self.group(start)?;
                }
                ')' if open_groups.pop().is_none() => return Err(self.since(start, unpaired(')'))),
                ')' | '|' | '^' | '$' | '.' => self.out.push(character),
                '[' => self.class(start)?,
                _ => {
                    let piece = self.piece(character)?;
                    self.write(piece);
                }
            }
        }
        match open_groups.pop() {
            Some(start) => Err(unpaired('(').at(start..start + 1)),
            None => Ok(self.out),
        }
    }

    /// A brace that begins no count is an ordinary character in Python.
    fn repetition(&mut self) -> Option<String> {
        let sign = ["*", "+", "?"].into_iter().find(|sign| self.accept(sign));
        let mut repetition = sign.map(String::from).or_else(|| {
            let (count, _) = self.pattern[self.at..].strip_prefix('{')?.split_once('}')?;
            let mut rest = count.bytes().filter(|byte| !byte.is_ascii_digit());
            let is_count = matches!((rest.next(), rest.next()), (None | Some(b','), None));
            (is_count && !count.is_empty()).then(|| {
                self.at += count.len() + 2;
                format!("{{0{count}}}")
            })
        })?;
        if self.accept("?") {
            repetition.push('?');
        }
        Some(repetition)
    }

    fn group(&mut self, start: usize) -> Result<(), Mistake> {
        if self.accept("?P<") {
            let name = self.pattern[self.at..].split_once('>').map_or("", |(name, _)| name);
            if !name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_') {
                return Err(self.unsupported(start));
            }
        } else if !self.accept("?:") && self.accept("?") {
            self.next();
            return Err(self.unsupported(start));
        }
        self.out.push_str(&self.pattern[start..self.at]);
        Ok(())
    }

    fn class(&mut self, start: usize) -> Result<(), Mistake> {
        let opening = if self.accept("^") { "[^" } else { "[" };
        self.out.push_str(opening);
        let first = self.at;
        while self.at == first || !self.accept("]") {
            let member = self.at;
            let low = self.member(start)?;
            if self.pattern[self.at..].starts_with("-]") || !self.accept("-") {
                self.write(low);
                continue;
            }
            match (low, self.member(start)?) {
                (Piece::Character(low), Piece::Character(high)) if low <= high => {
                    self.write(Piece::Character(low));
                    self.out.push('-');
                    self.write(Piece::Character(high));
                }
                _ => {
                    let problem = message!(
                        "pipeline-pattern-range",
                        "This is no range of characters. To mean the dash itself, write \\-."
                    );
                    return Err(self.since(member, problem));
                }
            }
        }
        self.out.push(']');
        Ok(())
    }

    fn member(&mut self, class_start: usize) -> Result<Piece, Mistake> {
        let character =
            self.next().ok_or_else(|| unpaired('[').at(class_start..class_start + 1))?;
        self.piece(character)
    }

    fn piece(&mut self, character: char) -> Result<Piece, Mistake> {
        if character != '\\' {
            return Ok(Piece::Character(character));
        }
        let start = self.at - 1;
        let piece = self.next().and_then(|letter| match letter {
            'd' | 'D' => Some(Piece::Class(format!(r"\{letter}"))),
            's' => Some(Piece::Class(format!("[{SPACE}]"))),
            'S' => Some(Piece::Class(format!("[^{SPACE}]"))),
            'w' => Some(Piece::Class(format!("[{}]", word_ranges()))),
            'W' => Some(Piece::Class(format!("[^{}]", word_ranges()))),
            'x' => self.code_point(2),
            'u' => self.code_point(4),
            'U' => self.code_point(8),
            _ if !letter.is_ascii_alphanumeric() => Some(Piece::Character(letter)),
            _ => "tnrfva".find(letter).map(|at| Piece::Character(b"\t\n\r\x0c\x0b\x07"[at].into())),
        });
        piece.ok_or_else(|| self.unsupported(start))
    }

    fn code_point(&mut self, length: usize) -> Option<Piece> {
        let digits = self.pattern.get(self.at..self.at + length)?;
        let number =
            digits.chars().try_fold(0, |sum, digit| Some(sum * 16 + digit.to_digit(16)?))?;
        self.at += length;
        char::from_u32(number).map(Piece::Character)
    }

    fn write(&mut self, piece: Piece) {
        match piece {
            Piece::Character(character) => {
                self.out.push_str(&regex::escape(character.encode_utf8(&mut [0; 4])));
            }
            Piece::Class(class) => self.out.push_str(&class),
        }
    }

    fn next(&mut self) -> Option<char> {
        let character = self.pattern[self.at..].chars().next()?;
        self.at += character.len_utf8();
        Some(character)
    }

    fn accept(&mut self, text: &str) -> bool {
        let found = self.pattern[self.at..].starts_with(text);
        self.at += if found { text.len() } else { 0 };
        found
    }

    fn since(&self, start: usize, problem: Message) -> Mistake {
        problem.at(start..self.at)
    }

    fn unsupported(&self, start: usize) -> Mistake {
        let problem = message!(
            "pipeline-pattern-unsupported",
            "{0} cannot be used here. Patterns are Python's, without look-around, back-references, or flags other than a leading (?i).",
            &self.pattern[start..self.at]
        );
        self.since(start, problem)
    }
}

fn word_ranges() -> String {
    let escaped = |range: &str| format!(r"\x{{{}}}", range.replace('-', r"}-\x{"));
    WORD.split_ascii_whitespace().map(escaped).collect()
}

fn nothing_to_repeat() -> Message {
    message!(
        "pipeline-pattern-repeat",
        "There is nothing to repeat here. To mean the character itself, put \\ before it."
    )
}

fn unpaired(bracket: char) -> Message {
    message!(
        "pipeline-pattern-bracket",
        "This {0} has no partner. To mean the character itself, write \\{0}.",
        bracket
    )
}
