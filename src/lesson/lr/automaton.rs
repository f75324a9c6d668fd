//! The automaton of items, state by state and item by item.

use super::LrFact;
use super::state_view::{StateProgress, StateView, expected_lookaheads};
use crate::figure::{List, Panel};
use crate::lesson::{Chapter, Expected, Step};
use crate::theory::grammar::Symbol;
use crate::theory::lr::StateId;
use crate::theory::lr::automaton::{Automaton, Event, Worked, WorkedClosure};
use crate::theory::lr::item::Item;
use crate::wording::{Line, Link, Phrase, Span, say, text};
use std::sync::OnceLock;

/// A nonterminal of a real grammar has hundreds of items, which no screen shows together.
const MOST_ITEMS_TO_LIGHT: usize = 12;

pub(super) struct AutomatonChapter {
    pub view: StateView,
    title: Phrase,
    /// It is made when it is first needed, so that a summary never pays for it.
    timeline: OnceLock<Timeline>,
}

/// The steps of the construction, and when each state has its turn in them.
struct Timeline {
    events: Vec<Event>,
    /// For each state, the step that makes it. The work on its closure follows.
    made_at: Vec<usize>,
    /// For each state, the step at which its moves begin, or would if it had any.
    moves_begin_at: Vec<usize>,
}

impl Timeline {
    fn of(automaton: &Automaton) -> Self {
        let events = automaton.steps();
        let mut made_at = Vec::with_capacity(automaton.len());
        let mut moves_begin_at = Vec::with_capacity(automaton.len());
        for (step, &event) in events.iter().enumerate() {
            match event {
                Event::Started => made_at.push(step),
                Event::Worked { .. } => {}
                Event::Moved { from, to, .. } => {
                    // States take their turns by number, and a new state takes the next free one.
                    while moves_begin_at.len() <= from.index() {
                        moves_begin_at.push(step);
                    }
                    if to.index() == made_at.len() {
                        made_at.push(step);
                    }
                }
            }
        }
        moves_begin_at.resize(automaton.len(), events.len());
        Self {
            events,
            made_at,
            moves_begin_at,
        }
    }

    /// None before the first step and past the last.
    fn last_event(&self, done: usize) -> Option<Event> {
        let last_step = done.checked_sub(1)?;
        self.events.get(last_step).copied()
    }

    fn states_made(&self, done: usize) -> usize {
        self.made_at.partition_point(|&step| step < done)
    }

    fn moves_made(&self, state: StateId, done: usize) -> usize {
        let next_turn = self.moves_begin_at.get(state.index() + 1);
        if next_turn.is_some_and(|&step| step <= done) {
            return StateProgress::ALL;
        }
        let end = done.min(self.events.len());
        let begin = self.moves_begin_at[state.index()].min(end);
        self.events[begin..end]
            .iter()
            .filter(|event| matches!(event, Event::Moved { .. }))
            .count()
    }

    /// How far a state is built after `done` steps, one of which has made it.
    fn progress(&self, state: StateId, done: usize) -> StateProgress {
        let steps_since_made = done - self.made_at[state.index()] - 1;
        let mut progress = StateProgress {
            works: steps_since_made,
            moves: self.moves_made(state, done),
            is_new: steps_since_made == 0,
            was_just_worked: false,
            just_moved_on: None,
        };
        match self.last_event(done) {
            Some(Event::Worked { state: worked, .. }) if worked == state => {
                progress.was_just_worked = true;
            }
            Some(Event::Moved { from, symbol, .. }) if from == state => {
                progress.just_moved_on = Some(symbol);
            }
            _ => {}
        }
        progress
    }

    /// The state that the last step was about.
    fn focus(&self, done: usize) -> Option<StateId> {
        let state = match self.last_event(done)? {
            Event::Started => StateId::FIRST,
            Event::Worked { state, .. } => state,
            Event::Moved { to, .. } if self.made_at[to.index()] + 1 == done => to,
            Event::Moved { from, .. } => from,
        };
        Some(state)
    }
}

impl AutomatonChapter {
    pub fn new(title: Phrase, view: StateView) -> Self {
        Self {
            view,
            title,
            timeline: OnceLock::new(),
        }
    }

    fn timeline(&self) -> &Timeline {
        self.timeline
            .get_or_init(|| Timeline::of(&self.view.automaton))
    }

    fn start_step(&self) -> Step {
        Step::told(say!(
            "Add the production {production}. [The first state]({state}) starts from {item}: nothing is read yet.",
            state = Link::new(LrFact::State(self.view.layer, StateId::FIRST)),
            production = self.view.voice.production(Item::START.production),
            item = self.view.kernel(StateId::FIRST),
        ))
    }

