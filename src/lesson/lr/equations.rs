//! The system of equations for the lookaheads: built move by move, then solved.

use super::state_view::expected_lookaheads;
use super::{LrFact, LrLayer};
use crate::figure::{Panel, Table};
use crate::lesson::json::Json;
use crate::lesson::voice::Voice;
use crate::lesson::{Chapter, Step};
use crate::theory::lr::StateId;
use crate::theory::lr::automaton::Automaton;
use crate::theory::lr::equations::{Contribution, Equations, KernelPosition, Solution};
use crate::theory::lr::item::{Item, Lookahead, VariableId};
use crate::wording::{Line, Link, Phrase, Span, Tone, phrase, say, say_counted, text};
use std::sync::Arc;

/// The variable of S' → • S.
const X0: VariableId = VariableId::new(0);
/// How many of an equation's terms "why?" traces to their items.
const MOST_TERMS_TO_TRACE: usize = 20;

pub(super) struct EquationsChapter {
    voice: Voice,
    symbolic: Arc<Automaton>,
    system: Equations,
    solution: Solution,
    contributions: Vec<Contribution>,
    /// For each variable, which of the contributions are to its equation.
    contributions_to: Vec<Vec<usize>>,
    /// For each variable, which of the solution's groups it is in.
    group_of: Vec<usize>,
}

/// What one step does. They come in this order.
#[derive(Clone, Copy)]
enum EquationsEvent {
    /// x0 = {$} is written.
    Started,
    /// The contribution with this index is added to its equation.
    Contributed(usize),
    /// The group with this index is solved.
    Solved(usize),
}

impl EquationsChapter {
    pub fn new(
        voice: &Voice,
        symbolic: Arc<Automaton>,
        system: Equations,
        solution: Solution,
        contributions: Vec<Contribution>,
    ) -> Self {
        let variable_count = solution.values.len();
        let mut contributions_to = vec![Vec::new(); variable_count];
        for (index, contribution) in contributions.iter().enumerate() {
            contributions_to[contribution.to.index()].push(index);
        }
        let mut group_of = vec![0; variable_count];
        for (index, group) in solution.groups.iter().enumerate() {
            for variable in group {
                group_of[variable.index()] = index;
            }
        }
        Self {
            voice: voice.clone(),
            symbolic,
            system,
            solution,
            contributions,
            contributions_to,
            group_of,
        }
    }

    fn step_of_contribution(index: usize) -> usize {
        1 + index
    }

    /// How many steps it takes to write the equations.
    fn writing_steps(&self) -> usize {
        1 + self.contributions.len()
    }

    fn event(&self, step: usize) -> EquationsEvent {
        if step == 0 {
            EquationsEvent::Started
        } else if step < self.writing_steps() {
            EquationsEvent::Contributed(step - 1)
        } else {
            EquationsEvent::Solved(step - self.writing_steps())
        }
    }

    /// The variable that the last step was about. None before the first step and past the last.
    fn focus(&self, done: usize) -> Option<VariableId> {
        if done == 0 || done > self.len() {
            return None;
        }
        let variable = match self.event(done - 1) {
            EquationsEvent::Started => X0,
            EquationsEvent::Contributed(index) => self.contributions[index].to,
            EquationsEvent::Solved(group) => self.solution.groups[group][0],
        };
        Some(variable)
    }

    /// The right side of a variable's equation after `done` steps.
    fn right_side(&self, variable: VariableId, done: usize) -> Line {
        let mut side = Lookahead::default();
        if variable == X0 && done > 0 {
            side.terminals.insert(self.voice.grammar.end());
        }
        for &index in &self.contributions_to[variable.index()] {
            if Self::step_of_contribution(index) >= done {
                break;
            }
            side.unite(&self.contributions[index].term);
        }

        // An equation that has no term yet is blank, which is not the same as ∅.
        if side == Lookahead::default() && done < self.writing_steps() {
            return Line::default();
        }
        self.voice.plain_lookahead(&side)
    }

    fn equation(&self, variable: VariableId, done: usize) -> Line {
        let left_side = self.voice.variable(variable);
        text![left_side, " = ", self.right_side(variable, done)]
    }

    fn finished_equation(&self, variable: VariableId) -> Line {
        self.equation(variable, self.writing_steps())
    }

    /// A variable's value. Each terminal links to the same lookahead in the LALR(1) automaton.
    fn value(&self, variable: VariableId) -> Line {
        let KernelPosition { state, position } = self.system.kernel_position(variable);
        let item = self.symbolic.kernel_item(state, position);
        self.voice.lookahead(&self.solved(variable), |terminal| {
            let fact = LrFact::Lookahead(LrLayer::Main, state, item, terminal);
            Span::fact(self.voice.member(terminal), fact)
        })
    }

    fn solved(&self, variable: VariableId) -> Lookahead {
        self.solution.values[variable.index()].clone().into()
    }

    fn linked_item(&self, state: StateId, item: Item) -> Span {
        self.voice.item(LrLayer::Earlier, state, item)
    }

    fn linked_state(&self, state: StateId) -> Span {
        self.voice.state(LrLayer::Earlier, state)
    }

    fn start_step(&self) -> Step {
        Step::told(say!(
            "Only the end of the input follows a whole word, so {equation}.",
            equation = self.equation(X0, 1),
        ))
    }

