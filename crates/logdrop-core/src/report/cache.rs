//! Sums that a selection keeps, so that a redraw during a load only reads the new rows.

use super::timeline::Histogram;
use super::totals::RowTotals;
use super::{Counts, Panel};
use crate::filter::Matcher;
use crate::query::Running;
use crate::{Column, Keys, Lens, Selection, Span, locked};
use std::sync::Arc;

/// Folders that were opened in the tree and are kept beside the panels.
const FOLDERS_KEPT: usize = 8;

/// What a panel counts, and by what.
pub(crate) struct Grouping {
    pub keys: Arc<Keys>,
    fixed: Matcher,
}

impl Grouping {
    /// `under` is the folder for the panel of folders.
    pub fn new(lens: &Lens, panel: Panel, under: &str) -> Self {
        let mut keys = lens.keys(panel.column);
        if panel == Panel::FOLDERS {
            let under = if under.is_empty() { "/" } else { under }.to_owned();
            keys = keys.derive(move |path| child(path, &under).map(Into::into));
        }
        Self { keys, fixed: panel.fixed_filter().bind(lens) }
    }

    /// Calls `then` with the rows of `span` that the panel counts.
    pub fn with_rows(&self, span: Span, then: impl FnOnce(Span)) {
        self.fixed.with_matches(span, then);
    }

    pub fn count(&self, counts: &mut Counts, span: Span) {
        self.with_rows(span, |span| counts.add(&self.keys, span));
    }
}

/// The file or folder directly inside `folder` to which a path leads.
fn child<'a>(path: &'a str, folder: &str) -> Option<&'a str> {
    match path.strip_prefix(folder) {
        Some(rest) => Some(rest.find('/').map_or(path, |end| &path[..=folder.len() + end])),
        // Such as `*` and whole URLs, which would otherwise be nowhere in the tree.
        None => (folder == "/").then(|| path.trim_end_matches('/')),
    }
}

struct Counted {
    column: Column,
    fixed_term: &'static str,
    under: Option<String>,
    grouping: Grouping,
    counts: Running<Counts>,
}

#[derive(Default)]
pub(crate) struct Cache {
    /// By file.
    totals: Running<Vec<RowTotals>>,
    panels: Vec<Counted>,
    /// With its grain in seconds.
    pub(super) histogram: (i64, Running<Histogram>),
}

impl Selection {
    /// The totals of each file, by its id.
    pub(super) fn row_totals(&self) -> Vec<RowTotals> {
        let running = &mut locked(&self.cache).totals;
        let files = self.table().files.len();
        let add = |totals: &mut Vec<RowTotals>, span: Span| {
            totals.resize_with(files, RowTotals::default);
            totals[span.file()].add(self.lens(), span);
        };
        self.update(running, add, |totals, others| {
            totals.resize_with(files, RowTotals::default);
            totals.iter_mut().zip(&others).for_each(|(totals, other)| totals.merge(other));
        });
        running.sum.resize_with(files, RowTotals::default);
        running.sum.clone()
    }

    /// Calls `then` with a panel's counts. It must not ask this selection for other sums.
    pub(super) fn with_counts<T>(
        &self,
        panel: Panel,
        under: &str,
        then: impl FnOnce(&Grouping, &Counts) -> T,
    ) -> T {
        let panels = &mut locked(&self.cache).panels;
        let Panel { column, fixed_term, .. } = panel;
        let under = (panel == Panel::FOLDERS).then(|| under.to_owned());
        let is_it =
            |c: &Counted| (c.column, c.fixed_term, &c.under) == (column, fixed_term, &under);
        let at = panels.iter().position(is_it).unwrap_or_else(|| {
            let folders = || panels.iter().enumerate().filter(|(_, known)| known.under.is_some());
            if let Some((oldest, _)) = folders().next().filter(|_| folders().count() > FOLDERS_KEPT)
            {
                panels.remove(oldest);
            }
            let folder = under.as_deref().unwrap_or_default();
            let grouping = Grouping::new(self.lens(), panel, folder);
            let (under, counts) = (under.clone(), Running::default());
            panels.push(Counted { column, fixed_term, under, grouping, counts });
            panels.len() - 1
        });
        let Counted { grouping, counts, .. } = &mut panels[at];
        self.update(counts, |counts, span| grouping.count(counts, span), Counts::merge);
        then(grouping, &counts.sum)
    }

    /// Requests and bytes by the ids of `self.keys(column)`.
    pub fn counts(&self, column: Column) -> Counts {
        self.with_counts(Panel::by(column), "", |_, counts| counts.clone())
    }
}
