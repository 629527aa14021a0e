//! The hash tables of a shuffle.
//!
//! As in Spark, each thread first combines its own rows, in one table for each partition. A task
//! of the next stage then merges one partition of all threads, so that merging is parallel too.

use crate::row::{Row, Rows, Value};
use foldhash::fast::FixedState;
use hashbrown::HashTable;
use std::hash::BuildHasher;

pub const PARTITIONS: usize = 8;

#[derive(Default)]
pub struct Groups {
    /// Indexes into `rows`.
    table: HashTable<usize>,
    hashes: Vec<u64>,
    pub rows: Rows,
}

/// What makes two rows one.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Combine {
    SameRow,
    /// Their values are added.
    SameKey,
}

impl Combine {
    /// The same on every thread.
    #[inline]
    pub fn hash(self, row: Row) -> u64 {
        let state = FixedState::default();
        match (self, row.key) {
            (Self::SameKey, Value::Text(key)) => state.hash_one(key),
            (Self::SameKey, key) => state.hash_one(key),
            (Self::SameRow, Value::None) if matches!(row.value, Value::Text(_)) => {
                state.hash_one(row.value.text())
            }
            (Self::SameRow, _) => state.hash_one(row),
        }
    }
}

/// From bits that the table uses on neither 32-bit nor 64-bit machines.
#[inline]
pub fn partition(hash: u64) -> usize {
    (hash >> 40) as usize % PARTITIONS
}

impl Groups {
    #[inline]
    pub fn add(&mut self, combine: Combine, hash: u64, row: Row) {
        let is_same = |&index: &usize| {
            let kept = self.rows.get(index);
            kept.key == row.key && (combine == Combine::SameKey || kept.value == row.value)
        };
        match self.table.find(hash, is_same) {
            Some(&index) if combine == Combine::SameKey => self.rows.add(index, row.value.number()),
            Some(_) => {}
            None => self.insert(hash, row),
        }
    }

    fn insert(&mut self, hash: u64, row: Row) {
        self.table.insert_unique(hash, self.rows.len(), |&index| self.hashes[index]);
        self.hashes.push(hash);
        self.rows.push(row);
    }

    pub fn merge(&mut self, combine: Combine, mut other: Self) {
        if other.rows.len() > self.rows.len() {
            std::mem::swap(self, &mut other);
        }
        for (row, hash) in other.rows.iter().zip(&other.hashes) {
            self.add(combine, *hash, row);
        }
    }

    pub fn bytes(&self) -> usize {
        self.table.allocation_size() + size_of::<u64>() * self.hashes.capacity() + self.rows.bytes()
    }
}
