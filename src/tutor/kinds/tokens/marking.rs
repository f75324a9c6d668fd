//! A list of tokens, compared with the scanner's.

use super::TokensKey;
use super::habits::{Habit, Scanned};
use crate::notation::answers::tokens::{Label, TypedToken};
use crate::notation::source::tidy;
use crate::tutor::mark::{Aspect, Spot};
use crate::tutor::shapes::edits::edits;
use crate::tutor::{Flaw, Mark, Tick};
use crate::wording::{Line, say};

/// A piece of the text as it stands in a sentence.
pub(super) fn in_quotes(text: &str) -> String {
    let mut shown = String::new();
    for sign in text.chars() {
        if sign.is_control() {
            shown.extend(sign.escape_default());
        } else {
            shown.push(sign);
        }
    }
    format!("\"{shown}\"")
}

/// A text need not be written, but one that is must be right. That of an error is the start of what is left.
fn agrees(given: &TypedToken, wanted: &Scanned) -> bool {
    if given.label != wanted.label {
        return false;
    }
    if given.texts.is_empty() {
        return true;
    }
    let text = tidy(&wanted.text);
    given.texts.iter().any(|typed| match wanted.label {
        Label::Token(_) => *typed == text || *typed == wanted.text,
        Label::Error => text.starts_with(typed),
    })
}

/// How many tokens agree, from the first on.
fn shared(given: &[TypedToken], wanted: &[Scanned]) -> usize {
    let pairs = given.iter().zip(wanted);
    pairs
        .take_while(|(given, wanted)| agrees(given, wanted))
        .count()
}

impl TokensKey {
    pub(super) fn mark(&self, given: &[TypedToken]) -> Mark {
        let mut mark = Mark::default();
        let shared = shared(given, &self.tokens);
        for token in &given[..shared] {
            mark.check(token.span.start, None);
        }
        let Some(flaw) = self.flaw(given, shared) else {
            return mark;
        };
        mark.flaws.push(flaw);
        if let Some(token) = given.get(shared) {
            mark.ticks.push((token.span.start, Tick::Wrong));
        }

        let slips = edits(given, &self.tokens, agrees);
        if slips == 1 || !self.is_a_guess(given) {
            mark.weigh(self.tokens.len().saturating_sub(slips), slips);
        }
        for habit in Habit::ALL {
            if self.is_made_by(habit, given) {
                mark.name(habit.mistake());
            }
        }
        mark
    }

    fn is_made_by(&self, habit: Habit, given: &[TypedToken]) -> bool {
        let mistaken = self.matches.tokens_by(habit);
        !given.is_empty()
            && given.len() == mistaken.len()
            && shared(given, &mistaken) == given.len()
    }

    /// One name over and over, or the names as the rules list them, can be written without a look at the text.
    fn is_a_guess(&self, given: &[TypedToken]) -> bool {
        if given.iter().any(|token| !token.texts.is_empty()) {
            return false;
        }
        let listed = self.names.0.iter().cloned().map(Label::Token);
        let labels = given.iter().map(|token| token.label.clone());
        labels.eq(listed) || given.windows(2).all(|pair| pair[0].label == pair[1].label)
    }

    /// The first difference, which is after so many shared tokens. None if there is none.
    fn flaw(&self, given: &[TypedToken], shared: usize) -> Option<Flaw> {
        let number = shared + 1;
        let place = Spot::Token(number);
        Some(match (given.get(shared), self.tokens.get(shared)) {
            (None, None) => return None,
            (None, Some(wanted)) => {
                let aspect = if shared == 0 {
                    Aspect::Beginning
                } else {
                    Aspect::End
                };
                let fault = say!("Your list ends before the scanner has dealt with all the text.");
                Flaw::of_whole(aspect, fault, self.fix(wanted, number)).told_at_once()
            }
            (Some(_), None) => {
                let fault = say!("The scanner has stopped by then.");
                Flaw::new(
                    place,
                    fault,
                    say!("End the list before token {number}.", number),
                )
                .told_at_once()
            }
            (Some(token), Some(wanted)) => {
                let fault = self.fault(token, wanted);
                Flaw::new(place, fault, self.fix(wanted, number))
            }
        })
    }

    /// Why the scanner does not give this token where it gives the wanted one.
    fn fault(&self, token: &TypedToken, wanted: &Scanned) -> Line {
        let rest = in_quotes(&self.matches.text_from(wanted.start));
        let Label::Token(name) = &token.label else {
            if wanted.label == Label::Error {
                return say!("The scanner is stuck at the start of {rest}.", rest);
            }
            return say!(
                "The scanner is not stuck yet: a rule matches at the start of {rest}.",
                rest
            );
        };
        if wanted.label == Label::Error {
            return say!(
                "No rule matches at the start of {rest}, and the scanner never goes back into an earlier token.",
                rest
            );
        }
        if token.label == wanted.label {
            return say!(
                "The name is right, but its text is not the longest match at the start of {rest}.",
                rest
            );
        }

        let name = name.as_str();
        let Some(end) = self.matches.longest_of(name, wanted.start) else {
            return say!(
                "What is left there is {rest}, and {name} matches no beginning of it.",
                rest,
                name
            );
        };
        let text = self.matches.text(wanted.start..end);
        if text == wanted.text {
            return say!(
                "{name} matches {text}, but so does an earlier rule.",
                name,
                text = in_quotes(&text)
            );
        }
        say!(
            "{name} matches {text}, but another rule matches more of {rest}.",
            name,
            text = in_quotes(&text),
            rest
        )
    }

    pub(super) fn fix(&self, wanted: &Scanned, number: usize) -> Line {
        let name = self.names.spelt(&wanted.label);
        let text = in_quotes(&wanted.text);
        match wanted.label {
            Label::Token(_) => say!(
                "Token {number} is {name}, with the text {text}.",
                number,
                name,
                text
            ),
            Label::Error => say!(
                "The scanner is stuck at the start of {text}, so the list ends there with {name}.",
                text,
                name
            ),
        }
    }
}
