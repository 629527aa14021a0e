//! Peels containers off an input, told apart by content.

mod gzip;

use crate::{Bytes, Input};
use logdrop_message::Message;
use std::io::{self, Cursor, Read};

/// One text file: an input itself, or a file inside it.
pub struct Member {
    pub name: String,
    /// Gives all the text before any damage, and then an error that holds a [`Message`].
    pub text: Bytes,
}

/// The text files of one input, in order: at least one. Drop each before asking for the next.
pub struct Members(Option<Input>);

impl Members {
    pub fn new(input: Input) -> Self {
        Self(Some(input))
    }
}

impl Iterator for Members {
    type Item = Member;

    fn next(&mut self) -> Option<Member> {
        let Input { name, open } = self.0.take()?;
        let text = open().and_then(unpack).unwrap_or_else(|error| Box::new(Failing(error.into())));
        Some(Member { name, text })
    }
}

fn unpack(mut bytes: Bytes) -> io::Result<Bytes> {
    let mut magic = Vec::new();
    bytes.by_ref().take(2).read_to_end(&mut magic)?;
    let is_gzip = magic == gzip::MAGIC;
    let bytes = Box::new(Cursor::new(magic).chain(bytes));
    Ok(if is_gzip { Box::new(gzip::Gzip::new(bytes)) } else { bytes })
}

/// A reader with nothing but a problem.
pub(crate) struct Failing(pub Message);

impl Read for Failing {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        Err(self.0.clone().into())
    }
}
