//! Columns read as integers.

use super::clock::{self, DAY, HOUR, Zone};
use crate::Span;
use crate::table::{NumberField, Rows};

#[derive(Clone, Debug)]
pub enum Numbers {
    /// Milliseconds since 1970 in UTC.
    Time,
    /// Seconds since 1970 in UTC.
    Seconds,
    /// What a clock in the zone showed, counted like [`Self::Seconds`].
    ClockSeconds(Zone),
    /// What a clock in the zone showed, counted like [`Self::Time`].
    ClockMillis(Zone),
    /// Days since 1970 on that clock.
    Days(Zone),
    /// 0 to 23 on that clock.
    Hour(Zone),
    /// How far that clock was from UTC.
    OffsetMinutes(Zone),
    Status,
    Bytes,
    DurationMicros,
    Line,
}

impl Numbers {
    /// Less than every value.
    pub const NULL: i64 = i64::MIN;

    /// A number for each row.
    pub fn read(&self, span: Span) -> Vec<i64> {
        match self {
            Self::Time => with_millis(span, span.stored(NumberField::Seconds)),
            Self::Seconds => span.stored(NumberField::Seconds),
            Self::ClockSeconds(zone) => clock_seconds(span, zone),
            Self::ClockMillis(zone) => with_millis(span, clock_seconds(span, zone)),
            Self::Days(zone) => clock_units(span, zone, DAY),
            Self::Hour(zone) => {
                let hours = clock_units(span, zone, HOUR).into_iter();
                hours.map(|hours| (hours as i32).rem_euclid(24).into()).collect()
            }
            Self::OffsetMinutes(Zone::AsLogged) => span.stored(NumberField::OffsetMinutes),
            Self::OffsetMinutes(zone) => {
                combined(span, clock_seconds(span, zone), NumberField::Seconds, |a, b| (a - b) / 60)
            }
            Self::Status => nullable(span, NumberField::Status),
            Self::Bytes => nullable(span, NumberField::Bytes),
            Self::DurationMicros => nullable(span, NumberField::DurationMicros),
            Self::Line => {
                let gaps = span.stored(NumberField::LineGap).into_iter().enumerate();
                let first = span.part.first_line as i64;
                gaps.map(|(at, gap)| first + i64::from(span.rows.row(at)) + gap).collect()
            }
        }
    }

    /// The value of all rows, if the bounds of their segment show that they share one.
    pub(super) fn only_value(&self, span: Span) -> Option<i64> {
        let Self::Days(Zone::AsLogged) = self else { return None };
        only_unit(span, DAY)
    }

    /// The least and greatest value that is not null.
    pub fn bounds(&self, span: Span) -> Option<(i64, i64)> {
        let number = |field| span.part.segment.number(field);
        if let (Self::ClockSeconds(Zone::AsLogged), Rows::All(_)) = (self, span.rows)
            && let Some(minutes) = number(NumberField::OffsetMinutes).only_value()
        {
            let seconds = number(NumberField::Seconds);
            return Some((seconds.min() + minutes * 60, seconds.max() + minutes * 60));
        }
        let values = self.read(span).into_iter().filter(|&value| value != Self::NULL);
        values.map(|value| (value, value)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))
    }
}

fn nullable(span: Span, field: NumberField) -> Vec<i64> {
    let packed = span.part.segment.number(field);
    packed.read(span.rows, |value| if value < 0 { Numbers::NULL } else { value })
}

fn combined(
    span: Span,
    mut values: Vec<i64>,
    field: NumberField,
    combine: impl Fn(i64, i64) -> i64,
) -> Vec<i64> {
    match span.part.segment.number(field).only_value() {
        Some(other) => values.iter_mut().for_each(|value| *value = combine(*value, other)),
        None => {
            let pairs = values.iter_mut().zip(span.stored(field));
            pairs.for_each(|(value, other)| *value = combine(*value, other));
        }
    }
    values
}

fn with_millis(span: Span, seconds: Vec<i64>) -> Vec<i64> {
    combined(span, seconds, NumberField::Millis, |seconds, millis| seconds * 1000 + millis)
}

fn clock_seconds(span: Span, zone: &Zone) -> Vec<i64> {
    let mut seconds = span.stored(NumberField::Seconds);
    match zone {
        Zone::AsLogged => combined(span, seconds, NumberField::OffsetMinutes, |s, m| s + m * 60),
        Zone::Offsets(offsets) => {
            clock::add_offsets(offsets, &mut seconds);
            seconds
        }
    }
}

/// Most segments lie within one day as logged.
fn only_unit(span: Span, unit: i64) -> Option<i64> {
    let [seconds, offsets] =
        [NumberField::Seconds, NumberField::OffsetMinutes].map(|f| span.part.segment.number(f));
    let first = (seconds.min() + offsets.min() * 60).div_euclid(unit);
    (first == (seconds.max() + offsets.max() * 60).div_euclid(unit)).then_some(first)
}

fn clock_units(span: Span, zone: &Zone, unit: i64) -> Vec<i64> {
    if let Some(only) = only_unit(span, unit).filter(|_| *zone == Zone::AsLogged) {
        return vec![only; span.len()];
    }
    let mut seconds = clock_seconds(span, zone);
    clock::floor_all(&mut seconds, unit);
    seconds
}
