//! One derivation as the student picks it, right or wrong, and the tree that it grows.

use super::replaced;
use crate::notation::answers::derivation::{TypedNode, TypedStep};
use crate::theory::grammar::tree::DerivationOrder;
use crate::theory::grammar::{Grammar, Symbol};
use std::ops::Range;

#[derive(Clone)]
pub(crate) struct PickedDerivation {
    /// From the start symbol on, so there is one more than there are steps.
    forms: Vec<Vec<Symbol>>,
    /// For each step, where the nonterminal that it rewrites stands.
    positions: Vec<usize>,
}

/// A parent comes before its children, and the root is the first node.
pub(crate) struct GrownTree {
    pub nodes: Vec<GrownNode>,
    /// The node of each symbol of the last form.
    pub frontier: Vec<usize>,
}

pub(crate) struct GrownNode {
    pub symbol: Symbol,
    /// None on a leaf. A node that derives ε has an empty range.
    pub children: Option<Range<usize>>,
}

impl PickedDerivation {
    pub fn new(grammar: &Grammar) -> Self {
        Self {
            forms: vec![vec![grammar.start().into()]],
            positions: Vec::new(),
        }
    }

    pub fn forms(&self) -> &[Vec<Symbol>] {
        &self.forms
    }

    pub fn positions(&self) -> &[usize] {
        &self.positions
    }

    pub fn last_form(&self) -> &[Symbol] {
        &self.forms[self.positions.len()]
    }

    pub fn is_begun(&self) -> bool {
        !self.positions.is_empty()
    }

    /// Where the nonterminals of the last form stand.
    pub fn nonterminals(&self) -> Vec<usize> {
        let form = self.last_form();
        (0..form.len())
            .filter(|&position| form[position].nonterminal().is_some())
            .collect()
    }

    /// The nonterminal that is offered next: the one at the end where the student last chose, or else the first.
    pub fn resting_place(&self) -> Option<usize> {
        self.habit().position(self.last_form())
    }

    fn habit(&self) -> DerivationOrder {
        for (form, &position) in self.forms.iter().zip(&self.positions).rev() {
            let is_first = DerivationOrder::Leftmost.position(form) == Some(position);
            let is_last = DerivationOrder::Rightmost.position(form) == Some(position);
            // A nonterminal that is at both ends, or at neither, shows no choice of an end.
            match (is_first, is_last) {
                (true, false) => return DerivationOrder::Leftmost,
                (false, true) => return DerivationOrder::Rightmost,
                (true, true) | (false, false) => {}
            }
        }
        DerivationOrder::Leftmost
    }

    /// Whether these steps are its first ones.
    pub(super) fn begins_with(&self, steps: &[TypedStep]) -> bool {
        let mut pairs = steps.iter().zip(&self.forms[1..]);
        steps.len() <= self.positions.len() && pairs.all(|(step, form)| step.form == *form)
    }

    pub(super) fn cut_to(&self, steps: usize) -> Self {
        Self {
            forms: self.forms[..=steps].to_vec(),
            positions: self.positions[..steps].to_vec(),
        }
    }

    /// Writes any body in place of the nonterminal at this position. Whether it is one of its own is for the marker.
    pub fn rewrite(&mut self, position: usize, body: &[Symbol]) {
        let form = replaced(self.last_form(), position..position + 1, body);
        self.forms.push(form);
        self.positions.push(position);
    }

    /// Takes the last step back, and gives the position that it had rewritten.
    pub fn take_back(&mut self) -> Option<usize> {
        let position = self.positions.pop()?;
        self.forms.pop();
        Some(position)
    }

    pub fn tree(&self) -> GrownTree {
        let leaf = |&symbol: &Symbol| GrownNode {
            symbol,
            children: None,
        };
        let mut nodes: Vec<GrownNode> = self.forms[0].iter().map(leaf).collect();
        let mut frontier = vec![0];
        for (pair, &position) in self.forms.windows(2).zip(&self.positions) {
            let body_length = pair[1].len() + 1 - pair[0].len();
            let children = nodes.len()..nodes.len() + body_length;
            nodes.extend(pair[1][position..position + body_length].iter().map(leaf));
            nodes[frontier[position]].children = Some(children.clone());
            frontier.splice(position..=position, children);
        }
        GrownTree { nodes, frontier }
    }

    /// The steps that grow a tree, given in pre-order. None if its root is not the start symbol.
    pub(super) fn of_tree(grammar: &Grammar, nodes: &[TypedNode]) -> Option<Self> {
        let mut derivation = Self::new(grammar);
        // In pre-order, what stands to the left of a node is just the leaves so far.
        let mut position = 0;
        for node in nodes {
            if derivation.last_form().get(position) != Some(&node.symbol) {
                return None;
            }
            match &node.children {
                Some(children) => {
                    node.symbol.nonterminal()?;
                    derivation.rewrite(position, children);
                }
                None => position += 1,
            }
        }
        Some(derivation)
    }

    /// None unless every step rewrites the nonterminal of this order by a production of its own.
    pub(super) fn in_order(
        grammar: &Grammar,
        steps: &[TypedStep],
        order: DerivationOrder,
    ) -> Option<Self> {
        let mut derivation = Self::new(grammar);
        for step in steps {
            let position = order.position(derivation.last_form())?;
            let body = derivation.body_at(position, &step.form)?;
            if !is_a_body_of(grammar, derivation.last_form()[position], body) {
                return None;
            }
            derivation.rewrite(position, body);
        }
        Some(derivation)
    }

    /// None unless every step replaces just one nonterminal. Where several could be the one, a right step is preferred.
    pub(super) fn in_any_order(grammar: &Grammar, steps: &[TypedStep]) -> Option<Self> {
        let mut derivation = Self::new(grammar);
        for step in steps {
            let mut readings = Vec::new();
            for position in derivation.nonterminals() {
                if let Some(body) = derivation.body_at(position, &step.form) {
                    readings.push((position, body));
                }
            }
            let form = derivation.last_form();
            let right = readings
                .iter()
                .find(|&&(position, body)| is_a_body_of(grammar, form[position], body));
            let &(position, body) = right.or(readings.first())?;
            derivation.rewrite(position, body);
        }
        Some(derivation)
    }

    /// What the next form has in place of the symbol at this position, if it keeps all the others.
    fn body_at<'a>(&self, position: usize, next: &'a [Symbol]) -> Option<&'a [Symbol]> {
        let form = self.last_form();
        next.strip_prefix(&form[..position])?
            .strip_suffix(&form[position + 1..])
    }
}

fn is_a_body_of(grammar: &Grammar, head: Symbol, body: &[Symbol]) -> bool {
    head.nonterminal().is_some_and(|head| {
        let alternatives = grammar.alternatives(head);
        alternatives.iter().any(|&id| grammar.body(id) == body)
    })
}
