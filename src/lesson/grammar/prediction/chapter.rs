//! A run of the predictive parser, a move at each step.

use super::Ll1Cell;
use crate::figure::{Panel, Table};
use crate::lesson::grammar::trees::draw_growing_tree;
use crate::lesson::json::{Json, numbers};
use crate::lesson::voice::{LONGEST_STRING, Voice};
use crate::lesson::{Chapter, Expected, Fork, ForkOption, Step};
use crate::theory::grammar::{Grammar, ProductionId, Symbol, TerminalId};
use crate::theory::parsing::ll1::{Ll1Action, Ll1Move, Ll1Run, Ll1Table};
use crate::wording::{Line, Link, Phrase, Tone, phrase, say, say_counted};
use serde_json::Value;

/// A longer stack or buffer is cut short.
const MOST_SYMBOLS_SHOWN: usize = LONGEST_STRING / 2;

pub(super) struct PredictionChapter {
    voice: Voice,
    pub run: Ll1Run,
    /// For each node of the tree, the step at which it is on top of the stack, if the parser gets that far.
    on_top_at: Vec<Option<usize>>,
    /// What could have come where the parse stopped.
    expected: Vec<TerminalId>,
}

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
        let mut on_top_at = vec![None; run.tree.len()];
        for (step, parser_move) in run.moves.iter().enumerate() {
            if let Some(node) = parser_move.top {
                on_top_at[node.index()] = Some(step);
            }
        }
        Self {
            voice: voice.clone(),
            expected: expected_at_the_end(&voice.grammar, table, &run),
            run,
            on_top_at,
        }
    }

    fn lookahead(&self, parser_move: Ll1Move) -> TerminalId {
        match self.run.word.get(parser_move.consumed) {
            Some(&terminal) => terminal,
            None => self.voice.grammar.end(),
        }
    }

    /// The cell that a move looks up. None unless a nonterminal is on top.
    fn cell_used(&self, parser_move: Ll1Move) -> Option<Ll1Cell> {
        let top = self.run.stack(parser_move.top).next()?;
        Some(Ll1Cell {
            head: top.nonterminal()?,
            terminal: self.lookahead(parser_move),
        })
    }

    /// How the parse ended.
    pub fn last_sentence(&self) -> Line {
        match self.run.moves.last() {
            Some(&last_move) => self.sentence(last_move),
            None => Line::default(),
        }
    }

    fn sentence(&self, parser_move: Ll1Move) -> Line {
        match parser_move.action {
            Ll1Action::Predict(production) => self.prediction(parser_move, production),
            Ll1Action::Match => say!(
                "{terminal} is on top of the stack and next in the buffer, so match it: drop it from both.",
                terminal = self.voice.symbol(self.lookahead(parser_move))
            ),
            Ll1Action::Accept => say!("The stack and the buffer are both used up, so accept."),
            Ll1Action::Fail => self.failure(parser_move).then(self.expectation()),
            Ll1Action::Endless => self.endless_loop(parser_move),
        }
    }

    fn prediction(&self, parser_move: Ll1Move, production: ProductionId) -> Line {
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

    fn failure(&self, parser_move: Ll1Move) -> Line {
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
                "{terminal} is next and does not match the stack, so the parse fails after one symbol.",
                "{terminal} is next and does not match the stack, so the parse fails after {count} symbols.",
                terminal,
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

    /// The trace of the moves that are done, and a row for the next one with its action left open.
    fn trace_panel(&self, done: usize) -> Panel<'_> {
        let headings = [
            phrase!("stack, top first"),
            phrase!("buffer"),
            phrase!("action"),
        ];
        let rows = (done + 1).min(self.len());
        let mut table = Table::titled(&headings, rows, move |index| self.trace_row(index, done));
        table.right_aligned = Some(1);

        let title = say!(
            "Parse of {word}",
            word = self.voice.quoted_word(&self.run.word)
        );
        let panel = Panel::new(title, table);
        if done > self.len() {
            return panel;
        }
        panel.focus(Some(rows - 1))
    }

    fn trace_row(&self, index: usize, done: usize) -> Vec<Line> {
        let parser_move = self.run.moves[index];
        let stack = self.run.stack(parser_move.top);
        let buffer = self.run.word[parser_move.consumed..].iter().copied();
        let action = if index == done {
            Line::from("?")
        } else {
            self.action_label(parser_move)
        };
        vec![
            self.with_end_marker(stack),
            self.with_end_marker(buffer.map(Symbol::from)),
            action,
        ]
    }

    fn with_end_marker(&self, symbols: impl Iterator<Item = Symbol>) -> Line {
        let mut names: Vec<String> = symbols
            .take(MOST_SYMBOLS_SHOWN)
            .map(|symbol| self.voice.symbol(symbol).text)
            .collect();
        if names.len() == MOST_SYMBOLS_SHOWN {
            names.push("…".to_owned());
        }
        names.push(self.voice.symbol(self.voice.grammar.end()).text);
        Line::joined(names, " ")
    }

    fn action_label(&self, parser_move: Ll1Move) -> Line {
        match parser_move.action {
            Ll1Action::Predict(production) => {
                // The reason for a prediction is its cell, so the link leads there and not to the grammar.
                let mut label = self.voice.production(production);
                label.link = self.cell_used(parser_move).map(Link::new);
                label.into()
            }
            Ll1Action::Match => say!(
                "match {terminal}",
                terminal = self.voice.symbol(self.lookahead(parser_move))
            ),
            Ll1Action::Accept => say!("accept").toned(Tone::Good),
            Ll1Action::Fail | Ll1Action::Endless => say!("error").toned(Tone::Conflict),
        }
    }

    fn tree_panel(&self, done: usize) -> Panel<'_> {
        let tree = draw_growing_tree(&self.voice, &self.run.tree, &self.on_top_at, done);
        Panel::new(phrase!("Tree"), tree)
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
        let step = Step::told(self.sentence(parser_move));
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
        vec![self.trace_panel(done), self.tree_panel(done)]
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
