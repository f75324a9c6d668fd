//! Finite automata as people type them: a table, arrows, or δ equations, with lines that name the start and the accepting states.

mod answer;
mod casting;
mod lines;
mod names;
mod print;
mod rows;

pub(crate) use answer::{read as read_answer, read_unfinished, state_name};
pub(crate) use names::{list, set_members};
pub(crate) use print::print;

use super::fault::{Notes, cited};
use super::markup::{Markup, Role};
use super::table::content_lines;
use super::{Fault, Piece};
use crate::theory::regular::{FiniteAutomaton, NamedMove, Sketch, State};
use lines::{Declaration, Triples, declaration, transition};

/// What has been read so far.
#[derive(Default)]
struct AutomatonReader {
    sketch: Sketch,
    starts: Vec<State>,
    /// Some line said which states accept, even if none does.
    names_accepting: bool,
    /// Some state is named by a set, so a set among the targets is one state.
    sets_are_names: bool,
    markup: Markup,
}

/// Whether a line can only be part of an automaton.
pub(crate) fn is_automaton_line(line: Piece<'_>) -> bool {
    transition(line.trim(), Triples::Refused).is_some()
        || (declaration(line.trim()).is_some_and(|(kind, _)| kind == Declaration::Accepting)
            && !line.text.starts_with('F'))
}

/// Moves alone. A semicolon may stand for a new line.
pub(crate) fn moves(text: Piece<'_>) -> Result<Vec<NamedMove>, Fault> {
    let mut moves = Vec::new();
    for line in text
        .split(|sign| "\n;".contains(sign))
        .map(Piece::trim)
        .filter(|line| !names::is_no_move(line.text))
    {
        let written = transition(line, Triples::Allowed).ok_or_else(|| {
            line.fault("a move is written p -a-> q, with a semicolon before the next")
        })?;
        for to in list(written.to) {
            for on in names::symbols(written.on) {
                moves.push(NamedMove {
                    from: names::name(written.from),
                    on,
                    to: to.clone(),
                });
            }
        }
    }
    Ok(moves)
}

/// Reads an input, and notes where the states and the symbols stand.
pub(super) fn read_marking(
    text: Piece<'_>,
    notes: &mut Notes,
    markup: &mut Markup,
) -> Result<FiniteAutomaton, Fault> {
    let mut reader = AutomatonReader {
        markup: std::mem::take(markup),
        ..AutomatonReader::default()
    };
    let all = content_lines(text);
    let has_table = !all
        .iter()
        .any(|line| transition(line.trim(), Triples::Refused).is_some())
        && all.iter().any(|&line| rows::has_mark(line));
    let all_may_be_triples = all
        .iter()
        .filter(|line| declaration(line.trim()).is_none())
        .all(|line| transition(line.trim(), Triples::Allowed).is_some());
    let (mut declared, mut moves, mut others) = (Vec::new(), Vec::new(), Vec::new());
    for &line in &all {
        let declares = declaration(line.trim());
        let triples = if all_may_be_triples && !has_table && declares.is_none() {
            Triples::Allowed
        } else {
            Triples::Refused
        };
        match (declares, transition(line.trim(), triples)) {
            (_, Some(written)) => {
                reader.markup.cast(line.span(), Role::Sign);
                moves.push(written);
            }
            (Some(own), _) => declared.push(own),
            _ => others.push(line),
        }
    }
    reader.sets_are_names = moves.iter().any(|own| set_members(own.from).is_some());
    for &(_, value) in declared
        .iter()
        .filter(|(kind, _)| *kind == Declaration::States)
    {
        list(value)
            .iter()
            .for_each(|name| _ = reader.sketch.state(name));
    }
    if moves.is_empty() && !others.is_empty() {
        reader.table(&others, notes)?;
    } else if let Some(line) = others
        .iter()
        .find(|line| moves.first().is_some_and(|first| line.at > first.from.at))
    {
        return Err(line
            .trim()
            .fault("this line is not a move: write it as p -a-> q or δ(p, a) = q"));
    } else {
        others.iter().for_each(|line| {
            notes.add(format!(
                "{} is not a move, and was skipped.",
                cited(line.text.trim())
            ))
        });
    }
    for own in &moves {
        reader.add_moves(own);
        if names::is_choice(own.on.text) {
            notes.add(format!(
                "{} was read as a move on each of its symbols. If it is one, put it in quotes.",
                cited(own.on.text)
            ));
        }
    }
    for (kind, value) in declared {
        reader.declare(kind, value, notes)?;
    }
    *markup = std::mem::take(&mut reader.markup);
    reader.finish(text, notes)
}

