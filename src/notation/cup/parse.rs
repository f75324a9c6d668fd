//! The statements of a CUP file. They are taken in any order, though CUP has one.

use super::scan::scan;
use crate::notation::fault::cited;
use crate::notation::lexemes::{LexemeKind, Lexemes};
use crate::notation::markup::{Markup, Role};
use crate::notation::skipped::Skipped;
use crate::notation::{Fault, Piece};
use crate::theory::grammar::Associativity;
use crate::wording::{phrase, say};
use std::ops::Range;

/// The words that open a statement, and so cannot be symbols.
const KEYWORDS: [&str; 4] = ["terminal", "non", "nonterminal", "precedence"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum SymbolKind {
    Terminal,
    Nonterminal,
}

pub(super) struct Declared<'a> {
    pub name: Piece<'a>,
    pub kind: SymbolKind,
}

pub(super) struct CupLevel<'a> {
    pub associativity: Associativity,
    pub names: Vec<Piece<'a>>,
}

#[derive(Clone, Copy)]
pub(super) enum Part<'a> {
    Symbol(Piece<'a>),
    Action(Piece<'a>),
}

pub(super) struct CupProduction<'a> {
    pub head: Piece<'a>,
    /// Actions in a row count as one, and the one at the end is left out.
    pub parts: Vec<Part<'a>>,
    pub ranked_as: Option<Piece<'a>>,
    pub span: Range<usize>,
}

#[derive(Default)]
pub(super) struct CupFile<'a> {
    pub declared: Vec<Declared<'a>>,
    pub levels: Vec<CupLevel<'a>>,
    pub start: Option<Piece<'a>>,
    pub productions: Vec<CupProduction<'a>>,
    pub skipped: Skipped,
    pub markup: Markup,
}

pub(super) fn parse(text: &str) -> Result<CupFile<'_>, Fault> {
    let mut parser = CupParser {
        lexemes: Lexemes::new(Piece::whole(text), scan),
        file: CupFile {
            markup: Markup::of(Piece::whole(text)),
            ..CupFile::default()
        },
    };
    while !parser.lexemes.is_at_kind(LexemeKind::End) {
        parser.statement()?;
    }
    Ok(parser.file)
}

struct CupParser<'a> {
    lexemes: Lexemes<'a>,
    file: CupFile<'a>,
}

impl<'a> CupParser<'a> {
    fn statement(&mut self) -> Result<(), Fault> {
        if self.lexemes.take(";").is_some() {
            return Ok(());
        }
        let Some(first) = self.lexemes.take_kind(LexemeKind::Name) else {
            return Err(self.lexemes.fault(say!(
                "a CUP file has declarations, and productions such as sum ::= sum PLUS term ; and this starts neither"
            )));
        };
        let second = self.lexemes.peek().piece;
        match (first.text, second.text) {
            (_, "::=") => self.productions(first),
            ("package" | "import" | "class", _) => self.java_name(),
            ("action" | "parser", "code") | ("init" | "scan", "with") | ("after", "reduce") => {
                self.lexemes.advance();
                self.code_block()
            }
            ("terminal", _) => self.declaration(SymbolKind::Terminal),
            ("nonterminal", _) => self.declaration(SymbolKind::Nonterminal),
            ("non", "terminal") => {
                self.lexemes.advance();
                self.declaration(SymbolKind::Nonterminal)
            }
            ("precedence", _) => self.level(),
            ("start", "with") => {
                self.lexemes.advance();
                self.file.start = Some(self.name()?);
                self.semicolon()
            }
            _ => Err(self.lexemes.fault(say!(
                "in CUP, ::= must follow the head {head} of a production",
                head = cited(first.text)
            ))),
        }
    }

