//! Where a request came from: the site, and what was searched for there.

use crate::{lowercase, url};
use std::borrow::Cow;

/// A label in a search engine's name, and the parameter that holds the phrase.
const SEARCH_ENGINES: &[(&str, &str)] = &[
    ("altavista", "q"),
    ("aol", "q"),
    ("ask", "q"),
    ("baidu", "wd"),
    ("baidu", "word"),
    ("bing", "q"),
    ("brave", "q"),
    ("daum", "q"),
    ("duckduckgo", "q"),
    ("ecosia", "q"),
    ("google", "q"),
    ("kagi", "q"),
    ("lycos", "query"),
    ("naver", "query"),
    ("qwant", "q"),
    ("seznam", "q"),
    ("sogou", "query"),
    ("startpage", "query"),
    ("yahoo", "p"),
    ("yandex", "text"),
];

/// The referrer's host in lower case, without user or port.
pub fn site(referrer: &str) -> Option<Cow<'_, str>> {
    let (rest, has_scheme) = match referrer.split_once("//") {
        Some((scheme, rest)) if !scheme.contains(['/', '?']) => (rest, true),
        _ => (referrer, false),
    };
    let authority = rest.split(['/', '?', '#']).next()?.rsplit('@').next()?;
    let host = match authority.strip_prefix('[') {
        Some(bracketed) => bracketed.split(']').next()?,
        None => authority.split(':').next()?,
    };
    let is_host = !host.is_empty() && !host.contains(' ') && (has_scheme || host.contains('.'));
    is_host.then(|| lowercase(host))
}

/// The words that were typed into a known search engine, decoded and in lower case.
pub fn search_phrase(referrer: &str) -> Option<String> {
    let query = url::query(referrer)?;
    let site = site(referrer)?;
    let is_phrase = |key: &str| {
        let mut engines = SEARCH_ENGINES.iter().filter(|(_, parameter)| *parameter == key);
        engines.any(|(engine, _)| site.split('.').any(|label| label == *engine))
    };
    let mut parameters = query.split(['&', '#']).filter_map(|pair| pair.split_once('='));
    let (_, encoded) = parameters.find(|(key, value)| !value.is_empty() && is_phrase(key))?;
    let phrase = decode(encoded).to_lowercase().split_whitespace().collect::<Vec<_>>().join(" ");
    // Google's redirects put the target of a link in the same parameter.
    let is_link = phrase.starts_with("http://") || phrase.starts_with("https://");
    (!phrase.is_empty() && !is_link).then_some(phrase)
}

/// Form decoding. Old engines sent Latin-1, so that is the reading of what is not UTF-8.
fn decode(encoded: &str) -> String {
    let digit = |byte: &u8| char::from(*byte).to_digit(16);
    let mut bytes = Vec::with_capacity(encoded.len());
    let mut rest = encoded.as_bytes();
    while let [first, tail @ ..] = rest {
        rest = tail;
        if let (b'%', [high, low, after @ ..]) = (first, tail)
            && let (Some(high), Some(low)) = (digit(high), digit(low))
        {
            bytes.push((high * 16 + low) as u8);
            rest = after;
        } else {
            bytes.push(if *first == b'+' { b' ' } else { *first });
        }
    }
    String::from_utf8(bytes)
        .unwrap_or_else(|error| error.as_bytes().iter().copied().map(char::from).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sites() {
        for (referrer, expected) in [
            ("https://me@WWW.Example.com:8080/a?b=//c", Some("www.example.com")),
            ("http://[2001:db8::1]:80/", Some("2001:db8::1")),
            ("example.org/a//b", Some("example.org")),
            ("android-app://com.example.app", Some("com.example.app")),
            ("/local.html", None),
            ("about:blank", None),
            ("file:///a.html", None),
        ] {
            assert_eq!(site(referrer).as_deref(), expected, "{referrer}");
        }
    }

    #[test]
    fn phrases() {
        for (referrer, expected) in [
            ("https://www.google.com.br/search?aq=1&q=S%C3%A3o++Paulo", Some("são paulo")),
            ("http://search.yahoo.com/search?p=s%E3o%2", Some("são%2")),
            ("https://www.google.com/url?q=https%3A%2F%2Fexample.com", None),
            ("https://www.google.com/url?q=&sa=t", None),
            ("https://example.com/?q=google", None),
        ] {
            assert_eq!(search_phrase(referrer).as_deref(), expected, "{referrer}");
        }
    }
}
