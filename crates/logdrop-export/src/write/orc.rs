//! orc-rust writes no statistics, so they are gathered here and put into the tail that it writes.

use super::orc_statistics::Statistics;
use super::{Encoder, Spool, failed};
use crate::{Compression, Result, arrow};
use arrow_schema::SchemaRef;
use bytes::Bytes;
use logdrop_batch::Batch;
use orc_rust::compression::{CompressionType, Decompressor};
use orc_rust::proto::{Footer, Metadata, PostScript, StripeStatistics};
use orc_rust::reader::metadata::read_metadata;
use orc_rust::{ArrowWriter, ArrowWriterBuilder};
use prost::Message as _;
use std::error::Error;
use std::io::{Read, Write};

/// A stripe waits in memory until it is whole.
const STRIPE_ROWS: u64 = 1 << 18;
const STRIPE_TEXT_BYTES: i64 = 32 << 20;
/// The largest chunk of a compressed file.
const CHUNK_BYTES: usize = 256 << 10;

pub struct Orc {
    writer: ArrowWriter<Spool>,
    schema: SchemaRef,
    out: Spool,
    file: Statistics,
    stripe: Statistics,
    stripes: Vec<StripeStatistics>,
}

impl Orc {
    pub fn new(layout: &Batch, compression: Compression, out: Spool) -> Result<Self> {
        // Spark 3 cannot read ORC's type for instants. A plain timestamp is marked as UTC.
        let schema = arrow::schema(layout, None);
        let builder = ArrowWriterBuilder::new(out.clone(), schema.clone())
            .with_stripe_byte_size(usize::MAX)
            .with_compression_block_size(CHUNK_BYTES);
        let builder = match compression {
            Compression::Snappy => builder.with_compression(CompressionType::Snappy),
            Compression::Zlib => builder.with_compression(CompressionType::Zlib),
            _ => builder,
        };
        let writer = builder.try_build().map_err(failed)?;
        let (file, stripe) = (Statistics::default(), Statistics::default());
        Ok(Self { writer, schema, out, file, stripe, stripes: Vec::new() })
    }

    fn end_stripe(&mut self) -> Result<()> {
        let stripe = std::mem::take(&mut self.stripe);
        self.stripes.push(StripeStatistics { col_stats: stripe.to_proto() });
        self.writer.flush_stripe().map_err(failed)
    }
}

impl Encoder for Orc {
    fn write(&mut self, batch: Batch) -> Result<()> {
        let statistics = Statistics::of(&batch);
        self.file.merge(&statistics);
        self.stripe.merge(&statistics);
        let batch = arrow::from_batch(batch, &self.schema).map_err(failed)?;
        self.writer.write(&batch).map_err(failed)?;
        if self.stripe.rows >= STRIPE_ROWS || self.stripe.text_bytes() >= STRIPE_TEXT_BYTES {
            self.end_stripe()?;
        }
        Ok(())
    }

    fn finish(mut self: Box<Self>) -> Result<()> {
        if self.stripe.rows > 0 {
            self.end_stripe()?;
        }
        let body = self.out.take();
        self.writer.close().map_err(failed)?;
        let metadata = Metadata { stripe_stats: self.stripes };
        let tail = add_statistics(self.out.take().into(), &metadata, &self.file).map_err(failed)?;
        self.out.write_all(&body).and_then(|()| self.out.write_all(&tail)).map_err(failed)
    }
}

/// A tail is the stripes' statistics, the footer, the postscript, and a byte for the last's length.
fn add_statistics(
    tail: Bytes,
    metadata: &Metadata,
    file: &Statistics,
) -> std::result::Result<Vec<u8>, Box<dyn Error>> {
    let compression = read_metadata(&mut tail.clone())?.compression();
    let (&length, before) = tail.split_last().ok_or("no tail")?;
    let footer_end = before.len() - usize::from(length);
    let mut postscript = PostScript::decode(&before[footer_end..])?;
    let packed = tail.slice(footer_end - postscript.footer_length() as usize..footer_end);
    let mut footer = Vec::new();
    Decompressor::new(packed, compression, Vec::new()).read_to_end(&mut footer)?;
    let mut footer = Footer::decode(&footer[..])?;
    if file.rows > 0 {
        footer.statistics = file.to_proto();
    }

    let frame = |plain: Vec<u8>| if compression.is_some() { as_chunks(&plain) } else { plain };
    let (metadata, footer) = (frame(metadata.encode_to_vec()), frame(footer.encode_to_vec()));
    postscript.metadata_length = Some(metadata.len() as u64);
    postscript.footer_length = Some(footer.len() as u64);
    let postscript = postscript.encode_to_vec();
    let length = vec![postscript.len() as u8];
    Ok([metadata, footer, postscript, length].concat())
}

/// Chunks of a compressed file whose three-byte headers say that they are stored as they are.
fn as_chunks(plain: &[u8]) -> Vec<u8> {
    let mut framed = Vec::new();
    for chunk in plain.chunks(CHUNK_BYTES) {
        framed.extend_from_slice(&((chunk.len() as u32) << 1 | 1).to_le_bytes()[..3]);
        framed.extend_from_slice(chunk);
    }
    framed
}
