//! xz. The push decoder is used because it gives up all that it decoded before damage.

use super::limits::{MAX_WINDOW, window_too_large};
use super::packed::Packed;
use super::stream::{Codec, Decoder, Progress};
use logdrop_message::Message;
use lzma_rust2::{Action, Status, XzStream};
use std::io::ErrorKind;

pub(super) const XZ: Codec = Codec {
    name: "xz",
    begins: |head| head.starts_with(b"\xFD7zXZ\0"),
    decoder: || Box::new(Xz(None)),
};

/// The window, and a mebibyte for the decoder's own tables.
const MEMORY_LIMIT_KIB: u32 = (MAX_WINDOW >> 10) as u32 + 1024;

struct Xz(Option<XzStream>);

impl Decoder for Xz {
    fn decode(
        &mut self,
        packed: &mut Packed,
        text: &mut [u8],
        count: &mut usize,
    ) -> Result<Progress, Message> {
        let stream = self.0.get_or_insert_with(|| XzStream::new_mem_limit(false, MEMORY_LIMIT_KIB));
        let (in_before, out_before) = (stream.total_in(), stream.total_out());
        let bytes = packed.peek(1).unwrap_or_default();
        let exhausted = bytes.is_empty();
        let action = if exhausted { Action::Finish } else { Action::Run };
        let result = stream.process(bytes, text, action);
        let consumed = (stream.total_in() - in_before) as usize;
        packed.consume(consumed);
        *count = (stream.total_out() - out_before) as usize;
        match result {
            Ok(result) if result.status == Status::StreamEnd => {
                self.0 = None;
                Ok(Progress::Finished)
            }
            Ok(_) if consumed + *count > 0 => Ok(Progress::More),
            Err(error) if error.kind() == ErrorKind::OutOfMemory => Err(window_too_large("xz")),
            _ if exhausted => Err(packed.cut_off()),
            _ => Err(packed.corrupt()),
        }
    }
}
