//! Between the engine's batches and Arrow's. On the way out the buffers move; nothing is copied.

use arrow_array::cast::AsArray;
use arrow_array::types::*;
use arrow_array::{
    ArrayRef, BooleanArray, Float64Array, Int32Array, Int64Array, RecordBatch, StringArray,
    TimestampMillisecondArray,
};
use arrow_buffer::{BooleanBuffer, Buffer, NullBuffer, OffsetBuffer};
use arrow_schema::{ArrowError, DataType, Field, Schema, SchemaRef, TimeUnit};
use logdrop_batch::{Array, Batch, Cell, Kind, Values};
use std::sync::Arc;

pub fn schema(layout: &Batch) -> SchemaRef {
    let field = |array: &Array| {
        let kind = match array.kind() {
            Kind::Text => DataType::Utf8,
            Kind::Int32 => DataType::Int32,
            Kind::Int64 => DataType::Int64,
            Kind::Float64 => DataType::Float64,
            Kind::Timestamp => DataType::Timestamp(TimeUnit::Millisecond, Some("UTC".into())),
            Kind::Boolean => DataType::Boolean,
        };
        Field::new(&array.name, kind, true)
    };
    Arc::new(Schema::new(layout.columns.iter().map(field).collect::<Vec<_>>()))
}

pub fn from_batch(batch: Batch, schema: &SchemaRef) -> Result<RecordBatch, ArrowError> {
    let arrays = batch.columns.into_iter().zip(schema.fields());
    let arrays = arrays.map(|(array, field)| from_array(array, field.data_type()));
    RecordBatch::try_new(schema.clone(), arrays.collect::<Result<_, _>>()?)
}

fn from_array(array: Array, kind: &DataType) -> Result<ArrayRef, ArrowError> {
    let rows = array.rows();
    let nulls = NullBuffer::new(BooleanBuffer::new(Buffer::from_vec(array.validity), 0, rows));
    let nulls = (nulls.null_count() > 0).then_some(nulls);
    Ok(match array.values {
        Values::Text { offsets, text } => {
            let (offsets, text) = (OffsetBuffer::new(offsets.into()), text.into_bytes());
            Arc::new(StringArray::try_new(offsets, Buffer::from_vec(text), nulls)?)
        }
        Values::Int32(values) => Arc::new(Int32Array::try_new(values.into(), nulls)?),
        Values::Int64(values) => Arc::new(Int64Array::try_new(values.into(), nulls)?),
        Values::Float64(values) => Arc::new(Float64Array::try_new(values.into(), nulls)?),
        Values::Timestamp(values) => {
            let times = TimestampMillisecondArray::try_new(values.into(), nulls)?;
            Arc::new(times.with_data_type(kind.clone()))
        }
        Values::Boolean(values) => Arc::new(BooleanArray::new(values.into(), nulls)),
    })
}

/// `None` unless every value fits `like`'s kind. Other programs widen integers and refine times
/// when they rewrite a file, so those are taken too.
pub fn to_array(source: &ArrayRef, like: &Array) -> Option<Array> {
    let mut array = Array::new(&like.name, like.kind());
    let out = &mut array;
    match (like.kind(), source.data_type()) {
        (_, DataType::Null) => (0..source.len()).for_each(|_| out.push(Cell::Null)),
        (Kind::Text, DataType::Utf8) => fill(out, source.as_string::<i32>().iter(), Cell::Text),
        (Kind::Boolean, DataType::Boolean) => fill(out, source.as_boolean().iter(), Cell::Boolean),
        (Kind::Float64, DataType::Float64) => {
            fill(out, source.as_primitive::<Float64Type>().iter(), Cell::Float)
        }
        (Kind::Int32 | Kind::Int64, DataType::Int32) => {
            fill(out, source.as_primitive::<Int32Type>().iter(), |n| Cell::Integer(n.into()))
        }
        (Kind::Int32 | Kind::Int64, DataType::Int64) => {
            let numbers = source.as_primitive::<Int64Type>();
            let is_wide = |number| i32::try_from(number).is_err();
            if like.kind() == Kind::Int32 && numbers.iter().flatten().any(is_wide) {
                return None;
            }
            fill(out, numbers.iter(), Cell::Integer)
        }
        (Kind::Timestamp, DataType::Timestamp(unit, _)) => match unit {
            TimeUnit::Second => return None,
            TimeUnit::Millisecond => fill_times::<TimestampMillisecondType>(out, source, 1),
            TimeUnit::Microsecond => fill_times::<TimestampMicrosecondType>(out, source, 1000),
            TimeUnit::Nanosecond => fill_times::<TimestampNanosecondType>(out, source, 1_000_000),
        },
        _ => return None,
    }
    Some(array)
}

fn fill<'a, T>(
    array: &mut Array,
    values: impl Iterator<Item = Option<T>>,
    cell: impl Fn(T) -> Cell<'a>,
) {
    values.for_each(|value| array.push(value.map_or(Cell::Null, &cell)));
}

fn fill_times<T: ArrowTimestampType>(array: &mut Array, source: &ArrayRef, per_millisecond: i64) {
    let time = |ticks: i64| Cell::Timestamp(ticks.div_euclid(per_millisecond));
    fill(array, source.as_primitive::<T>().iter(), time)
}
