//! The student's answers to the earlier parts on the same input. They are shown whether or not they are right.

use super::Desk;
use super::exhibit::{Content, Exhibit};
use super::own_automaton::OwnAutomaton;
use super::own_table::OwnTable;
use crate::lesson::voice::Voice;
use crate::notation::answers::paper;
use crate::notation::answers::productions::Vocabulary;
use crate::notation::source::tidy;
use crate::notation::{Document, Piece};
use crate::theory::lr::LrMethod;
use crate::tutor::Question;
use crate::tutor::kinds::lalr_merge::LALR_MERGE;
use crate::tutor::kinds::ll1_table::LL1_TABLE;
use crate::tutor::kinds::lr_states::LR_AUTOMATON;
use crate::tutor::kinds::lr_table::LR_TABLE;
use crate::tutor::kinds::lr_trace::LR_TRACE;
use crate::wording::say;

/// How much a part needs an earlier answer. The order is that in which they get room.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Use {
    /// The part is worked through it, state by state or row by row.
    Followed,
    Consulted,
    Seldom,
}

/// The most needed first, and among equals the latest.
pub(super) fn answers(desk: &Desk<'_>) -> Vec<Exhibit> {
    let question = desk.question();
    let mut found = Vec::new();
    for earlier in desk.exercise.questions[..desk.part].iter().rev() {
        if earlier.shares_input_with(question)
            && let Some(used) = use_of(earlier, question)
            && let Some(answer) = desk.answer_to(earlier)
        {
            let exhibit = exhibit(earlier, answer, desk).followed(used == Use::Followed);
            found.push((used, exhibit));
        }
    }
    found.sort_by_key(|&(used, _)| used);
    found.into_iter().map(|(_, exhibit)| exhibit).collect()
}

fn use_of(earlier: &Question, question: &Question) -> Option<Use> {
    let reads_states = question.kind == &LR_TABLE || question.kind == &LR_TRACE;
    let method = question.lr_method().ok();
    let earlier_method = earlier.lr_method().ok();

    // The merged states are the rows of an LALR(1) table.
    if earlier.kind == &LALR_MERGE && reads_states && method == Some(LrMethod::Lalr) {
        return Some(Use::Consulted);
    }
    if !earlier.kind.is_worked_from() {
        return None;
    }
    // No state, table or lookahead is worked out from a parse.
    if earlier.kind == &LR_TRACE && question.kind.depends_on_production_zero() {
        return None;
    }
    let is_followed = if earlier.kind == &LR_AUTOMATON {
        reads_states && earlier_method.map(automaton_for) == method.map(automaton_for)
    } else if earlier.kind == &LR_TABLE {
        question.kind == &LR_TRACE && earlier_method == method
    } else {
        earlier.kind == &LL1_TABLE
    };
    Some(if is_followed {
        Use::Followed
    } else if earlier.kind == &LR_TRACE {
        Use::Seldom
    } else {
        Use::Consulted
    })
}

/// SLR(1) has no automaton of its own.
fn automaton_for(method: LrMethod) -> LrMethod {
    match method {
        LrMethod::Slr => LrMethod::Lr0,
        LrMethod::Lr0 | LrMethod::Lalr | LrMethod::Lr1 => method,
    }
}

fn exhibit(earlier: &Question, answer: &str, desk: &Desk<'_>) -> Exhibit {
    let title = say!("Your answer to {part}", part = &earlier.id);
    match figure(earlier, answer, desk) {
        Some(content) => Exhibit::new(title, content),
        None => Exhibit::new(title, Content::written(answer)),
    }
}

/// None where the answer has no figure, or does not read as one.
fn figure(earlier: &Question, answer: &str, desk: &Desk<'_>) -> Option<Content> {
    // A figure names the symbols and productions of the grammar, so that must be one that may be seen.
    let &(0, Document::Grammar(grammar)) = desk.shown_inputs().first()? else {
        return None;
    };
    let voice = Voice::new(&desk.as_numbered(grammar), desk.conventions);
    let answer = tidy(answer);
    if earlier.kind == &LR_AUTOMATON {
        let states = OwnAutomaton::read(&answer, &voice, desk.glyphs)?;
        return Some(Content::States(Box::new(states)));
    }
    let vocabulary = Vocabulary::new(&voice.grammar);
    let body = paper::body(Piece::whole(&answer));
    if earlier.kind == &LR_TABLE {
        return OwnTable::of_lr(body, vocabulary, desk.glyphs).map(Content::Table);
    }
    if earlier.kind == &LL1_TABLE {
        return OwnTable::of_ll1(body, vocabulary, desk.glyphs).map(Content::Table);
    }
    None
}
