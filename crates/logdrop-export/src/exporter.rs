//! Turns batches into the bytes of one file, or of a folder of files.

use crate::write::{self, Encoder, Spool};
use crate::{Options, Result, partition};
use logdrop_batch::{Array, Batch};
use logdrop_message::message;
use std::collections::HashMap;
use std::ops::Range;

/// The empty file by which Hadoop and Spark mark a folder as complete.
pub const SUCCESS_MARKER: &str = "_SUCCESS";

/// The next bytes of a file. A file's pieces follow each other, and none comes back later.
#[derive(Debug, PartialEq)]
pub struct Piece {
    /// Inside the folder, with `/` between names. Empty when the export is a single file.
    pub path: String,
    pub bytes: Vec<u8>,
}

pub struct Exporter {
    options: Options,
    /// The columns that go into the files, without rows.
    layout: Batch,
    /// What tells this export's files from others in the same folder. `None` for a single file.
    job: Option<String>,
    open: Option<OpenFile>,
    /// Files so far by their folder in lower case: where `GET` and `get` are one folder, their
    /// files must differ.
    parts: HashMap<String, u32>,
    pieces: Vec<Piece>,
}

struct OpenFile {
    folder: String,
    path: String,
    encoder: Box<dyn Encoder>,
    spool: Spool,
}

impl Exporter {
    /// `layout` has the columns of the batches to come, partition columns included. With a `job`
    /// the export is a folder, and without one a single file.
    pub fn new(options: Options, mut layout: Batch, job: Option<String>) -> Result<Self> {
        options.check()?;
        take_keys(&mut layout, &options.partition_by);
        if layout.columns.is_empty() {
            return Err(message!(
                "no-column-left",
                "No column is left for the files. Choose at least one that is not a partition column."
            ));
        }
        let job = job.or_else(|| (!options.partition_by.is_empty()).then(String::new));
        Ok(Self { options, layout, job, open: None, parts: HashMap::new(), pieces: Vec::new() })
    }

    /// Rows must come sorted by the partition columns.
    pub fn write(&mut self, mut batch: Batch) -> Result<Vec<Piece>> {
        let keys = take_keys(&mut batch, &self.options.partition_by);
        if keys.is_empty() {
            self.file_in(String::new())?.encoder.write(batch)?;
        } else {
            for run in partition::runs(&keys) {
                let file = self.file_in(partition::folder(&keys, run.start))?;
                file.encoder.write(copy_rows(&batch, run))?;
            }
        }
        if let Some(file) = &self.open {
            let bytes = file.spool.take();
            self.pieces
                .extend((!bytes.is_empty()).then(|| Piece { path: file.path.clone(), bytes }));
        }
        Ok(std::mem::take(&mut self.pieces))
    }

    pub fn finish(mut self) -> Result<Vec<Piece>> {
        if self.options.partition_by.is_empty() {
            // Without rows there is still a file, which tells the columns.
            self.file_in(String::new())?;
        }
        self.close()?;
        if self.job.is_some() {
            self.pieces.push(Piece { path: SUCCESS_MARKER.to_owned(), bytes: Vec::new() });
        }
        Ok(self.pieces)
    }

    fn file_in(&mut self, folder: String) -> Result<&mut OpenFile> {
        if self.open.as_ref().is_some_and(|file| file.folder != folder) {
            self.close()?;
        }
        let file = match self.open.take() {
            Some(file) => file,
            None => {
                let spool = Spool::default();
                let encoder = write::encoder(&self.options, &self.layout, spool.clone())?;
                OpenFile { path: self.next_path(&folder), folder, encoder, spool }
            }
        };
        Ok(self.open.insert(file))
    }

    fn next_path(&mut self, folder: &str) -> String {
        let Some(job) = &self.job else { return String::new() };
        let earlier = self.parts.entry(folder.to_lowercase()).or_default();
        let slash = if folder.is_empty() { "" } else { "/" };
        let dash = if job.is_empty() { "" } else { "-" };
        let extension = self.options.part_extension();
        let path = format!("{folder}{slash}part-{earlier:05}{dash}{job}{extension}");
        *earlier += 1;
        path
    }

    fn close(&mut self) -> Result<()> {
        if let Some(file) = self.open.take() {
            file.encoder.finish()?;
            self.pieces.push(Piece { path: file.path, bytes: file.spool.take() });
        }
        Ok(())
    }
}

fn take_keys(batch: &mut Batch, names: &[String]) -> Vec<Array> {
    let take = |name: &String| {
        let index = batch.columns.iter().position(|array| &array.name == name)?;
        Some(batch.columns.remove(index))
    };
    names.iter().filter_map(take).collect()
}

fn copy_rows(batch: &Batch, rows: Range<usize>) -> Batch {
    let copy = |array: &Array| {
        let mut part = Array::new(&array.name, array.kind());
        rows.clone().for_each(|row| part.push(array.get(row)));
        part
    };
    Batch { columns: batch.columns.iter().map(copy).collect() }
}
