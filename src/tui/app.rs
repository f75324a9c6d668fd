//! The stack of screens, with the key bar, the help and the saving that all of them share.

use super::jobs::Waker;
use super::keys::Command;
use super::paint::{Look, Painter, cells, rows};
use super::screen::{Context, Input, Move, Reply, Screen};
use super::screens::open_typed_path;
use super::screens::pop_ups::Reader;
use crate::notation::source::tidy;
use crate::tutor::store::Store;
use crate::wording::{Line, Span, Tone, text};
use crossterm::event::{Event, KeyCode, KeyEvent, KeyEventKind};
use ratatui::Frame;
use ratatui::layout::Rect;
use std::time::{Duration, Instant};

const SAVE_AFTER: Duration = Duration::from_millis(600);
const SMALLEST: (u16, u16) = (48, 14);

pub(super) struct App {
    screens: Vec<Box<dyn Screen>>,
    pub context: Context,
    look: Look,
    unsaved_since: Option<Instant>,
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

    fn commands(screen: &dyn Screen) -> Vec<Command> {
        let help = (!screen.is_pop_up()).then_some(Command::Help);
        [Command::Quit]
            .into_iter()
            .chain(screen.commands())
            .chain(help)
            .collect()
    }

    pub fn update(&mut self, event: Event) {
        let Some(screen) = self.screens.last_mut() else {
            return;
        };
        match event {
            Event::Key(key) if key.kind != KeyEventKind::Release => self.press(key),
            Event::Paste(text) => screen.input(Input::Paste(tidy(&text)), &mut self.context),
            Event::Mouse(mouse) => screen.mouse(mouse, &mut self.context),
            _ => return,
        }
        self.unsaved_since.get_or_insert_with(Instant::now);
        self.settle();
    }

    fn press(&mut self, key: KeyEvent) {
        let (Some(screen), context) = (self.screens.last_mut(), &mut self.context) else {
            return;
        };
        context.messages.clear();
        match Command::among(&Self::commands(&**screen), key, screen.keyboard()) {
            Some(Command::Quit | Command::Leave) => context.moves.push(Move::Quit),
            Some(Command::Help) => context.open(help(&**screen)),
            Some(command) => screen.act(command, key, context),
            None if !screen.is_typing()
                && !screen.is_pop_up()
                && matches!(key.code, KeyCode::Char(_)) =>
            {
                let way_out = if screen.commands().contains(&Command::Follow) {
                    " Esc leaves \"why\"."
                } else {
                    ""
                };
                context.say(format!(
                    "That key does nothing here.{way_out} ? lists those that do."
                ));
            }
            None => screen.input(Input::Key(key), context),
        }
    }

    /// Takes in finished work, carries out what the screens asked for, and saves when it is time.
    pub fn settle(&mut self) {
        loop {
            self.screens
                .iter_mut()
                .for_each(|screen| screen.poll(&mut self.context));
            if self.context.moves.is_empty() {
                break;
            }
            std::mem::take(&mut self.context.moves)
                .into_iter()
                .for_each(|next| self.carry_out(next));
        }
        if self
            .unsaved_since
            .is_some_and(|since| since.elapsed() >= SAVE_AFTER)
        {
            self.save();
        }
        self.context
            .store
            .troubles()
            .into_iter()
            .for_each(|trouble| self.context.warn(trouble));
    }

    fn carry_out(&mut self, next: Move) {
        self.save();
        match next {
            Move::Quit => self.screens.clear(),
            Move::Open(screen) => self.screens.push(screen),
            Move::Close => _ = self.screens.pop(),
            Move::Reply(asked, reply) => {
                let [.., under, pop_up] = &mut self.screens[..] else {
                    return;
                };
                let outcome = match (asked, reply) {
                    (Command::Open, Reply::Typed(path)) => {
                        open_typed_path(&path, &mut self.context)
                    }
                    (_, reply) => under.reply(asked, reply, &mut self.context),
                };
                match outcome {
                    Ok(()) => _ = self.screens.pop(),
                    Err(fault) => pop_up.refused(fault),
                }
            }
        }
        if let Some(top) = self.screens.last_mut() {
            top.resume(&mut self.context);
        }
    }

