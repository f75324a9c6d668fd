//! Machines that are written like a finite automaton and are none. They are looked for first, and refused by name.

use super::lexicon::{
    BLANK_LETTERS, GAMMA, OUTPUT_LETTERS, OUTPUT_WORDS, STACK_WORDS, TAPE_WORDS, is_in,
};
use super::lines::{self, WrittenMove};
use super::tokens::{self, after_separator};
use super::{names, tuple};
use crate::notation::signs::ARROWS;
use crate::notation::{Fault, Piece};
use crate::wording::say;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum OtherMachine {
    Pushdown,
    Turing,
    Mealy,
    Moore,
    /// It has outputs, and nothing shows whether they are on its moves or on its states.
    WithOutput,
}

impl OtherMachine {
    pub fn refused_at(self, place: Piece<'_>) -> Fault {
        place.fault(match self {
            Self::Pushdown => say!(
                "this is a pushdown automaton, since it uses a stack; dotto reads only finite automata"
            ),
            Self::Turing => say!(
                "this is a Turing machine, since it uses a tape; dotto reads only finite automata"
            ),
            Self::Mealy => say!(
                "this is a Mealy machine, since its moves have outputs; dotto reads only finite automata, where a move on two symbols is written a,b"
            ),
            Self::Moore => say!(
                "this is a Moore machine, since its states have outputs; dotto reads only finite automata"
            ),
            Self::WithOutput => say!(
                "this is a Mealy or Moore machine, since it has outputs; dotto reads only finite automata"
            ),
        })
    }
}

/// No move of these machines is longer, so a longer text need not be searched.
const LONGEST: usize = 400;

fn is_direction(text: &str) -> bool {
    ["L", "R", "S", "N", "←", "→", "<", ">"].contains(&text)
}

fn is_word(text: &str) -> bool {
    !text.is_empty()
        && text
            .chars()
            .all(|sign| sign.is_alphanumeric() || sign == '_')
}

fn between_commas(text: &str) -> Vec<&str> {
    text.split(',').map(str::trim).collect()
}

/// `a, Z / AZ`, `a,Z;AZ` and `a, ε → A` use a stack, `a/b,R` and `a → R` a tape, and `a/0` has an output.
pub(crate) fn of_label(label: &str) -> Option<OtherMachine> {
    if label.len() > LONGEST {
        return None;
    }
    let label = Piece::whole(label).trim();
    let label = label.inside("(", ")").unwrap_or(label);
    let (left, right) = label.split_once(&["->", "→", "/", ";"])?;
    let sign = label.text[left.span().end - label.at..].trim_start();
    let read = between_commas(left.text);
    let written = between_commas(right.text);
    let is_symbol =
        |part: &&str| !part.is_empty() && !part.starts_with(['\'', '"']) && !part.contains('-');
    if !read.iter().all(is_symbol) || !is_symbol(&written[0]) {
        return None;
    }

    let has_arrow = sign.starts_with(['-', '→']);
    let turns = is_direction(written[written.len() - 1]);
    if turns && (written.len() == 2 || has_arrow && read.len() == 1) {
        return Some(OtherMachine::Turing);
    }
    // Several moves of one arrow may follow each other, each with its own sign.
    let repeats_sign = right.text.contains(['/', '→']) && !sign.starts_with(';');
    if read.len() == 2
        && !read.iter().any(|part| part.contains(' '))
        && (written.len() == 1 || repeats_sign)
    {
        return Some(OtherMachine::Pushdown);
    }
    if sign.starts_with('/') && is_word(read[0]) && is_word(written[0]) {
        return Some(OtherMachine::Mealy);
    }
    None
}

/// Whether every label reads, writes and turns, as `a,b,R` does. One such label alone may be three symbols.
pub(crate) fn all_turn_a_head<'a>(labels: impl IntoIterator<Item = &'a str>) -> bool {
    let mut count = 0;
    for label in labels {
        if !matches!(between_commas(label)[..], [_, _, "L" | "R"]) {
            return false;
        }
        count += 1;
    }
    count > 1
}

/// A state named with its output, as `q0/1` is.
pub(crate) fn has_output(state: &str) -> bool {
    state.split_once('/').is_some_and(|(name, output)| {
        let output = output.trim();
        is_word(name.trim())
            && is_word(output)
            && output.starts_with(|sign: char| sign.is_ascii_digit())
    })
}

/// What a target, or a cell of a table, holds besides a state: `(p, b, R)` or `p/0`. It must not be a state's name.
pub(super) fn of_target(target: Piece<'_>) -> Option<OtherMachine> {
    if target.text.len() > LONGEST {
        return None;
    }
    let first = names::without_braces(target.trim()).trim();
    if let Some((group, _)) = tokens::state(first)
        && let Some(inside) = group.inside("(", ")")
    {
        return match between_commas(inside.text)[..] {
            [_, _, last] if is_direction(last) => Some(OtherMachine::Turing),
            [_, output] if output.parse::<u32>().is_ok() => Some(OtherMachine::Mealy),
            _ => None,
        };
    }
    let (state, output) = first.split_once(&["/"])?;
    if is_word(state.text) && is_word(output.text) {
        return Some(OtherMachine::Mealy);
    }
    None
}

