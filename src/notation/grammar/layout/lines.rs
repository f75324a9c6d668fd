//! Going through the lines, and telling what each is.

use super::Rule;
use super::arrows::{ArrowStyle, arrow_opening, is_one_name, strong_rule, weak_rule};
use super::comments::{comment_after_closing, content_lines};
use super::openings::{
    Numbering, is_title, label_of, set_opening, without_emphasis, without_number,
};
use super::shared_lines::push_line;
use super::stand_ins::{stand_in_rule, stray_stand_in_rule};
use crate::notation::fault::{Notes, cited};
use crate::notation::grammar::declarations::Declarations;
use crate::notation::grammar::{Context, Purpose};
use crate::notation::{Fault, Piece};
use crate::wording::{Line, say};

struct Gatherer<'a, 'n> {
    context: Context<'a>,
    style: ArrowStyle,
    /// Whether the braces of `P = {` are open.
    is_in_set: bool,
    rules: Vec<Rule<'a>>,
    notes: &'n mut Notes,
}

pub(super) fn gather<'a>(
    context: Context<'a>,
    declared: &mut Declarations,
    notes: &mut Notes,
) -> Result<Vec<Rule<'a>>, Fault> {
    let lines: Vec<_> = content_lines(context.text)
        .into_iter()
        .map(without_emphasis)
        .collect();
    let mut style = ArrowStyle::of(&lines);
    // Beside a tuple, the lines with = give its parts.
    if declared.has_tuple()
        && style == ArrowStyle::Weak
        && lines
            .iter()
            .any(|&line| stray_stand_in_rule(line).is_some())
    {
        style = ArrowStyle::StandIn;
    }
    let numbering = Numbering::of(&lines);
    let mut gatherer = Gatherer {
        context,
        style,
        is_in_set: false,
        rules: Vec::new(),
        notes,
    };

    let mut lines = lines.into_iter().peekable();
    while let Some(line) = lines.next() {
        // A comment, declarations and the braces of a set of productions are taken off first.
        let line = gatherer.without_comment(line);
        let mut line = gatherer.without_braces(line);
        if is_directive(line) {
            declared.take_directive(line, context, gatherer.notes)?;
            continue;
        }
        let rest = declared.take_from(line, style, context, gatherer.notes);
        if rest.at > line.at {
            line = gatherer.without_braces(rest);
        }
        if line.is_empty() {
            continue;
        }

        let goes_on = line.text.starts_with('|') || matches!(line.text, ";" | ".");
        if goes_on && let Some(rule) = gatherer.rules.last_mut() {
            rule.body.push(line);
            continue;
        }
        let line = without_number(line, numbering);
        let next = lines.peek().copied();
        if gatherer.is_title_before(line, next) {
            gatherer.skip(line)?;
        } else if let Some(rule) = gatherer.rule_in(line) {
            gatherer.start_rule(rule)?;
        } else if let Some(rule) = next.and_then(|next| hanging_rule(line, next)) {
            lines.next();
            gatherer.rules.push(rule);
        } else {
            gatherer.take_without_arrow(line)?;
        }
    }
    Ok(gatherer.rules)
}

fn is_directive(line: Piece<'_>) -> bool {
    line.strip_prefix("%")
        .is_some_and(|rest| rest.text.starts_with(char::is_alphabetic))
}

/// A head alone on its line, with the arrow at the start of the next.
fn hanging_rule<'a>(line: Piece<'a>, next: Piece<'a>) -> Option<Rule<'a>> {
    let arrow = arrow_opening(next)?;
    let is_underline = next.text.starts_with("===") && is_title(next);
    let body = next.after(arrow.text.len()).trim();
    (is_one_name(line.text) && !is_underline).then(|| Rule::new(line, arrow, body))
}

