//! Marking an LR parse line by line. A line that is not the key's is charged only if it does not follow from the
//! student's own line before it.

mod halves;
mod own_course;

use super::{Configuration, Naming, WrittenMove, telling};
use crate::lesson::voice::Voice;
use crate::notation::answers::lr_trace::{TraceLine, TypedMove, TypedStates};
use crate::theory::lr::parser::{ActionSource, Run};
use crate::theory::lr::{Action, StateId};
use crate::tutor::mark::{Aspect, Spot};
use crate::tutor::shapes::lr_table::NamedTable;
use crate::tutor::{Flaw, Mark, Mistake, Tick};
use crate::wording::{Line, say};

/// Past this many moves the key is not compared, since no answer has so many lines.
const MOST_MOVES: usize = 2500;

pub(super) struct Marking<'a> {
    voice: &'a Voice,
    table: &'a NamedTable,
    written: &'a [WrittenMove],
    /// The key: the configuration of each move, and its action.
    key: Vec<(Configuration, Option<Action>)>,
    naming: Naming<'a>,
    mark: Mark,
    /// The move of the key that should come next.
    due: usize,
    /// Whether the line before was not as in the key.
    is_astray: bool,
    /// What the student's line before leads to, if the parse can go on from it.
    own_next: Option<Configuration>,
    followed: Vec<Spot>,
    /// How many moves that took work are right, or follow from a slip.
    standing: usize,
}

impl<'a> Marking<'a> {
    pub fn new(
        voice: &'a Voice,
        table: &'a NamedTable,
        run: &Run,
        written: &'a [WrittenMove],
    ) -> Self {
        let mut key = Vec::new();
        for &parser_move in run.moves.iter().take(MOST_MOVES) {
            key.push((Configuration::of(run, parser_move), parser_move.action));
        }
        Self {
            voice,
            table,
            written,
            own_next: key.first().map(|(start, _)| start.clone()),
            key,
            naming: Naming::new(table),
            mark: Mark::default(),
            due: 0,
            is_astray: false,
            followed: Vec::new(),
            standing: 0,
        }
    }

    pub fn mark(mut self) -> Mark {
        let mut has_ended = false;
        for (written, paired) in self.written.iter().zip(self.align()) {
            let line = &written.line;
            let tick = match paired {
                Some(index) => self.as_in_the_key(written, index),
                None => self.off_the_key(line),
            };
            self.mark.ticks.push((line.at, tick));
            let is_reduction = matches!(line.action, Some(TypedMove::Reduce(_)));
            if tick != Tick::Wrong && self.takes_work(self.mark.ticks.len() - 1, is_reduction) {
                self.standing += 1;
            }
            self.own_next = self.own_course(line, paired);
            if tick == Tick::Wrong {
                self.follow_written_goto(&written.halves);
            }
            self.is_astray = tick != Tick::Right;
            has_ended = self.is_astray && self.own_next.is_none();
        }
        if self.due < self.key.len() && !has_ended {
            let fault = say!("The parse is not finished.");
            let flaw = Flaw::of_whole(Aspect::End, fault.clone().then(self.rule()), self.fix());
            self.mark.flaws.push(flaw.nudging(fault));
        }
        self.weigh(has_ended);
        self.mark
    }

    /// The first line is given. With no stack to keep, a shift is what anyone would guess.
    fn takes_work(&self, index: usize, is_reduction: bool) -> bool {
        let first = self.written.first();
        index > 0 && (is_reduction || first.is_some_and(|first| first.line.stack.is_some()))
    }

    fn weigh(&mut self, has_ended: bool) {
        let mut work = 0;
        for (index, (_, action)) in self.key.iter().enumerate() {
            if self.takes_work(index, matches!(action, Some(Action::Reduce(_)))) {
                work += 1;
            }
        }
        let standing = self.standing.min(work);
        let mut slips = self.mark.flaws.len();
        // A slip that is followed to its end costs only itself, unless it leaves next to nothing to work out.
        let has_substance = standing > 1 && 3 * standing >= work;
        let is_followed_through = has_ended && !self.followed.is_empty() && has_substance;
        if !is_followed_through {
            slips = slips.max(work - standing);
        }
        self.mark.weigh(standing, slips);
        self.mark.say_followed(&self.followed);
    }

    /// Pairs each line with the key's move that it is, keeping their order and pairing as many as can be.
    fn align(&self) -> Vec<Option<usize>> {
        let lines = self.written.len();
        let moves = self.key.len();
        let same = |line: usize, index: usize| {
            let line = &self.written[line].line;
            let (configuration, action) = &self.key[index];
            self.takes(line, configuration, *action) && configuration.is_shown_by(line, self.table)
        };

        // The most pairs that can be made from each line and each move on.
        let mut most = vec![vec![0_u16; moves + 1]; lines + 1];
        for line in (0..lines).rev() {
            for index in (0..moves).rev() {
                most[line][index] = if same(line, index) {
                    most[line + 1][index + 1] + 1
                } else {
                    most[line + 1][index].max(most[line][index + 1])
                };
            }
        }

        let mut paired = Vec::new();
        let mut index = 0;
        while paired.len() < lines {
            let line = paired.len();
            if index == moves {
                paired.push(None);
            } else if same(line, index) {
                paired.push(Some(index));
                index += 1;
            } else if most[line + 1][index + 1] == most[line][index] {
                // The line is a wrong try at this move.
                paired.push(None);
                index += 1;
            } else if most[line][index + 1] == most[line][index] {
                index += 1;
            } else {
                paired.push(None);
            }
        }
        paired
    }

