//! From what an answer says to its automaton. Here each name has to prove that it is a state.

use super::{Unfinished, Written};
use crate::notation::automaton::assembled::Assembled;
use crate::notation::automaton::lexicon::{DEAD_STATES, is_in};
use crate::notation::automaton::lines::{Declaration, Declared};
use crate::notation::automaton::marks::MarkedName;
use crate::notation::automaton::names::{is_no_move, set_members};
use crate::notation::automaton::tokens::{self, after_group, after_separator, is_item};
use crate::notation::fault::{Notes, cited};
use crate::notation::signs::{is_empty_set, is_epsilon, unquote};
use crate::notation::{Alphabet, Fault, Piece};
use crate::theory::regular::{FiniteAutomaton, State};
use crate::wording::say;
use std::collections::BTreeSet;

#[derive(Default)]
struct Assembly {
    assembled: Assembled,
    /// The names that are surely states: each has a row or a move, or is the only target of one.
    sure: BTreeSet<String>,
    /// The patterns of those names.
    patterns: BTreeSet<String>,
}

pub(super) fn assemble(
    written: &Written<'_>,
    text: Piece<'_>,
    symbols: &Alphabet,
    notes: &mut Notes,
) -> Result<FiniteAutomaton, Fault> {
    let (assembly, listed) = put_together(written, symbols)?;
    let automaton = assembly.assembled.finish(text, notes)?;
    if let Some(ListedStates { list, count }) = listed {
        for name in &automaton.names[count..] {
            if assembly.sure.contains(name) && !is_dead(name) {
                return Err(list.fault(say!(
                    "this list of states lacks {state}, which the moves use",
                    state = cited(name)
                )));
            }
        }
    }
    Ok(automaton)
}

pub(super) fn assemble_unfinished(
    written: &Written<'_>,
    symbols: &Alphabet,
) -> Result<Unfinished, Fault> {
    let (assembly, _) = put_together(written, symbols)?;
    let is_defined = |&row: &Piece<'_>| {
        let marked = MarkedName::of(row);
        marked.short_name().text != marked.name.text
    };
    Ok(Unfinished {
        automaton: assembly.assembled.builder.sketch.finish(State::new(0)),
        starts: assembly.assembled.builder.starts,
        defines_names: written.rows.iter().any(is_defined),
    })
}

/// The list of all states, and how many it has.
struct ListedStates<'a> {
    list: Piece<'a>,
    count: usize,
}

fn put_together<'a>(
    written: &Written<'a>,
    symbols: &Alphabet,
) -> Result<(Assembly, Option<ListedStates<'a>>), Fault> {
    let mut assembly = Assembly::default();
    assembly.learn_names(written)?;
    assembly.refuse_stray_rows(written)?;

    // States are numbered in the order of their declaration, then of their rows, then of their moves.
    let listed = assembly.declare_states(written)?;
    for &row in &written.rows {
        assembly.state(row);
    }
    for &column in &written.columns {
        assembly.add_symbols(column, symbols)?;
    }
    for found in &written.moves {
        let from = assembly.state(found.from);
        let label = tokens::label(found.on, symbols)?;
        let targets = assembly.states(found.to)?;
        let added = assembly.assembled.builder.add_moves(from, &label, &targets);
        added.map_err(|cause| found.to.fault(cause))?;
    }
    assembly.declare_roles(written, symbols)?;
    Ok((assembly, listed))
}

fn is_dead(name: &str) -> bool {
    is_in(DEAD_STATES, name)
}

/// What names of one series have in common: q0 and q12 have one pattern, and so have A and B.
fn pattern(name: &str) -> String {
    if name.starts_with(['{', '[', '(']) {
        return name[..1].to_owned();
    }
    let stem = name.trim_end_matches(|sign: char| sign.is_ascii_digit() || sign == '\'');
    let is_numbered = name.ends_with(|sign: char| sign.is_ascii_digit());
    match stem.chars().count() {
        _ if is_numbered => format!("{stem}0"),
        1 if stem.starts_with(char::is_uppercase) => "A".to_owned(),
        1 => "a".to_owned(),
        _ => stem.to_owned(),
    }
}

