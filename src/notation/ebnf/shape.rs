//! How the brackets of one body pair up, and where they and the postfix signs can only be terminals.

use super::rules::Rule;
use super::token::{Bracket, Kind, Token};
use rustc_hash::FxHashSet;
use std::ops::Range;

/// Two brackets, by their places in the body.
#[derive(Clone, Copy)]
pub(super) struct Pair {
    pub bracket: Bracket,
    pub open: usize,
    pub close: usize,
    /// These three look at what stands directly inside.
    pub has_bar: bool,
    pub has_empty_alternative: bool,
    pub has_literal: bool,
    pub is_whole_alternative: bool,
    /// It stands in an alternative such as `[ E ]` of E itself, which as EBNF would say nothing.
    pub is_about_head: bool,
}

pub(super) struct Shape {
    pub pairs: Vec<Pair>,
    pub unpaired: Vec<usize>,
    pub alternative_count: usize,
    /// The places of signs such as the star of `R → R*`, which are part of the language.
    pub terminal_postfixes: Vec<usize>,
}

impl Shape {
    pub fn of(rule: &Rule<'_>) -> Self {
        let body = &rule.body;
        let partners = partners(body);
        let mut shape = Self {
            pairs: Vec::new(),
            unpaired: Vec::new(),
            alternative_count: 0,
            terminal_postfixes: Vec::new(),
        };
        let outermost = alternatives(body, &partners, 0..body.len());
        let mut lone_names = FxHashSet::default();
        for alternative in &outermost {
            if let [only] = &body[alternative.clone()] {
                lone_names.insert(only.piece.text);
            }
        }

        for alternative in outermost {
            shape.alternative_count += 1;
            let tokens = &body[alternative.clone()];
            let is_about_head = is_about(&rule.head, tokens);
            for index in alternative.clone() {
                if is_glued_postfix(body, index) {
                    // Nobody writes `E → E+ T` or `T → F* | F` in EBNF.
                    let operand = body[index - 1].piece.text;
                    let is_second = index == alternative.start + 1;
                    let is_left_recursive = is_second && operand == rule.head.piece.text;
                    let is_redundant = tokens.len() == 2 && lone_names.contains(operand);
                    if is_about_head || is_left_recursive || is_redundant {
                        shape.terminal_postfixes.push(index);
                    }
                }
                match (&body[index].kind, partners[index]) {
                    (&Kind::Open(bracket), Some(close)) => {
                        let inside = alternatives(body, &partners, index + 1..close);
                        shape.pairs.push(Pair {
                            bracket,
                            open: index,
                            close,
                            has_bar: inside.len() > 1,
                            has_empty_alternative: inside.iter().any(Range::is_empty),
                            has_literal: directly_inside(&partners, index + 1..close)
                                .any(|place| body[place].is_literal()),
                            is_whole_alternative: alternative == (index..close + 1),
                            is_about_head,
                        });
                    }
                    (Kind::Open(_) | Kind::Close(_), None) => shape.unpaired.push(index),
                    _ => {}
                }
            }
        }
        shape
    }
}

/// Whether `*`, `+` or `?` stands here, right after an operand.
pub(super) fn is_glued_postfix(body: &[Token<'_>], index: usize) -> bool {
    let (Some(before), Some(sign)) = (body[..index.min(body.len())].last(), body.get(index)) else {
        return false;
    };
    sign.as_postfix().is_some() && before.ends_operand() && before.touches(sign)
}

/// Whether an alternative has no symbol but its own head.
fn is_about(head: &Token<'_>, tokens: &[Token<'_>]) -> bool {
    let is_head = |token: &Token<'_>| token.piece.text == head.piece.text;
    let is_operator = |index: usize| {
        matches!(
            tokens[index].kind,
            Kind::Open(_) | Kind::Close(_) | Kind::Bar
        ) || is_glued_postfix(tokens, index)
    };
    tokens.iter().any(is_head)
        && (0..tokens.len()).all(|index| is_head(&tokens[index]) || is_operator(index))
}

/// For each bracket, the place of the other one of its pair.
fn partners(body: &[Token<'_>]) -> Vec<Option<usize>> {
    let mut partners = vec![None; body.len()];
    let mut open = Vec::new();
    for (index, token) in body.iter().enumerate() {
        match token.kind {
            Kind::Open(_) => open.push(index),
            Kind::Close(bracket) => {
                if let Some(start) = open.pop_if(|start| body[*start].kind == Kind::Open(bracket)) {
                    partners[start] = Some(index);
                    partners[index] = Some(start);
                }
            }
            _ => {}
        }
    }
    partners
}

/// The places in a stretch that are within no further pair.
fn directly_inside(
    partners: &[Option<usize>],
    stretch: Range<usize>,
) -> impl Iterator<Item = usize> {
    let after = |&place: &usize| Some(partners.get(place)?.unwrap_or(place).max(place) + 1);
    std::iter::successors(Some(stretch.start), after).take_while(move |&place| place < stretch.end)
}

fn alternatives(
    body: &[Token<'_>],
    partners: &[Option<usize>],
    stretch: Range<usize>,
) -> Vec<Range<usize>> {
    let mut alternatives = Vec::new();
    let mut start = stretch.start;
    for place in directly_inside(partners, stretch.clone()) {
        if body[place].kind == Kind::Bar {
            alternatives.push(start..place);
            start = place + 1;
        }
    }
    alternatives.push(start..stretch.end);
    alternatives
}
