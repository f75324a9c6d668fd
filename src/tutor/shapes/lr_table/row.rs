//! One row of an LR table. Its targets are in the student's own numbering, which must be one that the automaton can have.

use super::{KeyReasons, NamedTable, cell_nudge, target};
use crate::lesson::lr::action_code;
use crate::lesson::voice::Voice;
use crate::notation::answers::actions::{TypedAction, is_numbered, looks_like_a_state};
use crate::notation::answers::lr_table::{SingleRow, TypedCell};
use crate::theory::grammar::Symbol;
use crate::theory::lr::{Action, StateId};
use crate::tutor::mark::Spot;
use crate::tutor::{Flaw, Mark, Tick};
use crate::wording::{Line, say};

/// What marks a goto whose state is left out.
const BARE_GOTO: [&str; 2] = ["g", "goto"];

pub(crate) struct RowKey {
    pub state: StateId,
    /// By `Grammar::slot`.
    pub cells: Vec<Vec<Action>>,
    /// The names that the student's own automaton gives, if there is one.
    pub own_names: Option<OwnNames>,
}

#[derive(Clone)]
pub(crate) struct OwnNames {
    initial: String,
    row: String,
    /// By `Grammar::slot`.
    targets: Vec<Option<String>>,
}

impl RowKey {
    /// The row that a path leads to in the table of the student's own automaton.
    pub fn along(path: &[Symbol], own: &NamedTable) -> Option<Self> {
        let grammar = &own.table.grammar;
        let leads_to = |cell: &Vec<Action>| cell.iter().copied().find_map(target);
        let mut state = StateId::FIRST;
        for &symbol in path {
            state = leads_to(&own.table.rows.get(state.index())?[grammar.slot(symbol)])?;
        }
        let cells = own.table.rows.get(state.index())?.clone();
        let name = |state: StateId| own.names[state.index()].clone();
        let own_names = OwnNames {
            initial: name(StateId::FIRST),
            row: name(state),
            targets: cells.iter().map(|cell| leads_to(cell).map(name)).collect(),
        };
        Some(Self {
            state,
            cells,
            own_names: Some(own_names),
        })
    }

    /// Each cell, without the targets of its moves.
    pub fn printed_cells(&self) -> Vec<String> {
        self.cells.iter().map(|cell| print_cell(cell)).collect()
    }

    pub fn mark(&self, typed: &SingleRow, voice: &Voice, reasons: &dyn KeyReasons) -> Mark {
        let mut mark = Mark::default();
        let name = self.name_of_the_row(typed);
        if let (Some(name), Some(own)) = (name, &self.own_names)
            && name != own.row
        {
            let fault =
                say!("In your own automaton, the state that is asked for has another name.");
            let fix = say!(
                "In your own automaton it is state {state}.",
                state = &own.row
            );
            let flaw = Flaw::new(Spot::Row(name.to_owned()), fault, fix);
            mark.flaws.push(flaw.told_at_once());
        }

        for (slot, symbol) in voice.grammar.columns().enumerate() {
            let cell = &typed.cells[slot];
            let wanted = &self.cells[slot];
            // A cell that is right by being left empty earns nothing.
            if cell.actions.is_empty() && wanted.is_empty() {
                continue;
            }
            let place = Spot::Column(voice.symbol(symbol).text);
            let flaw = if has_these_actions(cell, wanted) {
                self.misleading_move(typed, slot, name).map(|fault| {
                    Flaw::new(place, fault, self.fix_target(slot))
                        .nudging(say!("This cell leads to the wrong state."))
                })
            } else {
                let nudge = cell_nudge(&cell.actions, wanted);
                let fault = nudge.clone().then(reasons.cell_rule(self.state, symbol));
                let fix = if wanted.is_empty() {
                    say!("Leave that cell empty.")
                } else {
                    say!("That cell holds {actions}.", actions = print_cell(wanted))
                };
                Some(Flaw::new(place, fault, fix).nudging(nudge))
            };
            mark.check(cell.at, flaw);
        }

        // The same entry under every terminal is a guess, unless it is a reduction that is nearly right.
        let terminals = voice.grammar.lookaheads().count();
        let shifts = matches!(typed.cells[0].actions[..], [TypedAction::Shift(_), ..]);
        let is_guess = (shifts || mark.flaws.len() > 1)
            && is_one_entry(&typed.cells[..terminals])
            && (0..terminals).any(|slot| !has_these_actions(&typed.cells[slot], &self.cells[slot]));
        if !is_guess {
            mark.weigh(mark.ticked(Tick::Right), mark.flaws.len());
        }
        mark
    }

