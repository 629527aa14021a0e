//! Detecting and reading CSV. A file gives the same rows in one block as in many, and can be grouped.
#![no_main]

use logdrop_input::unpack::{Member, Members};
use logdrop_input::{BLOCK_SIZE, Input, Pump};
use logdrop_sheet::{Choices, GroupOrder, Grouping, Loader, Query, Sheet};
use std::io::{self, Read};

const LONG: u64 = 1 << 14;

fn open(bytes: &[u8], block_size: usize) -> Vec<Sheet> {
    let loader = Loader::new(Choices::default(), bytes, usize::MAX);
    let pump = Pump::new(loader, vec![Input::from_bytes("t.csv", bytes)], block_size);
    pump.work();
    pump.job().take_sheets()
}

fn rows(sheet: &Sheet) -> Vec<Vec<&str>> {
    (0..sheet.description.rows).map(|row| sheet.row(row).collect()).collect()
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // Blocks of a few bytes would take minutes over the megabytes that packed input can hold.
    let long = |member: Member| {
        io::copy(&mut member.text.take(LONG), &mut io::sink()).is_ok_and(|count| count == LONG)
    };
    if Members::new(Input::from_bytes("", bytes)).take(20).any(long) {
        return;
    }
    let (whole, in_blocks) = (open(bytes, BLOCK_SIZE), open(bytes, 11));
    assert_eq!(whole.len(), in_blocks.len());
    for (sheet, other) in whole.iter().zip(&in_blocks) {
        assert_eq!(rows(sheet), rows(other));
        let distinct = sheet.select(&Query { distinct: true, ..Query::default() }).unwrap();
        _ = sheet.group(&distinct, Grouping { by: 0, of: Some(1), order: GroupOrder::Count });
    }
});
