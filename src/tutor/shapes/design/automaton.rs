//! The credit of a wrong automaton, and the state to look at.

use super::{Target, credit_for_edits};
use crate::theory::limits::{Limits, Stopped};
use crate::theory::regular::nearness::{Confusion, Edit, Goal, confusion, fewest_edits};
use crate::theory::regular::{FiniteAutomaton, InputSymbol, State};
use crate::tutor::Mark;
use crate::tutor::mark::{Spot, quoted};
use crate::wording::{Line, say};

impl Target {
    /// Gives a wrong automaton its credit, and points its first flaw at a state. The result is the automaton once it is
    /// mended, if a few edits do that.
    pub fn weigh_automaton(
        &self,
        answer: &FiniteAutomaton,
        goal: Goal,
        mark: &mut Mark,
        limits: &Limits,
    ) -> Result<Option<FiniteAutomaton>, Stopped> {
        let answer = answer.widened(&self.minimal.alphabet);
        let repair = fewest_edits(&answer, &self.minimal, goal, limits)?;
        let language = self.minimal_of(&answer, limits)?;

        mark.credit = self.credit_for_words(&language, limits)?;
        let mut first_edit = None;
        if let Some(repair) = &repair {
            // To accept all words or none is a guess, unless it comes of one slip in a real design.
            let is_a_guess =
                language.len() == 1 && (repair.edits.len() > 1 || answer.state_count() == 1);
            let is_mostly_missing = answer.state_count() == 1 && self.minimal.len() > 2;
            if !is_a_guess && !is_mostly_missing {
                let credit = credit_for_edits(repair.edits.len(), self.pieces());
                mark.credit = mark.credit.max(credit);
                first_edit = repair.edits.first().copied();
            }
        }

        if let (Some(word), Some(flaw)) = (&mark.word, mark.flaws.first_mut()) {
            let confused = confusion(&answer, &self.minimal, limits)?;
            let suspect = first_edit
                .map(|edit| state_of(edit, &answer))
                .or(confused.as_ref().map(|found| found.state))
                .unwrap_or_else(|| last_state(&answer, word));
            flaw.place = Spot::State(answer.name(suspect).to_owned());
            if let Some(found) = confused {
                flaw.fix = tell_confusion(&found, &answer);
            } else if let Some(edit) = first_edit {
                flaw.fix = tell_edit(edit, &answer);
            }
        }
        Ok(repair.map(|repair| repair.mended))
    }

    /// The moves and the accepting states that any DFA for the language needs.
    fn pieces(&self) -> usize {
        let minimal = &self.minimal;
        let moves = minimal.next.iter().filter(|&&to| !minimal.is_trap(to));
        let accepting = minimal
            .states()
            .filter(|&state| minimal.is_accepting(state));
        moves.count() + accepting.count()
    }
}

fn state_of(edit: Edit, answer: &FiniteAutomaton) -> State {
    match edit {
        Edit::FlipAcceptance(state) | Edit::AddState { from: state, .. } => state,
        Edit::StartAt(_) => answer.start,
        Edit::Add(changed) | Edit::Remove(changed) | Edit::Redirect { old: changed, .. } => {
            changed.from
        }
        Edit::Split(changed) => changed.to,
    }
}

/// Where the run of a word ends, or gets stuck.
fn last_state(answer: &FiniteAutomaton, word: &[String]) -> State {
    let mut last = answer.start;
    for active in answer.run(word) {
        if let Some(state) = answer.accepting_member(&active).or(active.last().copied()) {
            last = state;
        }
    }
    last
}

fn tell_confusion(found: &Confusion, answer: &FiniteAutomaton) -> Line {
    let state = answer.name(found.state);
    let inside = quoted(&found.inside);
    let outside = quoted(&found.outside);
    if found.suffix.is_empty() {
        return say!(
            "Your state {state} confuses {inside} with {outside}. Both lead to it, but only the first is in the language, so they need different states.",
            state,
            inside,
            outside
        );
    }
    say!(
        "Your state {state} confuses {inside} with {outside}. Both lead to it, but add {suffix} to each: {accepted} is in the language and {rejected} is not. So they need different states.",
        state,
        inside,
        outside,
        suffix = quoted(&found.suffix),
        accepted = quoted(&[found.inside.as_slice(), &found.suffix].concat()),
        rejected = quoted(&[found.outside.as_slice(), &found.suffix].concat()),
    )
}

fn tell_edit(edit: Edit, answer: &FiniteAutomaton) -> Line {
    let label = |on: Option<InputSymbol>| on.map_or("ε", |symbol| answer.symbol_name(symbol));
    let state = answer.name(state_of(edit, answer));
    match edit {
        Edit::FlipAcceptance(flipped) if answer.is_accepting(flipped) => {
            say!("State {state} should not accept.", state)
        }
        Edit::FlipAcceptance(_) => say!("State {state} should accept.", state),
        Edit::StartAt(start) => say!("Start at state {state}.", state = answer.name(start)),
        Edit::Add(new) => say!(
            "State {state} needs a move on {symbol} to {target}.",
            state,
            symbol = label(new.on),
            target = answer.name(new.to)
        ),
        Edit::Remove(old) => say!(
            "Take out the move from {state} on {symbol} to {target}.",
            state,
            symbol = label(old.on),
            target = answer.name(old.to)
        ),
        Edit::Redirect { old, to } => say!(
            "The move from {state} on {symbol} should lead to {target}.",
            state,
            symbol = label(old.on),
            target = answer.name(to)
        ),
        Edit::Split(old) => say!(
            "State {state} does the work of two. Let the move from {source} on {symbol} lead to a new state.",
            state,
            source = answer.name(old.from),
            symbol = label(old.on)
        ),
        Edit::AddState { on, .. } => say!(
            "State {state} needs a move on {symbol} to a new accepting state.",
            state,
            symbol = label(Some(on))
        ),
    }
}
