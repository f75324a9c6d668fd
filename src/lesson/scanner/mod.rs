//! Scanning: the DFA that joins a scanner's rules, and a text cut into tokens by the longest match.

mod dfa;
mod joined;
mod moments;
mod run;
mod scanning;
mod sentences;
mod tape;
mod terminals;
#[cfg(test)]
mod tests;

pub(super) use terminals::scanned_word;

use super::regular::view::View;
use super::{Chapter, Given, Lesson, Refusal, Request};
use crate::notation::Document;
use crate::theory::limits::{Limits, Stopped};
use crate::theory::scanner::Scanner;
use crate::wording::{phrase, say, say_counted};
use dfa::DfaChapter;
use joined::Joined;
use run::ScanChapter;
use scanning::Scanning;
use serde_json::{Value, json};
use std::sync::Arc;

pub(super) fn teach(request: &Request) -> Result<Lesson, Refusal> {
    let input = request.input()?;
    let Document::Scanner(scanner) = input else {
        return Err(Refusal::unsuited(say!(
            "this method needs a scanner, with rules such as token NUM = [0-9]+"
        )));
    };
    let joined = Arc::new(Joined::of(scanner, &request.limits)?);
    let mut lesson = Lesson::new(phrase!("Scanning"), Given::one(input));
    lesson.add(DfaChapter::new(&joined));

    let states = joined.dfa.automaton.state_count();
    lesson.report("states", states);
    lesson.conclude(say_counted!(
        states,
        "The joined DFA has {count} state.",
        "The joined DFA has {count} states."
    ));
    report_shadowed(&mut lesson, &joined);

    // A word that comes already split is read as its symbols in a row.
    let spelt = request.word.as_ref().map(|word| word.concat());
    let Some(text) = request.text.as_ref().or(spelt.as_ref()) else {
        return Ok(lesson);
    };
    let scanning = Scanning::of(joined, text, &request.limits)?;
    lesson.report("accepted", scanning.scan.stuck_at.is_none());
    lesson.report("tokens", tokens_json(&scanning));
    lesson.report("stuck_at", scanning.scan.stuck_at);
    lesson.conclude(scanning.verdict());
    lesson.add(ScanChapter::new(scanning, None));
    Ok(lesson)
}

/// Puts the scanning of the request's text into a parser's lesson, before the chapter at this place.
pub(super) fn put_before_parse(
    lesson: &mut Lesson,
    place: usize,
    scanner: &Arc<Scanner>,
    request: &Request,
) -> Result<(), Refusal> {
    let (Some(text), Some(word)) = (&request.text, &request.word) else {
        return Ok(());
    };
    let joined = Arc::new(Joined::of(scanner, &request.limits)?);
    for shadowed in &joined.shadowed {
        lesson.note(joined.never_wins(shadowed));
    }
    let dfa = DfaChapter::new(&joined);
    let scanning = Scanning::of(joined, text, &request.limits)?;
    lesson.report("tokens", tokens_json(&scanning));
    let scan = ScanChapter::new(scanning, Some(word));
    let chapters: [Box<dyn Chapter>; 2] = [Box::new(dfa), Box::new(scan)];
    lesson.chapters.splice(place..place, chapters);
    Ok(())
}

/// The joined DFA, in which each accepting state bears its rule's name.
pub(super) fn dfa_view(scanner: &Arc<Scanner>, limits: &Limits) -> Result<View, Stopped> {
    Ok(Joined::of(scanner, limits)?.view)
}

fn report_shadowed(lesson: &mut Lesson, joined: &Joined) {
    let mut names = Vec::new();
    for shadowed in &joined.shadowed {
        names.push(joined.rule_name(shadowed.rule));
        lesson.conclude(joined.never_wins(shadowed));
    }
    lesson.report("shadowed", names);
}

fn tokens_json(scanning: &Scanning) -> Vec<Value> {
    let mut tokens = Vec::new();
    for token in scanning.tokens() {
        tokens.push(json!({ "name": token.name, "text": token.text }));
    }
    tokens
}
