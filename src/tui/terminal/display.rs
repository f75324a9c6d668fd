//! Taking the terminal over, and giving it back.

use crate::tui::app::App;
use crossterm::event::{
    DisableBracketedPaste, DisableMouseCapture, EnableBracketedPaste, EnableMouseCapture,
};
use crossterm::terminal::{self, Clear, ClearType, EnterAlternateScreen, LeaveAlternateScreen};
use crossterm::{cursor, execute};
use ratatui::Terminal;
use ratatui::backend::CrosstermBackend;
use std::io::{self, BufWriter, Stdout};
use std::mem::ManuallyDrop;

pub(super) struct Display {
    /// Dropping it would panic if the terminal is gone. `give_back` does the same work and cannot.
    terminal: ManuallyDrop<Terminal<CrosstermBackend<BufWriter<Stdout>>>>,
}

impl Display {
    pub fn take_over() -> io::Result<Self> {
        terminal::enable_raw_mode()?;
        execute!(
            io::stdout(),
            EnterAlternateScreen,
            Clear(ClearType::All),
            EnableMouseCapture
        )?;
        // The old Windows console has no bracketed paste, and does without.
        _ = execute!(io::stdout(), EnableBracketedPaste);
        let backend = CrosstermBackend::new(BufWriter::new(io::stdout()));
        let terminal = ManuallyDrop::new(Terminal::new(backend)?);
        Ok(Self { terminal })
    }

    pub fn draw(&mut self, app: &App) -> io::Result<()> {
        self.terminal.draw(|frame| app.view(frame))?;
        Ok(())
    }

    /// Stops the process, and returns when it is continued.
    #[cfg(unix)]
    pub fn suspend(&mut self) -> io::Result<()> {
        give_back();
        signal_hook::low_level::emulate_default_handler(signal_hook::consts::SIGTSTP)?;
        *self = Self::take_over()?;
        Ok(())
    }

    /// A process can also be stopped without notice. The shell has then changed the terminal's modes and its text.
    #[cfg(unix)]
    pub fn resume(&mut self) -> io::Result<()> {
        give_back();
        *self = Self::take_over()?;
        Ok(())
    }
}

/// Each step is tried even if the one before it failed.
pub(super) fn give_back() {
    _ = execute!(io::stdout(), DisableBracketedPaste);
    _ = execute!(io::stdout(), DisableMouseCapture);
    _ = execute!(io::stdout(), LeaveAlternateScreen, cursor::Show);
    _ = terminal::disable_raw_mode();
}
