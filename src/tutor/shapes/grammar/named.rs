//! Grammars by the names of their symbols, so that productions can be compared and carried from one to another.

use crate::notation::signs::{shown, spelt};
use crate::theory::grammar::{Draft, Grammar, ProductionId, Symbol};
use std::collections::BTreeSet;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum NamedSymbol {
    Terminal(String),
    Nonterminal(String),
}

impl NamedSymbol {
    pub fn of(grammar: &Grammar, symbol: Symbol) -> Self {
        let name = grammar.name(symbol).to_owned();
        match symbol {
            Symbol::Terminal(_) => Self::Terminal(name),
            Symbol::Nonterminal(_) => Self::Nonterminal(name),
        }
    }

    pub fn name(&self) -> &str {
        match self {
            Self::Terminal(name) | Self::Nonterminal(name) => name,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct NamedProduction {
    pub(super) head: String,
    pub(super) body: Vec<NamedSymbol>,
}

impl NamedProduction {
    pub fn of(grammar: &Grammar, id: ProductionId) -> Self {
        let symbols = grammar.body(id).iter();
        Self {
            head: grammar.name(grammar.head(id)).to_owned(),
            body: symbols
                .map(|&symbol| NamedSymbol::of(grammar, symbol))
                .collect(),
        }
    }

    /// In the order in which they are written.
    pub fn list_of(grammar: &Grammar) -> Vec<Self> {
        grammar
            .productions()
            .map(|(id, _)| Self::of(grammar, id))
            .collect()
    }

    pub fn all_of(grammar: &Grammar) -> BTreeSet<Self> {
        Self::list_of(grammar).into_iter().collect()
    }

    /// `A → a B`, for a sentence.
    pub fn shown(&self) -> String {
        let body: Vec<String> = self
            .body
            .iter()
            .map(|symbol| symbol.name().to_owned())
            .collect();
        format!("{} → {}", shown(&self.head), spelt(body))
    }
}

/// One step from a grammar towards another.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Edit {
    Add(NamedProduction),
    Drop(NamedProduction),
    Change {
        from: NamedProduction,
        to: NamedProduction,
    },
}

impl Edit {
    pub fn dropped(&self) -> Option<&NamedProduction> {
        match self {
            Self::Add(_) => None,
            Self::Drop(from) | Self::Change { from, .. } => Some(from),
        }
    }

    pub fn added(&self) -> Option<&NamedProduction> {
        match self {
            Self::Drop(_) => None,
            Self::Add(to) | Self::Change { to, .. } => Some(to),
        }
    }
}

/// The edits that turn one list of productions into another. One that goes and one that comes make a change, if they
/// have the same head or the same body.
pub(super) fn edits_between(from: &[NamedProduction], to: &[NamedProduction]) -> Vec<Edit> {
    let mut missing: Vec<&NamedProduction> =
        to.iter().filter(|wanted| !from.contains(wanted)).collect();
    let mut edits = Vec::new();
    for extra in from.iter().filter(|written| !to.contains(written)) {
        let same_head = missing.iter().position(|wanted| wanted.head == extra.head);
        let same_body = missing.iter().position(|wanted| wanted.body == extra.body);
        edits.push(match same_head.or(same_body) {
            Some(place) => Edit::Change {
                from: extra.clone(),
                to: missing.remove(place).clone(),
            },
            None => Edit::Drop(extra.clone()),
        });
    }
    edits.extend(missing.into_iter().cloned().map(Edit::Add));
    edits
}

pub(super) fn edited(
    grammar: &Grammar,
    productions: &[NamedProduction],
    edits: &[Edit],
) -> Grammar {
    let is_kept =
        |production: &&NamedProduction| edits.iter().all(|edit| edit.dropped() != Some(production));
    let kept = productions.iter().filter(is_kept);

    let mut draft = Draft::default();
    let start = draft.nonterminal(grammar.name(grammar.start()));
    for production in kept.chain(edits.iter().filter_map(Edit::added)) {
        let head = draft.nonterminal(&production.head);
        let mut body = Vec::new();
        for symbol in &production.body {
            body.push(match symbol {
                NamedSymbol::Terminal(name) => draft.terminal(name).into(),
                NamedSymbol::Nonterminal(name) => draft.nonterminal(name).into(),
            });
        }
        draft.add(head, body);
    }
    draft.finish(start)
}
