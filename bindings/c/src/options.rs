//! Options, which are words of the form `name=value`.
//!
//! A function takes out those that it knows, and then calls [`Options::finish`]. So an option that is
//! misspelt, or that does not apply, is an error and is never ignored.

use std::str::FromStr;

use easel_plan7::{Alphabet, Kind};

use crate::boundary::CText;
use crate::error::{Error, Result};

/// The names and values that no one has taken yet.
pub(crate) struct Options<'a>(Vec<(&'a str, &'a str)>);

impl<'a> Options<'a> {
    pub(crate) fn parse(text: CText<'a>) -> Result<Self> {
        let mut pairs = Vec::new();
        for word in text.optional()?.unwrap_or_default().split_whitespace() {
            let Some((name, value)) = word.split_once('=') else {
                return Err(Error::data(format!(
                    "an option is name=value, not '{word}'"
                )));
            };
            if pairs.iter().any(|&(earlier, _)| earlier == name) {
                return Err(Error::data(format!("the option {name} is given twice")));
            }
            pairs.push((name, value));
        }
        Ok(Self(pairs))
    }

    pub(crate) fn word(&mut self, name: &str) -> Option<&'a str> {
        let place = self.0.iter().position(|&(given, _)| given == name)?;
        Some(self.0.remove(place).1)
    }

    pub(crate) fn take<T: FromStr>(&mut self, name: &str) -> Result<Option<T>> {
        self.word(name).map(|word| parse(name, word)).transpose()
    }

    /// Overwrites `value` if the option was given.
    pub(crate) fn set<T: FromStr>(&mut self, name: &str, value: &mut T) -> Result<()> {
        if let Some(given) = self.take(name)? {
            *value = given;
        }
        Ok(())
    }

    /// Values with commas between them.
    pub(crate) fn list<T: FromStr>(&mut self, name: &str) -> Result<Option<Vec<T>>> {
        let Some(words) = self.word(name) else {
            return Ok(None);
        };
        let items = words.split_terminator(',').map(|word| parse(name, word));
        items.collect::<Result<_>>().map(Some)
    }

    /// The meaning of the word that was given, among `choices`.
    pub(crate) fn choice<T: Copy>(
        &mut self,
        name: &str,
        choices: &[(&str, T)],
    ) -> Result<Option<T>> {
        self.word(name)
            .map(|word| choose(name, word, choices))
            .transpose()
    }

    pub(crate) fn alphabet(&mut self) -> Result<Alphabet> {
        let name = self.word("alphabet");
        alphabet_named(name.ok_or_else(|| Error::data("the option alphabet is needed"))?)
    }

    pub(crate) fn finish(self) -> Result<()> {
        match self.0.first() {
            Some((name, _)) => Err(Error::data(format!(
                "the option {name} does not apply here"
            ))),
            None => Ok(()),
        }
    }
}

pub(crate) fn parse<T: FromStr>(name: &str, word: &str) -> Result<T> {
    word.parse()
        .map_err(|_| Error::data(format!("{name} cannot be '{word}'")))
}

pub(crate) fn choose<T: Copy>(name: &str, word: &str, choices: &[(&str, T)]) -> Result<T> {
    if let Some(&(_, meaning)) = choices.iter().find(|&&(choice, _)| choice == word) {
        return Ok(meaning);
    }
    let words: Vec<&str> = choices.iter().map(|&(choice, _)| choice).collect();
    let words = words.join(", ");
    Err(Error::data(format!(
        "{name} cannot be '{word}': it is one of {words}"
    )))
}

/// The word for `meaning` among `choices`.
pub(crate) fn word_for<T: PartialEq>(meaning: T, choices: &[(&'static str, T)]) -> &'static str {
    let found = choices.iter().find(|(_, choice)| *choice == meaning);
    found.map_or("", |&(word, _)| word)
}

pub(crate) fn alphabet_named(name: &str) -> Result<Alphabet> {
    let alphabet = name.parse::<Kind>().ok().and_then(Alphabet::standard);
    alphabet.ok_or_else(|| Error::unknown("alphabet", name))
}
