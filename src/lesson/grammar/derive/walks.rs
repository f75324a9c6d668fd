//! Ways through one tree: its three walks, then depth as an inherited attribute and value as a synthesised one.

use crate::figure::{Block, List, Panel, Row};
use crate::lesson::grammar::trees::{derivation, draw_tree};
use crate::lesson::voice::Voice;
use crate::lesson::{Chapter, Expected, Step};
use crate::notation::Alphabet;
use crate::theory::grammar::attributes::{self, NodeValue};
use crate::theory::grammar::tree::{DerivationOrder, NodeId, Tree};
use crate::theory::grammar::{ProductionId, Symbol};
use crate::wording::{Line, Link, Phrase, Span, Tone, phrase, say};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Traversal {
    Pre,
    Post,
    Level,
}

const TRAVERSALS: [Traversal; 3] = [Traversal::Pre, Traversal::Post, Traversal::Level];

impl Traversal {
    fn name(self) -> Phrase {
        match self {
            Self::Pre => phrase!("pre-order"),
            Self::Post => phrase!("post-order"),
            Self::Level => phrase!("level order"),
        }
    }

    fn question(self) -> Line {
        match self {
            Self::Pre => say!("List the nodes in pre-order, without ε."),
            Self::Post => say!("List the nodes in post-order, without ε."),
            Self::Level => say!("List the nodes in level order, without ε."),
        }
    }

