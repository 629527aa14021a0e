//! tar: V7, ustar, GNU and pax.
//!
//! The entries of the `tar` crate borrow their archive and cannot move between threads, as a member
//! must. A sparse file is read without its holes, which would only be NULs to pass over.

use super::archive::Archive;
use super::limits::COST_OF_START;
use super::packed::Packed;
use crate::text;
use logdrop_message::Message;
use std::io::Read;
use std::ops::Range;

const BLOCK: usize = 512;
const NAME: Range<usize> = 0..100;
const SIZE: Range<usize> = 124..136;
const CHECKSUM: Range<usize> = 148..156;
const TYPE: usize = 156;
const MAGIC: Range<usize> = 257..263;
const PREFIX: Range<usize> = 345..500;
const HAS_SPARSE_BLOCK: usize = 482;
const HAS_NEXT_SPARSE_BLOCK: usize = 504;

/// Long names and pax records are held in memory.
const MAX_METADATA: u64 = 1 << 20;

/// Old archives have no magic number, but every header has a checksum.
pub(super) fn begins(head: &[u8]) -> bool {
    let Some(header) = head.first_chunk::<BLOCK>() else { return false };
    let sum = |bytes: &[u8]| bytes.iter().map(|&byte| u64::from(byte)).sum::<u64>();
    let with_blank_checksum = sum(header) - sum(&header[CHECKSUM]) + 8 * u64::from(b' ');
    header.contains(&0) && number(&header[CHECKSUM]) == Some(with_blank_checksum)
}

/// Octal digits, or base 256 for sizes of 8 GiB and more.
fn number(field: &[u8]) -> Option<u64> {
    if let [0x80, digits @ ..] = field {
        let push = |number: u64, &byte| Some(number.checked_mul(256)? | u64::from(byte));
        return digits.iter().try_fold(0, push);
    }
    match str::from_utf8(until_nul(field)).ok()?.trim() {
        "" => Some(0),
        digits => u64::from_str_radix(digits, 8).ok(),
    }
}

fn until_nul(field: &[u8]) -> &[u8] {
    field.split(|&byte| byte == 0).next().unwrap_or_default()
}

fn string(field: &[u8]) -> String {
    text::decode(until_nul(field), &mut String::new()).to_owned()
}

/// What the entries before a file say about it.
#[derive(Default)]
struct Overrides {
    path: Option<String>,
    size: Option<u64>,
    has_sparse_map: bool,
}

impl Overrides {
    /// Each record is "LENGTH key=value\n", and its length counts all of it.
    fn read_pax(&mut self, mut records: &[u8]) -> Option<()> {
        while !until_nul(records).is_empty() {
            let space = memchr::memchr(b' ', records)?;
            let length: usize = str::from_utf8(&records[..space]).ok()?.parse().ok()?;
            let record = string(records.get(space + 1..length.checked_sub(1)?)?);
            match record.split_once('=') {
                Some(("path", path)) if self.path.is_none() => self.path = Some(path.into()),
                Some(("GNU.sparse.name", path)) => self.path = Some(path.into()),
                Some(("GNU.sparse.major", "1")) => self.has_sparse_map = true,
                Some(("size", size)) => self.size = Some(size.parse().ok()?),
                _ => {}
            }
            records = records.get(length..)?;
        }
        Some(())
    }
}

pub(super) struct Tar {
    packed: Packed,
    /// The position after the current file, and after the padding that fills its last block.
    file_end: u64,
    entry_end: u64,
}

impl Tar {
    pub fn new(mut packed: Packed) -> Self {
        packed.format = "tar";
        Self { packed, file_end: 0, entry_end: 0 }
    }

