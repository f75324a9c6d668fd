//! The student's rules, put on the productions of the given grammar.

use crate::notation::attributes::{Attributed, fault_of};
use crate::notation::{Document, Ending, Fault, Piece, grammar};
use crate::theory::attributes::{Borrowed, Definition};
use crate::theory::grammar::{Grammar, ProductionId};
use crate::wording::say;

/// The productions may come in any order, and one that is left out has no rules. The places of the definition are in
/// the answer's own text. None if there is no rule at all.
pub(in crate::tutor) fn read(
    answer: Piece<'_>,
    given: &Grammar,
) -> Result<Option<Definition>, Fault> {
    let in_answer = |fault: Fault| Fault {
        span: answer.at + fault.span.start..answer.at + fault.span.end,
        ..fault
    };
    let terminals = given.spell(given.terminals());
    let text = without_empty_braces(answer.text, given);
    let read_bare = |bare: &str| grammar::read_every_line(bare, &terminals);
    let reading = match Attributed::find(&text, &Ending::NONE) {
        Some(attributed) => attributed.read(read_bare),
        None => read_bare(&text),
    };
    let reading = reading.map_err(in_answer)?;
    let (Document::Grammar(written), Some(definition)) =
        (&reading.document, &reading.annex.attributes)
    else {
        if let Some(brace) = text.find('{')
            && given.symbol("{").is_none()
        {
            return Err(answer.after(brace).first_char().fault(say!(
                "a rule starts with a symbol of its production and an attribute, as in {example}",
                example = "X.p = 0"
            )));
        }
        return Ok(None);
    };

    let mut sources = vec![None; given.production_count()];
    for (production, _) in written.productions() {
        let refused = |message| in_answer(Fault::at(definition.place(production), message));
        let Some(id) = counterpart(written, production, given) else {
            return Err(refused(say!(
                "the given grammar has no production {production}; keep its productions, and only add rules",
                production = grammar::production(written, production)
            )));
        };
        let source = Borrowed {
            definition,
            production,
        };
        if sources[id.index() - 1].replace(source).is_some() {
            return Err(refused(say!(
                "this production stands twice; put all its rules in one pair of braces"
            )));
        }
    }
    match Definition::assembled(given, &definition.text, &sources) {
        Ok(assembled) => Ok(Some(assembled)),
        Err(error) => Err(in_answer(fault_of(&error, given))),
    }
}

/// The given production with the same symbols.
fn counterpart(
    written: &Grammar,
    production: ProductionId,
    given: &Grammar,
) -> Option<ProductionId> {
    let head = given.symbol(written.name(written.head(production)))?;
    let body = written.spell(written.body(production).iter().copied());
    let mut alternatives = given.alternatives(head.nonterminal()?).iter().copied();
    alternatives.find(|&id| given.spell(given.body(id).iter().copied()) == body)
}

/// Braces that are still to be filled would be read as terminals. Spaces take their place, so that nothing moves.
fn without_empty_braces(text: &str, given: &Grammar) -> String {
    let mut lines = Vec::new();
    for line in text.split('\n') {
        let mut line = line.to_owned();
        if let Some(open) = line.rfind('{')
            && let Some(inside) = line[open + 1..].trim_end().strip_suffix('}')
            && inside.trim().is_empty()
            // Where braces are terminals too, only those of the outline are meant.
            && (given.symbol("{").is_none() || inside == "  ")
        {
            let spaces = " ".repeat(line.len() - open);
            line.replace_range(open.., &spaces);
        }
        lines.push(line);
    }
    lines.join("\n")
}
