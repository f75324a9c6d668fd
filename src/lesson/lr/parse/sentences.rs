//! What is said of each step of a parse, and of its outcome.

use super::ParseChapter;
use super::facts::ParseFact;
use crate::lesson::grammar::trees::derivation;
use crate::lesson::lr::{LrFact, LrLayer, action_code};
use crate::lesson::{Expected, Step};
use crate::theory::grammar::ProductionId;
use crate::theory::grammar::tree::DerivationOrder;
use crate::theory::lr::item::Item;
use crate::theory::lr::parser::{LrMove, Outcome};
use crate::theory::lr::{Action, StateId};
use crate::wording::{Line, Link, Span, Tone, say, say_counted};

/// The cell that a move looks at, as a sentence names it.
struct NamedCell {
    row: Span,
    terminal: Span,
    link: Link,
}

impl ParseChapter {
    fn named_cell(&self, parser_move: &LrMove) -> NamedCell {
        let state = self.state_on_top(parser_move);
        let terminal = self.next_terminal(parser_move);
        NamedCell {
            row: self.state_name(state),
            terminal: self.voice.symbol(terminal),
            link: Link::new(LrFact::Cell(state, terminal.into())),
        }
    }

    /// The step that looks up a move's action.
    pub(super) fn action_step(&self, at_move: usize) -> Step {
        let parser_move = &self.run.moves[at_move];
        let fails = self.is_last_move(at_move) && !self.is_accepted();
        let sentence = match parser_move.action {
            Some(action) if !fails => {
                let lookup = self.lookup(at_move, action);
                lookup.then(self.effect(at_move, action))
            }
            _ => self.failure(),
        };

        let mut step = Step::told(sentence);
        step.setting = self.setting(parser_move);

        // A question needs one right answer, which can be read off the lesson's table.
        let is_conflict = self.fork_at(at_move).is_some();
        let was_stopped = fails && self.run.outcome == Outcome::Endless;
        if is_conflict || was_stopped || self.is_on_students_table() {
            return step;
        }
        let expected = Expected::Actions {
            grammar: self.voice.grammar.clone(),
            actions: parser_move.action.into_iter().collect(),
        };
        step.asking(say!("What does the parser do next?"), expected)
    }

    /// The state on top, and the item or the move in it that the action comes from.
    fn setting(&self, parser_move: &LrMove) -> Vec<Link> {
        let state = self.state_on_top(parser_move);
        let mut facts = vec![LrFact::State(LrLayer::Main, state)];

        // A student's table comes without an automaton.
        if !self.is_on_students_table() {
            match parser_move.action {
                Some(Action::Shift(_)) => {
                    let terminal = self.next_terminal(parser_move);
                    facts.push(LrFact::Move(LrLayer::Main, state, terminal.into()));
                }
                Some(Action::Reduce(production)) => {
                    let complete = Item::new(production, self.voice.grammar.body(production).len());
                    facts.push(LrFact::Item(LrLayer::Main, state, complete));
                }
                Some(Action::Accept) => {
                    facts.push(LrFact::Item(LrLayer::Main, state, Item::START.advanced()));
                }
                Some(Action::Goto(_)) | None => {}
            }
        }
        facts.into_iter().map(Link::new).collect()
    }

    /// The symbol on top of a move's stack, as the board has it.
    fn symbol_on_top(&self, at_move: usize) -> Option<Span> {
        let frame = self.run.frame(self.run.moves.get(at_move)?.top);
        Some(self.node(frame.below?.tree))
    }

    /// Where a move's action comes from.
    fn lookup(&self, at_move: usize, action: Action) -> Line {
        let cell = self.named_cell(&self.run.moves[at_move]);
        let Some(fork) = self.fork_at(at_move) else {
            return say!(
                "[Row {row} under {terminal}]({cell}) says {action}.",
                row = cell.row,
                terminal = cell.terminal,
                cell = cell.link,
                action = self.action_name(action),
            );
        };

        let conflict = say!(
            "[Row {row} under {terminal}]({cell}) has a conflict.",
            row = cell.row,
            terminal = cell.terminal,
            cell = cell.link,
        );
        let action = self.action_name(action);
        if self.run.forks[fork].chosen {
            conflict.then(say!("Your choice is {action}.", action))
        } else {
            conflict.then(say!("With no choice made, the action is {action}.", action))
        }
    }

    /// What an action does to the stack and the buffer.
    fn effect(&self, at_move: usize, action: Action) -> Line {
        let voice = &self.voice;
        let handle = Link::new(ParseFact::Handle { at_move });
        match action {
            Action::Shift(target) => say!(
                "Move {terminal} from the buffer to the stack, and push {state}.",
                terminal = Line::from(self.symbol_on_top(at_move + 1)),
                state = self.state(target),
            ),
            Action::Reduce(production) => match voice.grammar.body(production) {
                [] => say!(
                    "[The handle]({handle}) is empty, so nothing is popped.",
                    handle
                ),
                body => say!(
                    "[The handle {body}]({handle}) is on top: pop it, with a state for each symbol.",
                    body = voice.string(body),
                    handle,
                ),
            },
            Action::Accept => say!(
                "The whole word has become [{start}]({root}).",
                start = voice.symbol(voice.grammar.start()),
                root = self.symbol_on_top(at_move).and_then(|symbol| symbol.link),
            ),
            // A goto under a terminal ends the run, and is told as a failure.
            Action::Goto(_) => Line::default(),
        }
    }

