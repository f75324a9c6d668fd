//! Items: `A -> a . b, x/y`, with any dot, in brackets or not, or as the pair (production, position).

use super::productions::Vocabulary;
use crate::notation::fault::cited;
use crate::notation::signs::{ARROWS, braced, is_epsilon_sign, is_name_char, shown};
use crate::notation::table::content_lines;
use crate::notation::{Fault, Piece};
use crate::theory::grammar::{Grammar, NonterminalId, ProductionId, TerminalSet};
use crate::theory::lr::item::Item;

const DOTS: &[&str] = &["•", ".", "·", "∙", "⋅", "●", "\\bullet", "\\cdot"];

#[derive(Clone, Debug)]
pub(crate) struct TypedItem<'a> {
    /// Several, where the dot is also a terminal.
    pub readings: Vec<Item>,
    pub lookaheads: Option<TerminalSet>,
    pub piece: Piece<'a>,
}

pub(crate) fn read<'a>(
    text: Piece<'a>,
    vocabulary: &Vocabulary,
) -> Result<Vec<TypedItem<'a>>, Fault> {
    let text = text.trim();
    let lines = content_lines(text.inside("{", "}").unwrap_or(text));
    let per_line: Result<Vec<_>, _> = lines
        .into_iter()
        .map(|line| read_line(line.trim(), vocabulary))
        .collect();
    Ok(per_line?.concat())
}

pub(crate) fn read_line<'a>(
    mut line: Piece<'a>,
    vocabulary: &Vocabulary,
) -> Result<Vec<TypedItem<'a>>, Fault> {
    let mut items = Vec::new();
    loop {
        let fault = match alternatives(line, vocabulary) {
            Ok(last) => return Ok([items, last].concat()),
            Err(fault) => fault,
        };
        let Some((own, rest)) =
            split_before_next_head(line).or_else(|| split_before_next_pair(line))
        else {
            return Err(fault);
        };
        let bare = [",", ";", "|"]
            .iter()
            .find_map(|sign| own.strip_suffix(sign))
            .unwrap_or(own)
            .trim();
        items.extend(alternatives(bare, vocabulary).or_else(|_| alternatives(own, vocabulary))?);
        line = rest;
    }
}

fn split_before_next_head(line: Piece<'_>) -> Option<(Piece<'_>, Piece<'_>)> {
    let (body, _) = line.split_once(ARROWS)?.1.split_once(ARROWS)?;
    let before_head = body
        .text
        .trim_end_matches(|sign| is_name_char(sign) || sign == '\'');
    let cut = body.at - line.at + before_head.strip_suffix('[').unwrap_or(before_head).len();
    Some((line.before(cut).trim(), line.after(cut)))
}

fn split_before_next_pair(line: Piece<'_>) -> Option<(Piece<'_>, Piece<'_>)> {
    let cut = line.strip_prefix("(")?.text.find('(')? + 1;
    Some((line.before(cut).trim(), line.after(cut)))
}

/// One item, or several of one head with bars between. Lookaheads after the last are those of all that have none.
fn alternatives<'a>(line: Piece<'a>, vocabulary: &Vocabulary) -> Result<Vec<TypedItem<'a>>, Fault> {
    one(line, None, vocabulary)
        .map(|item| vec![item])
        .or_else(|fault| {
            let Some((head, _)) = vocabulary.head(line).filter(|_| line.text.contains('|')) else {
                return Err(fault);
            };
            let parts = line
                .split(|sign| sign == '|')
                .map(|part| one(part.trim(), Some(head), vocabulary));
            let mut items = parts.collect::<Result<Vec<_>, _>>().map_err(|_| fault)?;
            let shared = items.last().and_then(|last| last.lookaheads.clone());
            items
                .iter_mut()
                .filter(|item| item.lookaheads.is_none())
                .for_each(|item| item.lookaheads.clone_from(&shared));
            Ok(items)
        })
}

