//! Reading a text that is known to be EBNF.

use super::doubt::Doubts;
use super::exceptions::Sets;
use super::parse::Parser;
use super::rules::Rules;
use super::token::{Bracket, Kind, Token, stretch};
use super::{
    Claim, Spelling, WrittenAlternative, WrittenGrammar, WrittenRule, expanded, operators,
};
use crate::notation::fault::{Notes, cited};
use crate::notation::grammar::associativity;
use crate::notation::markup::{Markup, Role};
use crate::notation::signs::{is_epsilon, is_epsilon_sign, unquote};
use crate::notation::{Fault, Piece, Reading};
use crate::theory::grammar::Precedence;
use crate::wording::{Line, say, say_counted};
use indexmap::{IndexMap, IndexSet};

pub(super) fn read(text: &str, claim: Claim) -> Result<Reading, Fault> {
    let Some(mut rules) = Rules::of(text) else {
        return Err(Fault::at_start(say!(
            "there is no rule here: EBNF has rules such as list = item {{ \",\" item }} ."
        )));
    };
    for rule in &rules.rules {
        if rule.head.name().parse().is_ok_and(is_epsilon_sign) {
            let message = say!("the empty word cannot be the head of a rule");
            return Err(rule.head.piece.fault(message));
        }
    }
    let mut notes = Notes::default();
    let mut doubts = Doubts::default();
    let settled = operators::settle(&mut rules, claim, &mut doubts);
    let mut markup = markup(&rules);
    let declared = Declared::of(&rules, &mut notes, &mut markup)?;

    let mut parser = Parser {
        rules: &rules,
        doubts: &mut doubts,
        sets: Sets::default(),
        tokens: IndexSet::new(),
        is_iso: settled.is_iso,
        rest: &[],
    };
    let written = parse_rules(&mut parser)?;
    let mut tokens = parser.tokens;
    tokens.retain(|token| !declared.tokens.contains(token));
    doubts.tell(&mut notes);
    if settled.quotes_signs && !tokens.is_empty() {
        notes.add(say_counted!(
            tokens.len(),
            "{names} has no rule, so it was read as a terminal.",
            "{names} have no rules, so they were read as terminals.",
            names = Line::listed(tokens.iter().map(|name| cited(name))),
        ));
    }

    let grammar = WrittenGrammar {
        start: declared.start,
        rules: written,
        levels: declared.levels,
    };
    let mut reading = expanded(grammar, text, notes)?;
    reading.markup = markup;
    let is_bracket =
        |token: &Token<'_>| matches!(token.kind, Kind::Open(Bracket::Square | Bracket::Curly));
    if rules.tokens().any(is_bracket) {
        reading.annex.spelling = Spelling::Brackets;
    }
    Ok(reading)
}

/// An exception needs the rules of its two sides, so the nonterminals that have one wait for the others.
fn parse_rules(parser: &mut Parser<'_, '_>) -> Result<Vec<WrittenRule>, Fault> {
    let rules = &parser.rules.rules;
    let mut parsed: Vec<Vec<WrittenAlternative>> = rules.iter().map(|_| Vec::new()).collect();
    let mut by_head: IndexMap<String, Vec<usize>> = IndexMap::new();
    for (index, rule) in rules.iter().enumerate() {
        by_head.entry(rule.head.name()).or_default().push(index);
    }
    let is_minus = |token: &Token<'_>| token.kind == Kind::Except;
    let has_exceptions = parser.rules.tokens().any(is_minus);
    let mut parse_head = |head: &String, indices: &[usize]| {
        for &index in indices {
            parsed[index] = parser.rule(&rules[index])?;
        }
        if has_exceptions {
            let alternatives = indices.iter().flat_map(|&index| &parsed[index]);
            parser.sets.define(head.clone(), alternatives);
        }
        Ok::<(), Fault>(())
    };

    let mut waiting = Vec::new();
    for (head, indices) in &by_head {
        if indices
            .iter()
            .any(|&index| rules[index].body.iter().any(is_minus))
        {
            waiting.push((head, indices));
        } else {
            parse_head(head, indices)?;
        }
    }
    // One exception may build on another, above it or below it.
    let mut postponed = Vec::new();
    for (head, indices) in waiting {
        if parse_head(head, indices).is_err() {
            postponed.push((head, indices));
        }
    }
    for (head, indices) in postponed.into_iter().rev() {
        parse_head(head, indices)?;
    }

    let mut written = Vec::new();
    for (rule, alternatives) in rules.iter().zip(parsed) {
        let head = rule.head.name();
        written.push(WrittenRule { head, alternatives });
    }
    Ok(written)
}

