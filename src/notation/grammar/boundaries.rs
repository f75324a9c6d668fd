//! Whether the rules are one grammar that starts at its first head. A sheet of exercises may have been pasted whole.

use super::declarations::Declarations;
use super::heads::head_name;
use super::layout::{Rule, is_title};
use crate::notation::Piece;
use crate::notation::fault::LineAndColumn;
use crate::theory::grammar::useful::{MarkedSet, reachable};
use crate::theory::grammar::{Grammar, NonterminalId, ProductionId};
use crate::wording::{Line, say};
use std::ops::Range;

/// The names that a start symbol usually has.
const USUAL_STARTS: [&str; 4] = ["S", "Start", "start", "program"];

/// What stands between a rule and the one before it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Gap {
    None,
    BlankLine,
    Title,
}

/// `places` are those of the grammar's productions.
pub(super) fn note(
    text: &str,
    rules: &[Rule<'_>],
    grammar: &Grammar,
    places: &[Range<usize>],
    declared: &Declarations,
) -> Option<Line> {
    let gaps = gaps(text, rules);
    let line_of = |rule: usize| LineAndColumn::of(text, rules[rule].head.at).line;
    let start = grammar.name(grammar.start());

    if let Some(rule) = second_opening(rules, &gaps) {
        return Some(say!(
            "A second grammar seems to start on line {line}. All the rules were read as one grammar, which starts at \
             {start}. If they are two, give each a file of its own.",
            line = line_of(rule),
            start
        ));
    }
    if declared.start.is_some() {
        return None;
    }

    let reached = reachable(grammar);
    if let Some(likely) = likelier_start(grammar, &reached) {
        return Some(say!(
            "The start symbol is {start}, the first head, and {likely} is unreachable from it. To start at {likely}, \
             put its rule first or write %start {likely}.",
            start,
            likely = grammar.name(likely)
        ));
    }

    // Unreachable rules at the end are a grammar of their own if they are set apart, or use nothing above them.
    let first = unreachable_tail(grammar, &reached)?;
    let place = places.get(first.index() - 1)?;
    let rule = rules.iter().rposition(|rule| rule.head.at <= place.start)?;
    if gaps[rule] == Gap::None && !stands_alone(grammar, &reached, first) {
        return None;
    }
    Some(say!(
        "A second grammar seems to start on line {line}: {head} and the rules after it are unreachable from {start}. \
         If they are two grammars, give each a file of its own.",
        line = line_of(rule),
        head = grammar.name(grammar.head(first)),
        start
    ))
}

/// Whether the grammar gets a note even when it is printed, with no gap between its rules.
pub(super) fn is_always_noted(grammar: &Grammar) -> bool {
    let reached = reachable(grammar);
    let tail = unreachable_tail(grammar, &reached);
    likelier_start(grammar, &reached).is_some()
        || tail.is_some_and(|first| stands_alone(grammar, &reached, first))
}

/// The gap before each rule.
fn gaps(text: &str, rules: &[Rule<'_>]) -> Vec<Gap> {
    let mut gaps = vec![Gap::None];
    for pair in rules.windows(2) {
        let between = Piece::whole(text)
            .before(pair[1].head.at)
            .after(pair[0].end());
        let mut gap = Gap::None;
        // The first line is what is left of the rule above, and the last is what stands before the head.
        for line in between.lines().skip(1) {
            if is_title(line.trim_start_by(|sign| "#/%* \t".contains(sign)).trim()) {
                gap = Gap::Title;
            } else if line.trim().is_empty() && line.span().end < pair[1].head.at {
                gap = gap.max(Gap::BlankLine);
            }
        }
        gaps.push(gap);
    }

    // Where every rule is set apart, a blank line tells nothing, unless there are just two.
    if rules.len() > 2 && !gaps[1..].contains(&Gap::None) {
        for gap in &mut gaps {
            if *gap == Gap::BlankLine {
                *gap = Gap::None;
            }
        }
    }
    gaps
}

/// The first rule that has a title, or that takes up the first head again after a blank line.
fn second_opening(rules: &[Rule<'_>], gaps: &[Gap]) -> Option<usize> {
    let first_head = head_name(&rules[0]);
    // Two lone productions with a blank line between them are just widely spaced.
    let has_bar = |rule: &Rule<'_>| rule.body.iter().any(|line| line.text.contains('|'));
    let is_short = rules.len() == 2 && !rules.iter().any(has_bar);
    (1..rules.len()).find(|&index| match gaps[index] {
        Gap::None => false,
        Gap::BlankLine => !is_short && head_name(&rules[index]) == first_head,
        Gap::Title => true,
    })
}

/// An unreachable nonterminal with the usual name of a start symbol, which uses the first head.
fn likelier_start(grammar: &Grammar, reached: &MarkedSet) -> Option<NonterminalId> {
    for name in USUAL_STARTS {
        let Some(likely) = grammar.symbol(name).and_then(|symbol| symbol.nonterminal()) else {
            continue;
        };
        let uses_reached = |&id: &ProductionId| id.index() > 0 && uses_any(grammar, id, reached);
        if !reached.contains(likely) && grammar.alternatives(likely).iter().any(uses_reached) {
            return Some(likely);
        }
    }
    None
}

/// The first of the unreachable productions that end the grammar.
fn unreachable_tail(grammar: &Grammar, reached: &MarkedSet) -> Option<ProductionId> {
    let mut first = None;
    for (id, production) in grammar.productions() {
        if reached.contains(production.head) {
            first = None;
        } else if first.is_none() {
            first = Some(id);
        }
    }
    first.filter(|first| first.index() > 1)
}

/// Whether the productions from `first` on use some nonterminal of theirs, and none that is reachable.
fn stands_alone(grammar: &Grammar, reached: &MarkedSet, first: ProductionId) -> bool {
    let mut uses_nonterminal = false;
    for (id, production) in grammar.productions() {
        if id.index() < first.index() {
            continue;
        }
        if uses_any(grammar, id, reached) {
            return false;
        }
        uses_nonterminal |= production
            .body
            .iter()
            .any(|symbol| symbol.nonterminal().is_some());
    }
    uses_nonterminal
}

fn uses_any(grammar: &Grammar, id: ProductionId, nonterminals: &MarkedSet) -> bool {
    let mut used = grammar
        .body(id)
        .iter()
        .filter_map(|symbol| symbol.nonterminal());
    used.any(|nonterminal| nonterminals.contains(nonterminal))
}
