//! gzip (RFC 1952), every member.
//!
//! flate2's own reader drops the text that it unpacked in the call that met damage, fails on
//! trailing padding, and has a slow checksum in WebAssembly. So it only inflates here.

use crate::{Bytes, checksum};
use flate2::{Decompress, FlushDecompress, Status};
use logdrop_message::{Message, message};
use std::io::{self, BufRead, BufReader, Read};

pub const MAGIC: [u8; 2] = [0x1F, 0x8B];

const HAS_HEADER_CRC: u8 = 2;
const HAS_EXTRA: u8 = 4;
const HAS_NAME: u8 = 8;
const HAS_COMMENT: u8 = 16;

enum Stage {
    Header,
    Body,
    Trailer,
    Failed(Message),
}

pub struct Gzip {
    packed: BufReader<Bytes>,
    /// Packed bytes consumed, for messages.
    position: u64,
    stage: Stage,
    inflate: Decompress,
    crc: u32,
}

impl Gzip {
    pub fn new(packed: Bytes) -> Self {
        Self {
            packed: BufReader::with_capacity(128 << 10, packed),
            position: 0,
            stage: Stage::Header,
            inflate: Decompress::new(false),
            crc: 0,
        }
    }

    fn cut_off(&self) -> Message {
        message!(
            "gzip-cut-off",
            "The gzip data is cut off at byte {0}. Copy or download the file again.",
            self.position
        )
    }

    fn corrupt(&self) -> Message {
        message!(
            "gzip-corrupt",
            "The gzip data is corrupt near byte {0}. Copy or download the file again.",
            self.position
        )
    }

    fn consume(&mut self, count: usize) {
        self.packed.consume(count);
        self.position += count as u64;
    }

    fn bytes<const N: usize>(&mut self) -> Result<[u8; N], Message> {
        let mut bytes = [0; N];
        for byte in &mut bytes {
            let next = self.packed.fill_buf()?.first().copied();
            *byte = next.ok_or_else(|| self.cut_off())?;
            self.consume(1);
        }
        Ok(bytes)
    }

    /// Passes over padding. False if the data ends instead of another member beginning.
    fn read_header(&mut self) -> Result<bool, Message> {
        loop {
            let buffered = self.packed.fill_buf()?;
            let is_padding = |byte: &&u8| **byte == 0 || byte.is_ascii_whitespace();
            match buffered.iter().take_while(is_padding).count() {
                0 if buffered.is_empty() => return Ok(false),
                0 => break,
                padding => self.consume(padding),
            }
        }
        let start = self.position;
        if self.bytes()? != [MAGIC[0]] || self.bytes()? != [MAGIC[1]] {
            return Err(message!(
                "gzip-trailing-data",
                "Something else follows the gzip data at byte {0} and was not read. Save that part as a file of its own.",
                start
            ));
        }
        let [method, flags, ..] = self.bytes::<8>()?;
        if method != 8 || flags >= 32 {
            return Err(self.corrupt());
        }
        if flags & HAS_EXTRA != 0 {
            for _ in 0..u16::from_le_bytes(self.bytes()?) {
                self.bytes::<1>()?;
            }
        }
        for text_field in [HAS_NAME, HAS_COMMENT] {
            while flags & text_field != 0 && self.bytes()? != [0] {}
        }
        if flags & HAS_HEADER_CRC != 0 {
            self.bytes::<2>()?;
        }
        self.inflate.reset(false);
        self.crc = 0;
        Ok(true)
    }

    fn read_body(&mut self, text: &mut [u8]) -> Result<usize, Message> {
        let (in_before, out_before) = (self.inflate.total_in(), self.inflate.total_out());
        let packed = self.packed.fill_buf()?;
        let exhausted = packed.is_empty();
        let status = self.inflate.decompress(packed, text, FlushDecompress::None);
        self.consume((self.inflate.total_in() - in_before) as usize);
        let count = (self.inflate.total_out() - out_before) as usize;
        self.crc = checksum::update(self.crc, &text[..count]);
        match status {
            Ok(Status::StreamEnd) => self.stage = Stage::Trailer,
            Ok(_) if exhausted && count == 0 => return Err(self.cut_off()),
            Ok(_) => {}
            Err(_) => self.stage = Stage::Failed(self.corrupt()),
        }
        Ok(count)
    }

    fn read_trailer(&mut self) -> Result<(), Message> {
        let crc = u32::from_le_bytes(self.bytes()?);
        let length = u32::from_le_bytes(self.bytes()?);
        if (crc, length) == (self.crc, self.inflate.total_out() as u32) {
            return Ok(());
        }
        Err(message!(
            "gzip-checksum",
            "The gzip data is corrupt: its checksum, before byte {0}, does not match, so some lines may be wrong. Copy or download the file again.",
            self.position
        ))
    }
}

impl Read for Gzip {
    fn read(&mut self, text: &mut [u8]) -> io::Result<usize> {
        while !text.is_empty() {
            match &self.stage {
                Stage::Header => match self.read_header()? {
                    true => self.stage = Stage::Body,
                    false => break,
                },
                Stage::Body => match self.read_body(text)? {
                    0 => {}
                    count => return Ok(count),
                },
                Stage::Trailer => {
                    self.read_trailer()?;
                    self.stage = Stage::Header;
                }
                Stage::Failed(problem) => return Err(problem.clone().into()),
            }
        }
        Ok(0)
    }
}
