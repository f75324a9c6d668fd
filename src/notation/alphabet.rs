//! Splitting a word or an answer into known symbols, so that spaces are optional and ASCII is enough.

use super::fault::cited;
use super::signs::{is_empty_set, is_epsilon, is_epsilon_sign, shown, unquote};
use super::{Fault, Piece};
use crate::theory::Word;
use crate::theory::grammar::Grammar;
use indexmap::IndexSet;
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;

const LATEX_NAMES: &[(char, &str)] = &[
    ('·', "\\cdot"),
    ('×', "\\times"),
    ('∧', "\\land"),
    ('∨', "\\lor"),
    ('¬', "\\neg"),
    ('÷', "\\div"),
];

#[derive(Clone, Debug, Default)]
pub(crate) struct Alphabet {
    names: IndexSet<String>,
    /// Every accepted spelling, with the place of its name.
    spellings: FxHashMap<String, usize>,
    lengths: BTreeSet<usize>,
}

impl Alphabet {
    pub fn new<S: Into<String>>(names: impl IntoIterator<Item = S>) -> Self {
        let mut alphabet = Self {
            names: names.into_iter().map(Into::into).collect(),
            ..Self::default()
        };
        for spell in [str::to_owned, in_ascii, escaped] {
            for (index, name) in alphabet
                .names
                .iter()
                .enumerate()
                .filter(|(_, name)| !name.is_empty())
            {
                alphabet.spellings.entry(spell(name)).or_insert(index);
            }
        }
        alphabet.lengths = alphabet.spellings.keys().map(String::len).collect();
        alphabet
    }

    pub fn terminals(grammar: &Grammar) -> Self {
        Self::new(grammar.spell(grammar.terminals()))
    }

    pub fn lookaheads(grammar: &Grammar) -> Self {
        Self::new(grammar.spell(grammar.lookaheads()))
    }

    /// Terminals, the end marker and nonterminals.
    pub fn symbols(grammar: &Grammar) -> Self {
        Self::new(grammar.spell(grammar.columns()))
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.names.iter().map(String::as_str)
    }

    pub fn find(&self, spelling: &str) -> Option<&str> {
        self.spellings
            .get(spelling)
            .map(|&index| self.names[index].as_str())
    }

    /// The symbols that a plain keyboard lacks, each with how to type it.
    pub fn stand_ins(&self) -> impl Iterator<Item = (&str, String)> {
        self.names()
            .filter(|name| !name.is_ascii())
            .map(|name| (name, in_ascii(name)))
    }

    /// The text with each stand-in as its symbol, padded to the same length. None if it has none.
    pub fn without_stand_ins(&self, text: &str) -> Option<String> {
        let typed = self.spellings.iter().filter(|(spelling, _)| {
            spelling.starts_with('\\') && self.names.get_index_of(*spelling).is_none()
        });
        let replace = |text: String, (spelling, &index): (&String, &usize)| {
            text.replace(
                spelling,
                &format!(
                    "{}{}",
                    self.names[index],
                    " ".repeat(spelling.len().saturating_sub(self.names[index].len()))
                ),
            )
        };
        Some(typed.fold(text.to_owned(), replace)).filter(|plain| plain != text)
    }

