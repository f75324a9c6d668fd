//! The leftmost or rightmost derivation of a tree, beside the tree as it grows.

use crate::figure::{Block, List, Panel};
use crate::lesson::grammar::trees::{NodeLook, draw_forest, form_block};
use crate::lesson::voice::Voice;
use crate::lesson::{Chapter, Expected, Step};
use crate::theory::grammar::tree::{DerivationOrder, NodeId, Tree};
use crate::theory::grammar::{ProductionId, Symbol};
use crate::wording::{Line, Link, Phrase, Span, Tone, phrase, say};

/// Step i applies production i to form i, and so makes form i + 1.
pub(super) struct DerivationChapter {
    voice: Voice,
    tree: Tree,
    order: DerivationOrder,
    productions: Vec<ProductionId>,
    forms: Vec<Vec<Symbol>>,
    /// For each node, the step that expands it. A terminal has none.
    expanded_at: Vec<Option<usize>>,
    /// For each step, the node that it expands.
    expanded: Vec<NodeId>,
}

/// A sentential form. Each derivation of a lesson has its own.
#[derive(Clone, Copy, Debug, PartialEq)]
struct FormFact {
    order: DerivationOrder,
    index: usize,
}

/// A node of the tree that a derivation grows.
#[derive(Clone, Copy, Debug, PartialEq)]
struct GrowingNodeFact {
    order: DerivationOrder,
    node: NodeId,
}

impl DerivationChapter {
    pub fn new(voice: &Voice, tree: &Tree, order: DerivationOrder) -> Self {
        let mut productions = Vec::new();
        let mut expanded = Vec::new();
        let mut expanded_at = vec![None; tree.len()];
        for node in tree.walk(order) {
            if let Some(production) = tree.node(node).production {
                expanded_at[node.index()] = Some(productions.len());
                productions.push(production);
                expanded.push(node);
            }
        }
        let forms = order.forms(&voice.grammar, &productions).collect();
        Self {
            voice: voice.clone(),
            tree: tree.clone(),
            order,
            productions,
            forms,
            expanded_at,
            expanded,
        }
    }

    fn linked_form(&self, index: usize) -> Span {
        let order = self.order;
        Span::fact(
            self.voice.string(&self.forms[index]),
            FormFact { order, index },
        )
    }

    fn linked_node(&self, node: NodeId) -> Span {
        let order = self.order;
        let symbol = self.voice.symbol(self.tree.node(node).symbol);
        Span::fact(symbol, GrowingNodeFact { order, node })
    }

    fn explanation(&self, step: usize) -> Line {
        self.next_nonterminal(step).then(say!(
            "Rewriting it by {production} gives {form}.",
            production = self.voice.production(self.productions[step]),
            form = self.linked_form(step + 1),
        ))
    }

    fn tree_panel(&self, done: usize) -> Panel<'_> {
        let tree = draw_forest(&self.voice, &self.tree.forest, &[Tree::ROOT], |node, _| {
            let step = self.expanded_at[node.index()];
            let mut label = self.linked_node(node);
            if step.is_some_and(|step| step + 1 == done) {
                label.tone = Tone::New;
            }
            NodeLook {
                label: label.into(),
                shows_children: step.is_some_and(|step| step < done),
            }
        });
        Panel::new(phrase!("Tree"), tree)
    }

    /// Says which nonterminal a step rewrites.
    fn next_nonterminal(&self, step: usize) -> Line {
        let form = self.linked_form(step);
        let nonterminal = self.linked_node(self.expanded[step]);
        match self.order {
            DerivationOrder::Leftmost => say!(
                "{nonterminal} is the leftmost nonterminal of {form}.",
                form,
                nonterminal
            ),
            DerivationOrder::Rightmost => say!(
                "{nonterminal} is the rightmost nonterminal of {form}.",
                form,
                nonterminal
            ),
        }
    }

    fn forms_panel(&self, done: usize) -> Panel<'_> {
        let title = match self.order {
            DerivationOrder::Leftmost => phrase!("Leftmost derivation"),
            DerivationOrder::Rightmost => phrase!("Rightmost derivation"),
        };
        let shown = done.min(self.len()) + 1;
        let list = List::new(shown, move |index| self.form(index, done));

        let panel = Panel::new(title, list).locating(|fact| {
            let &FormFact { order, index } = fact.fact()?;
            (order == self.order).then_some(index)
        });
        if done > self.len() {
            return panel;
        }
        panel.focus(Some(done))
    }

    fn form(&self, index: usize, done: usize) -> Block<'_> {
        let form = self.linked_form(index);
        if index == 0 {
            return form_block(form, Tone::Plain, None);
        }
        let tone = if index == done {
            Tone::New
        } else {
            Tone::Plain
        };
        let production = self.voice.production(self.productions[index - 1]);
        form_block(form, tone, Some(production.into()))
    }
}

impl Chapter for DerivationChapter {
    fn name(&self) -> Phrase {
        match self.order {
            DerivationOrder::Leftmost => phrase!("Leftmost"),
            DerivationOrder::Rightmost => phrase!("Rightmost"),
        }
    }

    fn len(&self) -> usize {
        self.productions.len()
    }

    fn step(&self, index: usize) -> Step {
        let production = self.productions[index];
        let opening = self.next_nonterminal(index);

        let question = opening.then(say!("Which production does this tree use there?"));
        let expected = Expected::productions(&self.voice.grammar, &[production]);
        Step::told(self.explanation(index)).asking(question, expected)
    }

    fn why(&self, fact: &Link) -> Option<Vec<Line>> {
        if let Some(&FormFact { order, index }) = fact.fact()
            && order == self.order
        {
            return Some(vec![match index.checked_sub(1) {
                Some(step) => self.explanation(step),
                None => say!("Every derivation begins with the start symbol."),
            }]);
        }
        let &GrowingNodeFact { order, node } = fact.fact()?;
        if order != self.order {
            return None;
        }
        Some(vec![match self.expanded_at[node.index()] {
            Some(step) => self.explanation(step),
            None => say!(
                "{symbol} is a terminal, so it stays a leaf.",
                symbol = self.voice.symbol(self.tree.node(node).symbol)
            ),
        }])
    }

    fn panels(&self, done: usize) -> Vec<Panel<'_>> {
        vec![self.forms_panel(done), self.tree_panel(done)]
    }
}
