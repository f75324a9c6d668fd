//! A walk through the only tree of a word.

use super::trees::only_tree;
use super::{Afterwards, Kind, Parameter, TopicId};
use crate::lesson::voice::Voice;
use crate::lesson::{Refusal, methods};
use crate::notation::answers::paper::{formal_part, spelt_as};
use crate::notation::answers::productions::Vocabulary;
use crate::notation::signs::{ARROWS, spelt};
use crate::notation::{Fault, Piece};
use crate::theory::grammar::Symbol;
use crate::theory::grammar::tree::{NodeId, Tree};
use crate::tutor::generate::{Aim, Dice, Drawn, ideas, subjects};
use crate::tutor::mark::{Aspect, quoted};
use crate::tutor::shapes::edits::edits;
use crate::tutor::task::{Shape, TaskText};
use crate::tutor::{Flaw, Mark, Setting, Task};
use crate::wording::{Line, phrase, say};

pub(in crate::tutor) static TREE_WALK: Kind = Kind {
    ask: "tree-walk",
    title: phrase!("Walking a tree"),
    topics: &[TopicId::Grammars],
    points: 2,
    inputs: 1,
    parameters: &[Parameter::Word, Parameter::Order],
    builds_on: None,
    afterwards: Afterwards::PutAway,
    // Finding the tree is half of the question, so there is no drawn tree to pick from.
    shape: Shape::Lines,
    rule: phrase!(
        "Draw the tree. Pre-order takes a node before its children, post-order after them, and level order goes row by row."
    ),
    set: set_walk,
    draw: draw_walk,
    is_worth_asking: ideas::words::word_suits,
};

fn draw_walk(aim: &Aim, dice: &mut Dice) -> Option<Drawn> {
    let (order, _) = aim.variant(&TRAVERSALS);
    Some(subjects::grammar_and_word(aim, dice)?.with(Parameter::Order, order))
}

#[derive(Clone, Copy)]
enum AskedTraversal {
    Pre,
    Post,
    Level,
}

const TRAVERSALS: [(&str, AskedTraversal); 3] = [
    ("pre", AskedTraversal::Pre),
    ("post", AskedTraversal::Post),
    ("level", AskedTraversal::Level),
];

impl AskedTraversal {
    fn symbols(self, tree: &Tree) -> Vec<Symbol> {
        let nodes = match self {
            Self::Pre => tree.pre_order(),
            Self::Post => tree.post_order(),
            Self::Level => tree.level_order(),
        };
        labels(tree, nodes)
    }

    /// What an answer may call it.
    fn names(self) -> &'static [&'static str] {
        match self {
            Self::Pre => &["preorder", "preordine", "anticipata"],
            Self::Post => &["postorder", "postordine", "posticipata"],
            Self::Level => &["levelorder", "livelli", "ampiezza"],
        }
    }

    fn prompt(self, word: String) -> Line {
        match self {
            Self::Pre => say!(
                "List the nodes of the tree of {word} in pre-order, without ε.",
                word
            ),
            Self::Post => say!(
                "List the nodes of the tree of {word} in post-order, without ε.",
                word
            ),
            Self::Level => say!(
                "List the nodes of the tree of {word} in level order, without ε.",
                word
            ),
        }
    }

    fn how_it_starts(self) -> Line {
        match self {
            Self::Pre => say!("Pre-order starts at the root."),
            Self::Post => say!("Post-order starts at the bottom left of the tree."),
            Self::Level => say!("Level order starts at the root."),
        }
    }

    fn how_it_goes_on(self) -> Line {
        match self {
            Self::Pre => say!("Pre-order takes a node, and then its subtrees from left to right."),
            Self::Post => {
                say!("Post-order takes a node's subtrees from left to right, and then the node.")
            }
            Self::Level => say!("Level order takes each row of the tree from left to right."),
        }
    }
}

/// With fewer, a walk is little more than the word.
fn labels(tree: &Tree, nodes: Vec<NodeId>) -> Vec<Symbol> {
    nodes
        .into_iter()
        .map(|node| tree.node(node).symbol)
        .collect()
}

struct WalkKey {
    voice: Voice,
    vocabulary: Vocabulary,
    traversal: AskedTraversal,
    nodes: Vec<Symbol>,
    word: Vec<Symbol>,
}

