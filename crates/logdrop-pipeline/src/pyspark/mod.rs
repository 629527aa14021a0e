//! Writes a plan as a PySpark RDD program that prints the same `{"result": ...}`.

mod helpers;
mod literal;

use crate::op::{Check, Op, Picker};
use crate::plan::{Kind, Shape};
use crate::python::number::decimal_text;
use crate::{Pick, Plan, SortBy, Step, Test};
use literal::{hadoop_path, pattern, string};

/// `legacy_text` says that the files are not all UTF-8, which takes a longer way of reading them.
pub fn program(plan: &Plan, paths: &[String], legacy_text: bool) -> String {
    let drops = plan.steps.iter().take_while(|step| matches!(step, Step::Drop { .. })).count();
    let mut writer = Writer::default();
    let mut calls = Vec::new();
    for index in drops..plan.steps.len() {
        writer.step(&plan.steps[index], &plan.ops[index], plan.shapes[index], &mut calls);
    }
    let source = source(&plan.steps[..drops], paths, legacy_text);
    let has_decimals = plan.shapes.iter().any(|shape| shape.value == Kind::Decimal);

    let mut text = String::from("import json\n");
    if writer.uses_patterns || has_decimals {
        text.push_str("import re\n");
    }
    if has_decimals {
        text.push_str("from decimal import Decimal\n");
    }
    text.push_str(if legacy_text { helpers::SESSION } else { helpers::CONTEXT });
    for helper in &writer.helpers {
        text.push_str("\n\n");
        text.push_str(helper);
    }
    let gap = if writer.helpers.is_empty() && !legacy_text { "\n" } else { "\n\n" };
    let chain = calls.join("\n    .");
    let default = if has_decimals { ", default=float" } else { "" };
    let unordered =
        !plan.shapes[plan.steps.len()].ordered && plan.steps.ends_with(&[Step::Collect]);
    let sorted = if unordered { "sorted" } else { "" };
    format!(
        "{text}{gap}{source}result = {sorted}(\n    lines\n    .{chain}\n)\n\
         print(json.dumps({{\"result\": result}}{default}))\n"
    )
}

fn source(drops: &[Step], paths: &[String], legacy_text: bool) -> String {
    let read = if legacy_text { "read_lines" } else { "sc.textFile" };
    let mut drop = String::new();
    for step in drops {
        if let Step::Drop { line } = step {
            drop += &format!(".filter(lambda pair: pair[1] != {})", line - 1);
        }
    }
    if !drop.is_empty() {
        drop = format!(".zipWithIndex(){drop}.keys()");
    }
    let paths: Vec<_> = paths.iter().map(|path| string(&hadoop_path(path))).collect();
    match paths.as_slice() {
        [path] => format!("lines = {read}({path}){drop}\n"),
        _ => format!(
            "paths = [{}]\nlines = sc.union([{read}(path){drop} for path in paths])\n",
            paths.join(", ")
        ),
    }
}

#[derive(Default)]
struct Writer {
    helpers: Vec<String>,
    uses_patterns: bool,
    /// Whether the expression being written can raise.
    can_fail: bool,
}

impl Writer {
    fn step(&mut self, step: &Step, op: &Op, shape: Shape, calls: &mut Vec<String>) {
        let is_pair = shape.key.is_some();
        let (row, value) = if is_pair { ("pair", "pair[1]") } else { ("row", "row") };
        let values = if is_pair { "Values" } else { "" };
        self.can_fail = false;
        let call = match (step, op) {
            (Step::Map { pick }, Op::Map(picker)) => {
                let body = self.pick(pick, picker, "row");
                self.map(values, "row", &body)
            }
            (Step::KeyBy { pick }, Op::KeyBy(picker)) => {
                let body = format!("({}, {value})", self.pick(pick, picker, value));
                self.map("", row, &body)
            }
            (Step::Words { on }, _) => format!("flatMap{values}(lambda row: {})", split("row", on)),
            (Step::Filter { pick, negated, operand, .. }, Op::Filter { picker, check, .. }) => {
                let subject = self.pick(pick, picker, value);
                let kind = match pick {
                    Pick::Key => shape.key.unwrap_or(Kind::Text),
                    _ => shape.value,
                };
                let test = self.check(check, operand, &subject, kind);
                let not = if *negated { "not " } else { "" };
                if self.can_fail {
                    self.need(helpers::HOLDS.into());
                    format!("filter(holds(lambda {row}: {not}{test}))")
                } else {
                    format!("filter(lambda {row}: {not}{test})")
                }
            }
            (Step::Number { decimal, or, min }, _) => {
                let body = self.number(*decimal, *or, *min);
                self.map(values, "row", &body)
            }
            (Step::Distinct, _) => "distinct()".into(),
            (Step::CountByKey, _) => {
                let ones =
                    if is_pair { "mapValues(lambda row: 1)" } else { "map(lambda row: (row, 1))" };
                calls.push(ones.into());
                ADD_BY_KEY.into()
            }
            (Step::SumByKey, _) => ADD_BY_KEY.into(),
            (Step::Sort { by, descending }, _) => sort(shape, *by, *descending),
            (Step::Count, _) => "count()".into(),
            (Step::Sum, _) => if is_pair { "values().sum()" } else { "sum()" }.into(),
            (Step::Take { rows }, _) if shape.ordered => format!("take({rows})"),
            (Step::Take { rows }, _) => format!("takeOrdered({rows})"),
            (Step::Collect, _) => "collect()".into(),
            (Step::Cache, _) => "cache()".into(),
            _ => unreachable!("an op matches its step, and drops are part of the source"),
        };
        calls.push(call);
    }