impl<'a> Gatherer<'a, '_> {
    fn note(&mut self, place: Piece<'_>, note: Line) {
        self.notes.add_at(self.context.text, place.at, note);
    }

    fn without_comment(&mut self, line: Piece<'a>) -> Piece<'a> {
        let Some(comment) =
            comment_after_closing(line).filter(|_| self.context.purpose == Purpose::Input)
        else {
            return line;
        };
        self.note(
            comment,
            say!(
                "{comment} was read as a comment.",
                comment = cited(comment.text)
            ),
        );
        line.before(comment.at - line.at).trim()
    }

    fn without_braces(&mut self, mut line: Piece<'a>) -> Piece<'a> {
        if self.style == ArrowStyle::Strong
            && !self.is_in_set
            && let Some(rest) = set_opening(line)
        {
            self.is_in_set = true;
            line = rest;
        }
        // The sentence that the set stands in may end after it.
        let closed = line
            .strip_suffix("}")
            .or(line.strip_suffix("}."))
            .or(line.strip_suffix("},"));
        if self.is_in_set
            && let Some(rest) = closed
            && rest.text.matches('{').count() <= rest.text.matches('}').count()
        {
            self.is_in_set = false;
            line = rest.trim();
        }
        line
    }

    /// `G1:` would pass for a rule with an empty body, but the rule after it has another arrow.
    fn is_title_before(&self, line: Piece<'a>, next: Option<Piece<'a>>) -> bool {
        let next_rule = next.and_then(|next| self.rule_in(without_number(next, Numbering::Marked)));
        self.context.purpose == Purpose::Input
            && line.text.ends_with(':')
            && is_title(line)
            && strong_rule(line).is_none()
            && next_rule.is_some_and(|rule| !rule.is_yacc_style())
    }

    fn rule_in(&self, line: Piece<'a>) -> Option<Rule<'a>> {
        match self.style {
            ArrowStyle::Strong => strong_rule(line),
            ArrowStyle::Weak => weak_rule(line),
            ArrowStyle::StandIn => stand_in_rule(line),
        }
    }

    fn start_rule(&mut self, mut rule: Rule<'a>) -> Result<(), Fault> {
        if rule.head.is_empty() {
            return Err(rule.arrow.first_char().fault(say!(
                "this production has no head: put a nonterminal before the arrow, or start the line with | to go on \
                 with the one above"
            )));
        }
        if self.style == ArrowStyle::StandIn {
            self.notes.add(say!(
                "{sign} after a head was read as the arrow ->.",
                sign = cited(rule.arrow.text)
            ));
        }
        if let Some(labelled) = label_of(rule.head) {
            let label = cited(labelled.label.text);
            let letters = labelled.label.text.matches(char::is_alphabetic).count();
            if self.context.purpose == Purpose::Answer && letters > 1 {
                return Err(labelled
                    .label
                    .fault(say!("{label} is no part of a production", label)));
            }
            self.note(
                rule.head,
                say!("{label} was taken for a label, and skipped.", label),
            );
            rule.head = labelled.head;
        }
        push_line(&mut self.rules, rule);
        Ok(())
    }

    /// A line that lacks the arrow of the others.
    fn take_without_arrow(&mut self, line: Piece<'a>) -> Result<(), Fault> {
        let is_indented = self.context.text[..line.at].ends_with([' ', '\t']);
        if let Some(above) = self.rules.last_mut() {
            let last_line = above.last_line();
            if last_line.is_empty() || last_line.text.ends_with('|') {
                above.body.push(line);
                return Ok(());
            }
            if let Some(rule) = weak_rule(line).filter(|rule| !rule.head.is_empty()) {
                self.start_with_other_arrow(rule);
                return Ok(());
            }
            // BNF and yacc let a long alternative run on.
            if is_indented && above.arrow.text.contains([':', '=']) {
                above.body.push(line);
                let note = say!(
                    "it has no arrow and no |, so it was read as more of the alternative above."
                );
                self.note(line, note);
                return Ok(());
            }
        }
        if let Some(rule) = stray_stand_in_rule(line) {
            self.start_with_other_arrow(rule);
            return Ok(());
        }
        if self.rules.is_empty() || (self.context.purpose == Purpose::Input && is_title(line)) {
            return self.skip(line);
        }
        Err(line.fault(say!(
            "this line is not a production: write it as A -> body, start it with | to go on with the one above, or \
             with # to make it a comment"
        )))
    }

    fn start_with_other_arrow(&mut self, rule: Rule<'a>) {
        let note = say!(
            "{sign} was read as an arrow, though other lines have a real one.",
            sign = rule.arrow.text
        );
        self.note(rule.head, note);
        self.rules.push(rule);
    }

    fn skip(&mut self, line: Piece<'a>) -> Result<(), Fault> {
        if self.context.purpose == Purpose::Answer {
            return Err(line.fault(say!(
                "this line is not a production: write it as A -> body, or start it with # to make it a comment"
            )));
        }
        self.note(
            line,
            say!(
                "{line} is not a production, and was skipped.",
                line = cited(line.text)
            ),
        );
        Ok(())
    }
}
