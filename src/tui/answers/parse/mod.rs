//! Driving a parse: the student types each move, and the log and the blackboard follow.

mod editing;
mod log;
mod places;
#[cfg(test)]
mod tests;
mod view;

use super::{Marking, Outcome, Subject, Widget};
use crate::theory::grammar::ProductionId;
use crate::tui::keys::typed;
use crate::tui::paint::Painter;
use crate::tutor::blanks::parse::{DrivenParse, Move, ParseBlank, Parser};
use crate::wording::{Line, say};
use crossterm::event::{KeyCode, KeyEvent, MouseButton, MouseEvent, MouseEventKind};
use places::{Place, Way};
use ratatui::layout::{Position, Rect};
use std::cell::{Cell, RefCell};

/// It holds a production that is typed in full.
const LONGEST_ENTRY: usize = 80;

pub(super) struct ParseWidget {
    parse: DrivenParse,
    place: Place,
    /// What is typed and not yet entered.
    entry: String,
    held: Option<HeldReduction>,
    /// Why the entry could not be taken.
    complaint: Option<Line>,
    /// The first line of the log that was in sight when it was last drawn.
    scroll: Cell<usize>,
    /// Where each place was drawn. Of two that overlap, the later counts.
    targets: RefCell<Vec<(Rect, Place)>>,
}

/// A reduction that is typed on an earlier line. The later lines cannot follow from it until it has its goto.
#[derive(Clone, Copy)]
struct HeldReduction {
    production: ProductionId,
    /// It goes in before that line, and does not replace it.
    is_added: bool,
}

impl ParseWidget {
    pub fn new(blank: ParseBlank) -> Self {
        Self {
            parse: DrivenParse::new(blank),
            place: Place::End,
            entry: String::new(),
            held: None,
            complaint: None,
            scroll: Cell::new(0),
            targets: RefCell::default(),
        }
    }

    fn parser(&self) -> Parser {
        self.parse.blank().parser
    }

    /// The reduction whose goto is being asked for.
    fn open_reduction(&self) -> Option<ProductionId> {
        if let Some(held) = self.held {
            return Some(held.production);
        }
        let Place::Goto(line) = self.place else {
            return None;
        };
        match self.parse.moves().get(line)? {
            Move::Reduce { production, .. } => Some(*production),
            _ => None,
        }
    }

    /// The moves that lead to what the student is deciding now.
    fn moves_so_far(&self) -> Vec<Move> {
        let mut moves = self.parse.moves()[..self.line()].to_vec();
        if let Some(production) = self.open_reduction() {
            let goto = None;
            moves.push(Move::Reduce { production, goto });
        }
        moves
    }

    fn is_over(&self) -> bool {
        self.place == Place::End && self.parse.has_ended()
    }

    fn awaits_the_last_goto(&self) -> bool {
        self.parse.lacks_a_goto() && self.place == self.last_place()
    }

    fn drop_entry(&mut self) {
        self.entry.clear();
        self.held = None;
        self.complaint = None;
    }
}

impl Widget for ParseWidget {
    fn text(&self) -> String {
        self.parse.text().to_owned()
    }

    fn load(&mut self, text: &str) -> bool {
        let was_last = self.place == self.last_place();
        if !self.parse.load(text) {
            return false;
        }
        self.drop_entry();
        self.place = if was_last {
            self.last_place()
        } else {
            self.nearest(self.place)
        };
        true
    }

    fn press(&mut self, key: KeyEvent) -> Outcome {
        self.complaint = None;
        if let Some(sign) = typed(key) {
            return self.type_sign(sign);
        }
        match key.code {
            KeyCode::Enter if self.is_over() => return Outcome::Idle,
            KeyCode::Enter => self.enter(),
            KeyCode::Backspace => return self.take_back(),
            KeyCode::Delete => return self.remove(),
            KeyCode::Up => self.go(Way::LineUp),
            KeyCode::Down => self.go(Way::LineDown),
            KeyCode::Left | KeyCode::BackTab => self.go(Way::Back),
            KeyCode::Right | KeyCode::Tab => self.go(Way::On),
            KeyCode::Home => self.go(Way::To(Place::Action(0))),
            KeyCode::End => self.go(Way::To(Place::End)),
            _ => return Outcome::Idle,
        }
        Outcome::Taken
    }

    fn is_midway(&self) -> bool {
        !self.entry.is_empty() || self.held.is_some() || self.awaits_the_last_goto()
    }

    fn give_up_move(&mut self) {
        self.drop_entry();
        if self.awaits_the_last_goto() {
            self.take_back();
        }
    }

    fn rest(&mut self) {
        if !self.entry.is_empty() {
            self.enter();
        }
        // A reduction in the place of another has that one's goto to fall back on.
        if self.entry.is_empty() && self.standing_goto().is_some() {
            self.enter();
        }
    }

    fn mouse(&mut self, event: MouseEvent) {
        let position = Position::new(event.column, event.row);
        let targets = self.targets.get_mut();
        let target = targets.iter().rfind(|(area, _)| area.contains(position));
        let Some(&(_, place)) = target else {
            return;
        };
        match event.kind {
            MouseEventKind::Down(MouseButton::Left) => self.go(Way::To(place)),
            MouseEventKind::ScrollUp if self.entry.is_empty() => self.go(Way::LineUp),
            MouseEventKind::ScrollDown if self.entry.is_empty() => self.go(Way::LineDown),
            _ => {}
        }
    }

    fn guide(&self) -> Line {
        if let Some(complaint) = &self.complaint {
            return complaint.clone();
        }
        if self.open_reduction().is_some() {
            let Subject { state, symbol } = self.subject();
            return say!(
                "The pop uncovers state {state}. Type its goto on {head}, then Enter.",
                state = state.unwrap_or_default(),
                head = symbol.unwrap_or_default()
            );
        }
        match (self.place, self.parser()) {
            (Place::InitialState, _) => say!("Type your name for the initial state, then Enter."),
            (Place::Action(_) | Place::Goto(_), _) => say!(
                "Type a move to replace this one, or + and a move to add one before it. Delete removes it."
            ),
            (Place::End, _) if self.is_over() => {
                say!(
                    "You have ended the parse. Backspace takes that back, and ↑ picks a line to change."
                )
            }
            (Place::End, Parser::ShiftReduce) => say!(
                "Type an action such as s7, r9, acc or error, then Enter. Backspace takes a move back."
            ),
            (Place::End, Parser::PredictMatch) => say!(
                "Type a production's number, m to match, acc or error, then Enter. Backspace takes a move back."
            ),
        }
    }

    fn draw(&self, area: Rect, painter: &mut Painter<'_>, focused: bool, marking: Marking<'_>) {
        self.draw_log_and_board(area, painter, focused, marking);
    }

    fn subject(&self) -> Subject {
        let blank = self.parse.blank();
        let grammar = &blank.voice.grammar;
        let configuration = self.parse.after(&self.moves_so_far());
        let state = match self.parser() {
            Parser::ShiftReduce => configuration.states.last().cloned(),
            Parser::PredictMatch => {
                let top = configuration.symbols.last();
                let nonterminal = top.and_then(|top| top.nonterminal());
                nonterminal.map(|nonterminal| grammar.name(nonterminal).to_owned())
            }
        };
        let symbol = match self.open_reduction() {
            Some(production) => grammar.name(grammar.head(production)),
            None => grammar.name(configuration.next_symbol(blank)),
        };
        Subject {
            state,
            symbol: Some(symbol.to_owned()),
        }
    }
}
