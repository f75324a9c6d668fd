//! The body of an ANTLR parser rule.

use super::file::{Alternative, Element};
use super::parse::{AntlrParser, of_version_3};
use super::scan::is_token_name;
use crate::notation::fault::cited;
use crate::notation::lexemes::LexemeKind;
use crate::notation::markup::Role;
use crate::notation::{Fault, Piece};
use crate::theory::grammar::extended::{MAX_NESTING, Times};
use crate::wording::{phrase, say};

impl<'a> AntlrParser<'a> {
    /// `opener` is the colon or the bracket that was just taken, and `depth` counts the open brackets.
    pub fn alternatives(
        &mut self,
        opener: Piece<'a>,
        depth: usize,
    ) -> Result<Vec<Alternative<'a>>, Fault> {
        let mut alternatives = vec![self.alternative(opener, depth)?];
        while let Some(bar) = self.lexemes.take("|") {
            alternatives.push(self.alternative(bar, depth)?);
        }
        Ok(alternatives)
    }

    /// The sign before it is also the place of an empty one.
    fn alternative(&mut self, sign: Piece<'a>, depth: usize) -> Result<Alternative<'a>, Fault> {
        self.file.markup.cast(sign.span(), Role::Sign);
        let mut elements = Vec::new();
        let mut span = sign.span();
        loop {
            self.skip_asides()?;
            let start = self.lexemes.peek().piece.at;
            let Some(element) = self.element(depth)? else {
                break;
            };
            if elements.is_empty() {
                span.start = start;
            }
            span = self.lexemes.span_from(span.start);
            elements.push(element);
        }
        if self.lexemes.take("#").is_some() {
            self.file.skipped.add(phrase!("labels"));
            self.name()?;
        }
        Ok(Alternative { elements, span })
    }

    /// Actions, predicates, and options such as `<assoc=right>`.
    fn skip_asides(&mut self) -> Result<(), Fault> {
        loop {
            self.element_options()?;
            if self.lexemes.take_kind(LexemeKind::Code).is_none() {
                return Ok(());
            }
            if self.lexemes.take("?").is_some() {
                self.file.notes.add(say!(
                    "Every predicate was taken to be true, so the grammar may have words that ANTLR's parser rejects."
                ));
            } else {
                self.file.skipped.add(phrase!("actions"));
            }
        }
    }

    fn element_options(&mut self) -> Result<(), Fault> {
        let Some(opener) = self.lexemes.take("<") else {
            return Ok(());
        };
        if self.lexemes.is_at("assoc") {
            self.file.notes.add(say!(
                "The option assoc was skipped: dotto takes no associativity from an ANTLR grammar."
            ));
        } else {
            self.file.skipped.add(phrase!("options"));
        }
        while self.lexemes.take(">").is_none() {
            if self.lexemes.is_stopped() || self.lexemes.is_at_any(&[";", "|"]) {
                return Err(opener.fault(say!(
                    "this < opens ANTLR options that are never closed; as a terminal it goes in single quotes"
                )));
            }
            self.lexemes.advance();
        }
        Ok(())
    }

    /// An atom with its label and its operator. None at the end of the alternative.
    fn element(&mut self, depth: usize) -> Result<Option<Element<'a>>, Fault> {
        let mut is_labelled = false;
        if self.lexemes.is_at_kind(LexemeKind::Name) {
            let second = self.lexemes.ahead();
            // The next rule starts here, so a semicolon is missing.
            if second.is_at(":") {
                return Ok(None);
            }
            if second.is_at_any(&["=", "+="]) {
                self.file.skipped.add(phrase!("labels"));
                self.lexemes = second.ahead();
                is_labelled = true;
            }
        }
        let Some(atom) = self.atom(depth)? else {
            if is_labelled {
                let message = say!("in ANTLR, a symbol or a bracket must follow a label");
                return Err(self.lexemes.fault(message));
            }
            return Ok(None);
        };

        self.element_options()?;
        let times = match self.lexemes.peek().piece.text {
            "?" => Times::Optional,
            "*" => Times::ZeroOrMore,
            "+" => Times::OneOrMore,
            _ => return Ok(Some(atom)),
        };
        self.take_sign();
        if self.lexemes.is_at("?") {
            self.take_sign();
            self.file.notes.add(say!(
                "A non-greedy operator such as *? was read as the plain one, which allows the same words."
            ));
        }
        Ok(Some(Element::Repeated(Box::new(atom), times)))
    }

    fn take_sign(&mut self) -> Piece<'a> {
        let sign = self.lexemes.advance();
        self.file.markup.cast(sign.span(), Role::Sign);
        sign
    }

    fn atom(&mut self, depth: usize) -> Result<Option<Element<'a>>, Fault> {
        if let Some(token) = self.token()? {
            return Ok(Some(token));
        }
        if let Some(name) = self.lexemes.take_kind(LexemeKind::Name) {
            self.calls.push(name.text);
            self.attributes()?;
            return Ok(Some(Element::Rule(name)));
        }
        let atom = match self.lexemes.peek().piece.text {
            "(" => self.block(depth)?,
            "." => Element::AnyToken {
                sign: self.take_sign(),
                excluded: Vec::new(),
            },
            "~" => Element::AnyToken {
                sign: self.take_sign(),
                excluded: self.token_set()?,
            },
            _ => return Ok(None),
        };
        Ok(Some(atom))
    }

    /// A token's name or a literal, if one is next.
    fn token(&mut self) -> Result<Option<Element<'a>>, Fault> {
        let next = self.lexemes.peek();
        let token = match next.kind {
            LexemeKind::Literal if next.piece.text == "''" => {
                return Err(next.piece.fault(say!(
                    "an ANTLR literal cannot be empty: for ε, leave the alternative empty"
                )));
            }
            LexemeKind::Literal => {
                self.file.used_literals.push(next.piece.text);
                Element::Literal(next.piece)
            }
            LexemeKind::Name if is_token_name(next.piece.text) => {
                self.file.used_tokens.push(next.piece.text);
                Element::Token(next.piece)
            }
            _ => return Ok(None),
        };
        self.file.markup.cast(next.piece.span(), Role::Terminal);
        self.lexemes.advance();
        Ok(Some(token))
    }

    /// What follows `~`.
    fn token_set(&mut self) -> Result<Vec<Element<'a>>, Fault> {
        if !self.lexemes.is_at("(") {
            return Ok(vec![self.excluded_token()?]);
        }
        let mut tokens = Vec::new();
        while tokens.is_empty() || self.lexemes.is_at("|") {
            self.take_sign();
            tokens.push(self.excluded_token()?);
        }
        let closer = self.require(")")?;
        self.file.markup.cast(closer.span(), Role::Sign);
        Ok(tokens)
    }

    fn excluded_token(&mut self) -> Result<Element<'a>, Fault> {
        self.token()?.ok_or_else(|| {
            let message = say!("in an ANTLR parser rule, ~ applies only to tokens and literals");
            self.lexemes.fault(message)
        })
    }

    fn block(&mut self, depth: usize) -> Result<Element<'a>, Fault> {
        let opener = self.lexemes.advance();
        if depth >= MAX_NESTING {
            return Err(opener.fault(say!(
                "brackets and operators are nested too deeply: the limit is {limit} levels",
                limit = MAX_NESTING
            )));
        }
        self.options_and_actions()?;
        self.lexemes.take(":");
        let alternatives = self.alternatives(opener, depth + 1)?;
        if self.lexemes.is_at(")") {
            self.take_sign();
            return Ok(Element::Block(alternatives));
        }
        let next = self.lexemes.peek();
        if self.lexemes.is_at(";") || matches!(next.kind, LexemeKind::Name | LexemeKind::End) {
            return Err(opener.fault(say!("this `(` is never closed with `)`")));
        }
        Err(self.stray_sign())
    }

    /// Why the rule can neither go on nor end at the next lexeme.
    pub fn misplaced(&self, rule: Piece<'a>) -> Fault {
        match self.lexemes.peek().kind {
            LexemeKind::Name | LexemeKind::End => self.lacks_semicolon(rule),
            _ => self.stray_sign(),
        }
    }

    fn stray_sign(&self) -> Fault {
        let sign = self.lexemes.peek().piece;
        let message = match sign.text {
            "->" | "=>" | "^" | "!" => return of_version_3(sign),
            "[" | ".." => say!(
                "ANTLR allows a set of characters only in a lexer rule, whose name starts with a capital"
            ),
            "\"" => say!("ANTLR writes a literal in single quotes"),
            ")" => say!("this `)` closes no `(`"),
            _ => say!(
                "{sign} cannot stand here in an ANTLR rule; a sign that is a terminal goes in single quotes",
                sign = cited(sign.text)
            ),
        };
        self.lexemes.fault(message)
    }
}
