//! Automata and expressions as answers. They are marked by exact equivalence, with a shortest word that tells them apart.

use crate::lesson::regular::{self, run};
use crate::lesson::{Refusal, Request};
use crate::notation::fault::Notes;
use crate::notation::signs::spelt;
use crate::notation::{Alphabet, Document, Fault, Piece, automaton, expression};
use crate::theory::limits::Limits;
use crate::theory::regular::FiniteAutomaton;
use crate::theory::regular::equivalence::difference;
use crate::tutor::{Flaw, Mark, Setting};
use std::sync::Arc;

const MAX_STATES: usize = 50_000;

#[derive(Clone)]
pub(crate) struct Language {
    pub automaton: Arc<FiniteAutomaton>,
    alphabet: Alphabet,
}

pub(crate) fn limits() -> Limits {
    Limits::with_max_states(MAX_STATES)
}

pub(crate) fn too_large(cause: impl std::fmt::Display) -> Fault {
    Fault::at_start(format!(
        "it is too large to mark ({})",
        cause.to_string().split(';').next().unwrap_or_default()
    ))
}

/// An answer, as it was typed and as an automaton.
pub(crate) struct Typed {
    pub document: Document,
    pub automaton: Arc<FiniteAutomaton>,
    pub notes: Vec<String>,
}

impl Language {
    pub fn new(automaton: Arc<FiniteAutomaton>) -> Self {
        Self {
            alphabet: Alphabet::new(&automaton.alphabet),
            automaton,
        }
    }

    pub fn of(setting: &Setting<'_>) -> Result<Self, Refusal> {
        Ok(Self::new(regular::automaton(
            setting.request.input()?,
            &setting.request.limits,
        )?))
    }

    pub fn read_expression(&self, answer: Piece<'_>) -> Result<Typed, Fault> {
        let named = answer
            .split_once(&["="])
            .filter(|(name, _)| self.alphabet.find("=").is_none() && name.words().count() == 1);
        let mut notes = Notes::default();
        let read = expression::read(
            named.map_or(answer, |(_, rest)| rest),
            Some(&self.alphabet),
            &mut notes,
        )?;
        let document = Document::Expression(Arc::new(read));
        Ok(Typed {
            automaton: regular::automaton(&document, &limits()).map_err(too_large)?,
            document,
            notes: notes.finish(),
        })
    }

    pub fn read_automaton(&self, answer: Piece<'_>) -> Result<Typed, Fault> {
        let mut notes = Notes::default();
        let read = automaton::read(answer, &mut notes)?
            .renamed(|symbol| self.alphabet.find(symbol).unwrap_or(symbol));
        let automaton = Arc::new(read);
        Ok(Typed {
            document: Document::Automaton(automaton.clone()),
            automaton,
            notes: notes.finish(),
        })
    }

    /// A wrong language earns nothing. A right one can be built on.
    pub fn compare(&self, typed: &Typed) -> Result<Mark, Fault> {
        let mut mark = Mark {
            product: Some(typed.document.clone()),
            remarks: typed.notes.clone(),
            ..Mark::default()
        };
        let Some(word) =
            difference(&typed.automaton, &self.automaton, &limits()).map_err(too_large)?
        else {
            return Ok(mark);
        };
        let (shown, is_extra) = (spelt(&word), typed.automaton.accepts(&word));
        let fault = if is_extra {
            "your answer has it, but it is not in the language."
        } else {
            "it is in the language, but your answer lacks it."
        };
        let active = self.automaton.run(&word).last().unwrap_or_default();
        let fix = match is_extra {
            true => format!(
                "Change your answer so that it no longer has {shown}: on that word the right automaton ends in {}.",
                if active.is_empty() {
                    "no state"
                } else {
                    "no accepting state"
                }
            ),
            false => format!("Add a way to make {shown}, and check each shorter word again."),
        };
        mark.flaws.push(Flaw::new(
            format!("the word {shown}"),
            format!("{fault} No shorter word tells the two apart."),
            fix,
        ));
        mark.replay = run::teach(&Request {
            word: Some(word.clone()),
            ..Request::of(typed.document.clone())
        })
        .ok()
        .map(Arc::new);
        mark.word = Some(word);
        Ok(mark)
    }
}

impl Mark {
    /// Adds a flaw of form. If that is all that is wrong, half of the mark stands.
    pub fn lacking_form(&mut self, flaw: Option<Flaw>) {
        if let Some(flaw) = flaw {
            self.credit = if self.is_right() { 0.5 } else { self.credit };
            self.flaws.push(flaw);
        }
    }
}

pub(crate) fn nondeterminism(automaton: &FiniteAutomaton) -> Option<Flaw> {
    let (state, on) = automaton.nondeterminism()?;
    let what = on.map_or_else(
        || "an ε-move".to_owned(),
        |on| format!("two moves on {}", automaton.alphabet[on.index()]),
    );
    Some(Flaw::new(
        format!("state {}", automaton.name(state)),
        format!("it has {what}, so the automaton is not deterministic."),
        "Make one state of the set of all its targets.",
    ))
}
