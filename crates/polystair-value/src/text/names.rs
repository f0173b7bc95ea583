//! The names of variables and constants, and how a word splits into them.

use std::collections::{BTreeSet, HashMap};
use std::sync::Arc;

use polystair_core::internal::check_limit;
use polystair_core::internal::memory::{self, reserve};
use polystair_core::limits::{MAX_NAME_LEN, MAX_VARS};
use polystair_core::{Error, Result};

use super::characters::{continues_name, is_natural, narrow, starts_name};
use super::{Fault, Parsed, allocated, latex, quoted};

#[derive(Clone, Copy)]
pub(super) enum Symbol {
    Variable(usize),
    Constant(usize),
}

#[derive(Default)]
pub(crate) struct Names {
    variables: Vec<Arc<str>>,
    /// By their [`plain`] names.
    symbols: HashMap<Box<str>, Symbol>,
    /// The lengths of those, in bytes.
    lengths: BTreeSet<usize>,
}

impl Names {
    pub(crate) fn new(variables: &mut dyn ExactSizeIterator<Item = Arc<str>>) -> Result<Self> {
        check_limit("variables", variables.len(), MAX_VARS)?;
        let mut names = Self { variables: reserve(variables.len())?, ..Self::default() };
        for (index, name) in variables.enumerate() {
            names.insert(&name, Symbol::Variable(index))?;
            names.variables.push(name);
        }
        Ok(names)
    }

    pub(crate) fn try_clone(&self) -> Result<Self> {
        let mut copy = Self { variables: memory::collect(self.variables.iter().cloned())?, ..Self::default() };
        self.symbols.iter().try_for_each(|(name, &symbol)| copy.insert(name, symbol))?;
        Ok(copy)
    }

    /// Names the next constant.
    pub(crate) fn push_constant(&mut self, name: &str) -> Result<()> {
        self.insert(name, Symbol::Constant(self.symbols.len() - self.variables.len()))
    }

    fn insert(&mut self, name: &str, symbol: Symbol) -> Result<()> {
        check_name(name)?;
        let key = plain(name);
        self.lengths.insert(key.len());
        memory::reserve_entries(&mut self.symbols, 1)?;
        match self.symbols.insert(key.into(), symbol) {
            Some(_) => Err(Error::InvalidName { name: name.into(), reason: "is given twice" }),
            None => Ok(()),
        }
    }

    pub(crate) fn variables(&self) -> &[Arc<str>] {
        &self.variables
    }

    pub(crate) fn index_of(&self, name: &str) -> Result<usize> {
        match self.get(name) {
            Some(Symbol::Variable(index)) => Ok(index),
            _ => Err(Error::InvalidName { name: name.into(), reason: "belongs to no variable" }),
        }
    }

    pub(crate) fn check_same(&self, other: &Self) -> Result<()> {
        let (left, right) = (&self.variables, &other.variables);
        if left.len() != right.len() {
            return Err(Error::VariableMismatch { left: left.len(), right: right.len() });
        }
        (0..left.len()).find(|&variable| left[variable] != right[variable]).map_or(Ok(()), |variable| {
            Err(Error::NameMismatch { variable, left: left[variable][..].into(), right: right[variable][..].into() })
        })
    }

    pub(super) fn get(&self, word: &str) -> Option<Symbol> {
        if word.is_ascii() {
            return self.symbols.get(word).copied();
        }
        word.chars().nth(MAX_NAME_LEN).is_none().then(|| self.symbols.get(&*plain(word)).copied())?
    }

    /// Whether a word is a name or several, or ambiguous.
    pub(super) fn may_spell(&self, word: &str) -> bool {
        !word.is_empty() && !matches!(self.split(word, 0), Ok(None))
    }

    /// Whether some name is `stem` with a number after it.
    pub(super) fn has_indexed(&self, stem: &str) -> bool {
        let index_of = |name: &str| name.strip_prefix(stem).map(|index| is_natural(index.trim_start_matches('_')));
        !stem.is_empty() && self.symbols.keys().any(|name| index_of(name) == Some(true))
    }

