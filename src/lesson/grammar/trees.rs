//! Parse trees and derivations as figures.

use crate::figure::{Panel, Trees};
use crate::lesson::voice::Voice;
use crate::lesson::{Chapter, Step};
use crate::theory::grammar::ProductionId;
use crate::theory::grammar::attributes::{self, Value};
use crate::theory::grammar::tree::{Forest, NodeId, Order, Tree};
use crate::wording::{Line, Phrase, Span, Tone, phrase, text};

/// A longer derivation is given by its production numbers alone.
const LONGEST_DERIVATION: usize = 300;

/// `dress` may tone or annotate a node's label, and says whether its children are shown.
pub(crate) fn trees(
    voice: &Voice,
    forest: &Forest,
    roots: &[NodeId],
    dress: impl Fn(NodeId, Span) -> (Line, bool),
) -> Trees {
    Trees::grow(roots.iter().copied().map(Some), |id| {
        let Some(id) = *id else {
            return (Span::new("ε", Tone::Dim).into(), Vec::new());
        };
        let node = forest.node(id);
        let name = voice.symbol(node.symbol);
        let label = node.production.map_or_else(
            || Span::new(&name, Tone::Plain),
            |by| voice.leading_to(&name, by),
        );
        let (label, opened) = dress(id, label);
        let children = match node.production.filter(|_| opened) {
            Some(_) if node.children.is_empty() => vec![None],
            Some(_) => node.children.iter().copied().map(Some).collect(),
            None => Vec::new(),
        };
        (label, children)
    })
}

/// Dresses a tree that grows downwards. `expanded` has the step at which each node gets its children.
pub(super) fn growing(expanded: &[usize], done: usize) -> impl Fn(NodeId, Span) -> (Line, bool) {
    move |node, label| {
        let step = expanded[node.index()];
        (
            label
                .toned(if Some(step) == done.checked_sub(1) {
                    Tone::New
                } else {
                    Tone::Plain
                })
                .into(),
            step < done,
        )
    }
}

/// `S ⇒ a S b ⇒ a b`, where each arrow leads to its production.
pub(crate) fn derivation(voice: &Voice, order: Order, productions: &[ProductionId]) -> Line {
    if productions.len() > LONGEST_DERIVATION {
        return format!("{} steps, too many to write out", productions.len()).into();
    }
    let mut forms = order
        .forms(&voice.grammar, productions)
        .map(|form| voice.string(&form));
    let start = Line::from(forms.next());
    forms.zip(productions).fold(start, |line, (form, &by)| {
        text![line, " ", voice.leading_to("⇒", by), " ", form]
    })
}

/// A whole tree, with the value of an arithmetic word beside its title.
pub(crate) fn tree_panel<'a>(
    title: impl Into<String>,
    voice: &Voice,
    leftmost: Option<&[ProductionId]>,
) -> Panel<'a> {
    let Some(tree) = leftmost.map(|leftmost| Tree::of(&voice.grammar, leftmost)) else {
        return Panel::new(title, Trees::default());
    };
    let value = attributes::values(&voice.grammar, &tree).swap_remove(0);
    let figure = trees(voice, &tree.forest, &[Tree::ROOT], |_, label| {
        (label.into(), true)
    });
    Panel::new(title, figure).aside(if let Value::Number(number) = value {
        Some(format!("value {number}"))
    } else {
        None
    })
}

/// The trees of a word, one by one. Each is shown beside the one before it, or beside its form in another grammar.
pub(crate) struct TreesChapter {
    pub voice: Voice,
    pub leftmost: Vec<Vec<ProductionId>>,
    pub count: String,
    /// The grammar before normalising, and each tree in it.
    pub given: Option<(Voice, Vec<Option<Vec<ProductionId>>>)>,
}

impl Chapter for TreesChapter {
    fn name(&self) -> Phrase {
        phrase!("Trees")
    }

    fn len(&self) -> usize {
        self.leftmost.len()
    }

    fn step(&self, index: usize) -> Step {
        let mapped = self.given.as_ref().and_then(|(voice, all)| {
            Some(text![
                ". In the grammar as given: ",
                derivation(voice, Order::Leftmost, all[index].as_ref()?)
            ])
        });
        Step::told(text![
            format!(
                "Tree {} of {}, as a leftmost derivation: ",
                index + 1,
                self.count
            ),
            derivation(&self.voice, Order::Leftmost, &self.leftmost[index]),
            mapped,
            "."
        ])
    }

    fn panels(&self, done: usize) -> Vec<Panel<'_>> {
        let tree = |index: Option<usize>| {
            let title = index.map_or_else(
                || "Tree".to_owned(),
                |index| format!("Tree {} of {}", index + 1, self.count),
            );
            tree_panel(
                title,
                &self.voice,
                index.map(|index| &self.leftmost[index][..]),
            )
        };
        let current = if done > self.len() {
            Some(0)
        } else {
            done.checked_sub(1)
        };
        match &self.given {
            Some((voice, all)) => vec![
                tree(current),
                tree_panel(
                    "The same, in the grammar as given",
                    voice,
                    current.and_then(|index| all[index].as_deref()),
                ),
            ],
            None if self.len() == 1 => vec![tree(current)],
            None if done > self.len() => vec![tree(Some(0)), tree(Some(1))],
            None => vec![
                tree(current.map(|index| index.max(1) - 1)),
                tree(current.filter(|&index| index > 0)),
            ],
        }
    }
}
