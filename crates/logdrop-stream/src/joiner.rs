//! Holds back a half-written line until its end arrives.

use logdrop_input::MAX_LINE;
use memchr::memrchr2;

#[derive(Default)]
pub struct Joiner {
    /// Holds no line end, and at most one byte more than a line may.
    unfinished: Vec<u8>,
    /// The last line ended in a CR, so an LF that comes next belongs to it.
    is_after_cr: bool,
}

impl Joiner {
    /// Appends to `lines` those that `bytes` complete.
    pub fn push(&mut self, mut bytes: &[u8], lines: &mut Vec<u8>) {
        let Some(&last) = bytes.last() else { return };
        if std::mem::replace(&mut self.is_after_cr, last == b'\r') {
            bytes = bytes.strip_prefix(b"\n").unwrap_or(bytes);
        }
        if self.unfinished.is_empty() {
            // A writer that keeps its place in a truncated file leaves NULs before it.
            bytes = &bytes[bytes.iter().take_while(|&&byte| byte == 0).count()..];
        }
        let (whole, rest) = bytes.split_at(memrchr2(b'\n', b'\r', bytes).map_or(0, |end| end + 1));
        if !whole.is_empty() {
            lines.append(&mut self.unfinished);
            lines.extend_from_slice(whole);
        }
        let room = MAX_LINE + 1 - self.unfinished.len();
        self.unfinished.extend_from_slice(&rest[..rest.len().min(room)]);
    }

    pub fn is_inside_line(&self) -> bool {
        !self.unfinished.is_empty()
    }

    /// Takes what is held as a line, because no more of it will come.
    pub fn finish(&mut self, lines: &mut Vec<u8>) {
        if self.is_inside_line() {
            self.push(b"\n", lines);
        }
        self.is_after_cr = false;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use logdrop_input::text;

    fn joined(bytes: &[u8], piece: usize) -> Vec<String> {
        let (mut joiner, mut all) = (Joiner::default(), Vec::new());
        let mut take = |lines: &[u8]| {
            all.extend(text::lines(str::from_utf8(lines).unwrap()).map(String::from));
        };
        for piece in bytes.chunks(piece) {
            let mut lines = Vec::new();
            joiner.push(piece, &mut lines);
            take(&lines);
        }
        let mut last = Vec::new();
        joiner.finish(&mut last);
        take(&last);
        all
    }

    #[test]
    fn pieces_of_any_size_give_the_same_lines() {
        for piece in 1..20 {
            let lines = joined("\0\0ação\r\nb\rc\n\r\nlast".as_bytes(), piece);
            assert_eq!(lines, ["ação", "b", "c", "", "last"], "pieces of {piece}");
        }
    }

    #[test]
    fn an_endless_line_is_cut_but_stays_too_long() {
        let lines = joined(&[&vec![b'x'; 5 * MAX_LINE][..], b"\nnext\n"].concat(), 4096);
        assert_eq!((lines[0].len(), &*lines[1]), (MAX_LINE + 1, "next"));
    }
}
