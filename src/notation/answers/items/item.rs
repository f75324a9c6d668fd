//! One item: `A -> a . b, x/y`, with any dot, in brackets or not, or as the pair (production, position).

use super::TypedItem;
use crate::notation::answers::productions::Vocabulary;
use crate::notation::fault::cited;
use crate::notation::signs::{ARROWS, is_epsilon_sign, is_name_char};
use crate::notation::{Fault, Piece};
use crate::theory::grammar::{
    Augmenting, Grammar, NonterminalId, ProductionId, Symbol, TerminalSet,
};
use crate::theory::lr::item::Item;
use crate::wording::say;

const DOTS: &[&str] = &["•", ".", "·", "∙", "⋅", "●", "\\bullet", "\\cdot"];
const BRACKETS: [(&str, &str); 4] = [("[", "]"), ("(", ")"), ("⟨", "⟩"), ("<", ">")];

/// `known_head` is the head of an alternative that has none of its own.
pub(super) fn read<'a>(
    piece: Piece<'a>,
    known_head: Option<NonterminalId>,
    vocabulary: &Vocabulary,
) -> Result<TypedItem<'a>, Fault> {
    // Of the items that open the text, those that take the most of it are meant.
    let mut best: Option<(usize, TypedItem<'a>)> = None;
    let mut fault = None;
    for (item, rest) in openings(without_brackets(piece, vocabulary), known_head, vocabulary) {
        let Some(listed) = lookahead_list(rest) else {
            continue;
        };
        let lookaheads = match lookaheads(listed, vocabulary) {
            Ok(lookaheads) => lookaheads,
            Err(in_lookaheads) => {
                fault.get_or_insert(in_lookaheads);
                continue;
            }
        };
        match &mut best {
            Some((end, _)) if *end > rest.at => {}
            Some((end, typed)) if *end == rest.at => typed.readings.push(item),
            _ => {
                let readings = vec![item];
                best = Some((
                    rest.at,
                    TypedItem {
                        readings,
                        lookaheads,
                        piece,
                    },
                ));
            }
        }
    }
    match (best, fault) {
        (Some((_, typed)), _) => Ok(typed),
        (None, Some(fault)) => Err(fault),
        (None, None) => Err(piece.fault(say!(
            "{text} is not an item: write a production of the grammar with one dot in it",
            text = cited(piece.text)
        ))),
    }
}

fn without_brackets<'a>(piece: Piece<'a>, vocabulary: &Vocabulary) -> Piece<'a> {
    for (open, close) in BRACKETS {
        if let Some(inside) = piece.inside(open, close)
            && head(inside, vocabulary).is_some()
        {
            return inside.trim();
        }
    }
    piece.trim()
}

/// The head before the arrow, and the rest. The added start symbol may have any name that the grammar lacks.
pub(super) fn head<'a>(
    text: Piece<'a>,
    vocabulary: &Vocabulary,
) -> Option<(NonterminalId, Piece<'a>)> {
    let (name, body) = text.split_once(ARROWS)?;
    if let Some(symbol) = vocabulary.symbol(name.text) {
        return Some((symbol.nonterminal()?, body));
    }
    let grammar = &vocabulary.grammar;
    let start = grammar.head(ProductionId::AUGMENTED);
    let bare = name.text.replace(['<', '>'], "");
    let is_one_name = !bare.is_empty()
        && name.text.starts_with('<') == name.text.contains('>')
        && bare
            .chars()
            .all(|sign| is_name_char(sign) || "'$*^`\"\u{302}".contains(sign));
    let is_start = match grammar.augmenting() {
        Augmenting::Added => is_one_name || name.text == grammar.name(start),
        Augmenting::Given => bare == grammar.name(start),
    };
    is_start.then_some((start, body))
}

/// Every item that can open the text, with what it leaves.
fn openings<'a>(
    text: Piece<'a>,
    known_head: Option<NonterminalId>,
    vocabulary: &Vocabulary,
) -> Vec<(Item, Piece<'a>)> {
    let grammar = &vocabulary.grammar;
    let numbered = pair(text, grammar);
    let after_pair = numbered.map_or(text, |(_, rest)| rest);
    let Some((head, body)) = head(after_pair, vocabulary).or(known_head.map(|head| (head, text)))
    else {
        return numbered.into_iter().collect();
    };
    let mut openings = Vec::new();
    for &production in grammar.alternatives(head) {
        for dot in 0..=grammar.body(production).len() {
            let item = Item::new(production, dot);
            // An item that is written in both ways must be the same in both.
            if numbered.is_none_or(|(as_pair, _)| as_pair == item)
                && let Some(rest) = after_item(body, item, vocabulary)
            {
                openings.push((item, rest));
            }
        }
    }
    openings
}

