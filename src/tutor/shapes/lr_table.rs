//! An LR table against its key, whatever the student called the states.

use crate::lesson::lr::table::cell_text;
use crate::lesson::voice::Voice;
use crate::notation::answers::actions::TypedAction;
use crate::notation::answers::lr_table::{TypedCell, TypedRows};
use crate::theory::grammar::Symbol;
use crate::theory::lr::plain::PlainTable;
use crate::theory::lr::{Action, StateId};
use crate::tutor::{Flaw, Mark, Tick};

/// Up to this many rows, every exchange of two is tried to find the kindest reading.
const MOST_ROWS_TO_SHUFFLE: usize = 40;

/// A table with the names of its states.
#[derive(Clone)]
pub(crate) struct NamedTable {
    pub table: PlainTable,
    pub names: Vec<String>,
}

impl NamedTable {
    pub fn numbered(table: PlainTable) -> Self {
        Self {
            names: (0..table.rows.len())
                .map(|index| index.to_string())
                .collect(),
            table,
        }
    }

    /// The same table without some of its actions.
    pub fn without(&self, dropped: impl Fn(Symbol, Action) -> bool) -> Self {
        let mut other = self.clone();
        for (cell, symbol) in other
            .table
            .rows
            .iter_mut()
            .flat_map(|row| row.iter_mut().zip(self.table.grammar.columns()))
        {
            cell.retain(|&action| !dropped(symbol, action));
        }
        other
    }
}

/// For each state of the key, the student's row that stands for it.
type Pairing = Vec<Option<usize>>;

pub(crate) struct Comparison<'a> {
    key: &'a NamedTable,
    typed: &'a TypedRows,
    /// No shift names its state and there are no gotos, so only the rows' names tell which state is which.
    pub is_bare: bool,
    pairing: Pairing,
}

fn target(action: Action) -> Option<StateId> {
    if let Action::Shift(state) | Action::Goto(state) = action {
        Some(state)
    } else {
        None
    }
}

fn typed_target(action: &TypedAction) -> Option<&String> {
    if let TypedAction::Shift(Some(name)) | TypedAction::Goto(name) = action {
        Some(name)
    } else {
        None
    }
}

impl<'a> Comparison<'a> {
    pub fn new(typed: &'a TypedRows, key: &'a NamedTable) -> Self {
        let is_bare = !typed
            .values()
            .flatten()
            .flat_map(|cell| &cell.actions)
            .any(|action| typed_target(action).is_some());
        let by_name = key
            .names
            .iter()
            .map(|name| typed.get_index_of(name))
            .collect();
        let mut comparison = Self {
            key,
            typed,
            is_bare,
            pairing: by_name,
        };
        if !is_bare && comparison.cost(&comparison.pairing) > 0 {
            let entered: Vec<_> = typed
                .values()
                .flatten()
                .flat_map(|cell| &cell.actions)
                .filter_map(typed_target)
                .collect();
            let starts = (0..typed.len()).filter(|&row| {
                row == 0
                    || typed
                        .get_index(row)
                        .is_some_and(|(name, _)| !entered.contains(&name))
            });
            let pairings = [comparison.pairing.clone()]
                .into_iter()
                .chain(starts.take(4).map(|start| comparison.walked(start)));
            comparison.pairing = pairings
                .map(|pairing| comparison.improved(pairing))
                .min_by_key(|pairing| comparison.cost(pairing))
                .unwrap_or_default();
        }
        comparison
    }

    /// Pairs the rows that the same moves lead to.
    fn walked(&self, start: usize) -> Pairing {
        let mut pairing = vec![None; self.key.names.len()];
        pairing[0] = Some(start);
        let mut queue = std::collections::VecDeque::from([(0, start)]);
        while let Some((state, row)) = queue.pop_front() {
            for (actions, cell) in self.key.table.rows[state].iter().zip(&self.typed[row]) {
                let own = cell
                    .actions
                    .iter()
                    .find_map(typed_target)
                    .and_then(|name| self.typed.get_index_of(name));
                if let (Some(next), Some(own)) = (actions.iter().copied().find_map(target), own)
                    && pairing.get(next.index()) == Some(&None)
                    && !pairing.contains(&Some(own))
                {
                    pairing[next.index()] = Some(own);
                    queue.push_back((next.index(), own));
                }
            }
        }
        pairing
    }

    fn improved(&self, mut pairing: Pairing) -> Pairing {
        let mut cost = self.cost(&pairing);
        let mut improving = self.typed.len().max(pairing.len()) <= MOST_ROWS_TO_SHUFFLE;
        while cost > 0 && std::mem::take(&mut improving) {
            for (state, row) in (0..pairing.len())
                .flat_map(|state| (0..self.typed.len()).map(move |row| (state, row)))
            {
                let mut tried = pairing.clone();
                match tried.iter().position(|&own| own == Some(row)) {
                    Some(other) => tried.swap(state, other),
                    None => tried[state] = Some(row),
                }
                if let Some(lower) = Some(self.cost(&tried)).filter(|&own| own < cost) {
                    (pairing, cost, improving) = (tried, lower, true);
                }
            }
        }
        pairing
    }

