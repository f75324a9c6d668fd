//! A derivation or several trees, as text and back.

use super::{GivenGrammar, GrownTree, PickedDerivation, Written, has_comments};
use crate::lesson::voice::Voice;
use crate::notation::Piece;
use crate::notation::answers::derivation::{self as typed, Derivation, NO_DERIVATION, TypedStep};
use crate::theory::grammar::Grammar;
use crate::theory::grammar::tree::DerivationOrder;
use crate::tutor::blanks::Blank;

const BRACKETS: [[char; 2]; 3] = [['(', ')'], ['[', ']'], ['{', '}']];
const ORDERS: [DerivationOrder; 2] = [DerivationOrder::Leftmost, DerivationOrder::Rightmost];

/// What the question asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Wanted {
    /// One derivation of a given word, which may have none.
    Derivation,
    /// All the trees of a given word, which may have none.
    TreesOfTheWord,
    /// Trees of a word that the student chooses.
    TreesOfAnyWord,
}

impl Wanted {
    pub fn is_trees(self) -> bool {
        self != Self::Derivation
    }

    pub fn has_a_word(self) -> bool {
        self != Self::TreesOfAnyWord
    }
}

#[derive(Clone)]
pub(crate) struct DerivationBlank {
    pub given: GivenGrammar,
    pub wanted: Wanted,
    /// A tree is written in these brackets, because forms do not always show which nonterminal a step rewrote.
    brackets: [char; 2],
}

impl DerivationBlank {
    /// Trees stay text if the grammar's symbols use every kind of bracket.
    pub fn blank(voice: Voice, wanted: Wanted) -> Blank {
        let grammar = &voice.grammar;
        let names = grammar.spell(grammar.columns());
        let unused = BRACKETS
            .into_iter()
            .find(|&pair| !names.iter().any(|name| name.contains(pair)));
        if wanted.is_trees() && unused.is_none() {
            return Blank::Text;
        }
        Blank::Derivations(Box::new(Self {
            given: GivenGrammar::new(voice),
            wanted,
            brackets: unused.unwrap_or(BRACKETS[0]),
        }))
    }

    pub fn grammar(&self) -> &Grammar {
        &self.given.voice.grammar
    }
}

/// What the student has put down.
pub(crate) struct DerivationSheet {
    /// There is always one. Those that are not begun are no part of the answer.
    pub derivations: Vec<PickedDerivation>,
    /// The answer is that the word is not in the language, whatever was tried before.
    pub denies: bool,
}

impl DerivationSheet {
    pub fn new(blank: &DerivationBlank) -> Self {
        Self {
            derivations: vec![PickedDerivation::new(blank.grammar())],
            denies: false,
        }
    }

    /// Its parts are the forms of the one derivation, or else the trees that are begun.
    pub fn written(&self, blank: &DerivationBlank) -> Written {
        let mut written = Written::default();
        if self.denies {
            written.add("", NO_DERIVATION);
            return written;
        }
        for derivation in &self.derivations {
            if !derivation.is_begun() {
                continue;
            }
            if blank.wanted.is_trees() {
                written.add("\n", &in_brackets(blank, &derivation.tree()));
                continue;
            }
            for form in derivation.forms() {
                written.add(" ⇒ ", &blank.given.spelt(form));
            }
        }
        written
    }

    /// The sheet that a text makes in place of this one. None if the text says anything that picking cannot.
    pub fn read(&self, blank: &DerivationBlank, text: &str) -> Option<Self> {
        let mut sheet = Self::new(blank);
        if text.trim().is_empty() {
            return Some(sheet);
        }
        let typed = typed::read(Piece::whole(text), None, None, &blank.given.vocabulary).ok()?;
        if has_comments(text) || !typed.words.is_empty() || typed.count.is_some() {
            return None;
        }
        if typed.denies {
            sheet.denies = true;
            return blank.wanted.has_a_word().then_some(sheet);
        }
        if typed.given.is_empty() || typed.given.iter().any(is_annotated) {
            return None;
        }

        let grammar = blank.grammar();
        sheet.derivations = match &typed.given[..] {
            given if blank.wanted.is_trees() => read_trees(grammar, given)?,
            // The forms of S S ⇒ S S S fit two trees, and undoing a later step must not swap one for the other.
            [Derivation::Steps(steps)] if self.derivations[0].begins_with(steps) => {
                vec![self.derivations[0].cut_to(steps.len())]
            }
            [Derivation::Steps(steps)] => {
                let ordered = in_either_order(grammar, steps);
                vec![ordered.or_else(|| PickedDerivation::in_any_order(grammar, steps))?]
            }
            _ => return None,
        };
        let are_begun = sheet.derivations.iter().all(PickedDerivation::is_begun);
        are_begun.then_some(sheet)
    }
}

/// Whether a step claims an order or cites a production.
fn is_annotated(derivation: &Derivation) -> bool {
    let Derivation::Steps(steps) = derivation else {
        return false;
    };
    steps
        .iter()
        .any(|step| step.order.is_some() || step.production.is_some())
}

fn in_either_order(grammar: &Grammar, steps: &[TypedStep]) -> Option<PickedDerivation> {
    ORDERS
        .into_iter()
        .find_map(|order| PickedDerivation::in_order(grammar, steps, order))
}

/// Forms can be leftmost for one tree and rightmost for another. As in marking, one order has to suit them all.
fn read_trees(grammar: &Grammar, given: &[Derivation]) -> Option<Vec<PickedDerivation>> {
    ORDERS.into_iter().find_map(|order| {
        let trees = given.iter().map(|derivation| match derivation {
            Derivation::Steps(steps) => PickedDerivation::in_order(grammar, steps, order),
            Derivation::Tree(nodes) => PickedDerivation::of_tree(grammar, nodes),
        });
        trees.collect()
    })
}

/// What is still to be written of a tree.
enum Waiting {
    Node(usize),
    Sign(char),
}

fn in_brackets(blank: &DerivationBlank, tree: &GrownTree) -> String {
    let [opener, closer] = blank.brackets;
    let mut text = String::new();
    let mut waiting = vec![Waiting::Node(0)];
    while let Some(next) = waiting.pop() {
        let node = match next {
            Waiting::Node(index) => &tree.nodes[index],
            Waiting::Sign(sign) => {
                text.push(sign);
                continue;
            }
        };
        text.push_str(&blank.given.spelt(&[node.symbol]));
        let Some(children) = &node.children else {
            continue;
        };
        text.push(opener);
        if children.is_empty() {
            text.push_str(&blank.given.spelt(&[]));
        }
        waiting.push(Waiting::Sign(closer));
        for child in children.clone().rev() {
            waiting.push(Waiting::Node(child));
            if child > children.start {
                waiting.push(Waiting::Sign(' '));
            }
        }
    }
    text
}
