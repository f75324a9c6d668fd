//! The one table of keys and commands.
//!
//! Keys belong to a meaning, and a meaning holds the commands that carry it out on the various screens. So two
//! commands can share a key only by standing under one meaning.

use super::key::Key;
use crate::wording::{Phrase, phrase};
use crossterm::event::KeyCode;

/// What some keys mean on every screen.
pub(in crate::tui) struct Meaning {
    /// The first that works is the one that the key bar and the sentences name.
    pub keys: &'static [Key],
    pub commands: &'static [Command],
}

/// Where a command works.
#[derive(Clone, Copy, Debug)]
pub(in crate::tui) enum Scope {
    Everywhere,
    AwayFromHome,
    Lists,
    Topic,
    Panes,
    PopUp,
    Lesson,
    Inquiry,
    Fork,
    Trial,
    Workbench,
    Results,
    Conflict,
    WordPrompt,
    Editor,
    Versions,
    Exercise,
    OutsideExam,
    Form,
    WrongAnswer,
    Exam,
    ExamResult,
}

impl Scope {
    pub fn name(self) -> Phrase {
        match self {
            Self::Everywhere => phrase!("on any screen"),
            Self::AwayFromHome => phrase!("on any other screen"),
            Self::Lists => phrase!("in the home lists"),
            Self::Topic => phrase!("in a topic's list"),
            Self::Panes => phrase!("in a pane or list"),
            Self::PopUp => phrase!("in a pop-up"),
            Self::Lesson => phrase!("in a lesson's panes"),
            Self::Inquiry => phrase!("while asking why"),
            Self::Fork => phrase!("at a choice of moves"),
            Self::Trial => phrase!("while you try it"),
            Self::Workbench => phrase!("in the workbench"),
            Self::Results => phrase!("in a workbench pane"),
            Self::Conflict => phrase!("at an LR conflict"),
            Self::WordPrompt => phrase!("when giving a word"),
            Self::Editor => phrase!("in an editor"),
            Self::Versions => phrase!("if there are two"),
            Self::Exercise => phrase!("in an exercise"),
            Self::OutsideExam => phrase!("outside a mock exam"),
            Self::Form => phrase!("in an answer's form"),
            Self::WrongAnswer => phrase!("after a wrong answer"),
            Self::Exam => phrase!("in a mock exam"),
            Self::ExamResult => phrase!("on an exam's result"),
        }
    }
}

/// What is said of a command.
pub(in crate::tui) struct Description {
    pub scope: Scope,
    /// For the key bar. A command without one is left to the list of commands.
    pub label: Option<Phrase>,
    pub help: Phrase,
}

macro_rules! table {
    ($([$($key:expr),+] { $($command:ident: $scope:ident, $label:expr, $help:expr;)+ })+) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(in crate::tui) enum Command {
            $($($command,)+)+
        }

        pub(in crate::tui) const MEANINGS: &[Meaning] = {
            use Key::{Char, Code, Ctrl, Digit};
            &[$(Meaning { keys: &[$($key),+], commands: &[$(Command::$command),+] },)+]
        };

        impl Command {
            pub fn description(self) -> Description {
                match self {
                    $($(Self::$command => Description { scope: Scope::$scope, label: $label, help: $help },)+)+
                }
            }
        }
    };
}

