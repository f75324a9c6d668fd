//! The five LR methods, put together from their chapters.

mod bison;
mod choices;
mod menhir;
#[cfg(test)]
mod tests;
mod verdict;

use super::augmented::AugmentedGrammar;
use super::automaton::AutomatonChapter;
use super::conflicts::ConflictsChapter;
use super::equations::EquationsChapter;
use super::merging::{LalrStates, LookaheadSource};
use super::parse::ParseChapter;
use super::state_view::StateView;
use super::table::TableChapter;
use super::{LrLayer, advice, class_name};
use crate::lesson::grammar::sets::SetsChapter;
use crate::lesson::voice::Voice;
use crate::lesson::{Detail, Lesson, Refusal, Request, Switch};
use crate::theory::grammar::TerminalId;
use crate::theory::limits::{Limits, Stopped};
use crate::theory::lr::automaton::Automaton;
use crate::theory::lr::classes::Class;
use crate::theory::lr::equations::Equations;
use crate::theory::lr::table::ParseTable;
use crate::theory::lr::{LrMethod, merge, parser};
use crate::wording::phrase;
pub(in crate::lesson) use choices::Choices;
use std::sync::Arc;

/// Merging is shown while the automata are small enough to read; the equations give the same table at any size.
const MOST_STATES_TO_MERGE: usize = 200;
const MOST_CANONICAL_STATES: usize = 2000;

/// LR(0), SLR(1), LR(1), and LALR(1) by merging.
pub(in crate::lesson) fn teach(request: &Request, method: LrMethod) -> Result<Lesson, Refusal> {
    let voice = request.voice()?;
    let mut lesson = Lesson::new(
        class_name(Class::Lr(method)),
        AugmentedGrammar::of(request)?,
    );
    let table = Arc::new(ParseTable::build(&voice.grammar, method, &request.limits)?);

    // Only LR(0) does without FIRST and FOLLOW.
    if method != LrMethod::Lr0 {
        lesson.add(SetsChapter::new(&voice));
    }
    match method {
        LrMethod::Lr0 | LrMethod::Slr => {
            let view = main_view(&voice, &table);
            lesson.add(AutomatonChapter::new(phrase!("LR(0) automaton"), view));
        }
        LrMethod::Lr1 => {
            let view = main_view(&voice, &table);
            lesson.add(AutomatonChapter::new(phrase!("LR(1) automaton"), view));
        }
        LrMethod::Lalr => add_merging(&mut lesson, request, &voice, &table)?,
    }
    add_table_and_its_uses(&mut lesson, request, &voice, &table)?;
    Ok(lesson)
}

/// LALR(1) by equations.
pub(in crate::lesson) fn teach_symbolic(request: &Request) -> Result<Lesson, Refusal> {
    let voice = request.voice()?;
    let title = phrase!("LALR(1) by equations");
    let mut lesson = Lesson::new(title, AugmentedGrammar::of(request)?);

    // Each kernel item of the LR(0) automaton gets a variable, and the moves into its state give its equation.
    let lr0_table = ParseTable::build(&voice.grammar, LrMethod::Lr0, &request.limits)?;
    let lr0 = Arc::unwrap_or_clone(lr0_table.automaton);
    let mut contributions = if request.detail > Detail::Summary {
        Some(Vec::new())
    } else {
        None
    };
    let system = Equations::of(&lr0, &request.limits, &mut contributions)?;
    let unknown = |state, position| system.unknown(state, position);
    let symbolic = Arc::new(lr0.clone().with_lookaheads(unknown));

    // The solution, put in the variables' places, gives the LALR(1) automaton.
    let solution = system.solve();
    let lalr = system.substitute(lr0, &solution);
    let table = Arc::new(ParseTable::of(Arc::new(lalr), LrMethod::Lalr));

    lesson.add(SetsChapter::new(&voice));
    lesson.add(AutomatonChapter::new(
        phrase!("Symbolic automaton"),
        earlier_view(&voice, symbolic.clone()),
    ));
    lesson.add(EquationsChapter::new(
        &voice,
        symbolic,
        system,
        solution,
        contributions.unwrap_or_default(),
    ));
    add_finished_lalr_states(&mut lesson, &voice, &table);
    add_table_and_its_uses(&mut lesson, request, &voice, &table)?;
    Ok(lesson)
}

