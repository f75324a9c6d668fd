//! Rules with something else for the arrow: a dash, or what a web page or a PDF pastes in its place.

use super::Rule;
use super::arrows::{after_angled, has_weak_arrow, opening_among};
use super::openings::{Numbering, is_title, without_number};
use crate::notation::Piece;
use crate::notation::signs::{capital_length, is_name_char};

/// The longer of two that begin alike comes first.
const DASHES: &[&str] = &["- >", "-&gt;", "&rarr;", "~>", "---", "--", "-", "–", "—"];
/// What the arrows of the Symbol, Wingdings and TeX fonts paste as. These count only before a space.
const GLYPHS: &[&str] = &["® ", "à ", "! ", "-! ", "Ñ ", "\u{fffd} ", "? "];

/// The line as a rule, if it has one of these signs right after one name.
pub(super) fn stand_in_rule(line: Piece<'_>) -> Option<Rule<'_>> {
    let rest = after_head(line)?;
    let arrow = opening_among(GLYPHS, rest).or_else(|| opening_among(DASHES, rest))?;
    let rule = Rule::around(arrow.trim(), line);
    (!rule.body[0].is_empty()).then_some(rule)
}

fn after_head(line: Piece<'_>) -> Option<Piece<'_>> {
    if let Some(rest) = after_angled(line) {
        return Some(rest);
    }
    // A name in small letters needs a space after it, since p-a-q is more likely a move.
    let (name, rest) = line.take_while(|sign| is_name_char(sign) || sign == '\'');
    let is_capitalised = name.text.starts_with(char::is_uppercase);
    let is_head = name.text.starts_with(char::is_alphabetic)
        && (is_capitalised || rest.text.starts_with(' '));
    is_head.then(|| rest.trim())
}

/// The same among rules with real arrows, where `A - the first grammar` is more likely a remark.
pub(in crate::notation::grammar) fn stray_stand_in_rule(line: Piece<'_>) -> Option<Rule<'_>> {
    const SHORTEST_WORD: usize = 4;
    let rule = stand_in_rule(line)?;
    let mut runs = rule.body[0].text.split(|sign: char| !sign.is_lowercase());
    let is_prose = runs.any(|run| run.len() >= SHORTEST_WORD);
    let is_capital = capital_length(line.text) == rule.head.text.len();
    (is_capital && !is_prose && !is_title(rule.head)).then_some(rule)
}

/// The rules, if every line is such a rule, goes on with one, or is a title or a directive.
fn stand_in_rules<'a>(lines: &[Piece<'a>]) -> Option<Vec<Rule<'a>>> {
    let mut rules = Vec::new();
    for &line in lines {
        let goes_on = !rules.is_empty() && line.text.starts_with('|');
        if let Some(rule) = stand_in_rule(without_number(line, Numbering::Marked)) {
            rules.push(rule);
        } else if !goes_on && !is_title(line) && !line.text.starts_with('%') {
            return None;
        }
    }
    (!rules.is_empty()).then_some(rules)
}

pub(super) fn are_all_stand_ins(lines: &[Piece<'_>]) -> bool {
    // `A-list = x` has a dash too.
    let has_other_arrow = |rule: &Rule<'_>| {
        let line = lines.partition_point(|line| line.at <= rule.head.at) - 1;
        has_weak_arrow(lines[line])
    };
    stand_in_rules(lines).is_some_and(|rules| !rules.iter().all(has_other_arrow))
}

/// Whether a text with no arrow is a grammar, rather than an expression or a list of moves such as `A - 0 - B`.
pub(crate) fn has_stand_in_arrows(lines: &[Piece<'_>]) -> bool {
    let Some(rules) = stand_in_rules(lines) else {
        return false;
    };
    let is_move = |rule: &Rule<'_>| {
        let body = rule.body[0].text;
        body.contains(rule.arrow.text) && !body.contains('|')
    };
    let uses_head = |rule: &Rule<'_>| rule.body[0].text.contains(rule.head.text);
    let is_lone_rule = rules[0].head.text.starts_with(char::is_uppercase) && uses_head(&rules[0]);
    (lines.len() > 1 || is_lone_rule) && !rules.iter().all(is_move)
}
