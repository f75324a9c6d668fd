//! What may stand before a head: a title, a number, a bullet, a label, or the brace that opens a set of productions.

use super::arrows::{find_arrow, is_one_name, strong_rule, weak_rule};
use super::stand_ins::stand_in_rule;
use crate::notation::Piece;
use crate::notation::grammar::lexicon::{PRODUCTION_SETS, TITLE_WORDS, has};

const BULLETS: &[&str] = &["- ", "* ", "•", "– ", "▪", "◦", "● ", "· ", "> "];

/// Whether a line opens as `G2`, `Grammar 2` or `Exercise 3` do, or is a stroke across the page.
pub(in crate::notation::grammar) fn is_title(line: Piece<'_>) -> bool {
    let (word, rest) = line.take_while(char::is_alphabetic);
    let is_numbered = rest
        .text
        .starts_with(|sign: char| sign.is_numeric() || "_':".contains(sign));
    let is_stroke = line.text.len() >= 3 && line.text.chars().all(|sign| "-=_*—".contains(sign));
    has(TITLE_WORDS, word.text) || (word.text == "G" && is_numbered) || is_stroke
}

/// A rule without the Markdown around it that makes it code or bold.
pub(super) fn without_emphasis(line: Piece<'_>) -> Piece<'_> {
    let unlisted = line.strip_any(BULLETS).map_or(line, Piece::trim);
    let inside = unlisted.inside("`", "`").or(unlisted.inside("**", "**"));
    inside.map_or(line, Piece::trim)
}

/// What follows `P = {` or a lone `{`, if productions do.
pub(super) fn set_opening(line: Piece<'_>) -> Option<Piece<'_>> {
    let (before, rest) = line.split_once(&["{"])?;
    let name = before.strip_suffix("=").or(before.strip_suffix(":"));
    let is_named = name.is_some_and(|name| is_one_name(name.trim().text));
    if !(before.is_empty() || is_named) || find_arrow(before).is_some() {
        return None;
    }
    // In `V = {S}, P = {S -> a}` the first brace is not the one.
    let opens_productions = match find_arrow(rest) {
        Some(arrow) => !rest.before(arrow.at - rest.at).text.contains('{'),
        None => rest.is_empty(),
    };
    opens_productions.then_some(rest)
}

/// Which numbers before a head are layout.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Numbering {
    /// Only those with a stop, a bracket or a colon: `1 S -> a` could be a type 0 production.
    Marked,
    /// Bare ones too, since all productions have rising ones.
    Bare,
}

impl Numbering {
    pub fn of(lines: &[Piece<'_>]) -> Self {
        let mut previous = None;
        for &line in lines {
            if find_arrow(line).is_none() {
                continue;
            }
            let number: Option<u32> = line.words().next().and_then(|word| word.text.parse().ok());
            if number <= previous {
                return Self::Marked;
            }
            previous = number;
        }
        Self::Bare
    }
}

pub(super) fn without_number(line: Piece<'_>, numbering: Numbering) -> Piece<'_> {
    let Some(rest) = after_number(line, numbering).map(Piece::trim) else {
        return line;
    };
    let rule = strong_rule(rest)
        .or_else(|| weak_rule(rest))
        .or_else(|| stand_in_rule(rest));
    if rule.is_some_and(|rule| !rule.head.is_empty()) {
        rest
    } else {
        line
    }
}

/// What follows `1.`, `(2)`, `p3:`, `iv)` or a bullet.
fn after_number(line: Piece<'_>, numbering: Numbering) -> Option<Piece<'_>> {
    let opened = line.strip_any(&["(", "["]).unwrap_or(line);
    let (label, rest) = opened.take_while(|sign| sign.is_ascii_alphanumeric());

    let digits = label.text.trim_start_matches(['p', 'P', 'r', 'R']);
    if !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit()) {
        let may_be_bare = numbering == Numbering::Bare && digits == label.text;
        return rest
            .strip_any(&[".", ")", "]", ":"])
            .or(may_be_bare.then_some(rest));
    }
    let is_small = label.text.bytes().all(|byte| byte.is_ascii_lowercase());
    if is_small && (1..=3).contains(&label.text.len()) {
        return rest.strip_any(&[") ", ". "]);
    }
    line.strip_any(BULLETS)
}

pub(super) struct Labelled<'a> {
    pub label: Piece<'a>,
    pub head: Piece<'a>,
}

/// The two halves of a left side such as `G1: S` or `P = S`.
pub(super) fn label_of(side: Piece<'_>) -> Option<Labelled<'_>> {
    let after_set_name = side
        .split_once(&[" = "])
        .filter(|(name, _)| has(PRODUCTION_SETS, name.text));
    let (label, head) = side.split_once(&[":"]).or(after_set_name)?;
    (!side.text.starts_with('<') && is_one_name(head.text)).then_some(Labelled { label, head })
}
