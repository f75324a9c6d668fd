//! What Menhir makes of an LALR(1) or LR(1) table. It has the same states, but it judges them by rules of its own.

use super::precedence::{Decision, Levels};
use super::table::{ActionCell, ParseTable};
use super::{Action, StateId};
use crate::theory::grammar::sets::Sets;
use crate::theory::grammar::{Grammar, NonterminalId, Symbol, TerminalId, shape, useful};
use std::collections::BTreeSet;

/// Why Menhir builds no automaton at all.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Objection {
    EmptyLanguage,
    /// A ⇒+ A.
    Cycle(NonterminalId),
    /// A → α B β, where α is not empty but derives ε, and B ⇒* A γ.
    HiddenLeftRecursion(NonterminalId),
}

pub(crate) fn objection(grammar: &Grammar, sets: &Sets) -> Option<Objection> {
    if !useful::productive(grammar).contains(grammar.start()) {
        return Some(Objection::EmptyLanguage);
    }

    // Menhir has dropped what cannot be reached before it looks for loops.
    let reachable = useful::reachable(grammar);
    for group in shape::cycles(grammar) {
        if reachable.contains(group[0]) {
            return Some(Objection::Cycle(group[0]));
        }
    }
    for group in shape::left_recursive(grammar) {
        if !reachable.contains(group[0]) {
            continue;
        }
        for &head in &group {
            for &production in grammar.alternatives(head) {
                let leading = sets.leading_symbols(grammar.body(production));
                let mut hidden = leading
                    .iter()
                    .skip(1)
                    .filter_map(|symbol| symbol.nonterminal());
                if hidden.any(|nonterminal| group.binary_search(&nonterminal).is_ok()) {
                    return Some(Objection::HiddenLeftRecursion(head));
                }
            }
        }
    }
    None
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Report {
    /// The cells in which Menhir reports a conflict.
    pub conflicts: BTreeSet<ActionCell>,
    /// The states that have an action on the end marker and another on a token. Menhir's parser is never handed an
    /// end marker, so there it cannot tell whether to ask for a token.
    pub end_of_stream: BTreeSet<StateId>,
}

pub(crate) fn report(table: &ParseTable) -> Report {
    let grammar = table.grammar();
    let levels = Levels::of(grammar);
    let mut report = Report::default();

    // Only the states that are still reached once precedence has removed shifts are looked at.
    let initial = StateId::new(0);
    let mut is_reached = vec![false; table.automaton.len()];
    is_reached[initial.index()] = true;
    let mut work_list = vec![initial];
    while let Some(state) = work_list.pop() {
        let mut acts_at_end = false;
        let mut acts_on_token = false;
        for symbol in table.filled(state) {
            let mut actions = table.candidates(state, symbol);
            if let Symbol::Terminal(terminal) = symbol {
                actions = settle(&levels, terminal, actions);
                if actions.len() > 1 {
                    report.conflicts.insert((state, terminal));
                }
                if terminal == grammar.end() {
                    acts_at_end = true;
                } else if !actions.is_empty() {
                    acts_on_token = true;
                }
            }
            if let Some(&(Action::Shift(target) | Action::Goto(target))) = actions.first()
                && !is_reached[target.index()]
            {
                is_reached[target.index()] = true;
                work_list.push(target);
            }
        }
        if acts_at_end && acts_on_token {
            report.end_of_stream.insert(state);
        }
    }
    report
}

/// One reduction against a shift is settled as in yacc. Several are settled only if the shift beats them all, or if
/// `%nonassoc` forbids them all.
fn settle(levels: &Levels<'_>, terminal: TerminalId, actions: Vec<Action>) -> Vec<Action> {
    let [shift @ Action::Shift(_), _, _, ..] = actions[..] else {
        return levels.settle(terminal, actions).actions;
    };
    let all_decide = |decision: Decision| {
        actions[1..].iter().all(|&reduction| {
            let rulings = levels.settle(terminal, vec![shift, reduction]).rulings;
            rulings
                .first()
                .is_some_and(|ruling| ruling.decision == decision)
        })
    };
    if all_decide(Decision::Shift) {
        return vec![shift];
    }
    if all_decide(Decision::Error) {
        return Vec::new();
    }
    actions
}
