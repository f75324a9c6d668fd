//! The top level of an ANTLR file: its header, its declarations, and its rules apart from their bodies.

use super::file::{AntlrFile, ParserRule, TokenRule};
use super::scan::{is_token_name, scan};
use crate::notation::code::{nested_length, quoted_length};
use crate::notation::fault::cited;
use crate::notation::lexemes::{LexemeKind, Lexemes};
use crate::notation::markup::{Markup, Role};
use crate::notation::{Fault, Piece};
use crate::wording::{phrase, say};

pub(super) struct AntlrParser<'a> {
    pub lexemes: Lexemes<'a>,
    pub file: AntlrFile<'a>,
    /// The rules that the rule at hand has named so far.
    pub calls: Vec<&'a str>,
}

pub(super) fn parse(text: &str) -> Result<AntlrFile<'_>, Fault> {
    let mut parser = AntlrParser {
        lexemes: Lexemes::new(Piece::whole(text), scan),
        file: AntlrFile {
            markup: Markup::of(Piece::whole(text)),
            ..AntlrFile::default()
        },
        calls: Vec::new(),
    };
    parser.header()?;
    while !parser.lexemes.is_at_kind(LexemeKind::End) {
        parser.statement()?;
    }
    Ok(parser.file)
}

pub(super) fn of_version_3(sign: Piece<'_>) -> Fault {
    sign.fault(say!(
        "{sign} here belongs to ANTLR 3, and dotto reads only ANTLR 4",
        sign = cited(sign.text)
    ))
}

impl<'a> AntlrParser<'a> {
    /// It may be missing, as it is from rules that were copied out of a file.
    fn header(&mut self) -> Result<(), Fault> {
        if self.lexemes.ahead().is_at("grammar") {
            match self.lexemes.peek().piece.text {
                "lexer" => {
                    return Err(self.lexemes.fault(say!(
                        "this is an ANTLR lexer grammar, which has only tokens: open the parser grammar that goes with it"
                    )));
                }
                "tree" => return Err(of_version_3(self.lexemes.peek().piece)),
                _ => self.lexemes.take("parser"),
            };
        }
        if self.lexemes.take("grammar").is_some() {
            self.name()?;
            self.require(";")?;
        }
        Ok(())
    }

