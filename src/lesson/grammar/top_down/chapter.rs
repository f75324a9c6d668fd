//! The search as it went: each step takes one pair, and a table lists the pairs made so far.

use super::board::board_of;
use crate::figure::{Panel, Table};
use crate::lesson::grammar::trees::blackboard::{levels_to_reserve, mark_dead_end};
use crate::lesson::voice::{LONGEST_STRING, Voice};
use crate::lesson::{Chapter, Expected, Step};
use crate::theory::grammar::TerminalId;
use crate::theory::grammar::shortest::NEVER;
use crate::theory::parsing::top_down::{Exploration, Fate, PairId, PairOrigin, TakenPair};
use crate::wording::{Line, Link, Phrase, Span, Tone, phrase, say, say_counted, text};
use std::sync::OnceLock;

/// A deeper stack is cut short.
const DEEPEST_STACK: usize = LONGEST_STRING / 2;

pub(super) struct SearchChapter {
    voice: Voice,
    word: Vec<TerminalId>,
    search: Exploration,
    /// For each pair, the step that takes it, if any does.
    taken_at: Vec<Option<usize>>,
    /// How many levels the board keeps free for the tree.
    levels: OnceLock<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct SearchPairFact(pub PairId);

/// `#3`, counted from 1.
fn pair_name(pair: PairId) -> Span {
    Span::fact(format!("#{}", pair.index() + 1), SearchPairFact(pair))
}

impl SearchChapter {
    pub fn new(voice: Voice, word: Vec<TerminalId>, search: Exploration) -> Self {
        let mut taken_at = vec![None; search.pair_count()];
        for (step, taken) in search.taken.iter().enumerate() {
            taken_at[taken.pair.index()] = Some(step);
        }
        Self {
            voice,
            word,
            search,
            taken_at,
            levels: OnceLock::new(),
        }
    }

    fn stack(&self, pair: PairId) -> Span {
        let symbols: Vec<_> = self.search.stack(pair).take(DEEPEST_STACK + 1).collect();
        let mut shown = self.voice.string(&symbols);
        if symbols.len() > DEEPEST_STACK {
            shown.text.push_str(" …");
        }
        shown
    }

    fn unread(&self, pair: PairId) -> &[TerminalId] {
        &self.word[self.search.pair(pair).position..]
    }

    fn introduction(&self, pair: PairId) -> Line {
        say!(
            "Take {pair}, with {stack} on the stack and {unread} left to read.",
            pair = pair_name(pair),
            stack = self.stack(pair),
            unread = self.voice.quoted_word(self.unread(pair)),
        )
    }

    fn what_becomes_of(&self, taken: &TakenPair) -> Line {
        let successors = taken.successors.clone().map(PairId::new);
        let new_pairs = Line::listed(successors.map(pair_name));
        match self.search.pair(taken.pair).fate {
            Fate::Predicted if taken.successors.is_empty() => {
                say!("The nonterminal on top has no production, so this is a dead end.")
            }
            Fate::Predicted => say_counted!(
                taken.successors.len(),
                "A nonterminal is on top, so predict its only production. That gives {new_pairs}.",
                "A nonterminal is on top, so predict each of its productions. That gives {new_pairs}.",
                new_pairs,
            ),
            Fate::Matched => say!(
                "The terminal on top is next in the word, so match it. That gives {new_pairs}.",
                new_pairs
            ),
            Fate::Pruned { needed: NEVER } => {
                say!("That stack derives no word at all, so prune it.")
            }
            Fate::Pruned { needed } => say_counted!(
                needed,
                "That stack needs at least one symbol, and the word has none left, so prune it.",
                "That stack needs at least {count} symbols, and the word has {left} left, so prune it.",
                left = self.unread(taken.pair).len(),
            ),
            Fate::Repeat { of } => {
                say!("It repeats {earlier}, so drop it.", earlier = pair_name(of))
            }
            Fate::Accepted => say!("The stack and the word are both used up, so accept."),
            Fate::Mismatch | Fate::Waiting => {
                say!("The stack does not match what is left, so this is a dead end.")
            }
        }
    }

    /// What the latest of `done` steps took. None before the first step, and once the figure is complete.
    fn latest(&self, done: usize) -> Option<&TakenPair> {
        self.search.taken.get(done.checked_sub(1)?)
    }

    fn pairs_made(&self, done: usize) -> usize {
        match self.latest(done.min(self.len())) {
            Some(taken) => taken.successors.end,
            // The search begins with one pair.
            None => 1,
        }
    }

    fn row(&self, pair: PairId, done: usize) -> Vec<Line> {
        let tone = match self.latest(done) {
            Some(latest) if latest.pair == pair => Tone::Cause,
            Some(latest) if latest.successors.contains(&pair.index()) => Tone::New,
            _ => Tone::Plain,
        };
        vec![
            pair_name(pair).into(),
            Span::new(self.stack(pair), tone).into(),
            self.voice.string(self.unread(pair)).into(),
            self.origin_label(pair),
            self.fate_label(pair, done),
        ]
    }