/// The automaton that the table is read from.
fn main_view(voice: &Voice, table: &Arc<ParseTable>) -> StateView {
    StateView {
        voice: voice.clone(),
        automaton: table.automaton.clone(),
        layer: LrLayer::Main,
        table: Some(table.clone()),
    }
}

/// An automaton that the table's is made from.
fn earlier_view(voice: &Voice, automaton: Arc<Automaton>) -> StateView {
    StateView {
        voice: voice.clone(),
        automaton,
        layer: LrLayer::Earlier,
        table: None,
    }
}

/// The LR(1) automaton of a table's grammar, unless it is too large. It is for lessons that can do without it.
pub(super) fn lr1_if_small(
    table: &ParseTable,
    max_states: usize,
    limits: &Limits,
) -> Result<Option<Automaton>, Stopped> {
    let small = limits.capped(max_states);
    match Automaton::lr1(table.grammar(), &table.automaton.sets, &small) {
        Ok(automaton) => Ok(Some(automaton)),
        Err(Stopped::Cancelled) => Err(Stopped::Cancelled),
        Err(_) => Ok(None),
    }
}

/// The LR(1) automaton and the merging of its states, or just the result where that would be too much to read.
fn add_merging(
    lesson: &mut Lesson,
    request: &Request,
    voice: &Voice,
    table: &Arc<ParseTable>,
) -> Result<(), Stopped> {
    let limits = &request.limits;
    if request.detail > Detail::Summary
        && table.automaton.len() <= MOST_STATES_TO_MERGE
        && let Some(lr1) = lr1_if_small(table, MOST_CANONICAL_STATES, limits)?
    {
        let lr0 = Automaton::lr0(&voice.grammar, &table.automaton.sets, limits)?;
        let merged = merge::merge(lr0, &lr1, limits)?;
        lesson.add(AutomatonChapter::new(
            phrase!("LR(1) automaton"),
            earlier_view(voice, Arc::new(lr1)),
        ));
        lesson.add(LalrStates {
            view: StateView {
                automaton: Arc::new(merged.automaton),
                ..main_view(voice, table)
            },
            source: LookaheadSource::Merging(merged.members),
        });
    } else {
        add_finished_lalr_states(lesson, voice, table);
    }
    Ok(())
}

fn add_finished_lalr_states(lesson: &mut Lesson, voice: &Voice, table: &Arc<ParseTable>) {
    lesson.add(LalrStates {
        view: main_view(voice, table),
        source: LookaheadSource::Equations,
    });
}

/// What every method ends with: the table, then the parse of a word and the conflicts' causes if they are asked for.
fn add_table_and_its_uses(
    lesson: &mut Lesson,
    request: &Request,
    voice: &Voice,
    table: &Arc<ParseTable>,
) -> Result<(), Refusal> {
    lesson.report("states", table.automaton.len());
    lesson.report("conflicts", table.conflicts.len());
    lesson.conclude(verdict::on_table(voice, table));
    bison::compare(lesson, request, table)?;
    lesson.add(TableChapter::new(voice, table));
    menhir::compare(lesson, request, table);

    // The verdict on the conflicts follows that on the table, but their chapter is an appendix and comes last.
    let mut conflicts = None;
    if request.has(Switch::Explain) {
        let chapter = ConflictsChapter::new(voice, table, &request.limits)?;
        if let Some(verdict) = chapter.verdict() {
            lesson.conclude(verdict);
        }
        conflicts = Some(chapter);
    }
    if let Some(word) = request.terminals(&voice.grammar)? {
        add_parse(lesson, request, voice, table, &word)?;
    }
    if let Some(chapter) = conflicts {
        let explained = chapter.conflicts.clone();
        chapter.finish(lesson, request.detail);
        advice::add(lesson, voice, table, &explained, &request.limits)?;
    }
    Ok(())
}

fn add_parse(
    lesson: &mut Lesson,
    request: &Request,
    voice: &Voice,
    table: &Arc<ParseTable>,
    word: &[TerminalId],
) -> Result<(), Refusal> {
    let mut choices = Choices::new(&request.choices);
    let run = parser::parse(
        &voice.grammar,
        table.as_ref(),
        word,
        |options| choices.pick(options),
        &request.limits,
    )?;
    choices.finish(lesson)?;

    ParseChapter::new(voice, table.as_ref(), run).finish(lesson);
    Ok(())
}
