//! The menu of a method's switches and of the other courses' notations.

use super::pop_ups::Menu;
use crate::lesson::{Convention, Switch};
use crate::tui::keys::Command;
use crate::tutor::store::Store;
use crate::wording::{Line, phrase, say, text};

pub(super) fn ticked(is_on: bool, about: impl Into<Line>) -> Line {
    text![if is_on { "[x] " } else { "[ ] " }, about]
}

pub(super) fn menu(offered: &[Switch], switches: &[Switch], store: &Store) -> Menu {
    let mut lines = Vec::new();
    for switch in offered {
        lines.push(ticked(switches.contains(switch), switch.about()));
    }
    for convention in Convention::ALL {
        let is_shown = store.settings.conventions.has(convention);
        lines.push(ticked(
            is_shown,
            say!("show {notation}", notation = convention.about()),
        ));
    }
    Menu::new(phrase!("Options"), Command::Options, lines)
}

/// `picked` counts the lines of `menu`: the method's switches, then the notations.
pub(super) fn toggle(
    picked: usize,
    offered: &[Switch],
    switches: &mut Vec<Switch>,
    store: &mut Store,
) {
    match offered.get(picked) {
        Some(switch) if switches.contains(switch) => switches.retain(|other| other != switch),
        Some(&switch) => switches.push(switch),
        None => {
            let convention = Convention::ALL[picked - offered.len()];
            store.show(convention, !store.settings.conventions.has(convention));
        }
    }
}
