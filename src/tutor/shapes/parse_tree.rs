//! Parse trees as an answer. Each may be drawn, or given by its leftmost or its rightmost derivation.

use super::derivation::{self, Goal, rewriting_at};
use crate::lesson::voice::Voice;
use crate::notation::answers::derivation::{Derivation, Derivations, TypedNode, TypedStep};
use crate::theory::grammar::tree::{DerivationOrder, Tree};
use crate::theory::grammar::{Grammar, ProductionId, Symbol, TerminalId};
use crate::tutor::mark::{Aspect, Spot, quoted};
use crate::tutor::{Flaw, Mark};
use crate::wording::{Line, say, say_counted};

/// The children of each inner node, in pre-order. It is the same for a tree however that is written.
pub(crate) type Branches = Vec<Vec<Symbol>>;

pub(crate) fn branches(grammar: &Grammar, leftmost: &[ProductionId]) -> Branches {
    leftmost
        .iter()
        .map(|&id| grammar.body(id).to_vec())
        .collect()
}

/// The leaves of a tree, or the last form of a derivation. None if a nonterminal is among them.
pub(crate) fn word_of(derivation: &Derivation) -> Option<Vec<TerminalId>> {
    let form = match derivation {
        Derivation::Steps(steps) => steps.last()?.form.clone(),
        Derivation::Tree(nodes) => frontier(nodes),
    };
    form.into_iter().map(Symbol::terminal).collect()
}

fn frontier(nodes: &[TypedNode]) -> Vec<Symbol> {
    let leaves = nodes.iter().filter(|node| node.children.is_none());
    leaves.map(|leaf| leaf.symbol).collect()
}

pub(crate) fn compare(voice: &Voice, nodes: &[TypedNode], goal: Goal<'_>) -> Mark {
    let grammar = &voice.grammar;
    let mut mark = Mark::default();
    let flaw = |fault, fix| Flaw::of_whole(Aspect::Productions, fault, fix).told_at_once();
    if nodes
        .first()
        .is_some_and(|root| root.symbol != grammar.start().into())
    {
        let start = voice.symbol(grammar.start());
        let fault = say!("The root of a parse tree is the start symbol.");
        mark.flaws
            .push(flaw(fault, say!("Put {start} at the root.", start)));
    }

    let mut sound = 0;
    for node in nodes {
        match fault_of_node(voice, node) {
            Some((fault, fix)) => mark.check(node.at, Some(flaw(fault, fix))),
            None if node.children.is_some() => {
                sound += 1;
                mark.check(node.at, None);
            }
            None => {}
        }
    }

    let leaves = frontier(nodes);
    if let Some(word) = goal.word
        && mark.is_right()
        && !goal.is_in_reach(&leaves)
    {
        let word = quoted(&grammar.spell(word.iter().copied()));
        let fault = say!(
            "The leaves spell {leaves}, and should spell {word}.",
            leaves = quoted(&grammar.spell(leaves)),
            word
        );
        let fix = say!("Choose productions that give the leaves {word}.", word);
        return Mark::flawed(flaw(fault, fix), 0.0);
    }
    goal.weigh(&mut mark, sound, &leaves);
    mark
}

/// What is wrong with a node's children, and how to mend it.
fn fault_of_node(voice: &Voice, node: &TypedNode) -> Option<(Line, Line)> {
    let grammar = &voice.grammar;
    let name = voice.symbol(node.symbol);
    let Some(head) = node.symbol.nonterminal() else {
        node.children.as_ref()?;
        let fault = say!("{name} is a terminal, so it has no children.", name);
        return Some((fault, say!("Make it a leaf.")));
    };
    let alternatives = grammar.alternatives(head);
    let fault = match &node.children {
        Some(children)
            if alternatives
                .iter()
                .any(|&id| grammar.body(id) == &children[..]) =>
        {
            return None;
        }
        Some(children) => say!(
            "One node {name} has the children {children}, and no production gives it those.",
            name,
            children = voice.string(children)
        ),
        None => say!(
            "One node {name} has no children, but a leaf is a terminal or ε.",
            name
        ),
    };
    let productions = Line::either(alternatives.iter().map(|&id| voice.production(id)));
    Some((fault, say!("At that node, use {productions}.", productions)))
}

/// Several trees, marked one by one.
#[derive(Default)]
pub(crate) struct Several {
    /// It has the flaws and the ticks of all, and no credit yet.
    pub mark: Mark,
    /// The right ones. No tree is here twice.
    pub right: Vec<Branches>,
    /// The score of each of the others, the best first.
    pub flawed: Vec<f64>,
    pub has_one_twice: bool,
}

