//! gzip (RFC 1952).
//!
//! flate2's own reader drops the text that it unpacked in the call that met damage, fails on
//! trailing padding, and has a slow checksum in WebAssembly. So it only inflates here.

use super::deflate::Deflate;
use super::packed::Packed;
use super::stream::{Codec, Decoder, Progress};
use crate::checksum;
use logdrop_message::Message;

pub(super) const GZIP: Codec = Codec {
    name: "gzip",
    begins: |head| head.starts_with(&[0x1F, 0x8B]),
    decoder: || Box::<Gzip>::default(),
};

const HAS_HEADER_CRC: u8 = 2;
const HAS_EXTRA: u8 = 4;
const HAS_NAME: u8 = 8;
const HAS_COMMENT: u8 = 16;

#[derive(Default)]
struct Gzip {
    body: Deflate,
    is_past_header: bool,
    crc: u32,
    /// Modulo 2^32, as the trailer has it.
    length: u32,
}

fn skip_header(packed: &mut Packed) -> Result<(), Message> {
    let [_, _, method, flags, ..] = packed.array::<10>()?;
    if method != 8 || flags >= 32 {
        return Err(packed.corrupt());
    }
    if flags & HAS_EXTRA != 0 {
        let length = u16::from_le_bytes(packed.array()?);
        packed.skip(length.into())?;
    }
    for text_field in [HAS_NAME, HAS_COMMENT] {
        while flags & text_field != 0 && packed.array()? != [0] {}
    }
    packed.skip(if flags & HAS_HEADER_CRC != 0 { 2 } else { 0 })
}

impl Decoder for Gzip {
    fn decode(
        &mut self,
        packed: &mut Packed,
        text: &mut [u8],
        count: &mut usize,
    ) -> Result<Progress, Message> {
        if !self.is_past_header {
            skip_header(packed)?;
            (self.is_past_header, self.crc, self.length) = (true, 0, 0);
        }
        let progress = self.body.decode(packed, text, count)?;
        self.crc = checksum::update(self.crc, &text[..*count]);
        self.length = self.length.wrapping_add(*count as u32);
        if progress == Progress::Finished {
            self.is_past_header = false;
            let trailer = [packed.array()?, packed.array()?].map(u32::from_le_bytes);
            if trailer != [self.crc, self.length] {
                return Err(packed.wrong_checksum());
            }
        }
        Ok(progress)
    }
}
