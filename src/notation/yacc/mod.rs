//! Yacc and Bison files: their tokens, precedences and rules. Code, types and other directives do not change the grammar.

mod scan;
mod write;

pub(crate) use write::write;

use super::fault::{Notes, cited};
use super::formats::{Format, Likeness};
use super::grammar::{GrammarToken, Written, associativity, context_free};
use super::markup::{Markup, Role};
use super::{Fault, Piece, Reading};
use crate::theory::grammar::Precedence;
use rustc_hash::{FxHashMap, FxHashSet};
use scan::{Lexeme, YaccTokenKind};

pub(crate) static FORMAT: Format = Format {
    name: "yacc",
    endings: &["y", "yy"],
    likeness,
    read,
};

fn likeness(text: &str) -> Likeness {
    if is_meant_by(text) {
        return Likeness::Sure;
    }
    Likeness::Unlike
}

fn is_meant_by(text: &str) -> bool {
    text.match_indices("%%").any(|(at, _)| {
        let opens_line = text[..at]
            .chars()
            .rev()
            .find(|sign| !matches!(sign, ' ' | '\t'))
            .is_none_or(|before| before == '\n');
        let follows_declarations = text.trim_start().starts_with('%') && text[..at].ends_with(' ');
        (opens_line || follows_declarations)
            && !text[at + 2..].starts_with('%')
            && text.contains(':')
    })
}

#[derive(Default)]
struct YaccReader<'a> {
    tokens: FxHashSet<&'a str>,
    nonterminals: FxHashSet<&'a str>,
    /// From a string, with its quotes, to the token that it is another name of.
    aliases: FxHashMap<&'a str, &'a str>,
    levels: Vec<(crate::theory::grammar::Associativity, Vec<Piece<'a>>)>,
    start: Option<Piece<'a>>,
    rules: Vec<YaccRule<'a>>,
    notes: Notes,
    markup: Markup,
}

struct YaccRule<'a> {
    head: Piece<'a>,
    /// Symbols, and the actions in the middle of the rule.
    body: Vec<Lexeme<'a>>,
    ranked_as: Option<Piece<'a>>,
    span: std::ops::Range<usize>,
}