/// A move that shows another machine, whatever the other moves are.
pub(super) fn of_move(written: &WrittenMove<'_>) -> Option<OtherMachine> {
    if let Some(machine) = of_label(written.on.text) {
        return Some(machine);
    }
    // Where states are pairs, as in a product, a target in brackets is one of them.
    if written.on.text.len() + written.to.text.len() > LONGEST || written.from.text.contains('(') {
        return None;
    }
    let target = of_target(written.to);
    if target == Some(OtherMachine::Turing) {
        return target;
    }
    // δ(p, a, Z) = {(q, AZ)}
    let first = names::without_braces(written.to).trim();
    let is_pair = first.text.starts_with(['(', '⟨', '<']) && first.text.contains(',');
    if is_pair && between_commas(written.on.text).len() == 2 {
        return Some(OtherMachine::Pushdown);
    }
    target
}

/// A declaration, a tuple or a move that no finite automaton has.
pub(super) fn of_line(line: Piece<'_>) -> Option<OtherMachine> {
    if let Some(tuple) = tuple::opening(line)
        && tuple.is_a_machine()
        && tuple.parts.len() > 5
    {
        return Some(of_long_tuple(&tuple.parts));
    }
    if line.text.len() > LONGEST {
        return None;
    }
    if let Some(written) = lines::transition(line) {
        return of_whole_line_move(line, &written);
    }
    // `p -> q : a, Z / AZ`
    if let Some((ends, label)) = line.split_once(&[":"])
        && ends
            .split_once(ARROWS)
            .is_some_and(|(from, _)| !from.is_empty())
    {
        return of_label(label.text);
    }
    of_declaration(line)
}

fn of_whole_line_move(line: Piece<'_>, written: &WrittenMove<'_>) -> Option<OtherMachine> {
    // In `p -a, ε → A-> q` the label has an arrow of its own, so it runs to the last one.
    let from_label = &line.text[written.on.at - line.at..];
    if written.to.split_once(ARROWS).is_some()
        && let Some(end) = from_label.rfind("->").max(from_label.rfind('→'))
        && let Some(machine) = of_label(from_label[..end].trim_end_matches('-'))
    {
        return Some(machine);
    }
    // δ(p, a, Z) = q, AZ and δ(p, a) = q, b, R have lost the brackets of their targets.
    let is_equation = line.text[..written.on.at - line.at].contains(',');
    let is_stack_symbol =
        |text: &str| text.starts_with(|sign: char| sign.is_uppercase() || "$#".contains(sign));
    match (
        &between_commas(written.on.text)[..],
        &between_commas(written.to.text)[..],
    ) {
        ([on, top], [_, _]) if is_equation && is_stack_symbol(top) && !is_stack_symbol(on) => {
            Some(OtherMachine::Pushdown)
        }
        ([_], [state, _, "L" | "R"]) if is_equation && state.starts_with(char::is_lowercase) => {
            Some(OtherMachine::Turing)
        }
        _ => of_move(written),
    }
}

fn of_long_tuple(parts: &[Piece<'_>]) -> OtherMachine {
    let has = |words: &str| parts.iter().any(|part| is_in(words, part.text));
    let has_blank = has(BLANK_LETTERS) || parts.iter().any(|part| part.text.contains("rej"));
    if has(OUTPUT_LETTERS) {
        OtherMachine::WithOutput
    } else if has_blank && parts.len() > 6 {
        OtherMachine::Turing
    } else {
        OtherMachine::Pushdown
    }
}

fn of_declaration(line: Piece<'_>) -> Option<OtherMachine> {
    let (key, value) = line.split_once(&[":", "="])?;
    if lines::declaration(line).is_some() {
        // `accept: empty stack`, or `Σ = {a}, Γ = {Z}`.
        let names_gamma =
            value.text.contains('Γ') && value.text.contains('=') && !value.text.contains('\'');
        let names_stack = value.words().count() > 1
            && value.text.ends_with("stack")
            && value.text.contains("empty");
        return (names_gamma || names_stack).then_some(OtherMachine::Pushdown);
    }
    // λ(q) = 0 or λ(q, a) = 0
    if let Some(arguments) = key.strip_any(&["λ(", "ω(", "out(", "output("]) {
        if arguments.text.contains(',') {
            return Some(OtherMachine::Mealy);
        }
        return Some(OtherMachine::Moore);
    }
    let words: Vec<_> = key.text.split([' ', '_']).collect();
    let has = |known: &str| words.len() <= 3 && words.iter().any(|word| is_in(known, word));
    if after_separator(value).is_empty() {
        None
    } else if has(TAPE_WORDS) {
        Some(OtherMachine::Turing)
    } else if has(STACK_WORDS) || has(GAMMA) && !key.text.contains('γ') {
        Some(OtherMachine::Pushdown)
    } else if has(OUTPUT_WORDS) {
        Some(OtherMachine::WithOutput)
    } else {
        None
    }
}

/// Refuses the lines if they define another machine. A Γ or a long tuple fits several, so a move is the better witness.
pub(super) fn refuse(lines: &[Piece<'_>]) -> Result<(), Fault> {
    let mut first = None;
    for line in lines {
        let line = line.trim();
        let Some(machine) = of_line(line) else {
            continue;
        };
        if machine == OtherMachine::Turing || lines::transition(line).is_some() {
            return Err(machine.refused_at(line));
        }
        first = first.or(Some(machine.refused_at(line)));
    }
    match first {
        Some(fault) => Err(fault),
        None => Ok(()),
    }
}
