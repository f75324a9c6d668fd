//! The steps of an automaton's construction, for a lesson to show.
//!
//! For a grammar of a course they are those that `textbook` takes. For a larger one, the same steps are retold from
//! the finished automaton, which costs far less.

use super::textbook::{self, Event, TextbookItemSet, Worked};
use super::{Automaton, StateId};
use crate::theory::lr::closure::Closure;

/// Nobody works by hand past these sizes.
const MOST_COURSE_STATES: usize = 200;
const MOST_COURSE_PRODUCTIONS: usize = 40;

/// The closure of a state, and how it came about.
pub(crate) struct WorkedClosure {
    pub closure: Closure,
    pub works: Vec<Worked>,
}

impl Automaton {
    pub fn steps(&self) -> Vec<Event> {
        if let Some(construction) = self.construction
            && self.is_course_sized()
        {
            let mut events = Vec::new();
            textbook::collection(&self.grammar, &self.sets, construction, &mut events);
            return events;
        }
        self.retold_steps()
    }

    pub fn worked_closure(&self, state: StateId) -> WorkedClosure {
        let mut works = Vec::new();
        let closure = if self.is_course_sized() {
            let kernel: TextbookItemSet = self.owned_kernel(state).collect();
            let items = textbook::closure(&self.grammar, self.lookahead_sets(), kernel, &mut works);
            Closure::of_closed(items)
        } else {
            self.observed_closure(state, &mut works)
        };
        WorkedClosure { closure, works }
    }

    fn is_course_sized(&self) -> bool {
        self.len() <= MOST_COURSE_STATES
            && self.grammar.production_count() <= MOST_COURSE_PRODUCTIONS
    }

    pub(super) fn retold_steps(&self) -> Vec<Event> {
        let mut events = vec![Event::Started];
        self.retell_closure(StateId::FIRST, &mut events);

        // States are numbered as they are made, so a move makes a state exactly when it leads to the next number.
        let mut states_made = 1;
        for from in self.states() {
            for (symbol, to) in self.moves(from) {
                events.push(Event::Moved { from, symbol, to });
                if to.index() == states_made {
                    states_made += 1;
                    self.retell_closure(to, &mut events);
                }
            }
        }
        events
    }

    fn retell_closure(&self, state: StateId, events: &mut Vec<Event>) {
        let mut works = Vec::new();
        self.observed_closure(state, &mut works);
        for earlier in 0..works.len() as u32 {
            events.push(Event::Worked { state, earlier });
        }
    }
}
