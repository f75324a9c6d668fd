//! The automaton of a right-linear or left-linear grammar, a production at a time.

use crate::figure::Panel;
use crate::lesson::regular::view::{AutomatonRole, Showing, StateOrMove, View, tone_at};
use crate::lesson::voice::{GrammarFact, Voice};
use crate::lesson::{Chapter, Given, Lesson, Refusal, Request, Step, inks, regular};
use crate::notation::Document;
use crate::theory::grammar::{NonterminalId, ProductionId};
use crate::theory::regular::AutomatonMove;
use crate::theory::regular::linear::{Side, to_automaton};
use crate::wording::{Line, Link, Phrase, Span, Tone, phrase, say};
use rustc_hash::FxHashMap;
use std::sync::Arc;

pub(in crate::lesson) fn teach_automaton(request: &Request) -> Result<Lesson, Refusal> {
    let title = phrase!("Grammar to automaton");
    let mut lesson = Lesson::new(title, Given::one(request.input()?));

    match request.input()? {
        Document::Grammar(grammar) => {
            let side = regular::linear_side(grammar)?;
            let built = to_automaton(grammar, side, &request.limits)?;
            let view = View::new(Arc::new(built.automaton), AutomatonRole::Result);
            regular::yield_automaton(&mut lesson, request, view.automaton.clone());
            let chapter = ToAutomatonChapter::new(view, request.voice()?, side, built.paths);
            lesson.add(chapter);
        }
        // These have no productions to step through. They are converted, or refused, as for any other method.
        Document::Automaton(_)
        | Document::Expression(_)
        | Document::Unrestricted(_)
        | Document::Scanner(_) => {
            let view = regular::converted(&mut lesson, request, 0)?;
            regular::yield_automaton(&mut lesson, request, view.automaton);
        }
    }
    Ok(lesson)
}

/// The step that sets up the states. Each further step takes the production of its number.
const STATES_STEP: usize = 0;

struct ToAutomatonChapter {
    view: View,
    voice: Voice,
    side: Side,
    /// For each production from 1 on, the moves that it gave.
    paths: Vec<Vec<AutomatonMove>>,
    /// The step that adds each move.
    step_of_move: FxHashMap<AutomatonMove, usize>,
}

impl ToAutomatonChapter {
    fn new(view: View, voice: Voice, side: Side, paths: Vec<Vec<AutomatonMove>>) -> Self {
        let mut step_of_move = FxHashMap::default();
        for (index, path) in paths.iter().enumerate() {
            for &added in path {
                step_of_move.insert(added, index + 1);
            }
        }
        Self {
            view,
            voice,
            side,
            paths,
            step_of_move,
        }
    }

    /// The moves that a step adds.
    fn path_at(&self, step: usize) -> &[AutomatonMove] {
        if step == STATES_STEP || step >= self.len() {
            return &[];
        }
        &self.paths[step - 1]
    }

    /// The state that has a nonterminal's name.
    fn state_of(&self, nonterminal: NonterminalId) -> Span {
        let automaton = &self.view.automaton;
        let name = self.voice.grammar.name(nonterminal);
        match automaton
            .states()
            .find(|&state| automaton.name(state) == name)
        {
            Some(state) => self.view.state(state),
            None => self.voice.symbol(nonterminal),
        }
    }

    fn explanation(&self, step: usize) -> Line {
        if step == STATES_STEP {
            return self.what_the_states_are();
        }

        let grammar = &self.voice.grammar;
        let id = ProductionId::new(step);
        let production = self.voice.production(id);
        let path = self.path_at(step);
        if path.is_empty() {
            return say!(
                "State {head} accepts, because of {production}.",
                production,
                head = self.state_of(grammar.head(id)),
            );
        }

        let body = grammar.body(id);
        let terminals = body.iter().filter_map(|symbol| symbol.terminal());
        say!(
            "Add {moves}, because {production} reads {word}.",
            production,
            word = inks::word(&grammar.spell(terminals)),
            moves = self.view.arrows(path),
        )
    }

    fn what_the_states_are(&self) -> Line {
        let start_symbol = self.state_of(self.voice.grammar.start());
        match self.side {
            Side::Right => say!(
                "The grammar is right-linear. Each nonterminal becomes a state, and {start_symbol} is the start. A body that ends in a terminal leads to a new accepting state.",
                start_symbol,
            ),
            Side::Left => say!(
                "The grammar is left-linear, so it builds a word from its end. Each nonterminal becomes a state, reached by the words that it derives. So {start_symbol} accepts, and {start_state} is a new start state.",
                start_symbol,
                start_state = self.view.state(self.view.automaton.start),
            ),
        }
    }
}

impl Chapter for ToAutomatonChapter {
    fn name(&self) -> Phrase {
        phrase!("Automaton")
    }

    fn len(&self) -> usize {
        1 + self.paths.len()
    }

    fn step(&self, index: usize) -> Step {
        let step = Step::told(self.explanation(index));

        // A longer path goes through new states, whose names the student cannot know.
        let path = self.path_at(index);
        if path.len() != 1 {
            return step;
        }
        let question = say!(
            "Which move does {production} give?",
            production = self.voice.production(ProductionId::new(index)),
        );
        step.asking(question, self.view.expected_moves(path))
    }

    /// A move lights its ends, and the production that gave it.
    fn companions(&self, fact: &Link) -> Vec<Link> {
        let mut companions = self.view.ends(fact);
        if let Some(StateOrMove::Move(added)) = self.view.about(fact)
            && let Some(&step) = self.step_of_move.get(&added)
        {
            companions.push(Link::new(GrammarFact::Production(ProductionId::new(step))));
        }
        companions
    }

    fn panels(&self, done: usize) -> Vec<Panel<'_>> {
        let state_tone = if done == 0 { None } else { Some(Tone::Plain) };
        let mut showing = Showing::toned(
            move |_| state_tone,
            move |added| tone_at(*self.step_of_move.get(&added)?, done),
        );
        if done == 0 {
            showing.rows = 0;
        } else if let Some(first) = self.path_at(done - 1).first() {
            showing.focus = Some(first.from);
        }
        let panel = self.view.clone().panel(self.name(), showing);
        vec![panel.when_empty(say!(
            "The nonterminals become states here, and the productions become moves."
        ))]
    }

    fn why(&self, fact: &Link) -> Option<Vec<Line>> {
        let step = match self.view.about(fact)? {
            StateOrMove::State(_) => STATES_STEP,
            StateOrMove::Move(added) => *self.step_of_move.get(&added)?,
        };
        Some(vec![self.explanation(step)])
    }
}
