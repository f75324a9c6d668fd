//! The files of ocamlyacc, Menhir and FsYacc. Menhir's syntax includes that of the other two.
//!
//! - An *actual* is what a body names: a symbol, or a rule with its arguments, such as `list(expr)`.
//! - An *instance* is a rule with arguments in place of its parameters. It becomes one nonterminal.
//! - An *anonymous rule* is a set of productions that stands as an argument.
//!
//! The stages are Menhir's, and so are the productions that come out of them: parse, make the instances, inline.

mod assemble;
mod branches;
mod budget;
mod code;
mod cursor;
mod declarations;
mod heading;
mod inlining;
mod instances;
mod instantiating;
mod library;
mod likeness;
mod rules;
mod scan;
mod scope;
mod syntax;
#[cfg(test)]
mod tests;

use super::fault::Notes;
use super::formats::Format;
use super::markup::{Markup, Role};
use super::{Fault, Piece, Reading};
use budget::Budget;
use cursor::Cursor;
use scan::TokenKind;
use scope::Scope;

pub(crate) static FORMAT: Format = Format {
    name: "Menhir",
    endings: &["mly", "fsy"],
    likeness: likeness::likeness,
    read,
};

/// What the LR methods need to know of the file, to tell what Menhir says of it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct MenhirAnnex {
    /// Whether Menhir works on this very grammar: the file has one start symbol, and no production twice.
    pub is_whole: bool,
    /// Whether some productions come from an instance, and so do not stand in the order of the file.
    pub is_expanded: bool,
}

fn read(text: &str) -> Result<Reading, Fault> {
    let tokens = scan::scan(text)?;
    let mut notes = Notes::default();
    let mut markup = Markup::of(Piece::whole(text));

    let mut cursor = Cursor::new(&tokens, text);
    let declarations = declarations::read(&mut cursor, &mut notes)?;
    markup.rules_start = Some(declarations.rules_start);
    for level in &declarations.levels {
        markup.levels.push(level.span.clone());
    }
    for token in cursor.rest() {
        if token.kind == TokenKind::Sign {
            markup.cast(token.piece.span(), Role::Sign);
        }
    }
    let rules = rules::read(cursor, &mut notes)?;

    let scope = Scope::new(&declarations, &rules, library::rules()?)?;
    scope.check(&mut markup, &mut notes)?;
    let start = assemble::start(&scope, text, &mut notes)?;

    let mut budget = Budget::for_text(text);
    let mut instances = instantiating::make(&scope, &mut budget)?;
    let named_starts = declarations.starts.iter().map(|named| named.text);
    instances.mark_reached(&named_starts.chain([start]).collect());
    let productions = inlining::inline(&instances, &mut budget)?;
    let expansion = assemble::Expansion {
        scope: &scope,
        instances: &instances,
        productions,
    };
    let reading = expansion.reading(start, text, notes)?;
    Ok(Reading { markup, ..reading })
}