    fn agrees(&self, pairing: &Pairing, cell: &TypedCell, actions: &[Action]) -> bool {
        // A move to a row that is not written yet can only be right, unless that name is taken.
        let leads_to = |name: &String, state: StateId| {
            self.typed.get_index_of(name) == pairing.get(state.index()).copied().flatten()
        };
        let same = |typed: &TypedAction, &action: &Action| match (typed, action) {
            (TypedAction::Shift(None), Action::Shift(_)) => self.is_bare,
            (TypedAction::Shift(Some(name)), Action::Shift(state))
            | (TypedAction::Goto(name), Action::Goto(state)) => leads_to(name, state),
            (&TypedAction::Reduce(own), Action::Reduce(production)) => own == production,
            (typed, action) => *typed == TypedAction::Accept && action == Action::Accept,
        };
        let mut wanted = actions
            .iter()
            .filter(|action| !(self.is_bare && matches!(action, Action::Goto(_))));
        cell.actions
            .iter()
            .all(|typed| actions.iter().any(|action| same(typed, action)))
            && wanted.all(|action| cell.actions.iter().any(|typed| same(typed, action)))
    }

    fn filled(&self, state: usize) -> usize {
        self.key.table.rows[state]
            .iter()
            .filter(|cell| {
                cell.iter()
                    .any(|action| !(self.is_bare && matches!(action, Action::Goto(_))))
            })
            .count()
    }

    fn spare_rows(&self, pairing: &Pairing) -> impl Iterator<Item = usize> {
        (0..self.typed.len()).filter(|&row| {
            !pairing.contains(&Some(row))
                && self.typed[row].iter().any(|cell| !cell.actions.is_empty())
        })
    }

    /// How many cells are wrong under a pairing.
    fn cost(&self, pairing: &Pairing) -> usize {
        let wrong = |(state, row): (usize, &Option<usize>)| match *row {
            Some(row) => self.typed[row]
                .iter()
                .zip(&self.key.table.rows[state])
                .filter(|(cell, actions)| !self.agrees(pairing, cell, actions))
                .count(),
            None => self.filled(state),
        };
        pairing.iter().enumerate().map(wrong).sum::<usize>() + self.spare_rows(pairing).count()
    }

    pub fn is_right(&self) -> bool {
        self.cost(&self.pairing) == 0
    }

    fn name(&self, row: usize) -> &str {
        self.typed.get_index(row).map_or("", |(name, _)| name)
    }

    /// `rule` says why a cell of the key holds what it does, without naming any state.
    pub fn mark(
        &self,
        voice: &Voice,
        state_place: impl Fn(StateId) -> String,
        rule: impl Fn(StateId, Symbol) -> String,
    ) -> Mark {
        let mut mark = Mark::default();
        for (index, row) in self.pairing.iter().enumerate() {
            let state = StateId::new(index);
            let Some(row) = *row else { continue };
            for ((cell, actions), symbol) in self.typed[row]
                .iter()
                .zip(&self.key.table.rows[index])
                .zip(voice.grammar.columns())
            {
                if self.agrees(&self.pairing, cell, actions) {
                    mark.ticks
                        .extend((!cell.actions.is_empty()).then_some((cell.at, Tick::Right)));
                    continue;
                }
                mark.ticks.push((cell.at, Tick::Wrong));
                let place = format!("row {} under {}", self.name(row), voice.symbol(symbol));
                let what = match (&cell.actions[..], &actions[..]) {
                    ([], _) => "this cell should not be empty",
                    (_, []) => "this cell should be empty",
                    ([TypedAction::Shift(_)], [Action::Shift(_)])
                    | ([TypedAction::Goto(_)], [Action::Goto(_)]) => "it leads to the wrong state",
                    _ => "these are not its actions",
                };
                let fix = if actions.is_empty() {
                    format!("Leave {place} empty.")
                } else {
                    format!("In {place} write {}.", self.in_own_names(voice, actions))
                };
                mark.flaws.push(Flaw::new(
                    place,
                    format!(
                        "{what}. That row is {}. {}",
                        state_place(state),
                        rule(state, symbol)
                    ),
                    fix,
                ));
            }
        }
        for index in (0..self.pairing.len())
            .filter(|&index| self.pairing[index].is_none() && self.filled(index) > 0)
        {
            let (state, row) = (StateId::new(index), &self.key.table.rows[index]);
            let first = voice
                .grammar
                .columns()
                .zip(row)
                .find(|(_, actions)| !actions.is_empty());
            let fix = first.map(|(symbol, actions)| {
                format!(
                    "Its row has {} under {}. {}",
                    self.in_own_names(voice, actions),
                    voice.symbol(symbol),
                    rule(state, symbol)
                )
            });
            mark.flaws.push(Flaw::new(
                state_place(state),
                "it has no row.",
                fix.unwrap_or_default(),
            ));
        }
        for row in self.spare_rows(&self.pairing) {
            mark.flaws.push(Flaw::new(
                format!("row {}", self.name(row)),
                "it stands for no state of the automaton, or for one that has a row already.",
                format!("Take row {} out.", self.name(row)),
            ));
        }
        let total: usize = (0..self.pairing.len())
            .map(|state| self.filled(state))
            .sum();
        mark.tally(total.saturating_sub(self.cost(&self.pairing)), total);
        mark
    }

