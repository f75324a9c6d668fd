//! What every screen is, and what it can ask of the application. Pop-ups are screens too.

use super::jobs::Waker;
use super::keys::{Command, Keyboard};
use super::paint::Painter;
use crate::figure::Glyphs;
use crate::notation::Fault;
use crate::tutor::store::Store;
use crate::wording::{Line, Tone};
use crossterm::event::{KeyEvent, MouseEvent};
use ratatui::layout::Rect;
use std::time::Duration;

pub(super) enum Input {
    Key(KeyEvent),
    Paste(String),
}

/// What a pop-up hands to the screen under it.
pub(super) enum Reply {
    Picked(usize),
    Typed(String),
}

pub(super) trait Screen {
    /// What works now, the most useful first.
    fn commands(&self) -> Vec<Command>;

    fn act(&mut self, command: Command, key: KeyEvent, context: &mut Context);

    fn draw(&self, area: Rect, painter: &mut Painter<'_>);

    /// True while printable keys are text.
    fn is_typing(&self) -> bool {
        false
    }

    fn keyboard(&self) -> Keyboard {
        if self.is_typing() {
            Keyboard::Typing
        } else {
            Keyboard::Commanding
        }
    }

    fn is_pop_up(&self) -> bool {
        false
    }

    /// The list of commands does not open over itself.
    fn is_command_list(&self) -> bool {
        false
    }

    /// A key that is no command, or a paste.
    fn input(&mut self, _input: Input, _context: &mut Context) {}

    fn mouse(&mut self, _event: MouseEvent, _context: &mut Context) {}

    /// Answers the pop-up that `asked` opened. A fault keeps it open.
    fn reply(
        &mut self,
        _asked: Command,
        _reply: Reply,
        _context: &mut Context,
    ) -> Result<(), Fault> {
        Ok(())
    }

    /// Takes in finished work and the passing of time.
    fn poll(&mut self, _context: &mut Context) {}

    /// None while nothing changes by itself, so that an idle screen uses no processor time.
    fn next_tick(&self) -> Option<Duration> {
        None
    }

    /// True while a job runs whose result would change the screen.
    fn is_working(&self) -> bool {
        false
    }

    /// It has come to the top, for the first time or again.
    fn resume(&mut self, _context: &mut Context) {}

    /// The program was suspended, and runs again.
    #[cfg(unix)]
    fn continued(&mut self) {}

    fn save(&mut self, _store: &mut Store) {}

    /// Shown in the help, before the keys.
    fn advice(&self) -> Vec<String> {
        Vec::new()
    }

    /// A pop-up's last fault.
    fn refused(&mut self, _fault: Fault) {}
}

pub(super) enum Move {
    Open(Box<dyn Screen>),
    Close,
    Reply(Command, Reply),
    /// Gives the top screen a command, as if its key had been pressed.
    Run(Command),
    Quit,
}

pub(super) struct Context {
    pub store: Store,
    pub waker: Waker,
    pub glyphs: Glyphs,
    /// Stands above the key bar until the next key.
    pub messages: Vec<Line>,
    pub moves: Vec<Move>,
    /// For fresh exercises. It comes from outside, so that the same keys give the same screens in a test.
    pub seed: u64,
}

impl Context {
    pub fn next_seed(&mut self) -> u64 {
        self.seed += 1;
        self.seed
    }

    pub fn open(&mut self, screen: impl Screen + 'static) {
        self.moves.push(Move::Open(Box::new(screen)));
    }

    pub fn close(&mut self) {
        self.moves.push(Move::Close);
    }

    pub fn say(&mut self, message: impl Into<Line>) {
        self.messages.push(message.into());
    }

    pub fn warn(&mut self, message: impl std::fmt::Display) {
        self.say(Line::from(message.to_string()).toned(Tone::Conflict));
    }
}
