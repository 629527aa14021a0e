//! Checks that each step can take what the one before gives, before any line is read.

use crate::op::{Check, Op, Order, Picker};
use crate::python::number::{self, DECIMAL_ONE};
use crate::python::pattern::Pattern;
use crate::{Nature, Pick, Step, Test, Written, parse};
use logdrop_message::{Mistake, message};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Text,
    Integer,
    Decimal,
}

/// What all rows at one point of a pipeline look like.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Shape {
    pub key: Option<Kind>,
    pub value: Kind,
    /// False from a grouping shuffle to the next sort.
    pub ordered: bool,
}

/// A pipeline that can run. It always ends in an action: `collect`, if none was written.
#[derive(Clone, Debug)]
pub struct Plan {
    pub(crate) steps: Vec<Step>,
    pub(crate) ops: Vec<Op>,
    /// Before each step, and after the last.
    pub(crate) shapes: Vec<Shape>,
}

impl Plan {
    pub fn new(text: &str) -> Result<Self, Mistake> {
        let mut written = parse(text)?;
        if written.last().is_none_or(|last| last.step.nature() != Nature::Action) {
            let span = text.len()..text.len();
            written.push(Written { step: Step::Collect, span, texts: Vec::new() });
        }
        let mut shape = Shape { key: None, value: Kind::Text, ordered: true };
        let mut plan = Self { steps: Vec::new(), ops: Vec::new(), shapes: vec![shape] };
        for step in written {
            plan.check_place(&step)?;
            plan.ops.push(Checker { text, written: &step, shape: &mut shape }.op()?);
            plan.shapes.push(shape);
            plan.steps.push(step.step);
        }
        Ok(plan)
    }

    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    fn check_place(&self, next: &Written) -> Result<(), Mistake> {
        let is_drop = |step: &Step| matches!(step, Step::Drop { .. });
        let problem = if self.steps.last().is_some_and(|last| last.nature() == Nature::Action) {
            message!(
                "pipeline-after-action",
                "Nothing can follow an action, which ends the pipeline. Move the action to the end."
            )
        } else if is_drop(&next.step) && !self.steps.iter().all(is_drop) {
            message!(
                "pipeline-late-drop",
                "This step counts the lines as they are in the file, so it must come before all others."
            )
        } else if next.step == Step::Cache && self.steps.contains(&Step::Cache) {
            message!("pipeline-second-cache", "A pipeline keeps one cache. Remove one of the two.")
        } else {
            return Ok(());
        };
        Err(problem.at(next.span.clone()))
    }
}

struct Checker<'a> {
    text: &'a str,
    written: &'a Written,
    /// Comes in as the step's input and leaves as its output.
    shape: &'a mut Shape,
}

