//! Works out a table's layout from its first lines, and says where they allow two readings.

use crate::dialect::separator_name;
use crate::record::{Cells, Record};
use crate::{Choices, Dialect, number};
use logdrop_input::text::split_line;
use logdrop_message::{Message, message};

pub const SAMPLE_BYTES: usize = 64 << 10;
const SAMPLE_RECORDS: usize = 200;
/// The earlier wins a tie, because the later is more often part of a cell.
const SEPARATORS: [char; 4] = ['\t', ';', '|', ','];

pub struct Detected {
    pub dialect: Dialect,
    pub width: usize,
    pub doubts: Vec<Message>,
}

/// A record that is neither blank nor a rule.
struct Sampled {
    cells: Cells,
    lines_before: u64,
    is_underlined: bool,
}

/// The first lines, cut by one separator.
struct Reading {
    separator: char,
    records: Vec<Sampled>,
    /// The commonest number of cells above one, and how many records have it.
    width: usize,
    agreeing: usize,
}

/// `text` is the whole file, or at least [`SAMPLE_BYTES`] of it.
pub fn detect(text: &str, choices: &Choices) -> Detected {
    let text = &text[..text.floor_char_boundary(SAMPLE_BYTES)];
    let declared = declared_separator(text);
    let mut dialect = Dialect {
        separator: ';',
        quotes: choices.quotes.unwrap_or(true),
        title_lines: choices.title_lines.unwrap_or(u64::from(declared.is_some())),
        header: true,
        skip_rules: choices.skip_rules.unwrap_or(true),
    };
    let mut doubts = Vec::new();
    let reading = match choices.separator.filter(char::is_ascii).or(declared) {
        Some(separator) => Reading::new(text, Dialect { separator, ..dialect }),
        None => best_reading(text, dialect, &mut doubts),
    };
    dialect.separator = reading.separator;

    let titles = choices.title_lines.map_or_else(|| reading.titles(), |_| 0);
    let records = &reading.records[titles..];
    let Some(first) = records.first() else { return Detected { dialect, width: 0, doubts } };
    dialect.title_lines = choices.title_lines.unwrap_or(first.lines_before);
    dialect.header = choices.header.unwrap_or_else(|| {
        let (is_header, doubt) = judge_header(records);
        doubts.extend(doubt);
        is_header
    });

    // A separator at the end of every line makes no column.
    let usual = records.iter().filter(|record| record.cells.len() == reading.width);
    let extent = usual.map(|record| record.cells.extent()).fold(first.cells.extent(), usize::max);
    let width = if dialect.header { extent } else { extent.max(reading.width) };
    Detected { dialect, width, doubts }
}

