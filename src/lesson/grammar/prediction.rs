//! The predictive parse: stack, buffer and action, with the tree growing downwards.

use super::trees::{derivation, growing, trees};
use crate::figure::{Panel, Table};
use crate::lesson::json::{Json, numbers};
use crate::lesson::voice::{LONGEST_STRING, Voice, counted};
use crate::lesson::{Chapter, Expected, Fork, Lesson, Refusal, Request, Step};
use crate::theory::grammar::tree::{Order, Tree};
use crate::theory::grammar::{NonterminalId, ProductionId, Symbol, TerminalId};
use crate::theory::parsing::ll1::{Deed, Ll1Table, Move, Prediction};
use crate::wording::{Line, Phrase, Span, Tone, phrase, text};

/// A cell of the LL(1) table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct CellFact(pub NonterminalId, pub TerminalId);

/// Adds the parse of the request's word, if it has one. A choice is a production's number.
pub(crate) fn add(lesson: &mut Lesson, request: &Request, table: &Ll1Table) -> Result<(), Refusal> {
    let voice = request.voice()?;
    let Some(word) = request.terminals(&voice.grammar)? else {
        return Ok(());
    };
    let mut choices = request.choices.iter();
    let choose = |options: &[ProductionId]| {
        choices
            .next()
            .and_then(|choice| options.iter().copied().find(|id| id.to_string() == *choice))
    };
    let run = table.parse(&voice.grammar, &word, choose, &request.limits)?;
    if run.forks.iter().filter(|fork| fork.2).count() < request.choices.len().min(run.forks.len()) {
        return Err(Refusal::Unsuited(
            "a choice is the number of a production in the conflict that it meets".to_owned(),
        ));
    }
    if run.forks.iter().any(|fork| !fork.2) {
        lesson.notes.push("The parse met a conflict with no choice made, so the earlier production was taken. Another might accept the word.".to_owned());
    }
    if run.outcome() == Deed::Endless {
        lesson.notes.push(
            "Left recursion would make the parser predict for ever, so it was stopped.".to_owned(),
        );
    }
    let mut expanded = vec![usize::MAX; run.tree.len()];
    run.moves.iter().enumerate().for_each(|(step, own)| {
        own.top
            .into_iter()
            .for_each(|node| expanded[node.index()] = step)
    });
    let expected = |head| {
        voice
            .grammar
            .lookaheads()
            .filter(|&terminal| !table.cell(&voice.grammar, head, terminal).is_empty())
            .collect()
    };
    let expected = run
        .moves
        .last()
        .and_then(|last| run.stack(last.top).next())
        .map_or(vec![voice.grammar.end()], |top| {
            top.nonterminal()
                .map_or(Vec::from_iter(top.terminal()), expected)
        });
    let chapter = PredictionChapter {
        voice: voice.clone(),
        run,
        expanded,
        expected,
    };
    lesson.report("accepted", chapter.run.outcome() == Deed::Accept);
    lesson.conclude(match chapter.run.outcome() {
        Deed::Accept => text![
            Span::new(format!("{} is accepted: ", voice.string(&word)), Tone::Good),
            derivation(&voice, Order::Leftmost, &chapter.run.leftmost())
        ],
        _ => text![
            Span::new(
                format!("{} is rejected. ", voice.string(&word)),
                Tone::Conflict
            ),
            chapter.step(chapter.len() - 1).sentence
        ],
    });
    lesson.add(chapter);
    Ok(())
}

struct PredictionChapter {
    voice: Voice,
    run: Prediction,
    /// For each node, the step at which it is on top.
    expanded: Vec<usize>,
    /// What could have come where the parse stopped.
    expected: Vec<TerminalId>,
}

impl PredictionChapter {
    fn next(&self, own: &Move) -> TerminalId {
        self.run
            .word
            .get(own.consumed)
            .copied()
            .unwrap_or(self.voice.grammar.end())
    }

    fn cell(&self, own: &Move) -> Option<Span> {
        let head = self.run.stack(own.top).next()?.nonterminal()?;
        Some(Span::fact(
            format!(
                "Row {} under {}",
                self.voice.symbol(head),
                self.voice.symbol(self.next(own))
            ),
            CellFact(head, self.next(own)),
        ))
    }

