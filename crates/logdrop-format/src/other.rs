//! Files that are often mistaken for access logs.

use logdrop_message::{Message, message};

/// What a file with no request in it is instead, from its first lines.
pub fn describe_other(head: &str) -> Option<Message> {
    head.contains(" [error] ").then(|| {
        message!(
            "error-log",
            "This is an error log, which lists problems and not requests. Open the access log instead: it is usually in the same folder."
        )
    })
}
