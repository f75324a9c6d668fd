//! The grammar behind an NFA of items, production by production.

use crate::figure::{List, Panel};
use crate::lesson::regular::view::{self, View, tone_at};
use crate::lesson::voice::Voice;
use crate::lesson::{Chapter, Expected, Given, Lesson, Refusal, Request, Step};
use crate::theory::grammar::ProductionId;
use crate::theory::lr::item_nfa::{Chain, NotItems, Recovered, RecoveryFailure, recover};
use crate::theory::regular::AutomatonMove;
use crate::wording::{Line, Link, Phrase, Span, phrase, say, say_counted};
use std::sync::Arc;

/// How many states of a chain a sentence names.
const MOST_STATES_TO_NAME: usize = 30;

pub(in crate::lesson) fn teach_recovery(request: &Request) -> Result<Lesson, Refusal> {
    let title = phrase!("The grammar behind an NFA of items");
    let mut lesson = Lesson::new(title, Given::one(request.input()?));
    let nfa = request.input()?.as_input().to_automaton(&request.limits)?;
    let view = View::new(nfa, view::AutomatonRole::Input(0));
    let Recovered { grammar, chains } = match recover(&view.automaton, &request.limits) {
        Ok(recovered) => recovered,
        Err(RecoveryFailure::NotItems(fault)) => return Err(refusal(&view, fault)),
        Err(RecoveryFailure::Stopped(stopped)) => return Err(stopped.into()),
    };

    let voice = Voice::new(&Arc::new(grammar), request.conventions);
    lesson.conclude(say_counted!(
        chains.len(),
        "The grammar has {count} production. Its start symbol is {start}, on which the first state moves.",
        "The grammar has {count} productions. Its start symbol is {start}, on which the first state moves.",
        start = voice.symbol(voice.grammar.start()),
    ));
    lesson.yield_grammar(&voice.grammar);
    lesson.add(RecoveryChapter {
        view,
        voice,
        chains,
    });
    Ok(lesson)
}

fn refusal(view: &View, fault: NotItems) -> Refusal {
    let cause = match fault {
        NotItems::TwoSymbols(state) => say!(
            "this is not an NFA of items: state {state} has two moves on symbols, and an item has at most one",
            state = view.state(state),
        ),
        NotItems::NoSymbol(state) => say!(
            "this is not an NFA of items: state {state} has ε-moves, but no move on the nonterminal that they would open",
            state = view.state(state),
        ),
        NotItems::Circle(state) => say!(
            "this is not an NFA of items: the moves on symbols from state {state} go in a circle, but a body must end",
            state = view.state(state),
        ),
        NotItems::Disagree(one, other) => say!(
            "this is not an NFA of items: states {one} and {other} move on the same symbol, but their ε-moves differ",
            one = view.state(one),
            other = view.state(other),
        ),
        NotItems::NoStart => say!(
            "this is not an NFA of items: its start is not S' → • S, with one move on the start symbol to a last state and ε-moves to that symbol's productions"
        ),
    };
    Refusal::unsuited(cause)
}

/// Step n reads a production off chain n.
struct RecoveryChapter {
    view: View,
    voice: Voice,
    chains: Vec<Chain>,
}

/// The chain with this index spells a production.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct ChainFact(usize);

/// Production 0 is S' → S, which has no chain among those recovered.
fn production_of(chain_index: usize) -> ProductionId {
    ProductionId::new(chain_index + 1)
}

impl RecoveryChapter {
    /// It leads to its chain, since it is no part of the input.
    fn linked_production(&self, index: usize) -> Span {
        let production = self.voice.production(production_of(index));
        Span::fact(production, ChainFact(index))
    }

    /// Says whose production the chain is.
    fn head_sentence(&self, index: usize) -> Line {
        let chain = &self.chains[index];
        let head = self.voice.grammar.head(production_of(index));
        say!(
            "State {state} moves on {head}, so {arrow} leads to a production of {head}.",
            state = self.view.state(chain.opened_by),
            head = self.voice.symbol(head),
            arrow = self.view.arrow(AutomatonMove {
                from: chain.opened_by,
                on: None,
                to: chain.states[0]
            }),
        )
    }

    fn sentence(&self, index: usize) -> Line {
        let states = self.chains[index].states.iter().take(MOST_STATES_TO_NAME);
        let reading = say!(
            "{production} has the body that the chain {states} spells.",
            states = Line::joined(states.map(|&state| self.view.state(state)), ", "),
            production = self.linked_production(index),
        );
        reading.then(self.head_sentence(index))
    }
}

impl Chapter for RecoveryChapter {
    fn name(&self) -> Phrase {
        phrase!("Grammar")
    }

    fn len(&self) -> usize {
        self.chains.len()
    }

    fn step(&self, index: usize) -> Step {
        let question = self.head_sentence(index).then(say!("Which one?"));
        let expected = Expected::new_productions(&self.voice.grammar, &[production_of(index)]);
        let mut step = Step::told(self.sentence(index)).asking(question, expected);

        // The moves on symbols along the chain are what spells the body.
        for &state in self.chains[index].states.iter().take(MOST_STATES_TO_NAME) {
            for outgoing in self.view.automaton.moves_from(state) {
                if outgoing.on.is_some() {
                    let along = AutomatonMove {
                        from: state,
                        on: outgoing.on,
                        to: outgoing.to,
                    };
                    step = step.about(Link::new(self.view.move_fact(along)));
                }
            }
        }
        step
    }

    fn panels(&self, done: usize) -> Vec<Panel<'_>> {
        let list = List::new(done.min(self.len()), move |index| {
            let tone = tone_at(index, done).unwrap_or_default();
            vec![Line::from(self.linked_production(index).toned(tone))]
        });
        let mut panel = Panel::new(phrase!("Recovered grammar"), list)
            .when_empty(say!("Each chain of states gives a production here."))
            .locating(|fact| Some(fact.fact::<ChainFact>()?.0));
        if (1..=self.len()).contains(&done) {
            panel = panel.focus(Some(done - 1));
        }
        vec![panel]
    }

    fn why(&self, fact: &Link) -> Option<Vec<Line>> {
        let &ChainFact(index) = fact.fact()?;
        Some(vec![self.sentence(index)])
    }
}
