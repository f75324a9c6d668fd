//! A grammar as an answer. Unlike one in the workbench, it has no line that is skipped and no terminal of its own.

mod lexicon;
mod one_line;
mod preamble;

use crate::notation::fault::cited;
use crate::notation::signs::shown;
use crate::notation::{Document, Fault, Piece, Reading, grammar, jflap};
use crate::theory::grammar::{Grammar, NonterminalId};
use crate::wording::{Line, say};
use preamble::Preamble;
use std::sync::Arc;

pub(crate) struct TypedGrammar {
    pub grammar: Arc<Grammar>,
    /// The start symbol, if the answer says which it is.
    pub named_start: Option<NonterminalId>,
    pub notes: Vec<String>,
}

/// `terminals` are those of the exercise.
pub(crate) fn read(answer: Piece<'_>, terminals: &[String]) -> Result<TypedGrammar, Fault> {
    read_text(answer.text, terminals).map_err(|fault| Fault {
        span: answer.at + fault.span.start..answer.at + fault.span.end,
        ..fault
    })
}

fn read_text(text: &str, terminals: &[String]) -> Result<TypedGrammar, Fault> {
    let mut preamble = Preamble::default();
    let reading = if jflap::is_meant_by(text) {
        jflap::read(text)?
    } else {
        let productions = preamble.take_from(text);
        read_productions(
            &one_line::with_line_breaks(&productions, terminals),
            terminals,
        )?
    };
    let Document::Grammar(grammar) = &reading.document else {
        return Err(Piece::whole(text).trim().fault(say!(
            "a context-free grammar is asked for, so each production has one nonterminal on its left"
        )));
    };
    refuse_foreign_terminals(text, &reading, grammar, terminals)?;
    Ok(TypedGrammar {
        grammar: grammar.clone(),
        named_start: preamble.check(grammar, terminals)?,
        notes: reading.notes,
    })
}

fn read_productions(text: &str, terminals: &[String]) -> Result<Reading, Fault> {
    let reading = grammar::read_every_line(text, terminals)?;

    // <a> is a usual name for the nonterminal of a, and must not take the terminal's name from it.
    let mut apart = text.to_owned();
    for name in terminals {
        apart = apart.replace(&format!("<{name}>"), &format!("<[{name}]>"));
    }
    if apart == text {
        return Ok(reading);
    }
    Ok(grammar::read_every_line(&apart, terminals).unwrap_or(reading))
}

fn refuse_foreign_terminals(
    text: &str,
    reading: &Reading,
    grammar: &Grammar,
    terminals: &[String],
) -> Result<(), Fault> {
    for (id, production) in grammar.productions() {
        for terminal in production
            .body
            .iter()
            .filter_map(|symbol| symbol.terminal())
        {
            let name = grammar.name(terminal);
            if terminals.iter().any(|known| known == name) {
                continue;
            }
            let body = reading.place(id).unwrap_or_default();
            let offset = text.get(body.clone()).and_then(|typed| typed.find(name));
            let span = match offset {
                Some(offset) => body.start + offset..body.start + offset + name.len(),
                None => body,
            };
            let message = say!(
                "{symbol} heads no production, and is not a terminal of this exercise (its terminals are {terminals})",
                symbol = cited(name),
                terminals = Line::joined(terminals.iter().map(|known| shown(known)), " ")
            );
            return Err(Fault {
                message: message.into(),
                span,
            });
        }
    }
    Ok(())
}
