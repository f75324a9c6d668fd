//! The dependency graph, numbered in an order of evaluation as far as there is one.

use super::annotated::{AnnotatedTree, ValueFact};
use crate::figure::{Edge, Figure, Graph, GraphNode, Panel, Table};
use crate::lesson::{Chapter, Step};
use crate::theory::attributes::VertexId;
use crate::wording::{Line, Link, Phrase, Span, Tone, phrase, say, text};
use std::sync::{Arc, OnceLock};

/// A vertex in the graph's figures. It is not the value's fact, so that the graph is in sight only when it is asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct VertexFact(VertexId);

/// There is a step for each vertex of the order, and a last one for a circle.
pub(super) struct DependenciesChapter {
    annotated: Arc<AnnotatedTree>,
    /// By vertex, those that read it.
    readers: OnceLock<Vec<Vec<VertexId>>>,
}

impl DependenciesChapter {
    pub fn new(annotated: &Arc<AnnotatedTree>) -> Self {
        Self {
            annotated: annotated.clone(),
            readers: OnceLock::new(),
        }
    }

    fn order(&self) -> &[VertexId] {
        &self.annotated.evaluation.order
    }

    /// The order, and after it the circle.
    fn vertex_in_row(&self, row: usize) -> Option<VertexId> {
        let mut rows = self.order().iter().chain(self.annotated.circle());
        rows.nth(row).copied()
    }

    fn readers(&self, id: VertexId) -> &[VertexId] {
        let readers = self.readers.get_or_init(|| {
            let graph = &self.annotated.evaluation.graph;
            let mut readers = vec![Vec::new(); graph.len()];
            for reader in graph.ids() {
                for dependency in &graph.vertex(reader).dependencies {
                    readers[dependency.index()].push(reader);
                }
            }
            readers
        });
        &readers[id.index()]
    }

    /// `3:T.v`. A vertex outside the order has no number.
    fn numbered(&self, id: VertexId) -> Span {
        let number = self.annotated.rank(id).map(|rank| format!("{}:", rank + 1));
        Span::fact(text![number, self.annotated.name(id)], VertexFact(id))
    }

    fn needs(&self, id: VertexId) -> Line {
        let dependencies = &self.annotated.vertex(id).dependencies;
        Line::listed(dependencies.iter().map(|&other| self.numbered(other)))
    }

    fn sentence(&self, id: VertexId) -> Line {
        let name = self.numbered(id);
        let vertex = self.annotated.vertex(id);
        let Some(rule) = vertex.rule else {
            return say!("{name} comes from the word, so it waits for nothing.", name);
        };
        let rule = self.annotated.rules.rule(rule);
        if vertex.dependencies.is_empty() {
            return say!(
                "{name} waits for no value, since {rule} reads none.",
                name,
                rule
            );
        }
        say!(
            "{name} must come after {needs}, which {rule} reads.",
            name,
            needs = self.needs(id),
            rule
        )
    }

    fn tone(&self, id: VertexId, done: usize) -> Tone {
        match self.annotated.rank(id) {
            Some(rank) if rank + 1 == done => Tone::New,
            Some(rank) if rank < done => Tone::Plain,
            None if self.annotated.is_on_circle(id) && done >= self.len() => Tone::Conflict,
            Some(_) | None => Tone::Dim,
        }
    }

    /// That of the production whose rule computes a vertex.
    fn production_number(&self, id: VertexId) -> Span {
        match self.annotated.vertex(id).rule {
            Some(rule) => rule.production.index().to_string().into(),
            None => Span::default(),
        }
    }

    /// An arrow goes from each value to those that are computed from it.
    fn graph_panel(&self, done: usize) -> Panel<'_> {
        let node = move |index| {
            let id = VertexId::new(index);
            GraphNode {
                name: self.numbered(id).toned(self.tone(id, done)),
                is_shown: true,
                ..GraphNode::default()
            }
        };
        let edges = |index| {
            let edge = |reader: &VertexId| Edge {
                to: reader.index(),
                label: self.production_number(*reader),
                is_shown: true,
            };
            let readers = self.readers(VertexId::new(index));
            readers.iter().map(edge).collect()
        };
        let sources = |index| {
            let dependencies = &self.annotated.vertex(VertexId::new(index)).dependencies;
            dependencies.iter().map(|id| id.index()).collect()
        };
        let focus = self.vertex_in_row(done.min(self.len()).saturating_sub(1));
        let graph = Graph {
            len: self.annotated.evaluation.graph.len(),
            node: Box::new(node),
            edges: Box::new(edges),
            sources: Box::new(sources),
            focus: focus.map_or(0, VertexId::index),
            places: None,
        };
        Panel::new(phrase!("Dependency graph"), Figure::Diagram(graph))
            .aside(say!("an arrow has its production's number"))
    }

    fn order_panel(&self, done: usize) -> Panel<'_> {
        let mut rows = done.min(self.order().len());
        let mut aside = Line::default();
        if done >= self.len() && !self.annotated.circle().is_empty() {
            rows += self.annotated.circle().len();
            aside = say!("it ends at a circle").toned(Tone::Conflict);
        }
        let row = move |index| {
            let Some(id) = self.vertex_in_row(index) else {
                return Vec::new();
            };
            let name = self.numbered(id).toned(self.tone(id, done));
            vec![name.into(), self.needs(id)]
        };
        let table = Table::titled(&[phrase!("attribute"), phrase!("needs")], rows, row);
        let locate = move |fact: &Link| {
            let &VertexFact(id) = fact.fact()?;
            self.annotated.rank(id).filter(|&rank| rank < rows)
        };
        Panel::new(phrase!("Order"), table)
            .aside(aside)
            .focus(rows.checked_sub(1))
            .locating(locate)
    }
}

impl Chapter for DependenciesChapter {
    fn name(&self) -> Phrase {
        phrase!("Dependencies")
    }

    fn is_appendix(&self) -> bool {
        true
    }

    fn len(&self) -> usize {
        self.order().len() + usize::from(!self.annotated.circle().is_empty())
    }

    fn step(&self, index: usize) -> Step {
        if let Some(&id) = self.order().get(index) {
            return Step::told(self.sentence(id));
        }
        let mut step = Step::told(self.annotated.on_circle());
        if let Some(&first) = self.annotated.circle().first() {
            step = step.about(Link::new(VertexFact(first)));
        }
        step
    }

    fn panels(&self, done: usize) -> Vec<Panel<'_>> {
        vec![self.graph_panel(done), self.order_panel(done)]
    }

    /// A page has the graph as a table, since a drawing of it is seldom narrow enough.
    fn printed(&self) -> Vec<Panel<'_>> {
        vec![self.order_panel(self.len() + 1).focus(None)]
    }

    fn why(&self, fact: &Link) -> Option<Vec<Line>> {
        let &VertexFact(id) = fact.fact()?;
        Some(vec![self.sentence(id)])
    }

    /// A vertex lights its value in the tree.
    fn companions(&self, fact: &Link) -> Vec<Link> {
        let Some(&VertexFact(id)) = fact.fact() else {
            return Vec::new();
        };
        vec![Link::new(ValueFact(id))]
    }
}
