//! The LR parser's moves. For an S-attributed definition, each symbol on the stack has its values with it.

use super::annotated::{AnnotatedTree, ValueFact};
use super::drawing::{LONGEST_IN_A_FIGURE, OUTPUT_IN_SIGHT, output_panel};
use super::rules::Rules;
use crate::figure::{Panel, Table};
use crate::lesson::lr::action_code;
use crate::lesson::{Chapter, Fork, ForkOption, Request, Step, inks};
use crate::theory::attributes::{Instance, Parsed, StackValues};
use crate::theory::grammar::tree::NodeId;
use crate::theory::lr::Action;
use crate::theory::lr::parser::{LrFrame, Outcome, Run};
use crate::wording::{Line, Link, Phrase, Span, Tone, phrase, say, text};
use std::sync::Arc;

/// How many symbols of a stack, or of the buffer, a row shows.
const MOST_SHOWN: usize = 12;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct MoveFact(usize);

pub(super) struct ValuesOnStack {
    values: StackValues,
    annotated: Arc<AnnotatedTree>,
    /// By move, the tree's node that it makes. An LR parser makes them in post-order.
    nodes: Vec<NodeId>,
}

impl ValuesOnStack {
    pub fn new(values: StackValues, annotated: &Arc<AnnotatedTree>) -> Self {
        Self {
            values,
            annotated: annotated.clone(),
            nodes: annotated.tree.post_order(),
        }
    }

    /// A frame's values, each with its name if there are several.
    fn of_frame(&self, frame: LrFrame) -> Line {
        let held = self.values.of_frame(frame);
        let node = frame.below.map(|below| self.nodes[below.tree.index()]);
        let mut shown = Vec::new();
        for each in held {
            let mut value = Span::from(each.value.abridged(LONGEST_IN_A_FIGURE));
            if held.len() > 1 {
                let name = self.annotated.rules.definition.name(each.attribute);
                value = text![name, "=", value].into();
            }
            let attribute = each.attribute;
            let graph = &self.annotated.evaluation.graph;
            if let Some(id) = node.and_then(|node| graph.find(Instance { node, attribute })) {
                value = Span::fact(value, ValueFact(id));
            }
            shown.push(value);
        }
        Line::joined(shown, ",")
    }

    /// Where the values that a move pushes come from, and what it prints.
    fn reasons(&self, at_move: usize) -> Line {
        let Some(&node) = self.nodes.get(at_move) else {
            return Line::default();
        };
        let mut vertices = self.annotated.evaluation.graph.of_node(node).to_vec();
        vertices.extend(self.annotated.actions_at(node));
        vertices.sort_by_key(|&id| self.annotated.rank(id));

        let mut reasons = Line::default();
        for id in vertices {
            reasons.add_sentence(self.annotated.reason(id));
        }
        reasons
    }
}

pub(super) struct StackChapter {
    rules: Rules,
    run: Run,
    lexemes: Vec<String>,
    on_stack: Option<ValuesOnStack>,
    is_appendix: bool,
}

impl StackChapter {
    pub fn new(
        rules: &Rules,
        request: &Request,
        parsed: Parsed,
        on_stack: Option<ValuesOnStack>,
    ) -> Self {
        Self {
            rules: rules.clone(),
            run: parsed.run,
            lexemes: request.lexemes.clone(),
            on_stack,
            is_appendix: false,
        }
    }

    pub fn into_appendix(self) -> Self {
        Self {
            is_appendix: true,
            ..self
        }
    }

    /// A symbol of the word as it was typed, or the end marker.
    fn token(&self, position: usize) -> Span {
        let voice = &self.rules.voice;
        if let Some(lexeme) = self.lexemes.get(position) {
            return inks::terminal(lexeme);
        }
        match self.run.word.get(position) {
            Some(&terminal) => voice.symbol(terminal),
            None => voice.symbol(voice.grammar.end()),
        }
    }

    /// Which of the run's forks is at this move, if any.
    fn fork_at(&self, at_move: usize) -> Option<usize> {
        let forks = &self.run.forks;
        forks
            .binary_search_by_key(&at_move, |fork| fork.at_move)
            .ok()
    }

    fn action_name(&self, action: Option<Action>) -> Line {
        match action {
            Some(Action::Shift(_)) => say!("shift"),
            Some(Action::Reduce(production)) => say!(
                "reduce {production}",
                production = self.rules.voice.production(production)
            ),
            Some(Action::Accept) => say!("accept"),
            Some(Action::Goto(_)) | None => say!("error").toned(Tone::Conflict),
        }
    }

