//! Random grammars, and words for them.

use super::{Family, TERMINALS};
use crate::theory::Word;
use crate::theory::grammar::rewrite::{Goal, rewrite};
use crate::theory::grammar::sets::Sets;
use crate::theory::grammar::{Draft, Grammar, NonterminalId, Symbol, TerminalId, shape, useful};
use crate::theory::parsing::ll1::Ll1Table;
use crate::tutor::generate::{Aim, Dice, Drawn};
use crate::tutor::shapes::words;
use std::sync::Arc;

const NONTERMINALS: [&str; 6] = ["S", "A", "B", "C", "D", "E"];

/// What a random grammar is made of.
#[derive(Clone, Copy)]
pub(in crate::tutor) struct Proportions {
    pub nonterminals: usize,
    pub terminals: usize,
    /// The chance that a body is empty.
    pub empty_percent: usize,
    /// The chance that a symbol of a body is a terminal.
    pub terminal_percent: usize,
    /// Every body is one terminal or two nonterminals, whatever the chances above.
    pub in_normal_form: bool,
}

impl Proportions {
    pub fn at(level: usize) -> Self {
        Self {
            nonterminals: level + 1,
            terminals: if level == 3 { 4 } else { 3 },
            empty_percent: 15,
            terminal_percent: 55,
            in_normal_form: false,
        }
    }

    pub fn without_epsilon(level: usize) -> Self {
        Self {
            empty_percent: 0,
            ..Self::at(level)
        }
    }

    pub fn any_grammar(self, dice: &mut Dice) -> Grammar {
        let mut draft = Draft::default();
        let mut heads = Vec::new();
        for name in &NONTERMINALS[..self.nonterminals] {
            heads.push(draft.nonterminal(name));
        }
        let mut terminals = Vec::new();
        for name in &TERMINALS[..self.terminals] {
            terminals.push(draft.terminal(name));
        }
        for &head in &heads {
            let bodies = if dice.percent(70) {
                2
            } else {
                dice.between(1, 3)
            };
            for _ in 0..bodies {
                draft.add(head, self.body(dice, &heads, &terminals));
            }
        }
        draft.finish(heads[0])
    }

    fn body(
        self,
        dice: &mut Dice,
        nonterminals: &[NonterminalId],
        terminals: &[TerminalId],
    ) -> Vec<Symbol> {
        let length = if self.in_normal_form {
            dice.between(1, 2)
        } else if dice.percent(self.empty_percent) {
            0
        } else {
            dice.between(1, 3)
        };
        let mut body = Vec::new();
        for _ in 0..length {
            let is_terminal = if self.in_normal_form {
                length == 1
            } else {
                dice.percent(self.terminal_percent)
            };
            if is_terminal {
                body.push(terminals[dice.below(terminals.len())].into());
            } else {
                body.push(nonterminals[dice.below(nonterminals.len())].into());
            }
        }
        body
    }

    /// About as large as an abstract grammar of these proportions, though keywords and signs give it more terminals.
    fn grammar_of(self, family: Family, dice: &mut Dice) -> Option<Grammar> {
        // A family has few places for ε, so each is taken more often.
        let empty_percent = 3 * self.empty_percent;
        // With only two nonterminals, a family has too few shapes.
        let grammar = family.grammar(dice, self.nonterminals.max(3), empty_percent)?;
        let suits = grammar.nonterminals().len() + 1 >= self.nonterminals
            && (3..=2 * self.nonterminals + 2).contains(&grammar.productions().count())
            && grammar.terminals().len() <= self.nonterminals + 5;
        suits.then_some(grammar)
    }

    /// Of the family aimed at, if any. It has no useless symbol and no cycle, and its language is endless.
    pub fn clean_grammar(self, aim: &Aim, dice: &mut Dice) -> Option<Arc<Grammar>> {
        match aim.family {
            Some(family) => if_clean(self.grammar_of(family, dice)?),
            None => self.clean_abstract_grammar(dice),
        }
    }

    /// The same, but always over S, A and B.
    pub fn clean_abstract_grammar(self, dice: &mut Dice) -> Option<Arc<Grammar>> {
        if_clean(self.any_grammar(dice))
    }
}

pub(super) fn if_clean(grammar: Grammar) -> Option<Arc<Grammar>> {
    let suits = useful::productive(&grammar).unmarked(&grammar).is_empty()
        && useful::reachable(&grammar).unmarked(&grammar).is_empty()
        && grammar.terminals().len() >= 2
        && shape::cycles(&grammar).is_empty()
        && shape::is_recursive(&grammar);
    suits.then(|| Arc::new(grammar))
}

