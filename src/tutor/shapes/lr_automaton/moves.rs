//! The moves out of one of the student's states.

use super::{Destination, MOVE_WEIGHT, Walk, kernel_of};
use crate::notation::Fault;
use crate::notation::answers::lr_automaton::TypedMove;
use crate::theory::grammar::Symbol;
use crate::tutor::mark::Spot;
use crate::tutor::shapes::items::{ItemSet, have_one_core, kernel_among};
use crate::tutor::{Flaw, Mistake, Tick};
use crate::wording::say;
use indexmap::IndexMap;

enum MoveFault<'a> {
    Missing,
    GivenTwice,
    NoSuchMove,
    TargetUnwritten(&'a str),
    WrongTarget(&'a str),
}

impl<'a> Walk<'a> {
    pub(super) fn leave(&mut self, index: usize) -> Result<(), Fault> {
        let Some((&name, state)) = self.reached.get_index(index) else {
            return Ok(());
        };
        let key_state = state.key;

        // Move the dot over each symbol. A symbol that only the student's moves have gets an empty kernel.
        let mut kernels: IndexMap<Symbol, ItemSet> = IndexMap::new();
        for (item, lookaheads) in &state.items {
            if let Some(symbol) = item.next(&self.rules.voice.grammar) {
                kernels
                    .entry(symbol)
                    .or_default()
                    .insert(item.advanced(), lookaheads.clone());
            }
        }
        let typed = self.typed;
        let moves: Vec<&TypedMove> = typed
            .moves
            .iter()
            .filter(|typed_move| typed_move.from == name)
            .collect();
        for typed_move in &moves {
            kernels.entry(typed_move.on).or_default();
        }

        for (symbol, kernel) in kernels {
            let key = key_state.and_then(|state| self.key.target(state, symbol));
            let destination = Destination { kernel, key };
            let mut on_symbol = moves.clone();
            on_symbol.retain(|typed_move| typed_move.on == symbol);

            let fault = self.fault_of(&on_symbol, &destination);
            let tick = if fault.is_some() {
                Tick::Wrong
            } else {
                Tick::Right
            };
            self.mark
                .ticks
                .extend(on_symbol.iter().map(|typed_move| (typed_move.at, tick)));
            match (fault, on_symbol.first()) {
                (Some(fault), _) => self.charge(&fault, name, symbol, destination),
                (None, Some(typed_move)) => self.follow(&typed_move.to, &destination)?,
                (None, None) => {}
            }
        }
        Ok(())
    }

    fn follow(&mut self, target: &'a str, destination: &Destination) -> Result<(), Fault> {
        self.written += MOVE_WEIGHT;
        self.earned += MOVE_WEIGHT;
        if self.reached.contains_key(target) {
            return Ok(());
        }
        self.enter(target, destination)
    }

    /// `moves` are the student's moves from one state on one symbol.
    fn fault_of(
        &self,
        moves: &[&'a TypedMove],
        destination: &Destination,
    ) -> Option<MoveFault<'a>> {
        let Some(&first) = moves.first() else {
            // An item that should not be there is charged already, and needs no move.
            let is_excused = destination.key.is_none() && !self.mark.is_right();
            return (!is_excused).then_some(MoveFault::Missing);
        };
        let target = first.to.as_str();
        if moves.iter().any(|other| other.to != target) {
            return Some(MoveFault::GivenTwice);
        }
        if destination.kernel.is_empty() && destination.key.is_none() {
            return Some(MoveFault::NoSuchMove);
        }
        let Some(written) = self.kernels.get(target) else {
            return Some(MoveFault::TargetUnwritten(target));
        };

        let fits = match self.reached.get(target) {
            Some(reached) => {
                destination.key.is_some() && reached.key == destination.key
                    || self.are_same(&kernel_among(&reached.items), &destination.kernel)
            }
            // A new state with other items has a slip in them, unless the right state stands elsewhere.
            None => {
                let is_as_in_key = destination
                    .key
                    .is_some_and(|state| self.are_same(written, &kernel_of(self.key, state)));
                is_as_in_key
                    || self.are_same(written, &destination.kernel)
                    || self.state_with(&destination.kernel).is_none()
            }
        };
        (!fits).then_some(MoveFault::WrongTarget(target))
    }

    fn charge(
        &mut self,
        fault: &MoveFault<'_>,
        from: &str,
        symbol: Symbol,
        destination: Destination,
    ) {
        let place = Spot::Move {
            state: from.to_owned(),
            symbol: self.rules.voice.symbol(symbol).text,
        };
        let kernel = match destination.key {
            Some(state) if destination.kernel.is_empty() || self.merges => {
                kernel_of(self.key, state)
            }
            _ => destination.kernel.clone(),
        };
        let fix = say!(
            "It leads to the state with the kernel {kernel}.",
            kernel = self.rules.printed(&kernel)
        );
        let flaw = match *fault {
            MoveFault::Missing => {
                let fault = say!(
                    "It is missing. A state has a move on every symbol that stands after a dot."
                );
                Flaw::new(place, fault, fix).nudging(say!("It is missing."))
            }
            MoveFault::GivenTwice => {
                let fault = say!(
                    "You give two such moves. All items with that symbol after the dot move together, into one state."
                );
                Flaw::new(place, fault, fix).nudging(say!("You give two such moves."))
            }
            MoveFault::NoSuchMove => {
                let fault = say!("No item of the state has that symbol after its dot.");
                Flaw::new(place, fault, say!("Take the move out."))
                    .nudging(say!("Check that an item allows it."))
            }
            MoveFault::TargetUnwritten(state) => {
                let fault = say!(
                    "It leads to state {state}, whose items you do not give.",
                    state
                );
                Flaw::new(place, fault, fix).told_at_once()
            }
            MoveFault::WrongTarget(state) => {
                let fault = say!(
                    "Moving the dot does not give the kernel of state {state}.",
                    state
                );
                Flaw::new(place, fault, fix).nudging(say!("It leads to the wrong state."))
            }
        };
        self.mark.flaws.push(flaw);
        if let MoveFault::WrongTarget(state) = *fault
            && have_one_core(&self.kernels[state], &destination.kernel)
            && self.state_with(&destination.kernel).is_none()
        {
            self.mark.name(Mistake::StatesMerged);
        }
        self.missed.push(destination);
    }
}
