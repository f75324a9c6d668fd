//! The stack of screens: it hands each event to the top one, carries out what they ask for, and saves their work.

mod help;
mod key_bar;
#[cfg(test)]
mod tests;
mod view;

use super::jobs::Waker;
use super::keys::burst::{self, Receiver};
use super::keys::{Command, typed};
use super::paint::Look;
use super::screen::{Context, Input, Move, Reply, Screen};
use super::screens::open_typed_path;
use super::screens::pop_ups::command_list;
use crate::notation::source::tidy;
use crate::tutor::store::Store;
use crate::wording::{Line, say};
use crossterm::event::{Event, KeyEvent, KeyEventKind};
use std::time::{Duration, Instant};

const SAVE_AFTER: Duration = Duration::from_millis(600);

pub(super) struct App {
    screens: Vec<Box<dyn Screen>>,
    pub context: Context,
    look: Look,
    unsaved_since: Option<Instant>,
}

/// What works on a screen: its own commands, the most useful first, and then those of every screen.
fn commands_of(screen: &dyn Screen) -> Vec<Command> {
    let mut commands = screen.commands();
    if !screen.is_pop_up() {
        commands.push(Command::Help);
    }
    if !screen.is_command_list() {
        commands.push(Command::AllCommands);
    }
    commands.push(Command::Quit);
    commands
}

/// What is said of a letter that is neither text nor a command.
fn idle_key_message(screen: &dyn Screen) -> Line {
    let list = Command::AllCommands.key();
    if screen.commands().contains(&Command::Follow) {
        return say!(
            "That key does nothing here. {back} leaves \"why\", and \"{list}\" lists all commands.",
            back = Command::Back.key(),
            list,
        );
    }
    say!(
        "That key does nothing here. Press \"{list}\" for a list of all commands.",
        list
    )
}

impl App {
    pub fn new(store: Store, look: Look, waker: Waker, seed: u64) -> Self {
        let context = Context {
            store,
            waker,
            glyphs: look.glyphs,
            messages: Vec::new(),
            moves: Vec::new(),
            seed,
        };
        Self {
            screens: Vec::new(),
            context,
            look,
            unsaved_since: None,
        }
    }

    pub fn is_running(&self) -> bool {
        !self.screens.is_empty()
    }

    pub fn is_working(&self) -> bool {
        self.screens
            .last()
            .is_some_and(|screen| screen.is_working())
    }

    /// Events that came together, as they are to be taken: as one paste, or else one by one.
    pub fn interpret(&self, events: Vec<Event>) -> Vec<Event> {
        let receiver = match self.screens.last() {
            Some(screen) if screen.is_typing() && screen.is_pop_up() => Receiver::PopUpField,
            Some(screen) if screen.is_typing() => Receiver::Editor,
            _ => Receiver::Commands,
        };
        match burst::pasted_text(&events, receiver) {
            Some(text) => vec![Event::Paste(text)],
            None => events,
        }
    }

    pub fn update(&mut self, event: Event) {
        let Some(screen) = self.screens.last_mut() else {
            return;
        };
        match event {
            Event::Key(key) if key.kind != KeyEventKind::Release => self.press(key),
            Event::Paste(text) => {
                self.context.messages.clear();
                screen.input(Input::Paste(tidy(&text)), &mut self.context);
            }
            Event::Mouse(mouse) => screen.mouse(mouse, &mut self.context),
            _ => return,
        }
        self.unsaved_since.get_or_insert_with(Instant::now);
        self.settle();
    }

    fn press(&mut self, key: KeyEvent) {
        let Some(screen) = self.screens.last_mut() else {
            return;
        };
        self.context.messages.clear();
        let commands = commands_of(screen.as_ref());
        if let Some(command) = Command::among(&commands, key, screen.keyboard()) {
            self.obey(command, key);
        } else if screen.is_typing() || screen.is_pop_up() || typed(key).is_none() {
            screen.input(Input::Key(key), &mut self.context);
        } else {
            self.context.say(idle_key_message(screen.as_ref()));
        }
    }

