//! The files of flex: definitions, `%%`, and rules with actions. A rule is named by what its action returns.

mod actions;
mod characters;
mod declarations;
mod likeness;
mod patterns;
#[cfg(test)]
mod tests;

use crate::notation::code::after_blanks;
use crate::notation::fault::Notes;
use crate::notation::formats::Format;
use crate::notation::markup::{Markup, Role};
use crate::notation::{Document, Fault, Piece, Reading};
use crate::theory::scanner::{CharacterSet, Outcome, Pattern, Rule, Scanner};
use crate::wording::say;
use declarations::Declarations;
use patterns::PatternReader;
use std::sync::Arc;

pub(crate) static FORMAT: Format = Format {
    name: "flex",
    endings: &["l", "ll", "lex", "flex", "jflex"],
    likeness: likeness::likeness,
    read,
};

fn read(text: &str) -> Result<Reading, Fault> {
    let whole = Piece::whole(text);
    let mut notes = Notes::default();
    let mut markup = Markup::of(whole);
    let (declarations, rest) = declarations::read(whole)?;
    let rules = read_rules(whole, rest, &declarations, &mut notes, &mut markup)?;
    if rules.is_empty() {
        return Err(rest.first_char().fault(say!(
            "this flex file has no rules; each stands after the %%, with its pattern at the very start of a line"
        )));
    }
    if rules.iter().all(|rule| rule.outcome == Outcome::Skip) {
        notes.add(say!(
            "No action has a return, so every rule skips what it matches."
        ));
    }
    if declarations.has_default_rule && !match_every_character(&rules) {
        notes.add(say!(
            "Where no rule matches, flex copies one character to its output and goes on. Here the scanner stops at that character."
        ));
    }
    let document = Document::Scanner(Arc::new(Scanner { rules }));
    Ok(Reading {
        markup,
        ..Reading::new(document, notes)
    })
}

/// A pattern whose action is `|` waits for that of the next rule.
struct Waiting<'a> {
    pattern: Pattern,
    written: Piece<'a>,
}

/// `section` is what follows the first `%%`.
fn read_rules<'a>(
    whole: Piece<'a>,
    section: Piece<'a>,
    declarations: &Declarations<'a>,
    notes: &mut Notes,
    markup: &mut Markup,
) -> Result<Vec<Rule>, Fault> {
    let mut reader = PatternReader::new(declarations);
    let mut rules = Vec::new();
    let mut waiting = Vec::new();
    let mut rest = section;
    while !rest.is_empty() && !rest.text.starts_with("%%") {
        let (line, next_line) = first_line(rest);
        if let Some(after) = after_code(rest)? {
            let is_code = !after_blanks(rest.before(after.at - rest.at)).is_empty();
            // Before the first rule is the usual place to declare variables.
            let could_be_rule = !rules.is_empty() || line.text.contains("return");
            if is_code && could_be_rule && !line.text.starts_with("%{") {
                let note =
                    say!("This line is indented, so flex takes it for code and not for a rule.");
                notes.add_at(whole.text, line.at, note);
            }
            rest = after;
            continue;
        }

        let pattern_end = if let Some(after) = line.strip_prefix("<<EOF>>") {
            notes.add(say!(
                "The rule for <<EOF>> was left out: here scanning simply ends with the text."
            ));
            after.at
        } else {
            let (pattern, written) = reader.read(line, notes)?;
            markup.cast(written.span(), Role::Terminal);
            waiting.push(Waiting { pattern, written });
            written.span().end
        };
        let action = rest
            .after(pattern_end - rest.at)
            .trim_start_by(|sign| sign == ' ' || sign == '\t');
        if action.text.starts_with('|') {
            rest = next_line;
            continue;
        }
        let (code, after) = actions::action_at(action)?;
        rest = after;
        if waiting.is_empty() {
            continue;
        }
        let outcome = actions::outcome_of(code, whole, notes, markup)?;
        for Waiting { pattern, written } in waiting.drain(..) {
            rules.push(Rule {
                outcome: outcome.clone(),
                pattern,
                written: written.text.to_owned(),
            });
        }
    }
    if let Some(last) = waiting.last() {
        return Err(last.written.fault(say!(
            "the action | stands for that of the next rule, but no rule follows this one"
        )));
    }
    Ok(rules)
}

/// Whether flex's own last rule, which copies a character, is never needed.
fn match_every_character(rules: &[Rule]) -> bool {
    let mut ranges = Vec::new();
    for rule in rules {
        ranges.extend_from_slice(rule.pattern.single_characters().ranges());
    }
    CharacterSet::of(ranges).complement().ranges().is_empty()
}

/// The first line of a text, and all that follows its end.
fn first_line(text: Piece<'_>) -> (Piece<'_>, Piece<'_>) {
    let (line, rest) = text.take_while(|sign| sign != '\n');
    (line, rest.strip_prefix("\n").unwrap_or(rest))
}

/// If a text opens with a blank or indented line, a comment or `%{`, the lines that follow that.
fn after_code(text: Piece<'_>) -> Result<Option<Piece<'_>>, Fault> {
    let (line, next_line) = first_line(text);
    let unindented = text.after(line.trim_start_by(char::is_whitespace).at - text.at);
    if text.text.starts_with("%{") {
        return Ok(Some(first_line(after_closer(text, "%}")?).1));
    }
    if unindented.text.starts_with("/*") {
        return Ok(Some(first_line(after_closer(unindented, "*/")?).1));
    }
    let is_code = line.is_empty() || line.text.starts_with([' ', '\t']);
    Ok(is_code.then_some(next_line))
}

/// What follows the closer of the two characters that open a text.
fn after_closer<'a>(text: Piece<'a>, closer: &str) -> Result<Piece<'a>, Fault> {
    let inside = text.after(2);
    let Some(length) = inside.text.find(closer) else {
        return Err(text.before(2).fault(say!(
            "this is never closed by {closer}",
            closer = closer.trim()
        )));
    };
    Ok(inside.after(length + closer.len()))
}
