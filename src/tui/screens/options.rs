//! The menu of a method's switches and of the other courses' notations.

use super::pop_ups::Menu;
use crate::lesson::{Convention, Switch};
use crate::tui::keys::Command;
use crate::tutor::store::Store;
use crate::wording::{Line, text};

pub(super) fn ticked(is_on: bool, about: impl Into<Line>) -> Line {
    text![if is_on { "[x] " } else { "[ ] " }, about]
}

pub(super) fn menu(offered: &[Switch], switches: &[Switch], store: &Store) -> Menu {
    let own = offered
        .iter()
        .map(|switch| ticked(switches.contains(switch), switch.about()));
    let notations = Convention::ALL.map(|convention| {
        ticked(
            store.settings.conventions.has(convention),
            format!("show {}", convention.about()),
        )
    });
    Menu::new("Options", Command::Options, own.chain(notations))
}

pub(super) fn toggle(
    picked: usize,
    offered: &[Switch],
    switches: &mut Vec<Switch>,
    store: &mut Store,
) {
    match offered.get(picked) {
        Some(switch) if switches.contains(switch) => switches.retain(|own| own != switch),
        Some(&switch) => switches.push(switch),
        None => {
            let convention = Convention::ALL[picked - offered.len()];
            store.show(convention, !store.settings.conventions.has(convention));
        }
    }
}