    /// Whether a line's action is this one, on the terminal that comes next if it names one.
    fn takes(&self, line: &TraceLine, at: &Configuration, action: Option<Action>) -> bool {
        if let Some(TypedMove::Shift {
            symbol: Some(symbol),
            ..
        }) = line.action
            && symbol != at.next_symbol(&self.voice.grammar)
        {
            return false;
        }
        line.says(action)
    }

    /// A line that is this move of the key, but perhaps for the names of its states.
    fn as_in_the_key(&mut self, written: &WrittenMove, index: usize) -> Tick {
        let line = &written.line;
        if index > self.due && !self.is_astray {
            let nudge = say!("A move is missing before it.");
            self.add_flaw(line, nudge, self.rule());
        }
        self.due = index;

        let mut tick = Tick::Right;
        if let Some(name) = self.first_misnamed_state(line) {
            let nudge = say!("A state on this line is not right.");
            let reason = say!(
                "State {name} does not fit here, by your own numbering so far.",
                name
            );
            self.add_flaw(line, nudge, reason.then(self.leaves()));
            self.name_an_early_goto(line);
            tick = Tick::Wrong;
        }
        if !self.check_halves(&written.halves) {
            tick = Tick::Wrong;
        }
        self.due += 1;
        tick
    }

    fn first_misnamed_state(&mut self, line: &TraceLine) -> Option<String> {
        let (configuration, action) = &self.key[self.due];
        let names = self.names_on(line, configuration);
        let mut pairs: Vec<_> = names
            .into_iter()
            .zip(configuration.states.clone())
            .collect();
        if let Some(TypedMove::Shift {
            state: Some(name), ..
        }) = &line.action
            && let Some(Action::Shift(state)) = *action
        {
            // In a trace with no states, "shift 1" may name the terminal.
            let next = configuration.next_symbol(&self.voice.grammar);
            if !pairs.is_empty() || self.voice.grammar.name(next) != name {
                pairs.push((name.clone(), Some(state)));
            }
        }
        let mut first = None;
        for (name, state) in pairs {
            if state.is_some_and(|state| !self.naming.admits(&name, state)) {
                first.get_or_insert(name);
            }
        }
        first
    }

    /// What a line calls the states of this configuration. It is empty if the line does not show them.
    fn names_on(&self, line: &TraceLine, configuration: &Configuration) -> Vec<String> {
        let reading = configuration.reading(line, self.table);
        let typed: Option<&TypedStates> = reading.and_then(|stack| stack.states.as_ref());
        match typed {
            Some(typed) => self.naming.written(typed, &configuration.states),
            None => Vec::new(),
        }
    }

    fn off_the_key(&mut self, line: &TraceLine) -> Tick {
        if self.is_astray && self.follows(line) {
            self.followed.push(self.spot(line));
            self.due += 1;
            return Tick::Follows;
        }
        let (nudge, reason) = match self.key.get(self.due) {
            None => (
                say!("The parse has ended before this line."),
                Line::default(),
            ),
            Some((due, _)) if !due.has_the_stack_of(line, self.table) => {
                (say!("The stack is not right."), self.leaves())
            }
            Some((due, _)) if !due.has_the_buffer_of(line) => (
                say!("The buffer is not right."),
                say!("A shift takes one symbol from it, and a reduction takes none."),
            ),
            Some(_) => (say!("The action is not right."), self.rule()),
        };
        self.add_flaw(line, nudge, reason);
        self.name_an_early_goto(line);
        self.due += 1;
        Tick::Wrong
    }

    fn name_an_early_goto(&mut self, line: &TraceLine) {
        let Some(early) = self.early_goto() else {
            return;
        };
        let names = self.names_on(line, &self.key[self.due].0);
        if names.last() == Some(&self.naming.name(early)) {
            self.mark.name(Mistake::GotoBeforePop);
        }
    }

    /// The wrong state that would be on top now, had the reduction before read its goto in the row that it began in.
    fn early_goto(&self) -> Option<StateId> {
        let (due, _) = self.key.get(self.due)?;
        let (before, Some(Action::Reduce(_))) = self.key.get(self.due.checked_sub(1)?)? else {
            return None;
        };
        let gotos = self
            .table
            .table
            .actions(before.top()?, *due.symbols.last()?);
        match gotos.first() {
            Some(&Action::Goto(early)) if Some(early) != due.top() => Some(early),
            _ => None,
        }
    }

    /// The line, or else the move that is being marked if the line has several.
    fn spot(&self, line: &TraceLine) -> Spot {
        let moves = self.written.iter();
        if moves
            .filter(|other| other.line.number == line.number)
            .count()
            > 1
        {
            return Spot::Step(self.mark.ticks.len() + 1);
        }
        Spot::Line(line.number)
    }

    fn add_flaw(&mut self, line: &TraceLine, nudge: Line, reason: Line) {
        let fault = nudge.clone().then(reason);
        let flaw = Flaw::new(self.spot(line), fault, self.fix());
        self.mark.flaws.push(flaw.nudging(nudge));
    }

    /// The move that is due, written out.
    fn fix(&self) -> Line {
        let Some((configuration, action)) = self.key.get(self.due) else {
            return say!("Take that line out.");
        };
        let cells = telling::cells(self.voice, configuration, *action, &self.naming);
        say!("Write: {line}", line = cells.join(" | "))
    }

    fn rule(&self) -> Line {
        let (configuration, action) = &self.key[self.due];
        telling::rule(self.voice, configuration, *action)
    }

    fn leaves(&self) -> Line {
        let before = self.due.checked_sub(1).and_then(|index| self.key[index].1);
        telling::leaves(self.voice, before)
    }
}
