use crate::tui::keys::Command;
use crate::tui::tests::Student;
use crossterm::event::{Event, KeyModifiers, MouseButton, MouseEvent, MouseEventKind};

const GRAMMAR: &str = "S -> a S b | eps";

fn key_bar(student: &Student, width: u16) -> String {
    let screen = student.sees(width, 24);
    screen.lines().last().unwrap().to_owned()
}

/// Clicks on the first row that shows these words.
fn click(student: &mut Student, words: &str) {
    let screen = student.sees(80, 24);
    let row = screen
        .lines()
        .position(|line| line.contains(words))
        .unwrap();
    student.app.update(Event::Mouse(MouseEvent {
        kind: MouseEventKind::Down(MouseButton::Left),
        column: 20,
        row: row as u16,
        modifiers: KeyModifiers::NONE,
    }));
}

#[test]
fn the_key_bar_always_ends_with_the_way_to_all_commands() {
    for (keys, ending) in [
        ("", "^L all commands"),
        ("\t", ": all commands"),
        ("\t\n", ": all commands"),
        ("\tw", "^L all commands"),
        ("\t?", ": all commands"),
    ] {
        let student = Student::at_workbench(GRAMMAR).keys(keys);
        for width in [48, 80, 200] {
            let bar = key_bar(&student, width);
            assert!(bar.ends_with(ending), "{keys:?}: {bar}");
        }
    }
}

#[test]
fn the_list_runs_a_command_in_an_editor_where_its_signs_are_text() {
    let student = Student::at_workbench(GRAMMAR).keys(" :?").reading("eps :?");
    let student = student.keys("^lhelp\n").reading("These keys work here");
    student.keys("⎋^lsave\n").reading("Save as");
}

#[test]
fn the_list_shows_every_command_whole_at_80_by_24() {
    let mut student = Student::at_home().keys(":");
    let mut seen = String::new();
    for _ in Command::all() {
        seen += &student.sees(80, 24);
        student = student.keys("↓");
    }
    let working = [Command::Select, Command::Search, Command::Quit];
    for command in Command::all().filter(|&command| command != Command::AllCommands) {
        let description = command.description();
        let help = format!(" {} ", description.help);
        let row = seen.lines().find(|row| row.contains(&help));
        let row = row.unwrap_or_else(|| panic!("{command:?} is not listed"));
        assert!(row.contains(&command.key()) && !row.contains('…'), "{row}");
        if working.contains(&command) {
            assert!(
                !row.contains(&description.scope.name().to_string()),
                "{row}"
            );
        }
    }
}

#[test]
fn what_works_now_comes_first_and_the_rest_says_where_it_works() {
    let student = Student::at_home().keys(":open");
    let screen = student.sees(80, 24);
    assert!(screen.find("open what is selected").unwrap() < screen.find("open a file").unwrap());
    Student::at_home()
        .keys(":hint\n")
        .reading("in an exercise")
        .reading("does not work here");
}

#[test]
fn a_click_runs_a_command_of_the_list() {
    let mut student = Student::at_home().keys(":");
    click(&mut student, "find an exercise");
    assert!(student.sees(80, 24).contains(" Find "));
}

#[test]
fn ctrl_c_leaves_from_everywhere() {
    for keys in ["", "\t", "\t\n", "\tt", "\tw", "\tm", "\t?", "\t:", "\tw^l"] {
        let student = Student::at_workbench(GRAMMAR).keys(keys).keys("^c");
        assert!(!student.app.is_running(), "{keys:?}");
    }
}

#[test]
fn an_idle_screen_never_asks_to_be_woken() {
    for keys in ["", "\t", "\t→", "\t→→"] {
        let mut student = Student::at_workbench(GRAMMAR).keys(keys);
        assert!(student.app.next_tick().is_some(), "it has yet to save");
        student.app.save();
        assert_eq!(student.app.next_tick(), None, "{keys:?}");
    }
}

#[test]
fn no_window_is_too_small_to_draw_in() {
    let student = Student::at_home().keys(":");
    for (width, height) in [(47, 24), (80, 13)] {
        assert!(student.sees(width, height).contains("too small"));
    }
    for (width, height) in [(1, 1), (2, 30)] {
        assert!(!student.sees(width, height).trim().is_empty());
    }
}
