//! A shortest word with two trees; or a proof that there is none; or how far the search went.

use super::trees::{TreesChapter, WhichTrees};
use crate::lesson::voice::Voice;
use crate::lesson::{Given, Lesson, Refusal, Request};
use crate::theory::grammar::rewrite::cleaned;
use crate::theory::grammar::{Grammar, TerminalId};
use crate::theory::limits::{Limits, Stopped};
use crate::theory::lr::LrMethod;
use crate::theory::lr::classes::{Class, Classes};
use crate::theory::parsing::earley::{self, TreeCount};
use crate::theory::parsing::words::{Ambiguity, shortest_ambiguous};
use crate::wording::{Tone, phrase, say, say_counted};
use serde_json::Value;
use std::sync::Arc;

const BUDGET: usize = 120_000_000;

pub(in crate::lesson) fn teach(request: &Request) -> Result<Lesson, Refusal> {
    let mut lesson = Lesson::new(phrase!("Ambiguity"), Given::one(request.input()?));
    let voice = request.voice()?;
    let limits = &request.limits;
    lesson.report("word", Value::Null);

    // No search can show that a grammar is unambiguous, so a proof is tried first.
    if is_known_to_be_lr1(&voice.grammar, limits)? {
        conclude_unambiguous(&mut lesson);
        return Ok(lesson);
    }
    match shortest_ambiguous(&voice.grammar, BUDGET, limits)? {
        Ambiguity::Word(word) => show_two_trees(&mut lesson, voice, &word, limits)?,
        Ambiguity::NoneBelow(length) => leave_open(&mut lesson, length),
    }
    Ok(lesson)
}

/// Useless symbols are left out, since they can cause a conflict but are in no tree.
fn is_known_to_be_lr1(grammar: &Grammar, limits: &Limits) -> Result<bool, Stopped> {
    let clean = Arc::new(cleaned(grammar, limits)?);
    match Classes::of(&clean, limits) {
        Ok(classes) => Ok(classes.holds(Class::Lr(LrMethod::Lr1))),
        Err(Stopped::Cancelled) => Err(Stopped::Cancelled),
        Err(Stopped::States(_) | Stopped::Size { .. }) => Ok(false),
    }
}

fn conclude_unambiguous(lesson: &mut Lesson) {
    lesson.report("ambiguous", false);
    let verdict = say!("[The grammar is unambiguous.]({good})", good = Tone::Good);
    lesson.conclude(verdict.then(say!(
        "Without its useless symbols it is LR(1), and a parser that never has a choice builds at most one tree."
    )));
}

fn show_two_trees(
    lesson: &mut Lesson,
    voice: Voice,
    word: &[TerminalId],
    limits: &Limits,
) -> Result<(), Stopped> {
    lesson.report("ambiguous", true);
    lesson.report("word", voice.grammar.spell(word.iter().copied()));

    let chart = earley::parse(&voice.grammar, word, limits)?;
    let word = voice.quoted_word(word);
    let mut verdict = say!("[The grammar is ambiguous.]({bad})", bad = Tone::Conflict);
    let count = chart.count();
    verdict.add_sentence(match &count {
        TreeCount::Finite(count) => say!(
            "{word} has {count} trees, and no shorter word has more than one.",
            word,
            count = count.to_string(),
        ),
        TreeCount::Infinite => say!(
            "{word} has infinitely many trees, and no shorter word has more than one.",
            word
        ),
    });
    lesson.conclude(verdict);
    lesson.add(TreesChapter {
        voice,
        leftmost: chart.trees(2, limits)?,
        which: WhichTrees::FirstOf(count),
        given: None,
    });
    Ok(())
}

fn leave_open(lesson: &mut Lesson, first_length_not_tried: usize) {
    lesson.report("ambiguous", Value::Null);
    lesson.note(say_counted!(
        first_length_not_tried,
        "The empty word does not have two trees. Longer words were not tried.",
        "No word of fewer than {count} symbols has two trees. Longer words were not tried."
    ));
    lesson.conclude(say!(
        "Whether the grammar is ambiguous stays open. Being LR(1) would prove it unambiguous, but it is not known to be LR(1)."
    ));
}
