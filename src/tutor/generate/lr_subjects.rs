//! Random grammars whose LR automata are small enough to build by hand.

use super::{Aim, Dice, Drawn};
use crate::theory::Word;
use crate::theory::grammar::Grammar;
use crate::theory::lr::LrMethod;
use crate::theory::lr::table::ParseTable;
use crate::tutor::generate::subjects::Proportions;
use std::sync::Arc;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::tutor) enum LrSize {
    /// The student writes out the whole automaton, or something as large.
    Small,
    /// The student works on only a part of it.
    Large,
}

pub(in crate::tutor) struct LrSubject {
    pub grammar: Arc<Grammar>,
    pub table: ParseTable,
}

impl LrSubject {
    pub fn any(aim: &Aim, dice: &mut Dice, method: LrMethod, size: LrSize) -> Option<Self> {
        let nonterminals = match size {
            LrSize::Small => (aim.level + 1).min(3),
            LrSize::Large => aim.level + 1,
        };
        let most_states = match size {
            LrSize::Small => 6 + 3 * aim.level,
            LrSize::Large => 10 + 4 * aim.level,
        };
        let proportions = Proportions {
            nonterminals,
            empty_percent: 20,
            ..Proportions::at(aim.level)
        };
        let grammar = proportions.clean_grammar(aim, dice)?;
        let table = ParseTable::build(&grammar, method, &aim.limits.capped(most_states)).ok()?;
        Some(Self { grammar, table })
    }

    /// With no conflict, and with more than a few states.
    pub fn without_conflicts(
        aim: &Aim,
        dice: &mut Dice,
        method: LrMethod,
        size: LrSize,
    ) -> Option<Self> {
        let subject = Self::any(aim, dice, method, size)?;
        if !subject.table.conflicts.is_empty() || subject.table.automaton.len() < 4 + aim.level {
            return None;
        }
        Some(subject)
    }

    /// With two conflicts at most, and perhaps with none.
    pub fn with_few_conflicts(aim: &Aim, dice: &mut Dice, method: LrMethod) -> Option<Self> {
        let subject = Self::any(aim, dice, method, LrSize::Large)?;
        if subject.table.conflicts.len() > 2 {
            return None;
        }
        Some(subject)
    }

    /// The grammar, and the method as a parameter.
    pub fn drawn(&self) -> Drawn {
        Drawn::grammar(&self.grammar).with_method(self.table.method)
    }

    /// The path to some state near the initial one.
    pub fn short_path(&self, aim: &Aim, dice: &mut Dice) -> Option<Word> {
        let automaton = &self.table.automaton;
        let mut paths = Vec::new();
        for state in automaton.states() {
            let path = automaton.path_to(state);
            if path.len() <= aim.level + 1 {
                paths.push(path);
            }
        }
        Some(self.grammar.spell(dice.pick(&paths)?))
    }

    pub fn path_to_a_conflict(&self) -> Option<Word> {
        let &(state, _) = self.table.conflicts.first()?;
        Some(self.grammar.spell(self.table.automaton.path_to(state)))
    }
}

/// A small SLR(1) grammar, for a question that has no parameters.
pub(in crate::tutor) fn small_slr_grammar(aim: &Aim, dice: &mut Dice) -> Option<Drawn> {
    let subject = LrSubject::without_conflicts(aim, dice, LrMethod::Slr, LrSize::Small)?;
    Some(Drawn::grammar(&subject.grammar))
}

/// A small grammar that suits the method aimed at, with that method as a parameter.
pub(in crate::tutor) fn small_grammar_and_method(aim: &Aim, dice: &mut Dice) -> Option<Drawn> {
    Some(LrSubject::without_conflicts(aim, dice, aim.lr_method, LrSize::Small)?.drawn())
}

/// A grammar that suits the method aimed at, with that method and the path to a state as parameters.
pub(in crate::tutor) fn grammar_and_state(aim: &Aim, dice: &mut Dice) -> Option<Drawn> {
    let subject = LrSubject::without_conflicts(aim, dice, aim.lr_method, LrSize::Large)?;
    Some(subject.drawn().with_path(&subject.short_path(aim, dice)?))
}