    fn obey(&mut self, command: Command, key: KeyEvent) {
        let Some(screen) = self.screens.last_mut() else {
            return;
        };
        match command {
            Command::Quit | Command::Leave => self.context.moves.push(Move::Quit),
            Command::Help => self.context.open(help::about(screen.as_ref())),
            Command::AllCommands => {
                let working = commands_of(screen.as_ref());
                self.context.open(command_list(&working, screen.keyboard()));
            }
            _ => screen.act(command, key, &mut self.context),
        }
    }

    /// Obeys a command that was picked from the list.
    fn run(&mut self, command: Command) {
        let Some(screen) = self.screens.last() else {
            return;
        };
        // Work that ended while the list was open may have changed what works.
        if !commands_of(screen.as_ref()).contains(&command) {
            self.context.say(say!("That command no longer works here."));
            return;
        }
        match command.event() {
            Some(key) => self.obey(command, key),
            None => self.context.say(say!("Press the number of the option.")),
        }
    }

    /// Takes in finished work, carries out what the screens asked for, and saves when it is time.
    pub fn settle(&mut self) {
        loop {
            for screen in &mut self.screens {
                screen.poll(&mut self.context);
            }
            if self.context.moves.is_empty() {
                break;
            }
            for next in std::mem::take(&mut self.context.moves) {
                self.carry_out(next);
            }
        }
        if self.time_to_saving() == Some(Duration::ZERO) {
            self.save();
        }
        for trouble in self.context.store.troubles() {
            self.context.warn(trouble);
        }
    }

    fn carry_out(&mut self, next: Move) {
        self.save();
        match next {
            Move::Quit => {
                self.screens.clear();
                self.context.moves.clear();
            }
            Move::Open(screen) => self.screens.push(screen),
            Move::Close => _ = self.screens.pop(),
            Move::Reply(asked, reply) => self.hand_down(asked, reply),
            Move::Run(command) => {
                self.run(command);
                // The screen was not left, and the command may have edited its text.
                self.unsaved_since = Some(Instant::now());
                return;
            }
        }
        if let Some(top) = self.screens.last_mut() {
            top.resume(&mut self.context);
        }
    }

    /// Gives a pop-up's reply to the screen under it. The pop-up closes unless the reply is refused.
    fn hand_down(&mut self, asked: Command, reply: Reply) {
        let [.., under, pop_up] = &mut self.screens[..] else {
            return;
        };
        let outcome = match (asked, reply) {
            (Command::Open, Reply::Typed(path)) => open_typed_path(&path, &mut self.context),
            (_, reply) => under.reply(asked, reply, &mut self.context),
        };
        match outcome {
            Ok(()) => {
                self.screens.pop();
                // The reply may have edited the text.
                self.unsaved_since = Some(Instant::now());
            }
            Err(fault) => pop_up.refused(fault),
        }
    }

    pub fn save(&mut self) {
        for screen in &mut self.screens {
            screen.save(&mut self.context.store);
        }
        self.context.store.try_again();
        // While the disk refuses, saving comes round again by itself.
        self.unsaved_since = self.context.store.is_waiting().then(Instant::now);
    }

    /// Call it after a suspension, before anything else happens.
    #[cfg(unix)]
    pub fn continued(&mut self) {
        for screen in &mut self.screens {
            screen.continued();
        }
    }

    fn time_to_saving(&self) -> Option<Duration> {
        Some(SAVE_AFTER.saturating_sub(self.unsaved_since?.elapsed()))
    }

    /// How long the event loop may sleep. With `None` it sleeps until something happens.
    pub fn next_tick(&self) -> Option<Duration> {
        let ticks = self.screens.iter().filter_map(|screen| screen.next_tick());
        ticks.chain(self.time_to_saving()).min()
    }
}