/// A clean grammar that is some way from normal form.
pub(in crate::tutor) fn plain_grammar(aim: &Aim, dice: &mut Dice) -> Option<Arc<Grammar>> {
    let grammar = Proportions::at(aim.level).clean_grammar(aim, dice)?;
    if shape::abnormal(&grammar).count() < 2 {
        return None;
    }
    Some(grammar)
}

/// A plain grammar, for a question that has no parameters.
pub(in crate::tutor) fn given_grammar(aim: &Aim, dice: &mut Dice) -> Option<Drawn> {
    Some(Drawn::grammar(&plain_grammar(aim, dice)?))
}

/// A plain grammar, and a word of its language.
pub(in crate::tutor) fn grammar_and_word(aim: &Aim, dice: &mut Dice) -> Option<Drawn> {
    let grammar = plain_grammar(aim, dice)?;
    let word = word(aim, dice, &grammar, Membership::Inside)?;
    Some(Drawn::grammar(&grammar).with_word(&word))
}

/// Some of its nonterminals are nullable, but not all.
pub(in crate::tutor) fn grammar_with_nullables(
    aim: &Aim,
    dice: &mut Dice,
    nonterminals: usize,
) -> Option<Drawn> {
    let proportions = Proportions {
        nonterminals,
        empty_percent: 25,
        terminal_percent: 45,
        ..Proportions::at(aim.level)
    };
    let grammar = proportions.clean_grammar(aim, dice)?;
    let nullables = useful::nullable(&grammar).len();
    if nullables == 0 || nullables == grammar.nonterminals().len() {
        return None;
    }
    Some(Drawn::grammar(&grammar))
}

/// In Chomsky normal form.
pub(in crate::tutor) fn normal_grammar(aim: &Aim, dice: &mut Dice) -> Option<Arc<Grammar>> {
    if aim.family.is_none() {
        let proportions = Proportions {
            nonterminals: aim.level + 2,
            terminals: 2,
            in_normal_form: true,
            ..Proportions::at(aim.level)
        };
        return proportions.clean_abstract_grammar(dice);
    }
    // The normal form has many more nonterminals, so it starts from a grammar of the smallest size.
    let given = Proportions::without_epsilon(1).clean_grammar(aim, dice)?;
    let normal = rewrite(&given, Goal::NormalForm, &aim.limits)
        .ok()?
        .snapshot()
        .grammar;
    let suits = normal.nonterminals().len() <= aim.level + 5
        && normal.productions().count() <= 2 * aim.level + 7;
    suits.then(|| Arc::new(normal))
}

pub(in crate::tutor) fn is_ll1(grammar: &Grammar) -> bool {
    Ll1Table::of(grammar, &Sets::of(grammar))
        .conflicts
        .is_empty()
}

/// Above level 1 it has a nullable symbol, so that FOLLOW matters.
pub(in crate::tutor) fn ll1_grammar(aim: &Aim, dice: &mut Dice) -> Option<Arc<Grammar>> {
    let grammar = Proportions::at(aim.level).clean_grammar(aim, dice)?;
    if !is_ll1(&grammar) || (aim.level > 1 && useful::nullable(&grammar).is_empty()) {
        return None;
    }
    Some(grammar)
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::tutor) enum Membership {
    Inside,
    /// A single change has taken the word out of the language.
    Outside,
}

/// A word of a length that suits the level.
pub(in crate::tutor) fn word(
    aim: &Aim,
    dice: &mut Dice,
    grammar: &Grammar,
    membership: Membership,
) -> Option<Word> {
    const MOST_WORDS: usize = 400;
    let shortest = aim.level + 2;
    // Keywords and punctuation make a word longer, but no harder.
    let longest = shortest + if aim.family.is_some() { 2 } else { 1 };
    let mut candidates = words::first(grammar, MOST_WORDS, longest, &aim.limits);
    candidates.retain(|word| word.len() >= shortest);
    let mut word = dice.pick(&candidates)?;
    if membership == Membership::Outside {
        let position = dice.below(word.len());
        let terminal = dice.pick(&grammar.spell(grammar.terminals()))?;
        match dice.below(3) {
            0 if word.len() > shortest => {
                word.remove(position);
            }
            1 if word.len() < longest => word.insert(position, terminal),
            _ => word[position] = terminal,
        }
        if words::derives(grammar, &word, &aim.limits) {
            return None;
        }
    }
    Some(word)
}
