//! A cursor over a line.

/// Fields are parted by spaces or tabs, any number of them.
pub(crate) const BLANKS: [char; 2] = [' ', '\t'];

pub(crate) fn is_blank(byte: u8) -> bool {
    byte == b' ' || byte == b'\t'
}

#[derive(Clone, Copy)]
pub(crate) struct Scan<'a> {
    /// What has not been read yet.
    pub rest: &'a str,
}

impl<'a> Scan<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { rest: text }
    }

    pub fn is_done(&self) -> bool {
        self.rest.is_empty()
    }

    pub fn peek(&self) -> Option<u8> {
        self.rest.as_bytes().first().copied()
    }

    /// Passes `text` if it comes next.
    #[inline]
    pub fn eat(&mut self, text: &str) -> bool {
        self.expect(text).is_some()
    }

    #[inline]
    pub fn expect(&mut self, text: &str) -> Option<()> {
        self.rest = self.rest.strip_prefix(text)?;
        Some(())
    }

    pub fn take(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.rest = rest;
        taken
    }

    /// `keep` must give one answer for all bytes outside ASCII, so that no character is split.
    #[inline]
    pub fn take_while(&mut self, keep: impl Fn(u8) -> bool) -> &'a str {
        self.take(self.rest.bytes().position(|byte| !keep(byte)).unwrap_or(self.rest.len()))
    }

    /// The text before the next `end`, an ASCII byte, which is passed too.
    pub fn until(&mut self, end: u8) -> Option<&'a str> {
        let taken = self.take(memchr::memchr(end, self.rest.as_bytes())?);
        self.take(1);
        Some(taken)
    }

    pub fn skip_blanks(&mut self) {
        self.take_while(is_blank);
    }

    /// The text up to the next blank. The blanks behind it are passed.
    pub fn word(&mut self) -> Option<&'a str> {
        let word = self.take_while(|byte| !is_blank(byte));
        self.skip_blanks();
        (!word.is_empty()).then_some(word)
    }

    pub fn words<const N: usize>(&mut self) -> Option<[&'a str; N]> {
        let mut words = [""; N];
        for word in &mut words {
            *word = self.word()?;
        }
        Some(words)
    }

    pub fn digits(&mut self) -> &'a str {
        self.take_while(|byte| byte.is_ascii_digit())
    }

    /// A number of `least` to `most` digits, nine at most.
    #[inline]
    pub fn number(&mut self, least: usize, most: usize) -> Option<u32> {
        let length = self.rest.bytes().take(most).take_while(u8::is_ascii_digit).count();
        (length >= least).then(|| {
            self.take(length).bytes().fold(0, |sum, digit| sum * 10 + u32::from(digit - b'0'))
        })
    }

    /// The text between square brackets, and the blanks behind them.
    pub fn bracketed(&mut self) -> Option<&'a str> {
        let mut inner = *self;
        inner.expect("[")?;
        let text = inner.until(b']')?;
        inner.skip_blanks();
        *self = inner;
        Some(text)
    }

    /// The text between double quotes, still escaped, and the blanks behind them. A field that
    /// is cut off runs to the end of the line.
    pub fn quoted(&mut self) -> Option<&'a str> {
        self.expect("\"")?;
        let text = self.take(closing_quote(self.rest.as_bytes()).unwrap_or(self.rest.len()));
        self.eat("\"");
        self.skip_blanks();
        Some(text)
    }

    /// A quoted field that is not cut off.
    pub fn closed_quoted(&mut self) -> Option<&'a str> {
        closing_quote(self.rest.strip_prefix('"')?.as_bytes())?;
        self.quoted()
    }

    /// A quoted field or else a word.
    pub fn field(&mut self) -> Option<&'a str> {
        self.quoted().or_else(|| self.word())
    }

    /// The next word, quoted text, or list of words joined by commas, as it stands.
    pub fn group(&mut self) -> Option<&'a str> {
        let start = self.rest;
        let mut word = self.field()?;
        while (word.ends_with(',') || self.peek() == Some(b',')) && !self.rest.starts_with("- -") {
            let Some(next) = self.word() else { break };
            word = next;
        }
        Some(start[..start.len() - self.rest.len()].trim_end_matches(BLANKS))
    }

    pub fn skip_fields(&mut self, count: usize) -> Option<()> {
        (0..count).try_for_each(|_| self.field().map(drop))
    }
}

/// Whether an odd number of backslashes stands before `index`.
pub(crate) fn is_escaped(text: &[u8], index: usize) -> bool {
    text[..index].iter().rev().take_while(|&&byte| byte == b'\\').count() % 2 == 1
}

/// Not every server escapes quotes, so a quote closes its field only where the rest of the line
/// makes sense as further fields.
pub(crate) fn closing_quote(text: &[u8]) -> Option<usize> {
    memchr::memchr_iter(b'"', text).find(|&index| {
        let after = &text[index + 1..];
        if is_escaped(text, index) {
            // A field that ends in a bare backslash, with another behind it.
            return matches!(after, [b' ', b'"', next, ..] if !is_blank(*next));
        }
        match after.first() {
            None => true,
            Some(&next) if is_blank(next) => memchr::memchr(b'"', after)
                .is_none_or(|quote| b" \t=:[({".contains(&after[quote - 1])),
            Some(_) => false,
        }
    })
}
