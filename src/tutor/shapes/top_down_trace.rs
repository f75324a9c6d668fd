//! The trace of a top-down parse. Each line is judged from the one before, so any way that works is right.

use crate::lesson::voice::Voice;
use crate::notation::answers::productions::Vocabulary;
use crate::notation::answers::trace;
use crate::notation::answers::trace::TraceLine;
use crate::notation::signs::{ARROWS, spelt};
use crate::notation::{Fault, Piece};
use crate::theory::grammar::{ProductionId, Symbol, TerminalId};
use crate::theory::parsing::ll1::Ll1Table;
use crate::tutor::mark::{Aspect, Spot};
use crate::tutor::{Flaw, Mark, Tick};
use crate::wording::{Phrase, phrase, say};

pub(crate) const MOVES: Phrase = phrase!(
    "A nonterminal on top is replaced by a body, with its first symbol on top. A terminal on top must match the next of the word, and both go."
);

#[derive(Clone, PartialEq, Eq)]
struct Configuration {
    /// From its top down.
    stack: Vec<Symbol>,
    /// How many symbols of the word are read.
    read: usize,
}

struct TraceTransition {
    to: Configuration,
    /// None if a terminal is matched.
    predicted: Option<ProductionId>,
}

/// Which end of a typed stack is its top. Books differ.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Top {
    First,
    Last,
}

/// What the action of a line says.
#[derive(Clone, Copy)]
enum ClaimedAction {
    Accept,
    Error,
    Predict(ProductionId),
    Match,
    /// It has an arrow, but it is no production.
    FalseProduction,
    Nothing,
}

/// A pushdown automaton that predicts and matches, at work on one word.
pub(crate) struct Machine {
    pub voice: Voice,
    pub word: Vec<TerminalId>,
    /// Without a table, any production may be predicted.
    pub table: Option<Ll1Table>,
}

impl Machine {
    fn start(&self) -> Configuration {
        Configuration {
            stack: vec![self.voice.grammar.start().into()],
            read: 0,
        }
    }

    fn accepts(&self, configuration: &Configuration) -> bool {
        configuration.stack.is_empty() && configuration.read == self.word.len()
    }

    fn transitions(&self, from: &Configuration) -> Vec<TraceTransition> {
        let grammar = &self.voice.grammar;
        let lookahead = self.word.get(from.read).copied();
        let mut transitions = Vec::new();
        match from.stack.split_first() {
            Some((&Symbol::Terminal(top), rest)) if Some(top) == lookahead => {
                let to = Configuration {
                    stack: rest.to_vec(),
                    read: from.read + 1,
                };
                transitions.push(TraceTransition {
                    to,
                    predicted: None,
                });
            }
            Some((&Symbol::Nonterminal(head), rest)) => {
                let productions = match &self.table {
                    Some(table) => table.cell(grammar, head, lookahead.unwrap_or(grammar.end())),
                    None => grammar.alternatives(head).to_vec(),
                };
                for production in productions {
                    let to = Configuration {
                        stack: [grammar.body(production), rest].concat(),
                        read: from.read,
                    };
                    transitions.push(TraceTransition {
                        to,
                        predicted: Some(production),
                    });
                }
            }
            _ => {}
        }
        transitions
    }

    fn unread(&self, configuration: &Configuration) -> Vec<Symbol> {
        self.word[configuration.read..]
            .iter()
            .map(|&terminal| terminal.into())
            .collect()
    }

    /// The stack and the buffer.
    fn cells(&self, configuration: &Configuration) -> Vec<String> {
        let grammar = &self.voice.grammar;
        let mut cells = Vec::new();
        for mut symbols in [configuration.stack.clone(), self.unread(configuration)] {
            symbols.push(grammar.end().into());
            cells.push(spelt(grammar.spell(symbols)));
        }
        cells
    }

    /// A row for each move of the parse that predicts these productions in turn. The last accepts or fails.
    pub fn rows(&self, leftmost: &[ProductionId]) -> Vec<Vec<String>> {
        let mut rows = Vec::new();
        let mut configuration = self.start();
        let mut predictions = 0;
        loop {
            let due = leftmost.get(predictions).copied();
            let mut row = self.cells(&configuration);
            let mut transitions = self.transitions(&configuration).into_iter();
            let Some(taken) = transitions
                .find(|transition| transition.predicted.is_none() || transition.predicted == due)
            else {
                let action = if self.accepts(&configuration) {
                    "accept"
                } else {
                    "error"
                };
                row.push(action.to_owned());
                rows.push(row);
                return rows;
            };
            match taken.predicted {
                Some(production) => {
                    row.push(self.voice.production(production).text);
                    predictions += 1;
                }
                None => row.push("match".to_owned()),
            }
            rows.push(row);
            configuration = taken.to;
        }
    }

    /// The top of the stack may be on either side, and the kinder reading counts.
    pub fn mark(&self, answer: Piece<'_>, vocabulary: &Vocabulary) -> Result<Mark, Fault> {
        let lines = read_lines(answer, vocabulary)?;
        let top_first = self.compare(&lines, vocabulary, Top::First)?;
        let top_last = self.compare(&lines, vocabulary, Top::Last)?;
        Ok(if top_last.score() > top_first.score() {
            top_last
        } else {
            top_first
        })
    }

