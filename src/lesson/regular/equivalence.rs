//! Moore's table of state pairs.

use super::subsets::determinised;
use super::view::{Converted, Layer, View, tone_at};
use crate::figure::{Panel, Table};
use crate::lesson::voice::{abridged, counted};
use crate::lesson::{Chapter, Expected, Given, Lesson, Refusal, Request, Step};
use crate::notation::Alphabet;
use crate::theory::Word;
use crate::theory::regular::equivalence::{MooreTable, Pair};
use crate::theory::regular::{Input, State};
use crate::wording::{Line, Link, Phrase, Span, Tone, phrase, text};
use std::sync::Arc;

pub(in crate::lesson) fn spelt(word: &Word) -> String {
    abridged(word.len(), |index| &word[index])
}

/// Reports a word that just one input has, or that there is none.
pub(in crate::lesson) fn conclude(lesson: &mut Lesson, word: Option<&Word>, first_has_it: bool) {
    lesson.report("equivalent", word.is_none());
    lesson.report("word", word.cloned());
    let Some(word) = word else { return };
    let (has, lacks) = if first_has_it {
        ("first", "second")
    } else {
        ("second", "first")
    };
    lesson.conclude(text![
        Span::new("They are not equivalent. ", Tone::Conflict),
        format!(
            "{} is in the language of the {has}, and not of the {lacks}. No shorter word tells them apart.",
            spelt(word)
        )
    ]);
}

pub(in crate::lesson) fn teach(request: &Request) -> Result<Lesson, Refusal> {
    let mut lesson = Lesson::new("Equivalence", Given(request.inputs.clone()));
    let views = [
        super::converted(&mut lesson, request, 0)?,
        super::converted(&mut lesson, request, 1)?,
    ];
    let mut widened = |side: usize| {
        let mut view = views[side].clone();
        let wider = view.automaton.widened(&views[1 - side].automaton.alphabet);
        if wider.alphabet != view.automaton.alphabet {
            view = View::new(Arc::new(wider), Layer::Widened(side));
            lesson.reasons.push(Box::new(Converted(view.clone())));
        }
        determinised(&mut lesson, request, view, side)
    };
    let (one, other) = (widened(0)?, widened(1)?);
    let table = MooreTable::of(&one.subsets.dfa, &other.subsets.dfa, &request.limits)?;
    let word = table.word(&one.subsets.dfa.alphabet);
    conclude(
        &mut lesson,
        word.as_ref(),
        word.as_ref()
            .is_some_and(|word| views[0].automaton.accepts(word)),
    );
    if word.is_none() {
        lesson.conclude(text![
            Span::new("They are equivalent. ", Tone::Good),
            format!(
                "Moore's table closes with {}, and in each both states accept or neither does.",
                counted(table.pairs.len(), "pair")
            )
        ]);
    }
    if let (Some(one), Some(other)) = (one.view, other.view) {
        lesson.add(MooreChapter { one, other, table });
    }
    Ok(lesson)
}

struct MooreChapter {
    one: View,
    other: View,
    table: MooreTable,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct PairFact(usize);

impl MooreChapter {
    fn letters(&self) -> usize {
        self.one.automaton.alphabet.len()
    }

    fn at(&self, row: usize) -> Pair {
        self.table
            .pairs
            .get_index(row)
            .map(|(&pair, _)| pair)
            .unwrap_or_default()
    }

    fn pair(&self, row: usize) -> Span {
        let named = |view: &View, state: State| {
            view.state(state).text
                + if view.automaton.is_accepting(state) {
                    "*"
                } else {
                    ""
                }
        };
        let tone = if self.table.differs && row + 1 == self.table.pairs.len() {
            Tone::Conflict
        } else {
            Tone::Plain
        };
        Span::fact(
            format!(
                "({}, {})",
                named(&self.one, self.at(row).0),
                named(&self.other, self.at(row).1)
            ),
            PairFact(row),
        )
        .toned(tone)
    }

    fn next(&self, row: usize, on: Input) -> Option<usize> {
        let (own, others) = self.at(row);
        self.table.pairs.get_index_of(&(
            self.one.automaton.targets(own, Some(on)).next()?,
            self.other.automaton.targets(others, Some(on)).next()?,
        ))
    }

