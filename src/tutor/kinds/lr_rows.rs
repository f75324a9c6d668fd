//! One row of an LR table.

use super::lr_key::LrKey;
use super::lr_table::{FollowingTable, RULE, lr_grid};
use super::{Afterwards, Kind, Parameter, TopicId};
use crate::lesson::Refusal;
use crate::notation::answers::lr_table::read_row;
use crate::notation::table;
use crate::theory::lr::{Action, StateId};
use crate::tutor::blanks::grid::{GridShape, Rows};
use crate::tutor::generate::lr_subjects::grammar_and_state;
use crate::tutor::generate::{Aim, Dice, Drawn, lr};
use crate::tutor::mark::OwnWork;
use crate::tutor::shapes::lr_table::RowKey;
use crate::tutor::task::{Shape, TaskText};
use crate::tutor::{Setting, Task};
use crate::wording::{phrase, say};

pub(in crate::tutor) static LR_ROW: Kind = Kind {
    ask: "lr-row",
    title: phrase!("A row of an LR table"),
    topics: &[TopicId::Lr0Slr, TopicId::Lalr],
    points: 2,
    inputs: 1,
    parameters: &[Parameter::Method, Parameter::Path],
    builds_on: None,
    afterwards: Afterwards::PutAway,
    shape: Shape::Grid(lay_out),
    rule: RULE,
    set,
    draw,
    is_worth_asking: has_a_busy_row,
};

const ROW_LABEL: &str = "row";

fn draw(aim: &Aim, dice: &mut Dice) -> Option<Drawn> {
    grammar_and_state(aim, dice, |table, state| {
        lr::is_a_telling_row(aim, table, state)
    })
}

/// A reduction takes more thought than a move, and counts twice.
fn has_a_busy_row(aim: &Aim, setting: &Setting<'_>) -> Result<bool, Refusal> {
    let key = LrKey::of(setting)?;
    let state = key.asked_state(setting)?;
    let mut work = 0;
    for action in row_of(&key, state).cells.concat() {
        work += match action {
            Action::Shift(_) | Action::Goto(_) => 1,
            Action::Reduce(_) | Action::Accept => 2,
        };
    }
    Ok(work >= 3 + aim.level && lr::is_a_telling_row(aim, &key.table, state))
}

fn row_of(key: &LrKey, state: StateId) -> RowKey {
    let columns = key.voice.grammar.columns();
    RowKey {
        state,
        cells: columns
            .map(|symbol| key.table.cell(state, symbol))
            .collect(),
        own_names: None,
    }
}

fn lay_out(setting: &Setting<'_>) -> Result<GridShape, Refusal> {
    lr_grid(
        setting,
        String::new(),
        vec![ROW_LABEL.to_owned()],
        Rows::Fixed,
    )
}

fn set(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let key = LrKey::of(setting)?;
    let vocabulary = setting.vocabulary()?;
    let state = key.asked_state(setting)?;
    let mut row = row_of(&key, state);

    // The student's own automaton numbers the states, and a slip in it or in FOLLOW is not charged again.
    let mut following = None;
    if let Some(own) = FollowingTable::of(setting, &key, &vocabulary)
        && let Some(mut own_row) = RowKey::along(&setting.path()?, &own.table)
    {
        if let OwnWork::FollowSets(_) = own.work {
            own_row.own_names = None;
        }
        row.own_names = own_row.own_names.clone();
        following = Some((own_row, own));
    }

    let order = say!(
        "Fill that state's row of the {method} table.",
        method = key.name()
    );
    let text = TaskText {
        prompt: key.way_to_asked_state(setting)?.then(order),
        example: say!(
            "each filled cell after its symbol, as in x: s, $: r9, X: g, with s for a shift, g for a goto and acc to accept; productions count from 1, and states need no numbers"
        ),
        model: table::print(&[
            [vec![String::new()], key.headings()].concat(),
            [vec![ROW_LABEL.to_owned()], row.printed_cells()].concat(),
        ]),
    };
    let task = Task::new(setting, key.lesson(), text, move |answer, _| {
        let typed = read_row(answer, &vocabulary)?;
        let mark = row.mark(&typed, &key.voice, &key);
        let Some((own_row, own)) = &following else {
            return Ok(mark);
        };
        Ok(mark.or_following(own_row.mark(&typed, &key.voice, own), &own.work))
    })?;
    Ok(task.about_state(state))
}
