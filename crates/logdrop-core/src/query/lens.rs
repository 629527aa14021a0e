//! What each column means under the user's settings.

use super::clock::{self, WEEKDAYS, Zone};
use super::visitors::Numbering;
use super::{Column, Keys, Numbers};
use crate::Log;
use crate::table::{Dictionaries, TextField};
use logdrop_format::calendar::civil_from_days;
use logdrop_traits::geo::Geo;
use logdrop_traits::{address, agent, referrer, url};
use std::borrow::Cow;
use std::sync::{Arc, Mutex, OnceLock};

#[derive(Clone, Default)]
pub struct Settings {
    pub zone: Zone,
    /// Takes the client from the forwarded address, where there is one.
    pub forwarded: bool,
    /// Hides the end of each address.
    pub mask: bool,
    pub geo: Geo,
}

/// How a column is read.
#[derive(Clone)]
pub enum Reader {
    Keys(Arc<Keys>),
    /// `time`, `bytes`, `line` and `duration_ms`, the last in microseconds.
    Numbers(Numbers),
}

/// The readers of one log's columns. What they work out is kept, so keep the lens too.
pub struct Lens {
    dictionaries: Arc<Dictionaries>,
    settings: Settings,
    readers: [OnceLock<Reader>; Column::ALL.len()],
    /// The host before masking.
    client: OnceLock<Arc<Keys>>,
    pub(super) numbering: Mutex<Numbering>,
}

impl Lens {
    pub fn new(log: &Log, settings: Settings) -> Arc<Self> {
        Arc::new(Self::over(log.dictionaries.clone(), settings))
    }

    pub(crate) fn over(dictionaries: Arc<Dictionaries>, settings: Settings) -> Self {
        let readers = std::array::from_fn(|_| OnceLock::new());
        Self {
            dictionaries,
            settings,
            readers,
            client: OnceLock::new(),
            numbering: Mutex::default(),
        }
    }

    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    pub fn reader(&self, column: Column) -> &Reader {
        self.readers[column as usize].get_or_init(|| self.make_reader(column))
    }

    /// # Panics
    /// For the columns that are read as [`Reader::Numbers`].
    pub fn keys(&self, column: Column) -> Arc<Keys> {
        match self.reader(column) {
            Reader::Keys(keys) => keys.clone(),
            Reader::Numbers(_) => panic!("{} has no keys", column.name()),
        }
    }

    pub fn clock_seconds(&self) -> Numbers {
        Numbers::ClockSeconds(self.settings.zone.clone())
    }

    /// Text that may hold an address, as it may be shown.
    pub fn masked<'a>(&self, text: &'a str) -> Cow<'a, str> {
        if self.settings.mask { address::mask_in_text(text) } else { text.into() }
    }

    fn stored(&self, field: TextField) -> Arc<Keys> {
        Keys::stored(field, self.dictionaries.of(field).clone())
    }

    fn client(&self) -> &Arc<Keys> {
        self.client.get_or_init(|| {
            let host = self.stored(TextField::Host);
            if !self.settings.forwarded {
                return host;
            }
            let lists = self.stored(TextField::ForwardedFor);
            Keys::either(lists.derive(|list| address::first_forwarded(list).map(Cow::from)), host)
        })
    }

    fn with_mask(&self, keys: Arc<Keys>, mask: fn(&str) -> Cow<str>) -> Arc<Keys> {
        if self.settings.mask { keys.derive(move |text| Some(mask(text))) } else { keys }
    }

    fn make_reader(&self, column: Column) -> Reader {
        use Column::*;
        let zone = self.settings.zone.clone();
        let by_day = |name| Keys::named(Numbers::Days(self.settings.zone.clone()), name);
        let geo = self.settings.geo.clone();
        Reader::Keys(match column {
            Time => return Reader::Numbers(Numbers::Time),
            Bytes => return Reader::Numbers(Numbers::Bytes),
            DurationMs => return Reader::Numbers(Numbers::DurationMicros),
            Line => return Reader::Numbers(Numbers::Line),
            Ident | User | Method | Protocol | Agent | Vhost | Cache | Mime | Tls => {
                self.stored(column.fields()[0])
            }
            Host => self.with_mask(self.client().clone(), address::mask),
            ForwardedFor => self.with_mask(self.stored(column.fields()[0]), address::mask_list),
            Url | Referrer => {
                self.with_mask(self.stored(column.fields()[0]), address::mask_in_text)
            }
            File => Keys::file_names(self.dictionaries.file_names.clone()),
            Status => Keys::statuses(),
            OffsetMinutes => Keys::named(Numbers::OffsetMinutes(zone), |offset| offset.to_string()),
            Hour => Keys::named(Numbers::Hour(zone), |hour| format!("{hour:02}")),
            Day => by_day(clock::day_text),
            Week => by_day(|days| clock::day_text(clock::monday(days))),
            Weekday => by_day(|days| WEEKDAYS[clock::weekday(days)].to_owned()),
            Year => by_day(|days| format!("{:04}", civil_from_days(days).0)),
            Month => by_day(|days| format!("{:02}", civil_from_days(days).1)),
            YearMonth => by_day(|days| {
                let (year, month, _) = civil_from_days(days);
                format!("{year:04}-{month:02}")
            }),
            Path => self.keys(Url).derive(|text| Some(url::path(text).into())),
            Query => self.keys(Url).derive(|text| url::query(text).map(Cow::from)),
            Pattern => self.keys(Url).derive(|text| Some(url::pattern(text))),
            FileType => self.keys(Url).derive(url::file_type),
            Static => self.keys(Url).derive(|text| flag(url::is_static(text))),
            Browser => self.keys(Agent).derive(|text| agent::browser(text).map(Cow::from)),
            Os => self.keys(Agent).derive(|text| agent::os(text).map(Cow::from)),
            Bot => self.keys(Agent).derive(|text| flag(agent::is_bot(text))),
            Crawler => self.keys(Agent).derive(|text| agent::crawler(text).map(Cow::from)),
            CrawlerKind => self.keys(Agent).derive(|text| agent::crawler_kind(text).map(Cow::from)),
            Subnet => self.client().derive(|host| address::subnet(host).map(Cow::from)),
            Tld => self.client().derive(address::top_level_domain),
            Country => {
                self.client().derive(move |host| geo.country(address::parse(host)?).map(Cow::from))
            }
            Network => {
                self.client().derive(move |host| geo.network(address::parse(host)?).map(Cow::from))
            }
            Site => self.keys(Referrer).derive(referrer::site),
            SearchPhrase => {
                self.keys(Referrer).derive(|text| referrer::search_phrase(text).map(Cow::from))
            }
        })
    }
}

fn flag<'a>(value: bool) -> Option<Cow<'a, str>> {
    Some(if value { "true" } else { "false" }.into())
}
