//! The one table of key bindings. Dispatch, the key bar and the help all read it.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Key {
    Char(char),
    Ctrl(char),
    Code(KeyCode),
    Digit,
}

macro_rules! commands {
    ($($command:ident [$($key:expr),+] $label:literal $help:literal)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(super) enum Command {
            $($command),*
        }

        impl Command {
            pub fn keys(self) -> &'static [Key] {
                use {Key::*, KeyCode as K};
                match self { $(Self::$command => &[$($key),+]),* }
            }

            /// For the key bar; empty if it is left to the help, or named with its neighbour.
            pub fn label(self) -> &'static str {
                match self { $(Self::$command => $label),* }
            }

            pub fn help(self) -> &'static str {
                match self { $(Self::$command => $help),* }
            }
        }
    };
}

commands! {
    Quit [Ctrl('c')] "" "leave dotto; your work is kept"
    Leave [Char('q')] "quit" "leave dotto"
    Back [Code(K::Esc), Char('q')] "back" "go back"
    Help [Char('?'), Code(K::F(1))] "help" "list the keys that work here"
    Up [Code(K::Up), Char('k')] "" "up"
    Down [Code(K::Down), Char('j')] "" "down"
    Left [Code(K::Left), Char('h')] "" "left"
    Right [Code(K::Right), Char('l')] "" "right"
    PageUp [Code(K::PageUp)] "" "a page up"
    PageDown [Code(K::PageDown)] "" "a page down"
    Top [Code(K::Home), Char('g')] "" "to the first entry"
    Bottom [Code(K::End), Char('G')] "" "to the last entry"
    PanLeft [Char('<'), Char(',')] "" "scroll left"
    PanRight [Char('>'), Char('.')] "" "scroll right"
    Select [Code(K::Enter)] "open" "open what is selected"
    Confirm [Code(K::Enter)] "done" "take what is typed or selected"
    Search [Char('/')] "find" "find an exercise, a method or a term"
    Workbench [Char('w')] "workbench" "work on a grammar, automaton or expression of your own"
    Theory [Char('t')] "theory" "read this topic's theory in full"
    NextPane [Code(K::Tab)] "pane" "the next pane"
    PreviousPane [Code(K::BackTab)] "" "the pane before"
    Zoom [Char('z'), Ctrl('f')] "zoom" "let this pane fill the screen, or give the room back"
    StepBack [Code(K::Left), Char('h')] "" "a step back"
    StepOn [Code(K::Right), Char('l')] "step" "a step on"
    First [Code(K::Home), Char('g')] "" "back to the empty construction"
    Last [Code(K::End), Char('G')] "" "on to the complete lesson"
    Play [Char(' ')] "play" "play by itself, or pause"
    Why [Code(K::Enter)] "why" "select a fact with the arrows, and read why it is so"
    Follow [Code(K::Enter)] "follow" "go on to the facts that the reason names"
    Pick [Digit] "choose" "take the option with this number"
    Choose [Char('c')] "all options" "list every option here"
    Unpick [Char('u')] "undo" "take back the last choice"
    Try [Char('t')] "try it" "try it yourself: be asked for each step before it is shown"
    Answer [Code(K::Enter)] "check" "check this step"
    Reveal [Ctrl('t')] "show me" "show this step"
    Edit [Char('e')] "edit" "go to the editor"
    Method [Char('m')] "method" "choose the method"
    Word [Char('w')] "word" "give the word to work on"
    Options [Char('o')] "options" "other ways to run this method, and other notations"
    UseResult [Char('r')] "use result" "make the result the next method's input"
    Diagram [Char('d')] "diagram" "show automata as state diagrams, or as tables again"
    Export [Char('x')] "export" "write this lesson, picture or result to a file"
    Sheet [Ctrl('e')] "print" "write this as a sheet to print, with its solutions apart"
    HandIn [Ctrl('d')] "hand in" "hand the paper in, and have it marked"
    Pause [Code(K::Esc)] "pause" "stop the clock and leave; the paper is kept"
    Open [Ctrl('o')] "open" "open a file"
    Save [Ctrl('s')] "save" "save the text to a file"
    Undo [Ctrl('z')] "undo" "undo"
    Redo [Ctrl('y')] "" "redo"
    OtherVersion [Ctrl('n')] "other version" "swap in another saved version of this text"
    Check [Ctrl('r')] "check" "mark this answer"
    Submit [Code(K::Enter)] "" "mark this answer"
    Hint [Ctrl('t')] "hint" "the rule, then where to look, then one step done"
    Solution [Ctrl('o')] "solution" "open the worked solution"
    Replay [Ctrl('p')] "replay" "run the telling word on your own answer"
    NextPart [Code(K::Tab)] "next part" "the next part"
    PreviousPart [Code(K::BackTab)] "" "the part before"
    Look [Ctrl('g')] "pane" "go to the given data or the feedback, to scroll them"
}

/// The character that a key types. Windows reports AltGr as Ctrl+Alt, and Italian keyboards need it for `[ ] { } #`.
pub(super) fn typed(event: KeyEvent) -> Option<char> {
    let KeyCode::Char(sign) = event.code else {
        return None;
    };
    (!event.modifiers.contains(KeyModifiers::CONTROL)
        || event.modifiers.contains(KeyModifiers::ALT))
    .then_some(sign)
}

impl Key {
    fn matches(self, event: KeyEvent) -> bool {
        match self {
            Self::Char(sign) => typed(event) == Some(sign),
            Self::Ctrl(sign) => event.code == KeyCode::Char(sign) && typed(event).is_none(),
            Self::Code(code) => event.code == code,
            Self::Digit => typed(event).is_some_and(|sign| ('1'..='9').contains(&sign)),
        }
    }

    pub fn name(self) -> String {
        match self {
            Self::Char(' ') => "Space".to_owned(),
            Self::Char(sign) => sign.to_string(),
            Self::Ctrl(sign) => format!("^{}", sign.to_ascii_uppercase()),
            Self::Digit => "1-9".to_owned(),
            Self::Code(KeyCode::Left) => "←".to_owned(),
            Self::Code(KeyCode::Right) => "→".to_owned(),
            Self::Code(KeyCode::Up) => "↑".to_owned(),
            Self::Code(KeyCode::Down) => "↓".to_owned(),
            Self::Code(KeyCode::BackTab) => "Shift-Tab".to_owned(),
            Self::Code(KeyCode::Enter) => "Enter".to_owned(),
            Self::Code(code) => code.to_string(),
        }
    }
}

impl Command {
    /// While the user types, every printable key is text.
    pub fn usable_keys(self, typing: bool) -> impl Iterator<Item = Key> {
        self.keys()
            .iter()
            .copied()
            .filter(move |key| !typing || !matches!(key, Key::Char(_) | Key::Digit))
    }

    pub fn among(commands: &[Self], event: KeyEvent, typing: bool) -> Option<Self> {
        commands
            .iter()
            .copied()
            .find(|command| command.usable_keys(typing).any(|key| key.matches(event)))
    }

    /// Its key and label on the bar.
    pub fn on_the_bar(self, typing: bool) -> Option<(String, &'static str)> {
        match self {
            Self::StepOn => Some(("← →".to_owned(), self.label())),
            Self::Right => Some(("← ↑ ↓ →".to_owned(), "select")),
            _ => Some((self.usable_keys(typing).next()?.name(), self.label()))
                .filter(|(_, label)| !label.is_empty()),
        }
    }
}
