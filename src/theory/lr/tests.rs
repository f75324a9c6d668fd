use super::automaton::Automaton;
use super::classes::{Class, Classes};
use super::item::Item;
use super::parser::{Outcome, Run, parse};
use super::table::Table;
use super::{Action, LrMethod, StateId, merge};
use crate::theory::grammar::sets::Sets;
use crate::theory::grammar::tree::Order;
use crate::theory::grammar::{Grammar, Symbol, TerminalId, useful};
use crate::theory::limits::{Limits, Stopped};
use crate::theory::testing::{all_words, grammar, grammars, language, seeded, word};
use proptest::prelude::*;
use std::collections::BTreeSet;
use std::sync::Arc;

const POINTERS: &str = "S -> L = R | R; L -> * R | id; R -> L";

fn table(grammar: &Arc<Grammar>, method: LrMethod) -> Table {
    Table::build(grammar, method, &Limits::default()).unwrap()
}

fn run(table: &Table, word: &[String]) -> Run {
    let word = table.grammar().terminals_of(word).unwrap();
    parse(table.grammar(), table, &word, |_| None, &Limits::default()).unwrap()
}

fn cells(table: &Table) -> Vec<Vec<Vec<Action>>> {
    let row = |state| {
        table
            .grammar()
            .columns()
            .map(|symbol| table.cell(state, symbol))
            .collect()
    };
    table.automaton.states().map(row).collect()
}

fn merged(grammar: &Arc<Grammar>) -> merge::Merged {
    merge::merge(
        Automaton::clone(&table(grammar, LrMethod::Lr0).automaton),
        &table(grammar, LrMethod::Lr1).automaton,
    )
}

fn is_clean(grammar: &Grammar) -> bool {
    let (productive, reachable) = (useful::productive(grammar), useful::reachable(grammar));
    grammar
        .nonterminals()
        .all(|symbol| productive.contains(symbol) && reachable.contains(symbol))
}

/// The terminals that can open a string, by following every leftmost symbol.
fn plain_first(grammar: &Grammar, symbols: &[Symbol]) -> BTreeSet<TerminalId> {
    let nullable = useful::nullable(grammar);
    let opening = |symbols: &[Symbol]| {
        let solid = symbols
            .iter()
            .position(|&symbol| !nullable.contains(symbol));
        symbols[..solid.map_or(symbols.len(), |at| at + 1)].to_vec()
    };
    let (mut seen, mut work) = (BTreeSet::new(), opening(symbols));
    while let Some(symbol) = work.pop() {
        if let (true, Some(head)) = (seen.insert(symbol), symbol.nonterminal()) {
            work.extend(
                grammar
                    .alternatives(head)
                    .iter()
                    .flat_map(|&id| opening(grammar.body(id))),
            );
        }
    }
    seen.into_iter().filter_map(Symbol::terminal).collect()
}

/// The canonical collection straight from its definition, with one lookahead an item.
fn plain_collection(grammar: &Grammar) -> BTreeSet<BTreeSet<(Item, TerminalId)>> {
    let close = |mut work: Vec<(Item, TerminalId)>| {
        let mut items = BTreeSet::new();
        while let Some((item, lookahead)) = work.pop() {
            if let (true, Some(Symbol::Nonterminal(next))) =
                (items.insert((item, lookahead)), item.next(grammar))
            {
                for terminal in plain_first(
                    grammar,
                    &[item.beyond(grammar), &[lookahead.into()]].concat(),
                ) {
                    work.extend(
                        grammar
                            .alternatives(next)
                            .iter()
                            .map(|&id| (Item::new(id, 0), terminal)),
                    );
                }
            }
        }
        items
    };
    let (mut states, mut work) = (
        BTreeSet::new(),
        vec![close(vec![(Item::START, grammar.end())])],
    );
    while let Some(state) = work.pop() {
        if !state.is_empty() && states.insert(state.clone()) {
            for symbol in grammar.columns() {
                let moving = state
                    .iter()
                    .filter(|(item, _)| item.next(grammar) == Some(symbol));
                work.push(close(
                    moving
                        .map(|&(item, lookahead)| (item.advanced(), lookahead))
                        .collect(),
                ));
            }
        }
    }
    states
}

#[test]
fn the_pointer_grammar_has_the_textbook_numbers() {
    let members = merged(&grammar(POINTERS)).members;
    let numbers: Vec<Vec<_>> = members
        .iter()
        .map(|group| group.iter().map(|id| id.index()).collect())
        .collect();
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
        table(&grammar(POINTERS), LrMethod::Slr).conflicts,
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
    let build = |limits: &Limits| Table::build(&grammar(POINTERS), LrMethod::Lr1, limits).err();
    assert_eq!(
        build(&Limits::with_max_states(13)),
        Some(Stopped::States(13))
    );
    let limits = Limits::with_max_states(14);
    assert_eq!(build(&limits), None);
    limits.cancel();
    assert_eq!(build(&limits), Some(Stopped::Cancelled));
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn both_lalr_constructions_give_one_table(grammar in grammars()) {
        let by_merging = Table::of(Arc::new(merged(&grammar).automaton), LrMethod::Lalr);
        prop_assert_eq!(cells(&by_merging), cells(&table(&grammar, LrMethod::Lalr)));
    }

    #[test]
    fn the_classes_nest_and_agree_with_the_tables(grammar in grammars()) {
        let classes = Classes::of(&grammar, &Limits::default()).unwrap();
        let free = LrMethod::ALL.map(|method| table(&grammar, method).conflicts.is_empty());
        prop_assert_eq!(LrMethod::ALL.map(|method| classes.holds(Class::Lr(method))), free);
        prop_assert!(free.is_sorted());
        prop_assert!(!(is_clean(&grammar) && classes.holds(Class::Ll1)) || free[3]);
    }

    #[test]
    fn a_parser_accepts_what_brute_force_derives(grammar in grammars()) {
        let words = language(&grammar, 4);
        for method in LrMethod::ALL {
            let table = table(&grammar, method);
            for word in all_words(&grammar.spell(grammar.terminals()), 4) {
                let run = run(&table, &word);
                if run.outcome == Outcome::Accepted {
                    let derived = Order::Rightmost.forms(&grammar, &run.rightmost()).last().unwrap();
                    prop_assert_eq!(grammar.spell(derived), word);
                } else {
                    prop_assert!(!table.conflicts.is_empty() || !words.contains(&word));
                }
            }
        }
    }

    #[test]
    fn lr1_states_and_sets_match_their_definitions(grammar in grammars()) {
        let sets = Sets::of(&grammar);
        for head in grammar.nonterminals() {
            prop_assert_eq!(sets.first(head).iter().collect::<BTreeSet<_>>(), plain_first(&grammar, &[head.into()]));
        }
        if is_clean(&grammar) {
            let automaton = table(&grammar, LrMethod::Lr1).automaton;
            let spread = |state| -> BTreeSet<_> {
                let closure = automaton.closure(state);
                closure.iter().flat_map(|(item, set)| set.terminals.iter().map(move |on| (item, on))).collect()
            };
            let plain = plain_collection(&grammar);
            prop_assert_eq!(automaton.len(), plain.len());
            prop_assert_eq!(&automaton.states().map(spread).collect::<BTreeSet<_>>(), &plain);
            for head in grammar.nonterminals() {
                let items = plain.iter().flatten().filter(|(item, _)| grammar.head(item.production) == head);
                let follow: BTreeSet<_> = items.map(|&(_, lookahead)| lookahead).collect();
                prop_assert_eq!(sets.follow(head).iter().collect::<BTreeSet<_>>(), follow);
            }
        }
    }
}
