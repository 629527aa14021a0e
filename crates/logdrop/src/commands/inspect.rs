use crate::failure::{Failure, Outcome};
use crate::reopen::{blaming, stored};
use crate::terminal::table::{Align, table};
use crate::terminal::{self, BOLD, grouped, safe, size};
use logdrop_export::Format;
use logdrop_export::inspect::{Bound, Column, Inspection, inspect};
use std::path::PathBuf;

const EXAMPLES: &str = "\
Examples:
  logdrop inspect requests.parquet
  logdrop inspect sorted.orc --groups
  logdrop inspect requests.parquet --json";

const UNKNOWN: &str = "-";
const LONGEST_BOUND: usize = 28;

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A Parquet or ORC file
    file: PathBuf,
    /// Print JSON
    #[arg(long)]
    json: bool,
    /// Show the columns of each row group or stripe too
    #[arg(long)]
    groups: bool,
}

pub fn run(args: Args) -> Outcome {
    let name = args.file.display();
    if args.file.is_dir() {
        return Err(Failure::Failed(format!(
            "{name}: It is a folder. Name one of the files in it."
        )));
    }
    let read = || inspect(&stored(&args.file)?);
    let found = blaming(name.to_string(), read);
    let found = found.map_err(|why| Failure::Failed(format!("{name}: {why}")))?;
    if !args.json {
        return terminal::print_styled(&describe(&found, args.groups));
    }
    let json = serde_json::to_string_pretty(&found).map_err(std::io::Error::from)?;
    terminal::print_json(&(json + "\n"))
}

fn describe(found: &Inspection, in_full: bool) -> String {
    let (format, group_name) = match found.format {
        Format::Orc => ("ORC", "Stripe"),
        _ => ("Parquet", "Row group"),
    };
    let (rows, bytes, codec) = (grouped(found.rows), size(found.bytes), &found.compression);
    let mut text =
        format!("{BOLD}{format}{BOLD:#}  rows: {rows}  size: {bytes}  compression: {codec}\n");
    let writer = found.created_by.iter().map(|writer| ("written by", writer));
    for (key, value) in writer.chain(found.metadata.iter().map(|(key, value)| (&**key, value))) {
        text += &format!("  {}: {}\n", safe(key), safe(&shortened(value, 80)));
    }
    text += &format!("\n{BOLD}Columns{BOLD:#}\n{}\n", columns(&found.columns));
    for (number, group) in (1..).zip(&found.groups) {
        let (rows, bytes) = (grouped(group.rows), size(group.bytes));
        text += &format!("{BOLD}{group_name} {number}{BOLD:#}  rows: {rows}  size: {bytes}\n");
        if in_full {
            text += &(columns(&group.columns) + "\n");
        }
    }
    text
}

fn columns(columns: &[Column]) -> String {
    use Align::{Left, Right};
    let header = [
        ("name", Left),
        ("type", Left),
        ("size", Right),
        ("unpacked", Right),
        ("nulls", Right),
        ("min", Left),
        ("max", Left),
        ("encodings", Left),
    ];
    let bound = |bound: &Option<Bound>| match bound {
        Some(bound) => shortened(&bound.to_string(), LONGEST_BOUND),
        None => UNKNOWN.to_owned(),
    };
    let row = |column: &Column| {
        vec![
            column.name.clone(),
            column.kind.clone(),
            size(column.bytes),
            column.uncompressed_bytes.map_or(UNKNOWN.to_owned(), size),
            column.nulls.map_or(UNKNOWN.to_owned(), grouped),
            bound(&column.min),
            bound(&column.max),
            column.encodings.join(" "),
        ]
    };
    table(&header, &columns.iter().map(row).collect::<Vec<_>>())
}

fn shortened(text: &str, most: usize) -> String {
    match text.char_indices().nth(most) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}
