//! The student's own states, as the workbench shows states.

use super::{OwnItem, OwnMove, OwnState, OwnStates};
use crate::figure::{Block, Edge, Figure, Graph, GraphNode, List, Panel, Row};
use crate::lesson::Convention;
use crate::lesson::voice::Voice;
use crate::notation::Piece;
use crate::notation::answers::productions::Vocabulary;
use crate::notation::answers::{lr_automaton, paper};
use crate::theory::lr::item::{Item, Lookahead};
use crate::wording::{Ink, Line, Link, Span, Tone, say, text};

/// The fact that a state's name links to. Its panel locates it.
#[derive(Clone, Debug, PartialEq, Eq)]
struct OwnStateName(String);

/// An answer's states, a block for each, with their diagram. None if the text cannot be read as any.
pub(crate) fn own_states_panel(answer: &str, voice: &Voice) -> Option<Panel<'static>> {
    let vocabulary = Vocabulary::new(&voice.grammar);
    let typed = lr_automaton::read(paper::body(Piece::whole(answer)), &vocabulary).ok()?;
    if typed.is_bare() {
        return None;
    }
    let own = OwnStates::of(&typed, &voice.grammar);
    let diagram = own.diagram(voice, 0);

    let states = own.states.clone();
    let voice = voice.clone();
    let list = List::new(states.len(), move |index| states[index].block(&voice));
    let panel = Panel::new(say!("Your automaton"), Figure::List(list.flowing()));
    let locate = move |link: &Link| own.position(&link.fact::<OwnStateName>()?.0);
    Some(panel.drawn_as(diagram).locating(locate))
}

impl OwnItem {
    pub fn line(&self, voice: &Voice) -> Line {
        let core = voice.core(self.core);
        if self.lookaheads.is_empty() {
            return core.into();
        }
        let lookahead = Lookahead::from(self.lookaheads.clone());
        text![core, ", ", voice.plain_lookahead(&lookahead)]
    }
}

impl OwnMove {
    pub fn line(&self, voice: &Voice) -> Line {
        text![voice.symbol(self.on), " ", OwnState::shown(&self.to, voice)]
    }
}

impl OwnState {
    /// What the state of this name is found and lit by, in the panel and in the diagram.
    pub fn link(name: &str) -> Link {
        Link::new(OwnStateName(name.to_owned()))
    }

    /// A state's name, in the student's convention.
    pub fn shown(name: &str, voice: &Voice) -> Span {
        let is_number = name.chars().all(|sign| sign.is_ascii_digit());
        if is_number && voice.conventions.has(Convention::StatesQ) {
            return Span::inked(format!("q{name}"), Ink::State);
        }
        Span::inked(name, Ink::State)
    }

    fn heading(&self, voice: &Voice) -> Span {
        let name = Self::shown(&self.name, voice);
        Span::fact(name, OwnStateName(self.name.clone()))
    }

    fn block(&self, voice: &Voice) -> Block<'static> {
        let mut rows = vec![Row::from(Line::from(
            self.heading(voice).toned(Tone::Strong),
        ))];
        let mut text_width = 0;
        for row in 0..self.items.len().max(self.moves.len()) {
            let text = Line::from(self.items.get(row).map(|item| item.line(voice)));
            let remark = Line::from(self.moves.get(row).map(|edge| edge.line(voice)));
            text_width = text_width.max(text.width());
            rows.push(Row::Text { text, remark });
        }
        Block::of_rows(rows, text_width)
    }

    fn node(&self, voice: &Voice, is_start: bool) -> GraphNode {
        let lines: Vec<Line> = self.items.iter().map(|item| item.line(voice)).collect();
        let has_moved = |item: &&OwnItem| item.core.dot() > 0 || item.core == Item::START;
        GraphNode {
            name: self.heading(voice),
            full: lines.iter().map(Line::to_string).collect(),
            lines,
            kernel_lines: self.items.iter().take_while(has_moved).count(),
            is_start,
            is_accepting: false,
            is_shown: true,
        }
    }
}

impl OwnStates {
    /// A move to a state that is not written is left out.
    pub fn diagram(&self, voice: &Voice, focus: usize) -> Graph<'static> {
        let has_start = |state: &OwnState| state.items.iter().any(|item| item.core == Item::START);
        let start = self.states.iter().position(has_start).unwrap_or(0);

        let mut nodes = Vec::new();
        let mut edges = vec![Vec::new(); self.states.len()];
        let mut sources = vec![Vec::new(); self.states.len()];
        for (from, state) in self.states.iter().enumerate() {
            nodes.push(state.node(voice, from == start));
            for edge in &state.moves {
                let Some(to) = self.position(&edge.to) else {
                    continue;
                };
                edges[from].push(Edge {
                    to,
                    label: voice.symbol(edge.on),
                    is_shown: true,
                });
                sources[to].push(from);
            }
        }
        Graph {
            len: nodes.len(),
            node: Box::new(move |index| nodes[index].clone()),
            edges: Box::new(move |index| edges[index].clone()),
            sources: Box::new(move |index| sources[index].clone()),
            focus,
            places: None,
        }
    }
}
