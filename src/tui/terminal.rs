//! The real terminal: taking it over, the event loop, and giving it back after an error, a panic or a signal.

use super::app::App;
use super::jobs::Waker;
use super::paint::Look;
use super::screens;
use crate::tutor::store::{self, Store};
use anyhow::{Context, Result, bail};
use crossterm::event::{
    self, DisableBracketedPaste, DisableMouseCapture, EnableBracketedPaste, EnableMouseCapture,
    Event, MouseEventKind,
};
use crossterm::terminal::{self, EnterAlternateScreen, LeaveAlternateScreen};
use crossterm::{cursor, execute};
use ratatui::Terminal;
use ratatui::backend::CrosstermBackend;
use std::io::{self, IsTerminal};
use std::panic::{self, AssertUnwindSafe};
use std::path::Path;
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender, channel};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

/// Quick work is waited for this long, so that its result comes in the same frame as the key.
const SAME_FRAME: Duration = Duration::from_millis(8);

enum Signal {
    Event(Event),
    Wake,
    Stop,
}

/// The message of a panic on any thread, kept until the terminal is back to show it.
static PANIC: Mutex<Option<String>> = Mutex::new(None);

pub(crate) fn run(path: Option<&Path>, look: Look) -> Result<()> {
    let (sender, signals) = channel();
    let wake = sender.clone();
    let mut app = App::new(
        Store::open(store::home()),
        look,
        Waker(Some(Arc::new(move || _ = wake.send(Signal::Wake)))),
        store::now(),
    );
    screens::start(path, &mut app.context)?;
    if !io::stdout().is_terminal() || !io::stdin().is_terminal() {
        bail!("the tutor needs a terminal; for a script, see `dotto solve --help`");
    }
    listen(sender).context("cannot listen for signals")?;
    let outcome = take_over().map(|mut terminal| {
        let outcome = panic::catch_unwind(AssertUnwindSafe(|| {
            event_loop(&mut app, &mut terminal, &signals)
        }));
        // Its own farewell would panic if the terminal is gone; `give_back` does the same and cannot.
        std::mem::forget(terminal);
        outcome
    });
    _ = panic::catch_unwind(AssertUnwindSafe(|| app.save()));
    give_back();
    _ = panic::take_hook();
    if let Some(message) = PANIC.lock().ok().and_then(|mut kept| kept.take()) {
        bail!("a fault in dotto itself stopped it; your work is kept. {message}");
    }
    outcome
        .context("cannot use the terminal")?
        .unwrap_or(Ok(()))
        .context("lost the terminal")
}

fn listen(sender: Sender<Signal>) -> io::Result<()> {
    let on_panic = sender.clone();
    panic::set_hook(Box::new(move |info| {
        _ = PANIC
            .lock()
            .map(|mut kept| kept.get_or_insert_with(|| info.to_string()).len());
        _ = on_panic.send(Signal::Stop);
    }));
    let on_signal = sender.clone();
    ctrlc::set_handler(move || _ = on_signal.send(Signal::Stop)).map_err(io::Error::other)?;
    std::thread::Builder::new().spawn(move || {
        while let Ok(event) = event::read() {
            let is_idle = matches!(&event, Event::Mouse(mouse) if matches!(mouse.kind, MouseEventKind::Moved | MouseEventKind::Drag(_) | MouseEventKind::Up(_)));
            if !is_idle && sender.send(Signal::Event(event)).is_err() {
                return;
            }
        }
        _ = sender.send(Signal::Stop);
    })?;
    Ok(())
}

type Screen = Terminal<CrosstermBackend<io::BufWriter<io::Stdout>>>;

fn take_over() -> io::Result<Screen> {
    terminal::enable_raw_mode()?;
    execute!(io::stdout(), EnterAlternateScreen, EnableMouseCapture)?;
    // The old Windows console has no bracketed paste, and does without.
    _ = execute!(io::stdout(), EnableBracketedPaste);
    Terminal::new(CrosstermBackend::new(io::BufWriter::new(io::stdout())))
}

fn give_back() {
    _ = execute!(io::stdout(), DisableBracketedPaste);
    _ = execute!(
        io::stdout(),
        DisableMouseCapture,
        LeaveAlternateScreen,
        cursor::Show
    );
    _ = terminal::disable_raw_mode();
}

fn event_loop(app: &mut App, terminal: &mut Screen, signals: &Receiver<Signal>) -> io::Result<()> {
    app.settle();
    while app.is_running() {
        terminal.draw(|frame| app.view(frame))?;
        let mut next = match app.next_tick() {
            Some(wait) => signals.recv_timeout(wait),
            None => signals.recv().map_err(RecvTimeoutError::from),
        };
        let began = Instant::now();
        loop {
            match next {
                Ok(Signal::Event(event)) => app.update(event),
                Ok(Signal::Wake) | Err(RecvTimeoutError::Timeout) => app.settle(),
                Ok(Signal::Stop) | Err(RecvTimeoutError::Disconnected) => return Ok(()),
            }
            let Some(left) = SAME_FRAME
                .checked_sub(began.elapsed())
                .filter(|_| app.is_working())
            else {
                break;
            };
            next = signals.recv_timeout(left);
        }
    }
    Ok(())
}
