//! A slip in words, with the student's own names for the states.

use super::Drawing;
use super::matching::Matching;
use super::slips::{Change, Slip};
use crate::notation::signs::spelt;
use crate::theory::regular::{AutomatonMove, State};
use crate::tutor::Flaw;
use crate::tutor::mark::{Aspect, Spot};
use crate::wording::{Line, say};

struct Teller<'a> {
    matching: &'a Matching,
    given: &'a Drawing,
    key: &'a Drawing,
}

pub(super) fn flaw(slip: Slip, matching: &Matching, given: &Drawing, key: &Drawing) -> Flaw {
    let teller = Teller {
        matching,
        given,
        key,
    };
    match slip {
        Slip::WrongStart => teller.wrong_start(),
        Slip::WrongName(state) => teller.wrong_name(state),
        Slip::WrongAcceptance(state) => teller.wrong_acceptance(state),
        Slip::ExtraState(state) => teller.extra_state(state),
        Slip::MissingState { .. } => missing_state(),
        Slip::ExtraMove(written) => teller.extra_move(written),
        Slip::MissingMove { wanted } => teller.missing_move(wanted),
        Slip::ChangedMove {
            written,
            wanted,
            change,
        } => teller.changed_move(written, wanted, change),
    }
}

fn missing_state() -> Flaw {
    Flaw::of_whole(
        Aspect::States,
        say!("The construction gives states that your automaton lacks."),
        say!("Carry the construction on until every state has its moves."),
    )
    .told_at_once()
}

impl Teller<'_> {
    fn name(&self, state: State) -> &str {
        self.given.automaton.name(state)
    }

    /// What the student calls a state of the key.
    fn name_for(&self, wanted: State) -> Option<&str> {
        Some(self.name(self.matching.in_given(wanted)?))
    }

    fn place(&self, state: State) -> Spot {
        Spot::State(self.name(state).to_owned())
    }

    fn place_of_move(&self, written: AutomatonMove) -> Spot {
        Spot::Move {
            state: self.name(written.from).to_owned(),
            symbol: spelt(self.given.symbol(written)),
        }
    }

    fn wrong_start(&self) -> Flaw {
        let fix = match self.name_for(self.key.automaton.start) {
            Some(state) => say!("Make {state} the start state.", state),
            None => say!("Add a new start state."),
        };
        let fault = say!("The construction does not start there.");
        Flaw::new(self.place(self.given.automaton.start), fault, fix).told_at_once()
    }

    fn wrong_name(&self, state: State) -> Flaw {
        let partner = self.matching.in_key(state);
        let meaning = partner.and_then(|partner| self.key.meaning(partner));
        let fault = say!(
            "The state in that place does not stand for {claim}.",
            claim = self.given.meaning(state).unwrap_or_default()
        );
        let fix = say!(
            "It stands for {meaning}.",
            meaning = meaning.unwrap_or_default()
        );
        Flaw::new(self.place(state), fault, fix)
            .nudging(say!("It does not stand for what you say it does."))
    }

    fn wrong_acceptance(&self, state: State) -> Flaw {
        let name = self.name(state);
        let (fault, fix) = if self.given.automaton.is_accepting(state) {
            (
                say!("In the construction it does not accept."),
                say!("Take {name} out of the accepting states.", name),
            )
        } else {
            (
                say!("In the construction it accepts."),
                say!("Mark {name} as accepting.", name),
            )
        };
        Flaw::new(self.place(state), fault, fix).nudging(say!("Check whether it accepts."))
    }

    fn extra_state(&self, state: State) -> Flaw {
        let fault = say!("The construction gives no such state.");
        let fix = say!("Take state {state} out.", state = self.name(state));
        Flaw::new(self.place(state), fault, fix).nudging(say!("Check where it comes from."))
    }

    fn extra_move(&self, written: AutomatonMove) -> Flaw {
        let from = self.name(written.from);
        let to = self.name(written.to);
        let symbol = spelt(self.given.symbol(written));
        let fault = say!(
            "The construction gives it no move on {symbol} to {to}.",
            symbol,
            to
        );
        let fix = say!(
            "Take out the move on {symbol} from {from} to {to}.",
            symbol,
            from,
            to
        );
        Flaw::new(self.place(written.from), fault, fix).nudging(say!("It has a move too many."))
    }

    fn missing_move(&self, wanted: AutomatonMove) -> Flaw {
        let Some(source) = self.matching.in_given(wanted.from) else {
            return missing_state();
        };
        let symbol = spelt(self.key.symbol(wanted));
        let fault = say!("It lacks a move on {symbol}.", symbol);
        Flaw::new(self.place(source), fault, self.right_move(wanted))
            .nudging(say!("A move is missing there."))
    }

    fn changed_move(&self, written: AutomatonMove, wanted: AutomatonMove, change: Change) -> Flaw {
        let to = self.name(written.to);
        let fault = match change {
            Change::Target => say!("It should not lead to {to}.", to),
            Change::Symbol => say!("The move to {to} is on the wrong symbol.", to),
            Change::Direction => say!("The move to {to} points the wrong way.", to),
            Change::Source => say!("The move to {to} leaves the wrong state.", to),
        };
        Flaw::new(self.place_of_move(written), fault, self.right_move(wanted))
            .nudging(say!("The construction does not give it as you have it."))
    }

    fn right_move(&self, wanted: AutomatonMove) -> Line {
        let symbol = spelt(self.key.symbol(wanted));
        match (self.name_for(wanted.from), self.name_for(wanted.to)) {
            (Some(from), Some(to)) => say!(
                "The construction has a move on {symbol} from {from} to {to}.",
                symbol,
                from,
                to
            ),
            (Some(from), None) => say!(
                "The construction has a move on {symbol} from {from} to a state that you lack.",
                symbol,
                from
            ),
            (None, _) => say!(
                "The construction has that move on {symbol} from a state that you lack.",
                symbol
            ),
        }
    }
}
