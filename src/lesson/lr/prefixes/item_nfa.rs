//! The NFA of items, state by state.

use crate::figure::Panel;
use crate::lesson::lr::augmented::AugmentedGrammar;
use crate::lesson::regular::view::{self, Showing, View};
use crate::lesson::voice::{GrammarFact, Voice};
use crate::lesson::{Chapter, Expected, Lesson, Refusal, Request, Step, regular};
use crate::theory::grammar::TerminalSet;
use crate::theory::lr::item::Item;
use crate::theory::lr::item_nfa::item_nfa;
use crate::theory::regular::{AutomatonMove, State};
use crate::wording::{Line, Link, Phrase, phrase, say};
use std::sync::Arc;

pub(in crate::lesson) fn teach_item_nfa(request: &Request) -> Result<Lesson, Refusal> {
    let mut lesson = Lesson::new(phrase!("The NFA of items"), AugmentedGrammar::of(request)?);
    let chapter = ItemNfaChapter::new(request)?;
    regular::yield_automaton(&mut lesson, request, chapter.view.automaton.clone());
    lesson.conclude(say!(
        "Every state accepts, and the NFA's words are the viable prefixes. Its subset construction is the LR(0) automaton."
    ));
    lesson.add(chapter);
    Ok(lesson)
}

/// Step n gives state n its moves.
pub(super) struct ItemNfaChapter {
    voice: Voice,
    view: View,
    /// Each state's item.
    items: Vec<Item>,
}

impl ItemNfaChapter {
    pub fn new(request: &Request) -> Result<Self, Refusal> {
        let voice = request.voice()?;
        let nfa = item_nfa(request.grammar()?, &request.limits)?;
        Ok(Self {
            voice,
            view: View::new(Arc::new(nfa.automaton), view::AutomatonRole::Result),
            items: nfa.items,
        })
    }

    fn sentence(&self, state: State) -> Line {
        let voice = &self.voice;
        let view = &self.view;
        let item = self.items[state.index()];
        let mut sentence = say!(
            "State {state} is the item {item} of {production}.",
            state = view.state(state),
            item = voice.core(item),
            production = voice.production(item.production),
        );
        let Some(symbol) = item.next(&voice.grammar) else {
            return sentence.then(say!("It is complete, so it has no move."));
        };

        // The items of a production lie side by side, so moving the dot leads to the next state.
        let input = view.automaton.input(voice.grammar.name(symbol));
        let advanced = State::new(state.index() + 1);
        sentence.add_sentence(say!(
            "Reading {symbol} moves the dot: {arrow}.",
            symbol = voice.symbol(symbol),
            arrow = view.arrow(AutomatonMove {
                from: state,
                on: input,
                to: advanced
            }),
        ));

        let empty_moves: Vec<_> = view
            .automaton
            .targets(state, None)
            .map(|target| {
                view.arrow(AutomatonMove {
                    from: state,
                    on: None,
                    to: target,
                })
            })
            .collect();
        if !empty_moves.is_empty() {
            sentence.add_sentence(say!(
                "An ε-move leads to the first item of each production of {symbol}: {arrows}.",
                symbol = voice.symbol(symbol),
                arrows = Line::listed(empty_moves),
            ));
        }
        sentence
    }
}

impl Chapter for ItemNfaChapter {
    fn name(&self) -> Phrase {
        phrase!("Item NFA")
    }

    fn len(&self) -> usize {
        self.items.len()
    }

    fn step(&self, index: usize) -> Step {
        let step = Step::told(self.sentence(State::new(index)));
        let mut targets = Vec::new();
        for outgoing in self.view.automaton.moves_from(State::new(index)) {
            targets.push((self.items[outgoing.to.index()], TerminalSet::default()));
        }
        if targets.is_empty() {
            return step;
        }
        let question = say!(
            "To which items does {item} move, on its symbol or on ε?",
            item = self.voice.core(self.items[index]),
        );
        let expected = Expected::Items {
            grammar: self.voice.grammar.clone(),
            items: targets,
            lookaheads: false,
        };
        step.asking(question, expected)
    }

    fn panels(&self, done: usize) -> Vec<Panel<'_>> {
        let item_of = |state: State| {
            let item = self.voice.core(self.items[state.index()]);
            Line::from(self.view.state(state).with_text(item))
        };
        let showing = Showing::row_by_row(done, self.len()).remarking("item", item_of);
        let panel = self
            .view
            .clone()
            .panel(phrase!("NFA of items"), showing)
            .when_empty(say!("Each item becomes a state here, with its moves."));
        vec![panel]
    }

    fn companions(&self, fact: &Link) -> Vec<Link> {
        let state = match self.view.about(fact) {
            Some(view::StateOrMove::State(state)) => state,
            Some(view::StateOrMove::Move(AutomatonMove { to, .. })) => to,
            None => return Vec::new(),
        };
        let production = self.items[state.index()].production;
        vec![Link::new(GrammarFact::Production(production))]
    }

    fn why(&self, fact: &Link) -> Option<Vec<Line>> {
        let state = self.view.about(fact)?.state();
        Some(vec![self.sentence(state)])
    }
}
