//! The LR table, cell by cell, each traced to its item.

use super::reasons::Reasons;
use super::{Layer, LrFact, action_code, class_name, conflict_kind};
use crate::figure::{self, Panel};
use crate::lesson::json::Json;
use crate::lesson::voice::{Voice, counted};
use crate::lesson::{Chapter, Expected, Step};
use crate::notation::grammar::directive;
use crate::theory::grammar::{Grammar, NonterminalId, ProductionId, Symbol, TerminalId};
use crate::theory::lr::classes::Class;
use crate::theory::lr::item::Item;
use crate::theory::lr::plain::PlainTable;
use crate::theory::lr::table::Table;
use crate::theory::lr::{Action, LrMethod, Ruling, StateId};
use crate::wording::{Line, Link, Phrase, Span, Tone, phrase, text};
use serde_json::Value;
use std::ops::Range;
use std::sync::{Arc, OnceLock};

pub(crate) struct TableChapter {
    voice: Voice,
    table: Arc<Table>,
    /// For each row, the step that fills its first cell; then the number of steps.
    row_starts: OnceLock<Vec<usize>>,
}

/// The symbol of a column, after the one that names the states.
fn column_symbol(grammar: &Grammar, column: usize) -> Symbol {
    match (column - 1).checked_sub(grammar.lookaheads().len()) {
        None => TerminalId::new(column - 1).into(),
        Some(index) => NonterminalId::new(index).into(),
    }
}

pub(crate) fn cell_text(voice: &Voice, actions: &[Action]) -> (String, Tone) {
    let joined = actions
        .iter()
        .map(|&action| voice.action(action))
        .collect::<Vec<_>>()
        .join("/");
    match actions.len() {
        0 => (" ".to_owned(), Tone::Plain),
        1 => (joined, Tone::Plain),
        _ => (joined + "!", Tone::Conflict),
    }
}

/// The frame of any LR table, a student's too.
fn frame<'a>(
    voice: &'a Voice,
    rows: usize,
    cells: impl Fn(usize, Range<usize>) -> Vec<Line> + 'a,
) -> figure::Table<'a> {
    let grammar = &voice.grammar;
    let heading =
        |column| Line::from((column > 0).then(|| voice.symbol(column_symbol(grammar, column))));
    let table = figure::Table::new((rows, grammar.slot_count()), heading, cells);
    figure::Table {
        divider: Some(grammar.lookaheads().len() + 1),
        least_width: 3,
        right_aligned: Some(0),
        ..table
    }
}

impl TableChapter {
    pub fn new(voice: &Voice, table: &Arc<Table>) -> Self {
        Self {
            voice: voice.clone(),
            table: table.clone(),
            row_starts: OnceLock::new(),
        }
    }

    fn row_starts(&self) -> &[usize] {
        self.row_starts.get_or_init(|| {
            let mut starts = vec![0];
            self.table.automaton.states().for_each(|state| {
                starts.push(starts[state.index()] + self.table.filled(state).len())
            });
            starts
        })
    }

    fn filled_at(&self, step: usize) -> Option<(StateId, Symbol)> {
        let row = self.row_starts().partition_point(|&start| start <= step) - 1;
        let state = Some(StateId::new(row)).filter(|_| row < self.table.automaton.len())?;
        Some((
            state,
            self.table.filled(state)[step - self.row_starts()[row]],
        ))
    }

    fn because(&self, state: StateId, symbol: Symbol, action: Action) -> Line {
        let voice = &self.voice;
        let reasons = Reasons {
            voice,
            automaton: &self.table.automaton,
            layer: Layer::Main,
        };
        let complete = |production| Item::new(production, voice.grammar.body(production).len());
        let code = voice.action(action);
        match (action, symbol.terminal()) {
            (Action::Reduce(production), Some(terminal)) => {
                let item = complete(production);
                let on = match self.table.method {
                    LrMethod::Lr0 => "LR(0) reduces whatever comes next".into(),
                    LrMethod::Slr => {
                        Line::from(voice.in_follow(voice.grammar.head(production), terminal))
                    }
                    _ => Span::fact(
                        format!("{} is a lookahead of it", voice.symbol(terminal)),
                        LrFact::Lookahead(Layer::Main, state, item, terminal),
                    )
                    .into(),
                };
                text![
                    format!("{code}, reduce by "),
                    voice.production(production),
                    ", because ",
                    voice.item(Layer::Main, state, item),
                    " is complete and ",
                    on
                ]
            }
            (Action::Shift(target), _) => text![
                format!("{code}, shift and enter "),
                voice.state(Layer::Main, target),
                ", because of ",
                reasons.movers(state, symbol)
            ],
            (Action::Goto(target), _) => {
                text![
                    format!("after a reduction to {} enter ", voice.symbol(symbol)),
                    voice.state(Layer::Main, target),
                    ", because of ",
                    reasons.movers(state, symbol)
                ]
            }
            _ => text![
                "accept, because ",
                voice.item(Layer::Main, state, complete(ProductionId::AUGMENTED)),
                " is complete and the input has ended"
            ],
        }
    }

