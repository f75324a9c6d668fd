//! One row of an LR table: all its cells, or only its conflicts.

use super::lr_key::LrKey;
use super::lr_table::{RULE, read_rows};
use super::{Afterwards, Kind, Parameter, TopicId};
use crate::lesson::Refusal;
use crate::lesson::lr::action_code;
use crate::notation::answers::actions::TypedAction;
use crate::notation::answers::productions::Vocabulary;
use crate::notation::answers::short::says_none;
use crate::notation::signs::braced;
use crate::notation::{Fault, Piece, table};
use crate::theory::grammar::ProductionId;
use crate::theory::lr::{Action, StateId};
use crate::tutor::generate::lr_subjects::{LrSubject, grammar_and_state};
use crate::tutor::generate::{Aim, Dice, Drawn};
use crate::tutor::mark::{Aspect, Spot};
use crate::tutor::shapes::lr_table::KeyReasons;
use crate::tutor::shapes::short;
use crate::tutor::task::{Shape, TaskText};
use crate::tutor::{Flaw, GridShape, Mark, Setting, Task, Tick};
use crate::wording::{Line, phrase, say};

pub(in crate::tutor) static LR_ROW: Kind = Kind {
    ask: "lr-row",
    title: phrase!("A row of an LR table"),
    topics: &[TopicId::Lr0Slr, TopicId::Lalr],
    points: 2,
    inputs: 1,
    parameters: &[Parameter::Method, Parameter::Path],
    builds_on: None,
    afterwards: Afterwards::PutAway,
    shape: Shape::Grid(lay_out_row),
    rule: RULE,
    set: set_row,
    draw: grammar_and_state,
    is_worth_asking: has_a_busy_row,
};

pub(in crate::tutor) static LR_CONFLICTS: Kind = Kind {
    ask: "lr-conflicts",
    title: phrase!("A state's conflicts"),
    topics: &[TopicId::Lr0Slr, TopicId::Lalr],
    points: 2,
    inputs: 1,
    parameters: &[Parameter::Method, Parameter::Path],
    builds_on: None,
    afterwards: Afterwards::PutAway,
    shape: Shape::Set,
    rule: phrase!(
        "A conflict is a terminal on which a state can both shift and reduce, or reduce in two ways."
    ),
    set: set_conflicts,
    draw: draw_for_conflicts,
    is_worth_asking: has_the_answer_aimed_at,
};

const ROW_LABEL: &str = "row";

/// A reduction takes more thought than a move, and counts twice.
fn has_a_busy_row(aim: &Aim, setting: &Setting<'_>) -> Result<bool, Refusal> {
    let key = LrKey::of(setting)?;
    let mut work = 0;
    for action in row_of(&key, key.asked_state(setting)?).concat() {
        work += match action {
            BareAction::Shift | BareAction::Goto => 1,
            BareAction::Reduce(_) | BareAction::Accept => 2,
        };
    }
    Ok(work >= 4 + aim.level.min(2))
}

fn draw_for_conflicts(aim: &Aim, dice: &mut Dice) -> Option<Drawn> {
    let subject = LrSubject::with_few_conflicts(aim, dice, aim.lr_method)?;
    let path = if aim.yes {
        subject.path_to_a_conflict()?
    } else {
        subject.short_path(aim, dice)?
    };
    Some(subject.drawn().with_path(&path))
}

fn has_the_answer_aimed_at(aim: &Aim, setting: &Setting<'_>) -> Result<bool, Refusal> {
    let key = LrKey::of(setting)?;
    let has_conflict = !terminals_in_conflict(&key, key.asked_state(setting)?).is_empty();
    Ok(has_conflict == aim.yes)
}

/// An action without its target. The numbering is the student's own, so a target cannot be marked.
#[derive(Clone, Copy, PartialEq, Eq)]
enum BareAction {
    Shift,
    Goto,
    Reduce(ProductionId),
    Accept,
}

impl BareAction {
    fn of(action: Action) -> Self {
        match action {
            Action::Shift(_) => Self::Shift,
            Action::Goto(_) => Self::Goto,
            Action::Reduce(production) => Self::Reduce(production),
            Action::Accept => Self::Accept,
        }
    }

    fn typed(action: &TypedAction) -> Self {
        match *action {
            TypedAction::Shift(_) => Self::Shift,
            TypedAction::Goto(_) => Self::Goto,
            TypedAction::Reduce(production) => Self::Reduce(production),
            TypedAction::Accept => Self::Accept,
        }
    }

    fn code(self) -> String {
        match self {
            Self::Shift => "s".to_owned(),
            Self::Goto => "g".to_owned(),
            Self::Reduce(production) => action_code(Action::Reduce(production)),
            Self::Accept => action_code(Action::Accept),
        }
    }
}

fn print_cell(actions: &[BareAction]) -> String {
    let codes: Vec<_> = actions.iter().map(|action| action.code()).collect();
    codes.join("/")
}

