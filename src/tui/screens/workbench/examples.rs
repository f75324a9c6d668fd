//! What an empty workbench offers.

use super::Workbench;
use crate::figure::Panel;
use crate::wording::say;

impl Workbench {
    pub(super) fn welcome_panel(&self) -> Panel<'static> {
        let welcome = say!(
            "Type or paste a grammar, an automaton or a regular expression; the results follow each key."
        );
        Panel::new(say!("Workbench"), vec![welcome])
    }
}
