//! Deriving in a grammar of any type. The student picks each production and its position; in types 0 and 1, which
//! have no parser, a search can pick them instead.

mod chapter;

use crate::lesson::{Given, Lesson, Refusal, Request, inks};
use crate::notation::Document;
use crate::notation::fault::cited;
use crate::theory::grammar::unrestricted::{Application, Letter, SearchOutcome, Unrestricted};
use crate::wording::{Line, Phrase, Span, Tone, phrase, say, say_counted};
use chapter::{Chooser, RewritesChapter};
use std::sync::Arc;

const TITLE: Phrase = phrase!("Derivation");

/// The student derives.
pub(super) fn teach(request: &Request) -> Result<Lesson, Refusal> {
    let mut lesson = Lesson::new(TITLE, Given::one(request.input()?));
    add(&mut lesson, request)?;
    Ok(lesson)
}

/// A search derives the request's word, if it can.
pub(super) fn teach_by_search(
    request: &Request,
    grammar: &Arc<Unrestricted>,
) -> Result<Lesson, Refusal> {
    let mut lesson = Lesson::new(TITLE, Given::one(request.input()?));
    let symbols = request.word.as_deref().unwrap_or_default();
    let word = inks::quoted(symbols);

    let mut applications = Vec::new();
    match grammar.search(symbols, &request.limits)? {
        SearchOutcome::Found(found) => {
            applications = found;
            lesson.report("accepted", true);
            let verdict = say_counted!(
                applications.len(),
                "{word} is in the language. Its derivation has one step.",
                "{word} is in the language. Its derivation has {count} steps.",
                word
            );
            lesson.conclude(verdict.toned(Tone::Good));
        }
        SearchOutcome::Impossible => {
            lesson.report("accepted", false);
            let verdict = say!(
                "{word} is not in the language. Every form that could lead to it was tried.",
                word
            );
            lesson.conclude(verdict.toned(Tone::Conflict));
        }
        SearchOutcome::Unknown(forms_tried) => {
            lesson.report("accepted", serde_json::Value::Null);
            lesson.note(say_counted!(
                forms_tried,
                "The search gave up after one form. That proves nothing either way.",
                "The search gave up after {count} forms, trying the shorter ones first. That proves nothing either way."
            ));
            let verdict = say!("No derivation of {word} was found.", word);
            lesson.conclude(verdict.toned(Tone::Strong));
        }
    }

    let chapter = RewritesChapter::new(grammar.clone(), None, applications, Chooser::Search);
    lesson.add(chapter);
    Ok(lesson)
}

/// Adds the derivation that the request's choices make, each as `production@position`.
pub(super) fn add(lesson: &mut Lesson, request: &Request) -> Result<(), Refusal> {
    let mut voice = None;
    let grammar = match request.input()? {
        Document::Unrestricted(grammar) => grammar.clone(),
        // The request gives its context-free grammar, and so refuses the others.
        Document::Grammar(_)
        | Document::Automaton(_)
        | Document::Expression(_)
        | Document::Scanner(_) => {
            voice = Some(request.voice()?);
            Arc::new(Unrestricted::of(request.grammar()?))
        }
    };

    let mut form = vec![grammar.start()];
    let mut applications = Vec::new();
    for choice in &request.choices {
        request.limits.go_on()?;
        let application = chosen_application(&grammar, &form, choice)?;
        form = grammar.apply(&form, application);
        applications.push(application);
    }

    lesson.conclude(verdict_on(&form, &grammar, request.word.as_deref()));
    let chapter = RewritesChapter::new(grammar, voice, applications, Chooser::Student);
    lesson.add(chapter);
    Ok(())
}

/// `production@position`, both counted from 1.
fn choice_of(application: Application) -> String {
    format!("{}@{}", application.rule, application.position + 1)
}

fn chosen_application(
    grammar: &Unrestricted,
    form: &[Letter],
    choice: &str,
) -> Result<Application, Refusal> {
    for application in grammar.applications(form) {
        if choice_of(application) == choice {
            return Ok(application);
        }
    }
    Err(Refusal::unsuited(say!(
        "the choice {choice} is not production@position, both from 1, or does not apply there",
        choice = cited(choice),
    )))
}

/// Where the student stands, having derived this form on the way to the goal, if there is one.
fn verdict_on(form: &[Letter], grammar: &Unrestricted, goal: Option<&[String]>) -> Line {
    let has_nonterminal = form.iter().any(|&letter| grammar.is_nonterminal(letter));
    if !has_nonterminal {
        return verdict_on_word(&grammar.spell(form), goal);
    }

    let is_dead_end = grammar.applications(form).next().is_none();
    let form = spelt_form(grammar, form);
    if is_dead_end {
        say!("No production applies to {form}: this is a dead end.", form).toned(Tone::Conflict)
    } else {
        say!(
            "Derive by hand: pick a production and a position in {form}.",
            form
        )
    }
}

fn verdict_on_word(derived: &[String], goal: Option<&[String]>) -> Line {
    let word = inks::quoted(derived);
    match goal {
        None => say!("You have derived the word {word}.", word).toned(Tone::Good),
        Some(goal) if goal == derived => say!("You have derived {word}.", word).toned(Tone::Good),
        Some(goal) => {
            let goal = inks::quoted(goal);
            say!("You have derived {word}, not {goal}.", word, goal).toned(Tone::Conflict)
        }
    }
}

fn spelt_form(grammar: &Unrestricted, form: &[Letter]) -> Span {
    inks::string(form.len(), |index| {
        let letter = form[index];
        if grammar.is_nonterminal(letter) {
            inks::nonterminal(grammar.name(letter))
        } else {
            inks::terminal(grammar.name(letter))
        }
    })
}
