//! The student's choices, such as `r5` and `s6`, dealt out in order to the conflicts that a parse meets.

use crate::lesson::lr::action_code;
use crate::lesson::{Lesson, Refusal};
use crate::notation::fault::cited;
use crate::theory::lr::Action;
use crate::wording::{Line, say};

pub(in crate::lesson) struct Choices<'a> {
    unused: std::slice::Iter<'a, String>,
    misfit: Option<Misfit<'a>>,
}

/// A choice that names none of the actions of its conflict.
struct Misfit<'a> {
    choice: &'a str,
    options: Vec<Action>,
}

impl<'a> Choices<'a> {
    pub fn new(choices: &'a [String]) -> Self {
        Self {
            unused: choices.iter(),
            misfit: None,
        }
    }

    /// The action that the next choice names. Once a choice has not fitted, the later ones mean nothing.
    pub fn pick(&mut self, options: &[Action]) -> Option<Action> {
        if self.misfit.is_some() {
            return None;
        }
        let choice = self.unused.next()?;
        for &action in options {
            if action_code(action).eq_ignore_ascii_case(choice) {
                return Some(action);
            }
        }
        self.misfit = Some(Misfit {
            choice,
            options: options.to_vec(),
        });
        None
    }

    /// After the parse: refuses a choice that did not fit, and notes one that was left over.
    pub fn finish(mut self, lesson: &mut Lesson) -> Result<(), Refusal> {
        if let Some(Misfit { choice, options }) = self.misfit {
            return Err(Refusal::unsuited(say!(
                "the choice {choice} does not fit its conflict, where the parser can take {options}",
                choice = cited(choice),
                options = Line::either(options.into_iter().map(action_code)),
            )));
        }
        if let Some(choice) = self.unused.next() {
            lesson.note(say!(
                "The parse met no conflict for the choice {choice}.",
                choice = cited(choice),
            ));
        }
        Ok(())
    }
}
