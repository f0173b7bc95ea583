//! What a session with another system puts around a polynomial: prompts and labels before it, and a type after it.

use super::characters::{continues_name, is_blank, is_line_break, is_natural, is_space, may_have_lines, starts_name};
use super::names::Names;

/// What Mathematica, IPython, Maxima, PARI/GP and Singular print before a result. Macaulay2's `o3 =` is a label.
///
/// In a prompt, `#` stands for a number and a blank for any blanks. The first prompt that fits counts.
const OUTPUT_PROMPTS: [&str; 7] =
    ["Out[#] =", "Out[#] //InputForm =", "Out[#] //TeXForm =", "Out[#] :", "(%o#)", "%# =", "_[#] ="];

/// What those systems and other shells print before a command.
const INPUT_PROMPTS: [&str; 13] =
    ["In [#] :=", "In [#] :", "(%i#)", "(#:#) gp >", "gp >", "?", "i# :", "sage:", "julia>", "gap>", ">>>", ">>", ">"];

/// A quick test that spares most texts the search. Each prompt and each label has one of these signs.
pub(super) fn may_have_prompt(text: &str) -> bool {
    ['=', ':', '>', '?', '%', '≔'].into_iter().any(|sign| text.contains(sign))
}

/// The text after the prompt for a command that it begins with, if any.
pub(super) fn strip_input_prompt(text: &str) -> Option<&str> {
    INPUT_PROMPTS.iter().find_map(|prompt| strip_pattern(text, prompt))
}

/// The text after the prompt for a result or the label that it begins with, if any.
pub(super) fn strip_output_prompt<'a>(text: &'a str, names: &Names) -> Option<&'a str> {
    OUTPUT_PROMPTS.iter().find_map(|prompt| strip_pattern(text, prompt)).or_else(|| strip_label(text, names))
}

fn strip_pattern<'a>(text: &'a str, pattern: &str) -> Option<&'a str> {
    pattern.chars().try_fold(text, |rest, expected| match expected {
        ' ' => Some(rest.trim_start_matches(is_blank)),
        '#' => Some(rest.trim_start_matches(|digit: char| digit.is_ascii_digit())).filter(|end| end.len() < rest.len()),
        _ => rest.strip_prefix(expected),
    })
}

/// Strips `f =`, `f :=`, `f:`, `f(x, y) =` and the like. With a variable on the left it is an equation, and stays.
fn strip_label<'a>(text: &'a str, names: &Names) -> Option<&'a str> {
    let (label, mut rest) = split_name(text.strip_prefix("poly ").unwrap_or(text))?;
    if let Some((index, after)) = rest.strip_prefix('{').and_then(|index| index.split_once('}')) {
        rest = (label.ends_with('_') && index.chars().all(continues_name)).then_some(after)?;
    }
    rest = rest.trim_start_matches(is_blank);
    if let Some(arguments) = rest.strip_prefix("\\left").unwrap_or(rest).strip_prefix(['(', '[']) {
        let (arguments, after) = arguments.split_once([')', ']'])?;
        let is_name =
            |argument: &str| split_name(argument.trim_matches(is_blank)).is_some_and(|name| name.1.is_empty());
        let arguments = arguments.strip_suffix("\\right").unwrap_or(arguments);
        rest = arguments.split(',').all(is_name).then_some(after)?;
    }
    rest = rest.trim_start_matches(|character| is_blank(character) || character == '&');
    let rest = [":=", "=", ":", "≔"].iter().find_map(|sign| rest.strip_prefix(sign))?;
    // `x2 = y` may be an equation that has lost its `^`.
    let stem = label.trim_end_matches(|character: char| character.is_ascii_digit() || character == '_');
    (!names.may_spell(label) && !names.may_spell(stem) && !names.has_indexed(stem)).then_some(rest)
}

fn split_name(text: &str) -> Option<(&str, &str)> {
    text.starts_with(starts_name).then(|| text.split_at(text.find(|next| !continues_name(next)).unwrap_or(text.len())))
}

/// The text without a last line such as Macaulay2's `o3 : R`, and without the `:` or `$` that ends a silent statement.
pub(super) fn strip_ending(text: &str) -> &str {
    let trimmed = text.trim_end_matches(is_space);
    let is_type = |line: &str| {
        let Some((label, name)) = line.trim_start_matches(is_blank).split_once(" : ") else { return false };
        label.strip_prefix('o').is_some_and(is_natural) && name.chars().all(continues_name)
    };
    match may_have_lines(trimmed).then(|| trimmed.rsplit_once(is_line_break)).flatten() {
        Some((before, last)) if is_type(last) => before,
        _ => trimmed.strip_suffix([':', '$']).unwrap_or(text),
    }
}
