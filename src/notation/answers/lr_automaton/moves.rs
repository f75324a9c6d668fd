//! The ways to write one move, and a state's name.

use super::lexicon::{FUNCTION_NAMES, GOES_WORDS};
use crate::notation::answers::actions::state_name;
use crate::notation::answers::productions::Vocabulary;
use crate::notation::fault::cited;
use crate::notation::signs::{ARROWS, is_name_char};
use crate::notation::{Fault, Piece};
use crate::theory::grammar::Symbol;
use crate::wording::say;
use Part::{From, Gap, On, Optional, Sign, To};

/// Spaces may stand before any part.
#[derive(Clone, Copy)]
enum Part {
    From,
    On,
    To,
    Sign(&'static [&'static str]),
    Optional(&'static [&'static str]),
    /// At least one space.
    Gap,
    /// The end of the line, or a sign before the next statement.
    End,
}

const FUNCTION: Part = Sign(FUNCTION_NAMES);
const OPEN: Part = Sign(&["(", "["]);
const CLOSE: Part = Sign(&[")", "]"]);
const COMMA: Part = Sign(&[","]);
const ARROW: Part = Sign(ARROWS);
const DASH: Part = Sign(&["---", "--", "-", "──", "─", "—", "–"]);
const ON: Part = Sign(&["on ", "with ", "reading ", "con ", "su ", "leggendo "]);
const GOES: Part = Sign(GOES_WORDS);
const FROM: Part = Optional(&["from ", "da "]);

/// `goto(0, a)`.
const APPLICATION: &[Part] = &[FUNCTION, OPEN, From, COMMA, On, CLOSE];

/// These can be nothing but moves. One without `From` leaves the state under which it stands.
const FORMS: &[&[Part]] = &[
    &[ON, On, Optional(&[",", ":"]), GOES, To],
    &[FROM, From, ON, On, Optional(&[",", ":"]), GOES, To],
    &[FROM, From, GOES, To, ON, On],
    &[From, DASH, On, ARROW, To],
    &[From, DASH, OPEN, On, CLOSE, ARROW, To],
    &[DASH, On, ARROW, To],
    &[OPEN, From, COMMA, On, CLOSE, ARROW, To],
    &[OPEN, From, COMMA, On, CLOSE, Sign(&["="]), To],
    &[FUNCTION, OPEN, From, COMMA, On, CLOSE, ARROW, To],
    &[FUNCTION, OPEN, On, CLOSE, Sign(&["="]), To],
    &[From, COMMA, On, ARROW, To],
    &[From, ARROW, To, Sign(&[":"]), On],
];

/// An item that lacks its dot could pass for one of these, so they count only if the target has a number.
const TERSE_FORMS: &[&[Part]] = &[
    &[From, ARROW, To, OPEN, On, CLOSE],
    &[On, ARROW, To],
    &[OPEN, From, COMMA, On, COMMA, To, CLOSE],
    &[From, Gap, On, Gap, To],
];

/// The parts that a form has filled, and what follows it.
#[derive(Clone, Copy)]
pub(super) struct WrittenMove<'a> {
    pub from: Option<Piece<'a>>,
    pub on: Piece<'a>,
    pub to: Piece<'a>,
    pub rest: Piece<'a>,
}

impl WrittenMove<'_> {
    pub fn symbol(&self, vocabulary: &Vocabulary) -> Result<Symbol, Fault> {
        vocabulary.symbol(self.on.text).ok_or_else(|| {
            self.on.fault(say!(
                "{symbol} is not a symbol of the grammar",
                symbol = cited(self.on.text)
            ))
        })
    }
}

/// The move that opens a line.
pub(super) fn opening<'a>(line: Piece<'a>, vocabulary: &Vocabulary) -> Option<WrittenMove<'a>> {
    let whole = |form: &[Part]| fit(&[form, &[Part::End]].concat(), unfilled(line), vocabulary);
    if let Some(written) = FORMS.iter().find_map(|form| whole(form)) {
        return Some(written);
    }
    let written = TERSE_FORMS.iter().find_map(|form| whole(form))?;
    let is_numbered = written.to.text.contains(char::is_numeric);
    let is_production = written.from.is_none()
        && vocabulary.symbol(written.on.text)?.nonterminal().is_some()
        && vocabulary.string(written.to).is_ok();
    (is_numbered && !is_production).then_some(written)
}

