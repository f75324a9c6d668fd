//! Drives the whole interface without a terminal.

use crate::figure::Glyphs;
use crate::tui::app::App;
use crate::tui::jobs::Waker;
use crate::tui::{Look, screens};
use crate::tutor::store::Store;
use crossterm::event::{Event, KeyCode, KeyEvent, KeyModifiers};
use ratatui::Terminal;
use ratatui::backend::TestBackend;
use ratatui::buffer::Buffer;
use std::path::Path;
use tempfile::TempDir;

pub(in crate::tui) struct Student {
    pub app: App,
    _home: TempDir,
}

impl Student {
    pub fn opening(exercise: Option<&str>, glyphs: Glyphs) -> Self {
        let home = TempDir::new().unwrap();
        let mut app = App::new(
            Store::open(Some(home.path().to_owned())),
            Look {
                glyphs,
                colour: true,
            },
            Waker(None),
            0,
        );
        screens::start(exercise.map(Path::new), &mut app.context).unwrap();
        app.settle();
        Self { app, _home: home }
    }

    pub fn at_home() -> Self {
        Self::opening(None, Glyphs::Unicode)
    }

    pub fn at_workbench(text: &str) -> Self {
        Self::at_home().keys("e").pasting(text)
    }

    pub fn pasting(mut self, text: &str) -> Self {
        self.app.update(Event::Paste(text.to_owned()));
        self
    }

    /// Arrows, ⎋ for Esc, ⇤ and ⇥ for Home and End, ⇞ and ⇟ for the pages, ⌫ and ⌦, and ^ for Ctrl.
    pub fn keys(mut self, keys: &str) -> Self {
        let mut signs = keys.chars();
        while let Some(sign) = signs.next() {
            let code = match sign {
                '^' => KeyCode::Char(signs.next().unwrap()),
                '\n' => KeyCode::Enter,
                '\t' => KeyCode::Tab,
                '⎋' => KeyCode::Esc,
                '←' => KeyCode::Left,
                '→' => KeyCode::Right,
                '↑' => KeyCode::Up,
                '↓' => KeyCode::Down,
                '⇞' => KeyCode::PageUp,
                '⇟' => KeyCode::PageDown,
                '⌫' => KeyCode::Backspace,
                '⌦' => KeyCode::Delete,
                '⇤' => KeyCode::Home,
                '⇥' => KeyCode::End,
                _ => KeyCode::Char(sign),
            };
            let modifiers = if sign == '^' {
                KeyModifiers::CONTROL
            } else {
                KeyModifiers::NONE
            };
            self.app.update(Event::Key(KeyEvent::new(code, modifiers)));
        }
        self
    }

    /// The screen's cells, with their styles.
    pub fn cells(&self, width: u16, height: u16) -> Buffer {
        let mut terminal = Terminal::new(TestBackend::new(width, height)).unwrap();
        terminal.draw(|frame| self.app.view(frame)).unwrap();
        terminal.backend().buffer().clone()
    }

    pub fn sees(&self, width: u16, height: u16) -> String {
        text_of(&self.cells(width, height))
    }

    pub fn snapshot(self, name: &str) -> Self {
        let both = self.sees(80, 24) + "\n" + &self.sees(140, 40);
        insta::with_settings!({ prepend_module_to_snapshot => false, omit_expression => true }, {
            insta::assert_snapshot!(name, both);
        });
        self
    }

    pub fn reading(self, words: &str) -> Self {
        let screen = self.sees(140, 40);
        assert!(screen.contains(words), "{words:?} is not in\n{screen}");
        self
    }
}

pub(in crate::tui) fn text_of(buffer: &Buffer) -> String {
    let mut text = String::new();
    for row in buffer.content.chunks(usize::from(buffer.area.width)) {
        let line: String = row.iter().map(|cell| cell.symbol()).collect();
        text.push_str(line.trim_end());
        text.push('\n');
    }
    text
}