    fn sentence(&self, at_move: usize) -> Line {
        let parser_move = &self.run.moves[at_move];
        let fact = Link::new(MoveFact(at_move));
        let token = self.token(parser_move.consumed);
        let mut sentence = match parser_move.action {
            Some(Action::Shift(_)) => say!("[Shift]({fact}) {token}.", fact, token),
            Some(Action::Reduce(production)) => say!(
                "[Reduce]({fact}): pop {body} and push {head}.",
                fact,
                body = self
                    .rules
                    .voice
                    .string(self.rules.voice.grammar.body(production)),
                head = self
                    .rules
                    .voice
                    .symbol(self.rules.voice.grammar.head(production)),
            ),
            Some(Action::Accept) => say!(
                "[Accept]({fact}): the stack holds just the root of the tree.",
                fact
            ),
            Some(Action::Goto(_)) | None if self.run.outcome == Outcome::Endless => say!(
                "[The parser is stopped]({fact}), since it would reduce for ever.",
                fact
            ),
            Some(Action::Goto(_)) | None => say!(
                "[The parser stops]({fact}): with this stack it has no action on {token}.",
                fact,
                token
            ),
        };
        if self.fork_at(at_move).is_some() {
            sentence.add_sentence(say!("This is one way to settle a conflict."));
        }
        if let Some(on_stack) = &self.on_stack {
            sentence.add_sentence(on_stack.reasons(at_move));
        }
        sentence
    }

    /// The stack before a move, from the bottom up, with each symbol's values in brackets.
    fn stack(&self, at_move: usize) -> Line {
        let mut frames = self.run.stack(self.run.moves[at_move].top);
        let mut cells = Vec::new();
        for frame in frames.by_ref().take(MOST_SHOWN) {
            let Some(symbol) = self.run.symbol_of(frame) else {
                break;
            };
            let mut cell = Line::from(self.rules.voice.symbol(symbol));
            let values = Line::from(self.on_stack.as_ref().map(|held| held.of_frame(frame)));
            if !values.is_empty() {
                cell.push(text!["[", values, "]"]);
            }
            cells.push(cell);
        }
        if frames.next().is_some_and(|frame| frame.below.is_some()) {
            cells.push("…".into());
        }
        cells.reverse();
        Line::joined(cells, " ")
    }

    fn buffer(&self, at_move: usize) -> Line {
        let end = self.run.word.len();
        let unread = self.run.moves[at_move].consumed..end;
        let is_cut = unread.len() > MOST_SHOWN;
        let mut tokens: Vec<_> = unread.take(MOST_SHOWN).map(|at| self.token(at)).collect();
        if is_cut {
            tokens.push("…".into());
        }
        tokens.push(self.token(end));
        Line::joined(tokens, " ")
    }

    fn row(&self, at_move: usize, done: usize) -> Vec<Line> {
        let mut action = Line::from("?");
        if at_move < done {
            let name = self.action_name(self.run.moves[at_move].action);
            action = Span::fact(name, MoveFact(at_move)).into();
        }
        if self.fork_at(at_move).is_some() {
            action.push(Span::new(" !", Tone::Conflict));
        }
        vec![self.stack(at_move), self.buffer(at_move), action]
    }

    fn trace_panel(&self, done: usize) -> Panel<'_> {
        let rows = (done + 1).min(self.len());
        let headings = [phrase!("stack"), phrase!("buffer"), phrase!("action")];
        let table = Table {
            right_aligned: Some(1),
            ..Table::titled(&headings, rows, move |row| self.row(row, done))
        };
        Panel::new(self.name(), table)
            .focus((done <= self.len()).then_some(rows - 1))
            .locating(|fact| fact.fact().map(|&MoveFact(at_move)| at_move))
    }
}

impl Chapter for StackChapter {
    fn name(&self) -> Phrase {
        match self.on_stack {
            Some(_) => phrase!("LR stack"),
            None => phrase!("Parse"),
        }
    }

    fn is_appendix(&self) -> bool {
        self.is_appendix
    }

    fn len(&self) -> usize {
        self.run.moves.len()
    }

    fn step(&self, index: usize) -> Step {
        Step::told(self.sentence(index))
    }

    fn panels(&self, done: usize) -> Vec<Panel<'_>> {
        let mut panels = vec![self.trace_panel(done)];
        if let Some(on_stack) = &self.on_stack
            && self.rules.definition.prints()
        {
            let printed = on_stack.values.printed_before(done);
            panels.push(output_panel(printed, OUTPUT_IN_SIGHT));
        }
        panels
    }

    fn printed(&self) -> Vec<Panel<'_>> {
        vec![self.trace_panel(self.len() + 1)]
    }

    fn why(&self, fact: &Link) -> Option<Vec<Line>> {
        let &MoveFact(at_move) = fact.fact()?;
        Some(vec![self.sentence(at_move)])
    }

    fn fork(&self, done: usize) -> Option<Fork> {
        let index = self.fork_at(done)?;

        // To come here again, a parse must take the earlier forks as this one did.
        let earlier = &self.run.forks[..index];
        let mut options = Vec::new();
        for &action in &self.run.forks[index].options {
            let mut choices: Vec<_> = earlier.iter().map(|fork| action_code(fork.taken)).collect();
            choices.push(action_code(action));
            options.push(ForkOption {
                label: self.action_name(Some(action)),
                choices,
            });
        }
        Some(Fork { options })
    }
}
