//! The student's states as the text that is saved and marked, and back.

use super::{LrBlank, OwnItem, OwnMove, OwnState, OwnStates, StateLine, StatePlace};
use crate::notation::Piece;
use crate::notation::answers::items;
use crate::notation::answers::lr_automaton::{self, TypedState, TypedStates};
use crate::notation::answers::productions::Vocabulary;
use crate::notation::table::content_lines;
use crate::theory::grammar::Grammar;
use std::ops::Range;

#[derive(Default)]
pub(crate) struct WrittenStates {
    pub text: String,
    /// Where each line of each state stands in the text.
    pub stretches: Vec<(StatePlace, Range<usize>)>,
}

impl WrittenStates {
    fn add(&mut self, state: usize, line: StateLine, text: &str) {
        let start = self.text.len();
        self.text.push_str(text);
        self.stretches
            .push((StatePlace { state, line }, start..self.text.len()));
    }
}

impl OwnStates {
    pub fn written(&self, blank: &LrBlank) -> WrittenStates {
        let mut written = WrittenStates::default();
        if *self == Self::default() {
            return written;
        }
        let grammar = &blank.voice.grammar;
        let indent = if blank.is_automaton { "  " } else { "" };
        for (position, state) in self.states.iter().enumerate() {
            if blank.is_automaton {
                let heading = lr_automaton::print_heading(&state.name);
                written.add(position, StateLine::Name, &heading);
            }
            for (index, item) in state.items.iter().enumerate() {
                let lookaheads = Some(&item.lookaheads).filter(|set| !set.is_empty());
                let printed = items::print(grammar, item.core, lookaheads);
                let line = format!("{indent}{printed}\n");
                written.add(position, StateLine::Item(index), &line);
            }
            for (index, edge) in state.moves.iter().enumerate() {
                let line = lr_automaton::print_move(&blank.voice.symbol(edge.on).text, &edge.to);
                written.add(position, StateLine::Move(index), &line);
            }
        }
        written
    }

    /// None unless states, items and moves are all that the text says.
    pub fn holding(text: &str, blank: &LrBlank) -> Option<Self> {
        let vocabulary = Vocabulary::new(&blank.voice.grammar);
        let own = Self::read(text, blank, &vocabulary)?;
        // A state may have a name that only the student's own way of writing allows.
        let reread = Self::read(&own.written(blank).text, blank, &vocabulary)?;
        (reread == own).then_some(own)
    }

    fn read(text: &str, blank: &LrBlank, vocabulary: &Vocabulary) -> Option<Self> {
        let text = Piece::whole(text);
        if has_comments(text) {
            return None;
        }
        let grammar = &blank.voice.grammar;
        if blank.is_automaton {
            let typed = lr_automaton::read(text, vocabulary).ok()?;
            let are_plain = typed.states.values().all(|state| is_plain(state, blank));
            return (are_plain && typed.initial.is_none()).then(|| Self::of(&typed, grammar));
        }
        let lone = lr_automaton::read_state(text, vocabulary).ok()?;
        let has_moves = !lone.entered_on.is_empty() || !lone.left_on.is_empty();
        if has_moves || !is_plain(&lone.state, blank) {
            return None;
        }
        let mut own = Self::default();
        own.states[0].items = items_of(&lone.state, grammar);
        Some(own)
    }

    /// The states, items and moves of an answer, without its remarks.
    pub(super) fn of(typed: &TypedStates<'_>, grammar: &Grammar) -> Self {
        let mut own = Self { states: Vec::new() };
        for (name, state) in &typed.states {
            own.states.push(OwnState {
                items: items_of(state, grammar),
                ..OwnState::named(name.clone())
            });
        }
        for typed_move in &typed.moves {
            let from = own.find_or_add(&typed_move.from);
            own.states[from].moves.push(OwnMove {
                on: typed_move.on,
                to: typed_move.to.clone(),
            });
        }
        if own.states.is_empty() {
            return Self::default();
        }
        own
    }
}

fn items_of(state: &TypedState<'_>, grammar: &Grammar) -> Vec<OwnItem> {
    let mut items = Vec::new();
    for typed in &state.items {
        let mut lookaheads = grammar.no_terminals();
        if let Some(listed) = &typed.lookaheads {
            lookaheads.unite(listed);
        }
        let core = typed.readings[0];
        items.push(OwnItem { core, lookaheads });
    }
    items
}

/// Whether a state is just items of the blank's kind, each with one meaning.
fn is_plain(state: &TypedState<'_>, blank: &LrBlank) -> bool {
    for typed in &state.items {
        if typed.readings.len() > 1 || (typed.lookaheads.is_some() && !blank.has_lookaheads()) {
            return false;
        }
    }
    state.restatements.is_empty() && state.reductions.is_empty()
}

fn has_comments(text: Piece<'_>) -> bool {
    let signs = |piece: Piece<'_>| {
        piece
            .text
            .chars()
            .filter(|sign| !sign.is_whitespace())
            .count()
    };
    let in_content: usize = content_lines(text).into_iter().map(signs).sum();
    in_content < signs(text)
}
