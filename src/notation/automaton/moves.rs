//! The ways to write a move. Each reader takes one up to its targets, which the caller reads.

use super::declarations;
use super::lexicon::FUNCTIONS;
use super::lines::WrittenMove;
use super::symbols::Symbols;
use super::tokens::{self, Taken, after_arrow, marked_state, taken};
use crate::notation::Piece;
use crate::notation::signs::{is_name_char, unquote};

const SHAFTS: &[&str] = &["--", "-", "—", "–", "─"];
const HEADS: &[&str] = &["-->", "->", "—>", "–>", "─>", "→", "⟶"];

pub(super) enum MoveOpening<'a> {
    /// The targets come next.
    BeforeTargets {
        from: Piece<'a>,
        on: Piece<'a>,
    },
    Whole(WrittenMove<'a>),
}

/// The move that opens a text, and what follows it.
pub(super) fn opening<'a>(
    text: Piece<'a>,
    symbols: Symbols<'_>,
) -> Option<(MoveOpening<'a>, Piece<'a>)> {
    if let Some(found) = nested_pair(text).or_else(|| in_brackets(text)) {
        return Some(found);
    }
    let (from, rest) = marked_state(text)?;
    if let Some((on, rest)) = labelled_arrow(rest).or_else(|| label_then_arrow(rest, symbols)) {
        return Some((MoveOpening::BeforeTargets { from, on }, rest));
    }

    // `p -> q : a`, `p -> q on a` or `p -> q (a)`.
    let (to, rest) = marked_state(after_arrow(rest)?)?;
    let (on, rest) = match rest.strip_any(&[":", "on ", "with ", "con ", "su "]) {
        Some(labelled) => symbol_run(labelled.trim(), symbols)?,
        None if rest.text.starts_with('(') => taken(rest, tokens::after_group(rest)?),
        None => return None,
    };
    Some((MoveOpening::Whole(WrittenMove { from, on, to }), rest))
}

