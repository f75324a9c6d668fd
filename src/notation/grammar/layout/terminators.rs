//! A `;`, `.` or `,` that closes a rule: layout, or a terminal?

use super::Rule;
use crate::notation::fault::Notes;
use crate::notation::grammar::Context;
use crate::notation::grammar::declarations::Declarations;
use crate::notation::grammar::lexicon::{STATEMENT_WORDS, has};
use crate::wording::say;

const SIGNS: [&str; 3] = [";", ".", ","];

pub(super) fn strip(
    rules: &mut [Rule<'_>],
    context: Context<'_>,
    declared: &Declarations,
    notes: &mut Notes,
) {
    let Some((last, earlier)) = rules.split_last() else {
        return;
    };
    let earlier: Vec<&Rule<'_>> = earlier.iter().filter(|rule| rule.ends_line).collect();
    let is_terminal = |sign: &str| {
        declared.tokens.contains(sign)
            || context
                .given_terminals
                .iter()
                .any(|terminal| terminal == sign)
            || is_used_within(rules, sign)
    };

    if let Some(sign) = closing(earlier.first().unwrap_or(&last))
        && earlier.iter().all(|rule| closing(rule) == Some(sign))
    {
        if ends_every_rule(sign, last, rules.len()) {
            // In yacc and BNF a terminator is the custom.
            if !last.is_yacc_style() && !last.arrow.text.contains('=') {
                note_terminator(sign, notes);
            }
            strip_closings(rules);
            return;
        }
        if closing(last).is_none() && !is_terminal(sign) && separates(&earlier, context) {
            note_terminator(sign, notes);
            strip_closings(rules);
            return;
        }
    }

    // The sign stays. Unless something shows it to be a terminal, that is a guess.
    for sign in SIGNS {
        let is_doubtful = |rule: &&Rule<'_>| {
            closing(rule) == Some(sign) && !is_statement(rule) && !is_alone(rule)
        };
        if let Some(rule) = rules.iter().find(is_doubtful)
            && !is_terminal(sign)
        {
            let note = say!(
                "the closing {sign} was kept, since not every rule has one. If it only ends the rule, delete it; if \
                 it is a terminal, write '{sign}'.",
                sign
            );
            notes.add_at(context.text, rule.last_line().at, note);
        }
    }
}

fn closing(rule: &Rule<'_>) -> Option<&'static str> {
    SIGNS
        .into_iter()
        .find(|sign| rule.last_line().text.ends_with(sign))
}

/// Whether the last rule ends as it should after others that end in `sign`. A list may end with a full stop.
fn ends_every_rule(sign: &str, last: &Rule<'_>, rule_count: usize) -> bool {
    match closing(last) {
        Some(".") => true,
        Some(",") => sign == "," && rule_count > 1,
        Some(last_sign) => last_sign == sign,
        None => sign == ",",
    }
}

/// Whether the sign that closes all these rules, but not the last one, stands between rules.
fn separates(earlier: &[&Rule<'_>], context: Context<'_>) -> bool {
    // The terminals are known, and it is none of them.
    if !context.given_terminals.is_empty() {
        return true;
    }
    if earlier.iter().all(|rule| is_statement(rule)) {
        return false;
    }
    // One rule is little to go by, unless its sign is typed as punctuation is, with no space before it.
    let [only] = earlier else {
        return true;
    };
    let line = only.last_line().text;
    let is_glued = !line[..line.len() - 1].ends_with(char::is_whitespace) && !is_alone(only);
    only.is_yacc_style() || is_glued
}

/// The last alternative of a rule that has a closing sign, without that sign.
fn last_alternative<'a>(rule: &Rule<'a>) -> &'a str {
    let line = rule.last_line().text;
    let start = line.rfind('|').map_or(0, |bar| bar + 1);
    line[start..line.len() - 1].trim()
}

/// Whether a rule ends as `id = E ;` does.
fn is_statement(rule: &Rule<'_>) -> bool {
    let alternative = last_alternative(rule);
    let has_keyword = alternative
        .split_whitespace()
        .any(|word| has(STATEMENT_WORDS, word));
    closing(rule) == Some(";")
        && (alternative.contains('=') || (has_keyword && alternative.contains(' ')))
}

/// Whether the closing sign is a whole alternative, as in `Sep -> , | ;`.
fn is_alone(rule: &Rule<'_>) -> bool {
    last_alternative(rule).is_empty() && (rule.last_line().text.len() > 1 || rule.body.len() == 1)
}

/// Whether a sign stands somewhere other than at the end of a rule, and outside quotes.
fn is_used_within(rules: &[Rule<'_>], sign: &str) -> bool {
    for rule in rules {
        for line in &rule.body {
            for (offset, _) in line.text.match_indices(sign) {
                let is_closing = line.at + offset + 1 == rule.end();
                let is_quoted = line.text[offset + 1..].starts_with(['\'', '"']);
                if !is_closing && !is_quoted {
                    return true;
                }
            }
        }
    }
    false
}

fn note_terminator(sign: &str, notes: &mut Notes) {
    notes.add(say!(
        "The closing {sign} was read as the end of a rule. If it is a terminal, write '{sign}'.",
        sign
    ));
}

fn strip_closings(rules: &mut [Rule<'_>]) {
    for rule in rules {
        if rule.ends_line
            && closing(rule).is_some()
            && let Some(line) = rule.body.last_mut()
        {
            *line = line.before(line.text.len() - 1).trim();
        }
    }
}