    fn ruling(&self, terminal: TerminalId, ruling: &Ruling) -> Line {
        let (voice, levels) = (&self.voice, self.voice.grammar.levels());
        let declared = |level: usize| {
            format!(
                "%{} {}",
                directive(levels[level].associativity),
                levels[level].names.join(" ")
            )
        };
        let (own, other) = (
            declared(ruling.production_level),
            declared(ruling.terminal_level),
        );
        let production = voice.production(ruling.production);
        match ruling.production_level.cmp(&ruling.terminal_level) {
            std::cmp::Ordering::Equal => {
                text![
                    production,
                    format!(
                        " and {} are on one level, so {own} decides.",
                        voice.symbol(terminal)
                    )
                ]
            }
            std::cmp::Ordering::Greater => text![
                production,
                format!(
                    " ({own}) binds tighter than {} ({other}), so the reduction wins.",
                    voice.symbol(terminal)
                )
            ],
            std::cmp::Ordering::Less => text![
                format!("{} ({other}) binds tighter than ", voice.symbol(terminal)),
                production,
                format!(" ({own}), so the shift wins.")
            ],
        }
    }

    /// What a cell holds, and why.
    pub fn account(&self, state: StateId, symbol: Symbol) -> Line {
        let (voice, candidates) = (&self.voice, self.table.candidates(state, symbol));
        let place = text![
            "In ",
            voice.state(Layer::Main, state),
            format!(" on {}", voice.symbol(symbol))
        ];
        if candidates.is_empty() {
            let reduces = symbol
                .terminal()
                .map_or("", |_| ", and none reduces on it: this is an error");
            return text![
                place,
                format!(
                    ": no item has the dot before {}{reduces}.",
                    voice.symbol(symbol)
                )
            ];
        }
        let deeds = Line::joined(
            candidates
                .iter()
                .map(|&action| self.because(state, symbol, action)),
            "; and also ",
        );
        let settled = symbol
            .terminal()
            .and_then(|terminal| Some((terminal, self.table.settled.get(&(state, terminal))?)));
        let verdict = match settled {
            Some((terminal, settlement)) => {
                let (left, rulings) = (&settlement.actions, &settlement.rulings);
                let left = if left.is_empty() {
                    "no action: an error".to_owned()
                } else {
                    cell_text(voice, left).0
                };
                text![
                    " ",
                    Line::joined(
                        rulings.iter().map(|ruling| self.ruling(terminal, ruling)),
                        " "
                    ),
                    format!(" That leaves {left}.")
                ]
            }
            None if candidates.len() > 1 => Span::new(
                format!(" This is {} conflict.", conflict_kind(&candidates)),
                Tone::Conflict,
            )
            .into(),
            None => Line::default(),
        };
        text![place, ": ", deeds, ".", verdict]
    }
}

impl Chapter for TableChapter {
    fn name(&self) -> Phrase {
        phrase!("Table")
    }

    fn len(&self) -> usize {
        self.row_starts()[self.table.automaton.len()]
    }

    fn step(&self, index: usize) -> Step {
        let Some((state, symbol)) = self.filled_at(index) else {
            return Step::told("");
        };
        let question = format!(
            "What goes in row {}, under {}?",
            self.voice.state_name(state),
            self.voice.symbol(symbol)
        );
        let expected = Expected::Actions {
            grammar: self.voice.grammar.clone(),
            actions: self.table.cell(state, symbol),
        };
        Step::told(self.account(state, symbol)).asking(question, expected)
    }