    fn work_step(&self, state: StateId, earlier: usize) -> Step {
        let view = &self.view;
        let voice = &view.voice;
        let WorkedClosure { closure, works } = view.automaton.worked_closure(state);
        let work = &works[earlier];
        let cause = closure.item(work.cause);
        let targets: Vec<Item> = work
            .targets
            .clone()
            .map(|position| closure.item(position))
            .collect();

        let state_name = voice.state(view.layer, state);
        let item = view.item(state, cause, &work.delta);
        let nonterminal = voice.symbol(voice.grammar.head(targets[0].production));
        let passing = self.passing(state, cause, targets[0], work);
        let situation = say!(
            "In {state}, {item} has the dot before {nonterminal}.",
            state = &state_name,
            item,
            nonterminal,
        );

        if work.added {
            let added = targets
                .iter()
                .map(|&target| voice.item(view.layer, state, target));
            let sentence = say!(
                "The closure adds {added} to {state}, because {item} has the dot before {nonterminal}.",
                state = state_name,
                item,
                nonterminal,
                added = Line::listed(added),
            );
            let question = situation.then(say!("Which items does it bring in?"));
            let expected = view.expected(targets.iter().map(|&target| (target, &work.passed)));
            return Step::told(sentence.then(passing)).asking(question, expected);
        }

        let outcome = say!(
            "[The items of {nonterminal}]({first}) are there already, but their lookaheads grow, so they are worked again.",
            nonterminal,
            first = Link::new(LrFact::Item(view.layer, state, targets[0])),
        );
        let mut step = Step::told(outcome.then(situation.clone()).then(passing));
        for &target in targets.iter().take(MOST_ITEMS_TO_LIGHT) {
            step = step.about(Link::new(LrFact::Item(view.layer, state, target)));
        }
        let question = situation.then(say!(
            "Which lookaheads does it pass to the items of {nonterminal}?",
            nonterminal,
        ));
        step.asking(question, expected_lookaheads(voice, &work.passed))
    }

    /// Says what FIRST(βΔ) is, with links to the lookaheads of the `receiver`. In LR(0) there is nothing to say.
    fn passing(&self, state: StateId, cause: Item, receiver: Item, work: &Worked) -> Line {
        if !self.view.automaton.has_lookaheads {
            return Line::default();
        }
        let voice = &self.view.voice;
        let beta = cause.beyond(&voice.grammar);
        let received = |terminal| {
            let fact = LrFact::Lookahead(self.view.layer, state, receiver, terminal);
            Span::fact(voice.member(terminal), fact)
        };
        if beta.is_empty() {
            return say!(
                "Nothing comes after {nonterminal}, so the item passes on its own lookaheads, {delta}.",
                nonterminal = voice.symbol(voice.grammar.head(receiver.production)),
                delta = voice.lookahead(&work.delta, received),
            );
        }
        let beta_delta = text![voice.string(beta), " ", voice.plain_lookahead(&work.delta)];
        say!(
            "The lookaheads passed on are {first} = {passed}.",
            first = voice.first(beta_delta),
            passed = voice.lookahead(&work.passed, received),
        )
    }

    fn move_step(&self, step: usize, from: StateId, symbol: Symbol, to: StateId) -> Step {
        let view = &self.view;
        let voice = &view.voice;
        let tau = voice.tau(from, symbol);
        let linked_tau = Span::fact(&tau, LrFact::Move(view.layer, from, symbol));
        let from = Span::fact(voice.state_name(from), LrFact::State(view.layer, from));
        let symbol = voice.symbol(symbol);
        let target = voice.state(view.layer, to);

        let moving = say!(
            "{tau} is the move from state {from} on {symbol}. Moving the dot over it gives {kernel}.",
            tau = linked_tau,
            from,
            symbol,
            kernel = view.kernel(to),
        );
        let outcome = if self.timeline().made_at[to.index()] == step {
            say!(
                "No state has that kernel yet, so it becomes {target}.",
                target
            )
        } else {
            say!(
                "That is the kernel of {target}, so no new state is needed.",
                target
            )
        };

        let which_kernel = say!(
            "Move the dot over {symbol} in state {from}. What is the kernel of {tau}?",
            symbol,
            from,
            tau,
        );
        let which_state = say!("Which state is that? A new one takes the next free number.");
        Step::told(moving.then(outcome))
            .asking(which_kernel, view.expected(view.automaton.kernel(to)))
            .asking(which_state, Expected::Number(to.index()))
    }
}

impl Chapter for AutomatonChapter {
    fn name(&self) -> Phrase {
        self.title
    }

    fn len(&self) -> usize {
        self.timeline().events.len()
    }

    fn step(&self, index: usize) -> Step {
        match self.timeline().events[index] {
            Event::Started => self.start_step(),
            Event::Worked { state, earlier } => self.work_step(state, earlier as usize),
            Event::Moved { from, symbol, to } => self.move_step(index, from, symbol, to),
        }
    }

    fn panels(&self, done: usize) -> Vec<Panel<'_>> {
        let view = &self.view;
        let timeline = self.timeline();
        let states_made = timeline.states_made(done);
        let focus = timeline.focus(done);

        let list = List::new(states_made, move |index| {
            let state = StateId::new(index);
            let origin = view.origin(state).unwrap_or_default();
            view.narrow_block(state, origin, timeline.progress(state, done))
        });
        let diagram = view.diagram(
            states_made,
            move |state| timeline.progress(state, done),
            focus.unwrap_or(StateId::FIRST),
        );
        let panel = view
            .panel(self.title, list.flowing(), diagram)
            .focus(focus.map(StateId::index))
            .when_empty(say!(
                "The states appear here as they are made, each with its items."
            ));
        vec![panel]
    }

    fn printed(&self) -> Vec<Panel<'_>> {
        vec![
            self.view
                .printed(self.title, |state| self.view.heading(state)),
        ]
    }

    fn companions(&self, fact: &Link) -> Vec<Link> {
        self.view.companions(fact)
    }

    fn why(&self, fact: &Link) -> Option<Vec<Line>> {
        self.view.reasons().why(*fact.fact()?)
    }
}
