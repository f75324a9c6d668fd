//! Parse trees as figures.

use crate::figure::{Panel, Trees};
use crate::lesson::voice::Voice;
use crate::theory::grammar::ProductionId;
use crate::theory::grammar::attributes::{self, NodeValue};
use crate::theory::grammar::tree::{Forest, NodeId, Tree};
use crate::wording::{Line, Span, Tone, say};

/// How one node is drawn.
pub(crate) struct NodeLook {
    pub label: Line,
    pub shows_children: bool,
}

/// What is drawn as a node: a node of the forest, or the ε under one whose production has an empty body.
enum DrawnNode {
    Node(NodeId),
    Epsilon,
}

/// The trees under these roots. `look` is given each node's plain label, which links to its production.
pub(crate) fn draw_forest(
    voice: &Voice,
    forest: &Forest,
    roots: &[NodeId],
    look: impl Fn(NodeId, Span) -> NodeLook,
) -> Trees {
    Trees::grow(roots.iter().copied().map(DrawnNode::Node), |drawn| {
        let &DrawnNode::Node(id) = drawn else {
            return (Span::new("ε", Tone::Dim).into(), Vec::new());
        };

        let node = forest.node(id);
        let name = voice.symbol(node.symbol);
        let label = match node.production {
            Some(production) => voice.leading_to(name, production),
            None => Span::new(name, Tone::Plain),
        };
        let look = look(id, label);

        let children = if node.production.is_none() || !look.shows_children {
            Vec::new()
        } else if node.children.is_empty() {
            vec![DrawnNode::Epsilon]
        } else {
            node.children.iter().copied().map(DrawnNode::Node).collect()
        };
        (look.label, children)
    })
}

/// A whole tree. `decorate` may tone a node's label, or add to it.
pub(crate) fn draw_tree(
    voice: &Voice,
    tree: &Tree,
    decorate: impl Fn(NodeId, Span) -> Line,
) -> Trees {
    draw_forest(voice, &tree.forest, &[Tree::ROOT], |node, label| NodeLook {
        label: decorate(node, label),
        shows_children: true,
    })
}

/// The tree of a leftmost derivation, with the value of an arithmetic word beside its title. Without a derivation the
/// panel is empty.
pub(crate) fn tree_panel<'a>(
    title: impl Into<String>,
    voice: &Voice,
    leftmost: Option<&[ProductionId]>,
) -> Panel<'a> {
    let Some(leftmost) = leftmost else {
        return Panel::new(title, Trees::default());
    };
    let tree = Tree::of(&voice.grammar, leftmost);
    let panel = Panel::new(title, draw_tree(voice, &tree, |_, label| label.into()));

    let values = attributes::values(&voice.grammar, &tree);
    if let NodeValue::Number(number) = values[Tree::ROOT.index()] {
        return panel.aside(say!("value {number}", number = number.to_string()));
    }
    panel
}
