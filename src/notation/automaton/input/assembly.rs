//! From what an input says to its automaton. A name that looks like stray punctuation gets a note.

use super::sorting::Sorted;
use crate::notation::automaton::assembled::Assembled;
use crate::notation::automaton::lines::{Declaration, Declared, WrittenMove};
use crate::notation::automaton::marks::MarkedName;
use crate::notation::automaton::names::{self, is_no_move, is_separator, set_members};
use crate::notation::automaton::other_machines::{OtherMachine, all_turn_a_head};
use crate::notation::automaton::tokens::{self, after_group};
use crate::notation::fault::{Notes, cited};
use crate::notation::markup::{Markup, Role};
use crate::notation::signs::{is_dash, is_empty_set, is_epsilon, unquote};
use crate::notation::{Fault, Piece};
use crate::theory::regular::{FiniteAutomaton, State};
use crate::wording::say;
use indexmap::IndexSet;
use rustc_hash::FxHashSet;

pub(super) struct Assembly<'r> {
    pub assembled: Assembled,
    pub notes: &'r mut Notes,
    pub markup: &'r mut Markup,
    /// The states that have a move or a row. Each is taken whole wherever it stands, whatever signs it has.
    pub sources: FxHashSet<String>,
    alphabet: IndexSet<String>,
}

pub(super) fn assemble(
    sorted: &Sorted<'_>,
    text: Piece<'_>,
    notes: &mut Notes,
    markup: &mut Markup,
) -> Result<FiniteAutomaton, Fault> {
    if all_turn_a_head(sorted.moves.iter().map(|written| written.on.text)) {
        return Err(OtherMachine::Turing.refused_at(sorted.moves[0].on));
    }
    let mut assembly = Assembly {
        assembled: Assembled::default(),
        notes,
        markup,
        sources: FxHashSet::default(),
        alphabet: IndexSet::new(),
    };
    for written in &sorted.moves {
        assembly.learn_source(written.from);
    }

    // States are numbered in the order of their declaration, then of their rows, then of their moves.
    for &Declared { kind, value } in &sorted.declared {
        match kind {
            Declaration::States => assembly.declare_states(value),
            Declaration::Alphabet => assembly.declare_alphabet(value),
            Declaration::Start | Declaration::Accepting => {}
        }
    }
    if !sorted.table.is_empty() {
        assembly.read_table(&sorted.table)?;
    }
    for written in &sorted.moves {
        assembly.add_moves(written)?;
    }

    for &Declared { kind, value } in &sorted.declared {
        match kind {
            Declaration::Start => assembly.declare_start(value)?,
            Declaration::Accepting => {
                let states = assembly.declared_states(value);
                assembly.assembled.accept(states);
            }
            Declaration::States | Declaration::Alphabet => {}
        }
    }
    if let Some(start) = sorted.start_of_definition
        && assembly.assembled.builder.starts.is_empty()
    {
        assembly.declare_start(start)?;
    }
    assembly.assembled.finish(text, assembly.notes)
}

/// The name of one state. A pair is the same with or without its spaces.
pub(super) fn name_of(text: Piece<'_>) -> String {
    let text = text.trim();
    if text.inside("(", ")").is_some() {
        return text.text.replace(", ", ",");
    }
    names::name(text)
}

/// Whether an unquoted name opens or ends with a sign that more likely belongs to the text around it.
fn has_stray_sign(name: &str) -> bool {
    let is_punctuation = |sign| ".,;:=()[]{}<>|/\\\"-→…!?".contains(sign);
    let is_group = after_group(Piece::whole(name)).is_some_and(Piece::is_empty);
    !is_group && (name.starts_with(is_punctuation) || name.ends_with(is_punctuation))
}

