//! Who asks for what: visits that overlap, each a run of pages with their pictures.

use crate::Shape;
use crate::clients::{REGULARS, SCANNER};
use crate::clock::{Clock, DAY, HOUR, OUTAGE};
use crate::random::Random;
use crate::site::{PAGES, Resource};

const SCAN_START: u64 = 18 * DAY + 3 * HOUR;

pub enum Referrer {
    None,
    /// A number that picks another site.
    Outside(u64),
    Page(u64),
}

pub struct Request {
    pub client: u64,
    /// Since the start of the month.
    pub second: u64,
    pub method: &'static str,
    pub resource: Resource,
    pub has_protocol: bool,
    pub status: u64,
    pub size: Option<u64>,
    pub referrer: Referrer,
}

#[derive(Clone, Default)]
struct Visit {
    client: u64,
    clicks_left: u64,
    page: Option<u64>,
    pictures_sent: u64,
    /// The browser has the pictures already, and only asks whether they changed.
    has_cache: bool,
}

impl Visit {
    fn next_picture(&self) -> Option<Resource> {
        Resource::picture(self.page?, self.pictures_sent)
    }
}

pub struct Traffic {
    shape: Shape,
    random: Random,
    clock: Clock,
    line: u64,
    visits: Vec<Visit>,
    /// The visit that made the last request.
    current: usize,
    clients: u64,
    probes_left: u64,
}

impl Traffic {
    pub fn new(shape: Shape, lines: u64, seed: u64) -> Self {
        let mut random = Random(seed);
        Self {
            shape,
            clock: Clock::new(lines, &mut random),
            random,
            line: 0,
            // More at once on a busier site, so that a visit always lasts some minutes.
            visits: vec![Visit::default(); (1 + lines / 50_000).min(1000) as usize],
            current: 0,
            clients: REGULARS,
            probes_left: (lines / 100).min(200 + lines / 4000),
        }
    }

    pub fn next_request(&mut self) -> Request {
        let second = self.clock.second_of(self.line);
        self.line += 1;
        let mut request = if self.shape == Shape::AllNew {
            plain(self.random.next(), Resource::Unique(self.random.next()))
        } else if second >= SCAN_START && self.probes_left > 0 && !self.random.one_in(8) {
            self.probes_left -= 1;
            plain(SCANNER, Resource::Probe(self.probes_left))
        } else {
            self.continue_a_visit()
        };
        request.second = second;
        self.add_accidents(&mut request);
        request
    }

    fn continue_a_visit(&mut self) -> Request {
        if self.visits[self.current].next_picture().is_none() || self.random.one_in(2) {
            self.current = self.random.below(self.visits.len() as u64) as usize;
        }
        let visit = &mut self.visits[self.current];
        if let (Some(picture), Some(page)) = (visit.next_picture(), visit.page) {
            visit.pictures_sent += 1;
            let request =
                Request { referrer: Referrer::Page(page), ..plain(visit.client, picture) };
            return if visit.has_cache {
                Request { status: 304, size: Some(0), ..request }
            } else {
                request
            };
        }
        if visit.clicks_left == 0 {
            self.visits[self.current] = self.new_visit();
        }
        let resource = self.click();
        let visit = &mut self.visits[self.current];
        visit.clicks_left -= 1;
        let referrer = match visit.page {
            Some(page) => Referrer::Page(page),
            None if self.random.one_in(3) => Referrer::None,
            None => Referrer::Outside(self.random.popular(500)),
        };
        let mut request = Request { referrer, ..plain(visit.client, resource) };
        if let Resource::Page(page) = resource {
            // Pages are made anew for each request, so their sizes vary.
            request.size = Some(resource.size() + self.random.below(2000));
            (visit.page, visit.pictures_sent) = (Some(page), 0);
        }
        request
    }

    fn new_visit(&mut self) -> Visit {
        let client = match self.random.below(100) {
            0..14 => 1 + self.random.popular(REGULARS - 1).max(self.random.below(24)),
            14..50 => 1 + self.random.below(self.clients),
            _ => {
                self.clients += 1;
                self.clients
            }
        };
        let clicks_left = 1 + self.random.popular(23);
        Visit { client, clicks_left, has_cache: self.random.one_in(8), ..Visit::default() }
    }

    fn click(&mut self) -> Resource {
        let random = &mut self.random;
        match random.below(100_000) {
            0..14_000 => Resource::Photo(random.popular(3000)),
            14_000..15_500 => Resource::Movie(random.popular(70)),
            15_500..20_500 => Resource::MapClick(random.below(1000) + 1000 * random.popular(23)),
            20_500..21_300 => Resource::DeadLink(random.popular(8).max(random.popular(8))),
            21_300..21_600 => Resource::Typo(random.popular(PAGES)),
            21_600..21_680 => Resource::WithSpaces(7 + random.below(11)),
            21_680..21_690 if self.shape == Shape::Nasa => Resource::WithQuotes,
            21_690 if self.shape == Shape::Nasa => Resource::NotAscii,
            _ => Resource::Page(random.popular(PAGES)),
        }
    }

    /// The rare things, at about the rates of NASA's logs.
    fn add_accidents(&mut self, request: &mut Request) {
        let is_failing = (OUTAGE.start - HOUR..OUTAGE.start).contains(&request.second);
        match self.random.below(100_000) {
            chance if is_failing && chance < 60_000 => {
                (request.status, request.size) = (500, Some(305))
            }
            0..210 => (request.method, request.size) = ("HEAD", request.size.map(|_| 0)),
            210..216 => request.method = "POST",
            216..390 => request.has_protocol = self.shape != Shape::Nasa,
            390..396 => (request.status, request.size) = (403, None),
            396..860 => request.size = None,
            _ => {}
        }
    }
}

fn plain(client: u64, resource: Resource) -> Request {
    let status = resource.status();
    Request {
        client,
        second: 0,
        method: "GET",
        resource,
        has_protocol: true,
        status,
        size: (status < 400).then(|| resource.size()),
        referrer: Referrer::None,
    }
}