impl AutomatonReader {
    fn targets(&mut self, cell: Piece<'_>) -> Vec<State> {
        self.cast_states(cell);
        let whole = names::name(cell);
        match self.sketch.find(&whole) {
            Some(state) if !names::is_no_move(cell.text) || self.sets_are_names => vec![state],
            _ if self.sets_are_names
                && set_members(cell).is_some_and(|members| !members.is_empty()) =>
            {
                vec![self.sketch.state(&whole)]
            }
            _ => list(cell)
                .iter()
                .map(|name| self.sketch.state(name))
                .collect(),
        }
    }

    fn add_moves(&mut self, own: &lines::WrittenMove<'_>) {
        self.cast_symbols(own.on);
        let from = self.marked_state(own.from);
        for to in self.targets(own.to) {
            names::symbols(own.on)
                .iter()
                .for_each(|on| self.sketch.add(from, on.as_deref(), to));
        }
    }

    fn declare(
        &mut self,
        kind: Declaration,
        value: Piece<'_>,
        notes: &mut Notes,
    ) -> Result<(), Fault> {
        match kind {
            Declaration::Alphabet => self.cast_symbols(value),
            Declaration::Start | Declaration::Accepting | Declaration::States => {
                self.cast_states(value)
            }
        }
        let one = Some(names::name(value)).filter(|name| self.sketch.find(name).is_some());
        let names = one.map_or_else(|| list(value), |name| vec![name]);
        for name in names.iter().filter(|name| {
            matches!(kind, Declaration::Start | Declaration::Accepting)
                && self.sketch.find(name).is_none()
        }) {
            notes.add(format!(
                "The state {} has no move into or out of it.",
                cited(name)
            ));
        }
        match kind {
            Declaration::Start if names.is_empty() => {
                return Err(value.fault("the start state's name is missing"));
            }
            Declaration::Start => self
                .starts
                .extend(names.iter().map(|name| self.sketch.state(name))),
            Declaration::Accepting => {
                let states: Vec<_> = names.iter().map(|name| self.sketch.state(name)).collect();
                self.sketch.accepting.extend(states);
                self.names_accepting = true;
            }
            Declaration::Alphabet => list(value)
                .iter()
                .for_each(|name| _ = self.sketch.symbol(name)),
            Declaration::States => {}
        }
        Ok(())
    }

    fn finish(mut self, text: Piece<'_>, notes: &mut Notes) -> Result<FiniteAutomaton, Fault> {
        self.starts.sort_unstable();
        self.starts.dedup();
        if self.sketch.accepting.is_empty() && !self.names_accepting {
            notes
                .add("No state is marked as accepting, so the language is empty. Mark one with * or a line accept: q.");
        }
        let start = match self.starts[..] {
            [] => {
                return Err(text.trim().first_char().fault(
                    "no start state is marked: put -> before its row, or add a line start: p",
                ));
            }
            [only] => only,
            _ => {
                notes.add("There are several start states, so a new one was added, with an ε-move to each.");
                let start = self.sketch.fresh("start");
                self.starts
                    .iter()
                    .for_each(|&own| self.sketch.add(start, None, own));
                start
            }
        };
        let automaton = self.sketch.finish(start);
        let has = |name: &str| automaton.input(name).is_some();
        if has("e")
            && !has("d")
            && !has("f")
            && !automaton.has_empty_moves()
            && !text.text.contains("'e'")
        {
            notes.add("`e` was read as a symbol. If it is the empty word, write ε or eps.");
        }
        Ok(automaton)
    }
}
