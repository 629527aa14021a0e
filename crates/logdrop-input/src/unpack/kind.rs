//! Tells what a file is from its first bytes.

use super::stream::Codec;
use super::wide::Units;
use super::{bzip2::BZIP2, gzip::GZIP, tar, xz::XZ, zip, zstd::ZSTD};
use logdrop_message::{Message, message};

/// A tar header, the longest thing that has to be seen whole.
pub(super) const HEAD_SIZE: usize = 512;

/// The first bytes of what `logdrop summarize` writes.
pub const SUMMARY_MAGIC: &[u8] = b"\x89logdrop summary\n";

const UTF8_MARK: &[u8] = "\u{FEFF}".as_bytes();

const OTHER_CONTAINERS: [(&[u8], &str); 5] = [
    (b"7z\xBC\xAF\x27\x1C", "7z"),
    (b"Rar!\x1A\x07", "RAR"),
    (b"\x04\x22\x4D\x18", "LZ4"),
    (b"LZIP\x01", "lzip"),
    (b"\x1F\x9D", "compress (.Z)"),
];

pub(super) enum Kind {
    Empty,
    /// UTF-8 or Windows-1252, after a byte-order mark of this length.
    Text {
        mark: usize,
    },
    Wide(Units),
    Compressed(&'static Codec),
    Tar,
    Zip,
    Refused(Message),
}

impl Kind {
    pub fn of(head: &[u8]) -> Self {
        let head = &head[..head.len().min(HEAD_SIZE)];
        let codec = [&GZIP, &BZIP2, &XZ, &ZSTD].into_iter().find(|codec| (codec.begins)(head));
        if head.is_empty() {
            Self::Empty
        } else if let Some(codec) = codec {
            Self::Compressed(codec)
        } else if zip::begins(head) {
            Self::Zip
        } else if tar::begins(head) {
            Self::Tar
        } else if let Some(problem) = refusal(head) {
            Self::Refused(problem)
        } else if let Some(units) = Units::of(head) {
            Self::Wide(units)
        } else {
            Self::Text { mark: if head.starts_with(UTF8_MARK) { UTF8_MARK.len() } else { 0 } }
        }
    }
}

/// Whether a file that begins so needs no unpacking, and can therefore be followed as it grows.
pub fn is_plain_text(head: &[u8]) -> bool {
    matches!(Kind::of(head), Kind::Empty | Kind::Text { .. })
}

fn refusal(head: &[u8]) -> Option<Message> {
    // Thrift's first field follows, which tells Parquet from a host named PAR1.
    if head.starts_with(b"PAR1\x15") {
        return Some(message!(
            "parquet-file",
            "This is a Parquet file, not a log. Look inside it with logdrop inspect."
        ));
    }
    if head.starts_with(SUMMARY_MAGIC) {
        return Some(message!(
            "summary-file",
            "This is a logdrop summary, not a log. Open it with logdrop merge, or in the page with no logs beside it."
        ));
    }
    let (_, name) = OTHER_CONTAINERS.iter().find(|(magic, _)| head.starts_with(magic))?;
    Some(message!(
        "unpack-unsupported",
        "This is a {0} file, which logdrop cannot unpack. Unpack it first, or use gzip, bzip2, xz, zstd, zip or tar.",
        name
    ))
}
