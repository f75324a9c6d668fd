//! The line of a fault, with a caret under its place.

use super::{LineAndColumn, harmless};
use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use std::ops::Range;

/// How many characters are shown on each side of the place.
const REACH: usize = 60;

pub(super) fn draw(text: &str, span: &Range<usize>) -> String {
    if text.is_empty() {
        return String::new();
    }

    // A line may be megabytes long, so only what is near the place is taken.
    let start = text.floor_char_boundary(span.start);
    let before = harmless(end_of_line(&text[..start]));
    let after = start_of_line(&text[start..]);
    let marked = harmless(&after[..after.floor_char_boundary(span.len())]);

    // The space gives the caret something to stand under at the end of the line.
    let line = format!("{before}{} ", harmless(after));
    let caret = AnnotationKind::Primary.span(before.len()..before.len() + marked.len());
    let snippet = Snippet::source(&line)
        .line_start(LineAndColumn::of(text, start).line)
        .annotation(caret);
    let drawn = Renderer::plain().render(&[Level::ERROR.primary_title("").element(snippet)]);

    // The first line of the drawing is its empty title.
    let lines: Vec<&str> = drawn.lines().skip(1).map(str::trim_end).collect();
    lines.join("\n")
}

fn end_of_line(text: &str) -> &str {
    let mut start = text.len();
    for (offset, sign) in text.char_indices().rev().take(REACH) {
        if sign == '\n' {
            break;
        }
        start = offset;
    }
    &text[start..]
}

fn start_of_line(text: &str) -> &str {
    for (count, (offset, sign)) in text.char_indices().enumerate() {
        if sign == '\n' || count == REACH {
            return &text[..offset];
        }
    }
    text
}
