//! Turns one field's texts into ids, a row or a run of regular lines at a time.

use super::Dictionary;
use super::recent::Recent;
use super::short::Short;
use super::sparse::Sparse;
use logdrop_format::fast::{Line, Place};

/// One field of regular lines that follow each other.
pub(super) struct Fields<'a, F> {
    pub dictionary: &'a Dictionary,
    /// The row of the first line.
    pub row: usize,
    pub text: &'a str,
    pub lines: &'a [Line],
    pub place: F,
}

#[derive(Default)]
pub(super) struct TextColumn {
    pub ids: Sparse<u32, 0>,
    pub is_dropped: bool,
    recent: Recent,
}

impl TextColumn {
    #[inline(never)]
    pub fn push(&mut self, dictionary: &Dictionary, row: usize, text: &str) {
        if !self.is_dropped {
            self.ids.set(row, self.recent.intern(dictionary, text));
        }
    }

    /// For a field with many values, most of which fit `short`.
    #[inline(always)]
    pub fn push_short<const WORDS: usize>(
        &mut self,
        short: &mut Short<WORDS>,
        Fields { dictionary, row, text, lines, place }: Fields<impl Fn(&Line) -> Place + Clone>,
    ) {
        if !self.is_dropped {
            let ids = self.ids.add_rows(row, lines.len());
            let intern_long = |place| self.recent.intern_place(dictionary, text, place);
            short.intern_all(dictionary, text, lines.iter().map(place), ids, intern_long);
        }
    }

    /// For a field of a few bytes that seldom changes from line to line.
    #[inline(always)]
    pub fn push_repeating(
        &mut self,
        Fields { dictionary, row, text, lines, place }: Fields<impl Fn(&Line) -> Place>,
    ) {
        if !self.is_dropped {
            let (mut last_word, mut last_id) = (0, Dictionary::NULL);
            let ids = self.ids.add_rows(row, lines.len());
            for (id, place) in ids.iter_mut().zip(lines.iter().map(place)) {
                let word = place.word(text);
                if word != Some(last_word) {
                    last_word = word.unwrap_or(0);
                    last_id = self.recent.intern_place(dictionary, text, place);
                }
                *id = last_id;
            }
        }
    }

    /// For a field of any length, which a log may lack.
    #[inline(always)]
    pub fn push_any(
        &mut self,
        Fields { dictionary, row, text, lines, place }: Fields<impl Fn(&Line) -> Place>,
    ) {
        if !self.is_dropped && lines.iter().any(|line| place(line).len > 0) {
            for (id, line) in self.ids.add_rows(row, lines.len()).iter_mut().zip(lines) {
                *id = self.recent.intern_place(dictionary, text, place(line));
            }
        }
    }
}
