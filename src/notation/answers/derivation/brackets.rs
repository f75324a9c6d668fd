//! A tree in brackets: `E(E(n) - E(n))`, `[E [E n] - [E n]]` or `(E (E n) - (E n))`.
//!
//! The brackets may be terminals too. One opens a node only next to a nonterminal, and the grammar tells whether one
//! closes a node.

use super::TypedNode;
use crate::notation::answers::productions::Vocabulary;
use crate::notation::signs::{is_epsilon, is_epsilon_sign, is_name_char};
use crate::notation::{Fault, Piece};
use crate::theory::grammar::Symbol;
use crate::wording::say;

const BRACKETS: [(&str, &str); 3] = [("(", ")"), ("[", "]"), ("{", "}")];
/// Both readings are tried for this many closing brackets that the grammar leaves in doubt.
const MOST_DOUBTS: u32 = 8;

/// The nodes, and the offset at which the tree ends.
type Reading = (Vec<TypedNode>, usize);

#[derive(Clone, Copy, PartialEq, Eq)]
enum Label {
    BeforeBracket,
    InsideBracket,
}

/// The tree that opens a text. None if the text does not open as a tree does.
pub(super) fn read(text: Piece<'_>, vocabulary: &Vocabulary) -> Option<Result<Reading, Fault>> {
    for label in [Label::BeforeBracket, Label::InsideBracket] {
        for (opener, closer) in BRACKETS {
            let first_line = text.take_while(|sign| sign != '\n').0;
            let style = Style {
                vocabulary,
                label,
                opener,
                closer,
                commas_separate: vocabulary.symbol(",").is_none()
                    || first_line.text.contains("','"),
            };
            if style.opening(first_line).is_some() {
                return Some(style.best_reading(text));
            }
        }
    }
    None
}

struct Style<'v> {
    vocabulary: &'v Vocabulary,
    label: Label,
    opener: &'static str,
    closer: &'static str,
    commas_separate: bool,
}

/// How the doubts of one reading are settled: a bit for each, which is set if the bracket closes its node.
struct Doubts {
    choices: u32,
    met: u32,
}

impl Doubts {
    fn closes(&mut self) -> bool {
        self.met += 1;
        self.met <= MOST_DOUBTS && self.choices & (1 << (self.met - 1)) != 0
    }
}

