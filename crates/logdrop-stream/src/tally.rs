//! How often each key came in one window.

use foldhash::HashMap;

/// Keys and their counts: the greatest first, and ties in byte order.
pub type Ranked = Vec<(String, u64)>;

#[derive(Default)]
pub(crate) struct Tally(HashMap<String, u64>);

impl Tally {
    pub fn add(&mut self, key: &str, count: u64) {
        match self.0.get_mut(key) {
            Some(sum) => *sum += count,
            None => drop(self.0.insert(key.to_owned(), count)),
        }
    }

    /// A word is whatever stands between spaces, tabs and line ends.
    pub fn add_words(&mut self, text: &str) {
        text.split_ascii_whitespace().for_each(|word| self.add(word, 1));
    }

    /// `top` 0 means all.
    pub fn ranked(self, top: usize) -> Ranked {
        let mut rows: Ranked = self.0.into_iter().collect();
        let order =
            |a: &(String, u64), b: &(String, u64)| b.1.cmp(&a.1).then_with(|| a.0.cmp(&b.0));
        if (1..rows.len()).contains(&top) {
            rows.select_nth_unstable_by(top, order);
            rows.truncate(top);
        }
        rows.sort_unstable_by(order);
        rows
    }
}