    /// The label, if it is a state's name and not just a word such as "row".
    fn name_of_the_row<'a>(&self, typed: &'a SingleRow) -> Option<&'a str> {
        let label = typed.label.as_str();
        let mut targets = typed.cells.iter().filter_map(named_target);
        let is_name = is_numbered(label) && looks_like_a_state(label)
            || targets.any(|target| target == label);
        is_name.then_some(label)
    }

    /// Why the state that a cell names cannot be the one that its move leads to.
    fn misleading_move(&self, typed: &SingleRow, slot: usize, row: Option<&str>) -> Option<Line> {
        let state = named_target(&typed.cells[slot])?;
        if let Some(own) = &self.own_names
            && let Some(wanted) = &own.targets[slot]
        {
            let fault = say!(
                "In your own automaton, this move does not lead to state {state}.",
                state
            );
            return (state != wanted).then_some(fault);
        }

        // The initial state is 0, unless the answer shows another numbering.
        let initial = match (&self.own_names, row) {
            (Some(own), _) => Some(own.initial.as_str()),
            (None, Some(row)) if self.state == StateId::FIRST => Some(row),
            (None, Some("0")) => None,
            (None, _) => Some("0"),
        };
        let is_loop = self.cells[slot].iter().copied().find_map(target) == Some(self.state);
        let mut earlier = typed.cells[..slot].iter().filter_map(named_target);
        if !looks_like_a_state(state) {
            Some(say!("{state} is not the name of a state.", state))
        } else if initial == Some(state) {
            Some(say!(
                "State {state} is the initial state, and no move leads back to it.",
                state
            ))
        } else if is_loop && row.is_some_and(|row| row != state) {
            Some(say!(
                "This move gives the same kernel again, so it leads back to this row's own state."
            ))
        } else if !is_loop && row == Some(state) {
            Some(say!(
                "This move gives another kernel, so it does not lead back to this row's own state."
            ))
        } else if earlier.any(|other| other == state) {
            Some(say!(
                "Two of your moves lead to state {state}, but moves on different symbols always lead to different states.",
                state
            ))
        } else {
            None
        }
    }

    fn fix_target(&self, slot: usize) -> Line {
        if let Some(own) = &self.own_names
            && let Some(state) = &own.targets[slot]
        {
            return say!("In your own automaton it leads to state {state}.", state);
        }
        if self.cells[slot].iter().copied().find_map(target) == Some(self.state) {
            return say!("Write this row's own state there.");
        }
        say!("Give the state that it leads to a number of its own.")
    }
}

fn named_target(cell: &TypedCell) -> Option<&str> {
    cell.actions.iter().find_map(|action| match action {
        TypedAction::Goto(name) if BARE_GOTO.contains(&name.to_lowercase().as_str()) => None,
        TypedAction::Shift(Some(name)) | TypedAction::Goto(name) => Some(name.as_str()),
        TypedAction::Shift(None) | TypedAction::Reduce(_) | TypedAction::Accept => None,
    })
}

/// Whatever its targets.
fn has_these_actions(cell: &TypedCell, wanted: &[Action]) -> bool {
    let mut typed: Vec<_> = cell.actions.iter().map(typed_code).collect();
    let mut wanted: Vec<_> = wanted.iter().copied().map(code).collect();
    typed.sort();
    wanted.sort();
    typed == wanted
}

fn is_one_entry(cells: &[TypedCell]) -> bool {
    let codes = |cell: &TypedCell| cell.actions.iter().map(typed_code).collect::<Vec<_>>();
    let mut pairs = cells.windows(2);
    pairs.all(|pair| !pair[0].actions.is_empty() && codes(&pair[0]) == codes(&pair[1]))
}

/// An action without its target.
fn code(action: Action) -> String {
    match action {
        Action::Shift(_) => "s".to_owned(),
        Action::Goto(_) => BARE_GOTO[0].to_owned(),
        Action::Reduce(_) | Action::Accept => action_code(action),
    }
}

fn typed_code(action: &TypedAction) -> String {
    code(match *action {
        TypedAction::Shift(_) => Action::Shift(StateId::FIRST),
        TypedAction::Goto(_) => Action::Goto(StateId::FIRST),
        TypedAction::Reduce(production) => Action::Reduce(production),
        TypedAction::Accept => Action::Accept,
    })
}

fn print_cell(actions: &[Action]) -> String {
    let codes: Vec<_> = actions.iter().copied().map(code).collect();
    codes.join("/")
}
