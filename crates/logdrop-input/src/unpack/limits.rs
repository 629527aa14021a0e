//! What keeps a small hostile file from taking all the memory or all the time.

use crate::Bytes;
use logdrop_message::{Message, message};
use std::io::{self, Read};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// Containers around a text file. A compressed tar counts as one.
pub const MAX_DEPTH: usize = 3;

/// The history that a decoder may keep: what `zstd --long` uses, and twice what `xz -9` does.
pub const MAX_WINDOW: u64 = 128 << 20;

/// Files in one input. Each costs memory in the report, however small it is.
pub const MAX_MEMBERS: usize = 100_000;

const MAX_DEBT: usize = 64 << 20;
/// About the most that one gzip layer can expand.
const EARNED_PER_BYTE: usize = 1000;
/// Starting a stream or a file takes about as long as unpacking this many bytes.
pub(super) const COST_OF_START: usize = 4 << 10;

/// Bounds the work of one read.
///
/// A run is cancelled between reads, but padding, empty streams and skipped files give no text, and
/// nested containers can hold terabytes of them. So every byte that passes between layers is spent,
/// every byte of input or of text earns, and the debt has a limit.
#[derive(Clone, Default)]
pub(super) struct Allowance {
    /// Only one thread works on an input at a time.
    debt: Arc<AtomicUsize>,
}

impl Allowance {
    pub fn spend(&self, bytes: usize) -> Result<(), Message> {
        let debt = self.debt.load(Relaxed).saturating_add(bytes);
        self.debt.store(debt, Relaxed);
        if debt <= MAX_DEBT {
            return Ok(());
        }
        Err(message!(
            "unpack-endless",
            "The file unpacks to over {0} MiB of padding or other filler with no text, so the rest was not read. If you trust it, unpack it yourself and open the logs inside.",
            MAX_DEBT >> 20
        ))
    }

    fn earn(&self, bytes: usize) {
        let earned = bytes.saturating_mul(EARNED_PER_BYTE);
        self.debt.store(self.debt.load(Relaxed).saturating_sub(earned), Relaxed);
    }
}

/// A reader of input or of text.
pub(super) struct Earning(pub Bytes, pub Allowance);

impl Read for Earning {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(buffer).inspect(|&count| self.1.earn(count))
    }
}

pub(super) fn too_deep() -> Message {
    message!(
        "unpack-too-deep",
        "Archives are nested more than {0} deep here, so this one was not read. Unpack the outer ones first.",
        MAX_DEPTH
    )
}

pub(super) fn too_many_members() -> Message {
    message!(
        "unpack-too-many",
        "The archive holds more than {0} files, and the rest were not read. Unpack it and open them in parts.",
        MAX_MEMBERS
    )
}

pub(super) fn window_too_large(format: &str) -> Message {
    message!(
        "unpack-window",
        "The {0} data asks for a window of more than {1} MiB. If you trust it, unpack it with {0} and open the result.",
        format,
        MAX_WINDOW >> 20
    )
}