/// The `goto(0, a)` that opens a text. Its target is left empty.
pub(super) fn application<'a>(text: Piece<'a>, vocabulary: &Vocabulary) -> Option<WrittenMove<'a>> {
    fit(APPLICATION, unfilled(text), vocabulary)
}

fn unfilled(text: Piece<'_>) -> WrittenMove<'_> {
    WrittenMove {
        from: None,
        on: text.before(0),
        to: text.before(0),
        rest: text,
    }
}

fn fit<'a>(
    form: &[Part],
    mut written: WrittenMove<'a>,
    vocabulary: &Vocabulary,
) -> Option<WrittenMove<'a>> {
    let Some((part, later)) = form.split_first() else {
        return Some(written);
    };
    let text = after_spaces(written.rest);
    match *part {
        From => {
            let (from, rest) = name(text)?;
            written.from = Some(from);
            written.rest = rest;
        }
        To => (written.to, written.rest) = name(text)?,
        Sign(signs) => {
            // The dashes of `0 ---> 1` may be a sign and then the symbol -, so each spelling is tried.
            return signs.iter().find_map(|sign| {
                let rest = text.strip_any(&[sign])?;
                fit(later, WrittenMove { rest, ..written }, vocabulary)
            });
        }
        Optional(signs) => written.rest = text.strip_any(signs).unwrap_or(text),
        Gap if text.at > written.rest.at => {}
        Gap => return None,
        Part::End if text.is_empty() || text.text.starts_with([',', ';']) => written.rest = text,
        Part::End if text.text == "." => written.rest = text.end(),
        Part::End => return None,
        On => {
            return after_symbol(text, vocabulary).into_iter().find_map(|rest| {
                let on = text.before(rest.at - text.at);
                fit(
                    later,
                    WrittenMove {
                        on,
                        rest,
                        ..written
                    },
                    vocabulary,
                )
            });
        }
    }
    fit(later, written, vocabulary)
}

/// What may follow the symbol that opens a text. One that the grammar lacks fits too, so that it can be pointed out.
fn after_symbol<'a>(text: Piece<'a>, vocabulary: &Vocabulary) -> Vec<Piece<'a>> {
    let mut rests: Vec<_> = vocabulary
        .symbols
        .openings(text)
        .map(|(_, rest)| rest)
        .collect();
    if let Some(inside) = text.strip_prefix("<") {
        rests.extend(inside.take_while(is_name_char).1.strip_prefix(">"));
    }
    let (word, rest) = text.take_while(|sign| is_name_char(sign) || "'\\".contains(sign));
    if !word.is_empty() {
        rests.push(rest);
    }
    rests
}

pub(super) fn after_spaces(text: Piece<'_>) -> Piece<'_> {
    text.trim_start_by(|sign| sign.is_whitespace() && sign != '\n')
}

/// The name that opens a text, such as `3`, `state 3`, `I3`, `4&11` or `{3,6}`, and what follows it.
pub(super) fn name(text: Piece<'_>) -> Option<(Piece<'_>, Piece<'_>)> {
    let text = after_spaces(text.strip_any(&["state ", "stato "]).unwrap_or(text));
    if let Some(inside) = text.strip_prefix("{") {
        let (numbers, rest) =
            inside.take_while(|sign| sign.is_ascii_digit() || ", ".contains(sign));
        let rest = rest.strip_prefix("}")?;
        let name = text.before(rest.at - text.at);
        return (!numbers.trim().is_empty()).then_some((name, rest));
    }
    if !text.text.starts_with(char::is_alphanumeric) {
        return None;
    }
    Some(text.take_while(|sign| is_name_char(sign) || sign == '&'))
}

/// One spelling for all the ways to write a name.
pub(super) fn spelling(name: Piece<'_>) -> String {
    match name.inside("{", "}") {
        Some(numbers) => numbers.text.replace(' ', "").replace(',', "&"),
        None => state_name(name.text),
    }
}
