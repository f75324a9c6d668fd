//! The form that a step's answer is entered in. It is the one that an exercise has for that shape.

use crate::lesson::voice::Voice;
use crate::lesson::{Conventions, Expected};
use crate::notation::Alphabet;
use crate::tutor::blanks::Blank;
use crate::tutor::blanks::lr_states::{ItemKind, LrBlank};
use crate::tutor::blanks::partition::PartitionBlank;
use crate::tutor::blanks::picking::PickedProductions;
use crate::tutor::blanks::sets::SetsBlank;
use crate::tutor::task::Shape;

pub(crate) fn blank(expected: &Expected) -> Blank {
    match expected {
        Expected::YesNo(_) => Blank::Choice(Shape::YesNo.options()),
        Expected::Set { among, ink, .. } => {
            Blank::Sets(SetsBlank::unlabelled(among.clone(), *ink).handed_in_by_enter())
        }
        Expected::Items {
            grammar,
            lookaheads,
            ..
        } => {
            let kind = if *lookaheads {
                ItemKind::Lr1
            } else {
                ItemKind::Lr0
            };
            Blank::LrStates(LrBlank::items(grammar, Conventions::default(), kind))
        }
        Expected::Productions {
            grammar: Some(grammar),
            ..
        } => {
            let voice = Voice::new(grammar, Conventions::default());
            Blank::Productions(Box::new(PickedProductions::new(voice)))
        }
        Expected::Groups { groups, among } => {
            // The question names the block that is split, and the student starts from it whole.
            let mut block: Vec<&str> = among.names().collect();
            block.retain(|&state| groups.iter().flatten().any(|member| member == state));
            let blank = PartitionBlank::one_round(Alphabet::new(block));
            if blank.can_be_written() {
                Blank::Partition(blank)
            } else {
                Blank::Line
            }
        }
        Expected::Named(_, inner) => blank(inner),
        // These take a few keys as they are, or have no form that would not give them away.
        Expected::Productions { grammar: None, .. }
        | Expected::Sequence { .. }
        | Expected::Actions { .. }
        | Expected::Moves(_)
        | Expected::Equation { .. }
        | Expected::Value(_)
        | Expected::Number(_) => Blank::Line,
    }
}
