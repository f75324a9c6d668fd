//! What a paper writes beside the productions: a heading, G = (V, T, P, S), the sets of symbols and the start symbol.

use super::lexicon::{HEADING_NOUNS, START_NOUNS, SYMBOL_LISTS};
use crate::notation::answers::paper::is_heading;
use crate::notation::fault::cited;
use crate::notation::signs::{ARROWS, is_epsilon};
use crate::notation::{Fault, Piece};
use crate::theory::grammar::{Grammar, NonterminalId, Symbol};
use crate::wording::say;
use std::ops::Range;

/// What the answer claims about its own grammar.
#[derive(Default)]
pub(super) struct Preamble<'a> {
    symbols: Vec<Piece<'a>>,
    start: Option<Piece<'a>>,
    /// The last two parts of a tuple, where they are names. Books differ on which is the start symbol.
    last_of_tuple: Vec<Piece<'a>>,
    /// What is no production.
    taken: Vec<Range<usize>>,
}

impl<'a> Preamble<'a> {
    /// The text with spaces in place of all that was taken, so that the productions keep their offsets.
    pub fn take_from(&mut self, text: &'a str) -> String {
        let whole = Piece::whole(text);
        let mut done = 0;
        for line in whole.filled_lines() {
            if line.span().end <= done {
                continue;
            }
            let mut rest = line.after(done.saturating_sub(line.at));
            if let Some(after) = self.take_tuple(whole.after(rest.at)) {
                done = after.at;
                if line.span().end <= done {
                    continue;
                }
                rest = line.after(done - line.at);
            }
            self.take_from_line(rest, rest.at > line.at);
        }

        let mut productions = text.to_owned();
        for span in &self.taken {
            let spaces = text[span.clone()]
                .bytes()
                .map(|byte| if byte == b'\n' { '\n' } else { ' ' });
            productions.replace_range(span.clone(), &String::from_iter(spaces));
        }
        productions
    }

    fn take_from_line(&mut self, line: Piece<'a>, is_after_tuple: bool) {
        let mut rest = line;
        let mut is_after_claim = is_after_tuple;
        loop {
            if is_after_claim {
                rest = rest.trim_start_by(|sign| " ,;.".contains(sign));
            }
            let Some(after) = self.take_list(rest).or_else(|| after_heading(rest)) else {
                break;
            };
            rest = after;
            is_after_claim = true;
        }
        if self.take_start(rest) {
            rest = rest.end();
        }
        self.taken.push(line.at..rest.at);
    }

