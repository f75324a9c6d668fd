//! One line of a derivation.

use super::TypedStep;
use crate::notation::answers::paper::spelt_as;
use crate::notation::answers::productions::Vocabulary;
use crate::notation::signs::ARROWS;
use crate::notation::{Fault, Piece};
use crate::theory::grammar::tree::DerivationOrder;
use crate::theory::grammar::{Grammar, ProductionId, Symbol};

/// What may stand under an arrow. The longer of two that begin alike comes first.
const ORDER_MARKS: [(DerivationOrder, &[&str]); 2] = [
    (
        DerivationOrder::Leftmost,
        &["lmd", "lm", "ₗₘ", "sx", "l", "ₗ"],
    ),
    (
        DerivationOrder::Rightmost,
        &["rmd", "rm", "ᵣₘ", "dx", "r", "ᵣ"],
    ),
];

/// The words before the production that a step uses.
const CITING: &[&str] = &[
    "by",
    "using",
    "with",
    "rule",
    "production",
    "con",
    "per",
    "usando",
    "regola",
    "produzione",
];

pub(super) struct LineOfSteps {
    pub steps: Vec<TypedStep>,
    pub opens_with_an_arrow: bool,
    pub ends_in_an_arrow: bool,
}

/// An arrow that the grammar's symbols can spell is none.
fn arrows(vocabulary: &Vocabulary) -> Vec<&'static str> {
    let mut arrows = ARROWS.to_vec();
    arrows.retain(|arrow| vocabulary.symbols.split(Piece::whole(arrow)).is_err());
    arrows
}

pub(super) fn has_an_arrow(line: Piece<'_>, vocabulary: &Vocabulary) -> bool {
    line.split_once(&arrows(vocabulary)).is_some()
}

pub(super) fn read(line: Piece<'_>, vocabulary: &Vocabulary) -> Result<LineOfSteps, Fault> {
    let mut line = line;
    for stop in [".", ","] {
        if vocabulary.symbol(stop).is_none() {
            line = line.strip_suffix(stop).unwrap_or(line).trim();
        }
    }
    let (line, cited) = without_citation(line, vocabulary);

    let arrows = arrows(vocabulary);
    let mut pieces = Vec::new();
    let mut rest = line;
    while let Some((form, after)) = rest.split_once(&arrows) {
        pieces.push(form);
        rest = after;
    }
    pieces.push(rest);

    let mut steps = Vec::new();
    for &piece in pieces.iter().filter(|piece| !piece.is_empty()) {
        steps.push(step(piece, piece.at > line.at, vocabulary)?);
    }
    if let Some(last) = steps.last_mut() {
        last.production = cited.or(last.production);
    }
    Ok(LineOfSteps {
        steps,
        opens_with_an_arrow: pieces[0].is_empty(),
        ends_in_an_arrow: rest.is_empty(),
    })
}

/// A line may end with the production that it uses: "by S → a S b", "(S → a S b)", "[2]".
fn without_citation<'a>(
    line: Piece<'a>,
    vocabulary: &Vocabulary,
) -> (Piece<'a>, Option<ProductionId>) {
    const MOST_WORDS: usize = 40;
    let words: Vec<Piece<'a>> = line.words().skip(1).collect();
    for word in &words[words.len().saturating_sub(MOST_WORDS)..] {
        let tail = line.after(word.at - line.at);
        let mut named = tail
            .inside("(", ")")
            .or(tail.inside("[", "]"))
            .unwrap_or(tail);
        while let Some(((), rest)) = spelt_as(named, &[((), CITING)]) {
            named = rest.trim();
        }
        if named != tail
            && vocabulary.string(tail).is_err()
            && let Ok(production) = vocabulary.production(named, None)
        {
            return (line.before(word.at - line.at).trim(), Some(production));
        }
    }
    (line, None)
}

/// A form. What its arrow is marked with may stand before it: "lm", "_{rm}", or the number of a production.
fn step(
    piece: Piece<'_>,
    follows_an_arrow: bool,
    vocabulary: &Vocabulary,
) -> Result<TypedStep, Fault> {
    let mut step = TypedStep {
        form: Vec::new(),
        at: piece.at,
        order: None,
        production: None,
    };
    let mut form = piece;
    if follows_an_arrow && vocabulary.string(piece).is_err() {
        let opened = piece.strip_any(&["_", "^"]).unwrap_or(piece);
        let (mark, rest) = match opened.strip_any(&["{", "(", "["]) {
            Some(inside) => inside
                .split_once(&["}", ")", "]"])
                .unwrap_or((piece, piece)),
            None => opened.take_while(|sign| !sign.is_whitespace()),
        };
        for (order, spellings) in ORDER_MARKS {
            match mark.strip_any(spellings) {
                Some(after) if after.is_empty() => form = rest,
                // A mark of two letters may touch its form.
                Some(after) if after.at > mark.at + 1 => form = piece.after(after.at - piece.at),
                Some(_) | None => continue,
            }
            step.order = Some(order);
        }
        if mark.text.parse::<usize>().is_ok()
            && let Ok(production) = vocabulary.production(mark, None)
        {
            step.production = Some(production);
            form = rest;
        }
    }
    step.form = vocabulary.string(if form.is_empty() { piece } else { form })?;
    Ok(step)
}

/// A line that has only the numbers of productions. Where any order will do, the one that they fit is taken.
pub(super) fn by_numbers(
    line: Piece<'_>,
    order: Option<DerivationOrder>,
    vocabulary: &Vocabulary,
) -> Option<Vec<TypedStep>> {
    const MOST_NUMBERS: usize = 500;
    let list = match line.inside("(", ")").or(line.inside("[", "]")) {
        Some(inside) if !inside.text.contains(')') => inside,
        Some(_) | None => line,
    };
    let mut productions = Vec::new();
    for number in list.split(|sign| ", ".contains(sign)) {
        if !number.is_empty() {
            productions.push((vocabulary.production(number, None).ok()?, number));
        }
    }
    let has_a_rule = productions
        .iter()
        .any(|(_, number)| has_an_arrow(*number, vocabulary));
    if productions.is_empty() || has_a_rule || productions.len() > MOST_NUMBERS {
        return None;
    }

    let grammar = &vocabulary.grammar;
    let (steps, fits) = applied(
        grammar,
        &productions,
        order.unwrap_or(DerivationOrder::Leftmost),
    );
    if order.is_none()
        && !fits
        && let (rightmost, true) = applied(grammar, &productions, DerivationOrder::Rightmost)
    {
        return Some(rightmost);
    }
    Some(steps)
}

/// The steps, and whether every production fits. One that does not is applied all the same, for marking to find.
fn applied(
    grammar: &Grammar,
    productions: &[(ProductionId, Piece<'_>)],
    order: DerivationOrder,
) -> (Vec<TypedStep>, bool) {
    let mut steps = Vec::new();
    let mut fits = true;
    let mut form = vec![Symbol::from(grammar.start())];
    for &(production, number) in productions {
        let position = order.position(&form);
        fits &= position.is_some_and(|position| form[position] == grammar.head(production).into());
        if let Some(position) = position {
            form = [
                &form[..position],
                grammar.body(production),
                &form[position + 1..],
            ]
            .concat();
        }
        steps.push(TypedStep {
            form: form.clone(),
            at: number.at,
            order: Some(order),
            production: Some(production),
        });
    }
    (steps, fits)
}
