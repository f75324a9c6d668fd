//! A partition, round by round. The student picks the states that part, and the rest of the round is copied.

use super::strips::{Strips, Viewport};
use super::{Marking, Outcome, Subject, Widget};
use crate::notation::fault::harmless;
use crate::theory::Word;
use crate::tui::keys::typed;
use crate::tui::paint::Painter;
use crate::tutor::blanks::naming::{Naming, as_member};
use crate::tutor::blanks::partition::{PartitionBlank, Round};
use crate::wording::{Ink, Line, Span, Tone, say, text};
use crossterm::event::{KeyCode, KeyEvent, MouseEvent};
use ratatui::layout::Rect;

const JOIN: char = '+';

#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct Cursor {
    round: usize,
    /// Counted along the line, with the states that are left out at its end.
    state: usize,
}

pub(super) struct Partition {
    blank: PartitionBlank,
    /// There are none until the student has decided something.
    rounds: Vec<Round>,
    at: Cursor,
    picked: Word,
    naming: Naming,
    /// The last key belonged to a name, so a space only separates that from the next.
    is_after_name: bool,
    viewport: Viewport<Cursor>,
}

impl Partition {
    pub fn new(blank: PartitionBlank) -> Self {
        Self {
            blank,
            rounds: Vec::new(),
            at: Cursor::default(),
            picked: Word::new(),
            naming: Naming::default(),
            is_after_name: false,
            viewport: Viewport::new(),
        }
    }

    fn round(&self) -> &Round {
        self.rounds.get(self.at.round).unwrap_or(&self.blank.start)
    }

    fn last_round(&self) -> usize {
        self.rounds.len().saturating_sub(1)
    }

    fn states_along_line(&self) -> Word {
        [
            self.round().blocks.concat(),
            self.blank.left_out(self.round()),
        ]
        .concat()
    }

    fn state_at_cursor(&self) -> Option<String> {
        self.states_along_line().into_iter().nth(self.at.state)
    }

    fn go_to_state(&mut self, state: usize) {
        self.at.state = state.min(self.blank.states.names().count().saturating_sub(1));
    }

    fn go_to_round(&mut self, round: usize) {
        self.give_up_move();
        self.at.round = round.min(self.last_round());
    }

    /// A state that is picked already is let go.
    fn pick(&mut self, states: Word) {
        for state in states {
            if let Some(place) = self
                .states_along_line()
                .iter()
                .position(|other| *other == state)
            {
                self.at.state = place;
            }
            match self.picked.iter().position(|other| *other == state) {
                Some(place) => _ = self.picked.remove(place),
                None => self.picked.push(state),
            }
        }
    }

    fn pick_at_cursor(&mut self) {
        self.pick(Word::from_iter(self.state_at_cursor()));
    }

    /// Picks the state whose name is being typed. False if it names none, and so has to be mended first.
    fn finish_name(&mut self) -> bool {
        let states = self.naming.finish(&self.blank.states);
        self.pick(states);
        self.naming.letters().is_empty()
    }

    fn set_round(&mut self, round: Round) {
        match self.rounds.get_mut(self.at.round) {
            Some(old) => *old = round,
            None => self.rounds.push(round),
        }
        self.picked.clear();
    }

    fn enter(&mut self) -> Outcome {
        if !self.picked.is_empty() {
            self.set_round(self.blank.parted(self.round(), &self.picked));
            return Outcome::Taken;
        }
        // The student takes the round as it stands, even if that is how it started.
        let round = self.round().clone();
        self.set_round(round.clone());
        if self.blank.is_one_round {
            return Outcome::Finished;
        }
        if self.at.round == self.last_round() {
            self.rounds.push(round);
        }
        self.at.round += 1;
        Outcome::Taken
    }

    fn join(&mut self) {
        if let Some(host) = self.state_at_cursor()
            && !self.picked.is_empty()
        {
            self.set_round(self.blank.joined(self.round(), &self.picked, &host));
        }
    }

    fn leave_out(&mut self) {
        if self.picked.is_empty() {
            self.pick_at_cursor();
        }
        if let Some(round) = self.round().leaving_out(&self.picked) {
            self.set_round(round);
        }
    }

    /// Takes back a letter, a pick, the changes of this round, or the round itself.
    fn take_back(&mut self) {
        if self.naming.take_back() || self.picked.pop().is_some() || self.rounds.is_empty() {
            return;
        }
        let before = match self.at.round {
            0 => &self.blank.start,
            round => &self.rounds[round - 1],
        };
        if self.round() != before && self.rounds.len() > 1 {
            self.set_round(before.clone());
        } else {
            self.rounds.remove(self.at.round);
            self.go_to_round(self.at.round.saturating_sub(1));
        }
    }

    fn move_by(&mut self, code: KeyCode) -> Outcome {
        let Cursor { round, state } = self.at;
        match code {
            KeyCode::Enter => return self.enter(),
            KeyCode::Delete => self.leave_out(),
            KeyCode::Left | KeyCode::BackTab => self.go_to_state(state.saturating_sub(1)),
            KeyCode::Right | KeyCode::Tab => self.go_to_state(state + 1),
            KeyCode::Home => self.go_to_state(0),
            KeyCode::End => self.go_to_state(usize::MAX),
            KeyCode::Up => self.go_to_round(round.saturating_sub(1)),
            KeyCode::Down => self.go_to_round(round + 1),
            _ => return Outcome::Idle,
        }
        Outcome::Taken
    }

