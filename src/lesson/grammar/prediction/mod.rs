//! The predictive parse: stack, buffer and action, with the tree growing downwards.

mod chapter;
mod figures;

use super::top_down::{accepted, rejected};
use crate::lesson::{Lesson, Refusal, Request};
use crate::theory::grammar::{NonterminalId, ProductionId, TerminalId};
use crate::theory::parsing::ll1::{Ll1Action, Ll1Run, Ll1Table};
use crate::wording::say;
use chapter::PredictionChapter;

/// A cell of the LL(1) table, which is also the fact that a link to it names. Cells are ordered row by row.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Ll1Cell {
    pub head: NonterminalId,
    pub terminal: TerminalId,
}

/// Adds the parse of the request's word, if it has one. A choice is a production's number.
pub(crate) fn add(lesson: &mut Lesson, request: &Request, table: &Ll1Table) -> Result<(), Refusal> {
    let voice = request.voice()?;
    let Some(word) = request.terminals(&voice.grammar)? else {
        return Ok(());
    };

    // Each conflict that the parser meets uses up the next choice.
    let mut choices = request.choices.iter();
    let choose = |options: &[ProductionId]| {
        let choice = choices.next()?;
        options
            .iter()
            .copied()
            .find(|option| option.to_string() == *choice)
    };
    let run = table.parse(&voice.grammar, &word, choose, &request.limits)?;
    check_choices(&run, &request.choices)?;
    add_notes(lesson, &run);

    let is_accepted = run.outcome() == Ll1Action::Accept;
    lesson.report("accepted", is_accepted);
    let chapter = PredictionChapter::new(&voice, table, run);
    if is_accepted {
        lesson.conclude(accepted(&voice, &word, &chapter.run.leftmost()));
    } else {
        lesson.conclude(rejected(&voice, &word).then(chapter.last_sentence()));
    }
    lesson.add(chapter);
    Ok(())
}

/// A conflict that had a choice and was not settled by it was given a production that it does not offer.
fn check_choices(run: &Ll1Run, choices: &[String]) -> Result<(), Refusal> {
    for conflict in run.conflicts_met.iter().take(choices.len()) {
        if conflict.chosen.is_none() {
            return Err(Refusal::unsuited(say!(
                "a choice must be the number of one of the productions in its conflict"
            )));
        }
    }
    Ok(())
}

fn add_notes(lesson: &mut Lesson, run: &Ll1Run) {
    let conflicts = &run.conflicts_met;
    if conflicts.iter().any(|conflict| conflict.chosen.is_none()) {
        lesson.note(say!(
            "The parse met a conflict with no choice made, so the earlier production was taken. Another might accept the word."
        ));
    }
    if run.outcome() == Ll1Action::Endless {
        lesson.note(say!(
            "Left recursion would make the parser predict for ever, so it was stopped."
        ));
    }
}
