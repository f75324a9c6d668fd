//! The credit of a wrong expression, and the part to look at.

use super::{Target, credit_for_edits};
use crate::notation::Document;
use crate::notation::expression::{print_part, symbol};
use crate::theory::limits::{Limits, Stopped};
use crate::theory::regular::nearness::part_to_edit;
use crate::tutor::Mark;
use crate::tutor::shapes::language::{Language, Typed};
use crate::wording::say;

/// A part that is longer is cut short in a hint.
const LONGEST_PART: usize = 40;

/// Gives a wrong expression its credit. If measuring it passes the limit of states, the verdict stands without that.
pub(crate) fn weigh_expression(
    language: &Language,
    answer: &Typed,
    mark: &mut Mark,
    limits: &Limits,
) {
    if !mark.is_right()
        && let Ok(target) = Target::of(language, limits)
    {
        target
            .weigh_expression(answer, mark, limits)
            .unwrap_or_default();
    }
}

impl Target {
    /// Gives its credit to an expression whose mark has a word that it gets wrong.
    fn weigh_expression(
        &self,
        answer: &Typed,
        mark: &mut Mark,
        limits: &Limits,
    ) -> Result<(), Stopped> {
        let (Document::Expression(expression), Some(word)) = (&answer.document, &mark.word) else {
            return Ok(());
        };
        let language = self.minimal_of(&answer.automaton, limits)?;
        mark.credit = self.credit_for_words(&language, limits)?;

        // ε, ∅ and (a|b)* take no thought, however near to the language they happen to be.
        let leaves = expression.leaves();
        if leaves == 0 || language.len() == 1 && leaves <= self.minimal.alphabet.len() {
            return Ok(());
        }
        let key = self.minimal.named(|state| state.to_string());
        let Some(part) = part_to_edit(expression, &key, word, limits)? else {
            return Ok(());
        };
        mark.credit = credit_for_edits(1, leaves + 2);
        if let Some(flaw) = mark.flaws.first_mut() {
            flaw.fix.add_sentence(say!(
                "One small change at {part} is enough.",
                part = print_part(expression, part, LONGEST_PART, &mut symbol)
            ));
        }
        Ok(())
    }
}
