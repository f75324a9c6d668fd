//! From lines to rules: which lines start a rule, which go on with one, and which are skipped.

mod arrows;
mod comments;
mod endings;
mod openings;
mod shared_lines;

pub(crate) use arrows::has_strong_arrow;
pub(crate) use comments::content_lines;

use super::declarations::Declarations;
use crate::notation::fault::{Notes, cited};
use crate::notation::{Fault, Piece};
use crate::wording::say;
use arrows::{arrow_at, is_one_name, split_at_arrow};
use endings::{strip_closing_numbers, strip_terminators};
use openings::{has_bare_numbers, set_opening, without_label, without_number};
use shared_lines::push_line;

#[derive(Clone, Debug)]
pub(super) struct Rule<'a> {
    pub head: Piece<'a>,
    pub arrow: &'a str,
    /// The text after the arrow, a piece for each line.
    pub body: Vec<Piece<'a>>,
    /// False if another rule follows on its line; the sign between them is gone already.
    ends_line: bool,
}

impl<'a> Rule<'a> {
    fn new(head: Piece<'a>, arrow: &'a str, body: Piece<'a>) -> Self {
        Self {
            head,
            arrow,
            body: vec![body],
            ends_line: true,
        }
    }

    /// In this style an empty alternative and a closing `;` are the custom, not a doubt.
    pub fn is_yacc_style(&self) -> bool {
        self.arrow == ":"
    }
}

pub(super) fn rules<'a>(
    text: &'a str,
    declared: &mut Declarations,
    notes: &mut Notes,
) -> Result<Vec<Rule<'a>>, Fault> {
    let lines = content_lines(text);
    let strong = lines.iter().any(|&line| has_strong_arrow(line));
    let numbered = has_bare_numbers(&lines);
    let mut rules: Vec<Rule<'a>> = Vec::new();
    let mut lines = lines.into_iter().peekable();
    let mut in_set = false;
    while let Some(mut line) = lines.next() {
        if let Some(rest) = set_opening(line).filter(|_| strong && !in_set) {
            (line, in_set) = (rest, true);
        }
        if let Some(rest) = line
            .strip_suffix("}")
            .filter(|rest| in_set && is_balanced(rest.text))
        {
            (line, in_set) = (rest.trim(), false);
        }
        if line.is_empty() || declared.take(line, [strong, has_strong_arrow(line)], text, notes)? {
            continue;
        }
        let continues = line.text.starts_with('|') || matches!(line.text, ";" | ".");
        let line = if continues {
            line
        } else {
            without_number(line, numbered)
        };
        let hanging = lines
            .peek()
            .and_then(|&next| arrow_at(next, true).map(|arrow| (next, arrow)));
        match (rules.last_mut(), split_at_arrow(line, strong)) {
            (Some(rule), _) if continues => rule.body.push(line),
            (_, None) if let Some((next, arrow)) = hanging.filter(|_| is_one_name(line.text)) => {
                lines.next();
                rules.push(Rule::new(line, arrow, next.after(arrow.len()).trim()));
            }
            (_, Some((head, _, _))) if head.is_empty() => {
                return Err(line.first_char().fault(
                    "this production has no head: put a nonterminal before the arrow, or start the line with | \
                     to go on with the one above",
                ));
            }
            (_, Some((head, arrow, body))) => {
                let name = without_label(head, text, notes);
                let label = head
                    .before(name.at - head.at)
                    .trim_by(|sign| ": ".contains(sign));
                if declared.skips_nothing
                    && label
                        .text
                        .chars()
                        .filter(|sign| sign.is_alphabetic())
                        .count()
                        > 1
                {
                    return Err(label.fault(say!(
                        "{label} is no part of a production",
                        label = cited(label.text)
                    )));
                }
                push_line(&mut rules, Rule::new(name, arrow, body));
            }
            (Some(rule), None) if awaits_more(rule) => rule.body.push(line),
            (Some(_), None) if let Some((head, arrow, body)) = split_at_arrow(line, false) => {
                notes.add_at(
                    text,
                    line.at,
                    format!("{arrow} was read as an arrow, though other lines have a real one."),
                );
                rules.push(Rule::new(head, arrow, body));
            }
            (Some(rule), None)
                if text[..line.at].ends_with([' ', '\t']) && rule.arrow.contains([':', '=']) =>
            {
                notes.add_at(
                    text,
                    line.at,
                    "it has no arrow and no |, so it was read as more of the alternative above.",
                );
                rule.body.push(line);
            }
            (Some(_), None) => {
                return Err(line.fault(
                    "this line is not a production: write it as A -> body, start it with | to go on with the one \
                     above, or with # to make it a comment",
                ));
            }
            (None, None) if declared.skips_nothing => {
                return Err(line.fault(say!(
                    "this line is not a production: write it as A -> body, or start it with # to make it a comment"
                )));
            }
            (None, None) => notes.add_at(
                text,
                line.at,
                format!("{} is not a production, and was skipped.", cited(line.text)),
            ),
        }
    }
    strip_closing_numbers(&mut rules, notes);
    strip_terminators(&mut rules, notes);
    Ok(rules)
}

pub(crate) fn has_weak_arrow(line: Piece<'_>) -> bool {
    split_at_arrow(without_number(line, false), false).is_some_and(|(head, ..)| !head.is_empty())
}

fn is_balanced(text: &str) -> bool {
    text.matches('{').count() <= text.matches('}').count()
}

fn awaits_more(rule: &Rule<'_>) -> bool {
    rule.body
        .last()
        .is_some_and(|last| last.is_empty() || last.text.ends_with('|'))
}
