//! Several rules on one line.

use super::Rule;
use super::arrows::{find_arrow, is_one_name};
use crate::notation::Piece;
use crate::notation::signs::{is_name_char, unquote};

const SEPARATORS: [char; 3] = [',', ';', '.'];

/// One line may hold several rules, separated by a comma, a semicolon, a full stop or a wide gap.
pub(super) fn push_line<'a>(rules: &mut Vec<Rule<'a>>, mut rule: Rule<'a>) {
    while let Some(next) = next_rule(&rule) {
        let body = rule.body[0];
        let mut kept = body.before(next.head.at - body.at).trim();
        if kept.text.ends_with(SEPARATORS) {
            kept = kept.before(kept.text.len() - 1).trim();
        }
        rule.body[0] = kept;
        rule.ends_line = false;
        rules.push(rule);
        rule = next;
    }
    rules.push(rule);
}

/// The first rule that starts within this one's line.
fn next_rule<'a>(rule: &Rule<'a>) -> Option<Rule<'a>> {
    let body = rule.body[0];
    let mut unsearched = body;
    let mut words = QuotedWords { rest: body };
    while let Some(arrow) = find_arrow(unsearched) {
        let head = closing_name(unsearched.before(arrow.at - unsearched.at));
        unsearched = body.after(arrow.span().end - body.at);

        let earlier = body.before(head.at - body.at).text;
        let is_separated = earlier.trim_end().ends_with(SEPARATORS)
            || earlier.ends_with("  ")
            || earlier.ends_with('\t');
        if arrow.text != rule.arrow.text || !is_separated || !is_one_name(head.text) {
            continue;
        }
        let is_quoted = words.move_to(arrow.span().end - 1);
        if !is_quoted {
            return Some(Rule::new(head, arrow, unsearched.trim()));
        }
    }
    None
}

/// The name, bare or in angle brackets, that ends a text.
fn closing_name(text: Piece<'_>) -> Piece<'_> {
    let text = text.before(text.text.trim_end().len());
    let start = if text.text.ends_with('>') {
        text.text.rfind('<').unwrap_or(text.text.len())
    } else {
        text.text
            .trim_end_matches(|sign| is_name_char(sign) || sign == '\'')
            .len()
    };
    text.after(start)
}

/// The quoted names that open a word, gone through once from the left.
struct QuotedWords<'a> {
    rest: Piece<'a>,
}

impl QuotedWords<'_> {
    /// Moves on to an offset, and returns whether it is in quotes.
    fn move_to(&mut self, offset: usize) -> bool {
        while !self.rest.is_empty() && self.rest.at <= offset {
            let after = match unquote(self.rest) {
                Some((_, after)) if after.at > offset => return true,
                Some((_, after)) => after,
                None => self.rest.trim_start_by(|sign| !sign.is_whitespace()),
            };
            self.rest = after.trim();
        }
        false
    }
}
