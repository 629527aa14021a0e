//! What stands before the time: `host ident user`, perhaps with a virtual host and a list of
//! forwarded addresses, and a user name that may be empty or hold spaces.

use crate::Request;
use crate::address::{clean_host, has_server_port, is_address, is_name};
use crate::field::text;
use crate::scan::{BLANKS, Scan};

pub(super) fn read<'a>(head: &'a str, request: &mut Request<'a>) {
    let head = head.trim_matches(BLANKS);
    let (hosts, names) = head.split_at(ident_start(head));
    let mut names = Scan::new(names);
    request.ident = names.word().and_then(text);
    // Apache writes an empty user name as two quotes.
    request.user = text(names.rest).filter(|&user| user != "\"\"");
    read_hosts(hosts, request);
}

fn unwrapped(group: &str) -> &str {
    group.trim_matches(['"', '(', ')'])
}

/// The ident is nearly always a dash, which is what tells the hosts from the user.
fn ident_start(head: &str) -> usize {
    let mut scan = Scan::new(head);
    let at = |scan: &Scan| head.len() - scan.rest.len();
    let first = scan.group();
    let after_first = at(&scan);
    if first == Some("-") && !scan.rest.contains(BLANKS) {
        // No client at all, only the ident and the user.
        return 0;
    }
    if scan.rest.split_ascii_whitespace().nth(2).is_none() {
        // Two words follow the host, or fewer. A site and a client may stand before a lone dash.
        let mut ahead = scan;
        let lacks_user = first.is_some_and(|first| !is_address(first))
            && ahead.word().is_some_and(is_address)
            && ahead.rest == "-";
        return if lacks_user { at(&ahead) } else { after_first };
    }
    let (mut dash, mut after_addresses) = (None, after_first);
    loop {
        let start = at(&scan);
        let Some(next) = scan.group() else { break };
        if next == "-" && !scan.is_done() {
            dash = Some(start);
        } else if is_address(unwrapped(next)) {
            after_addresses = at(&scan);
        } else if dash.is_some() && unwrapped(next) != "-" && !scan.rest.starts_with("- -") {
            break;
        }
    }
    dash.unwrap_or(after_addresses)
}

/// The client is the first address or list. Where there are only names, it is the last of them.
fn read_hosts<'a>(hosts: &'a str, request: &mut Request<'a>) {
    let mut scan = Scan::new(hosts);
    let (mut before, mut is_first) = (None::<&str>, true);
    while let Some(current) = scan.group().map(unwrapped) {
        let mut ahead = scan;
        let next = ahead.group().map(unwrapped);
        let is_list = current.contains(',') && (next.is_none() || is_address_or_list(current));
        let is_client = is_list || is_address(current) && !is_site_address(current, next);
        if !is_client && next.is_some() {
            // Of several words, such as an unknown prefix, only a dotted name is taken for a site.
            let is_site = is_name(current) && (is_first || current.contains('.'));
            before = (is_site || is_address(current))
                .then_some(current)
                .or(before.filter(|site| site.contains('.')));
            is_first = false;
            continue;
        }
        request.host = clean_host(current);
        let site_behind = next.filter(|&site| is_name(site));
        request.vhost = before.or(site_behind).and_then(clean_host);
        let proxy_list = std::iter::once(next)
            .chain([ahead.group().map(unwrapped)])
            .flatten()
            .find(|&group| is_address_or_list(group));
        request.forwarded_for = match proxy_list {
            _ if is_list => Some(current),
            // A bare address behind another is the proxy, and the first was forwarded by it.
            Some(proxy) if !proxy.contains(',') && !scan.rest.contains(['"', '(', '[']) => {
                Some(current)
            }
            list => list.map(|list| list.trim_matches(['[', ']'])),
        };
        return;
    }
}

fn is_address_or_list(group: &str) -> bool {
    group.split(',').any(is_address)
}

/// A server with no name logs its own address and port as the virtual host.
fn is_site_address(field: &str, next: Option<&str>) -> bool {
    let has_port = |field: &str| clean_host(field).is_some_and(|host| !field.ends_with(host));
    has_port(field)
        && !field.contains('%')
        && next.is_some_and(|next| is_address(next) && (has_server_port(field) || !has_port(next)))
}
