//! Dropping comments and blank lines.

use crate::notation::Piece;

const LINE_COMMENTS: [&str; 4] = ["#", "//", "% ", "```"];

/// The trimmed lines, without blank ones and comments.
pub(crate) fn content_lines(text: &str) -> Vec<Piece<'_>> {
    let mut lines = Vec::new();
    let mut is_in_comment = false;
    for mut line in Piece::whole(text).filled_lines() {
        if is_in_comment || line.text.starts_with("/*") {
            let Some((_, after)) = line.split_once(&["*/"]) else {
                is_in_comment = true;
                continue;
            };
            is_in_comment = false;
            line = after;
        }
        let is_comment = LINE_COMMENTS
            .iter()
            .any(|opening| line.text.starts_with(opening));
        if !is_comment && !line.is_empty() {
            lines.push(line);
        }
    }
    lines
}

/// The comment in `S -> a b . # two letters`. After anything but a closing sign, it could be symbols.
pub(super) fn comment_after_closing(line: Piece<'_>) -> Option<Piece<'_>> {
    let (before, _) = line.split_once(&[" # ", " // ", "\t# ", "\t// "])?;
    let comment = line.after(before.text.len()).trim();
    let may_be_symbols = comment.text.contains(['\'', '"', '|']);
    (before.text.ends_with([';', '.']) && !may_be_symbols).then_some(comment)
}
