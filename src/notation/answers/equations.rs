//! Arden's equations. The variable of state p is `λp`, `Lp` or `Xp`, and is read as one more symbol.

use super::paper::{entries, is_heading, without_opening};
use crate::notation::fault::{Notes, cited};
use crate::notation::{Alphabet, Fault, Piece, expression};
use crate::theory::regular::{Expression, FiniteAutomaton, State};
use crate::wording::say;

const PREFIXES: [&str; 7] = ["", "λ", "L", "X", "λ_", "L_", "X_"];
const RARE_PREFIXES: [&str; 3] = ["R", "R_", "x"];

/// What may be said about a step, before it or after it.
const STEP_NOUNS: &[&str] = &[
    "arden",
    "arden's",
    "lemma",
    "rule",
    "regola",
    "equation",
    "equations",
    "equazione",
    "equazioni",
    "system",
    "sistema",
    "substituting",
    "substitution",
    "substitute",
    "sostituendo",
    "sostituzione",
    "solving",
    "risolvendo",
    "then",
    "finally",
    "infine",
    "expression",
    "espressione",
    "regular",
    "regolare",
];
const IMPLIES: &[&str] = &["==>", "=>", "⇒", "⟹"];

/// A variable and one right side. A chain `X = r = s` gives two of these.
pub(crate) struct TypedEquation<'a> {
    pub state: State,
    pub right_side: Expression,
    /// The right side as it was typed.
    pub typed: Piece<'a>,
    /// The offset of its line.
    pub line: usize,
}

pub(crate) fn variable(automaton: &FiniteAutomaton, state: State) -> String {
    format!("λ{}", automaton.name(state))
}

/// The ways to write a state after the letter of its variable: 0, q0, ₀ and (0).
fn subscripts(name: &str) -> Vec<String> {
    let number = name.strip_prefix('q').unwrap_or(name);
    let mut spellings = vec![
        format!("({name})"),
        format!("{{{name}}}"),
        format!("'{name}'"),
    ];
    if !number.is_empty() && number.chars().all(|sign| sign.is_ascii_digit()) {
        let lower = |digit: char| char::from_u32(u32::from('₀') + digit.to_digit(10)?);
        let lowered: String = number.chars().filter_map(lower).collect();
        spellings.extend([
            number.to_owned(),
            format!("q{number}"),
            format!("q{lowered}"),
            lowered,
        ]);
    }
    spellings
}

/// Adds the variables to some symbols. A state's own name comes before any other way to write another state.
fn with_variables(symbols: &[String], automaton: &FiniteAutomaton) -> Alphabet {
    let variables = automaton.states().map(|state| variable(automaton, state));
    let mut known = Alphabet::new(symbols.iter().cloned().chain(variables));
    // With a symbol x, x0 is that symbol before the state 0.
    let mut prefixes = PREFIXES.to_vec();
    prefixes.extend(
        RARE_PREFIXES
            .iter()
            .filter(|prefix| automaton.input(prefix).is_none()),
    );
    for state in automaton.states() {
        let name = automaton.name(state);
        let spellings = prefixes.iter().map(|prefix| format!("{prefix}{name}"));
        known = known.also_spelt(&variable(automaton, state), spellings);
    }
    for state in automaton.states() {
        let mut spellings = Vec::new();
        for subscript in subscripts(automaton.name(state)) {
            for prefix in &prefixes {
                let opens_a_word = automaton.input(prefix).is_some();
                if !opens_a_word && (!prefix.is_empty() || subscript.starts_with('q')) {
                    spellings.push(format!("{prefix}{subscript}"));
                }
            }
        }
        known = known.also_spelt(&variable(automaton, state), spellings);
    }
    known
}

/// Every variable comes out spelt with λ.
pub(crate) fn right_side(
    text: Piece<'_>,
    automaton: &FiniteAutomaton,
) -> Result<Expression, Fault> {
    let known = with_variables(&automaton.alphabet, automaton);
    read_side(text, &known)
}

