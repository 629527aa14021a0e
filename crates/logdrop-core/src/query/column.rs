//! The columns, by the names that filters, exports, SQL and the row view share.

use crate::Table;
use crate::table::{NumberField, TextField};
use logdrop_batch::Kind;
use logdrop_message::{Message, message};

macro_rules! columns {
    ($($variant:ident $name:literal $kind:ident [$($field:ident)*],)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Column {
            $($variant,)*
        }

        impl Column {
            pub const ALL: &[Self] = &[$(Self::$variant,)*];

            pub fn name(self) -> &'static str {
                [$($name,)*][self as usize]
            }

            /// Its type in a batch.
            pub fn kind(self) -> Kind {
                [$(Kind::$kind,)*][self as usize]
            }

            /// The stored texts that it is made from, under any settings.
            pub fn fields(self) -> &'static [TextField] {
                const FIELDS: &[&[TextField]] = &[$(&[$(TextField::$field,)*],)*];
                FIELDS[self as usize]
            }
        }
    };
}

columns! {
    Time "time" Timestamp [],
    Host "host" Text [Host ForwardedFor],
    Ident "ident" Text [Ident],
    User "user" Text [User],
    Method "method" Text [Method],
    Url "url" Text [Url],
    Protocol "protocol" Text [Protocol],
    Status "status" Int32 [],
    Bytes "bytes" Int64 [],
    Referrer "referrer" Text [Referrer],
    Agent "agent" Text [Agent],
    Vhost "vhost" Text [Vhost],
    ForwardedFor "forwarded_for" Text [ForwardedFor],
    DurationMs "duration_ms" Float64 [],
    Cache "cache" Text [Cache],
    Mime "mime" Text [Mime],
    Tls "tls" Text [Tls],
    OffsetMinutes "offset_minutes" Int32 [],
    Day "day" Text [],
    Year "year" Int32 [],
    Month "month" Int32 [],
    Hour "hour" Int32 [],
    YearMonth "year_month" Text [],
    Week "week" Text [],
    Weekday "weekday" Text [],
    Path "path" Text [Url],
    Query "query" Text [Url],
    Pattern "pattern" Text [Url],
    FileType "file_type" Text [Url],
    Static "static" Boolean [Url],
    Browser "browser" Text [Agent],
    Os "os" Text [Agent],
    Bot "bot" Boolean [Agent],
    Crawler "crawler" Text [Agent],
    CrawlerKind "crawler_kind" Text [Agent],
    Subnet "subnet" Text [Host ForwardedFor],
    Tld "tld" Text [Host ForwardedFor],
    Country "country" Text [Host ForwardedFor],
    Network "network" Text [Host ForwardedFor],
    Site "site" Text [Referrer],
    SearchPhrase "search_phrase" Text [Referrer],
    File "file" Text [],
    Line "line" Int64 [],
}

impl Column {
    /// Whether it is a field of the log's lines, and not worked out from them.
    pub fn is_logged(self) -> bool {
        self as usize <= Self::Tls as usize
    }

    pub fn from_name(name: &str) -> Result<Self, Message> {
        let mut all = Self::ALL.iter().copied();
        if let Some(column) = all.clone().find(|column| column.name().eq_ignore_ascii_case(name)) {
            return Ok(column);
        }
        let meant = match name {
            "ip" | "client" | "address" => Some(Self::Host),
            "date" => Some(Self::Day),
            "size" => Some(Self::Bytes),
            "code" => Some(Self::Status),
            "duration" => Some(Self::DurationMs),
            "user_agent" | "ua" => Some(Self::Agent),
            _ => all.find(|column| is_one_slip_from(name.as_bytes(), column.name().as_bytes())),
        };
        Err(match meant {
            Some(column) => message!(
                "column-misspelt",
                "There is no column \"{0}\". Did you mean \"{1}\"?",
                name,
                column.name()
            ),
            None => message!(
                "column-unknown",
                "There is no column \"{0}\". The columns are: {1}.",
                name,
                Self::ALL.iter().map(|column| column.name()).collect::<Vec<_>>().join(", ")
            ),
        })
    }
}

/// One letter added, left out or changed, or two swapped.
fn is_one_slip_from(typed: &[u8], name: &[u8]) -> bool {
    let same = typed.iter().zip(name).take_while(|(a, b)| a == b).count();
    match (&typed[same..], &name[same..]) {
        ([a, b, typed @ ..], [c, d, name @ ..]) if (a, b, typed) == (d, c, name) => true,
        (typed, name) => {
            let (typed_on, name_on) = (typed.get(1..), name.get(1..));
            typed_on == name_on || typed_on == Some(name) || name_on == Some(typed)
        }
    }
}

impl Table {
    /// The columns whose source holds a value somewhere.
    pub fn columns(&self) -> Vec<Column> {
        Column::ALL.iter().copied().filter(|&column| self.has(column)).collect()
    }

    pub fn has(&self, column: Column) -> bool {
        match column {
            Column::Status => self.greatest(NumberField::Status) >= 0,
            Column::Bytes => self.greatest(NumberField::Bytes) >= 0,
            Column::DurationMs => self.greatest(NumberField::DurationMicros) >= 0,
            _ if column.fields().is_empty() => !self.parts.is_empty(),
            _ => column.fields().iter().any(|&field| self.has_text(field)),
        }
    }
}
