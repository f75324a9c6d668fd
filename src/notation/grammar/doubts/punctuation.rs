//! Punctuation that was read as symbols, but may be layout.

use super::Doubts;
use crate::notation::fault::{Notes, cited};
use crate::notation::grammar::alternatives::Alternative;
use crate::notation::grammar::assemble::Written;
use crate::notation::grammar::chunks::ChunkForm;
use crate::notation::grammar::layout::Rule;
use crate::notation::grammar::lexicon::BAR_WORDS;
use crate::notation::signs::{ARROWS, is_name_char};
use crate::wording::say;
use rustc_hash::FxHashSet;

const RANGES: &[&str] = &["a-z", "A-Z", "0-9", "1-9", "a..z", "A..Z", "0..9", "1..9"];

impl Doubts<'_> {
    pub(super) fn note_punctuation(
        &self,
        rule: &Rule<'_>,
        alternative: &Alternative<'_>,
        notes: &mut Notes,
    ) {
        let mut doubts = Vec::new();
        if self.has_comment(alternative) {
            doubts.push(say!("a comment must have a line of its own, so what follows the rule was read as symbols."));
        }
        let arrow = rule.arrow.text;
        let has_second_arrow = alternative.bare().any(|run| run.text.contains(arrow));
        if has_second_arrow && ARROWS.contains(&arrow) && !self.splitter.is_known(arrow) {
            doubts.push(say!(
                "the second {arrow} was read as a terminal. If a new rule starts there, give it its own line.",
                arrow
            ));
        }

        for run in self.unknown_runs(alternative) {
            let ends_alternative = run.span().end == alternative.span.end;
            let ends_rule = run.span().end == rule.end();
            let word = run.text.strip_suffix([',', ';']);
            if RANGES.contains(&run.text.trim_matches(['[', ']'])) {
                doubts.push(say!(
                    "{run} was not read as a range. For one, write its ends with dots between them, as in 0 | ... | 9.",
                    run = cited(run.text)
                ));
            } else if ends_alternative && run.text.ends_with('\\') {
                doubts.push(say!(
                    "the closing \\ was read as a symbol. If it is only layout, delete it."
                ));
            } else if !self.splitter.is_compact()
                && !ends_rule
                && word.is_some_and(|word| self.is_plain_word(word))
            {
                doubts.push(say!(
                    "{run} was read as one terminal. If its last sign is a terminal of its own, put a space before it.",
                    run = cited(run.text)
                ));
            }
        }
        for doubt in doubts {
            notes.add_at(self.text, alternative.span.start, doubt);
        }
    }

    fn is_plain_word(&self, text: &str) -> bool {
        !text.is_empty() && text.chars().all(is_name_char) && !self.splitter.is_known(text)
    }

    /// Whether `//` or `#` stands after a symbol, with more text behind it.
    fn has_comment(&self, alternative: &Alternative<'_>) -> bool {
        for (index, chunk) in alternative.chunks.iter().enumerate().skip(1) {
            let run = chunk.piece.text;
            if chunk.form != ChunkForm::Bare || self.splitter.is_known(run) {
                continue;
            }
            let has_more = index + 1 < alternative.chunks.len();
            if (run.starts_with("//") && (has_more || run != "//")) || (run == "#" && has_more) {
                return true;
            }
        }
        false
    }

    /// Where no nonterminal has a second alternative, `/`, a comma or "or" may have been meant as the bar.
    pub(super) fn note_other_bars(
        &self,
        alternatives: &[Alternative<'_>],
        written: &[Written],
        notes: &mut Notes,
    ) {
        let heads: FxHashSet<_> = written.iter().map(|production| &production.head).collect();
        if heads.len() < written.len() {
            return;
        }
        for alternative in alternatives {
            for run in self.unknown_runs(alternative) {
                let is_between =
                    alternative.span.start < run.at && run.span().end < alternative.span.end;
                let sign = if run.text.contains('/')
                    && !run.text.starts_with("//")
                    && alternative.span.len() > 1
                {
                    "/"
                } else if run.text.ends_with(',') && run.span().end < alternative.span.end {
                    ","
                } else if is_between && BAR_WORDS.contains(&run.text) {
                    run.text
                } else {
                    continue;
                };
                if !self.splitter.is_known(sign) {
                    notes.add(say!(
                        "{sign} was not read as the bar. If it separates alternatives, write | in its place.",
                        sign = cited(sign)
                    ));
                }
            }
        }
    }
}
