//! A run of the predictive parser, a move at each step.

use super::Ll1Cell;
use crate::figure::Panel;
use crate::lesson::json::{Json, numbers};
use crate::lesson::voice::Voice;
use crate::lesson::{Chapter, Expected, Fork, ForkOption, Step};
use crate::theory::grammar::{Grammar, ProductionId, Symbol, TerminalId};
use crate::theory::parsing::ll1::{Ll1Action, Ll1Move, Ll1Run, Ll1Table};
use crate::wording::{Line, Link, Phrase, Span, phrase, say, say_counted};
use serde_json::Value;
use std::sync::OnceLock;

pub(super) struct PredictionChapter {
    pub voice: Voice,
    pub run: Ll1Run,
    /// How many levels the board keeps free for the tree.
    pub levels: OnceLock<usize>,
    /// What could have come where the parse stopped.
    expected: Vec<TerminalId>,
}

/// A move, by its place in the run. On the board it is the node that the move expanded or matched.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct MoveFact(pub usize);

/// The lookaheads with which the parser could have gone on at its last move.
fn expected_at_the_end(grammar: &Grammar, table: &Ll1Table, run: &Ll1Run) -> Vec<TerminalId> {
    let Some(last_move) = run.moves.last() else {
        return Vec::new();
    };
    match run.stack(last_move.top).next() {
        Some(Symbol::Nonterminal(head)) => table.filled_columns(grammar, head).iter().collect(),
        Some(Symbol::Terminal(terminal)) => vec![terminal],
        None => vec![grammar.end()],
    }
}

impl PredictionChapter {
    pub fn new(voice: &Voice, table: &Ll1Table, run: Ll1Run) -> Self {
        Self {
            voice: voice.clone(),
            expected: expected_at_the_end(&voice.grammar, table, &run),
            run,
            levels: OnceLock::new(),
        }
    }

    pub fn lookahead(&self, parser_move: Ll1Move) -> TerminalId {
        match self.run.word.get(parser_move.consumed) {
            Some(&terminal) => terminal,
            None => self.voice.grammar.end(),
        }
    }

    /// The cell that a move looks up. None unless a nonterminal is on top.
    pub fn cell_used(&self, parser_move: Ll1Move) -> Option<Ll1Cell> {
        let top = self.run.stack(parser_move.top).next()?;
        Some(Ll1Cell {
            head: top.nonterminal()?,
            terminal: self.lookahead(parser_move),
        })
    }

    /// How the parse ended.
    pub fn last_sentence(&self) -> Line {
        match self.len().checked_sub(1) {
            Some(last) => self.sentence(last),
            None => Line::default(),
        }
    }

    fn sentence(&self, index: usize) -> Line {
        let parser_move = self.run.moves[index];
        let fact = MoveFact(index);
        match parser_move.action {
            Ll1Action::Predict(production) => self.prediction(fact, production),
            Ll1Action::Match => say!(
                "{terminal} is on top of the stack and next in the buffer, so match it: drop it from both.",
                terminal = Span::fact(self.voice.symbol(self.lookahead(parser_move)), fact)
            ),
            Ll1Action::Accept => say!(
                "The stack and the buffer are both used up, so [accept]({fact}).",
                fact = Link::new(fact)
            ),
            Ll1Action::Fail => self.failure(fact).then(self.expectation()),
            Ll1Action::Endless => self.endless_loop(parser_move),
        }
    }

    fn prediction(&self, fact: MoveFact, production: ProductionId) -> Line {
        let parser_move = self.run.moves[fact.0];
        let voice = &self.voice;
        let cell = Ll1Cell {
            head: voice.grammar.head(production),
            terminal: self.lookahead(parser_move),
        };
        let head = voice.symbol(cell.head);
        let looked_up = say!(
            "[Row {head} under {terminal}]({cell}) says {production}.",
            head,
            terminal = voice.symbol(cell.terminal),
            cell = Link::new(cell),
            production = voice.production(production),
        );

        let head = Span::fact(head, fact);
        let body = voice.grammar.body(production);
        looked_up.then(match body {
            [] => say!("Pop {head}, and push nothing.", head),
            [only] => say!(
                "Pop {head}, and push {symbol}.",
                head,
                symbol = voice.symbol(*only)
            ),
            [first, ..] => say!(
                "Pop {head}, and push {body} with {first} on top.",
                head,
                body = voice.string(body),
                first = voice.symbol(*first),
            ),
        })
    }

