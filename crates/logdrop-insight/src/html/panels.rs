//! The core's panels, grouped by topic as on the page.

use super::charts;
use super::writer::{Line, Writer, bytes, requests, visitors};
use logdrop_core::report::Row;
use logdrop_core::{Panel, Report};
use logdrop_message::message;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Topic {
    Traffic,
    Content,
    Errors,
    Clients,
    Sources,
    Server,
}

/// The panels that are saved, in order. The others restate these.
fn saved(topic: Topic) -> &'static [&'static str] {
    match topic {
        Topic::Traffic => &["days", "hours", "weeks", "months"],
        Topic::Content => &["urls", "patterns", "pages", "static_files", "folders", "file_types"],
        Topic::Errors => &[
            "statuses",
            "not_found_days",
            "not_found_urls",
            "server_errors",
            "not_found_referrers",
        ],
        Topic::Clients => &[
            "hosts",
            "subnets",
            "browsers",
            "systems",
            "bots",
            "crawler_kinds",
            "crawlers",
            "countries",
            "networks",
            "top_level_domains",
            "users",
        ],
        Topic::Sources => &["referring_sites", "search_phrases", "referrers"],
        Topic::Server => {
            &["methods", "protocols", "vhosts", "cache_statuses", "mime_types", "tls_versions"]
        }
    }
}

/// Each topic that has data, followed by what `extras` adds to it.
pub fn topics(out: &mut Writer, report: &Report, extras: &mut dyn FnMut(&mut Writer, Topic)) {
    for (topic, heading) in [
        (Topic::Traffic, message!("html-traffic", "Traffic")),
        (Topic::Content, message!("html-content", "Content")),
        (Topic::Errors, message!("html-errors", "Errors")),
        (Topic::Clients, message!("html-clients", "Clients")),
        (Topic::Sources, message!("html-sources", "Sources")),
        (Topic::Server, message!("html-server", "Server")),
    ] {
        let found = saved(topic).iter().filter_map(|&name| {
            let (panel, rows) = report.panels.0.iter().find(|(panel, _)| panel.name == name)?;
            let least = if matches!(name, "weeks" | "months") { 2 } else { 1 };
            (rows.len() >= least).then_some((*panel, rows))
        });
        for (place, (panel, rows)) in found.enumerate() {
            if place == 0 {
                out.said("h2", &heading);
            }
            let title = out.words.messages.get(panel.name).map_or(panel.title, String::as_str);
            out.card(title, false, |out| body(out, panel, rows));
        }
        extras(out, topic);
    }
}

fn body(out: &mut Writer, panel: Panel, rows: &[Row]) {
    if !panel.is_series {
        return table(out, panel, rows);
    }
    let bars: Vec<_> = rows.iter().map(|row| (row.key.clone(), row.requests)).collect();
    charts::bars(out, &bars);
    out.markup("<details>").said("summary", &message!("html-values", "Values as a table"));
    table(out, panel, rows);
    out.markup("</details>");
}

fn table(out: &mut Writer, panel: Panel, rows: &[Row]) {
    let words = out.words;
    let line = |row: &Row| {
        let key = match (panel.name, row.key.as_str()) {
            ("bots", "true") => words.say(&message!("html-bots", "Bots")),
            ("bots", _) => words.say(&message!("html-people", "People")),
            _ => row.key.clone(),
        };
        let mut cells = vec![key, words.count(row.requests)];
        cells.extend(row.visitors.map(|count| words.count(count)));
        cells.push(words.bytes(row.bytes));
        Line { cells, bar: row.requests as f64 }
    };
    let mut headings = vec![requests()];
    headings.extend(rows.first().and_then(|row| row.visitors).map(|_| visitors()));
    headings.push(bytes());
    out.table(panel.column.name(), &headings, rows.iter().map(line).collect());
}
