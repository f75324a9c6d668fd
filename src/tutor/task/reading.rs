//! How a text is read, to show while it is typed. It says nothing of whether the answer is right.

use super::{MOST_STATES_IN_MARKING, Task};
use crate::lesson::Conventions;
use crate::lesson::voice::Voice;
use crate::notation::answers::paper;
use crate::notation::source::{refuse_controls, tidy};
use crate::notation::{Document, Fault, Piece};
use crate::theory::limits::{Limits, Stopped};
use crate::tutor::mark::quoted;
use crate::tutor::shapes::words;
use crate::wording::{Line, say, text};

const WORDS_SHOWN: usize = 6;
const LONGEST_WORD_SHOWN: usize = 10;

/// Gives the grammar or the expression that an answer stands for, and the guesses that were made. It has no key.
pub(super) type Reader =
    Box<dyn Fn(Piece<'_>, &Limits) -> Result<(Document, Vec<String>), Fault> + Send + Sync>;

/// Finds the faults of an answer's form. It has no key.
pub(super) type FormCheck = Box<dyn Fn(Piece<'_>) -> Result<(), Fault> + Send + Sync>;

#[derive(Default)]
pub(crate) struct AsRead {
    pub lines: Vec<Line>,
    /// Its place is in the tidied text.
    pub fault: Option<Fault>,
}

impl Task {
    pub(in crate::tutor) fn read_by(
        mut self,
        reader: impl Fn(Piece<'_>, &Limits) -> Result<(Document, Vec<String>), Fault>
        + Send
        + Sync
        + 'static,
    ) -> Self {
        self.reader = Some(Box::new(reader));
        self
    }

    /// For a kind whose marker refuses some answers for what the key holds, which a reading must not tell.
    pub(in crate::tutor) fn checked_by(
        mut self,
        check: impl Fn(Piece<'_>) -> Result<(), Fault> + Send + Sync + 'static,
    ) -> Self {
        self.form_check = Some(Box::new(check));
        self
    }

    /// Fails only if it is cancelled.
    pub fn as_read(&self, answer: &str, limits: &Limits) -> Result<AsRead, Stopped> {
        let answer = tidy(answer);
        if answer.trim().is_empty() {
            return Ok(AsRead::default());
        }
        let limits = limits.capped(MOST_STATES_IN_MARKING);
        let outcome = match (&self.reader, &self.form_check) {
            (None, Some(check)) if refuse_controls(&answer).is_ok() => {
                check(paper::body(Piece::whole(&answer))).map(|()| vec![say!("This can be read.")])
            }
            (Some(reader), _) if refuse_controls(&answer).is_ok() => {
                let read = reader(paper::body(Piece::whole(&answer)), &limits);
                read.map(|(document, notes)| described(&document, notes, &limits))
            }
            _ => self
                .run_marker(&answer, &limits)?
                .map(|_| vec![say!("This can be read.")]),
        };
        limits.go_on()?;
        Ok(match outcome {
            Ok(lines) => AsRead { lines, fault: None },
            Err(fault) => AsRead {
                lines: vec![say!(
                    "This cannot be read yet: {cause}.",
                    cause = fault.described(&answer)
                )],
                fault: Some(fault),
            },
        })
    }
}

/// Its first words, the guesses, and then the answer itself with its symbols apart.
fn described(document: &Document, notes: Vec<String>, limits: &Limits) -> Vec<Line> {
    let mut lines = Vec::from_iter(first_words(document, limits));
    lines.extend(notes.into_iter().map(Line::from));
    let Document::Grammar(grammar) = document else {
        lines.extend(document.print().lines().map(Line::from));
        return lines;
    };
    let voice = Voice::new(grammar, Conventions::default());
    let mut heads = Vec::new();
    for (_, production) in grammar.productions() {
        if !heads.contains(&production.head) {
            heads.push(production.head);
        }
    }
    for head in heads {
        let bodies = grammar.alternatives(head).iter();
        let bodies = Line::joined(bodies.map(|&id| voice.string(grammar.body(id))), " | ");
        lines.push(text![voice.symbol(head), " → ", bodies]);
    }
    lines
}

fn first_words(document: &Document, limits: &Limits) -> Option<Line> {
    let grammar = document.as_input().to_grammar(limits).ok()?;
    let first = words::first(&grammar, WORDS_SHOWN, LONGEST_WORD_SHOWN, limits);
    if first.is_empty() {
        return Some(say!(
            "It has no word of up to {length} symbols.",
            length = LONGEST_WORD_SHOWN
        ));
    }
    // Symbols of one letter need no spaces between them.
    let are_letters = first
        .iter()
        .flatten()
        .all(|symbol| symbol.chars().count() == 1);
    let mut shown = Vec::new();
    for word in first.iter().take(WORDS_SHOWN) {
        if are_letters && !word.is_empty() {
            shown.push(quoted(&[word.concat()]));
        } else {
            shown.push(quoted(word));
        }
    }
    let words = Line::joined(shown, ", ");
    Some(say!("Its first words: {words}.", words))
}

#[cfg(test)]
mod tests {
    use crate::lesson::Conventions;
    use crate::theory::limits::Limits;
    use crate::tutor::Answers;
    use crate::tutor::tests::exercise;

    fn shown(given: &str, question: &str, answer: &str) -> Vec<String> {
        let limits = Limits::default();
        let task =
            exercise(given, &[question]).task(0, &Answers::new(), Conventions::default(), &limits);
        let read = task.unwrap().as_read(answer, &limits).unwrap();
        read.lines.into_iter().map(String::from).collect()
    }

    #[test]
    fn what_is_shown_does_not_depend_on_the_key() {
        let question = r#"ask = "grammar", hidden = true"#;
        let when_right = shown(r#"grammar = "S -> a | bS""#, question, "X->bX|a");
        assert_eq!(
            when_right,
            shown(r#"grammar = "S -> a b""#, question, "X->bX|a")
        );
        assert!(when_right[0].starts_with(r#"Its first words: "a", "ba", "bba""#));
        assert_eq!(when_right[1], "X → b X | a");

        let count = r#"ask = "tree-count", word = "a""#;
        for answer in ["1", "2"] {
            assert_eq!(
                shown(r#"grammar = "S -> a""#, count, answer),
                ["This can be read."]
            );
        }
    }

    #[test]
    fn a_fault_has_its_place() {
        let lines = shown(r#"regex = "a*b""#, r#"ask = "regex", hidden = true"#, "a*c");
        assert!(lines[0].contains("line 1, column 3"), "{lines:?}");
    }
}
