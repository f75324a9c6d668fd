//! The automaton of items, state by state and item by item.

use super::reasons::Reasons;
use super::{Layer, LrFact};
use crate::figure::{Edge, Graph, GraphNode, Line, Link, List, Panel, Span, Tone, text};
use crate::lesson::voice::{Voice, counted};
use crate::lesson::{Chapter, Convention, Expected, Step};
use crate::notation::Alphabet;
use crate::theory::grammar::{Symbol, TerminalSet};
use crate::theory::lr::automaton::Automaton;
use crate::theory::lr::closure::{Closure, Worked};
use crate::theory::lr::item::{Item, Lookahead};
use crate::theory::lr::table::Table;
use crate::theory::lr::{LrMethod, StateId};
use std::sync::{Arc, OnceLock};

pub(super) struct AutomatonChapter {
    pub view: StateView,
    title: &'static str,
    script: OnceLock<Script>,
}

/// Draws the states of one automaton.
pub(super) struct StateView {
    pub voice: Voice,
    pub automaton: Arc<Automaton>,
    pub layer: Layer,
    /// Says on what each complete item reduces.
    pub table: Option<Arc<Table>>,
}

#[derive(Clone, Copy)]
enum Event {
    Start,
    /// The n-th item worked in a state's closure.
    Work(StateId, u32),
    Move(StateId, Symbol, StateId),
}

struct Script {
    events: Vec<Event>,
    /// For each state, the step that collects it; its closure's steps follow.
    collected: Vec<usize>,
    /// For each state, the step at which its moves begin.
    opened: Vec<usize>,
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
    pub const COMPLETE: Self =
        Self { works: usize::MAX, moves: usize::MAX, last_work: false, last_move: None, is_new: false };
}

