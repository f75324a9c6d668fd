//! The whole subset construction.

use super::automata;
use super::nfa_rules::{NfaRules, SHALLOW_CLOSURES};
use super::nfa_rules::{RULE, wrong_set};
use super::{Afterwards, Kind, TopicId};
use crate::lesson::{Refusal, methods};
use crate::notation::automaton::set_members;
use crate::notation::signs::shown;
use crate::notation::{Document, Fault, Piece, table};
use crate::theory::Word;
use crate::theory::limits::Limits;
use crate::theory::regular::determinize::determinize;
use crate::theory::regular::{Dfa, FiniteAutomaton};
use crate::tutor::generate::{Aim, subjects};
use crate::tutor::mark::Spot;
use crate::tutor::shapes::cells::{Members, members};
use crate::tutor::shapes::dfa::{self, DfaConstruction};
use crate::tutor::shapes::language::{Language, too_large};
use crate::tutor::task::{Shape, TaskText};
use crate::tutor::{Flaw, Mark, Setting, Task};
use crate::wording::{phrase, say};
use std::sync::Arc;

pub(in crate::tutor) static SUBSET: Kind = Kind {
    ask: "subset",
    title: phrase!("The subset construction"),
    topics: &[TopicId::Automata],
    points: 5,
    inputs: 1,
    parameters: &[],
    builds_on: None,
    afterwards: Afterwards::PutAway,
    shape: Shape::Lines,
    rule: RULE,
    set,
    draw: subjects::given_nfa,
    is_worth_asking,
};

fn is_worth_asking(aim: &Aim, setting: &Setting<'_>) -> Result<bool, Refusal> {
    Ok(aim.suits_states(SubsetKey::of(setting)?.dfa.len()))
}

struct SubsetKey {
    language: Language,
    nfa: NfaRules,
    dfa: Dfa,
}

fn set(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let key = SubsetKey::of(setting)?;
    let named = key.nfa.subsets(setting.limits())?;
    let text = TaskText {
        prompt: say!(
            "Make the automaton deterministic by the subset construction. The empty subset may be left out."
        ),
        example: say!(
            "{automaton}. Name a state by its subset, as in ->{{p}} {{p,q}} {{}}, and each cell is marked",
            automaton = automata::EXAMPLE,
        ),
        model: print(&named),
    };
    let task = Task::new(setting, &methods::SUBSET, text, move |answer, limits| {
        key.mark(answer, limits)
    })?;
    Ok(task.yielding(Document::Automaton(Arc::new(named.lettered_if_sets()))))
}

fn print(dfa: &FiniteAutomaton) -> String {
    let mut headings = vec![String::new()];
    headings.extend(dfa.alphabet.iter().map(|symbol| shown(symbol)));
    let mut rows = vec![headings];
    for state in dfa.states() {
        let arrow = if state == dfa.start { "->" } else { "" };
        let star = if dfa.is_accepting(state) { "*" } else { "" };
        let mut row = vec![format!("{arrow}{star}{}", dfa.name(state))];
        for input in dfa.inputs() {
            row.push(
                dfa.targets(state, Some(input))
                    .map(|target| dfa.name(target))
                    .collect(),
            );
        }
        rows.push(row);
    }
    table::print(&rows)
}

impl SubsetKey {
    fn of(setting: &Setting<'_>) -> Result<Self, Refusal> {
        let language = Language::of(setting)?;
        Ok(Self {
            nfa: NfaRules::new(language.automaton.clone()),
            dfa: determinize(&language.automaton, setting.limits())?.dfa,
            language,
        })
    }

