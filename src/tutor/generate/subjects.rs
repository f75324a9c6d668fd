//! Random grammars, automata and expressions of a size that can be worked by hand.

use super::dice::Dice;
use crate::notation::{self, Document};
use crate::theory::Word;
use crate::theory::grammar::{Draft, Grammar, Symbol, shape, useful};
use crate::theory::regular::{FiniteAutomaton, Input, Operation, State};
use crate::tutor::kinds::languages::first_words;
use std::sync::Arc;

const NONTERMINALS: [&str; 6] = ["S", "A", "B", "C", "D", "E"];
const TERMINALS: [&str; 4] = ["a", "b", "c", "d"];

#[derive(Clone, Copy)]
pub(super) struct Build {
    pub nonterminals: usize,
    pub terminals: usize,
    /// The chance of an ε-production, and of a terminal at any place, in percent.
    pub empty: usize,
    pub solid: usize,
    pub normal: bool,
}

impl Build {
    pub fn at(level: usize) -> Self {
        Self {
            nonterminals: level + 1,
            terminals: if level == 3 { 4 } else { 3 },
            empty: 15,
            solid: 55,
            normal: false,
        }
    }

    pub fn any(self, dice: &mut Dice) -> Grammar {
        let mut draft = Draft::default();
        let heads: Vec<_> = NONTERMINALS[..self.nonterminals]
            .iter()
            .map(|name| draft.nonterminal(name))
            .collect();
        let terminals: Vec<_> = TERMINALS[..self.terminals]
            .iter()
            .map(|name| draft.terminal(name))
            .collect();
        for &head in &heads {
            for _ in 0..if dice.percent(70) {
                2
            } else {
                dice.between(1, 3)
            } {
                let length = if self.normal {
                    dice.between(1, 2)
                } else if dice.percent(self.empty) {
                    0
                } else {
                    dice.between(1, 3)
                };
                let mut symbol = |_| match if self.normal {
                    length == 1
                } else {
                    dice.percent(self.solid)
                } {
                    true => Symbol::from(terminals[dice.below(terminals.len())]),
                    false => heads[dice.below(heads.len())].into(),
                };
                draft.add(head, (0..length).map(&mut symbol).collect());
            }
        }
        draft.finish(heads[0])
    }

    /// With no useless symbol and no cycle, and with an endless language.
    pub fn clean(self, dice: &mut Dice) -> Option<Arc<Grammar>> {
        let grammar = self.any(dice);
        let (productive, reachable) = (useful::productive(&grammar), useful::reachable(&grammar));
        let is_clean = grammar
            .nonterminals()
            .all(|own| productive.contains(own) && reachable.contains(own));
        (is_clean
            && grammar.terminals().len() >= 2
            && shape::cycles(&grammar).is_empty()
            && shape::is_recursive(&grammar))
        .then(|| Arc::new(grammar))
    }
}

/// Every state is reachable, and all but at most one can still accept.
pub(super) fn automaton(
    dice: &mut Dice,
    states: usize,
    deterministic: bool,
    empty_moves: usize,
) -> Option<Arc<FiniteAutomaton>> {
    let mut moves = vec![Vec::new(); states];
    for (from, on) in (0..states).flat_map(|from| (0..2).map(move |on| (from, on))) {
        let count = if deterministic {
            1
        } else {
            dice.pick(&[0, 0, 1, 1, 1, 2])?
        };
        moves[from]
            .extend((0..count).map(|_| (Some(Input::new(on)), State::new(dice.below(states)))));
    }
    for _ in 0..empty_moves {
        let from = dice.below(states);
        moves[from].push((
            None,
            State::new((from + dice.between(1, states - 1)) % states),
        ));
    }
    let accepting: Vec<_> = (0..states).map(|_| dice.percent(35)).collect();
    let own = FiniteAutomaton::numbered(
        vec!["a".to_owned(), "b".to_owned()],
        State::new(0),
        accepting,
        moves,
    );
    let dead = own.live().into_iter().filter(|live| !live).count();
    let is_fit = own.reachable().into_iter().all(|reached| reached)
        && dead <= usize::from(deterministic)
        && own.accepting.contains(&false);
    (is_fit && own.nondeterminism().is_none() == deterministic).then(|| Arc::new(own))
}

/// With a star, a union and a concatenation, and with nothing that says the same twice.
pub(super) fn expression(dice: &mut Dice, leaves: usize) -> Option<Document> {
    fn text(dice: &mut Dice, leaves: usize) -> String {
        let inner = match leaves {
            1 => TERMINALS[dice.pick(&[0, 0, 1, 1, 2]).unwrap_or(0)].to_owned(),
            _ => {
                let share = dice.between(1, leaves - 1);
                let (left, right) = (text(dice, share), text(dice, leaves - share));
                let bare = |side: &str| side.replace(['(', ')', '*'], "");
                let may_unite =
                    bare(&left) != bare(&right) && !(left.clone() + &right).contains('|');
                if may_unite && dice.percent(40) {
                    format!("({left}|{right})")
                } else {
                    left + &right
                }
            }
        };
        if dice.percent(22) && !inner.contains('*') {
            format!("({inner})*")
        } else {
            inner
        }
    }
    let Document::Expression(drawn) = notation::read(&text(dice, leaves)).ok()?.document else {
        return None;
    };
    // Printing drops the needless brackets.
    let plain = notation::expression::print(&drawn);
    let concatenates = drawn
        .parts
        .iter()
        .any(|part| matches!(part, Operation::Concatenation(..)));
    let repeats_a_star = TERMINALS
        .iter()
        .any(|own| plain.contains(&format!("{own}*{own}*")));
    (plain.contains('*')
        && plain.contains('|')
        && concatenates
        && !repeats_a_star
        && drawn.alphabet.len() > 1)
        .then(|| notation::read(&plain).ok().map(|own| own.document))?
}

/// A word of about this length that is in the language, or one that a single change takes out of it.
pub(super) fn word(
    dice: &mut Dice,
    grammar: &Grammar,
    length: usize,
    inside: bool,
) -> Option<Word> {
    let words = first_words(grammar, 400, length + 1);
    let mut word = dice
        .pick(
            &words
                .iter()
                .filter(|word| word.len() >= length)
                .collect::<Vec<_>>(),
        )?
        .clone();
    if !inside {
        let at = dice.below(word.len());
        word[at] = dice.pick(&grammar.spell(grammar.terminals()))?;
    }
    (crate::tutor::kinds::languages::derives(grammar, &word) == inside).then_some(word)
}
