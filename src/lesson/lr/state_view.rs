//! How the states of an automaton of items are drawn, at any point of their making.

use super::reasons::Reasons;
use super::{Layer, LrFact};
use crate::figure::{self, Block, Edge, Graph, GraphNode};
use crate::lesson::voice::Voice;
use crate::lesson::{Convention, Expected};
use crate::theory::grammar::{Symbol, TerminalId, TerminalSet};
use crate::theory::lr::automaton::Automaton;
use crate::theory::lr::closure::{Closure, Worked};
use crate::theory::lr::item::{Item, Lookahead};
use crate::theory::lr::table::Table;
use crate::theory::lr::{LrMethod, StateId};
use crate::wording::{Line, Link, Span, Tone, text};
use rustc_hash::FxHashMap;
use std::cell::OnceCell;
use std::collections::BTreeMap;
use std::sync::Arc;

/// Draws the states of one automaton.
pub(super) struct StateView {
    pub voice: Voice,
    pub automaton: Arc<Automaton>,
    pub layer: Layer,
    /// Says on what each complete item reduces.
    pub table: Option<Arc<Table>>,
}

/// How far one state is built, and what the last step did to it.
#[derive(Clone, Copy)]
pub(super) struct Progress {
    pub works: usize,
    pub moves: usize,
    pub last_work: bool,
    pub last_move: Option<Symbol>,
    pub is_new: bool,
}

impl Progress {
    pub const COMPLETE: Self = Self {
        works: usize::MAX,
        moves: usize::MAX,
        last_work: false,
        last_move: None,
        is_new: false,
    };
}

/// A state's items after some of the work on its closure.
struct Standing<'a> {
    view: &'a StateView,
    state: StateId,
    progress: Progress,
    closure: Closure,
    /// The items from each of these places of the closure up to the next have these lookaheads.
    lookaheads: BTreeMap<usize, Lookahead>,
    last_work: Option<Worked>,
    rows: Vec<Row>,
    /// Each move made so far, by the first row that makes it.
    moves: OnceCell<FxHashMap<usize, StateId>>,
}

/// A place in the closure, and its one lookahead where each has a line of its own.
type Row = (usize, Option<TerminalId>);

impl<'a> Standing<'a> {
    fn of(view: &'a StateView, state: StateId, progress: Progress) -> Self {
        let (closure, mut works) = view.worked(state);
        works.truncate(progress.works);
        let mut lookaheads: BTreeMap<_, _> = view
            .automaton
            .kernel(state)
            .map(|(_, own)| own.clone())
            .enumerate()
            .collect();
        let count = works
            .iter()
            .map(|work| work.targets.end)
            .fold(lookaheads.len(), usize::max);
        let last_work = works.last().filter(|_| progress.last_work).cloned();
        for work in works {
            lookaheads
                .entry(work.targets.start)
                .and_modify(|own| own.unite(&work.passed))
                .or_insert(work.passed);
        }
        let (mut rows, mut own) = (Vec::with_capacity(count), None);
        let may_part = view.voice.conventions.has(Convention::OneLookahead);
        for index in 0..count {
            own = may_part.then(|| lookaheads.get(&index).or(own)).flatten();
            match own
                .filter(|own: &&Lookahead| own.variables.is_empty() && !own.terminals.is_empty())
            {
                Some(own) => {
                    rows.extend(own.terminals.iter().map(|terminal| (index, Some(terminal))))
                }
                None => rows.push((index, None)),
            }
        }
        Self {
            view,
            state,
            progress,
            closure,
            lookaheads,
            last_work,
            rows,
            moves: OnceCell::new(),
        }
    }

    fn next(&self, (index, _): Row) -> Option<Symbol> {
        self.closure.item(index).next(&self.view.voice.grammar)
    }

    fn tone(&self, row: Row) -> Tone {
        match &self.last_work {
            Some(work) if work.targets.contains(&row.0) => Tone::New,
            Some(work) if work.cause == row.0 => Tone::Cause,
            _ if self.progress.is_new => Tone::New,
            _ if self.progress.last_move.is_some() && self.next(row) == self.progress.last_move => {
                Tone::Cause
            }
            _ => Tone::Plain,
        }
    }

