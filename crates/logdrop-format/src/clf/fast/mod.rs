//! A fast path for regular Common and Combined lines.
//!
//! It passes over each byte once, finding the line's end on the way, and declines anything unusual.
//! What it accepts, the plain parser reads in the same way.

mod lanes;

use crate::time::{self, Stamp};
use crate::{Request, field};
use lanes::{Lanes, find};

/// `[05/Mar/2024:10:00:00 +0000] "`
const TIME_LENGTH: usize = 30;

#[derive(Default)]
pub struct Reader {
    /// The bytes of the last time but for its seconds, and the start of that minute.
    minute: Option<([u64; 4], Stamp)>,
}

impl Reader {
    /// The request on the first line of `text`, and that line's length with its end.
    #[inline(always)]
    pub fn read<'a>(&mut self, text: &'a str) -> Option<(Request<'a>, usize)> {
        let bytes = text.as_bytes();
        let mut at = find(bytes, 0, outside_name)?;
        if bytes[at] == b':' {
            at = ipv6_end(text)?;
        }
        let host = text.get(..at).filter(|host| host.len() > 1)?;
        let mut user = None;
        if next(bytes, at)? == *b" - - [" {
            at += 5;
        } else {
            let end = find(bytes, at + 3, |lanes| outside_name(lanes) & !lanes.equal(b'@'))?;
            let is_plain = next(bytes, at)? == *b" - " && bytes[at + 3].is_ascii_alphabetic();
            (is_plain && next(bytes, end)? == *b" [").then_some(())?;
            user = Some(text.get(at + 3..end)?);
            at = end + 1;
        }
        let stamp = self.read_time(bytes.get(at..)?.first_chunk()?)?;
        at += TIME_LENGTH;

        let method_end = find(bytes, at, |lanes| !lanes.within(b'A', b'Z'))?;
        (method_end > at && next(bytes, method_end)? == *b" /").then_some(())?;
        let url_end = find(bytes, method_end + 1, |lanes| in_quotes_stops(lanes, b' '))?;
        (next(bytes, url_end)? == *b" HTTP/").then_some(())?;
        let protocol_end = match next(bytes, url_end + 6)? {
            [b'0'..=b'9', b'.', b'0'..=b'9', b'"', b' '] => url_end + 9,
            [b'0'..=b'9', b'"', b' ', ..] => url_end + 7,
            _ => return None,
        };
        let mut request = Request {
            host: Some(host),
            user,
            method: Some(text.get(at..method_end)?),
            url: Some(text.get(method_end + 1..url_end)?),
            protocol: Some(text.get(url_end + 1..protocol_end)?),
            ..stamp.request()
        };

        let [hundreds @ b'1'..=b'9', tens @ b'0'..=b'9', ones @ b'0'..=b'9', b' '] =
            next(bytes, protocol_end + 2)?
        else {
            return None;
        };
        let digit = |byte: u8| u16::from(byte - b'0');
        request.status = Some(digit(hundreds) * 100 + digit(tens) * 10 + digit(ones));
        (request.bytes, at) = read_size(bytes, protocol_end + 6)?;
        if *bytes.get(at)? == b' ' {
            (request.referrer, at) = read_quoted(text, at)?;
            (request.agent, at) = read_quoted(text, at)?;
            // nginx's packages add the forwarded address, which is mostly absent.
            at += if next(bytes, at) == Some(*b" \"-\"") { 4 } else { 0 };
        }
        match bytes.get(at..)? {
            [b'\n', ..] => Some((request, at + 1)),
            [b'\r', b'\n', ..] => Some((request, at + 2)),
            _ => None,
        }
    }

    #[inline(always)]
    fn read_time(&mut self, text: &[u8; TIME_LENGTH]) -> Option<Stamp> {
        let word = |at: usize| next(text, at).map(u64::from_le_bytes);
        let minute = [word(0)?, word(8)?, word(11)?, word(22)?];
        let [tens @ b'0'..=b'5', ones @ b'0'..=b'9', b' '] = next(text, 19)? else { return None };
        let millis = i64::from((tens - b'0') * 10 + (ones - b'0')) * 1000;
        if let Some((known, start)) = self.minute
            && (0..4).fold(0, |differences, at| differences | known[at] ^ minute[at]) == 0
        {
            return Some(Stamp { millis: start.millis + millis, ..start });
        }
        (text[0] == b'[' && text[27..] == *b"] \"").then_some(())?;
        let stamp = time::regular(text[1..].first_chunk()?)?;
        self.minute = Some((minute, Stamp { millis: stamp.millis - millis, ..stamp }));
        Some(stamp)
    }
}

#[inline(always)]
fn next<const N: usize>(bytes: &[u8], at: usize) -> Option<[u8; N]> {
    bytes.get(at..)?.first_chunk().copied()
}

#[inline(always)]
fn outside_name(lanes: Lanes) -> u16 {
    let letters = lanes.within(b'a', b'z') | lanes.within(b'A', b'Z');
    !(letters | lanes.within(b'0', b'9') | lanes.within(b'-', b'.'))
}

/// A quote, a backslash, or any byte up to `last_control`.
#[inline(always)]
fn in_quotes_stops(lanes: Lanes, last_control: u8) -> u16 {
    lanes.within(0, last_control) | lanes.equal(b'"') | lanes.equal(b'\\')
}

#[inline(never)]
fn ipv6_end(text: &str) -> Option<usize> {
    let end = find(text.as_bytes(), 0, |lanes| outside_name(lanes) & !lanes.equal(b':'))?;
    text[..end].parse::<std::net::Ipv6Addr>().is_ok().then_some(end)
}

/// The size, and where it ends.
#[inline(always)]
fn read_size(bytes: &[u8], start: usize) -> Option<(Option<u64>, usize)> {
    let word = u64::from_le_bytes(next(bytes, start)?);
    if word as u8 == b'-' {
        return Some((None, start + 1));
    }
    let length = find(bytes, start, |lanes| !lanes.within(b'0', b'9'))? - start;
    let size = match length {
        1..=8 => {
            // Neighbouring digits are joined into pairs, fours and eights, with no branch on length.
            let digits = word << (64 - 8 * length) & 0x0F0F_0F0F_0F0F_0F0F;
            let pairs = (digits * 10 + (digits >> 8)) & 0x00FF_00FF_00FF_00FF;
            let fours = (pairs * 100 + (pairs >> 16)) & 0x0000_FFFF_0000_FFFF;
            (fours.wrapping_mul(10_000) + (fours >> 32)) & 0xFFFF_FFFF
        }
        9..=18 => {
            bytes[start..start + length].iter().fold(0, |sum, &b| sum * 10 + u64::from(b - b'0'))
        }
        _ => return None,
    };
    Some((Some(size), start + length))
}

/// A space and a quoted field, and where that ends.
#[inline(always)]
fn read_quoted(text: &str, at: usize) -> Option<(Option<&str>, usize)> {
    let bytes = text.as_bytes();
    (next(bytes, at)? == *b" \"").then_some(())?;
    let end = find(bytes, at + 2, |lanes| in_quotes_stops(lanes, 0x1F))?;
    (bytes[end] == b'"').then_some((field::text(text.get(at + 2..end)?), end + 1))
}
