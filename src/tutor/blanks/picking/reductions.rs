//! A word reduced step by step: the student picks a stretch of each form and a production, right or wrong.

use super::{GivenGrammar, Written, has_comments, replaced};
use crate::lesson::voice::Voice;
use crate::notation::Piece;
use crate::notation::answers::handles::{self as typed, HandleRow};
use crate::notation::signs::{quoted, spelt};
use crate::notation::table::{Separator, cells};
use crate::theory::grammar::{ProductionId, Symbol, TerminalId};
use std::ops::Range;

#[derive(Clone)]
pub(crate) struct Reductions {
    pub given: GivenGrammar,
    /// From the word on, so there is one more than there are steps.
    forms: Vec<Vec<Symbol>>,
    steps: Vec<Reduction>,
}

#[derive(Clone)]
pub(crate) struct Reduction {
    /// What the student takes for the handle.
    pub stretch: Range<usize>,
    pub production: ProductionId,
}

impl Reductions {
    pub fn new(voice: Voice, word: &[TerminalId]) -> Self {
        Self {
            given: GivenGrammar::new(voice),
            forms: vec![word.iter().map(|&terminal| terminal.into()).collect()],
            steps: Vec::new(),
        }
    }

    /// Each step with the form that it reduces.
    pub fn steps(&self) -> impl Iterator<Item = (&Vec<Symbol>, &Reduction)> {
        self.forms.iter().zip(&self.steps)
    }

    pub fn last_form(&self) -> &[Symbol] {
        &self.forms[self.steps.len()]
    }

    /// Writes the production's head in place of the stretch. Whether that is its body is for the marker.
    pub fn reduce(&mut self, stretch: Range<usize>, production: ProductionId) {
        let head = Symbol::from(self.given.voice.grammar.head(production));
        let form = replaced(self.last_form(), stretch.clone(), &[head]);
        self.forms.push(form);
        self.steps.push(Reduction {
            stretch,
            production,
        });
    }

    /// Takes the last step back, and gives the stretch that it had reduced.
    pub fn take_back(&mut self) -> Option<Range<usize>> {
        let step = self.steps.pop()?;
        self.forms.pop();
        Some(step.stretch)
    }

    /// A line for each step: the form, the handle, its production, and the form up to the end of the handle.
    pub fn written(&self) -> Written {
        let mut written = Written::default();
        for (form, step) in self.steps() {
            let cells = [
                self.given.spelt(form),
                self.handle_cell(&form[step.stretch.clone()]),
                self.given.voice.production(step.production).text,
                self.given.spelt(&form[..step.stretch.end]),
            ];
            written.add("\n", &cells.join(" | "));
        }
        written
    }

    /// Symbols such as 1 are quoted, or they would pass for the number of a production.
    fn handle_cell(&self, handle: &[Symbol]) -> String {
        let names = self.given.voice.grammar.spell(handle.iter().copied());
        let bare = spelt(&names);
        let vocabulary = &self.given.vocabulary;
        if vocabulary.production(Piece::whole(&bare), None).is_err() {
            return bare;
        }
        let names: Vec<String> = names.iter().map(|name| quoted(name)).collect();
        names.join(" ")
    }

    /// The reductions of the same word that a text lists. None unless each line follows from the one before.
    pub fn read(&self, text: &str) -> Option<Self> {
        let mut read = self.clone();
        read.forms.truncate(1);
        read.steps.clear();
        let whole = Piece::whole(text);
        let rows = typed::read(whole, &self.given.vocabulary).ok()?;
        if has_comments(text) || (rows.is_empty() && !text.trim().is_empty()) {
            return None;
        }
        for row in rows {
            let [prefix] = &row.prefixes[..] else {
                return None;
            };
            let line = whole.after(row.at).take_while(|sign| sign != '\n').0;
            let (handle, production) = self.handle_in(line, &row)?;
            let follows = row.form == read.last_form();
            if !follows || !row.form.starts_with(prefix) || !prefix.ends_with(&handle) {
                return None;
            }
            read.reduce(prefix.len() - handle.len()..prefix.len(), production);
        }
        Some(read)
    }

    /// A line with a column for each may have a handle that is not the body of its production.
    fn handle_in(&self, line: Piece<'_>, row: &HandleRow) -> Option<(Vec<Symbol>, ProductionId)> {
        let vocabulary = &self.given.vocabulary;
        if let [_, handle, production, _] = cells(line, Separator::Sign('|'))[..]
            && let Ok(handle) = vocabulary.string(handle)
            && let Ok(production) = vocabulary.production(production, None)
            && production != ProductionId::AUGMENTED
        {
            return Some((handle, production));
        }
        let [production] = row.productions[..] else {
            return None;
        };
        Some((vocabulary.grammar.body(production).to_vec(), production))
    }
}
