//! What the compressed formats share: a file is any number of streams, with padding after each.

use super::limits::COST_OF_START;
use super::packed::Packed;
use logdrop_message::Message;
use std::io::{self, Read};

/// Enough bytes to recognize any stream.
const MAGIC_SIZE: usize = 10;

pub(super) struct Codec {
    pub name: &'static str,
    pub begins: fn(&[u8]) -> bool,
    pub decoder: fn() -> Box<dyn Decoder>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Progress {
    More,
    Finished,
}

pub(super) trait Decoder: Send {
    /// Does a bounded piece of work, and sets `count` to the bytes written even if it then fails.
    /// After finishing a stream it has consumed no byte beyond it, and is ready for another.
    fn decode(
        &mut self,
        packed: &mut Packed,
        text: &mut [u8],
        count: &mut usize,
    ) -> Result<Progress, Message>;
}

/// One stream, whose failure waits until the text before it has been taken.
pub(super) struct Stream {
    decoder: Box<dyn Decoder>,
    state: Result<Progress, Message>,
}

impl Stream {
    pub fn new(decoder: Box<dyn Decoder>) -> Self {
        Self { decoder, state: Ok(Progress::More) }
    }

    /// `text` must have room. Gives 0 at the end of the stream.
    pub fn read(&mut self, packed: &mut Packed, text: &mut [u8]) -> Result<usize, Message> {
        let mut count = 0;
        while count == 0 && self.state.clone()? == Progress::More {
            self.state = self.decoder.decode(packed, text, &mut count);
        }
        Ok(count)
    }
}

pub(super) struct Streams {
    codec: &'static Codec,
    packed: Packed,
    stream: Stream,
}

impl Streams {
    pub fn new(codec: &'static Codec, mut packed: Packed) -> Self {
        packed.format = codec.name;
        Self { codec, packed, stream: Stream::new((codec.decoder)()) }
    }
}

impl Read for Streams {
    fn read(&mut self, text: &mut [u8]) -> io::Result<usize> {
        while !text.is_empty() {
            match self.stream.read(&mut self.packed, text)? {
                0 if self.packed.skip_padding()? => {}
                count => return Ok(count),
            }
            if !(self.codec.begins)(self.packed.peek(MAGIC_SIZE)?) {
                return Err(self.packed.trailing_data().into());
            }
            self.packed.allowance.spend(COST_OF_START)?;
            self.stream.state = Ok(Progress::More);
        }
        Ok(0)
    }
}
