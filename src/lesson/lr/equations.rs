//! The system of equations for the lookaheads: built move by move, then solved.

use super::automaton::lookahead_names;
use super::{Layer, LrFact};
use crate::figure::{Panel, Table};
use crate::lesson::json::Json;
use crate::lesson::voice::{Voice, counted};
use crate::lesson::{Chapter, Expected, Step};
use crate::theory::lr::automaton::Automaton;
use crate::theory::lr::equations::{Contribution, Equations, Solution};
use crate::theory::lr::item::{Lookahead, VariableId};
use crate::wording::{Line, Link, Phrase, Span, Tone, phrase, text};
use std::sync::Arc;

pub(super) struct EquationsChapter {
    voice: Voice,
    symbolic: Arc<Automaton>,
    system: Equations,
    solution: Solution,
    contributions: Vec<Contribution>,
    /// For each variable, its contributions, and the group in which it is solved.
    terms: Vec<Vec<usize>>,
    groups: Vec<usize>,
}

impl EquationsChapter {
    pub fn new(
        voice: &Voice,
        symbolic: Arc<Automaton>,
        system: Equations,
        solution: Solution,
        contributions: Vec<Contribution>,
    ) -> Self {
        let (mut terms, mut groups) = (
            vec![Vec::new(); solution.values.len()],
            vec![0; solution.values.len()],
        );
        contributions
            .iter()
            .enumerate()
            .for_each(|(index, own)| terms[own.to.index()].push(index));
        for (index, group) in solution.groups.iter().enumerate() {
            group
                .iter()
                .for_each(|variable| groups[variable.index()] = index);
        }
        Self {
            voice: voice.clone(),
            symbolic,
            system,
            solution,
            contributions,
            terms,
            groups,
        }
    }

    /// Step 0 sets x0; the contributions follow, and then the groups.
    fn solving_starts(&self) -> usize {
        1 + self.contributions.len()
    }

    fn right_side(&self, variable: VariableId, done: usize) -> Line {
        let mut side = Lookahead::default();
        if variable.index() == 0 && done > 0 {
            side.terminals.insert(self.voice.grammar.end());
        }
        self.terms[variable.index()]
            .iter()
            .take_while(|&&index| index + 1 < done)
            .for_each(|&index| side.unite(&self.contributions[index].term));
        if side == Lookahead::default() && done < self.solving_starts() {
            Line::default()
        } else {
            self.voice.plain_lookahead(&side)
        }
    }

    fn equation(&self, variable: VariableId, done: usize) -> Line {
        text![
            self.voice.variable(variable),
            " = ",
            self.right_side(variable, done)
        ]
    }

    fn owner(&self, variable: VariableId) -> Line {
        let (state, position) = self.system.owner(variable);
        let item = self
            .symbolic
            .kernel(state)
            .nth(position)
            .map(|(item, _)| self.voice.item(Layer::Earlier, state, item));
        text![item, " in ", self.voice.state(Layer::Earlier, state)]
    }

    fn value(&self, variable: VariableId) -> Line {
        let (state, position) = self.system.owner(variable);
        let Some((item, _)) = self.symbolic.kernel(state).nth(position) else {
            return Line::default();
        };
        let member = |terminal| {
            Span::fact(
                self.voice.member(terminal),
                LrFact::Lookahead(Layer::Main, state, item, terminal),
            )
        };
        self.voice.lookahead(
            &self.solution.values[variable.index()].clone().into(),
            member,
        )
    }

    fn moved(&self, contribution: &Contribution) -> Line {
        let item = self
            .symbolic
            .closure(contribution.from)
            .item(contribution.item);
        text![
            self.voice.item(Layer::Earlier, contribution.from, item),
            " in ",
            self.voice.state(Layer::Earlier, contribution.from)
        ]
    }

    fn asking(&self, sentence: Line, question: Line, answer: &Lookahead) -> Step {
        let (among, members) = lookahead_names(&self.voice, answer);
        Step::told(sentence).asking(question, Expected::Set { members, among })
    }
}

impl Chapter for EquationsChapter {
    fn name(&self) -> Phrase {
        phrase!("Equations")
    }

    fn len(&self) -> usize {
        self.solving_starts() + self.solution.groups.len()
    }