fn name_of(label: Piece<'_>) -> String {
    tokens::name(MarkedName::of(label).short_name())
}

fn no_state(text: Piece<'_>) -> Fault {
    text.fault(say!(
        "{text} is not the name of a state",
        text = cited(text.text)
    ))
}

impl Assembly {
    fn learn(&mut self, name: String) {
        self.patterns.insert(pattern(&name));
        self.sure.insert(name);
    }

    fn learn_names(&mut self, written: &Written<'_>) -> Result<(), Fault> {
        let sources = written.moves.iter().map(|found| found.from);
        for label in sources.chain(written.rows.iter().copied()) {
            let name = MarkedName::of(label).short_name();
            // A row's name may have a sign within it, as even-a has.
            let is_one_word = name.words().count() == 1
                && name.text.starts_with(char::is_alphanumeric)
                && !name.text.contains([',', ';', '=', '>']);
            let is_one_state = tokens::state(name).is_some_and(|(_, rest)| rest.is_empty());
            if !is_one_word && !is_one_state && !is_empty_set(name.text) {
                return Err(no_state(name));
            }
            self.assembled.sets_are_names |= !is_item(name) && set_members(name).is_some();
            self.learn(tokens::name(name));
        }

        // A target that stands alone is a state, and so is each member of a set of targets.
        for found in &written.moves {
            let targets = self.members(found.to)?;
            if targets.len() == 1 || after_group(found.to).is_some_and(Piece::is_empty) {
                for target in targets {
                    self.learn(name_of(target));
                }
            }
        }

        // So is a target among several that is said to accept.
        let mut accepting = BTreeSet::new();
        for &Declared { kind, value } in &written.declared {
            if kind == Declaration::Accepting {
                accepting.extend(self.members(value)?.into_iter().map(name_of));
            }
        }
        for found in &written.moves {
            for name in self.members(found.to)?.into_iter().map(name_of) {
                if accepting.contains(&name) {
                    self.learn(name);
                }
            }
        }
        Ok(())
    }

    /// A line of words can pass for a row. It is none if nothing ties it to the rest of the table.
    fn refuse_stray_rows(&self, written: &Written<'_>) -> Result<(), Fault> {
        let row_names: BTreeSet<String> = written.rows.iter().copied().map(name_of).collect();
        let mut tied = BTreeSet::new();
        let mut filled = BTreeSet::new();
        let mut leaving = BTreeSet::new();
        for found in &written.moves {
            if !found.to.is_empty() {
                filled.insert(name_of(found.from));
            }
            for target in self.members(found.to)?.into_iter().map(name_of) {
                if row_names.contains(&target) {
                    tied.insert(target);
                } else {
                    leaving.insert(name_of(found.from));
                }
            }
        }
        // A row that no move enters is still one if all of its own moves lead to rows.
        tied.extend(filled.difference(&leaving).cloned());
        for &Declared { value, .. } in &written.declared {
            tied.extend(
                self.members(value)
                    .unwrap_or_default()
                    .into_iter()
                    .map(name_of),
            );
        }
        let patterns: BTreeSet<String> = tied.iter().map(|name| pattern(name)).collect();
        for &row in &written.rows {
            let marked = MarkedName::of(row);
            if !marked.starts && !marked.accepts && !patterns.contains(&pattern(&name_of(row))) {
                return Err(row.fault(say!(
                    "{text} is not understood: no move links it to the other rows of the table",
                    text = cited(row.text)
                )));
            }
        }
        Ok(())
    }