    fn line(&self, row @ (index, single): Row) -> Line {
        let single: Option<Lookahead> =
            single.map(|terminal| TerminalSet::default().with([terminal]).into());
        let whole = self
            .lookaheads
            .range(..=index)
            .next_back()
            .map(|(_, own)| own);
        let lookahead = single
            .as_ref()
            .or(whole)
            .filter(|_| self.view.automaton.has_lookaheads);
        self.view
            .voice
            .full_item(
                self.view.layer,
                self.state,
                self.closure.item(index),
                lookahead,
            )
            .toned(self.tone(row))
    }

    /// A move is told beside the first item that makes it.
    fn remark(&self, place: usize) -> Option<Line> {
        let (view, voice, row) = (self.view, &self.view.voice, self.rows[place]);
        let Some(symbol) = self.next(row) else {
            return view.reduction(self.state, self.closure.item(row.0));
        };
        let moves = self.moves.get_or_init(|| {
            let mut untold: FxHashMap<_, _> = view
                .automaton
                .moves(self.state)
                .take(self.progress.moves)
                .collect();
            let told = |(place, &row)| Some((place, untold.remove(&self.next(row)?)?));
            self.rows.iter().enumerate().filter_map(told).collect()
        });
        moves.get(&place).map(|&target| {
            let said = format!(
                "on {} go to {}",
                voice.symbol(symbol),
                voice.state_name(target)
            );
            let tone = if self.progress.last_move == Some(symbol) {
                Tone::New
            } else {
                Tone::Plain
            };
            Span::fact(said, LrFact::Move(view.layer, self.state, symbol))
                .toned(tone)
                .into()
        })
    }
}

