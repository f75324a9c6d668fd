//! The number of a production, typed digit by digit.

use crate::theory::grammar::{Grammar, ProductionId};

/// A number is complete as soon as no longer one begins with it. So each of up to 99 productions takes two keys at
/// most: two digits, or one digit and Enter.
pub(crate) struct ProductionNumber {
    highest: usize,
    begun: Option<usize>,
}

/// What a digit led to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Dialled {
    Production(ProductionId),
    /// Another digit may follow.
    Begun,
    NoSuchProduction(usize),
}

impl ProductionNumber {
    pub fn new(grammar: &Grammar) -> Self {
        Self {
            highest: grammar.production_count(),
            begun: None,
        }
    }

    pub fn begun(&self) -> Option<usize> {
        self.begun
    }

    pub fn add_digit(&mut self, digit: usize) -> Dialled {
        let number = 10 * self.begun.take().unwrap_or(0) + digit;
        if number == 0 || number > self.highest {
            return Dialled::NoSuchProduction(number);
        }
        if 10 * number <= self.highest {
            self.begun = Some(number);
            return Dialled::Begun;
        }
        Dialled::Production(ProductionId::new(number))
    }

    /// Ends the number where it is.
    pub fn finish(&mut self) -> Option<ProductionId> {
        self.begun.take().map(ProductionId::new)
    }

    pub fn take_back_digit(&mut self) {
        self.begun = self
            .begun
            .map(|number| number / 10)
            .filter(|&rest| rest > 0);
    }

    pub fn give_up(&mut self) {
        self.begun = None;
    }
}
