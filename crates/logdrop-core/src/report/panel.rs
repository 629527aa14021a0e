//! A panel is data: a key column, a fixed filter and an order.

use crate::table::{NumberField, TextField};
use crate::{Column, Filter, Lens, Table};
use logdrop_message::{Message, message};
use logdrop_traits::{address, agent, referrer};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Panel {
    pub name: &'static str,
    pub title: &'static str,
    pub column: Column,
    /// Which rows it counts, or "" for all.
    pub fixed_term: &'static str,
    /// In the order of its keys and never cut, and not ranked.
    pub is_series: bool,
}

const fn ranked(name: &'static str, title: &'static str, column: Column) -> Panel {
    Panel { name, title, column, fixed_term: "", is_series: false }
}

const fn series(name: &'static str, title: &'static str, column: Column) -> Panel {
    Panel { is_series: true, ..ranked(name, title, column) }
}

impl Panel {
    pub const ALL: &[Self] = &[
        ranked("hosts", "Top hosts", Column::Host),
        ranked("urls", "Top URLs", Column::Url),
        ranked("methods", "Methods", Column::Method),
        ranked("statuses", "Status codes", Column::Status),
        ranked("not_found_urls", "URLs with most 404s", Column::Url).only("status:404"),
        series("days", "Requests a day", Column::Day),
        series("not_found_days", "404s a day", Column::Day).only("status:404"),
        series("weeks", "Weeks", Column::Week),
        series("months", "Months", Column::YearMonth),
        series("hours", "Hours of the day", Column::Hour),
        series("weekdays", "Weekdays", Column::Weekday),
        ranked("pages", "Pages", Column::Path).only("static:false"),
        ranked("static_files", "Static files", Column::Path).only("static:true"),
        Self::FOLDERS,
        ranked("file_types", "File types", Column::FileType),
        ranked("paths", "URLs without the query", Column::Path),
        ranked("patterns", "URL patterns", Column::Pattern),
        ranked("not_found_referrers", "Referrers of 404s", Column::Referrer).only("status:404"),
        ranked("server_errors", "URLs with server errors", Column::Url).only("status:5xx"),
        ranked("subnets", "Subnets", Column::Subnet),
        ranked("top_level_domains", "Top-level domains", Column::Tld),
        ranked("users", "Users", Column::User),
        ranked("agents", "Agents", Column::Agent),
        ranked("browsers", "Browsers", Column::Browser),
        ranked("systems", "Systems", Column::Os),
        ranked("bots", "People and bots", Column::Bot),
        ranked("crawlers", "Crawlers", Column::Crawler),
        ranked("crawler_kinds", "Kinds of crawler", Column::CrawlerKind),
        ranked("countries", "Countries", Column::Country),
        ranked("networks", "Networks", Column::Network),
        ranked("referrers", "Referrers", Column::Referrer),
        ranked("referring_sites", "Referring sites", Column::Site),
        ranked("search_phrases", "Search phrases", Column::SearchPhrase),
        ranked("vhosts", "Virtual hosts", Column::Vhost),
        ranked("protocols", "Protocols", Column::Protocol),
        ranked("cache_statuses", "Cache status", Column::Cache),
        ranked("mime_types", "MIME types", Column::Mime),
        ranked("tls_versions", "TLS versions", Column::Tls),
        ranked("files", "Files", Column::File),
    ];

    /// Those that every report and every summary has.
    pub const CORE: &[Self] = Self::ALL.split_at(7).0;

    /// Its keys are the folders and files directly inside one folder.
    pub(crate) const FOLDERS: Self = ranked("folders", "Folders", Column::Path);

    const fn only(self, fixed_term: &'static str) -> Self {
        Self { fixed_term, ..self }
    }

    /// All rows, ranked by any column that has keys.
    pub fn by(column: Column) -> Self {
        ranked(column.name(), column.name(), column)
    }

    pub fn from_name(name: &str) -> Result<Self, Message> {
        Self::ALL.iter().copied().find(|panel| panel.name == name).ok_or_else(|| {
            let names: Vec<&str> = Self::ALL.iter().map(|panel| panel.name).collect();
            message!(
                "panel-unknown",
                "There is no panel \"{0}\". The panels are: {1}.",
                name,
                names.join(", ")
            )
        })
    }

    pub(crate) fn fixed_filter(self) -> Filter {
        Filter::parse(self.fixed_term).expect("a panel's own term is right")
    }
}

impl Table {
    /// The panels for which the log has data.
    pub fn panels(&self, lens: &Lens) -> Vec<Panel> {
        Panel::ALL.iter().copied().filter(|&panel| self.has_data_for(panel, lens)).collect()
    }

    fn has_data_for(&self, panel: Panel, lens: &Lens) -> bool {
        let any = |field: TextField, gives_key: &dyn Fn(&str) -> bool| {
            let dictionary = self.dictionaries.of(field);
            // Looking at every text is too dear for each redraw of a load.
            let limit = dictionary.id_limit().min(if self.is_loading() { 100 } else { usize::MAX });
            (1..limit as u32).filter_map(|id| dictionary.get(id)).any(gives_key)
        };
        let any_client = |gives_key: &dyn Fn(&str) -> bool| {
            let is_forwarded = |list: &str| address::first_forwarded(list).is_some_and(gives_key);
            any(TextField::Host, gives_key)
                || lens.settings().forwarded && any(TextField::ForwardedFor, &is_forwarded)
        };
        let is_address = |host: &str| address::parse(host).is_some();
        match panel.column {
            _ if Panel::CORE.contains(&panel) => true,
            _ if panel.name == "server_errors" => self.greatest(NumberField::Status) >= 500,
            Column::Subnet | Column::Country => any_client(&is_address),
            Column::Network => lens.settings().geo.has_networks() && any_client(&is_address),
            Column::Tld => any_client(&|host| address::top_level_domain(host).is_some()),
            Column::Crawler | Column::CrawlerKind => {
                // The database's patterns would make the first report wait for the module's rest.
                any(TextField::Agent, &agent::says_bot)
                    || !self.is_loading() && any(TextField::Agent, &agent::is_bot)
            }
            Column::SearchPhrase => {
                any(TextField::Referrer, &|text| referrer::search_phrase(text).is_some())
            }
            column => self.has(column),
        }
    }
}
