//! A batch as bytes, to cross between two WebAssembly modules of one build. It is never stored.
//!
//! The bytes are a run of chunks, each after its 32-bit length: for each column its name, kind,
//! validity and values, and for text its characters too. Numbers are little-endian.

use crate::{Array, Batch, Kind, Values};

const KINDS: [Kind; 6] =
    [Kind::Text, Kind::Int32, Kind::Int64, Kind::Float64, Kind::Timestamp, Kind::Boolean];

impl Batch {
    pub fn encode(&self) -> Vec<u8> {
        let mut wire = Vec::new();
        for array in &self.columns {
            put(&mut wire, array.name.as_bytes());
            put(&mut wire, &[array.kind() as u8]);
            put(&mut wire, &array.validity);
            match &array.values {
                Values::Text { offsets, text } => {
                    put_numbers(&mut wire, offsets, i32::to_le_bytes);
                    put(&mut wire, text.as_bytes());
                }
                Values::Int32(values) => put_numbers(&mut wire, values, i32::to_le_bytes),
                Values::Int64(values) | Values::Timestamp(values) => {
                    put_numbers(&mut wire, values, i64::to_le_bytes)
                }
                Values::Float64(values) => put_numbers(&mut wire, values, f64::to_le_bytes),
                Values::Boolean(values) => put_numbers(&mut wire, values, |flag| [u8::from(flag)]),
            }
        }
        wire
    }

    /// `None` if `wire` is not laid out as [`Batch::encode`] does it.
    pub fn decode(mut wire: &[u8]) -> Option<Batch> {
        let wire = &mut wire;
        let mut columns = Vec::new();
        while !wire.is_empty() {
            let name = take_text(wire)?;
            let kind = KINDS.get(usize::from(*take(wire)?.first()?))?;
            let validity = take(wire)?.to_vec();
            let values = match kind {
                Kind::Text => Values::Text {
                    offsets: take_numbers(wire, i32::from_le_bytes)?,
                    text: take_text(wire)?,
                },
                Kind::Int32 => Values::Int32(take_numbers(wire, i32::from_le_bytes)?),
                Kind::Int64 => Values::Int64(take_numbers(wire, i64::from_le_bytes)?),
                Kind::Float64 => Values::Float64(take_numbers(wire, f64::from_le_bytes)?),
                Kind::Timestamp => Values::Timestamp(take_numbers(wire, i64::from_le_bytes)?),
                Kind::Boolean => Values::Boolean(take_numbers(wire, |[flag]| flag != 0)?),
            };
            columns.push(Array { name, validity, values });
        }
        Some(Batch { columns })
    }
}

fn put(wire: &mut Vec<u8>, chunk: &[u8]) {
    wire.extend((chunk.len() as u32).to_le_bytes());
    wire.extend_from_slice(chunk);
}

fn put_numbers<T: Copy, const N: usize>(
    wire: &mut Vec<u8>,
    all: &[T],
    bytes: impl Fn(T) -> [u8; N],
) {
    wire.extend(((all.len() * N) as u32).to_le_bytes());
    wire.extend(all.iter().flat_map(|&number| bytes(number)));
}

fn take<'a>(wire: &mut &'a [u8]) -> Option<&'a [u8]> {
    let (length, rest) = wire.split_first_chunk()?;
    let (chunk, rest) = rest.split_at_checked(u32::from_le_bytes(*length) as usize)?;
    *wire = rest;
    Some(chunk)
}

fn take_text(wire: &mut &[u8]) -> Option<String> {
    str::from_utf8(take(wire)?).ok().map(str::to_owned)
}

fn take_numbers<T, const N: usize>(
    wire: &mut &[u8],
    number: impl Fn([u8; N]) -> T,
) -> Option<Vec<T>> {
    Some(take(wire)?.as_chunks().0.iter().map(|&bytes| number(bytes)).collect())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Cell;

    #[test]
    fn every_kind_crosses_with_its_nulls() {
        let cells = [
            Cell::Text("café"),
            Cell::Integer(-7),
            Cell::Integer(1 << 40),
            Cell::Float(0.25),
            Cell::Timestamp(804_571_201_000),
            Cell::Boolean(true),
        ];
        let filled = |(kind, cell)| {
            let mut array = Array::new("column", kind);
            (0..11).for_each(|row| array.push(if row % 3 == 0 { Cell::Null } else { cell }));
            assert_eq!((array.get(9), array.get(10)), (Cell::Null, cell));
            array
        };
        let batch = Batch { columns: KINDS.into_iter().zip(cells).map(filled).collect() };
        let wire = batch.encode();
        assert_eq!(Batch::decode(&wire), Some(batch));
        assert_eq!(Batch::decode(&wire[..wire.len() - 1]), None);
    }
}
