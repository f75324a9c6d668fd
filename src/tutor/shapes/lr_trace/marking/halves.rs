//! The lines that show a reduction as a pop and then a goto.

use super::{Configuration, Marking};
use crate::notation::answers::lr_trace::{TraceLine, TypedMove};
use crate::tutor::Mistake;
use crate::tutor::shapes::lr_trace::telling;
use crate::wording::say;

impl Marking<'_> {
    /// Checks the halves of the reduction that is due, and tells whether they are right.
    pub(super) fn check_halves(&mut self, halves: &[TraceLine]) -> bool {
        for half in halves {
            if !self.is_right_half(half) {
                let reason = telling::leaves(self.voice, self.key[self.due].1);
                let nudge = match (&half.stack, &half.action) {
                    (None, Some(TypedMove::Goto(_))) => say!("The goto is not right."),
                    _ => say!("This step of the reduction is not right."),
                };
                self.due += 1;
                self.add_flaw(half, nudge, reason);
                if let Some(TypedMove::Goto(Some(name))) = &half.action
                    && let Some(early) = self.early_goto()
                    && *name == self.naming.name(early)
                {
                    self.mark.name(Mistake::GotoBeforePop);
                }
                self.due -= 1;
                return false;
            }
        }
        true
    }

    /// After a reduction that is charged, the parse goes on in the state that its goto names.
    pub(super) fn follow_written_goto(&mut self, halves: &[TraceLine]) {
        let last_action = halves.last().and_then(|half| half.action.as_ref());
        if let Some(TypedMove::Goto(Some(name))) = last_action
            && let Some(next) = &mut self.own_next
            && let Some(top) = next.states.last_mut()
            && !top.is_some_and(|state| self.naming.could_be(name, state))
        {
            *top = self.naming.state(name);
        }
    }

    fn is_right_half(&mut self, half: &TraceLine) -> bool {
        let Some([(before, _), (after, _)]) = self.key.get(self.due..self.due + 2) else {
            return false;
        };
        let Some(&head) = after.symbols.last() else {
            return false;
        };

        // The body is popped. The head is not pushed yet, or it has no state yet, or it waits in front of the buffer.
        let mut popped = after.clone();
        popped.pop(1);
        let mut with_head = popped.clone();
        with_head.symbols.push(head);
        let mut head_in_buffer = popped.clone();
        head_in_buffer.buffer.insert(0, head);
        let mut moments: Vec<Configuration> =
            vec![popped, with_head, head_in_buffer, after.clone()];
        if half.action == Some(TypedMove::Pop) {
            moments.push(before.clone());
        }
        let goto = after.top();

        let mut moments = moments.into_iter();
        let Some(moment) = moments.find(|moment| moment.is_shown_by(half, self.table)) else {
            return false;
        };
        let names = self.names_on(half, &moment);
        let mut pairs: Vec<_> = names.into_iter().zip(moment.states).collect();
        if let Some(TypedMove::Goto(Some(name))) = &half.action {
            pairs.push((name.clone(), goto));
        }
        let mut is_right = true;
        for (name, state) in pairs {
            is_right &= state.is_none_or(|state| self.naming.admits(&name, state));
        }
        is_right
    }
}
