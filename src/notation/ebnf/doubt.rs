//! What the reader had to guess, and how each guess is said.

use super::token::Bracket;
use crate::notation::fault::{Notes, cited};
use crate::wording::{Line, say};
use indexmap::IndexSet;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Doubt {
    BracketsAsOperator(Bracket),
    BracketsAsTerminals(Bracket),
    SignAsOperator(String),
    SignAsTerminal(String),
    /// Punctuation without quotes, where the other terminals have them.
    BareSign(String),
    /// A word that was read as several symbols.
    Split(String),
    /// Letters in square brackets, which might be the name of something optional.
    LettersAsClass(String),
    LargeClass(String),
    Special(String),
    /// A bar before the first alternative.
    LeadingBar,
}

/// Each is said once, however often it comes up.
#[derive(Default)]
pub(super) struct Doubts(IndexSet<Doubt>);

impl Doubts {
    pub fn add(&mut self, doubt: Doubt) {
        self.0.insert(doubt);
    }

    pub fn tell(&self, notes: &mut Notes) {
        for doubt in &self.0 {
            notes.add(doubt.sentence());
        }
    }
}

impl Doubt {
    fn sentence(&self) -> Line {
        match self {
            Self::BracketsAsOperator(Bracket::Round) => say!(
                "( ) around a choice or before an operator was read as an EBNF group. If the brackets are terminals, put them in quotes."
            ),
            Self::BracketsAsOperator(Bracket::Square) => say!(
                "[ ] was read as an EBNF option. If the brackets are terminals, put them in quotes."
            ),
            Self::BracketsAsOperator(Bracket::Curly) => say!(
                "{{ }} was read as an EBNF repetition. If the braces are terminals, put them in quotes."
            ),
            Self::BracketsAsTerminals(Bracket::Round) => say!(
                "( and ) were read as terminals where they would group nothing. If they are not terminals, leave them out."
            ),
            Self::BracketsAsTerminals(Bracket::Square) => say!(
                "Some [ and ] were read as terminals. If they mark an option, write %ebnf on the first line."
            ),
            Self::BracketsAsTerminals(Bracket::Curly) => say!(
                "Some {{ and }} were read as terminals. If they mark a repetition, write %ebnf on the first line."
            ),
            Self::SignAsOperator(sign) => say!(
                "{sign} right after a symbol or a group was read as an EBNF operator. If it is a terminal, write '{sign}'.",
                sign
            ),
            Self::SignAsTerminal(sign) => say!(
                "{sign} was read as a terminal. If it is an EBNF operator, put no space before it and a space after it, and write %ebnf on the first line.",
                sign
            ),
            Self::BareSign(sign) => say!(
                "{sign} has no quotes, but it is no operator here, so it was read as a terminal.",
                sign = cited(sign)
            ),
            Self::Split(word) => say!(
                "{word} was read as one terminal for each character. If it is a single terminal, put it in quotes.",
                word = cited(word)
            ),
            Self::LettersAsClass(class) => say!(
                "{class} was read as a choice of characters. If it is an option, put spaces inside the brackets.",
                class = cited(class)
            ),
            Self::LargeClass(class) => say!(
                "{class} stands for too many characters to list, so it was kept as one terminal of its own.",
                class = cited(class)
            ),
            Self::Special(sequence) => say!(
                "The special sequence {sequence} has no meaning in EBNF itself, so it was kept as one terminal.",
                sequence = cited(sequence)
            ),
            Self::LeadingBar => say!(
                "A bar before the first alternative was read as layout. If the first alternative is empty, write ε before the bar."
            ),
        }
    }
}
