//! Requests and bytes for each key, and their ranking.

use crate::{Column, Dictionary, Keys, Span};
use std::cmp::Ordering;

/// On average. With shorter runs, finding their ends costs more than it saves.
const SHORTEST_RUN: usize = 16;

/// Sums of bytes stop at `u64::MAX`, which keeps them free of the order of adding.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Count {
    pub requests: u64,
    pub bytes: u64,
}

impl Count {
    #[inline]
    pub fn add(&mut self, requests: u64, bytes: u64) {
        self.requests += requests;
        self.bytes = self.bytes.saturating_add(bytes);
    }
}

/// For the sizes of one span. Their halves cannot overflow, so the loop needs no check.
pub(super) fn sum_of_sizes(sizes: &[u64]) -> u64 {
    let add =
        |(high, low): (u64, u64), &size: &u64| (high + (size >> 32), low + (size & 0xFFFF_FFFF));
    let (high, low) = sizes.iter().fold((0, 0), add);
    high.saturating_mul(1 << 32).saturating_add(low)
}

/// By id.
#[derive(Clone, Default)]
pub struct Counts(pub Vec<Count>);

impl Counts {
    pub fn add(&mut self, keys: &Keys, span: Span) {
        let ids = keys.ids(span);
        self.make_room(ids.iter().copied().max().map_or(0, |id| id as usize + 1));
        let (counts, sizes) = (self.0.as_mut_slice(), span.sizes());
        // Adding to one counter waits for the row before. So days and methods are added by the run.
        let changes = ids.iter().zip(ids.iter().skip(1)).map(|(a, b)| u32::from(a != b));
        if changes.sum::<u32>() as usize * SHORTEST_RUN > ids.len() {
            return ids
                .into_iter()
                .zip(sizes)
                .for_each(|(id, size)| counts[id as usize].add(1, size));
        }
        let mut rest = sizes.as_slice();
        for run in ids.chunk_by(u32::eq) {
            let own;
            (own, rest) = rest.split_at(run.len());
            counts[run[0] as usize].add(run.len() as u64, sum_of_sizes(own));
        }
    }

    pub fn merge(&mut self, other: Self) {
        self.make_room(other.0.len());
        self.0.iter_mut().zip(&other.0).for_each(|(sum, more)| sum.add(more.requests, more.bytes));
    }

    fn make_room(&mut self, length: usize) {
        if self.0.len() < length {
            self.0.resize(length, Count::default());
        }
    }

    /// The ids that were counted, but for null.
    pub fn ids(&self) -> impl Iterator<Item = u32> {
        (0..).zip(&self.0).skip(1).filter(|(_, count)| count.requests > 0).map(|(id, _)| id)
    }

    pub fn of(&self, id: u32) -> Count {
        self.0.get(id as usize).copied().unwrap_or_default()
    }
}

/// How to order keys. Ties go by key, in byte order.
#[derive(Clone, Copy)]
pub(crate) enum Ranking<'a> {
    Key { column: Column, descending: bool },
    Measure { measure: &'a dyn Fn(u32) -> u64, descending: bool },
}

impl Ranking<'_> {
    /// Leaves the first `count` ids, in order.
    pub fn keep_first(self, ids: &mut Vec<u32>, count: usize, dictionary: &Dictionary) {
        let text = |id: u32| dictionary.get(id).unwrap_or_default();
        let turned = |order: Ordering, descending| if descending { order.reverse() } else { order };
        let compare = |&a: &u32, &b: &u32| match self {
            Self::Key { column, descending } => {
                turned(column.compare_keys(text(a), text(b)), descending)
            }
            Self::Measure { measure, descending } => {
                turned(measure(a).cmp(&measure(b)), descending).then_with(|| text(a).cmp(text(b)))
            }
        };
        // Once a first few are known, one comparison turns nearly every other key away.
        let mut kept: Vec<u32> = Vec::new();
        let mut last = None;
        for &id in ids.iter() {
            if last.is_none_or(|last| compare(&id, &last).is_lt()) {
                kept.push(id);
                if kept.len() / 2 > count.max(16) {
                    kept.sort_unstable_by(compare);
                    kept.truncate(count);
                    last = kept.last().copied();
                }
            }
        }
        kept.sort_unstable_by(compare);
        kept.truncate(count);
        *ids = kept;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_add_up_exactly_until_they_saturate() {
        let most = i64::MAX as u64;
        assert_eq!(sum_of_sizes(&[0xFFFF_FFFF, 0x1_0000_0001, 7]), 0x2_0000_0007);
        assert_eq!(sum_of_sizes(&[most, most]), u64::MAX - 1);
        assert_eq!(sum_of_sizes(&[most, most, 2]), u64::MAX);
        assert_eq!(sum_of_sizes(&[most; 5]), u64::MAX);
    }
}
