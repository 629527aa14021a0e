//! Applies a filter to rows.

use super::Filter;
use super::test::Test;
use crate::query::{Memo, Reader};
use crate::table::Rows;
use crate::{Column, Keys, Lens, Numbers, Span};
use std::ops::RangeInclusive;
use std::sync::Arc;

/// Rows that are passed over at once when none of them matches.
const GROUP: usize = 16;

/// One way for a row to pass a condition.
enum Check {
    Keys {
        column: Column,
        keys: Arc<Keys>,
        tests: Arc<[Test]>,
        verdicts: Memo,
    },
    /// One whole text of a stored column, as a click gives it.
    Text(Arc<Keys>, String),
    Status(RangeInclusive<u32>),
    Numbers(Numbers, RangeInclusive<i64>),
}

/// A number for each row, and the numbers that pass.
struct Marks(Vec<u32>, RangeInclusive<u32>);

impl Check {
    fn of_keys(column: Column, keys: Arc<Keys>, tests: &Arc<[Test]>) -> Self {
        match &tests[..] {
            [Test::Glob(pieces)] if pieces.len() == 1 && keys.is_stored() => {
                Self::Text(keys, pieces[0].clone())
            }
            [Test::Between(range)] if column == Column::Status && *range.end() >= 0 => {
                let status = |&end: &i64| end.clamp(0, 1 << 16) as u32;
                Self::Status(status(range.start())..=status(range.end()))
            }
            _ => Self::Keys { column, keys, tests: tests.clone(), verdicts: Memo::default() },
        }
    }

    fn marks(&self, span: Span) -> Marks {
        match self {
            Self::Keys { column, keys, tests, verdicts } => {
                let mut ids = keys.ids(span);
                verdicts.answer(&mut ids, &|id| {
                    tests.iter().any(|test| test.passes_key(*column, keys.text(id))).into()
                });
                Marks(ids, 1..=1)
            }
            Self::Text(keys, text) => {
                let id = keys.dictionary().find(text).unwrap_or(u32::MAX);
                Marks(keys.ids(span), id..=id)
            }
            Self::Status(range) => Marks(span.statuses(), range.clone()),
            Self::Numbers(numbers, range) => {
                let (start, end) = (*range.start(), *range.end());
                let passes = |&number: &i64| ((start <= number) & (number <= end)).into();
                Marks(numbers.read(span).iter().map(passes).collect(), 1..=1)
            }
        }
    }
}

impl Marks {
    /// Gives 1 for a number that passes, and 0 for any other.
    fn verdict(&self) -> impl Fn(&u32) -> u32 + use<> {
        let (start, end) = (*self.1.start(), *self.1.end());
        move |&mark| ((start <= mark) & (mark <= end)).into()
    }

    fn or(self, other: Self) -> Self {
        let (first, second) = (self.verdict(), other.verdict());
        Self(self.0.iter().zip(&other.0).map(|(a, b)| first(a) | second(b)).collect(), 1..=1)
    }

    /// Those of `rows` that pass, or with `negated` those that do not. None means all.
    fn pick(&self, rows: Rows, negated: bool) -> Option<Vec<u16>> {
        let verdict = self.verdict();
        let verdict = |mark: &u32| verdict(mark) ^ u32::from(negated);
        let count = self.0.iter().map(verdict).sum::<u32>() as usize;
        if count == rows.len() {
            return None;
        }
        let (mut picked, mut end) = (vec![0; count + 1], 0);
        let (groups, rest) = self.0.as_chunks::<GROUP>();
        let any =
            |group: &&[u32; GROUP]| group.iter().fold(0, |any, mark| any | verdict(mark)) != 0;
        // Every row is written and only a match moves on, which leaves nothing to predict.
        let mut write = |start: usize, marks: &[u32]| {
            for (at, mark) in (start..).zip(marks) {
                picked[end] = at as u16;
                end += verdict(mark) as usize;
            }
        };
        for (at, group) in groups.iter().enumerate().filter(|(_, group)| any(group)) {
            write(at * GROUP, group);
        }
        write(groups.len() * GROUP, rest);
        picked.truncate(count);
        picked.iter_mut().for_each(|row| *row = rows.row(usize::from(*row)));
        Some(picked)
    }
}

/// A filter for one log under one lens: for each condition, its checks and whether it is negated.
pub(crate) struct Matcher(Vec<(Vec<Check>, bool)>);

impl Filter {
    pub(crate) fn bind(&self, lens: &Lens) -> Matcher {
        let checks = |column: Column, tests: &Arc<[Test]>| match lens.reader(column).clone() {
            Reader::Keys(keys) => vec![Check::of_keys(column, keys, tests)],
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
            let marks = checks.iter().map(|check| check.marks(left)).reduce(Marks::or);
            let marks = marks.unwrap_or_else(|| Marks(vec![0; left.len()], 1..=1));
            match marks.pick(left.rows, *negated) {
                Some(rows) if rows.is_empty() => return Some(rows),
                Some(rows) => matching = Some(rows),
                None => {}
            }
        }
        matching
    }
}