fn one<'a>(
    piece: Piece<'a>,
    head: Option<NonterminalId>,
    vocabulary: &Vocabulary,
) -> Result<TypedItem<'a>, Fault> {
    let grammar = &vocabulary.grammar;
    let brackets = [("[", "]"), ("(", ")"), ("⟨", "⟩")];
    let text = brackets
        .iter()
        .find_map(|(open, close)| piece.inside(open, close))
        .filter(|inside| inside.split_once(ARROWS).is_some())
        .unwrap_or(piece)
        .trim();
    let numbered = pair(text, grammar);
    let readings: Vec<_> = match vocabulary
        .head(numbered.map_or(text, |(_, rest)| rest))
        .or(head.map(|head| (head, text)))
    {
        Some((head, body)) => {
            let places = |&id: &ProductionId| {
                (0..=grammar.body(id).len()).map(move |dot| Item::new(id, dot))
            };
            grammar
                .alternatives(head)
                .iter()
                .flat_map(places)
                .filter_map(|item| Some((item, after_item(body, item, vocabulary)?)))
                .collect()
        }
        None => numbered.into_iter().collect(),
    };
    let parsed: Vec<_> = readings
        .iter()
        .filter_map(|&(item, rest)| Some((item, lookaheads(rest, vocabulary)?, rest.at)))
        .collect();
    let furthest = parsed
        .iter()
        .filter(|(_, set, _)| set.is_ok())
        .map(|&(.., at)| at)
        .max();
    let mut best = parsed
        .iter()
        .filter(|&&(.., at)| furthest.is_none_or(|furthest| at == furthest))
        .peekable();
    let Some((_, lookaheads, _)) = best.peek().copied() else {
        return Err(piece.fault(format!(
            "{} is not an item: write a production of the grammar with one dot in it",
            cited(piece.text)
        )));
    };
    Ok(TypedItem {
        lookaheads: lookaheads.clone()?,
        readings: best.map(|&(item, ..)| item).collect(),
        piece,
    })
}

fn pair<'a>(text: Piece<'a>, grammar: &Grammar) -> Option<(Item, Piece<'a>)> {
    let (inside, rest) = text.strip_prefix("(")?.split_once(&[")"])?;
    let (production, dot) = inside.split_once(&[","])?;
    let production = ProductionId::new(
        production
            .text
            .parse()
            .ok()
            .filter(|&number| number <= grammar.production_count())?,
    );
    Some((
        Item::new(
            production,
            dot.text
                .parse()
                .ok()
                .filter(|&dot| dot <= grammar.body(production).len())?,
        ),
        rest,
    ))
}

fn after_item<'a>(body: Piece<'a>, item: Item, vocabulary: &Vocabulary) -> Option<Piece<'a>> {
    let (before, after) = vocabulary
        .grammar
        .body(item.production)
        .split_at(item.dot());
    let skip = |rest: Piece<'a>, symbols: &[_]| {
        let rest = symbols
            .iter()
            .try_fold(rest.trim(), |rest, &symbol| vocabulary.after(rest, symbol))?;
        let is_empty = before.is_empty() && after.is_empty();
        Some(if is_empty {
            rest.strip_any(&["epsilon", "eps"])
                .unwrap_or(rest.trim_start_by(is_epsilon_sign))
                .trim()
        } else {
            rest
        })
    };
    let rest = skip(skip(body, before)?.strip_any(DOTS)?, after)?;
    // Some books put the end marker into production 0.
    let marked = vocabulary
        .after(rest, vocabulary.grammar.end().into())
        .filter(|_| item.production == ProductionId::AUGMENTED);
    Some(marked.filter(|rest| rest.is_empty()).unwrap_or(rest))
}

/// None if the rest is no list of lookaheads at all, so that this reading of the item is wrong.
fn lookaheads(
    rest: Piece<'_>,
    vocabulary: &Vocabulary,
) -> Option<Result<Option<TerminalSet>, Fault>> {
    if rest.is_empty() {
        return Some(Ok(None));
    }
    let listed = rest
        .strip_any(&[",", ";", ":"])
        .or_else(|| rest.inside("[", "]"))
        .or(rest.text.starts_with('{').then_some(rest))?;
    let grammar = &vocabulary.grammar;
    Some(vocabulary.lookaheads.set(listed).and_then(|names| {
        let terminals: Option<Vec<_>> = names
            .iter()
            .map(|name| grammar.symbol(name)?.terminal())
            .collect();
        let terminals = terminals.ok_or_else(|| {
            listed
                .trim()
                .fault("a lookahead is a terminal or the end marker, never ε")
        })?;
        Ok((!listed.trim().is_empty()).then(|| grammar.no_terminals().with(terminals)))
    }))
}

pub(crate) fn print(grammar: &Grammar, item: Item, lookaheads: Option<&TerminalSet>) -> String {
    let mut symbols: Vec<_> = grammar
        .body(item.production)
        .iter()
        .map(|&symbol| shown(grammar.name(symbol)))
        .collect();
    symbols.insert(item.dot(), "•".to_owned());
    let lookaheads = lookaheads
        .map(|set| format!(", {}", braced(grammar.spell(set.iter()))))
        .unwrap_or_default();
    format!(
        "{} → {}{lookaheads}",
        shown(grammar.name(grammar.head(item.production))),
        symbols.join(" ")
    )
}
