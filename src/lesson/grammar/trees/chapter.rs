//! The trees of a word, one by one.

use super::{derivation, tree_panel};
use crate::figure::{Figure, Panel};
use crate::lesson::voice::Voice;
use crate::lesson::{Chapter, Step};
use crate::theory::grammar::ProductionId;
use crate::theory::grammar::tree::DerivationOrder;
use crate::theory::parsing::earley::TreeCount;
use crate::wording::{Line, Link, Phrase, phrase, say};

/// Each tree is shown beside the one before it, or beside its form in another grammar.
pub(crate) struct TreesChapter {
    pub voice: Voice,
    /// Each tree, as its leftmost derivation.
    pub leftmost: Vec<Vec<ProductionId>>,
    pub which: WhichTrees,
    /// The same trees in the grammar as given, if it was normalised first.
    pub given: Option<TreesAsGiven>,
}

pub(crate) struct TreesAsGiven {
    pub voice: Voice,
    /// Each tree as its leftmost derivation, where it could be mapped back.
    pub leftmost: Vec<Option<Vec<ProductionId>>>,
}

/// What the trees of a chapter are, which decides what they are called.
#[derive(Clone, Debug)]
pub(crate) enum WhichTrees {
    /// The first few trees of a word that has this many.
    FirstOf(TreeCount),
    /// One tree of the word that tells two languages apart.
    OfDistinguishingWord,
    /// The one tree that a search found.
    FoundBySearch,
}

/// One whole tree. Its root stands for it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct TreeFact {
    index: usize,
}

impl WhichTrees {
    fn title(&self, index: usize) -> Line {
        let number = index + 1;
        match self {
            Self::FirstOf(TreeCount::Finite(total)) => say!(
                "Tree {number} of {total}",
                number,
                total = total.to_string()
            ),
            Self::FirstOf(TreeCount::Infinite) => say!("Tree {number} of infinitely many", number),
            Self::OfDistinguishingWord => say!("A tree of that word"),
            Self::FoundBySearch => say!("The tree that the search found"),
        }
    }

    fn introduction(&self, index: usize, derivation: Line) -> Line {
        let tree = Link::new(TreeFact { index });
        let number = index + 1;
        match self {
            Self::FirstOf(TreeCount::Finite(total)) => say!(
                "[Tree {number}]({tree}) of {total} has this leftmost derivation: {derivation}.",
                tree,
                number,
                total = total.to_string(),
                derivation,
            ),
            Self::FirstOf(TreeCount::Infinite) => say!(
                "[Tree {number}]({tree}) of infinitely many has this leftmost derivation: {derivation}.",
                tree,
                number,
                derivation,
            ),
            Self::OfDistinguishingWord => say!(
                "That word has [this leftmost derivation]({tree}): {derivation}.",
                tree,
                derivation
            ),
            Self::FoundBySearch => say!(
                "The search found [this leftmost derivation]({tree}): {derivation}.",
                tree,
                derivation
            ),
        }
    }
}

impl TreesChapter {
    fn panel(&self, index: usize) -> Panel<'_> {
        let title = self.which.title(index);
        let mut panel = tree_panel(title, &self.voice, Some(&self.leftmost[index]));
        if let Figure::Trees(trees) = &mut panel.figure {
            let root = trees.roots[0];
            for span in &mut trees.nodes[root].label.0 {
                span.link = Some(Link::new(TreeFact { index }));
            }
        }
        panel
    }

    /// It keeps the place of a tree that is still to come.
    fn empty_panel(&self) -> Panel<'_> {
        tree_panel(phrase!("Tree"), &self.voice, None)
            .when_empty(say!("The next step draws a tree of the word."))
    }

    /// The tree of the last of `done` steps. A page, which is past the last step, shows the first.
    fn current(&self, done: usize) -> Option<usize> {
        if done > self.leftmost.len() {
            return Some(0);
        }
        done.checked_sub(1)
    }

    fn current_panel(&self, done: usize) -> Panel<'_> {
        match self.current(done) {
            Some(index) => self.panel(index),
            None => self.empty_panel(),
        }
    }

    /// The latest two trees, to be compared. A page shows the first two.
    fn two_panels(&self, done: usize) -> Vec<Panel<'_>> {
        if done > self.leftmost.len() {
            return vec![self.panel(0), self.panel(1)];
        }
        match done {
            0 => vec![self.empty_panel(), self.empty_panel()],
            1 => vec![self.panel(0), self.empty_panel()],
            _ => vec![self.panel(done - 2), self.panel(done - 1)],
        }
    }
}

impl Chapter for TreesChapter {
    fn name(&self) -> Phrase {
        phrase!("Trees")
    }

    fn len(&self) -> usize {
        self.leftmost.len()
    }

    fn step(&self, index: usize) -> Step {
        let order = DerivationOrder::Leftmost;
        let leftmost = derivation(&self.voice, order, &self.leftmost[index]);
        let mut explanation = self.which.introduction(index, leftmost);

        if let Some(given) = &self.given
            && let Some(given_tree) = &given.leftmost[index]
        {
            explanation.add_sentence(say!(
                "In the given grammar, that is {derivation}.",
                derivation = derivation(&given.voice, order, given_tree),
            ));
        }
        Step::told(explanation)
    }

    fn why(&self, fact: &Link) -> Option<Vec<Line>> {
        let &TreeFact { index } = fact.fact()?;
        Some(vec![self.step(index).sentence])
    }

    fn panels(&self, done: usize) -> Vec<Panel<'_>> {
        if let Some(given) = &self.given {
            let given_tree = match self.current(done) {
                Some(index) => given.leftmost[index].as_deref(),
                None => None,
            };
            let title = phrase!("The same, in the grammar as given");
            let given_panel = tree_panel(title, &given.voice, given_tree).when_empty(say!("A tree of the normal form is redrawn here with the given productions, where that is possible."));
            return vec![self.current_panel(done), given_panel];
        }
        if self.len() == 1 {
            return vec![self.current_panel(done)];
        }
        self.two_panels(done)
    }
}
