//! Goes through an answer statement by statement, and files each under its state.

use super::definitions::{self, Definition, Term};
use super::lexicon::{CLOSURE, KERNEL};
use super::lines::{self, ItemLine, Remark, initial_state, is_like_a_name, is_rule, ordinal};
use super::moves::{self, WrittenMove, spelling};
use super::{Restatement, TypedMove, TypedReduction, TypedState, TypedStates, reductions};
use crate::notation::answers::items::{self, TypedItem};
use crate::notation::answers::paper::{entries, is_heading, says_none};
use crate::notation::answers::productions::Vocabulary;
use crate::notation::fault::cited;
use crate::notation::table::content_lines;
use crate::notation::{Fault, Piece};
use crate::theory::grammar::ProductionId;
use crate::wording::say;
use std::collections::BTreeSet;

/// The words of a line that only says what comes next.
const NOUNS: &[&str] = &[
    "state",
    "states",
    "item",
    "items",
    "moves",
    "transitions",
    "gotos",
    "goto",
    "canonical",
    "collection",
    "sets",
    "stato",
    "stati",
    "fasi",
    "mosse",
    "transizioni",
    "collezione",
    "canonica",
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Extent {
    OneState,
    Automaton,
}

pub(super) struct Reader<'a, 'v> {
    vocabulary: &'v Vocabulary,
    extent: Extent,
    typed: TypedStates<'a>,
    /// The state under which the next lines stand.
    current: Option<String>,
    /// How many of its items stood above each rule.
    rules: BTreeSet<usize>,
    has_kernel_label: bool,
    /// The move on the line before. The items of its target may follow it.
    last_move: Option<TypedMove>,
    /// Once a state has a proper heading, "1." numbers lines and not states.
    has_headings: bool,
}

impl<'a, 'v> Reader<'a, 'v> {
    pub fn read(
        text: Piece<'a>,
        vocabulary: &'v Vocabulary,
        extent: Extent,
    ) -> Result<TypedStates<'a>, Fault> {
        let mut reader = Self {
            vocabulary,
            extent,
            typed: TypedStates::default(),
            current: None,
            rules: BTreeSet::new(),
            has_kernel_label: false,
            last_move: None,
            has_headings: false,
        };
        let is_gap = |sign: char| sign.is_whitespace() || ",;".contains(sign);
        let mut rest = text.trim_start_by(is_gap);
        while !rest.is_empty() {
            let end = reader.statement(rest)?;
            rest = text.after(end - text.at).trim_start_by(is_gap);
        }
        reader.end_block();
        Ok(reader.typed)
    }

    /// Reads what opens the text, and gives the offset at which that ends.
    fn statement(&mut self, text: Piece<'a>) -> Result<usize, Fault> {
        let line = text.take_while(|sign| sign != '\n').0.trim();
        let line_end = line.span().end;
        if is_rule(line) {
            self.add_rule();
            return Ok(line_end);
        }
        // Items come first, since their terminals can make them look like anything. A set may go on below.
        let items = match lines::items(line, self.vocabulary) {
            Ok(items) if !line.text.starts_with('{') => {
                self.add_items(items, line)?;
                return Ok(line_end);
            }
            otherwise => otherwise,
        };
        if let Some(written) = moves::opening(line, self.vocabulary) {
            self.add_move(&written, spelling(written.to))?;
            return Ok(written.rest.at);
        }
        if let Some(end) = self.layout(line)? {
            return Ok(end);
        }
        if self.current.is_some() && self.add_reduction(line)? {
            return Ok(line_end);
        }
        if let Some(definition) = definitions::opening(text, self.vocabulary) {
            self.define(&definition, line)?;
            return Ok(definition.rest.at);
        }
        self.add_items(items?, line)?;
        Ok(line_end)
    }

    /// Reads a label, a bullet or a number, and gives the offset at which it ends.
    fn layout(&mut self, line: Piece<'a>) -> Result<Option<usize>, Fault> {
        let line_end = line.span().end;
        let symbols = &self.vocabulary.symbols;
        if content_lines(line).is_empty() || is_heading(line, NOUNS) {
            return Ok(Some(line_end));
        }
        if let Some(rest) = line.strip_any(KERNEL) {
            self.has_kernel_label = true;
            return Ok(Some(rest.at));
        }
        if let Some(rest) = line.strip_any(CLOSURE) {
            self.add_rule();
            return Ok(Some(if says_none(rest, symbols, NOUNS) {
                line_end
            } else {
                rest.at
            }));
        }
        if self.extent == Extent::Automaton
            && let Some(name) = initial_state(line)
        {
            self.typed.initial = Some(spelling(name));
            return Ok(Some(line_end));
        }
        if let Some((number, rest)) = ordinal(line) {
            if self.extent == Extent::Automaton && !self.has_headings {
                self.open(spelling(number), number)?;
            }
            return Ok(Some(rest.at));
        }
        match entries(line, symbols).first() {
            Some(entry) if entry.at > line.at => Ok(Some(entry.at)),
            _ => Ok(None),
        }
    }

    fn open(&mut self, name: String, place: Piece<'_>) -> Result<(), Fault> {
        self.last_move = None;
        if self.current.as_ref() == Some(&name) {
            return Ok(());
        }
        if self.current.is_some() {
            if self.extent == Extent::OneState {
                return Err(place.fault(say!(
                    "this starts a second state; give only the one that is asked for"
                )));
            }
            self.end_block();
        }
        self.typed.states.entry(name.clone()).or_default();
        self.current = Some(name);
        Ok(())
    }

    /// The name of the current state. A lone state needs none.
    fn current_name(&mut self, place: Piece<'_>) -> Result<String, Fault> {
        if self.current.is_none() && self.extent == Extent::OneState {
            self.open(String::new(), place)?;
        }
        self.current.clone().ok_or_else(|| {
            place.fault(say!(
                "start each state with its name, on a line such as: state 0"
            ))
        })
    }

    fn current_state(&mut self, place: Piece<'_>) -> Result<&mut TypedState<'a>, Fault> {
        let name = self.current_name(place)?;
        Ok(self.typed.states.entry(name).or_default())
    }

    fn items_of(&self, name: Option<&String>) -> &[TypedItem<'a>] {
        match name.and_then(|name| self.typed.states.get(name)) {
            Some(state) => &state.items,
            None => &[],
        }
    }

    fn add_rule(&mut self) {
        self.rules
            .insert(self.items_of(self.current.as_ref()).len());
    }

    /// A single rule among a state's items says that the kernel ends there. More of them only lay out a table.
    fn end_block(&mut self) {
        let rules = std::mem::take(&mut self.rules);
        let has_kernel_label = std::mem::take(&mut self.has_kernel_label);
        let Some(state) = self
            .current
            .as_ref()
            .and_then(|name| self.typed.states.get_mut(name))
        else {
            return;
        };
        let inner: Vec<usize> = rules
            .into_iter()
            .filter(|above| (1..state.items.len()).contains(above))
            .collect();
        let kernel = match inner[..] {
            [above] => &state.items[..above],
            [] if has_kernel_label => &state.items[..],
            _ => return,
        };
        state
            .restatements
            .push(Restatement::Kernel(kernel.to_vec()));
    }

    fn add_move(&mut self, written: &WrittenMove<'a>, to: String) -> Result<(), Fault> {
        let on = written.symbol(self.vocabulary)?;
        let from = match written.from {
            Some(from) => spelling(from),
            None => self.current_name(written.on)?,
        };
        // Diagrams draw accepting as a move on the end marker.
        let grammar = &self.vocabulary.grammar;
        if on == grammar.end().into() && reductions::ACCEPT.contains(&to.to_lowercase().as_str()) {
            let accept = TypedReduction {
                production: ProductionId::AUGMENTED,
                on: None,
            };
            self.typed
                .states
                .entry(from)
                .or_default()
                .reductions
                .push(accept);
            return Ok(());
        }
        let typed_move = TypedMove {
            from,
            on,
            to,
            at: written.on.at,
        };
        self.typed.moves.push(typed_move);
        self.last_move = None;
        Ok(())
    }

    /// False if the text is no reduction.
    fn add_reduction(&mut self, text: Piece<'a>) -> Result<bool, Fault> {
        let last = self.items_of(self.current.as_ref()).last();
        let beside = last.map(|item| item.readings[0].production);
        let Some(reduction) = reductions::read(text, beside, self.vocabulary) else {
            return Ok(false);
        };
        // Alone on its line, r1 names a state.
        if text.text.contains(char::is_numeric) && !text.text.contains([' ', '(']) {
            return Ok(false);
        }
        self.current_state(text)?.reductions.push(reduction);
        Ok(true)
    }

    fn define(&mut self, definition: &Definition<'a>, line: Piece<'a>) -> Result<(), Fault> {
        let mut name = None;
        let mut gotos = Vec::new();
        let mut lists = Vec::new();
        for term in &definition.terms {
            match term {
                Term::Name(other) if name.is_some() => {
                    return Err(other.fault(say!("this state has a name already")));
                }
                // No move uses the name of a lone state, so only its form shows that it is one.
                Term::Name(word) if self.extent == Extent::OneState && !is_like_a_name(*word) => {
                    return Err(word.fault(say!(
                        "{word} is neither an item nor a state's name such as I0",
                        word = cited(word.text)
                    )));
                }
                Term::Name(typed) => name = Some(spelling(*typed)),
                Term::Goto(goto) => gotos.push(goto),
                Term::Closure(text) => {
                    lists.push(Restatement::Kernel(items::read(*text, self.vocabulary)?))
                }
                Term::Set(text) => {
                    lists.push(Restatement::Result(items::read(*text, self.vocabulary)?))
                }
            }
        }
        self.has_headings |= name.is_some();
        let is_named = name.is_some();
        let name = match name {
            Some(name) => name,
            None if gotos.is_empty() || self.extent == Extent::OneState => {
                self.current_name(line)?
            }
            None => {
                return Err(line.fault(say!(
                    "name the state that this move leads to, as in: goto(0, a) = 2"
                )));
            }
        };
        for goto in &gotos {
            self.add_move(goto, name.clone())?;
        }

        // `goto(0, a) = 2` is only a move, and leaves the lines below it where they are.
        let opens_with_goto = matches!(definition.terms.first(), Some(Term::Goto(_)));
        if opens_with_goto && lists.is_empty() && !definition.is_open {
            self.last_move = self.typed.moves.last().cloned();
            return Ok(());
        }
        self.open(name, line)?;
        let state = self.current_state(line)?;
        let is_known = is_named && !state.items.is_empty() && !gotos.is_empty();
        if !is_known && !definition.is_open {
            // The last list is the furthest that the student got.
            match lists.pop() {
                Some(Restatement::Result(items)) => state.items.extend(items),
                Some(Restatement::Kernel(items)) => {
                    state.items.extend(items.iter().cloned());
                    lists.push(Restatement::Kernel(items));
                }
                None => {}
            }
        }
        state.restatements.extend(lists);
        Ok(())
    }

    fn add_items(&mut self, read: ItemLine<'a>, line: Piece<'a>) -> Result<(), Fault> {
        self.file_items(read.items, line)?;
        match read.remark {
            Some(Remark::Move(written)) => self.add_move(&written, spelling(written.to))?,
            Some(Remark::Reduction(reduction)) => {
                self.current_state(line)?.reductions.push(reduction)
            }
            None => {}
        }
        Ok(())
    }

    fn file_items(&mut self, items: Vec<TypedItem<'a>>, line: Piece<'a>) -> Result<(), Fault> {
        // Under `goto(0, a) = 2`, an item whose dot has just passed a opens state 2.
        if let Some(last_move) = self.last_move.take()
            && let Some(first) = items.first()
            && let Some(before) = first.readings[0].retreated()
            && (before.next(&self.vocabulary.grammar) == Some(last_move.on)
                || self.current.is_none())
        {
            self.open(last_move.to, line)?;
        }
        self.current_state(line)?.items.extend(items);
        Ok(())
    }
}
