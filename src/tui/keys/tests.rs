use super::*;
use crossterm::event::{KeyCode, KeyModifiers};

/// VS Code takes these before its terminal sees them.
const KEPT_BY_VS_CODE: [Key; 11] = [
    Key::Ctrl('e'),
    Key::Ctrl('f'),
    Key::Ctrl('g'),
    Key::Ctrl('j'),
    Key::Ctrl('k'),
    Key::Ctrl('p'),
    Key::Ctrl('q'),
    Key::Code(KeyCode::F(1)),
    Key::Code(KeyCode::F(3)),
    Key::Code(KeyCode::F(5)),
    Key::Code(KeyCode::F(11)),
];

#[test]
fn a_key_has_one_meaning() {
    for key in MEANINGS.iter().flat_map(|meaning| meaning.keys) {
        let event = key.event().unwrap_or(KeyCode::Char('1').into());
        let meanings: Vec<_> = MEANINGS
            .iter()
            .filter(|meaning| meaning.keys.iter().any(|other| other.matches(event)))
            .map(|meaning| meaning.commands)
            .collect();
        assert_eq!(meanings.len(), 1, "{key:?} gives {meanings:?}");
    }
}

#[test]
fn no_command_takes_a_key_of_the_editor() {
    let commands: Vec<_> = Command::all().collect();
    for letter in "ahjkuvwx".chars() {
        let event = KeyEvent::new(KeyCode::Char(letter), KeyModifiers::CONTROL);
        assert_eq!(Command::among(&commands, event, Keyboard::Typing), None);
    }
}

#[test]
fn the_key_that_is_named_works_in_vs_code() {
    for command in Command::all() {
        let key = command.keys(Keyboard::Commanding)[0];
        assert!(!KEPT_BY_VS_CODE.contains(&key), "{command:?}");
    }
    // In an editor the help is reached through the list of commands.
    for command in Command::all().filter(|&command| command != Command::Help) {
        if let Some(key) = command.keys(Keyboard::Typing).first() {
            assert!(!KEPT_BY_VS_CODE.contains(key), "{command:?}");
        }
    }
    assert_eq!(Command::AllCommands.key_while_typing(), "Ctrl-L");
}

#[test]
fn while_typing_every_printable_key_is_text_with_altgr_too() {
    let commands: Vec<_> = Command::all().collect();
    let altgr = KeyModifiers::CONTROL | KeyModifiers::ALT;
    for sign in (' '..='~').chain(['€', 'ε']) {
        for modifiers in [KeyModifiers::NONE, KeyModifiers::SHIFT, altgr] {
            let event = KeyEvent::new(KeyCode::Char(sign), modifiers);
            assert_eq!(Command::among(&commands, event, Keyboard::Typing), None);
            assert_eq!(typed(event), Some(sign));
        }
    }
}

#[test]
fn ctrl_c_leaves_under_caps_lock_too() {
    let event = KeyEvent::new(KeyCode::Char('C'), KeyModifiers::CONTROL);
    let command = Command::among(&[Command::Quit], event, Keyboard::Typing);
    assert_eq!(command, Some(Command::Quit));
}