    pub fn name(&mut self) -> Result<Piece<'a>, Fault> {
        let name = self.lexemes.take_kind(LexemeKind::Name);
        name.ok_or_else(|| self.lexemes.fault(say!("ANTLR needs a name here")))
    }

    pub fn require(&mut self, sign: &str) -> Result<Piece<'a>, Fault> {
        let taken = self.lexemes.take(sign);
        taken.ok_or_else(|| {
            let message = say!("ANTLR needs {sign} here", sign = cited(sign));
            self.lexemes.fault(message)
        })
    }

    fn code(&mut self) -> Result<Piece<'a>, Fault> {
        let code = self.lexemes.take_kind(LexemeKind::Code);
        code.ok_or_else(|| self.lexemes.fault(say!("ANTLR needs code in braces here")))
    }

    fn statement(&mut self) -> Result<(), Fault> {
        if self.lexemes.is_at_any(&["options", "@"]) {
            return self.options_and_actions();
        }
        let Some(first) = self.lexemes.take_kind(LexemeKind::Name) else {
            return Err(self
                .lexemes
                .fault(say!("an ANTLR rule starts with its name and a colon")));
        };
        match (first.text, self.lexemes.peek().kind) {
            ("tokens", LexemeKind::Code) => self.token_list(),
            ("channels", LexemeKind::Code) => {
                self.file.skipped.add(phrase!("channels"));
                self.lexemes.advance();
                Ok(())
            }
            ("import", LexemeKind::Name) => self.imports(),
            ("mode", LexemeKind::Name) => {
                self.file.skipped.add(phrase!("modes"));
                self.lexemes.advance();
                self.require(";")?;
                Ok(())
            }
            ("fragment", LexemeKind::Name) => {
                self.file.skipped.add(phrase!("fragments"));
                let name = self.lexemes.advance();
                self.lexer_rule(name)?;
                Ok(())
            }
            ("scope", LexemeKind::Name) => Err(of_version_3(first)),
            ("public" | "private" | "protected", LexemeKind::Name) => Ok(()),
            (name, _) if is_token_name(name) => {
                self.file.skipped.add(phrase!("lexer rules"));
                self.file.markup.cast(first.span(), Role::Terminal);
                let token = self.lexer_rule(first)?;
                self.file.tokens.push(token);
                Ok(())
            }
            _ => self.parser_rule(first),
        }
    }

    /// Any number of `options { }` and of actions such as `@parser::header { }`.
    pub fn options_and_actions(&mut self) -> Result<(), Fault> {
        loop {
            if self.lexemes.take("options").is_some() {
                self.file.skipped.add(phrase!("options"));
            } else if self.lexemes.take("@").is_some() {
                self.file.skipped.add(phrase!("actions"));
                self.name()?;
                if self.lexemes.take("::").is_some() {
                    self.name()?;
                }
            } else {
                return Ok(());
            }
            self.code()?;
        }
    }

    fn token_list(&mut self) -> Result<(), Fault> {
        let list = self.lexemes.advance();
        let mut inside = Lexemes::new(list.after(1), scan);
        while !inside.is_stopped() {
            if inside.is_at("=") {
                return Err(of_version_3(inside.peek().piece));
            }
            if inside.is_at_kind(LexemeKind::Name) {
                self.file.tokens.push(TokenRule {
                    name: inside.peek().piece.text,
                    literal: None,
                    reaches_parser: true,
                });
            }
            inside.advance();
        }
        Ok(())
    }

    fn imports(&mut self) -> Result<(), Fault> {
        loop {
            let mut name = self.name()?;
            if self.lexemes.take("=").is_some() {
                name = self.name()?;
            }
            self.file.imports.push(name.text);
            if self.lexemes.take(",").is_none() {
                self.require(";")?;
                return Ok(());
            }
        }
    }

    fn lexer_rule(&mut self, name: Piece<'a>) -> Result<TokenRule<'a>, Fault> {
        self.options_and_actions()?;
        self.require(":")?;
        let mut token = TokenRule {
            name: name.text,
            literal: None,
            reaches_parser: true,
        };
        if let Some(literal) = self.lexemes.take_kind(LexemeKind::Literal) {
            self.lexemes.take_kind(LexemeKind::Code);
            if self.lexemes.is_at_any(&[";", "->"]) {
                token.literal = Some(literal.text);
            }
        }

        let mut is_in_commands = false;
        while self.lexemes.take(";").is_none() {
            if self.lexemes.is_stopped() || self.lexemes.is_at(":") {
                return Err(self.lacks_semicolon(name));
            }
            if self.lexemes.is_at("[") {
                self.skip_brackets(quoted_length)?;
                continue;
            }
            match self.lexemes.advance().text {
                "->" => is_in_commands = true,
                "skip" | "channel" | "more" | "type" if is_in_commands => {
                    token.reaches_parser = false;
                }
                _ => {}
            }
        }
        Ok(token)
    }

    pub fn lacks_semicolon(&self, rule: Piece<'a>) -> Fault {
        self.lexemes.fault(say!(
            "the ANTLR rule {name} lacks its closing ;",
            name = cited(rule.text)
        ))
    }

    /// Passes the `[` that is next, and all that `length_of` finds it to enclose.
    fn skip_brackets(&mut self, length_of: fn(&[u8], u8) -> Option<usize>) -> Result<(), Fault> {
        let rest = self.lexemes.rest();
        let Some(length) = length_of(rest.text.as_bytes(), b']') else {
            return Err(self
                .lexemes
                .fault(say!("this `[` is never closed with `]`")));
        };
        self.lexemes.go_to(rest.at + length);
        Ok(())
    }

    /// The `[int n]` of a rule's head, of its `returns` and `locals`, or of a call, if there is one.
    pub fn attributes(&mut self) -> Result<(), Fault> {
        if !self.lexemes.is_at("[") {
            return Ok(());
        }
        self.file.skipped.add(phrase!("arguments and attributes"));
        self.skip_brackets(nested_length)
    }

    fn parser_rule(&mut self, name: Piece<'a>) -> Result<(), Fault> {
        self.file.markup.cast(name.span(), Role::Nonterminal);
        self.attributes()?;
        while self.lexemes.is_at_any(&["returns", "locals", "throws"]) {
            if self.lexemes.advance().text == "throws" {
                self.exception_names()?;
            }
            self.attributes()?;
        }
        self.options_and_actions()?;
        if self.lexemes.is_at_any(&["scope", "!"]) {
            return Err(of_version_3(self.lexemes.peek().piece));
        }

        let colon = self.require(":")?;
        let alternatives = self.alternatives(colon, 0)?;
        let Some(semicolon) = self.lexemes.take(";") else {
            return Err(self.misplaced(name));
        };
        self.file.markup.cast(semicolon.span(), Role::Sign);
        while self.lexemes.is_at_any(&["catch", "finally"]) {
            self.file.skipped.add(phrase!("exception handlers"));
            self.lexemes.advance();
            if self.lexemes.is_at("[") {
                self.skip_brackets(nested_length)?;
            }
            self.code()?;
        }
        self.file.rules.push(ParserRule {
            name,
            alternatives,
            calls: std::mem::take(&mut self.calls),
        });
        Ok(())
    }

    fn exception_names(&mut self) -> Result<(), Fault> {
        self.file.skipped.add(phrase!("exception handlers"));
        self.name()?;
        while self.lexemes.is_at_any(&[",", "."]) {
            self.lexemes.advance();
            self.name()?;
        }
        Ok(())
    }
}