fn row_of(key: &LrKey, state: StateId) -> Vec<Vec<BareAction>> {
    let mut row = Vec::new();
    for symbol in key.voice.grammar.columns() {
        row.push(
            key.table
                .cell(state, symbol)
                .into_iter()
                .map(BareAction::of)
                .collect(),
        );
    }
    row
}

fn lay_out_row(setting: &Setting<'_>) -> Result<GridShape, Refusal> {
    Ok(GridShape::new(
        LrKey::of(setting)?.headings(),
        vec![ROW_LABEL.to_owned()],
    ))
}

fn set_row(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let key = LrKey::of(setting)?;
    let vocabulary = setting.vocabulary()?;
    let state = key.asked_state(setting)?;
    let mut model_row = vec![ROW_LABEL.to_owned()];
    model_row.extend(
        row_of(&key, state)
            .iter()
            .map(|actions| print_cell(actions)),
    );
    let order = say!(
        "Fill that state's row of the {method} table.",
        method = key.name()
    );
    let text = TaskText {
        prompt: key.way_to_asked_state(setting)?.then(order),
        example: say!(
            "s for a shift, r9 or acc under a terminal; g for a goto; no state numbers are needed"
        ),
        model: table::print(&[[vec![String::new()], key.headings()].concat(), model_row]),
    };
    let task = Task::new(setting, key.lesson(), text, move |answer, _| {
        mark_row(answer, &vocabulary, &key, state)
    })?;
    Ok(task.about_state(state))
}

fn mark_row(
    answer: Piece<'_>,
    vocabulary: &Vocabulary,
    key: &LrKey,
    state: StateId,
) -> Result<Mark, Fault> {
    let typed = read_rows(answer, vocabulary)?;
    if typed.len() > 1 {
        return Err(answer.trim().fault(say!("only one row is asked for")));
    }
    let row = row_of(key, state);
    let mut mark = Mark::default();
    for (slot, symbol) in key.voice.grammar.columns().enumerate() {
        let cell = typed
            .first()
            .map(|(_, cells)| cells[slot].clone())
            .unwrap_or_default();
        let given: Vec<_> = cell.actions.iter().map(BareAction::typed).collect();
        let wanted = &row[slot];
        if given.is_empty() && wanted.is_empty() {
            continue;
        }
        if given.iter().all(|action| wanted.contains(action))
            && wanted.iter().all(|action| given.contains(action))
        {
            mark.check(cell.at, None);
            continue;
        }
        let fault = say!("It is not right.").then(key.cell_rule(state, symbol));
        let fix = if wanted.is_empty() {
            say!("It is empty.")
        } else {
            say!("It holds {actions}.", actions = print_cell(wanted))
        };
        let place = Spot::Column(key.voice.symbol(symbol).text);
        mark.check(cell.at, Some(Flaw::new(place, fault, fix)));
    }
    mark.tally(mark.ticked(Tick::Right), mark.ticks.len());
    Ok(mark)
}

fn terminals_in_conflict(key: &LrKey, state: StateId) -> Vec<String> {
    let cells = key.table.conflicts.iter().filter(|&&(row, _)| row == state);
    key.voice
        .grammar
        .spell(cells.map(|&(_, terminal)| terminal))
}

fn set_conflicts(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let key = LrKey::of(setting)?;
    let vocabulary = setting.vocabulary()?;
    let state = key.asked_state(setting)?;
    let terminals = terminals_in_conflict(&key, state);
    let question = say!(
        "On which terminals does that state have a conflict in the {method} table?",
        method = key.name()
    );
    let text = TaskText {
        prompt: key.way_to_asked_state(setting)?.then(question),
        example: say!("{{x, $}}, or none"),
        model: if terminals.is_empty() {
            "none".to_owned()
        } else {
            braced(&terminals)
        },
    };
    let task = Task::new(setting, key.lesson(), text, move |answer, _| {
        let denies = says_none(answer.text) && vocabulary.symbol(answer.trim().text).is_none();
        let given = if denies {
            Vec::new()
        } else {
            vocabulary.lookaheads.set(answer)?
        };
        let why = |terminal: &String| explain_cell(&key, state, terminal);
        Ok(short::set(
            &given,
            &terminals,
            vocabulary.lookaheads.names().count(),
            Aspect::CompleteItems,
            why,
        ))
    })?;
    Ok(task.about_state(state))
}

/// What a cell holds, and which conflict that is, if it is one.
fn explain_cell(key: &LrKey, state: StateId, terminal: &str) -> Line {
    let Some(symbol) = key.voice.grammar.symbol(terminal) else {
        return Line::default();
    };
    let conflict = match key.table.cell(state, symbol)[..] {
        [] | [_] => Line::default(),
        [Action::Shift(_), ..] => say!("That is a shift/reduce conflict."),
        [Action::Accept, ..] => say!("That is an accept/reduce conflict."),
        _ => say!("That is a reduce/reduce conflict."),
    };
    key.cell_rule(state, symbol).then(conflict)
}
