//! The idea that an exercise on an LR parser turns on. Each function says whether it is the one that the level is for.

mod rivals;
#[cfg(test)]
mod tests;

use super::Aim;
use crate::theory::grammar::{Grammar, ProductionId, Symbol, shape, useful};
use crate::theory::lr::automaton::Automaton;
use crate::theory::lr::classes::{Class, Classes};
use crate::theory::lr::item::Item;
use crate::theory::lr::parser::{Outcome, Run};
use crate::theory::lr::table::ParseTable;
use crate::theory::lr::{LrMethod, StateId};
pub(in crate::tutor) use rivals::grammar_with_rivals;
use std::collections::BTreeSet;

/// The weakest LR method that suits a grammar, if any does.
pub(in crate::tutor) fn weakest_method(classes: &Classes) -> Option<LrMethod> {
    LrMethod::ALL
        .into_iter()
        .find(|&method| classes.holds(Class::Lr(method)))
}

pub(in crate::tutor) fn has_empty_body(grammar: &Grammar) -> bool {
    !useful::nullable(grammar).is_empty()
}

/// The hardest way in which a closure comes by its lookaheads.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Passing {
    Copied,
    FirstOfWhatFollows,
    /// FIRST is carried past a nullable symbol, or an item is worked again because its lookaheads grew.
    Indirect,
}

/// The hardest thing in a closure that has no lookaheads.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Growing {
    OneNonterminal,
    /// An added item adds more.
    Chain,
    /// It does, and one of the items is A → •.
    ChainWithEmptyItem,
}

pub(in crate::tutor) fn is_a_telling_closure(
    aim: &Aim,
    automaton: &Automaton,
    state: StateId,
) -> bool {
    let grammar = &automaton.grammar;
    let mut works = Vec::new();
    let closure = automaton.observed_closure(state, &mut works);
    if works.is_empty() {
        return false;
    }

    if !automaton.has_lookaheads {
        let kernel_size = automaton.kernel(state).len();
        let is_chain = works
            .iter()
            .any(|work| work.added && work.cause >= kernel_size);
        let has_empty_item = closure
            .iter()
            .any(|(item, _)| grammar.body(item.production).is_empty());
        let growing = match (is_chain, has_empty_item) {
            (false, _) => Growing::OneNonterminal,
            (true, false) => Growing::Chain,
            (true, true) => Growing::ChainWithEmptyItem,
        };
        let by_level = [
            Growing::OneNonterminal,
            Growing::Chain,
            Growing::ChainWithEmptyItem,
        ];
        return aim.is_idea_of_level(growing, by_level);
    }

    let mut hardest = Passing::Copied;
    let mut worked = BTreeSet::new();
    for work in &works {
        let is_worked_again = !worked.insert(work.cause) && !work.added;
        let passing = match closure.item(work.cause).beyond(grammar) {
            _ if is_worked_again => Passing::Indirect,
            [] => Passing::Copied,
            [next, ..] if automaton.sets.nullable.contains(*next) => Passing::Indirect,
            [_, ..] => Passing::FirstOfWhatFollows,
        };
        hardest = hardest.max(passing);
    }
    let by_level = [
        Passing::Copied,
        Passing::FirstOfWhatFollows,
        Passing::Indirect,
    ];
    aim.is_idea_of_level(hardest, by_level)
}

/// Some move leads to a known state. From level 2 a kernel has several items, or in LR(1) two states differ only in
/// their lookaheads. Level 3 has an item A → • as well.
pub(in crate::tutor) fn is_a_telling_automaton(aim: &Aim, table: &ParseTable) -> bool {
    let automaton = &table.automaton;
    let mut meets_a_known_state = false;
    let mut has_a_wide_kernel = false;
    let mut cores = BTreeSet::new();
    for state in automaton.states() {
        meets_a_known_state |= automaton.predecessors(state).len() > 1;
        has_a_wide_kernel |= automaton.kernel(state).len() > 1;
        let core: BTreeSet<Item> = automaton.kernel(state).map(|(item, _)| item).collect();
        cores.insert(core);
    }
    let has_second_idea = match table.method {
        LrMethod::Lr1 => cores.len() < automaton.len(),
        LrMethod::Lr0 | LrMethod::Slr | LrMethod::Lalr => has_a_wide_kernel,
    };
    meets_a_known_state
        && (aim.level == 1 || has_second_idea)
        && aim.is_idea_of_level(has_empty_body(&automaton.grammar), [false, false, true])
}

/// From level 2 a lookahead decides between two actions. Level 3 reduces by an ε-production, and where items have
/// lookaheads, on less than FOLLOW somewhere.
pub(in crate::tutor) fn is_a_telling_table(aim: &Aim, table: &ParseTable) -> bool {
    let mut needs_a_lookahead = false;
    let mut is_narrower = false;
    for state in table.automaton.states() {
        needs_a_lookahead |= has_rival_actions(table, state);
        is_narrower |= is_narrower_than_follow(table, state);
    }
    // An LR(0) table that had rivals would have a conflict.
    let level = if table.method == LrMethod::Lr0 {
        1
    } else {
        aim.level
    };
    let has_empty = has_empty_body(table.grammar());
    match level {
        1 => !has_empty,
        2 => !has_empty && needs_a_lookahead,
        _ => has_empty && needs_a_lookahead && (is_narrower || !table.automaton.has_lookaheads),
    }
}

/// Level 2 has a reduction beside another action, and at level 3 a reduction is by an ε-production.
pub(in crate::tutor) fn is_a_telling_row(aim: &Aim, table: &ParseTable, state: StateId) -> bool {
    if table.method == LrMethod::Lr0 {
        // A row that only reduces, on everything, takes no thought.
        return shifts(table, state);
    }
    let idea = (
        has_rival_actions(table, state),
        reduces_by_empty(table, state),
    );
    aim.is_idea_of_level(idea, [(false, false), (true, false), (true, true)])
}

