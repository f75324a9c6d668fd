//! From a text to a grammar's word: each token stands for a terminal.

use crate::notation::fault::cited;
use crate::notation::signs::spelt;
use crate::notation::{Alphabet, Fault};
use crate::theory::Word;
use crate::theory::limits::{Limits, Stopped};
use crate::theory::scanner::{JoinedDfa, Outcome, ScannedToken, Scanner, shown};
use crate::wording::say;
use rustc_hash::FxHashMap;
use std::ops::Range;

const MOST_TERMINALS_NAMED: usize = 20;

#[derive(Debug, Default)]
pub(in crate::lesson) struct ScannedWord {
    pub word: Word,
    /// The text of each symbol.
    pub lexemes: Vec<String>,
}

/// A fault's place is in `typed`.
pub(in crate::lesson) fn scanned_word(
    scanner: &Scanner,
    alphabet: &Alphabet,
    typed: &str,
    limits: &Limits,
) -> Result<ScannedWord, Fault> {
    let stopped = |stopped: Stopped| Fault::at_start(stopped.to_string());
    let text: Vec<char> = typed.chars().collect();
    let dfa = JoinedDfa::of(scanner, limits).map_err(stopped)?;
    let scan = dfa.scan(&text, limits).map_err(stopped)?;

    let terminals = Terminals::of(alphabet);
    let mut scanned = ScannedWord::default();
    for token in scanner.tokens(&scan, &text) {
        let outcome = &scanner.rule(token.lexeme.rule).outcome;
        let Some(terminal) = terminals.standing_for(&token, outcome) else {
            let place = bytes(&text, token.lexeme.range.clone());
            return Err(Fault::at(place, no_terminal(&token, alphabet)));
        };
        scanned.word.push(terminal.to_owned());
        scanned.lexemes.push(token.text);
    }

    if let Some(at) = scan.stuck_at {
        let cause = say!(
            "the scanner is stuck at character {place}, {character}: no rule matches from there on",
            place = at + 1,
            character = cited(&shown(text[at])),
        );
        return Err(Fault::at(bytes(&text, at..at + 1), cause));
    }
    Ok(scanned)
}

fn bytes(text: &[char], characters: Range<usize>) -> Range<usize> {
    let length = |part: &[char]| part.iter().map(|character| character.len_utf8()).sum();
    length(&text[..characters.start])..length(&text[..characters.end])
}

fn no_terminal(token: &ScannedToken, alphabet: &Alphabet) -> String {
    let mut terminals = spelt(alphabet.names().take(MOST_TERMINALS_NAMED));
    if alphabet.names().nth(MOST_TERMINALS_NAMED).is_some() {
        terminals.push_str(" …");
    }
    let visible = |text: &str| -> String { text.chars().map(shown).collect() };
    say!(
        "the scanner makes {text} the token {name}, but neither is one of the grammar's terminals {terminals}",
        text = cited(&visible(&token.text)),
        name = cited(&visible(&token.name)),
        terminals,
    )
    .into()
}

struct Terminals<'a> {
    alphabet: &'a Alphabet,
    by_small_letters: FxHashMap<String, Vec<&'a str>>,
}

impl<'a> Terminals<'a> {
    fn of(alphabet: &'a Alphabet) -> Self {
        let mut by_small_letters: FxHashMap<String, Vec<&str>> = FxHashMap::default();
        for name in alphabet.names() {
            let alike = by_small_letters.entry(name.to_lowercase()).or_default();
            alike.push(name);
        }
        Self {
            alphabet,
            by_small_letters,
        }
    }

    /// The terminal of the token's name, else the only one that differs from it just in case, else that of its text.
    fn standing_for(&self, token: &ScannedToken, outcome: &Outcome) -> Option<&'a str> {
        if let Some(terminal) = self.alphabet.find(&token.name) {
            return Some(terminal);
        }
        // A token that is named by its character is that character, so an `A` is never taken for an `a`.
        let alike = self.by_small_letters.get(&token.name.to_lowercase());
        if *outcome != Outcome::Character
            && let Some(&[only]) = alike.map(Vec::as_slice)
        {
            return Some(only);
        }
        self.alphabet.find(&token.text)
    }
}
