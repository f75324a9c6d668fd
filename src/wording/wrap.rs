//! Fitting a line into so many columns of a screen.

use super::Line;
use unicode_width::UnicodeWidthChar;

impl Line {
    /// The part between two screen columns. Half a wide character becomes a space.
    pub fn clipped(&self, from: usize, width: usize) -> Self {
        let to = from + width;
        let mut clipped = Self::default();
        let mut column = 0;
        for span in &self.0 {
            let mut part = span.with_text("");
            // The bytes of the characters that lie wholly inside.
            let mut inside = 0..0;
            let mut halves_after = 0;
            for (offset, sign) in span.text.char_indices() {
                let end = column + sign.width().unwrap_or(0);
                if column >= from && end <= to {
                    if inside.is_empty() {
                        inside.start = offset;
                    }
                    inside.end = offset + sign.len_utf8();
                } else if column < from && end > from && column < to {
                    part.text.push(' ');
                } else if column < to && end > from {
                    halves_after += 1;
                }
                column = end;
            }
            part.extend(&span.slice(inside));
            part.text.push_str(&" ".repeat(halves_after));
            if !part.text.is_empty() {
                clipped.0.push(part);
            }
        }
        clipped
    }

    /// Breaks at spaces where it can, and keeps a linked span whole where it fits. Later lines are indented.
    pub fn wrapped(self, width: usize, indent: usize) -> Vec<Self> {
        let width = width.max(2);
        if self.width() <= width {
            return vec![self];
        }
        let indent = indent.min(width / 2);
        let new_line = || Self::from(" ".repeat(indent));

        let mut lines = Vec::new();
        let mut line = Self::default();
        let mut used = 0;
        for mut word in self.unbreakable_runs(width - indent) {
            // The space that ends a word may hang over the edge.
            let mut needed = word.width_without_end_spaces();
            if used + needed > width && used > indent {
                lines.push(line);
                line = new_line();
                used = indent;
            }

            // A word that is longer than a whole line is cut wherever the line ends.
            while used + needed > width {
                let head = word.clipped(0, width - used);
                let taken = head.width_without_end_spaces().max(1);
                lines.push(line.and(head));
                line = new_line();
                used = indent;
                word = word.clipped(taken, usize::MAX / 2);
                needed = word.width_without_end_spaces();
            }

            used += word.width();
            for span in word.0 {
                line.append(span);
            }
        }
        lines.push(line);

        // Drop the spaces that hang over.
        lines.iter().map(|line| line.clipped(0, width)).collect()
    }

    fn width_without_end_spaces(&self) -> usize {
        let signs = self.0.iter().flat_map(|span| span.text.chars());
        let end_spaces = signs.rev().take_while(|&sign| sign == ' ').count();
        self.width() - end_spaces
    }

    /// The runs between which a line may break, each with the space that ends it.
    fn unbreakable_runs(self, widest: usize) -> Vec<Self> {
        let mut runs = Vec::new();
        let mut run = Self::default();
        for span in self.0 {
            let stays_whole = span.link.is_some() && span.width() < widest;
            let mut offset = 0;
            for part in span
                .text
                .split_inclusive(|sign| sign == ' ' && !stays_whole)
            {
                run.0.push(span.slice(offset..offset + part.len()));
                offset += part.len();
                if part.ends_with(' ') {
                    runs.push(std::mem::take(&mut run));
                }
            }
        }
        runs.push(run);
        runs
    }
}

#[cfg(test)]
mod tests {
    use crate::wording::{Line, Span, text};

    fn wrap(line: Line, width: usize) -> Vec<String> {
        let lines = line.wrapped(width, 2);
        lines
            .iter()
            .map(|line| line.to_string().trim_end().to_owned())
            .collect()
    }

    #[test]
    fn wrapping_keeps_links_whole_and_loses_nothing() {
        let sentence = text!["because of ", Span::fact("S → a • b", 1), "."];
        assert_eq!(wrap(sentence, 16), ["because of", "  S → a • b."]);
        assert_eq!(wrap("abcdefghij".into(), 6), ["abcdef", "  ghij"]);
        assert_eq!(wrap("語語語語".into(), 5), ["語語", "  語", "  語"]);
    }
}