    fn contribution_step(&self, index: usize) -> Step {
        let contribution = &self.contributions[index];
        let item = self.linked_item(contribution.from, contribution.item);
        let state = self.linked_state(contribution.from);
        let variable = self.voice.variable(contribution.to);
        let sentence = say!(
            "{variable} gains {term}, since {item} in {state} moves to the item of {variable} and brings its lookaheads. Now {equation}.",
            item,
            state,
            variable,
            term = self.voice.plain_lookahead(&contribution.term),
            equation = self.equation(contribution.to, Self::step_of_contribution(index) + 1),
        );
        let question = say!(
            "{item} in {state} moves to the item of {variable}. Which terminals and variables does it bring?",
            item,
            state,
            variable,
        );
        let expected = expected_lookaheads(&self.voice, &contribution.term);
        Step::told(sentence).asking(question, expected)
    }

    fn solving_step(&self, group: &[VariableId]) -> Step {
        let first = group[0];
        let sentence = if group.len() == 1 {
            self.solving_alone(first)
        } else {
            let variables = group.iter().map(|&variable| self.voice.variable(variable));
            say!(
                "{variables} depend on each other, so they are equal. Uniting the rest of their right sides gives {value}.",
                variables = Line::listed(variables),
                value = self.value(first),
            )
        };
        let question = say!(
            "What is the value of {variable}?",
            variable = self.voice.variable(first),
        );
        let expected = expected_lookaheads(&self.voice, &self.solved(first));
        Step::told(sentence).asking(question, expected)
    }

    fn solving_alone(&self, variable: VariableId) -> Line {
        let depends_on = &self.system.depends_on[variable.index()];
        let equation = self.finished_equation(variable);
        if depends_on.is_empty() {
            return say!(
                "{equation} has no variable on its right, so it is solved.",
                equation,
            );
        }
        if depends_on.contains(&variable) {
            return say!(
                "In {equation}, {variable} adds nothing to itself, and the rest is known. So {variable} = {value}.",
                equation,
                variable = self.voice.variable(variable),
                value = self.value(variable),
            );
        }
        say!(
            "In {equation}, every variable on the right is known. So {variable} = {value}.",
            equation,
            variable = self.voice.variable(variable),
            value = self.value(variable),
        )
    }

    /// A variable's row of the table after `done` steps.
    fn row(&self, variable: VariableId, done: usize) -> Vec<Line> {
        let groups_solved = done.saturating_sub(self.writing_steps());

        let mut right_side = self.right_side(variable, done);
        if groups_solved == 0 && self.focus(done) == Some(variable) {
            right_side = right_side.toned(Tone::New);
        }

        let group = self.group_of[variable.index()];
        let value = if group >= groups_solved {
            Line::default()
        } else if group + 1 == groups_solved {
            self.value(variable).toned(Tone::New)
        } else {
            self.value(variable)
        };

        let KernelPosition { state, position } = self.system.kernel_position(variable);
        let stands_for = say!(
            "{item} in {state}",
            item = self.linked_item(state, self.symbolic.kernel_item(state, position)),
            state = self.linked_state(state),
        );
        let name = self.voice.variable(variable).into();
        vec![name, right_side, value, stands_for]
    }
}

/// The variable that a link leads to.
fn linked_variable(fact: &Link) -> Option<VariableId> {
    let &LrFact::Variable(variable) = fact.fact()? else {
        return None;
    };
    Some(variable)
}

impl Chapter for EquationsChapter {
    fn name(&self) -> Phrase {
        phrase!("Equations")
    }

    fn len(&self) -> usize {
        self.writing_steps() + self.solution.groups.len()
    }

    fn step(&self, index: usize) -> Step {
        let step = match self.event(index) {
            EquationsEvent::Started => self.start_step(),
            EquationsEvent::Contributed(index) => self.contribution_step(index),
            EquationsEvent::Solved(group) => self.solving_step(&self.solution.groups[group]),
        };
        let Some(variable) = self.focus(index + 1) else {
            return step;
        };
        // The step is also about the item whose lookaheads its variable stands for.
        let KernelPosition { state, position } = self.system.kernel_position(variable);
        let item = self.symbolic.kernel_item(state, position);
        step.about(Link::new(LrFact::Item(LrLayer::Earlier, state, item)))
    }

    fn panels(&self, done: usize) -> Vec<Panel<'_>> {
        let variable_count = self.solution.values.len();
        let headings = [
            Line::default(),
            say!("equals"),
            say!("solved"),
            say!("lookaheads of"),
        ];
        let table = Table::titled(&headings, variable_count, move |index| {
            self.row(VariableId::new(index), done)
        });
        let size = say_counted!(variable_count, "{count} variable", "{count} variables");
        let panel = Panel::new(self.name(), table)
            .aside(size)
            .focus(self.focus(done).map(VariableId::index))
            .locating(|fact| linked_variable(fact).map(VariableId::index));
        vec![panel]
    }

    fn why(&self, fact: &Link) -> Option<Vec<Line>> {
        let variable = linked_variable(fact)?;
        let KernelPosition { state, position } = self.system.kernel_position(variable);
        let mut lines = vec![say!(
            "{equation} stands for the lookaheads of {item} in {state}. Its value is {value}.",
            equation = self.finished_equation(variable),
            item = self.linked_item(state, self.symbolic.kernel_item(state, position)),
            state = self.linked_state(state),
            value = self.value(variable),
        )];
        let contributions = &self.contributions_to[variable.index()];
        for &index in contributions.iter().take(MOST_TERMS_TO_TRACE) {
            let contribution = &self.contributions[index];
            lines.push(say!(
                "{term} comes from {item} in {state}.",
                term = self.voice.plain_lookahead(&contribution.term),
                item = self.linked_item(contribution.from, contribution.item),
                state = self.linked_state(contribution.from),
            ));
        }
        Some(lines)
    }

    fn json(&self, json: &mut Json) {
        let grammar = &self.voice.grammar;
        let values = self.solution.values.iter();
        let spelt = values.map(|value| grammar.spell(value.iter()));
        json.insert("variables".to_owned(), spelt.collect());
    }
}
