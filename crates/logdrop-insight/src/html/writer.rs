//! Writes the document. Markup is only ever a literal or a number; all other text is escaped here.

use crate::Words;
use logdrop_message::{Message, message};

const STYLE: &str = include_str!("report.css");

pub struct Writer<'a> {
    pub words: &'a Words,
    html: String,
}

/// The first cell is the key. A bar from 0 to 1 is drawn behind it.
pub struct Line {
    pub cells: Vec<String>,
    pub bar: f64,
}

impl<'a> Writer<'a> {
    pub fn new(words: &'a Words) -> Self {
        let mut out = Self { words, html: String::new() };
        out.markup("<!doctype html>\n<html lang=\"");
        out.text(if words.language.is_empty() { "en" } else { &words.language });
        out.markup(concat!(
            "\">\n<meta charset=\"utf-8\">\n",
            "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'\">\n",
            "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n",
        ));
        out.said("title", &title());
        out.markup("<style>\n").markup(STYLE).markup("</style>\n<main>\n");
        out
    }

    pub fn finish(mut self) -> String {
        self.markup("</main>\n</html>\n");
        self.html
    }

    pub fn markup(&mut self, markup: &'static str) -> &mut Self {
        self.html.push_str(markup);
        self
    }

    pub fn text(&mut self, text: &str) -> &mut Self {
        for character in text.chars() {
            match character {
                '&' | '<' | '>' | '"' | '\'' => self.html += &format!("&#{};", character as u32),
                // Controls would be invisible, and these marks would turn the text around them.
                '\0'..' '
                | '\x7f'..='\u{9f}'
                | '\u{202a}'..='\u{202e}'
                | '\u{2066}'..='\u{2069}' => {
                    self.html.extend(character.escape_default());
                }
                _ => self.html.push(character),
            }
        }
        self
    }

    pub fn number(&mut self, number: f64) -> &mut Self {
        self.html += &format!("{number:.2}");
        self
    }

    /// ` name="12.50%"` for a fraction of 0.125.
    pub fn percent(&mut self, name: &'static str, fraction: f64) -> &mut Self {
        self.markup(" ").markup(name).markup("=\"").number(fraction * 100.0).markup("%\"")
    }

    pub fn element(&mut self, tag: &'static str, text: &str) -> &mut Self {
        self.markup("<").markup(tag).markup(">").text(text).markup("</").markup(tag).markup(">")
    }

    pub fn said(&mut self, tag: &'static str, message: &Message) -> &mut Self {
        self.element(tag, &self.words.say(message)).markup("\n")
    }

    pub fn card(&mut self, title: &str, wide: bool, body: impl FnOnce(&mut Self)) {
        self.markup(if wide { "<section class=\"wide\">" } else { "<section>" });
        self.element("h3", title);
        body(self);
        self.markup("</section>\n");
    }

    pub fn figures(&mut self, figures: &[(Message, String)]) {
        self.markup("<dl>");
        for (label, value) in figures {
            self.markup("<div>").said("dt", label).element("dd", value).markup("</div>");
        }
        self.markup("</dl>\n");
    }

    pub fn table(&mut self, key: &str, headings: &[Message], lines: Vec<Line>) {
        self.markup("<div class=\"scroll\" tabindex=\"0\"><table><thead><tr>").element("th", key);
        headings.iter().for_each(|heading| _ = self.said("th", heading));
        self.markup("</thead>\n");
        let longest = lines.iter().map(|line| line.bar).fold(f64::MIN_POSITIVE, f64::max);
        for Line { cells, bar } in &lines {
            self.markup("<tr style=\"--bar:").number(bar / longest * 100.0).markup("%\">");
            cells.iter().for_each(|cell| _ = self.element("td", cell));
            self.markup("\n");
        }
        self.markup("</table></div>");
    }
}

pub fn title() -> Message {
    message!("html-title", "Log report")
}

pub fn requests() -> Message {
    message!("html-requests", "Requests")
}

pub fn visitors() -> Message {
    message!("html-visitors", "Visitors")
}

pub fn bytes() -> Message {
    message!("html-bytes", "Bytes")
}
