//! From a rule's text to its alternatives, each a row of chunks.

use super::chunks::{Chunk, ChunkForm, Scanner};
use super::layout::Rule;
use crate::notation::fault::Notes;
use crate::notation::signs::is_epsilon;
use crate::notation::{Fault, Piece};
use crate::wording::say;
use std::ops::Range;

#[derive(Clone, Debug)]
pub(super) struct Alternative<'a> {
    /// The place of its rule in the list of rules.
    pub rule: usize,
    pub chunks: Vec<Chunk<'a>>,
    pub span: Range<usize>,
    pub ranked_as: Option<String>,
}

impl<'a> Alternative<'a> {
    fn empty(rule: usize, at: usize) -> Self {
        Self {
            rule,
            chunks: Vec::new(),
            span: at..at,
            ranked_as: None,
        }
    }

    fn push(&mut self, chunk: Chunk<'a>) {
        if self.chunks.is_empty() {
            self.span.start = chunk.piece.at;
        }
        self.span.end = chunk.piece.span().end;
        self.chunks.push(chunk);
    }

    /// The runs that stand in no quotes or brackets.
    pub fn bare(&self) -> impl Iterator<Item = Piece<'a>> {
        self.chunks
            .iter()
            .filter(|chunk| chunk.form == ChunkForm::Bare)
            .map(|chunk| chunk.piece)
    }

    /// Its text, if it is one bare run and nothing else.
    pub fn lone(&self) -> Option<&'a str> {
        match &self.chunks[..] {
            [only] if only.form == ChunkForm::Bare => Some(only.piece.text),
            _ => None,
        }
    }

    pub fn has_space(&self) -> bool {
        self.chunks
            .windows(2)
            .any(|pair| pair[0].piece.span().end < pair[1].piece.at)
    }

    /// Takes a closing `%prec x` out of the chunks.
    fn take_rank(&mut self) -> Result<(), Fault> {
        let is_mark = |chunk: &Chunk<'_>| chunk.piece.text == "%prec";
        let Some(at) = self.chunks.iter().position(is_mark) else {
            return Ok(());
        };
        let taken = self.chunks.split_off(at);
        let [_, terminal] = &taken[..] else {
            let message = say!("%prec takes one terminal, and stands last in its alternative");
            return Err(taken[0].piece.fault(message));
        };
        self.ranked_as = Some(match &terminal.form {
            ChunkForm::Quoted(name) => name.clone(),
            ChunkForm::Bare | ChunkForm::Angled(_) => terminal.piece.text.to_owned(),
        });
        Ok(())
    }
}

/// `/` separates alternatives only where no `|` does and an ε stands alone beside one.
pub(super) fn bar_of(rules: &[Rule<'_>], notes: &mut Notes) -> char {
    let lines = || rules.iter().flat_map(|rule| &rule.body);
    let has_epsilon_beside_slash = |line: &Piece<'_>| {
        line.text.contains('/') && line.text.split('/').any(|part| is_epsilon(part.trim()))
    };
    if lines().any(|line| line.text.contains('|')) || !lines().any(has_epsilon_beside_slash) {
        return '|';
    }
    notes.add(say!(
        "/ was read as the bar between alternatives. If it is a terminal, separate the alternatives with |."
    ));
    '/'
}

/// The alternatives of the rule that has this index.
pub(super) fn of_rule<'a>(
    scanner: &Scanner<'a>,
    index: usize,
    rule: &Rule<'a>,
    notes: &mut Notes,
) -> Result<Vec<Alternative<'a>>, Fault> {
    let mut done = Vec::new();
    let mut current = Alternative::empty(index, rule.body[0].at);
    for (line_number, &line) in rule.body.iter().enumerate() {
        let last_comment_end = line.text.rfind("*/").map(|offset| line.at + offset);
        let mut rest = line;
        while !rest.is_empty() {
            if last_comment_end > Some(rest.at)
                && let Some(comment) = rest.strip_prefix("/*")
                && let Some((_, after)) = comment.split_once(&["*/"])
            {
                rest = after;
                continue;
            }
            if !rest.text.starts_with(scanner.bar) || is_or_operator(rest, &current) {
                let chunk = scanner.chunk(rest, notes);
                rest = rest.after(chunk.piece.text.len()).trim();
                current.push(chunk);
                continue;
            }

            // A bar that opens a line closes no empty alternative, except the first one in yacc's style.
            let opens_line = line_number > 0 && rest.at == line.at && current.chunks.is_empty();
            let is_layout = opens_line && (!done.is_empty() || !rule.is_yacc_style());
            if done.is_empty() && current.chunks.is_empty() {
                let note = if is_layout {
                    say!(
                        "the bar before the first alternative was read as layout. For an empty alternative write ε."
                    )
                } else {
                    say!(
                        "the bar before the first alternative was read as ε |. If it is only layout, delete it."
                    )
                };
                notes.add_at(scanner.text, rest.at, note);
            }
            if !is_layout {
                done.push(current);
            }
            current = Alternative::empty(index, rest.at + 1);
            rest = rest.after(1).trim();
        }
    }
    done.push(current);

    if !rule.is_yacc_style()
        && let Some(empty) = done[1..].iter().find(|later| later.chunks.is_empty())
    {
        let note = say!("nothing stands after a bar, which was read as ε.");
        notes.add_at(scanner.text, empty.span.start, note);
    }
    for alternative in &mut done {
        alternative.take_rank()?;
    }
    Ok(done)
}

/// `a || b` has the operator; `a | | b` has an empty alternative.
fn is_or_operator(rest: Piece<'_>, current: &Alternative<'_>) -> bool {
    let Some(after) = rest.strip_prefix("||").map(Piece::trim) else {
        return false;
    };
    !current.chunks.is_empty() && !after.is_empty() && !after.text.starts_with('|')
}

/// The chunks of a left side that may have several symbols.
pub(super) fn left_side<'a>(
    scanner: &Scanner<'a>,
    index: usize,
    rule: &Rule<'a>,
) -> Result<Alternative<'a>, Fault> {
    let mut side = Alternative::empty(index, rule.head.at);
    let mut rest = rule.head;
    while !rest.is_empty() {
        if rest.text.starts_with(scanner.bar) {
            let message = say!("a left side has no alternatives: give each its own line");
            return Err(rest.first_char().fault(message));
        }
        let chunk = scanner.chunk(rest, &mut Notes::default());
        rest = rest.after(chunk.piece.text.len()).trim();
        side.push(chunk);
    }
    Ok(side)
}
