//! The pushdown automaton that predicts and matches, against which a top-down trace is marked.

use crate::lesson::voice::Voice;
use crate::notation::answers::top_down_trace::Action;
use crate::notation::signs::spelt;
use crate::theory::grammar::{ProductionId, Symbol, TerminalId};
use crate::theory::parsing::ll1::Ll1Table;
use crate::wording::{Phrase, phrase};

pub(crate) const MOVES: Phrase = phrase!(
    "A nonterminal on top is replaced by a body, with its first symbol on top. A terminal on top must match the next symbol of the input, and both go."
);

#[derive(Clone, PartialEq, Eq)]
pub(super) struct Configuration {
    /// From its top down.
    pub stack: Vec<Symbol>,
    /// How many symbols of the word are read.
    pub read: usize,
}

pub(super) struct TraceTransition {
    pub to: Configuration,
    /// None if a terminal is matched.
    pub predicted: Option<ProductionId>,
}

/// The automaton at work on one word.
pub(crate) struct Machine {
    pub voice: Voice,
    pub word: Vec<TerminalId>,
    /// Without a table, any production may be predicted.
    pub table: Option<Ll1Table>,
}

impl Machine {
    pub(super) fn start(&self) -> Configuration {
        Configuration {
            stack: vec![self.voice.grammar.start().into()],
            read: 0,
        }
    }

    pub(super) fn accepts(&self, configuration: &Configuration) -> bool {
        configuration.stack.is_empty() && configuration.read == self.word.len()
    }

    pub(super) fn lookahead(&self, configuration: &Configuration) -> TerminalId {
        let next = self.word.get(configuration.read).copied();
        next.unwrap_or(self.voice.grammar.end())
    }

    /// None unless the production's head is on top.
    pub(super) fn predicting(
        &self,
        from: &Configuration,
        production: ProductionId,
    ) -> Option<Configuration> {
        let grammar = &self.voice.grammar;
        let below = from
            .stack
            .strip_prefix(&[grammar.head(production).into()])?;
        Some(Configuration {
            stack: [grammar.body(production), below].concat(),
            read: from.read,
        })
    }

    /// Where a move leads if it is made whatever is on top, and whatever comes next.
    pub(super) fn forcing(&self, from: &Configuration, action: &Action) -> Option<Configuration> {
        let below = from.stack.get(1..).unwrap_or_default();
        match action {
            Action::Predict(productions) => Some(Configuration {
                stack: [self.voice.grammar.body(*productions.first()?), below].concat(),
                read: from.read,
            }),
            Action::Match(_) => Some(Configuration {
                stack: below.to_vec(),
                read: self.word.len().min(from.read + 1),
            }),
            Action::Accept | Action::Error | Action::Stop => None,
        }
    }

    pub(super) fn transitions(&self, from: &Configuration) -> Vec<TraceTransition> {
        let grammar = &self.voice.grammar;
        let mut transitions = Vec::new();
        match from.stack.first() {
            Some(&Symbol::Terminal(top)) if self.word.get(from.read) == Some(&top) => {
                let to = Configuration {
                    stack: from.stack[1..].to_vec(),
                    read: from.read + 1,
                };
                transitions.push(TraceTransition {
                    to,
                    predicted: None,
                });
            }
            Some(&Symbol::Nonterminal(head)) => {
                let productions = match &self.table {
                    Some(table) => table.cell(grammar, head, self.lookahead(from)),
                    None => grammar.alternatives(head).to_vec(),
                };
                for production in productions {
                    if let Some(to) = self.predicting(from, production) {
                        let predicted = Some(production);
                        transitions.push(TraceTransition { to, predicted });
                    }
                }
            }
            Some(Symbol::Terminal(_)) | None => {}
        }
        transitions
    }

    /// The stack and the input.
    pub(super) fn cells(&self, configuration: &Configuration) -> Vec<String> {
        let grammar = &self.voice.grammar;
        let unread = self.word[configuration.read..]
            .iter()
            .map(|&terminal| terminal.into());
        let mut cells = Vec::new();
        for mut symbols in [configuration.stack.clone(), unread.collect()] {
            symbols.push(grammar.end().into());
            cells.push(spelt(grammar.spell(symbols)));
        }
        cells
    }

    /// What the column of moves has for this transition, or for the end of the parse if none is taken.
    pub(super) fn written_move(
        &self,
        from: &Configuration,
        taken: Option<&TraceTransition>,
    ) -> String {
        match taken.map(|transition| transition.predicted) {
            Some(Some(production)) => self.voice.production(production).text,
            Some(None) => "match".to_owned(),
            None if self.accepts(from) => "accept".to_owned(),
            None => "error".to_owned(),
        }
    }

    /// A row for each move of the parse that predicts these productions in turn. The last accepts or fails.
    pub fn rows(&self, leftmost: &[ProductionId]) -> Vec<Vec<String>> {
        let mut rows = Vec::new();
        let mut configuration = self.start();
        let mut predictions = 0;
        loop {
            let due = leftmost.get(predictions).copied();
            let taken = self
                .transitions(&configuration)
                .into_iter()
                .find(|transition| transition.predicted.is_none() || transition.predicted == due);
            let mut row = self.cells(&configuration);
            row.push(self.written_move(&configuration, taken.as_ref()));
            rows.push(row);

            let Some(taken) = taken else {
                return rows;
            };
            if taken.predicted.is_some() {
                predictions += 1;
            }
            configuration = taken.to;
        }
    }
}
