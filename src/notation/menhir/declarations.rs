//! What stands above the first `%%`.

use super::cursor::Cursor;
use super::scan::TokenKind;
use crate::notation::fault::{Notes, cited};
use crate::notation::{Fault, Piece};
use crate::theory::grammar::Associativity;
use crate::wording::say;
use rustc_hash::{FxHashMap, FxHashSet};
use std::ops::Range;

pub(super) const DIRECTIVES: &[&str] = &[
    "%token",
    "%start",
    "%type",
    "%left",
    "%right",
    "%nonassoc",
    "%parameter",
    "%attribute",
    "%on_error_reduce",
];

/// One line of precedence.
pub(super) struct Level<'a> {
    pub associativity: Associativity,
    /// Names and aliases.
    pub symbols: Vec<Piece<'a>>,
    pub span: Range<usize>,
}

#[derive(Default)]
pub(super) struct Declarations<'a> {
    pub tokens: FxHashSet<&'a str>,
    /// From a string, with its quotes, to the token that it stands for.
    pub aliases: FxHashMap<&'a str, &'a str>,
    pub starts: Vec<Piece<'a>>,
    pub levels: Vec<Level<'a>>,
    /// Where the `%%` stands.
    pub rules_start: usize,
}

/// Leaves the cursor after the `%%`.
pub(super) fn read<'a>(
    cursor: &mut Cursor<'_, 'a>,
    notes: &mut Notes,
) -> Result<Declarations<'a>, Fault> {
    if !cursor
        .rest()
        .iter()
        .any(|token| token.kind == TokenKind::Section)
    {
        return Err(cursor.here().fault(say!(
            "this file lacks the line `%%`, which separates the declarations from the rules"
        )));
    }
    let mut declarations = Declarations::default();
    loop {
        if let Some(section) = cursor.take_kind(TokenKind::Section) {
            declarations.rules_start = section.at;
            return Ok(declarations);
        }
        if let Some(directive) = cursor.take_kind(TokenKind::Directive) {
            declarations.read_one(directive, cursor, notes)?;
        } else if cursor.is_at_kind(TokenKind::Header) || cursor.is_at(";") {
            cursor.advance();
        } else {
            return Err(cursor.here().fault(say!(
                "{found} cannot stand here: above `%%` there are only declarations, such as `%token PLUS MINUS`",
                found = cited(cursor.here().text)
            )));
        }
    }
}

impl<'a> Declarations<'a> {
    fn read_one(
        &mut self,
        directive: Piece<'a>,
        cursor: &mut Cursor<'_, 'a>,
        notes: &mut Notes,
    ) -> Result<(), Fault> {
        // Types do not change the grammar.
        cursor.take_kind(TokenKind::Angled);
        match directive.text {
            "%token" => self.read_tokens(cursor)?,
            "%start" => self.starts.extend(symbols(directive, cursor)?),
            "%left" => self.read_level(Associativity::Left, directive, cursor)?,
            "%right" => self.read_level(Associativity::Right, directive, cursor)?,
            "%nonassoc" => self.read_level(Associativity::Forbidden, directive, cursor)?,
            "%type" | "%attribute" | "%parameter" => skip_actuals(cursor),
            "%on_error_reduce" => {
                notes.add(say!(
                    "%on_error_reduce was skipped. It makes Menhir reduce before it reports an error, and changes neither the language nor the conflicts."
                ));
                skip_actuals(cursor);
            }
            unknown => {
                return Err(directive.fault(say!(
                    "{unknown} is not a declaration of ocamlyacc or Menhir",
                    unknown = cited(unknown)
                )));
            }
        }
        Ok(())
    }

    fn read_tokens(&mut self, cursor: &mut Cursor<'_, 'a>) -> Result<(), Fault> {
        while let Some(name) = cursor.take_kind(TokenKind::Name) {
            self.tokens.insert(name.text);
            if let Some(alias) = cursor.take_kind(TokenKind::Alias) {
                let earlier = self.aliases.insert(alias.text, name.text);
                if let Some(earlier) = earlier
                    && earlier != name.text
                {
                    return Err(alias.fault(say!(
                        "{alias} is already the alias of {earlier}",
                        alias = cited(alias.text),
                        earlier = cited(earlier)
                    )));
                }
            }
            cursor.take(",");
        }
        Ok(())
    }

    fn read_level(
        &mut self,
        associativity: Associativity,
        directive: Piece<'a>,
        cursor: &mut Cursor<'_, 'a>,
    ) -> Result<(), Fault> {
        let symbols = symbols(directive, cursor)?;
        self.levels.push(Level {
            associativity,
            symbols,
            span: directive.at..cursor.passed,
        });
        Ok(())
    }
}

fn symbols<'a>(directive: Piece<'a>, cursor: &mut Cursor<'_, 'a>) -> Result<Vec<Piece<'a>>, Fault> {
    let mut symbols = Vec::new();
    while let Some(symbol) = cursor.take_symbol() {
        symbols.push(symbol);
        cursor.take(",");
    }
    if symbols.is_empty() {
        return Err(directive.fault(say!(
            "{directive} needs at least one name",
            directive = directive.text
        )));
    }
    Ok(symbols)
}

fn skip_actuals(cursor: &mut Cursor<'_, '_>) {
    while cursor.is_at_kind(TokenKind::Name)
        || cursor.is_at_kind(TokenKind::Alias)
        || matches!(cursor.here().text, "(" | ")" | "," | "?" | "*" | "+")
    {
        cursor.advance();
    }
}
