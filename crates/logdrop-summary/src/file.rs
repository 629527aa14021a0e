//! A summary as bytes: a magic line, a line with the version, and JSON in gzip.

use crate::Summary;
use flate2::Compression;
use flate2::bufread::GzDecoder;
use flate2::write::GzEncoder;
use logdrop_core::Panel;
use logdrop_input::unpack::SUMMARY_MAGIC;
use logdrop_message::{Message, message};
use std::io::{Read, Write};

/// Any change to what is stored, or to what it means, needs a new number and a new frozen sample.
pub const VERSION: u32 = 1;

const LONGEST_VERSION_LINE: usize = 20;

impl Summary {
    pub fn to_bytes(&self) -> Vec<u8> {
        let head = [SUMMARY_MAGIC, format!("version {VERSION}\n").as_bytes()].concat();
        let json = serde_json::to_vec(self).expect("a summary has only text keys");
        let mut gzip = GzEncoder::new(head, Compression::new(3));
        gzip.write_all(&json).and_then(|()| gzip.finish()).expect("memory takes any bytes")
    }

    /// Reads no further than the first bytes of a file that is something else.
    pub fn read(mut reader: impl Read) -> Result<Self, Message> {
        let mut bytes = Vec::new();
        reader.by_ref().take(SUMMARY_MAGIC.len() as u64).read_to_end(&mut bytes)?;
        if bytes != SUMMARY_MAGIC {
            return Err(message!(
                "summary-not",
                "This is not a logdrop summary. If it is a log, make one with logdrop summarize."
            ));
        }
        bytes.clear();
        reader.read_to_end(&mut bytes)?;
        match split_version(&bytes) {
            Some((VERSION, body)) => decode(body).ok_or_else(damaged),
            Some((version, _)) if version > VERSION => Err(message!(
                "summary-newer",
                "This summary is of version {0}, which is newer than the version {1} that this logdrop reads. Update logdrop.",
                version,
                VERSION
            )),
            _ => Err(damaged()),
        }
    }
}

fn split_version(bytes: &[u8]) -> Option<(u32, &[u8])> {
    let end = bytes.iter().take(LONGEST_VERSION_LINE).position(|&byte| byte == b'\n')?;
    let version = str::from_utf8(&bytes[..end]).ok()?.strip_prefix("version ")?.parse().ok()?;
    Some((version, &bytes[end + 1..]))
}

fn decode(body: &[u8]) -> Option<Summary> {
    let (mut gzip, mut json) = (GzDecoder::new(body), Vec::new());
    gzip.read_to_end(&mut json).ok()?;
    let summary: Summary = serde_json::from_slice(&json).ok()?;
    let has_panels = Panel::CORE.iter().all(|panel| summary.panels.contains_key(panel.name));
    // Bytes after the end could be a second summary, which would go uncounted.
    (has_panels && gzip.into_inner().is_empty()).then_some(summary)
}

fn damaged() -> Message {
    message!(
        "summary-damaged",
        "This summary is damaged or cut off, so none of it was used. Copy it again, or summarize its logs again."
    )
}