    fn ended(&self, symbols: impl Iterator<Item = Symbol>) -> Line {
        let mut names: Vec<_> = symbols
            .take(LONGEST_STRING / 2)
            .map(|symbol| self.voice.symbol(symbol))
            .collect();
        names.extend((names.len() == LONGEST_STRING / 2).then(|| "…".to_owned()));
        Line::joined(
            names
                .into_iter()
                .chain([self.voice.symbol(self.voice.grammar.end())]),
            " ",
        )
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
        let (voice, own) = (&self.voice, &self.run.moves[index]);
        let next = voice.symbol(self.next(own));
        let wanted = if self.expected.is_empty() {
            "Nothing can come here.".to_owned()
        } else {
            format!(
                "Expected here: {}.",
                self.expected
                    .iter()
                    .map(|&own| voice.symbol(own))
                    .collect::<Vec<_>>()
                    .join(" or ")
            )
        };
        let step = Step::told(match (own.deed, self.cell(own)) {
            (Deed::Predict(id), cell) => text![
                cell,
                " says ",
                voice.production(id),
                ": its body takes the place of the head on the stack, the first symbol on top."
            ],
            (Deed::Match, _) => format!(
                "{next} is on top and is also next in the buffer, so match: drop it from both."
            )
            .into(),
            (Deed::Accept, _) => "The stack and the buffer are both used up: accept.".into(),
            (Deed::Endless, cell) => {
                text![
                    cell,
                    " is asked again, inside its own prediction and with nothing read: this would never end."
                ]
            }
            (Deed::Fail, Some(cell)) => {
                text![
                    cell,
                    format!(
                        " is empty, after {} read. {wanted}",
                        counted(own.consumed, "symbol")
                    )
                ]
            }
            (Deed::Fail, None) => format!(
                "{next} is next, after {} read, and does not match the stack. {wanted}",
                counted(own.consumed, "symbol")
            )
            .into(),
        });
        match own.deed {
            Deed::Predict(id) if self.fork(index).is_none() => step.asking(
                "Which production is predicted?",
                Expected::productions(&voice.grammar, &[id]),
            ),
            Deed::Match | Deed::Fail => step.asking(
                "Can the parser go on?",
                Expected::YesNo(own.deed == Deed::Match),
            ),
            _ => step,
        }
    }

    fn panels(&self, done: usize) -> Vec<Panel<'_>> {
        let rows = (done + 1).min(self.len());
        let row = move |index: usize| {
            let own = &self.run.moves[index];
            let action = match own.deed {
                _ if index == done => "?".into(),
                Deed::Predict(id) => Span {
                    text: self.voice.production(id).text,
                    ..self.cell(own).unwrap_or_default()
                }
                .into(),
                Deed::Match => format!("match {}", self.voice.symbol(self.next(own))).into(),
                Deed::Accept => Span::new("accept", Tone::Good).into(),
                Deed::Fail | Deed::Endless => Span::new("error", Tone::Conflict).into(),
            };
            vec![
                self.ended(self.run.stack(own.top)),
                self.ended(
                    self.run.word[own.consumed..]
                        .iter()
                        .map(|&terminal| terminal.into()),
                ),
                action,
            ]
        };
        let table = Table {
            right_aligned: Some(1),
            ..Table::titled(&["stack, top first", "buffer", "action"], rows, row)
        };
        let dress = growing(&self.expanded, done);
        let trace = Panel::new(
            format!("Parse of {}", self.voice.string(&self.run.word)),
            table,
        )
        .focus((done <= self.len()).then_some(rows - 1));
        vec![
            trace,
            Panel::new(
                "Tree",
                trees(&self.voice, &self.run.tree.forest, &[Tree::ROOT], dress),
            ),
        ]
    }

    fn fork(&self, done: usize) -> Option<Fork> {
        let (earlier, later) = self.run.forks.split_at(
            self.run
                .forks
                .binary_search_by_key(&done, |fork| fork.0)
                .ok()?,
        );
        let taken = || {
            earlier.iter().filter_map(|fork| {
                if let Deed::Predict(id) = self.run.moves[fork.0].deed {
                    Some(id)
                } else {
                    None
                }
            })
        };
        Some(Fork {
            options: later[0]
                .1
                .iter()
                .map(|&id| {
                    (
                        self.voice.production(id).into(),
                        taken().chain([id]).map(|id| id.to_string()).collect(),
                    )
                })
                .collect(),
        })
    }

    fn json(&self, json: &mut Json) {
        json.insert(
            "leftmost".to_owned(),
            (self.run.outcome() == Deed::Accept)
                .then(|| numbers(&self.run.leftmost()))
                .into(),
        );
    }
}