    fn step(&self, index: usize) -> Step {
        let voice = &self.voice;
        let Some(index) = index.checked_sub(1) else {
            return Step::told(text![
                "Only the end of the input follows a whole word: ",
                self.equation(VariableId::new(0), 1),
                "."
            ]);
        };
        if let Some(own) = self.contributions.get(index) {
            let opening = text![
                self.moved(own),
                " moves to the item of ",
                voice.variable(own.to)
            ];
            let sentence = text![
                opening.clone(),
                " and brings its lookaheads, ",
                voice.plain_lookahead(&own.term),
                ". Now ",
                self.equation(own.to, index + 2),
                "."
            ];
            return self.asking(
                sentence,
                text![opening, ". Which terminals and variables does it bring?"],
                &own.term,
            );
        }
        let group = &self.solution.groups[index - self.contributions.len()];
        let (first, value) = (group[0], self.value(group[0]));
        let depends = &self.system.depends_on[first.index()];
        let sentence = match &group[..] {
            [_] if depends.is_empty() => {
                text![
                    self.equation(first, usize::MAX),
                    " has no variable on its right: it is solved."
                ]
            }
            [_] => {
                let itself = if depends.contains(&first) {
                    "a variable adds nothing to itself, and the others"
                } else {
                    "the variables on the right"
                };
                text![
                    "In ",
                    self.equation(first, usize::MAX),
                    format!(" {itself} are known. So "),
                    voice.variable(first),
                    " = ",
                    value,
                    "."
                ]
            }
            _ => text![
                Line::listed(group.iter().map(|&own| voice.variable(own))),
                " each hold the other, so they are equal. Uniting all else on their right sides gives ",
                value,
                "."
            ],
        };
        self.asking(
            sentence,
            text!["What is the value of ", voice.variable(first), "?"],
            &self.solution.values[first.index()].clone().into(),
        )
    }

    fn panels(&self, done: usize) -> Vec<Panel<'_>> {
        let solved = done.saturating_sub(self.solving_starts());
        let touched = match done.checked_sub(2) {
            None => (done == 1).then_some(0),
            Some(last) if solved == 0 => Some(self.contributions[last].to.index()),
            Some(_) => self
                .solution
                .groups
                .get(solved - 1)
                .map(|group| group[0].index()),
        };
        let row = move |index: usize| {
            let variable = VariableId::new(index);
            let fresh = |is_new: bool| if is_new { Tone::New } else { Tone::Plain };
            let value = (self.groups[index] < solved).then(|| {
                self.value(variable)
                    .toned(fresh(self.groups[index] + 1 == solved))
            });
            let side = self
                .right_side(variable, done)
                .toned(fresh(solved == 0 && touched == Some(index)));
            vec![
                self.voice.variable(variable).into(),
                side,
                value.into(),
                self.owner(variable),
            ]
        };
        let table = Table::titled(
            &["", "equals", "solved", "lookaheads of"],
            self.terms.len(),
            row,
        );
        let locate = |fact: &Link| {
            if let LrFact::Variable(variable) = fact.fact()? {
                Some(variable.index())
            } else {
                None
            }
        };
        vec![
            Panel::new("Equations", table)
                .aside(counted(self.terms.len(), "variable"))
                .focus(touched)
                .locating(locate),
        ]
    }

    fn why(&self, fact: &Link) -> Option<Vec<Line>> {
        const LISTED: usize = 20;
        let &LrFact::Variable(variable) = fact.fact()? else {
            return None;
        };
        let opening = text![
            self.equation(variable, usize::MAX),
            " stands for the lookaheads of ",
            self.owner(variable),
            ". Solved, it is ",
            self.value(variable),
            "."
        ];
        let terms = self.terms[variable.index()]
            .iter()
            .take(LISTED)
            .map(|&index| &self.contributions[index]);
        Some(
            [opening]
                .into_iter()
                .chain(terms.map(|own| {
                    text![
                        self.voice.plain_lookahead(&own.term),
                        " comes from ",
                        self.moved(own),
                        "."
                    ]
                }))
                .collect(),
        )
    }

    fn json(&self, json: &mut Json) {
        let grammar = &self.voice.grammar;
        json.insert(
            "variables".to_owned(),
            self.solution
                .values
                .iter()
                .map(|value| grammar.spell(value.iter()))
                .collect(),
        );
    }
}
