//! Bare deflate streams, as gzip and zip hold them.

use super::packed::Packed;
use super::stream::{Decoder, Progress};
use deflate64::InflaterManaged;
use flate2::{Decompress, FlushDecompress, Status};
use logdrop_message::Message;

pub(super) struct Deflate(Decompress);

impl Default for Deflate {
    fn default() -> Self {
        Self(Decompress::new(false))
    }
}

impl Decoder for Deflate {
    fn decode(
        &mut self,
        packed: &mut Packed,
        text: &mut [u8],
        count: &mut usize,
    ) -> Result<Progress, Message> {
        let (in_before, out_before) = (self.0.total_in(), self.0.total_out());
        // If the source failed, the decoder may still hold text, and `cut_off` will name the cause.
        let bytes = packed.peek(1).unwrap_or_default();
        let exhausted = bytes.is_empty();
        let status = self.0.decompress(bytes, text, FlushDecompress::None);
        packed.consume((self.0.total_in() - in_before) as usize);
        *count = (self.0.total_out() - out_before) as usize;
        match status {
            Ok(Status::StreamEnd) => {
                self.0.reset(false);
                Ok(Progress::Finished)
            }
            Ok(_) if exhausted && *count == 0 => Err(packed.cut_off()),
            Ok(_) => Ok(Progress::More),
            Err(_) => Err(packed.corrupt()),
        }
    }
}

/// What Windows Explorer uses for files over 2 GB. It reads ahead, so it needs a fence.
pub(super) struct Deflate64(Box<InflaterManaged>);

impl Default for Deflate64 {
    fn default() -> Self {
        Self(Box::new(InflaterManaged::new()))
    }
}

impl Decoder for Deflate64 {
    fn decode(
        &mut self,
        packed: &mut Packed,
        text: &mut [u8],
        count: &mut usize,
    ) -> Result<Progress, Message> {
        let bytes = packed.peek(1).unwrap_or_default();
        let exhausted = bytes.is_empty();
        let result = self.0.inflate(bytes, text);
        packed.consume(result.bytes_consumed);
        *count = result.bytes_written;
        let is_stuck = result.bytes_consumed + result.bytes_written == 0;
        match (result.data_error, self.0.finished()) {
            (false, true) => Ok(Progress::Finished),
            (false, false) if !is_stuck => Ok(Progress::More),
            (false, false) if exhausted => Err(packed.cut_off()),
            _ => Err(packed.corrupt()),
        }
    }
}
