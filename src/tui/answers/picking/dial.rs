//! The keys that name a production.

use crate::theory::grammar::Grammar;
use crate::theory::grammar::ProductionId;
use crate::tutor::blanks::picking::{Dialled, ProductionNumber};
use crate::wording::{Line, Tone, say};
use crossterm::event::KeyCode;

pub(super) struct Dial {
    pub number: ProductionNumber,
    /// What the last key asked for, if the grammar has no such production.
    missing: Option<usize>,
}

/// What a key was to the dial.
pub(super) enum Turn {
    Picked(ProductionId),
    Taken,
    NotForTheDial,
}

impl Dial {
    pub fn new(grammar: &Grammar) -> Self {
        Self {
            number: ProductionNumber::new(grammar),
            missing: None,
        }
    }

    pub fn is_midway(&self) -> bool {
        self.number.begun().is_some()
    }

    pub fn press(&mut self, key: KeyCode) -> Turn {
        self.missing = None;
        if let KeyCode::Char(sign) = key
            && let Some(digit) = sign.to_digit(10)
        {
            match self.number.add_digit(digit as usize) {
                Dialled::Production(production) => return Turn::Picked(production),
                Dialled::NoSuchProduction(number) => self.missing = Some(number),
                Dialled::Begun => {}
            }
            return Turn::Taken;
        }
        if key == KeyCode::Backspace && self.is_midway() {
            self.number.take_back_digit();
            return Turn::Taken;
        }
        if key == KeyCode::Enter
            && let Some(production) = self.number.finish()
        {
            return Turn::Picked(production);
        }
        Turn::NotForTheDial
    }

    /// What to say in place of the widget's guide, if anything.
    pub fn guide(&self) -> Option<Line> {
        if let Some(number) = self.missing {
            return Some(say!("There is no production {number}.", number).toned(Tone::Conflict));
        }
        let number = self.number.begun()?;
        let guide = say!(
            "Press Enter for production {number}, or type the next digit.",
            number
        );
        Some(guide.toned(Tone::Strong))
    }
}
