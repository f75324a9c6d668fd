//! The lookahead variables of LALR(1): `x5 = {=} ∪ x0 ∪ x7 = {=, $}`.

use super::paper::{entries, is_heading};
use crate::notation::signs::ARROWS;
use crate::notation::{Alphabet, Fault, Piece};
use crate::theory::Word;
use crate::wording::say;

const NOUNS: &[&str] = &[
    "equations",
    "system",
    "solution",
    "solved",
    "values",
    "variables",
    "lookaheads",
    "equazioni",
    "sistema",
    "soluzione",
    "valori",
    "variabili",
];
const UNIONS: &[&str] = &["∪", "\\cup", "union", "U", "u", "+", "|"];

/// One side of a line: what it says a variable is.
pub(crate) struct VariableClaim<'a> {
    pub variable: String,
    /// Terminals and variables, united.
    pub terms: Word,
    pub line: Piece<'a>,
}

/// The variables are x0, x1 and so on.
pub(crate) fn read<'a>(
    text: Piece<'a>,
    names: &[String],
    lookaheads: &Alphabet,
) -> Result<Vec<VariableClaim<'a>>, Fault> {
    let variables = with_other_spellings(Alphabet::new(names), names);
    let terms = Alphabet::new(variables.names().chain(lookaheads.names())).with_other_end_markers();
    let terms = with_other_spellings(terms, names);

    let mut claims = Vec::new();
    for line in entries(text, &variables) {
        if is_heading(line, NOUNS) {
            continue;
        }
        for equation in equations_of(line, &variables) {
            let Some((mut named, rest)) = left_side(equation, &variables) else {
                return Err(equation.first_char().fault(say!(
                    "an equation starts with one of the variables, such as x0"
                )));
            };
            for side in right_sides(rest, lookaheads) {
                let united = union(side, &terms, lookaheads)?;
                for variable in &named {
                    claims.push(VariableClaim {
                        variable: variable.clone(),
                        terms: united.clone(),
                        line: equation,
                    });
                }
                // In x1 = x2 = {$} the last side holds of both.
                named.extend(variables.find(side.text).map(str::to_owned));
            }
        }
    }
    Ok(claims)
}

fn with_other_spellings(mut alphabet: Alphabet, names: &[String]) -> Alphabet {
    for (number, name) in names.iter().enumerate() {
        let digits = number.to_string();
        let lowered = |digit: char| char::from_u32(u32::from('₀') + digit.to_digit(10)?);
        let subscript: String = digits.chars().filter_map(lowered).collect();
        let spellings = [
            format!("X{digits}"),
            format!("x_{digits}"),
            format!("x_{{{digits}}}"),
            format!("x{subscript}"),
            format!("X{subscript}"),
        ];
        alphabet = alphabet.also_spelt(name, spellings);
    }
    alphabet
}

/// A semicolon ends an equation, and so does a comma before the next.
fn equations_of<'a>(line: Piece<'a>, variables: &Alphabet) -> Vec<Piece<'a>> {
    let mut equations = Vec::new();
    for mut statement in outside_braces(line, &[";"]) {
        for part in outside_braces(statement, &[","]).into_iter().skip(1) {
            let before = statement.before(part.at - statement.at).trim();
            let after = statement.after(part.at - statement.at);
            if before.text.contains(['=', ':']) && listed_variables(after, variables).is_some() {
                equations.push(before.strip_suffix(",").unwrap_or(before).trim());
                statement = after;
            }
        }
        match statement.text.strip_suffix("}.") {
            Some(opening) => equations.push(statement.before(opening.len() + 1)),
            None => equations.push(statement),
        }
    }
    equations.retain(|equation| !equation.is_empty());
    equations
}

/// The variables that an equation is about, and what follows their equals sign.
fn left_side<'a>(equation: Piece<'a>, variables: &Alphabet) -> Option<(Word, Piece<'a>)> {
    if let Some(listed) = listed_variables(equation, variables) {
        return Some(listed);
    }
    let (variable, rest) = variable(equation, variables)?;
    Some((vec![variable], rest))
}

/// `x1 =`, or `x1, x2 =`.
fn listed_variables<'a>(mut text: Piece<'a>, variables: &Alphabet) -> Option<(Word, Piece<'a>)> {
    let mut named = Word::new();
    loop {
        let (variable, rest) = variable(text, variables)?;
        named.push(variable);
        if let Some(value) = rest.strip_any(ARROWS).or(rest.strip_any(&["=", ":", "|"])) {
            return Some((named, value.trim()));
        }
        text = rest.strip_prefix(",")?.trim();
    }
}

/// The variable that opens a text, alone or as in `LA(x1)`, and what follows it.
fn variable<'a>(text: Piece<'a>, variables: &Alphabet) -> Option<(String, Piece<'a>)> {
    let after_function = text.take_while(char::is_alphabetic).1;
    if let Some(argument) = after_function.trim().strip_any(&["(", "["]) {
        let (name, rest) = variables.openings(argument.trim()).next()?;
        return Some((name.to_owned(), rest.trim().strip_any(&[")", "]"])?.trim()));
    }
    let (name, rest) = variables.openings(text).next()?;
    if rest.text.starts_with(char::is_alphanumeric) {
        return None;
    }
    Some((name.to_owned(), rest.trim()))
}

/// Without braces or variables a text is a bare list, in which = and + can only be terminals.
fn right_sides<'a>(text: Piece<'a>, lookaheads: &Alphabet) -> Vec<Piece<'a>> {
    if lookaheads.set(text).is_ok() {
        return vec![text];
    }
    outside_braces(text, &["="])
}

fn union(side: Piece<'_>, terms: &Alphabet, lookaheads: &Alphabet) -> Result<Word, Fault> {
    if !side.text.contains('{')
        && let Ok(listed) = lookaheads.set(side)
    {
        return Ok(listed);
    }
    let mut united = Word::new();
    for operand in outside_braces(side, UNIONS) {
        united.extend(terms.set(operand)?);
    }
    Ok(united)
}

/// The trimmed stretches between these signs.
fn outside_braces<'a>(text: Piece<'a>, signs: &[&str]) -> Vec<Piece<'a>> {
    let mut parts = Vec::new();
    let mut part = text;
    let mut rest = text;
    let mut is_inside = false;
    while let Some(sign) = rest.text.chars().next() {
        if !is_inside && let Some(after) = signs.iter().find_map(|sign| rest.strip_prefix(sign)) {
            parts.push(part.before(rest.at - part.at).trim());
            part = after;
            rest = after;
            continue;
        }
        if sign == '{' || sign == '}' {
            is_inside = sign == '{';
        }
        rest = rest.after(sign.len_utf8());
    }
    parts.push(part.trim());
    parts
}
