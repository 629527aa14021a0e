//! bzip2. Its blocks are at most 900 kB, so it needs no limit on memory.

use super::packed::Packed;
use super::stream::{Codec, Decoder, Progress};
use bzip2::{Decompress, Status};
use logdrop_message::Message;

const BLOCK: &[u8] = b"1AY&SY";
const END: &[u8] = &[0x17, 0x72, 0x45, 0x38, 0x50, 0x90];

pub(super) const BZIP2: Codec = Codec {
    name: "bzip2",
    // "BZh9" alone could begin a line of text.
    begins: |head| match head {
        [b'B', b'Z', b'h', b'1'..=b'9', rest @ ..] => {
            [BLOCK, END].iter().any(|magic| magic.iter().zip(rest).all(|(a, b)| a == b))
        }
        _ => false,
    },
    decoder: || Box::new(Bzip2(None)),
};

struct Bzip2(Option<Decompress>);

impl Decoder for Bzip2 {
    fn decode(
        &mut self,
        packed: &mut Packed,
        text: &mut [u8],
        count: &mut usize,
    ) -> Result<Progress, Message> {
        let stream = self.0.get_or_insert_with(|| Decompress::new(false));
        let (in_before, out_before) = (stream.total_in(), stream.total_out());
        let bytes = packed.peek(1).unwrap_or_default();
        let exhausted = bytes.is_empty();
        let status = stream.decompress(bytes, text);
        packed.consume((stream.total_in() - in_before) as usize);
        *count = (stream.total_out() - out_before) as usize;
        match status {
            Ok(Status::StreamEnd) => {
                self.0 = None;
                Ok(Progress::Finished)
            }
            Ok(Status::MemNeeded) | Err(_) => Err(packed.corrupt()),
            Ok(_) if exhausted && *count == 0 => Err(packed.cut_off()),
            Ok(_) => Ok(Progress::More),
        }
    }
}
