//! What is noted about each step: how many rows left it, and a few of them.
//!
//! The examples are the first rows, or the smallest where rows have no order. So they do not
//! depend on the size of blocks or on which thread came first.

use crate::Fault;
use crate::row::{Pair, Row};
use logdrop_input::Place;

const SAMPLES: usize = 3;
const FAILURES: usize = 10;

/// A block of a file or, after a shuffle, a partition. Their order is that of their rows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct TaskId {
    pub place: Place,
    pub index: u64,
}

impl TaskId {
    pub const FIRST_FILE: Place = Place { input: 0, member: 0 };

    pub fn partition(index: usize) -> Self {
        Self { place: Self::FIRST_FILE, index: index as u64 }
    }
}

/// Where a row stands among all, if rows have an order.
pub type Rank = Option<(TaskId, u64)>;

/// The line that a row came from, and its number within its block.
pub type Origin<T> = Option<(u64, T)>;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Example {
    pub rank: Rank,
    pub row: Pair<String>,
    pub origin: Origin<String>,
    pub fault: Option<Fault>,
}

#[derive(Clone, Default)]
pub struct Tally {
    pub rows: u64,
    pub failed: u64,
    pub samples: Vec<Example>,
    pub failures: Vec<Example>,
}

impl Tally {
    /// `task` is `None` where rows have no order.
    #[inline]
    pub fn pass(&mut self, task: Option<TaskId>, row: Row) {
        self.rows += 1;
        if wanted(&self.samples, SAMPLES, task, row) {
            self.sample(task, row);
        }
    }

    #[cold]
    fn sample(&mut self, task: Option<TaskId>, row: Row) {
        let rank = task.map(|task| (task, self.rows));
        keep(
            &mut self.samples,
            SAMPLES,
            Example { rank, row: row.owned(), origin: None, fault: None },
        );
    }

    pub fn fail(&mut self, task: Option<TaskId>, row: Row, origin: Origin<&str>, fault: Fault) {
        self.failed += 1;
        if wanted(&self.failures, FAILURES, task, row) {
            let example = Example {
                rank: task.map(|task| (task, self.failed)),
                row: row.owned(),
                origin: origin.map(|(number, line)| (number, line.into())),
                fault: Some(fault),
            };
            keep(&mut self.failures, FAILURES, example);
        }
    }

    pub fn merge(&mut self, other: Self) {
        self.rows += other.rows;
        self.failed += other.failed;
        other.samples.into_iter().for_each(|example| keep(&mut self.samples, SAMPLES, example));
        other.failures.into_iter().for_each(|example| keep(&mut self.failures, FAILURES, example));
    }
}

#[inline]
fn wanted(kept: &[Example], most: usize, task: Option<TaskId>, row: Row) -> bool {
    kept.get(most - 1).is_none_or(|last| task.is_none() && row < last.row.borrowed())
}

fn keep(kept: &mut Vec<Example>, most: usize, example: Example) {
    kept.insert(kept.partition_point(|earlier| *earlier <= example), example);
    kept.truncate(most);
}