    fn failure(&self, fact: MoveFact) -> Line {
        let parser_move = self.run.moves[fact.0];
        let terminal = self.voice.symbol(self.lookahead(parser_move));
        match self.cell_used(parser_move) {
            Some(cell) => say_counted!(
                parser_move.consumed,
                "[Row {head} under {terminal}]({cell}) is empty, so the parse fails after one symbol.",
                "[Row {head} under {terminal}]({cell}) is empty, so the parse fails after {count} symbols.",
                head = self.voice.symbol(cell.head),
                terminal,
                cell = Link::new(cell),
            ),
            None => say_counted!(
                parser_move.consumed,
                "{terminal} is next and [does not match the stack]({fact}), so the parse fails after one symbol.",
                "{terminal} is next and [does not match the stack]({fact}), so the parse fails after {count} symbols.",
                terminal,
                fact = Link::new(fact),
            ),
        }
    }

    fn expectation(&self) -> Line {
        if self.expected.is_empty() {
            return say!("Nothing can come here.");
        }
        let names = self
            .expected
            .iter()
            .map(|&terminal| self.voice.symbol(terminal));
        say!(
            "The parser expected {terminals}.",
            terminals = Line::either(names)
        )
    }

    fn endless_loop(&self, parser_move: Ll1Move) -> Line {
        let Some(cell) = self.cell_used(parser_move) else {
            return Line::default();
        };
        say!(
            "[Row {head} under {terminal}]({cell}) is needed again inside its own prediction, with nothing read in between. This would never end.",
            head = self.voice.symbol(cell.head),
            terminal = self.voice.symbol(cell.terminal),
            cell = Link::new(cell),
        )
    }

    /// If a move meets a conflict, how many were met before it.
    fn conflict_number(&self, move_index: usize) -> Option<usize> {
        self.run
            .conflicts_met
            .binary_search_by_key(&move_index, |conflict| conflict.move_index)
            .ok()
    }
}

impl Chapter for PredictionChapter {
    fn name(&self) -> Phrase {
        phrase!("Parse")
    }

    fn len(&self) -> usize {
        self.run.moves.len()
    }

    fn step(&self, index: usize) -> Step {
        let parser_move = self.run.moves[index];
        let step = Step::told(self.sentence(index));
        match parser_move.action {
            // At a conflict there is no one right answer to ask for.
            Ll1Action::Predict(_) if self.conflict_number(index).is_some() => step,
            Ll1Action::Predict(production) => step.asking(
                say!("Which production is predicted?"),
                Expected::productions(&self.voice.grammar, &[production]),
            ),
            Ll1Action::Match | Ll1Action::Fail => step.asking(
                say!("Can the parser go on?"),
                Expected::YesNo(parser_move.action == Ll1Action::Match),
            ),
            Ll1Action::Accept | Ll1Action::Endless => step,
        }
    }

    fn panels(&self, done: usize) -> Vec<Panel<'_>> {
        vec![self.board_panel(done), self.trace_panel(done).in_reserve()]
    }

    fn printed(&self) -> Vec<Panel<'_>> {
        vec![self.trace_panel(self.len() + 1), self.tree_panel()]
    }

    fn why(&self, fact: &Link) -> Option<Vec<Line>> {
        let &MoveFact(index) = fact.fact()?;
        let parser_move = *self.run.moves.get(index)?;
        let number = say!("This is move {number}.", number = index + 1);
        let reason = match parser_move.action {
            Ll1Action::Match => say!(
                "A prediction put {terminal} on the stack, and the word has it in that very place.",
                terminal = self.voice.symbol(self.lookahead(parser_move))
            ),
            Ll1Action::Accept => say!(
                "Every predicted symbol is matched and the whole word is read, so the leaves of the tree spell the word."
            ),
            Ll1Action::Predict(_) | Ll1Action::Fail | Ll1Action::Endless => self.sentence(index),
        };
        Some(vec![number.then(reason)])
    }

    fn fork(&self, done: usize) -> Option<Fork> {
        let number = self.conflict_number(done)?;

        // To come back here, the parser must settle the earlier conflicts as this run did.
        let mut earlier_choices = Vec::new();
        for conflict in &self.run.conflicts_met[..number] {
            if let Ll1Action::Predict(production) = self.run.moves[conflict.move_index].action {
                earlier_choices.push(production.to_string());
            }
        }

        let mut options = Vec::new();
        for &production in &self.run.conflicts_met[number].options {
            let mut choices = earlier_choices.clone();
            choices.push(production.to_string());
            options.push(ForkOption {
                label: self.voice.production(production).into(),
                choices,
            });
        }
        Some(Fork { options })
    }

    fn json(&self, json: &mut Json) {
        let leftmost = if self.run.outcome() == Ll1Action::Accept {
            numbers(&self.run.leftmost())
        } else {
            Value::Null
        };
        json.insert("leftmost".to_owned(), leftmost);
    }
}