    fn map(&mut self, values: &str, argument: &str, body: &str) -> String {
        if !self.can_fail {
            return format!("map{values}(lambda {argument}: {body})");
        }
        self.need(helpers::ATTEMPT.into());
        format!("flatMap{values}(attempt(lambda {argument}: {body}))")
    }

    fn pick(&mut self, pick: &Pick, picker: &Picker, value: &str) -> String {
        match (pick, picker) {
            (Pick::Field { index, on }, _) => {
                self.can_fail = on.is_none() || !matches!(index, 0 | -1);
                format!("{}[{index}]", split(value, on))
            }
            (Pick::Extract { pattern: typed }, Picker::Extract(compiled)) => {
                (self.can_fail, self.uses_patterns) = (true, true);
                let group = match compiled.has_group() {
                    false => "group(0)",
                    true if compiled.has_optional_group() => "groups(\"\")[0]",
                    true => "group(1)",
                };
                format!("re.search({}, {value}).{group}", pattern(typed))
            }
            (Pick::Key, _) => "pair[0]".into(),
            _ => value.into(),
        }
    }

    fn check(&mut self, check: &Check, operand: &str, subject: &str, kind: Kind) -> String {
        let sign = |test: &Test| if *test == Test::Equal { "==" } else { test.name() };
        let text = string(operand);
        match check {
            Check::Matches(_) => {
                self.uses_patterns = true;
                format!("re.search({}, {subject})", pattern(operand))
            }
            Check::Text(Test::Contains, _) => format!("{text} in {subject}"),
            Check::Text(Test::StartsWith, _) => format!("{subject}.startswith({text})"),
            Check::Text(Test::EndsWith, _) => format!("{subject}.endswith({text})"),
            Check::Text(test, _) => format!("{subject} {} {text}", sign(test)),
            Check::Number(test, number) => match kind {
                Kind::Text => {
                    self.can_fail = true;
                    format!("int({subject}) {} {number}", sign(test))
                }
                Kind::Integer => format!("{subject} {} {number}", sign(test)),
                Kind::Decimal => {
                    format!("{subject} {} Decimal(\"{}\")", sign(test), decimal_text(*number))
                }
            },
        }
    }

    fn number(&mut self, decimal: Option<char>, or: Option<i64>, min: Option<i64>) -> String {
        let read = decimal.map_or("int", |_| "to_decimal");
        if let Some(mark) = decimal {
            self.need(helpers::to_decimal(mark));
        }
        self.can_fail = or.is_none();
        let number = or.map_or(format!("{read}(row)"), |default| {
            self.need(helpers::NUMBER_OR.into());
            format!("number_or({default}, {read}, row)")
        });
        min.map_or(number.clone(), |min| format!("max({min}, {number})"))
    }

    fn need(&mut self, helper: String) {
        if !self.helpers.contains(&helper) {
            self.helpers.push(helper);
        }
    }
}

const ADD_BY_KEY: &str = "reduceByKey(lambda a, b: a + b)";

fn split(value: &str, on: &Option<String>) -> String {
    format!("{value}.split({})", on.as_deref().map(string).unwrap_or_default())
}

/// The same order as [`crate::op::Order::compare`].
fn sort(shape: Shape, by: SortBy, descending: bool) -> String {
    let reversed = if descending { ", ascending=False" } else { "" };
    let Some(key) = shape.key else { return format!("sortBy(lambda row: row{reversed})") };
    let (first, second, kind) = if by == SortBy::Key { (0, 1, key) } else { (1, 0, shape.value) };
    if descending && kind != Kind::Text {
        format!("sortBy(lambda pair: (-pair[{first}], pair[{second}]))")
    } else {
        format!("sortBy(lambda pair: (pair[{first}], pair[{second}]){reversed})")
    }
}
