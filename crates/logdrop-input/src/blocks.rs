//! Cuts a stream into blocks of whole lines, holding no more than a block and one long line.

use crate::Bytes;
use crate::text::HOLE;
use logdrop_message::Message;
use memchr::{memmem, memrchr2};
use std::io::{ErrorKind, Read};

/// A longer line arrives cut short, but still longer than this, so that a job can tell.
pub const MAX_LINE: usize = 1 << 20;

/// A recycled buffer. Bytes past `len` are stale; keeping them saves zeroing before each read.
#[derive(Default)]
pub(crate) struct Buffer {
    storage: Vec<u8>,
    len: usize,
}

impl Buffer {
    pub fn bytes(&self) -> &[u8] {
        &self.storage[..self.len]
    }

    pub fn set(&mut self, bytes: &[u8]) {
        self.len = 0;
        self.room(bytes.len()).copy_from_slice(bytes);
        self.len = bytes.len();
    }

    fn room(&mut self, wanted: usize) -> &mut [u8] {
        let end = self.len + wanted;
        if self.storage.len() < end {
            self.storage.resize(end, 0);
        }
        &mut self.storage[self.len..end]
    }

    /// Appends `wanted` bytes, or fewer with the reason why.
    pub fn read_from(&mut self, reader: &mut dyn Read, wanted: usize) -> Flow {
        let end = self.len + wanted;
        while self.len < end {
            match reader.read(self.room(end - self.len)) {
                Ok(0) => return Flow::Ended,
                Ok(count) => self.len += count,
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => return Flow::Failed(error.into()),
            }
        }
        Flow::More
    }
}

pub(crate) enum Flow {
    More,
    Ended,
    Failed(Message),
}

pub(crate) struct Blocks {
    reader: Bytes,
    block_size: usize,
    /// The start of a line whose end has not been read. It holds no line end but a last CR.
    pub unfinished: Vec<u8>,
}

impl Blocks {
    pub fn new(reader: Bytes, block_size: usize) -> Self {
        Self { reader, block_size, unfinished: Vec::new() }
    }

    /// Replaces `buffer` with the next whole lines. There may be none: each call reads one block's
    /// worth, so that an endless line can still be cancelled.
    pub fn fill(&mut self, buffer: &mut Buffer) -> Flow {
        buffer.set(&self.unfinished);
        let flow = buffer.read_from(&mut self.reader, self.block_size);
        let bytes = buffer.bytes();
        let whole = match flow {
            Flow::Ended => bytes.len(),
            Flow::Failed(_) if bytes.ends_with(b"\r") => bytes.len(),
            _ => whole_lines(bytes),
        };
        let rest = &bytes[whole..];
        self.unfinished.clear();
        if rest.len() > MAX_LINE + 2 * HOLE.len() {
            // The middle goes. The last bytes stay, as they may begin a line end or a hole.
            self.unfinished.extend_from_slice(&rest[..=MAX_LINE]);
            self.unfinished.push(b' ');
            self.unfinished.extend_from_slice(&rest[rest.len() - HOLE.len()..]);
        } else {
            self.unfinished.extend_from_slice(rest);
        }
        buffer.len = whole;
        flow
    }
}

/// The length of the longest start of `bytes` that ends where a line does.
pub(crate) fn whole_lines(bytes: &[u8]) -> usize {
    // A last CR waits for the next read, which may bring its LF.
    let decided = bytes.strip_suffix(b"\r").unwrap_or(bytes);
    let after_line_end = memrchr2(b'\n', b'\r', decided).map_or(0, |end| end + 1);
    let tail = &decided[after_line_end..];
    after_line_end + memmem::rfind(tail, &HOLE).map_or(0, |start| start + HOLE.len())
}
