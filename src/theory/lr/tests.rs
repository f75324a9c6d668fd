use super::automaton::Automaton;
use super::classes::{Class, Classes};
use super::item::Item;
use super::merge::{Merged, merge};
use super::parser::{Outcome, Run, parse};
use super::table::ParseTable;
use super::{Action, LrMethod, StateId};
use crate::theory::grammar::sets::Sets;
use crate::theory::grammar::tree::DerivationOrder;
use crate::theory::grammar::{Grammar, Symbol, TerminalId, useful};
use crate::theory::limits::{Limits, Stopped};
use crate::theory::testing::{all_words, grammar, grammars, language, seeded, word};
use proptest::prelude::*;
use std::collections::BTreeSet;
use std::sync::Arc;

const POINTERS: &str = "S -> L = R | R; L -> * R | id; R -> L";

/// An LR(1) item as it is defined: with one lookahead.
type Lr1Item = (Item, TerminalId);
type Lr1State = BTreeSet<Lr1Item>;

fn table(grammar: &Arc<Grammar>, method: LrMethod) -> ParseTable {
    ParseTable::build(grammar, method, &Limits::default()).unwrap()
}

fn run(table: &ParseTable, word: &[String]) -> Run {
    let word = table.grammar().terminals_of(word).unwrap();
    parse(table.grammar(), table, &word, |_| None, &Limits::default()).unwrap()
}

fn cells(table: &ParseTable) -> Vec<Vec<Vec<Action>>> {
    let mut rows = Vec::new();
    for state in table.automaton.states() {
        let columns = table.grammar().columns();
        rows.push(columns.map(|symbol| table.cell(state, symbol)).collect());
    }
    rows
}

fn merged(grammar: &Arc<Grammar>) -> Merged {
    let lr0 = table(grammar, LrMethod::Lr0).automaton;
    let lr1 = table(grammar, LrMethod::Lr1).automaton;
    merge(Automaton::clone(&lr0), &lr1, &Limits::default()).unwrap()
}

/// Whether it has no useless nonterminal.
fn is_clean(grammar: &Grammar) -> bool {
    let productive = useful::productive(grammar);
    let reachable = useful::reachable(grammar);
    grammar
        .nonterminals()
        .all(|symbol| productive.contains(symbol) && reachable.contains(symbol))
}

/// The terminals that can open a string, by following every leftmost symbol.
fn first_by_definition(grammar: &Grammar, string: &[Symbol]) -> BTreeSet<TerminalId> {
    let nullable = useful::nullable(grammar);
    let mut leftmost = BTreeSet::new();
    let mut strings = vec![string];
    while let Some(string) = strings.pop() {
        for &symbol in string {
            let is_new = leftmost.insert(symbol);
            if is_new && let Symbol::Nonterminal(head) = symbol {
                for &production in grammar.alternatives(head) {
                    strings.push(grammar.body(production));
                }
            }
            if !nullable.contains(symbol) {
                break;
            }
        }
    }
    leftmost.into_iter().filter_map(Symbol::terminal).collect()
}

fn closure_by_definition(grammar: &Grammar, kernel: Vec<Lr1Item>) -> Lr1State {
    let mut items = BTreeSet::new();
    let mut work_list = kernel;
    while let Some((item, lookahead)) = work_list.pop() {
        let is_new = items.insert((item, lookahead));
        if is_new && let Some(Symbol::Nonterminal(next)) = item.next(grammar) {
            let mut rest = item.beyond(grammar).to_vec();
            rest.push(lookahead.into());
            for terminal in first_by_definition(grammar, &rest) {
                for &production in grammar.alternatives(next) {
                    work_list.push((Item::new(production, 0), terminal));
                }
            }
        }
    }
    items
}

fn goto_by_definition(grammar: &Grammar, state: &Lr1State, symbol: Symbol) -> Lr1State {
    let mut kernel = Vec::new();
    for &(item, lookahead) in state {
        if item.next(grammar) == Some(symbol) {
            kernel.push((item.advanced(), lookahead));
        }
    }
    closure_by_definition(grammar, kernel)
}

fn collection_by_definition(grammar: &Grammar) -> BTreeSet<Lr1State> {
    let first = closure_by_definition(grammar, vec![(Item::START, grammar.end())]);
    let mut states = BTreeSet::new();
    let mut work_list = vec![first];
    while let Some(state) = work_list.pop() {
        if state.is_empty() || states.contains(&state) {
            continue;
        }
        for symbol in grammar.columns() {
            work_list.push(goto_by_definition(grammar, &state, symbol));
        }
        states.insert(state);
    }
    states
}

/// The automaton's states, with each item repeated for each of its lookaheads.
fn with_single_lookaheads(automaton: &Automaton) -> BTreeSet<Lr1State> {
    let mut states = BTreeSet::new();
    for state in automaton.states() {
        let mut items = BTreeSet::new();
        for (item, lookahead) in automaton.closure(state).iter() {
            for terminal in lookahead.terminals.iter() {
                items.insert((item, terminal));
            }
        }
        states.insert(items);
    }
    states
}

