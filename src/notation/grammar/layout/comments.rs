//! Dropping comments and blank lines.

use crate::notation::Piece;

/// The trimmed lines, without blank ones and comments.
pub(crate) fn content_lines(text: &str) -> Vec<Piece<'_>> {
    let mut in_comment = false;
    let content = |mut line: Piece<'_>| {
        if in_comment || line.text.starts_with("/*") {
            let close = line.split_once(&["*/"]);
            in_comment = close.is_none();
            line = close?.1;
        }
        let is_comment = ["#", "//", "% ", "```"]
            .iter()
            .any(|opening| line.text.starts_with(opening));
        (!is_comment && !line.is_empty()).then(|| line.span())
    };
    let spans = Piece::whole(text).filled_lines().filter_map(content);
    spans
        .map(|span| Piece {
            at: span.start,
            text: &text[span],
        })
        .collect()
}