pub(crate) fn compare_several(
    voice: &Voice,
    derivations: &[Derivation],
    goal: Goal<'_>,
) -> Several {
    // A derivation can be leftmost and rightmost at once, and for different trees. So one order is tried on all first.
    let suits_all = |order| {
        derivations.iter().all(|derivation| match derivation {
            Derivation::Steps(steps) => {
                derivation::compare(voice, steps, Some(order), goal).is_right()
            }
            Derivation::Tree(_) => true,
        })
    };
    let mut orders = [DerivationOrder::Leftmost, DerivationOrder::Rightmost];
    if !suits_all(orders[0]) && suits_all(orders[1]) {
        orders.reverse();
    }

    let mut several = Several::default();
    for (index, derivation) in derivations.iter().enumerate() {
        let (mark, tree) = match derivation {
            Derivation::Steps(steps) => compare_in_either_order(voice, steps, orders, goal),
            Derivation::Tree(nodes) => {
                let tree = nodes
                    .iter()
                    .filter_map(|node| node.children.clone())
                    .collect();
                (compare(voice, nodes, goal), tree)
            }
        };
        if !mark.is_right() {
            several.flawed.push(mark.score());
        } else if several.right.contains(&tree) {
            several.has_one_twice = true;
        } else {
            several.right.push(tree);
        }

        let number = index + 1;
        for mut flaw in mark.flaws {
            flaw.place = match (derivation, flaw.place) {
                (Derivation::Tree(_), _) => Spot::Tree(number),
                (Derivation::Steps(_), Spot::Step(step)) => Spot::Derivation {
                    number,
                    step: Some(step),
                },
                (Derivation::Steps(_), _) => Spot::Derivation { number, step: None },
            };
            several.mark.flaws.push(flaw);
        }
        several.mark.ticks.extend(mark.ticks);
    }
    several.flawed.sort_by(|one, other| other.total_cmp(one));
    several
}

/// The mark in the order that suits the derivation better, and its tree if it is right.
fn compare_in_either_order(
    voice: &Voice,
    steps: &[TypedStep],
    [usual, other]: [DerivationOrder; 2],
    goal: Goal<'_>,
) -> (Mark, Branches) {
    let mut order = steps.iter().find_map(|step| step.order).unwrap_or(usual);
    let mut mark = derivation::compare(voice, steps, Some(order), goal);
    let in_other_order = derivation::compare(voice, steps, Some(other), goal);
    if in_other_order.flaws.len() < mark.flaws.len() {
        order = other;
        mark = in_other_order;
    }
    let tree = tree_of(&voice.grammar, steps, order).unwrap_or_default();
    (mark, tree)
}

fn tree_of(grammar: &Grammar, steps: &[TypedStep], order: DerivationOrder) -> Option<Branches> {
    let mut tree = Tree::seed(grammar);
    // The node of each symbol of the form.
    let mut leaves = vec![Tree::ROOT];
    let start = [Symbol::from(grammar.start())];
    let mut form = &start[..];
    for step in steps {
        let position = order.position(form)?;
        let production = rewriting_at(grammar, form, &step.form, position)?;
        let children = tree.expand(grammar, leaves[position], production);
        leaves = [&leaves[..position], children, &leaves[position + 1..]].concat();
        form = &step.form;
    }
    Some(branches(
        grammar,
        &tree.derivation(DerivationOrder::Leftmost),
    ))
}

/// What the answer says of itself has to be so: the word that it names, and how many trees it gives.
pub(crate) fn false_remark(typed: &Derivations, word: &[String], trees: usize) -> Option<Flaw> {
    if let Some(named) = typed.words.iter().find(|named| named[..] != *word) {
        let word = quoted(word);
        let fault = say!(
            "You speak of {named}, but the word is {word}.",
            named = quoted(named),
            word
        );
        let fix = say!("Answer for {word}.", word);
        return Some(Flaw::of_whole(Aspect::Beginning, fault, fix).told_at_once());
    }
    let count = typed.count.filter(|&count| count != trees)?;
    let fault = say_counted!(
        trees,
        "You speak of {said} trees, but you give one.",
        "You speak of {said} trees, but you give {count}.",
        said = count
    );
    let fix = say!("Give each tree that you count, and count each once.");
    Some(Flaw::of_whole(Aspect::Splits, fault, fix).told_at_once())
}
