//! From a report to a summary, and back.

use crate::{File, RejectedLine, Summary};
use logdrop_core::report::{self, FileReport, Panels, RejectedReason, Row, Totals};
use logdrop_core::{Panel, Report, ReportOptions};
use logdrop_format::Reason;
use logdrop_message::{Message, message};
use std::cmp::Reverse;
use std::collections::BTreeMap;

impl Summary {
    /// What a report must be made with to become a summary.
    pub fn report_options() -> ReportOptions {
        ReportOptions { top: 0, panels: Panel::CORE.to_vec(), file_panels: false, visitors: false }
    }

    /// `options` names the filter, zone and the like. Only summaries that agree on it merge.
    pub fn new(report: Report, options: String) -> Self {
        let sums = |row: Row| (row.key, [row.requests, row.bytes]);
        let panel = |(panel, rows): (Panel, Vec<Row>)| {
            (panel.name.to_owned(), rows.into_iter().map(sums).collect())
        };
        let reason = |group: RejectedReason| (group.reason.code.to_owned(), group.lines);
        let line = |report::RejectedLine { file, line, text, reason }| RejectedLine {
            file,
            line,
            text,
            reason: reason.code.to_owned(),
        };
        let mut summary = Self {
            options,
            files: report.files.into_iter().map(File::new).collect(),
            panels: report.panels.0.into_iter().map(panel).collect(),
            rejected_reasons: report.rejected_reasons.into_iter().map(reason).collect(),
            rejected_lines: report.rejected_lines.into_iter().map(line).collect(),
        };
        summary.put_in_order();
        summary
    }

    /// With every row of every panel.
    pub fn into_report(mut self) -> Report {
        let (total, files) = (self.total(), self.file_reports());
        let panel = |&panel: &Panel| {
            let row = |(key, [requests, bytes]): (_, [u64; 2])| Row {
                key,
                requests,
                bytes,
                visitors: None,
            };
            let sums = self.panels.remove(panel.name).unwrap_or_default();
            let mut rows: Vec<Row> = sums.into_iter().map(row).collect();
            if !panel.is_series {
                // Stable, so ties stay in the order of their keys.
                rows.sort_by_key(|row| Reverse(row.requests));
            }
            (panel, rows)
        };
        let panels = Panels(Panel::CORE.iter().map(panel).collect());
        let group = |(code, lines): (String, u64)| RejectedReason { reason: reason(&code), lines };
        let mut rejected_reasons: Vec<_> = self.rejected_reasons.into_iter().map(group).collect();
        rejected_reasons.sort_by_key(|group| Reverse(group.lines));
        let line = |RejectedLine { file, line, text, reason: code }| report::RejectedLine {
            file,
            line,
            text,
            reason: reason(&code),
        };
        let rejected_lines = self.rejected_lines.into_iter().map(line).collect();
        Report { schema: Report::SCHEMA, total, files, panels, rejected_lines, rejected_reasons }
    }

    fn total(&self) -> Totals {
        let sum = |of: fn(&File) -> u64| self.files.iter().map(of).fold(0, u64::saturating_add);
        Totals {
            lines: sum(|file| file.lines),
            requests: sum(|file| file.requests),
            rejected: sum(|file| file.rejected),
            skipped: sum(|file| file.skipped),
            hosts: self.panels.get("hosts").map_or(0, |hosts| hosts.len() as u64),
            not_found: sum(|file| file.not_found),
            bytes: sum(|file| file.bytes),
            first: self.files.iter().filter_map(|file| file.first.clone()).min(),
            last: self.files.iter().filter_map(|file| file.last.clone()).max(),
        }
    }

    fn file_reports(&self) -> Vec<FileReport> {
        let mut reports: Vec<FileReport> = self.files.iter().map(File::report).collect();
        let mut seen = BTreeMap::new();
        for (file, report) in self.files.iter().zip(&mut reports).filter(|(f, _)| f.requests > 0) {
            let figures = (file.requests, file.hosts, file.bytes, &file.first, &file.last);
            report.warnings.extend(seen.insert(figures, &file.name).map(|earlier| {
                message!(
                    "summary-twice",
                    "It has the same figures as {0}, so its requests are probably counted twice. Merge each summary only once.",
                    earlier
                )
            }));
        }
        if let Some(first) = reports.first_mut().filter(|_| !self.options.is_empty()) {
            first.warnings.push(message!(
                "summary-made-with",
                "All figures of this summary were counted with {0}.",
                self.options
            ));
        }
        reports
    }
}

/// A later logdrop may know reasons that this one does not.
fn reason(code: &str) -> Message {
    let known = Reason::ALL.iter().map(|reason| reason.message()).find(|known| known.code == code);
    known.unwrap_or_else(|| message!("summary-reason", "Rejected as {0}.", code))
}

impl File {
    fn new(FileReport { name, format, complete, problem, totals, .. }: FileReport) -> Self {
        let Totals { lines, requests, rejected, skipped, hosts, not_found, bytes, first, last } =
            totals;
        let problem = problem.map(|problem| problem.text);
        Self {
            name,
            format,
            complete,
            problem,
            lines,
            requests,
            rejected,
            skipped,
            hosts,
            not_found,
            bytes,
            first,
            last,
        }
    }

    fn report(&self) -> FileReport {
        let Self {
            name,
            format,
            complete,
            problem,
            lines,
            requests,
            rejected,
            skipped,
            hosts,
            not_found,
            bytes,
            first,
            last,
        } = self.clone();
        let totals =
            Totals { lines, requests, rejected, skipped, hosts, not_found, bytes, first, last };
        let problem =
            problem.map(|text| message!("summary-problem", "When it was summarized: {0}", text));
        FileReport { name, format, complete, totals, problem, ..FileReport::default() }
    }
}
