//! The directives of a yacc file.

use super::remarks::Remarks;
use super::scan::{Lexeme, LexemeKind};
use super::settings::Settings;
use crate::notation::Piece;
use crate::notation::fault::cited;
use crate::notation::grammar::associativity;
use crate::theory::grammar::Associativity;
use crate::wording::say;
use std::ops::Range;

/// Bison's directives that concern only the code that it writes.
const FOR_THE_CODE: &[&str] = &[
    "code",
    "debug",
    "defines",
    "destructor",
    "error-verbose",
    "file-prefix",
    "fixed-output-files",
    "header",
    "initial-action",
    "language",
    "lex-param",
    "locations",
    "name-prefix",
    "no-lines",
    "output",
    "param",
    "parse-param",
    "printer",
    "pure-parser",
    "require",
    "skeleton",
    "token-table",
    "type",
    "union",
    "verbose",
    "yacc",
];

/// One token in `%token` or in a level of precedence, such as `NUM 258 "number"`.
#[derive(Clone, Copy, Debug)]
pub(super) struct DeclaredToken<'a> {
    pub symbol: Piece<'a>,
    pub code: Option<usize>,
    pub alias: Option<Piece<'a>>,
}

#[derive(Debug)]
pub(super) struct DeclaredLevel<'a> {
    pub associativity: Associativity,
    pub symbols: Vec<Piece<'a>>,
    /// From the `%` to the last symbol.
    pub span: Range<usize>,
}

#[derive(Debug, Default)]
pub(super) struct Declarations<'a> {
    pub tokens: Vec<DeclaredToken<'a>>,
    pub nonterminals: Vec<Piece<'a>>,
    pub levels: Vec<DeclaredLevel<'a>>,
    /// Those of the last `%start`. The first is the start symbol of the grammar.
    pub starts: Vec<Piece<'a>>,
    pub earlier_starts: Vec<Piece<'a>>,
    /// `%no-default-prec`: a rule has no precedence but by `%prec`.
    pub needs_prec: bool,
    pub settings: Settings,
}

impl<'a> Declarations<'a> {
    pub fn add(&mut self, directive: Piece<'a>, arguments: &[Lexeme<'a>], remarks: &mut Remarks) {
        // Older files have %expect_rr for %expect-rr.
        let name = directive.text[1..].replace('_', "-");
        if let Some(associativity) = associativity(&name) {
            self.add_level(directive, associativity, arguments);
            return;
        }
        match name.as_str() {
            "token" | "term" => self.tokens.extend(tokens(arguments)),
            "nterm" => self.nonterminals.extend(symbols(arguments)),
            "start" => {
                let earlier = std::mem::replace(&mut self.starts, symbols(arguments));
                self.earlier_starts.extend(earlier);
            }
            "default-prec" => self.needs_prec = false,
            "no-default-prec" => self.needs_prec = true,
            "define" => self.settings.define(arguments, remarks),
            "glr-parser" | "nondeterministic-parser" => self.settings.is_glr = true,
            "expect" => self.settings.expected_shift_reduce = count(directive, arguments, remarks),
            "expect-rr" => {
                self.settings.expected_reduce_reduce = count(directive, arguments, remarks);
            }
            _ if FOR_THE_CODE.contains(&name.as_str()) => {}
            _ => remarks.note_refusal(say!(
                "Bison knows no declaration {directive}, and refuses it. It was skipped.",
                directive = cited(directive.text)
            )),
        }
    }

    fn add_level(
        &mut self,
        directive: Piece<'a>,
        associativity: Associativity,
        arguments: &[Lexeme<'a>],
    ) {
        // A token may get its code here, but a string is a token of the level and no alias.
        for token in tokens(arguments) {
            self.tokens.push(DeclaredToken {
                alias: None,
                ..token
            });
        }
        let last = arguments.last().map_or(directive, |last| last.piece);
        self.levels.push(DeclaredLevel {
            associativity,
            symbols: symbols(arguments),
            span: directive.at..last.span().end,
        });
    }
}

fn symbols<'a>(arguments: &[Lexeme<'a>]) -> Vec<Piece<'a>> {
    let symbols = arguments.iter().filter(|lexeme| lexeme.is_symbol());
    symbols.map(|lexeme| lexeme.piece).collect()
}

fn tokens<'a>(arguments: &[Lexeme<'a>]) -> Vec<DeclaredToken<'a>> {
    let mut tokens: Vec<DeclaredToken<'a>> = Vec::new();
    for (index, &lexeme) in arguments.iter().enumerate() {
        // `_("text")` is an alias that is to be translated.
        if lexeme.is("_") && arguments.get(index + 1).is_some_and(|next| next.is("(")) {
            continue;
        }

        // A number or a string belongs to the token before it.
        if let Some(token) = tokens.last_mut()
            && token.alias.is_none()
            && !token.symbol.text.starts_with('"')
        {
            if lexeme.kind == LexemeKind::Number {
                token.code = lexeme.number();
                continue;
            }
            if lexeme.piece.text.starts_with('"') {
                token.alias = Some(lexeme.piece);
                continue;
            }
        }
        if lexeme.is_symbol() {
            tokens.push(DeclaredToken {
                symbol: lexeme.piece,
                code: None,
                alias: None,
            });
        }
    }
    tokens
}

fn count(directive: Piece<'_>, arguments: &[Lexeme<'_>], remarks: &mut Remarks) -> Option<usize> {
    let count = arguments.first().and_then(|lexeme| lexeme.number());
    if count.is_none() {
        remarks.note_refusal(say!(
            "Bison refuses {directive} without a number. It was skipped.",
            directive = directive.text
        ));
    }
    count
}
