//! Telling a paste from keys, where the terminal sends a paste as keystrokes, as on Windows.
//!
//! A burst is the events that were waiting together. No hand types one, but a paste, a script and a held key do.

use super::typed;
use crossterm::event::{Event, KeyCode, KeyEventKind, KeyModifiers};

/// What has the focus when a burst begins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::tui) enum Receiver {
    Editor,
    /// It takes one line, and Enter closes it.
    PopUpField,
    Commands,
}

/// The character that an event would be in a pasted text.
pub(in crate::tui) fn character(event: &Event) -> Option<char> {
    let Event::Key(key) = event else {
        return None;
    };
    if let Some(sign) = typed(*key) {
        return Some(sign);
    }
    // A line feed arrives as Ctrl-J, and on Windows as Ctrl-Enter.
    let has_control = key.modifiers.contains(KeyModifiers::CONTROL);
    match key.code {
        KeyCode::Char('j') | KeyCode::Enter if has_control => Some('\n'),
        KeyCode::Enter => Some('\r'),
        KeyCode::Tab => Some('\t'),
        _ => None,
    }
}

/// The text of a burst that is a paste. Any other burst is to be taken key by key.
pub(in crate::tui) fn pasted_text(burst: &[Event], receiver: Receiver) -> Option<String> {
    let mut text = String::new();
    for event in burst {
        if !matches!(event, Event::Key(key) if key.kind == KeyEventKind::Release) {
            text.push(character(event)?);
        }
    }
    let text = text.replace("\r\n", "\n").replace('\r', "\n");

    let is_paste = match receiver {
        Receiver::Editor => is_paste_in_editor(&text),
        // What follows Enter there is meant for the screen under the pop-up.
        Receiver::PopUpField => !without_ending(&text).contains('\n') && has_inner_tab(&text),
        Receiver::Commands => false,
    };
    is_paste.then_some(text)
}

fn is_paste_in_editor(text: &str) -> bool {
    let body = without_ending(text);
    let Some((_, later_lines)) = body.split_once('\n') else {
        return is_pasted_line(body);
    };
    // A script begins with Tab to leave the editor. A table does so too, but has tabs in its other rows.
    if text.starts_with('\t') {
        return later_lines.contains('\t');
    }
    // If the only tabs come last, lines were typed and then the editor was left.
    body.contains('\t') || !text.ends_with('\t')
}

/// One line is a paste only if its tabs are not there to leave the editor.
fn is_pasted_line(line: &str) -> bool {
    let cells: Vec<&str> = line.split('\t').filter(|cell| !cell.is_empty()).collect();
    match cells[..] {
        [] | [_] => false,
        // After one Tab, a letter or a digit is a command or the next answer. An arrow or a bar is neither.
        [_, second] => !second.starts_with(char::is_alphanumeric),
        _ => true,
    }
}

fn has_inner_tab(text: &str) -> bool {
    without_ending(text).contains('\t')
}

/// Without the tabs and line ends that no text follows.
fn without_ending(text: &str) -> &str {
    text.trim_end_matches(['\t', '\n'])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crossterm::event::KeyEvent;

    /// The events that a terminal makes of a text. `→` is the arrow key, and `®` is Ctrl-R.
    fn burst(text: &str) -> Vec<Event> {
        let with_control = |letter| KeyEvent::new(KeyCode::Char(letter), KeyModifiers::CONTROL);
        let key = |sign| match sign {
            '\r' => KeyCode::Enter.into(),
            '\n' => with_control('j'),
            '\t' => KeyCode::Tab.into(),
            '→' => KeyCode::Right.into(),
            '®' => with_control('r'),
            _ => KeyCode::Char(sign).into(),
        };
        text.chars().map(key).map(Event::Key).collect()
    }

    #[test]
    fn a_text_with_tabs_or_several_lines_is_a_paste_with_any_line_ends() {
        for text in [
            "S -> a\nS -> b",
            "S -> a\nS -> b\n",
            "S -> a\n\t| b\n",
            "S\t-> a",
            "0\ts2\tr1\n",
            "\ta\tb\n->p\tq\tp\n*q\tq\t",
        ] {
            for line_end in ["\n", "\r", "\r\n"] {
                let events = burst(&text.replace('\n', line_end));
                assert_eq!(
                    pasted_text(&events, Receiver::Editor).as_deref(),
                    Some(text)
                );
                assert_eq!(pasted_text(&events, Receiver::Commands), None);
            }
        }
    }

    #[test]
    fn scripts_and_held_keys_stay_keys() {
        for keys in [
            "\twid+id\r→",
            "\twid+id\r",
            "\t\twid+id\rlll",
            "\tmcyk\raabb\r",
            "S -> a\twa\r",
            "S -> a\rS -> b\t",
            "S -> a\rS -> b®",
            "yes\t",
            "yes\r",
            "yes\tno",
            "aaaa",
            "\t\t\t",
            "\r\r\r",
            "",
        ] {
            assert_eq!(
                pasted_text(&burst(keys), Receiver::Editor),
                None,
                "{keys:?}"
            );
        }
    }

    #[test]
    fn enter_closes_a_pop_up_but_a_tab_is_text_there() {
        assert_eq!(pasted_text(&burst("id+id\rG"), Receiver::PopUpField), None);
        let pasted = pasted_text(&burst("id\t+\tid"), Receiver::PopUpField);
        assert_eq!(pasted.as_deref(), Some("id\t+\tid"));
    }

    #[test]
    fn windows_reports_releases_and_altgr_too() {
        let altgr = KeyModifiers::CONTROL | KeyModifiers::ALT;
        let mut events = Vec::new();
        for key in [
            KeyEvent::new(KeyCode::Char('['), altgr),
            KeyCode::Enter.into(),
            KeyEvent::new(KeyCode::Enter, KeyModifiers::CONTROL),
            KeyEvent::new(KeyCode::Char(']'), altgr),
        ] {
            let kind = KeyEventKind::Release;
            events.extend([Event::Key(key), Event::Key(KeyEvent { kind, ..key })]);
        }
        assert_eq!(
            pasted_text(&events, Receiver::Editor).as_deref(),
            Some("[\n]")
        );
    }
}
