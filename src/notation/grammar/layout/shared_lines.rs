//! Several rules on one line.

use super::Rule;
use super::arrows::{find_arrow, is_one_name};
use crate::notation::Piece;
use crate::notation::signs::{is_name_char, unquote};

/// One line may hold several rules, parted by a comma, a semicolon or a wide gap.
pub(super) fn push_line<'a>(rules: &mut Vec<Rule<'a>>, mut rule: Rule<'a>) {
    let (mut body, mut searched) = (rule.body[0], 0);
    while let Some((offset, arrow)) = find_arrow(body.after(searched)) {
        let before = body.before(body.text[..searched + offset].trim_end().len());
        let name_start = match before.text.ends_with('>') {
            true => before.text[searched.min(before.text.len())..]
                .rfind('<')
                .map_or(0, |open| open + searched),
            false => before
                .text
                .trim_end_matches(|sign| is_name_char(sign) || sign == '\'')
                .len(),
        };
        let (earlier, head) = (before.before(name_start), before.after(name_start));
        let parted = earlier.trim().text.ends_with([',', ';', '.'])
            || earlier.text.ends_with("  ")
            || earlier.text.ends_with('\t');
        searched += offset + arrow.len();
        if arrow == rule.arrow
            && parted
            && is_one_name(head.text)
            && !is_in_quotes(body, searched - 1)
        {
            let earlier = earlier.trim();
            rule.body[0] = [",", ";", "."]
                .iter()
                .find_map(|sign| earlier.strip_suffix(sign))
                .unwrap_or(earlier)
                .trim();
            (body, searched) = (body.after(searched).trim(), 0);
            rule.ends_line = false;
            rules.push(std::mem::replace(&mut rule, Rule::new(head, arrow, body)));
        }
    }
    rules.push(rule);
}

/// Whether an offset lies within a quoted name that opens a word.
fn is_in_quotes(text: Piece<'_>, offset: usize) -> bool {
    let mut rest = text.trim();
    while !rest.is_empty() && rest.at - text.at <= offset {
        rest = match unquote(rest) {
            Some((_, after)) if after.at - text.at > offset => return true,
            Some((_, after)) => after,
            None => rest.trim_start_by(|sign| !sign.is_whitespace()),
        }
        .trim();
    }
    false
}
