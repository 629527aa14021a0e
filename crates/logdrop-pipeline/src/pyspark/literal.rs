//! Whatever the user typed, and any file name, stays text in the program.

/// Anything invisible is escaped, so that the program reads as it runs.
fn is_plain(character: char) -> bool {
    matches!(character, ' '..='~') || character.is_alphanumeric()
}

pub fn string(text: &str) -> String {
    let quote = quote_for(text);
    let mut literal = String::from(quote);
    for character in text.chars() {
        match character {
            '\t' => literal.push_str("\\t"),
            _ if character == '\\' || character == quote => literal.extend(['\\', character]),
            _ if is_plain(character) => literal.push(character),
            '\0'..='\u{ffff}' => literal.push_str(&format!("\\u{:04x}", u32::from(character))),
            _ => literal.push_str(&format!("\\U{:08x}", u32::from(character))),
        }
    }
    literal.push(quote);
    literal
}

/// A raw string where one can hold the text.
pub fn pattern(text: &str) -> String {
    let quote = quote_for(text);
    if text.chars().all(is_plain) && !text.contains(quote) && !text.ends_with('\\') {
        format!("r{quote}{text}{quote}")
    } else {
        string(text)
    }
}

fn quote_for(text: &str) -> char {
    if text.contains('"') && !text.contains('\'') { '\'' } else { '"' }
}

/// Hadoop reads a path as a list of globs, with commas between them outside braces.
pub fn hadoop_path(path: &str) -> String {
    let mut escaped = String::new();
    for character in path.chars() {
        match character {
            '\\' if cfg!(windows) => escaped.push('/'),
            ',' => escaped.push_str(r"{\,}"),
            '\\' | '*' | '?' | '[' | ']' | '{' | '}' => escaped.extend(['\\', character]),
            _ => escaped.push(character),
        }
    }
    escaped
}