/// How many lexemes `name [reference] :` takes, if that opens these.
fn head_length(lexemes: &[Lexeme<'_>]) -> Option<usize> {
    match lexemes {
        [(YaccTokenKind::Name, _), (YaccTokenKind::Sign, colon), ..] if colon.text == ":" => {
            Some(2)
        }
        [
            (YaccTokenKind::Name, _),
            (YaccTokenKind::Reference, _),
            (YaccTokenKind::Sign, colon),
            ..,
        ] if colon.text == ":" => Some(3),
        _ => None,
    }
}

pub(super) fn read(text: &str) -> Result<Reading, Fault> {
    let (lexemes, mut reader) = (scan::scan(text)?, YaccReader::default());
    reader.markup = Markup::of(Piece::whole(text));
    for (kind, piece) in &lexemes {
        if *kind == YaccTokenKind::Sign {
            reader.markup.cast(piece.span(), Role::Sign);
        }
    }
    let (mut rest, mut in_rules) = (&lexemes[..], false);
    while let Some(&(kind, piece)) = rest.first() {
        rest = match (kind, head_length(rest).filter(|_| in_rules)) {
            (YaccTokenKind::Section, _) => {
                in_rules = true;
                reader.markup.rules_start = Some(piece.at);
                &rest[1..]
            }
            (YaccTokenKind::Directive, _) => reader.directive(piece, &rest[1..], in_rules),
            (_, Some(length)) => reader.alternatives(piece, &rest[length..])?,
            (YaccTokenKind::Code, _) => &rest[1..],
            _ if piece.text == ";" => &rest[1..],
            _ => {
                return Err(piece.fault(if in_rules {
                    "a rule starts with a name and a colon"
                } else {
                    "a declaration starts with a directive, such as %token"
                }));
            }
        };
    }
    reader.finish(text)
}

impl<'a> YaccReader<'a> {
    fn directive<'l>(
        &mut self,
        name: Piece<'a>,
        rest: &'l [Lexeme<'a>],
        in_rules: bool,
    ) -> &'l [Lexeme<'a>] {
        let ends = |&at: &usize| {
            matches!(
                rest[at].0,
                YaccTokenKind::Directive | YaccTokenKind::Section
            ) || rest[at].1.text == ";"
                || in_rules && head_length(&rest[at..]).is_some()
        };
        let (own, rest) = rest.split_at((0..rest.len()).find(ends).unwrap_or(rest.len()));
        // `_("text")` is an alias to be translated.
        let symbols = || {
            own.iter()
                .filter(|(kind, piece)| {
                    matches!(kind, YaccTokenKind::Name | YaccTokenKind::Literal)
                        && piece.text != "_"
                })
                .map(|own| own.1)
        };
        match (name.text, associativity(name.text)) {
            ("start", _) => self.start = symbols().next(),
            ("token" | "term", _) => {
                let mut named = None;
                for symbol in symbols() {
                    match (symbol.text.starts_with('"'), named.take()) {
                        (true, Some(token)) => _ = self.aliases.insert(symbol.text, token),
                        _ => named = Some(symbol.text),
                    }
                    self.tokens.insert(symbol.text);
                }
            }
            ("nterm", _) => self.nonterminals.extend(symbols().map(|symbol| symbol.text)),
            ("no-default-prec", _) => {
                self.notes.add("%no-default-prec is not obeyed: a rule without %prec still ranks as its last terminal.")
            }
            (_, Some(associativity)) => {
                self.tokens.extend(symbols().map(|symbol| symbol.text));
// The directive's piece is without its % sign.
let last = symbols().next_back().unwrap_or(name);
self.markup.levels.push(name.at - 1..last.span().end);
self.levels.push((associativity, symbols().collect()));
            }
            _ => {}
        }
        rest
    }

    fn alternatives<'l>(
        &mut self,
        head: Piece<'a>,
        mut rest: &'l [Lexeme<'a>],
    ) -> Result<&'l [Lexeme<'a>], Fault> {
        let fresh = |at: usize| YaccRule {
            head,
            body: Vec::new(),
            ranked_as: None,
            span: at..at,
        };
        let mut rule = fresh(head.at);
        while let Some((&(kind, piece), mut after)) =
            rest.split_first().filter(|_| head_length(rest).is_none())
        {
            match (kind, piece.text) {
                (YaccTokenKind::Name | YaccTokenKind::Literal, _) => {
                    rule.span = if rule.span.is_empty() {
                        piece.at
                    } else {
                        rule.span.start
                    }..piece.span().end;
                    rule.body.push((kind, piece));
                }
                (YaccTokenKind::Code, _) => rule.body.push((kind, piece)),
                (YaccTokenKind::Tag | YaccTokenKind::Reference, _)
                | (YaccTokenKind::Sign, "%?" | "=")
                | (YaccTokenKind::Directive, "empty") => {}
                (YaccTokenKind::Directive, "prec" | "dprec" | "merge" | "expect" | "expect-rr") => {
                    let (argument, beyond) = after
                        .split_first()
                        .ok_or_else(|| piece.fault("this directive lacks its argument"))?;
                    rule.ranked_as = Some(argument.1)
                        .filter(|_| piece.text == "prec")
                        .or(rule.ranked_as);
                    after = beyond;
                }
                (YaccTokenKind::Sign, "|") => self
                    .rules
                    .push(std::mem::replace(&mut rule, fresh(piece.at))),
                (YaccTokenKind::Sign, ";")
                    if after
                        .first()
                        .is_some_and(|next| matches!(next.1.text, "|" | ";")) => {}
                (YaccTokenKind::Sign, ";") | (YaccTokenKind::Directive, _) => break,
                _ => {
                    return Err(piece.fault(format!(
                        "{} cannot stand in a yacc rule; a sign that is a terminal goes in quotes",
                        cited(piece.text)
                    )));
                }
            }
            rest = after;
        }
        self.rules.push(rule);
        Ok(rest)
    }

    fn terminal(&self, symbol: Piece<'a>) -> String {
        let text = self
            .aliases
            .get(symbol.text)
            .copied()
            .unwrap_or(symbol.text);
        match Piece::whole(text)
            .inside("'", "'")
            .or_else(|| Piece::whole(text).inside("\"", "\""))
        {
            // A name in quotes that is also a token's must stay another terminal.
            Some(inside) if inside.is_empty() || self.tokens.contains(inside.text) => {
                text.to_owned()
            }
            Some(inside) => inside
                .text
                .replace("\\'", "'")
                .replace("\\\"", "\"")
                .replace("\\\\", "\\"),
            None => text.to_owned(),
        }
    }

    fn finish(mut self, text: &str) -> Result<Reading, Fault> {
        let heads: FxHashSet<_> = self.rules.iter().map(|rule| rule.head.text).collect();
        let start = self
            .start
            .or(self.rules.first().map(|rule| rule.head))
            .ok_or_else(|| {
                Piece::whole(text)
                    .end()
                    .fault("this yacc file has no production after %%")
            })?;
        if !heads.contains(start.text) {
            return Err(start.fault(format!(
                "the start symbol {} heads no production",
                cited(start.text)
            )));
        }
        let (mut written, mut markers) = (Vec::with_capacity(self.rules.len()), 0);
        for mut rule in std::mem::take(&mut self.rules) {
            rule.body.pop_if(|last| last.0 == YaccTokenKind::Code);
            let mut body = Vec::with_capacity(rule.body.len());
            for (kind, piece) in rule.body {
                let token = match kind {
                    // An action in mid-rule is reduced there, as an empty production of its own.
                    YaccTokenKind::Code => {
                        markers += 1;
                        written.push(Written {
                            head: vec![GrammarToken::Nonterminal(format!("$@{markers}"))],
                            body: Vec::new(),
                            span: piece.span(),
                            ranked_as: None,
                        });
                        GrammarToken::Nonterminal(format!("$@{markers}"))
                    }
                    _ if heads.contains(piece.text) || self.nonterminals.contains(piece.text) => {
                        GrammarToken::Nonterminal(piece.text.to_owned())
                    }
                    _ => {
                        if kind == YaccTokenKind::Name
                            && !self.tokens.contains(piece.text)
                            && !matches!(piece.text, "error" | "YYerror" | "YYEOF" | "YYUNDEF")
                        {
                            self.notes.add(format!(
                                "{} is neither declared with %token nor heads a rule. It was read as a terminal.",
                                cited(piece.text)
                            ));
                        }
                        GrammarToken::Terminal(self.terminal(piece))
                    }
                };
                if kind != YaccTokenKind::Code {
                    self.markup.cast(piece.span(), token.role());
                }
                body.push(token);
            }
            self.markup.cast(rule.head.span(), Role::Nonterminal);
            let ranked_as = rule.ranked_as.map(|symbol| self.terminal(symbol));
            written.push(Written {
                head: vec![GrammarToken::Nonterminal(rule.head.text.to_owned())],
                body,
                span: rule.span,
                ranked_as,
            });
        }
        let level = |(associativity, symbols): &(_, Vec<Piece<'a>>)| Precedence {
            associativity: *associativity,
            names: symbols
                .iter()
                .map(|&symbol| self.terminal(symbol))
                .collect(),
        };
        let reading = context_free(
            start.text,
            &written,
            self.levels.iter().map(level).collect(),
            text,
            self.notes,
        )?;
        Ok(Reading {
            markup: self.markup,
            ..reading
        })
    }
}
