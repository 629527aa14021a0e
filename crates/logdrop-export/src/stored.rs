//! A file that can be read at any place, as Parquet and ORC are: from the end first.

use bytes::Bytes;
use logdrop_message::{Message, message};
use parquet::file::reader::{ChunkReader, Length};
use std::fmt::Display;
use std::io::{self, BufReader, Read};
use std::sync::Arc;

type ReadAt = dyn Fn(u64, &mut [u8]) -> io::Result<()> + Send + Sync;

#[derive(Clone)]
pub struct Stored {
    size: u64,
    read_at: Arc<ReadAt>,
}

impl Stored {
    /// `read_at` fills its buffer from an offset. It is never asked for bytes past `size`.
    pub fn new(
        size: u64,
        read_at: impl Fn(u64, &mut [u8]) -> io::Result<()> + Send + Sync + 'static,
    ) -> Self {
        Self { size, read_at: Arc::new(read_at) }
    }

    pub(crate) fn size(&self) -> u64 {
        self.size
    }

    /// A damaged footer may name any length, so it is checked before memory is set aside.
    pub(crate) fn bytes(&self, offset: u64, length: u64) -> io::Result<Bytes> {
        if offset.checked_add(length).is_none_or(|end| end > self.size) {
            return Err(io::Error::other("it points past its own end"));
        }
        let mut bytes = vec![0; usize::try_from(length).map_err(io::Error::other)?];
        (self.read_at)(offset, &mut bytes)?;
        Ok(bytes.into())
    }

    pub(crate) fn starts_with(&self, magic: &[u8]) -> bool {
        self.bytes(0, magic.len() as u64).is_ok_and(|head| head == magic)
    }

    pub(crate) fn reader(&self, offset: u64) -> BufReader<Cursor> {
        BufReader::new(Cursor { file: self.clone(), offset })
    }
}

impl From<Vec<u8>> for Stored {
    fn from(all: Vec<u8>) -> Self {
        Self::new(all.len() as u64, move |offset, out| (&all[offset as usize..]).read_exact(out))
    }
}

pub(crate) fn damaged(format: &str, cause: impl Display) -> Message {
    message!(
        "stored-file-damaged",
        "This {0} file is cut off or damaged, or uses something that logdrop cannot read ({1}). Copy or export it again.",
        format,
        cause.to_string().replace(char::is_control, " ")
    )
}

pub struct Cursor {
    file: Stored,
    offset: u64,
}

impl Read for Cursor {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        let length = self.file.size.saturating_sub(self.offset).min(out.len() as u64);
        if length > 0 {
            (self.file.read_at)(self.offset, &mut out[..length as usize])?;
        }
        self.offset += length;
        Ok(length as usize)
    }
}

impl Length for Stored {
    fn len(&self) -> u64 {
        self.size
    }
}

impl ChunkReader for Stored {
    type T = BufReader<Cursor>;

    fn get_read(&self, offset: u64) -> parquet::errors::Result<Self::T> {
        Ok(self.reader(offset))
    }

    fn get_bytes(&self, offset: u64, length: usize) -> parquet::errors::Result<Bytes> {
        Ok(self.bytes(offset, length as u64)?)
    }
}

#[cfg(feature = "orc")]
impl orc_rust::reader::ChunkReader for Stored {
    type T = BufReader<Cursor>;

    fn len(&self) -> u64 {
        self.size
    }

    fn get_read(&self, offset: u64) -> io::Result<Self::T> {
        Ok(self.reader(offset))
    }

    fn get_bytes(&self, offset: u64, length: u64) -> io::Result<Bytes> {
        self.bytes(offset, length)
    }
}
