//! Says what the table makes of one line, so that a lesson can compare its own reading.

use crate::detect::detect;
use crate::record::Record;
use crate::{Choices, Dialect};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Header,
    Row,
    /// A title, a rule or a blank line.
    Other,
}

#[derive(Clone)]
pub struct LineReader {
    dialect: Dialect,
    header: Option<Record>,
    record: Record,
}

impl LineReader {
    /// `head` is the first lines of the file.
    pub fn new(head: &str) -> Self {
        let dialect = detect(head, &Choices::default()).dialect;
        let header_line = logdrop_input::text::lines(head).nth(dialect.title_lines as usize);
        let header = header_line.filter(|_| dialect.header).map(|line| {
            let mut header = Record::default();
            header.read(&dialect, line, true);
            header
        });
        Self { dialect, header, record: Record::default() }
    }

    /// `number` counts from 1.
    pub fn read(&mut self, number: u64, line: &str) -> Role {
        self.record.read(&self.dialect, line, true);
        let cells = &self.record.cells;
        if number <= self.dialect.title_lines || cells.is_blank() || cells.is_rule() {
            Role::Other
        } else if self.header.as_ref().is_some_and(|header| header.cells == *cells) {
            Role::Header
        } else {
            Role::Row
        }
    }

    /// A cell of the line last read.
    pub fn cell(&self, index: usize) -> &str {
        self.record.cells.get(index)
    }
}