    fn in_own_names(&self, voice: &Voice, actions: &[Action]) -> String {
        let named = |&action: &Action| match (
            action,
            target(action).map(|state| self.pairing.get(state.index()).copied().flatten()),
        ) {
            (Action::Shift(_), Some(Some(row))) => format!("s{}", self.name(row)),
            (_, Some(Some(row))) => self.name(row).to_owned(),
            (Action::Shift(_), _) => "a shift to a state that has no row yet".to_owned(),
            (Action::Goto(_), _) => "a goto to a state that has no row yet".to_owned(),
            _ => cell_text(voice, &[action]).0,
        };
        actions.iter().map(named).collect::<Vec<_>>().join("/")
    }

    /// The student's table as one that can be run. A bare one borrows its moves from the key.
    pub fn own_table(&self) -> Option<NamedTable> {
        let first = (*self.pairing.first()?)?;
        let order: Vec<_> = [first]
            .into_iter()
            .chain((0..self.typed.len()).filter(|&row| row != first))
            .collect();
        let mut names: indexmap::IndexSet<String> =
            order.iter().map(|&row| self.name(row).to_owned()).collect();
        let mut rows = Vec::new();
        for &row in &order {
            let key_row = self
                .pairing
                .iter()
                .position(|&own| own == Some(row))
                .map(|state| &self.key.table.rows[state]);
            let mut state = |name: &str| StateId::new(names.insert_full(name.to_owned()).0);
            let cell = |(slot, cell): (usize, &TypedCell)| {
                let borrowed = key_row.filter(|_| self.is_bare).and_then(|row| {
                    row[slot].iter().find_map(|&action| {
                        Some((action, &self.key.names[target(action)?.index()]))
                    })
                });
                let goto = borrowed
                    .filter(|(action, _)| matches!(action, Action::Goto(_)))
                    .map(|(_, name)| TypedAction::Goto(name.clone()));
                let resolve = |typed: &TypedAction| match typed {
                    TypedAction::Shift(name) => Some(Action::Shift(state(
                        name.as_ref().or(borrowed.map(|(_, name)| name))?,
                    ))),
                    TypedAction::Goto(name) => Some(Action::Goto(state(name))),
                    TypedAction::Reduce(production) => Some(Action::Reduce(*production)),
                    TypedAction::Accept => Some(Action::Accept),
                };
                let mut actions: Vec<_> = cell
                    .actions
                    .iter()
                    .chain(&goto)
                    .filter_map(resolve)
                    .collect();
                actions.sort_unstable();
                actions
            };
            rows.push(self.typed[row].iter().enumerate().map(cell).collect());
        }
        rows.resize(names.len(), vec![Vec::new(); self.key.table.rows[0].len()]);
        Some(NamedTable {
            table: PlainTable {
                grammar: self.key.table.grammar.clone(),
                rows,
            },
            names: names.into_iter().collect(),
        })
    }

    /// Whether the table is the key with some state in it twice.
    pub fn repeats_a_state(&self) -> bool {
        let Some(own) = self
            .own_table()
            .filter(|_| self.typed.len() > self.key.names.len() && !self.is_bare)
        else {
            return false;
        };
        let mut pairs = indexmap::IndexSet::from([(0, 0)]);
        let mut next = 0;
        while let Some(&(row, state)) = pairs.get_index(next) {
            for (cell, actions) in own.table.rows[row].iter().zip(&self.key.table.rows[state]) {
                let alike = |(&one, &other): (&Action, &Action)| {
                    one == other || target(one).is_some() && target(other).is_some()
                };
                if cell.len() != actions.len() || !cell.iter().zip(actions).all(alike) {
                    return false;
                }
                pairs.extend(cell.iter().zip(actions).filter_map(|(&one, &other)| {
                    Some((target(one)?.index(), target(other)?.index()))
                }));
            }
            next += 1;
        }
        pairs.len() > self.key.names.len()
    }
}
