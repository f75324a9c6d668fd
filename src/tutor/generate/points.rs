//! How a named mistake is practised: on which kind of question, and which exercises it would show in.

use super::ideas::rewriting::cleaning_cuts_off_a_symbol;
use crate::lesson::Refusal;
use crate::theory::grammar::sets::Sets;
use crate::theory::grammar::{Grammar, Symbol, useful};
use crate::theory::lr::LrMethod;
use crate::theory::lr::automaton::Automaton;
use crate::theory::lr::item::Item;
use crate::theory::lr::table::ParseTable;
use crate::theory::regular::Operation;
use crate::theory::regular::determinize::{determinize, epsilon_closure};
use crate::theory::regular::minimize::rounds;
use crate::tutor::kinds::Kind;
use crate::tutor::kinds::{
    attributes, cyk, expressions, ll1_table, lr_states, lr_trace, partition, rewriting, sets,
    subsets, thompson, tokens,
};
use crate::tutor::{Mistake, Setting};
use std::sync::Arc;

impl Mistake {
    pub fn skill(self) -> &'static Kind {
        match self {
            Self::FollowAsLookahead
            | Self::OwnLookaheadCopied
            | Self::ClosureStoppedEarly
            | Self::ClosureNotReworked
            | Self::EmptyItemForgotten => &lr_states::LR_STATE,
            Self::StatesMerged | Self::StateMadeTwice => &lr_states::LR_AUTOMATON,
            Self::EndMissing | Self::EpsilonInFollow => &sets::FOLLOW,
            Self::FirstNotCarried => &sets::FIRST,
            Self::FollowCellsEmpty => &ll1_table::LL1_TABLE,
            Self::GotoBeforePop => &lr_trace::LR_TRACE,
            Self::ClosureForgotten | Self::ClosureOneDeep => &subsets::SUBSET,
            Self::RefinementStoppedEarly => &partition::PARTITION,
            Self::UnreachableFirst => &rewriting::CLEAN,
            Self::EmptyWordLost => &rewriting::CNF,
            Self::SomeNullablesKept => &rewriting::REMOVE_EPSILON,
            Self::SplitMissed | Self::HalvesSwapped => &cyk::CYK_TABLE,
            Self::PrecedenceMisread
            | Self::AssociativityMisread
            | Self::JoinedBackwards
            | Self::WrongEnd => &attributes::ATTRIBUTE_VALUE,
            Self::ArdenReversed => &expressions::REGEX,
            Self::StarEdgeForgotten => &thompson::THOMPSON,
            Self::ShortestMatch
            | Self::FirstRuleTaken
            | Self::LaterRuleTaken
            | Self::NoBackingUp
            | Self::Backtracked => &tokens::TOKENS,
        }
    }

    /// The only LR method in which it can be made, if there is just one.
    pub(super) fn lr_method(self) -> Option<LrMethod> {
        let is_about_lookaheads = matches!(
            self,
            Self::FollowAsLookahead
                | Self::OwnLookaheadCopied
                | Self::ClosureNotReworked
                | Self::StatesMerged
        );
        is_about_lookaheads.then_some(LrMethod::Lr1)
    }

    /// Whether a student with this habit would go wrong in a question that was drawn for its skill.
    pub(super) fn would_show(self, setting: &Setting<'_>) -> Result<bool, Refusal> {
        let grammar = || setting.request.grammar();
        let automaton = || {
            setting
                .request
                .input()?
                .as_input()
                .to_automaton(setting.limits())
        };
        Ok(match self {
            Self::FollowAsLookahead => AskedClosure::of(setting)?.differs_from_follow,
            Self::OwnLookaheadCopied => AskedClosure::of(setting)?.passes_other_lookaheads,
            Self::ClosureStoppedEarly => AskedClosure::of(setting)?.takes_several_steps,
            Self::ClosureNotReworked => AskedClosure::of(setting)?.works_an_item_again,
            Self::EmptyItemForgotten => AskedClosure::of(setting)?.has_an_empty_item,
            Self::StatesMerged => {
                let lr1 = lr_automaton(setting, LrMethod::Lr1)?;
                lr1.len() > lr_automaton(setting, LrMethod::Lr0)?.len()
            }
            Self::StateMadeTwice => {
                let lr1 = lr_automaton(setting, LrMethod::Lr1)?;
                lr1.states().any(|state| lr1.predecessors(state).len() > 1)
            }
            Self::EndMissing | Self::EpsilonInFollow => follow_passes_a_nullable(grammar()?),
            Self::FirstNotCarried => first_passes_a_nullable(grammar()?),
            Self::FollowCellsEmpty => !useful::nullable(grammar()?).is_empty(),
            Self::UnreachableFirst => cleaning_cuts_off_a_symbol(grammar()?),
            Self::EmptyWordLost => useful::nullable(grammar()?).contains(grammar()?.start()),
            Self::SomeNullablesKept => has_two_nullables_in_a_long_body(grammar()?),
            Self::ClosureForgotten | Self::ClosureOneDeep => {
                let nfa = automaton()?;
                let one_move_deep = 1 + nfa.targets(nfa.start, None).count();
                epsilon_closure(&nfa, [nfa.start]).len() > one_move_deep
            }
            Self::RefinementStoppedEarly => {
                let dfa = determinize(&*automaton()?, setting.limits())?.dfa;
                rounds(&dfa, setting.limits())?.len() > 2
            }
            Self::PrecedenceMisread
            | Self::AssociativityMisread
            | Self::JoinedBackwards
            | Self::WrongEnd => attributes::mistake_would_show(self, setting)?,
            Self::ArdenReversed => {
                let nfa = automaton()?;
                nfa.moves[nfa.start.index()]
                    .iter()
                    .any(|outgoing| outgoing.to == nfa.start)
            }
            Self::StarEdgeForgotten => {
                let input = setting.request.input()?.as_input();
                let parts = &input.to_expression(setting.limits())?.parts;
                parts.iter().any(|part| matches!(part, Operation::Star(_)))
            }
            Self::ShortestMatch
            | Self::FirstRuleTaken
            | Self::LaterRuleTaken
            | Self::NoBackingUp
            | Self::Backtracked => tokens::would_show(self, setting)?,
            Self::GotoBeforePop | Self::SplitMissed | Self::HalvesSwapped => true,
        })
    }
}