    fn name(&mut self) -> Result<Piece<'a>, Fault> {
        if !self.is_at_name() {
            return Err(self.lexemes.fault(say!("CUP needs a name here")));
        }
        Ok(self.lexemes.advance())
    }

    fn is_at_name(&self) -> bool {
        self.lexemes.is_at_kind(LexemeKind::Name) && !self.lexemes.is_at_any(&KEYWORDS)
    }

    fn semicolon(&mut self) -> Result<(), Fault> {
        if self.lexemes.take(";").is_none() {
            let message = say!("the CUP declaration before this place lacks its closing ;");
            return Err(self.lexemes.fault(message));
        }
        Ok(())
    }

    /// What follows `package`, `import` or `class`.
    fn java_name(&mut self) -> Result<(), Fault> {
        self.file.skipped.add(phrase!("Java code"));
        self.lexemes.take("static");
        self.lexemes.take_kind(LexemeKind::Name);
        while self.lexemes.take(".").is_some() {
            if self.lexemes.take("*").is_none() {
                self.lexemes.take_kind(LexemeKind::Name);
            }
        }
        self.semicolon()
    }

    fn code_block(&mut self) -> Result<(), Fault> {
        self.file.skipped.add(phrase!("Java code"));
        if self.lexemes.take_kind(LexemeKind::Code).is_none() {
            let message = say!("CUP needs Java code between {{: and :}} here");
            return Err(self.lexemes.fault(message));
        }
        Ok(())
    }

    fn declaration(&mut self, kind: SymbolKind) -> Result<(), Fault> {
        // The first name is a type unless the list goes on or ends right after it.
        let second = self.lexemes.ahead();
        let is_name_next = second.is_at_kind(LexemeKind::Name) && !second.is_at_any(&KEYWORDS);
        if is_name_next || second.is_at_any(&[".", "<", "["]) {
            self.java_type()?;
        }
        for name in self.names()? {
            self.file.declared.push(Declared { name, kind });
        }
        Ok(())
    }

    /// Such as `java.util.Map<String, ? extends Node>[]`.
    fn java_type(&mut self) -> Result<(), Fault> {
        self.file.skipped.add(phrase!("types"));
        self.name()?;
        loop {
            if self.lexemes.take(".").is_some() {
                self.lexemes.take_kind(LexemeKind::Name);
            } else if self.lexemes.is_at_any(&["[", "]"]) {
                self.lexemes.advance();
            } else if self.lexemes.is_at("<") {
                self.type_arguments()?;
            } else {
                return Ok(());
            }
        }
    }

    fn type_arguments(&mut self) -> Result<(), Fault> {
        let opener = self.lexemes.advance();
        let mut depth = 1_usize;
        while depth > 0 {
            if self.lexemes.is_stopped() || self.lexemes.is_at(";") {
                return Err(opener.fault(say!("this < of a Java type is never closed with >")));
            }
            match self.lexemes.advance().text {
                "<" => depth += 1,
                ">" => depth -= 1,
                _ => {}
            }
        }
        Ok(())
    }

    /// A list with commas, and its semicolon.
    fn names(&mut self) -> Result<Vec<Piece<'a>>, Fault> {
        let mut names = vec![self.name()?];
        while self.lexemes.take(",").is_some() {
            names.push(self.name()?);
        }
        let second = self.lexemes.ahead();
        if self.is_at_name() && !second.is_at_any(&["::=", "with"]) {
            let message = say!("CUP separates the names of a declaration with commas");
            return Err(self.lexemes.fault(message));
        }
        self.semicolon()?;
        Ok(names)
    }

    fn level(&mut self) -> Result<(), Fault> {
        let associativity = match self.lexemes.peek().piece.text {
            "left" => Associativity::Left,
            "right" => Associativity::Right,
            "nonassoc" => Associativity::Forbidden,
            _ => {
                let message = say!("in CUP, left, right or nonassoc must follow precedence");
                return Err(self.lexemes.fault(message));
            }
        };
        self.lexemes.advance();
        let names = self.names()?;
        self.file.levels.push(CupLevel {
            associativity,
            names,
        });
        Ok(())
    }

    fn productions(&mut self, head: Piece<'a>) -> Result<(), Fault> {
        loop {
            let sign = self.lexemes.advance();
            self.file.markup.cast(sign.span(), Role::Sign);
            let production = self.production(head, sign)?;
            self.file.productions.push(production);
            if let Some(semicolon) = self.lexemes.take(";") {
                self.file.markup.cast(semicolon.span(), Role::Sign);
                return Ok(());
            }
            if !self.lexemes.is_at("|") {
                return Err(self.misplaced(head));
            }
        }
    }

    /// `sign` is the `::=` or the bar before it, which is also the place of an empty body.
    fn production(&mut self, head: Piece<'a>, sign: Piece<'a>) -> Result<CupProduction<'a>, Fault> {
        let mut parts = Vec::new();
        let mut ranked_as = None;
        let mut span: Option<Range<usize>> = None;
        loop {
            if let Some(action) = self.lexemes.take_kind(LexemeKind::Code) {
                self.file.skipped.add(phrase!("Java code"));
                if !matches!(parts.last(), Some(Part::Action(_))) {
                    parts.push(Part::Action(action));
                }
            } else if self.lexemes.take("%prec").is_some() {
                ranked_as = Some(self.name()?);
            } else if self.is_at_name() && !self.lexemes.ahead().is_at("::=") {
                let symbol = self.lexemes.advance();
                parts.push(Part::Symbol(symbol));
                self.label()?;
                let start = span.map_or(symbol.at, |span| span.start);
                span = Some(self.lexemes.span_from(start));
            } else {
                break;
            }
        }
        parts.pop_if(|last| matches!(last, Part::Action(_)));
        Ok(CupProduction {
            head,
            parts,
            ranked_as,
            span: span.unwrap_or(sign.span()),
        })
    }

    fn label(&mut self) -> Result<(), Fault> {
        if self.lexemes.take(":").is_none() {
            return Ok(());
        }
        self.file.skipped.add(phrase!("labels"));
        if self.lexemes.take_kind(LexemeKind::Name).is_none() {
            let message = say!("in CUP, a label must follow the colon, as in expr:left");
            return Err(self.lexemes.fault(message));
        }
        Ok(())
    }

    /// Why a production of `head` can neither go on nor end at the next lexeme.
    fn misplaced(&self, head: Piece<'a>) -> Fault {
        let next = self.lexemes.peek();
        let message = match (next.kind, next.piece.text) {
            (LexemeKind::Name | LexemeKind::End, _) => say!(
                "the CUP productions of {head} lack their closing ;",
                head = cited(head.text)
            ),
            (_, "'" | "\"") => {
                say!("CUP has no terminals in quotes: declare a name with terminal, and use that")
            }
            (_, "{") => say!("CUP writes an action between {{: and :}}"),
            (_, sign) => say!(
                "{sign} cannot stand in a CUP production, which has only names, labels, actions and %prec",
                sign = cited(sign)
            ),
        };
        self.lexemes.fault(message)
    }
}