fn set_walk(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let tree = only_tree(setting)?;
    let traversal = setting.question.option(Parameter::Order, &TRAVERSALS)?;
    let key = WalkKey {
        voice: setting.voice()?,
        vocabulary: setting.vocabulary()?,
        traversal,
        nodes: traversal.symbols(&tree),
        word: labels(&tree, tree.frontier()),
    };
    let text = TaskText {
        prompt: traversal.prompt(quoted(&setting.word()?)),
        example: say!("the labels of the nodes in that order, such as X y Z w"),
        model: spelt(key.voice.grammar.spell(key.nodes.iter().copied())),
    };
    Task::new(setting, &methods::DERIVE, text, move |answer, _| {
        Ok(key.mark(&key.read(answer)?))
    })
}

impl WalkKey {
    fn read(&self, answer: Piece<'_>) -> Result<Vec<Symbol>, Fault> {
        const NOUNS: &[&str] = &[
            "nodes",
            "nodi",
            "walk",
            "traversal",
            "visit",
            "visita",
            "order",
            "ordine",
        ];
        let vocabulary = &self.vocabulary;
        if let Ok(nodes) = vocabulary.string(answer) {
            return Ok(nodes);
        }
        let mut list = formal_part(answer, &vocabulary.symbols, NOUNS);
        if let Some(((), rest)) = spelt_as(list, &[((), self.traversal.names())]) {
            list = formal_part(rest, &vocabulary.symbols, NOUNS);
            list = list.strip_any(&[":", "="]).unwrap_or(list).trim();
        }
        if let Ok(nodes) = vocabulary.string(list) {
            return Ok(nodes);
        }
        for (opener, closer) in [("[", "]"), ("(", ")")] {
            if vocabulary.symbol(opener).is_none() {
                list = list.inside(opener, closer).unwrap_or(list);
            }
        }

        // Commas or arrows may separate the nodes.
        let separators = [ARROWS, &[","]].concat();
        let mut nodes = Vec::new();
        while let Some((node, rest)) = list.split_once(&separators) {
            nodes.extend(vocabulary.string(node)?);
            list = rest;
        }
        nodes.extend(vocabulary.string(list)?);
        Ok(nodes)
    }

    fn mark(&self, given: &[Symbol]) -> Mark {
        if given == self.nodes {
            return Mark::right();
        }
        let mut mark = Mark::flawed(self.flaw(given), 0.0);
        // The word and the root are given, so only what brings a list nearer than they are is work.
        let root = [Symbol::from(self.voice.grammar.start())];
        let root_first = edits(&[&root, &self.word[..]].concat(), &self.nodes, Symbol::eq);
        let root_last = edits(&[&self.word[..], &root].concat(), &self.nodes, Symbol::eq);
        let slips = edits(given, &self.nodes, Symbol::eq);
        mark.weigh(root_first.min(root_last).saturating_sub(slips), slips);
        mark
    }

    fn flaw(&self, given: &[Symbol]) -> Flaw {
        let key = &self.nodes;
        let shared = given
            .iter()
            .zip(key)
            .take_while(|(given, wanted)| given == wanted)
            .count();
        let (nudge, rule) = match given.get(shared).map(|&symbol| self.voice.symbol(symbol)) {
            None => (
                say!("Your list stops before the last node of the tree."),
                Line::default(),
            ),
            Some(symbol) if shared == key.len() => (
                say!("The walk is over by the time you write {symbol}.", symbol),
                Line::default(),
            ),
            Some(symbol) if shared == 0 => (
                say!("The walk does not start with {symbol}.", symbol),
                self.traversal.how_it_starts(),
            ),
            Some(symbol) => (
                say!(
                    "Node {number} of the walk is not {symbol}.",
                    number = shared + 1,
                    symbol
                ),
                self.traversal.how_it_goes_on(),
            ),
        };
        let fix = say!(
            "It begins {nodes}.",
            nodes = self.voice.string(&key[..key.len().min(shared + 1)])
        );
        Flaw::of_whole(Aspect::Tree, nudge.clone().then(rule), fix).nudging(nudge)
    }
}