#[test]
fn the_pointer_grammar_has_the_textbook_numbers() {
    let pointers = grammar(POINTERS);
    let mut numbers: Vec<Vec<usize>> = Vec::new();
    for members in merged(&pointers).members {
        numbers.push(members.into_iter().map(StateId::index).collect());
    }
    let textbook: [&[usize]; 10] = [
        &[0],
        &[1],
        &[2],
        &[3],
        &[4, 11],
        &[5, 12],
        &[6],
        &[7, 13],
        &[8, 10],
        &[9],
    ];
    assert_eq!(numbers, textbook);
    assert_eq!(
        table(&pointers, LrMethod::Slr).conflicts,
        [(StateId::new(2), TerminalId::new(0))]
    );
}

#[test]
fn endless_reductions_are_stopped() {
    let growing = table(&grammar("S -> A S b | A c; A -> "), LrMethod::Lr0);
    assert_eq!(run(&growing, &word("b")).outcome, Outcome::Endless);
    let circling = table(&grammar("S -> A b; A -> A | a"), LrMethod::Lr0);
    assert_eq!(run(&circling, &word("a a")).outcome, Outcome::Endless);
}

#[test]
fn the_state_limit_and_cancelling_stop_the_construction() {
    let stop_under =
        |limits: &Limits| ParseTable::build(&grammar(POINTERS), LrMethod::Lr1, limits).err();
    let one_too_few = Limits::with_max_states(13);
    assert_eq!(stop_under(&one_too_few), Some(Stopped::States(13)));

    let just_enough = Limits::with_max_states(14);
    assert_eq!(stop_under(&just_enough), None);
    just_enough.cancel();
    assert_eq!(stop_under(&just_enough), Some(Stopped::Cancelled));
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn both_lalr_constructions_give_one_table(grammar in grammars()) {
        let by_merging = ParseTable::of(Arc::new(merged(&grammar).automaton), LrMethod::Lalr);
        let by_equations = table(&grammar, LrMethod::Lalr);
        prop_assert_eq!(cells(&by_merging), cells(&by_equations));
    }

    #[test]
    fn the_classes_nest_and_agree_with_the_tables(grammar in grammars()) {
        let classes = Classes::of(&grammar, &Limits::default()).unwrap();
        let has_no_conflict = |method| table(&grammar, method).conflicts.is_empty();
        let by_tables = LrMethod::ALL.map(has_no_conflict);
        let by_classes = LrMethod::ALL.map(|method| classes.holds(Class::Lr(method)));
        prop_assert_eq!(by_classes, by_tables);

        // The methods go from the weakest to the strongest, and false sorts before true.
        prop_assert!(by_tables.is_sorted());
        if is_clean(&grammar) && classes.holds(Class::Ll1) {
            prop_assert!(has_no_conflict(LrMethod::Lr1));
        }
    }

    #[test]
    fn a_parser_accepts_what_brute_force_derives(grammar in grammars()) {
        let words = language(&grammar, 4);
        for method in LrMethod::ALL {
            let table = table(&grammar, method);
            for word in all_words(&grammar.spell(grammar.terminals()), 4) {
                let run = run(&table, &word);
                if run.outcome == Outcome::Accepted {
                    let derivation = run.rightmost();
                    let derived = DerivationOrder::Rightmost.forms(&grammar, &derivation).last().unwrap();
                    prop_assert_eq!(grammar.spell(derived), word);
                } else if table.conflicts.is_empty() {
                    prop_assert!(!words.contains(&word));
                }
            }
        }
    }

    #[test]
    fn lr1_states_and_sets_match_their_definitions(grammar in grammars()) {
        let sets = Sets::of(&grammar);
        for head in grammar.nonterminals() {
            let first: BTreeSet<_> = sets.first(head).iter().collect();
            prop_assert_eq!(first, first_by_definition(&grammar, &[head.into()]));
        }
        if !is_clean(&grammar) {
            return Ok(());
        }

        let automaton = table(&grammar, LrMethod::Lr1).automaton;
        let collection = collection_by_definition(&grammar);
        prop_assert_eq!(automaton.len(), collection.len());
        prop_assert_eq!(&with_single_lookaheads(&automaton), &collection);

        // FOLLOW(A) is every lookahead that an item of A has in any state.
        for head in grammar.nonterminals() {
            let mut lookaheads = BTreeSet::new();
            for &(item, lookahead) in collection.iter().flatten() {
                if grammar.head(item.production) == head {
                    lookaheads.insert(lookahead);
                }
            }
            let follow: BTreeSet<_> = sets.follow(head).iter().collect();
            prop_assert_eq!(follow, lookaheads);
        }
    }
}
