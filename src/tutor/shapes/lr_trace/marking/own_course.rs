//! Where a parse goes after a slip, if the student keeps to the table from there.

use super::{Configuration, Marking};
use crate::notation::answers::lr_trace::{TraceLine, TypedMove};
use crate::theory::lr::parser::ActionSource;
use crate::theory::lr::{Action, StateId};

impl Marking<'_> {
    /// Whether a line shows what the one before leads to, and does what the table says there.
    pub(super) fn follows(&self, line: &TraceLine) -> bool {
        let Some(expected) = &self.own_next else {
            return false;
        };
        // Where the table has no goto, the head stays on top with no state.
        let mut expected = expected.clone();
        if expected.top().is_none() && !expected.is_shown_by(line, self.table) {
            expected.states.pop();
            return line.says(None) && expected.is_shown_by(line, self.table);
        }
        if !expected.is_shown_by(line, self.table) {
            return false;
        }
        let shown = self.with_written_states(line, expected.clone());
        let mut states = shown.states.iter().zip(&expected.states);
        if states.any(|(shown, expected)| expected.is_some() && shown != expected) {
            return false;
        }
        let allowed = self.allowed(&shown);
        allowed
            .into_iter()
            .any(|action| self.takes(line, &shown, action))
    }

    /// What a line leads to by its own action. `paired` is the move of the key that it is, if any.
    pub(super) fn own_course(
        &self,
        line: &TraceLine,
        paired: Option<usize>,
    ) -> Option<Configuration> {
        let shown = match paired {
            Some(index) => self.key[index].0.clone(),
            None => self.as_written(line)?,
        };
        let shown = self.with_written_states(line, shown);
        let action = match &line.action {
            Some(TypedMove::Shift { .. }) => Action::Shift(StateId::FIRST),
            Some(TypedMove::Reduce(Some(production))) => Action::Reduce(*production),
            Some(TypedMove::Accept | TypedMove::Error) => return None,
            Some(TypedMove::Reduce(None) | TypedMove::Pop | TypedMove::Goto(_)) | None => {
                let mut allowed = self.allowed(&shown).into_iter();
                allowed.find(|&action| line.says(action))??
            }
        };
        let mut next = shown.after(action, self.table)?;

        // A shift goes to the state that it names, right or wrong.
        if let Some(TypedMove::Shift {
            state: Some(name), ..
        }) = &line.action
            && let Some(top) = next.states.last_mut()
        {
            *top = self.naming.state(name);
        }
        Some(next)
    }

    /// The actions of the cell that this configuration looks up. None stands for an error.
    fn allowed(&self, configuration: &Configuration) -> Vec<Option<Action>> {
        let mut allowed = Vec::new();
        if let Some(top) = configuration.top() {
            let next = configuration.next_symbol(&self.voice.grammar);
            allowed.extend(self.table.table.actions(top, next).into_iter().map(Some));
        }
        if allowed.is_empty() {
            allowed.push(None);
        }
        allowed
    }

    /// The configuration that a line shows. What it leaves out is what the line before leads to.
    fn as_written(&self, line: &TraceLine) -> Option<Configuration> {
        let mut shown = match &self.own_next {
            Some(expected) => expected.clone(),
            None => self.key.first()?.0.clone(),
        };
        let mut stacks = line.stacks().iter();
        if !shown.has_the_stack_of(line, self.table)
            && let Some(symbols) = stacks.find_map(|stack| stack.symbols.as_ref())
        {
            shown.pop(shown.symbols.len());
            for &symbol in symbols {
                shown.push(symbol, self.table);
            }
        }
        if let Some(buffer) = &line.buffer {
            shown.buffer = buffer.clone();
        }
        Some(shown)
    }

    /// The same, with the states that the line names, where the naming tells which they are.
    fn with_written_states(&self, line: &TraceLine, mut shown: Configuration) -> Configuration {
        let names = self.names_on(line, &shown);
        for (state, name) in shown.states.iter_mut().zip(names) {
            if !state.is_some_and(|state| self.naming.could_be(&name, state)) {
                *state = self.naming.state(&name);
            }
        }
        shown
    }
}
