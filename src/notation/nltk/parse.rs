//! The lines of an NLTK grammar: productions, `%start` and comments.

use super::scan::scan;
use crate::notation::fault::cited;
use crate::notation::lexemes::{Lexeme, LexemeKind, Lexemes};
use crate::notation::{Fault, Piece};
use crate::wording::say;
use std::ops::Range;

pub(super) struct NltkProduction<'a> {
    pub head: Piece<'a>,
    /// The arrow or the bar before the body.
    pub sign: Piece<'a>,
    /// Names and literals.
    pub body: Vec<Lexeme<'a>>,
    pub weight: Option<Piece<'a>>,
    pub span: Range<usize>,
}

#[derive(Default)]
pub(super) struct NltkFile<'a> {
    pub start: Option<Piece<'a>>,
    pub productions: Vec<NltkProduction<'a>>,
    /// What stopped the reading. The other fields hold what came before it.
    pub fault: Option<Fault>,
}

pub(super) fn parse(grammar: Piece<'_>) -> NltkFile<'_> {
    let mut file = NltkFile::default();
    let mut lexemes = Lexemes::new(grammar, scan);
    while !lexemes.is_at_kind(LexemeKind::End) && file.fault.is_none() {
        file.fault = line(&mut lexemes, &mut file).err();
    }
    file
}

fn is_at_comment(lexemes: &Lexemes<'_>) -> bool {
    lexemes.peek().piece.text.starts_with('#')
}

fn line<'a>(lexemes: &mut Lexemes<'a>, file: &mut NltkFile<'a>) -> Result<(), Fault> {
    if lexemes.is_at_kind(LexemeKind::LineEnd) || is_at_comment(lexemes) {
        lexemes.advance();
        return Ok(());
    }
    if lexemes.take("%").is_some() {
        file.start = Some(start(lexemes)?);
    } else {
        productions(lexemes, file)?;
    }

    if lexemes.is_at_kind(LexemeKind::LineEnd) || lexemes.is_at_kind(LexemeKind::End) {
        return Ok(());
    }
    let message = if is_at_comment(lexemes) {
        say!("in NLTK a comment must have a line of its own")
    } else if lexemes.is_at("->") {
        say!("in NLTK each head must start a new line")
    } else {
        say!(
            "{sign} cannot stand here in an NLTK grammar: a terminal goes in quotes, and a weight is written as [0.5]",
            sign = cited(lexemes.peek().piece.text)
        )
    };
    Err(lexemes.fault(message))
}

fn start<'a>(lexemes: &mut Lexemes<'a>) -> Result<Piece<'a>, Fault> {
    if lexemes.take("start").is_some()
        && let Some(name) = lexemes.take_kind(LexemeKind::Name)
    {
        return Ok(name);
    }
    Err(lexemes.fault(say!(
        "NLTK's only directive is %start, followed by a nonterminal"
    )))
}

fn productions<'a>(lexemes: &mut Lexemes<'a>, file: &mut NltkFile<'a>) -> Result<(), Fault> {
    if lexemes.is_at("|") {
        return Err(lexemes.fault(say!(
            "in NLTK a production goes on only if the line before it ends with a backslash"
        )));
    }
    let Some(head) = lexemes.take_kind(LexemeKind::Name) else {
        return Err(lexemes.fault(say!("an NLTK production starts with a nonterminal")));
    };
    if head.text.contains("->") && !lexemes.is_at("->") {
        return Err(head.fault(say!(
            "NLTK takes this arrow for a part of the name: put a space before it"
        )));
    }
    if !lexemes.is_at("->") {
        return Err(lexemes.fault(say!(
            "in NLTK, -> must follow the head {head} of a production",
            head = cited(head.text)
        )));
    }

    loop {
        let sign = lexemes.advance();
        let mut body = Vec::new();
        let mut weight = None;
        loop {
            match lexemes.peek().kind {
                LexemeKind::Name | LexemeKind::Literal => body.push(lexemes.peek()),
                LexemeKind::Number => weight = Some(lexemes.peek().piece),
                _ => break,
            }
            lexemes.advance();
        }
        let span = match (body.first(), body.last()) {
            (Some(first), Some(last)) => first.piece.at..last.piece.span().end,
            _ => sign.span(),
        };
        file.productions.push(NltkProduction {
            head,
            sign,
            body,
            weight,
            span,
        });
        if !lexemes.is_at("|") {
            return Ok(());
        }
    }
}
