//! Declarations in yacc's manner: `%token`, `%start`, `%left` and their like.

use super::{Declarations, NamedStart, names};
use crate::notation::fault::Notes;
use crate::notation::grammar::{Context, Purpose};
use crate::notation::{Fault, Piece};
use crate::theory::grammar::{Associativity, Precedence};
use crate::wording::say;

pub(crate) fn associativity(directive: &str) -> Option<Associativity> {
    match directive {
        "left" => Some(Associativity::Left),
        "right" => Some(Associativity::Right),
        "nonassoc" | "binary" => Some(Associativity::Forbidden),
        "precedence" => Some(Associativity::Unstated),
        _ => None,
    }
}

impl Declarations {
    /// Takes a line that has a `%` and then a letter.
    pub(in crate::notation::grammar) fn take_directive(
        &mut self,
        line: Piece<'_>,
        context: Context<'_>,
        notes: &mut Notes,
    ) -> Result<(), Fault> {
        let (directive, rest) = line.after(1).take_while(char::is_alphabetic);
        let rest = rest.trim();
        if let Some(associativity) = associativity(directive.text) {
            self.tokens.extend(names(rest));
            self.level_places.push(line.span());
            self.levels.push(Precedence {
                associativity,
                names: names(rest),
            });
            return Ok(());
        }
        match directive.text {
            "start" if rest.is_empty() => {
                return Err(directive.fault(say!("%start needs the name of a nonterminal")));
            }
            "start" => self.start = Some(NamedStart::new(rest)),
            "token" | "tokens" => self.tokens.extend(names(rest)),
            unknown if context.purpose == Purpose::Answer => {
                return Err(directive.fault(say!("%{unknown} means nothing here", unknown)));
            }
            unknown => {
                let note = say!("%{unknown} means nothing here, and was skipped.", unknown);
                notes.add_at(context.text, line.at, note);
            }
        }
        Ok(())
    }
}