    fn nodes(self, tree: &Tree) -> Vec<NodeId> {
        match self {
            Self::Pre => tree.pre_order(),
            Self::Post => tree.post_order(),
            Self::Level => tree.level_order(),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum WalkFact {
    Traversal(Traversal),
    Node(NodeId),
    /// The mark that all the nodes of one level have.
    Depth(usize),
    /// The result of the evaluation of this number.
    Value(usize),
}

/// An inner node gets its value from its children.
struct Evaluation {
    node: NodeId,
    production: ProductionId,
    value: f64,
}

/// The steps are the three walks, then the depths level by level, and then the values node by node.
pub(super) struct WalksChapter {
    voice: Voice,
    tree: Tree,
    depths: Vec<usize>,
    level_count: usize,
    values: Vec<NodeValue>,
    /// Empty unless the word is arithmetic.
    evaluations: Vec<Evaluation>,
}

impl WalksChapter {
    pub fn new(voice: Voice, tree: Tree) -> Self {
        let depths = attributes::depths(&tree);
        let deepest = depths.iter().copied().max().unwrap_or(0);
        let values = attributes::values(&voice.grammar, &tree);
        Self {
            evaluations: evaluations(&tree, &values),
            level_count: deepest + 1,
            voice,
            tree,
            depths,
            values,
        }
    }

    fn first_depth_step(&self) -> usize {
        TRAVERSALS.len()
    }

    fn first_value_step(&self) -> usize {
        self.first_depth_step() + self.level_count
    }

    fn symbols(&self, traversal: Traversal) -> Vec<Symbol> {
        let nodes = traversal.nodes(&self.tree);
        nodes
            .into_iter()
            .map(|node| self.tree.node(node).symbol)
            .collect()
    }

    fn traversal_step(&self, traversal: Traversal) -> Step {
        let walk = Link::new(WalkFact::Traversal(traversal));
        let explanation = match traversal {
            Traversal::Pre => {
                let order = DerivationOrder::Leftmost;
                say!(
                    "[Pre-order]({walk}) visits a node before its children. Its productions give the leftmost derivation: {derivation}.",
                    walk,
                    derivation = derivation(&self.voice, order, &self.tree.derivation(order)),
                )
            }
            Traversal::Post => say!(
                "[Post-order]({walk}) visits a node after its children. Its productions, read backwards, give the rightmost derivation.",
                walk
            ),
            Traversal::Level => say!("[Level order]({walk}) visits the tree row by row.", walk),
        };
        let expected = Expected::Sequence {
            symbols: self.voice.grammar.spell(self.symbols(traversal)),
            among: Alphabet::symbols(&self.voice.grammar),
        };
        Step::told(explanation).asking(traversal.question(), expected)
    }

    /// Which evaluation gives a node its value.
    fn rank_of(&self, node: NodeId) -> Option<usize> {
        self.evaluations
            .iter()
            .position(|evaluation| evaluation.node == node)
    }

    /// A child is named by its value if it has one, and else by its symbol.
    fn operand(&self, child: NodeId) -> Span {
        if let Some(rank) = self.rank_of(child) {
            return Span::fact(
                self.evaluations[rank].value.to_string(),
                WalkFact::Value(rank),
            );
        }
        let name = match self.values[child.index()].number() {
            Some(number) => number.to_string().into(),
            None => self.voice.symbol(self.tree.node(child).symbol),
        };
        Span::fact(name, WalkFact::Node(child))
    }

    fn value_step(&self, rank: usize) -> Step {
        let evaluation = &self.evaluations[rank];
        let children = &self.tree.node(evaluation.node).children;
        Step::told(say!(
            "[The value]({fact}) is synthesised: it flows up. By {production}, {children} gives {value}.",
            fact = Link::new(WalkFact::Value(rank)),
            production = self.voice.production(evaluation.production),
            children = Line::joined(children.iter().map(|&child| self.operand(child)), " "),
            value = Span::fact(evaluation.value.to_string(), WalkFact::Value(rank)),
        ))
    }

    fn what_node_is(&self, id: NodeId) -> Line {
        let node = self.tree.node(id);
        let symbol = self.voice.symbol(node.symbol);
        match node.production {
            Some(production) => say!(
                "This {symbol} gets its children by {production}.",
                symbol,
                production = self.voice.production(production)
            ),
            None => say!("{symbol} is a terminal, so it stays a leaf.", symbol),
        }
    }

    fn tree_panel(&self, done: usize) -> Panel<'_> {
        let title = if self.evaluations.is_empty() {
            phrase!("Tree, with :depth")
        } else {
            phrase!("Tree, with :depth and =value")
        };
        let tree = draw_tree(&self.voice, &self.tree, |node, label| {
            Line::from(Span::fact(label, WalkFact::Node(node)))
                .and(self.depth_mark(node, done))
                .and(self.value_mark(node, done))
        });
        Panel::new(title, tree)
    }

    /// `:2`, once the node's level has had its step.
    fn depth_mark(&self, node: NodeId, done: usize) -> Option<Span> {
        let depth = self.depths[node.index()];
        let step = self.first_depth_step() + depth;
        let tone = tone_of_mark(step, done, Tone::Dim)?;
        Some(Span::fact(format!(":{depth}"), WalkFact::Depth(depth)).toned(tone))
    }

    /// `=7`, once the node has had its step.
    fn value_mark(&self, node: NodeId, done: usize) -> Option<Span> {
        let rank = self.rank_of(node)?;
        let tone = tone_of_mark(self.first_value_step() + rank, done, Tone::Strong)?;
        let value = self.evaluations[rank].value;
        Some(Span::fact(format!("={value}"), WalkFact::Value(rank)).toned(tone))
    }

    fn traversals_panel(&self, done: usize) -> Panel<'_> {
        let name_width = TRAVERSALS
            .iter()
            .map(|traversal| Line::from(traversal.name()).width())
            .max()
            .unwrap_or(0);
        let list = List::new(done.min(TRAVERSALS.len()), move |index| {
            let traversal = TRAVERSALS[index];
            let nodes = self.voice.string(&self.symbols(traversal));
            let row = Row::Text {
                text: Line::from(traversal.name()).toned(Tone::Dim),
                remark: Span::fact(nodes, WalkFact::Traversal(traversal)).into(),
            };
            Block::of_rows(vec![row], name_width)
        });
        Panel::new(self.name(), list).when_empty(say!(
            "Each walk lists the nodes here, in the order in which it visits them."
        ))
    }
}

/// The inner nodes that have a number, children first. There are none unless the whole word is a calculation.
fn evaluations(tree: &Tree, values: &[NodeValue]) -> Vec<Evaluation> {
    let NodeValue::Number(_) = values[Tree::ROOT.index()] else {
        return Vec::new();
    };
    let mut evaluations = Vec::new();
    for node in tree.post_order() {
        if let Some(production) = tree.node(node).production
            && let Some(value) = values[node.index()].number()
        {
            evaluations.push(Evaluation {
                node,
                production,
                value,
            });
        }
    }
    evaluations
}

fn depth_step(depth: usize) -> Step {
    let fact = Link::new(WalkFact::Depth(depth));
    if depth == 0 {
        return Step::told(say!(
            "Depth is inherited: it flows down. The root has [depth 0]({fact}).",
            fact
        ));
    }
    Step::told(say!(
        "Each child adds one to its parent's depth, so the next level has [depth {depth}]({fact}).",
        fact,
        depth
    ))
}

/// The tone of what `step` adds: None before that step, new right after it, and `settled` from then on.
fn tone_of_mark(step: usize, done: usize, settled: Tone) -> Option<Tone> {
    if step >= done {
        None
    } else if step + 1 == done {
        Some(Tone::New)
    } else {
        Some(settled)
    }
}

impl Chapter for WalksChapter {
    fn name(&self) -> Phrase {
        phrase!("Walks")
    }

    fn is_appendix(&self) -> bool {
        true
    }

    fn len(&self) -> usize {
        self.first_value_step() + self.evaluations.len()
    }

    fn step(&self, index: usize) -> Step {
        if index < self.first_depth_step() {
            self.traversal_step(TRAVERSALS[index])
        } else if index < self.first_value_step() {
            depth_step(index - self.first_depth_step())
        } else {
            self.value_step(index - self.first_value_step())
        }
    }

    fn why(&self, fact: &Link) -> Option<Vec<Line>> {
        let reason = match *fact.fact()? {
            WalkFact::Traversal(traversal) => self.traversal_step(traversal).sentence,
            WalkFact::Node(node) => self.what_node_is(node),
            WalkFact::Depth(depth) => depth_step(depth).sentence,
            WalkFact::Value(rank) => self.value_step(rank).sentence,
        };
        Some(vec![reason])
    }

    /// A value lights its node.
    fn companions(&self, fact: &Link) -> Vec<Link> {
        let Some(&WalkFact::Value(rank)) = fact.fact() else {
            return Vec::new();
        };
        vec![Link::new(WalkFact::Node(self.evaluations[rank].node))]
    }

    fn panels(&self, done: usize) -> Vec<Panel<'_>> {
        vec![self.tree_panel(done), self.traversals_panel(done)]
    }
}
