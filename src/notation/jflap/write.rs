//! Writing JFLAP 7 files. What JFLAP cannot say is refused, never changed.

use crate::notation::Document;
use crate::notation::expression::print_part;
use crate::notation::fault::cited;
use crate::notation::signs::is_epsilon_sign;
use crate::theory::grammar::unrestricted::{Letter, Unrestricted};
use crate::theory::regular::{AutomatonMove, Expression, FiniteAutomaton, Operation};

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
}

fn one_character(name: &str, reserved: &str) -> Result<char, String> {
    match name.chars().collect::<Vec<_>>()[..] {
        [sign] if !sign.is_whitespace() && !is_epsilon_sign(sign) && !reserved.contains(sign) => {
            Ok(sign)
        }
        [_] => Err(format!(
            "in JFLAP {} cannot be a symbol here; rename it",
            cited(name)
        )),
        _ => Err(format!(
            "JFLAP's symbols are one character each, and {} is not; rename it",
            cited(name)
        )),
    }
}

pub(crate) fn write(document: &Document) -> Result<String, String> {
    let (kind, body) = match document {
        Document::Automaton(automaton) => ("fa", automaton_body(automaton)?),
        Document::Expression(expression) => ("re", expression_body(expression)?),
        Document::Grammar(grammar) if !grammar.levels().is_empty() => {
            return Err("JFLAP has no precedence declarations; take them out first".to_owned());
        }
        Document::Grammar(grammar) => ("grammar", grammar_body(&Unrestricted::of(grammar))?),
        Document::Unrestricted(grammar) => ("grammar", grammar_body(grammar)?),
    };
    Ok(format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n<structure>\n\t<type>{kind}</type>\n{body}</structure>\n"
    ))
}

/// Where a state is drawn.
#[derive(Clone, Copy)]
struct CanvasPoint {
    x: usize,
    y: usize,
}

/// A column for each distance from the start, with every other one set lower so that long arrows miss the states.
fn places(automaton: &FiniteAutomaton) -> Vec<CanvasPoint> {
    let (mut places, mut heights) = (vec![None; automaton.state_count()], Vec::new());
    for root in [automaton.start].into_iter().chain(automaton.states()) {
        let mut queue = std::collections::VecDeque::from([(root, 0)]);
        while let Some((state, column)) = queue.pop_front() {
            if places[state.index()].is_none() {
                heights.resize(heights.len().max(column + 1), 0);
                places[state.index()] = Some(CanvasPoint {
                    x: 80 + 140 * column,
                    y: 80 + 120 * heights[column] + 40 * (column * column % 3),
                });
                heights[column] += 1;
                queue.extend(
                    automaton.moves[state.index()]
                        .iter()
                        .map(|outgoing| (outgoing.to, column + 1)),
                );
            }
        }
    }
    places.into_iter().flatten().collect()
}

fn automaton_body(automaton: &FiniteAutomaton) -> Result<String, String> {
    let symbols = automaton
        .alphabet
        .iter()
        .map(|name| one_character(name, ""))
        .collect::<Result<Vec<_>, _>>()?;
    let mut text = "\t<automaton>\n".to_owned();
    for (state, CanvasPoint { x, y }) in automaton.states().zip(places(automaton)) {
        let marks = [
            (state == automaton.start, "<initial/>"),
            (automaton.is_accepting(state), "<final/>"),
        ]
        .map(|(holds, mark)| if holds { mark } else { "" })
        .concat();
        text += &format!(
            "\t\t<state id=\"{state}\" name=\"{}\"><x>{x}.0</x><y>{y}.0</y>{marks}</state>\n",
            escaped(automaton.name(state))
        );
    }
    for &AutomatonMove { from, on, to } in automaton.moves.iter().flatten() {
        let read = on.map_or_else(
            || "<read/>".to_owned(),
            |on| format!("<read>{}</read>", escaped(&symbols[on.index()].to_string())),
        );
        text += &format!("\t\t<transition><from>{from}</from><to>{to}</to>{read}</transition>\n");
    }
    Ok(text + "\t</automaton>\n")
}

fn expression_body(expression: &Expression) -> Result<String, String> {
    expression
        .alphabet
        .iter()
        .try_for_each(|name| one_character(name, "()*+!|∅øØ").map(drop))?;
    if expression.parts.iter().any(|part| {
        matches!(
            part,
            Operation::Plus(_) | Operation::Optional(_) | Operation::Nothing
        )
    }) {
        return Err(
            "a JFLAP expression has no ∅, no one-or-more and no ?; write r+ as rr* and r? as (r|ε)"
                .to_owned(),
        );
    }
    let text = print_part(
        expression,
        expression.root(),
        usize::MAX,
        &mut str::to_owned,
    );
    Ok(format!(
        "\t<expression>{}</expression>\n",
        escaped(&text.replace('|', "+").replace('ε', "!"))
    ))
}

fn grammar_body(grammar: &Unrestricted) -> Result<String, String> {
    let letter = |&letter: &Letter| match one_character(grammar.name(letter), "|")? {
        sign if sign.is_uppercase() == grammar.is_nonterminal(letter) => Ok(sign),
        sign => Err(format!(
            "in JFLAP the nonterminals are just the capitals, so `{sign}` would change sides; rename it"
        )),
    };
    let side = |letters: &[Letter]| {
        letters
            .iter()
            .map(letter)
            .collect::<Result<String, _>>()
            .map(|own| escaped(&own))
    };
    // JFLAP takes the first left side for the start symbol.
    let (opening, others): (Vec<_>, Vec<_>) = grammar
        .rules()
        .map(|(_, rule)| rule)
        .partition(|rule| rule.left == [grammar.start()]);
    if opening.is_empty() {
        return Err("JFLAP cannot say a grammar whose start symbol has no production".to_owned());
    }
    opening
        .into_iter()
        .chain(others)
        .map(|rule| {
            Ok(format!(
                "\t<production><left>{}</left><right>{}</right></production>\n",
                side(&rule.left)?,
                side(&rule.right)?
            ))
        })
        .collect()
}
