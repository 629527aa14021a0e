//! Requests and bytes for each key, and their ranking.

use crate::{Column, Dictionary, Keys, Span};
use std::cmp::Ordering;

/// Adding to a counter waits for the last addition to it, so neighbouring rows take turns.
const TURNS: usize = 4;
/// With fewer rows for each possible code, a tally of codes costs more than it saves.
const ROWS_PER_CODE: usize = 8;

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

/// By id.
#[derive(Clone, Default)]
pub struct Counts(pub Vec<Count>);

impl Counts {
    pub fn add(&mut self, keys: &Keys, span: Span) {
        if let Some(id) = keys.only_id(span) {
            self.make_room(id as usize + 1);
            return self.0[id as usize].add(span.len() as u64, span.bytes());
        }
        let (mut codes, sizes) = (keys.codes(span), span.sizes());
        let (least, most) = codes.iter().fold((u32::MAX, 0), |(a, b), &c| (a.min(c), b.max(c)));
        if (most.wrapping_sub(least) as usize) < codes.len() / ROWS_PER_CODE {
            let (mut codes, counts) = tally(&codes, &sizes, least, most);
            self.make_room_for(keys.decode(&mut codes));
            let pairs = codes.into_iter().zip(counts);
            pairs.for_each(|(id, count)| self.0[id as usize].add(count.requests, count.bytes));
        } else {
            self.make_room_for(keys.decode(&mut codes));
            let counts = self.0.as_mut_slice();
            codes.into_iter().zip(sizes).for_each(|(id, size)| counts[id as usize].add(1, size));
        }
    }

    pub fn merge(&mut self, other: Self) {
        self.make_room(other.0.len());
        self.0.iter_mut().zip(&other.0).for_each(|(sum, more)| sum.add(more.requests, more.bytes));
    }

    fn make_room_for(&mut self, ids: &[u32]) {
        self.make_room(ids.iter().copied().max().map_or(0, |id| id as usize + 1));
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

/// The codes that occur, and their counts.
fn tally(codes: &[u32], sizes: &[u64], least: u32, most: u32) -> (Vec<u32>, Vec<Count>) {
    let mut turns = vec![[Count::default(); TURNS]; (most - least) as usize + 1];
    for (row, (code, &size)) in codes.iter().zip(sizes).enumerate() {
        turns[(code - least) as usize][row % TURNS].add(1, size);
    }
    let sums = turns.into_iter().map(|turns| {
        let mut sum = Count::default();
        turns.iter().for_each(|turn| sum.add(turn.requests, turn.bytes));
        sum
    });
    (least..=most).zip(sums).filter(|(_, sum)| sum.requests > 0).unzip()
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
