//! The names of variables and constants, and how a word splits into them.

use std::collections::{BTreeSet, HashMap};
use std::sync::Arc;

use polystair_core::internal::{check_limit, reserve};
use polystair_core::limits::{MAX_NAME_LEN, MAX_VARS};
use polystair_core::{Error, Result};

use super::lexer::{continues_name, narrow, starts_name};
use super::{Fault, Parsed, quoted};
use crate::memory;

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
        self.symbols.try_reserve(1).map_err(|_| memory::out_of_memory::<(Box<str>, Symbol)>(2 * self.symbols.len()))?;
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
        if word.is_ascii() { self.symbols.get(word) } else { self.symbols.get(&*plain(word)) }.copied()
    }

    /// The names that are written together in `word`, if there is exactly one way to read it.
    pub(super) fn split(&self, word: &str, at: usize) -> Parsed<Vec<Symbol>> {
        let letters = &plain(word);
        let names_from = |start: usize| {
            let name = move |len: &usize| Some((*self.symbols.get(letters.get(start..start + len)?)?, start + len));
            self.lengths.iter().filter_map(name)
        };
        // The number of ways to read each suffix.
        let mut readings = vec![0_u8; letters.len() + 1];
        readings[letters.len()] = 1;
        for start in (0..letters.len()).rev() {
            readings[start] = names_from(start).fold(0, |count, (_, end)| readings[end].saturating_add(count));
        }
        match readings[0] {
            0 => Err(Fault::new(at, format!("unknown name {}: {}", quoted(word), self.describe()))),
            1 => {
                let name_at = |start| names_from(start).find(|&(_, end)| readings[end] > 0);
                Ok(std::iter::successors(name_at(0), |&(_, end)| name_at(end)).map(|(symbol, _)| symbol).collect())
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
    let fold = |character| match character {
        '₀'..='₉' => char::from((character as u32 - '₀' as u32) as u8 + b'0'),
        _ => narrow(character),
    };
    name.chars().map(fold).collect()
}
