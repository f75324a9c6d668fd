//! Telling a flex file from yacc's.

use crate::notation::foreign::{has_line_opening, lines, opening};
use crate::notation::formats::Likeness;
use crate::notation::signs::is_name_char;

/// Like a yacc file it has `%%`. But it declares no tokens, and its rules are patterns, each with an action.
pub(super) fn likeness(text: &str) -> Likeness {
    let Some((definitions, rules)) = split_at_separator(text) else {
        return Likeness::Unlike;
    };
    let of_yacc = ["%token", "%left", "%right", "%nonassoc", "%union", "%lex"];
    if has_line_opening(definitions, &of_yacc) {
        return Likeness::Unlike;
    }
    // JFlex has its directives after the first %%. Its files are taken here, to be refused by name.
    let is_jflex = has_line_opening(text, &["%unicode", "%cup", "%class "]);
    if is_jflex || has_line_opening(definitions, &["%option", "%x "]) {
        return Likeness::Sure;
    }
    let rules = split_at_separator(rules).map_or(rules, |(rules, _code)| rules);
    if lines(rules).any(opens_with_head) {
        return Likeness::Possible;
    }
    let has_pattern = |line: &str| line.starts_with(['[', '"', '{', '.', '\\']);
    if opening(rules).lines().any(has_pattern) && rules.contains([';', '}']) {
        return Likeness::Sure;
    }
    let returns = |line: &str| line.contains("return") && line.ends_with([';', '}']);
    if lines(rules).any(returns) {
        return Likeness::Sure;
    }
    Likeness::Possible
}

/// What stands before and after the first line that is `%%`.
fn split_at_separator(text: &str) -> Option<(&str, &str)> {
    match text.strip_prefix("%%") {
        Some(rest) => Some(("", rest)),
        None => text.split_once("\n%%"),
    }
}

/// `name :`, or the colon alone under the name.
fn opens_with_head(line: &str) -> bool {
    let after_name = line.trim_start_matches(|sign| is_name_char(sign) || sign == '-');
    after_name.trim_start().starts_with(':')
}
