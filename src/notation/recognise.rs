//! Telling from a typed text which notation it is in, before any reader sees it.

use super::formats::FORMATS;
use super::signs::{ARROWS, is_capital};
use super::{Fault, Piece, Wanted, automaton, expression, grammar, prose};
use crate::wording::{Line, say};
use rustc_hash::FxHashSet;

const LATEX_ARROWS: [&str; 4] = ["\\to", "\\rightarrow", "\\longrightarrow", "\\Rightarrow"];

/// Each has one reader.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Notation {
    Grammar,
    Automaton,
    Expression,
    Scanner,
    /// Prose, or anything else that no reader has a claim to.
    Unknown,
}

/// The surest signs are looked for first. What the caller wants settles only the texts that could be two things.
pub(super) fn recognise(text: &str, wanted: Wanted) -> Notation {
    match wanted {
        Wanted::Automaton => return Notation::Automaton,
        Wanted::Expression => return Notation::Expression,
        Wanted::Scanner => return Notation::Scanner,
        Wanted::Any | Wanted::Regular | Wanted::Grammar => {}
    }
    if super::scanner::is_meant_by(text) {
        return Notation::Scanner;
    }
    if automaton::is_meant_by(text) {
        return Notation::Automaton;
    }
    let lines = grammar::content_lines(text);

    // An expression may have an arrow among its quoted symbols.
    if let [only] = lines[..]
        && wanted != Wanted::Grammar
        && opens_with_quoted_symbol(only)
        && !automaton::is_automaton_line(only)
    {
        return Notation::Expression;
    }

    if let [only] = lines[..]
        && wanted != Wanted::Grammar
        && expression::opens_as_pattern(only)
    {
        return Notation::Expression;
    }

    if has_hyphenated_heads(&lines) {
        return Notation::Grammar;
    }

    // A line with `-a->` or δ is an automaton's, and one with a head before an arrow is a grammar's.
    let has_moves = lines.iter().any(|&line| automaton::is_automaton_line(line));
    let is_no_move = |line| !automaton::is_automaton_line(line) && is_production(line);
    if has_moves && !lines.iter().copied().any(is_no_move) {
        return Notation::Automaton;
    }
    if text.trim().is_empty() || lines.iter().copied().any(is_production) || has_lone_head(&lines) {
        return Notation::Grammar;
    }

    // `S-aB` has a dash for its arrow.
    if grammar::has_stand_in_arrows(&lines) && (lines.len() > 1 || wanted != Wanted::Regular) {
        return Notation::Grammar;
    }
    if prose::is_prose(&lines) {
        return Notation::Unknown;
    }

    // `r = a*b` names an expression, but `S = aS` can only be a production.
    if let [only] = lines[..]
        && wanted == Wanted::Regular
        && !is_recursive_definition(only)
    {
        return Notation::Expression;
    }
    if lines.len() > 1 && lines.iter().copied().any(is_start_row) {
        return Notation::Automaton;
    }
    if wanted == Wanted::Grammar || lines.iter().any(|&line| grammar::has_weak_arrow(line)) {
        return Notation::Grammar;
    }

    if lines.len() > 1 && has_lost_its_arrows(&lines) {
        return Notation::Grammar;
    }

    // Of the rest, one line is an expression, and several are a table.
    if lines.len() <= 1 {
        return Notation::Expression;
    }
    if prose::has_no_columns(&lines) {
        return Notation::Unknown;
    }
    Notation::Automaton
}

/// The one message for a text that is in no notation and no format.
pub(super) fn unknown(text: &str) -> Fault {
    let mut names: Vec<&str> = FORMATS.iter().map(|format| format.name).collect();
    names.dedup();
    let first_line = Piece::whole(text).filled_lines().next();
    first_line.unwrap_or(Piece::whole(text)).fault(say!(
        "this is in no form that dotto knows. It reads productions such as S -> a S b | ε, moves such as p -a-> q, a transition table, an expression such as (a|b)*a, and these formats: {formats}",
        formats = Line::listed(names)
    ))
}

fn opens_with_quoted_symbol(line: Piece<'_>) -> bool {
    let operators = ['(', 'ε', '∅', '|', '*', '?', '^', '+', ')'];
    line.text.trim_start_matches(operators).starts_with('\'')
}

fn is_production(line: Piece<'_>) -> bool {
    if let Some((head, _)) = line.split_once(ARROWS)
        && head.text.contains(char::is_alphanumeric)
        && grammar::has_strong_arrow(line)
    {
        return true;
    }
    LATEX_ARROWS.iter().any(|arrow| line.text.contains(arrow)) && !line.text.contains('\'')
}

/// Whether some head stands alone on its line, with the arrow at the start of the next.
fn has_lone_head(lines: &[Piece<'_>]) -> bool {
    for pair in lines.windows(2) {
        let head = pair[0];
        let next = pair[1];
        let has_arrow = is_capital(head.text) && next.strip_any(ARROWS).is_some();
        if head.words().count() == 1 && (has_arrow || next.text.starts_with([':', '='])) {
            return true;
        }
    }
    false
}

/// `arg-list -> arg arg-list` could be a move from `arg` on `list`, but then no body would name a whole head.
fn has_hyphenated_heads(lines: &[Piece<'_>]) -> bool {
    let mut heads = FxHashSet::default();
    let mut named_in_bodies = FxHashSet::default();
    for line in lines {
        let Some((head, body)) = line.split_once(&[" -> ", " → "]) else {
            continue;
        };
        if head.text.contains('-') && head.words().count() == 1 {
            heads.insert(head.text);
            named_in_bodies.extend(body.words().map(|word| word.text));
        }
    }
    !heads.is_disjoint(&named_in_bodies)
}

/// A copy from a slide may drop the arrows, as in `S aSb | ε`. In a table a bar would follow the state.
fn has_lost_its_arrows(lines: &[Piece<'_>]) -> bool {
    let has_head = |line: &Piece<'_>| {
        let mut words = line.words();
        words.next().is_some_and(|head| is_capital(head.text))
            && words.next().is_some_and(|next| !next.text.starts_with('|'))
    };
    lines.iter().all(has_head) && lines.iter().any(|line| line.text.contains('|'))
}

fn is_recursive_definition(line: Piece<'_>) -> bool {
    let Some((head, body)) = line.split_once(&["=", ":"]) else {
        return false;
    };
    is_capital(head.text) && body.text.contains(head.text)
}

/// The row of a transition table that is marked as the start.
fn is_start_row(line: Piece<'_>) -> bool {
    let marks = line.trim_start_by(|sign| "|* ".contains(sign));
    marks.strip_any(&["->", "→"]).is_some()
}
