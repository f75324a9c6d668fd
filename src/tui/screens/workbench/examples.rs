//! The examples that an empty workbench offers.

use super::{Arrival, Workbench};
use crate::figure::Panel;
use crate::tui::keys::Command;
use crate::tui::screen::Context;
use crate::tui::screens::pop_ups::Menu;
use crate::tutor::examples::Starter;
use crate::wording::{Line, Span, Tone, say, text};

/// The rest are in the menu.
const MOST_IN_SIGHT: usize = 6;
const TITLE_WIDTH: usize = 41;

fn entry(starter: &Starter) -> Line {
    let lines: Vec<_> = starter.input.lines().map(str::trim).collect();
    let title = Line::from(&starter.title).padded(TITLE_WIDTH);
    text![title, Span::new(lines.join("; "), Tone::Dim)]
}

impl Workbench {
    pub(super) fn welcome_panel(&self) -> Panel<'static> {
        let mut lines = vec![
            say!(
                "Type or paste a grammar, an automaton or a regular expression; the results follow each key."
            ),
            say!(
                "Or press [{key}]({strong}) to pick an example:",
                key = Command::Example.key_while_typing(),
                strong = Tone::Strong,
            ),
        ];
        for starter in Starter::suiting(self.method).iter().take(MOST_IN_SIGHT) {
            lines.push(text!["  ", &starter.title]);
        }
        Panel::new(say!("Workbench"), lines)
    }

    pub(super) fn ask_example(&self, context: &mut Context) {
        let entries = Starter::suiting(self.method).into_iter().map(entry);
        context.open(Menu::new(say!("Examples"), Command::Example, entries));
    }

    pub(super) fn take_example(&mut self, picked: usize, context: &mut Context) {
        let Some(&starter) = Starter::suiting(self.method).get(picked) else {
            return;
        };
        let method = self.method.or(starter.first_method());

        // A text or a file is never written over: the example gets a workbench on top of this one.
        if !self.editor.is_blank() || self.file.is_some() {
            return context.open(Self::on(&starter.input, method, starter.word.clone()));
        }
        self.method = method;
        self.word = starter.word.clone();
        self.clean = starter.input.clone();
        self.editor.replace(&starter.input);
        self.edited(context);
        self.on_arrival = Some(Arrival::FirstStep);
    }
}
