//! The real terminal: the event loop, and giving the terminal back after an error, a panic or a signal.

mod display;
mod notices;

use super::app::App;
use super::jobs::Waker;
use super::paint::Look;
use super::screens;
use crate::tutor::store::{self, Store};
use crate::wording::{phrase, say};
use anyhow::{Context, Result, bail};
use display::Display;
use notices::{Inbox, Notice};
use std::io::{self, IsTerminal, Write};
use std::panic::{self, AssertUnwindSafe};
use std::path::Path;
use std::sync::mpsc::{Sender, channel};
use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

/// Quick work is waited for this long, so that its result comes in the same frame as the key.
const SAME_FRAME: Duration = Duration::from_millis(8);

pub(crate) fn run(path: Option<&Path>, look: Look) -> Result<()> {
    let (sender, receiver) = channel();
    let wake = sender.clone();
    let waker = Waker::new(move || _ = wake.send(Notice::Wake));
    let mut app = App::new(Store::open(store::home()), look, waker, store::now());
    screens::start(path, &mut app.context)?;
    if !io::stdout().is_terminal() || !io::stdin().is_terminal() {
        bail!(phrase!(
            "the tutor needs a terminal; for a script, see `dotto solve --help`"
        ));
    }
    notices::listen_for_signals(sender.clone()).context(phrase!("cannot listen for signals"))?;

    // From here on nothing returns early or unwinds, so that the work is saved and the terminal is given back.
    let first_panic = keep_first_panic(sender.clone());
    let outcome = panic::catch_unwind(AssertUnwindSafe(|| {
        let display = Display::take_over().context(phrase!("cannot use the terminal"))?;
        notices::listen_for_events(sender).context(phrase!("cannot read the keyboard"))?;
        event_loop(&mut app, display, Inbox::new(receiver)).context(phrase!("lost the terminal"))
    }));
    _ = panic::catch_unwind(AssertUnwindSafe(|| app.save()));
    display::give_back();
    _ = panic::take_hook();

    let losses = app.context.store.losses();
    if !losses.is_empty() {
        // The terminal may be gone, and then there is nobody to tell.
        _ = writeln!(io::stderr(), "dotto: {losses}");
    }

    if let Some(message) = first_panic.get() {
        let apology = say!(
            "a fault in dotto itself stopped it; your work is kept. {message}",
            message
        );
        bail!(apology.to_string());
    }
    outcome.unwrap_or(Ok(()))
}

/// A panic on any thread ends the event loop. Its message is kept until the terminal is back to show it.
fn keep_first_panic(sender: Sender<Notice>) -> Arc<OnceLock<String>> {
    let first_panic = Arc::new(OnceLock::new());
    let message = Arc::clone(&first_panic);
    panic::set_hook(Box::new(move |panic| {
        _ = message.set(panic.to_string());
        _ = sender.send(Notice::Stop);
    }));
    first_panic
}

fn event_loop(app: &mut App, mut display: Display, mut inbox: Inbox) -> io::Result<()> {
    app.settle();
    let mut watch = None;
    while app.is_running() {
        display.draw(app)?;
        // Another copy's writing wakes this one, from when there are drafts to watch.
        if watch.is_none() {
            let waker = app.context.waker.clone();
            watch = app.context.store.watch(move || waker.wake());
            // It may have written just before the watch began.
            if watch.is_some() {
                app.context.waker.wake();
            }
        }
        let mut notice = inbox.next(app.next_tick());
        let began = Instant::now();
        loop {
            match notice {
                Notice::Burst(events) => {
                    // Each key gets its own frame, as if it had been typed, since a frame settles what is in sight.
                    let mut events = app.interpret(events).into_iter();
                    if let Some(first) = events.next() {
                        app.update(first);
                    }
                    inbox.put_back(events);
                }
                Notice::Event(event) => app.update(event),
                Notice::Wake => app.settle(),
                Notice::Stop => return Ok(()),
                #[cfg(unix)]
                Notice::Suspend => {
                    app.save();
                    display.suspend()?;
                    app.continued();
                }
                #[cfg(unix)]
                Notice::Continue => display.resume()?,
            }
            match SAME_FRAME.checked_sub(began.elapsed()) {
                Some(left) if app.is_working() => notice = inbox.next(Some(left)),
                _ => break,
            }
        }
    }
    Ok(())
}
