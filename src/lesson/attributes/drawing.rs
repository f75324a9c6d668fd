//! The figures of an annotated tree: the tree itself, a term, and what has been printed.

use super::annotated::{AnnotatedTree, ValueFact};
use crate::figure::{Panel, Trees};
use crate::notation::fault::harmless;
use crate::theory::attributes::{Value, VertexId};
use crate::theory::grammar::tree::{NodeId, Tree};
use crate::wording::{Line, Span, Tone, phrase, say, text};

/// Of a tree with more nodes, only the part around the step is drawn.
const LARGEST_DRAWN_WHOLE: usize = 200;
const LEVELS_OF_A_PART: usize = 4;
const LEVELS_OF_A_TERM: usize = 20;

/// How many characters of a value stand in a figure.
pub(super) const LONGEST_IN_A_FIGURE: usize = 14;

enum Drawn {
    Node { id: NodeId, depth: usize },
    Action(VertexId),
    Sign(&'static str),
}

impl AnnotatedTree {
    pub fn is_drawn_whole(&self) -> bool {
        self.tree.len() <= LARGEST_DRAWN_WHOLE
    }

    /// The tree with a scheme's actions as further leaves. `mark` writes each attribute and each action.
    pub fn draw(&self, focus: Option<VertexId>, mark: impl Fn(VertexId) -> Line) -> Trees {
        let mut top = Tree::ROOT;
        if let Some(focus) = focus
            && !self.is_drawn_whole()
        {
            let site = self.vertex(focus).site;
            top = self.parent(site).unwrap_or(site);
        }
        let root = Drawn::Node { id: top, depth: 0 };
        Trees::grow([root], |drawn| match *drawn {
            Drawn::Node { id, depth } => (self.label(id, &mark), self.children(id, depth + 1)),
            Drawn::Action(id) => (mark(id), Vec::new()),
            Drawn::Sign(sign) => (Span::new(sign, Tone::Dim).into(), Vec::new()),
        })
    }

    fn label(&self, id: NodeId, mark: impl Fn(VertexId) -> Line) -> Line {
        let mut label = Line::from(self.rules.voice.symbol(self.tree.node(id).symbol));
        for &vertex in self.evaluation.graph.of_node(id) {
            label.push(mark(vertex));
        }
        label
    }

    fn children(&self, id: NodeId, depth: usize) -> Vec<Drawn> {
        let node = self.tree.node(id);
        if node.production.is_none() {
            return Vec::new();
        }
        if depth > LEVELS_OF_A_PART && !self.is_drawn_whole() {
            return vec![Drawn::Sign("…")];
        }

        let mut children = Vec::new();
        if node.children.is_empty() {
            children.push(Drawn::Sign("ε"));
        }
        let mut actions = self.actions_at(id).iter().copied().peekable();
        for (position, &child) in node.children.iter().enumerate() {
            while let Some(action) = actions.next_if(|&id| self.position(id) == Some(position)) {
                children.push(Drawn::Action(action));
            }
            children.push(Drawn::Node { id: child, depth });
        }
        children.extend(actions.map(Drawn::Action));
        children
    }

    /// How many symbols of the body stand before a vertex's rule.
    fn position(&self, id: VertexId) -> Option<usize> {
        let rule = self.vertex(id).rule?;
        Some(self.rules.definition.rule(rule).position)
    }

    /// A value that is a term, with each name over its arguments.
    pub fn term_panel(&self, id: Option<VertexId>) -> Panel<'_> {
        let root = id.and_then(|id| self.value(id));
        let mut trees = Trees::grow(
            root.map(|value| (value, 0)),
            |&(value, depth)| match value {
                Value::Term(_) if depth == LEVELS_OF_A_TERM => ("…".into(), Vec::new()),
                Value::Term(term) => {
                    let arguments = term.arguments().iter();
                    let children = arguments.map(|argument| (argument, depth + 1));
                    (term.name().into(), children.collect())
                }
                Value::Number(_) | Value::Text(_) | Value::Boolean(_) => {
                    (value.abridged(LONGEST_IN_A_FIGURE).into(), Vec::new())
                }
            },
        );
        if let (Some(id), Some(top)) = (id, trees.nodes.first_mut()) {
            top.label = Span::fact(top.label.clone(), ValueFact(id)).into();
        }
        Panel::new(phrase!("Term"), trees)
            .aside(id.map(|id| Span::new(self.name(id), Tone::Plain)))
            .when_empty(say!("A value that is a term is drawn here."))
    }
}

/// What has been printed so far. While it is stepped, only its end is shown.
pub(super) fn output_panel<'a>(printed: &str, longest: usize) -> Panel<'a> {
    let start = printed.floor_char_boundary(printed.len().saturating_sub(longest));
    let mut lines = Vec::new();
    for line in printed[start..].lines() {
        lines.push(Line::from(harmless(line).replace('\t', "    ")));
    }
    if start > 0
        && let Some(first) = lines.first_mut()
    {
        *first = text![Span::new("…", Tone::Dim), first.clone()];
    }
    let last = lines.len().checked_sub(1);
    Panel::new(phrase!("Output"), lines)
        .focus(last)
        .when_empty(say!("Nothing is printed yet."))
}

/// How many bytes of the output are in sight on a screen.
pub(super) const OUTPUT_IN_SIGHT: usize = 1000;
