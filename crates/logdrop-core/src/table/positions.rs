//! Finds the values that lie in a range, or those that do not.

use std::ops::RangeInclusive;

/// Values that are passed over at once when none of them is wanted.
const GROUP: usize = 32;

/// For the rows of one segment, whose positions fit a `u16`.
#[inline(never)]
pub(crate) fn positions<T: Copy + Ord>(
    values: &[T],
    range: RangeInclusive<T>,
    negated: bool,
) -> Vec<u16> {
    let (least, most) = range.into_inner();
    let is_wanted = |&value: &T| ((least <= value) & (value <= most)) != negated;
    let mut found = Vec::new();
    let mut add = |start: usize, group: &[T]| {
        // Every position is written and only a wanted one moves on: there is nothing to predict.
        let (mut wanted, mut count) = ([0; GROUP], 0);
        for (at, value) in (start..).zip(group) {
            wanted[count % GROUP] = at as u16;
            count += usize::from(is_wanted(value));
        }
        let length = found.len() + count;
        found.extend_from_slice(&wanted);
        found.truncate(length);
    };
    let (groups, rest) = values.as_chunks::<GROUP>();
    for (at, group) in groups.iter().enumerate() {
        if group.iter().fold(false, |any, value| any | is_wanted(value)) {
            add(at * GROUP, group);
        }
    }
    add(groups.len() * GROUP, rest);
    found
}
