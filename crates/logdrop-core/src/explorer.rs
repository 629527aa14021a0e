//! A log as someone explores it: the same few views are asked about again and again.

use crate::report::{Summary, Timeline};
use crate::{Filter, Lens, Log, Ordered, Selection, Settings, SortKey, Zone};
use logdrop_message::{Message, Mistake};
use logdrop_traits::geo::Geo;
use std::sync::Arc;

/// Enough for a view, the one that Back leads to, and a few files side by side.
const SELECTIONS_KEPT: usize = 6;

/// All that decides which rows a query sees and how it reads them.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct View {
    pub filter: String,
    pub zone: Zone,
    pub forwarded: bool,
    pub mask: bool,
}

/// Keeps what was worked out for recent views, and extends it as the log grows.
#[derive(Default)]
pub struct Explorer {
    log: Log,
    geo: Geo,
    lens: Option<Arc<Lens>>,
    /// Under `lens`, the most recently used last.
    selections: Vec<(Filter, Selection)>,
    /// The row view's order, with the filter and keys that it is for.
    ordered: Option<(String, Vec<SortKey>, Ordered)>,
    /// The panels that have data, with the number of parts of the finished table that they are for.
    panels: Option<(usize, Vec<&'static str>)>,
    /// For scans. Leave it at 0 while the pool has other work.
    pub threads: usize,
}

impl Explorer {
    pub fn log(&self) -> &Log {
        &self.log
    }

    /// Forgets the log.
    pub fn clear(&mut self) {
        *self = Self { geo: self.geo.clone(), ..Self::default() };
    }

    /// Frees all that can be worked out again.
    pub fn forget_views(&mut self) {
        (self.lens, self.ordered, self.panels) = (None, None, None);
        self.selections.clear();
    }

    pub fn add_geo(&mut self, mmdb: Vec<u8>) -> Result<(), Message> {
        self.geo.add(mmdb)?;
        self.forget_views();
        Ok(())
    }

    pub fn settings(&self, view: &View) -> Settings {
        let View { forwarded, mask, .. } = *view;
        Settings { zone: view.zone.clone(), forwarded, mask, geo: self.geo.clone() }
    }

    fn lens(&mut self, view: &View) -> Arc<Lens> {
        let is_current = self.lens.as_ref().is_some_and(|lens| {
            let Settings { zone, forwarded, mask, .. } = lens.settings();
            (zone, *forwarded, *mask) == (&view.zone, view.forwarded, view.mask)
        });
        if !is_current {
            self.forget_views();
        }
        let settings = self.settings(view);
        self.lens.get_or_insert_with(|| Lens::new(&self.log, settings)).clone()
    }

    fn entry(&mut self, view: &View) -> Result<&(Filter, Selection), Mistake> {
        let (lens, table) = (self.lens(view), self.log.table());
        let parts = table.parts.len();
        self.ordered.take_if(|(.., ordered)| ordered.selection().table().parts.len() != parts);
        let known = self.selections.iter().position(|(filter, _)| filter.text() == view.filter);
        let entry = match known.map(|at| self.selections.remove(at)) {
            Some((filter, mut selection)) => {
                selection.catch_up(table, self.threads);
                (filter, selection)
            }
            None => {
                let filter = Filter::parse(&view.filter)?;
                let selection = table.select(&lens, &filter, self.threads);
                (filter, selection)
            }
        };
        if self.selections.len() == SELECTIONS_KEPT {
            self.selections.remove(0);
        }
        self.selections.push(entry);
        Ok(&self.selections[self.selections.len() - 1])
    }

    /// The rows of a view as the log stands now.
    pub fn select(&mut self, view: &View) -> Result<Selection, Mistake> {
        Ok(self.entry(view)?.1.clone())
    }

    pub fn ordered(&mut self, view: &View, keys: &[SortKey]) -> Result<&Ordered, Mistake> {
        let selection = self.select(view)?;
        self.ordered.take_if(|(filter, known, _)| *filter != view.filter || known != keys);
        let order = || (view.filter.clone(), keys.to_vec(), selection.ordered(keys));
        Ok(&self.ordered.get_or_insert_with(order).2)
    }

    pub fn summary(&mut self, view: &View) -> Result<Summary, Mistake> {
        let selection = self.select(view)?;
        let table = selection.table();
        let known = self.panels.take().filter(|(parts, _)| *parts == table.parts.len());
        let panels = known.map(|(_, panels)| panels).unwrap_or_else(|| {
            table.panels(selection.lens()).iter().map(|panel| panel.name).collect()
        });
        self.panels = (!table.is_loading()).then(|| (table.parts.len(), panels.clone()));
        Ok(selection.summary(panels))
    }

    /// It spans the period that the filter names, or else the matching rows.
    pub fn timeline(&mut self, view: &View, most_buckets: usize) -> Result<Timeline, Mistake> {
        let (filter, selection) = self.entry(view)?;
        Ok(selection.timeline(filter.period(), most_buckets))
    }
}
