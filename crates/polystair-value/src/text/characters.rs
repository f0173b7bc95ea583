//! The kinds of characters, however they were typed.

/// The decimal digits in a token, most significant first.
pub(crate) fn digits(token: &str) -> impl Iterator<Item = u32> {
    token.chars().filter_map(|character| narrow(character).to_digit(10).or_else(|| superscript_digit(character)))
}

/// The number in a token, if it has digits and fits a word.
pub(super) fn small_integer(token: &str) -> Option<u64> {
    digits(token).next()?;
    digits(token).try_fold(0_u64, |number, digit| number.checked_mul(10)?.checked_add(digit.into()))
}

/// The ASCII twin of a full-width character, and any other as it is.
pub(super) fn narrow(character: char) -> char {
    match character {
        '！'..='～' => char::from((character as u32 - '！' as u32) as u8 + b'!'),
        _ => character,
    }
}

pub(super) fn superscript_digit(character: char) -> Option<u32> {
    ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'].iter().position(|&digit| digit == character).map(|n| n as u32)
}

pub(super) fn starts_name(character: char) -> bool {
    // Unicode counts the circumflex that some keyboards type for `^` as a letter.
    character == '_' || character.is_alphabetic() && character != 'ˆ'
}

pub(super) fn continues_name(character: char) -> bool {
    starts_name(character) || matches!(narrow(character), '0'..='9' | '₀'..='₉')
}

pub(super) fn is_minus(character: char) -> bool {
    matches!(narrow(character), '-' | '−' | '–' | '‐' | '‑' | '‒' | '﹣')
}

/// Whether a word is one or more ASCII digits.
pub(super) fn is_natural(word: &str) -> bool {
    !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit())
}

pub(super) fn is_space(character: char) -> bool {
    character.is_whitespace() || is_invisible(character)
}

/// A space within a line.
pub(super) fn is_blank(character: char) -> bool {
    is_space(character) && !is_line_break(character)
}

/// The marks without width that come with pasted text, and the mark that ends a DOS file.
pub(super) fn is_invisible(character: char) -> bool {
    matches!(character, '\u{1a}' | '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}')
}

/// A quick test that spares most long texts a search, character by character, for their lines.
pub(super) fn may_have_lines(text: &str) -> bool {
    !text.is_ascii() || text.contains('\n') || text.contains('\r')
}

pub(super) fn is_line_break(character: char) -> bool {
    matches!(character, '\n' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}')
}
