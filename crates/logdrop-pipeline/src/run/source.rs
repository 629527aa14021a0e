//! The first stage, whose tasks are the blocks that a pump reads.

use super::report::FileReport;
use super::tally::TaskId;
use super::{Run, out_of_memory};
use crate::audit::{Careful, Findings};
use crate::op::Op;
use logdrop_input::{Block, Ending, Job, Place, text};
use logdrop_message::{Message, message};

/// A careful reader finds a table's title and header within this many lines.
const TOP_LINES: u64 = 1000;

#[derive(Clone)]
pub struct Carry {
    /// Stops growing once no step cares about line numbers any more.
    lines_before: u64,
    careful: Option<Careful>,
}

impl Job for Run {
    type File = (Place, String);
    type Carry = Carry;
    type Scratch = ();

    fn open(&self, place: Place, name: &str, head: &str) -> (Self::File, Carry) {
        let careful = self.options.audit.map(|lesson| Careful::new(lesson, head));
        ((place, name.into()), Carry { lines_before: 0, careful })
    }

    fn advance(&self, carry: &mut Carry, block: &[u8]) {
        let comes_later = |op: &Op| matches!(op, Op::Drop(line) if *line > carry.lines_before);
        let near_top =
            matches!(carry.careful, Some(Careful::Table(_))) && carry.lines_before < TOP_LINES;
        if near_top || self.plan.ops.iter().any(comes_later) {
            carry.lines_before +=
                text::lines(text::decode(block, &mut String::new())).count() as u64;
        }
        if let Some(Careful::Log(format)) = &mut carry.careful {
            format.advance(block);
        }
    }

    fn block(&self, (): &mut (), (place, _): &Self::File, carry: Carry, block: Block) {
        if block.text.is_empty() {
            return;
        }
        let task = TaskId { place: *place, index: block.index };
        self.task(0, task, &mut |flow| flow.push_lines(block.text, carry.lines_before));
        if block.text.as_bytes().as_ptr() != block.bytes.as_ptr() {
            self.shared().legacy_text |= str::from_utf8(block.bytes).is_err();
        }
        if let (Some(lesson), Some(careful)) = (self.options.audit, carry.careful) {
            let found = Findings::of_block(lesson, careful, task, carry.lines_before, block.text);
            self.shared().findings.merge(found);
        }
    }

    fn close(&self, (place, name): Self::File, ending: Ending) {
        let complete = ending == Ending::Whole;
        let problem = match ending {
            Ending::Stopped(reason) if reason == has_enough() => None,
            Ending::Stopped(problem) | Ending::Damaged { problem, .. } => Some(problem),
            Ending::Whole => None,
        };
        let files = &mut self.shared().files;
        let at = files.partition_point(|file| file.place < place);
        files.insert(at, FileReport { name, lines: 0, complete, problem, place });
    }

    /// Like Spark's, a `take` with no shuffle before it reads no further than it must. Only the
    /// first file's rows are sure to come first, since files are read side by side.
    fn wants_stop(&self) -> Option<Message> {
        let shared = self.shared();
        if shared.bytes > self.options.budget {
            return Some(out_of_memory());
        }
        let Op::Take(wanted) = self.plan.ops[self.last_step(0)] else { return None };
        let needs_all = self.options.audit.is_some() || self.cache_step().is_some();
        (shared.taken_from_first_file >= wanted && !needs_all).then(has_enough)
    }
}

fn has_enough() -> Message {
    message!("pipeline-has-enough", "The action had its rows, so the rest was not read.")
}
