//! The local header that stands before each file of a zip archive.

use crate::unpack::packed::{Packed, little_endian};
use logdrop_message::Message;

const IS_ENCRYPTED: u64 = 1;
const HAS_DESCRIPTOR: u64 = 8;
const ZIP64_FIELD: u64 = 1;
const SEE_ZIP64_FIELD: u64 = 0xFFFF_FFFF;

/// The upper half of code page 850, in which Windows writes names in western Europe and Brazil. It
/// agrees with the standard's 437 on nearly all of that one's Latin letters.
const CODE_PAGE: &str = "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐\
    └┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\u{AD}±‗¾¶§÷¸°¨·¹³²■\u{A0}";

pub(super) struct Header {
    pub path: String,
    pub method: u64,
    pub is_encrypted: bool,
    /// None if it follows the data, in a descriptor.
    pub crc: Option<u32>,
    /// None if the writer could not seek back to fill it in.
    pub packed_size: Option<u64>,
}

impl Header {
    pub fn read(packed: &mut Packed) -> Result<Self, Message> {
        let fixed = packed.array::<30>()?;
        let field = |start: usize, length: usize| little_endian(&fixed[start..start + length]);
        let path = decode_name(packed.vector(field(26, 2) as usize)?);
        let extra = packed.vector(field(28, 2) as usize)?;
        let has_descriptor = field(6, 2) & HAS_DESCRIPTOR != 0;
        let packed_size = match field(18, 4) {
            SEE_ZIP64_FIELD => zip64_packed_size(&extra, field(22, 4) == SEE_ZIP64_FIELD),
            size => Some(size),
        };
        if packed_size.is_none() && !has_descriptor {
            return Err(packed.corrupt());
        }
        Ok(Self {
            path,
            method: field(8, 2),
            is_encrypted: field(6, 2) & IS_ENCRYPTED != 0,
            crc: (!has_descriptor).then(|| field(14, 4) as u32),
            packed_size: packed_size.filter(|&size| size > 0 || !has_descriptor),
        })
    }
}

fn zip64_packed_size(mut extra: &[u8], has_both_sizes: bool) -> Option<u64> {
    loop {
        let (head, rest) = extra.split_at_checked(4)?;
        let (data, rest) = rest.split_at_checked(little_endian(&head[2..]) as usize)?;
        if little_endian(&head[..2]) == ZIP64_FIELD {
            let start = if has_both_sizes || data.len() >= 16 { 8 } else { 0 };
            return data.get(start..start + 8).map(little_endian);
        }
        extra = rest;
    }
}

/// Many writers use UTF-8 without setting its flag, so the bytes decide.
fn decode_name(bytes: Vec<u8>) -> String {
    let name = String::from_utf8(bytes).unwrap_or_else(|error| {
        let upper_half: Vec<char> = CODE_PAGE.chars().collect();
        let decode = |&byte: &u8| match byte {
            0..0x80 => char::from(byte),
            _ => upper_half[usize::from(byte - 0x80)],
        };
        error.as_bytes().iter().map(decode).collect()
    });
    name.replace('\\', "/")
}
