//! What the student is told: the keys that work now, and what has been entered of a move.

use super::{LrStates, Mode};
use crate::theory::grammar::ProductionId;
use crate::tutor::blanks::lr_states::{Crossing, OwnState, OwnStates, Spellings, StateLine};
use crate::wording::{Line, Span, Tone, say, text};

impl LrStates {
    pub(super) fn instructions(&self) -> Line {
        if self.is_number_open {
            return say!(
                "Another digit lengthens this production's number. Space ends it, and ← → move the dot."
            );
        }
        match &self.mode {
            Mode::Browsing => self.browsing_instructions(),
            Mode::Lookaheads { .. } => say!(
                "Type terminals to add or remove them, then Enter. \" copies another item's. ← → move the dot."
            ),
            Mode::Copying { .. } => say!(
                "Type the letter of the item whose lookaheads you want. Enter or \" takes the lit one."
            ),
            Mode::Symbol { .. } => {
                say!("Type the symbol of the move, or choose it with ← → and Enter.")
            }
            Mode::Crossing(crossing) => self.crossing_instructions(crossing),
            Mode::Renumbering { .. } => say!(
                "Type this state's new number, then Enter. If it is taken, the two states exchange numbers."
            ),
        }
    }

    fn browsing_instructions(&self) -> Line {
        let has_lookaheads = self.blank.has_lookaheads();
        match (self.cursor.line, self.blank.is_automaton) {
            (StateLine::Name, _) if self.state().items.is_empty() => {
                say!("Type a production's number to add its item. The keys ← → then move its dot.")
            }
            (StateLine::Name, false) => {
                say!("A production's number adds an item. ↑ ↓ select one.")
            }
            (StateLine::Name, true) => say!(
                "A number adds an item, m a move, n a state. Tab goes on, Enter renumbers, and Del removes."
            ),
            (StateLine::Item(_), false) if has_lookaheads => say!(
                "A number adds an item. ← → move the dot, Enter changes the lookaheads, and Del removes."
            ),
            (StateLine::Item(_), false) => say!(
                "A production's number adds an item. ← → move the dot, ↑ ↓ select, and Del removes."
            ),
            (StateLine::Item(_), true) if has_lookaheads => say!(
                "A number adds an item, m a move. ← → move the dot, Enter opens lookaheads, Tab the next state."
            ),
            (StateLine::Item(_), true) => say!(
                "A number adds an item, m a move. ← → move the dot, Del removes, Tab goes to the next state."
            ),
            (StateLine::Move(_), _) => say!(
                "m adds a move, and Tab goes to the next state. Enter changes this move, and → follows it."
            ),
        }
    }

    fn crossing_instructions(&self, crossing: &Crossing) -> Line {
        let is_old = self.own.position(&crossing.target).is_some();
        if is_old && self.blank.has_lookaheads() {
            return say!(
                "Enter leads the move there, and + also merges the picked items in. Tab shows another state."
            );
        }
        if is_old {
            return say!(
                "Enter leads the move there. Tab shows another state, and Backspace a new one."
            );
        }
        say!(
            "Type the letters of the items that cross. Enter makes a new state, or type an old one's number."
        )
    }

    /// The line under the states.
    pub(super) fn prompt(&self) -> Line {
        let voice = &self.blank.voice;
        let from = OwnState::shown(&self.state().name, voice);
        match &self.mode {
            Mode::Browsing if self.own != OwnStates::default() => Line::default(),
            Mode::Browsing => {
                // A beginner looks for this one in vain, since the grammar was not written with it.
                let zero = voice.production(ProductionId::AUGMENTED);
                say!("Production 0 is {zero}.", zero)
            }
            Mode::Lookaheads { typed } => {
                say!(
                    "Lookaheads: {terminals}",
                    terminals = self.choices(&self.terminals, typed)
                )
            }
            Mode::Copying { .. } => say!("Copy the lookaheads of which item?"),
            Mode::Symbol { typed, .. } => {
                say!(
                    "From {from} on: {symbols}",
                    from,
                    symbols = self.choices(&self.symbols, typed)
                )
            }
            Mode::Crossing(crossing) => {
                let on = voice.symbol(crossing.on);
                let target = self.own.target_of(crossing);
                let to = OwnState::shown(&target, voice).toned(Tone::Strong);
                let carried = crossing.carried(self.state(), &voice.grammar);
                let items = Line::joined(carried.iter().map(|item| item.line(voice)), "; ");
                let sentence = match self.own.position(&target) {
                    Some(_) => say!("From {from} on {on} to old {to}:", from, on, to),
                    None => say!("From {from} on {on} to new {to}:", from, on, to),
                };
                sentence.then(items)
            }
            Mode::Renumbering { typed } => {
                say!(
                    "State {from} becomes {number}",
                    from,
                    number = text![typed, "_"]
                )
            }
        }
    }

    /// All the symbols, as they are typed. Those that the keys so far rule out are dim.
    fn choices(&self, spellings: &Spellings, typed: &str) -> Line {
        let mut choices = Vec::new();
        for (symbol, spelling) in &spellings.0 {
            let mut choice: Span = self.blank.voice.symbol(*symbol);
            if self.blank.voice.grammar.name(*symbol) != spelling {
                choice = text![choice, "=", spelling].into();
            }
            if spellings.meant(typed) == Some(*symbol) {
                choice.tone = Tone::Chosen;
            } else if !spelling.starts_with(typed) {
                choice.tone = Tone::Dim;
            }
            choices.push(choice);
        }
        Line::joined(choices, " ")
    }
}
