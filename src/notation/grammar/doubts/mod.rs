//! What might mean something else: look-alikes of ε, EBNF, and punctuation that may be layout.

mod ebnf;
mod epsilon;
mod punctuation;

pub(super) use epsilon::settle_look_alikes;

use super::alternatives::Alternative;
use super::assemble::Written;
use super::layout::Rule;
use super::symbols::{GrammarToken, Splitter};
use crate::notation::fault::{Notes, cited};
use crate::notation::{Fault, Piece};
use crate::wording::say;
use rustc_hash::FxHashSet;

pub(super) struct Doubts<'a> {
    pub text: &'a str,
    pub splitter: &'a Splitter<'a>,
    /// Some terminal stands in quotes, so bare brackets and stars are likely to be EBNF.
    pub quotes_terminals: bool,
}

impl Doubts<'_> {
    /// The doubts about one alternative, which was read as `body`.
    pub fn check(
        &self,
        rule: &Rule<'_>,
        alternative: &Alternative<'_>,
        body: &[GrammarToken],
        notes: &mut Notes,
    ) -> Result<(), Fault> {
        self.check_repetitions(rule, alternative, notes)?;
        self.note_punctuation(rule, alternative, notes);
        self.note_brackets(rule, alternative, body, notes);
        Ok(())
    }

    /// The doubts that only the whole grammar raises. Each alternative was read as the production at its index.
    pub fn check_whole(
        &self,
        alternatives: &[Alternative<'_>],
        written: &[Written],
        notes: &mut Notes,
    ) {
        let mut terminals = FxHashSet::default();
        for token in written.iter().flat_map(|production| &production.body) {
            if let GrammarToken::Terminal(name) = token {
                terminals.insert(name.as_str());
            }
        }
        self.note_glued_terminals(alternatives, &terminals, notes);
        self.note_lone_zero(alternatives, written, &terminals, notes);
        self.note_other_bars(alternatives, written, notes);
    }

    /// The bare runs that are no head and no declared terminal.
    fn unknown_runs<'t>(&self, alternative: &Alternative<'t>) -> impl Iterator<Item = Piece<'t>> {
        alternative
            .bare()
            .filter(|run| !self.splitter.is_known(run.text))
    }

    /// In spaced text `ab` is one terminal, which is unlikely to be meant where a and b are terminals too.
    fn note_glued_terminals(
        &self,
        alternatives: &[Alternative<'_>],
        terminals: &FxHashSet<&str>,
        notes: &mut Notes,
    ) {
        let is_terminal =
            |sign: char| sign.is_alphanumeric() && terminals.contains(sign.to_string().as_str());
        for alternative in alternatives {
            for run in self.unknown_runs(alternative) {
                let is_long_terminal = run.text.chars().count() > 1 && terminals.contains(run.text);
                if is_long_terminal && run.text.chars().all(is_terminal) {
                    notes.add(say!(
                        "{run} was read as one terminal, since the grammar is spaced. If it is several, put spaces \
                         between them.",
                        run = cited(run.text)
                    ));
                }
            }
        }
    }
}