table! {
    // Do the thing that is selected or typed.
    [Code(KeyCode::Enter)] {
        Select: Lists, Some(phrase!("open")), phrase!("open what is selected");
        Practise: ExamResult, Some(phrase!("practise")), phrase!("practise the selected skill");
        Confirm: PopUp, Some(phrase!("confirm")), phrase!("take what is typed or selected");
        Why: Lesson, Some(phrase!("why")), phrase!("ask why a fact is so");
        Follow: Inquiry, Some(phrase!("follow")), phrase!("follow the reason to the facts it names");
    }
    // Go back out.
    [Code(KeyCode::Esc)] {
        Back: AwayFromHome, Some(phrase!("back")), phrase!("go back");
        GiveUpMove: Form, Some(phrase!("cancel")), phrase!("give up a move that is half entered");
        Pause: Exam, Some(phrase!("pause")), phrase!("pause the exam and go back");
    }
    // Go round the places where you can work.
    [Code(KeyCode::Tab)] {
        MarkedParts: ExamResult, Some(phrase!("marked parts")), phrase!("see each part with its feedback");
        NextPane: Lesson, Some(phrase!("pane")), phrase!("go to the next pane");
    }
    [Code(KeyCode::BackTab)] {
        PreviousPane: Lesson, None, phrase!("go to the previous pane");
    }
    // Move.
    [Code(KeyCode::Right), Char('l')] {
        StepOn: Lesson, Some(phrase!("step")), phrase!("take the next step");
        Right: Inquiry, Some(phrase!("select")), phrase!("move right");
    }
    [Code(KeyCode::Left), Char('h')] {
        StepBack: Lesson, None, phrase!("take a step back");
        Left: Inquiry, None, phrase!("move left");
    }
    [Code(KeyCode::Home), Char('g')] {
        First: Lesson, None, phrase!("go back to before the first step");
        Top: Lists, None, phrase!("go to the first entry");
    }
    [Code(KeyCode::End), Char('G')] {
        Last: Lesson, None, phrase!("go on to the complete lesson");
        Bottom: Lists, None, phrase!("go to the last entry");
    }
    [Code(KeyCode::Up), Char('k')] { Up: Panes, None, phrase!("move up"); }
    [Code(KeyCode::Down), Char('j')] { Down: Panes, None, phrase!("move down"); }
    // Turn the page.
    [Code(KeyCode::PageUp)] {
        PageUp: Panes, None, phrase!("move a page up");
        PreviousPart: Exercise, None, phrase!("go to the previous part");
    }
    [Code(KeyCode::PageDown), Ctrl('n')] {
        PageDown: Panes, None, phrase!("move a page down");
        NextPart: Exercise, Some(phrase!("next part")), phrase!("go to the next part");
    }
    [Char('<'), Char(',')] { PanLeft: Panes, None, phrase!("scroll left"); }
    [Char('>'), Char('.')] { PanRight: Panes, None, phrase!("scroll right"); }
    [Char(']')] { NextChapter: Lesson, Some(phrase!("tab")), phrase!("go to the lesson's next tab"); }
    [Char('[')] { PreviousChapter: Lesson, None, phrase!("go to the lesson's previous tab"); }

    // Give me a start on what I have to type.
    [Ctrl('t')] {
        Hint: Exercise, Some(phrase!("hint")), phrase!("get a hint");
        Example: Workbench, Some(phrase!("examples")), phrase!("start from an example");
        SuggestWord: WordPrompt, Some(phrase!("suggest")), phrase!("suggest a word");
    }
    // Show me the answer, as at the back of the book. F4 is for tmux, which keeps Ctrl-B.
    [Ctrl('b'), Code(KeyCode::F(4))] {
        Solution: Exercise, Some(phrase!("solution")), phrase!("show the worked solution");
        Reveal: Trial, Some(phrase!("show me")), phrase!("show this step's answer");
    }
    // Edit an input of your own.
    [Char('e')] {
        Workbench: Lists, Some(phrase!("workbench")), phrase!("edit your own input in the workbench");
        Edit: Results, Some(phrase!("edit")), phrase!("go to the editor");
    }
    // Write what is shown to a file.
    [Char('x'), Code(KeyCode::F(9)), Ctrl('e')] {
        Export: Lesson, Some(phrase!("export")), phrase!("export the lesson, picture or result");
        Sheet: Exercise, Some(phrase!("export")), phrase!("export a sheet to print, and solutions");
    }

    // Have it marked.
    [Ctrl('r')] {
        Check: Exercise, Some(phrase!("check")), phrase!("check this answer");
        Answer: Trial, Some(phrase!("check")), phrase!("check this step");
    }
    // Open something in the editor.
    [Ctrl('o')] {
        Open: Workbench, Some(phrase!("open")), phrase!("open a file");
        AsText: Form, Some(phrase!("as text")), phrase!("open this answer as a text");
        AsForm: Form, Some(phrase!("as form")), phrase!("open this text in its form again");
    }

    // Go on with Today. Some desktops keep F10 or F12, and VS Code keeps F3 and F5.
    [Code(KeyCode::F(12)), Code(KeyCode::F(3))] {
        StartToday: Lists, Some(phrase!("today")), phrase!("start the first thing of Today");
        NextThing: OutsideExam, Some(phrase!("next")), phrase!("go on to the next thing of Today");
    }

    // The other keys have one command each.
    [Char(' ')] { Play: Lesson, Some(phrase!("play")), phrase!("play the steps, or pause"); }
    [Char('t')] { Try: Lesson, Some(phrase!("try it")), phrase!("try each step yourself"); }
    [Digit] { Pick: Fork, Some(phrase!("choose")), phrase!("take the option with this number"); }
    [Char('c')] { Choose: Fork, Some(phrase!("all options")), phrase!("choose from a long list of options"); }
    [Char('u')] { Unpick: Fork, Some(phrase!("undo")), phrase!("take back the last choice"); }
    [Char('d')] { Diagram: Lesson, Some(phrase!("diagram")), phrase!("switch between diagram and table"); }
    [Char('z'), Code(KeyCode::F(7)), Ctrl('f')] { Zoom: Panes, Some(phrase!("zoom")), phrase!("zoom this pane in or out"); }
    [Char('m')] { Method: Results, Some(phrase!("method")), phrase!("choose the method"); }
    [Char('w')] { Word: Results, Some(phrase!("word")), phrase!("give the word to work on"); }
    [Char('o')] { Options: Lesson, Some(phrase!("options")), phrase!("set the options and the notation"); }
    [Char('r')] { UseResult: Results, Some(phrase!("use result")), phrase!("use the result as the next input"); }
    [Char('s')] { Settle: Conflict, Some(phrase!("settle")), phrase!("insert the lines that settle a conflict"); }
    [Ctrl('s')] { Save: Workbench, Some(phrase!("save")), phrase!("save the text to a file"); }
    [Ctrl('z')] { Undo: Editor, Some(phrase!("undo")), phrase!("undo the last edit"); }
    [Ctrl('y')] { Redo: Editor, None, phrase!("redo what was undone"); }
    [Code(KeyCode::F(6))] { OtherVersion: Versions, Some(phrase!("other version")), phrase!("swap in another version of this text"); }
    [Code(KeyCode::F(8)), Ctrl('p')] { Replay: WrongAnswer, Some(phrase!("replay")), phrase!("replay the word on your own answer"); }
    [Code(KeyCode::F(2)), Ctrl('g')] { Look: Exercise, Some(phrase!("look")), phrase!("look at the given data or the feedback"); }
    [Ctrl('d')] { HandIn: Exam, Some(phrase!("hand in")), phrase!("hand the paper in to be marked"); }
    [Code(KeyCode::F(10)), Code(KeyCode::F(5))] { Another: OutsideExam, Some(phrase!("another")), phrase!("get another exercise like this part"); }
    [Char('D')] { ExamDate: Lists, None, phrase!("set, change or clear the exam date"); }
    [Char('/')] { Search: Lists, Some(phrase!("find")), phrase!("find an exercise, a method or a term"); }
    [Char('T')] { Theory: Topic, Some(phrase!("theory")), phrase!("read this topic's theory in full"); }
    [Char('?'), Code(KeyCode::F(1))] { Help: Everywhere, Some(phrase!("help")), phrase!("get help with this screen"); }
    [Char(':'), Ctrl('l')] { AllCommands: Everywhere, Some(phrase!("all commands")), phrase!("list all commands"); }
    [Char('q')] { Leave: Lists, Some(phrase!("quit")), phrase!("quit dotto from a list"); }
    [Ctrl('c')] { Quit: Everywhere, None, phrase!("quit dotto; your work is kept"); }
}