/// Excel's `sep=;`.
fn declared_separator(text: &str) -> Option<char> {
    match split_line(text).0.trim_matches(['"', ' ']).as_bytes() {
        [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', separator] => Some(char::from(*separator)),
        _ => None,
    }
}

fn best_reading(text: &str, dialect: Dialect, doubts: &mut Vec<Message>) -> Reading {
    let read = |separator| Reading::new(text, Dialect { separator, ..dialect });
    let mut best = read(';');
    best.agreeing = 0;
    let mut rival = None;
    for reading in SEPARATORS.map(read) {
        if reading.agreeing * 3 <= reading.records.len() || reading.cuts_only_numbers() {
            continue;
        }
        // Shares, since quoted line ends make the number of records depend on the separator.
        let (mine, theirs) =
            (reading.agreeing * best.records.len(), best.agreeing * reading.records.len());
        if mine > theirs {
            (best, rival) = (reading, None);
        } else if mine == theirs {
            rival = rival.or(Some(reading.separator));
        }
    }
    if let Some(rival) = rival {
        doubts.push(message!(
            "table-separator-doubt",
            "Both {0} and {1} cut the lines into equally regular columns. {0} was taken: if that is wrong, set the separator.",
            separator_name(best.separator),
            separator_name(rival)
        ));
    } else if best.agreeing == 0 && !best.records.is_empty() {
        best.width = 1;
        doubts.push(message!(
            "table-one-column",
            "No comma, semicolon, tab or bar cuts the lines into regular columns. If there is more than one column, set the separator."
        ));
    }
    best
}

impl Reading {
    fn new(mut text: &str, dialect: Dialect) -> Self {
        let (mut records, mut record) = (Vec::<Sampled>::new(), Record::default());
        let mut lines_before = 0;
        while !text.is_empty() && records.len() < SAMPLE_RECORDS {
            if lines_before < dialect.title_lines {
                (text, lines_before) = (split_line(text).1, lines_before + 1);
                continue;
            }
            text = record.read(&dialect, text, true).unwrap_or_default();
            if record.cells.is_rule() {
                records.last_mut().into_iter().for_each(|above| above.is_underlined = true);
            } else if !record.cells.is_blank() {
                records.push(Sampled {
                    cells: record.cells.clone(),
                    lines_before,
                    is_underlined: false,
                });
            }
            lines_before += record.lines;
        }
        let widths = || records.iter().map(|record| record.cells.len()).filter(|&width| width > 1);
        let votes = widths().map(|width| (widths().filter(|&other| other == width).count(), width));
        let (agreeing, width) = votes.max().unwrap_or((0, 1));
        Self { separator: dialect.separator, records, width, agreeing }
    }

    /// One column of numbers with decimal commas, under a name that has none.
    fn cuts_only_numbers(&self) -> bool {
        let is_one_number = |record: &Sampled| {
            number::parse(&record.cells.iter().collect::<Vec<_>>().join(","), ',').is_some()
        };
        let [name, rows @ ..] = self.records.as_slice() else { return false };
        self.separator == ',' && name.cells.len() == 1 && rows.iter().all(is_one_number)
    }

    /// How many records stand above the table. A spreadsheet pads a title with empty cells, so
    /// what counts is how many are filled.
    fn titles(&self) -> usize {
        let usual = self.records.iter().filter(|record| record.cells.len() == self.width);
        let fullest = usual.map(|record| record.cells.filled()).max().unwrap_or(0);
        let is_title = |record: &&Sampled| {
            let cells = &record.cells;
            let is_comment = cells.text.starts_with("# ") && cells.len() != self.width;
            // A header may leave the name of an index column out.
            let is_header = cells.get(0).is_empty() && cells.filled() + 1 == self.width;
            is_comment || cells.filled() * 2 <= fullest && !is_header
        };
        let titles = self.records.iter().take_while(is_title).count();
        let (above, table) = self.records.split_at(titles);
        // Without a header below it, a record of the usual width is just a row with empty cells.
        match table {
            [] => 0,
            _ if judge_header(table).0 => titles,
            _ => above.iter().take_while(|record| record.cells.len() != self.width).count(),
        }
    }
}

fn judge_header(records: &[Sampled]) -> (bool, Option<Message>) {
    let (first, below) = (&records[0], &records[1..]);
    let is_figure = |cell: &str| {
        cell.bytes().any(|byte| byte.is_ascii_digit()) && !cell.contains(char::is_alphabetic)
            || number::parse(cell, ',').or(number::parse(cell, '.')).is_some()
    };
    let (mut names, mut figures, mut repeats) = (0, 0, 0);
    for (column, top) in first.cells.iter().enumerate().filter(|(_, top)| !number::is_missing(top))
    {
        let rows = below.iter().filter(|record| record.cells != first.cells);
        let cells = rows.map(|record| record.cells.get(column)).filter(|cell| !cell.is_empty());
        let is_numeric =
            cells.clone().filter(|cell| is_figure(cell)).count() * 2 > cells.clone().count();
        names += usize::from(is_numeric && !is_figure(top));
        figures += usize::from(is_figure(top));
        repeats += usize::from(cells.clone().any(|cell| cell == top));
    }
    let (line, example) =
        (first.lines_before + 1, first.cells.iter().find(|cell| !cell.is_empty()));
    let example: String = example.unwrap_or_default().chars().take(40).collect();
    if first.is_underlined || names > 0 && names >= figures {
        (true, None)
    } else if names == 0 && figures + repeats > 0 {
        let doubt = message!(
            "table-no-header",
            "Line {0} (\"{1}\") looks like the rows below it, so it was counted as one. If it names the columns, set the header.",
            line,
            example
        );
        (false, Some(doubt))
    } else {
        let doubt = message!(
            "table-header-doubt",
            "Nothing tells line {0} (\"{1}\") from the rows below it. It was taken as the header: if it is a row, turn the header off.",
            line,
            example
        );
        (true, Some(doubt))
    }
}