fn read_side(text: Piece<'_>, known: &Alphabet) -> Result<Expression, Fault> {
    // Among variables, Σ could not tell which symbols it stands for.
    if let Some(offset) = text.text.find('Σ')
        && !known.names().any(|name| name.contains('Σ'))
    {
        return Err(known.foreign(text.after(offset)));
    }
    let options = expression::ExpressionOptions {
        known: Some(known),
        ..Default::default()
    };
    expression::read_with(text, options, &mut Notes::default())
}

/// The equations of an answer, in its order. A line may have several, and may go on from the line before with `=`.
pub(crate) fn read<'a>(
    answer: Piece<'a>,
    automaton: &FiniteAutomaton,
) -> Result<Vec<TypedEquation<'a>>, Fault> {
    let known = with_variables(&automaton.alphabet, automaton);
    // Alone on a left side, a state's name will do even if it is a symbol too.
    let variables = with_variables(&[], automaton);

    let mut equations: Vec<TypedEquation<'a>> = Vec::new();
    for line in entries(answer, &known) {
        if is_heading(line, STEP_NOUNS) {
            continue;
        }
        for statement in statements(line, &known) {
            let Some((left, right)) = statement.split_once(&["="]) else {
                return Err(statement.fault(say!(
                    "{text} is not an equation; write one such as Lp = x Lq | eps",
                    text = cited(statement.text)
                )));
            };
            let state = match equations.last() {
                Some(last) if left.is_empty() => last.state,
                _ => left_side(left, automaton, &variables)?,
            };
            for side in right.split(|sign| sign == '=' && known.find("=").is_none()) {
                let typed = without_reason(side.trim(), &known);
                equations.push(TypedEquation {
                    state,
                    right_side: read_side(typed, &known)?,
                    typed,
                    line: line.at,
                });
            }
        }
    }
    Ok(equations)
}

/// The parts of a line between semicolons, ⇒, and commas outside braces.
fn statements<'a>(line: Piece<'a>, known: &Alphabet) -> Vec<Piece<'a>> {
    let mut depth = 0;
    let mut is_quoted = false;
    let has_quotes = line.text.matches('\'').count().is_multiple_of(2);
    let is_separator = |sign: char| {
        match sign {
            '\'' if has_quotes => is_quoted = !is_quoted,
            '{' | '(' if !is_quoted => depth += 1,
            '}' | ')' if !is_quoted => depth -= 1,
            _ => {}
        }
        ",;".contains(sign) && depth == 0 && !is_quoted && known.find(&sign.to_string()).is_none()
    };
    let mut statements = Vec::new();
    for mut part in line.split(is_separator) {
        while let Some((before, after)) = part.split_once(IMPLIES) {
            statements.push(before);
            part = after;
        }
        statements.push(part.trim());
    }
    statements.retain(|statement| !statement.is_empty() && !is_reason(*statement));
    statements
}

/// Such as "by Arden's lemma".
fn is_reason(text: Piece<'_>) -> bool {
    is_heading(text, STEP_NOUNS)
}

fn left_side(
    text: Piece<'_>,
    automaton: &FiniteAutomaton,
    variables: &Alphabet,
) -> Result<State, Fault> {
    let after_reason = match text.split_once(&[":"]) {
        Some((reason, rest)) if is_reason(reason) => rest,
        _ => text,
    };
    let found = variables
        .find(text.text)
        .or(variables.find(without_opening(after_reason, variables, STEP_NOUNS).text));
    automaton
        .states()
        .find(|&state| found == Some(&variable(automaton, state)))
        .ok_or_else(|| {
            text.fault(say!(
                "{text} is not the variable of a state; write L and then the state's name",
                text = cited(text.text)
            ))
        })
}

/// A right side without its full stop, and without a reason such as "(Arden)" or "by Arden's lemma".
fn without_reason<'a>(side: Piece<'a>, known: &Alphabet) -> Piece<'a> {
    let mut side = side;
    if known.find(".").is_none() {
        side = side.strip_suffix(".").unwrap_or(side);
    }
    for opening in ["(", "[", " by ", " per "] {
        if let Some(offset) = side.text.rfind(opening)
            && is_reason(side.after(offset).trim_by(|sign| " []".contains(sign)))
        {
            return side.before(offset).trim();
        }
    }
    side.trim()
}