    /// The states that a cell or a declaration names. A set is one state where states are named by sets.
    fn members<'a>(&self, list: Piece<'a>) -> Result<Vec<Piece<'a>>, Fault> {
        let mut list = list.trim();
        if !self.sure.contains(&name_of(list)) {
            list = list.strip_suffix(".").unwrap_or(list).trim();
        }
        if self.sure.contains(&name_of(list)) {
            return Ok(vec![list]);
        }
        if is_no_move(list.text) {
            return Ok(Vec::new());
        }

        let mut rest = list;
        let is_one_group = after_group(list).is_some_and(Piece::is_empty);
        if is_one_group
            && !is_item(list)
            && let Some(inside) = list.inside("{", "}").or(list.inside("[", "]"))
        {
            let is_flat = !inside.text.contains(['{', '[', '∅']);
            let lists_states = set_members(list)
                .is_some_and(|members| members.iter().all(|name| self.sure.contains(name)));
            if self.assembled.sets_are_names && is_flat && !lists_states {
                return Ok(vec![list]);
            }
            rest = inside.trim();
        }

        let mut members = Vec::new();
        while !rest.is_empty() {
            // A row's name is taken whole, whatever signs it has.
            let (word, after_word) = rest.take_while(|sign| !" \t,;".contains(sign));
            let (member, after) = match tokens::marked_state(rest) {
                _ if self.sure.contains(word.text) => (word, after_word),
                Some(found) => found,
                None => return Err(no_state(rest)),
            };
            let is_and = member.text == "e" && !members.is_empty() && !after.is_empty();
            if !is_and || self.sure.contains("e") {
                members.push(member);
            }
            rest = after_separator(after);
        }
        Ok(members)
    }

    /// The state of a name that is known to be one. Its marks take effect.
    fn state(&mut self, label: Piece<'_>) -> State {
        self.assembled
            .marked_state(&name_of(label), &MarkedName::of(label))
    }

    /// A name that no move vouches for must at least look like those of the other states.
    fn states(&mut self, list: Piece<'_>) -> Result<Vec<State>, Fault> {
        let members = self.members(list)?;
        let mut states = Vec::new();
        for &member in &members {
            let name = name_of(member);
            let is_state = self.assembled.builder.sketch.find(&name).is_some()
                || self.patterns.contains(&pattern(&name))
                || is_dead(&name)
                || self.sure.is_empty() && members.len() == 1;
            if !is_state {
                return Err(member.fault(say!(
                    "{text} is not one of the states that your moves use",
                    text = cited(member.text)
                )));
            }
            states.push(self.state(member));
        }
        Ok(states)
    }

    /// The list of all states, if there is one, and how many it has.
    fn declare_states<'a>(
        &mut self,
        written: &Written<'a>,
    ) -> Result<Option<ListedStates<'a>>, Fault> {
        let mut listed = None;
        let mut states = BTreeSet::new();
        for &Declared { kind, value: list } in &written.declared {
            if kind != Declaration::States {
                continue;
            }
            for member in self.members(list)? {
                let letters = member.text.chars().filter(|sign| sign.is_alphabetic());
                if letters.count() == 1 || unquote(member).is_some() || self.sure.is_empty() {
                    states.insert(self.state(member));
                } else {
                    states.extend(self.states(member)?);
                }
            }
            listed = Some(ListedStates {
                list,
                count: states.len(),
            });
        }
        Ok(listed)
    }

    fn add_symbols(&mut self, label: Piece<'_>, symbols: &Alphabet) -> Result<(), Fault> {
        for symbol in tokens::label(label, symbols)?.into_iter().flatten() {
            self.assembled.builder.sketch.symbol(&symbol);
        }
        Ok(())
    }

    fn declare_roles(&mut self, written: &Written<'_>, symbols: &Alphabet) -> Result<(), Fault> {
        for &Declared { kind, value } in &written.declared {
            match kind {
                Declaration::Start => {
                    let states = self.states(value)?;
                    self.assembled.start_at(states, value)?;
                }
                Declaration::Accepting => {
                    let states = self.states(value)?;
                    self.assembled.accept(states);
                }
                Declaration::Alphabet if is_empty_set(value.text) || is_epsilon(value.text) => {}
                Declaration::Alphabet => self.add_symbols(value, symbols)?,
                Declaration::States => {}
            }
        }
        if let Some(start) = written.start_of_definition
            && self.assembled.builder.starts.is_empty()
        {
            self.assembled.builder.starts = self.states(start)?;
        }
        Ok(())
    }
}
