//! The NFA of items of a grammar.

use super::{Afterwards, Kind, TopicId};
use crate::lesson::{Refusal, methods};
use crate::notation::answers::items;
use crate::notation::answers::productions::Vocabulary;
use crate::notation::signs::ARROWS;
use crate::notation::{Document, Fault, Piece};
use crate::theory::limits::Limits;
use crate::theory::lr::item_nfa::item_nfa;
use crate::theory::regular::FiniteAutomaton;
use crate::tutor::blanks::automaton::forms;
use crate::tutor::generate::lr;
use crate::tutor::generate::lr_subjects::small_slr_grammar;
use crate::tutor::mark::Spot;
use crate::tutor::shapes::construction::{self, Drawing};
use crate::tutor::shapes::language::Language;
use crate::tutor::task::{Shape, TaskText};
use crate::tutor::{Flaw, Mark, Setting, Task};
use crate::wording::{Phrase, phrase, say};
use std::sync::Arc;

const RULE: Phrase = phrase!(
    "Each item is a state, and all accept. A → α • X β moves on X to A → α X • β; if X is a nonterminal, it also has an ε-move to each X → • γ."
);

pub(in crate::tutor) static ITEM_NFA: Kind = Kind {
    ask: "item-nfa",
    title: phrase!("The NFA of items"),
    topics: &[TopicId::ViablePrefixes],
    points: 4,
    inputs: 1,
    parameters: &[],
    builds_on: None,
    afterwards: Afterwards::StaysInSight,
    shape: Shape::Form(forms::nfa_of_items),
    rule: RULE,
    set: set_nfa,
    draw: small_slr_grammar,
    is_worth_asking: |aim, setting| Ok(lr::has_telling_items(aim, setting.request.grammar()?)),
};

struct ItemKey {
    language: Language,
    /// No state accepts in it, since marking them all is no part of the work.
    drawing: Drawing,
    vocabulary: Vocabulary,
}

fn set_nfa(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let grammar = setting.request.grammar()?;
    let nfa = item_nfa(grammar, setting.limits())?;
    let mut drawing = Drawing::plain(nfa.automaton.clone());
    drawing.automaton.accepting.fill(false);
    for (meaning, &item) in drawing.meanings.iter_mut().zip(&nfa.items) {
        *meaning = Some(items::print(grammar, item, None));
    }
    let key = ItemKey {
        language: Language::new(Arc::new(nfa.automaton)),
        drawing,
        vocabulary: setting.vocabulary()?,
    };
    let result = Document::Automaton(key.language.automaton.clone());
    let text = TaskText {
        prompt: say!(
            "Build the NFA of items, with any names for its states. All of them accept, which you need not mark."
        ),
        example: say!(
            "a line such as start: p, then a line for each move, such as p -x-> q or p -ε-> r. An item in square brackets may name its state: [X -> y . Z]"
        ),
        model: result.print(),
    };
    let task = Task::new(setting, &methods::ITEM_NFA, text, move |answer, limits| {
        key.mark(answer, limits)
    })?;
    Ok(task.yielding(result))
}

impl ItemKey {
    fn mark(&self, answer: Piece<'_>, limits: &Limits) -> Result<Mark, Fault> {
        let mut typed = self.language.read_automaton(answer)?;
        if !typed.automaton.accepting.contains(&true) {
            Arc::make_mut(&mut typed.automaton).accepting.fill(true);
            typed.document = Document::Automaton(typed.automaton.clone());
            typed.notes.clear();
        }
        let automaton = &typed.automaton;
        let mut given = Drawing {
            automaton: FiniteAutomaton::clone(automaton),
            meanings: automaton
                .names
                .iter()
                .map(|name| self.claim(name))
                .collect(),
        };
        given.automaton.accepting.fill(false);
        let mut comparison = construction::compare(&given, &self.drawing, limits)?;

        // However many states are left unmarked, it is one misunderstanding.
        if let Some(state) = automaton
            .states()
            .find(|&state| !automaton.is_accepting(state))
        {
            let flaw = Flaw::new(
                Spot::State(automaton.name(state).to_owned()),
                say!("It accepts, as every state of this automaton does."),
                say!("Mark all the states as accepting, or none."),
            );
            comparison.flaws.push(flaw.told_at_once());
        }
        let credit = comparison.credit();
        construction::mark(&typed, &self.language, comparison.flaws, credit, limits)
    }

    /// The item that a state's name claims it to be. One that the grammar lacks stays as it was typed.
    fn claim(&self, name: &str) -> Option<String> {
        let piece = Piece::whole(name);
        piece.split_once(ARROWS)?;
        let typed = items::read(piece, &self.vocabulary).unwrap_or_default();
        let [only] = &typed[..] else {
            return Some(name.to_owned());
        };
        match only.readings[..] {
            [item] if only.lookaheads.is_none() => {
                Some(items::print(&self.vocabulary.grammar, item, None))
            }
            // Where the dot is also a terminal, the name does not say which item it is.
            [_, _, ..] => None,
            _ => Some(name.to_owned()),
        }
    }
}
