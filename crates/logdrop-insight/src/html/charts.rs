//! Charts as inline SVG. Places are percentages, so they fit any width and their text keeps its size.

use super::writer::Writer;
use crate::Value;
use crate::findings::{Host, Hosts};
use logdrop_core::query::clock::DAY;
use logdrop_core::report::{HeatMap, Timeline};
use logdrop_message::message;

pub fn timeline(out: &mut Writer, timeline: &Timeline) {
    let words = out.words;
    let are_whole = |unit: i64| timeline.edges.iter().all(|edge| edge % unit == 0);
    let shape = match (are_whole(DAY), are_whole(60)) {
        (true, _) => "1995-07-01",
        (_, true) => "1995-07-01 00:00",
        _ => "1995-07-01 00:00:00",
    };
    let name = |&edge: &i64| words.value(&Value::Clock(edge)).chars().take(shape.len()).collect();
    let values: Vec<_> = timeline.edges.iter().map(name).zip(timeline.requests.clone()).collect();
    if let [start, end, ..] = timeline.edges[..] {
        let width = words.duration((end - start) as f64);
        let title = message!("html-timeline", "Requests over time, in bars of {0}", width);
        out.card(&words.say(&title), true, |out| bars(out, &values));
    }
}

pub fn bars(out: &mut Writer, values: &[(String, u64)]) {
    let words = out.words;
    let step = round_step(values.iter().map(|&(_, value)| value).max().unwrap_or(0));
    open(out, "bars", &words.say(&super::writer::requests()));
    for line in 0..=4 {
        level(out, f64::from(line) / 4.0, &words.count(step * line as u64));
    }
    let width = 1.0 / values.len() as f64;
    for (place, (name, value)) in values.iter().enumerate() {
        let (left, height) = (place as f64 * width, *value as f64 / (step * 4) as f64);
        out.markup("<rect").percent("x", left + width * 0.1).percent("width", width * 0.8);
        out.percent("y", 1.0 - height).percent("height", height).markup(">");
        out.element("title", &format!("{name}: {}", words.count(*value))).markup("</rect>");
    }
    match values {
        [(only, _)] => below(out, 0.5, "middle", only),
        [(first, _), .., (last, _)] => {
            below(out, 0.0, "start", first);
            below(out, 1.0, "end", last);
        }
        [] => {}
    }
    out.markup("</svg>");
}

pub fn heat_map(out: &mut Writer, map: &HeatMap) {
    let words = out.words;
    let title = words.say(&message!("html-heat-map", "Weekdays by hour"));
    let weekdays = words.say(&message!("html-weekdays", "Mon Tue Wed Thu Fri Sat Sun"));
    let most = map.requests.iter().copied().max().unwrap_or(0).max(1) as f64;
    out.card(&title, true, |out| {
        open(out, "heat", &title);
        for (day, (name, hours)) in weekdays.split(' ').zip(map.requests.chunks(24)).enumerate() {
            beside(out, (day as f64 + 0.5) / 7.0, name);
            for (hour, &count) in hours.iter().enumerate() {
                out.markup("<rect").percent("x", hour as f64 / 24.0).percent("y", day as f64 / 7.0);
                out.percent("width", 1.0 / 24.0).percent("height", 1.0 / 7.0);
                out.percent("fill-opacity", 0.04 + 0.96 * count as f64 / most).markup(">");
                out.element("title", &format!("{name} {hour:02}:00: {}", words.count(count)));
                out.markup("</rect>");
            }
        }
        for hour in (0..24).step_by(3) {
            below(out, (f64::from(hour) + 0.5) / 24.0, "middle", &format!("{hour:02}"));
        }
        out.markup("</svg>");
    });
}

/// Distinct URLs across, by their logarithm, and the share of errors up.
pub fn scatter(out: &mut Writer, hosts: &Hosts) {
    let words = out.words;
    let all = || hosts.usual.iter().chain(&hosts.unusual);
    let decades = all().map(|host| host.behaviour.urls).max().unwrap_or(0).max(1).ilog10() + 1;
    let caption = message!(
        "html-scatter",
        "A sample of the hosts: distinct URLs across, and share of errors up. Rings are unusual hosts."
    );
    out.said("p", &caption);
    open(out, "scatter", &words.say(&caption));
    for share in [0.0, 0.25, 0.5, 0.75, 1.0] {
        level(out, share, &words.value(&Value::Share(share)));
    }
    for decade in 0..=decades {
        let place = f64::from(decade) / f64::from(decades);
        below(out, place, "middle", &words.count(10_u64.pow(decade)));
    }
    for Host { key, behaviour, reasons, .. } in all() {
        let across = (behaviour.urls.max(1) as f64).log10() / f64::from(decades);
        out.markup("<circle").percent("cx", across).percent("cy", 1.0 - behaviour.error_share());
        if reasons.is_empty() {
            out.markup(" r=\"3\"/>");
        } else {
            out.markup(" r=\"6\" class=\"unusual\">").element("title", key).markup("</circle>");
        }
    }
    out.markup("</svg>");
}

fn open(out: &mut Writer, class: &'static str, label: &str) {
    out.markup("<svg role=\"img\" class=\"").markup(class).markup("\" aria-label=\"");
    out.text(label).markup("\">");
}

/// A line across the chart at this height from 0 to 1, with its label.
fn level(out: &mut Writer, height: f64, label: &str) {
    out.markup("<line x2=\"100%\"").percent("y1", 1.0 - height).percent("y2", 1.0 - height);
    beside(out.markup("/>"), 1.0 - height, label);
}

fn beside(out: &mut Writer, y: f64, label: &str) {
    out.markup("<text x=\"-8\" dy=\".35em\" text-anchor=\"end\"").percent("y", y).markup(">");
    out.text(label).markup("</text>");
}

fn below(out: &mut Writer, x: f64, anchor: &'static str, label: &str) {
    out.markup("<text y=\"100%\" dy=\"1.5em\" text-anchor=\"").markup(anchor).markup("\"");
    out.percent("x", x).markup(">").text(label).markup("</text>");
}

/// The least round number of which four reach `most`.
fn round_step(most: u64) -> u64 {
    let least = most.div_ceil(4).max(1);
    let unit = 10_u64.pow(least.ilog10());
    least.div_ceil(unit) * unit
}