fn pair<'a>(text: Piece<'a>, grammar: &Grammar) -> Option<(Item, Piece<'a>)> {
    let (inside, rest) = text.strip_prefix("(")?.split_once(&[")"])?;
    let (number, dot) = inside.split_once(&[","])?;
    let number: usize = number.text.parse().ok()?;
    let dot: usize = dot.text.parse().ok()?;
    if number > grammar.production_count() {
        return None;
    }
    let production = ProductionId::new(number);
    if dot > grammar.body(production).len() {
        return None;
    }
    Some((Item::new(production, dot), rest))
}

fn after_item<'a>(body: Piece<'a>, item: Item, vocabulary: &Vocabulary) -> Option<Piece<'a>> {
    let symbols = vocabulary.grammar.body(item.production);
    if symbols.is_empty() {
        // A → •, A → • ε and A → ε • are one item.
        return Some(after_epsilon(after_epsilon(body).strip_any(DOTS)?));
    }
    let (before, after) = symbols.split_at(item.dot());
    let at_dot = after_symbols(body, before, vocabulary)?;
    let rest = after_symbols(at_dot.strip_any(DOTS)?, after, vocabulary)?;

    // Some books put the end marker into production 0.
    if item.production == ProductionId::AUGMENTED
        && let Some(after_end) = vocabulary.after(rest, vocabulary.grammar.end().into())
        && lookahead_list(after_end).is_some()
    {
        return Some(after_end);
    }
    Some(rest)
}

fn after_epsilon(text: Piece<'_>) -> Piece<'_> {
    let text = text.trim();
    match text.strip_any(&["\\varepsilon", "\\epsilon", "epsilon", "eps"]) {
        Some(rest) => rest.trim(),
        None => text.trim_start_by(is_epsilon_sign).trim(),
    }
}

fn after_symbols<'a>(
    text: Piece<'a>,
    symbols: &[Symbol],
    vocabulary: &Vocabulary,
) -> Option<Piece<'a>> {
    let mut rest = text.trim();
    for &symbol in symbols {
        let bracketed = format!("<{}>", vocabulary.grammar.name(symbol));
        rest = match vocabulary.after(rest, symbol) {
            Some(after) => after,
            None => rest.strip_prefix(&bracketed)?.trim(),
        };
    }
    Some(rest)
}

/// None if what follows an item is no list of lookaheads, so that this reading of the item is wrong.
fn lookahead_list(rest: Piece<'_>) -> Option<Piece<'_>> {
    if rest.is_empty() || rest.text.starts_with('{') {
        return Some(rest);
    }
    match rest.strip_any(&[",", ";", ":"]) {
        Some(listed) => Some(listed.trim()),
        None => rest.inside("[", "]"),
    }
}

fn lookaheads(listed: Piece<'_>, vocabulary: &Vocabulary) -> Result<Option<TerminalSet>, Fault> {
    if listed.trim().is_empty() {
        return Ok(None);
    }
    if vocabulary.symbol("[").is_none()
        && let Some(inside) = listed.inside("[", "]")
    {
        return terminals(inside, vocabulary).map(Some);
    }
    terminals(listed, vocabulary).map(Some)
}

/// A set of terminals, which may hold the end marker.
pub(crate) fn terminals(listed: Piece<'_>, vocabulary: &Vocabulary) -> Result<TerminalSet, Fault> {
    let grammar = &vocabulary.grammar;
    let mut set = grammar.no_terminals();
    for name in vocabulary.lookaheads.set(listed)? {
        let Some(terminal) = grammar.symbol(&name).and_then(Symbol::terminal) else {
            return Err(listed
                .trim()
                .fault(say!("a lookahead is a terminal or the end marker, never ε")));
        };
        set.insert(terminal);
    }
    Ok(set)
}
