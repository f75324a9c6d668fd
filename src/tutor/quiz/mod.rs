//! "Try it yourself": marking what the student says a lesson's next step will be.
//!
//! The result is a mark like an exercise's, read through the same layer and told in the same climbing way.

mod form;
mod lr;
#[cfg(test)]
mod tests;

use super::mark::{Aspect, quoted};
use super::shapes::language::too_large;
use super::shapes::short;
use super::{Flaw, Mark, Marked, Verdict};
use crate::lesson::Expected;
use crate::notation::answers::actions::state_name;
use crate::notation::answers::paper::{self, nouns};
use crate::notation::answers::{equations, partition, productions, value};
use crate::notation::attributes::read_value;
use crate::notation::signs::{braced, shown, spelt};
use crate::notation::source::tidy;
use crate::notation::{Alphabet, Fault, Piece, automaton};
use crate::theory::Word;
use crate::theory::attributes::{Type, Value};
use crate::theory::limits::{Limits, Stopped};
use crate::theory::regular::equivalence::difference;
use crate::theory::regular::positions::automaton_of;
use crate::theory::regular::{FiniteAutomaton, NamedMove};
use crate::wording::{Line, Phrase, phrase, say};

pub(crate) use form::blank;

pub(crate) fn example(expected: &Expected) -> Phrase {
    match expected {
        Expected::Set { .. } => phrase!("x, y or {}"),
        Expected::Sequence { .. } => phrase!("x Y z or eps"),
        Expected::Items {
            lookaheads: true, ..
        } => phrase!("X -> y . Z, w/$; Z -> . y, w"),
        Expected::Items { .. } => phrase!("X -> y . Z; Z -> . y"),
        Expected::Actions { .. } => phrase!("s7, r9, acc, 7 or error"),
        Expected::Productions { .. } => phrase!("X -> y Z | eps; Z -> y"),
        Expected::Moves(_) => phrase!("7 -x-> 8; 8 -eps-> 9, or none"),
        Expected::Groups { .. } => phrase!("{p, q} {r}"),
        Expected::Equation { .. } => phrase!("x Lp | y*, where Lp is the variable of state p"),
        Expected::Named(_, inner) => example(inner),
        Expected::Number(_) => phrase!("a number"),
        Expected::Value(_) => phrase!("a value, such as 7, 2.5, 'ab', true or f(1, 2)"),
        Expected::YesNo(_) => phrase!("yes or no"),
    }
}

/// Fails only if it is cancelled.
pub(crate) fn mark(expected: &Expected, answer: &str, limits: &Limits) -> Result<Marked, Stopped> {
    let answer = tidy(answer);
    let outcome = compare(expected, paper::body(Piece::whole(&answer)).trim(), limits);
    // A comparison that was cut short says nothing of the answer.
    limits.go_on()?;
    let fault = match outcome {
        Ok(mark) => return Ok(Marked::of(mark)),
        Err(fault) => fault,
    };
    let feedback = vec![
        say!("This cannot be read: {cause}.", cause = &fault.message).into(),
        say!(
            "Form of the answer: {example}.",
            example = example(expected)
        )
        .into(),
    ];
    Ok(Marked::unmarked(Verdict::Unreadable, feedback, Some(fault)))
}

fn compare(expected: &Expected, answer: Piece<'_>, limits: &Limits) -> Result<Mark, Fault> {
    Ok(match expected {
        Expected::Set { members, among, .. } => {
            let given = value::members(answer, among, nouns::STATES)?;
            short::set(&given, members, usize::MAX, Aspect::NextStep, |_| {
                Line::default()
            })
        }
        Expected::Sequence { symbols, among } => compare_strings(&string(answer, among)?, symbols),
        Expected::Items {
            grammar,
            items,
            lookaheads,
        } => {
            let asked = if *lookaheads {
                lr::Asked::WithLookaheads
            } else {
                lr::Asked::Cores
            };
            lr::compare_items(answer, grammar, items, asked)?
        }
        Expected::Actions { grammar, actions } => lr::compare_actions(answer, grammar, actions)?,
        Expected::Productions {
            productions, among, ..
        } => {
            let given = productions::spelt(answer, among)?;
            compare_pieces(&given, productions, &PRODUCTIONS, |symbols| {
                production(symbols)
            })
        }
        Expected::Moves(moves) => compare_pieces(&automaton::moves(answer)?, moves, &MOVES, arrow),
        Expected::Groups { groups, among } => {
            let given = sorted(&partition::groups(answer, among)?);
            compare_pieces(&given, &sorted(groups), &BLOCKS, |block| braced(block))
        }
        Expected::Equation {
            automaton,
            right_side,
        } => {
            if denotes_the_same(answer, right_side, automaton, limits)? {
                return Ok(Mark::right());
            }
            let nudge = say!("That is not equal to what this step gives.");
            let rule = say!("Substituting keeps every term, and X = AX ∪ B gives X = A*B.");
            wrong(nudge.clone(), nudge.then(rule))
        }
        Expected::Named(name, _) if answer.text == name => Mark::right(),
        Expected::Named(_, inner) => compare(inner, answer, limits)?,
        Expected::Number(number) => compare_numbers(answer, *number)?,
        Expected::Value(value) => compare_values(answer, value)?,
        Expected::YesNo(truth) => {
            if value::yes_or_no(answer, |_| None)? == *truth {
                return Ok(Mark::right());
            }
            let said = say!("No, it is the other way round.");
            wrong(said.clone(), said)
        }
    })
}

