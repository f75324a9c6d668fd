//! The five LR methods, put together from their chapters.

use super::automaton::AutomatonChapter;
use super::conflicts::ConflictsChapter;
use super::equations::EquationsChapter;
use super::merging::LalrStates;
use super::parse::ParseChapter;
use super::state_view::StateView;
use super::table::{TableChapter, cell_text};
use super::{Layer, LrFact, action_code, class_name};
use crate::lesson::grammar::sets::SetsChapter;
use crate::lesson::voice::{Voice, counted};
use crate::lesson::{Detail, Given, Lesson, Refusal, Request, Switch};
use crate::notation::fault::cited;
use crate::theory::limits::Limits;
use crate::theory::lr::automaton::Automaton;
use crate::theory::lr::classes::Class;
use crate::theory::lr::equations::Equations;
use crate::theory::lr::table::Table;
use crate::theory::lr::{Action, LrMethod, merge, parser};
use crate::wording::{Line, Span, Tone, phrase, text};
use std::sync::Arc;

/// Merging is shown while the automata are small enough to read; the equations give the same table at any size.
const MOST_STATES_TO_MERGE: usize = 200;
const MOST_CANONICAL_STATES: usize = 2000;

fn view(voice: &Voice, table: &Arc<Table>) -> StateView {
    StateView {
        voice: voice.clone(),
        automaton: table.automaton.clone(),
        layer: Layer::Main,
        table: Some(table.clone()),
    }
}

fn earlier_view(voice: &Voice, automaton: Arc<Automaton>) -> StateView {
    StateView {
        voice: voice.clone(),
        automaton,
        layer: Layer::Earlier,
        table: None,
    }
}

pub(in crate::lesson) fn teach(request: &Request, method: LrMethod) -> Result<Lesson, Refusal> {
    let voice = request.voice()?;
    let mut lesson = Lesson::new(class_name(Class::Lr(method)), Given::one(request.input()?));
    let table = Arc::new(Table::build(&voice.grammar, method, &request.limits)?);
    if method != LrMethod::Lr0 {
        lesson.add(SetsChapter::new(&voice));
    }
    match method {
        LrMethod::Lalr => add_merging(&mut lesson, request, &voice, &table)?,
        LrMethod::Lr1 => lesson.add(AutomatonChapter::new(
            phrase!("LR(1) automaton"),
            view(&voice, &table),
        )),
        _ => lesson.add(AutomatonChapter::new(
            phrase!("LR(0) automaton"),
            view(&voice, &table),
        )),
    }
    finish(lesson, request, &voice, &table)
}

fn add_merging(
    lesson: &mut Lesson,
    request: &Request,
    voice: &Voice,
    table: &Arc<Table>,
) -> Result<(), Refusal> {
    let (grammar, sets) = (&voice.grammar, &table.automaton.sets);
    let worth_showing =
        request.detail > Detail::Summary && table.automaton.len() <= MOST_STATES_TO_MERGE;
    let small = Limits::with_max_states(MOST_CANONICAL_STATES);
    let Some(lr1) = worth_showing
        .then(|| Automaton::lr1(grammar, sets, &small).ok())
        .flatten()
    else {
        lesson.add(LalrStates {
            view: view(voice, table),
            members: None,
        });
        return Ok(());
    };
    let merged = merge::merge(Automaton::lr0(grammar, sets, &request.limits)?, &lr1);
    lesson.add(AutomatonChapter::new(
        phrase!("LR(1) automaton"),
        earlier_view(voice, Arc::new(lr1)),
    ));
    let view = StateView {
        automaton: Arc::new(merged.automaton),
        ..view(voice, table)
    };
    lesson.add(LalrStates {
        view,
        members: Some(merged.members),
    });
    Ok(())
}

