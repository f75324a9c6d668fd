//! The declarations and the rules of a yacc file, as they are written.

use super::declarations::Declarations;
use super::remarks::Remarks;
use super::scan::{Lexeme, LexemeKind};
use crate::notation::fault::cited;
use crate::notation::markup::{Markup, Role};
use crate::notation::{Fault, Piece};
use crate::wording::say;
use std::ops::Range;

#[derive(Debug)]
pub(super) struct YaccFile<'a> {
    pub declarations: Declarations<'a>,
    /// There is at least one.
    pub rules: Vec<YaccRule<'a>>,
    pub markup: Markup,
}

/// One alternative.
#[derive(Debug)]
pub(super) struct YaccRule<'a> {
    pub head: Piece<'a>,
    /// Its symbols, and the actions in the middle of it.
    pub body: Vec<Lexeme<'a>>,
    pub ranked_as: Option<Piece<'a>>,
    /// From its first symbol to its last. With no symbol it is empty, and lies before the head or the bar.
    pub span: Range<usize>,
}

struct Parser<'a, 'p> {
    rest: &'p [Lexeme<'a>],
    file: YaccFile<'a>,
    remarks: &'p mut Remarks,
}

pub(super) fn parse<'a>(
    text: &'a str,
    lexemes: &[Lexeme<'a>],
    remarks: &mut Remarks,
) -> Result<YaccFile<'a>, Fault> {
    let whole = Piece::whole(text);
    let mut markup = Markup::of(whole);
    for lexeme in lexemes {
        if lexeme.kind == LexemeKind::Sign {
            markup.cast(lexeme.piece.span(), Role::Sign);
        }
    }
    let mut parser = Parser {
        rest: lexemes,
        file: YaccFile {
            declarations: Declarations::default(),
            rules: Vec::new(),
            markup,
        },
        remarks,
    };

    let Some(separator) = parser.declarations()? else {
        let fault = say!("this yacc file has no %% line, which the rules must follow");
        return Err(whole.end().fault(fault));
    };
    parser.file.markup.rules_start = Some(separator.at);
    parser.rules()?;
    if parser.file.rules.is_empty() {
        return Err(separator.fault(say!("this yacc file has no production after %%")));
    }
    Ok(parser.file)
}

