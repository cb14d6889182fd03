//! Letters, digits and lower case by the pack's own tables. The standard library's follow the compiler's
//! Unicode version, so they could disagree with the WASM build's.

use crate::unicode_tables::{CASE_IGNORABLE, CASED, LOWER, WORD};

/// A table lists the code points at which membership flips, starting outside.
fn contains(table: &[u32], character: char) -> bool {
    table.partition_point(|&start| start <= character as u32) % 2 == 1
}

pub fn is_word_character(character: char) -> bool {
    if character.is_ascii() { character.is_ascii_alphanumeric() } else { contains(WORD, character) }
}

fn starts_with_cased(mut characters: impl Iterator<Item = char>) -> bool {
    characters
        .find(|&character| !contains(CASE_IGNORABLE, character))
        .is_some_and(|character| contains(CASED, character))
}

fn simple_lower(character: char) -> char {
    let code = character as i32;
    let runs = LOWER.as_chunks::<4>().0;
    match runs[..runs.partition_point(|run| run[0] <= code)].last() {
        Some(&[first, last, step, offset]) if code <= last && (code - first) % step == 0 => {
            char::from_u32((code + offset) as u32).unwrap_or(character)
        }
        _ => character,
    }
}

/// Unicode's full lower-casing, without a locale.
pub fn push_lower(word: &str, lower: &mut String) {
    for (at, character) in word.char_indices() {
        match character {
            _ if character.is_ascii() => lower.push(character.to_ascii_lowercase()),
            'İ' => lower.push_str("i\u{307}"),
            'Σ' if starts_with_cased(word[..at].chars().rev())
                && !starts_with_cased(word[at..].chars().skip(1)) =>
            {
                lower.push('ς')
            }
            _ => lower.push(simple_lower(character)),
        }
    }
}
