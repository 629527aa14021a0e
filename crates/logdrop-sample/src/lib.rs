//! Synthetic access logs. The same shape, line count and seed give the same bytes everywhere.
//!
//! Whatever its length, a log covers one month of visits with a daily and a weekly rhythm. Two
//! things are there to be found: an outage on the 13th, and a scanner in the night of the 19th.
//!
//! This is part of the page's download, so it uses no floating point and no formatting machinery.

mod clients;
mod clock;
mod line;
mod random;
mod site;
mod traffic;

use std::io::{self, Read};
use std::str::FromStr;
use traffic::Traffic;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// Common format like NASA's log of July 1995, with its odd lines and its cut-off last line.
    /// All names and addresses are reserved ones.
    Nasa,
    /// Combined format, with referrers and agents. The addresses are random.
    Combined,
    /// Common format in which nearly every host and URL is new: the worst case for memory.
    AllNew,
}

impl FromStr for Shape {
    type Err = &'static str;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        match name {
            "nasa" => Ok(Self::Nasa),
            "combined" => Ok(Self::Combined),
            "new" => Ok(Self::AllNew),
            _ => Err("use nasa, combined or new"),
        }
    }
}

/// A log that is written as it is read.
pub struct Sample {
    shape: Shape,
    traffic: Traffic,
    lines_left: u64,
    text: Vec<u8>,
    /// How much of `text` has been read.
    position: usize,
}

impl Sample {
    pub fn new(shape: Shape, lines: u64, seed: u64) -> Self {
        let traffic = Traffic::new(shape, lines, seed);
        Self { shape, traffic, lines_left: lines, text: Vec::new(), position: 0 }
    }

    fn refill(&mut self) {
        self.text.clear();
        self.position = 0;
        while self.lines_left > 0 && self.text.len() < 1 << 16 {
            self.lines_left -= 1;
            if self.lines_left == 0 && self.shape == Shape::Nasa {
                self.text.extend_from_slice(b"ppp7.orbit.exa");
            } else {
                line::write(&mut self.text, self.shape, &self.traffic.next_request());
            }
        }
    }
}

impl Read for Sample {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.position == self.text.len() {
            self.refill();
        }
        let count = (&self.text[self.position..]).read(buffer)?;
        self.position += count;
        Ok(count)
    }
}
