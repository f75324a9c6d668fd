//! Names that are typed one after another. No separator is needed after a name that could not go on.

use crate::notation::signs::shown_in_set;
use crate::notation::{Alphabet, Piece};
use crate::theory::Word;

/// As a member of a set it stands for the empty word.
pub(crate) const EPSILON: &str = "ε";

/// The letters of a name that is not complete yet.
#[derive(Default)]
pub(crate) struct Naming {
    letters: String,
}

impl Naming {
    pub fn letters(&self) -> &str {
        &self.letters
    }

    pub fn clear(&mut self) {
        self.letters.clear();
    }

    /// False if there was no letter to take back.
    pub fn take_back(&mut self) -> bool {
        self.letters.pop().is_some()
    }

    /// What the letters name as they stand. None if that is not in the alphabet.
    pub fn named(&self, among: &Alphabet) -> Option<Word> {
        let mut names = Word::new();
        let mut rest = Piece::whole(&self.letters);
        while !rest.is_empty() {
            let (name, after) = among.openings(rest).next()?;
            names.push(name.to_owned());
            rest = after;
        }
        Some(names)
    }

    /// Whether more letters could not make a name of these either.
    pub fn is_foreign(&self, among: &Alphabet) -> bool {
        self.named(among).is_none() && !among.has_longer_spelling(&self.letters)
    }

    /// Ends the name. Letters that name nothing stay, to be mended.
    pub fn finish(&mut self, among: &Alphabet) -> Word {
        let Some(names) = self.named(among) else {
            return Word::new();
        };
        self.letters.clear();
        names
    }

    /// Gives the names that this sign completes.
    pub fn type_sign(&mut self, sign: char, among: &Alphabet) -> Word {
        let opens_a_name =
            |letters: &str| among.find(letters).is_some() || among.has_longer_spelling(letters);
        let mut names = Word::new();
        if !opens_a_name(&format!("{}{sign}", self.letters)) {
            names = self.finish(among);
            let is_separator = sign.is_whitespace() || ",{}".contains(sign);
            if is_separator && !opens_a_name(&sign.to_string()) {
                return names;
            }
        }
        self.letters.push(sign);
        if !among.has_longer_spelling(&self.letters) {
            names.extend(self.finish(among));
        }
        names
    }
}

/// A name as it is written between braces.
pub(crate) fn as_member(name: &str) -> String {
    if name == EPSILON {
        return EPSILON.to_owned();
    }
    shown_in_set(name)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn names(keys: &str, among: &[&str]) -> Word {
        let among = Alphabet::new(among.iter().copied());
        let mut naming = Naming::default();
        let mut names = Word::new();
        for sign in keys.chars() {
            names.extend(naming.type_sign(sign, &among));
        }
        names.extend(naming.finish(&among));
        names
    }

    #[test]
    fn a_separator_is_needed_only_where_a_name_could_go_on() {
        assert_eq!(names("id+(", &["id", "+", "("]), ["id", "+", "("]);
        assert_eq!(names("12 1 2", &["1", "2", "12"]), ["12", "1", "2"]);
        assert_eq!(names("{a, b}", &["a", "b"]), ["a", "b"]);
        assert_eq!(names("a,{", &["a", ",", "{"]), ["a", ",", "{"]);
        assert_eq!(names("\\cdot", &["·"]), ["·"]);
        assert_eq!(names("ax", &["a"]), ["a"]);
    }
}
