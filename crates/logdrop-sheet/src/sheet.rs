//! A table in memory.

use crate::record::Cells;
use crate::{Column, Dialect, Encoding};
use logdrop_message::{Message, message};
use serde::Serialize;

/// Rows are kept in chunks, so that growing never copies much and offsets fit 32 bits.
const CHUNK_ROWS: usize = 1024;

/// What was found in a file, and how it was read.
#[derive(Clone, Debug, Serialize)]
pub struct Description {
    pub name: String,
    pub rows: usize,
    pub columns: Vec<Column>,
    pub dialect: Dialect,
    pub encoding: Encoding,
    pub decimal: char,
    /// The first line above the table that says anything.
    pub title: Option<String>,
    pub rule_lines: u64,
    pub footer_rows: usize,
    /// Where the file is ambiguous or irregular, and what was done about it.
    pub warnings: Vec<Message>,
    /// Why the file was not read to its end, or gave no table.
    pub problem: Option<Message>,
}

pub struct Sheet {
    pub description: Description,
    pub(crate) grid: Grid,
}

#[derive(Default)]
pub(crate) struct Grid {
    pub width: usize,
    chunks: Vec<Cells>,
    /// The line on which each row begins.
    pub lines: Vec<u64>,
    full_chunks_bytes: usize,
}

impl Grid {
    pub fn rows(&self) -> usize {
        self.lines.len()
    }

    pub fn bytes(&self) -> usize {
        self.full_chunks_bytes + size_of::<u64>() * self.lines.capacity()
    }

    /// Missing cells are empty. Surplus ones are joined to the last, so that nothing is lost.
    pub fn push(&mut self, cells: &Cells, separator: char, line: u64) {
        if self.rows().is_multiple_of(CHUNK_ROWS) {
            let mut next = Cells::default();
            if let Some(full) = self.chunks.last_mut() {
                full.text.shrink_to_fit();
                self.full_chunks_bytes += full.text.len() + size_of::<u32>() * full.ends.capacity();
                next.text.reserve(full.text.len() * 9 / 8);
                next.ends.reserve_exact(full.len());
            }
            self.chunks.push(next);
        }
        let chunk = &mut self.chunks[self.lines.len() / CHUNK_ROWS];
        let extent =
            if cells.len() > self.width { cells.extent().max(self.width) } else { self.width };
        for index in 0..extent - 1 {
            if index + 1 < self.width {
                chunk.push(cells.get(index));
            } else {
                chunk.text.push_str(cells.get(index));
                chunk.text.push(separator);
            }
        }
        chunk.push(cells.get(extent - 1));
        self.lines.push(line);
    }

    #[inline]
    pub fn cell(&self, row: usize, column: usize) -> &str {
        self.chunks[row / CHUNK_ROWS].get(row % CHUNK_ROWS * self.width + column)
    }

    /// All cells of a row run together: equal for equal rows, and seldom for others.
    pub fn row_text(&self, row: usize) -> &str {
        let (chunk, first) = (&self.chunks[row / CHUNK_ROWS], row % CHUNK_ROWS * self.width);
        let start = first.checked_sub(1).map_or(0, |before| chunk.ends[before]);
        &chunk.text[start as usize..chunk.ends[first + self.width - 1] as usize]
    }
}

impl Sheet {
    pub fn row(&self, row: usize) -> impl Iterator<Item = &str> {
        (0..self.grid.width).map(move |column| self.grid.cell(row, column))
    }

    pub fn bytes(&self) -> usize {
        self.grid.bytes()
    }

    pub(crate) fn number(&self, row: usize, column: usize) -> Option<f64> {
        crate::number::parse(self.grid.cell(row, column), self.description.columns[column].decimal)
    }

    /// Finds a column by its name, in any letter case, or by its number from 1.
    pub fn column(&self, name: &str) -> Result<usize, Message> {
        let names: Vec<_> =
            self.description.columns.iter().map(|column| column.name.as_str()).collect();
        let lower = name.trim().to_lowercase();
        (names.iter().position(|other| *other == name))
            .or_else(|| names.iter().position(|other| other.to_lowercase() == lower))
            .or_else(|| {
                name.parse::<usize>().ok()?.checked_sub(1).filter(|&index| index < names.len())
            })
            .ok_or_else(|| {
                message!(
                    "table-no-column",
                    "There is no column {0}. Give a number from 1, or one of: {1}.",
                    name,
                    names.join(", ")
                )
            })
    }

    pub(crate) fn check_column(&self, index: usize) -> Result<(), Message> {
        if index < self.grid.width { Ok(()) } else { self.column(&format!("#{index}")).map(drop) }
    }
}
