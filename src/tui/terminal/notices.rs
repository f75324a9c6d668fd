//! Everything that wakes the event loop comes through one channel, so that the loop can sleep on it.

use crate::tui::keys::burst;
use crossterm::event::{self, Event, KeyEventKind, MouseEventKind};
use std::collections::VecDeque;
use std::io;
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender};
use std::thread;
use std::time::Duration;

/// A long paste comes in pieces, at most this far apart. A held key repeats more slowly.
const PASTE_GAP: Duration = Duration::from_millis(5);
/// Long enough to see what is waiting already. With no time at all, crossterm does not look.
const GLANCE: Duration = Duration::from_micros(200);

pub(super) enum Notice {
    /// Events that were waiting together.
    Burst(Vec<Event>),
    /// One event of a burst that was no paste.
    Event(Event),
    /// Work has ended, or time has passed.
    Wake,
    Stop,
    #[cfg(unix)]
    Suspend,
    #[cfg(unix)]
    Continue,
}

pub(super) struct Inbox {
    receiver: Receiver<Notice>,
    waiting: VecDeque<Event>,
}

impl Inbox {
    pub fn new(receiver: Receiver<Notice>) -> Self {
        Self {
            receiver,
            waiting: VecDeque::new(),
        }
    }

    /// These come before anything newer.
    pub fn put_back(&mut self, events: impl Iterator<Item = Event>) {
        self.waiting.extend(events);
    }

    /// Sleeps until there is a notice, or until the patience runs out.
    pub fn next(&mut self, patience: Option<Duration>) -> Notice {
        if let Some(event) = self.waiting.pop_front() {
            return Notice::Event(event);
        }
        let Some(patience) = patience else {
            return self.receiver.recv().unwrap_or(Notice::Stop);
        };
        match self.receiver.recv_timeout(patience) {
            Ok(notice) => notice,
            Err(RecvTimeoutError::Timeout) => Notice::Wake,
            Err(RecvTimeoutError::Disconnected) => Notice::Stop,
        }
    }
}

pub(super) fn listen_for_events(sender: Sender<Notice>) -> io::Result<()> {
    thread::Builder::new().spawn(move || {
        while let Ok(events) = read_burst() {
            if sender.send(Notice::Burst(events)).is_err() {
                return;
            }
        }
        _ = sender.send(Notice::Stop);
    })?;
    Ok(())
}

/// Waits for an event that matters, and takes with it those that are waiting already.
fn read_burst() -> io::Result<Vec<Event>> {
    let mut events = Vec::new();
    loop {
        let event = event::read()?;
        if matters(&event) {
            events.push(event);
        }
        // A single key is never held up: only two characters in a row can be the start of a paste.
        let patience = match &events[..] {
            [] => continue,
            [_, .., last] if burst::character(last).is_some() => PASTE_GAP,
            _ => GLANCE,
        };
        if !event::poll(patience)? {
            return Ok(events);
        }
    }
}

/// The others would only cost a frame.
fn matters(event: &Event) -> bool {
    match event {
        Event::Key(key) => key.kind != KeyEventKind::Release,
        Event::Mouse(mouse) => !matches!(
            mouse.kind,
            MouseEventKind::Moved | MouseEventKind::Drag(_) | MouseEventKind::Up(_)
        ),
        Event::Paste(_) | Event::Resize(..) => true,
        Event::FocusGained | Event::FocusLost => false,
    }
}

#[cfg(unix)]
pub(super) fn listen_for_signals(sender: Sender<Notice>) -> io::Result<()> {
    use signal_hook::consts::{SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP};
    use signal_hook::iterator::Signals;

    let mut signals = Signals::new([SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGTSTP, SIGCONT])?;
    thread::Builder::new().spawn(move || {
        for signal in signals.forever() {
            let notice = match signal {
                SIGTSTP => Notice::Suspend,
                SIGCONT => Notice::Continue,
                _ => Notice::Stop,
            };
            _ = sender.send(notice);
        }
    })?;
    Ok(())
}

#[cfg(not(unix))]
pub(super) fn listen_for_signals(sender: Sender<Notice>) -> io::Result<()> {
    ctrlc::set_handler(move || _ = sender.send(Notice::Stop)).map_err(io::Error::other)
}