    pub fn save(&mut self) {
        self.screens
            .iter_mut()
            .for_each(|screen| screen.save(&mut self.context.store));
        self.unsaved_since = None;
    }

    pub fn next_tick(&self) -> Option<Duration> {
        let saving = self
            .unsaved_since
            .map(|since| SAVE_AFTER.saturating_sub(since.elapsed()));
        self.screens
            .iter()
            .filter_map(|screen| screen.next_tick())
            .chain(saving)
            .min()
    }

    pub fn view(&self, frame: &mut Frame<'_>) {
        let area = frame.area();
        let mut painter = Painter {
            buffer: frame.buffer_mut(),
            look: self.look,
            cursor: None,
        };
        if area.width < SMALLEST.0 || area.height < SMALLEST.1 {
            let said = format!(
                "This window is too small: dotto needs {} by {}, and is best from 80 by 24. Ctrl-C leaves.",
                SMALLEST.0, SMALLEST.1
            );
            painter
                .wrap([said.into()], area.width)
                .into_iter()
                .enumerate()
                .for_each(|(row, line)| painter.line(area, row, line));
            return;
        }
        let mut messages = painter.wrap(self.context.messages.iter().cloned(), area.width - 1);
        messages.truncate(usize::from(area.height) / 3);
        let (body, foot) = rows(area, area.height - 1 - cells(messages.len()));
        let base = self
            .screens
            .iter()
            .rposition(|screen| !screen.is_pop_up())
            .unwrap_or(0);
        for screen in &self.screens[base..] {
            painter.cursor = None;
            if screen.is_pop_up() {
                painter.dim(body);
            }
            screen.draw(body, &mut painter);
        }
        messages
            .into_iter()
            .enumerate()
            .for_each(|(row, line)| painter.line(foot, row, text![" ", line]));
        self.key_bar(rows(foot, foot.height - 1).1, &mut painter);
        if let Some(cursor) = painter.cursor {
            frame.set_cursor_position(cursor);
        }
    }

    /// As many commands as fit, and always the way to the rest.
    fn key_bar(&self, area: Rect, painter: &mut Painter<'_>) {
        let Some(screen) = self.screens.last() else {
            return;
        };
        let entry = |command: Command| {
            let key = command.keys(screen.keyboard()).first()?.short_name();
            let label = command.description().label?;
            Some(self.look.glyphs.line(text![
                " ",
                Span::new(key, Tone::Strong),
                format!(" {label} ")
            ]))
        };
        let warning =
            (!self.context.store.is_saving()).then(|| Span::new(" NOT SAVING ", Tone::Conflict));
        let tail = text![
            entry(Command::Help).filter(|_| !screen.is_pop_up()),
            warning
        ];
        let mut bar = Line::default();
        for entry in screen.commands().into_iter().filter_map(entry) {
            if bar.width() + entry.width() + tail.width() <= usize::from(area.width) + 1 {
                bar.push(entry);
            }
        }
        painter.dressed(area, 0, &bar.and(tail), |_, _| ratatui::style::Style::new());
    }
}

fn help(screen: &dyn Screen) -> Reader {
    let entry = |command: Command| {
        let keys: Vec<_> = command
            .keys(screen.keyboard())
            .into_iter()
            .map(|key| key.name())
            .collect();
        (!keys.is_empty()).then(|| {
            text![
                Line::from(keys.join("  ")).toned(Tone::Strong).padded(12),
                command.description().help
            ]
        })
    };
    let keys = screen
        .commands()
        .into_iter()
        .chain([Command::Quit])
        .filter_map(entry);
    let advice = screen
        .advice()
        .into_iter()
        .flat_map(|paragraph| [Line::default(), paragraph.into()]);
    Reader::new(
        "Keys that work here (^ is Ctrl)",
        keys.chain(advice).collect(),
    )
}
