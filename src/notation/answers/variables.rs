//! The lookahead variables of LALR(1): `x5 = {=} ∪ x0 ∪ x7 = {=, $}`.

use super::short::label_of;
use crate::notation::table::content_lines;
use crate::notation::{Alphabet, Fault, Piece};
use crate::theory::Word;

/// One side of a line: what it says a variable is.
pub(crate) struct VariableClaim<'a> {
    pub variable: String,
    /// Terminals and variables, united.
    pub terms: Word,
    pub line: Piece<'a>,
}

pub(crate) fn read<'a>(
    text: Piece<'a>,
    variables: &Alphabet,
    lookaheads: &Alphabet,
) -> Result<Vec<VariableClaim<'a>>, Fault> {
    let (mut claims, terms) = (
        Vec::new(),
        Alphabet::new(variables.names().chain(lookaheads.names())),
    );
    let lines = content_lines(text)
        .into_iter()
        .flat_map(|line| outside_braces(line, ";"));
    for line in lines.map(Piece::trim).filter(|line| !line.is_empty()) {
        let (variable, rest) = label_of(line, variables).ok_or_else(|| {
            line.first_char()
                .fault("a line starts with a variable, such as x0")
        })?;
        // Without braces or variables it is a bare list, in which = and + can only be terminals.
        let is_bare = lookaheads.set(rest).is_ok();
        let sides = if is_bare {
            vec![rest]
        } else {
            outside_braces(rest, "=")
        };
        let mut named = vec![variable];
        for (index, side) in sides.iter().enumerate() {
            let parts = if is_bare {
                vec![*side]
            } else {
                outside_braces(*side, "∪U+|")
            };
            let united = parts
                .into_iter()
                .map(|part| terms.set(part))
                .collect::<Result<Vec<_>, _>>()?
                .concat();
            claims.extend(named.iter().map(|own| VariableClaim {
                variable: own.clone(),
                terms: united.clone(),
                line,
            }));
            // In x1 = x2 = {$} the last side holds of both.
            named.extend(
                variables
                    .find(side.trim().text)
                    .filter(|_| index + 1 < sides.len())
                    .map(str::to_owned),
            );
        }
    }
    Ok(claims)
}

fn outside_braces<'a>(text: Piece<'a>, signs: &str) -> Vec<Piece<'a>> {
    let mut is_inside = false;
    let parts = |sign: char| {
        is_inside = sign == '{' || is_inside && sign != '}';
        !is_inside && signs.contains(sign)
    };
    text.split(parts).collect()
}