    fn mark(&self, answer: Piece<'_>, limits: &Limits) -> Result<Mark, Fault> {
        let typed = self.language.read_automaton(answer)?;
        let given = &typed.automaton;
        let mut mark = self.language.compare(&typed, limits)?;

        dfa::require_determinism(given, &mut mark);
        if given.nondeterminism().is_none() {
            mark.product = Some(Document::Automaton(Arc::new(given.lettered_if_sets())));
            if let Some(subsets) = self.subsets_named_by(given) {
                self.mark_cell_by_cell(given, &subsets, &mut mark);
            } else if mark.is_right()
                && let Some(flaw) =
                    dfa::not_the_construction(given, &self.dfa, DfaConstruction::Subsets, limits)?
            {
                mark.lacks_form(flaw);
            }
        }

        if mark.word.is_some() {
            for (mistake, depth) in SHALLOW_CLOSURES {
                let produced = self
                    .nfa
                    .only_to_depth(depth)
                    .subsets(limits)
                    .map_err(too_large)?;
                if Language::new(Arc::new(produced)).is_that_of(&typed, limits) {
                    mark.name(mistake);
                    break;
                }
            }
        }
        Ok(mark)
    }

    /// None unless every state is named by a set of the NFA's states.
    fn subsets_named_by(&self, given: &FiniteAutomaton) -> Option<Vec<Members>> {
        let mut subsets = Vec::new();
        for name in &given.names {
            let subset = members(set_members(Piece::whole(name))?);
            if self.nfa.states(&subset).len() != subset.len() {
                return None;
            }
            subsets.push(subset);
        }
        Some(subsets)
    }

    /// Each row is judged from its own subset, so a wrong subset costs once, however many rows come of it.
    fn mark_cell_by_cell(&self, given: &FiniteAutomaton, subsets: &[Members], mark: &mut Mark) {
        let mut flaws = self.wrong_cells(given, subsets);
        for (state, is_reachable) in given.states().zip(given.reachable()) {
            let subset = &subsets[state.index()];
            let place = Spot::Row(given.name(state).to_owned());
            let accepts = self.nfa.accepts(subset);
            if accepts != given.is_accepting(state) {
                let fault = say!("A subset accepts exactly when one of its members does.");
                let fix = if accepts {
                    say!("Mark it with *.")
                } else {
                    say!("Take its * away.")
                };
                flaws.push(Flaw::new(place.clone(), fault, fix));
            }
            if !is_reachable && !subset.is_empty() && mark.word.is_none() {
                flaws.push(Flaw::new(
                    place,
                    say!("No word leads to it."),
                    say!("Take it out."),
                ));
            }
        }
        if flaws.is_empty() {
            return;
        }

        // The first subset counts as a cell too.
        let symbols = self.nfa.automaton.alphabet.len();
        let given_cells = 1 + given.state_count() * symbols;
        mark.tally(
            given_cells.saturating_sub(flaws.len()),
            given_cells.max(self.dfa.len() * symbols),
        );
        // A word that shows the language to be wrong is evidence of these flaws, and not another one.
        for evidence in std::mem::replace(&mut mark.flaws, flaws) {
            mark.remark(evidence.told());
        }
        mark.remark(say!("Each row was judged from its own subset, so what follows correctly from a slip costs nothing."));
    }

    fn wrong_cells(&self, given: &FiniteAutomaton, subsets: &[Members]) -> Vec<Flaw> {
        let mut flaws = Vec::new();
        let first = &subsets[given.start.index()];
        if *first != self.nfa.first() {
            flaws.push(wrong_set(
                Spot::ActiveSet(Word::new()),
                first,
                &self.nfa.first(),
            ));
        }
        let nothing = Members::new();
        for state in given.states() {
            for symbol in &self.nfa.automaton.alphabet {
                let reached = given
                    .moved(&[state], symbol)
                    .first()
                    .map_or(&nothing, |target| &subsets[target.index()]);
                let wanted = self.nfa.after(&subsets[state.index()], symbol);
                if *reached != wanted {
                    let place = Spot::Cell {
                        row: given.name(state).to_owned(),
                        column: shown(symbol),
                    };
                    flaws.push(wrong_set(place, reached, &wanted));
                }
            }
        }
        flaws
    }
}
