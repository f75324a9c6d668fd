//! Declarations as an exercise sheet has them: `T = {a, b}`, `start: S`, "S is the start symbol".

use super::{Declarations, NamedStart, braced, members, skip_needless};
use crate::notation::Piece;
use crate::notation::fault::Notes;
use crate::notation::grammar::layout::{ArrowStyle, find_arrow, has_strong_arrow};
use crate::notation::grammar::lexicon::{
    JOINING_WORDS, OTHER_LISTS, START_FILLERS, START_NAMES, START_WORDS, TERMINAL_LISTS,
    TERMINAL_SETS, has,
};
use crate::notation::grammar::{Context, Purpose};
use crate::notation::signs::is_name_char;

/// Such as `T = {a, b}`.
struct NamedSet<'a> {
    name: Piece<'a>,
    /// What stands between the braces.
    list: Piece<'a>,
    whole: Piece<'a>,
}

impl Declarations {
    /// Takes the declarations that open a line, and gives what is left of it.
    pub(in crate::notation::grammar) fn take_from<'a>(
        &mut self,
        line: Piece<'a>,
        style: ArrowStyle,
        context: Context<'_>,
        notes: &mut Notes,
    ) -> Piece<'a> {
        // Where = and : are the arrows, few lines can be told from rules.
        let is_sheet = style != ArrowStyle::Weak && context.purpose == Purpose::Input;
        let rest = if is_sheet {
            self.take_sets(line, context, notes)
        } else {
            line
        };
        if has_strong_arrow(rest) {
            return rest;
        }
        if self.take_definition(rest, style, context, notes) {
            return rest.end();
        }
        if is_sheet && let Some(start) = self.start_in(rest) {
            self.start = Some(NamedStart::new(start));
            return rest.end();
        }
        rest
    }

    /// Takes `V = {S, A}, T = {a, b} and`, and gives what follows.
    fn take_sets<'a>(
        &mut self,
        line: Piece<'a>,
        context: Context<'_>,
        notes: &mut Notes,
    ) -> Piece<'a> {
        let mut rest = line;
        if self.tuple.is_some() && find_arrow(line).is_none_or(|arrow| is_after_brace(line, arrow))
        {
            rest = after_joints(line);
        }
        while let Some(set) = named_set(rest) {
            let is_in_tuple = match &mut self.tuple {
                Some(tuple) => tuple.define(set.name.text, members(set.list)),
                None => false,
            };
            if has(TERMINAL_LISTS, set.name.text) || has(TERMINAL_SETS, set.name.text) {
                self.tokens.extend(members(set.list));
            } else if !is_in_tuple {
                skip_needless(set.whole, context, notes);
            }
            rest = after_joints(rest.after(set.whole.text.len()));
        }
        rest
    }

    /// Takes a whole line such as `terminals: a, b`. Returns whether it did.
    fn take_definition(
        &mut self,
        line: Piece<'_>,
        style: ArrowStyle,
        context: Context<'_>,
        notes: &mut Notes,
    ) -> bool {
        let Some((name, value)) = line.split_once(&["=", ":"]) else {
            return false;
        };
        let listed = value.trim_by(|sign| ",;.".contains(sign)).inside("{", "}");
        let lists_terminals = has(TERMINAL_LISTS, name.text);
        if style == ArrowStyle::Weak && !(lists_terminals && listed.is_some()) {
            return false;
        }
        if has(START_NAMES, name.text) && value.words().count() == 1 {
            self.start = Some(NamedStart::new(value.trim_by(|sign| ",;.".contains(sign))));
            return true;
        }
        if lists_terminals || (has(TERMINAL_SETS, name.text) && listed.is_some()) {
            self.tokens.extend(members(listed.unwrap_or(value)));
            return true;
        }
        let is_tuple = value
            .inside("(", ")")
            .is_some_and(|parts| parts.text.matches(',').count() >= 3);
        if has(OTHER_LISTS, name.text) || listed.is_some() || is_tuple {
            return skip_needless(line, context, notes);
        }
        false
    }

    /// The name in "S is the start symbol", or in `S = E` after a tuple whose start symbol is S.
    fn start_in<'a>(&self, line: Piece<'a>) -> Option<Piece<'a>> {
        if line.text.starts_with('|') {
            return None;
        }
        let is_separator = |sign: char| sign.is_whitespace() || ":=,.()-–".contains(sign);
        let words: Vec<Piece<'a>> = line
            .split(is_separator)
            .filter(|word| !word.is_empty())
            .collect();
        if let Some(start) = self.tuple.as_ref().and_then(|tuple| tuple.start.as_ref())
            && let [part, name] = words[..]
            && part.text == start.name
            && line.text.contains('=')
            && name.text.starts_with(char::is_uppercase)
        {
            return Some(name);
        }

        if words.len() < 3 || !words.iter().any(|word| has(START_WORDS, word.text)) {
            return None;
        }
        let is_name =
            |word: &&Piece<'_>| !has(START_WORDS, word.text) && !has(START_FILLERS, word.text);
        match words.iter().filter(is_name).collect::<Vec<_>>()[..] {
            [name] => Some(*name),
            _ => None,
        }
    }
}

fn is_after_brace(line: Piece<'_>, arrow: Piece<'_>) -> bool {
    line.before(arrow.at - line.at).text.contains('{')
}

/// The set of symbols that opens a text. A set of productions is none, and neither is the left side of a rule.
fn named_set(text: Piece<'_>) -> Option<NamedSet<'_>> {
    let (name, rest) = text.take_while(|sign| is_name_char(sign) || "\\'∑".contains(sign));
    let set = braced(rest.trim().strip_any(&["=", ":"])?.trim())?;
    let list = set.inside("{", "}")?;
    let whole = text.before(set.span().end - text.at);
    let after = text.after(whole.text.len()).trim();
    let ends_there = after.is_empty()
        || after_joints(after).at > after.at
        || after.text.starts_with(char::is_uppercase);
    if name.is_empty() || find_arrow(list).is_some() || !ends_there {
        return None;
    }
    Some(NamedSet { name, list, whole })
}

/// What follows commas, and words such as "where".
pub(super) fn after_joints(text: Piece<'_>) -> Piece<'_> {
    let mut rest = text;
    loop {
        rest = rest.trim_start_by(|sign| " \t,;.:".contains(sign));
        let (word, after) = rest.take_while(char::is_alphabetic);
        // A capital E is a nonterminal, not the Italian "and".
        if word.text == "E" || !has(JOINING_WORDS, word.text) {
            return rest;
        }
        rest = after;
    }
}