/// The label of `-a->`. An arrow with nothing on it is none.
pub(super) fn labelled_arrow(text: Piece<'_>) -> Option<Taken<'_>> {
    // The symbol itself may be a dash or a `>`.
    for sign in ["->->", "--->"] {
        if let Some(rest) = text.strip_prefix(sign) {
            return Some((text.after(1).before(1), rest.trim()));
        }
    }
    if after_arrow(text).is_some() {
        return None;
    }
    let label = text.strip_any(SHAFTS)?;
    let (tail, rest) = after_first_symbol(label).split_once(HEADS)?;
    Some((label.before(tail.span().end - label.at).trim(), rest))
}

/// A label's first character, and all that is quoted at its front, cannot end it.
fn after_first_symbol(label: Piece<'_>) -> Piece<'_> {
    let mut rest = label.after(label.first_char().text.len());
    let mut ahead = label.trim();
    while let Some((_, after_quote)) = unquote(ahead) {
        rest = after_quote;
        ahead = after_quote.trim_start_by(|sign| ", ".contains(sign));
    }
    rest
}

/// `((p, a), q)`, a member of δ as a set of pairs.
fn nested_pair(text: Piece<'_>) -> Option<(MoveOpening<'_>, Piece<'_>)> {
    let inside = text.strip_prefix("(")?.trim().strip_prefix("(")?.trim();
    let (from, rest) = marked_state(inside)?;
    let label = rest.strip_prefix(",")?.trim();
    let (tail, rest) = after_first_symbol(label).split_once(&[")"])?;
    let on = label.before(tail.span().end - label.at).trim();
    let (to, rest) = marked_state(rest.strip_prefix(",")?.trim())?;
    let rest = rest.strip_prefix(")")?.trim();

    // In `δ((p, q), a) = r` the inner pair is a state.
    if rest.text.starts_with('=') || after_arrow(rest).is_some() {
        return None;
    }
    Some((MoveOpening::Whole(WrittenMove { from, on, to }), rest))
}

/// `δ(p, a) =`, `(p, a) ->` or the triple `(p, a, q)`.
fn in_brackets(text: Piece<'_>) -> Option<(MoveOpening<'_>, Piece<'_>)> {
    let bracket = text.strip_any(FUNCTIONS).unwrap_or(text).trim();
    let inside = bracket.strip_any(&["(", "[", "⟨", "<"])?.trim();
    let (from, rest) = marked_state(inside)?;
    let label = rest.strip_prefix(",")?.trim();

    let closers = [")", "]", "⟩", ">"];
    let (tail, rest) = after_first_symbol(label).split_once(&closers)?;
    if let Some(targets) = after_arrow(rest).or(rest.strip_prefix("=")) {
        let on = label.before(tail.span().end - label.at).trim();
        return Some((MoveOpening::BeforeTargets { from, on }, targets.trim()));
    }

    let (tail, rest) = after_first_symbol(label).split_once(&[","])?;
    let on = label.before(tail.span().end - label.at).trim();
    let (to, rest) = marked_state(rest)?;
    let rest = rest.strip_any(&closers)?.trim();
    Some((MoveOpening::Whole(WrittenMove { from, on, to }), rest))
}

/// What follows the state in `p, a -> q`, `p: a -> q`, `p on a -> q` and `p a -> q`.
pub(super) fn label_then_arrow<'a>(text: Piece<'a>, symbols: Symbols<'_>) -> Option<Taken<'a>> {
    let after_comma = text.strip_prefix(",");
    let label = after_comma.or(text.strip_any(&[":", "on ", "con "]));
    let (on, rest) = one_symbol(label.unwrap_or(text).trim(), symbols)?;
    let is_known = symbols.allow(on);
    match after_arrow(rest) {
        Some(targets) if is_known || after_comma.is_some() => Some((on, targets)),
        // In `Q = p, q, s = p` the last name opens a declaration.
        None if matches!(symbols, Symbols::Any)
            && declarations::before_states(label?.trim()).is_some() =>
        {
            None
        }
        None if is_known && after_comma.is_some() => Some((on, rest.strip_prefix("=")?.trim())),
        _ => None,
    }
}

/// A symbol, or a choice such as `a|b`. It may be one that the exercise lacks.
fn one_symbol<'a>(text: Piece<'a>, symbols: Symbols<'_>) -> Option<Taken<'a>> {
    if let Some((_, rest)) = unquote(text) {
        return Some(taken(text, rest));
    }
    if text.text.starts_with(is_name_char) {
        let rest = text.trim_start_by(|sign| is_name_char(sign) || "|/+'".contains(sign));
        return Some(taken(text, rest));
    }
    let rest = symbols.after_one(text)?;
    Some(taken(text, rest))
}

/// Symbols with commas between them, up to the next move.
fn symbol_run<'a>(text: Piece<'a>, symbols: Symbols<'_>) -> Option<Taken<'a>> {
    let (_, mut rest) = one_symbol(text, symbols)?;
    while let Some(after_comma) = rest.strip_prefix(",")
        && let Some((symbol, after_symbol)) = one_symbol(after_comma.trim(), symbols)
        && symbols.allow(symbol)
        && after_arrow(after_symbol).is_none()
    {
        rest = after_symbol;
    }
    Some(taken(text, rest))
}

/// A line of one or more `p a q`, with semicolons between them.
pub(super) fn bare_triples<'a>(
    line: Piece<'a>,
    symbols: Symbols<'_>,
) -> Option<Vec<WrittenMove<'a>>> {
    let mut triples = Vec::new();
    let mut rest = line.inside("(", ")").unwrap_or(line).trim();
    loop {
        let (from, after_state) = tokens::state(rest)?;
        let after_state = after_state.strip_prefix(",").unwrap_or(after_state);
        let (on, after_symbol) = one_symbol(after_state.trim(), symbols)?;
        if !symbols.allow(on) {
            return None;
        }
        let after_symbol = after_symbol.strip_prefix(",").unwrap_or(after_symbol);
        let (to, after_triple) = tokens::state(after_symbol.trim())?;
        triples.push(WrittenMove { from, on, to });

        if matches!(after_triple.text, "" | "." | "," | ";") {
            return Some(triples);
        }
        rest = after_triple.strip_prefix(";")?.trim();
    }
}
