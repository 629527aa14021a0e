//! Pushes the rows of one block or partition through the steps of one stage, one row at a time.

use super::groups::{Combine, Groups, PARTITIONS, partition};
use super::tally::{Origin, Tally, TaskId};
use crate::op::Op;
use crate::python::split;
use crate::row::{Pair, Row, Rows, Value};
use crate::{Fault, Plan};
use logdrop_input::{MAX_LINE, text};

/// What one thread keeps from task to task.
pub struct Worker {
    ops: Vec<Op>,
    pub groups: [Groups; PARTITIONS],
}

impl Worker {
    /// Rows beyond `most_rows` are counted, but will not be shown and need not be kept.
    pub fn new(plan: &Plan, most_rows: usize) -> Self {
        let mut ops = plan.ops.clone();
        if let Some(Op::Take(most)) = ops.last_mut() {
            *most = (most_rows as u64).min(*most);
        }
        Self { ops, groups: Default::default() }
    }

    pub fn bytes(&self) -> usize {
        self.groups.iter().map(Groups::bytes).sum()
    }
}

/// What a task leaves behind, apart from its worker's groups.
#[derive(Default)]
pub struct Harvest {
    /// The rows that enter each step, and those that leave the last.
    pub tallies: Vec<Tally>,
    /// For a sort or a `take`.
    pub kept: Rows,
    pub cached: Rows,
    /// For `count` and `sum`.
    pub total: i128,
}

pub struct Flow<'a> {
    ops: &'a mut [Op],
    first_step: usize,
    sink: Sink<'a>,
}

struct Sink<'a> {
    groups: &'a mut [Groups; PARTITIONS],
    /// `None` where rows have no order.
    task: Option<TaskId>,
    lines_before: u64,
    harvest: Harvest,
}

impl<'a> Flow<'a> {
    pub fn new(plan: &Plan, worker: &'a mut Worker, first_step: usize, task: TaskId) -> Self {
        let tallies = vec![Tally::default(); plan.shapes.len()];
        let sink = Sink {
            groups: &mut worker.groups,
            task: plan.shapes[first_step].ordered.then_some(task),
            lines_before: 0,
            harvest: Harvest { tallies, ..Harvest::default() },
        };
        Self { ops: &mut worker.ops[first_step..], first_step, sink }
    }

    pub fn push_lines(&mut self, block: &str, lines_before: u64) {
        self.sink.lines_before = lines_before;
        for (number, line) in (1..).zip(text::lines(block)) {
            let (row, origin) = (Row::line(line), Some((number, line)));
            if line.len() > MAX_LINE {
                self.sink.harvest.tallies[0].fail(self.sink.task, row, origin, Fault::LineTooLong);
            } else {
                self.sink.push(self.ops, 0, row, origin);
            }
        }
    }

    pub fn push(&mut self, row: Row) {
        self.sink.push(self.ops, self.first_step, row, None);
    }

    pub fn finish(self) -> Harvest {
        self.sink.harvest
    }
}

impl Sink<'_> {
    /// `ops` are the steps from number `step` on.
    fn push(&mut self, mut ops: &mut [Op], mut step: usize, mut row: Row, origin: Origin<&str>) {
        let line = origin.map_or(0, |(number, _)| self.lines_before + number);
        while let [op, later @ ..] = ops {
            self.harvest.tallies[step].pass(self.task, row);
            step += 1;
            match op {
                Op::Words(on) => {
                    for word in split::words(row.value.text(), on.as_deref()) {
                        self.push(later, step, Pair { value: Value::Text(word), ..row }, origin);
                    }
                    return;
                }
                Op::Cache => self.harvest.cached.push(row),
                Op::Distinct => return self.group(Combine::SameRow, row),
                Op::CountByKey => {
                    let key = if matches!(row.key, Value::None) { row.value } else { row.key };
                    return self.group(Combine::SameKey, Pair { key, value: Value::Number(1) });
                }
                Op::SumByKey => return self.group(Combine::SameKey, row),
                Op::Count => return self.harvest.total += 1,
                Op::Sum => return self.harvest.total += row.value.number(),
                Op::Take(most)
                    if self.task.is_some() && self.harvest.kept.len() as u64 >= *most =>
                {
                    return;
                }
                Op::Take(_) | Op::Sort(_) => return self.harvest.kept.push(row),
                _ => match op.apply(&mut row, line) {
                    Ok(true) => {}
                    Ok(false) => return,
                    Err(fault) => {
                        return self.harvest.tallies[step].fail(self.task, row, origin, fault);
                    }
                },
            }
            ops = later;
        }
    }

    #[inline]
    fn group(&mut self, combine: Combine, row: Row) {
        let hash = combine.hash(row);
        self.groups[partition(hash)].add(combine, hash, row);
    }
}
