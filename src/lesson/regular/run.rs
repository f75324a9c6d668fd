//! Running an automaton: the set of active states, symbol by symbol. Step n shows them after n symbols.

use super::view::{Showing, View};
use crate::figure::{Panel, Table};
use crate::lesson::{Chapter, Detail, Given, Lesson, Refusal, Request, Step, inks};
use crate::theory::Word;
use crate::theory::limits::Quantity;
use crate::theory::regular::{AutomatonMove, State};
use crate::wording::{Line, Link, Phrase, Span, Tone, phrase, say, say_counted};

/// The sizes of all the sets of one run, added up.
const MAX_ACTIVE: usize = 60_000_000;

pub(crate) fn teach(request: &Request) -> Result<Lesson, Refusal> {
    let input = request.input()?;
    let mut lesson = Lesson::new(phrase!("Running an automaton"), Given::one(input));
    let view = super::converted(&mut lesson, request, 0)?;
    let word = request.word.clone().unwrap_or_default();

    let mut active = Vec::new();
    let mut active_in_all = 0;
    for states in view.automaton.run(&word) {
        active_in_all += states.len();
        request
            .limits
            .allow(active_in_all, MAX_ACTIVE, Quantity::ActiveStates)?;
        // A summary needs only the last set.
        if request.detail == Detail::Summary {
            active.clear();
        }
        active.push(states);
    }

    // Even the empty word has a set, so there is a last one.
    conclude(&mut lesson, &view, &word, &active[active.len() - 1]);
    lesson.add(RunChapter { view, word, active });
    Ok(lesson)
}

fn conclude(lesson: &mut Lesson, view: &View, word: &Word, at_the_end: &[State]) {
    let accepting = view.automaton.accepting_member(at_the_end);
    lesson.report("accepted", accepting.is_some());

    let word = inks::quoted(word);
    let verdict = match accepting {
        Some(state) => say!(
            "[{word} is accepted:]({tone}) the accepting state {state} is active at the end.",
            word,
            tone = Tone::Good,
            state = view.state(state),
        ),
        None if at_the_end.is_empty() => say!(
            "[{word} is rejected:]({tone}) no state is active at the end.",
            word,
            tone = Tone::Conflict,
        ),
        None => say!(
            "[{word} is rejected:]({tone}) the run ends in {states}, which has no accepting state.",
            word,
            tone = Tone::Conflict,
            states = view.states(at_the_end),
        ),
    };
    lesson.conclude(verdict);
}

struct RunChapter {
    view: View,
    word: Word,
    /// The active states before any symbol, and then after each. Every set is sorted.
    active: Vec<Vec<State>>,
}

/// A row of the trace: the symbol that a step read, and the states that are active after it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct RunFact {
    step: usize,
}

impl RunChapter {
    fn active_set(&self, step: usize) -> Span {
        Span::fact(self.view.states(&self.active[step]), RunFact { step })
    }

    fn sentence(&self, step: usize) -> Line {
        match self.symbol_read(step) {
            Some(symbol) => self.reading_sentence(step, symbol),
            None => self.start_sentence(),
        }
    }

    /// The symbol that a step reads. The first step reads none.
    fn symbol_read(&self, step: usize) -> Option<&str> {
        Some(&self.word[step.checked_sub(1)?])
    }

    fn is_active(&self, step: usize, state: State) -> bool {
        self.active[step].binary_search(&state).is_ok()
    }

    /// A step takes the moves on its symbol from the states that were active, and then the ε-moves of those that are.
    fn is_taken(&self, step: usize, AutomatonMove { from, on, .. }: AutomatonMove) -> bool {
        let Some(on) = on else {
            return self.is_active(step, from);
        };
        let is_read = self.symbol_read(step) == Some(self.view.automaton.symbol_name(on));
        is_read && self.is_active(step - 1, from)
    }

    fn start_sentence(&self) -> Line {
        let active = &self.active[0];
        say_counted!(
            active.len(),
            "Before any symbol is read, only the start state is active: {states}.",
            "Before any symbol is read, the ε-closure of the start state is active: {states}.",
            states = self.active_set(0),
        )
    }