impl Style<'_> {
    /// A reading that ends with its line is the best.
    fn best_reading(&self, text: Piece<'_>) -> Result<Reading, Fault> {
        let mut doubts = Doubts { choices: 0, met: 0 };
        let first = self.reading(text, &mut doubts);
        if doubts.met == 0 {
            return first;
        }
        for choices in 0..1 << MOST_DOUBTS {
            if let Ok((nodes, end)) = self.reading(text, &mut Doubts { choices, met: 0 }) {
                let rest_of_line = text.after(end - text.at).take_while(|sign| sign != '\n').0;
                if rest_of_line.trim().is_empty() && nodes.iter().all(|node| self.is_complete(node))
                {
                    return Ok((nodes, end));
                }
            }
        }
        first
    }

    fn reading(&self, text: Piece<'_>, doubts: &mut Doubts) -> Result<Reading, Fault> {
        let mut nodes: Vec<TypedNode> = Vec::new();
        // The nodes whose brackets are open, the innermost last.
        let mut open: Vec<usize> = Vec::new();
        let mut rest = text;
        loop {
            rest = rest.trim_start_by(|sign| {
                sign.is_whitespace() || (sign == ',' && self.commas_separate)
            });
            let parent = open.last().copied();
            if rest.is_empty() {
                let unclosed = parent.map_or(text, |node| text.after(nodes[node].at - text.at));
                return Err(unclosed
                    .first_char()
                    .fault(say!("the bracket of this node is never closed")));
            }
            if let Some(parent) = parent
                && let Some(after) = rest.strip_prefix(self.closer)
                && self.closes(&nodes[parent], doubts)
            {
                open.pop();
                if open.is_empty() {
                    return Ok((nodes, after.at));
                }
                rest = after;
                continue;
            }

            let at = rest.at;
            let mut children = None;
            let symbol;
            if let Some((head, after)) = self.opening(rest) {
                open.push(nodes.len());
                children = Some(Vec::new());
                (symbol, rest) = (Some(head), after);
            } else {
                (symbol, rest) = self.leaf(rest)?;
            }
            if let Some(symbol) = symbol {
                if let Some(parent) = parent {
                    nodes[parent].children.get_or_insert_default().push(symbol);
                }
                nodes.push(TypedNode {
                    symbol,
                    at,
                    children,
                });
            }
        }
    }

    fn symbol<'a>(&self, text: Piece<'a>) -> Option<(Symbol, Piece<'a>)> {
        let (name, rest) = self.vocabulary.symbols.openings(text).next()?;
        Some((self.vocabulary.grammar.symbol(name)?, rest))
    }

    /// The nonterminal whose node opens here, and what follows its opening.
    fn opening<'a>(&self, text: Piece<'a>) -> Option<(Symbol, Piece<'a>)> {
        let (symbol, rest) = match self.label {
            Label::BeforeBracket => {
                let (symbol, rest) = self.symbol(text)?;
                (symbol, rest.trim().strip_prefix(self.opener)?)
            }
            Label::InsideBracket => {
                // LaTeX's qtree has a dot before the label.
                let inside = text.strip_prefix(self.opener)?.trim();
                self.symbol(inside.strip_prefix(".").unwrap_or(inside))?
            }
        };
        symbol.nonterminal()?;
        Some((symbol, rest))
    }

    /// A leaf, which may have brackets of its own where they are no terminals. ε has no symbol.
    fn leaf<'a>(&self, text: Piece<'a>) -> Result<(Option<Symbol>, Piece<'a>), Fault> {
        if self.vocabulary.symbol(self.opener).is_none()
            && let Some(inside) = text.strip_prefix(self.opener)
        {
            let (symbol, rest) = self.bare_leaf(inside.trim())?;
            return match rest.trim().strip_prefix(self.closer) {
                Some(after) => Ok((symbol, after)),
                None => Err(text
                    .first_char()
                    .fault(say!("only a nonterminal has children"))),
            };
        }
        self.bare_leaf(text)
    }

    fn bare_leaf<'a>(&self, text: Piece<'a>) -> Result<(Option<Symbol>, Piece<'a>), Fault> {
        let (run, after_run) =
            text.take_while(|sign| is_name_char(sign) || is_epsilon_sign(sign) || sign == '\\');
        if is_epsilon(run.text)
            && self
                .vocabulary
                .string(run)
                .is_ok_and(|symbols| symbols.is_empty())
        {
            return Ok((None, after_run));
        }
        match self.symbol(text) {
            Some((symbol, rest)) => Ok((Some(symbol), rest)),
            None => Err(self.vocabulary.symbols.foreign(text)),
        }
    }

    fn bodies(&self, node: &TypedNode) -> Vec<&[Symbol]> {
        let grammar = &self.vocabulary.grammar;
        match node.symbol.nonterminal() {
            Some(head) => grammar
                .alternatives(head)
                .iter()
                .map(|&id| grammar.body(id))
                .collect(),
            None => Vec::new(),
        }
    }

    fn is_complete(&self, node: &TypedNode) -> bool {
        match &node.children {
            Some(children) => self.bodies(node).contains(&&children[..]),
            None => node.symbol.terminal().is_some(),
        }
    }

    /// Whether a closing bracket closes this node. If not, it is the node's next child.
    fn closes(&self, node: &TypedNode, doubts: &mut Doubts) -> bool {
        let Some(terminal) = self.vocabulary.symbol(self.closer) else {
            return true;
        };
        let children = node.children.as_deref().unwrap_or_default();
        let can_go_on = self
            .bodies(node)
            .iter()
            .any(|body| body.starts_with(children) && body.get(children.len()) == Some(&terminal));
        match (self.is_complete(node), can_go_on) {
            (true, true) => doubts.closes(),
            (true, false) => true,
            (false, true) => false,
            // The node is wrong either way, so the brackets among its children are taken to balance.
            (false, false) => {
                let count = |sign| {
                    children
                        .iter()
                        .filter(|&&child| Some(child) == sign)
                        .count()
                };
                count(self.vocabulary.symbol(self.opener)) <= count(Some(terminal))
            }
        }
    }
}
