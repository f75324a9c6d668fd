//! Signs of EBNF in a text that was not recognised as EBNF.

use super::Doubts;
use crate::notation::Fault;
use crate::notation::fault::{Notes, cited};
use crate::notation::grammar::alternatives::Alternative;
use crate::notation::grammar::chunks::ChunkForm;
use crate::notation::grammar::layout::Rule;
use crate::notation::grammar::symbols::GrammarToken;
use crate::notation::signs::is_name_char;
use crate::wording::say;

const BRACKETS: [(&str, &str); 3] = [("{", "}"), ("[", "]"), ("(", ")")];

impl Doubts<'_> {
    /// `item*` in spaced text can only be EBNF. In compact text the star may be a terminal.
    pub(super) fn check_repetitions(
        &self,
        rule: &Rule<'_>,
        alternative: &Alternative<'_>,
        notes: &mut Notes,
    ) -> Result<(), Fault> {
        for (index, chunk) in alternative.chunks.iter().enumerate() {
            let run = chunk.piece;
            if chunk.form != ChunkForm::Bare || self.splitter.is_known(run.text) {
                continue;
            }
            let repeats = ends_in_repetition(alternative, index);
            let is_bare_bracket = self.quotes_terminals
                && run.text.starts_with(['{', '['])
                && !rule.arrow.text.contains(['>', '→']);
            if is_bare_bracket || (repeats && !self.splitter.is_compact()) {
                return Err(run.fault(say!(
                    "{run} looks like EBNF. A text is read as EBNF when its terminals are in quotes, its file ends in \
                     .ebnf or its first line is %ebnf. If the sign is a terminal, put it in quotes",
                    run = cited(run.text)
                )));
            }
            if repeats {
                let note = say!(
                    "the sign that ends {run} was read as a terminal. A text is read as EBNF when its terminals are \
                     in quotes, its file ends in .ebnf or its first line is %ebnf.",
                    run = cited(run.text)
                );
                notes.add_at(self.text, alternative.span.start, note);
            }
        }
        Ok(())
    }

    /// Brackets that hold a bar, or that stand as an option or a repetition would.
    pub(super) fn note_brackets(
        &self,
        rule: &Rule<'_>,
        alternative: &Alternative<'_>,
        body: &[GrammarToken],
        notes: &mut Notes,
    ) {
        for (open, close) in BRACKETS {
            if self.splitter.is_known(open)
                || !alternative.bare().any(|run| run.text.contains(open))
            {
                continue;
            }
            let is_opening = |token: &GrammarToken| matches!(token, GrammarToken::Terminal(name) if name.starts_with(open));
            let Some(start) = body.iter().position(is_opening) else {
                continue;
            };

            let is_closed_here = alternative
                .chunks
                .iter()
                .any(|chunk| chunk.piece.text.contains(close));
            let is_doubtful = if is_closed_here {
                // As in `T { + T }`.
                let opens_with_terminal = start > 0
                    && matches!(body.get(start + 1), Some(GrammarToken::Terminal(name)) if name != close);
                open != "(" && (opens_with_terminal || matches!(rule.arrow.text, "::=" | "="))
            } else {
                body.len() > 1 && self.follows_soon(close, alternative, rule)
            };
            if is_doubtful {
                let note = say!(
                    "{open} and {close} were read as terminals. A text is read as EBNF when its terminals are in \
                     quotes, its file ends in .ebnf or its first line is %ebnf.",
                    open,
                    close
                );
                notes.add_at(self.text, alternative.span.start, note);
            }
        }
    }

    /// Whether a sign stands in the rule after this alternative. Looking only so far keeps a long rule linear.
    fn follows_soon(&self, sign: &str, alternative: &Alternative<'_>, rule: &Rule<'_>) -> bool {
        const REACH: usize = 1000;
        let end = self
            .text
            .floor_char_boundary(rule.end().min(alternative.span.end + REACH));
        self.text
            .get(alternative.span.end..end)
            .is_some_and(|later| later.contains(sign))
    }
}

/// Whether the chunk at this index ends in a `*`, `+` or `?` that is glued to an operand.
fn ends_in_repetition(alternative: &Alternative<'_>, index: usize) -> bool {
    let chunks = &alternative.chunks;
    let run = chunks[index].piece;
    let Some(operand) = run.text.strip_suffix(['*', '+', '?']) else {
        return false;
    };
    if operand.is_empty() {
        let is_glued = index > 0 && chunks[index - 1].piece.span().end == run.at;
        return is_glued && index + 1 == chunks.len();
    }
    operand.ends_with(|sign| is_name_char(sign) || ")]}".contains(sign))
}