    fn compare(
        &self,
        lines: &[TraceLine<'_>],
        vocabulary: &Vocabulary,
        top: Top,
    ) -> Result<Mark, Fault> {
        let mut mark = Mark::default();
        let mut allowed = vec![self.start()];
        let mut has_accepted = false;
        for (index, line) in lines.iter().enumerate() {
            let configuration = self.read_configuration(line, vocabulary, top)?;
            let mut transitions = self.transitions(&configuration);
            let claim = read_claim(line.action, &configuration, vocabulary);
            let claim_holds = self.bears_out(claim, &configuration, &transitions);

            let flaw = if !allowed.contains(&configuration)
                || line.buffer != self.unread(&configuration)
            {
                Some(self.wrong_configuration(index + 1, allowed.first()))
            } else if !claim_holds {
                let fault = say!("Its action is not the one that applies.").then(MOVES);
                let fix = say!("Look at the top of the stack and the next symbol.");
                Some(Flaw::new(Spot::Line(index + 1), fault, fix))
            } else {
                None
            };
            mark.check(line.stacks[0].at, flaw);

            // The next line follows from this one as it stands, and by the production that it names.
            if claim_holds && let ClaimedAction::Predict(production) = claim {
                transitions.retain(|transition| transition.predicted == Some(production));
            }
            allowed = transitions
                .into_iter()
                .map(|transition| transition.to)
                .collect();
            has_accepted = self.accepts(&configuration);
        }

        // With a table a parse may end in an error. Without one, a dead end is only a wrong guess.
        if allowed.is_empty() && (self.table.is_some() || has_accepted) {
            mark.tally(mark.ticked(Tick::Right), lines.len());
            return Ok(mark);
        }
        let fix = match allowed.first() {
            Some(next) => say!(
                "The next line can be: {line}",
                line = self.cells(next).join(" | ")
            ),
            None => say!("Go back, and predict another production."),
        };
        mark.flaws.push(Flaw::of_whole(
            Aspect::End,
            say!("The parse is not finished."),
            fix,
        ));
        mark.tally(mark.ticked(Tick::Right), 2 * lines.len());
        Ok(mark)
    }

    fn read_configuration(
        &self,
        line: &TraceLine<'_>,
        vocabulary: &Vocabulary,
        top: Top,
    ) -> Result<Configuration, Fault> {
        let mut stack = vocabulary.string(line.stacks[line.stacks.len() - 1])?;
        stack.retain(|&symbol| symbol != self.voice.grammar.end().into());
        if top == Top::Last {
            stack.reverse();
        }
        Ok(Configuration {
            stack,
            read: self.word.len().saturating_sub(line.buffer.len()),
        })
    }

    fn bears_out(
        &self,
        claim: ClaimedAction,
        configuration: &Configuration,
        transitions: &[TraceTransition],
    ) -> bool {
        let can_do = |predicted| {
            transitions
                .iter()
                .any(|transition| transition.predicted == predicted)
        };
        match claim {
            ClaimedAction::Accept => self.accepts(configuration),
            ClaimedAction::Error => transitions.is_empty() && !self.accepts(configuration),
            ClaimedAction::Predict(production) => can_do(Some(production)),
            ClaimedAction::Match => can_do(None),
            ClaimedAction::FalseProduction => false,
            ClaimedAction::Nothing => true,
        }
    }

    fn wrong_configuration(&self, line: usize, allowed: Option<&Configuration>) -> Flaw {
        let fault = if line == 1 {
            say!("At first the stack holds the start symbol, and the buffer holds the whole word.")
        } else {
            say!("It does not follow from the line before.").then(MOVES)
        };
        let fix = match allowed {
            Some(allowed) => say!("It can be: {line}", line = self.cells(allowed).join(" | ")),
            None => say!("The parse has ended before it."),
        };
        Flaw::new(Spot::Line(line), fault, fix)
    }
}

fn read_lines<'a>(answer: Piece<'a>, vocabulary: &Vocabulary) -> Result<Vec<TraceLine<'a>>, Fault> {
    let mut lines = trace::read(answer, vocabulary)?;
    // Some books write each action beside the line that it leads to.
    if lines.len() > 1 && lines[0].action.is_empty() && !lines[1].action.is_empty() {
        let last = lines.len() - 1;
        for index in 0..last {
            lines[index].action = lines[index + 1].action;
        }
        lines[last].action = lines[last].stacks[0].end();
    }
    Ok(lines)
}

fn read_claim(
    action: Piece<'_>,
    configuration: &Configuration,
    vocabulary: &Vocabulary,
) -> ClaimedAction {
    if action.is_empty() {
        return ClaimedAction::Nothing;
    }
    if action.strip_any(&["acc"]).is_some() {
        return ClaimedAction::Accept;
    }
    if action.strip_any(&["err", "rej"]).is_some() {
        return ClaimedAction::Error;
    }
    let production = action
        .strip_any(&["predict", "expand", "output"])
        .unwrap_or(action);
    let head = configuration
        .stack
        .first()
        .and_then(|top| top.nonterminal());
    if let Ok(production) = vocabulary.production(production, head) {
        return ClaimedAction::Predict(production);
    }
    if action
        .strip_any(&["match", "pop", "read", "scan", "consum", "legg"])
        .is_some()
    {
        return ClaimedAction::Match;
    }
    if action.split_once(ARROWS).is_some() {
        return ClaimedAction::FalseProduction;
    }
    ClaimedAction::Nothing
}
