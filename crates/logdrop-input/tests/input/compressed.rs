use crate::pack::{self, CODECS};
use crate::support::{log, members_of, refused, unpack_one, whole};
use logdrop_input::Input;
use logdrop_input::unpack::SUMMARY_MAGIC;
use std::io::{self, Cursor, Read};

#[test]
fn every_stream_is_read_through_any_padding() {
    let (first, second) = (log(300), log(20));
    for (name, compress) in CODECS {
        let parts =
            [compress(&first), compress(b""), vec![0; 513], compress(&second), b"\0\r\n".into()];
        let expected = whole("in", &[&first[..], &second].concat());
        assert!(unpack_one(&parts.concat()) == expected, "{name}");
    }
}

#[test]
fn a_cut_keeps_the_text_before_it() {
    let text = log(16_000);
    for (name, compress) in CODECS {
        let packed = compress(&text);
        let member = unpack_one(&packed[..packed.len() * 9 / 10]);
        assert_eq!(member.problem, Some("unpack-cut-off"), "{name}");
        assert!(text.starts_with(&member.text), "{name}");
        assert!(member.text.len() > text.len() / 2, "{name} kept {}", member.text.len());
    }
}

#[test]
fn no_cut_goes_unnoticed() {
    let text = log(12);
    for (name, compress) in CODECS {
        let packed = compress(&text);
        for length in 6..packed.len() {
            let member = unpack_one(&packed[..length]);
            assert_eq!(member.problem, Some("unpack-cut-off"), "{name} at {length}");
            assert!(text.starts_with(&member.text), "{name} at {length}");
        }
    }
}

#[test]
fn no_changed_byte_gives_other_text_without_a_message() {
    let text = log(12);
    for (name, compress) in CODECS {
        let packed = compress(&text);
        for at in 10..packed.len() {
            let mut changed = packed.clone();
            changed[at] ^= 0x10;
            let member = &members_of(Input::from_bytes("in", changed))[0];
            assert!(member.problem.is_some() || member.text == text, "{name} at {at}");
        }
    }
}

#[test]
fn other_data_after_the_last_stream_is_named() {
    for (name, compress) in CODECS {
        let member = unpack_one(&[compress(&log(5)), log(1)].concat());
        assert_eq!((member.text, member.problem), (log(5), Some("unpack-trailing-data")), "{name}");
    }
}

#[test]
fn a_failing_disk_is_not_blamed_on_the_data() {
    struct Broken;
    impl Read for Broken {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(io::Error::other("bad sector"))
        }
    }
    for (name, compress) in CODECS {
        let mut packed = compress(&log(300));
        packed.truncate(packed.len() - 20);
        let members = members_of(Input::from_reader("in", Cursor::new(packed).chain(Broken)));
        assert_eq!(members[0].problem, Some("read-failed"), "{name}");
    }
    let members = members_of(Input::from_reader("in", Cursor::new(log(2)).chain(Broken)));
    assert_eq!((&members[0].text, members[0].problem), (&log(2), Some("read-failed")));
}

#[test]
fn gzip_headers_may_hold_a_name_a_comment_and_extra_fields() {
    let builder = flate2::GzBuilder::new().filename("a.log").comment("hello").extra([1, 2, 3]);
    let mut packed = Vec::new();
    builder.read(&log(3)[..], flate2::Compression::fast()).read_to_end(&mut packed).unwrap();
    assert_eq!(unpack_one(&packed), whole("in", &log(3)));
}

#[test]
fn zstd_may_begin_with_a_skippable_frame() {
    let packed = [&b"\x50\x2A\x4D\x18\x02\0\0\0hi"[..], &pack::zstd(&log(3))].concat();
    assert_eq!(unpack_one(&packed), whole("in", &log(3)));
}

#[test]
fn other_kinds_of_file_are_named() {
    assert_eq!(unpack_one(b"PAR1\x15\x04\x15"), refused("in", "parquet-file"));
    assert_eq!(unpack_one(SUMMARY_MAGIC), refused("in", "summary-file"));
    assert_eq!(unpack_one(b"7z\xBC\xAF\x27\x1C\0\x04"), refused("in", "unpack-unsupported"));
}

#[test]
fn text_that_begins_like_a_container_is_text() {
    for text in ["PAR1-web - - [", "BZh9.example - - [", "PK - - [", "", "\n"] {
        assert_eq!(unpack_one(text.as_bytes()), whole("in", text.as_bytes()));
    }
}
