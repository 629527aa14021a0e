//! Looks a time zone up.

use jiff::Timestamp;
use jiff::tz::TimeZone;
use logdrop_core::Zone;

/// 1900 and 2100, in seconds since 1970. Beyond them the nearest offset holds.
const HISTORY: [i64; 2] = [-2_208_988_800, 4_102_444_800];

pub fn parse(name: &str) -> Result<Zone, String> {
    if name == "logged" {
        return Ok(Zone::AsLogged);
    }
    let zone = TimeZone::get(name).map_err(
        |_| "there is no such time zone. Give UTC, a name such as America/Sao_Paulo, or logged",
    )?;
    let start = Timestamp::from_second(HISTORY[0]).map_err(|error| error.to_string())?;
    let changes = zone.following(start).map(|t| (t.timestamp().as_second(), t.offset().seconds()));
    let first = (HISTORY[0], zone.to_offset(start).seconds());
    let history = [first].into_iter().chain(changes.take_while(|&(from, _)| from < HISTORY[1]));
    Ok(Zone::Offsets(history.collect()))
}