    /// Puts these states with commas between, and moves the place on past them.
    fn put_states(&self, states: &[String], place: &mut Cursor, strips: &mut Strips<Cursor>) {
        for (index, state) in states.iter().enumerate() {
            if index > 0 {
                strips.put(", ", *place);
            }
            let name = Span::inked(as_member(state), Ink::State);
            if place.round == self.at.round && self.picked.contains(state) {
                strips.put(text!["‹", name, "›"].toned(Tone::New), *place);
            } else {
                strips.put(name, *place);
            }
            if *place == self.at {
                strips.select();
            }
            place.state += 1;
        }
    }

    fn put_round(&self, number: usize, round: &Round, strips: &mut Strips<Cursor>) {
        let mut place = Cursor {
            round: number,
            state: 0,
        };
        for block in &round.blocks {
            let first = place;
            strips.put("{", first);
            self.put_states(block, &mut place, strips);
            strips.put("} ", first);
        }
        let left_out = self.blank.left_out(round);
        if !left_out.is_empty() {
            strips.put(text![" ", say!("left out:"), " "].toned(Tone::Dim), place);
            self.put_states(&left_out, &mut place, strips);
        }
        if number == self.at.round && !self.naming.letters().is_empty() {
            strips.put(
                text![" ", Span::new(self.naming.letters(), Tone::Strong)],
                self.at,
            );
            strips.place_caret();
        }
    }
}

impl Widget for Partition {
    fn text(&self) -> String {
        let lines: Vec<String> = self.rounds.iter().map(Round::text).collect();
        lines.join("\n")
    }

    fn load(&mut self, text: &str) -> bool {
        let Some(rounds) = self.blank.read(text) else {
            return false;
        };
        let was_on_last = self.at.round == self.last_round();
        self.rounds = rounds;
        self.go_to_round(if was_on_last {
            usize::MAX
        } else {
            self.at.round
        });
        true
    }

    fn press(&mut self, key: KeyEvent) -> Outcome {
        let is_after_name = std::mem::take(&mut self.is_after_name);
        let states = &self.blank.states;
        let letters = format!("{}{JOIN}", self.naming.letters());
        let is_part_of_a_name =
            states.find(&letters).is_some() || states.has_longer_spelling(&letters);
        match (typed(key), key.code) {
            (Some(' '), _) if !is_after_name && self.naming.letters().is_empty() => {
                self.pick_at_cursor()
            }
            (Some(JOIN), _) if !is_part_of_a_name => {
                if self.finish_name() {
                    self.join();
                }
            }
            (Some(sign), _) => {
                let states = self.naming.type_sign(sign, &self.blank.states);
                self.pick(states);
                self.is_after_name = sign != ' ';
            }
            (_, KeyCode::Backspace) => self.take_back(),
            (_, code) => {
                if self.finish_name() {
                    return self.move_by(code);
                }
            }
        }
        Outcome::Taken
    }

    fn is_midway(&self) -> bool {
        !self.picked.is_empty() || !self.naming.letters().is_empty()
    }

    fn give_up_move(&mut self) {
        self.picked.clear();
        self.naming.clear();
    }

    fn mouse(&mut self, event: MouseEvent) {
        if let Some(cursor) = self.viewport.clicked(event) {
            if cursor.round != self.at.round {
                self.go_to_round(cursor.round);
            }
            self.go_to_state(cursor.state);
            self.pick_at_cursor();
        }
    }

    fn guide(&self) -> Line {
        if self.naming.is_foreign(&self.blank.states) {
            return say!(
                "\"{letters}\" is not a state. Backspace takes it back.",
                letters = harmless(self.naming.letters())
            );
        }
        if self.is_midway() {
            return say!(
                "Enter makes them a block, + puts them in the cursor's block, and Delete leaves them out."
            );
        }
        let picking = say!("Type the states that leave a block, or use Space.");
        if self.blank.is_one_round {
            picking.then(say!("Enter checks the round."))
        } else {
            picking.then(say!("Enter starts the next round."))
        }
    }

    fn draw(&self, area: Rect, painter: &mut Painter<'_>, focused: bool, marking: Marking<'_>) {
        let mut strips = Strips::new(area, painter);
        let digits = self.rounds.len().to_string().len();
        let mut start = 0;
        for number in 0..=self.last_round() {
            let round = self.rounds.get(number).unwrap_or(&self.blank.start);
            let end = start + round.text().len() + 1;
            let mut opening = Line::from(marking.sign(start..end)).padded(2);
            start = end;
            if !self.blank.is_one_round {
                opening.push(Span::new(format!("{:>digits$}  ", number + 1), Tone::Dim));
            }
            let first = Cursor {
                round: number,
                state: 0,
            };
            strips.put(opening, first);
            strips.indent_here();
            self.put_round(number, round, &mut strips);
            strips.end_line();
        }
        strips.draw(area, painter, focused, &self.viewport);
    }

    fn subject(&self) -> Subject {
        Subject {
            state: self.state_at_cursor(),
            symbol: None,
        }
    }

    fn place_of(&self, offset: usize) -> Option<Line> {
        let number = self.text().get(..offset)?.matches('\n').count() + 1;
        Some(say!("Look at line {number}.", number))
    }
}
