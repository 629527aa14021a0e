//! Columns read as ids of a dictionary: all that one can group by.

use super::{Memo, Numbers};
use crate::table::TextField;
use crate::{Dictionary, Span};
use std::borrow::Cow;
use std::sync::Arc;

type Derive = Box<dyn Fn(&str) -> Option<Cow<str>> + Send + Sync>;

enum Source {
    Stored(TextField),
    FileName,
    Derived(Arc<Keys>, Derive, Memo),
    /// The first that is not null.
    Either([(Arc<Keys>, Memo); 2]),
    /// Numbers within a few million of 0, each with a name.
    Named(Numbers, fn(i64) -> String, Memo),
}

pub struct Keys {
    dictionary: Arc<Dictionary>,
    source: Source,
}

impl Keys {
    pub(super) fn stored(field: TextField, dictionary: Arc<Dictionary>) -> Arc<Self> {
        Arc::new(Self { dictionary, source: Source::Stored(field) })
    }

    pub(super) fn file_names(dictionary: Arc<Dictionary>) -> Arc<Self> {
        Arc::new(Self { dictionary, source: Source::FileName })
    }

    pub(super) fn named(numbers: Numbers, name: fn(i64) -> String) -> Arc<Self> {
        Self::computed(Source::Named(numbers, name, Memo::default()))
    }

    pub(super) fn either(first: Arc<Self>, second: Arc<Self>) -> Arc<Self> {
        Self::computed(Source::Either([first, second].map(|keys| (keys, Memo::default()))))
    }

    /// A column worked out from this one, once for each distinct text. Null stays null.
    pub fn derive(
        self: &Arc<Self>,
        derive: impl Fn(&str) -> Option<Cow<str>> + Send + Sync + 'static,
    ) -> Arc<Self> {
        Self::computed(Source::Derived(self.clone(), Box::new(derive), Memo::default()))
    }

    fn computed(source: Source) -> Arc<Self> {
        Arc::new(Self { dictionary: Arc::default(), source })
    }

    /// That of a derived column grows as rows are read, so size arrays by the ids themselves.
    pub fn dictionary(&self) -> &Dictionary {
        &self.dictionary
    }

    #[inline]
    pub fn text(&self, id: u32) -> Option<&str> {
        self.dictionary.get(id)
    }

    /// An id for each row, with [`Dictionary::NULL`] for null.
    pub fn ids(&self, span: Span) -> Vec<u32> {
        match &self.source {
            Source::Stored(field) => span.part.segment.text(*field).ids(span.rows),
            Source::FileName => vec![span.part.name; span.len()],
            Source::Derived(parent, derive, memo) => self.translate(span, parent, memo, derive),
            Source::Either(sources) => {
                let [mut first, second] = sources.each_ref().map(|(parent, memo)| {
                    self.translate(span, parent, memo, &|text| Some(text.into()))
                });
                for (id, other) in first.iter_mut().zip(second) {
                    *id = if *id == Dictionary::NULL { other } else { *id };
                }
                first
            }
            Source::Named(numbers, name, memo) => {
                let mut ids: Vec<u32> = numbers.read(span).into_iter().map(fold_sign).collect();
                memo.answer(&mut ids, &|id| match id {
                    Dictionary::NULL => id,
                    _ => self.dictionary.intern(&name(unfold_sign(id))),
                });
                ids
            }
        }
    }

    fn translate(
        &self,
        span: Span,
        parent: &Self,
        memo: &Memo,
        derive: &dyn Fn(&str) -> Option<Cow<str>>,
    ) -> Vec<u32> {
        let mut ids = parent.ids(span);
        memo.answer(&mut ids, &|id| {
            let derived = parent.text(id).and_then(derive);
            derived.map_or(Dictionary::NULL, |text| self.dictionary.intern(&text))
        });
        ids
    }
}

/// Null, 0, -1, 1, -2 and so on become 0, 1, 2, 3, 4.
fn fold_sign(number: i64) -> u32 {
    let folded = ((number as i32) << 1 ^ (number as i32) >> 31) as u32 + 1;
    if number == Numbers::NULL { Dictionary::NULL } else { folded }
}

fn unfold_sign(id: u32) -> i64 {
    let folded = i64::from(id - 1);
    folded >> 1 ^ -(folded & 1)
}