impl StateView {
    pub fn reasons(&self) -> Reasons<'_> {
        Reasons { voice: &self.voice, automaton: &self.automaton, layer: self.layer }
    }

    fn worked(&self, state: StateId) -> (Closure, Vec<Worked>) {
        let mut works = Vec::new();
        (self.automaton.observed_closure(state, &mut works), works)
    }

    pub fn heading(&self, state: StateId) -> Line {
        let origin = self
            .automaton
            .origin(state)
            .map(|(parent, symbol)| Span::new(format!(" = {}", self.voice.tau(parent, symbol)), Tone::Dim));
        text![self.voice.state(self.layer, state).toned(Tone::Strong), origin]
    }

    /// The items as they stand, each with its place in the closure.
    pub fn items(&self, state: StateId, progress: &Progress) -> Vec<(usize, Item, Line)> {
        let (closure, works) = self.worked(state);
        let works = &works[..works.len().min(progress.works)];
        let mut lookaheads: Vec<Lookahead> = self.automaton.kernel(state).map(|(_, own)| own.clone()).collect();
        for work in works {
            lookaheads.resize(lookaheads.len().max(work.targets.end), Lookahead::default());
            lookaheads[work.targets.clone()].iter_mut().for_each(|own| own.unite(&work.passed));
        }
        let last = works.last().filter(|_| progress.last_work);
        let mut lines = Vec::new();
        for (index, lookahead) in lookaheads.iter().enumerate() {
            let item = closure.item(index);
            let tone = match last {
                Some(work) if work.targets.contains(&index) => Tone::New,
                Some(work) if work.cause == index => Tone::Cause,
                _ if progress.is_new => Tone::New,
                _ if progress.last_move.is_some() && item.next(&self.voice.grammar) == progress.last_move => {
                    Tone::Cause
                }
                _ => Tone::Plain,
            };
            let apart = self.voice.conventions.has(Convention::OneLookahead)
                && lookahead.variables.is_empty()
                && !lookahead.terminals.is_empty();
            let singles = lookahead.terminals.iter().map(|terminal| TerminalSet::default().with([terminal]).into());
            for part in if apart { singles.collect() } else { vec![lookahead.clone()] } {
                let shown =
                    self.voice.full_item(self.layer, state, item, self.automaton.has_lookaheads.then_some(&part));
                lines.push((index, item, shown.toned(tone)));
            }
        }
        lines
    }

    pub fn block(&self, state: StateId, heading: Line, progress: &Progress) -> Vec<Line> {
        const WIDEST_ALIGNED: usize = 44;
        let items = self.items(state, progress);
        let width = items.iter().map(|(.., line)| line.width()).max().unwrap_or(0).min(WIDEST_ALIGNED);
        let mut moves: rustc_hash::FxHashMap<_, _> = self.automaton.moves(state).take(progress.moves).collect();
        let (mut lines, kernel, mut parted) = (vec![heading], self.automaton.kernel(state).len(), false);
        for (index, item, line) in items {
            if index >= kernel && !std::mem::replace(&mut parted, true) {
                lines.push(Line::from(format!("  {}", "╌".repeat(width))).toned(Tone::Dim));
            }
            let remark = match item.next(&self.voice.grammar) {
                None => self.reduction(state, item),
                Some(symbol) => moves.remove(&symbol).map(|target| {
                    let said = format!("on {} go to {}", self.voice.symbol(symbol), self.voice.state_name(target));
                    let tone = if progress.last_move == Some(symbol) { Tone::New } else { Tone::Plain };
                    Span::fact(said, LrFact::Move(self.layer, state, symbol)).toned(tone).into()
                }),
            };
            lines.push(text!["  ", line.padded(width), remark.map(|remark| text!["   ", remark])]);
        }
        lines.push(Line::default());
        lines
    }

    fn reduction(&self, state: StateId, item: Item) -> Option<Line> {
        let (table, voice) = (self.table.as_ref()?, &self.voice);
        let (production, on) = table.reductions(state).find(|(production, _)| *production == item.production)?;
        let head = voice.grammar.head(production);
        Some(match table.method {
            _ if item.production == Item::START.production => {
                format!("accept on {}", voice.symbol(voice.grammar.end())).into()
            }
            LrMethod::Slr => {
                text![format!("reduce {production} on {} = ", voice.follow(head)), voice.follow_set(head, on)]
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
            let items = self.items(state, progress);
            let more = (items.len() > MOST_ITEMS).then(|| "…".into());
            items.into_iter().take(MOST_ITEMS).map(|(.., line)| line).chain(more).collect::<Vec<Line>>()
        };
        let node = move |index| {
            let (state, now) = (StateId::new(index), progress(StateId::new(index)));
            let name = Span::fact(self.voice.state_name(state), LrFact::State(self.layer, state))
                .toned(if now.as_ref().is_some_and(|own| own.is_new) { Tone::New } else { Tone::Plain });
            let full = lines(state, &Progress::COMPLETE).iter().map(Line::to_string).collect();
            GraphNode {
                name,
                lines: now.as_ref().map(|own| lines(state, &Progress { is_new: false, ..*own })).unwrap_or_default(),
                full,
                is_start: index == 0,
                is_accepting: false,
                is_shown: now.is_some(),
            }
        };
        let edges = move |index| {
            let (state, now) = (StateId::new(index), of_edges(StateId::new(index)));
            let edge = |(rank, (symbol, to)): (usize, (Symbol, StateId))| {
                let tone =
                    if now.as_ref().is_some_and(|own| own.last_move == Some(symbol)) { Tone::New } else { Tone::Plain };
                Edge {
                    to: to.index(),
                    label: Span::fact(self.voice.symbol(symbol), LrFact::Move(self.layer, state, symbol)).toned(tone),
                    is_shown: now.as_ref().is_some_and(|own| rank < own.moves),
                }
            };
            self.automaton.moves(state).enumerate().map(edge).collect()
        };
        let sources = |index| self.automaton.predecessors(StateId::new(index)).iter().map(|own| own.index()).collect();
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
        let is_symbolic = self.automaton.kernel(StateId::FIRST).any(|(_, own)| !own.variables.is_empty());
        let items = items
            .map(|(item, own)| (item, if is_symbolic { TerminalSet::default() } else { own.terminals.clone() }))
            .collect();
        Expected::Items {
            grammar: self.voice.grammar.clone(),
            items,
            lookaheads: self.automaton.has_lookaheads && !is_symbolic,
        }
    }
}

impl AutomatonChapter {
    pub fn new(title: &'static str, view: StateView) -> Self {
        Self { view, title, script: OnceLock::new() }
    }

    fn script(&self) -> &Script {
        self.script.get_or_init(|| {
            let automaton = &self.view.automaton;
            let works = |state| (0..self.view.worked(state).1.len() as u32).map(move |index| Event::Work(state, index));
            let mut script = Script { events: vec![Event::Start], collected: vec![0], opened: Vec::new() };
            script.events.extend(works(StateId::FIRST));
            for state in automaton.states() {
                script.opened.push(script.events.len());
                for (symbol, target) in automaton.moves(state) {
                    script.events.push(Event::Move(state, symbol, target));
                    if target.index() == script.collected.len() {
                        script.collected.push(script.events.len() - 1);
                        script.events.extend(works(target));
                    }
                }
            }
            script
        })
    }

    fn progress(&self, state: StateId, done: usize) -> Progress {
        let script = self.script();
        let last = done.checked_sub(1).and_then(|last| script.events.get(last));
        let (collected, opened) = (script.collected[state.index()], script.opened[state.index()]);
        let moves = match script.opened.get(state.index() + 1) {
            Some(&next) if next <= done => usize::MAX,
            _ => script.events[opened.min(done)..done.min(script.events.len())]
                .iter()
                .filter(|event| matches!(event, Event::Move(..)))
                .count(),
        };
        Progress {
            works: done - collected - 1,
            moves,
            last_work: matches!(last, Some(&Event::Work(own, _)) if own == state),
            last_move: last.and_then(|&event| {
                if let Event::Move(from, symbol, _) = event { (from == state).then_some(symbol) } else { None }
            }),
            is_new: done == collected + 1,
        }
    }

    fn work_step(&self, state: StateId, index: usize) -> Step {
        let (view, voice) = (&self.view, &self.view.voice);
        let (closure, works) = view.worked(state);
        let (work, with_lookaheads) = (&works[index], view.automaton.has_lookaheads);
        let cause = closure.item(work.cause);
        let shown = voice.full_item(view.layer, state, cause, with_lookaheads.then_some(&work.own));
        let head = voice.symbol(voice.grammar.head(closure.item(work.targets.start).production));
        let beta = cause.beyond(&voice.grammar);
        let first = match beta {
            [] => text![
                "its own lookaheads, ",
                voice.plain_lookahead(&work.own),
                format!(", since nothing comes after {head}")
            ],
            _ => {
                let string = text![voice.string(beta), " ", voice.plain_lookahead(&work.own)].to_string();
                text![voice.first(&string), " = ", voice.plain_lookahead(&work.passed)]
            }
        };
        let opening = text!["In ", voice.state(view.layer, state), ", ", shown, format!(" has the dot before {head}")];
        if work.added {
            let added =
                Line::listed(work.targets.clone().map(|target| voice.item(view.layer, state, closure.item(target))));
            let passes = with_lookaheads.then(|| text![" It passes on ", first, "."]);
            let expected = view.expected(work.targets.clone().map(|target| (closure.item(target), &work.passed)));
            return Step::told(text![opening.clone(), ", so the closure adds ", added, ".", passes])
                .asking(text![opening, ". Which items does it bring in?"], expected);
        }
        let step = Step::told(text![
            opening.clone(),
            format!(". The items of {head} are there already, but it passes on "),
            first,
            ". Their lookaheads grow, so they are worked again."
        ]);
        let (among, members) = lookahead_names(voice, &work.passed);
        step.asking(
            text![opening, format!(". Which lookaheads does it pass to the items of {head}?")],
            Expected::Set { members, among },
        )
    }

    fn move_step(&self, index: usize, from: StateId, symbol: Symbol, to: StateId) -> Step {
        let (view, voice) = (&self.view, &self.view.voice);
        let tau = voice.tau(from, symbol);
        let with_lookaheads = |own| view.automaton.has_lookaheads.then_some(own);
        let kernel = Line::listed(
            view.automaton.kernel(to).map(|(item, own)| voice.full_item(view.layer, to, item, with_lookaheads(own))),
        );
        let outcome = match self.script().collected[to.index()] == index {
            true => text![". No state has that kernel yet, so it becomes ", voice.state(view.layer, to), "."],
            false => text![". That is the kernel of ", voice.state(view.layer, to), ", which is used again."],
        };
        Step::told(text![
            format!(
                "{tau} is the move from state {} on {}. Moving the dot over it gives ",
                voice.state_name(from),
                voice.symbol(symbol)
            ),
            kernel,
            outcome
        ])
        .asking(
            format!(
                "Move the dot over {} in state {}: what is the kernel of {tau}?",
                voice.symbol(symbol),
                voice.state_name(from)
            ),
            view.expected(view.automaton.kernel(to)),
        )
        .asking("Which state is that? A new one takes the next free number.", Expected::Number(to.index()))
    }
}

/// The names that a lookahead may have, and those it has.
pub(super) fn lookahead_names(voice: &Voice, lookahead: &Lookahead) -> (Alphabet, Vec<String>) {
    const SPARE_VARIABLES: usize = 40;
    let count = lookahead.variables.last().map_or(0, |last| last.index() + SPARE_VARIABLES);
    let all =
        voice.grammar.spell(voice.grammar.lookaheads()).into_iter().chain((0..count).map(|index| format!("x{index}")));
    let own = lookahead.variables.iter().map(|variable| format!("x{variable}"));
    (Alphabet::new(all), voice.grammar.spell(lookahead.terminals.iter()).into_iter().chain(own).collect())
}

impl Chapter for AutomatonChapter {
    fn name(&self) -> &str {
        self.title
    }

    fn len(&self) -> usize {
        self.script().events.len()
    }

    fn step(&self, index: usize) -> Step {
        let (view, first) = (&self.view, StateId::FIRST);
        match self.script().events[index] {
            Event::Start => {
                let with_lookaheads = |own| view.automaton.has_lookaheads.then_some(own);
                let kernel = view
                    .automaton
                    .kernel(first)
                    .map(|(item, own)| view.voice.full_item(view.layer, first, item, with_lookaheads(own)));
                let added = view.voice.production(Item::START.production);
                Step::told(text![
                    "Add the production ",
                    added,
                    ". The first state starts from ",
                    Line::listed(kernel),
                    ": nothing is read yet."
                ])
            }
            Event::Work(state, work) => self.work_step(state, work as usize),
            Event::Move(from, symbol, to) => self.move_step(index, from, symbol, to),
        }
    }

    fn panels(&self, done: usize) -> Vec<Panel<'_>> {
        let script = self.script();
        let count = script.collected.partition_point(|&step| step < done);
        let block = move |index| {
            let state = StateId::new(index);
            self.view.block(state, self.view.heading(state), &self.progress(state, done))
        };
        let focus = done.checked_sub(1).and_then(|last| {
            Some(match *script.events.get(last)? {
                Event::Start => 0,
                Event::Move(_, _, to) if script.collected[to.index()] == last => to.index(),
                Event::Work(state, _) | Event::Move(state, ..) => state.index(),
            })
        });
        let panel = Panel::new(self.title, List::new(count, block)).aside(counted(count, "state"));
        let diagram = self
            .view
            .diagram(move |state| (state.index() < count).then(|| self.progress(state, done)), focus.unwrap_or(0));
        vec![panel.focus(focus).drawn_as(diagram).locating(|fact| self.view.locate(fact))]
    }

    fn why(&self, fact: &Link) -> Option<Vec<Line>> {
        self.view.reasons().why(*fact.fact()?)
    }
}
