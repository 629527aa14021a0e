//! Counts, least and greatest values, by which a reader of ORC can skip a stripe.

use logdrop_batch::{Array, Batch, Cell, Kind};
use orc_rust::proto;

/// Longer text is left out of the statistics, which every reader loads whole.
const LONGEST_BOUND: usize = 1024;

#[derive(Default)]
pub struct Statistics {
    pub rows: u64,
    columns: Vec<Column>,
}

#[derive(Clone)]
struct Column {
    kind: Kind,
    values: u64,
    /// Of integers, of text's lengths, or of true values.
    sum: i128,
    float_sum: f64,
    bounds: Option<(Bound, Bound)>,
}

#[derive(Clone, PartialEq, PartialOrd)]
enum Bound {
    Integer(i64),
    Float(f64),
    Text(String),
}

impl Statistics {
    pub fn of(batch: &Batch) -> Self {
        Self { rows: batch.rows() as u64, columns: batch.columns.iter().map(Column::of).collect() }
    }

    pub fn merge(&mut self, other: &Self) {
        self.rows += other.rows;
        if self.columns.is_empty() {
            self.columns.clone_from(&other.columns);
        } else {
            self.columns.iter_mut().zip(&other.columns).for_each(|(own, other)| own.merge(other));
        }
    }

    pub fn text_bytes(&self) -> i64 {
        let texts = self.columns.iter().filter(|column| column.kind == Kind::Text);
        texts.map(|column| column.sum as i64).sum()
    }

    /// The first entry stands for the row itself.
    pub fn to_proto(&self) -> Vec<proto::ColumnStatistics> {
        let columns = self.columns.iter().map(|column| column.to_proto(self.rows));
        [counts(self.rows, self.rows)].into_iter().chain(columns).collect()
    }
}

fn counts(values: u64, rows: u64) -> proto::ColumnStatistics {
    let (number_of_values, has_null) = (Some(values), Some(values < rows));
    proto::ColumnStatistics { number_of_values, has_null, ..Default::default() }
}

fn widen<T: PartialOrd + Clone>(bounds: &mut Option<(T, T)>, value: &T) {
    match bounds {
        None => *bounds = Some((value.clone(), value.clone())),
        Some((least, _)) if value < least => *least = value.clone(),
        Some((_, greatest)) if value > greatest => *greatest = value.clone(),
        Some(_) => {}
    }
}

impl Column {
    fn of(array: &Array) -> Self {
        let mut column =
            Self { kind: array.kind(), values: 0, sum: 0, float_sum: 0.0, bounds: None };
        let mut texts = None;
        for cell in (0..array.rows()).map(|row| array.get(row)) {
            column.values += u64::from(cell != Cell::Null);
            match cell {
                Cell::Null => {}
                Cell::Text(text) => {
                    column.sum += text.len() as i128;
                    widen(&mut texts, &text);
                }
                Cell::Integer(number) | Cell::Timestamp(number) => {
                    column.sum += i128::from(number);
                    widen(&mut column.bounds, &Bound::Integer(number));
                }
                Cell::Float(number) => {
                    column.float_sum += number;
                    widen(&mut column.bounds, &Bound::Float(number));
                }
                Cell::Boolean(flag) => column.sum += i128::from(flag),
            }
        }
        if let Some((least, greatest)) = texts {
            column.bounds = Some((Bound::Text(least.into()), Bound::Text(greatest.into())));
        }
        column
    }

    fn merge(&mut self, other: &Self) {
        self.values += other.values;
        self.sum += other.sum;
        self.float_sum += other.float_sum;
        if let Some((least, greatest)) = &other.bounds {
            widen(&mut self.bounds, least);
            widen(&mut self.bounds, greatest);
        }
    }

    fn to_proto(&self, rows: u64) -> proto::ColumnStatistics {
        let mut all = counts(self.values, rows);
        let sum = i64::try_from(self.sum).ok();
        match self.bounds.clone() {
            Some((Bound::Integer(least), Bound::Integer(greatest))) => {
                let (minimum, maximum) = (Some(least), Some(greatest));
                if self.kind == Kind::Timestamp {
                    let times = all.timestamp_statistics.insert(Default::default());
                    (times.minimum_utc, times.maximum_utc) = (minimum, maximum);
                } else {
                    all.int_statistics = Some(proto::IntegerStatistics { minimum, maximum, sum });
                }
            }
            Some((Bound::Float(least), Bound::Float(greatest))) => {
                let (minimum, maximum, sum) = (Some(least), Some(greatest), Some(self.float_sum));
                all.double_statistics = Some(proto::DoubleStatistics { minimum, maximum, sum });
            }
            Some((Bound::Text(least), Bound::Text(greatest)))
                if least.len().max(greatest.len()) <= LONGEST_BOUND =>
            {
                let texts = all.string_statistics.insert(Default::default());
                (texts.minimum, texts.maximum, texts.sum) = (Some(least), Some(greatest), sum);
            }
            _ if self.kind == Kind::Boolean => {
                let count = vec![self.sum as u64];
                all.bucket_statistics = Some(proto::BucketStatistics { count });
            }
            _ => {}
        }
        all
    }
}
