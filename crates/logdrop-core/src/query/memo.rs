//! Remembers an answer for each id, for all threads.

use std::sync::atomic::{AtomicU32, Ordering};
use std::sync::{PoisonError, RwLock};

/// Holds each answer plus one, so that 0 is "not known". Two threads may both work one out.
#[derive(Default)]
pub(crate) struct Memo(RwLock<Vec<AtomicU32>>);

impl Memo {
    /// Replaces each id with its answer.
    pub fn answer(&self, ids: &mut [u32], work_out: &dyn Fn(u32) -> u32) {
        let most = ids.iter().copied().max().unwrap_or(0);
        let needed = most as usize + 1;
        let read = || self.0.read().unwrap_or_else(PoisonError::into_inner);
        if read().len() < needed {
            let mut answers = self.0.write().unwrap_or_else(PoisonError::into_inner);
            let length = answers.len().max(needed + needed / 4);
            answers.resize_with(length, AtomicU32::default);
        }
        let answers = read();
        let answers = answers.as_slice();
        for id in ids {
            let slot = &answers[*id as usize];
            *id = slot.load(Ordering::Acquire).checked_sub(1).unwrap_or_else(|| {
                let answer = work_out(*id);
                slot.store(answer + 1, Ordering::Release);
                answer
            });
        }
    }
}
