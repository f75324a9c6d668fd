//! The tree is annotated one attribute at a time, and a scheme's actions run in their turn.

use super::annotated::{AnnotatedTree, ValueFact};
use super::drawing::{LONGEST_IN_A_FIGURE, OUTPUT_IN_SIGHT, output_panel};
use super::sentences::LONGEST_IN_A_STEP;
use crate::figure::Panel;
use crate::lesson::{Chapter, Expected, Step};
use crate::theory::attributes::{Value, VertexId};
use crate::wording::{Line, Link, Phrase, Span, Tone, phrase, say, text};
use std::sync::Arc;

/// The use of one rule, and how things stand after it.
struct Application {
    vertex: VertexId,
    /// In bytes.
    printed: usize,
    latest_term: Option<VertexId>,
}

/// There is a step for each rule that is applied, and a last one for a circle. The word's own values take no step.
pub(super) struct FillingChapter {
    annotated: Arc<AnnotatedTree>,
    applications: Vec<Application>,
    /// By vertex.
    step_of: Vec<Option<usize>>,
}

impl FillingChapter {
    pub fn new(annotated: &Arc<AnnotatedTree>) -> Self {
        let mut applications = Vec::new();
        let mut step_of = vec![None; annotated.evaluation.graph.len()];
        let mut printed = 0;
        let mut latest_term = None;
        for &vertex in &annotated.evaluation.order {
            if annotated.vertex(vertex).rule.is_none() {
                continue;
            }
            let is_action = annotated.vertex(vertex).instance.is_none();
            match annotated.value(vertex) {
                Some(value) if is_action => printed += value.to_string().len(),
                Some(Value::Term(_)) => latest_term = Some(vertex),
                _ => {}
            }
            step_of[vertex.index()] = Some(applications.len());
            applications.push(Application {
                vertex,
                printed,
                latest_term,
            });
        }
        Self {
            annotated: annotated.clone(),
            applications,
            step_of,
        }
    }

    /// The last application among the first `done` steps.
    fn latest(&self, done: usize) -> Option<&Application> {
        self.applications[..done.min(self.applications.len())].last()
    }

    /// The vertex that a step is about. For the circle that is its first member.
    fn vertex_at(&self, step: usize) -> Option<VertexId> {
        match self.applications.get(step) {
            Some(application) => Some(application.vertex),
            None => self.annotated.circle().first().copied(),
        }
    }

    fn tone(&self, id: VertexId, done: usize) -> Tone {
        let Some(latest) = done
            .checked_sub(1)
            .and_then(|step| self.applications.get(step))
        else {
            return Tone::Plain;
        };
        let causes = &self.annotated.vertex(latest.vertex).dependencies;
        if latest.vertex == id {
            Tone::New
        } else if causes.contains(&id) {
            Tone::Cause
        } else {
            Tone::Plain
        }
    }

    /// What stands in the tree for a vertex. It has the same width at every step, so that the tree stays put.
    fn mark(&self, id: VertexId, done: usize) -> Line {
        let annotated = &self.annotated;
        let vertex = annotated.vertex(id);
        let step = self.step_of[id.index()];
        let is_known = vertex.rule.is_none() || step.is_some_and(|step| step < done);
        let known = |text: Line| Span::fact(text, ValueFact(id)).toned(self.tone(id, done));

        let Some(instance) = vertex.instance else {
            let action = text!["{", annotated.name(id), "}"];
            if is_known {
                return known(action).into();
            }
            return Span::new(action, Tone::Dim).into();
        };
        let value = match annotated.value(id) {
            Some(value) => value.abridged(LONGEST_IN_A_FIGURE),
            None => "?".to_owned(),
        };
        if vertex.rule.is_none() {
            return text!["=", known(value.into())];
        }

        let name = annotated.rules.definition.name(instance.attribute);
        let filled = text![name, "=", value];
        let width = filled.width();
        let mark = if is_known {
            known(filled)
        } else if annotated.is_on_circle(id) && done >= self.len() {
            known(filled).toned(Tone::Conflict)
        } else if step == Some(done) {
            Span::new(text![name, "=?"], Tone::Strong)
        } else {
            Span::new(text![name, "=_"], Tone::Dim)
        };
        text![" ", Line::from(mark).padded(width)]
    }

    /// None where the answer would be too long to type, or the place cannot be pointed at.
    fn question(&self, id: VertexId, value: &Value) -> Option<Line> {
        let annotated = &self.annotated;
        let is_short = value.abridged(LONGEST_IN_A_STEP).chars().count() <= LONGEST_IN_A_STEP;
        if !is_short || !annotated.is_drawn_whole() {
            return None;
        }
        if annotated.vertex(id).instance.is_none() {
            return Some(say!("What does the next action print?"));
        }
        Some(say!(
            "What is the value of {name} at the question mark?",
            name = Span::new(annotated.name(id), Tone::Plain),
        ))
    }

    fn figures(&self, done: usize, longest_output: usize) -> Vec<Panel<'_>> {
        let annotated = &self.annotated;
        let mut focus = None;
        if done <= self.len() || !annotated.circle().is_empty() {
            focus = self.vertex_at(done.saturating_sub(1));
        }
        let mut tree = Panel::new(self.name(), annotated.draw(focus, |id| self.mark(id, done)));
        if !annotated.is_drawn_whole() {
            tree = tree.aside(say!("a part of it"));
        }

        let mut panels = vec![tree];
        let latest = self.latest(done);
        if annotated.rules.definition.prints() {
            let length = latest.map_or(0, |application| application.printed);
            let printed = annotated.evaluation.printed.get(..length);
            panels.push(output_panel(printed.unwrap_or_default(), longest_output));
        }
        let term_of = |application: &Application| application.latest_term;
        if self.applications.last().and_then(term_of).is_some() {
            panels.push(annotated.term_panel(latest.and_then(term_of)));
        }
        panels
    }
}

impl Chapter for FillingChapter {
    fn name(&self) -> Phrase {
        phrase!("Annotated tree")
    }

    fn len(&self) -> usize {
        self.applications.len() + usize::from(!self.annotated.circle().is_empty())
    }

    fn step(&self, index: usize) -> Step {
        let Some(&Application { vertex, .. }) = self.applications.get(index) else {
            return Step::told(self.annotated.on_circle());
        };
        let step = Step::told(self.annotated.reason(vertex));
        if let Some(value) = self.annotated.value(vertex)
            && let Some(question) = self.question(vertex, value)
        {
            return step.asking(question, Expected::Value(value.clone()));
        }
        step
    }

    fn panels(&self, done: usize) -> Vec<Panel<'_>> {
        self.figures(done, OUTPUT_IN_SIGHT)
    }

    fn printed(&self) -> Vec<Panel<'_>> {
        self.figures(self.len() + 1, usize::MAX)
    }

    fn why(&self, fact: &Link) -> Option<Vec<Line>> {
        let &ValueFact(id) = fact.fact()?;
        Some(vec![self.annotated.reason(id)])
    }
}
