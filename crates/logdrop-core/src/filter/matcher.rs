//! Applies a filter to rows.

use super::Filter;
use super::test::Test;
use crate::query::{Memo, Reader};
use crate::{Column, Keys, Lens, Numbers, Span};
use std::ops::RangeInclusive;
use std::sync::Arc;

/// One way for a row to pass a condition.
enum Check {
    Keys { column: Column, keys: Arc<Keys>, tests: Arc<[Test]>, verdicts: Memo },
    Numbers(Numbers, RangeInclusive<i64>),
}

impl Check {
    /// 1 for each row that passes, and 0 for the others.
    fn verdicts(&self, span: Span) -> Vec<u32> {
        match self {
            Self::Keys { column, keys, tests, verdicts } => {
                let mut ids = keys.ids(span);
                verdicts.answer(&mut ids, &|id| {
                    tests.iter().any(|test| test.passes_key(*column, keys.text(id))).into()
                });
                ids
            }
            Self::Numbers(numbers, range) => {
                let (start, end) = (*range.start(), *range.end());
                numbers.read(span).iter().map(|&n| ((start <= n) & (n <= end)).into()).collect()
            }
        }
    }
}

/// A filter for one log under one lens: for each condition, its checks and whether it is negated.
pub(crate) struct Matcher(Vec<(Vec<Check>, bool)>);

impl Filter {
    pub(crate) fn bind(&self, lens: &Lens) -> Matcher {
        let checks = |column: Column, tests: &Arc<[Test]>| match lens.reader(column).clone() {
            Reader::Keys(keys) => {
                vec![Check::Keys { column, keys, tests: tests.clone(), verdicts: Memo::default() }]
            }
            Reader::Numbers(numbers) => {
                let on_clock = Numbers::ClockMillis(lens.settings().zone.clone());
                let numbers = |test: &Test| match test {
                    Test::Between(_) if column == Column::Time => on_clock.clone(),
                    _ => numbers.clone(),
                };
                tests.iter().map(|test| Check::Numbers(numbers(test), test.range())).collect()
            }
        };
        let conditions = self.conditions.iter().map(|condition| {
            let columns = condition.columns().iter();
            (columns.flat_map(|&c| checks(c, &condition.tests)).collect(), condition.negated)
        });
        Matcher(conditions.collect())
    }
}

impl Matcher {
    /// Calls `then` with those rows of `span` that match.
    pub fn with_matches<T>(&self, span: Span, then: impl FnOnce(Span) -> T) -> T {
        match self.matching_rows(span) {
            Some(rows) => then(Span::of(span.part, &rows)),
            None => then(span),
        }
    }

    /// Each condition sees only the rows that passed those before it. None means all rows.
    fn matching_rows(&self, span: Span) -> Option<Vec<u16>> {
        let mut matching: Option<Vec<u16>> = None;
        for (checks, negated) in &self.0 {
            let left = matching.as_deref().map_or(span, |rows| Span::of(span.part, rows));
            let verdicts = checks.iter().map(|check| check.verdicts(left)).reduce(|mut a, b| {
                a.iter_mut().zip(b).for_each(|(a, b)| *a |= b);
                a
            });
            let verdicts = verdicts.unwrap_or_default();
            let passing = verdicts.iter().sum::<u32>() as usize;
            let count = if *negated { left.len() - passing } else { passing };
            if count == 0 {
                return Some(Vec::new());
            }
            if count < left.len() {
                // Every row is written and only a match moves on, which leaves nothing to predict.
                let (mut rows, mut end) = (vec![0; count + 1], 0);
                for (at, verdict) in verdicts.into_iter().enumerate() {
                    rows[end] = left.rows.row(at);
                    end += (verdict ^ u32::from(*negated)) as usize;
                }
                rows.truncate(count);
                matching = Some(rows);
            }
        }
        matching
    }
}
