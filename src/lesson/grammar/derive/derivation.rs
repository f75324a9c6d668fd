//! The leftmost or rightmost derivation of a tree, beside the tree as it grows.

use crate::figure::{Block, List, Panel};
use crate::lesson::grammar::trees::{draw_growing_tree, form_block};
use crate::lesson::voice::Voice;
use crate::lesson::{Chapter, Expected, Step};
use crate::theory::grammar::tree::{DerivationOrder, Tree};
use crate::theory::grammar::{ProductionId, Symbol};
use crate::wording::{Line, Phrase, Tone, phrase, say};

/// Step i applies production i to form i, and so makes form i + 1.
pub(super) struct DerivationChapter {
    voice: Voice,
    tree: Tree,
    order: DerivationOrder,
    productions: Vec<ProductionId>,
    forms: Vec<Vec<Symbol>>,
    /// For each node, the step that expands it. A terminal has none.
    expanded_at: Vec<Option<usize>>,
}

impl DerivationChapter {
    pub fn new(voice: &Voice, tree: &Tree, order: DerivationOrder) -> Self {
        let mut productions = Vec::new();
        let mut expanded_at = vec![None; tree.len()];
        for node in tree.walk(order) {
            if let Some(production) = tree.node(node).production {
                expanded_at[node.index()] = Some(productions.len());
                productions.push(production);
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
        }
    }

    /// Says which nonterminal a step rewrites.
    fn next_nonterminal(&self, step: usize) -> Line {
        let form = self.voice.string(&self.forms[step]);
        let head = self.voice.grammar.head(self.productions[step]);
        let nonterminal = self.voice.symbol(head);
        match self.order {
            DerivationOrder::Leftmost => say!(
                "The leftmost nonterminal of {form} is {nonterminal}.",
                form,
                nonterminal
            ),
            DerivationOrder::Rightmost => say!(
                "The rightmost nonterminal of {form} is {nonterminal}.",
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

        let panel = Panel::new(title, list);
        if done > self.len() {
            return panel;
        }
        panel.focus(Some(done))
    }

    fn form(&self, index: usize, done: usize) -> Block<'_> {
        let form = self.voice.string(&self.forms[index]);
        if index == 0 {
            return form_block(form.text, Tone::Plain, None);
        }
        let tone = if index == done {
            Tone::New
        } else {
            Tone::Plain
        };
        let production = self.voice.production(self.productions[index - 1]);
        form_block(form.text, tone, Some(production.into()))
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

        let explanation = opening.clone().then(say!(
            "Rewriting it by {production} gives {form}.",
            production = self.voice.production(production),
            form = self.voice.string(&self.forms[index + 1]),
        ));
        let question = opening.then(say!("Which production does this tree use there?"));
        let expected = Expected::productions(&self.voice.grammar, &[production]);
        Step::told(explanation).asking(question, expected)
    }

    fn panels(&self, done: usize) -> Vec<Panel<'_>> {
        let tree = draw_growing_tree(&self.voice, &self.tree, &self.expanded_at, done);
        vec![self.forms_panel(done), Panel::new(phrase!("Tree"), tree)]
    }
}
