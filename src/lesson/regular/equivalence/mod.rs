//! Whether two regular inputs have the same language: make a DFA of each, and fill Moore's table.

mod moore;

use super::subsets::Determinised;
use super::view::{AutomatonRole, Converted, View};
use crate::lesson::{Given, Lesson, Refusal, Request, inks};
use crate::theory::Word;
use crate::theory::regular::equivalence::MooreTable;
use crate::wording::{Tone, phrase, say, say_counted};
use moore::MooreChapter;
use serde_json::Value;
use std::sync::Arc;

/// The input that has a word which the other lacks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::lesson) enum OnlyIn {
    First,
    Second,
}

pub(in crate::lesson) fn teach(request: &Request) -> Result<Lesson, Refusal> {
    let mut lesson = Lesson::new(phrase!("Equivalence"), Given(request.inputs.clone()));
    let first_input = super::converted(&mut lesson, request, 0)?;
    let second_input = super::converted(&mut lesson, request, 1)?;

    // Over the symbols of both inputs, the two DFAs have the same columns.
    let first = widened(&mut lesson, &first_input, &second_input, 0);
    let first = Determinised::of(&mut lesson, request, first, 0)?;
    let second = widened(&mut lesson, &second_input, &first_input, 1);
    let second = Determinised::of(&mut lesson, request, second, 1)?;

    let table = MooreTable::of(&first.subsets.dfa, &second.subsets.dfa, &request.limits)?;
    if let Some(word) = table.distinguishing_word(&first.subsets.dfa.alphabet) {
        let only_in = if first_input.automaton.accepts(&word) {
            OnlyIn::First
        } else {
            OnlyIn::Second
        };
        conclude_different(&mut lesson, &word, only_in);
    } else {
        report_equivalent(&mut lesson);
        let verdict = say!("[They are equivalent.]({tone})", tone = Tone::Good);
        lesson.conclude(verdict.then(say_counted!(
            table.pairs.len(),
            "Moore's table closes with one pair, in which both states accept or neither does.",
            "Moore's table closes with {count} pairs, and in each both states accept or neither does.",
        )));
    }

    // A summary has no named DFAs, and shows no table.
    if let Some(chapter) = MooreChapter::new(first, second, table) {
        lesson.add(chapter);
    }
    Ok(lesson)
}

/// The input numbered `side`, over an alphabet that also has the other input's symbols.
fn widened(lesson: &mut Lesson, input: &View, other_input: &View, side: usize) -> View {
    let wider = input.automaton.widened(&other_input.automaton.alphabet);
    if wider.alphabet == input.automaton.alphabet {
        return input.clone();
    }
    // Its symbols have new numbers, so its moves are new facts, which need a reason of their own.
    let view = View::new(Arc::new(wider), AutomatonRole::Widened(side));
    lesson.reasons.push(Box::new(Converted(view.clone())));
    view
}

/// Reports that no word tells the inputs apart. The caller says how that is known.
pub(in crate::lesson) fn report_equivalent(lesson: &mut Lesson) {
    lesson.report("equivalent", true);
    lesson.report("word", Value::Null);
}

/// Reports a shortest word that just one input has, and gives the verdict.
pub(in crate::lesson) fn conclude_different(lesson: &mut Lesson, word: &Word, only_in: OnlyIn) {
    lesson.report("equivalent", false);
    lesson.report("word", word.clone());

    let word = inks::quoted(word);
    let difference = match only_in {
        OnlyIn::First => say!(
            "{word} is in the first language, but not in the second.",
            word
        ),
        OnlyIn::Second => say!(
            "{word} is in the second language, but not in the first.",
            word
        ),
    };
    let verdict = say!("[They are not equivalent.]({tone})", tone = Tone::Conflict)
        .then(difference)
        .then(say!("No shorter word tells them apart."));
    lesson.conclude(verdict);
}
