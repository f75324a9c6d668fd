//! Which tree the word gets, or why it has none.

use crate::lesson::grammar::derive::rejection;
use crate::lesson::lr::{Choices, action_code};
use crate::lesson::voice::Voice;
use crate::lesson::{Lesson, Refusal, Request};
use crate::theory::attributes::Parsed;
use crate::theory::grammar::TerminalId;
use crate::theory::lr::Action;
use crate::theory::parsing::earley;
use crate::wording::{Line, say, say_counted};

/// Parses with the student's choices, and notes whatever makes this tree one of several.
pub(super) fn parse(
    lesson: &mut Lesson,
    request: &Request,
    voice: &Voice,
    word: &[TerminalId],
) -> Result<Parsed, Refusal> {
    let table = Parsed::table_for(&voice.grammar, &request.limits)?;
    let mut choices = Choices::new(&request.choices);
    let choose = |options: &[Action]| choices.pick(options);
    let parsed = Parsed::with_table(&table, word, choose, &request.limits)?;
    choices.finish(lesson)?;

    if parsed.is_by_lr_parser() {
        if let Some(note) = note_on_conflicts(voice, &parsed) {
            lesson.note(note);
        }
    } else if parsed.tree.is_some() {
        lesson.note(say!(
            "The LR parser rejects this word, because of how a conflict was settled. \
             The word is in the language all the same, so the values are those of one of its trees."
        ));
    }
    Ok(parsed)
}

/// None if the student has settled every conflict that the parse met.
fn note_on_conflicts(voice: &Voice, parsed: &Parsed) -> Option<Line> {
    let forks = parsed.run.forks.iter();
    let unchosen: Vec<_> = forks.filter(|fork| !fork.chosen).collect();
    let first = unchosen.first()?;
    let others = first.options.iter().filter(|&&other| other != first.taken);
    let met = say_counted!(
        unchosen.len(),
        "The tree is the LR parser's. It met a conflict, and took {taken} ({deed}) rather than {others}.",
        "The tree is the LR parser's. It met {count} conflicts, and at the first took {taken} ({deed}) rather than {others}.",
        taken = action_code(first.taken),
        deed = voice.deed(first.taken),
        others = Line::either(others.map(|&other| action_code(other))),
    );
    Some(met.then(say!(
        "Another choice, or declared precedence, may give another tree and other values."
    )))
}

/// Says where a word leaves the language.
pub(super) fn reject(
    lesson: &mut Lesson,
    request: &Request,
    parsed: &Parsed,
) -> Result<(), Refusal> {
    let grammar = parsed.table.grammar();
    let word = &parsed.run.word;

    // A conflict can stop the LR parser before the word itself goes wrong.
    let consumed = if parsed.table.clashes().next().is_some() {
        earley::parse(grammar, word, &request.limits)?.consumed
    } else {
        parsed.run.moves.last().map_or(0, |last| last.consumed)
    };
    lesson.report("stuck_at", consumed);

    let verdict = if request.lexemes.is_empty() {
        rejection(&grammar.spell(word.iter().copied()), consumed)
    } else {
        rejection(&request.lexemes, consumed)
    };
    lesson.conclude(verdict.then(say!("With no tree, there are no values.")));
    Ok(())
}