/// What the lines beside the rules say.
struct Declared {
    start: String,
    tokens: IndexSet<String>,
    levels: Vec<Precedence>,
}

impl Declared {
    fn of(rules: &Rules<'_>, notes: &mut Notes, markup: &mut Markup) -> Result<Self, Fault> {
        let mut declared = Self {
            start: rules.rules[0].head.name(),
            tokens: IndexSet::new(),
            levels: Vec::new(),
        };
        if let Some(prec) = rules.rules.iter().find_map(|rule| prec_in(&rule.body)) {
            return Err(prec.fault(say!(
                "%prec cannot be used in EBNF; expand the grammar first, with the method expand-ebnf"
            )));
        }
        for line in rules.preamble.chunk_by(|_, next| !next.opens_line) {
            let piece = stretch(rules.text, &line[0], &line[line.len() - 1]);
            if let Some(name) = piece.strip_any(&["start:"]) {
                declared.start_at(name.trim(), rules)?;
                continue;
            }
            let note = say!(
                "{line} is no rule, and was skipped.",
                line = cited(piece.text)
            );
            notes.add_at(rules.text, piece.at, note);
        }
        for &line in &rules.directives {
            let (directive, rest) = line.after(1).take_while(char::is_alphabetic);
            match (directive.text, associativity(directive.text)) {
                ("ebnf", _) => {}
                ("start", _) => declared.start_at(rest.trim(), rules)?,
                ("token" | "tokens", _) => declared.tokens.extend(names(rest)),
                (_, Some(associativity)) => {
                    let names = names(rest);
                    declared.tokens.extend(names.iter().cloned());
                    declared.levels.push(Precedence {
                        associativity,
                        names,
                    });
                    markup.levels.push(line.trim().span());
                }
                (unknown, None) => {
                    let note = say!("%{unknown} means nothing here, and was skipped.", unknown);
                    notes.add_at(rules.text, line.at, note);
                }
            }
        }
        Ok(declared)
    }

    fn start_at(&mut self, name: Piece<'_>, rules: &Rules<'_>) -> Result<(), Fault> {
        let start = name.inside("<", ">").unwrap_or(name).text;
        if !rules.is_head(start) {
            let start = cited(start);
            return Err(name.fault(say!("the start symbol {start} heads no rule", start)));
        }
        self.start = start.to_owned();
        Ok(())
    }
}

fn prec_in<'a>(body: &[Token<'a>]) -> Option<Piece<'a>> {
    let is_prec = |pair: &&[Token<'_>]| pair[0].is_sign("%") && pair[1].piece.text == "prec";
    Some(body.windows(2).find(is_prec)?[0].piece)
}

fn names(list: Piece<'_>) -> Vec<String> {
    let mut names = Vec::new();
    let mut rest = list.trim();
    while !rest.is_empty() {
        let (word, after_word) = rest.take_while(|sign| !sign.is_whitespace());
        let (name, after) = unquote(rest).unwrap_or((word.text.to_owned(), after_word));
        names.push(name);
        rest = after.trim();
    }
    names
}

fn markup(rules: &Rules<'_>) -> Markup {
    let mut markup = Markup::of(Piece::whole(rules.text));
    let before_rules = &rules.text[..rules.rules[0].head.piece.at];
    markup.rules_start = Some(before_rules.rfind('\n').map_or(0, |end| end + 1));
    for rule in &rules.rules {
        markup.cast(rule.head.piece.span(), Role::Nonterminal);
        markup.cast(rule.definer.span(), Role::Sign);
        for token in &rule.body {
            let role = if rules.is_nonterminal(token) {
                Role::Nonterminal
            } else if is_epsilon(token.piece.text) {
                Role::Sign
            } else if token.is_literal() || matches!(token.kind, Kind::Word | Kind::Sign) {
                Role::Terminal
            } else {
                Role::Sign
            };
            markup.cast(token.piece.span(), role);
        }
        if let Some(terminator) = rule.terminator {
            markup.cast(terminator.span(), Role::Sign);
        }
    }
    markup
}