    fn origin_label(&self, pair: PairId) -> Line {
        match self.search.pair(pair).origin {
            PairOrigin::Start => Line::default(),
            PairOrigin::Match { parent } => say!("{parent} match", parent = pair_name(parent)),
            PairOrigin::Prediction { parent, production } => {
                text![pair_name(parent), " ", self.voice.production(production)]
            }
        }
    }

    fn fate_label(&self, pair: PairId, done: usize) -> Line {
        let fate = match self.taken_at[pair.index()] {
            Some(step) if step < done => self.search.pair(pair).fate,
            _ => Fate::Waiting,
        };
        match fate {
            Fate::Waiting => say!("waiting").toned(Tone::Dim),
            Fate::Predicted => say!("predict"),
            Fate::Matched => say!("match"),
            Fate::Mismatch => say!("dead end").toned(Tone::Conflict),
            Fate::Pruned { .. } => say!("pruned").toned(Tone::Conflict),
            Fate::Repeat { of } => say!(
                "[repeats {earlier}]({fact})",
                earlier = pair_name(of),
                fact = Link::new(SearchPairFact(of)),
            ),
            Fate::Accepted => say!("accept").toned(Tone::Good),
        }
    }

    fn list_panel(&self, done: usize) -> Panel<'_> {
        let headings = [
            Line::default(),
            say!("stack, top first"),
            say!("left to read"),
            say!("from"),
            say!("then"),
        ];
        let row = move |index| self.row(PairId::new(index), done);
        let table = Table::titled(&headings, self.pairs_made(done), row);
        Panel::new(phrase!("Pairs of stack and position"), table)
            .focus(self.row_in_focus(done))
            .locating(|fact| {
                let SearchPairFact(pair) = fact.fact()?;
                Some(pair.index())
            })
    }

    /// The pair that the latest of `done` steps took, or else the one that the search starts with.
    fn pair_at_hand(&self, done: usize) -> PairId {
        match self.latest(done.min(self.len())) {
            Some(taken) => taken.pair,
            None => PairId::new(0),
        }
    }

    fn board_panel(&self, done: usize) -> Panel<'_> {
        let board_for = |pair| board_of(&self.voice, &self.word, &self.search, pair);
        let reserve = || levels_to_reserve(&board_for(self.pair_at_hand(self.len())));

        let pair = self.pair_at_hand(done);
        let mut board = board_for(pair);
        board.least_levels = *self.levels.get_or_init(reserve);
        board.remark = text![pair_name(pair), " ", self.fate_label(pair, done)];
        if self
            .latest(done.min(self.len()))
            .is_some_and(|taken| self.is_dead_end(taken))
        {
            mark_dead_end(&mut board);
        }
        Panel::new(phrase!("The pair at hand"), board)
    }

    fn is_dead_end(&self, taken: &TakenPair) -> bool {
        taken.successors.is_empty() && self.search.pair(taken.pair).fate != Fate::Accepted
    }

    /// The last pair that the latest step made, or else the pair that it took.
    fn row_in_focus(&self, done: usize) -> Option<usize> {
        let latest = self.latest(done)?;
        if latest.successors.is_empty() {
            Some(latest.pair.index())
        } else {
            Some(latest.successors.end - 1)
        }
    }
}

impl Chapter for SearchChapter {
    fn name(&self) -> Phrase {
        phrase!("Search")
    }

    fn len(&self) -> usize {
        self.search.taken.len()
    }

    fn step(&self, index: usize) -> Step {
        let taken = &self.search.taken[index];
        let introduction = self.introduction(taken.pair);
        let question = introduction
            .clone()
            .then(say!("How many new pairs does it give?"));
        let mut step = Step::told(introduction.then(self.what_becomes_of(taken)));
        for successor in taken.successors.clone().map(PairId::new) {
            if let PairOrigin::Prediction { production, .. } = self.search.pair(successor).origin {
                step.setting.extend(self.voice.production(production).link);
            }
        }
        step.asking(question, Expected::Number(taken.successors.len()))
    }

    fn panels(&self, done: usize) -> Vec<Panel<'_>> {
        vec![self.board_panel(done), self.list_panel(done)]
    }

    fn printed(&self) -> Vec<Panel<'_>> {
        vec![self.list_panel(self.len() + 1)]
    }

    fn why(&self, fact: &Link) -> Option<Vec<Line>> {
        let &SearchPairFact(pair) = fact.fact()?;
        let reason = match self.search.pair(pair).origin {
            PairOrigin::Start => {
                say!("The search starts with the start symbol on the stack, and nothing read.")
            }
            PairOrigin::Match { parent } => say!(
                "It came from {parent} by matching a terminal.",
                parent = pair_name(parent)
            ),
            PairOrigin::Prediction { parent, production } => say!(
                "It came from {parent} by predicting {production}.",
                parent = pair_name(parent),
                production = self.voice.production(production),
            ),
        };
        Some(vec![reason])
    }
}