    /// The symbols that can open a piece, the longest first, each with what it leaves.
    pub fn openings<'a>(&self, piece: Piece<'a>) -> impl Iterator<Item = (&str, Piece<'a>)> {
        let in_quotes = unquote(piece).and_then(|(name, rest)| Some((self.find(&name)?, rest)));
        let fitting = self.lengths.range(..=piece.text.len()).rev();
        let bare = fitting.filter_map(move |&length| {
            Some((self.find(piece.text.get(..length)?)?, piece.after(length)))
        });
        in_quotes.into_iter().chain(bare)
    }

    /// A string of these symbols. The longest symbol wins, unless only a shorter one lets the rest be read.
    pub fn split(&self, piece: Piece<'_>) -> Result<Word, Fault> {
        let piece = piece.trim();
        if is_epsilon(piece.text) && self.find(piece.text).is_none() && !self.spells(piece) {
            return Ok(Word::new());
        }
        self.search(piece).map_err(|stuck| self.foreign(stuck))
    }

    /// Whether letters such as e, p and s make this a word of its own.
    fn spells(&self, piece: Piece<'_>) -> bool {
        piece.text.is_ascii() && self.search(piece).is_ok()
    }

    fn search<'a>(&self, piece: Piece<'a>) -> Result<Word, Piece<'a>> {
        let mut tried = vec![false; piece.text.len() + 1];
        let mut word: Vec<&str> = Vec::new();
        let mut open = vec![(0, None, piece)];
        let mut furthest = piece;
        while let Some((kept, name, rest)) = open.pop() {
            let rest = rest.trim_start_by(|sign| {
                sign.is_whitespace()
                    || (is_epsilon_sign(sign) && !self.names().any(|name| name.starts_with(sign)))
            });
            if std::mem::replace(&mut tried[rest.at - piece.at], true) {
                continue;
            }
            word.truncate(kept);
            word.extend(name);
            if rest.is_empty() {
                return Ok(word.into_iter().map(str::to_owned).collect());
            }
            furthest = if rest.at > furthest.at {
                rest
            } else {
                furthest
            };
            let first = open.len();
            open.extend(
                self.openings(rest)
                    .map(|(name, rest)| (word.len(), Some(name), rest)),
            );
            open[first..].reverse();
            let (run, beyond) = rest.take_while(|sign| !sign.is_whitespace());
            if open.len() == first && is_epsilon(run.text) {
                open.push((word.len(), None, beyond));
            }
        }
        Err(furthest)
    }

    /// A set of these symbols, with or without braces, parted by commas, slashes or spaces. ε is given as "ε".
    pub fn set(&self, piece: Piece<'_>) -> Result<Word, Fault> {
        let piece = piece.trim();
        let own = self.find(piece.text).is_some();
        if !own && (is_empty_set(piece.text) || super::signs::is_dash(piece.text)) {
            return Ok(Word::new());
        }
        let mut members = IndexSet::new();
        let mut rest = piece.inside("{", "}").unwrap_or(piece).trim();
        let mut after_member = false;
        while !rest.is_empty() {
            let separator = rest.strip_any(&[",", "/", ";", "|"]);
            let parts = separator.filter(|next| match self.find(rest.first_char().text) {
                // A comma that is also a symbol parts two members only where one stands on each side.
                Some(_) => after_member && rest.text.starts_with(',') && !next.trim().is_empty(),
                None => true,
            });
            after_member = parts.is_none();
            let (run, beyond) =
                rest.take_while(|sign| !sign.is_whitespace() && !",/;|".contains(sign));
            let (member, next) = match (parts, self.openings(rest).next()) {
                (Some(next), _) => (None, next),
                _ if is_epsilon(run.text) && self.find(run.text).is_none() => (Some("ε"), beyond),
                (_, Some((name, next))) => (Some(name), next),
                _ => return Err(self.foreign(rest)),
            };
            members.extend(member.map(str::to_owned));
            rest = next.trim();
        }
        Ok(members.into_iter().collect())
    }

    /// Symbols with commas between, in round brackets or none.
    pub fn tuple(&self, piece: Piece<'_>) -> Option<Word> {
        let names = piece
            .trim()
            .inside("(", ")")
            .unwrap_or(piece)
            .split(|sign| sign == ',');
        names
            .map(|name| {
                Some(
                    self.find(name.trim().text)
                        .or_else(|| self.find(name.text.trim_matches(['*', ' '])))?
                        .to_owned(),
                )
            })
            .collect()
    }

    pub fn foreign(&self, stuck: Piece<'_>) -> Fault {
        const LISTED: usize = 20;
        let one_each = self.names().all(|name| name.chars().count() == 1);
        let run = stuck.take_while(char::is_alphanumeric).0;
        let culprit = if one_each || run.is_empty() {
            stuck.first_char()
        } else {
            run
        };
        let mut known: Vec<_> = self.names().take(LISTED).map(shown).collect();
        known.extend((self.names.len() > LISTED).then(|| "…".to_owned()));
        culprit.fault(match known.is_empty() {
            true => format!(
                "{} is not a symbol here: there are none",
                cited(culprit.text)
            ),
            false => format!(
                "{} is not one of the symbols {}",
                cited(culprit.text),
                known.join(" ")
            ),
        })
    }
}

fn in_ascii(name: &str) -> String {
    let spell = |sign: char| match LATEX_NAMES.iter().find(|(own, _)| *own == sign) {
        Some((_, latex)) => (*latex).to_owned(),
        None if ('₀'..='₉').contains(&sign) => (u32::from(sign) - u32::from('₀')).to_string(),
        None => escaped(&sign.to_string()),
    };
    name.chars().map(spell).collect()
}

fn escaped(name: &str) -> String {
    name.chars()
        .map(|sign| {
            if sign.is_ascii() {
                sign.to_string()
            } else {
                format!("\\u{:04x}", u32::from(sign))
            }
        })
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn split(names: &str, text: &str) -> Result<String, Fault> {
        Alphabet::new(names.split(' '))
            .split(Piece::whole(text))
            .map(|word| word.join(" "))
    }

    #[test]
    fn a_word_is_split_by_its_symbols() {
        assert_eq!(split("id = *", "*id =id").unwrap(), "* id = id");
        assert_eq!(split("a ab bc", "abc").unwrap(), "a bc");
        assert_eq!(split("1 ·", "1\\cdot1\\u00b71").unwrap(), "1 · 1 · 1");
        assert_eq!(split("a", "eps").unwrap(), "");
        assert_eq!(split("e p s", "eps").unwrap(), "e p s");
        assert_eq!(split("a b", "a cb").unwrap_err().span, 2..3);
    }

    #[test]
    fn a_set_may_hold_its_own_punctuation() {
        let set = |names: &str, text| {
            Alphabet::new(names.split(' '))
                .set(Piece::whole(text))
                .unwrap()
                .join(" ")
        };
        assert_eq!(set("a b $", "{b, a,eps}"), "b a ε");
        assert_eq!(set("= $", "=/$"), "= $");
        assert_eq!(set("a , )", "{a, )}"), "a )");
        assert_eq!(set("a , )", "{a, ,, )}"), "a , )");
        assert_eq!(set("a , )", "{',', a}"), ", a");
        assert_eq!(set("a -", "-"), "-");
        assert_eq!(set("a", "{}"), "");
    }
}
