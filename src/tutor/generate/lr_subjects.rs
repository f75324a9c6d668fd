//! Random grammars whose LR automata are small enough to build by hand.

use super::{Aim, Dice, Drawn};
use crate::theory::Word;
use crate::theory::grammar::{Grammar, NonterminalId, Symbol};
use crate::theory::lr::conflicts::Cause;
use crate::theory::lr::table::ParseTable;
use crate::theory::lr::{LrMethod, StateId};
use crate::tutor::generate::lr::grammar_with_rivals;
use crate::tutor::generate::subjects::Proportions;
use std::sync::Arc;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::tutor) enum LrSize {
    /// The student writes out the whole automaton, or something as large.
    Small,
    /// The student works on only a part of it.
    Large,
    /// A small grammar, with room for the many LR(1) states that share its cores.
    Split,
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
            LrSize::Split => dice.between(2, 3),
        };
        let most_states = match size {
            // States that share a core need a little more room.
            LrSize::Small if method == LrMethod::Lr1 => (6 + 4 * aim.level).min(15),
            LrSize::Small => 6 + 3 * aim.level,
            LrSize::Large | LrSize::Split => 10 + 4 * aim.level,
        };
        let proportions = Proportions {
            nonterminals,
            empty_percent: 20,
            ..Proportions::at(aim.level)
        };
        let grammar = proportions.clean_grammar(aim, dice)?;
        if grammar
            .nonterminals()
            .any(|head| is_only_empty(&grammar, head))
        {
            return None;
        }
        let table = ParseTable::build(&grammar, method, &aim.limits.capped(most_states)).ok()?;
        Some(Self { grammar, table })
    }

    /// A grammar that may well have a conflict of this cause, with its LALR(1) table.
    pub fn for_cause(aim: &Aim, dice: &mut Dice, cause: Cause) -> Option<Self> {
        // A built grammar nearly always suits and a random one seldom does, so a small chance gives a fair share.
        let percent_built = match cause {
            Cause::NoLookahead | Cause::Ambiguous => 2,
            Cause::Follow => 4,
            Cause::Merge | Cause::Lookahead => 100,
        };
        if !dice.percent(percent_built) {
            return Self::with_few_conflicts(aim, dice, LrMethod::Lalr);
        }
        let grammar = Arc::new(grammar_with_rivals(aim, dice, cause)?);
        if grammar.productions().count() > 7 + aim.level {
            return None;
        }
        let limits = aim.limits.capped(13 + 3 * aim.level);
        let table = ParseTable::build(&grammar, LrMethod::Lalr, &limits).ok()?;
        Some(Self { grammar, table })
    }

    /// The same grammar under another method.
    pub fn by(self, aim: &Aim, method: LrMethod) -> Option<Self> {
        let table = ParseTable::build(&self.grammar, method, &aim.limits).ok()?;
        Some(Self { table, ..self })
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

    /// With four conflicts at most, and perhaps with none.
    pub fn with_few_conflicts(aim: &Aim, dice: &mut Dice, method: LrMethod) -> Option<Self> {
        let subject = Self::any(aim, dice, method, LrSize::Large)?;
        if subject.table.conflicts.len() > 4 {
            return None;
        }
        Some(subject)
    }

    /// The grammar, and the method as a parameter.
    pub fn drawn(&self) -> Drawn {
        Drawn::grammar(&self.grammar).with_method(self.table.method)
    }

    /// The path to a state that passes the test, and is near the initial state but is not that one.
    pub fn path_to_one(
        &self,
        aim: &Aim,
        dice: &mut Dice,
        suits: impl Fn(StateId) -> bool,
    ) -> Option<Word> {
        let automaton = &self.table.automaton;
        let mut paths = Vec::new();
        for state in automaton.states() {
            let path = automaton.path_to(state);
            if (1..=aim.level + 2).contains(&path.len()) && suits(state) {
                paths.push(path);
            }
        }
        Some(self.grammar.spell(dice.pick(&paths)?))
    }

    pub fn has_conflict_in(&self, state: StateId) -> bool {
        self.table.conflicts.iter().any(|&(row, _)| row == state)
    }

    /// A viable prefix of this length, which may go round a circle of states.
    pub fn viable_prefix(&self, dice: &mut Dice, length: usize) -> Option<Vec<Symbol>> {
        let automaton = &self.table.automaton;
        let mut prefix = Vec::new();
        let mut state = StateId::FIRST;
        for _ in 0..length {
            // A state without moves would end the walk too soon.
            let mut moves: Vec<_> = automaton.moves(state).collect();
            moves.retain(|&(_, target)| automaton.moves(target).next().is_some());
            let (symbol, target) = dice.pick(&moves)?;
            prefix.push(symbol);
            state = target;
        }
        Some(prefix)
    }
}

/// Such a nonterminal adds nothing to a grammar but states.
fn is_only_empty(grammar: &Grammar, head: NonterminalId) -> bool {
    grammar
        .alternatives(head)
        .iter()
        .all(|&production| grammar.body(production).is_empty())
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

/// A grammar that suits the method aimed at, with that method and the path to a state that passes the test.
pub(in crate::tutor) fn grammar_and_state(
    aim: &Aim,
    dice: &mut Dice,
    suits: impl Fn(&ParseTable, StateId) -> bool,
) -> Option<Drawn> {
    let subject = LrSubject::without_conflicts(aim, dice, aim.lr_method, LrSize::Large)?;
    let path = subject.path_to_one(aim, dice, |state| suits(&subject.table, state))?;
    Some(subject.drawn().with_path(&path))
}
