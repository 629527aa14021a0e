//! Numbers the visitors: each is one host, day and agent.

use super::{Column, Selection};
use crate::table::Packed;
use crate::{Dictionary, Span, locked};
use hashbrown::HashMap;
use std::sync::Arc;

#[derive(Clone, Copy, Default)]
struct Visitor {
    day: u32,
    agent: u32,
    id: u32,
}

/// The visitor of every row so far. It is made on first use, and extended as the log grows.
#[derive(Default)]
pub(super) struct Numbering {
    /// By part.
    columns: Vec<Arc<Packed>>,
    /// By host. Nearly every row is of its host's latest visitor.
    latest: Vec<Visitor>,
    /// The visitors that are not, or once were not, their host's latest.
    earlier: HashMap<(u32, u32, u32), u32>,
    count: u32,
}

impl Numbering {
    #[inline]
    fn id(&mut self, host: u32, day: u32, agent: u32) -> u32 {
        let latest = self.latest[host as usize];
        if latest.day == day && latest.agent == agent || host == Dictionary::NULL {
            return latest.id;
        }
        let mut known = None;
        if latest.id != 0 {
            self.earlier.insert((host, latest.day, latest.agent), latest.id);
            known = self.earlier.get(&(host, day, agent)).copied();
        }
        self.count += u32::from(known.is_none());
        let id = known.unwrap_or(self.count);
        self.latest[host as usize] = Visitor { day, agent, id };
        id
    }
}

pub struct Visitors {
    columns: Vec<Arc<Packed>>,
    id_limit: usize,
}

impl Visitors {
    /// An id for each row. A row with no host has 0, and is no visitor.
    pub fn ids(&self, span: Span) -> Vec<u32> {
        self.columns[span.part.index].ids(span.rows)
    }

    /// How many parts of the log are numbered.
    pub(crate) fn parts(&self) -> usize {
        self.columns.len()
    }

    /// More than every id.
    pub fn id_limit(&self) -> usize {
        self.id_limit
    }
}

impl Selection {
    pub fn visitors(&self) -> Visitors {
        let keys = [Column::Host, Column::Day, Column::Agent].map(|column| self.keys(column));
        let mut numbering = locked(&self.lens().numbering);
        for part in self.table().parts.iter().skip(numbering.columns.len()) {
            let [mut ids, days, agents] = keys.each_ref().map(|keys| keys.ids(Span::whole(part)));
            numbering.latest.resize(keys[0].dictionary().id_limit(), Visitor::default());
            for ((id, day), agent) in ids.iter_mut().zip(days).zip(agents) {
                *id = numbering.id(*id, day, agent);
            }
            numbering.columns.push(Arc::new(Packed::new(&ids)));
        }
        Visitors { columns: numbering.columns.clone(), id_limit: numbering.count as usize + 1 }
    }
}
