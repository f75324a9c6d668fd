//! How a grammar's symbols, productions and sets are named in sentences and figures.

use super::{Convention, Conventions};
use crate::notation::grammar::production;
use crate::notation::signs::{shown, shown_in_set, spelt};
use crate::theory::grammar::{
    Grammar, NonterminalId, ProductionId, Symbol, TerminalId, TerminalSet,
};
use crate::wording::{Line, Span, Tone, text};
use std::sync::Arc;

/// How much of a long string of symbols is shown.
pub(crate) const LONGEST_STRING: usize = 60;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum GrammarFact {
    Production(ProductionId),
    Nullable(NonterminalId),
    First(NonterminalId, TerminalId),
    Follow(NonterminalId, TerminalId),
}

#[derive(Clone, Debug)]
pub(crate) struct Voice {
    pub grammar: Arc<Grammar>,
    pub conventions: Conventions,
    /// Only the productions of the lesson's input are facts that lead back to the editor.
    pub is_given: bool,
}

impl Voice {
    pub fn new(grammar: &Arc<Grammar>, conventions: Conventions) -> Self {
        Self {
            grammar: grammar.clone(),
            conventions,
            is_given: true,
        }
    }

    pub fn symbol(&self, symbol: impl Into<Symbol>) -> String {
        shown(self.grammar.name(symbol))
    }

    pub fn string<S: Into<Symbol> + Copy>(&self, symbols: &[S]) -> String {
        abridged(symbols.len(), |index| self.grammar.name(symbols[index]))
    }

    pub fn quoted_word(&self, word: &[TerminalId]) -> String {
        quoted_word(&self.grammar.spell(word.iter().copied()))
    }

    pub fn production(&self, id: ProductionId) -> Span {
        self.leading_to(production(&self.grammar, id), id)
    }

    /// Any text that links to a production.
    pub fn leading_to(&self, text: impl Into<String>, id: ProductionId) -> Span {
        if self.is_given {
            return Span::fact(text, GrammarFact::Production(id));
        }
        Span::new(text, Tone::Plain)
    }

    /// FIRST of a symbol or a string that is already spelt.
    pub fn first(&self, of: &str) -> String {
        if self.conventions.has(Convention::SetsIj) {
            return format!("I({of})");
        }
        format!("FIRST({of})")
    }

    pub fn follow(&self, of: NonterminalId) -> String {
        let of = self.symbol(of);
        if self.conventions.has(Convention::SetsIj) {
            return format!("J({of})");
        }
        format!("FOLLOW({of})")
    }

    /// A terminal as it is written between braces.
    pub fn member(&self, terminal: TerminalId) -> String {
        shown_in_set(self.grammar.name(terminal))
    }

    pub fn set(&self, terminals: &TerminalSet) -> Line {
        set(terminals.iter().map(|terminal| self.member(terminal)))
    }

    pub fn follow_set(&self, of: NonterminalId, terminals: &TerminalSet) -> Line {
        set(terminals
            .iter()
            .map(|terminal| Span::fact(self.member(terminal), GrammarFact::Follow(of, terminal))))
    }
}

/// `{a, b}`, or ∅.
pub(crate) fn set(members: impl IntoIterator<Item = impl Into<Line>>) -> Line {
    let inside = Line::joined(members, ", ");
    if inside.is_empty() {
        "∅".into()
    } else {
        text!["{", inside, "}"]
    }
}

/// A word as a sentence names it: in quotes, unless it is ε.
pub(crate) fn quoted_word(word: &[String]) -> String {
    let spelling = abridged(word.len(), |index| &word[index]);
    if word.is_empty() {
        return spelling;
    }
    format!("\"{spelling}\"")
}

/// A string of names, without its middle if it is very long.
pub(crate) fn abridged<'a>(length: usize, name: impl Fn(usize) -> &'a str) -> String {
    if length <= LONGEST_STRING {
        return spelt((0..length).map(name));
    }
    let half = LONGEST_STRING / 2;
    let opening = spelt((0..half).map(&name));
    let ending = spelt((length - half..length).map(&name));
    format!("{opening} … {ending}")
}
