//! From an automaton to a regular grammar, and back.

use super::view::{Layer, Showing, View, tone_at};
use crate::figure::{List, Panel};
use crate::lesson::voice::{Voice, counted};
use crate::lesson::{Chapter, Expected, Given, Lesson, Refusal, Request, Step};
use crate::notation::Document;
use crate::notation::signs::spelt;
use crate::theory::grammar::ProductionId;
use crate::theory::regular::State;
use crate::theory::regular::linear::{self, FromAutomaton, Side};
use crate::wording::{Line, Link, Phrase, Span, Tone, phrase, text};
use std::sync::Arc;

pub(in crate::lesson) fn teach_grammar(request: &Request) -> Result<Lesson, Refusal> {
    let mut lesson = Lesson::new("Automaton to grammar", Given::one(request.input()?));
    let view = super::converted(&mut lesson, request, 0)?;
    let FromAutomaton { grammar, names } = linear::to_grammar(&view.automaton);
    let voice = Voice::new(&Arc::new(grammar), request.conventions);
    let start = view.automaton.start;
    let order = [start]
        .into_iter()
        .chain(view.automaton.states().filter(|&state| state != start))
        .collect();
    lesson.conclude(format!(
        "The grammar is right-linear, and has {}.",
        counted(voice.grammar.production_count(), "production")
    ));
    lesson.yield_grammar(&voice.grammar);
    lesson.add(ToGrammar {
        view,
        voice,
        names,
        order,
    });
    Ok(lesson)
}

struct ToGrammar {
    view: View,
    voice: Voice,
    names: Vec<String>,
    order: Vec<State>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct RuleFact(usize);

impl ToGrammar {
    fn productions(&self, index: usize) -> &[ProductionId] {
        let head = self
            .voice
            .grammar
            .symbol(&self.names[self.order[index].index()])
            .and_then(|symbol| symbol.nonterminal());
        head.map_or(&[], |head| self.voice.grammar.alternatives(head))
    }

    fn rule(&self, index: usize) -> Option<Span> {
        let bodies: Vec<_> = self
            .productions(index)
            .iter()
            .map(|&id| self.voice.string(self.voice.grammar.body(id)))
            .collect();
        (!bodies.is_empty()).then(|| {
            Span::fact(
                format!(
                    "{} → {}",
                    self.names[self.order[index].index()],
                    bodies.join(" | ")
                ),
                RuleFact(index),
            )
        })
    }

    fn sentence(&self, index: usize) -> Line {
        let (state, automaton) = (self.order[index], &self.view.automaton);
        let opening = text![
            "State ",
            self.view.state(state),
            format!(" is the nonterminal {}", self.names[state.index()]),
            (index == 0).then_some(", the start symbol")
        ];
        let Some(rule) = self.rule(index) else {
            return text![
                opening,
                ". It does not accept, and no move from it leads on, so it has no production and is left out."
            ];
        };
        let moves = &automaton.moves[state.index()];
        let moves = (!moves.is_empty()).then(|| {
            text![
                " A move p -a-> q gives P → a Q; here ",
                Line::listed(
                    moves
                        .iter()
                        .map(|&(on, to)| self.view.arrow((state, on, to)))
                ),
                "."
            ]
        });
        text![
            opening,
            ".",
            moves,
            automaton
                .is_accepting(state)
                .then_some(" It accepts, which gives ε."),
            " So ",
            rule,
            "."
        ]
    }
}

impl Chapter for ToGrammar {
    fn name(&self) -> Phrase {
        phrase!("Grammar")
    }

    fn len(&self) -> usize {
        self.order.len()
    }

    fn step(&self, index: usize) -> Step {
        let key = self
            .order
            .iter()
            .take(8)
            .map(|&state| {
                format!(
                    "{} for {}",
                    self.names[state.index()],
                    self.view.state(state).text
                )
            })
            .collect::<Vec<_>>()
            .join(", ");
        let question = format!(
            "With {key}: which productions has {}?",
            self.names[self.order[index].index()]
        );
        Step::told(self.sentence(index)).asking(
            question,
            Expected::productions(&self.voice.grammar, self.productions(index)),
        )
    }

    fn panels(&self, done: usize) -> Vec<Panel<'_>> {
        let block = move |index| {
            self.rule(index)
                .map(|rule| rule.toned(tone_at(index, done).unwrap_or_default()).into())
                .into_iter()
                .collect::<Vec<Line>>()
        };
        vec![
            Panel::new(
                "Right-linear grammar",
                List::new(done.min(self.len()), block),
            )
            .focus(done.checked_sub(1).filter(|&last| last < self.len())),
        ]
    }

