//! Checks that new lines fit at the end of an earlier CSV or JSON Lines file.

use flate2::read::MultiGzDecoder;
use logdrop_batch::Batch;
use logdrop_export::{Compression, Format, Options, csv};
use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::path::Path;

const LONGEST_FIRST_LINE: u64 = 1 << 20;

/// Whether the file at `path` is whole, and is what these options would have written.
pub fn can_continue(path: &Path, options: &Options, layout: &Batch) -> io::Result<bool> {
    let mut file = BufReader::new(File::open(path)?);
    let is_gzip = file.fill_buf()?.starts_with(b"\x1f\x8b");
    if is_gzip != (options.compression == Compression::Gzip) {
        return Ok(false);
    }
    let mut text: Box<dyn BufRead> =
        if is_gzip { Box::new(BufReader::new(MultiGzDecoder::new(file))) } else { Box::new(file) };
    let mut first = Vec::new();
    text.by_ref().take(LONGEST_FIRST_LINE).read_until(b'\n', &mut first)?;
    let mut last = first.last().copied();
    while let rest @ [.., byte] = text.fill_buf()? {
        last = Some(*byte);
        let length = rest.len();
        text.consume(length);
    }
    let begins_alike = match options.format {
        Format::Csv if options.header => first == csv::head(layout, options),
        Format::Csv => !first.contains(&0),
        _ => first.is_empty() || first.starts_with(b"{"),
    };
    Ok(begins_alike && last.is_none_or(|byte| byte == b'\n'))
}
