//! Spreads a number of lines over a month of 31 days that begins on a Saturday.

use crate::random::Random;
use std::ops::Range;

pub const HOUR: u64 = 3600;
pub const DAY: u64 = 24 * HOUR;

/// The seconds of the month in which the server was down.
pub const OUTAGE: Range<u64> = 12 * DAY + 9 * HOUR..12 * DAY + 22 * HOUR;

const HOURLY: [u64; 24] = [
    52, 44, 38, 32, 28, 27, 31, 46, 70, 84, 92, 98, 104, 103, 104, 103, 99, 82, 68, 61, 60, 61, 60,
    57,
];
const DAILY: [u64; 7] = [58, 54, 96, 100, 104, 102, 90];

pub struct Clock {
    lines: u64,
    /// The share of the traffic that each hour carries.
    weights: Vec<u64>,
    total: u64,
    hour: usize,
    /// The sum of the weights before `hour`.
    passed: u64,
}

impl Clock {
    pub fn new(lines: u64, random: &mut Random) -> Self {
        let mut weights = Vec::new();
        for day in 0..31 {
            let busy = DAILY[day % 7] * (90 + random.below(20));
            for hourly in HOURLY {
                let is_down = OUTAGE.contains(&(weights.len() as u64 * HOUR));
                let weight = busy * hourly * (90 + random.below(20));
                weights.push(if is_down { 0 } else { weight });
            }
        }
        Self { lines, total: weights.iter().sum(), weights, hour: 0, passed: 0 }
    }

    /// The second of the month in which a line falls. Lines must be asked for in order.
    pub fn second_of(&mut self, line: u64) -> u64 {
        let reached = (u128::from(self.total) * u128::from(line) / u128::from(self.lines)) as u64;
        while self.passed + self.weights[self.hour] <= reached {
            self.passed += self.weights[self.hour];
            self.hour += 1;
        }
        self.hour as u64 * HOUR + (reached - self.passed) * HOUR / self.weights[self.hour]
    }
}
