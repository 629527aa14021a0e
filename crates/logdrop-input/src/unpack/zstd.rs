//! Zstandard (RFC 8878), a frame at a time.

use super::limits::{MAX_WINDOW, window_too_large};
use super::packed::{Packed, little_endian};
use super::stream::{Codec, Decoder, Progress};
use logdrop_message::{Message, message};
use ruzstd::decoding::errors::FrameDecoderError;
use ruzstd::decoding::{BlockDecodingStrategy, FrameDecoder};
use std::io::Read;

pub(super) const ZSTD: Codec = Codec {
    name: "zstd",
    begins: |head| head.starts_with(&[0x28, 0xB5, 0x2F, 0xFD]) || is_skippable(head),
    decoder: || Box::<Zstd>::default(),
};

/// An empty last block and room for a checksum. The decoder holds back a window of text until its
/// frame ends, so a damaged frame is ended with this.
const CLOSING_BLOCK: [u8; 7] = [1, 0, 0, 0, 0, 0, 0];

/// A frame of somebody's metadata, such as `pzstd` puts first.
fn is_skippable(head: &[u8]) -> bool {
    matches!(head, [0x50..=0x5F, 0x2A, 0x4D, 0x18, ..])
}

#[derive(Default)]
struct Zstd {
    frame: Option<FrameDecoder>,
    length: u64,
    damage: Option<Message>,
}

fn explain(error: FrameDecoderError, packed: &mut Packed) -> Message {
    match error {
        FrameDecoderError::WindowSizeTooBig { .. } => window_too_large("zstd"),
        FrameDecoderError::DictNotProvided { .. } => message!(
            "zstd-dictionary",
            "The zstd data was packed with a dictionary. Unpack it with zstd -D and open the result."
        ),
        _ if packed.peek(1).unwrap_or_default().is_empty() => packed.cut_off(),
        _ => packed.corrupt(),
    }
}

impl Decoder for Zstd {
    fn decode(
        &mut self,
        packed: &mut Packed,
        text: &mut [u8],
        count: &mut usize,
    ) -> Result<Progress, Message> {
        let Some(frame) = &mut self.frame else {
            if is_skippable(packed.peek(4)?) {
                let length = little_endian(&packed.array::<8>()?[4..]);
                return packed.skip(length).map(|()| Progress::Finished);
            }
            let mut frame = FrameDecoder::new();
            frame.set_max_window_size(MAX_WINDOW);
            frame.init(&mut *packed).map_err(|error| explain(error, packed))?;
            (self.frame, self.length) = (Some(frame), 0);
            return Ok(Progress::More);
        };
        let one_block = || BlockDecodingStrategy::UptoBlocks(1);
        if frame.can_collect() > 0 {
            *count = frame.read(text)?;
            self.length += *count as u64;
        } else if let Some(damage) = &self.damage {
            return Err(damage.clone());
        } else if frame.is_finished() {
            let checksum = frame.get_checksum_from_data();
            if checksum.is_some() && checksum != frame.get_calculated_checksum() {
                return Err(packed.wrong_checksum());
            }
            if ![0, self.length].contains(&frame.content_size()) {
                return Err(packed.corrupt());
            }
            self.frame = None;
            return Ok(Progress::Finished);
        } else if let Err(error) = frame.decode_blocks(&mut *packed, one_block()) {
            self.damage = Some(explain(error, packed));
            frame.decode_blocks(&CLOSING_BLOCK[..], one_block()).ok();
        }
        Ok(Progress::More)
    }
}