    fn why(&self, fact: &Link) -> Option<Vec<Line>> {
        Some(vec![self.sentence(fact.fact::<RuleFact>()?.0)])
    }
}

pub(in crate::lesson) fn teach_automaton(request: &Request) -> Result<Lesson, Refusal> {
    let mut lesson = Lesson::new("Grammar to automaton", Given::one(request.input()?));
    let Document::Grammar(grammar) = request.input()? else {
        let view = super::converted(&mut lesson, request, 0)?;
        super::yield_automaton(&mut lesson, request, view.automaton);
        return Ok(lesson);
    };
    let side = super::linear_side(grammar)?;
    let built = linear::to_automaton(grammar, side, &request.limits)?;
    let view = View::new(Arc::new(built.automaton), Layer::Result);
    super::yield_automaton(&mut lesson, request, view.automaton.clone());
    lesson.add(ToAutomaton {
        view,
        voice: request.voice()?,
        side,
        made: built
            .paths
            .iter()
            .enumerate()
            .flat_map(|(index, path)| path.iter().map(move |&own| (own, index + 1)))
            .collect(),
        paths: built.paths,
    });
    Ok(lesson)
}

type Move = (State, Option<crate::theory::regular::Input>, State);

struct ToAutomaton {
    view: View,
    voice: Voice,
    side: Side,
    paths: Vec<Vec<Move>>,
    /// The production that made each move.
    made: rustc_hash::FxHashMap<Move, usize>,
}

impl ToAutomaton {
    fn sentence(&self, index: usize) -> Line {
        let (view, start) = (&self.view, self.voice.symbol(self.voice.grammar.start()));
        let Some(path) = index.checked_sub(1).map(|index| &self.paths[index]) else {
            return match self.side {
                Side::Right => format!("The grammar is right-linear. Each nonterminal is a state, and {start} is the start. A body with no nonterminal ends in a new accepting state.").into(),
                Side::Left => text!["The grammar is left-linear, so it builds a word from its end. Each nonterminal is a state, reached by the words that it derives: ", format!("{start} accepts, and "), view.state(view.automaton.start), " is a new start."],
            };
        };
        let id = ProductionId::new(index);
        let reads = spelt(
            self.voice.grammar.spell(
                self.voice
                    .grammar
                    .body(id)
                    .iter()
                    .filter_map(|symbol| symbol.terminal()),
            ),
        );
        match path[..] {
            [] => text![
                self.voice.production(id),
                format!(
                    " makes {} accepting.",
                    self.voice.symbol(self.voice.grammar.head(id))
                )
            ],
            _ => text![
                self.voice.production(id),
                format!(" reads {reads}: "),
                Line::listed(path.iter().map(|&own| view.arrow(own))),
                "."
            ],
        }
    }
}

impl Chapter for ToAutomaton {
    fn name(&self) -> Phrase {
        phrase!("Automaton")
    }

    fn len(&self) -> usize {
        1 + self.paths.len()
    }

    fn step(&self, index: usize) -> Step {
        let (step, automaton) = (Step::told(self.sentence(index)), &self.view.automaton);
        let Some(&[(from, on, to)]) = index.checked_sub(1).map(|index| &self.paths[index][..])
        else {
            return step;
        };
        let named = (
            automaton.name(from).to_owned(),
            on.map(|on| automaton.alphabet[on.index()].clone()),
            automaton.name(to).to_owned(),
        );
        step.asking(
            text![
                "Which move does ",
                self.voice.production(ProductionId::new(index)),
                " give?"
            ],
            Expected::Moves(vec![named]),
        )
    }

    fn panels(&self, done: usize) -> Vec<Panel<'_>> {
        let showing = Showing::new(
            move |_| (done > 0).then_some(Tone::Plain),
            move |own| tone_at(*self.made.get(&own)?, done),
        );
        let focus = done
            .checked_sub(2)
            .and_then(|last| Some(self.paths.get(last)?.first()?.0));
        vec![self.view.clone().panel(
            self.name(),
            Showing {
                focus,
                rows: if done == 0 { 0 } else { usize::MAX },
                ..showing
            },
        )]
    }

    fn why(&self, fact: &Link) -> Option<Vec<Line>> {
        let (state, step) = self.view.subject(fact)?;
        Some(vec![
            self.sentence(
                step.and_then(|(on, to)| self.made.get(&(state, on, to)).copied())
                    .unwrap_or(0),
            ),
        ])
    }
}