    fn reading_sentence(&self, step: usize, symbol: &str) -> Line {
        let automaton = &self.view.automaton;
        let before = &self.active[step - 1];
        let after = &self.active[step];
        let read = Span::fact(inks::terminal(symbol), RunFact { step });

        let moves = match automaton.input(symbol) {
            Some(on) => self.view.moves_on(before, on),
            None => Vec::new(),
        };
        if moves.is_empty() {
            return say!(
                "No active state has a move on {symbol}, so none is left.",
                symbol = &read,
            );
        }

        let closure_adds_states = automaton.moved(before, symbol).len() < after.len();
        let reading = if closure_adds_states {
            say!(
                "On {symbol}, follow {arrows}, and then take the ε-closure.",
                symbol = &read,
                arrows = self.view.arrows(&moves),
            )
        } else {
            say!(
                "On {symbol}, follow {arrows}.",
                symbol = &read,
                arrows = self.view.arrows(&moves),
            )
        };
        reading.then(say!(
            "The active set is now {states}.",
            states = self.active_set(step),
        ))
    }

    /// A row for each step so far: the symbol that it read, and the states that are active after it.
    fn trace_panel(&self, done: usize) -> Panel<'_> {
        let row = move |step: usize| {
            let symbol = self.symbol_read(step).map(inks::terminal);
            let read = symbol.map(|symbol| Span::fact(symbol, RunFact { step }));
            vec![read.into(), self.active_set(step).into()]
        };
        let headings = [phrase!("read"), phrase!("active")];
        let table = Table::titled(&headings, done.min(self.len()), row);
        Panel::new(
            say!("Run on {word}", word = inks::quoted(&self.word)),
            table,
        )
        .when_empty(say!(
            "Each step adds the symbol that it reads, and the states that are then active."
        ))
        .locating(|fact| Some(fact.fact::<RunFact>()?.step))
    }

    /// The automaton, with the states and the moves of one step lit up.
    fn showing(&self, step: usize) -> Showing<'_> {
        let state_tone = move |state| {
            if self.is_active(step, state) {
                Some(Tone::New)
            } else {
                Some(Tone::Plain)
            }
        };
        let move_tone = move |automaton_move| {
            if self.is_taken(step, automaton_move) {
                Some(Tone::Cause)
            } else {
                Some(Tone::Plain)
            }
        };
        let mut showing = Showing::toned(state_tone, move_tone);
        showing.focus = self.active[step].first().copied();
        showing
    }
}

impl Chapter for RunChapter {
    fn name(&self) -> Phrase {
        phrase!("Run")
    }

    fn len(&self) -> usize {
        self.active.len()
    }

    fn step(&self, index: usize) -> Step {
        let expected = self.view.expected_set(&self.active[index]);
        let Some(symbol) = self.symbol_read(index) else {
            let question = say!("Which states are active before any symbol is read?");
            return Step::told(self.start_sentence()).asking(question, expected);
        };
        let question = say!(
            "Which states are active after reading {symbol}?",
            symbol = inks::terminal(symbol),
        );
        Step::told(self.reading_sentence(index, symbol)).asking(question, expected)
    }

    fn why(&self, fact: &Link) -> Option<Vec<Line>> {
        let &RunFact { step } = fact.fact()?;
        Some(vec![self.sentence(step)])
    }

    fn companions(&self, fact: &Link) -> Vec<Link> {
        match fact.fact() {
            Some(&RunFact { step }) => self.view.state_links(&self.active[step]),
            None => self.view.ends(fact),
        }
    }

    fn panels(&self, done: usize) -> Vec<Panel<'_>> {
        // Nothing is lit up before the first step, or once the run is complete.
        let mut trace = self.trace_panel(done);
        let mut showing = Showing::all();
        if (1..=self.len()).contains(&done) {
            let latest_step = done - 1;
            trace = trace.focus(Some(latest_step));
            showing = self.showing(latest_step);
        }
        let automaton = self.view.clone().panel(phrase!("Automaton"), showing);
        vec![trace, automaton]
    }
}
