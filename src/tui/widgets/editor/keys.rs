//! What the keys and the mouse do in an editor.

use super::Editor;
use crate::notation::fault::harmless;
use crate::tui::keys::typed;
use crate::tui::screen::Input;
use crossterm::event::{KeyCode, KeyEvent, KeyModifiers, MouseEvent, MouseEventKind};
use ratatui::layout::Position;
use tui_textarea::CursorMove;

const LINES_PER_NOTCH: u16 = 3;

fn goes_by_word(key: KeyEvent) -> bool {
    key.modifiers
        .intersects(KeyModifiers::CONTROL | KeyModifiers::ALT)
}

impl Editor {
    /// True if the text changed.
    pub fn input(&mut self, input: Input) -> bool {
        match input {
            Input::Paste(text) if self.one_line => {
                let line = harmless(text.trim()).replace('\n', "; ");
                self.area.insert_str(line)
            }
            Input::Paste(text) => self.area.insert_str(harmless(&text)),
            Input::Key(key) => self.press(key),
        }
    }

    fn press(&mut self, key: KeyEvent) -> bool {
        if let Some(sign) = typed(key) {
            return self.area.insert_str(harmless(&sign.to_string()));
        }

        // A letter that gets here was pressed with Ctrl.
        match key.code {
            KeyCode::Enter | KeyCode::Char('j') => !self.one_line && self.area.insert_str("\n"),
            KeyCode::Backspace if goes_by_word(key) => self.area.delete_word(),
            KeyCode::Backspace | KeyCode::Char('h') => self.area.delete_char(),
            KeyCode::Delete => self.area.delete_next_char(),
            KeyCode::Char('w') => self.area.delete_word(),
            KeyCode::Char('k') => self.area.delete_line_by_end(),
            KeyCode::Char('u') => self.area.delete_line_by_head(),
            KeyCode::Char('x') => self.area.cut(),
            KeyCode::Char('v') => self.area.paste(),
            KeyCode::Char('z') => self.undo(),
            KeyCode::Char('y') => self.redo(),
            KeyCode::Char('a') => {
                self.area.select_all();
                false
            }
            _ => {
                self.steer(key);
                false
            }
        }
    }

    /// Moves the cursor. With Shift, it selects on its way.
    fn steer(&mut self, key: KeyEvent) {
        let motion = match key.code {
            KeyCode::Left if goes_by_word(key) => CursorMove::WordBack,
            KeyCode::Left => CursorMove::Back,
            KeyCode::Right if goes_by_word(key) => CursorMove::WordForward,
            KeyCode::Right => CursorMove::Forward,
            KeyCode::Up | KeyCode::PageUp => CursorMove::Up,
            KeyCode::Down | KeyCode::PageDown => CursorMove::Down,
            KeyCode::Home if goes_by_word(key) => CursorMove::Top,
            KeyCode::Home => CursorMove::Head,
            KeyCode::End if goes_by_word(key) => CursorMove::Bottom,
            KeyCode::End => CursorMove::End,
            _ => return,
        };
        if !key.modifiers.contains(KeyModifiers::SHIFT) {
            self.area.cancel_selection();
        } else if !self.area.is_selecting() {
            self.area.start_selection();
        }

        let times = match key.code {
            KeyCode::PageUp | KeyCode::PageDown => self.sight.borrow().area.height,
            _ => 1,
        };
        self.repeat(motion, times);
    }

    fn repeat(&mut self, motion: CursorMove, times: u16) {
        for _ in 0..times {
            self.area.move_cursor(motion);
        }
    }

    /// True if the event was over the text.
    pub fn mouse(&mut self, event: MouseEvent) -> bool {
        let pointer = Position::new(event.column, event.row);
        if !self.sight.borrow().area.contains(pointer) {
            return false;
        }
        self.area.cancel_selection();
        match event.kind {
            MouseEventKind::ScrollUp => self.repeat(CursorMove::Up, LINES_PER_NOTCH),
            MouseEventKind::ScrollDown => self.repeat(CursorMove::Down, LINES_PER_NOTCH),
            _ => {
                let under = self.sight.borrow().under(pointer);
                if let Some(stretch) = under {
                    self.go_to(stretch.line, stretch.columns.start);
                }
            }
        }
        true
    }
}
