//! The parts of Python that the generated programs use, done as Python does them.

pub mod number;
pub mod pattern;
pub mod split;

/// `str.isspace`, which is wider than Unicode's whitespace by four control characters.
#[inline]
pub fn is_space(character: char) -> bool {
    character.is_whitespace() || ('\x1c'..='\x1f').contains(&character)
}