    /// The second step of a reduction. The next move's stack shows what it pushed, and on what.
    pub(super) fn goto_step(&self, at_move: usize, production: ProductionId) -> Step {
        let pushed = self.run.frame(self.run.moves[at_move + 1].top);
        let uncovered = match pushed.below {
            Some(below) => self.run.frame(below.frame).state,
            None => StateId::FIRST,
        };
        let nonterminal = self.voice.grammar.head(production);
        let head = self.voice.symbol(nonterminal);

        // The cell comes first among the links, since "why?" starts at the first.
        let step = Step::told(say!(
            "State {row} is on top now. [Row {row} under {head}]({cell}) says {target}: push {node} and {state}.",
            row = self.state_name(uncovered),
            head,
            cell = Link::new(LrFact::Cell(uncovered, nonterminal.into())),
            target = self.state_name(pushed.state),
            node = Line::from(self.symbol_on_top(at_move + 1)),
            state = self.state(pushed.state),
        ));
        let step = step.about(Link::new(LrFact::State(LrLayer::Main, uncovered)));
        if self.is_on_students_table() {
            return step;
        }
        let goto = LrFact::Move(LrLayer::Main, uncovered, nonterminal.into());
        let step = step.about(Link::new(goto));
        let question = say!("Which state is pushed with {head}?", head);
        step.asking(question, Expected::Number(pushed.state.index()))
    }

    /// Why the run did not accept.
    fn failure(&self) -> Line {
        let Some(last_move) = self.run.moves.last() else {
            return Line::default();
        };
        let cell = self.named_cell(last_move);
        match self.run.outcome {
            Outcome::Accepted => Line::default(),
            Outcome::Endless => say!(
                "The parser is back [where it was]({state}) without having read a symbol, so it would reduce for ever.",
                state = self.state(self.state_on_top(last_move)).link,
            ),
            Outcome::Broken(production) => say!(
                "[Row {row} under {terminal}]({cell}) says reduce {production}, \
                 but its body is not on the stack, or no goto follows.",
                row = cell.row,
                terminal = cell.terminal,
                cell = cell.link,
                production = self.voice.production(production),
            ),
            Outcome::EmptyCell if last_move.consumed == 0 => {
                let stop = say!(
                    "Before reading anything, the parser finds [row {row} under {terminal}]({cell}) empty.",
                    row = cell.row,
                    terminal = cell.terminal,
                    cell = cell.link,
                );
                stop.then(self.expectation())
            }
            Outcome::EmptyCell => {
                let stop = say_counted!(
                    last_move.consumed,
                    "After reading one symbol, the parser finds [row {row} under {terminal}]({cell}) empty.",
                    "After reading {count} symbols, the parser finds [row {row} under {terminal}]({cell}) empty.",
                    row = cell.row,
                    terminal = cell.terminal,
                    cell = cell.link,
                );
                stop.then(self.expectation())
            }
        }
    }

    /// What the parser could have gone on with where it stopped.
    fn expectation(&self) -> Line {
        if self.expected.is_empty() {
            return say!("Nothing can come here.");
        }
        let expected = self.expected.iter();
        let terminals = Line::either(expected.map(|&terminal| self.voice.symbol(terminal)));
        say!("It expects {terminals}.", terminals)
    }

    pub(super) fn verdict(&self) -> Line {
        let word = self.voice.quoted_word(&self.run.word);
        if self.is_accepted() {
            let accepted = say!("{word} is accepted.", word).toned(Tone::Good);
            return accepted.then(say!(
                "The reductions, read backwards, are its rightmost derivation: {derivation}",
                derivation = derivation(
                    &self.voice,
                    DerivationOrder::Rightmost,
                    &self.run.rightmost()
                ),
            ));
        }

        let mut verdict = say!("{word} is rejected.", word).toned(Tone::Conflict);
        verdict.add_sentence(self.failure());
        if !self.run.forks.is_empty() {
            verdict.add_sentence(say!("Another choice at a conflict might accept it."));
        }
        verdict
    }

    /// What the parser did at the conflicts for which no choice was given, if it met any.
    pub(super) fn note_on_unchosen_conflicts(&self) -> Option<Line> {
        let forks = self.run.forks.iter();
        let unchosen: Vec<_> = forks.filter(|fork| !fork.chosen).collect();
        let first = unchosen.first()?;
        let met = say_counted!(
            unchosen.len(),
            "The parse met a conflict with no choice made, and took {action} at move {number}.",
            "The parse met {count} conflicts with no choice made, and first took {action} at move {number}.",
            action = action_code(first.taken),
            number = first.at_move + 1,
        );
        Some(met.then(say!("Shift wins, then the earlier production.")))
    }
}
