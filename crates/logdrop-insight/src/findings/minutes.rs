//! Requests counted by the minute. Only minutes with a request are kept, so one stray date in 1970
//! costs nothing. Minutes are counted in UTC, so a change of the clocks leaves no gap.

use logdrop_core::{Numbers, Selection, Span};
use std::collections::BTreeMap;
use std::ops::Range;

pub const HOUR: i64 = 60;
pub const DAY: i64 = 24 * HOUR;
pub const WEEK: i64 = 7 * DAY;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Measure {
    Requests,
    ClientErrors,
    ServerErrors,
}

#[derive(Clone, Copy)]
pub struct Minute {
    /// Minutes since 1970.
    pub at: i64,
    /// The first and last request, in seconds since 1970.
    pub first: i64,
    pub last: i64,
    /// Seconds by which the view's clock is ahead of UTC: the least, where lines differ.
    pub offset: i64,
    /// By [`Measure`].
    counts: [u64; 3],
}

pub struct Minutes {
    pub active: Vec<Minute>,
    /// The counts before each active minute, and after the last.
    running: Vec<[u64; 3]>,
    /// Known gaps in order, which say nothing of what is usual.
    pub gaps: Vec<Range<i64>>,
}

impl Minute {
    pub fn count(&self, measure: Measure) -> u64 {
        self.counts[measure as usize]
    }

    fn merge(&mut self, other: &Self) {
        self.first = self.first.min(other.first);
        self.last = self.last.max(other.last);
        self.offset = self.offset.min(other.offset);
        self.counts = add(self.counts, other.counts);
    }
}

impl Minutes {
    pub fn of(selection: &Selection) -> Self {
        let clock = selection.lens().clock_seconds();
        let minutes = selection.fold(
            |minutes, span| add_span(minutes, span, &clock),
            |minutes, other| other.into_values().for_each(|minute| keep(minutes, minute)),
        );
        let active: Vec<Minute> = minutes.into_values().collect();
        let mut running = vec![[0; 3]];
        for minute in &active {
            running.push(add(running[running.len() - 1], minute.counts));
        }
        Self { active, running, gaps: Vec::new() }
    }

    /// From the first active minute to just after the last.
    pub fn span(&self) -> Range<i64> {
        let ends = self.active.first().zip(self.active.last());
        ends.map_or(0..0, |(first, last)| first.at..last.at + 1)
    }

    pub fn within(&self, period: &Range<i64>) -> &[Minute] {
        &self.active[self.places(period)]
    }

    pub fn count(&self, measure: Measure, period: &Range<i64>) -> u64 {
        let Range { start, end } = self.places(period);
        self.running[end][measure as usize] - self.running[start][measure as usize]
    }

    /// `period` moved by up to `times` steps each way, where the log covers it with no gap.
    pub fn echoes(
        &self,
        period: &Range<i64>,
        step: i64,
        times: i64,
    ) -> impl Iterator<Item = Range<i64>> + use<'_> {
        let (span, Range { start, end }) = (self.span(), period.clone());
        (1..=times)
            .flat_map(move |steps| [-steps * step, steps * step])
            .map(move |shift| start + shift..end + shift)
            .filter(move |echo| span.start <= echo.start && echo.end <= span.end)
            .filter(|echo| {
                let next = self.gaps.partition_point(|gap| gap.end <= echo.start);
                self.gaps.get(next).is_none_or(|gap| echo.end <= gap.start)
            })
    }

    fn places(&self, period: &Range<i64>) -> Range<usize> {
        let place = |at: i64| self.active.partition_point(|minute| minute.at < at);
        place(period.start)..place(period.end)
    }
}

fn add_span(minutes: &mut BTreeMap<i64, Minute>, span: Span, clock: &Numbers) {
    let (seconds, clock) = (Numbers::Seconds.read(span), clock.read(span));
    let statuses = Numbers::Status.read(span);
    // Neighbouring rows nearly always share their minute, so the map is seldom touched.
    let mut row = 0;
    while let Some(&second) = seconds.get(row) {
        let (at, offset) = (second.div_euclid(60), clock[row] - second);
        let mut minute = Minute { at, first: second, last: second, offset, counts: [0; 3] };
        while let Some(&second) = seconds.get(row).filter(|&s| (0..60).contains(&(s - at * 60))) {
            let errors = [400..500, 500..600].map(|class| class.contains(&statuses[row]).into());
            let counts = [1, errors[0], errors[1]];
            let offset = clock[row] - second;
            minute.merge(&Minute { at, first: second, last: second, offset, counts });
            row += 1;
        }
        keep(minutes, minute);
    }
}

fn keep(minutes: &mut BTreeMap<i64, Minute>, minute: Minute) {
    minutes.entry(minute.at).and_modify(|kept| kept.merge(&minute)).or_insert(minute);
}

fn add(left: [u64; 3], right: [u64; 3]) -> [u64; 3] {
    std::array::from_fn(|measure| left[measure] + right[measure])
}