/// Whether or not it has a conflict, the state must look as if it might. At level 1 a shift stands beside a reduction
/// of the kernel. Level 2 has an ε-production or two reductions. At level 3 FOLLOW would give more than the
/// lookaheads, or where items have none, there are two reductions.
pub(in crate::tutor) fn might_have_a_conflict(
    aim: &Aim,
    table: &ParseTable,
    state: StateId,
) -> bool {
    if table.method == LrMethod::Lr0 && !aim.yes {
        // Here rivals always clash. What is left to see is that two shifts do not.
        return table.automaton.kernel(state).len() > 1;
    }
    let has_two_reductions = reductions(table, state).len() > 1;
    let is_hidden = has_two_reductions || reduces_by_empty(table, state);
    let shows_idea = match aim.level {
        1 => !is_hidden,
        2 => is_hidden,
        _ if table.automaton.has_lookaheads => is_narrower_than_follow(table, state),
        _ => has_two_reductions,
    };
    shows_idea && has_rival_actions(table, state)
}

/// It does some work, even if it ends in an error. Level 2 reduces twice in a row, and level 3 by an
/// ε-production.
pub(in crate::tutor) fn is_a_telling_parse(aim: &Aim, grammar: &Grammar, run: &Run) -> bool {
    let reduced: Vec<_> = run
        .moves
        .iter()
        .filter_map(|made| made.reduction())
        .collect();
    let pops_nothing = reduced
        .iter()
        .any(|&production| grammar.body(production).is_empty());
    let reduces_in_a_row = run
        .moves
        .windows(2)
        .any(|pair| pair[0].reduction().is_some() && pair[1].reduction().is_some());
    let least_reductions = if aim.level == 1 && !matches!(run.outcome, Outcome::Accepted) {
        1
    } else {
        2
    };
    run.moves.len() >= 4 + aim.level
        && reduced.len() >= least_reductions
        && (aim.level == 1 || reduces_in_a_row)
        && aim.is_idea_of_level(pops_nothing, [false, false, true])
}

/// Whether a body stands in a form that is not its handle, yet ends no later than the handle does.
pub(in crate::tutor) fn has_a_false_handle(
    grammar: &Grammar,
    viable_prefix: &[Symbol],
    handle: ProductionId,
) -> bool {
    for end in 1..=viable_prefix.len() {
        for (id, production) in grammar.productions() {
            let is_the_handle = id == handle && end == viable_prefix.len();
            if !is_the_handle
                && !production.body.is_empty()
                && viable_prefix[..end].ends_with(&production.body)
            {
                return true;
            }
        }
    }
    false
}

/// All but the last symbol of the string is viable, and the state that this reaches has moves. At level 2 the way
/// there or on goes round a circle. At level 3 the state also reduces: on the last symbol, if that has no move.
pub(in crate::tutor) fn is_a_telling_string(
    aim: &Aim,
    slr: &ParseTable,
    string: &[Symbol],
) -> bool {
    let Some((&last, viable)) = string.split_last() else {
        return false;
    };
    let automaton = &slr.automaton;
    let mut state = StateId::FIRST;
    let mut visited = BTreeSet::from([state]);
    let mut goes_round = false;
    for &symbol in viable {
        let Some(target) = automaton.target(state, symbol) else {
            return false;
        };
        goes_round |= !visited.insert(target);
        state = target;
    }
    let shows_idea = match aim.level {
        1 => !goes_round,
        2 => goes_round,
        _ => has_rival_actions(slr, state) && !slr.cell(state, last).is_empty(),
    };
    let has_nonterminal = string.iter().any(|symbol| symbol.nonterminal().is_some());
    shows_idea && has_nonterminal && automaton.moves(state).next().is_some()
}

/// For the NFA of items. Level 2 has left recursion, which makes a circle of ε-moves, and level 3 an item A → • too.
pub(in crate::tutor) fn has_telling_items(aim: &Aim, grammar: &Grammar) -> bool {
    let items: usize = grammar
        .productions()
        .map(|(_, production)| production.body.len() + 1)
        .sum();
    let idea = (
        !shape::left_recursive(grammar).is_empty(),
        has_empty_body(grammar),
    );
    items <= 10 + 3 * aim.level
        && aim.is_idea_of_level(idea, [(false, false), (true, false), (true, true)])
}

/// The productions that a state reduces by. Accepting is no reduction.
fn reductions(table: &ParseTable, state: StateId) -> Vec<ProductionId> {
    let complete = table.reductions(state).map(|(production, _)| production);
    complete
        .filter(|&production| production != ProductionId::AUGMENTED)
        .collect()
}

fn shifts(table: &ParseTable, state: StateId) -> bool {
    table
        .automaton
        .moves(state)
        .any(|(symbol, _)| symbol.terminal().is_some())
}

/// Whether it has a reduction and some other action, so that only a lookahead could choose.
fn has_rival_actions(table: &ParseTable, state: StateId) -> bool {
    let reductions = reductions(table, state).len();
    reductions > 1 || reductions == 1 && shifts(table, state)
}

fn reduces_by_empty(table: &ParseTable, state: StateId) -> bool {
    let reductions = reductions(table, state);
    reductions
        .iter()
        .any(|&production| table.grammar().body(production).is_empty())
}

fn is_narrower_than_follow(table: &ParseTable, state: StateId) -> bool {
    for (production, terminals) in table.reductions(state) {
        if production != ProductionId::AUGMENTED {
            let follow = table
                .automaton
                .sets
                .follow(table.grammar().head(production));
            if !terminals.covers(follow) {
                return true;
            }
        }
    }
    false
}
