//! UTF-16, as PowerShell and Notepad write it, and UTF-32, turned into UTF-8.

use super::packed::Packed;
use std::io::{self, Read};

const MARK: char = '\u{FEFF}';
/// With no mark, fewer characters than this are too few to judge by.
const MIN_UNMARKED: usize = 8;

#[derive(Clone, Copy)]
pub(super) struct Units {
    width: usize,
    is_big_endian: bool,
}

impl Units {
    /// The encoding in which `head` has a byte-order mark, or else is nearly all ASCII.
    pub fn of(head: &[u8]) -> Option<Self> {
        let all = [(4, false), (4, true), (2, false), (2, true)]
            .map(|(width, is_big_endian)| Self { width, is_big_endian });
        let is_marked = |units: &Self| units.read(head).next() == Some(MARK.into());
        let is_ascii = |units: &Self| {
            let count = head.len() / units.width;
            let ascii = units.read(head).filter(|unit| (9..0x7F).contains(unit)).count();
            count >= MIN_UNMARKED && ascii * 4 >= count * 3
        };
        all.into_iter().find(is_marked).or_else(|| all.into_iter().find(is_ascii))
    }

    fn read(self, bytes: &[u8]) -> impl Iterator<Item = u32> {
        let push = |unit: u32, byte: &u8| unit << 8 | u32::from(*byte);
        bytes.chunks_exact(self.width).map(move |unit| match self.is_big_endian {
            true => unit.iter().fold(0, push),
            false => unit.iter().rfold(0, push),
        })
    }
}

pub(super) struct Wide {
    units: Units,
    packed: Packed,
    decoded: String,
    given: usize,
}

impl Wide {
    pub fn new(units: Units, packed: Packed) -> Self {
        Self { units, packed, decoded: String::new(), given: 0 }
    }

    /// Decodes the buffered bytes. False at the end.
    fn decode(&mut self) -> io::Result<bool> {
        self.decoded.clear();
        self.given = 0;
        // Four bytes hold any character.
        let bytes = self.packed.peek(4)?;
        let is_last = bytes.len() < 4;
        let mut units = self.units.read(bytes).peekable();
        let mut used = 0;
        while let Some(mut unit) = units.next() {
            if (0xD800..0xDC00).contains(&unit) {
                if units.peek().is_none() && used > 0 {
                    break;
                }
                if let Some(low) = units.next_if(|low| (0xDC00..0xE000).contains(low)) {
                    unit = 0x10000 + ((unit & 0x3FF) << 10 | low & 0x3FF);
                    used += self.units.width;
                }
            }
            used += self.units.width;
            // Files that were joined have a mark each.
            match char::from_u32(unit).unwrap_or(char::REPLACEMENT_CHARACTER) {
                MARK => {}
                character => self.decoded.push(character),
            }
        }
        drop(units);
        if is_last && used < bytes.len() {
            // A tool that thinks in bytes may have added a line end.
            let is_line_end = matches!(bytes[used], b'\n' | b'\r' | 0);
            self.decoded.push(if is_line_end { '\n' } else { char::REPLACEMENT_CHARACTER });
            used = bytes.len();
        }
        self.packed.consume(used);
        Ok(used > 0)
    }
}

impl Read for Wide {
    fn read(&mut self, text: &mut [u8]) -> io::Result<usize> {
        while self.given == self.decoded.len() && self.decode()? {}
        let count = (&self.decoded.as_bytes()[self.given..]).read(text)?;
        self.given += count;
        Ok(count)
    }
}
