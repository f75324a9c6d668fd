//! What is probably a slip in a grammar. A warning holds however the grammar is typed, unlike a note on a guess.

use crate::theory::grammar::{Grammar, NonterminalId, useful};
use crate::wording::{Line, say};

pub(super) enum Warning {
    /// These nonterminals head no production.
    Undefined(Vec<NonterminalId>),
    EmptyLanguage,
    /// These nonterminals have productions, but derive no word.
    Unproductive(Vec<NonterminalId>),
    /// `$` is a symbol of the grammar.
    EndMarkerRenamed,
}

pub(super) fn warnings(grammar: &Grammar) -> Vec<Warning> {
    let productive = useful::productive(grammar);
    let mut undefined = Vec::new();
    let mut unproductive = Vec::new();
    for nonterminal in grammar.nonterminals() {
        if grammar.alternatives(nonterminal).is_empty() {
            undefined.push(nonterminal);
        } else if !productive.contains(nonterminal) {
            unproductive.push(nonterminal);
        }
    }

    let mut warnings = Vec::new();
    if undefined.iter().any(|&symbol| symbol != grammar.start()) {
        warnings.push(Warning::Undefined(undefined));
    }
    if !productive.contains(grammar.start()) {
        warnings.push(Warning::EmptyLanguage);
    } else if !unproductive.is_empty() {
        warnings.push(Warning::Unproductive(unproductive));
    }
    if grammar.name(grammar.end()) != "$" {
        warnings.push(Warning::EndMarkerRenamed);
    }
    warnings
}

impl Warning {
    pub fn sentence(&self, grammar: &Grammar) -> Line {
        match self {
            Self::Undefined(nonterminals) => say!(
                "Undefined, since no production has it as its head: {list}. A terminal goes in quotes.",
                list = short_list(grammar, nonterminals)
            ),
            Self::EmptyLanguage => say!(
                "The language is empty: {start} derives no word of terminals.",
                start = grammar.name(grammar.start())
            ),
            Self::Unproductive(nonterminals) => say!(
                "No word of terminals can be derived from {list}.",
                list = short_list(grammar, nonterminals)
            ),
            Self::EndMarkerRenamed => say!(
                "$ is a symbol of this grammar, so the end marker is written {marker}.",
                marker = grammar.name(grammar.end())
            ),
        }
    }
}

fn short_list(grammar: &Grammar, nonterminals: &[NonterminalId]) -> String {
    const LISTED: usize = 8;
    let mut list = grammar
        .spell(nonterminals.iter().copied().take(LISTED))
        .join(", ");
    if nonterminals.len() > LISTED {
        list += ", …";
    }
    list
}
