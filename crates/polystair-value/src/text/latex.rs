//! The vocabulary of LaTeX.

use super::characters::is_space;

/// What a command stands for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Command {
    /// Spacing and the sizes of brackets.
    Nothing,
    /// An operator or a bracket.
    Sign(char),
    /// `\frac{a}{b}`.
    Fraction,
    /// `{a \over b}`.
    Over,
    Modulo,
    /// A name in another font, as in `\mathrm{x}`.
    Font,
    /// A Greek letter.
    Letter,
}

/// Each opening of a formula, with its closing.
const DELIMITERS: [(&str, &str); 10] = [
    ("$$", "$$"),
    ("$", "$"),
    ("\\(", "\\)"),
    ("\\[", "\\]"),
    ("\\begin{equation}", "\\end{equation}"),
    ("\\begin{equation*}", "\\end{equation*}"),
    ("\\begin{align}", "\\end{align}"),
    ("\\begin{align*}", "\\end{align*}"),
    ("\\begin{multline}", "\\end{multline}"),
    ("\\begin{multline*}", "\\end{multline*}"),
];

/// In the order of Unicode, from α on.
const GREEK: [&str; 25] = [
    "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa", "lambda", "mu", "nu", "xi",
    "omicron", "pi", "rho", "varsigma", "sigma", "tau", "upsilon", "phi", "chi", "psi", "omega",
];

/// The formula between a pair of delimiters that make up the whole text, without the punctuation of its sentence.
pub(super) fn strip_delimiters(text: &str) -> Option<&str> {
    fn unpunctuated(text: &str) -> &str {
        let trimmed = text.trim_end_matches(is_space);
        trimmed.strip_suffix(['.', ',']).filter(|before| !before.ends_with('\\')).unwrap_or(trimmed)
    }
    if !text.starts_with(['$', '\\']) {
        return None;
    }
    let strip = |(opening, closing): &(&str, &str)| unpunctuated(text).strip_prefix(opening)?.strip_suffix(closing);
    // Magma's `$.1` is a variable.
    DELIMITERS.iter().find_map(strip).filter(|formula| !formula.starts_with('.')).map(unpunctuated)
}

/// Whether a text has a command. `\ ` and `\\` do not count, since PARI/GP divides and comments with them.
pub(super) fn has_command(text: &str) -> bool {
    let mut names = text.match_indices('\\').filter_map(|(at, _)| Some(split_command(&text[at..])?.0));
    names.any(|name| !matches!(name, " " | "\\") && meaning(name).is_some())
}

/// The name of the command that a text begins with, and the text after it.
pub(super) fn split_command(text: &str) -> Option<(&str, &str)> {
    let name = text.strip_prefix('\\')?;
    let letters = name.bytes().take_while(u8::is_ascii_alphabetic).count();
    Some(name.split_at(letters.max(name.chars().next()?.len_utf8())))
}

pub(super) fn meaning(name: &str) -> Option<Command> {
    Some(match name {
        "," | ":" | ";" | "!" | " " | "\\" | "quad" | "qquad" | "displaystyle" | "textstyle" | "nonumber" | "notag" => {
            Command::Nothing
        }
        "left" | "right" | "big" | "Big" | "bigg" | "Bigg" => Command::Nothing,
        "bigl" | "bigr" | "Bigl" | "Bigr" | "biggl" | "biggr" | "Biggl" | "Biggr" => Command::Nothing,
        "cdot" | "times" | "ast" => Command::Sign('*'),
        "div" => Command::Sign('/'),
        "{" | "lbrace" => Command::Sign('('),
        "}" | "rbrace" => Command::Sign(')'),
        "lbrack" => Command::Sign('['),
        "rbrack" => Command::Sign(']'),
        "frac" | "dfrac" | "tfrac" | "cfrac" => Command::Fraction,
        "over" => Command::Over,
        "mod" | "bmod" | "pmod" => Command::Modulo,
        "mathrm" | "mathit" | "mathcal" | "mathsf" | "mathtt" | "text" | "textit" | "operatorname" => Command::Font,
        _ => return greek_letter(name).map(|_| Command::Letter),
    })
}

/// The letter that a command such as `alpha`, `varphi` or `Delta` prints.
pub(super) fn greek_letter(name: &str) -> Option<char> {
    let name = name.strip_prefix("var").unwrap_or(name);
    let place = GREEK.iter().position(|letter| letter.eq_ignore_ascii_case(name))?;
    let first = if name.starts_with(char::is_uppercase) { 'Α' } else { 'α' };
    char::from_u32(first as u32 + place as u32)
}
