//! The one DFA that runs all the rules at once, by the subset construction.

use super::classes::classes_of;
use super::nfa::Nfa;
use super::{CharacterSet, RuleId, Scanner};
use crate::theory::limits::{Limits, Quantity, Stopped};
use crate::theory::regular::{AutomatonMove, FiniteAutomaton, InputSymbol, State};
use indexmap::{IndexMap, IndexSet};
use std::collections::BTreeSet;
use std::ops::RangeInclusive;

const MAX_WORK: usize = 50_000_000;

#[derive(Clone, Debug)]
pub(crate) struct JoinedDfa {
    /// Its symbols are the labels of the classes. It has no dead state: there a move is missing.
    /// Its states are numbered as a breadth-first search meets them, and the start, 0, accepts if a rule matches ε.
    pub automaton: FiniteAutomaton,
    /// The characters that each symbol of the automaton stands for.
    classes: Vec<CharacterSet>,
    /// The ranges of all the classes, sorted.
    stretches: Vec<Stretch>,
    /// For each state, the rules that match the texts which lead to it, in order.
    holding: Vec<Vec<RuleId>>,
    rule_count: usize,
}

#[derive(Clone, Debug)]
struct Stretch {
    characters: RangeInclusive<char>,
    class: InputSymbol,
}

/// A rule that wins on no text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Shadowed {
    pub rule: RuleId,
    /// The earlier rules that take its texts. There are none if it matches nothing but ε.
    pub beaten_by: Vec<RuleId>,
}

/// For each state, where it moves on one class.
type Column = Vec<Option<State>>;

impl JoinedDfa {
    pub fn of(scanner: &Scanner, limits: &Limits) -> Result<Self, Stopped> {
        let classes = classes_of(scanner, limits)?;
        let examples: Vec<char> = classes.iter().filter_map(CharacterSet::example).collect();
        let mut nfa = Nfa::of(scanner);
        let mut subsets = IndexSet::from([nfa.closure(nfa.starts.clone())]);
        let mut columns: Vec<Column> = vec![Vec::new(); classes.len()];
        let mut holding = Vec::new();

        // All the characters of a class move alike, so one of them is tried.
        while let Some(subset) = subsets.get_index(holding.len()).cloned() {
            holding.push(nfa.rules_ending_in(&subset));
            for (column, &character) in columns.iter_mut().zip(&examples) {
                let target = nfa.step(&subset, character);
                if target.is_empty() {
                    column.push(None);
                } else {
                    let (number, _) = subsets.insert_full(target);
                    column.push(Some(State::new(number)));
                }
                limits.allow(nfa.work, MAX_WORK, Quantity::SubsetEntries)?;
            }
            limits.allow_states(subsets.len())?;
        }

        // Classes with the same column become one, as a and b do in (a|b)+.
        let mut alike: IndexMap<Column, Vec<RangeInclusive<char>>> = IndexMap::new();
        for (column, class) in columns.into_iter().zip(&classes) {
            let ranges = alike.entry(column).or_default();
            ranges.extend_from_slice(class.ranges());
        }
        let mut merged = Vec::new();
        for (column, ranges) in alike {
            merged.push((CharacterSet::of(ranges), column));
        }
        Ok(Self::assembled(merged, holding, scanner.rules.len()))
    }

    fn assembled(
        mut columns: Vec<(CharacterSet, Column)>,
        holding: Vec<Vec<RuleId>>,
        rule_count: usize,
    ) -> Self {
        // An automaton's alphabet is sorted.
        columns.sort_by_cached_key(|(class, _)| class.label());
        let mut moves = vec![Vec::new(); holding.len()];
        let mut classes = Vec::new();
        let mut stretches = Vec::new();
        for (class, column) in columns {
            let symbol = InputSymbol::new(classes.len());
            for (from, target) in column.into_iter().enumerate() {
                if let Some(to) = target {
                    moves[from].push(AutomatonMove {
                        from: State::new(from),
                        on: Some(symbol),
                        to,
                    });
                }
            }
            for range in class.ranges() {
                stretches.push(Stretch {
                    characters: range.clone(),
                    class: symbol,
                });
            }
            classes.push(class);
        }
        stretches.sort_by_key(|stretch| *stretch.characters.start());

        let alphabet = classes.iter().map(CharacterSet::label).collect();
        let accepting = holding.iter().map(|rules| !rules.is_empty()).collect();
        Self {
            automaton: FiniteAutomaton::numbered(alphabet, State::new(0), accepting, moves),
            classes,
            stretches,
            holding,
            rule_count,
        }
    }

    /// The characters that a symbol of the automaton stands for.
    pub fn class(&self, symbol: InputSymbol) -> &CharacterSet {
        &self.classes[symbol.index()]
    }

    /// None for a character that no rule can read.
    pub fn class_of(&self, character: char) -> Option<InputSymbol> {
        let place = self
            .stretches
            .partition_point(|stretch| *stretch.characters.end() < character);
        let stretch = self.stretches.get(place)?;
        let is_within = stretch.characters.contains(&character);
        is_within.then_some(stretch.class)
    }

    pub fn next(&self, state: State, character: char) -> Option<State> {
        let class = self.class_of(character)?;
        self.automaton.targets(state, Some(class)).next()
    }

    /// All the rules that match the texts which lead to this state, in order.
    pub fn holding(&self, state: State) -> &[RuleId] {
        &self.holding[state.index()]
    }

    /// The first of those, which the state names.
    pub fn winner(&self, state: State) -> Option<RuleId> {
        self.holding(state).first().copied()
    }

    /// The rules that can never win, in order.
    pub fn shadowed(&self) -> Vec<Shadowed> {
        // A token is never empty, so only a state that some move enters can end one.
        let all_moves = self.automaton.moves.iter().flatten();
        let entered: BTreeSet<State> = all_moves.map(|entering| entering.to).collect();

        let mut winners_where_held = vec![BTreeSet::new(); self.rule_count];
        for state in entered {
            for rule in self.holding(state) {
                winners_where_held[rule.index()].extend(self.winner(state));
            }
        }
        let mut shadowed = Vec::new();
        for (number, winners) in winners_where_held.into_iter().enumerate() {
            let rule = RuleId::new(number);
            if !winners.contains(&rule) {
                let beaten_by = winners.into_iter().collect();
                shadowed.push(Shadowed { rule, beaten_by });
            }
        }
        shadowed
    }
}
