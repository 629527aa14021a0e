//! Why a line was rejected.

use logdrop_message::{Message, message};

/// Ordered by how far the line was understood, so the greater of two reasons says more.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Reason {
    Unrecognized,
    NoFieldsDirective,
    BadJson,
    NotARequest,
    FieldCount,
    FormatMismatch,
    ErrorLine,
    NoTime,
    BadTime,
    CutOff,
    BadStatus,
    RunTogether,
    Repeated,
    /// Over 1 MiB.
    TooLong,
}

impl Reason {
    pub const ALL: [Self; 14] = [
        Self::Unrecognized,
        Self::NoFieldsDirective,
        Self::BadJson,
        Self::NotARequest,
        Self::FieldCount,
        Self::FormatMismatch,
        Self::ErrorLine,
        Self::NoTime,
        Self::BadTime,
        Self::CutOff,
        Self::BadStatus,
        Self::RunTogether,
        Self::Repeated,
        Self::TooLong,
    ];

    /// The cause and the remedy.
    pub fn message(self) -> Message {
        match self {
            Self::Unrecognized => message!(
                "line-unrecognized",
                "Not in any known access-log format. If it is a request, give the server's log format."
            ),
            Self::NoFieldsDirective => message!(
                "line-no-fields",
                "It looks like a W3C log, but no #Fields line names its columns. Put the header back, or give the log format."
            ),
            Self::BadJson => message!(
                "line-bad-json",
                "Not a whole JSON object. Each request must be one object on one line."
            ),
            Self::NotARequest => message!(
                "line-not-a-request",
                "A record that holds no HTTP request, such as a message from the server. If it is a request, give the server's log format."
            ),
            Self::FieldCount => message!(
                "line-field-count",
                "Its columns do not match the header above it. Check whether the line was cut off or the header is missing."
            ),
            Self::FormatMismatch => message!(
                "line-format-mismatch",
                "It does not fit the log format that was given. Compare the format with the server's configuration."
            ),
            Self::ErrorLine => message!(
                "line-error-log",
                "A line of an error log, not a request. Write errors to a file of their own to keep them apart."
            ),
            Self::NoTime => message!(
                "line-no-time",
                "A request with no time. Add the time to the server's log format, or give a format that names it."
            ),
            Self::BadTime => message!(
                "line-bad-time",
                "Its date or time does not exist or cannot be read. If the server writes dates its own way, give the log format."
            ),
            Self::CutOff => message!(
                "line-cut-off",
                "It ends before the request does. Check whether the file was copied while it was being written."
            ),
            Self::BadStatus => message!(
                "line-bad-status",
                "No status code stands where one belongs. If the fields are in another order, give the log format."
            ),
            Self::RunTogether => message!(
                "line-run-together",
                "Two requests share one line. Check whether files were joined without a line end, or two programs write to one file."
            ),
            Self::Repeated => message!(
                "line-repeated",
                "Syslog wrote it in place of several equal lines. Turn off rsyslog's RepeatedMsgReduction to log each request."
            ),
            Self::TooLong => message!(
                "line-too-long",
                "It is longer than 1 MiB. Check that the file is a log and has line ends."
            ),
        }
    }

    /// The code of [`Self::message`].
    pub fn code(self) -> &'static str {
        match self {
            Self::Unrecognized => "line-unrecognized",
            Self::NoFieldsDirective => "line-no-fields",
            Self::BadJson => "line-bad-json",
            Self::NotARequest => "line-not-a-request",
            Self::FieldCount => "line-field-count",
            Self::FormatMismatch => "line-format-mismatch",
            Self::ErrorLine => "line-error-log",
            Self::NoTime => "line-no-time",
            Self::BadTime => "line-bad-time",
            Self::CutOff => "line-cut-off",
            Self::BadStatus => "line-bad-status",
            Self::RunTogether => "line-run-together",
            Self::Repeated => "line-repeated",
            Self::TooLong => "line-too-long",
        }
    }

    pub fn from_code(code: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|reason| reason.code() == code)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_code_names_its_reason_and_its_message() {
        for reason in Reason::ALL {
            assert_eq!(Reason::from_code(reason.code()), Some(reason));
            assert_eq!(reason.message().code, reason.code());
        }
    }
}
