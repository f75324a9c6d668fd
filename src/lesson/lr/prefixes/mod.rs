//! Viable prefixes: the NFA of items, its language, the handles of a word, and the grammar recovered from such an NFA.

mod handles;
mod item_nfa;
mod recovery;

pub(crate) use handles::{Handle, handles};
pub(in crate::lesson) use item_nfa::teach_item_nfa;
pub(in crate::lesson) use recovery::teach_recovery;

use super::augmented::AugmentedGrammar;
use super::automaton::AutomatonChapter;
use super::state_view::StateView;
use super::{LrFact, LrLayer};
use crate::figure::Panel;
use crate::lesson::regular::arden::ArdenChapter;
use crate::lesson::regular::view::{self, View};
use crate::lesson::{Chapter, Lesson, Refusal, Request, regular};
use crate::notation::expression;
use crate::notation::signs::spelt;
use crate::theory::limits::{Limits, Stopped};
use crate::theory::lr::item_nfa::as_finite;
use crate::theory::lr::table::ParseTable;
use crate::theory::lr::{LrMethod, StateId};
use crate::theory::regular::{FiniteAutomaton, arden};
use crate::wording::{Line, Link, Phrase, Span, Tone, phrase, say, say_counted};
use handles::add_handles;
use item_nfa::ItemNfaChapter;
use std::sync::Arc;

/// The viable prefixes are listed if there are no more than this.
const MOST_TO_LIST: usize = 100;

pub(in crate::lesson) fn teach_prefixes(request: &Request) -> Result<Lesson, Refusal> {
    let mut lesson = Lesson::new(phrase!("Viable prefixes"), AugmentedGrammar::of(request)?);
    let voice = request.voice()?;
    let lr0 = ParseTable::build(&voice.grammar, LrMethod::Lr0, &request.limits)?.automaton;
    let acceptor = Arc::new(as_finite(&lr0));
    regular::yield_automaton(&mut lesson, request, acceptor.clone());

    lesson.add(ItemNfaChapter::new(request)?);
    let states = StateView {
        voice: voice.clone(),
        automaton: lr0,
        layer: LrLayer::Main,
        table: None,
    };
    lesson.add(AutomatonChapter::new(phrase!("LR(0) automaton"), states));
    add_expression(&mut lesson, &acceptor, &request.limits)?;

    if let Some(prefixes) = acceptor.finite_words(MOST_TO_LIST, &request.limits)? {
        lesson.conclude(say_counted!(
            prefixes.len(),
            "There is just one: {prefixes}.",
            "There are just {count}: {prefixes}.",
            prefixes = Line::joined(prefixes.iter().map(spelt), ", "),
        ));
    }
    if let Some(word) = request.terminals(&voice.grammar)? {
        add_handles(&mut lesson, voice, &word, &request.limits)?;
    }
    Ok(lesson)
}

/// Adds a regular expression for the viable prefixes. If that is too much work, the lesson goes on without one.
fn add_expression(
    lesson: &mut Lesson,
    acceptor: &Arc<FiniteAutomaton>,
    limits: &Limits,
) -> Result<(), Stopped> {
    let solved = match arden::solve(acceptor, limits) {
        Ok(solved) => solved,
        Err(stopped) => return note_missing_expression(lesson, stopped),
    };
    let view = View::new(acceptor.clone(), view::AutomatonRole::Input(1));
    let chapter = ArdenChapter::new(view.clone(), solved);
    let printed = expression::print(&chapter.expression());
    lesson.conclude(say!(
        "Every state accepts. By Arden's lemma the viable prefixes are {expression}",
        expression = Span::new(&printed, Tone::Strong),
    ));
    lesson.report("expression", printed);
    lesson.reasons.push(Box::new(SameStates(view)));
    lesson.add(chapter);
    Ok(())
}

fn note_missing_expression(lesson: &mut Lesson, stopped: Stopped) -> Result<(), Stopped> {
    let note = match stopped {
        Stopped::Cancelled => return Err(Stopped::Cancelled),
        Stopped::States(limit) => say!(
            "No expression is given, since the automaton passes the limit of {limit} states.",
            limit,
        ),
        Stopped::Size { what, limit } => say!(
            "No expression is given, since the work passes the limit of {limit} {what}.",
            limit,
            what,
        ),
    };
    lesson.report("expression", serde_json::Value::Null);
    lesson.note(note);
    Ok(())
}

/// Leads from the states of the equations to those of the LR(0) automaton. It only gives reasons, and shows nothing.
struct SameStates(View);

impl Chapter for SameStates {
    fn name(&self) -> Phrase {
        phrase!("LR(0) automaton")
    }

    fn panels(&self, _done: usize) -> Vec<Panel<'_>> {
        Vec::new()
    }

    fn why(&self, fact: &Link) -> Option<Vec<Line>> {
        let subject = self.0.about(fact)?;
        let number = subject.state().index();
        let fact = Link::new(LrFact::State(LrLayer::Main, StateId::new(number)));
        let reason = if let view::StateOrMove::Move(_) = subject {
            say!(
                "This is a move of [state {number}]({fact}) of the LR(0) automaton.",
                number,
                fact,
            )
        } else {
            say!(
                "This is [state {number}]({fact}) of the LR(0) automaton.",
                number,
                fact,
            )
        };
        Some(vec![reason])
    }
}
