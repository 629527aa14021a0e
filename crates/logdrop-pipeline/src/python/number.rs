//! `int`, and the `to_decimal` of the generated programs.

use super::is_space;
use crate::Fault;

/// A decimal's 1.
pub const DECIMAL_ONE: i128 = 1_000_000;
/// Leaves room to add ten billion numbers.
const LIMIT: i128 = 10_i128.pow(28);
const MOST_DIGITS_FOR_PYTHON: usize = 4300;

/// The zero of each script's run of ten digits, which `int` reads like the ASCII ones.
const ZEROS: [u32; 66] = [
    0x30, 0x660, 0x6f0, 0x7c0, 0x966, 0x9e6, 0xa66, 0xae6, 0xb66, 0xbe6, 0xc66, 0xce6, 0xd66,
    0xde6, 0xe50, 0xed0, 0xf20, 0x1040, 0x1090, 0x17e0, 0x1810, 0x1946, 0x19d0, 0x1a80, 0x1a90,
    0x1b50, 0x1bb0, 0x1c40, 0x1c50, 0xa620, 0xa8d0, 0xa900, 0xa9d0, 0xa9f0, 0xaa50, 0xabf0, 0xff10,
    0x104a0, 0x10d30, 0x11066, 0x110f0, 0x11136, 0x111d0, 0x112f0, 0x11450, 0x114d0, 0x11650,
    0x116c0, 0x11730, 0x118e0, 0x11950, 0x11c50, 0x11d50, 0x11da0, 0x16a60, 0x16ac0, 0x16b50,
    0x1d7ce, 0x1d7d8, 0x1d7e2, 0x1d7ec, 0x1d7f6, 0x1e140, 0x1e2f0, 0x1e950, 0x1fbf0,
];

/// `int(text)`.
#[inline]
pub fn integer(text: &str) -> Result<i128, Fault> {
    if (1..19).contains(&text.len()) && text.bytes().all(|byte| byte.is_ascii_digit()) {
        return Ok(text.bytes().fold(0, |sum, byte| sum * 10 + u64::from(byte - b'0')).into());
    }
    any_integer(text)
}

fn any_integer(text: &str) -> Result<i128, Fault> {
    let (sign, digits) = signed(text.trim());
    let (mut number, mut count) = (0, 0);
    for group in digits.split('_') {
        if group.is_empty() {
            return Err(Fault::NotInteger);
        }
        for character in group.chars() {
            let mut values = ZEROS.iter().map(|zero| u32::from(character).wrapping_sub(*zero));
            let digit = values.find(|&value| value < 10).ok_or(Fault::NotInteger)?;
            number = LIMIT.min(number * 10 + i128::from(digit));
            count += 1;
        }
    }
    match number {
        _ if count > MOST_DIGITS_FOR_PYTHON => Err(Fault::NotInteger),
        LIMIT => Err(Fault::TooLarge),
        _ => Ok(sign * number),
    }
}

/// What `decimal` accepts, for the generated program. `M` is the mark and `G` the other one.
pub const DECIMAL_PATTERN: &str = "[+-]?([0-9]{1,15}|[0-9]{1,3}([G][0-9]{3}){1,4})([M][0-9]{1,6})?";

/// A number such as `1.234,56`, in millionths. Thousands, if marked, must come in threes.
pub fn decimal(text: &str, mark: char) -> Result<i128, Fault> {
    let digits = |part: &str, fewest: usize, most: usize| {
        let fits =
            (fewest..=most).contains(&part.len()) && part.bytes().all(|b| b.is_ascii_digit());
        part.parse::<u64>().ok().filter(|_| fits).map(i128::from).ok_or(Fault::NotDecimal)
    };
    let (sign, text) = signed(text.trim_matches(is_space));
    let (whole, fraction) = text.split_once(mark).unwrap_or((text, "0"));
    let millionths = digits(fraction, 1, 6)? * 10_i128.pow(6 - fraction.len() as u32);
    let mut groups = whole.split(group_mark(mark));
    let first = groups.next().unwrap_or_default();
    let mut number = digits(first, 1, if first == whole { 15 } else { 3 })?;
    for group in groups.by_ref().take(4) {
        number = number * 1000 + digits(group, 3, 3)?;
    }
    match groups.next() {
        None => Ok(sign * (number * DECIMAL_ONE + millionths)),
        Some(_) => Err(Fault::NotDecimal),
    }
}

pub fn group_mark(decimal_mark: char) -> char {
    if decimal_mark == ',' { '.' } else { ',' }
}

/// Millionths as `-12.5`.
pub fn decimal_text(millionths: i128) -> String {
    let sign = if millionths < 0 { "-" } else { "" };
    let size = millionths.abs();
    let text = format!("{sign}{}.{:06}", size / DECIMAL_ONE, size % DECIMAL_ONE);
    text.trim_end_matches('0').trim_end_matches('.').into()
}

fn signed(text: &str) -> (i128, &str) {
    match text.strip_prefix('-') {
        Some(rest) => (-1, rest),
        None => (1, text.strip_prefix('+').unwrap_or(text)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn integers_are_read_as_python_reads_them() {
        for (text, number) in [("007", 7), (" -1_0\u{a0}", -10), ("+5", 5), ("٤٢", 42)] {
            assert_eq!(integer(text), Ok(number), "{text:?}");
        }
        for text in ["", "-", "+ 1", "-_1", "1__0", "1_", "1.0", "1e3", "0x1", "²", "\x1c1", "--1"]
        {
            assert_eq!(integer(text), Err(Fault::NotInteger), "{text:?}");
        }
        assert_eq!(integer("18446744073709551616"), Ok(1 << 64));
        assert_eq!(integer(&"9".repeat(29)), Err(Fault::TooLarge));
    }

    #[test]
    fn a_decimal_with_the_other_mark_is_refused_rather_than_misread() {
        assert_eq!(decimal(" -1.234,5 ", ',').map(decimal_text).as_deref(), Ok("-1234.5"));
        assert_eq!(decimal("1,200", '.').map(decimal_text).as_deref(), Ok("1200"));
        for text in ["12.5", "1,234.56", "1234.567", ",5", "5,", "1,1234567", "1,+5", ""] {
            assert_eq!(decimal(text, ','), Err(Fault::NotDecimal), "{text:?}");
        }
    }
}