impl Checker<'_> {
    fn op(&mut self) -> Result<Op, Mistake> {
        Ok(match &self.written.step {
            Step::Drop { line } => Op::Drop(*line),
            Step::Map { pick } => Op::Map(self.picker(pick)?.0),
            Step::Words { on } => {
                self.need_text(self.shape.value)?;
                Op::Words(on.clone())
            }
            Step::Filter { pick, negated, test, operand } => {
                let (picker, kind) = self.picker(pick)?;
                Op::Filter { picker, negated: *negated, check: self.check(kind, *test, operand)? }
            }
            Step::Number { decimal, or, min } => {
                self.need_text(self.shape.value)?;
                self.shape.value = decimal.map_or(Kind::Integer, |_| Kind::Decimal);
                let scaled = |number| i128::from(number) * decimal.map_or(1, |_| DECIMAL_ONE);
                Op::Number { decimal: *decimal, or: or.map(scaled), min: min.map(scaled) }
            }
            Step::KeyBy { pick } => {
                let (picker, kind) = self.picker(pick)?;
                self.shape.key = Some(kind);
                Op::KeyBy(picker)
            }
            Step::Cache => Op::Cache,
            Step::Distinct => {
                self.shape.ordered = false;
                Op::Distinct
            }
            Step::CountByKey => {
                let key = self.shape.key.or(Some(self.shape.value));
                *self.shape = Shape { key, value: Kind::Integer, ordered: false };
                Op::CountByKey
            }
            Step::SumByKey => {
                self.need_key()?;
                self.need_number()?;
                self.shape.ordered = false;
                Op::SumByKey
            }
            Step::Sort { by, descending } => {
                self.shape.ordered = true;
                Op::Sort(Order { by: *by, descending: *descending })
            }
            Step::Count => Op::Count,
            Step::Sum => {
                self.need_number()?;
                Op::Sum
            }
            Step::Take { rows } => Op::Take(*rows),
            Step::Collect => Op::Take(u64::MAX),
        })
    }

    fn picker(&self, pick: &Pick) -> Result<(Picker, Kind), Mistake> {
        let picker = match pick {
            Pick::Value => return Ok((Picker::Value, self.shape.value)),
            Pick::Key => return Ok((Picker::Key, self.need_key()?)),
            Pick::Field { index, on } => Picker::Field { index: *index, on: on.clone() },
            Pick::Extract { pattern } => Picker::Extract(self.pattern(pattern, 0)?),
        };
        self.need_text(self.shape.value)?;
        Ok((picker, Kind::Text))
    }

    fn check(&self, kind: Kind, test: Test, operand: &str) -> Result<Check, Mistake> {
        let last_text = self.written.texts.len() - 1;
        if !test.is_comparison() {
            self.need_text(kind)?;
        }
        let is_decimal = |mark| number::decimal(operand, mark).is_ok();
        let is_numeric = || number::integer(operand).is_ok() || is_decimal('.') || is_decimal(',');
        let number = match kind {
            _ if test == Test::Matches => {
                return Ok(Check::Matches(self.pattern(operand, last_text)?));
            }
            Kind::Text if !test.is_order() || !is_numeric() => {
                return Ok(Check::Text(test, operand.into()));
            }
            Kind::Decimal => number::decimal(operand, '.').ok().filter(|_| !operand.contains(',')),
            _ => number::integer(operand).ok(),
        };
        number.map(|number| Check::Number(test, number)).ok_or_else(|| {
            let problem = message!(
                "pipeline-operand",
                "Compare with a whole number here, or with one like 1234.5 after the step number decimal."
            );
            problem.at(self.written.texts[last_text].clone())
        })
    }

    /// `text` says which of the step's texts the pattern is.
    fn pattern(&self, pattern: &str, text: usize) -> Result<Pattern, Mistake> {
        Pattern::new(pattern).map_err(|mistake| {
            let span = self.written.texts[text].clone();
            // With a doubled quote in it, the pattern is not spelled as it is meant.
            let start = self.text[span.clone()].find(pattern).map(|offset| span.start + offset);
            mistake.message.at(start.map_or(span, |at| at + mistake.start..at + mistake.end))
        })
    }

    fn need_text(&self, kind: Kind) -> Result<(), Mistake> {
        if kind == Kind::Text {
            return Ok(());
        }
        let problem = message!(
            "pipeline-needs-text",
            "This step works on text, but gets numbers. Move it before the step that makes them."
        );
        Err(problem.at(self.written.span.clone()))
    }

    fn need_number(&self) -> Result<(), Mistake> {
        if self.shape.value != Kind::Text {
            return Ok(());
        }
        let problem = message!(
            "pipeline-needs-number",
            "This step adds numbers, but gets text. Put the step number before it."
        );
        Err(problem.at(self.written.span.clone()))
    }

    fn need_key(&self) -> Result<Kind, Mistake> {
        self.shape.key.ok_or_else(|| {
            let problem = message!(
                "pipeline-needs-key",
                "This step needs rows with a key. Put the step key-by before it."
            );
            problem.at(self.written.span.clone())
        })
    }
}
