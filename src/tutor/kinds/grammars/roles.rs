//! What each nonterminal of a designed grammar is for: as a hint without the productions, and in the solution.

use crate::notation::signs::shown;
use crate::theory::grammar::{Grammar, NonterminalId, Symbol};
use crate::theory::limits::Limits;
use crate::tutor::mark::quoted;
use crate::tutor::shapes::grammar::starting_at;
use crate::tutor::shapes::words;
use crate::wording::{Line, say, say_counted};

const WORDS_SHOWN: usize = 4;
const LONGEST_WORD: usize = 12;
const MOST_IN_A_HINT: usize = 5;
const MOST_EXPLAINED: usize = 20;

/// What the nonterminals must derive.
pub(super) fn hint(key: &Grammar, limits: &Limits) -> Line {
    let mut hint = say_counted!(
        key.nonterminals().len(),
        "One nonterminal is enough.",
        "One answer has {count} nonterminals."
    );
    for nonterminal in key.nonterminals().take(MOST_IN_A_HINT) {
        let Some(words) = first_words(key, nonterminal, limits) else {
            continue;
        };
        hint.add_sentence(if nonterminal == key.start() {
            say!("The start symbol must derive {words}.", words)
        } else {
            say!("Another must derive {words}.", words)
        });
    }
    hint.then(say!("Ask how a longer word is made from shorter ones."))
}

/// A line for each nonterminal, with its first words and its role.
pub(super) fn explanation(key: &Grammar, limits: &Limits) -> Vec<Line> {
    let mut lines = Vec::new();
    for nonterminal in key.nonterminals().take(MOST_EXPLAINED) {
        let name = shown(key.name(nonterminal));
        let mut line = Line::default();
        if nonterminal == key.start() {
            line.add_sentence(say!("{name} is the start symbol.", name));
        }
        if let Some(words) = first_words(key, nonterminal, limits) {
            line.add_sentence(say!("{name} derives {words}.", name, words));
        }
        for sentence in roles(key, nonterminal) {
            line.add_sentence(sentence);
        }
        if !line.is_empty() {
            lines.push(line);
        }
    }
    lines
}

/// None if it has no short word.
fn first_words(key: &Grammar, nonterminal: NonterminalId, limits: &Limits) -> Option<Line> {
    let grammar = starting_at(key, nonterminal);
    let first = words::first(&grammar, WORDS_SHOWN + 1, LONGEST_WORD, limits);
    let mut listed: Vec<String> = first
        .iter()
        .take(WORDS_SHOWN)
        .map(|word| quoted(word))
        .collect();
    match first.len() {
        0 => return None,
        count if count > WORDS_SHOWN => listed.push(say!("and so on").into()),
        _ => {}
    }
    Some(Line::joined(listed, ", "))
}

/// A sentence for each production that has its own head in its body.
fn roles(key: &Grammar, head: NonterminalId) -> Vec<Line> {
    let itself = Symbol::from(head);
    let spelt = |symbols: &[Symbol]| quoted(&key.spell(symbols.iter().copied()));
    let mut roles = Vec::new();
    for &production in key.alternatives(head) {
        let body = key.body(production);
        let Some(place) = body.iter().position(|&symbol| symbol == itself) else {
            continue;
        };
        let before = &body[..place];
        let after = &body[place + 1..];
        if after.contains(&itself) {
            roles.push(say!(
                "With {body} it joins words of its own into a longer one.",
                body = spelt(body)
            ));
        } else if before.is_empty() && !after.is_empty() {
            roles.push(say!(
                "It can add {after} at the end, any number of times.",
                after = spelt(after)
            ));
        } else if after.is_empty() && !before.is_empty() {
            roles.push(say!(
                "It can add {before} at the front, any number of times.",
                before = spelt(before)
            ));
        } else if body.len() > 1 {
            roles.push(say!(
                "It writes {before} and {after} in one step, which keeps the two sides matched.",
                before = spelt(before),
                after = spelt(after)
            ));
        }
    }
    roles
}