pub(in crate::lesson) fn teach_symbolic(request: &Request) -> Result<Lesson, Refusal> {
    let voice = request.voice()?;
    let mut lesson = Lesson::new("LALR(1) by equations", Given::one(request.input()?));
    let lr0 = Arc::unwrap_or_clone(
        Table::build(&voice.grammar, LrMethod::Lr0, &request.limits)?.automaton,
    );
    let mut contributions = (request.detail > Detail::Summary).then(Vec::new);
    let system = Equations::of(&lr0, &request.limits, &mut contributions)?;
    let solution = system.solve();
    let symbolic = Arc::new(
        lr0.clone()
            .with_lookaheads(|state, position| system.unknown(state, position)),
    );
    let table = Arc::new(Table::of(
        Arc::new(system.substitute(lr0, &solution)),
        LrMethod::Lalr,
    ));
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
    lesson.add(LalrStates {
        view: view(&voice, &table),
        members: None,
    });
    finish(lesson, request, &voice, &table)
}

fn finish(
    mut lesson: Lesson,
    request: &Request,
    voice: &Voice,
    table: &Arc<Table>,
) -> Result<Lesson, Refusal> {
    lesson.report("states", table.automaton.len());
    lesson.report("conflicts", table.conflicts.len());
    lesson.conclude(verdict(voice, table));
    lesson.add(TableChapter::new(voice, table));
    let conflicts = request
        .has(Switch::Explain)
        .then(|| ConflictsChapter::new(voice, table, &request.limits))
        .transpose()?;
    lesson
        .verdict
        .extend(conflicts.as_ref().and_then(ConflictsChapter::verdict));
    if let Some(word) = request.terminals(&voice.grammar)? {
        let (mut choices, mut misfit) = (request.choices.iter(), None);
        let choose = |options: &[Action]| {
            let choice = choices.next().filter(|_| misfit.is_none())?;
            let fitting = options
                .iter()
                .copied()
                .find(|&action| action_code(action).eq_ignore_ascii_case(choice));
            misfit = fitting.is_none().then(|| {
                (
                    choice,
                    options.iter().copied().map(action_code).collect::<Vec<_>>(),
                )
            });
            fitting
        };
        let run = parser::parse(&voice.grammar, &**table, &word, choose, &request.limits)?;
        if let Some((choice, options)) = misfit {
            return Err(Refusal::Unsuited(format!(
                "the choice {} is not in the conflict it meets, which is {}",
                cited(choice),
                options.join(" or ")
            )));
        }
        lesson.notes.extend(
            choices
                .next()
                .map(|spare| format!("The parse met no conflict for the choice {}.", cited(spare))),
        );
        let mut chapter = ParseChapter::new(voice, &**table, run);
        chapter.states = Some(view(voice, table));
        chapter.finish(&mut lesson);
    }
    if let Some(conflicts) = conflicts {
        conflicts.finish(&mut lesson, request.detail);
    }
    Ok(lesson)
}

fn verdict(voice: &Voice, table: &Table) -> Line {
    let name = class_name(Class::Lr(table.method));
    let states = counted(table.automaton.len(), "state");
    let settled = (!table.settled.is_empty()).then(|| {
        format!(
            " Precedence settled {}, which leaves the grammar's class as it is.",
            counted(table.settled.len(), "cell")
        )
    });
    if table.conflicts.is_empty() {
        let is = Span::new(format!(" The grammar is {name}."), Tone::Good);
        return text![
            format!("{states}, no conflict."),
            settled.map_or(is.into(), Line::from)
        ];
    }
    let place = |&(state, terminal): &(_, _)| {
        let actions = cell_text(voice, &table.cell(state, From::from(terminal))).0;
        let said = format!(
            "{} in state {} on {}",
            actions.trim_end_matches('!'),
            voice.state_name(state),
            voice.symbol(terminal)
        );
        Span::fact(said, LrFact::Cell(state, From::from(terminal)))
    };
    let is_not = Span::new(format!(" The grammar is not {name}."), Tone::Conflict);
    text![
        format!("{states}, {}: ", counted(table.conflicts.len(), "conflict")),
        Line::listed(table.conflicts.iter().map(place)),
        ".",
        settled,
        is_not
    ]
}