/// A step has no hints, so its flaws need no fix.
fn flaw(nudge: Line, fault: Line) -> Flaw {
    Flaw::of_whole(Aspect::NextStep, fault, Line::default()).nudging(nudge)
}

fn wrong(nudge: Line, fault: Line) -> Mark {
    Mark::flawed(flaw(nudge, fault), 0.0)
}

/// What a first try is told about one sort of piece.
struct Nudges {
    extra: Phrase,
    missing: Phrase,
}

const PRODUCTIONS: Nudges = Nudges {
    extra: phrase!("A production does not belong."),
    missing: phrase!("A production is missing."),
};
const MOVES: Nudges = Nudges {
    extra: phrase!("A move does not belong."),
    missing: phrase!("A move is missing."),
};
const BLOCKS: Nudges = Nudges {
    extra: phrase!("A block does not belong."),
    missing: phrase!("A block is missing."),
};

fn compare_pieces<T: PartialEq>(
    given: &[T],
    wanted: &[T],
    nudges: &Nudges,
    print: impl Fn(&T) -> String,
) -> Mark {
    let mut mark = Mark::default();
    for extra in given.iter().filter(|piece| !wanted.contains(piece)) {
        let fault = say!("{member} does not belong.", member = print(extra));
        mark.flaws.push(flaw(nudges.extra.into(), fault));
    }
    for missing in wanted.iter().filter(|piece| !given.contains(piece)) {
        let fault = say!("{member} is missing.", member = print(missing));
        mark.flaws.push(flaw(nudges.missing.into(), fault));
    }
    mark
}

/// Its head comes first, and then its body.
fn production(symbols: &[String]) -> String {
    match symbols {
        [head, body @ ..] => format!("{} → {}", shown(head), spelt(body)),
        [] => String::new(),
    }
}

fn arrow(step: &NamedMove) -> String {
    let symbol = step.on.as_deref().unwrap_or("ε");
    format!("{} -{symbol}-> {}", step.from, step.to)
}

fn sorted(blocks: &[Word]) -> Vec<Word> {
    let mut blocks = blocks.to_vec();
    for block in &mut blocks {
        block.sort();
    }
    blocks
}

fn string(answer: Piece<'_>, among: &Alphabet) -> Result<Word, Fault> {
    let answer = paper::formal_part(answer, among, &[]);
    among
        .split(answer)
        .or_else(|fault| among.tuple(answer).ok_or(fault))
}

fn compare_strings(given: &[String], wanted: &[String]) -> Mark {
    if given == wanted {
        return Mark::right();
    }
    let agreed = given
        .iter()
        .zip(wanted)
        .take_while(|(one, other)| one == other)
        .count();
    let position = agreed + 1;
    match (given.get(agreed), wanted.get(agreed)) {
        (Some(_), Some(symbol)) => wrong(
            say!("Look at the symbol in place {position}.", position),
            say!(
                "The symbol in place {position} is {symbol}.",
                position,
                symbol = shown(symbol)
            ),
        ),
        (None, Some(symbol)) => wrong(
            say!("Your answer stops too early."),
            say!(
                "After {opening} comes {symbol}.",
                opening = quoted(given),
                symbol = shown(symbol)
            ),
        ),
        (_, None) => wrong(
            say!("Your answer goes on too long."),
            say!("Nothing comes after {opening}.", opening = quoted(wanted)),
        ),
    }
}

fn compare_numbers(answer: Piece<'_>, wanted: usize) -> Result<Mark, Fault> {
    let given = match state_name(answer.text).parse() {
        Ok(state) => state,
        Err(_) => value::number(answer, nouns::STATES)?,
    };
    if given == wanted {
        return Ok(Mark::right());
    }
    let fault = if given < wanted {
        say!("The number is greater than {given}.", given)
    } else {
        say!("The number is less than {given}.", given)
    };
    Ok(wrong(say!("That is not the number."), fault))
}

fn compare_values(answer: Piece<'_>, wanted: &Value) -> Result<Mark, Fault> {
    // A text may be typed without its quotes.
    if answer.text == wanted.to_string() {
        return Ok(Mark::right());
    }
    match read_value(answer.text) {
        Ok(given) if given == *wanted => return Ok(Mark::right()),
        Err(fault) if wanted.type_of() != Type::Text => return Err(fault),
        Ok(_) | Err(_) => {}
    }
    let nudge = say!("That is not the value.");
    let rule = say!("Find the rule that is due, and put in the values that the tree has so far.");
    Ok(wrong(nudge.clone(), nudge.then(rule)))
}

/// Whether two right sides of an equation are equal, with each variable taken as a symbol.
fn denotes_the_same(
    answer: Piece<'_>,
    wanted: &str,
    automaton: &FiniteAutomaton,
    limits: &Limits,
) -> Result<bool, Fault> {
    const MOST_STATES: usize = 20_000;
    // The left side may be typed too.
    let given = match answer.split_once(&[" = "]) {
        Some((name, rest)) if name.words().count() == 1 && automaton.input("=").is_none() => rest,
        _ => answer,
    };
    let words_of = |side| {
        let expression = equations::right_side(side, automaton)?;
        automaton_of(&expression, limits).map_err(too_large)
    };
    let given = words_of(given)?;
    let wanted = words_of(Piece::whole(wanted))?;
    Ok(difference(&given, &wanted, &limits.capped(MOST_STATES)) == Ok(None))
}
