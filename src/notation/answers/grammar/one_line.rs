//! Productions that follow each other on a line with only a space, "and" or a number between them.

use crate::notation::grammar::content_lines;
use crate::notation::signs::{ARROWS, is_capital};
use crate::notation::{Alphabet, Piece};

const JOINING_WORDS: [&str; 3] = ["and", "e", "ed"];

/// The text with each of them on a line of its own. Every other character keeps its offset.
pub(super) fn with_line_breaks(text: &str, terminals: &[String]) -> String {
    let mut broken = text.to_owned();
    // Where an arrow is a terminal, a second one starts no production.
    if terminals
        .iter()
        .any(|terminal| terminal.contains(['>', '→', '⇒', '=']))
    {
        return broken;
    }
    let terminals = Alphabet::new(terminals);

    for line in content_lines(text) {
        let words: Vec<Piece<'_>> = line.words().collect();
        let mut is_after_arrow = false;
        for (index, &word) in words.iter().enumerate() {
            let from_here = line.after(word.at - line.at);
            let is_head = from_here
                .split_once(ARROWS)
                .is_some_and(|(head, _)| is_capital(head.text));
            if is_head && is_after_arrow && !words[index - 1].text.ends_with([',', ';', '.', '{']) {
                let before = words[index - 1];
                let is_joint = is_joint(before) && terminals.split(before).is_err();
                let gap = if is_joint {
                    before.at
                } else {
                    before.span().end
                };
                let spaces = " ".repeat(word.at - gap - 1);
                broken.replace_range(gap..word.at, &format!("\n{spaces}"));
            }
            is_after_arrow |= word.split_once(ARROWS).is_some();
        }
    }
    broken
}

/// "and", "(2)" or "2)".
fn is_joint(word: Piece<'_>) -> bool {
    let number = word.inside("(", ")").or(word.strip_suffix(")"));
    JOINING_WORDS.contains(&word.text)
        || number.is_some_and(|number| number.text.parse::<usize>().is_ok())
}
