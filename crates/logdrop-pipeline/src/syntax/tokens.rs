//! Cuts a pipeline's text into words, quoted texts and bars.

use logdrop_message::{Mistake, message};
use std::ops::Range;

pub struct Token {
    pub text: String,
    pub quoted: bool,
    pub span: Range<usize>,
}

impl Token {
    pub fn is(&self, word: &str) -> bool {
        !self.quoted && self.text.eq_ignore_ascii_case(word)
    }
}

fn is_comparison(character: char) -> bool {
    matches!(character, '=' | '!' | '<' | '>')
}

pub fn tokens(text: &str) -> Result<Vec<Token>, Mistake> {
    let mut tokens = Vec::new();
    let mut start = 0;
    loop {
        let rest = text[start..].trim_start();
        start = text.len() - rest.len();
        let Some(first) = rest.chars().next() else { return Ok(tokens) };
        let token = match first {
            '"' | '\'' => quoted(text, start, first)?,
            '“' | '”' | '‘' | '’' => {
                let problem = message!(
                    "pipeline-curly-quote",
                    "This is a word processor's curly quote. Type a straight one: \" or '."
                );
                return Err(problem.at(start..start + first.len_utf8()));
            }
            _ => {
                let ends = |next: char| {
                    next.is_whitespace()
                        || matches!(next, '|' | '"' | '\'' | '“' | '‘')
                        || is_comparison(next) != is_comparison(first)
                };
                let length = if first == '|' { 1 } else { rest.find(ends).unwrap_or(rest.len()) };
                Token { text: rest[..length].into(), quoted: false, span: start..start + length }
            }
        };
        start = token.span.end;
        tokens.push(token);
    }
}

/// A backslash is an ordinary character, which suits regular expressions. A doubled quote is one.
fn quoted(text: &str, start: usize, quote: char) -> Result<Token, Mistake> {
    let mut content = String::new();
    let mut rest = &text[start + 1..];
    while let Some((part, after)) = rest.split_once(quote) {
        content.push_str(part);
        let Some(more) = after.strip_prefix(quote) else {
            return Ok(Token {
                text: content,
                quoted: true,
                span: start..text.len() - after.len(),
            });
        };
        content.push(quote);
        rest = more;
    }
    let problem = message!(
        "pipeline-open-quote",
        "This quote is never closed. To mean a quote itself, put it between the other kind: '\"'."
    );
    Err(problem.at(start..text.len()))
}
