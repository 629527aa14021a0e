//! Values as text, the same in CSV, JSON Lines, folder names and statistics.

use logdrop_batch::Cell;
use logdrop_format::calendar::civil_from_days;
use std::io::Write;

pub(crate) const DAY_MILLISECONDS: i64 = 86_400_000;

/// Null adds nothing.
#[inline]
pub(crate) fn push_cell(out: &mut Vec<u8>, cell: Cell) {
    match cell {
        Cell::Null => {}
        Cell::Text(text) => out.extend_from_slice(text.as_bytes()),
        Cell::Integer(number) => out.extend(itoa::Buffer::new().format(number).bytes()),
        // Debug keeps the ".0" by which a reader infers a column of doubles.
        Cell::Float(number) => _ = write!(out, "{number:?}"),
        Cell::Timestamp(milliseconds) => push_time(out, milliseconds),
        Cell::Boolean(flag) => _ = write!(out, "{flag}"),
    }
}

pub(crate) fn cell_text(cell: Cell) -> String {
    let mut bytes = Vec::new();
    push_cell(&mut bytes, cell);
    String::from_utf8_lossy(&bytes).into_owned()
}

/// ISO 8601 in UTC and of one width, as Spark writes it: `1995-07-01T04:00:01.000Z`.
fn push_time(out: &mut Vec<u8>, milliseconds: i64) {
    let (year, month, day) = civil_from_days(milliseconds.div_euclid(DAY_MILLISECONDS));
    let of_day = milliseconds.rem_euclid(DAY_MILLISECONDS) as u32;
    match u32::try_from(year) {
        Ok(year @ ..10_000) => push_digits::<4>(out, year, b'-'),
        _ => _ = write!(out, "{year:+07}-"),
    }
    push_digits::<2>(out, month, b'-');
    push_digits::<2>(out, day, b'T');
    push_digits::<2>(out, of_day / 3_600_000, b':');
    push_digits::<2>(out, of_day / 60_000 % 60, b':');
    push_digits::<2>(out, of_day / 1000 % 60, b'.');
    push_digits::<3>(out, of_day % 1000, b'Z');
}

#[inline]
fn push_digits<const WIDTH: usize>(out: &mut Vec<u8>, mut number: u32, after: u8) {
    let mut digits = [0; WIDTH];
    for digit in digits.iter_mut().rev() {
        *digit = b'0' + (number % 10) as u8;
        number /= 10;
    }
    out.extend_from_slice(&digits);
    out.push(after);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn times_on_both_sides_of_1970() {
        assert_eq!(cell_text(Cell::Timestamp(804_571_201_007)), "1995-07-01T04:00:01.007Z");
        assert_eq!(cell_text(Cell::Timestamp(-1)), "1969-12-31T23:59:59.999Z");
        assert_eq!(cell_text(Cell::Timestamp(253_402_300_800_000)), "+010000-01-01T00:00:00.000Z");
    }
}
