//! An LR question on a grammar that comes augmented has two right answers: with a fresh production 0, and with the
//! given one. It is set in both ways, and the better mark stands.

use super::{Marker, Setting, Task};
use crate::lesson::{Convention, Refusal};
use crate::notation::grammar::production;
use crate::notation::{Document, Fault};
use crate::theory::grammar::{Augmenting, ProductionId};
use crate::tutor::Mark;
use crate::wording::{Line, say};
use std::sync::Arc;

impl Setting<'_> {
    /// Sets the question, so that it takes an answer in either convention.
    pub(in crate::tutor) fn task(&self) -> Result<Task, Refusal> {
        let kind = self.question.kind;
        let mut reaugmented = None;
        if kind.depends_on_production_zero()
            && let Ok(grammar) = self.request.grammar()
        {
            reaugmented = grammar.with_given_production_zero();
        }
        let Some(grammar) = reaugmented else {
            return (kind.set)(self);
        };
        let zero = production(&grammar, ProductionId::AUGMENTED);

        let added = (kind.set)(&self.in_convention(Augmenting::Added))?;
        let mut setting = self.in_convention(Augmenting::Given);
        setting.request.inputs[0] = Document::Grammar(Arc::new(grammar));
        // A path over the given start symbol exists only where another is added.
        let Ok(mut given) = (kind.set)(&setting) else {
            return Ok(added);
        };
        given.request.inputs = self.request.inputs.clone();

        let (mut task, other, shown) = if self.request.conventions.has(Convention::Augmented) {
            (given, added, Augmenting::Given)
        } else {
            (added, given, Augmenting::Added)
        };
        let leave = say!("You may take {zero} as production 0.", zero = &zero);
        task.prompt = Line::from(task.prompt).then(leave).into();
        task.marker = either(task.marker, other.marker, shown, zero);
        Ok(task)
    }

    /// The same, with only those earlier answers that are written in this convention.
    fn in_convention(&self, augmenting: Augmenting) -> Self {
        let mut request = self.request.clone();
        if request.conventions.has(Convention::Augmented) != (augmenting == Augmenting::Given) {
            request.conventions.toggle(Convention::Augmented);
        }
        let mut earlier = self.earlier.clone();
        earlier.retain(|answer| answer.augmenting.is_none_or(|used| used == augmenting));
        Self {
            question: self.question,
            request,
            earlier,
        }
    }
}

/// `first` marks in the convention that is `shown`, and wins a tie.
fn either(first: Marker, second: Marker, shown: Augmenting, zero: String) -> Marker {
    let (other, remark) = match shown {
        Augmenting::Added => (
            Augmenting::Given,
            say!("This was marked with {zero} as production 0.", zero),
        ),
        Augmenting::Given => (
            Augmenting::Added,
            say!("This was marked with a fresh production 0."),
        ),
    };
    Box::new(move |answer, limits| {
        let mut in_shown = first(answer, limits);
        let mut in_other = second(answer, limits);
        if is_better(&in_other, &in_shown) {
            if let Ok(mark) = &mut in_other {
                mark.augmenting = Some(other);
                mark.remark(remark.clone());
            }
            return in_other;
        }
        if is_better(&in_shown, &in_other)
            && let Ok(mark) = &mut in_shown
        {
            mark.augmenting = Some(shown);
        }
        in_shown
    })
}

fn is_better(one: &Result<Mark, Fault>, other: &Result<Mark, Fault>) -> bool {
    match (one, other) {
        (Ok(one), Ok(other)) => one.score() > other.score(),
        (Ok(_), Err(_)) => true,
        (Err(_), Ok(_)) => false,
        // The reading that got further is the one that was meant.
        (Err(one), Err(other)) => one.span.start > other.span.start,
    }
}
