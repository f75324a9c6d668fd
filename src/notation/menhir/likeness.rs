//! Telling a Menhir file from a yacc file, which has the same outline. In doubt it is yacc's.

use super::declarations::DIRECTIVES;
use super::scan::{Scanner, Token, TokenKind};
use crate::notation::formats::Likeness;

const MENHIR_ONLY: &[&str] = &["%inline", "%public", "%parameter", "%on_error_reduce"];

pub(super) fn likeness(text: &str) -> Likeness {
    if !text.contains("%%") {
        // A file that lacks its %% is told so, unless it is a grammar typed for dotto.
        if text.contains("%token") && text.contains('{') && text.contains(':') {
            return Likeness::Possible;
        }
        return Likeness::Unlike;
    }
    if Evidence::of(text).is_enough() {
        return Likeness::Sure;
    }
    Likeness::Possible
}

#[derive(Default)]
struct Evidence {
    /// Something that no other generator has, such as `%inline`.
    has_menhir_sign: bool,
    /// Something that only other generators have, such as `$$` or `%union`.
    has_foreign_sign: bool,
    has_section: bool,
    has_start: bool,
    has_type: bool,
    has_ocaml_comment: bool,
    /// Actions that end as an OCaml expression does.
    expressions: usize,
    /// Actions that end as a C statement does.
    statements: usize,
}

impl Evidence {
    fn of(text: &str) -> Self {
        let mut evidence = Self {
            has_foreign_sign: text.contains("$$") || text.contains("#include"),
            ..Self::default()
        };
        let mut scanner = Scanner::new(text);
        let mut previous = "";
        let mut has_let = false;
        loop {
            let token = match scanner.next_token() {
                Ok(Some(token)) => token,
                Ok(None) => return evidence,
                Err(_) => {
                    evidence.has_foreign_sign = true;
                    return evidence;
                }
            };
            let is_typed_start = previous == "%start" && token.kind == TokenKind::Angled;
            let is_let_rule = has_let
                && token.piece.text == ":="
                && evidence.has_section
                && !evidence.has_foreign_sign;
            evidence.has_menhir_sign |= is_typed_start || is_let_rule;
            evidence.weigh(token);
            previous = token.piece.text;
            has_let |= previous == "let";
        }
    }

    fn weigh(&mut self, token: Token<'_>) {
        let text = token.piece.text;
        if token.kind == TokenKind::Directive {
            self.has_start |= text == "%start";
            self.has_type |= text == "%type";
            if MENHIR_ONLY.contains(&text) {
                self.has_menhir_sign = true;
            } else if !DIRECTIVES.contains(&text) && text != "%prec" {
                self.has_foreign_sign = true;
            }
        }
        self.has_section |= token.kind == TokenKind::Section;
        self.has_ocaml_comment |= token.kind == TokenKind::OcamlComment;
        if token.kind == TokenKind::Action
            && let Some(code) = token.piece.inside("{", "}")
        {
            let code = code.text.trim();
            if code.ends_with([';', '}']) || code.contains("/*") || code.contains("//") {
                self.statements += 1;
            } else if !code.is_empty() {
                self.expressions += 1;
            }
        }
    }

    fn is_enough(&self) -> bool {
        if self.has_menhir_sign {
            return true;
        }
        if self.has_foreign_sign || !self.has_section {
            return false;
        }
        // ocamlyacc wants a start symbol with a type. A yacc file with types but no $$ would compute nothing.
        let has_ocaml_actions = self.has_type && self.expressions > self.statements;
        self.has_start && (self.has_ocaml_comment || has_ocaml_actions)
    }
}
