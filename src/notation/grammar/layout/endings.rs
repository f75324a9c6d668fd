//! What may stand after a body: a number at the margin, or a terminator.

use super::Rule;
use crate::notation::Piece;
use crate::notation::fault::Notes;

/// `(1)`, `(2)`, … at the right margin number the lines, if each has the next.
pub(super) fn strip_closing_numbers(rules: &mut [Rule<'_>], notes: &mut Notes) {
    fn bare<'a>(line: Piece<'a>, number: usize) -> Option<Piece<'a>> {
        let rest = line
            .strip_suffix(&format!("({number})"))
            .or_else(|| line.strip_suffix(&format!("[{number}]")))?;
        rest.text.ends_with([' ', '\t']).then(|| rest.trim())
    }
    let lines = || rules.iter().flat_map(|rule| &rule.body);
    let counts_from = |first: usize| {
        (first..)
            .zip(lines())
            .map(|(number, &line)| bare(line, number))
            .collect::<Option<Vec<_>>>()
    };
    let Some(stripped) = counts_from(1)
        .or_else(|| counts_from(0))
        .filter(|all| all.len() > 1)
    else {
        return;
    };
    notes.add("The numbers in brackets that end the lines were dropped. If they are terminals, put them in quotes.");
    rules
        .iter_mut()
        .flat_map(|rule| &mut rule.body)
        .zip(stripped)
        .for_each(|(line, bare)| *line = bare);
}

/// A closing sign is a terminator only if every rule has it. A list may end its last rule with a full stop instead.
pub(super) fn strip_terminators(rules: &mut [Rule<'_>], notes: &mut Notes) {
    let closing = |rule: &Rule<'_>| {
        rule.body
            .last()?
            .text
            .chars()
            .next_back()
            .filter(|sign| ";.,".contains(*sign))
    };
    let Some((last, earlier)) = rules.split_last() else {
        return;
    };
    let mut ends = earlier
        .iter()
        .filter(|rule| rule.ends_line)
        .map(closing)
        .peekable();
    let Some(sign) = ends.peek().copied().unwrap_or(closing(last)) else {
        return;
    };
    let last_fits = match closing(last) {
        Some(own) => (own == sign && (sign != ',' || !earlier.is_empty())) || own == '.',
        None => sign == ',',
    };
    if !last_fits || !ends.all(|end| end == Some(sign)) {
        return;
    }
    if !last.is_yacc_style() && !last.arrow.contains('=') {
        notes.add(format!(
            "The closing {sign} was read as the end of a rule. If it is a terminal, write '{sign}'."
        ));
    }
    for rule in rules
        .iter_mut()
        .filter(|rule| rule.ends_line && closing(rule).is_some())
    {
        if let Some(piece) = rule.body.last_mut() {
            *piece = piece.before(piece.text.len() - 1).trim();
        }
    }
}