    /// Reads on past the closing NULs: another archive may follow, or an outer checksum.
    fn next_header(&mut self) -> Result<Option<[u8; BLOCK]>, Message> {
        self.packed.skip(self.entry_end.saturating_sub(self.packed.position()))?;
        self.packed.allowance.spend(COST_OF_START)?;
        let is_closed = self.packed.peek(1)?.first() == Some(&0);
        if is_closed && !self.packed.skip_padding()? {
            return Ok(None);
        }
        match self.packed.peek(BLOCK)? {
            head if begins(head) => self.packed.array().map(Some),
            _ if is_closed => Err(self.packed.trailing_data()),
            head if head.len() < BLOCK => Err(self.packed.cut_off()),
            _ => Err(self.packed.corrupt()),
        }
    }

    fn begin_entry(&mut self, size: u64) {
        let blocks = size.div_ceil(BLOCK as u64);
        self.file_end = self.packed.position().saturating_add(size);
        self.entry_end = self.packed.position().saturating_add(blocks.saturating_mul(BLOCK as u64));
    }

    /// Passes over lines of decimal numbers: a count, then an offset and a size for each part.
    fn skip_sparse_map(&mut self) -> Result<(), Message> {
        let mut block = self.packed.array::<BLOCK>()?;
        let parts = string(&block).lines().next().and_then(|line| line.parse::<u32>().ok());
        let mut lines = 1 + 2 * u64::from(parts.ok_or_else(|| self.packed.corrupt())?);
        loop {
            lines = lines.saturating_sub(memchr::memchr_iter(b'\n', &block).count() as u64);
            if self.packed.position() > self.file_end {
                return Err(self.packed.corrupt());
            }
            if lines == 0 {
                return Ok(());
            }
            block = self.packed.array()?;
        }
    }
}

fn path_in(header: &[u8; BLOCK]) -> String {
    match (&header[MAGIC], string(&header[PREFIX])) {
        (b"ustar\0", prefix) if !prefix.is_empty() => format!("{prefix}/{}", string(&header[NAME])),
        _ => string(&header[NAME]),
    }
}

impl Archive for Tar {
    fn next_path(&mut self) -> Result<Option<String>, Message> {
        let mut overrides = Overrides::default();
        while let Some(header) = self.next_header()? {
            let size = number(&header[SIZE]).ok_or_else(|| self.packed.corrupt())?;
            match header[TYPE] {
                b'L' | b'x' if size > MAX_METADATA => return Err(self.packed.corrupt()),
                b'L' => {
                    self.begin_entry(size);
                    overrides.path = Some(string(&self.packed.vector(size as usize)?));
                }
                b'x' => {
                    self.begin_entry(size);
                    let records = self.packed.vector(size as usize)?;
                    overrides.read_pax(&records).ok_or_else(|| self.packed.corrupt())?;
                }
                kind @ (0 | b'0' | b'7' | b'S') => {
                    let mut has_more = kind == b'S' && header[HAS_SPARSE_BLOCK] != 0;
                    while has_more {
                        has_more = self.packed.array::<BLOCK>()?[HAS_NEXT_SPARSE_BLOCK] != 0;
                    }
                    self.begin_entry(overrides.size.unwrap_or(size));
                    if overrides.has_sparse_map {
                        self.skip_sparse_map()?;
                    }
                    return Ok(Some(overrides.path.unwrap_or_else(|| path_in(&header))));
                }
                // The long target of a link belongs to the entry that follows.
                b'K' => self.begin_entry(size),
                kind => {
                    // Links, devices and folders have no content, whatever their size says.
                    self.begin_entry(if (b'1'..=b'6').contains(&kind) { 0 } else { size });
                    overrides = Overrides::default();
                }
            }
        }
        Ok(None)
    }

    fn read(&mut self, bytes: &mut [u8]) -> Result<usize, Message> {
        let left = self.file_end.saturating_sub(self.packed.position());
        let wanted = left.min(bytes.len() as u64) as usize;
        if wanted == 0 {
            return Ok(0);
        }
        match self.packed.read(&mut bytes[..wanted])? {
            0 => Err(self.packed.cut_off()),
            count => Ok(count),
        }
    }
}