    /// Takes G = (V, T, P, S), but for any productions in it, and gives what follows.
    fn take_tuple(&mut self, text: Piece<'a>) -> Option<Piece<'a>> {
        let name = text.take_while(|sign| sign.is_alphanumeric() || "'_".contains(sign));
        let opened = name.1.trim_start_by(|sign| sign == ' ').strip_prefix("=")?;
        let mut rest = opened.trim().strip_any(&["(", "<", "⟨"])?;

        let mut parts = Vec::new();
        for closers in [&[","][..], &[","], &[","], &[")", ">", "⟩"]] {
            rest = rest.trim();
            let (part, after) = braced(rest).unwrap_or_else(|| {
                rest.take_while(|sign| sign.is_alphanumeric() || "'_".contains(sign))
            });
            parts.push(part);
            rest = after.trim().strip_any(closers)?;
        }

        let mut taken_from = text.at;
        for (index, part) in parts.into_iter().enumerate() {
            match part.inside("{", "}") {
                Some(productions) if has_arrow(productions) => {
                    self.taken.push(taken_from..productions.at);
                    taken_from = productions.span().end;
                }
                Some(list) => self.symbols.extend(members(list)),
                None if index >= 2 => self.last_of_tuple.push(part),
                None => {}
            }
        }
        self.taken.push(taken_from..rest.at);
        Some(rest)
    }

    /// Takes V = {S, A}, and gives what follows.
    fn take_list(&mut self, text: Piece<'a>) -> Option<Piece<'a>> {
        let (name, value) = text.split_once(&["=", ":"])?;
        let (list, after) = braced(value)?;
        if !SYMBOL_LISTS.contains(&name.text.to_lowercase().as_str()) || has_arrow(list) {
            return None;
        }
        self.symbols.extend(members(list.inside("{", "}")?));
        Some(after)
    }

    /// Takes a line such as "S is the start symbol" or "assioma: S".
    fn take_start(&mut self, line: Piece<'a>) -> bool {
        if has_arrow(line) || line.text.starts_with(['#', '/']) {
            return false;
        }
        let mut speaks_of_start = false;
        let mut names = Vec::new();
        let nouns = [START_NOUNS, &["variable", "nonterminal"]].concat();
        for word in line.split(|sign| sign.is_whitespace() || "%:=,.()<>".contains(sign)) {
            if START_NOUNS.contains(&word.text.to_lowercase().as_str()) {
                speaks_of_start = true;
                continue;
            }
            // A word is plain if it could stand in a heading beside a noun.
            let beside_noun = format!("start {}", word.text);
            let is_capital = word.text.len() == 1 && word.text.starts_with(char::is_uppercase);
            if is_capital || !is_heading(Piece::whole(&beside_noun), &nouns) {
                names.push(word);
            }
        }
        if !speaks_of_start || names.len() != 1 || self.start.is_some() {
            return false;
        }
        self.start = Some(names[0]);
        true
    }

    /// Holds the claims against the productions, and gives the start symbol if one is named.
    pub fn check(
        &self,
        grammar: &Grammar,
        terminals: &[String],
    ) -> Result<Option<NonterminalId>, Fault> {
        for symbol in &self.symbols {
            let name = symbol.inside("<", ">").or(symbol.inside("'", "'"));
            let name = name.unwrap_or(*symbol).text;
            let is_terminal = terminals.iter().any(|terminal| terminal == name);
            if !is_terminal && grammar.symbol(name).is_none() && !is_epsilon(name) {
                return Err(symbol.fault(say!(
                    "{symbol} is listed, but no production has it",
                    symbol = cited(name)
                )));
            }
        }

        let nonterminal = |name: &Piece<'_>| {
            let named = grammar.symbol(name.text).and_then(Symbol::nonterminal);
            named.filter(|&named| grammar.nonterminals().any(|listed| listed == named))
        };
        // In (V, T, S, P) the P names the productions, even if it is a nonterminal too.
        let in_tuple = self.last_of_tuple.iter().rev();
        let is_start_name = |name: &&Piece<'_>| !name.text.starts_with(['P', 'R']);
        let in_tuple = in_tuple.clone().find(is_start_name);
        let Some(start) = self.start.as_ref().or(in_tuple) else {
            return Ok(None);
        };
        match nonterminal(start) {
            Some(start) => Ok(Some(start)),
            None => Err(start.fault(say!(
                "the start symbol {symbol} heads no production",
                symbol = cited(start.text)
            ))),
        }
    }
}

/// What follows a heading such as "Productions:", or "where" before a set.
fn after_heading(line: Piece<'_>) -> Option<Piece<'_>> {
    if let Some(rest) = line.strip_any(&["where ", "with ", "dove ", "con "])
        && rest.text.contains("{")
    {
        return Some(rest);
    }
    if is_heading(line.strip_suffix(".").unwrap_or(line), HEADING_NOUNS) {
        return Some(line.end());
    }
    // In "rules : a rules" the colon is the arrow.
    let (heading, rest) = line.split_once(&[":"])?;
    (is_heading(heading, HEADING_NOUNS) && has_arrow(rest) && !rest.text.starts_with([':', '=']))
        .then_some(rest)
}

/// The braces that open a text with all that is in them, and what follows.
fn braced(text: Piece<'_>) -> Option<(Piece<'_>, Piece<'_>)> {
    text.strip_prefix("{")?;
    let mut depth = 0;
    for (offset, sign) in text.text.char_indices() {
        match sign {
            '{' => depth += 1,
            '}' if depth == 1 => return Some((text.before(offset + 1), text.after(offset + 1))),
            '}' => depth -= 1,
            _ => {}
        }
    }
    None
}

fn has_arrow(text: Piece<'_>) -> bool {
    text.split_once(ARROWS).is_some()
}

fn members(list: Piece<'_>) -> impl Iterator<Item = Piece<'_>> {
    list.split(|sign| sign == ',' || sign.is_whitespace())
        .filter(|member| !member.is_empty() && member.text != "'")
}