    fn birth(&self, row: usize) -> usize {
        self.table.pairs[row].map_or(0, |(from, on)| 1 + from * self.letters() + on.index())
    }

    fn judged(&self, row: usize) -> String {
        match self.table.differs && row + 1 == self.table.pairs.len() {
            true => format!(
                " Only one of them accepts, so the word that leads here, {}, tells the two apart.",
                spelt(&self.table.word_to(row, &self.one.automaton.alphabet))
            ),
            false => " Both accept or neither does, so it gets a row.".to_owned(),
        }
    }

    fn sentence(&self, index: usize) -> Line {
        let Some(cell) = index.checked_sub(1) else {
            return text![
                "Pair the two start states: ",
                self.pair(0),
                ".",
                self.judged(0)
            ];
        };
        let (row, on) = (cell / self.letters(), Input::new(cell % self.letters()));
        let next = self.next(row, on).unwrap_or(0);
        let moves = text![
            self.one.arrow((self.at(row).0, Some(on), self.at(next).0)),
            " and ",
            self.other
                .arrow((self.at(row).1, Some(on), self.at(next).1))
        ];
        let outcome = if self.birth(next) == index {
            format!(", which is new.{}", self.judged(next))
        } else {
            ", which has its row.".to_owned()
        };
        text![
            "From ",
            self.pair(row),
            ": ",
            moves,
            " give ",
            self.pair(next),
            outcome
        ]
    }
}

impl Chapter for MooreChapter {
    fn name(&self) -> Phrase {
        phrase!("Moore's table")
    }

    fn len(&self) -> usize {
        1 + if self.table.differs {
            self.birth(self.table.pairs.len() - 1)
        } else {
            self.table.pairs.len() * self.letters()
        }
    }

    fn step(&self, index: usize) -> Step {
        let step = Step::told(self.sentence(index));
        let Some(cell) = index.checked_sub(1) else {
            return step;
        };
        let (row, on) = (cell / self.letters(), Input::new(cell % self.letters()));
        let (own, others) = self.at(self.next(row, on).unwrap_or(0));
        let symbols = vec![
            self.one.automaton.name(own).to_owned(),
            self.other.automaton.name(others).to_owned(),
        ];
        let among = Alphabet::new(
            self.one
                .automaton
                .names
                .iter()
                .chain(&self.other.automaton.names),
        );
        step.asking(
            text![
                "Which two states does ",
                self.pair(row),
                format!(" go to on {}?", self.one.symbol(Some(on)))
            ],
            Expected::Sequence { symbols, among },
        )
    }

    fn panels(&self, done: usize) -> Vec<Panel<'_>> {
        let rows = self.table.pairs.partition_point(|_, origin| {
            origin.map_or(0, |(from, on)| 1 + from * self.letters() + on.index()) < done
        });
        let row = move |row: usize| {
            let cell = |on: Input| {
                let step = Some(1 + row * self.letters() + on.index())
                    .filter(|&step| step < self.len())?;
                Some(Line::from(self.pair(self.next(row, on)?)).toned(tone_at(step, done)?))
            };
            [self.pair(row).into()]
                .into_iter()
                .chain(
                    self.one
                        .automaton
                        .inputs()
                        .map(|on| cell(on).unwrap_or_default()),
                )
                .collect()
        };
        let headings = ["* accepts".into()]
            .into_iter()
            .chain(
                self.one
                    .automaton
                    .inputs()
                    .map(|on| self.one.symbol(Some(on)).into()),
            )
            .collect();
        let focus = done
            .checked_sub(2)
            .filter(|_| done <= self.len())
            .map(|cell| cell / self.letters());
        vec![
            Panel::new(self.name(), Table::by_row(headings, rows, row))
                .aside(counted(rows, "pair"))
                .focus(focus)
                .locating(|fact| Some(fact.fact::<PairFact>()?.0)),
        ]
    }

    fn why(&self, fact: &Link) -> Option<Vec<Line>> {
        Some(vec![self.sentence(self.birth(fact.fact::<PairFact>()?.0))])
    }
}