impl<'a> Parser<'a, '_> {
    fn take(&mut self) -> Option<Lexeme<'a>> {
        let (&first, rest) = self.rest.split_first()?;
        self.rest = rest;
        Some(first)
    }

    fn is_at(&self, text: &str) -> bool {
        self.rest.first().is_some_and(|next| next.is(text))
    }

    /// How many lexemes `name :` or `name [reference] :` takes, if that comes next.
    fn head_length(&self) -> Option<usize> {
        let (name, rest) = self.rest.split_first()?;
        if name.kind != LexemeKind::Name {
            return None;
        }
        match rest {
            // A name of C++ may have two colons.
            [colon, second, ..] if colon.is(":") && second.is(":") => None,
            [colon, ..] if colon.is(":") => Some(2),
            [reference, colon, ..] if reference.kind == LexemeKind::Reference && colon.is(":") => {
                Some(3)
            }
            _ => None,
        }
    }

    /// Reads up to the first `%%`, and gives that.
    fn declarations(&mut self) -> Result<Option<Piece<'a>>, Fault> {
        loop {
            let is_at_rule = self.head_length().is_some();
            let Some(Lexeme { kind, piece }) = self.take() else {
                return Ok(None);
            };
            match kind {
                LexemeKind::Separator => return Ok(Some(piece)),
                LexemeKind::Directive => self.directive(piece),
                LexemeKind::Code => {}
                _ if piece.text == ";" => {}
                _ if is_at_rule => {
                    let fault = say!("a line with %% is missing before this rule");
                    return Err(piece.fault(fault));
                }
                _ => {
                    let fault = say!("a declaration starts with a directive, such as %token");
                    return Err(piece.fault(fault));
                }
            }
        }
    }

    /// The arguments of a directive reach to the next directive, semicolon or rule.
    fn directive(&mut self, directive: Piece<'a>) {
        let following = self.rest;
        while let Some(next) = self.rest.first() {
            let is_directive = matches!(next.kind, LexemeKind::Directive | LexemeKind::Separator);
            let is_prologue = next.piece.text.starts_with("%{");
            if is_directive || is_prologue || next.is(";") || self.head_length().is_some() {
                break;
            }
            self.take();
        }
        let arguments = &following[..following.len() - self.rest.len()];
        let declarations = &mut self.file.declarations;
        declarations.add(directive, arguments, self.remarks);
    }

    fn rules(&mut self) -> Result<(), Fault> {
        while let Some(&Lexeme { kind, piece }) = self.rest.first() {
            if let Some(length) = self.head_length() {
                self.rest = &self.rest[length..];
                self.alternatives(piece)?;
                continue;
            }
            self.take();
            match kind {
                LexemeKind::Directive => self.directive_among_rules(piece),
                LexemeKind::Code => self.remarks.note_refusal(say!(
                    "Bison refuses code that stands between two rules. It was skipped."
                )),
                _ if piece.text == ";" => {}
                _ => return Err(piece.fault(say!("a rule starts with a name and a colon"))),
            }
        }
        Ok(())
    }

    fn directive_among_rules(&mut self, directive: Piece<'a>) {
        const ONLY_BEFORE_THE_RULES: [&str; 2] = ["%define", "%glr-parser"];
        self.directive(directive);
        if ONLY_BEFORE_THE_RULES.contains(&directive.text) || directive.text.starts_with("%expect")
        {
            self.remarks.note_refusal(say!(
                "Bison refuses {directive} among the rules. It belongs before the first %%.",
                directive = cited(directive.text)
            ));
        } else if !self.is_at(";") {
            self.remarks.note_refusal(say!(
                "Bison refuses {directive} among the rules unless a semicolon ends it.",
                directive = cited(directive.text)
            ));
        }
    }

    fn alternatives(&mut self, head: Piece<'a>) -> Result<(), Fault> {
        let mut opening = head.at;
        loop {
            let rule = self.alternative(head, opening)?;
            self.file.rules.push(rule);

            // A bar continues the rule even after a semicolon.
            while self.is_at(";") {
                self.take();
            }
            match self.rest.first() {
                Some(bar) if bar.is("|") => opening = bar.piece.at,
                _ => return Ok(()),
            }
            self.take();
        }
    }

    fn alternative(&mut self, head: Piece<'a>, opening: usize) -> Result<YaccRule<'a>, Fault> {
        let mut rule = YaccRule {
            head,
            body: Vec::new(),
            ranked_as: None,
            span: opening..opening,
        };
        let mut is_said_empty = false;
        while !self.is_at_end_of_alternative()
            && let Some(lexeme) = self.take()
        {
            let piece = lexeme.piece;
            match lexeme.kind {
                LexemeKind::Name | LexemeKind::Literal => {
                    if rule.span.is_empty() {
                        rule.span.start = piece.at;
                    }
                    rule.span.end = piece.span().end;
                    rule.body.push(lexeme);
                }
                LexemeKind::Code => rule.body.push(lexeme),
                LexemeKind::Directive if lexeme.is("%empty") => is_said_empty = true,
                LexemeKind::Directive => self.directive_in_rule(piece, &mut rule)?,
                LexemeKind::Tag | LexemeKind::Reference => self.check_label(lexeme, &rule),
                // `%?` opens a predicate, which stands where an action would.
                LexemeKind::Sign if lexeme.is("%?") || lexeme.is(",") => {}
                LexemeKind::Sign if lexeme.is("=") => self.remarks.note_refusal(say!(
                    "Bison refuses an = in a rule. It was skipped, as old versions of yacc do before an action. A terminal is written '='."
                )),
                LexemeKind::Sign | LexemeKind::Number | LexemeKind::Separator => {
                    return Err(piece.fault(say!(
                        "{sign} cannot stand in a yacc rule; a sign that is a terminal goes in quotes",
                        sign = cited(piece.text)
                    )));
                }
            }
        }

        // The last action runs when the rule is reduced, and so is no part of its body.
        rule.body.pop_if(|last| last.kind == LexemeKind::Code);
        if is_said_empty && !rule.body.is_empty() {
            self.remarks.note_refusal(say!(
                "Bison refuses %empty in a rule of {head} that is not empty. It was skipped.",
                head = cited(head.text)
            ));
        }
        Ok(rule)
    }

    fn is_at_end_of_alternative(&self) -> bool {
        const IN_RULES: [&str; 6] = [
            "%empty",
            "%prec",
            "%dprec",
            "%merge",
            "%expect",
            "%expect-rr",
        ];
        let Some(next) = self.rest.first() else {
            return true;
        };
        if next.kind == LexemeKind::Directive {
            return !IN_RULES.contains(&next.piece.text);
        }
        next.is("|") || next.is(";") || self.head_length().is_some()
    }

    /// `<type>` stands before an action, and `[name]` after a symbol or an action. Anything else was meant as BNF.
    fn check_label(&mut self, label: Lexeme<'a>, rule: &YaccRule<'a>) {
        let is_in_place = if label.kind == LexemeKind::Tag {
            let next = self.rest.first();
            next.is_some_and(|next| next.kind == LexemeKind::Code)
        } else {
            let name = label.piece.text.trim_matches(['[', ']']).trim();
            !rule.body.is_empty() && !name.contains([' ', '\'', '"', '|'])
        };
        if !is_in_place {
            self.remarks.note_refusal(say!(
                "Bison refuses {label} in a rule, where brackets only give a type or a name. It was skipped.",
                label = cited(label.piece.text)
            ));
        }
    }

    fn directive_in_rule(
        &mut self,
        directive: Piece<'a>,
        rule: &mut YaccRule<'a>,
    ) -> Result<(), Fault> {
        let lacks_argument = || directive.fault(say!("this directive lacks its argument"));
        if self.is_at_end_of_alternative() {
            return Err(lacks_argument());
        }
        let argument = self.take().ok_or_else(lacks_argument)?;
        match directive.text {
            "%prec" if !argument.is_symbol() => return Err(lacks_argument()),
            "%prec" => {
                if rule.ranked_as.is_some() {
                    self.remarks.note_refusal(say!(
                        "Bison refuses a second %prec in a rule of {head}. The last one was taken.",
                        head = cited(rule.head.text)
                    ));
                }
                rule.ranked_as = Some(argument.piece);
            }
            "%dprec" | "%merge" if self.file.declarations.settings.is_glr => {}
            "%dprec" | "%merge" => self.remarks.note(say!(
                "{directive} has no effect without %glr-parser, and settles no conflict.",
                directive = directive.text
            )),
            _ => self.remarks.note(say!(
                "Bison checks the {directive} of a single rule, and dotto does not.",
                directive = directive.text
            )),
        }
        Ok(())
    }
}