    fn panels(&self, done: usize) -> Vec<Panel<'_>> {
        let (voice, table) = (&self.voice, &self.table);
        let last = done.checked_sub(1).and_then(|last| self.filled_at(last));
        let is_shown =
            move |state, symbol| done > 0 && last.is_none_or(|last| (state, symbol) <= last);
        let cells = move |row: usize, columns: Range<usize>| {
            let state = StateId::new(row);
            let symbols = columns.start.max(1) - 1..columns.end - 1;
            let mut actions = table.cells(state, symbols.clone()).into_iter();
            let cell = |column| {
                if column == 0 {
                    return Span::fact(voice.state_name(state), LrFact::State(Layer::Main, state))
                        .into();
                }
                let (symbol, actions) = (
                    column_symbol(&voice.grammar, column),
                    actions.next().unwrap_or_default(),
                );
                let (shown, tone) = cell_text(
                    voice,
                    if is_shown(state, symbol) {
                        &actions
                    } else {
                        &[]
                    },
                );
                let tone = if tone == Tone::Plain && last == Some((state, symbol)) {
                    Tone::New
                } else {
                    tone
                };
                Span::fact(shown, LrFact::Cell(state, symbol))
                    .toned(tone)
                    .into()
            };
            columns.map(cell).collect()
        };
        let conflicts = table
            .conflicts
            .partition_point(|&(state, terminal)| is_shown(state, terminal.into()));
        let aside = Span::new(
            counted(conflicts, "conflict"),
            if conflicts > 0 {
                Tone::Conflict
            } else {
                Tone::Plain
            },
        );
        let panel = Panel::new(
            format!("{} table", class_name(Class::Lr(table.method))),
            frame(voice, table.automaton.len(), cells),
        );
        let focus = last.map(|(state, symbol)| (state.index(), voice.grammar.slot(symbol) + 1));
        vec![panel.aside(aside).focus_cell(focus).locating(|fact| {
            fact.fact::<LrFact>()?
                .state(Layer::Main)
                .map(StateId::index)
        })]
    }

    fn why(&self, fact: &Link) -> Option<Vec<Line>> {
        let &LrFact::Cell(state, symbol) = fact.fact()? else {
            return None;
        };
        Some(vec![self.account(state, symbol)])
    }

    fn json(&self, json: &mut Json) {
        let grammar = &self.voice.grammar;
        let row = |state| {
            let cells = self
                .table
                .filled(state)
                .into_iter()
                .map(|symbol| (symbol, self.table.cell(state, symbol)));
            cells
                .filter(|(_, actions)| !actions.is_empty())
                .map(|(symbol, actions)| {
                    (
                        grammar.name(symbol),
                        actions.into_iter().map(action_code).collect::<Value>(),
                    )
                })
                .collect::<Value>()
        };
        json.insert(
            "table".to_owned(),
            self.table.automaton.states().map(row).collect(),
        );
    }
}

/// A student's table, shown beside a parse on it.
pub(crate) struct OwnTable {
    pub voice: Voice,
    pub table: PlainTable,
    pub names: Vec<String>,
}

impl Chapter for OwnTable {
    fn name(&self) -> Phrase {
        phrase!("Your table")
    }

    fn panels(&self, _: usize) -> Vec<Panel<'_>> {
        let named = |&action: &Action| match action {
            Action::Shift(state) => format!("s{}", self.names[state.index()]),
            Action::Goto(state) => self.names[state.index()].clone(),
            _ => self.voice.action(action),
        };
        let cell = move |row: usize, column: usize| match column.checked_sub(1) {
            None => Span::fact(
                &self.names[row],
                LrFact::State(Layer::Main, StateId::new(row)),
            )
            .into(),
            Some(slot) => {
                let actions: Vec<_> = self.table.rows[row][slot].iter().map(named).collect();
                Span::fact(
                    format!("{:1}", actions.join("/")),
                    LrFact::Cell(
                        StateId::new(row),
                        column_symbol(&self.voice.grammar, column),
                    ),
                )
                .into()
            }
        };
        let table = frame(&self.voice, self.names.len(), move |row, columns| {
            columns.map(|column| cell(row, column)).collect()
        });
        vec![Panel::new(self.name(), table).locating(|fact| {
            fact.fact::<LrFact>()?
                .state(Layer::Main)
                .map(StateId::index)
        })]
    }
}