fn lr_automaton(setting: &Setting<'_>, method: LrMethod) -> Result<Arc<Automaton>, Refusal> {
    Ok(ParseTable::build(setting.request.grammar()?, method, setting.limits())?.automaton)
}

/// What happens in closing the LR(1) state that the question's path leads to.
#[derive(Default)]
struct AskedClosure {
    /// An added item's lookaheads are not FOLLOW of its head.
    differs_from_follow: bool,
    /// An item passes on a lookahead that is not one of its own.
    passes_other_lookaheads: bool,
    takes_several_steps: bool,
    works_an_item_again: bool,
    has_an_empty_item: bool,
}

impl AskedClosure {
    fn of(setting: &Setting<'_>) -> Result<Self, Refusal> {
        let grammar = setting.request.grammar()?;
        let lr1 = lr_automaton(setting, LrMethod::Lr1)?;
        let mut found = Self::default();
        let Some(state) = lr1.walk(&setting.path()?) else {
            return Ok(found);
        };
        let mut works = Vec::new();
        let closure = lr1.observed_closure(state, &mut works);

        for (item, lookaheads) in closure.iter() {
            let follow = lr1.sets.follow(grammar.head(item.production));
            let is_added = item.dot() == 0 && item != Item::START;
            found.differs_from_follow |= is_added && lookaheads.terminals != *follow;
            found.has_an_empty_item |= grammar.body(item.production).is_empty();
        }
        for (index, work) in works.iter().enumerate() {
            if work.added {
                found.passes_other_lookaheads |= !work.delta.covers(&work.passed);
            } else {
                found.works_an_item_again |= works[..index]
                    .iter()
                    .any(|earlier| earlier.cause == work.cause);
            }
        }
        found.takes_several_steps = works.iter().filter(|work| work.added).count() > 1;
        Ok(found)
    }
}

/// Whether a body ends in a nonterminal and then a nullable symbol.
fn follow_passes_a_nullable(grammar: &Grammar) -> bool {
    let nullable = useful::nullable(grammar);
    grammar
        .productions()
        .any(|(_, production)| match production.body[..] {
            [.., Symbol::Nonterminal(_), last] => nullable.contains(last),
            _ => false,
        })
}

/// Whether FIRST of a body has more than FIRST of its first symbol.
fn first_passes_a_nullable(grammar: &Grammar) -> bool {
    let sets = Sets::of(grammar);
    grammar.productions().any(|(_, production)| {
        let body = &production.body;
        !body.is_empty() && sets.first_of(body) != sets.first_of(&body[..1])
    })
}

fn has_two_nullables_in_a_long_body(grammar: &Grammar) -> bool {
    let nullable = useful::nullable(grammar);
    grammar.productions().any(|(_, production)| {
        let nullables = production
            .body
            .iter()
            .filter(|&&symbol| nullable.contains(symbol));
        production.body.len() > 2 && nullables.count() == 2
    })
}
