//! Sets on lines that are already labelled. The student gives the members.

use super::naming::{EPSILON, as_member};
use crate::notation::answers::run;
use crate::notation::signs::spelt;
use crate::notation::{Alphabet, Piece};
use crate::theory::Word;
use crate::wording::{Ink, Line, Span, say, text};
use std::ops::Range;

/// For each line its members, or None while it is not answered.
pub(crate) type OwnSets = Vec<Option<Word>>;

#[derive(Clone)]
pub(crate) struct SetsBlank {
    pub labels: Vec<SetLabel>,
    /// All that a member could be.
    pub candidates: Alphabet,
    pub ink: Ink,
    /// Whether Enter hands the answer in.
    pub is_one_decision: bool,
    /// The word, if the sets are those of a run on it.
    run_on: Option<Word>,
}

#[derive(Clone, Default)]
pub(crate) struct SetLabel {
    pub shown: Line,
    /// What stands before the set in the text.
    written: String,
    /// What an answer may have before its `=` or `:`.
    names: Vec<String>,
}

impl SetLabel {
    /// `name = {…}`
    pub fn equation(name: impl Into<Line>) -> Self {
        let name = name.into();
        Self {
            written: format!("{name} = "),
            names: vec![name.to_string()],
            shown: text![name, " ="],
        }
    }

    /// `name: {…}`
    pub fn row(name: impl Into<Line>) -> Self {
        let name = name.into();
        Self {
            written: format!("{name}: "),
            names: vec![name.to_string()],
            shown: text![name, ":"],
        }
    }

    pub fn also_named(mut self, name: String) -> Self {
        self.names.push(name);
        self
    }

    /// What follows this label, if the line opens with it.
    fn rest_of<'a>(&self, line: &'a str) -> Option<&'a str> {
        let mut rests = self
            .names
            .iter()
            .filter_map(|name| line.strip_prefix(name.as_str()));
        rests.find_map(|rest| rest.trim_start().strip_prefix(['=', ':']))
    }
}

/// The text of some sets, with where each line stands in it.
#[derive(Default)]
pub(crate) struct WrittenSets {
    pub text: String,
    /// None for a line that is not answered.
    pub stretches: Vec<Option<Range<usize>>>,
}

impl SetsBlank {
    pub fn labelled(labels: Vec<SetLabel>, candidates: Alphabet, ink: Ink) -> Self {
        Self {
            labels,
            candidates,
            ink,
            is_one_decision: false,
            run_on: None,
        }
    }

    pub fn unlabelled(candidates: Alphabet, ink: Ink) -> Self {
        Self::labelled(vec![SetLabel::default()], candidates, ink)
    }

    pub fn handed_in_by_enter(self) -> Self {
        Self {
            is_one_decision: true,
            ..self
        }
    }

    /// Offers ε beside the other candidates.
    pub fn with_epsilon(mut self) -> Self {
        self.candidates = self
            .candidates
            .with_name(EPSILON)
            .also_spelt(EPSILON, ["eps", "epsilon"]);
        self
    }

    /// A line for each prefix of the word.
    pub fn of_a_run(word: Word, states: Alphabet) -> Self {
        let mut labels = vec![SetLabel {
            shown: say!("At first:"),
            ..SetLabel::row("start")
        }];
        // The text names a step by its prefix, so that a line which is skipped does not shift the others unnoticed.
        let is_quotable = !word
            .iter()
            .any(|symbol| symbol.contains([':', '=', '"', '{', '}']));
        for length in 1..=word.len() {
            let prefix = spelt(&word[..length]);
            let name = if is_quotable {
                format!("after \"{prefix}\"")
            } else {
                format!("step {length}")
            };
            labels.push(SetLabel {
                shown: say!(
                    "After {prefix}:",
                    prefix = Span::inked(prefix, Ink::Terminal)
                ),
                ..SetLabel::row(name)
            });
        }
        Self {
            run_on: Some(word),
            ..Self::labelled(labels, states, Ink::State)
        }
    }

    pub fn written(&self, sets: &OwnSets) -> WrittenSets {
        let mut written = WrittenSets::default();
        for (label, set) in self.labels.iter().zip(sets) {
            let Some(set) = set else {
                written.stretches.push(None);
                continue;
            };
            let members: Vec<String> = set.iter().map(|name| as_member(name)).collect();
            let start = written.text.len();
            written.text += &format!("{}{{{}}}\n", label.written, members.join(", "));
            written.stretches.push(Some(start..written.text.len()));
        }
        written.text.pop();
        written
    }

    /// None if the text says anything but what these sets are.
    pub fn read(&self, text: &str) -> Option<OwnSets> {
        if let Some(sets) = self.read_labelled(text) {
            return Some(sets);
        }
        if let Some(word) = &self.run_on {
            return self.read_run(text, word);
        }
        // A single set needs no label.
        if self.labels.len() == 1 && !text.trim().contains('\n') {
            return Some(vec![Some(self.read_set(text)?)]);
        }
        None
    }

    fn read_labelled(&self, text: &str) -> Option<OwnSets> {
        let mut sets = vec![None; self.labels.len()];
        for line in Piece::whole(text).filled_lines() {
            let mut labels = self.labels.iter().enumerate();
            let (index, rest) =
                labels.find_map(|(index, label)| Some((index, label.rest_of(line.text)?)))?;
            if sets[index].replace(self.read_set(rest)?).is_some() {
                return None;
            }
        }
        Some(sets)
    }

    fn read_set(&self, text: &str) -> Option<Word> {
        let text = text.trim();
        if text == "none" && self.candidates.find(text).is_none() {
            return Some(Word::new());
        }
        let set = self.candidates.set(Piece::whole(text)).ok()?;
        let are_candidates = set.iter().all(|name| self.candidates.find(name).is_some());
        (are_candidates && !text.is_empty()).then_some(set)
    }

    fn read_run(&self, text: &str, word: &Word) -> Option<OwnSets> {
        let typed = run::read(
            Piece::whole(text),
            &self.candidates,
            &Alphabet::new(word),
            word,
        )
        .ok()?;
        if typed.verdict.is_some() || typed.steps.len() > self.labels.len() {
            return None;
        }
        let mut sets = vec![None; self.labels.len()];
        for (set, step) in sets.iter_mut().zip(typed.steps) {
            if !step.is_in_step || step.states.contains(EPSILON) {
                return None;
            }
            if !step.is_skipped {
                *set = Some(Word::from_iter(step.states));
            }
        }
        Some(sets)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn reread(text: &str) -> Option<String> {
        let labels = ["A", "A'"].map(SetLabel::equation).to_vec();
        let blank =
            SetsBlank::labelled(labels, Alphabet::new(["a", ","]), Ink::Terminal).with_epsilon();
        Some(blank.written(&blank.read(text)?).text)
    }

    #[test]
    fn an_empty_set_is_written_and_an_unanswered_one_is_not() {
        assert_eq!(reread("A': ∅").unwrap(), "A' = {}");
        assert_eq!(
            reread("A' = a\nA = ',' eps").unwrap(),
            "A = {',', ε}\nA' = {a}"
        );
    }

    #[test]
    fn a_text_that_says_more_is_refused() {
        for text in [
            "B = {a}",
            "A = {b}",
            "A = {a}\nA = {}",
            "A = A' = {a}",
            "A =",
        ] {
            assert_eq!(reread(text), None, "{text}");
        }
    }
}
