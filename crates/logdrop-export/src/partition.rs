//! Hive's folders, such as `method=GET/status=404`.
//!
//! Rows arrive sorted by the partition columns, as in Spark, so one file is open at a time.

use crate::Result;
use crate::text::cell_text;
use logdrop_batch::{Array, Batch, Cell};
use logdrop_message::message;
use std::fmt::Write;
use std::ops::Range;

/// Stands for null, and for empty text.
pub const NULL_NAME: &str = "__HIVE_DEFAULT_PARTITION__";
pub const DEFAULT_LIMIT: u64 = 1000;
/// What common file systems allow.
const LONGEST_NAME: usize = 255;

/// Counts folders before anything is written, and refuses what would fail halfway.
pub struct Census {
    limit: u64,
    folders: u64,
    last: Option<String>,
    columns: Vec<String>,
}

impl Census {
    pub fn new(limit: u64) -> Self {
        Self { limit, folders: 0, last: None, columns: Vec::new() }
    }

    /// `keys` holds the partition columns alone.
    pub fn add(&mut self, keys: &Batch) -> Result<()> {
        self.columns = keys.columns.iter().map(|array| array.name.clone()).collect();
        for run in runs(&keys.columns) {
            let folder = folder(&keys.columns, run.start);
            if self.folders < self.limit {
                check_length(&folder)?;
            }
            self.folders += u64::from(self.last.as_ref() != Some(&folder));
            self.last = Some(folder);
        }
        Ok(())
    }

    pub fn finish(self) -> Result<u64> {
        if self.folders <= self.limit {
            return Ok(self.folders);
        }
        Err(message!(
            "too-many-partitions",
            "Partitioning by {0} would make {1} folders, and the limit is {2}. So many small files are slow to write and to read. Partition by a column with fewer values, such as day or status, or raise the limit.",
            self.columns.join(", "),
            self.folders,
            self.limit
        ))
    }
}

fn check_length(folder: &str) -> Result<()> {
    match folder.split('/').find(|name| name.len() > LONGEST_NAME) {
        None => Ok(()),
        Some(name) => Err(message!(
            "partition-name-too-long",
            "The folder name {0}… would take {1} bytes, and file systems allow 255. Partition by a column with shorter values, or filter those rows out.",
            name.chars().filter(|letter| !letter.is_control()).take(60).collect::<String>(),
            name.len()
        )),
    }
}

/// The stretches of rows over which no key changes.
pub(crate) fn runs(keys: &[Array]) -> impl Iterator<Item = Range<usize>> {
    let rows = keys.first().map_or(0, Array::rows);
    let mut next = 0;
    std::iter::from_fn(move || {
        let start = (next < rows).then_some(next)?;
        let differs = |&row: &usize| keys.iter().any(|key| key.get(row) != key.get(start));
        next = (start + 1..rows).find(differs).unwrap_or(rows);
        Some(start..next)
    })
}

/// Each name begins with its column and holds no slash, so no value can lead to another folder.
pub(crate) fn folder(keys: &[Array], row: usize) -> String {
    let name = |key: &Array| format!("{}={}", key.name, escape(key.get(row)));
    keys.iter().map(name).collect::<Vec<_>>().join("/")
}

fn escape(cell: Cell) -> String {
    let value = cell_text(cell);
    if value.is_empty() {
        return NULL_NAME.to_owned();
    }
    let mut name = String::new();
    for (index, letter) in value.char_indices() {
        let is_special = letter.is_ascii_control() || "\"#%'*/:=?\\{[]^".contains(letter);
        let upsets_windows = " <>|".contains(letter) || &value[index..] == ".";
        // A value that spells the null name must not be read back as null.
        let poses_as_null = index == 0 && value == NULL_NAME;
        if is_special || poses_as_null || (cfg!(windows) && upsets_windows) {
            _ = write!(name, "%{:02X}", letter as u8);
        } else {
            name.push(letter);
        }
    }
    name
}

/// The columns and values that the folders directly above a file name, innermost first.
pub fn values_in(path: &str) -> Vec<(&str, Option<String>)> {
    let folders = path.rsplit(['/', '\\']).skip(1).map_while(|name| name.split_once('='));
    folders.map(|(column, value)| (column, (value != NULL_NAME).then(|| unescape(value)))).collect()
}

fn unescape(name: &str) -> String {
    let mut parts = name.split('%');
    let mut value = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let digits = part.get(..2).filter(|hex| hex.bytes().all(|byte| byte.is_ascii_hexdigit()));
        match digits.and_then(|hex| u8::from_str_radix(hex, 16).ok()) {
            Some(code) => value.extend([char::from(code)].into_iter().chain(part[2..].chars())),
            None => value.extend(["%", part]),
        }
    }
    value
}

#[cfg(test)]
mod tests {
    use super::*;
    use logdrop_batch::Kind;

    fn urls(values: &[Option<&str>]) -> Batch {
        let mut array = Array::new("url", Kind::Text);
        values.iter().for_each(|value| array.push(value.map_or(Cell::Null, Cell::Text)));
        Batch { columns: vec![array] }
    }

    #[test]
    fn a_value_stays_in_one_folder_and_comes_back() {
        for value in ["/../../etc", "..", "C:\\x", "a=b%41", "\0\n\x7f", "café", NULL_NAME] {
            let name = folder(&urls(&[Some(value)]).columns, 0);
            assert!(name.starts_with("url=") && !name.contains(['/', '\\', '\0']), "{name}");
            let path = format!("out/{name}/part-00000.csv");
            assert_eq!(values_in(&path), [("url", Some(value.to_owned()))]);
        }
        assert_eq!(escape(Cell::Text("/a?b=c:d")), "%2Fa%3Fb%3Dc%3Ad");
        assert_eq!(values_in("url=__HIVE_DEFAULT_PARTITION__/part"), [("url", None)]);
    }

    #[test]
    fn the_census_counts_across_batches() {
        let count = |limit| {
            let mut census = Census::new(limit);
            census.add(&urls(&[None, Some("a"), Some("a")]))?;
            census.add(&urls(&[Some("a"), Some("b")]))?;
            census.finish()
        };
        assert_eq!(count(3), Ok(3));
        assert_eq!(count(2).unwrap_err().args, ["url", "3", "2"]);
    }

    #[test]
    fn a_name_too_long_for_a_file_system_is_refused() {
        let refusal = Census::new(9).add(&urls(&[Some(&"/".repeat(90))])).unwrap_err();
        assert_eq!(refusal.code, "partition-name-too-long");
    }
}