impl StateView {
    pub fn reasons(&self) -> Reasons<'_> {
        Reasons {
            voice: &self.voice,
            automaton: &self.automaton,
            layer: self.layer,
        }
    }

    pub fn worked(&self, state: StateId) -> (Closure, Vec<Worked>) {
        let mut works = Vec::new();
        (self.automaton.observed_closure(state, &mut works), works)
    }

    pub fn heading(&self, state: StateId) -> Line {
        let origin = self.automaton.origin(state).map(|(parent, symbol)| {
            Span::new(format!(" = {}", self.voice.tau(parent, symbol)), Tone::Dim)
        });
        text![
            self.voice.state(self.layer, state).toned(Tone::Strong),
            origin
        ]
    }

    /// The heading, the items with a rule under the kernel, and an empty line.
    pub fn block(&self, state: StateId, heading: Line, progress: Progress) -> Block<'_> {
        const WIDEST_ALIGNED: usize = 44;
        const MOST_TO_MEASURE: usize = 40;
        let standing = Standing::of(self, state, progress);
        let (rows, count) = (&standing.rows, standing.rows.len());
        let width = match count <= MOST_TO_MEASURE {
            true => rows
                .iter()
                .map(|&row| standing.line(row).width())
                .max()
                .unwrap_or(0)
                .min(WIDEST_ALIGNED),
            false => WIDEST_ALIGNED,
        };
        let kernel = rows.partition_point(|row| row.0 < self.automaton.kernel(state).len());
        let line_of = |place: usize| 1 + place + usize::from(place >= kernel);
        let is_new = |row: &Row| standing.tone(*row) == Tone::New;
        let moved = progress.last_move.and_then(|symbol| {
            rows.iter()
                .position(|&row| standing.next(row) == Some(symbol))
        });
        let new = rows
            .iter()
            .position(is_new)
            .zip(rows.iter().rposition(is_new))
            .or(moved.zip(moved));
        let (len, new) = (
            line_of(count - 1) + 2,
            new.map(|(first, last)| (line_of(first), line_of(last))),
        );
        let row = move |line: usize| match line {
            0 => heading.clone().into(),
            _ if line + 1 == len => Line::default().into(),
            _ if line == kernel + 1 => figure::Row::Rule,
            _ => {
                let place = line - 1 - usize::from(line > kernel);
                figure::Row::Indented {
                    text: standing.line(standing.rows[place]),
                    remark: standing.remark(place).into(),
                }
            }
        };
        Block {
            len,
            row: Box::new(row),
            text_width: width,
            new,
        }
    }

    fn reduction(&self, state: StateId, item: Item) -> Option<Line> {
        let (table, voice) = (self.table.as_ref()?, &self.voice);
        let (production, on) = table
            .reductions(state)
            .find(|(production, _)| *production == item.production)?;
        let head = voice.grammar.head(production);
        Some(match table.method {
            _ if item.production == Item::START.production => {
                format!("accept on {}", voice.symbol(voice.grammar.end())).into()
            }
            LrMethod::Slr => {
                text![
                    format!("reduce {production} on {} = ", voice.follow(head)),
                    voice.follow_set(head, on)
                ]
            }
            _ => format!("reduce {production}").into(),
        })
    }

    /// `progress` says how far each state is built, if it is there at all.
    pub fn diagram<'a>(
        &'a self,
        progress: impl Fn(StateId) -> Option<Progress> + Clone + 'a,
        focus: usize,
    ) -> Graph<'a> {
        const MOST_ITEMS: usize = 12;
        let of_edges = progress.clone();
        let lines = move |state, progress: &Progress| {
            let standing = Standing::of(self, state, *progress);
            let more = (standing.rows.len() > MOST_ITEMS).then(|| "…".into());
            standing
                .rows
                .iter()
                .take(MOST_ITEMS)
                .map(|&row| standing.line(row))
                .chain(more)
                .collect::<Vec<Line>>()
        };
        let node = move |index| {
            let (state, now) = (StateId::new(index), progress(StateId::new(index)));
            let name = Span::fact(
                self.voice.state_name(state),
                LrFact::State(self.layer, state),
            )
            .toned(if now.as_ref().is_some_and(|own| own.is_new) {
                Tone::New
            } else {
                Tone::Plain
            });
            let full = lines(state, &Progress::COMPLETE)
                .iter()
                .map(Line::to_string)
                .collect();
            GraphNode {
                name,
                lines: now
                    .as_ref()
                    .map(|own| {
                        lines(
                            state,
                            &Progress {
                                is_new: false,
                                ..*own
                            },
                        )
                    })
                    .unwrap_or_default(),
                full,
                is_start: index == 0,
                is_accepting: false,
                is_shown: now.is_some(),
            }
        };
        let edges = move |index| {
            let (state, now) = (StateId::new(index), of_edges(StateId::new(index)));
            let edge = |(rank, (symbol, to)): (usize, (Symbol, StateId))| {
                let tone = if now
                    .as_ref()
                    .is_some_and(|own| own.last_move == Some(symbol))
                {
                    Tone::New
                } else {
                    Tone::Plain
                };
                Edge {
                    to: to.index(),
                    label: Span::fact(
                        self.voice.symbol(symbol),
                        LrFact::Move(self.layer, state, symbol),
                    )
                    .toned(tone),
                    is_shown: now.as_ref().is_some_and(|own| rank < own.moves),
                }
            };
            self.automaton.moves(state).enumerate().map(edge).collect()
        };
        let sources = |index| {
            self.automaton
                .predecessors(StateId::new(index))
                .iter()
                .map(|own| own.index())
                .collect()
        };
        Graph {
            len: self.automaton.len(),
            node: Box::new(node),
            edges: Box::new(edges),
            sources: Box::new(sources),
            focus,
        }
    }

    /// The whole automaton with one state lit up, and the move on `symbol` out of `from`.
    pub fn lit_diagram(&self, state: StateId, from: Option<(StateId, Symbol)>) -> Graph<'_> {
        self.diagram(
            move |own| {
                Some(Progress {
                    is_new: own == state,
                    last_move: from.filter(|from| from.0 == own).map(|from| from.1),
                    ..Progress::COMPLETE
                })
            },
            state.index(),
        )
    }

    pub fn locate(&self, fact: &Link) -> Option<usize> {
        fact.fact::<LrFact>()?.state(self.layer).map(StateId::index)
    }

    /// Lookaheads with variables in them are asked for separately, as a set.
    pub fn expected<'a>(&self, items: impl Iterator<Item = (Item, &'a Lookahead)>) -> Expected {
        let is_symbolic = self
            .automaton
            .kernel(StateId::FIRST)
            .any(|(_, own)| !own.variables.is_empty());
        let items = items
            .map(|(item, own)| {
                (
                    item,
                    if is_symbolic {
                        TerminalSet::default()
                    } else {
                        own.terminals.clone()
                    },
                )
            })
            .collect();
        Expected::Items {
            grammar: self.voice.grammar.clone(),
            items,
            lookaheads: self.automaton.has_lookaheads && !is_symbolic,
        }
    }
}
