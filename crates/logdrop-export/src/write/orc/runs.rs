//! ORC's run-length encodings. Of version 2 for integers, patched base is never chosen: it is
//! optional, and the codec makes up for most of what it would save.

const LONGEST_RUN: usize = 512;
const SHORTEST_REPEAT: usize = 3;
const LONGEST_SHORT_REPEAT: usize = 10;
/// A shorter rise is not worth the base that a delta run begins with.
const SHORTEST_RISE: usize = 16;
const DIRECT: u8 = 0b01;
const DELTA: u8 = 0b11;

#[derive(Clone, Copy)]
pub enum Sign {
    Signed,
    Unsigned,
}

impl Sign {
    fn encode(self, value: i64) -> u64 {
        match self {
            Self::Signed => ((value << 1) ^ (value >> 63)) as u64,
            Self::Unsigned => value as u64,
        }
    }
}

pub fn integers(values: impl Iterator<Item = i64>, sign: Sign) -> Vec<u8> {
    let values: Vec<i64> = values.collect();
    let (mut out, mut rest) = (Vec::new(), &values[..]);
    while !rest.is_empty() {
        rest = &rest[push_run(&mut out, &rest[..rest.len().min(LONGEST_RUN)], sign)..];
    }
    out
}

/// Encodes the first run of `ahead`, and gives its length.
fn push_run(out: &mut Vec<u8>, ahead: &[i64], sign: Sign) -> usize {
    let equal = ahead.iter().take_while(|&&value| value == ahead[0]).count();
    let rises = |pair: &&[i64]| pair[1].checked_sub(pair[0]).is_some_and(|step| step >= 0);
    let rising = 1 + ahead.windows(2).take_while(rises).count();
    let is_long_rise = rising - equal >= SHORTEST_RISE;
    if is_long_rise && equal == 1 {
        push_rise(out, &ahead[..rising], sign);
        return rising;
    }
    // The first step of a rise gives its direction, so the last of the equal values is kept for it.
    let equal = equal - usize::from(is_long_rise);
    if equal >= SHORTEST_REPEAT {
        push_repeat(out, sign.encode(ahead[0]), equal);
        return equal;
    }
    let next_repeat =
        || ahead.windows(3).position(|three| three[0] == three[1] && three[1] == three[2]);
    let length = if is_long_rise { equal } else { next_repeat().unwrap_or(ahead.len()) };
    let values = ahead[..length].iter().map(|&value| sign.encode(value));
    let width = width_for(values.clone(), 1);
    push_header(out, DIRECT, width, length);
    push_packed(out, values, width);
    length
}

fn push_repeat(out: &mut Vec<u8>, value: u64, length: usize) {
    if length <= LONGEST_SHORT_REPEAT {
        let width = width_for([value].into_iter(), 8);
        out.push(((width / 8 - 1) << 3) as u8 | (length - SHORTEST_REPEAT) as u8);
        push_packed(out, [value].into_iter(), width);
    } else {
        push_header(out, DELTA, 0, length);
        push_varint(out, value);
        push_varint(out, 0);
    }
}

fn push_rise(out: &mut Vec<u8>, values: &[i64], sign: Sign) {
    let steps = values[1..].windows(2).map(|pair| (pair[1] - pair[0]) as u64);
    // The code for a width of 1 means a fixed step here.
    let width = width_for(steps.clone(), 2);
    push_header(out, DELTA, width, values.len());
    push_varint(out, sign.encode(values[0]));
    push_varint(out, Sign::Signed.encode(values[1] - values[0]));
    push_packed(out, steps, width);
}

/// Bits for the greatest value: 1, 2, 4 or whole bytes, which compress and decode best.
fn width_for(values: impl Iterator<Item = u64>, least: u32) -> u32 {
    let bits = (u64::BITS - values.fold(0, |all, value| all | value).leading_zeros()).max(least);
    if bits < 8 { bits.next_power_of_two() } else { bits.next_multiple_of(8) }
}

fn push_header(out: &mut Vec<u8>, kind: u8, width: u32, length: usize) {
    let code = if width <= 24 { width.saturating_sub(1) } else { 23 + width / 8 } as u16;
    out.extend((u16::from(kind) << 14 | code << 9 | (length - 1) as u16).to_be_bytes());
}

/// Highest bits first, with the last byte filled up.
fn push_packed(out: &mut Vec<u8>, values: impl Iterator<Item = u64>, width: u32) {
    let mut free = 0;
    for value in values {
        if width >= 8 {
            out.extend_from_slice(&value.to_be_bytes()[8 - width as usize / 8..]);
            continue;
        }
        if free == 0 {
            out.push(0);
            free = 8;
        }
        free -= width;
        let last = out.len() - 1;
        out[last] |= (value as u8) << free;
    }
}

fn push_varint(out: &mut Vec<u8>, mut value: u64) {
    while value >= 0x80 {
        out.push(value as u8 | 0x80);
        value >>= 7;
    }
    out.push(value as u8);
}

/// Eight flags a byte, in repeats of 3 to 130 bytes and lists of up to 128.
pub fn booleans(flags: &[bool]) -> Vec<u8> {
    let mut bytes = Vec::new();
    push_packed(&mut bytes, flags.iter().map(|&flag| flag.into()), 1);
    let (mut out, mut rest) = (Vec::new(), &bytes[..]);
    while let Some(&first) = rest.first() {
        let mut length = rest.iter().take(130).take_while(|&&byte| byte == first).count();
        if length >= SHORTEST_REPEAT {
            out.extend([(length - SHORTEST_REPEAT) as u8, first]);
        } else {
            let ahead = &rest[..rest.len().min(128)];
            let is_repeat = |three: &[u8]| three[0] == three[1] && three[1] == three[2];
            length = ahead.windows(3).position(is_repeat).unwrap_or(ahead.len());
            out.push((length as u8).wrapping_neg());
            out.extend_from_slice(&ahead[..length]);
        }
        rest = &rest[length..];
    }
    out
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_examples_of_the_specification() {
        let unsigned = |values: &[i64]| integers(values.iter().copied(), Sign::Unsigned);
        assert_eq!(unsigned(&[10_000; 5]), [0x0a, 0x27, 0x10]);
        assert_eq!(
            unsigned(&[23_713, 43_806, 57_005, 48_879]),
            [0x5e, 0x03, 0x5c, 0xa1, 0xab, 0x1e, 0xde, 0xad, 0xbe, 0xef]
        );
        assert_eq!(booleans(&[false; 800]), [0x61, 0x00]);
        assert_eq!(
            booleans(&[true, false, false, false, false, false, false, false]),
            [0xff, 0x80]
        );
    }
}