impl Assembly<'_> {
    pub fn learn_source(&mut self, label: Piece<'_>) {
        let marked = MarkedName::of(label);
        self.assembled.sets_are_names |= set_members(marked.name).is_some();
        self.sources.insert(name_of(marked.short_name()));
    }

    fn is_known(&self, text: Piece<'_>) -> bool {
        let name = name_of(text);
        self.sources.contains(&name) || self.assembled.builder.sketch.find(&name).is_some()
    }

    /// The state of one name. Its marks take effect.
    pub fn state(&mut self, label: Piece<'_>) -> State {
        let marked = MarkedName::of(label);
        self.cast_states(marked.name);
        let typed = marked.short_name();
        if has_stray_sign(typed.text) && unquote(typed).is_none() {
            self.notes.add(say!(
                "{name} was read as the name of a state. If it is one, put it in quotes.",
                name = cited(typed.text)
            ));
        }
        self.assembled.marked_state(&name_of(typed), &marked)
    }

    /// The names in a cell, among the targets of a move, or in a declaration.
    fn members<'a>(&self, list: Piece<'a>) -> Vec<Piece<'a>> {
        let sets_are_names = self.assembled.sets_are_names;
        let mut list = list.trim();
        if !self.is_known(list) {
            list = list.trim_by(is_separator);
            list = list.strip_suffix(".").unwrap_or(list).trim();
        }
        if self.is_known(list) && (sets_are_names || !is_no_move(list.text)) {
            return vec![list];
        }
        if is_no_move(list.text) {
            return Vec::new();
        }

        let mut members = Vec::new();
        let mut rest = names::without_braces(list).trim_start_by(is_separator);
        let mut brackets_match = true;
        while !rest.is_empty() {
            let mut after = rest.trim_start_by(|sign| !is_separator(sign));
            if let Some((_, after_quote)) = unquote(rest) {
                after = after_quote;
            } else if brackets_match && rest.text.starts_with(['{', '(', '[']) {
                let after_bracket = after_group(rest);
                brackets_match = after_bracket.is_some();
                after = after_bracket.unwrap_or(after);
            }
            let member = rest.before(after.at - rest.at);
            let is_and = member.text == "and" && !members.is_empty() && !self.is_known(member);
            if !is_and
                && (rest.at == list.at && after.is_empty()
                    || !["''", "\"\""].contains(&member.text))
            {
                members.push(member);
            }
            rest = after.trim_start_by(is_separator);
        }
        members
    }

    pub fn targets(&mut self, list: Piece<'_>) -> Vec<State> {
        self.cast_states(list);
        let set = list.strip_suffix(".").unwrap_or(list);
        if self.assembled.sets_are_names
            && set_members(set).is_some_and(|members| !members.is_empty())
        {
            return vec![self.state(set)];
        }
        let mut states = Vec::new();
        for member in self.members(list) {
            states.push(self.state(member));
        }
        states
    }

    fn add_moves(&mut self, written: &WrittenMove<'_>) -> Result<(), Fault> {
        let symbols = self.label(written.on);
        if symbols.len() == 1
            && [",", ";", ".", ":", "-"].contains(&written.on.text)
            && self.alphabet.is_empty()
        {
            self.note_odd_symbol(written.on.text);
        }
        let from = self.state(written.from);
        let targets = self.targets(written.to);
        let added = self.assembled.builder.add_moves(from, &symbols, &targets);
        added.map_err(|cause| written.to.fault(cause))
    }

    /// The symbols of a move or of a column. None stands for ε.
    pub fn label(&mut self, label: Piece<'_>) -> Vec<Option<String>> {
        if !is_epsilon(label.text) {
            self.markup.cast(label.span(), Role::Terminal);
        }
        if ["Σ", "∑"].contains(&label.text)
            && !self.alphabet.is_empty()
            && !self.alphabet.contains(label.text)
        {
            return self.alphabet.iter().cloned().map(Some).collect();
        }
        let label = match label.inside("{", "}") {
            Some(inside) if inside.text.contains(char::is_alphanumeric) => inside,
            _ => label,
        };
        if names::is_choice(label.text) {
            names::note_choice(label.text, self.notes);
        }
        self.doubt_symbols(label);

        let symbols = names::symbols(label);
        for symbol in symbols.iter().flatten() {
            if !self.alphabet.is_empty() && !self.alphabet.contains(symbol) {
                self.notes.add(say!(
                    "{symbol} is not in the declared alphabet, so it was added.",
                    symbol = cited(symbol)
                ));
            }
        }
        symbols
    }

    /// One sign is a fair symbol, and so is `<=`. A letter with a sign stuck to it, or a range, is doubtful.
    fn doubt_symbols(&mut self, list: Piece<'_>) {
        for part in names::parts(list, is_separator) {
            let name = part.name.as_str();
            let is_range = name.contains("..") || name.chars().count() == 3 && name.contains('-');
            let is_mixed = name.contains(char::is_alphanumeric)
                && (has_stray_sign(name) || name.starts_with(['[', '(']));
            if !part.is_quoted && !is_epsilon(name) && (is_range || is_mixed || name == "…") {
                self.note_odd_symbol(name);
            }
        }
    }

    fn note_odd_symbol(&mut self, name: &str) {
        self.notes.add(say!(
            "{name} was read as one symbol. If it is one, put it in quotes.",
            name = cited(name)
        ));
    }

    fn declare_alphabet(&mut self, value: Piece<'_>) {
        self.markup.cast(value.span(), Role::Terminal);
        // A full stop closes the line if it touches the last symbol or the brace. Otherwise it is a symbol.
        let mut list = value.trim_by(is_separator);
        if let Some(before) = list.strip_suffix(".")
            && before
                .text
                .ends_with(|sign: char| sign.is_alphanumeric() || "}'".contains(sign))
        {
            list = before;
        }
        self.doubt_symbols(names::without_braces(list));
        for part in names::parts(names::without_braces(list), is_separator) {
            let is_nothing = is_epsilon(&part.name) || is_no_move(list.text);
            if !part.name.is_empty() && (part.is_quoted || !is_nothing) {
                self.assembled.builder.sketch.symbol(&part.name);
                self.alphabet.insert(part.name);
            }
        }
    }

    fn declare_states(&mut self, value: Piece<'_>) {
        for member in self.members(value) {
            self.state(member);
        }
    }

    fn declare_start(&mut self, value: Piece<'_>) -> Result<(), Fault> {
        let states = self.declared_states(value);
        self.assembled.start_at(states, value)
    }

    fn declared_states(&mut self, value: Piece<'_>) -> Vec<State> {
        let mut states = Vec::new();
        for member in self.members(value) {
            if !self.is_known(MarkedName::of(member).name) {
                self.notes.add(say!(
                    "The state {name} has no move into or out of it.",
                    name = cited(&tokens::name(member))
                ));
            }
            states.push(self.state(member));
        }
        states
    }

    fn cast_states(&mut self, states: Piece<'_>) {
        if !is_dash(states.text) && !is_empty_set(states.text) {
            self.markup.cast(states.span(), Role::State);
        }
    }
}
