//! Counts, sums and means: by the values of a column, and for each column as a whole.

use crate::number::{self, Sum};
use crate::query::sort_indexes;
use crate::{ColumnKind, Selection, Sheet};
use foldhash::fast::FixedState;
use hashbrown::HashMap;
use logdrop_message::{Message, message};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Deserialize)]
pub struct Grouping {
    pub by: usize,
    /// The column to sum and average.
    pub of: Option<usize>,
    pub order: GroupOrder,
}

/// Figures descend, with ties by key. Keys ascend.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum GroupOrder {
    Count,
    Sum,
    Mean,
    Key,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Group<'a> {
    /// Empty cells make a group too, so that the counts add up to the rows.
    pub key: &'a str,
    pub count: u64,
    /// Over the cells that hold a number, if there are any.
    pub sum: Option<f64>,
    pub mean: Option<f64>,
}

#[derive(Debug, PartialEq, Serialize)]
pub struct Profile<'a> {
    pub name: &'a str,
    pub kind: ColumnKind,
    pub empty: u64,
    /// Different values among the cells that are not empty.
    pub distinct: usize,
    pub commonest: Option<(&'a str, u64)>,
    pub min: Option<f64>,
    pub max: Option<f64>,
    pub sum: Option<f64>,
    pub mean: Option<f64>,
}

type Tallies<'a> = Vec<(&'a str, u64, Sum)>;

impl Sheet {
    pub fn group(
        &self,
        selection: &Selection,
        grouping: Grouping,
    ) -> Result<Vec<Group<'_>>, Message> {
        self.check_column(grouping.by)?;
        if let Some(of) = grouping.of {
            self.check_column(of)?;
            let column = &self.description.columns[of];
            let has_text =
                || (0..self.grid.rows()).any(|row| !number::is_missing(self.grid.cell(row, of)));
            if column.kind == ColumnKind::Text && has_text() {
                return Err(message!(
                    "table-sum-of-text",
                    "Column {0} holds text or codes, which cannot be added. If they are numbers, check the decimal mark.",
                    column.name
                ));
            }
        }
        let tallies = self.tally(selection, grouping.by, grouping.of);
        let group = |&(key, count, sum): &(_, _, Sum)| Group {
            key,
            count,
            sum: sum.total(),
            mean: sum.mean(),
        };
        let groups: Vec<_> = tallies.iter().map(group).collect();
        let about = &self.description.columns[grouping.by];
        let figure = |group: &Group| match grouping.order {
            GroupOrder::Count => Some(group.count as f64),
            GroupOrder::Sum => group.sum,
            GroupOrder::Mean => group.mean,
            GroupOrder::Key if about.kind == ColumnKind::Text => None,
            GroupOrder::Key => number::parse(group.key, about.decimal).map(|key| -key),
        };
        let figures: Vec<_> =
            groups.iter().map(|group| figure(group).unwrap_or(f64::NEG_INFINITY)).collect();
        let mut order: Vec<_> = (0..groups.len()).collect();
        sort_indexes(&mut order, &|a, b| {
            figures[b].total_cmp(&figures[a]).then_with(|| groups[a].key.cmp(groups[b].key))
        });
        Ok(order.into_iter().map(|index| groups[index]).collect())
    }

    pub fn profile(&self, selection: &Selection) -> Vec<Profile<'_>> {
        (0..self.grid.width).map(|column| self.profile_of(selection, column)).collect()
    }

    fn profile_of(&self, selection: &Selection, column: usize) -> Profile<'_> {
        let about = &self.description.columns[column];
        let tallies = self.tally(selection, column, None);
        let filled =
            tallies.iter().map(|&(key, count, _)| (key, count)).filter(|(key, _)| !key.is_empty());
        let (mut sum, mut min, mut max) = (Sum::default(), None::<f64>, None::<f64>);
        if about.kind != ColumnKind::Text {
            for number in selection.rows.iter().filter_map(|&row| self.number(row, column)) {
                sum.add(number);
                min = Some(min.map_or(number, |min| min.min(number)));
                max = Some(max.map_or(number, |max| max.max(number)));
            }
        }
        Profile {
            name: &about.name,
            kind: about.kind,
            empty: tallies.iter().find(|(key, ..)| key.is_empty()).map_or(0, |tally| tally.1),
            distinct: filled.clone().count(),
            commonest: filled.min_by_key(|&(key, count)| (std::cmp::Reverse(count), key)),
            min,
            max,
            sum: sum.total(),
            mean: sum.mean(),
        }
    }

    fn tally(&self, selection: &Selection, by: usize, of: Option<usize>) -> Tallies<'_> {
        let mut places = HashMap::with_hasher(FixedState::default());
        let mut tallies = Tallies::new();
        for &row in &selection.rows {
            let key = self.grid.cell(row, by);
            let place = *places.entry(key).or_insert(tallies.len());
            if place == tallies.len() {
                tallies.push((key, 0, Sum::default()));
            }
            tallies[place].1 += 1;
            if let Some(number) = of.and_then(|of| self.number(row, of)) {
                tallies[place].2.add(number);
            }
        }
        tallies
    }
}
