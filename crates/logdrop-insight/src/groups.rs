//! Arrays indexed by dense ids.

use logdrop_core::Dictionary;

/// Values gathered by id into one allocation: a counting sort.
pub(crate) struct Groups<T> {
    values: Vec<T>,
    /// For each id, where its next value goes. Once filled, that is where its values end.
    ends: Vec<usize>,
}

impl<T: Copy + Default> Groups<T> {
    /// Each id must then be pushed exactly as many values as its size says.
    pub fn with_sizes(sizes: impl IntoIterator<Item = usize>) -> Self {
        let mut total = 0;
        let starts = sizes.into_iter().map(|size| {
            total += size;
            total - size
        });
        let ends = starts.collect();
        Self { values: vec![T::default(); total], ends }
    }

    #[inline]
    pub fn push(&mut self, id: u32, value: T) {
        let id = id as usize;
        self.values[self.ends[id]] = value;
        self.ends[id] += 1;
    }

    pub fn get_mut(&mut self, id: u32) -> &mut [T] {
        let id = id as usize;
        let start = id.checked_sub(1).map_or(0, |before| self.ends[before]);
        &mut self.values[start..self.ends[id]]
    }

    pub fn all_mut(&mut self) -> &mut [T] {
        &mut self.values
    }
}

/// Counts the distinct ids of one list after another, with nothing to clear in between.
#[derive(Default)]
pub(crate) struct Seen {
    /// By id, the last list that held it.
    lists: Vec<u32>,
    list: u32,
}

impl Seen {
    /// Null is not counted.
    pub fn count(&mut self, ids: impl Iterator<Item = u32>) -> u64 {
        self.list += 1;
        let is_new = |&id: &u32| {
            std::mem::replace(slot(&mut self.lists, id), self.list) != self.list
                && id != Dictionary::NULL
        };
        ids.filter(is_new).count() as u64
    }
}

/// Grows the array as needed, since a derived column's ids are given out while it is read.
#[inline]
pub(crate) fn slot<T: Clone + Default>(slots: &mut Vec<T>, id: u32) -> &mut T {
    if slots.len() <= id as usize {
        slots.resize(id as usize + 1, T::default());
    }
    &mut slots[id as usize]
}

pub(crate) fn merge_slots<T: Clone + Default>(
    slots: &mut Vec<T>,
    others: Vec<T>,
    merge: impl Fn(&mut T, T),
) {
    (0..).zip(others).for_each(|(id, other)| merge(slot(slots, id), other));
}
