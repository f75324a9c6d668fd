//! A CYK table as typed: rows of sets. Which cell is which is left to the marking, which tries each layout.

use crate::notation::table::{Separator, content_lines, framed};
use crate::notation::{Alphabet, Fault, Piece};
use crate::theory::Word;

/// A blank cell has no members at all, where ∅ has an empty list.
pub(crate) type TriangleRow = Vec<(Option<Word>, usize)>;

pub(crate) fn read(
    text: Piece<'_>,
    nonterminals: &Alphabet,
    terminals: &Alphabet,
) -> Result<Vec<TriangleRow>, Fault> {
    // A row of a grid that is only tabs still counts as a row.
    let lines: Vec<_> = if text.text.contains('\t') {
        text.lines().filter(|line| !line.is_empty()).collect()
    } else {
        content_lines(text)
    };
    let has = |sign: char| text.text.contains(sign);
    let separator = ['|', '\t', ';']
        .into_iter()
        .find(|&sign| has(sign))
        .map(Separator::Sign);
    let is_gapped = lines.iter().any(|line| line.text.trim().contains("  "));
    let mut rows = framed(
        &lines,
        separator.unwrap_or(if is_gapped {
            Separator::Gap
        } else {
            Separator::Space
        }),
    );
    let is_label = |cell: &Piece<'_>| {
        let bare = cell
            .strip_any(&["length", "from", "l=", "i=", "j="])
            .unwrap_or(*cell);
        !cell.is_empty()
            && nonterminals.set(*cell).is_err()
            && bare.words().all(|word| {
                word.text.trim_end_matches(':').parse::<usize>().is_ok()
                    || terminals.split(word).is_ok()
            })
    };
    rows.retain(|row| {
        !row.iter().any(is_label)
            || !row.iter().all(|cell| cell.is_empty() || is_label(cell))
            || row.len() > 1 && row[1..].iter().all(|cell| cell.is_empty())
    });
    let labelled = usize::from(rows.iter().all(|row| row.first().is_some_and(is_label)));
    let cell = |&cell: &Piece<'_>| {
        Ok((
            (!cell.is_empty())
                .then(|| nonterminals.set(cell))
                .transpose()?,
            cell.at,
        ))
    };
    rows.iter()
        .map(|row| row[labelled..].iter().map(cell).collect())
        .collect()
}
