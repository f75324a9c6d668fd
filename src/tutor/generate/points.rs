//! Which exercises a named mistake would show in.

use crate::notation::answers::productions::Vocabulary;
use crate::notation::{Document, Piece};
use crate::theory::grammar::rewrite::cleaned;
use crate::theory::grammar::sets::Sets;
use crate::theory::grammar::{Grammar, useful};
use crate::theory::limits::Limits;
use crate::theory::lr::LrMethod;
use crate::theory::lr::table::Table;
use crate::theory::regular::determinize::determinize;
use crate::theory::regular::minimize::rounds;
use crate::tutor::kinds::Kind;
use crate::tutor::{Mistake, Question, Task};
use std::sync::Arc;

pub(crate) fn skill_for(mistake: Mistake) -> Option<&'static Kind> {
    use Mistake::*;
    Kind::named(match mistake {
        FollowAsLookahead | OwnLookaheadCopied | ClosureStoppedEarly | ClosureNotReworked
        | EmptyItemForgotten => "lr-state",
        StatesMerged | StateMadeTwice => "lr-automaton",
        EndMissing | EpsilonInFollow => "follow",
        FirstNotCarried => "first",
        FollowCellsEmpty => "ll1-table",
        GotoBeforePop => "lr-trace",
        ClosureForgotten | ClosureOneDeep => "subset",
        RefinementStoppedEarly => "partition",
        UnreachableFirst => "clean",
        EmptyWordLost => "cnf",
        SomeNullablesKept => "remove-epsilon",
        SplitMissed | HalvesSwapped => "cyk-table",
        ArdenReversed => "regex",
    })
}

pub(super) fn method_for(mistake: Mistake) -> Option<LrMethod> {
    use Mistake::*;
    matches!(
        mistake,
        FollowAsLookahead | OwnLookaheadCopied | ClosureNotReworked | StatesMerged
    )
    .then_some(LrMethod::Lr1)
}

pub(super) fn would_show(mistake: Mistake, question: &Question, task: &Task) -> bool {
    match (&task.request.inputs[0], mistake) {
        (Document::Grammar(grammar), _) => in_grammar(mistake, grammar, question).unwrap_or(false),
        (Document::Automaton(own), Mistake::RefinementStoppedEarly) => {
            determinize(own, &Limits::default()).is_ok_and(|subsets| rounds(&subsets.dfa).len() > 2)
        }
        (Document::Automaton(own), Mistake::ArdenReversed) => own.moves[own.start.index()]
            .iter()
            .any(|step| step.1 == own.start),
        (Document::Automaton(own), _) => {
            own.closure([own.start]).len() > 1 + own.targets(own.start, None).count()
        }
        _ => false,
    }
}

fn in_grammar(mistake: Mistake, grammar: &Arc<Grammar>, question: &Question) -> Option<bool> {
    let (sets, limits) = (Sets::of(grammar), Limits::default());
    let bodies = || grammar.productions().map(|(_, own)| &own.body[..]);
    let automaton = |method| {
        Table::build(grammar, method, &limits)
            .ok()
            .map(|table| table.automaton)
    };
    let (lr1, mut works) = (automaton(LrMethod::Lr1)?, Vec::new());
    let closure = lr1.observed_closure(
        lr1.walk(
            &Vocabulary::new(grammar)
                .string(Piece::whole(question.key("path").unwrap_or_default()))
                .ok()?,
        )?,
        &mut works,
    );
    Some(match mistake {
        Mistake::FollowAsLookahead => closure.iter().any(|(item, own)| item.dot() == 0 && item.production.index() > 0 && own.terminals != *sets.follow(grammar.head(item.production))),
        Mistake::OwnLookaheadCopied => works.iter().any(|work| work.added && !work.own.covers(&work.passed)),
        Mistake::ClosureStoppedEarly => works.iter().filter(|work| work.added).count() > 1,
        Mistake::ClosureNotReworked => works.iter().enumerate().any(|(index, work)| !work.added && works[..index].iter().any(|earlier| earlier.cause == work.cause)),
        Mistake::EmptyItemForgotten => closure.iter().any(|(item, _)| grammar.body(item.production).is_empty()),
        Mistake::StatesMerged => lr1.len() > automaton(LrMethod::Lr0)?.len(),
        Mistake::StateMadeTwice => lr1.states().any(|state| lr1.predecessors(state).len() > 1),
        Mistake::EndMissing | Mistake::EpsilonInFollow => bodies().any(|body| matches!(body, [.., before, last] if before.nonterminal().is_some() && sets.nullable.contains(*last))),
        Mistake::FirstNotCarried => grammar.nonterminals().any(|head| grammar.alternatives(head).iter().any(|&id| sets.first_of(grammar.body(id)) != sets.first_of(grammar.body(id).get(..1).unwrap_or_default()))),
        Mistake::FollowCellsEmpty => !sets.nullable.found.is_empty(),
        Mistake::UnreachableFirst => {
            let (clean, productive, reachable) = (cleaned(grammar, &limits).ok()?, useful::productive(grammar), useful::reachable(grammar));
            grammar.nonterminals().any(|own| productive.contains(own) && reachable.contains(own) && clean.symbol(grammar.name(own)).is_none())
        }
        Mistake::EmptyWordLost => sets.nullable.contains(grammar.start()),
        Mistake::SomeNullablesKept => bodies().any(|body| body.len() > 2 && body.iter().filter(|&&symbol| sets.nullable.contains(symbol)).count() == 2),
        _ => true,
    })
}
