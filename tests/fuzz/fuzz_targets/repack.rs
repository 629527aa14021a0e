//! Packs text in up to three containers that the first bytes choose. It must come back whole, and
//! from a file that is cut short, either whole or as a start of it with a message.
#![no_main]

#[allow(dead_code)]
#[path = "../../../crates/logdrop-input/tests/input/pack.rs"]
mod pack;

use logdrop_input::Input;
use logdrop_input::unpack::Members;
use pack::Sizes::*;
use std::io::Read;

fn wrap(choice: u8, bytes: &[u8]) -> Vec<u8> {
    let sizes = [Header, Zip64Header, Descriptor, Zip64Descriptor][usize::from(choice >> 4) % 4];
    let zip = |method| [pack::zip_entry(b"a", method, sizes, bytes), pack::zip_end()].concat();
    match choice % 16 {
        codec @ 0..4 => pack::CODECS[usize::from(codec)].1(bytes),
        method @ 4..9 => zip([0, 8, 12, 93, 95][usize::from(method - 4)]),
        9 => pack::tar(&[("a", bytes)]),
        _ => bytes.into(),
    }
}

fn unpack(bytes: &[u8]) -> (Vec<u8>, bool) {
    let (mut text, mut is_sound) = (Vec::new(), true);
    for mut member in Members::new(Input::from_bytes("in", bytes)) {
        is_sound &= member.text.read_to_end(&mut text).is_ok();
    }
    (text, is_sound)
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((&[inner, middle, outer, cut], rest)) = bytes.split_first_chunk() else { return };
    // A start that no container has, and too long for the rest to pass for UTF-16.
    let text = [&b"text, and no container\n".repeat(23), rest].concat();
    let packed = wrap(outer, &wrap(middle, &wrap(inner, &text)));
    assert!(unpack(&packed) == (text.clone(), true));

    // Less than a tar header cannot be told from text.
    let length = packed.len().saturating_sub(usize::from(cut) * 4);
    let has_tar = [inner, middle, outer].iter().any(|choice| choice % 16 == 9);
    let (start, is_sound) = unpack(&packed[..length]);
    if packed != text && !has_tar && length > 6 {
        assert!(if is_sound { start == text } else { text.starts_with(&start) || start.len() < 6 });
    }
});
