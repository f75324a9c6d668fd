//! The right-linear grammar of an automaton, a state at a time.

use crate::figure::{List, Panel};
use crate::lesson::regular::view::{View, tone_at};
use crate::lesson::voice::Voice;
use crate::lesson::{Chapter, Expected, Given, Lesson, Refusal, Request, Step, regular};
use crate::theory::grammar::{ProductionId, Symbol};
use crate::theory::regular::State;
use crate::theory::regular::linear::{FromAutomaton, to_grammar};
use crate::wording::{Ink, Line, Link, Phrase, Span, phrase, say, say_counted, text};
use std::sync::Arc;

/// A question names the nonterminals of this many states.
const MOST_NAMES_IN_QUESTION: usize = 8;

pub(in crate::lesson) fn teach_grammar(request: &Request) -> Result<Lesson, Refusal> {
    let title = phrase!("Automaton to grammar");
    let mut lesson = Lesson::new(title, Given::one(request.input()?));
    let view = regular::converted(&mut lesson, request, 0)?;

    let FromAutomaton {
        grammar,
        names,
        order,
    } = to_grammar(&view.automaton);
    let grammar = Arc::new(grammar);

    lesson.conclude(say_counted!(
        grammar.production_count(),
        "The grammar is right-linear, and has one production.",
        "The grammar is right-linear, and has {count} productions."
    ));
    lesson.yield_grammar(&grammar);
    lesson.add(ToGrammarChapter {
        view,
        voice: Voice::new(&grammar, request.conventions),
        names,
        order,
    });
    Ok(lesson)
}

struct ToGrammarChapter {
    view: View,
    voice: Voice,
    /// Each state's nonterminal.
    names: Vec<String>,
    /// The state of each step.
    order: Vec<State>,
}

/// The productions that a state gave.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct ProductionsFact(State);

impl ToGrammarChapter {
    fn nonterminal(&self, state: State) -> Span {
        Span::inked(&self.names[state.index()], Ink::Nonterminal)
    }

    fn productions(&self, state: State) -> &[ProductionId] {
        let grammar = &self.voice.grammar;
        if let Some(Symbol::Nonterminal(head)) = grammar.symbol(&self.names[state.index()]) {
            grammar.alternatives(head)
        } else {
            &[]
        }
    }

    /// `A → a B | ε`. None if the state gave no production.
    fn written_productions(&self, state: State) -> Option<Span> {
        let bodies: Vec<Span> = self
            .productions(state)
            .iter()
            .map(|&production| self.voice.string(self.voice.grammar.body(production)))
            .collect();
        if bodies.is_empty() {
            return None;
        }
        let text = text![self.nonterminal(state), " → ", Line::joined(bodies, " | ")];
        Some(Span::fact(text, ProductionsFact(state)))
    }

    fn explanation(&self, state: State) -> Line {
        let automaton = &self.view.automaton;
        let mut explanation = self.naming(state);

        let Some(productions) = self.written_productions(state) else {
            return explanation.then(say!(
                "It does not accept, and no move from it leads anywhere useful, so it has no production and is left out."
            ));
        };

        let moves = automaton.moves_from(state);
        if !moves.is_empty() {
            explanation.add_sentence(say!(
                "A move p -a-> q gives P → a Q, and this state has {moves}.",
                moves = self.view.arrows(moves),
            ));
        }
        if automaton.is_accepting(state) {
            explanation.add_sentence(say!("It accepts, which gives the body ε."));
        }
        explanation.then(say!("So {productions}.", productions))
    }

    fn naming(&self, state: State) -> Line {
        let nonterminal = Span::fact(self.nonterminal(state), ProductionsFact(state));
        if state == self.view.automaton.start {
            say!(
                "The start symbol {nonterminal} stands for state {state}.",
                state = self.view.state(state),
                nonterminal,
            )
        } else {
            say!(
                "The nonterminal {nonterminal} stands for state {state}.",
                state = self.view.state(state),
                nonterminal,
            )
        }
    }

    fn question(&self, state: State) -> Line {
        let mut names = Vec::new();
        for &named in self.order.iter().take(MOST_NAMES_IN_QUESTION) {
            names.push(say!(
                "{nonterminal} for {state}",
                nonterminal = self.nonterminal(named),
                state = self.view.state_name(named),
            ));
        }
        say!(
            "Write {names}. Which productions does {nonterminal} have?",
            names = Line::listed(names),
            nonterminal = self.nonterminal(state),
        )
    }

    /// What a step adds to the grammar: one line, or none.
    fn lines_of_step(&self, step: usize, done: usize) -> Vec<Line> {
        let Some(productions) = self.written_productions(self.order[step]) else {
            return Vec::new();
        };
        let tone = tone_at(step, done).unwrap_or_default();
        vec![productions.toned(tone).into()]
    }
}

impl Chapter for ToGrammarChapter {
    fn name(&self) -> Phrase {
        phrase!("Grammar")
    }

    fn len(&self) -> usize {
        self.order.len()
    }

    fn step(&self, index: usize) -> Step {
        let state = self.order[index];
        let expected = Expected::new_productions(&self.voice.grammar, self.productions(state));
        Step::told(self.explanation(state)).asking(self.question(state), expected)
    }

    fn companions(&self, fact: &Link) -> Vec<Link> {
        match fact.fact() {
            Some(&ProductionsFact(state)) => vec![self.view.state_link(state)],
            None => self.view.ends(fact),
        }
    }

    fn panels(&self, done: usize) -> Vec<Panel<'_>> {
        let list = List::new(done.min(self.len()), move |step| {
            self.lines_of_step(step, done)
        });
        let mut panel = Panel::new(phrase!("Right-linear grammar"), list.flowing())
            .when_empty(say!(
                "Each state that leads to acceptance adds its productions here."
            ))
            .locating(|fact| {
                let ProductionsFact(state) = fact.fact()?;
                self.order.iter().position(|listed| listed == state)
            });
        if (1..=self.len()).contains(&done) {
            panel = panel.focus(Some(done - 1));
        }
        vec![panel]
    }

    fn why(&self, fact: &Link) -> Option<Vec<Line>> {
        let &ProductionsFact(state) = fact.fact()?;
        Some(vec![self.explanation(state)])
    }
}
