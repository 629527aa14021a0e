//! Syslog as it is sent (RFC 3164 and RFC 5424) and as rsyslog, BusyBox and journalctl write it.

use crate::address::is_address;
use crate::scan::Scan;
use crate::time::{self, Civil, month};

/// The message of a syslog line.
pub(super) fn message(line: &str) -> Option<&str> {
    let mut scan = Scan::new(line);
    if skip(&mut scan, priority) {
        if scan.eat("1 ") {
            return behind_structured_data(scan);
        }
        // A time that follows may be the message's own, so it is left to the next layer.
        skip(&mut scan, host_and_tag);
        return Some(scan.rest);
    }
    if skip(&mut scan, bsd_time) {
        let _ = skip(&mut scan, host_and_tag) || skip(&mut scan, lone_host);
        return Some(scan.rest);
    }
    (skip(&mut scan, iso_time) && skip(&mut scan, host_and_tag)).then_some(scan.rest)
}

/// Passes what `read` reads, or nothing if it fails.
fn skip(scan: &mut Scan, read: fn(&mut Scan) -> Option<()>) -> bool {
    let mut ahead = *scan;
    read(&mut ahead).map(|()| *scan = ahead).is_some()
}

/// `<134>`, over TCP perhaps behind the length of the line.
fn priority(scan: &mut Scan) -> Option<()> {
    if !scan.digits().is_empty() {
        scan.expect(" ")?;
    }
    scan.expect("<")?;
    scan.number(1, 3)?;
    scan.expect(">")
}

/// `Mar  5 10:00:07`, perhaps with a year before the clock time.
fn bsd_time(scan: &mut Scan) -> Option<()> {
    let name = scan.word()?;
    scan.number(1, 2)?;
    scan.expect(" ")?;
    skip(scan, |year| year.number(4, 4).and_then(|_| year.expect(" ")));
    Civil::default().read_clock(scan)?;
    scan.skip_blanks();
    month::from_name(name).map(drop)
}

/// `2024-03-05T10:00:07+00:00`, or the same with a space.
fn iso_time(scan: &mut Scan) -> Option<()> {
    let first = scan.word().filter(|first| first.as_bytes().get(4) == Some(&b'-'))?;
    time::written(first).or_else(|| time::in_two_parts(first, scan.word()?)).map(drop)
}

/// `web1 nginx[812]:`. The host may be missing, and BusyBox adds `local0.info`.
fn host_and_tag(scan: &mut Scan) -> Option<()> {
    for _ in 0..3 {
        let word = scan.word().filter(|word| !word.starts_with(['[', '"', '{', '-', '#']))?;
        // nginx logs a client on a socket as `unix:`, and an IPv6 address may end in colons.
        if word.ends_with(':') && !word.ends_with("::") && word != "unix:" {
            return Some(());
        }
    }
    None
}

/// The sender's name with no tag, or with one that has no colon, right before the message.
fn lone_host(scan: &mut Scan) -> Option<()> {
    scan.word()?;
    skip(scan, |tag| {
        let is_tag = |byte: u8| byte.is_ascii_alphanumeric() || b"[]_-/".contains(&byte);
        tag.take_while(is_tag).starts_with(char::is_alphabetic).then_some(())?;
        (tag.eat(" ") || tag.eat(":") && is_ipv4_next(*tag)).then_some(())
    });
    (scan.peek() == Some(b'{') || is_address({ *scan }.word()?)).then_some(())
}

/// An IPv6 address may itself begin with letters and a colon.
fn is_ipv4_next(mut scan: Scan) -> bool {
    scan.word().is_some_and(|word| word.contains('.') && is_address(word))
}

/// `time host app process id [data="..."] message`
fn behind_structured_data(mut scan: Scan<'_>) -> Option<&str> {
    scan.words::<5>()?;
    if !scan.eat("-") {
        while scan.eat("[") {
            while scan.until(b']')?.ends_with('\\') {}
        }
    }
    Some(scan.rest)
}