    /// The names that a word stands for, in order.
    ///
    /// LaTeX writes both `x1` and `x_1` as `x_{1}`, and both `α` and `alpha` as `\alpha`.
    pub(super) fn resolve(&self, word: &str, at: usize) -> Parsed<Vec<Symbol>> {
        let unknown = || Fault::new(at, format!("unknown name {}: {}", quoted(word), self.describe()));
        if !word.contains(['\\', '_']) {
            return self.split(word, at)?.ok_or_else(unknown);
        }
        // A command or a subscript in letters is one name, whatever the letters spell.
        let subscript = word.rsplit_once("_{").map(|(_, subscript)| subscript.trim_end_matches('}'));
        let may_split = !word.starts_with('\\') && subscript.is_none_or(is_natural);
        let (command, rest) = latex::split_command(word).unwrap_or(("", word));
        let letter = latex::greek_letter(command).map(String::from);
        let heads = letter.as_deref().map_or([Some(""), None], |letter| [Some(letter), Some(command)]);
        for (head, keeps_underscores) in heads.into_iter().flatten().flat_map(|head| [(head, true), (head, false)]) {
            let spelling = &allocated(respell(head, rest, keeps_underscores))?;
            if let Some(symbol) = self.get(spelling) {
                return Ok(vec![symbol]);
            } else if may_split && let Some(symbols) = self.split(spelling, at)? {
                return Ok(symbols);
            }
        }
        Err(unknown())
    }

    /// The names that are written together in `word`, if any. More than one way to read it is a fault.
    fn split(&self, word: &str, at: usize) -> Parsed<Option<Vec<Symbol>>> {
        let letters = &allocated(text_of(word.len(), word.chars().map(plain_character)))?;
        let names_from = |start: usize| {
            let name = move |len: &usize| Some((*self.symbols.get(letters.get(start..start + len)?)?, start + len));
            self.lengths.iter().filter_map(name)
        };
        // The number of ways to read each suffix.
        let mut readings =
            allocated(memory::collect((0..=letters.len()).map(|start| u8::from(start == letters.len()))))?;
        for start in (0..letters.len()).rev() {
            readings[start] = names_from(start).fold(0, |count, (_, end)| readings[end].saturating_add(count));
        }
        match readings[0] {
            0 => Ok(None),
            1 => {
                let name_at = |start| names_from(start).find(|&(_, end)| readings[end] > 0);
                let symbols = std::iter::successors(name_at(0), |&(_, end)| name_at(end)).map(|(symbol, _)| symbol);
                allocated(memory::collect(symbols)).map(Some)
            }
            _ => Err(Fault::new(at, format!("{} is ambiguous: write `*` between its names", quoted(word)))),
        }
    }

    pub(super) fn describe(&self) -> String {
        match &self.variables[..] {
            [] => "there are no variables".into(),
            [only] => format!("the variable is {only}"),
            [first, second, _, _, _, _, .., last] => format!("the variables are {first}, {second}, …, {last}"),
            all => format!("the variables are {}", all.join(", ")),
        }
    }
}

/// Refuses a name that could not be read back.
pub(crate) fn check_name(name: &str) -> Result<()> {
    let reason = if !name.starts_with(starts_name) || !name.chars().all(continues_name) {
        "is not a letter followed by letters, digits and underscores"
    } else if name.chars().count() > MAX_NAME_LEN {
        "is too long"
    } else if plain(name) == "O" {
        "is kept for the remainder of a series"
    } else {
        return Ok(());
    };
    Err(Error::InvalidName { name: name.into(), reason })
}

/// A name with ASCII for its subscripts and full-width characters, so that `x₁` is `x1`.
fn plain(name: &str) -> String {
    name.chars().map(plain_character).collect()
}

fn plain_character(character: char) -> char {
    match character {
        '₀'..='₉' => char::from((character as u32 - '₀' as u32) as u8 + b'0'),
        _ => narrow(character),
    }
}

/// `head`, then `rest` without its braces, and perhaps without each underscore that comes before a digit.
fn respell(head: &str, rest: &str, keeps_underscores: bool) -> Result<String> {
    let is_kept = |&(place, character): &(usize, char)| match character {
        '{' | '}' => false,
        '_' => {
            keeps_underscores
                || !rest[place + 1..].trim_start_matches('{').starts_with(|next: char| next.is_ascii_digit())
        }
        _ => true,
    };
    text_of(head.len() + rest.len(), head.chars().chain(rest.char_indices().filter(is_kept).map(|entry| entry.1)))
}

/// Characters that take at most `bytes`.
fn text_of(bytes: usize, characters: impl Iterator<Item = char>) -> Result<String> {
    let mut text = String::new();
    text.try_reserve_exact(bytes).map_err(|_| Error::OutOfMemory { bytes })?;
    text.extend(characters);
    Ok(text)
}
