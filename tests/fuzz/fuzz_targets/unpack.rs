//! Every container and encoding, on any bytes. Nothing panics or hangs, every failure has a message
//! of its own, and what is read without damage does not depend on how the bytes arrive.
#![no_main]

use logdrop_input::Input;
use logdrop_input::unpack::Members;
use logdrop_message::Message;
use std::io::{self, Cursor, Read};

struct Pieces(Cursor<Vec<u8>>, usize);

impl Read for Pieces {
    fn read(&mut self, bytes: &mut [u8]) -> io::Result<usize> {
        let length = bytes.len().min(self.1);
        self.0.read(&mut bytes[..length])
    }
}

/// The name of each member, and its text unless it is damaged.
fn members(bytes: &[u8], piece: usize) -> Vec<(String, Option<Vec<u8>>)> {
    let input = Input::from_reader("in", Pieces(Cursor::new(bytes.into()), piece));
    let members = Members::new(input).take(20).map(|member| {
        let mut text = Vec::new();
        let problem = member.text.take(1 << 16).read_to_end(&mut text).err().map(Message::from);
        assert!(problem.as_ref().is_none_or(|problem| problem.code != "read-failed"));
        (member.name, problem.is_none().then_some(text))
    });
    members.collect()
}

/// A fuzzer would hardly ever guess a tar header's checksum.
fn seal_tar_headers(bytes: &mut [u8]) {
    for header in bytes.chunks_exact_mut(512).filter(|block| block[257] == b'u') {
        header[148..156].fill(b' ');
        let sum: u32 = header.iter().map(|&byte| u32::from(byte)).sum();
        header[148..155].copy_from_slice(format!("{sum:06o}\0").as_bytes());
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut bytes = bytes.to_vec();
    seal_tar_headers(&mut bytes);
    let (at_once, in_pieces) = (members(&bytes, usize::MAX), members(&bytes, 13));
    assert!(!at_once.is_empty());
    let is_sound = |members: &[(_, Option<_>)]| members.iter().all(|(_, text)| text.is_some());
    if is_sound(&at_once) || is_sound(&in_pieces) {
        assert_eq!(at_once, in_pieces);
    }
});
