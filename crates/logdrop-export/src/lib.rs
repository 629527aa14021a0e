//! Writes batches as CSV, JSON Lines, Parquet, ORC and Avro, in one file or in Hive's folders, and
//! reads such files back.
//!
//! It knows no file system. Writing gives [`Piece`]s for the caller to store, and reading takes
//! anything that is [`Stored`], so the program and the page share all of it.

#[cfg(feature = "columnar")]
mod arrow;
mod exporter;
#[cfg(feature = "columnar")]
pub mod inspect;
mod options;
pub mod partition;
#[cfg(feature = "columnar")]
pub mod read;
#[cfg(feature = "columnar")]
mod stored;
mod text;
mod write;

pub use exporter::{Exporter, Piece, SUCCESS_MARKER};
pub use options::{Compression, Format, Options};
#[cfg(feature = "columnar")]
pub use stored::Stored;
pub use write::csv;

/// Rows that a caller should hand over at a time: enough to be fast, few enough to stay in cache.
pub const BATCH_ROWS: usize = 16_384;

/// The key under which a Parquet file's footer names the version of its columns.
pub const SCHEMA_KEY: &str = "logdrop.schema";
/// Goes up when a column changes its type or meaning. A new column does not change it.
pub const SCHEMA_VERSION: u32 = 1;

type Result<T> = std::result::Result<T, logdrop_message::Message>;
