//! What might mean something else: look-alikes of ε, EBNF, a second arrow, a comment after a rule.

use super::alternatives::{Alternative, ChunkForm};
use super::assemble::Written;
use super::layout::Rule;
use super::symbols::{GrammarToken, Splitter};
use crate::notation::Fault;
use crate::notation::fault::{Notes, cited};
use crate::notation::signs::{ARROWS, is_epsilon, is_name_char};
use rustc_hash::FxHashSet;

const TAKEN_FOR_EPSILON: &[&str] = &[
    "#", "$", "&", "!", "@", "~", "€", "∈", "∊", "^", "empty", "vuoto", "vuota",
];
const KEPT_AS_TERMINAL: &[&str] = &["e", "null", "nil", "none", "?", "_"];
const WRITE_IT_OUT: &str = "write the repetition as a rule of its own, such as L -> x L | ε";

/// Where no real ε appears, a look-alike alone in an alternative is a guess either way.
pub(super) fn settle_look_alikes(
    alternatives: &mut [Alternative<'_>],
    is_known: impl Fn(&str) -> bool,
    notes: &mut Notes,
) {
    if alternatives
        .iter()
        .any(|own| matches!(&own.chunks[..], [only] if is_epsilon(only.piece.text)))
    {
        return;
    }
    for sign in TAKEN_FOR_EPSILON
        .iter()
        .chain(KEPT_AS_TERMINAL)
        .filter(|sign| !is_known(sign))
    {
        let is_alone = |own: &Alternative<'_>| {
            own.lone().is_some_and(|text| {
                text.eq_ignore_ascii_case(sign)
                    && (text == *sign || text.len() > 1)
                    && !is_known(text)
            })
        };
        if !alternatives.iter().any(is_alone) {
            continue;
        }
        let used = alternatives
            .iter()
            .filter(|own| !is_alone(own))
            .flat_map(Alternative::bare)
            .any(|run| run.text.contains(sign));
        if used || KEPT_AS_TERMINAL.contains(sign) {
            notes.add(format!(
                "{} alone was read as a terminal. If it is the empty word, write ε or eps.",
                cited(sign)
            ));
        } else {
            notes.add(format!(
                "{} alone was read as the empty word ε. If it is a terminal, write '{sign}'.",
                cited(sign)
            ));
            alternatives
                .iter_mut()
                .filter(|own| is_alone(own))
                .for_each(|own| own.chunks.clear());
        }
    }
}

/// In spaced text `ab` is one terminal, which is unlikely to be meant where a and b are terminals too.
pub(super) fn note_glued_terminals(
    alternatives: &[Alternative<'_>],
    written: &[Written],
    splitter: &Splitter<'_>,
    notes: &mut Notes,
) {
    let tokens = written.iter().flat_map(|production| &production.body);
    let terminals: FxHashSet<_> = tokens
        .filter_map(|token| {
            if let GrammarToken::Terminal(name) = token {
                Some(name.as_str())
            } else {
                None
            }
        })
        .collect();
    let is_terminal =
        |sign: char| sign.is_alphanumeric() && terminals.contains(&*sign.encode_utf8(&mut [0; 4]));
    for run in alternatives
        .iter()
        .flat_map(Alternative::bare)
        .map(|run| run.text)
    {
        if run.chars().count() > 1
            && run.chars().all(is_terminal)
            && terminals.contains(run)
            && !splitter.is_known(run)
        {
            notes.add(format!(
                "{} was read as one terminal, since the grammar is spaced. If it is several, put spaces between them.",
                cited(run)
            ));
        }
    }
}

pub(super) struct Doubts<'a> {
    pub text: &'a str,
    pub splitter: &'a Splitter<'a>,
    /// Some terminal stands in quotes, so bare brackets and stars are likely to be EBNF.
    pub quotes_terminals: bool,
}

impl Doubts<'_> {
    pub fn check(
        &self,
        rule: &Rule<'_>,
        alternative: &Alternative<'_>,
        body: &[GrammarToken],
        notes: &mut Notes,
    ) -> Result<(), Fault> {
        let mut note = |message: &str| notes.add_at(self.text, alternative.span.start, message);
        for (index, chunk) in alternative
            .chunks
            .iter()
            .enumerate()
            .filter(|(_, chunk)| chunk.form == ChunkForm::Bare)
        {
            let run = chunk.piece;
            if self.splitter.is_known(run.text) {
                continue;
            }
            let glued = index > 0 && alternative.chunks[index - 1].piece.span().end == run.at;
            let repeats =
                run.text
                    .strip_suffix(['*', '+', '?'])
                    .is_some_and(|operand| match operand {
                        "" => glued && index + 1 == alternative.chunks.len(),
                        _ => operand.ends_with(|sign| is_name_char(sign) || ")]}".contains(sign)),
                    });
            let bare_bracket = self.quotes_terminals
                && run.text.starts_with(['{', '['])
                && !rule.arrow.contains(['>', '→']);
            if bare_bracket || (repeats && !self.splitter.is_compact()) {
                return Err(run.fault(format!(
                    "{} looks like EBNF, which is not supported: {WRITE_IT_OUT}, or put the sign in quotes if it is a terminal",
                    cited(run.text)
                )));
            }
            if repeats {
                note(&format!(
                    "the sign that ends {} was read as a terminal. EBNF is not supported: {WRITE_IT_OUT}.",
                    cited(run.text)
                ));
            }
            if index > 0
                && (run.text.starts_with("//") || run.text == "#")
                && index + 1 < alternative.chunks.len()
            {
                note(
                    "a comment must have a line of its own, so what follows the rule was read as symbols.",
                );
            }
        }
        let bare = |sign: &str| {
            alternative.bare().any(|run| run.text.contains(sign)) && !self.splitter.is_known(sign)
        };
        let position = |sign: &str| {
            body.iter().position(
                |token| matches!(token, GrammarToken::Terminal(name) if name.starts_with(sign)),
            )
        };
        if let Some(arrow) = ARROWS
            .iter()
            .find(|arrow| **arrow == rule.arrow && bare(arrow))
        {
            note(&format!(
                "the second {arrow} was read as a terminal. If a new rule starts there, give it its own line."
            ));
        }
        for (open, close) in [("{", "}"), ("[", "]"), ("(", ")")]
            .into_iter()
            .filter(|(open, _)| bare(open))
        {
            let Some(start) = position(open) else {
                continue;
            };
            let opens_with_terminal = start > 0
                && matches!(body.get(start + 1), Some(GrammarToken::Terminal(name)) if name != close);
            let closed_here = alternative
                .chunks
                .iter()
                .any(|chunk| chunk.piece.text.contains(close));
            let closed_later = || {
                rule.body.iter().any(|line| {
                    line.span().end > alternative.span.end
                        && line.text[alternative.span.end.saturating_sub(line.at)..].contains(close)
                })
            };
            let in_bnf = matches!(rule.arrow, "::=" | "=");
            if (!closed_here && body.len() > 1 && closed_later())
                || (closed_here && open != "(" && (opens_with_terminal || in_bnf))
            {
                note(&format!(
                    "{open} and {close} were read as terminals. EBNF groups, options and repetition are not supported."
                ));
            }
        }
        Ok(())
    }
}
