//! How a grammar's symbols, productions and sets are named in sentences and figures.

use super::{Convention, Conventions};
use crate::notation::signs::{shown, shown_in_set};
use crate::theory::grammar::{
    Grammar, NonterminalId, ProductionId, Symbol, TerminalId, TerminalSet,
};
use crate::wording::{Ink, Line, Span, Tone, text};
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

    pub fn symbol(&self, symbol: impl Into<Symbol>) -> Span {
        let symbol = symbol.into();
        let ink = match symbol.nonterminal() {
            Some(_) => Ink::Nonterminal,
            None => Ink::Terminal,
        };
        Span::inked(shown(self.grammar.name(symbol)), ink)
    }

    /// A string of symbols, without its middle if it is very long.
    pub fn string<S: Into<Symbol> + Copy>(&self, symbols: &[S]) -> Span {
        if symbols.len() <= LONGEST_STRING {
            return self.whole_string(symbols);
        }
        let half = LONGEST_STRING / 2;
        let opening = self.whole_string(&symbols[..half]);
        let ending = self.whole_string(&symbols[symbols.len() - half..]);
        text![opening, " … ", ending].into()
    }

    fn whole_string<S: Into<Symbol> + Copy>(&self, symbols: &[S]) -> Span {
        if symbols.is_empty() {
            return "ε".into();
        }
        let mut string = Span::default();
        for (index, &symbol) in symbols.iter().enumerate() {
            if index > 0 {
                string.text.push(' ');
            }
            string.extend(&self.symbol(symbol));
        }
        string
    }

    /// A word as a sentence names it: in quotes, unless it is ε.
    pub fn quoted_word(&self, word: &[TerminalId]) -> Span {
        if word.is_empty() {
            return self.string(word);
        }
        text!["\"", self.string(word), "\""].into()
    }

    pub fn production(&self, id: ProductionId) -> Span {
        let head = self.symbol(self.grammar.head(id));
        let body = self.whole_string(self.grammar.body(id));
        self.leading_to(text![head, " → ", body], id)
    }

    /// Any text that links to a production.
    pub fn leading_to(&self, text: impl Into<Span>, id: ProductionId) -> Span {
        if self.is_given {
            return Span::fact(text, GrammarFact::Production(id));
        }
        Span::new(text, Tone::Plain)
    }

    /// FIRST of a symbol or a string that is already spelt.
    pub fn first(&self, of: impl Into<Line>) -> Span {
        if self.conventions.has(Convention::SetsIj) {
            return text!["I(", of, ")"].into();
        }
        text!["FIRST(", of, ")"].into()
    }

    pub fn follow(&self, of: NonterminalId) -> Span {
        let of = self.symbol(of);
        if self.conventions.has(Convention::SetsIj) {
            return text!["J(", of, ")"].into();
        }
        text!["FOLLOW(", of, ")"].into()
    }

    /// A terminal as it is written between braces.
    pub fn member(&self, terminal: TerminalId) -> Span {
        Span::inked(shown_in_set(self.grammar.name(terminal)), Ink::Terminal)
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
