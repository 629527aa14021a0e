//! What must hold of any parsed line.

use logdrop_format::Parsed;

/// The years 1 to 9999.
const TIMES: std::ops::Range<i64> = -62_135_596_800_000..253_402_300_800_000;

pub fn check(parsed: &Parsed) {
    let Parsed::Request(request) = parsed else { return };
    assert!(TIMES.contains(&request.time) && request.offset_minutes.abs() < 24 * 60);
    assert!(request.status.is_none_or(|status| status < 1000));
    for number in [request.bytes, request.duration_us].into_iter().flatten() {
        assert!(i64::try_from(number).is_ok());
    }
    let texts = [
        request.host,
        request.ident,
        request.user,
        request.method,
        request.url,
        request.protocol,
        request.referrer,
        request.agent,
        request.vhost,
        request.forwarded_for,
        request.cache,
        request.mime,
        request.tls,
    ];
    assert!(!texts.contains(&Some("")) && !texts.contains(&Some("-")), "{request:?}");
}
