//! Finding the arrow of a production, and the head before it.

use super::Rule;
use super::openings::{Numbering, without_number};
use super::stand_ins::are_all_stand_ins;
use crate::notation::Piece;
use crate::notation::signs::{ARROWS, is_name_char};

/// Signs that are arrows only right after a head, and only where no line has a real one.
const WEAK_ARROWS: &[&str] = &[":", "=", ">"];

/// Which arrows a text has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::notation::grammar) enum ArrowStyle {
    /// Some line has `->`, `::=` or their like.
    Strong,
    /// `:`, `=` or `>`.
    Weak,
    /// A dash, or what pasting has made of an arrow.
    StandIn,
}

impl ArrowStyle {
    pub(super) fn of(lines: &[Piece<'_>]) -> Self {
        if lines.iter().any(|&line| has_strong_arrow(line)) {
            Self::Strong
        } else if are_all_stand_ins(lines) {
            Self::StandIn
        } else {
            Self::Weak
        }
    }
}

pub(crate) fn has_strong_arrow(line: Piece<'_>) -> bool {
    let Some(rule) = strong_rule(line) else {
        return false;
    };
    // In `T : T -> T` the real arrow is a terminal, but `G: S -> a` and `P = {S -> a` have a label.
    let has_weak_first = weak_rule(line).is_some_and(|weak| {
        WEAK_ARROWS.contains(&weak.arrow.text) && weak.arrow.at < rule.arrow.at
    });
    let after_label = rule.head.split_once(&[":", "{"]);
    let is_labelled = after_label.is_some_and(|(_, head)| is_one_name(head.text));
    // So has the set of productions in `V = {S}, P = {S -> a`.
    let around_brace = rule.head.text.rsplit_once('{');
    let opens_later_set = around_brace
        .is_some_and(|(before, head)| before.trim_end().ends_with('=') && is_one_name(head.trim()));
    !has_weak_first || is_labelled || opens_later_set
}

pub(crate) fn has_weak_arrow(line: Piece<'_>) -> bool {
    weak_rule(without_number(line, Numbering::Marked)).is_some_and(|rule| !rule.head.is_empty())
}

/// The arrow, strong or weak, that opens a piece.
pub(super) fn arrow_opening(piece: Piece<'_>) -> Option<Piece<'_>> {
    opening_among(ARROWS, piece).or_else(|| opening_among(WEAK_ARROWS, piece))
}

pub(super) fn opening_among<'a>(signs: &[&str], piece: Piece<'a>) -> Option<Piece<'a>> {
    let sign = signs.iter().find(|sign| piece.text.starts_with(**sign))?;
    Some(piece.before(sign.len()))
}

/// The first real arrow that does not stand in quotes.
pub(in crate::notation::grammar) fn find_arrow(line: Piece<'_>) -> Option<Piece<'_>> {
    for (offset, sign) in line.text.char_indices() {
        if sign.is_alphanumeric() || sign == ' ' {
            continue;
        }
        let Some(arrow) = opening_among(ARROWS, line.after(offset)) else {
            continue;
        };
        let before = &line.text[..offset];
        let after = &line.text[offset + arrow.text.len()..];
        let is_between = |quote: char| before.ends_with(quote) && after.starts_with(quote);
        if !is_between('\'') && !is_between('"') {
            return Some(arrow);
        }
    }
    None
}

/// The line as a rule with a real arrow. Its left side may be anything.
pub(super) fn strong_rule(line: Piece<'_>) -> Option<Rule<'_>> {
    // A name in angle brackets may hold an arrow itself.
    let after_name = after_angled(line).and_then(|rest| opening_among(ARROWS, rest));
    let arrow = after_name.or_else(|| find_arrow(line))?;

    // A long arrow is drawn with a shaft before it, and a PDF pastes it so: -→ or =⇒.
    let before = &line.text[..arrow.at - line.at];
    let shaft_start = before.trim_end_matches(['-', '–', '—', '=']).len();
    let long_arrow = line.before(arrow.span().end - line.at).after(shaft_start);
    let has_name_before = is_one_name(before[..shaft_start].trim_end());
    Some(Rule::around(
        if has_name_before { long_arrow } else { arrow },
        line,
    ))
}

/// The line as a rule with any arrow right after one name.
pub(super) fn weak_rule(line: Piece<'_>) -> Option<Rule<'_>> {
    let after_name = after_angled(line).unwrap_or_else(|| {
        let (name, _) = line.take_while(is_in_head);
        line.after(name.text.trim_end_matches('-').len()).trim()
    });
    Some(Rule::around(arrow_opening(after_name)?, line))
}

/// What follows the name in angle brackets that opens a line.
pub(super) fn after_angled(line: Piece<'_>) -> Option<Piece<'_>> {
    line.strip_prefix("<")?;
    let close = line.text.find('>')?;
    Some(line.after(close + 1).trim())
}

fn is_in_head(sign: char) -> bool {
    is_name_char(sign) || "'-".contains(sign)
}

pub(super) fn is_one_name(text: &str) -> bool {
    let is_angled = text.starts_with('<') && text.find('>') == Some(text.len() - 1);
    is_angled || (text.starts_with(is_name_char) && text.chars().all(is_in_head))
}
