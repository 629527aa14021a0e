//! Counts the distinct visitors of keys.

use super::cache::Grouping;
use super::totals::IdSet;
use crate::{Selection, Span};

/// Pairs of key and visitor that are held at once: 64 MB.
const PAIRS_AT_ONCE: u64 = 8 << 20;

impl Selection {
    pub fn visitor_count(&self) -> u64 {
        let visitors = self.visitors();
        if self.len() == self.table().rows() && visitors.parts() == self.table().parts.len() {
            return visitors.id_limit() as u64 - 1;
        }
        let add = |set: &mut IdSet, span: Span| set.extend(&visitors.ids(span));
        self.fold(add, |set, other| set.merge(&other)).count()
    }

    pub(super) fn visitors_of(&self, grouping: &Grouping, ids: &[u32]) -> Vec<u64> {
        let read = |span: Span, then: &mut dyn FnMut(Span, Vec<u32>)| {
            grouping.with_rows(span, |span| then(span, grouping.keys.ids(span)));
        };
        self.distinct_visitors(ids, &read)
    }

    /// The visitors of each of `ids`. `read` hands on the rows of a span that count, and their ids.
    pub(super) fn distinct_visitors(&self, ids: &[u32], read: &ReadKeys) -> Vec<u64> {
        // A key's place among `ids`, plus one.
        let mut places = vec![0u32; ids.iter().max().map_or(0, |&id| id as usize + 1)];
        (1..).zip(ids).for_each(|(place, &id)| places[id as usize] = place);
        let place = |id: u32| places.get(id as usize).copied().unwrap_or(0);
        match ids.len() {
            0 => Vec::new(),
            1..=255 => self.visitors_by_bits(ids.len(), &place, read),
            _ => self.visitors_by_pairs(ids.len(), &place, read),
        }
    }

    /// For the few keys on screen: a bit for each key and visitor.
    fn visitors_by_bits(
        &self,
        keys: usize,
        place: &(impl Fn(u32) -> u32 + Sync),
        read: &ReadKeys,
    ) -> Vec<u64> {
        let visitors = self.visitors();
        let words = visitors.id_limit().div_ceil(64);
        let add = |bits: &mut Vec<u64>, span: Span| {
            // The first row of bits takes all other keys, which spares the loop a branch.
            bits.resize((keys + 1) * words, 0);
            read(span, &mut |span, ids| {
                for (id, visitor) in ids.into_iter().zip(visitors.ids(span)) {
                    bits[place(id) as usize * words + visitor as usize / 64] |= 1 << (visitor % 64);
                }
            });
        };
        let mut bits = self.fold(add, |bits, more| {
            bits.resize((keys + 1) * words, 0);
            bits.iter_mut().zip(more).for_each(|(word, more)| *word |= more);
        });
        bits.resize((keys + 1) * words, 0);
        let count = |row: &[u64]| row.iter().map(|word| u64::from(word.count_ones())).sum::<u64>();
        bits.chunks(words).skip(1).map(|row| count(row) - (row[0] & 1)).collect()
    }

    fn visitors_by_pairs(
        &self,
        keys: usize,
        place: &(impl Fn(u32) -> u32 + Sync),
        read: &ReadKeys,
    ) -> Vec<u64> {
        let visitors = self.visitors();
        let passes = self.len().div_ceil(PAIRS_AT_ONCE).next_power_of_two() as u32;
        let mut counts = vec![0; keys + 1];
        for pass in 0..passes {
            let add = |pairs: &mut Vec<u64>, span: Span| {
                read(span, &mut |span, ids| {
                    let rows = ids.into_iter().map(place).zip(visitors.ids(span));
                    let rows =
                        rows.filter(|&(key, id)| key * id.min(1) != 0 && id % passes == pass);
                    pairs.extend(rows.map(|(key, id)| u64::from(id) << 32 | u64::from(key)));
                });
            };
            let mut pairs = self.fold(add, |pairs, more| pairs.extend(more));
            pairs.sort_unstable();
            pairs.dedup();
            pairs.into_iter().for_each(|pair| counts[pair as u32 as usize] += 1);
        }
        counts.split_off(1)
    }
}

type ReadKeys<'a> = dyn Fn(Span, &mut dyn FnMut(Span, Vec<u32>)) + Sync + 'a;
